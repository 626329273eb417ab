"""What an estimate shows, in sentences, with no more digits than it deserves."""

from statistics import median

from spanbook.base.quantities import about
from spanbook.results.untyped import Report

_ODD_LOT = 2  # a quantity this many times beyond every bid that prices it
LEFT_OUT = (
    "Neither total has asphalt, joints, approach slabs, substructure, mobilization, traffic control, design or upkeep, "
    "unless listed. A lighter or shallower superstructure can save on foundations, cranes and approaches."
)


def _usd(usd: float) -> str:
    return f"${about(usd / 1e6).removesuffix('0' * (usd < 9.95e6))} million" if usd >= 995_000 else f"${about(usd)}"


def _per_lb(usd_per_lb: float) -> str:
    return f"${about(usd_per_lb)}"


def total_label(own: Report) -> str:
    count = len(own["unpriced"])
    return "Total" if own["complete"] else f"Incomplete: {count} item{'s' * (count != 1)} unpriced"


def _is_close(result: Report) -> bool:
    low, high = result["total_low_usd"], result["total_high_usd"]
    return low is not None and low <= result["precast"]["total_usd"] <= high


def _verdict(result: Report) -> str:
    precast = result["precast"]
    if precast["shape"] is None:
        return "There is no precast benchmark: no listed girder is deep enough for this span."
    if result["cheaper"] is None:
        return "Steel and precast cannot be compared, because items are unpriced."
    less, more = sorted([result["total_usd"], precast["total_usd"]])
    if more - less < 0.005 * more:
        return "Steel and precast cost about the same."
    share = f"{(more - less) / more:.0%} of the {'steel' if result['cheaper'] == 'precast' else 'precast'} total"
    share += "" if result["complete"] else ", counting priced items only"
    return f"{result['cheaper'].capitalize()} is cheaper, by about {_usd(more - less)} ({share})."


def _break_even(result: Report, mill_usd_per_lb: float) -> str:
    even, mill = result["break_even_usd_per_lb"], result["break_even_mill_usd_per_lb"]
    if even <= 0:
        return "Precast would be cheaper even if the steel were free."
    words = (
        f"They break even with steel at about {_per_lb(even)}/lb in place (furnished and erected), against "
        f"${result['items'][0]['unit_usd']:,.2f} estimated. "
    )
    if mill is None:
        return (
            words + f"The mill price, now ${mill_usd_per_lb:.3f}/lb, could not do that alone even by falling to zero."
        )
    return (
        words + f"By itself, the mill price would have to go from ${mill_usd_per_lb:.3f} to about {_per_lb(mill)}/lb."
    )


def findings(result: Report, mill_usd_per_lb: float) -> list[str]:
    """The verdict comes first."""
    found = [_verdict(result)]
    if result["total_low_usd"] is not None and result["complete"]:
        low, high = _usd(result["total_low_usd"]), _usd(result["total_high_usd"])
        found.append(f"Over the 80% range of steel bids, the steel superstructure costs {low} to {high}.")
        if result["cheaper"]:
            close = "within that range, so bids could go either way"
            found[-1] += f" The precast total lies {close if _is_close(result) else 'outside that range'}."
    if result["cheaper"]:
        found.append(_break_even(result, mill_usd_per_lb))
    return found


def cautions(result: Report, from_bids: bool, max_depth_in: float | None) -> list[str]:
    precast = result["precast"]
    found = []
    if unpriced := list(dict.fromkeys(result["unpriced"] + precast["unpriced"])):
        found.append(
            f"Unpriced, and in no total: {'; '.join(unpriced)}. Import bids, or give a price in catalog/pay-items "
            "(for steel, in catalog/costs)."
        )
    if result["cheaper"] and not from_bids:
        found.append(
            "The steel is priced from quotes and the precast from awarded bids, which include a contractor’s margin. "
            "That favours steel; do not choose a material from it."
        )
    if precast["shape"] and max_depth_in and precast["girder_depth_in"] > max_depth_in:
        found.append(f"The {precast['shape']} is deeper than the {max_depth_in:g} in allowed to the steel.")
    return found


def notes(result: Report) -> list[str]:
    precast, found = result["precast"], []
    if precast["shape"]:
        found.append(
            f"The precast is a benchmark, not a design: the shallowest girder that makes a depth of "
            f"{precast['depth_ratio']:.3f} of the longest span, at most {precast['most_spacing_ft']:g} ft apart. "
            "It has the steel’s slab, rails and any pier bars, at the same unit prices."
        )
        if change_usd := precast["own_slab_usd"]:
            found.append(
                f"The usual slab for the precast’s own spacing, {precast['own_slab_in']:g} in, would "
                f"{'cost' if change_usd > 0 else 'save'} it about {_usd(abs(change_usd))}{' more' * (change_usd > 0)}."
            )
        if girders_usd := precast["items"][0]["usd"]:
            bids = [each["now_usd"] for each in precast["items"][0]["bids"]]
            spread = (
                f" The bids that price them run from {_usd(min(bids))} to {_usd(max(bids))} a foot."
                if len(bids) > 1
                else ""
            )
            found.append(f"Each line of precast girders costs about {_usd(girders_usd / precast['girders'])}.{spread}")
    for item in {item["item"]: item for item in precast["items"] + result["items"][1:]}.values():
        lots = [bid["quantity"] for bid in item["bids"]]
        if lots and item["quantity"] < min(lots) / _ODD_LOT:
            found.append(f"{item['item']}: this lot is far smaller than any that prices it, and may cost more.")
    if result["bearings_in_steel"]:
        found.append("The fabricator’s quote includes the steel’s bearings, so they are not listed again.")
    return [*found, LEFT_OUT]


def book_findings(results: list[Report]) -> list[str]:
    """For bridges that can all be compared. The verdict comes first."""
    count, wins = len(results), sum(each["cheaper"] == "precast" for each in results)
    winner, won = ("Precast", wins) if 2 * wins >= count else ("Steel", count - wins)
    other = "steel" if winner == "Precast" else "precast"
    bridges = "this bridge" if count == 1 else f"{'all' if won == count else f'{won} of'} these {count} bridges"
    gaps = [(each["total_usd"] - each["precast"]["total_usd"]) / each["deck_ft2"] for each in results]

    def gap(usd_psf: float) -> str:
        return f"${abs(usd_psf):.0f}/ft² {'more' if usd_psf >= 0 else 'less'}"

    def run(values: list[float]) -> str:
        return " to ".join(dict.fromkeys(_per_lb(max(pick(values), 0)) for pick in (min, max)))

    least, most = (results[gaps.index(pick(gaps))]["spans_ft"] for pick in (min, max))
    extremes = f"from {gap(min(gaps))} ({least} ft) to {gap(max(gaps))} ({most} ft)" if count > 1 else gap(gaps[0])
    weight = median(1 - each["weight_kip"] / each["precast"]["weight_kip"] for each in results)
    depth_in = median(each["precast"]["depth_in"] - each["depth_in"] for each in results)
    depth = f"{abs(depth_in):.0f} in {'shallower' if depth_in > 0 else 'deeper'}" if round(depth_in) else "as deep"
    turned = sum(
        (gap_usd > 0) != (gap_usd > each["precast"]["own_slab_usd"] / each["deck_ft2"])
        for gap_usd, each in zip(gaps, results, strict=True)
    )
    own_slab = f"Sizing the precast’s slab for its own spacing would reverse the result for {turned} of them."
    return [
        f"{winner} is cheaper for {bridges}{f', and {other} for {count - won}' * (won < count)}.",
        f"Steel costs {extremes}. For {sum(map(_is_close, results))} of the {count}, the precast total lies within the "
        "steel’s 80% range, so that bids could go either way.",
        f"They break even with steel at {run([each['break_even_usd_per_lb'] for each in results])}/lb in place, "
        f"against {run([each['items'][0]['unit_usd'] for each in results])} estimated.",
        f"The steel superstructure is typically {abs(weight):.0%} {'lighter' if weight > 0 else 'heavier'} and "
        f"{depth}.",
        *[own_slab] * bool(turned),
    ]
