"""`design` and `check`."""

from dataclasses import replace
from typing import Any

from spanbook.base.catalog import Catalog
from spanbook.base.errors import InputError
from spanbook.base.storage import replace_file
from spanbook.costing.estimate import Pricing
from spanbook.design.bases import basis_named
from spanbook.design.details.notes import NoteKind
from spanbook.design.model.parse_girders import given_girders
from spanbook.design.search.blockers import blocker
from spanbook.design.search.lightest import Search
from spanbook.design.search.pier_pieces import contenders_of_each, pier_piece_notes
from spanbook.design.search.selection import Design, evaluate
from spanbook.jobs.inputs import (
    book_file,
    bridge_and_pricing,
    bridge_pricing,
    depth_limit_in,
    open_bridge,
    price_report,
)
from spanbook.jobs.printing import is_pdf, sources
from spanbook.jobs.progress import ShareProgress, ignore_progress
from spanbook.jobs.provenance import vehicle_warnings, with_provenance
from spanbook.jobs.requests import (
    CheckRequest,
    DesignRequest,
)
from spanbook.results.girder_report import as_provided, bridge_report, girder_report
from spanbook.results.rows import all_notes, bridge_fields, by_cost, design_fields, design_notes, price_fields
from spanbook.results.untyped import Row
from spanbook.sections.shape_files import load_shapes


def _ranked(designs: list[Design], pricings: list[Pricing], rank_by: str) -> list[Row]:
    rows = []
    for each in designs:
        fields: Row = design_fields(each) | {"notes": design_notes(each) + pier_piece_notes(each)}
        fields["detail_fails"] = bool(each.failures)
        others = {pricing.model.title: price_fields(fields, pricing)["cost_usd_psf"] for pricing in pricings[1:]}
        rows.append(fields | price_fields(fields, pricings[0]) | ({"other_costs_usd_psf": others} if others else {}))
    return [{"rank": rank} | row for rank, row in enumerate(by_cost(rows) if rank_by == "cost" else rows, start=1)]


def design(request: DesignRequest, progress: ShareProgress = ignore_progress) -> dict[str, Any]:
    """Without a girder count, the best beam for each. The first cost model prices them; any others stand beside it."""
    catalog = Catalog(request.folder)
    book = book_file(catalog, request.bridge.book)
    given = open_bridge(catalog, request.bridge.source, request.bridge.file_keys(), book)
    pricings = [
        bridge_pricing(catalog, replace(request.pricing, costs=costs), given.rules, book)
        for costs in (request.pricing.costs, *request.other_costs)
    ]
    search = Search(
        request.kind, request.count, depth_limit_in(request.max_depth), request.span_to_depth, request.stiffened
    )
    rank_by = request.rank_by
    if rank_by not in ("weight", "cost"):
        raise InputError(f"rank_by: write weight or cost, not '{rank_by}'")
    shapes, bridge = load_shapes(catalog), given.usual[-1]
    wanted = search if given.file.girders else replace(search, count=1)
    wider = wanted.widened() if rank_by == "cost" else wanted
    found = contenders_of_each(given.usual, shapes, wider, progress)
    ranked = {each: _ranked(found[each], pricings, rank_by)[: wanted.count] for each in given.usual}
    rows = ranked[bridge]
    result: dict[str, Any] = {"bridge": bridge_report(bridge), "designs": rows}
    if not given.file.girders:
        rows = [bridge_fields(each) | own[0] for each, own in ranked.items() if own]
        rows = [row | {"cheapest": row["cost_usd_psf"] is not None and row is by_cost(rows)[0]} for row in rows]
        failing = [each.girders for each, own in ranked.items() if not own]
        result = {"bridge": given.report, "designs": rows, "girders_with_no_design": failing}
    warnings = pricings[0].warnings
    others = [f"{each.model.title}: {text}" for each in pricings[1:] for text in each.warnings if text not in warnings]
    count = {} if given.file.girders else {"girders": bridge.girders}
    result |= {
        "blocked": None if rows else blocker(bridge, shapes, search) | count,
        "price": price_report(pricings[0]),
        "warnings": warnings + others,
        "not_checked": basis_named(bridge.rules.basis).not_checked(bridge.rules),
    }
    return with_provenance(result, vehicle_warnings(bridge.rules))


def check(request: CheckRequest) -> dict[str, Any]:
    catalog = Catalog(request.folder)
    bridge, pricing = bridge_and_pricing(catalog, request.bridge, request.pricing)
    shape = request.shape
    report = request.report
    as_pdf = report is not None and is_pdf(report)
    if (girders := given_girders(shape, bridge, load_shapes(catalog))) is None:
        raise InputError("shape: name the girder, as in --shape W40X215, or give [[pieces]] in the bridge file")
    own = Design(evaluate(girders), 0)
    result: Row = girder_report(own, pricing) | {"price": price_report(pricing), "warnings": pricing.warnings}
    result = with_provenance(result, vehicle_warnings(bridge.rules))
    if report is not None:
        from spanbook.publish.reports import calculation

        given_loads = [note.text for note in all_notes(own) if note.kind is NoteKind.GIVEN_LOADS]
        shown = result | {"checks": as_provided(result), "given_loads_notes": given_loads}
        replace_file(report, calculation(sources(catalog), shown, bridge.rules, own.evaluation.diagrams(0), as_pdf))
    return result
