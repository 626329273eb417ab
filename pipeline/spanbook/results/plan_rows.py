"""The designs behind a set of plans: each bridge's report, with its cuts, bill of materials and rating."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NotRequired, TypedDict, cast, final

from spanbook.costing.estimate import Pricing
from spanbook.design.bases.lrfd import Lrfd
from spanbook.design.details.as_built import OWN_CAMBER_BEYOND_IN, AsBuilt, listed_cut
from spanbook.design.details.described.framing import ListedCut
from spanbook.design.model.bridge import Bridge
from spanbook.design.rating.factors import headline_ratings
from spanbook.design.rating.trucks import Truck
from spanbook.design.search.blocker_types import Blocker
from spanbook.design.search.blockers import blocker
from spanbook.design.search.lightest import Search, lightest
from spanbook.design.search.selection import Design
from spanbook.results.cut_list import BilledCut, Fitting, bill, fittings
from spanbook.results.girder_report import as_provided, bridge_report, girder_report
from spanbook.results.rating_words import factor_text
from spanbook.results.report_types import BridgeReport, CheckSummary, DescribedGirder
from spanbook.results.row_types import DesignFields
from spanbook.results.rows import design_fields, price_fields
from spanbook.sections.shapes import Shapes, nominal_depth_in

_CAMBERED_BY_GIRDER = (
    f"A girder’s own camber is more than {OWN_CAMBER_BEYOND_IN:g} in from that of its line, exterior or interior. "
    "Camber each girder as the bridge’s own camber sheets give it."
)
_SHALLOWER_BY_IN = 0.01  # the least that counts


class PrintedRating(TypedDict):
    """A design's rating factors and overload color, as the sheets print them."""

    inventory: str
    operating: str
    legal: str
    color: str
    colour: str  # the same, for templates that were copied from release 1.0.0


@final
class Plan(DescribedGirder):
    """Everything that the sheets print about one designed bridge."""

    checks: Sequence[CheckSummary]  # as `as_provided` gives them
    as_built: NotRequired[AsBuilt]  # a row of the tables drops this, to save memory
    cuts: dict[str, list[ListedCut]]  # of the first girder at each position
    piece_lengths_ft: dict[str, list[float]]  # as shipped, likewise
    bill: list[BilledCut]
    fittings: list[Fitting]
    one_shape: bool  # every girder is one rolled shape throughout
    rating: PrintedRating
    shallower: DesignFields | None  # for one shape, the lightest that passes of a shallower series


@final
class BlockedPlan(TypedDict):
    """What a table prints in place of a plan, for a bridge that no girder suits."""

    shape: str  # always empty
    bridge: BridgeReport
    notes: list[str]
    blocked: Blocker


PlanRow = Plan | BlockedPlan  # only the second has the key "blocked"


@dataclass(frozen=True, eq=False)
class PlanTask:
    """Some bridges for one worker to design, with all that it needs."""

    bridges: list[Bridge]
    shapes: Shapes
    search: Search  # if it finds several designs, the cheapest is taken
    pricing: Pricing
    trucks: tuple[Truck, ...]


def _rating(design: Design, trucks: tuple[Truck, ...]) -> PrintedRating:
    headline = headline_ratings([design], trucks)[0]
    assert headline is not None  # only the LRFD bases are drawn
    return {
        "inventory": factor_text(headline.inventory),
        "operating": factor_text(headline.operating),
        "legal": factor_text(headline.legal),
        "color": headline.color or "–",
        "colour": headline.color or "–",
    }


def _shallower(design: Design, depth_in: float, shapes: Shapes) -> DesignFields | None:
    """The lightest rolled beam that passes of a series shallower than the design's, if there is one."""
    search = Search(count=1, max_depth_in=depth_in - _SHALLOWER_BY_IN, below_nominal_in=nominal_depth_in(design.name))
    designs = lightest(design.bridge, shapes, search)
    return design_fields(designs[0]) if designs else None


def plan_of(design: Design, shapes: Shapes, pricing: Pricing, trucks: tuple[Truck, ...]) -> Plan:
    """The plan of one design on an LRFD basis."""
    assert isinstance(design.evaluation, Lrfd)
    report = girder_report(design, pricing)
    built = design.evaluation.as_built(design.row)
    girders = {position: built.first_in(position) for position in design.bridge.positions}
    notes = list(report["notes"])
    if built.cambered_by_girder:
        notes.append(_CAMBERED_BY_GIRDER)
    billed_cuts = bill(built)
    one_shape = all(cut["stock"]["shape"] == design.name for cut in billed_cuts)
    return {
        **cast(DescribedGirder, report),
        "notes": notes,
        "checks": as_provided(report),
        "as_built": built,
        "cuts": {position: [listed_cut(cut) for cut in girder.cuts] for position, girder in girders.items()},
        "piece_lengths_ft": {
            position: [piece.length_ft for piece in girder.pieces] for position, girder in girders.items()
        },
        "bill": billed_cuts,
        "fittings": fittings(design.bridge, report),
        "one_shape": one_shape,
        "rating": _rating(design, trucks),
        "shallower": _shallower(design, report["depth_in"], shapes) if one_shape else None,
    }


def _cheapest(designs: list[Design], pricing: Pricing) -> Design:
    """The cheapest of some designs; or the first, which is the lightest, if any has no price."""
    costs_usd_psf = []
    for design in designs:
        cost_usd_psf = price_fields(design_fields(design), pricing)["cost_usd_psf"]
        if cost_usd_psf is None:
            return designs[0]
        costs_usd_psf.append(cost_usd_psf)
    return designs[costs_usd_psf.index(min(costs_usd_psf))]


def chosen_plan(bridge: Bridge, task: PlanTask) -> PlanRow:
    """The plan of a bridge's cheapest design, or else what blocks every one."""
    designs = lightest(bridge, task.shapes, task.search)
    if not designs:
        blocked = blocker(bridge, task.shapes, task.search)
        return {"shape": "", "bridge": bridge_report(bridge), "notes": [], "blocked": blocked}
    return plan_of(_cheapest(designs, task.pricing), task.shapes, task.pricing, task.trucks)


def _summary(check: CheckSummary) -> CheckSummary:
    return {
        "limit_state": check["limit_state"],
        "title": check["title"],
        "case": check["case"],
        "ratio": check["ratio"],
    }


def _shortened(plan: Plan) -> Plan:
    """A plan with only what the tables and the typical details print."""
    framing = plan["details"]["framing"].copy()
    del framing["girders"]
    shortened: Plan = {
        **plan,
        "checks": [_summary(check) for check in plan["checks"]],
        "detail_checks": [],
        "details": {**plan["details"], "framing": framing},
    }
    del shortened["as_built"]
    return shortened


def plan_rows(task: PlanTask) -> list[PlanRow]:
    """A row of the tables for each of a task's bridges. A set keeps thousands of these, so each plan is shortened."""
    rows: list[PlanRow] = []
    for bridge in task.bridges:
        row = chosen_plan(bridge, task)
        rows.append(row if "blocked" in row else _shortened(row))
    return rows
