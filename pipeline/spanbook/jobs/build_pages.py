"""The publishing steps of `build`: the workbook, the web page's finder, and the book's pages.

Publishing is slow to import, so each step imports it only when it runs.
"""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from spanbook.base.places import stem
from spanbook.base.workers import Workers
from spanbook.books import results_table as results
from spanbook.books.book import Book
from spanbook.books.book_rows import BookRow
from spanbook.books.least_cost_table import LeastCost
from spanbook.books.manifest import Changes
from spanbook.books.notes import scoped_notes
from spanbook.books.precast_comparisons import against_precast
from spanbook.costing.cost_model import DEFAULT_COSTS
from spanbook.design.model.bridge import DEFAULT_BASIS, RulesFile
from spanbook.jobs.build_inputs import BuildInputs
from spanbook.jobs.progress import StageProgress

if TYPE_CHECKING:
    from spanbook.publish.chapters.finder import FinderData


def _design_flags(book: Book) -> str:
    """The flags that make `spanbook design` agree with this book."""
    file = book.file
    defaults = RulesFile()
    has_default_rules = (
        file.assumptions in ("", "colorado")
        and file.costs == DEFAULT_COSTS
        and not file.default_month
        and file.construction == defaults.construction
        and file.composite == defaults.composite
        and file.skew_deg == defaults.skew_deg
    )
    flags = []
    if not has_default_rules:
        is_in_catalog = book.path.parent.name == "books"
        name = stem(book.path) if is_in_catalog else book.path.name
        flags.append(f'--book "{name}"' if " " in name else f"--book {name}")
    if book.rules.basis != DEFAULT_BASIS:
        flags.append(f"--basis {book.rules.basis}")
    return " ".join(flags)


def preload_printer(inputs: BuildInputs, workers: Workers) -> None:
    """Has the other processes import what they will print with."""
    modules = ["spanbook.publish.chapters.book_files"]
    if "pdf" in inputs.formats:
        modules.append("spanbook.publish.pdf.layout")
    workers.preload(*modules)


def start_workbook(inputs: BuildInputs, rows: list[BookRow], workers: Workers) -> Callable[[], bytes]:
    """Gives the workbook to another process. Call what is returned for its bytes."""
    from spanbook.publish.workbooks.designs import workbook

    book = inputs.book
    return workers.start(workbook, book.file.title, results.columns(book), rows, inputs.pricing, inputs.warnings)


def start_finder(inputs: BuildInputs, rows: list[BookRow], workers: Workers) -> Callable[[], "FinderData"]:
    """Gives the data of the web page's finder to another process. Call what is returned for that data."""
    from spanbook.publish.chapters.finder import finder_data

    make_data = partial(
        finder_data, inputs.book, rows, inputs.pricing, _design_flags(inputs.book), inputs.bid_estimator
    )
    if "html" not in inputs.formats:
        return make_data  # not started, since a PDF needs it only if it has to be a web page instead
    return workers.start(make_data)


def print_book(
    inputs: BuildInputs,
    rows: list[BookRow],
    least_cost_table: LeastCost | None,
    since_last_edition: Changes | None,
    warnings: list[str],
    finder: Callable[[], "FinderData"],
    workers: Workers,
    progress: StageProgress,
) -> dict[str, bytes]:
    """The book's files, by format: "pdf", "html" or both. Where no PDF can be made, it is "html" alone."""
    from spanbook.publish.chapters.book_files import publish
    from spanbook.publish.chapters.publication import Publication
    from spanbook.publish.pdf import printing as pdf

    formats = inputs.formats & {"pdf", "html"}
    if "pdf" in formats and not pdf.can_print():
        formats = {"html"}
    book = inputs.book
    superstructures = []
    if inputs.bid_estimator and not book.file.types:
        superstructures = against_precast(rows, book.rules, inputs.pricing, inputs.bid_estimator)
    publication = Publication(
        book=book,
        rows=rows,
        pricing=inputs.pricing,
        other_pricings=inputs.other_pricings,
        history=inputs.price_history,
        changes=since_last_edition,
        notes=scoped_notes(rows),
        warnings=warnings,
        logo=inputs.logo,
        command=_design_flags(book),
        superstructures=superstructures,
        least_cost=least_cost_table,
    )
    sources = pdf.Sources(inputs.templates, inputs.catalog.folder)
    return publish(publication, finder, sources, formats, workers, progress)
