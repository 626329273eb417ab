"""`estimate`: one bridge's superstructure by pay item, beside the precast benchmark."""

from pathlib import Path
from typing import Literal, TypedDict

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
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.parse_girders import given_girders
from spanbook.design.search.blocker_types import Blocker
from spanbook.design.search.blockers import blocker
from spanbook.design.search.lightest import Search, lightest
from spanbook.design.search.selection import Design, evaluate
from spanbook.jobs.inputs import bridge_and_pricing, depth_limit_in
from spanbook.jobs.printing import sources
from spanbook.jobs.provenance import Provenance, provenance, vehicle_warnings
from spanbook.jobs.requests import EstimateRequest
from spanbook.jobs.result_parts import blocked_text
from spanbook.results import verdicts
from spanbook.results.girder_report import bridge_report
from spanbook.results.price_report import PriceReport, price_report
from spanbook.results.report_types import BridgeReport
from spanbook.results.row_types import PricedBridge
from spanbook.results.rows import bridge_fields, by_cost, design_fields, marked_notes, price_fields
from spanbook.results.superstructure_types import PayItem, Pieces, Superstructure
from spanbook.results.superstructures import superstructure
from spanbook.sections.shape_files import load_shapes
from spanbook.sections.shapes import Shapes

_REPORT_ENDINGS = (".pdf", ".html", ".htm", ".xlsx")
_LONG_FOR_ROLLED_FT = 100


class _Heading(TypedDict):
    """What the result of `estimate` starts with, whether or not there is a girder to price."""

    bridge: BridgeReport
    month: str
    price: PriceReport


class EstimateResult(_Heading, Superstructure, Provenance):
    """The result of `estimate`."""

    passes: bool  # a girder that is named is priced even if it fails
    findings: list[str]
    notes: list[str]
    warnings: list[str]
    blocked: None


class NoEstimate(_Heading, Provenance):
    """The result of `estimate` when no girder is named and none passes."""

    shape: None
    total_usd: None
    break_even_usd_per_lb: None
    passes: bool  # always false
    items: list[PayItem]  # always empty
    precast: dict[Literal["total_usd"], None]
    blocked: Blocker
    warnings: list[str]


def load_estimator(catalog: Catalog, pricing: Pricing) -> Estimator:
    """The pay items and their prices. These come from bids, even if the cost model prices the steel from quotes."""
    market = pricing.market or load_market(catalog, load_ledger(catalog), pricing.month, DEFAULT_OWNER)
    items = load_pay_items(catalog, market.owner)
    return Estimator(items, ItemPrices(market, items.owner))


def _candidates(bridge: Bridge, shape: str | None, shapes: Shapes, search: Search) -> list[Design]:
    """The girders that were named; or else the lightest rolled beams; or, if none passes, the lightest plate girder."""
    girders = given_girders(shape, bridge, shapes)
    if girders:
        return [Design(evaluate(girders), row=0)]
    designs = lightest(bridge, shapes, search)
    if designs or bridge.rules.basis == "cdot-2008":  # that basis has no plate girders
        return designs
    return lightest(bridge, shapes, Search(kind="plate", count=1, max_depth_in=search.max_depth_in))


def _cheapest(designs: list[Design], pricing: Pricing) -> tuple[Design, PricedBridge]:
    """The cheapest design whose details all pass, with its row; or the cheapest of all, if each has one that fails."""
    rows: list[PricedBridge] = []
    for design in designs:
        fields = design_fields(design)
        rows.append({**bridge_fields(design.bridge), **fields, **price_fields(fields, pricing)})
    cheapest_first = [rows.index(row) for row in by_cost(rows)]  # indexes of `designs` and `rows` alike
    with_passing_details = [index for index in cheapest_first if not designs[index].failures]
    best = with_passing_details[0] if with_passing_details else cheapest_first[0]
    return designs[best], rows[best]


def _girder_warnings(design: Design, row: PricedBridge, max_depth_in: float | None) -> list[str]:
    """The warnings for a girder that was named, and that fails or is too deep."""
    warnings = []
    if not design.passes:
        warnings.append(f"{row['shape']} FAILS: {row['governing_label']}, at a ratio of {row['ratio']:.3f}.")
    if max_depth_in and row["depth_in"] > max_depth_in:
        warnings.append(f"{row['shape']} is {row['depth_in']:g} in deep, over the limit of {max_depth_in:g} in.")
    return warnings


def _girder_notes(design: Design, row: PricedBridge) -> list[str]:
    """The notes on a girder that bear on its price."""
    notes = marked_notes(design)
    if row["takeoff"]["make"] == "rolled" and row["longest_span_ft"] > _LONG_FOR_ROLLED_FT:
        notes.append("On so long a span a plate girder may cost less: find one with `compare`, and give it as --shape.")
    if row.get("outside_quote"):
        notes.append("The steel’s price is extrapolated: this beam or job is outside those quoted or bid.")
    return notes


def _no_estimate(heading: _Heading, blocked: Blocker, about_vehicles: list[str]) -> NoEstimate:
    return {
        **heading,
        "shape": None,
        "total_usd": None,
        "break_even_usd_per_lb": None,
        "passes": False,
        "items": [],
        "precast": {"total_usd": None},
        "blocked": blocked,
        "warnings": [*about_vehicles, blocked_text(blocked)],
        **provenance(about_vehicles),
    }


def _write_report(catalog: Catalog, result: EstimateResult, path: Path) -> None:
    """Writes a workbook, a PDF or a web page, as the path's ending says."""
    ending = path.suffix.lower()
    if ending == ".xlsx":
        from spanbook.publish.workbooks.estimate import estimate_workbook

        replace_file(path, estimate_workbook(result))
    else:
        from spanbook.publish import reports

        replace_file(path, reports.estimate(sources(catalog), result, ending == ".pdf"))


def estimate(request: EstimateRequest) -> EstimateResult | NoEstimate:
    """Prices the superstructure on the girder that is named, or else on the cheapest of the lightest that pass."""
    catalog = Catalog(request.folder)
    bridge, pricing = bridge_and_pricing(catalog, request.bridge, request.pricing)
    max_depth_in = depth_limit_in(request.max_depth)
    if request.report is not None and request.report.suffix.lower() not in _REPORT_ENDINGS:
        raise InputError(f"report: '{request.report}' must end in .pdf, .html or .xlsx")
    estimator = load_estimator(catalog, pricing)
    shapes = load_shapes(catalog)
    search = Search(max_depth_in=max_depth_in)
    heading: _Heading = {"bridge": bridge_report(bridge), "month": pricing.month, "price": price_report(pricing)}
    about_vehicles = vehicle_warnings(bridge.rules)

    designs = _candidates(bridge, request.shape, shapes, search)
    if not designs:
        return _no_estimate(heading, blocker(bridge, shapes, search), about_vehicles)
    design, row = _cheapest(designs, pricing)
    girders = design.evaluation.girders
    pieces: Pieces = {
        position: piece_table(design.bridge, girders.on(position), design.row) for position in ("exterior", "interior")
    }
    priced = superstructure(row, bridge.rules, pricing, estimator, pieces)

    result: EstimateResult = {
        **heading,
        "passes": design.passes,
        **priced,
        "findings": verdicts.findings(priced, pricing.price.usd_per_lb),
        "notes": verdicts.notes(priced) + _girder_notes(design, row),
        "warnings": [
            *about_vehicles,
            *_girder_warnings(design, row, max_depth_in),
            *verdicts.cautions(priced, pricing.fitted is not None, max_depth_in),
            *design.failures,
            *pricing.warnings,
        ],
        "blocked": None,
        **provenance(about_vehicles),
    }
    if request.report is not None:
        _write_report(catalog, result, request.report)
    return result
