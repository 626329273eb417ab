"""The designs behind a set of standard plans."""

from dataclasses import dataclass
from typing import Any

from spanbook.costing.estimate import Pricing
from spanbook.design.bases.lrfd import Lrfd
from spanbook.design.details.as_built import OWN_CAMBER_BEYOND_IN, listed_cut
from spanbook.design.model.bridge import Bridge
from spanbook.design.rating.factors import headline_ratings
from spanbook.design.rating.trucks import Truck
from spanbook.design.search.blockers import blocker
from spanbook.design.search.lightest import Search, lightest
from spanbook.design.search.selection import Design
from spanbook.results.cut_list import bill, fittings
from spanbook.results.girder_report import as_provided, bridge_report, girder_report
from spanbook.results.rating_report import factor_text
from spanbook.results.rows import by_cost, design_fields, price_fields
from spanbook.sections.shapes import Shapes, nominal_depth_in

_CAMBERED_BY_GIRDER = (
    f"A girder’s own camber is more than {OWN_CAMBER_BEYOND_IN:g} in from that of its line, exterior or interior. "
    "Camber each girder as the bridge’s own camber sheets give it."
)


@dataclass(frozen=True, eq=False)
class PlanTask:
    bridges: list[Bridge]
    shapes: Shapes
    search: Search  # of several, the cheapest is taken
    pricing: Pricing
    trucks: tuple[Truck, ...]


def _rating(design: Design, trucks: tuple[Truck, ...]) -> dict[str, str]:
    (found,) = headline_ratings([design], trucks)
    assert found is not None  # only the LRFD bases are drawn
    factors = {level: factor_text(getattr(found, level)) for level in ("inventory", "operating", "legal")}
    return factors | {"colour": found.colour or "–"}


def plan_of(design: Design, shapes: Shapes, pricing: Pricing, trucks: tuple[Truck, ...]) -> dict[str, Any]:
    """The girder's report and cuts; for one rolled shape, also the lightest that passes of a shallower series."""
    report, bridge = girder_report(design, pricing), design.bridge
    assert isinstance(design.evaluation, Lrfd)  # only the LRFD bases are drawn
    built = design.evaluation.as_built(design.row)
    girders = {position: built.first_in(position) for position in bridge.positions}
    if built.cambered_by_girder:
        report["notes"].append(_CAMBERED_BY_GIRDER)
    rows, shallower = bill(built), []
    if one_shape := all(row["stock"]["shape"] == design.name for row in rows):
        search = Search(count=1, max_depth_in=report["depth_in"] - 0.01, below_nominal_in=nominal_depth_in(design.name))
        shallower = lightest(bridge, shapes, search)
    return report | {
        "checks": as_provided(report),
        "as_built": built,
        "cuts": {position: [listed_cut(cut) for cut in girder.cuts] for position, girder in girders.items()},
        "piece_lengths_ft": {position: [piece.length_ft for piece in own.pieces] for position, own in girders.items()},
        "bill": rows,
        "fittings": fittings(bridge, report),
        "one_shape": one_shape,
        "rating": _rating(design, trucks),
        "shallower": design_fields(shallower[0]) if shallower else None,
    }


def chosen_plan(bridge: Bridge, task: PlanTask) -> dict[str, Any]:
    """The plan of a bridge's cheapest design, or else what blocks every one."""
    designs = lightest(bridge, task.shapes, task.search)
    if not designs:
        blocked = blocker(bridge, task.shapes, task.search)
        return {"shape": "", "bridge": bridge_report(bridge), "notes": [], "blocked": blocked}
    prices = [price_fields(design_fields(design), task.pricing) for design in designs]
    return plan_of(designs[prices.index(by_cost(prices)[0])], task.shapes, task.pricing, task.trucks)


def plan_rows(task: PlanTask) -> list[dict[str, Any]]:
    """A set keeps thousands of these, so each holds only what the tables and the typical details print."""
    plans = [chosen_plan(bridge, task) for bridge in task.bridges]
    for plan in plans:
        if plan["shape"]:
            plan["checks"] = [
                {key: check[key] for key in ("limit_state", "title", "case", "ratio")} for check in plan["checks"]
            ]
            plan["detail_checks"] = []
            del plan["as_built"]
            del plan["details"]["framing"]["girders"]
    return plans
