"""What an estimate shows, in sentences, with no more digits than it deserves."""

from statistics import median

from spanbook.base.quantities import about
from spanbook.results.superstructure_types import Precast, Superstructure, Totals
from spanbook.results.superstructures import benchmark_of, girders_item, known

LEFT_OUT = (
    "Neither total has asphalt, joints, approach slabs, substructure, mobilization, traffic control, design or upkeep, "
    "unless listed. A lighter or shallower superstructure can save on foundations, cranes and approaches."
)
_ABOUT_THE_SAME = 0.005  # totals that differ by less than this share of the greater
_SMALL_LOT = 0.5  # a quantity under this share of the smallest bid that prices it
# To two figures, amounts above these round up to one million and to ten million.
_ONE_MILLION_FROM_USD = 995_000
_TEN_MILLION_FROM_USD = 9_950_000


def _usd(usd: float) -> str:
    """An amount to two figures, such as "$140,000" or "$1.2 million"."""
    if usd <= _ONE_MILLION_FROM_USD:
        return f"${about(usd)}"
    millions = about(usd / 1e6)
    if usd <= _TEN_MILLION_FROM_USD:
        millions = millions.removesuffix("0")  # `about` writes 1.2 as if it had cents
    return f"${millions} million"


def total_label(alternative: Totals) -> str:
    """The words beside an alternative's total, which say so if it leaves items out."""
    if alternative["complete"]:
        return "Total"
    count = len(alternative["unpriced"])
    return "Incomplete: 1 item unpriced" if count == 1 else f"Incomplete: {count} items unpriced"


def _could_go_either_way(result: Superstructure) -> bool:
    """Whether the precast total lies within the steel's 80% range."""
    if result["total_low_usd"] is None:
        return False
    return result["total_low_usd"] <= known(result["precast"]["total_usd"]) <= known(result["total_high_usd"])


def _verdict(result: Superstructure) -> str:
    precast = result["precast"]
    if precast["shape"] is None:
        return "There is no precast benchmark: no listed girder is deep enough for this span."
    if result["cheaper"] is None:
        return "Steel and precast cannot be compared, because items are unpriced."
    lesser_usd, greater_usd = sorted([known(result["total_usd"]), known(precast["total_usd"])])
    saving_usd = greater_usd - lesser_usd
    if saving_usd < _ABOUT_THE_SAME * greater_usd:
        return "Steel and precast cost about the same."
    costlier = "steel" if result["cheaper"] == "precast" else "precast"
    share = f"{saving_usd / greater_usd:.0%} of the {costlier} total"
    if not result["complete"]:
        share += ", counting priced items only"
    return f"{result['cheaper'].capitalize()} is cheaper, by about {_usd(saving_usd)} ({share})."


def _range_finding(result: Superstructure) -> str:
    low = _usd(known(result["total_low_usd"]))
    high = _usd(known(result["total_high_usd"]))
    finding = f"Over the 80% range of steel bids, the steel superstructure costs {low} to {high}."
    if result["cheaper"] is None:
        return finding
    if _could_go_either_way(result):
        return f"{finding} The precast total lies within that range, so bids could go either way."
    return f"{finding} The precast total lies outside that range."


def _break_even_finding(result: Superstructure, mill_usd_per_lb: float) -> str:
    even_usd_per_lb = known(result["break_even_usd_per_lb"])
    if even_usd_per_lb <= 0:
        return "Precast would be cheaper even if the steel were free."
    in_place = (
        f"They break even with steel at about ${about(even_usd_per_lb)}/lb in place (furnished and erected), against "
        f"${girders_item(result)['unit_usd']:,.2f} estimated."
    )
    even_mill_usd_per_lb = result["break_even_mill_usd_per_lb"]
    now = f"${mill_usd_per_lb:.3f}"
    if even_mill_usd_per_lb is None:
        return f"{in_place} The mill price, now {now}/lb, could not do that alone even by falling to zero."
    return (
        f"{in_place} By itself, the mill price would have to go from {now} to about ${about(even_mill_usd_per_lb)}/lb."
    )


def findings(result: Superstructure, mill_usd_per_lb: float) -> list[str]:
    """What one estimate shows: the verdict, the steel's range, and the prices at which the two break even."""
    sentences = [_verdict(result)]
    if result["total_low_usd"] is not None and result["complete"]:
        sentences.append(_range_finding(result))
    if result["cheaper"]:
        sentences.append(_break_even_finding(result, mill_usd_per_lb))
    return sentences


def cautions(result: Superstructure, from_bids: bool, max_depth_in: float | None) -> list[str]:
    """Warnings about what makes an estimate's comparison unfair. `from_bids` is whether bids price the steel."""
    precast = result["precast"]
    sentences = []
    unpriced = list(dict.fromkeys(result["unpriced"] + precast["unpriced"]))
    if unpriced:
        sentences.append(
            f"Unpriced, and in no total: {'; '.join(unpriced)}. Import bids, or give a price in catalog/pay-items "
            "(for steel, in catalog/costs)."
        )
    if result["cheaper"] and not from_bids:
        sentences.append(
            "The steel is priced from quotes and the precast from awarded bids, which include a contractor’s margin. "
            "That favors steel; do not choose a material from it."
        )
    if precast["shape"] is not None and max_depth_in and precast["girder_depth_in"] > max_depth_in:
        sentences.append(f"The {precast['shape']} is deeper than the {max_depth_in:g} in allowed to the steel.")
    return sentences


def _precast_notes(precast: Precast) -> list[str]:
    """How the benchmark was picked, and what another slab or another line of girders would do to it."""
    sentences = [
        f"The precast is a benchmark, not a design: the shallowest girder that makes a depth of "
        f"{precast['depth_ratio']:.3f} of the longest span, at most {precast['most_spacing_ft']:g} ft apart. "
        "It has the steel’s slab, rails and any pier bars, at the same unit prices."
    ]
    slab_usd = precast["own_slab_usd"]
    if slab_usd:
        effect = f"cost it about {_usd(slab_usd)} more" if slab_usd > 0 else f"save it about {_usd(-slab_usd)}"
        sentences.append(
            f"The usual slab for the precast’s own spacing, {precast['own_slab_in']:g} in, would {effect}."
        )
    girders = girders_item(precast)
    if girders["usd"]:
        sentence = f"Each line of precast girders costs about {_usd(girders['usd'] / precast['girders'])}."
        bids_usd = [bid["now_usd"] for bid in girders["bids"]]
        if len(bids_usd) > 1:
            sentence += f" The bids that price them run from {_usd(min(bids_usd))} to {_usd(max(bids_usd))} a foot."
        sentences.append(sentence)
    return sentences


def _small_lot_notes(result: Superstructure) -> list[str]:
    """A note on each pay item that is far smaller than its bids. The steel's own price already allows for size."""
    steel_item = girders_item(result)
    items = result["precast"]["items"] + [item for item in result["items"] if item is not steel_item]
    sentences = []
    for name, item in {item["item"]: item for item in items}.items():  # once for an item that both have
        bid_quantities = [bid["quantity"] for bid in item["bids"]]
        if bid_quantities and item["quantity"] < _SMALL_LOT * min(bid_quantities):
            sentences.append(f"{name}: this lot is far smaller than any that prices it, and may cost more.")
    return sentences


def notes(result: Superstructure) -> list[str]:
    """The notes beneath one estimate, ending with what neither total has."""
    sentences = []
    precast = result["precast"]
    if precast["shape"] is not None:
        sentences += _precast_notes(precast)
    sentences += _small_lot_notes(result)
    if result["bearings_in_steel"]:
        sentences.append("The fabricator’s quote includes the steel’s bearings, so they are not listed again.")
    return [*sentences, LEFT_OUT]


def _steel_premium_usd_psf(result: Superstructure) -> float:
    """How much more the steel superstructure costs than the precast; negative where it costs less."""
    return (known(result["total_usd"]) - known(result["precast"]["total_usd"])) / result["deck_ft2"]


def _book_verdict(results: list[Superstructure]) -> str:
    """Which material is cheaper for most of the bridges. A tie names precast first."""
    count = len(results)
    precast_wins = sum(1 for result in results if result["cheaper"] == "precast")
    steel_wins = count - precast_wins
    winner, other = ("Precast", "steel") if precast_wins >= steel_wins else ("Steel", "precast")
    wins = max(precast_wins, steel_wins)
    if count == 1:
        return f"{winner} is cheaper for this bridge."
    if wins == count:
        return f"{winner} is cheaper for all these {count} bridges."
    return f"{winner} is cheaper for {wins} of these {count} bridges, and {other} for {count - wins}."


def _premium_words(result: Superstructure) -> str:
    premium_usd_psf = _steel_premium_usd_psf(result)
    return f"${abs(premium_usd_psf):.0f}/ft² {'more' if premium_usd_psf >= 0 else 'less'}"


def _book_costs(results: list[Superstructure]) -> str:
    least = min(results, key=_steel_premium_usd_psf)
    most = max(results, key=_steel_premium_usd_psf)
    if len(results) == 1:
        premiums = _premium_words(least)
    else:
        premiums = (
            f"from {_premium_words(least)} ({least['spans_ft']} ft) to {_premium_words(most)} ({most['spans_ft']} ft)"
        )
    close_count = sum(1 for result in results if _could_go_either_way(result))
    return (
        f"Steel costs {premiums}. For {close_count} of the {len(results)}, the precast total lies within the "
        "steel’s 80% range, so that bids could go either way."
    )


def _price_range(prices_usd_per_lb: list[float]) -> str:
    """The least and the greatest price, neither below zero; or one price, if they round alike."""
    least = f"${about(max(min(prices_usd_per_lb), 0))}"
    most = f"${about(max(max(prices_usd_per_lb), 0))}"
    return least if least == most else f"{least} to {most}"


def _book_break_even(results: list[Superstructure]) -> str:
    break_even = _price_range([known(result["break_even_usd_per_lb"]) for result in results])
    estimated = _price_range([known(girders_item(result)["unit_usd"]) for result in results])
    return f"They break even with steel at {break_even}/lb in place, against {estimated} estimated."


def _book_weight_and_depth(results: list[Superstructure]) -> str:
    lighter_share = median(1 - result["weight_kip"] / benchmark_of(result)["weight_kip"] for result in results)
    shallower_in = median(benchmark_of(result)["depth_in"] - result["depth_in"] for result in results)
    weight = f"{abs(lighter_share):.0%} {'lighter' if lighter_share > 0 else 'heavier'}"
    if round(shallower_in) == 0:
        depth = "as deep"
    else:
        depth = f"{abs(shallower_in):.0f} in {'shallower' if shallower_in > 0 else 'deeper'}"
    return f"The steel superstructure is typically {weight} and {depth}."


def _own_slab_reverses(result: Superstructure) -> bool:
    """Whether the other material would be cheaper if the precast had the usual slab for its own spacing."""
    premium_usd_psf = _steel_premium_usd_psf(result)
    own_slab_usd_psf = benchmark_of(result)["own_slab_usd"] / result["deck_ft2"]
    precast_is_cheaper = premium_usd_psf > 0
    precast_would_be_cheaper = premium_usd_psf > own_slab_usd_psf
    return precast_is_cheaper != precast_would_be_cheaper


def book_findings(results: list[Superstructure]) -> list[str]:
    """What a book's estimates show together, with the verdict first. Each must say which material is cheaper."""
    sentences = [
        _book_verdict(results),
        _book_costs(results),
        _book_break_even(results),
        _book_weight_and_depth(results),
    ]
    reversed_count = sum(1 for result in results if _own_slab_reverses(result))
    if reversed_count:
        sentences.append(
            f"Sizing the precast’s slab for its own spacing would reverse the result for {reversed_count} of them."
        )
    return sentences
