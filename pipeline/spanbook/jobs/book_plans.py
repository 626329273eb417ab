"""Standard plans for a book: tables of its bridges, typical details, and one bridge drawn as an example."""

import re
from pathlib import Path
from typing import NamedTuple

from spanbook.base import limits
from spanbook.base.catalog import Catalog
from spanbook.base.errors import InputError, named, suggest
from spanbook.base.quantities import parse_length
from spanbook.base.storage import locked, replace_file
from spanbook.base.workers import Workers
from spanbook.books.book import DEFAULT_BOOK, Book, load_book
from spanbook.books.book_file import Family
from spanbook.design.model.bridge import Bridge
from spanbook.design.search.lightest import Search
from spanbook.jobs.inputs import edition_month, load_pricing
from spanbook.jobs.plan_sets import is_letter, require_details, title_block, trucks_and_warnings, with_front_matter
from spanbook.jobs.printing import printable, sources
from spanbook.jobs.progress import StageProgress
from spanbook.jobs.requests import PlansRequest, Selection
from spanbook.publish.logo import logo_url
from spanbook.publish.plans.detail_sheets import typical_sheets
from spanbook.publish.plans.girder_sheets import girder_sheets
from spanbook.publish.plans.notes import general_notes
from spanbook.publish.plans.sheet import Sheet
from spanbook.publish.plans.sheets import print_sheets
from spanbook.publish.plans.subject import Subject
from spanbook.publish.plans.tables import table_sheets
from spanbook.results.plan_rows import PlanRow, PlanTask, chosen_plan, plan_rows
from spanbook.sections.shape_files import load_shapes

_SAME_WIDTH_FT = 0.005
_LONGEST_FILE_NAME = 150


class _Arrangement(NamedTuple):
    """The selected bridges that share one arrangement of spans."""

    family: Family
    bridges: list[Bridge]


def _family_names(book: Book, selection: Selection) -> set[str]:
    """The names of the selected families, in lower case; or of all, if none is selected."""
    known = {family.name.lower(): family.name for family in book.file.families}
    for name in selection.families:
        if name.lower() not in known:
            raise InputError(f"family: {book.name} has no family '{name}'. {suggest(name, known.values())}")
    return {name.lower() for name in selection.families} or set(known)


def _span_range_ft(selection: Selection) -> tuple[float, float]:
    """The least and the most that a selected bridge's longest span may be."""
    least_ft: float = 0
    most_ft: float = limits.MAX_SPAN_FT
    if selection.min_span is not None:
        least_ft = named("min_span", parse_length, selection.min_span, "ft")
    if selection.max_span is not None:
        most_ft = named("max_span", parse_length, selection.max_span, "ft")
    return least_ft, most_ft


def _has_width(bridge: Bridge, widths_ft: list[float]) -> bool:
    return any(abs(bridge.width_ft - width_ft) < _SAME_WIDTH_FT for width_ft in widths_ft)


def _selected(book: Book, selection: Selection) -> list[_Arrangement]:
    """The bridges to draw, in the book's order. A selection of none, or of too many to print, is refused."""
    family_names = _family_names(book, selection)
    widths_ft = [named("width", parse_length, width, "ft") for width in selection.widths]
    least_ft, most_ft = _span_range_ft(selection)

    arrangements = []
    bridge_count = 0
    for family, spans_ft in book.arrangements():
        if family.name.lower() not in family_names or not least_ft <= max(spans_ft) <= most_ft:
            continue
        bridges = book.bridges(family, spans_ft)
        if widths_ft:
            bridges = [bridge for bridge in bridges if _has_width(bridge, widths_ft)]
        if bridges:
            arrangements.append(_Arrangement(family, bridges))
        bridge_count += len(bridges)
        if bridge_count > limits.MAX_PRINTED_BRIDGES:
            raise InputError(
                f"{book.path}: over the limit of {limits.MAX_PRINTED_BRIDGES:,} bridges; "
                "choose a family, width or span range"
            )
    if not arrangements:
        raise InputError(f"{book.path}: no bridge has that family, width and span; widen the choice")
    return arrangements


def _design_all(
    arrangements: list[_Arrangement], tasks: list[PlanTask], workers: Workers, progress: StageProgress
) -> tuple[dict[Family, list[PlanRow]], list[Subject]]:
    """A table row for every bridge, by family; and the bridges that have a passing beam, each with its row."""
    rows_by_family: dict[Family, list[PlanRow]] = {}
    passing = []
    designed = zip(arrangements, workers.map(plan_rows, tasks), strict=True)
    for done, (arrangement, rows) in enumerate(designed, start=1):
        rows_by_family.setdefault(arrangement.family, []).extend(rows)
        for bridge, row in zip(arrangement.bridges, rows, strict=True):
            if "blocked" not in row:
                passing.append(Subject(bridge, row))
        progress("Designing", done, len(arrangements))
    return rows_by_family, passing


def _example_bridge(passing: list[Subject]) -> Bridge:
    """The bridge that shows the framing and a beam: of those with the most spans, the one of median beam weight."""
    most_spans = max(len(subject.bridge.spans_ft) for subject in passing)
    candidates = [subject for subject in passing if len(subject.bridge.spans_ft) == most_spans]
    candidates.sort(key=lambda subject: subject.report["weight_plf"])
    return candidates[len(candidates) // 2].bridge


def _file_name(month: str, selection: Selection, letter: bool) -> str:
    """A name that tells this selection's PDF from any other's."""
    words = ["plans", month, *selection.families]
    words += [str(width) for width in selection.widths]
    if selection.min_span is not None:
        words.append(f"from-{selection.min_span}")
    if selection.max_span is not None:
        words.append(f"to-{selection.max_span}")
    if letter:
        words.append("letter")
    name = re.sub(r"[^A-Za-z0-9.]+", "-", "-".join(words))
    return f"{name[:_LONGEST_FILE_NAME]}.pdf"


def book_plans(catalog: Catalog, request: PlansRequest, root: Path, workers: Workers, progress: StageProgress) -> Path:
    """Writes the standard plans for the selected bridges of a book, and returns the file's path."""
    book = load_book(catalog, str(request.target.source or DEFAULT_BOOK), request.target.basis)
    pricing = load_pricing(catalog, book.file.costs, edition_month(request.as_of, book.file.default_month))
    require_details(book.rules)
    letter = is_letter(request.paper)
    arrangements = _selected(book, request.selection)
    shapes = load_shapes(catalog)
    logo = logo_url(catalog, book)
    search = Search(count=1, max_depth_in=book.file.max_depth_in)
    if book.file.rank_by == "cost":
        search = search.widened()
    trucks, warnings = trucks_and_warnings(catalog, book.rules)

    tasks = [PlanTask(arrangement.bridges, shapes, search, pricing, trucks) for arrangement in arrangements]
    rows_by_family, passing = _design_all(arrangements, tasks, workers, progress)

    notes = general_notes(book.rules, pricing, list(book.file.owner.notes), [subject.report for subject in passing])
    sheets: list[Sheet] = []
    for family, rows in rows_by_family.items():
        sheets += table_sheets(family.title or family.name, rows, notes)
    example_words = ""
    if passing:
        bridge = _example_bridge(passing)
        plan = chosen_plan(bridge, PlanTask([bridge], shapes, search, pricing, trucks))
        assert "blocked" not in plan  # it passed once already
        example = Subject(bridge, plan)
        sheets += typical_sheets(passing, example)
        sheets += girder_sheets(example)
        example_words = f"Drawn for {bridge.label}, as an example."
    sheets = with_front_matter(sheets, book.rules, notes, warnings)

    progress("Printing", 0, 1)
    block = title_block(book.file.owner, logo, book.file.title, "Standard plans", pricing.month, example_words)
    printed = print_sheets(sheets, block, sources(catalog), letter, workers)
    progress("Printing", 1, 1)

    path = printable(root / book.name / "plans" / _file_name(pricing.month, request.selection, letter))
    with locked(path.parent):
        replace_file(path, printed)
    return path
