"""The designs behind a set of standard plans."""

from typing import Any

from spanbook.base.structs import struct
from spanbook.books.cut_list import bill, fittings, line_cuts
from spanbook.books.girder_report import as_provided, bridge_report, girder_report
from spanbook.books.rating_report import factor_text
from spanbook.books.rows import by_cost, design_fields, price_fields
from spanbook.costing.estimate import Pricing
from spanbook.design.model.bridge import Bridge
from spanbook.design.rating.factors import headline_ratings
from spanbook.design.rating.trucks import Truck
from spanbook.design.search.blockers import blocker
from spanbook.design.search.lightest import Search, lightest
from spanbook.design.search.selection import Design
from spanbook.sections.shapes import Shapes, nominal_depth_in


@struct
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
    cuts = {
        position: line_cuts(bridge, pieces, report["details"]["girders"][position]["splices_ft"])
        for position, pieces in report["pieces"].items()
    }
    rows, shallower = bill(bridge, cuts), []
    if one_shape := all(row["stock"]["shape"] == design.name for row in rows):
        search = Search(count=1, max_depth_in=report["depth_in"] - 0.01, below_nominal_in=nominal_depth_in(design.name))
        shallower = lightest(bridge, shapes, search)
    return report | {
        "checks": as_provided(report),
        "cuts": cuts,
        "bill": rows,
        "fittings": fittings(bridge, report),
        "one_shape": one_shape,
        "rating": _rating(design, trucks),
        "shallower": design_fields(shallower[0]) if shallower else None,
    }


def plan_rows(task: PlanTask) -> list[dict[str, Any]]:
    rows = []
    for bridge in task.bridges:
        designs = lightest(bridge, task.shapes, task.search)
        if not designs:
            blocked = blocker(bridge, task.shapes, task.search)
            rows.append({"shape": "", "bridge": bridge_report(bridge), "notes": [], "blocked": blocked})
            continue
        costed = [price_fields(design_fields(design), task.pricing) | {"design": design} for design in designs]
        plan = plan_of(by_cost(costed)[0]["design"], task.shapes, task.pricing, task.trucks)
        # A set keeps thousands of these, and prints only each check's ratio.
        plan["checks"] = [
            {key: check[key] for key in ("limit_state", "title", "case", "ratio")} for check in plan["checks"]
        ]
        rows.append(plan | {"detail_checks": []})
    return rows
