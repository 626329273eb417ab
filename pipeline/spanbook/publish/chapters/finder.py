"""The results table and the least-cost designs, in the compact form that the web page's finder reads.

Each is a list of column names, and rows that are lists of cells in that order.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import TypedDict, cast

from spanbook.books.book import Book
from spanbook.books.book_rows import BlockedRow, BookRow, PricedBeam, shallow_beams
from spanbook.books.least_cost_table import LeastCost
from spanbook.costing.estimate import Pricing
from spanbook.costing.pay_items.superstructure import Estimator
from spanbook.publish.chapters.studies import kind_name
from spanbook.results.row_types import LeastCostRow
from spanbook.results.savings import bays_text, shapes_text
from spanbook.results.superstructure_types import BriefEstimate
from spanbook.results.superstructures import estimate_in_brief

_ROW_COLUMNS = (
    "spans_ft width_ft girders spacing_ft overhang_ft slab_in girder shape depth_in flange_width_in "
    "flange_thickness_in weight_plf steel_psf mill_lb_psf other_usd_psf governing_label ratio outside_quote "
    "assumed_rate over_shipping_limit uplift cost_usd_psf cost_low_usd_psf cost_high_usd_psf detail_fails"
)
_PARTICULARS_COLUMNS = ("items", "details", "notes", "precast", "rating")  # shown once a design is chosen
_LEAST_COST_COLUMNS = (
    "girders spacing_ft overhang_ft slab_in depth_in steel_psf mill_lb_psf other_usd_psf deck_usd_psf governing_label "
    "ratio usual outside_quote assumed_rate uplift detail_fails"
)

Cells = list[object]
_SharedLine = str | tuple[object, ...]  # a note; or a pay item, or a detail's name and words


class FinderData(TypedDict):
    """A book's designs, under the names that the finder's script reads."""

    columns: list[str]
    rows: list[Cells]
    lines: list[_SharedLine]  # a row's items, details and notes are places in this list
    price: float  # the mill price, $/lb
    study: bool
    barrierWidthFt: float
    shippingLimitFt: float
    command: str  # the flags that make `spanbook design` use this book's rules


class FinderChoices(TypedDict):
    """A book's least-cost designs, among which the finder picks again at another mill price."""

    columns: list[str]
    choices: list[tuple[str, float, list[Cells]]]  # spans, width in feet, and designs


class _SharedLines:
    """The lines that many rows have alike. Each is stored once, and a row holds its place in the list."""

    def __init__(self) -> None:
        self._places: dict[_SharedLine, int] = {}

    def places_of(self, lines: Iterable[Sequence[object]]) -> list[int]:
        places = []
        for line in lines:
            hashable = line if isinstance(line, str) else tuple(line)
            places.append(self._places.setdefault(hashable, len(self._places)))
        return places

    def as_list(self) -> list[_SharedLine]:
        return list(self._places)


def _with_shallow_beams(rows: list[BookRow]) -> Iterator[BookRow | PricedBeam]:
    """Each bridge's rows, followed by its shallowest beams where they are not among them."""
    for _, same_bridge in groupby(rows, key=lambda row: (row["spans_ft"], row["width_ft"], row["girders"])):
        bridge_rows = list(same_bridge)
        yield from bridge_rows
        shown = {row["shape"] for row in bridge_rows}
        for beam in reversed(shallow_beams(bridge_rows[0]).values()):  # the shallowest comes last
            if beam["shape"] not in shown:
                shown.add(beam["shape"])
                yield beam


def _why_blocked(row: BlockedRow) -> str:
    """The words that follow "no passing shape"."""
    blocked = row["blocked"]
    return f": {blocked['label']} blocks it. {blocked.get('advice', '')}".strip()


def _particulars_cells(beam: PricedBeam, estimate: BriefEstimate, shared: _SharedLines) -> Cells:
    return [
        shared.places_of(estimate.items),
        shared.places_of(beam["detail_lines"]),
        shared.places_of(beam["own_notes"]),
        estimate.precast,
        beam["rating"],
    ]


def finder_data(
    book: Book, rows: list[BookRow], pricing: Pricing, command: str, estimator: Estimator | None
) -> FinderData:
    """Every design of a book, for the finder. With an `estimator`, each priced one has its pay items too."""
    names = _ROW_COLUMNS.split()
    shared = _SharedLines()
    finder_rows = []
    for row in _with_shallow_beams(rows):
        cells: Cells = [row.get(name) for name in names]
        cells.append(kind_name(row) if book.file.types else "")
        if row["shape"]:
            beam = cast(PricedBeam, row)
            estimate = BriefEstimate(items=[], precast=None)
            if estimator and beam["cost_usd_psf"] is not None:
                estimate = estimate_in_brief(beam, book.rules, pricing, estimator)
            cells += ["", *_particulars_cells(beam, estimate, shared)]
        else:
            cells += [_why_blocked(cast(BlockedRow, row)), [], [], [], None, None]  # it has no particulars
        finder_rows.append(cells)
    assumptions = book.rules.assumptions
    return {
        "columns": [*names, "kind", "blocked", *_PARTICULARS_COLUMNS],
        "rows": finder_rows,
        "lines": shared.as_list(),
        "price": pricing.price.usd_per_lb,
        "study": bool(book.file.types),
        "barrierWidthFt": assumptions.loads.barrier_width_ft,
        "shippingLimitFt": assumptions.framing.shipping_limit_ft,
        "command": command,
    }


def _least_cost_cells(row: LeastCostRow) -> Cells:
    cells: Cells = [row.get(name) for name in _LEAST_COST_COLUMNS.split()]
    return [*cells, shapes_text(row["exterior_shapes"]), shapes_text(row["interior_shapes"]), bays_text(row)]


def finder_choices(least_cost: LeastCost | None) -> FinderChoices:
    """By spans and width, the designs that some mill price could make the best, or the usual one."""
    choices = []
    if least_cost:
        for choice in least_cost.choices:
            rows = choice.at_any_mill_price()
            if rows:
                choices.append((rows[0]["spans_ft"], rows[0]["width_ft"], [_least_cost_cells(row) for row in rows]))
    return {"columns": [*_LEAST_COST_COLUMNS.split(), "exterior", "interior", "bays"], "choices": choices}
