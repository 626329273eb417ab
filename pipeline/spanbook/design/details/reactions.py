"""The reactions of one girder and of the whole bridge, and the least reactions, which show uplift."""

from functools import lru_cache

import numpy as np

from spanbook.aashto import distribution
from spanbook.aashto.load_factors import DC_MAX, DC_MIN
from spanbook.analysis.vehicles import Vehicle
from spanbook.base.arrays import Array, item_at
from spanbook.design.details.described.lines import GirderReaction
from spanbook.design.details.described.whole import LiveReaction, SupportLoads
from spanbook.design.model.dead_loads import whole_deck_klf, whole_later_klf
from spanbook.design.model.effects import Effects
from spanbook.design.model.line import Line, whole_steel_effect

PRESSING = 1  # the sign of a reaction that presses the girder down on its bearing
LIFTING = -1
_LANE_INCREASE = 1e-4  # a fraction of the lane load, too small to change which load case governs


def reactions(line: Line, sign: int) -> Effects:
    """A line's reactions in kips, by candidate and support, positive in the sense of `sign`: PRESSING or LIFTING.

    A pier takes the larger of its two spans' shear distribution factors.
    """
    by_span = line.shares.shear[:, : len(line.bridge.spans_ft)]
    # An abutment has one span, which stands for both.
    span_behind = np.concatenate([by_span[:, :1], by_span], axis=1)
    span_ahead = np.concatenate([by_span, by_span[:, -1:]], axis=1)
    return line.effects("reaction", sign, np.maximum(span_behind, span_ahead))


def least_reactions_kip(line: Line) -> Array:
    """The least reactions at the strength limit state, by candidate and support. A negative one is uplift."""
    return -reactions(line, LIFTING).total.max(axis=0)


def _least_factored_kip(steel_kip: Array, lifting_deck_kip: Array) -> Array:
    """The steel takes its least load factor where it holds the girder down, and its greatest where it lifts it."""
    return np.minimum(DC_MIN * steel_kip, DC_MAX * steel_kip) + DC_MAX * lifting_deck_kip


def least_pour_reactions_kip(line: Line) -> Array:
    """The least factored reactions in the pour, by candidate and support.

    The wet deck lies only on the spans that lift each support. Each girder is taken alone, and then in the grid.
    """
    lifting_deck_kip = line.loads.deck_klf * line.wet.patterned("reaction").min
    least_kip = _least_factored_kip(line.bare.steel_effect("reaction"), lifting_deck_kip)
    if line.shared_pour is None:
        return least_kip
    for position in line.real_positions:
        in_grid = line.shared_pour.cases(position, "reaction")
        lifting_deck_kip = np.minimum(in_grid.deck, 0.0).sum(axis=0)
        by_girder_kip = _least_factored_kip(in_grid.steel, lifting_deck_kip)
        least_kip = np.minimum(least_kip, by_girder_kip.min(axis=0))
    return least_kip


@lru_cache(maxsize=8)
def _with_more_lane_load(vehicle: Vehicle) -> Vehicle:
    cases = tuple(case.model_copy(update={"lane_klf": case.lane_klf * (1 + _LANE_INCREASE)}) for case in vehicle.cases)
    return vehicle.model_copy(update={"cases": cases})


def _lane_part_kip(line: Line) -> Array:
    """The lane load's part of the greatest reaction per lane.

    The envelope does not say which load case governs. Raising the lane load by a small fraction raises the reaction
    by that fraction of the lane load's part, whichever case it is.
    """
    vehicle = line.bridge.rules.live_loads.design
    usual_kip, raised_kip = line.short_term.traffic("reaction", vehicle, _with_more_lane_load(vehicle)).max
    return ((raised_kip - usual_kip) / _LANE_INCREASE).round(3)


def girder_reactions(line: Line, row: int) -> list[GirderReaction]:
    """One girder's reactions at each support."""
    pressing = reactions(line, PRESSING)
    lifting = reactions(line, LIFTING)
    dc1_kip, dc2_kip, dw_kip = line.unfactored("reaction")
    dead_kip = dc1_kip + dc2_kip + dw_kip
    live_max_kip = pressing.share * pressing.live[0]
    live_min_kip = -lifting.share * lifting.live[0] + 0.0  # adding 0.0 turns -0.0 into 0.0
    lane_kip = pressing.share * _lane_part_kip(line)
    truck_kip = live_max_kip - lane_kip
    strength_max_kip = pressing.total.max(axis=0)
    strength_min_kip = -lifting.total.max(axis=0)
    return [
        {
            "x_ft": x_ft,
            "dc1_kip": item_at(dc1_kip, row, support),
            "dc2_kip": item_at(dc2_kip, row, support),
            "dw_kip": item_at(dw_kip, row, support),
            "dead_kip": item_at(dead_kip, row, support),
            "live_max_kip": item_at(live_max_kip, row, support),
            "live_min_kip": item_at(live_min_kip, row, support),
            "live_lane_kip": item_at(lane_kip, row, support),
            "live_truck_kip": item_at(truck_kip, row, support),
            "strength_max_kip": item_at(strength_max_kip, row, support),
            "strength_min_kip": item_at(strength_min_kip, row, support),
            "uplift": item_at(strength_min_kip, row, support) < 0,
        }
        for support, x_ft in enumerate(line.bridge.supports_ft)
    ]


def _live_reactions(per_lane_kip: float, roadway_ft: float) -> list[LiveReaction]:
    """The live load on a support with one lane loaded, then two, and so on up to all that the roadway has."""
    offsets_ft = distribution.truck_offsets_ft(roadway_ft)
    return [
        {
            "lanes": lanes,
            "kip": lanes * distribution.multiple_presence(lanes) * per_lane_kip,
            "eccentricity_ft": sum(offsets_ft[:lanes]) / lanes,
        }
        for lanes in range(1, len(offsets_ft) + 1)
    ]


def whole_reactions(interior: Line, exterior: Line, row: int) -> list[SupportLoads]:
    """The unfactored loads on each abutment and pier, for the substructure's designer."""
    bridge = exterior.decks.bridge_of(row)
    steel_kip = whole_steel_effect(interior, exterior, "reaction")
    deck_kip = whole_deck_klf(exterior.decks, exterior.main.steel) * exterior.wet.spread("reaction")
    dc2_klf, dw_klf = whole_later_klf(bridge)
    per_later_klf_kip = exterior.long_term.spread("reaction")
    per_lane_kip = reactions(exterior, PRESSING).live[0]
    return [
        {
            "x_ft": x_ft,
            "dc1_kip": item_at(steel_kip + deck_kip, row, support),
            "dc2_kip": item_at(dc2_klf * per_later_klf_kip, row, support),
            "dw_kip": item_at(dw_klf * per_later_klf_kip, row, support),
            "live": _live_reactions(item_at(per_lane_kip, row, support), bridge.roadway_ft),
        }
        for support, x_ft in enumerate(bridge.supports_ft)
    ]
