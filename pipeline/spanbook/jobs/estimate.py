"""`estimate`: one bridge's superstructure by pay item, beside the precast benchmark."""

from pathlib import Path
from typing import Any

from spanbook.base.catalog import Catalog
from spanbook.base.errors import InputError
from spanbook.base.storage import replace_file
from spanbook.costing.bids.bid import DEFAULT_OWNER
from spanbook.costing.bids.item_prices import ItemPrices
from spanbook.costing.bids.load import load_market
from spanbook.costing.estimate import Pricing
from spanbook.costing.mill.ledger import load_ledger
from spanbook.costing.pay_items.items_file import load_pay_items
from spanbook.costing.pay_items.superstructure import Estimator
from spanbook.design.details.properties import piece_table
from spanbook.design.model.parse_girders import given_girders
from spanbook.design.search.blockers import blocker
from spanbook.design.search.lightest import Search, lightest
from spanbook.design.search.selection import Design, evaluate
from spanbook.jobs.inputs import (
    bridge_and_pricing,
    depth_limit_in,
    price_report,
)
from spanbook.jobs.printing import sources
from spanbook.jobs.provenance import vehicle_warnings, with_provenance
from spanbook.jobs.requests import (
    EstimateRequest,
)
from spanbook.results import verdicts
from spanbook.results.girder_report import bridge_report
from spanbook.results.rows import bridge_fields, by_cost, design_fields, marked_notes, price_fields
from spanbook.results.superstructures import superstructure
from spanbook.results.untyped import Row
from spanbook.sections.shape_files import load_shapes

_ENDINGS = (".pdf", ".html", ".htm", ".xlsx")
_LONG_FOR_ROLLED_FT = 100


def load_estimator(catalog: Catalog, pricing: Pricing) -> Estimator:
    """Pay items are priced from bids under any cost model."""
    market = pricing.market or load_market(catalog, load_ledger(catalog), pricing.month, DEFAULT_OWNER)
    items = load_pay_items(catalog, market.owner)
    return Estimator(items, ItemPrices(market, items.owner))


def _row(design: Design, pricing: Pricing) -> Row:
    row: Row = {**bridge_fields(design.bridge), **design_fields(design)}
    girders = design.evaluation.girders
    pieces = {line: piece_table(design.bridge, girders.on(line), design.row) for line in ("exterior", "interior")}
    words = {"notes": marked_notes(design), "failures": design.failures}
    return row | price_fields(row, pricing) | words | {"passes": design.passes, "pieces": pieces}


def _write(catalog: Catalog, result: dict[str, Any], report: Path) -> None:
    if report.suffix.lower() == ".xlsx":
        from spanbook.publish.workbooks.estimate import estimate_workbook

        replace_file(report, estimate_workbook(result))
    else:
        from spanbook.publish import reports

        replace_file(report, reports.estimate(sources(catalog), result, report.suffix.lower() == ".pdf"))


def estimate(request: EstimateRequest) -> dict[str, Any]:
    catalog = Catalog(request.folder)
    bridge, pricing = bridge_and_pricing(catalog, request.bridge, request.pricing)
    max_depth_in = depth_limit_in(request.max_depth)
    report = request.report
    shape = request.shape
    if report is not None and report.suffix.lower() not in _ENDINGS:
        raise InputError(f"report: '{report}' must end in .pdf, .html or .xlsx")
    estimator, shapes = load_estimator(catalog, pricing), load_shapes(catalog)
    search = Search(max_depth_in=max_depth_in)
    heading = {"bridge": bridge_report(bridge), "month": pricing.month, "price": price_report(pricing)}
    if girders := given_girders(shape, bridge, shapes):
        designs = [Design(evaluate(girders), 0)]
    elif not (designs := lightest(bridge, shapes, search)) and bridge.rules.basis != "cdot-2008":
        designs = lightest(bridge, shapes, Search("plate", 1, max_depth_in))
    if not designs:
        blocked = blocker(bridge, shapes, search)
        nothing = heading | {
            **dict.fromkeys(["shape", "total_usd", "break_even_usd_per_lb"]),
            "passes": False,
            "items": [],
            "precast": {"total_usd": None},
            "blocked": blocked,
            "warnings": [f"{blocked['reason']} {blocked['advice']}"],
        }
        return with_provenance(nothing, vehicle_warnings(bridge.rules))
    rows = by_cost([_row(design, pricing) for design in designs])
    row = next((each for each in rows if not each["failures"]), rows[0])
    result = heading | {"passes": row["passes"]} | superstructure(row, bridge.rules, pricing, estimator, row["pieces"])
    warnings = verdicts.cautions(result, pricing.fitted is not None, max_depth_in)
    if max_depth_in and row["depth_in"] > max_depth_in:
        warnings.insert(0, f"{row['shape']} is {row['depth_in']:g} in deep, over the limit of {max_depth_in:g} in.")
    if not row["passes"]:
        warnings.insert(0, f"{row['shape']} FAILS: {row['governing_label']}, at a ratio of {row['ratio']:.3f}.")
    warnings += row["failures"]
    notes = verdicts.notes(result) + row["notes"]
    if row["takeoff"]["make"] == "rolled" and row["longest_span_ft"] > _LONG_FOR_ROLLED_FT:
        notes.append("On so long a span a plate girder may cost less: find one with `compare`, and give it as --shape.")
    if row.get("outside_quote"):
        notes.append("The steel’s price is extrapolated: this beam or job is outside those quoted or bid.")
    result |= {
        "findings": verdicts.findings(result, pricing.price.usd_per_lb),
        "notes": notes,
        "warnings": warnings + pricing.warnings,
        "blocked": None,
    }
    result = with_provenance(result, vehicle_warnings(bridge.rules))
    if report is not None:
        _write(catalog, result, report)
    return result
