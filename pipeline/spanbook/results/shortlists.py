"""The least-cost search of one span arrangement, with its designs as rows of plain values. No price is seen here."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from spanbook.base.arrays import item_at
from spanbook.costing.price_scenarios import equivalent_lb
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.framing import framing_of
from spanbook.design.model.girders import Girder
from spanbook.design.model.names import span_names
from spanbook.design.search.least_cost.search import Shortlist, shortlist
from spanbook.design.search.lightest import Search, lightest_of_each
from spanbook.design.search.selection import Design
from spanbook.results.row_types import LineFields, ShortlistRow
from spanbook.results.rows import bridge_fields, design_fields
from spanbook.sections.shapes import Shapes

CUT_SHORT = (
    "The search reached its limit of work and was cut short. It tried the most promising designs first, "
    "but a cheaper one may exist."
)


@dataclass(frozen=True, eq=False)
class ShortlistTask:
    """What to search: one span arrangement, at one or more widths."""

    usual: list[Bridge]  # the bridges of a book's tables, from which savings are measured
    layouts: list[Bridge]  # every girder count and overhang to try
    search: Search  # for the usual designs
    shapes: Shapes
    varied: bool = False  # also keeps the best of each girder count, and simpler designs
    family: str = ""


def _heaviest_plf(girder: Girder, row: int) -> float:
    return max(item_at(steel.weight_plf, row, 0) for steel in girder.sections)


def _line_fields(design: Design) -> LineFields:
    bridge = design.bridge
    exterior = design.evaluation.girders.on("exterior")
    interior = design.evaluation.girders.on("interior")
    framing = framing_of(bridge)
    return {
        "exterior_mean_plf": round(item_at(exterior.mean_weight_plf, design.row, 0), 6),
        "exterior_heaviest_plf": _heaviest_plf(exterior, design.row),
        "exterior_shapes": span_names(exterior, bridge, design.row),
        "exterior_diaphragm_spacing_ft": bridge.assumptions.framing.exterior_spacing_ft,
        "exterior_bays": framing.spaces("exterior"),
        "interior_mean_plf": round(item_at(interior.mean_weight_plf, design.row, 0), 6),
        "interior_heaviest_plf": _heaviest_plf(interior, design.row),
        "interior_shapes": span_names(interior, bridge, design.row),
        "interior_diaphragm_spacing_ft": bridge.assumptions.framing.interior_spacing_ft,
        "interior_bays": framing.spaces("interior"),
    }


def _row(design: Design, task: ShortlistTask, is_usual: bool) -> ShortlistRow:
    return {
        "family": task.family,
        **bridge_fields(design.bridge),
        **design_fields(design),
        "usual": is_usual,
        "detail_fails": bool(design.failures),
        "usual_diaphragms": design.bridge.rules is task.usual[0].rules,  # other spacings come with their own rules
        **_line_fields(design),
        "search_cut_short": False,  # until the search has ended
    }


def _lightest_designs(bridges: list[Bridge], shapes: Shapes, search: Search) -> list[Design]:
    designs_by_bridge = lightest_of_each(bridges, shapes, [search])
    return [design for designs in designs_by_bridge.values() for design in designs]


def _one_shape_designs(task: ShortlistTask, shortlisted: list[ShortlistRow]) -> list[Design]:
    """The lightest shape, with the usual framing, for each shortlisted girder count that no usual bridge has.

    These show what the girder count alone is worth.
    """
    wanted = {(row["width_ft"], row["girders"]) for row in shortlisted}
    wanted -= {(round(bridge.width_ft, 4), bridge.girders) for bridge in task.usual}
    first_layouts: dict[tuple[float, int], Bridge] = {}
    for bridge in task.layouts:
        first_layouts.setdefault((round(bridge.width_ft, 4), bridge.girders), bridge)
    bridges = [first_layouts[width_and_girders] for width_and_girders in sorted(wanted)]
    return _lightest_designs(bridges, task.shapes, replace(task.search, count=1))


def searched_rows(
    task: ShortlistTask, progress: Callable[[float], None] = lambda share: None
) -> Shortlist[ShortlistRow]:
    """The designs that could be cheapest, by width and with the usual ones first; and whether the search was cut short.

    `progress` is told the share that is done.
    """

    def describe(design: Design, is_usual: bool = False) -> tuple[Bridge, ShortlistRow]:
        return design.bridge, _row(design, task, is_usual)

    usual = _lightest_designs(task.usual, task.shapes, task.search)
    max_depth_in = task.search.max_depth_in
    searched = shortlist(task.layouts, usual, task.shapes, max_depth_in, equivalent_lb, describe, task.varied, progress)
    shortlisted = [row for _, row in searched.found]

    described = [describe(design, is_usual=True) for design in usual]
    described += [describe(design) for design in _one_shape_designs(task, shortlisted)]
    described += searched.found
    distinct: dict[tuple[Bridge, str], ShortlistRow] = {}
    for bridge, row in described:
        distinct.setdefault((bridge, row["shape"]), {**row, "search_cut_short": searched.cut_short})
    return Shortlist(sorted(distinct.values(), key=lambda row: row["width_ft"]), searched.cut_short)
