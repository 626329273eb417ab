"""`design`: the lightest girders that pass, with their costs."""

from dataclasses import replace
from typing import TypedDict, final

from spanbook.base.catalog import Catalog
from spanbook.base.errors import InputError
from spanbook.costing.estimate import Pricing
from spanbook.design.bases import basis_named
from spanbook.design.model.bridge import Bridge, Rules
from spanbook.design.search.blocker_types import Blocker
from spanbook.design.search.blockers import blocker
from spanbook.design.search.lightest import Search
from spanbook.design.search.pier_pieces import contenders_of_each, pier_piece_notes
from spanbook.design.search.selection import Design
from spanbook.jobs.inputs import book_file, bridge_pricing, depth_limit_in, open_bridge
from spanbook.jobs.progress import ShareProgress, ignore_progress
from spanbook.jobs.provenance import provenance, vehicle_warnings
from spanbook.jobs.requests import DesignRequest
from spanbook.jobs.result_parts import CrossingReport, SearchOutcome, crossing_report
from spanbook.results.girder_report import bridge_report
from spanbook.results.price_report import price_report
from spanbook.results.report_types import BridgeReport
from spanbook.results.row_types import BridgeFields, DesignFields, PricedDesign
from spanbook.results.rows import bridge_fields, by_cost, design_fields, design_notes, price_fields
from spanbook.sections.shape_files import load_shapes
from spanbook.sections.shapes import Shapes


class OtherCosts(TypedDict, total=False):
    """A design's cost under any further cost models. Without them, the key is left out."""

    other_costs_usd_psf: dict[str, float | None]  # by the model's title


class RankedDesign(PricedDesign, OtherCosts):
    """One of the girders that pass."""

    rank: int  # from 1
    notes: list[str]
    detail_fails: bool


class BestForCount(BridgeFields, RankedDesign):
    """The best girder for one girder count, with the framing that goes with that count."""

    cheapest: bool  # of all the counts


@final
class DesignResult(SearchOutcome):
    """The result of `design` for a bridge whose girder count is given."""

    bridge: BridgeReport
    designs: list[RankedDesign]


@final
class DesignByCountResult(SearchOutcome):
    """The result of `design` for a bridge whose girder count is left open."""

    bridge: CrossingReport
    designs: list[BestForCount]
    girders_with_no_design: list[int]


def _other_costs(fields: DesignFields, other_pricings: list[Pricing]) -> OtherCosts:
    if not other_pricings:
        return {}
    costs = {pricing.model.title: price_fields(fields, pricing)["cost_usd_psf"] for pricing in other_pricings}
    return {"other_costs_usd_psf": costs}


def _ranked(designs: list[Design], pricings: list[Pricing], rank_by: str) -> list[RankedDesign]:
    """A row for each of one bridge's designs, best first. They come lightest first, so only cost reorders them."""
    pricing, *other_pricings = pricings
    rows = []
    for candidate in designs:
        fields = design_fields(candidate)
        row: RankedDesign = {
            "rank": 0,  # until the rows are in order
            **fields,
            "notes": design_notes(candidate) + pier_piece_notes(candidate),
            "detail_fails": bool(candidate.failures),
            **price_fields(fields, pricing),
            **_other_costs(fields, other_pricings),
        }
        rows.append(row)
    if rank_by == "cost":
        rows = by_cost(rows)
    return [{**row, "rank": rank} for rank, row in enumerate(rows, start=1)]


def _best_designs(
    bridges: list[Bridge],
    shapes: Shapes,
    search: Search,
    pricings: list[Pricing],
    rank_by: str,
    progress: ShareProgress,
) -> dict[Bridge, list[RankedDesign]]:
    """Each bridge's best designs, at most as many as the search asks for."""
    # The cheapest need not be among the very lightest, so a ranking by cost looks at more than it lists.
    wide_search = search.widened() if rank_by == "cost" else search
    designs = contenders_of_each(bridges, shapes, wide_search, progress)
    return {bridge: _ranked(designs[bridge], pricings, rank_by)[: search.count] for bridge in bridges}


def _best_for_each_count(designs: dict[Bridge, list[RankedDesign]]) -> list[BestForCount]:
    """The first design of each bridge that has any, with the cheapest marked if all have a price."""
    rows: list[BestForCount] = []
    for bridge, ranked in designs.items():
        if ranked:
            rows.append({**bridge_fields(bridge), **ranked[0], "cheapest": False})
    if rows and all(row["cost_usd_psf"] is not None for row in rows):  # one with no price might be the cheapest
        by_cost(rows)[0]["cheapest"] = True
    return rows


def _outcome(rules: Rules, pricings: list[Pricing], blocked: Blocker | None) -> SearchOutcome:
    """The rest of a result. A warning that only a further cost model raises is given under that model's title."""
    pricing, *other_pricings = pricings
    about_vehicles = vehicle_warnings(rules)
    warnings = [*about_vehicles, *pricing.warnings]
    for other in other_pricings:
        warnings += [f"{other.model.title}: {text}" for text in other.warnings if text not in pricing.warnings]
    return {
        "blocked": blocked,
        "price": price_report(pricing),
        "warnings": warnings,
        "not_checked": basis_named(rules.basis).not_checked(rules),
        **provenance(about_vehicles),
    }


def design(request: DesignRequest, progress: ShareProgress = ignore_progress) -> DesignResult | DesignByCountResult:
    """The lightest or cheapest girders that pass; or, without a girder count, the best one for each count."""
    catalog = Catalog(request.folder)
    book = book_file(catalog, request.bridge.book)
    given = open_bridge(catalog, request.bridge.source, request.bridge.file_keys(), book)
    pricings = [
        bridge_pricing(catalog, replace(request.pricing, costs=costs), given.rules, book)
        for costs in (request.pricing.costs, *request.other_costs)
    ]
    search = Search(
        kind=request.kind,
        count=request.count,
        max_depth_in=depth_limit_in(request.max_depth),
        span_to_depth=request.span_to_depth,
        stiffened=request.stiffened,
    )
    if request.rank_by not in ("weight", "cost"):
        raise InputError(f"rank_by: write weight or cost, not '{request.rank_by}'")
    shapes = load_shapes(catalog)
    bridges = given.usual  # one for each girder count to try, fewest girders first
    bridge = bridges[-1]  # the only one, or else that with the most girders
    blocked = None

    if given.file.girders:
        ranked = _best_designs([bridge], shapes, search, pricings, request.rank_by, progress)[bridge]
        if not ranked:
            blocked = blocker(bridge, shapes, search)
        result: DesignResult = {
            "bridge": bridge_report(bridge),
            "designs": ranked,
            **_outcome(bridge.rules, pricings, blocked),
        }
        return result

    designs = _best_designs(bridges, shapes, replace(search, count=1), pricings, request.rank_by, progress)
    rows = _best_for_each_count(designs)
    if not rows:
        blocked = blocker(bridge, shapes, search)
        blocked["girders"] = bridge.girders
    by_count: DesignByCountResult = {
        "bridge": crossing_report(bridges[0]),
        "designs": rows,
        "girders_with_no_design": [tried.girders for tried in bridges if not designs[tried]],
        **_outcome(bridge.rules, pricings, blocked),
    }
    return by_count
