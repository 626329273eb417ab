"""The precast benchmark: girders chosen by a ratio of depth to span, under the same deck. It is not a design."""

import math
from typing import NamedTuple

from spanbook.costing.pay_items.items_file import Precast, PrecastGirder
from spanbook.costing.pay_items.quantities import Factor, PayItemId, PayLine, QuantityTerm
from spanbook.costing.pay_items.superstructure import FT_IN2_PER_CY, BridgeDeck, Estimator, Girders

_ROUNDOFF = 1e-9  # so that a value exactly at a limit meets it
_IN2_PER_FT2 = 144


class Layout(NamedTuple):
    """The precast girders in cross section."""

    girder: PrecastGirder
    lines: int
    overhang_ft: float
    spacing_ft: float


def depth_ratio(deck: BridgeDeck, rules: Precast) -> float:
    """The least depth of girder, haunch and slab, over the longest span. Several spans are taken as continuous."""
    return rules.continuous_depth_ratio if deck.piers else rules.simple_depth_ratio


def lay_out(deck: BridgeDeck, rules: Precast) -> Layout | None:
    """The shallowest girder that meets the depth ratio, on the fewest lines. None if no girder is deep enough."""
    least_depth_in = 12 * max(deck.spans_ft) * depth_ratio(deck, rules) - rules.haunch_in - deck.slab_in
    deep_enough = [girder for girder in rules.girders.values() if girder.depth_in >= least_depth_in - _ROUNDOFF]
    if not deep_enough:
        return None
    shallowest = min(deep_enough, key=lambda girder: girder.depth_in)
    overhang_ft = min(rules.overhang_ft, deck.width_ft / rules.least_girders / 2)
    between_exteriors_ft = deck.width_ft - 2 * overhang_ft
    fewest_bays = math.ceil(between_exteriors_ft / rules.most_spacing_ft - _ROUNDOFF)
    lines = max(fewest_bays + 1, rules.least_girders)
    return Layout(shallowest, lines, overhang_ft, spacing_ft=between_exteriors_ft / (lines - 1))


def _sharing_bids(girder: PrecastGirder, rules: Precast) -> list[PrecastGirder]:
    """The sections whose bids also price this one."""
    if not girder.pool:
        return []
    return [other for other in rules.girders.values() if other.pool == girder.pool]


def _support_diaphragms(deck: BridgeDeck, layout: Layout, rules: Precast) -> QuantityTerm:
    """The concrete diaphragms at the abutments and piers, in cubic yards."""
    length_ft = (deck.width_ft - 2 * layout.overhang_ft) / math.cos(math.radians(deck.skew_deg))
    thickness_in = 2 * rules.abutment_diaphragm_in + deck.piers * rules.pier_diaphragm_in
    factors = (
        Factor("Diaphragm length", length_ft, "ft"),
        Factor("Precast depth", layout.girder.depth_in, "in"),
        Factor("Diaphragms, all together", thickness_in, "in", assumed=True),
    )
    return QuantityTerm("Support diaphragms", factors, FT_IN2_PER_CY)


def precast_girders(deck: BridgeDeck, layout: Layout, estimator: Estimator) -> Girders:
    """The priced precast girders of a layout, with the concrete and bars of their haunches and diaphragms."""
    rules = estimator.items.precast
    girder = layout.girder
    count = Factor("Precast girder lines", layout.lines, assumed=True)
    length = QuantityTerm("Lines × length", (count, deck.length))
    price = estimator.prices.of(girder, "lf", length.quantity, _sharing_bids(girder, rules))

    haunch_width = Factor("Precast top flange", girder.top_flange_in, "in")
    haunch_height = Factor("Haunch on precast", rules.haunch_in, "in", assumed=True)
    haunches = QuantityTerm("Haunches", (count, deck.length, haunch_width, haunch_height), FT_IN2_PER_CY)
    diaphragms = _support_diaphragms(deck, layout, rules)
    bar_density = Factor("Diaphragm bars", rules.diaphragm_bars_lb_per_cy, "lb/cy", assumed=True)
    return Girders(
        material="precast",
        count=count,
        line=PayLine(PayItemId.GIRDERS, girder, "lf", (length,), price),
        weight_lb=length.quantity * girder.area_in2 / _IN2_PER_FT2 * rules.concrete_pcf,
        concrete=(haunches, diaphragms),
        bars=(diaphragms.times("Diaphragm bars", bar_density),),
    )
