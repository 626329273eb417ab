"""`diff`, and the page that lists every edition."""

from collections.abc import Mapping
from pathlib import Path

from spanbook.base.errors import InputError
from spanbook.base.storage import locked, replace_file
from spanbook.books.changes import changes, read_results
from spanbook.books.edition import FILES, edition_folders, open_edition
from spanbook.books.manifest import Changes
from spanbook.jobs.requests import DiffRequest
from spanbook.publish.templating import Templates


def diff(request: DiffRequest) -> Changes:
    """What changed from one edition to another, read from their manifests and CSV files."""
    old = open_edition(request.old_edition)
    new = open_edition(request.new_edition)
    return changes(old.manifest, read_results(old), new.manifest, read_results(new))


def _index_entries(book_folder: Path) -> list[Mapping[str, object]]:
    """A book's editions for the index's template, newest first. One that cannot be read is left out.

    Each is its manifest without the inputs, and with `links`: a (format, relative path) for each of its files.
    """
    entries: list[Mapping[str, object]] = []
    for folder in reversed(edition_folders(book_folder)):
        try:
            manifest = open_edition(folder).manifest
        except InputError:
            continue
        links = []
        for file_format, name in FILES.items():
            if (folder / name).exists():
                links.append((file_format, f"{book_folder.name}/{folder.name}/{name}"))
        entries.append({**manifest, "inputs": None, "links": links})
    return entries


def write_index(root: Path, templates: Templates) -> Path:
    """Writes the page that lists every edition of every book under `root`, and returns its path."""
    path = root / "index.html"
    with locked(path):
        books = {}
        for book_folder in sorted(folder for folder in root.iterdir() if folder.is_dir()):
            entries = _index_entries(book_folder)
            if entries:
                books[book_folder.name] = entries
        body = templates.render("editions.html.j2", title="Editions", books=books)
        page = templates.render("document.html.j2", title="Editions", body=body, embed=True)
        replace_file(path, page.encode())
    return path
