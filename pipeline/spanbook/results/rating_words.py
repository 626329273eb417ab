"""A load rating in words: its figures as they are printed, its findings, and what it assumed and left out."""

import math

from spanbook.aashto import rating as manual
from spanbook.design.checks.composite_flexure import NONCOMPACT
from spanbook.design.checks.open_joint import can_open
from spanbook.design.rating.factors import Rating
from spanbook.design.rating.loadings import has_long_span
from spanbook.results.report_types import VehicleRating

_DESIGN_LEVELS = 2  # inventory and operating, which are the first rows


def factor_text(factor: float | None) -> str:
    """A rating factor to two places, or a dash for none. A factor just under 1 never reads 1.00."""
    if factor is None:
        return "–"
    if factor < 0:
        return "< 0"
    if factor < 1:
        return f"{min(factor, 0.99):.2f}"
    return f"{factor:.2f}"


def tons_text(tons: float) -> str:
    """A weight rounded down to a tenth of a ton."""
    return f"{math.floor(10 * tons + 1e-9) / 10:.1f}"


def _no_posting(legal: list[VehicleRating]) -> str:
    worst = min(legal, key=lambda row: row["factor"])
    words = f"No posting is needed: the least legal factor is {factor_text(worst['factor'])}, for {worst['vehicle']}"
    if worst["factor"] < 1:  # only a notional truck can be under 1 and need no posting
        words += ", which only screens for other trucks"
    return f"{words}."


def _posting(rows: list[VehicleRating]) -> list[str]:
    """Whether the bridge must be posted or closed, and for which legal trucks."""
    legal = [row for row in rows if row["level"] == "legal"]
    if any(row["factor"] <= 0 for row in rows):
        return ["CLOSED to all trucks: permanent load alone uses up a resistance."]
    if not legal:
        return ["No posting is worked out: catalog/rating has no legal truck."]
    posted_tons = {row["vehicle"]: int(row["posting_tons"]) for row in legal if row["posting_tons"] is not None}
    if not posted_tons:
        return [_no_posting(legal)]

    limits = [f"{vehicle} at {tons} tons" for vehicle, tons in posted_tons.items() if tons > 0]
    barred = [vehicle for vehicle, tons in posted_tons.items() if tons == 0]
    if not limits and all(row["factor"] < 1 for row in legal):
        return ["CLOSED to every legal truck."]
    sentences = []
    if limits:
        sentences.append(f"POSTING NEEDED: {', '.join(limits)}.")
    if barred:
        sentences.append(f"CLOSED to {', '.join(barred)}.")
    return sentences


def findings(rating: Rating, rows: list[VehicleRating], color: str | None) -> list[str]:
    """What the rating means: the overload color, any posting, and any limit on emergency vehicles."""
    tons = {row["vehicle"]: f"{tons_text(row['tons'])} tons" for row in rows}
    if color:
        trucks = [f"{truck} {tons[truck]}, {truck_color}" for truck, truck_color in rating.colors_by_truck(0).items()]
        sentences = [f"Overload color: {color.upper()} ({'; '.join(trucks)})."]
    else:
        sentences = ["No overload color: no truck has colour_tons."]
    sentences += _posting(rows)
    limited = [row["vehicle"] for row in rows if row["level"] == "emergency" and 0 < row["factor"] < 1]
    if limited:
        limits = ", ".join(f"{vehicle} to {tons[vehicle]}" for vehicle in limited)
        sentences.append(f"Emergency vehicles are limited: {limits}.")
    return sentences


def _wearing_surface(rating: Rating, wearing_surface_psf: float | None) -> str:
    rules = rating.rules
    if wearing_surface_psf is None:
        words = f"{rating.designed.bridge.assumptions.loads.on_each_girder.dw_plf:g} lb/ft on each girder"
    else:
        words = f"{wearing_surface_psf:g} psf"
    if rules.wearing_surface_psf is None:
        words += ", as designed"
    if rules.wearing_surface_measured:
        words += ", measured"
    return f"{words}; load factor {rules.dw_factor:.2f}"


def _condition_and_system(rating: Rating) -> str:
    rules = rating.rules
    words = f"{rules.condition_factor:.2f} and {rules.system_factor:.2f}; together {rules.resistance_factor:.3f}"
    if rules.condition_factor * rules.system_factor < rules.resistance_factor:
        words += ", the least that the Manual takes"
    return words


def _trucks_a_day(rating: Rating) -> str:
    words = f"{rating.adtt:,.0f} in one direction"
    if rating.rules.adtt is None:
        in_one_lane = rating.designed.bridge.assumptions.traffic.adtt_single_lane
        share = manual.LEAST_SHARE_IN_ONE_LANE
        words += f": the design’s {in_one_lane:,.0f} in one lane over {share:.2f}, the safest share"
    return words


def conditions(rating: Rating, wearing_surface_psf: float | None) -> list[tuple[str, str]]:
    """The wearing surface, condition and traffic that the bridge is rated with, as (label, words)."""
    return [
        ("Wearing surface", _wearing_surface(rating, wearing_surface_psf)),
        ("Condition, system", _condition_and_system(rating)),
        ("Trucks a day", _trucks_a_day(rating)),
    ]


def _lane_load_notes(rating: Rating) -> list[str]:
    """Where a lane load is added to the trucks: over piers, and on a long span."""
    bridge = rating.designed.bridge
    lane_type_trucks = " and ".join(
        loading.vehicle.name for loading in rating.loadings if loading.truck and loading.truck.lane_type
    )
    sentences = []
    if bridge.has_piers:
        words = "For negative moment, permits add 0.2 klf"
        if lane_type_trucks:
            words += f", and {lane_type_trucks} also runs as two at 75%, 30 ft apart, with 0.2 klf"
        sentences.append(f"{words}.")
    if has_long_span(bridge):
        words = f"A span is over {manual.LONG_SPAN_FT:g} ft, so permits add 0.2 klf for every effect"
        if lane_type_trucks:
            words += f", and {lane_type_trucks} also runs at 75% with it"
        sentences.append(f"{words}.")
    return sentences


def notes(rating: Rating, rows: list[VehicleRating]) -> list[str]:
    """What is second-hand in the rating, and how its trucks are applied."""
    design_loading = rating.loadings[0]
    design_vehicle = design_loading.vehicle.name
    first_hand = [design_vehicle, *(row["vehicle"] for row in rows[_DESIGN_LEVELS:] if not row["second_hand"])]
    sentences = [
        f"Second-hand: every truck but {', '.join(first_hand)}; the legal, emergency and permit load "
        "factors; the posting formula; and the colors, where the more severe truck is taken. Confirm them against "
        "the Manual for Bridge Evaluation and CDOT’s Bridge Rating Manual.",
        f"Every truck has impact and the design’s distribution factors. {design_vehicle}’s tons are its factor "
        f"times its {design_loading.tons:g} ton truck. Tons are rounded down.",
        *_lane_load_notes(rating),
    ]
    if rating.rates_pier:
        sentences.append(
            "The pier keeps the design’s bars, which are sized to just pass. It is rated by statics, which no "
            "published example confirms."
        )
    return sentences


def not_rated(rating: Rating) -> list[str]:
    """The parts and limit states of this bridge that the rating leaves out."""
    bridge = rating.designed.bridge
    left_out = ["fatigue, studs, bearings, splices, the deck and the substructure", "section loss"]
    if bridge.made_continuous and not rating.rates_pier:
        left_out.append("the pier connection, which the assumptions omit")
    if can_open(rating.lines[0]):
        left_out.append("the spans with a pier’s joint open")
    if any(rated.check.rule in NONCOMPACT.values() for rated in rating.rated):
        left_out.append("deck stress over a noncompact section")
    if bridge.girder != "both":
        left_out.append(f"any girder but the {bridge.girder} one")
    return left_out
