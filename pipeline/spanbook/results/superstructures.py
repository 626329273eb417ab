"""A design's whole superstructure beside the precast benchmark, as plain values. `estimate --json`, its reports and
the book's chapter all print this one structure."""

from dataclasses import replace
from typing import Any, NamedTuple

from spanbook.costing.bids.bid import Bid, girder_kind
from spanbook.costing.cost_items import CostItem
from spanbook.costing.estimate import Pricing
from spanbook.costing.pay_items.precast import depth_ratio, lay_out, precast_girders
from spanbook.costing.pay_items.quantities import PayItemId, PayLine
from spanbook.costing.pay_items.superstructure import BridgeDeck, Estimator, Girders, steel_girders, weight_lb
from spanbook.costing.takeoff import Takeoff
from spanbook.design.model.bridge import Rules, usual_slab_in
from spanbook.results.rows import Row, spans_of

Report = dict[str, Any]

_NEAREST_CONTRACTS = 5
_MOST_IN_A_BOOK = 36


def _bid(bid: Bid, now_usd: float) -> Report:
    keys = ("date", "owner", "contract", "code", "item", "quantity", "unit", "unit_usd")
    return {key: getattr(bid, key) for key in keys} | {"now_usd": round(now_usd, 4)}


def _price_source(line: PayLine) -> str:
    if line.price.unit_usd is None:
        return "no bids"
    years = sorted(each.bid.date[:4] for each in line.price.bids)
    if not years:
        return "assumed"
    dates = years[0] if years[0] == years[-1] else f"{years[0]} to {years[-1]}"
    return f"{len(years)} bid{'s' * (len(years) > 1)}, {dates}"


def _item(line: PayLine) -> Report:
    price = line.price
    return {
        "code": line.item.code,
        "item": line.item.item,
        "quantity": line.quantity,
        "unit": line.unit,
        "unit_usd": price.unit_usd,
        "usd": line.usd,
        "source": _price_source(line),
        "assumed": price.unit_usd is not None and not price.bids,
        "bids": [_bid(each.bid, each.unit_usd) | {"escalation": each.escalation} for each in price.bids],
        "parts": [
            {
                "name": part.name,
                "quantity": round(part.quantity, 4),
                "factors": [factor._asdict() for factor in part.factors],
                "divisor": part.divisor,
            }
            for part in line.parts
        ],
    }


def _alternative(deck: BridgeDeck, girders: Girders, estimator: Estimator, pier_bars_lb: float) -> Report:
    """Without a price for its girders, an alternative has no total at all."""
    lines = estimator.lines(deck, girders, pier_bars_lb)
    items = [_item(line) for line in lines]
    girders_priced = any(line.id is PayItemId.GIRDERS and line.usd is not None for line in lines)
    unpriced = [item["item"] for item in items if item["usd"] is None]
    total_usd = sum(item["usd"] or 0 for item in items) if girders_priced else None
    return {
        "girders": int(girders.count.value),
        "items": items,
        "total_usd": total_usd,
        "total_usd_psf": total_usd and round(total_usd / deck.area_ft2, 2),
        "complete": not unpriced,
        "unpriced": unpriced,
        "girder_weight_kip": round(girders.weight_lb / 1000, 1),
        "weight_kip": round(weight_lb(deck, girders) / 1000, 1),
    }


def _steel_source(row: Row, pricing: Pricing) -> Report:
    if row["cost_usd_psf"] is None:
        return {"source": "no rate", "assumed": False}
    assumed = any(item != CostItem.PIER_BARS for item in row["assumed_items"])
    if not (market := pricing.fitted) or not market.fit:
        return {"source": pricing.model.title, "assumed": assumed}
    nearest = market.nearest(row["steel_lb"], girder_kind(row["takeoff"]["make"]), _NEAREST_CONTRACTS)
    return {
        "source": f"fit to {len(market.fit.contracts)} contracts",
        "assumed": assumed,
        "bids": [_bid(each.bid, market.brought_forward(each, pricing.price.usd_per_lb)) for each in nearest],
    }


class _Stretch(NamedTuple):
    """All the girder of one section."""

    length_ft: float
    depth_in: float
    top_flange_in: float
    haunch_in: float


def _stretches(row: Row, deck: BridgeDeck) -> list[_Stretch]:
    """A book's row has no pieces, so its main section stands for them."""
    if "pieces" not in row:
        rules, width_in, thickness_in = deck.assumptions.deck, row["flange_width_in"], row["flange_thickness_in"]
        if "top_flange" in row:
            width_in, thickness_in = map(float, row["top_flange"].split(" x "))
        haunch_in = max(rules.haunch_in - thickness_in * (rules.haunch_from == "web"), 0.0)
        return [_Stretch(row["girders"] * sum(deck.spans_ft), row["depth_in"], width_in, haunch_in)]
    return [
        _Stretch(
            lines * (own["to_ft"] - own["from_ft"]), own["depth_in"], own["top_flange"]["width_in"], own["haunch_in"]
        )
        for name, lines in (("exterior", 2), ("interior", row["girders"] - 2))
        for own in row["pieces"][name]
    ]


def _midspan_sections(row: Row, deck: BridgeDeck) -> Report:
    """Each line's piece in the middle of the longest span."""
    longest_ft = max(deck.spans_ft)
    x_ft = sum(deck.spans_ft[: deck.spans_ft.index(longest_ft)]) + longest_ft / 2
    return {name: next(own for own in line if own["to_ft"] >= x_ft) for name, line in row.get("pieces", {}).items()}


def _haunch_in(stretches: list[_Stretch]) -> tuple[float, float]:
    """The mean height and width, whose product is the haunches' mean area."""
    flanges_ft_in = sum(own.length_ft * own.top_flange_in for own in stretches)
    height_in = sum(own.length_ft * own.top_flange_in * own.haunch_in for own in stretches) / flanges_ft_in
    return round(height_in, 6), round(flanges_ft_in / sum(own.length_ft for own in stretches), 6)


def _steel_girders(row: Row, deck: BridgeDeck, rules: Rules, pricing: Pricing, estimator: Estimator) -> Girders:
    usd = None
    if row["cost_usd_psf"] is not None:  # bars are their own pay item, whatever the cost model says of them
        usd = row["cost_usd"] - round(row["cost_items_usd"].get(CostItem.PIER_BARS, 0))
    girders = steel_girders(deck, estimator.items, Takeoff(**row["takeoff"]), *_haunch_in(_stretches(row, deck)), usd)
    quoted = not pricing.fitted and pricing.model.fabrication.vendor in estimator.items.bearings.in_quotes_of
    return replace(girders, bearings_included=quoted and usd is not None, continuous=rules.construction == "continuous")


def _steel(row: Row, deck: BridgeDeck, rules: Rules, pricing: Pricing, estimator: Estimator) -> Report:
    stretches, girders = _stretches(row, deck), _steel_girders(row, deck, rules, pricing, estimator)
    deepest = max(stretches, key=lambda own: own.depth_in + own.haunch_in)
    haunch_in, top_width_in = _haunch_in(stretches)
    steel = _alternative(deck, girders, estimator, row["takeoff"]["pier_bars_lb"])
    steel["items"][0] |= _steel_source(row, pricing)
    low_usd, high_usd = (
        bound and steel["total_usd"] + round((bound - row["cost_usd_psf"]) * deck.area_ft2)
        for bound in (row["cost_low_usd_psf"], row["cost_high_usd_psf"])
    )
    return steel | {
        "shape": row["shape"],
        "spacing_ft": row["spacing_ft"],
        "overhang_ft": row["overhang_ft"],
        "girder_depth_in": row["depth_in"],
        "top_flange_in": top_width_in,
        "haunch_in": haunch_in,
        "depth_in": round(deepest.depth_in + deepest.haunch_in + deck.slab_in, 2),
        "midspan_sections": _midspan_sections(row, deck),
        "total_low_usd": low_usd,
        "total_high_usd": high_usd,
        "mill_lb": row["mill_lb_psf"] * deck.area_ft2 if row["cost_usd_psf"] else None,
        "bearings_in_steel": girders.bearings_included,
    }


def _slab_change_usd(deck: BridgeDeck, slab_in: float, estimator: Estimator, pier_bars_lb: float) -> float:
    """What another thickness would add, at the same unit prices; 0 without them."""
    bars = estimator.items.bars
    concrete_usd, bar_usd = estimator.concrete_price(deck).unit_usd, estimator.bar_price(deck, pier_bars_lb).unit_usd
    if not (concrete_usd and bar_usd and deck.is_slab):
        return 0.0
    added_cy = replace(deck, slab_in=slab_in).slab.quantity - deck.slab.quantity
    return round(added_cy * (concrete_usd + bar_usd * (bars.transverse_lb_per_cy + bars.longitudinal_lb_per_cy)))


def _precast(deck: BridgeDeck, estimator: Estimator, pier_bars_lb: float) -> Report:
    rules = estimator.items.precast
    basis = {"benchmark": True, "depth_ratio": depth_ratio(deck, rules), "most_spacing_ft": rules.most_spacing_ft}
    if (layout := lay_out(deck, rules)) is None:
        return basis | {"shape": None, "items": [], "total_usd": None, "complete": False, "unpriced": []}
    girders, girder = precast_girders(deck, layout, estimator), layout.girder
    own_slab_in = usual_slab_in(deck.assumptions, layout.spacing_ft)
    return {
        **basis,
        "shape": girder.name,
        **_alternative(deck, girders, estimator, pier_bars_lb),
        "own_slab_in": own_slab_in,
        "own_slab_usd": _slab_change_usd(deck, own_slab_in, estimator, pier_bars_lb),
        "spacing_ft": round(layout.spacing_ft, 4),
        "overhang_ft": round(layout.overhang_ft, 4),
        "girder_depth_in": girder.depth_in,
        "top_flange_in": girder.top_flange_in,
        "haunch_in": rules.haunch_in,
        "depth_in": round(girder.depth_in + rules.haunch_in + deck.slab_in, 2),
    }


def _break_even(steel: Report, precast: Report, pricing: Pricing) -> Report:
    """An unpriced item spoils the comparison, unless both alternatives have the same amount of it."""
    gaps = [
        [(item["item"], item["quantity"]) for item in own["items"] if item["usd"] is None] for own in (steel, precast)
    ]
    if steel["total_usd"] is None or precast["total_usd"] is None or gaps[0] != gaps[1]:
        return dict.fromkeys(["cheaper", "break_even_usd_per_lb", "break_even_mill_usd_per_lb"])
    room_usd, item = precast["total_usd"] - steel["total_usd"], steel["items"][0]
    mill_usd_per_lb = pricing.price.usd_per_lb + room_usd / steel["mill_lb"]
    return {
        "cheaper": "precast" if room_usd < 0 else "steel",
        "break_even_usd_per_lb": round((item["usd"] + room_usd) / item["quantity"], 4),
        "break_even_mill_usd_per_lb": round(mill_usd_per_lb, 4) if mill_usd_per_lb > 0 else None,
    }


def _deck(row: Row, rules: Rules) -> BridgeDeck:
    spans_ft, pier_bars_ft = tuple(spans_of(row)), row["takeoff"].get("pier_bars_ft", 0.0)
    return BridgeDeck(spans_ft, row["width_ft"], row["slab_in"], rules.skew_deg, rules.assumptions, pier_bars_ft)


def estimate_in_brief(row: Row, rules: Rules, pricing: Pricing, estimator: Estimator) -> Report:
    """The same pay items and precast total as `superstructure`, without the working: quick enough for every row."""
    deck, bars_lb = _deck(row, rules), row["takeoff"]["pier_bars_lb"]
    lines = estimator.lines(deck, _steel_girders(row, deck, rules, pricing, estimator), bars_lb)
    items = [(line.item.item, line.quantity, line.unit, line.usd) for line in lines]
    if (layout := lay_out(deck, estimator.items.precast)) is None:
        return {"items": items, "precast": None}
    girders = precast_girders(deck, layout, estimator)
    costs = [line.usd for line in estimator.lines(deck, girders, bars_lb)]
    precast = int(girders.count.value), layout.girder.name, sum(filter(None, costs))
    # As in `_break_even`, the totals compare only if they leave out the same items.
    alike = costs[0] is not None and costs.count(None) == sum(usd is None for *_, usd in items)
    return {"items": items, "precast": precast if alike else None}


def superstructure(row: Row, rules: Rules, pricing: Pricing, estimator: Estimator) -> Report:
    """`row` holds a bridge's, a design's and its price's fields. The steel's keys stand at the top."""
    deck = _deck(row, rules)
    steel = _steel(row, deck, rules, pricing, estimator)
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


def against_precast(rows: list[Row], rules: Rules, pricing: Pricing, estimator: Estimator) -> list[Report]:
    """A book's cheapest designs at the one width that has most; of equals, the middle one."""
    by_width: dict[float, list[Row]] = {}
    for row in rows:
        if row["cheapest"]:
            by_width.setdefault(row["width_ft"], []).append(row)
    most = max(map(len, by_width.values()), default=0)
    widths = sorted(width for width, own in by_width.items() if len(own) == most)
    own = list({row["spans_ft"]: row for row in by_width[widths[(len(widths) - 1) // 2]]}.values()) if widths else []
    step = -(-len(own) // _MOST_IN_A_BOOK) or 1
    return [superstructure(row, rules, pricing, estimator) for row in own[::step]]
