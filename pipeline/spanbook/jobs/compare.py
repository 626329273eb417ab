"""`compare`: the girder types side by side."""

from collections.abc import Iterator

from spanbook.base.catalog import Catalog
from spanbook.base.errors import InputError
from spanbook.base.storage import replace_file
from spanbook.base.workers import Workers
from spanbook.costing.estimate import Pricing
from spanbook.costing.takeoff import Takeoff
from spanbook.design.bases import basis_named
from spanbook.design.model.bridge import Bridge
from spanbook.jobs.girder_types import BlockedType, DroppedType, PassingType, Sized, passing_types, size_types
from spanbook.jobs.inputs import bridge_and_pricing, depth_limit_in
from spanbook.jobs.printing import is_pdf, sources
from spanbook.jobs.progress import ShareProgress, ignore_progress
from spanbook.jobs.provenance import Provenance, provenance, vehicle_warnings
from spanbook.jobs.requests import CompareRequest
from spanbook.jobs.splice_findings import splice_findings
from spanbook.results.girder_report import bridge_report
from spanbook.results.price_report import PriceReport, price_report
from spanbook.results.report_types import BridgeReport
from spanbook.sections.shape_files import load_shapes


class CompareResult(Provenance):
    """The result of `compare`."""

    bridge: BridgeReport
    types: list[PassingType | BlockedType]
    dropped: list[DroppedType]
    findings: list[str]  # on simple-made-continuous against field splices
    notes: list[str]
    price: PriceReport
    warnings: list[str]
    not_checked: list[str]


def _missing_rate_notes(passing: list[PassingType], pricing: Pricing) -> Iterator[str]:
    """Which rates the cost model lacks for the types that pass."""
    missing = {pricing.missing_rate(Takeoff(**row["takeoff"])) for row in passing}
    rates = sorted(rate for rate in missing if rate)
    if rates:
        yield (
            "A type with no rate shows weight only. To price it, "
            f"add {', '.join(rates)} to the cost model's [other] table."
        )


def _fairness_notes(bridge: Bridge, passing: list[PassingType], dropped: list[DroppedType]) -> Iterator[str]:
    """Which types are left out, and which may look heavier than they need be."""
    if dropped:
        reasons = "; ".join(f"{row['type']} ({row['reason']})" for row in dropped)
        yield f"Left out as no real option: {reasons}."
    has_unequal_spans = len(set(bridge.spans_ft)) > 1
    if has_unequal_spans and any(row["construction"] == "simple-made-continuous" for row in passing):
        yield (
            "A girder made continuous has one section in every span here, so its shorter spans may be heavier than "
            "they need be. `spanbook optimize` chooses a rolled beam for each span."
        )
    if bridge.has_piers and not bridge.assumptions.method.pier_pieces_at:
        yield "The assumptions allow no pier pieces, so the fully continuous girders may be heavier than they need be."


def _girder_notes(sized_types: list[Sized], passing_count: int) -> Iterator[str]:
    """The notes on the girders, each once. A note names its types, unless it is true of all that pass."""
    types_of_note: dict[str, list[str]] = {}
    for sized in sized_types:
        if sized.row is not None:
            for note in dict.fromkeys(sized.notes):
                types_of_note.setdefault(note, []).append(sized.row["type"])
    for note, names in types_of_note.items():
        if len(names) == passing_count:
            yield note
        else:
            yield f"{note} ({'; '.join(names)}.)"


def _comparison_report(catalog: Catalog, result: CompareResult, pricing: Pricing, as_pdf: bool) -> bytes:
    """The comparison with its charts, as a PDF or a web page."""
    from spanbook.publish.rate_descriptions import rate_lines
    from spanbook.publish.reports import comparison

    passing = passing_types(result["types"])
    return comparison(sources(catalog), result, passing, rate_lines(pricing.model), as_pdf)


def compare(request: CompareRequest, workers: Workers, progress: ShareProgress = ignore_progress) -> CompareResult:
    """Sizes and prices a girder of each type for one bridge."""
    catalog = Catalog(request.folder)
    bridge, pricing = bridge_and_pricing(catalog, request.bridge, request.pricing)
    max_depth_in = depth_limit_in(request.max_depth)
    if bridge.rules.basis == "cdot-2008":
        raise InputError("basis: cdot-2008 has only one girder type; compare under lrfd-2024 or lrfd-2007")
    as_pdf = request.report is not None and is_pdf(request.report)  # a bad ending is refused before the work

    sized_types = size_types(bridge, load_shapes(catalog), pricing, max_depth_in, workers, progress)
    types = [sized.row for sized in sized_types if sized.row is not None]
    dropped = [sized.dropped for sized in sized_types if sized.dropped is not None]
    passing = passing_types(types)
    about_vehicles = vehicle_warnings(bridge.rules)
    result: CompareResult = {
        "bridge": bridge_report(bridge),
        "types": types,
        "dropped": dropped,
        "findings": splice_findings(catalog, bridge, pricing, passing),
        "notes": [
            *_missing_rate_notes(passing, pricing),
            *_fairness_notes(bridge, passing, dropped),
            *_girder_notes(sized_types, len(passing)),
        ],
        "price": price_report(pricing),
        "warnings": [*about_vehicles, *pricing.warnings],
        "not_checked": basis_named(bridge.rules.basis).not_checked(bridge.rules),
        **provenance(about_vehicles),
    }
    if request.report is not None:
        replace_file(request.report, _comparison_report(catalog, result, pricing, as_pdf))
    return result
