"""A design's whole superstructure beside the precast benchmark, as plain values.

`estimate --json`, its reports and the book's chapter all print this one structure.
`superstructure_types` lists its keys.
"""

from dataclasses import replace
from typing import NamedTuple

from spanbook.costing.bids.bid import girder_kind
from spanbook.costing.cost_items import CostItem
from spanbook.costing.estimate import Pricing
from spanbook.costing.pay_items.precast import depth_ratio, lay_out, precast_girders
from spanbook.costing.pay_items.quantities import PayItemId, PayLine
from spanbook.costing.pay_items.superstructure import BridgeDeck, Estimator, Girders, steel_girders, weight_lb
from spanbook.costing.takeoff import Takeoff
from spanbook.design.details.described.sections import PieceDimensions
from spanbook.design.model.bridge import Rules, usual_slab_in
from spanbook.results.pay_item_fields import bid_fields, pay_item_fields
from spanbook.results.row_types import PricedBridge
from spanbook.results.rows import spans_of
from spanbook.results.superstructure_types import (
    Alternative,
    BenchmarkRules,
    BreakEven,
    BriefEstimate,
    BriefItem,
    BriefPrecast,
    NoPrecast,
    PayItem,
    Pieces,
    Precast,
    SteelAlternative,
    Superstructure,
    Totals,
)

_NEAREST_CONTRACTS = 5


class _Stretch(NamedTuple):
    """All the girder in a bridge that has one section."""

    length_ft: float
    depth_in: float
    top_flange_in: float  # its width
    haunch_in: float


def _deck(row: PricedBridge, rules: Rules) -> BridgeDeck:
    spans_ft = tuple(spans_of(row))
    pier_bars_ft = row["takeoff"]["pier_bars_ft"]
    return BridgeDeck(spans_ft, row["width_ft"], row["slab_in"], rules.skew_deg, rules.assumptions, pier_bars_ft)


def _main_stretch(row: PricedBridge, deck: BridgeDeck) -> _Stretch:
    """The main section taken throughout, for a book's row, which lists no pieces."""
    width_in = row["flange_width_in"]
    thickness_in = row["flange_thickness_in"]
    if "top_flange" in row:  # a welded girder's two flanges differ
        width_in, thickness_in = map(float, row["top_flange"].split(" x "))
    haunch_in = deck.assumptions.deck.haunch_in
    if deck.assumptions.deck.haunch_from == "web":
        haunch_in = max(haunch_in - thickness_in, 0.0)
    return _Stretch(row["girders"] * sum(deck.spans_ft), row["depth_in"], width_in, haunch_in)


def _stretches(row: PricedBridge, deck: BridgeDeck, pieces: Pieces) -> list[_Stretch]:
    if not pieces:
        return [_main_stretch(row, deck)]
    stretches = []
    for position, girder_lines in (("exterior", 2), ("interior", row["girders"] - 2)):
        for piece in pieces[position]:
            length_ft = girder_lines * (piece["to_ft"] - piece["from_ft"])
            stretches.append(
                _Stretch(length_ft, piece["depth_in"], piece["top_flange"]["width_in"], piece["haunch_in"])
            )
    return stretches


def _midspan_sections(pieces: Pieces, deck: BridgeDeck) -> dict[str, PieceDimensions]:
    """Each girder line's piece in the middle of the longest span."""
    longest_ft = max(deck.spans_ft)
    spans_before_ft = deck.spans_ft[: deck.spans_ft.index(longest_ft)]
    midspan_ft = sum(spans_before_ft) + longest_ft / 2
    return {
        position: next(piece for piece in line if piece["to_ft"] >= midspan_ft) for position, line in pieces.items()
    }


def _mean_haunch_in(stretches: list[_Stretch]) -> tuple[float, float]:
    """The haunches' mean height and mean width, whose product is their mean area."""
    length_ft = sum(stretch.length_ft for stretch in stretches)
    plan_area_ft_in = sum(stretch.length_ft * stretch.top_flange_in for stretch in stretches)
    volume_ft_in2 = sum(stretch.length_ft * stretch.top_flange_in * stretch.haunch_in for stretch in stretches)
    return round(volume_ft_in2 / plan_area_ft_in, 6), round(plan_area_ft_in / length_ft, 6)


def _girders_are_priced(lines: list[PayLine]) -> bool:
    return any(line.id is PayItemId.GIRDERS and line.usd is not None for line in lines)


def _alternative(deck: BridgeDeck, girders: Girders, estimator: Estimator, pier_bars_lb: float) -> Alternative:
    """The pay items, total and weight of the deck on these girders. Without a price for them there is no total."""
    lines = estimator.lines(deck, girders, pier_bars_lb)
    items = [pay_item_fields(line) for line in lines]
    unpriced = [item["item"] for item in items if item["usd"] is None]
    total_usd = None
    total_usd_psf = None
    if _girders_are_priced(lines):
        total_usd = sum(item["usd"] or 0 for item in items)
        total_usd_psf = round(total_usd / deck.area_ft2, 2)
    return {
        "girders": int(girders.count.value),
        "items": items,
        "total_usd": total_usd,
        "total_usd_psf": total_usd_psf,
        "complete": not unpriced,
        "unpriced": unpriced,
        "girder_weight_kip": round(girders.weight_lb / 1000, 1),
        "weight_kip": round(weight_lb(deck, girders) / 1000, 1),
    }


def girders_item(alternative: Totals) -> PayItem:
    """The pay item of an alternative's structural steel, or of its precast girders."""
    return alternative["items"][0]


def known(figure: float | None) -> float:
    """A figure that an estimate is sure to have, such as the totals of one that says which material is cheaper."""
    assert figure is not None
    return figure


def benchmark_of(result: Superstructure) -> Precast:
    """The precast benchmark of an estimate that is sure to have one."""
    precast = result["precast"]
    assert precast["shape"] is not None
    return precast


def _steel_girders(
    row: PricedBridge, stretches: list[_Stretch], rules: Rules, pricing: Pricing, estimator: Estimator
) -> Girders:
    """The steel girders as the estimator takes them, at the cost model's price."""
    steel_usd = None
    bearings_included = False
    if row["cost_usd_psf"] is not None:
        # Bars are their own pay item, whatever the cost model says of them.
        steel_usd = row["cost_usd"] - round(row["cost_items_usd"].get(CostItem.PIER_BARS, 0))
        if not pricing.fitted:
            bearings_included = pricing.model.fabrication.vendor in estimator.items.bearings.in_quotes_of
    haunch_in, top_flange_in = _mean_haunch_in(stretches)
    takeoff = Takeoff(**row["takeoff"])
    girders = steel_girders(_deck(row, rules), estimator.items, takeoff, haunch_in, top_flange_in, steel_usd)
    return replace(girders, bearings_included=bearings_included, continuous=rules.construction == "continuous")


def _with_steel_source(item: PayItem, row: PricedBridge, pricing: Pricing) -> PayItem:
    """The steel's pay item, saying where its price comes from: the cost model, and not the bids for that item."""
    if row["cost_usd_psf"] is None:
        return {**item, "source": "no rate", "assumed": False}
    assumed = any(cost_item != CostItem.PIER_BARS for cost_item in row["assumed_items"])
    market = pricing.fitted
    if market is None or not market.fit:
        return {**item, "source": pricing.model.title, "assumed": assumed}
    nearest = market.nearest(row["steel_lb"], girder_kind(row["takeoff"]["make"]), _NEAREST_CONTRACTS)
    mill_price = pricing.price.usd_per_lb
    bids = [bid_fields(contract.bid, market.brought_forward(contract, mill_price)) for contract in nearest]
    return {**item, "source": f"fit to {len(market.fit.contracts)} contracts", "assumed": assumed, "bids": bids}


def _steel(row: PricedBridge, pieces: Pieces, rules: Rules, pricing: Pricing, estimator: Estimator) -> SteelAlternative:
    deck = _deck(row, rules)
    stretches = _stretches(row, deck, pieces)
    girders = _steel_girders(row, stretches, rules, pricing, estimator)
    deepest = max(stretches, key=lambda stretch: stretch.depth_in + stretch.haunch_in)
    haunch_in, top_flange_in = _mean_haunch_in(stretches)
    steel = _alternative(deck, girders, estimator, row["takeoff"]["pier_bars_lb"])
    steel["items"][0] = _with_steel_source(girders_item(steel), row, pricing)

    def total_with_steel_at(usd_psf: float | None) -> float | None:
        if usd_psf is None or row["cost_usd_psf"] is None or steel["total_usd"] is None:
            return None
        return steel["total_usd"] + round((usd_psf - row["cost_usd_psf"]) * deck.area_ft2)

    return {
        **steel,
        "shape": row["shape"],
        "spacing_ft": row["spacing_ft"],
        "overhang_ft": row["overhang_ft"],
        "girder_depth_in": row["depth_in"],
        "top_flange_in": top_flange_in,
        "haunch_in": haunch_in,
        "depth_in": round(deepest.depth_in + deepest.haunch_in + deck.slab_in, 2),
        "midspan_sections": _midspan_sections(pieces, deck),
        "total_low_usd": total_with_steel_at(row["cost_low_usd_psf"]),
        "total_high_usd": total_with_steel_at(row["cost_high_usd_psf"]),
        "mill_lb": row["mill_lb_psf"] * deck.area_ft2 if row["cost_usd_psf"] else None,
        "bearings_in_steel": girders.bearings_included,
    }


def _slab_change_usd(deck: BridgeDeck, slab_in: float, estimator: Estimator, pier_bars_lb: float) -> float:
    """What a slab of another thickness would add, at the same unit prices; 0 without them."""
    concrete_usd_per_cy = estimator.concrete_price(deck).unit_usd
    bars_usd_per_lb = estimator.bar_price(deck, pier_bars_lb).unit_usd
    if not (concrete_usd_per_cy and bars_usd_per_lb and deck.is_slab):
        return 0.0
    added_cy = replace(deck, slab_in=slab_in).slab.quantity - deck.slab.quantity
    bars_lb_per_cy = estimator.items.bars.transverse_lb_per_cy + estimator.items.bars.longitudinal_lb_per_cy
    return round(added_cy * (concrete_usd_per_cy + bars_usd_per_lb * bars_lb_per_cy))


def _precast(deck: BridgeDeck, estimator: Estimator, pier_bars_lb: float) -> Precast | NoPrecast:
    rules = estimator.items.precast
    benchmark: BenchmarkRules = {
        "benchmark": True,
        "depth_ratio": depth_ratio(deck, rules),
        "most_spacing_ft": rules.most_spacing_ft,
    }
    layout = lay_out(deck, rules)
    if layout is None:
        none: NoPrecast = {
            **benchmark,
            "shape": None,
            "items": [],
            "total_usd": None,
            "complete": False,
            "unpriced": [],
        }
        return none
    own_slab_in = usual_slab_in(deck.assumptions, layout.spacing_ft)
    precast: Precast = {
        **benchmark,
        "shape": layout.girder.name,
        **_alternative(deck, precast_girders(deck, layout, estimator), estimator, pier_bars_lb),
        "own_slab_in": own_slab_in,
        "own_slab_usd": _slab_change_usd(deck, own_slab_in, estimator, pier_bars_lb),
        "spacing_ft": round(layout.spacing_ft, 4),
        "overhang_ft": round(layout.overhang_ft, 4),
        "girder_depth_in": layout.girder.depth_in,
        "top_flange_in": layout.girder.top_flange_in,
        "haunch_in": rules.haunch_in,
        "depth_in": round(layout.girder.depth_in + rules.haunch_in + deck.slab_in, 2),
    }
    return precast


def _unpriced_quantities(alternative: Totals) -> list[tuple[str, float]]:
    return [(item["item"], item["quantity"]) for item in alternative["items"] if item["usd"] is None]


def _break_even(steel: SteelAlternative, precast: Totals, pricing: Pricing) -> BreakEven:
    """The comparison of the totals. An unpriced item spoils it, unless both alternatives have the same amount of it."""
    same_gaps = _unpriced_quantities(steel) == _unpriced_quantities(precast)
    if steel["total_usd"] is None or precast["total_usd"] is None or not same_gaps:
        return {"cheaper": None, "break_even_usd_per_lb": None, "break_even_mill_usd_per_lb": None}
    steel_item = girders_item(steel)
    steel_saves_usd = precast["total_usd"] - steel["total_usd"]
    mill_usd_per_lb = pricing.price.usd_per_lb + steel_saves_usd / known(steel["mill_lb"])
    return {
        "cheaper": "precast" if steel_saves_usd < 0 else "steel",
        "break_even_usd_per_lb": round((known(steel_item["usd"]) + steel_saves_usd) / steel_item["quantity"], 4),
        "break_even_mill_usd_per_lb": round(mill_usd_per_lb, 4) if mill_usd_per_lb > 0 else None,
    }


def superstructure(
    row: PricedBridge, rules: Rules, pricing: Pricing, estimator: Estimator, pieces: Pieces | None = None
) -> Superstructure:
    """A bridge's superstructure by pay item, in steel and in precast, and which is cheaper.

    Without the girders' `pieces`, the row's main section is taken throughout for the haunches and the depth.
    """
    deck = _deck(row, rules)
    steel = _steel(row, pieces or {}, rules, pricing, estimator)
    precast = _precast(deck, estimator, row["takeoff"]["pier_bars_lb"])
    return {
        "spans_ft": row["spans_ft"],
        "width_ft": deck.width_ft,
        "slab_in": deck.slab_in,
        "deck_ft2": deck.area_ft2,
        **steel,
        "precast": precast,
        **_break_even(steel, precast, pricing),
    }


def _unpriced_lines(lines: list[PayLine]) -> list[tuple[str, float]]:
    return [(line.item.item, line.quantity) for line in lines if line.price.unit_usd is None]


def estimate_in_brief(row: PricedBridge, rules: Rules, pricing: Pricing, estimator: Estimator) -> BriefEstimate:
    """The same pay items and precast total as `superstructure`, without the working: quick enough for every row."""
    deck = _deck(row, rules)
    pier_bars_lb = row["takeoff"]["pier_bars_lb"]
    steel = _steel_girders(row, [_main_stretch(row, deck)], rules, pricing, estimator)
    steel_lines = estimator.lines(deck, steel, pier_bars_lb)
    items = [BriefItem(line.item.item, line.quantity, line.unit, line.usd) for line in steel_lines]
    layout = lay_out(deck, estimator.items.precast)
    if layout is None:
        return BriefEstimate(items, None)
    precast = precast_girders(deck, layout, estimator)
    precast_lines = estimator.lines(deck, precast, pier_bars_lb)
    same_gaps = _unpriced_lines(precast_lines) == _unpriced_lines(steel_lines)  # as `_break_even` asks
    if not _girders_are_priced(precast_lines) or not same_gaps:
        return BriefEstimate(items, None)
    total_usd = sum(line.usd or 0 for line in precast_lines)
    return BriefEstimate(items, BriefPrecast(int(precast.count.value), layout.girder.name, total_usd))
