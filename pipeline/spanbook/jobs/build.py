"""`build` and `rebuild`: from a book to a published edition.

The steps are in `build_inputs`, `build_sweeps` and `build_pages`. This module runs them in order, in a draft folder
that takes the edition's place only once it is whole.
"""

from dataclasses import dataclass, replace
from pathlib import Path

from spanbook.base.catalog import Catalog
from spanbook.base.errors import InputError
from spanbook.base.months import parse_month
from spanbook.base.places import working_folder
from spanbook.base.storage import carry_over, locked, remove_folder, replacing_folder
from spanbook.base.version import VERSION
from spanbook.base.workers import Workers
from spanbook.books.book_rows import BookRow
from spanbook.books.cache import program_digest
from spanbook.books.changes import changes, read_results
from spanbook.books.edition import (
    DESIGNS,
    FILES,
    LEAST_COST,
    MANIFEST,
    edition_folders,
    manifest_bytes,
    new_manifest,
    open_edition,
)
from spanbook.books.manifest import Changes, EditionFacts, Manifest
from spanbook.jobs.build_inputs import BuildInputs, read_inputs
from spanbook.jobs.build_pages import preload_printer, print_book, start_finder, start_workbook
from spanbook.jobs.build_sweeps import find_least_cost, write_designs
from spanbook.jobs.editions import write_index
from spanbook.jobs.printing import html_instead
from spanbook.jobs.progress import StageProgress, ignore_progress
from spanbook.jobs.requests import BuildRequest, RebuildRequest
from spanbook.results.price_report import price_report


@dataclass(frozen=True)
class Built:
    """The result of `build` or `rebuild`."""

    folder: Path  # the edition's
    files: list[Path]  # those written now
    warnings: list[str]
    reused_design: bool  # no design input had changed, so every sweep came from its cache


@dataclass(frozen=True)
class _Draft:
    """What has been written in a draft folder, which still lacks its manifest."""

    formats: set[str]
    manifest: Manifest
    since_last_edition: Changes | None
    warnings: list[str]
    reused_design: bool


def _manifest(inputs: BuildInputs, printed_warnings: list[str]) -> Manifest:
    """An edition's manifest, but for its list of files and what has changed since the last edition."""
    book = inputs.book
    model = inputs.pricing.model
    request = inputs.request
    facts: EditionFacts = {
        "book": book.name,
        "title": book.file.title,
        "month": inputs.month,
        "basis": book.rules.basis,
        "bridges": inputs.bridge_count,
        "price": price_report(inputs.pricing),
        "warnings": printed_warnings,
        "costs": {
            "title": model.title,
            "fabrication_date": model.fabrication.date,
            "erection_date": model.erection.date,
        },
        "options": {"book": str(request.book), "basis": request.basis, "price": request.price},
        "program_sha256": program_digest(),
    }
    return new_manifest(facts, inputs.catalog.files_read)


def _since_last_edition(
    inputs: BuildInputs, rows: list[BookRow], manifest: Manifest
) -> tuple[Changes | None, list[str]]:
    """What has changed since the latest earlier edition that can be read, and a warning for each that cannot."""
    warnings: list[str] = []
    earlier_folders = [folder for folder in edition_folders(inputs.book_folder) if folder.name < inputs.month]
    for folder in reversed(earlier_folders):
        try:
            last = open_edition(folder)
            return changes(last.manifest, read_results(last), manifest, rows), warnings
        except InputError as error:
            warnings.append(f"Not compared with {folder.name}: {error}")
    return None, warnings


def _write_draft(
    inputs: BuildInputs, folder: Path, original: Manifest | None, workers: Workers, progress: StageProgress
) -> _Draft:
    """Designs, prices and publishes into `folder`. `original` is the manifest of an edition that is being rebuilt."""
    warnings = list(inputs.warnings)  # for the terminal
    printed_warnings = list(inputs.warnings)  # for the edition's own pages and manifest
    files: dict[str, bytes] = {}

    if inputs.is_printed:
        preload_printer(inputs, workers)
    priced = write_designs(inputs, folder / DESIGNS, workers, progress)
    rows = priced.rows
    reused_design = priced.from_cache
    if priced.rows_with_no_shape and not inputs.book.file.types:
        warnings.append(
            f"{priced.rows_with_no_shape} of the {inputs.bridge_count} bridges have no passing shape; "
            "their tables say so."
        )

    # These keep the other processes busy while this one picks the least-cost designs and loads the printer.
    wait_for_workbook = start_workbook(inputs, rows, workers) if "xlsx" in inputs.formats else None
    wait_for_finder = start_finder(inputs, rows, workers) if inputs.is_printed else None

    # A printed book has least-cost designs, unless it is rebuilt from an edition that had none.
    least_cost_table = None
    if LEAST_COST in inputs.formats or (inputs.is_printed and original is None):
        cheapest = find_least_cost(inputs, workers, progress)
        if cheapest:
            least_cost_table = cheapest.table
            reused_design = reused_design and cheapest.from_cache
            warnings += least_cost_table.warnings
            printed_warnings += least_cost_table.warnings
        elif not inputs.is_printed:
            warnings.append(
                f"{FILES[LEAST_COST]} was not written: it needs a chart book on an LRFD basis, with least_cost = true."
            )

    manifest = _manifest(inputs, printed_warnings)
    since_last_edition = None
    if wait_for_finder:  # the book is printed
        if original:
            since_last_edition = original.get("since_last_edition")
        else:
            since_last_edition, unread_editions = _since_last_edition(inputs, rows, manifest)
            warnings += unread_editions
        files |= print_book(
            inputs, rows, least_cost_table, since_last_edition, printed_warnings, wait_for_finder, workers, progress
        )
        if "pdf" in inputs.formats and "pdf" not in files:
            warnings.append(html_instead(FILES["html"], FILES["pdf"]))
    if least_cost_table:
        files[LEAST_COST] = least_cost_table.csv(rows)
    if wait_for_workbook:
        files["xlsx"] = wait_for_workbook()

    for file_format, data in files.items():
        (folder / FILES[file_format]).write_bytes(data)
    return _Draft({"csv", *files}, manifest, since_last_edition, warnings, reused_design)


def _manifest_if_same_inputs(folder: Path, manifest: Manifest) -> Manifest | None:
    """The manifest of the edition already in `folder`, if that was made from the same inputs by the same program."""
    try:
        old_manifest = open_edition(folder).manifest
    except InputError:
        return None
    if all(old_manifest.get(key) == manifest.get(key) for key in ("inputs", "options", "program_sha256")):
        return old_manifest
    return None


def _finish_draft(draft: _Draft, draft_folder: Path, edition_folder: Path) -> list[str]:
    """Carries over files from the edition being replaced, and writes the manifest. Returns the names left behind.

    A user's own files always carry over. Formats not asked for now do so only if their inputs are the same.
    """
    since_last_edition = draft.since_last_edition
    stale = []
    old_manifest = _manifest_if_same_inputs(edition_folder, draft.manifest)
    if old_manifest:
        since_last_edition = since_last_edition or old_manifest.get("since_last_edition")
    else:
        for name in FILES.values():
            if (edition_folder / name).exists() and not (draft_folder / name).exists():
                stale.append(name)
    carry_over(edition_folder, draft_folder, lambda path: path.name not in (MANIFEST, *stale))

    present = [name for name in FILES.values() if (draft_folder / name).exists()]
    manifest: Manifest = {**draft.manifest, "files": present, "since_last_edition": since_last_edition}
    (draft_folder / MANIFEST).write_bytes(manifest_bytes(manifest))
    return stale


def _remove_abandoned_drafts(draft_folder: Path) -> None:
    """Removes the drafts of any month that interrupted builds left beside this one."""
    for folder in draft_folder.parent.glob(".????-??.draft"):
        if folder != draft_folder:
            remove_folder(folder)


def _write_edition(inputs: BuildInputs, original: Manifest | None, workers: Workers, progress: StageProgress) -> Built:
    """Writes an edition whole or not at all, and then the page that lists every edition."""
    folder = inputs.edition_folder
    with locked(inputs.book_folder / "editions"), replacing_folder(folder) as draft_folder:
        _remove_abandoned_drafts(draft_folder)
        draft = _write_draft(inputs, draft_folder, original, workers, progress)
        stale = _finish_draft(draft, draft_folder, folder)
    index = write_index(inputs.root, inputs.templates)

    warnings = list(draft.warnings)
    if stale:
        warnings.append(f"Removed {' and '.join(stale)}, made from other inputs; build every format to renew them.")
    written = [folder / name for file_format, name in FILES.items() if file_format in draft.formats]
    return Built(folder, [*written, folder / MANIFEST, index], warnings, draft.reused_design)


def build(request: BuildRequest, workers: Workers, progress: StageProgress = ignore_progress) -> Built:
    """Designs, prices and publishes one month's edition of a book."""
    inputs = read_inputs(Catalog(request.folder), request)
    return _write_edition(inputs, None, workers, progress)


def rebuild(request: RebuildRequest, workers: Workers, progress: StageProgress = ignore_progress) -> Built:
    """Makes an edition again, from the inputs in its manifest alone."""
    edition = open_edition(request.edition)
    original = edition.manifest
    options = original["options"]
    original_request = BuildRequest(
        book=str(options.get("book")),
        as_of=parse_month(original["month"]),
        basis=options.get("basis"),
        price=options.get("price"),
        formats=tuple(file_format for file_format, name in FILES.items() if name in original["files"]),
        out=request.out or working_folder() / "output/rebuilt",
    )
    inputs = read_inputs(Catalog(request.edition, edition.inputs), original_request)
    built = _write_edition(inputs, original, workers, progress)

    made_by = original.get("spanbook_version")
    if made_by == VERSION:
        return built
    warning = f"It was made by spanbook {made_by}; `spanbook diff` shows what {VERSION} changes."
    return replace(built, warnings=[*built.warnings, warning])
