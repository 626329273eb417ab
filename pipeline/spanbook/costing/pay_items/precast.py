"""The precast benchmark: girders chosen by a ratio of depth to span, under the same deck. It is not a design."""

import math
from typing import NamedTuple

from spanbook.costing.pay_items.items_file import Precast, PrecastGirder
from spanbook.costing.pay_items.quantities import Factor, PayItemId, PayLine, QuantityTerm
from spanbook.costing.pay_items.superstructure import FT_IN2_PER_CY, BridgeDeck, Estimator, Girders


class Layout(NamedTuple):
    girder: PrecastGirder
    lines: int
    overhang_ft: float
    spacing_ft: float


def depth_ratio(deck: BridgeDeck, rules: Precast) -> float:
    return rules.continuous_depth_ratio if deck.piers else rules.simple_depth_ratio


def lay_out(deck: BridgeDeck, rules: Precast) -> Layout | None:
    """The shallowest girder that meets the ratio, on the fewest lines. None if no girder is deep enough."""
    least_in = 12 * max(deck.spans_ft) * depth_ratio(deck, rules) - rules.haunch_in - deck.slab_in
    deep_enough = [each for each in rules.girders.values() if each.depth_in >= least_in - 1e-9]
    if not deep_enough:
        return None
    overhang_ft = min(rules.overhang_ft, deck.width_ft / rules.least_girders / 2)
    between_ft = deck.width_ft - 2 * overhang_ft
    count = max(math.ceil(between_ft / rules.most_spacing_ft - 1e-9) + 1, rules.least_girders)
    return Layout(min(deep_enough, key=lambda each: each.depth_in), count, overhang_ft, between_ft / (count - 1))


def precast_girders(deck: BridgeDeck, layout: Layout, estimator: Estimator) -> Girders:
    rules, girder = estimator.items.precast, layout.girder
    count = Factor("Precast girder lines", layout.lines, "", True)
    length = QuantityTerm("Lines × length", (count, deck.length))
    pool = [each for each in rules.girders.values() if each.pool == girder.pool != ""]
    line = PayLine(PayItemId.GIRDERS, girder, "lf", (length,), estimator.prices.of(girder, "lf", length.quantity, pool))
    haunch = (
        Factor("Precast top flange", girder.top_flange_in, "in"),
        Factor("Haunch on precast", rules.haunch_in, "in", True),
    )
    across_ft = (deck.width_ft - 2 * layout.overhang_ft) / math.cos(math.radians(deck.skew_deg))
    thickness_in = 2 * rules.abutment_diaphragm_in + deck.piers * rules.pier_diaphragm_in
    block = (
        Factor("Diaphragm length", across_ft, "ft"),
        Factor("Precast depth", girder.depth_in, "in"),
        Factor("Diaphragms, all together", thickness_in, "in", True),
    )
    diaphragms = QuantityTerm("Support diaphragms", block, FT_IN2_PER_CY)
    bars = diaphragms.times("Diaphragm bars", Factor("Diaphragm bars", rules.diaphragm_bars_lb_per_cy, "lb/cy", True))
    concrete = QuantityTerm("Haunches", (*length.factors, *haunch), FT_IN2_PER_CY), diaphragms
    return Girders(
        "precast", count, line, length.quantity * girder.area_in2 / 144 * rules.concrete_pcf, concrete, (bars,)
    )
