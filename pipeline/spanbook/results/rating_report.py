"""One bridge's load rating as plain values, which the terminal, the JSON and the report all print."""

import math
from typing import Any

from spanbook.aashto import rating as manual
from spanbook.base.arrays import item_at
from spanbook.design.checks.composite_flexure import NONCOMPACT
from spanbook.design.checks.open_joint import can_open
from spanbook.design.rating.factors import Rated, Rating
from spanbook.design.rating.loadings import Loading, has_long_span
from spanbook.design.rating.working import working

Row = dict[str, Any]
_GROUPS = {"strength": "flexure", "shear": "shear", "service": "service", "connection": "pier"}


def factor_text(factor: float | None) -> str:
    """A factor just under 1 never reads 1.00."""
    if factor is None or factor < 0:
        return "–" if factor is None else "< 0"
    return f"{min(factor, 0.99) if factor < 1 else factor:.2f}"


def _tons_text(tons: float) -> str:
    return f"{math.floor(10 * tons + 1e-9) / 10:.1f}"


def _least_by(names: list[str], factors: list[float]) -> dict[str, float]:
    pairs = [(name, factor) for name, factor in zip(names, factors, strict=True) if factor < math.inf]
    return {name: min(factor for other, factor in pairs if other == name) for name, _ in pairs}


def _row(rated: list[Rated], loading: Loading, layer: int) -> Row:
    factors, truck = [item_at(each.least, layer, 0) for each in rated], loading.truck
    factor = min(factors)
    # A tie goes to the first by name, as in `check`.
    tied = (each for each, own in zip(rated, factors, strict=True) if own == factor)
    record = working(min(tied, key=lambda each: (each.check.rule.id, each.check.girder)), loading, layer, 0)
    posted = loading.level == "legal" and truck is not None and not truck.notional
    return {
        "vehicle": loading.vehicle.name,
        "level": loading.level,
        "factor": factor,
        "tons": max(factor, 0.0) * loading.tons,
        "governing": record.id,
        "governing_label": record.label,
        "girder": record.girder,
        "x_ft": record.x_ft,
        "posting_tons": manual.posting_tons(factor, loading.tons) if posted else None,
        "kind": truck.kind if truck else "design",
        "weight_tons": loading.tons,
        "strength_load_factor": loading.strength_factor,
        "service_load_factor": loading.service_factor,
        "by_limit_state": _least_by([_GROUPS[each.check.rule.limit_state] for each in rated], factors),
        "by_girder": _least_by([each.check.girder for each in rated], factors),
        "sets_colour": bool(truck and truck.colour_tons),
        "second_hand": bool(truck and truck.second_hand),
        "axles_kip": list(truck.train.axles_kip) if truck else None,
        "spacings_ft": [list(gap) for gap in truck.train.spacings_ft] if truck else None,
        "working": vars(record),
    }


def _posting(rows: list[Row]) -> list[str]:
    legal = [row for row in rows if row["level"] == "legal"]
    if any(row["factor"] <= 0 for row in rows):
        return ["CLOSED to all trucks: permanent load alone uses up a resistance."]
    if not legal:
        return ["No posting is worked out: catalog/rating has no legal truck."]
    posted = {row["vehicle"]: int(row["posting_tons"]) for row in legal if row["posting_tons"] is not None}
    limits = ", ".join(f"{name} at {tons} tons" for name, tons in posted.items() if tons)
    barred = ", ".join(name for name, tons in posted.items() if not tons)
    if barred and not limits and all(row["factor"] < 1 for row in legal):
        barred = "every legal truck"
    found = [f"POSTING NEEDED: {limits}."] * bool(limits) + [f"CLOSED to {barred}."] * bool(barred)
    worst = min(legal, key=lambda row: row["factor"])
    lowest = f"{factor_text(worst['factor'])}, for {worst['vehicle']}"
    notional = ", which only screens for other trucks" * (worst["factor"] < 1)
    return found or [f"No posting is needed: the least legal factor is {lowest}{notional}."]


def _findings(rating: Rating, rows: list[Row], colour: str | None) -> list[str]:
    tons = {row["vehicle"]: f"{_tons_text(row['tons'])} tons" for row in rows}
    each = "; ".join(f"{name} {tons[name]}, {own}" for name, own in rating.colours_by_truck(0).items())
    short = [row["vehicle"] for row in rows if row["level"] == "emergency" and 0 < row["factor"] < 1]
    return [
        f"Overload colour: {colour.upper()} ({each})." if colour else "No overload colour: no truck has colour_tons.",
        *_posting(rows),
        *[f"Emergency vehicles are limited: {', '.join(f'{name} to {tons[name]}' for name in short)}."] * bool(short),
    ]


def _inputs(rating: Rating) -> Row:
    rules, loads = rating.rules, rating.designed.bridge.assumptions.loads
    designed_psf = loads.wearing_surface_psf if loads.on_each_girder.dw_plf is None else None
    return rules.model_dump() | {
        "wearing_surface_psf": designed_psf if rules.wearing_surface_psf is None else rules.wearing_surface_psf,
        "wearing_surface_load_factor": rules.dw_factor,
        "condition_and_system_factor": rules.resistance_factor,
        "adtt": rating.adtt,
        "dw_klf": {line.position: item_at(line.loads.dw_klf, 0, 0) for line in rating.lines},
    }


def _conditions(rating: Rating, inputs: Row) -> list[tuple[str, str]]:
    rules, owner, psf = rating.rules, rating.designed.bridge.assumptions, inputs["wearing_surface_psf"]
    surface = f"{owner.loads.on_each_girder.dw_plf:g} lb/ft on each girder" if psf is None else f"{psf:g} psf"
    surface += ", as designed" * (rules.wearing_surface_psf is None) + ", measured" * rules.wearing_surface_measured
    floor = ", the least that the Manual takes" * (
        rules.condition_factor * rules.system_factor < rules.resistance_factor
    )
    both = f"{rules.condition_factor:.2f} and {rules.system_factor:.2f}"
    derived = (
        f": the design’s {owner.traffic.adtt_single_lane:,.0f} in one lane over {manual.LEAST_SHARE_IN_ONE_LANE:.2f}, "
        "the safest share"
    )
    return [
        ("Wearing surface", f"{surface}; load factor {rules.dw_factor:.2f}"),
        ("Condition, system", f"{both}; together {rules.resistance_factor:.3f}{floor}"),
        ("Trucks a day", f"{rating.adtt:,.0f} in one direction{derived * (rules.adtt is None)}"),
    ]


def _notes(rating: Rating, rows: list[Row]) -> list[str]:
    bridge, design = rating.designed.bridge, rating.loadings[0]
    paired = " and ".join(each.vehicle.name for each in rating.loadings if each.truck and each.truck.lane_type)
    own = [row["vehicle"] for row in rows[2:] if not row["second_hand"]]
    notes = [
        f"Second-hand: every truck but {', '.join([design.vehicle.name, *own])}; the legal, emergency and permit load "
        "factors; the posting formula; and the colours, where the more severe truck is taken. Confirm them against "
        "the Manual for Bridge Evaluation and CDOT’s Bridge Rating Manual.",
        f"Every truck has impact and the design’s distribution factors. {design.vehicle.name}’s tons are its factor "
        f"times its {design.tons:g} ton truck. Tons are rounded down.",
    ]
    if bridge.has_piers:
        pairs = f", and {paired} also runs as two at 75%, 30 ft apart, with 0.2 klf" * bool(paired)
        notes.append(f"For negative moment, permits add 0.2 klf{pairs}.")
    if has_long_span(bridge):
        one = f", and {paired} also runs at 75% with it" * bool(paired)
        notes.append(f"A span is over {manual.LONG_SPAN_FT:g} ft, so permits add 0.2 klf for every effect{one}.")
    if rating.rates_pier:
        notes.append(
            "The pier keeps the design’s bars, which are sized to just pass. It is rated by statics, which no "
            "published example confirms."
        )
    return notes


def _not_rated(rating: Rating) -> list[str]:
    bridge = rating.designed.bridge
    noncompact = any(each.check.rule in NONCOMPACT.values() for each in rating.rated)
    return [
        *["fatigue, studs, bearings, splices, the deck and the substructure", "section loss"],
        *["the pier connection, which the assumptions omit"] * (bridge.made_continuous and not rating.rates_pier),
        *["the spans with a pier’s joint open"] * can_open(rating.lines[0]),
        *["deck stress over a noncompact section"] * noncompact,
        *[f"any girder but the {bridge.girder} one"] * (bridge.girder != "both"),
    ]


def rating_report(rating: Rating) -> dict[str, Any]:
    """Of its first candidate."""
    rows = [_row(rating.rated, loading, layer) for layer, loading in enumerate(rating.loadings)]
    colour, inputs = rating.headline(0).colour, _inputs(rating)
    return {
        "colour": colour,
        "needs_posting": any(row["posting_tons"] is not None for row in rows),
        "findings": _findings(rating, rows, colour),
        "ratings": rows,
        "inputs": inputs,
        "conditions": _conditions(rating, inputs),
        "notes": _notes(rating, rows),
        "not_rated": _not_rated(rating),
    }


def printed(row: Row) -> dict[str, str]:
    """A row's figures as the terminal and the summary sheet show them."""
    posting = row["posting_tons"]
    return {
        "level": "legal, SHV" if row["kind"] == "shv" else row["level"],
        "factor": factor_text(row["factor"]),
        "tons": _tons_text(row["tons"]),
        "posting": "" if posting is None else str(int(posting) or "closed"),
        **{group: factor_text(row["by_limit_state"].get(group)) for group in _GROUPS.values()},
        **{girder: factor_text(factor) for girder, factor in row["by_girder"].items()},
    }
