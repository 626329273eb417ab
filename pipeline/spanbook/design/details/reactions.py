"""Reactions and uplift."""

from functools import lru_cache
from typing import Any, cast

import numpy as np

from spanbook.aashto import distribution
from spanbook.aashto.load_factors import DC_MAX, DC_MIN
from spanbook.analysis.vehicles import Vehicle
from spanbook.base.arrays import Array, item_at
from spanbook.design.details.described.whole import SupportLoads
from spanbook.design.model.dead_loads import whole_deck_klf, whole_later_klf
from spanbook.design.model.effects import Effects
from spanbook.design.model.line import Line, whole_steel_effect

_MORE_LANE = 1e-4


def reactions(line: Line, sign: int) -> Effects:
    """Downward (1) or lifting (-1). A pier takes the larger of its two spans' shear distribution factors."""
    by_span = line.shares.shear[:, : len(line.bridge.spans_ft)]
    padded = np.concatenate([by_span[:, :1], by_span, by_span[:, -1:]], axis=1)
    return line.effects("reaction", sign, np.maximum(padded[:, :-1], padded[:, 1:]))


def least_reactions_kip(line: Line) -> Array:
    """At the strength limit state."""
    return -reactions(line, -1).total.max(axis=0)


def least_pour_reactions_kip(line: Line) -> Array:
    """With the wet deck only on the spans that lift each support."""
    steel = line.bare.steel_effect("reaction")
    deck = line.loads.deck_klf * line.wet.patterned("reaction").min
    least_kip = np.minimum(DC_MIN * steel, DC_MAX * steel) + DC_MAX * deck
    if line.shared_pour is None:
        return least_kip
    for position in line.real_positions:
        shared = line.shared_pour.cases(position, "reaction")
        deck = np.minimum(shared.deck, 0.0).sum(axis=0)
        by_girder_kip = np.minimum(DC_MIN * shared.steel, DC_MAX * shared.steel) + DC_MAX * deck
        least_kip = np.minimum(least_kip, by_girder_kip.min(axis=0))
    return least_kip


@lru_cache(maxsize=8)
def _with_more_lane(vehicle: Vehicle) -> Vehicle:
    cases = tuple(case.model_copy(update={"lane_klf": case.lane_klf * (1 + _MORE_LANE)}) for case in vehicle.cases)
    return vehicle.model_copy(update={"cases": cases})


def _lane_part_kip(line: Line) -> Array:
    """Of the greatest reaction per lane. A little more lane load shows its part in whichever case governs."""
    vehicle = line.bridge.rules.live_loads.design
    usual, more = line.short_term.traffic("reaction", vehicle, _with_more_lane(vehicle)).max
    return ((more - usual) / _MORE_LANE).round(3)


def girder_reactions(line: Line, row: int) -> list[dict[str, Any]]:
    down, up, (dc1, dc2, dw) = reactions(line, 1), reactions(line, -1), line.unfactored("reaction")
    values = {"dc1_kip": dc1, "dc2_kip": dc2, "dw_kip": dw, "dead_kip": dc1 + dc2 + dw}
    values |= {"live_max_kip": down.share * down.live[0], "live_min_kip": -up.share * up.live[0] + 0.0}
    values["live_lane_kip"] = down.share * _lane_part_kip(line)
    values["live_truck_kip"] = values["live_max_kip"] - values["live_lane_kip"]
    values |= {"strength_max_kip": down.total.max(axis=0), "strength_min_kip": -up.total.max(axis=0)}
    values["uplift"] = values["strength_min_kip"] < 0
    return [
        {"x_ft": x_ft} | {name: item_at(value, row, support) for name, value in values.items()}
        for support, x_ft in enumerate(line.bridge.supports_ft)
    ]


def whole_reactions(interior: Line, line: Line, row: int) -> list[SupportLoads]:
    """Unfactored loads on each abutment and pier, for the substructure's designer."""
    bridge, final = line.decks.bridge_of(row), line.long_term.spread("reaction")
    dc2_klf, dw_klf = whole_later_klf(bridge)
    values = {
        "dc1_kip": whole_steel_effect(interior, line, "reaction")
        + whole_deck_klf(line.decks, line.main.steel) * line.wet.spread("reaction"),
        "dc2_kip": dc2_klf * final,
        "dw_kip": dw_klf * final,
    }
    offsets_ft, per_lane = distribution.truck_offsets_ft(bridge.roadway_ft), reactions(line, 1).live[0]
    return cast(
        list[SupportLoads],
        [
            {"x_ft": x_ft}
            | {name: item_at(value, row, support) for name, value in values.items()}
            | {
                "live": [
                    {
                        "lanes": lanes,
                        "kip": lanes * distribution.multiple_presence(lanes) * item_at(per_lane, row, support),
                        "eccentricity_ft": sum(offsets_ft[:lanes]) / lanes,
                    }
                    for lanes in range(1, len(offsets_ft) + 1)
                ]
            }
            for support, x_ft in enumerate(bridge.supports_ft)
        ],
    )
