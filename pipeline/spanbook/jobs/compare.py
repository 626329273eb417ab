"""`compare`: the girder types side by side."""

from collections.abc import Callable, Iterator
from typing import Any

from spanbook.base.catalog import Catalog
from spanbook.base.errors import InputError
from spanbook.base.quantities import about
from spanbook.base.storage import replace_file
from spanbook.base.workers import Workers
from spanbook.costing.cost_items import CostItem
from spanbook.costing.estimate import Pricing
from spanbook.costing.pay_items.superstructure import BridgeDeck
from spanbook.costing.takeoff import Takeoff
from spanbook.design.bases import basis_named
from spanbook.design.model.bridge import Bridge
from spanbook.design.search.lightest import KINDS
from spanbook.jobs.estimate import load_estimator
from spanbook.jobs.girder_types import Sized, size_types
from spanbook.jobs.inputs import (
    bridge_and_pricing,
    depth_limit_in,
    price_report,
)
from spanbook.jobs.printing import is_pdf, sources
from spanbook.jobs.progress import ShareProgress, ignore_progress
from spanbook.jobs.provenance import vehicle_warnings, with_provenance
from spanbook.jobs.requests import (
    CompareRequest,
)
from spanbook.results.girder_report import bridge_report
from spanbook.results.untyped import Row
from spanbook.sections.shape_files import load_shapes


def _dollars(saving_usd: float, deck_ft2: float) -> str:
    size = f"about ${about(abs(saving_usd))} (${about(abs(saving_usd) / deck_ft2)}/ft²)"
    return f"saves {size}" if saving_usd >= 0 else f"costs {size} more"


def _in_dollars(made: Row, spliced: Row, bar_usd_per_lb: Callable[[float], float | None]) -> str:
    takeoff, other = Takeoff(**made["takeoff"]), Takeoff(**spliced["takeoff"])
    saving_usd = spliced["cost_usd"] - made["cost_usd"]
    words = f"It {_dollars(saving_usd, takeoff.deck_ft2)}"
    if CostItem.FIELD_SPLICES in spliced["assumed_items"]:
        words += (
            f", at an assumed ${spliced['cost_items_usd'][CostItem.FIELD_SPLICES] / other.field_splices:,.0f} a splice"
        )
    if CostItem.PIER_BARS in made["cost_items_usd"] or takeoff.pier_bars_lb == other.pier_bars_lb:
        return words + "."
    bars = f"deck bars at the piers, {takeoff.pier_bars_lb:,.0f} lb against {other.pier_bars_lb:,.0f} lb"
    if (usd_per_lb := bar_usd_per_lb(takeoff.pier_bars_lb)) is None:
        return f"{words}. That leaves out the {bars}, which have no price."
    saving_usd -= usd_per_lb * (takeoff.pier_bars_lb - other.pier_bars_lb)
    return (
        f"{words}, in steel alone. With the {bars} at ${usd_per_lb:.2f}/lb, "
        f"it {_dollars(saving_usd, takeoff.deck_ft2)}."
    )


def _against_splices(bridge: Bridge, made: Row, spliced: Row, bar_usd_per_lb: Callable[[float], float | None]) -> str:
    takeoff, other = Takeoff(**made["takeoff"]), Takeoff(**spliced["takeoff"])
    steel_lb, limit_ft = takeoff.steel_lb - other.steel_lb, bridge.assumptions.framing.shipping_limit_ft
    avoids = f" and avoids {other.field_splices} field splices" * bool(other.field_splices)
    words = [
        f"{KINDS[made['kind']]}s: simple-made-continuous takes {abs(steel_lb):,.0f} "
        f"lb {'more' if steel_lb > 0 else 'less'} steel than fully continuous construction{avoids}."
    ]
    if made["cost_usd_psf"] is not None and spliced["cost_usd_psf"] is not None:
        words.append(_in_dollars(made, spliced, bar_usd_per_lb))
    longest_ft = max(bridge.spans_ft)  # the limit is measured between centerlines
    if longest_ft > limit_ft:
        words.append(
            f"But its {longest_ft:g} ft pieces are over the {limit_ft:g} ft shipping limit, "
            "and any splices that they need are not counted."
        )
    return " ".join(words)


def _findings(catalog: Catalog, bridge: Bridge, pricing: Pricing, types: list[Row]) -> list[str]:
    def bar_usd_per_lb(pier_bars_lb: float) -> float | None:
        deck = BridgeDeck(bridge.spans_ft, bridge.width_ft, bridge.slab_in, bridge.rules.skew_deg, bridge.assumptions)
        return load_estimator(catalog, pricing).bar_price(deck, pier_bars_lb).unit_usd

    passing = {(row["kind"], row["construction"]): row for row in types if row["shape"] and row["composite"]}
    return [
        _against_splices(bridge, passing[kind, "simple-made-continuous"], passing[kind, "continuous"], bar_usd_per_lb)
        for kind in ("rolled", "plate")
        if (kind, "simple-made-continuous") in passing and (kind, "continuous") in passing
    ]


def _fairness_notes(bridge: Bridge, types: list[Row], dropped: list[Row]) -> Iterator[str]:
    if dropped:
        yield "Left out as no real option: " + "; ".join("{type} ({reason})".format(**row) for row in dropped) + "."
    passing = [row for row in types if row["shape"]]
    if len(set(bridge.spans_ft)) > 1 and any(row["construction"] == "simple-made-continuous" for row in passing):
        yield (
            "A girder made continuous has one section in every span here, so its shorter spans may be heavier than "
            "they need be. `spanbook optimize` chooses a rolled beam for each span."
        )
    if bridge.has_piers and not bridge.assumptions.method.pier_pieces_at:
        yield "The assumptions allow no pier pieces, so the fully continuous girders may be heavier than they need be."


def _notes_on_types(sized: list[Sized]) -> Iterator[str]:
    """Each once, naming its types unless it is true of all that pass."""
    passing = [(row["type"], notes) for row, notes in sized if row["shape"] and "reason" not in row]
    for note in dict.fromkeys(note for _, notes in passing for note in notes):
        types = [name for name, notes in passing if note in notes]
        yield note if len(types) == len(passing) else f"{note} ({'; '.join(types)}.)"


def compare(request: CompareRequest, workers: Workers, progress: ShareProgress = ignore_progress) -> dict[str, Any]:
    catalog = Catalog(request.folder)
    bridge, pricing = bridge_and_pricing(catalog, request.bridge, request.pricing)
    max_depth_in = depth_limit_in(request.max_depth)
    report = request.report
    if bridge.rules.basis == "cdot-2008":
        raise InputError("basis: cdot-2008 has only one girder type; compare under lrfd-2024 or lrfd-2007")
    as_pdf = report is not None and is_pdf(report)
    sized = size_types(bridge, load_shapes(catalog), pricing, max_depth_in, workers or Workers(), progress)
    types, dropped = [row for row, _ in sized if "reason" not in row], [row for row, _ in sized if "reason" in row]
    notes = [*_fairness_notes(bridge, types, dropped), *_notes_on_types(sized)]
    missing = {pricing.missing_rate(Takeoff(**row["takeoff"])) for row in types if row["shape"]}
    if rates := sorted(filter(None, missing)):
        notes.insert(
            0,
            "A type with no rate shows weight only. To price it, "
            f"add {', '.join(rates)} to the cost model's [other] table.",
        )
    result = {
        "bridge": bridge_report(bridge),
        "types": types,
        "dropped": dropped,
        "findings": _findings(catalog, bridge, pricing, types),
        "notes": notes,
        "price": price_report(pricing),
        "warnings": pricing.warnings,
        "not_checked": basis_named(bridge.rules.basis).not_checked(bridge.rules),
    }
    result = with_provenance(result, vehicle_warnings(bridge.rules))
    if report is not None:
        from spanbook.publish.descriptions import rate_lines
        from spanbook.publish.reports import comparison

        replace_file(report, comparison(sources(catalog), result, rate_lines(pricing.model), as_pdf))
    return result
