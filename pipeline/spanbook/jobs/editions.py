"""`diff`, and the page that lists every edition."""

from pathlib import Path
from typing import Any

from spanbook.base.errors import InputError
from spanbook.base.storage import locked, replace_file
from spanbook.books.changes import changes, read_results
from spanbook.books.edition import FILES, edition_folders, open_edition
from spanbook.books.manifest import Changes
from spanbook.jobs.requests import DiffRequest
from spanbook.publish.templating import Templates


def diff(request: DiffRequest) -> Changes:
    before = open_edition(request.old_edition)
    after = open_edition(request.new_edition)
    return changes(before.manifest, read_results(before), after.manifest, read_results(after))


def write_index(root: Path, templates: Templates) -> Path:
    path = root / "index.html"
    with locked(path):
        books: dict[str, list[dict[str, Any]]] = {}
        for book_folder in sorted(folder for folder in root.iterdir() if folder.is_dir()):
            for folder in reversed(edition_folders(book_folder)):
                try:
                    manifest = open_edition(folder).manifest
                except InputError:
                    continue
                links = [
                    (kind, f"{book_folder.name}/{folder.name}/{name}")
                    for kind, name in FILES.items()
                    if (folder / name).exists()
                ]
                books.setdefault(book_folder.name, []).append(manifest | {"inputs": None, "links": links})
        body = templates.render("editions.html.j2", title="Editions", books=books)
        replace_file(path, templates.render("document.html.j2", title="Editions", body=body, embed=True).encode())
    return path
