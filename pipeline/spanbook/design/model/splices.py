"""Field splices, and the pieces of a girder that they leave."""

from functools import lru_cache
from itertools import pairwise

import numpy as np

from spanbook.analysis.beam import Beam
from spanbook.analysis.envelopes import uniform
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.girders import Girder, splices_for_rolled_ft

_SHORTEST_PIECE_FT = 10.0
_SLIVER_FT = 2.0  # a piece may grow by this much, rather than leave a plate so short beside its splice


def _contraflexure_ft(beam: Beam) -> list[float]:
    """The points at which a uniform load's moment changes sign, to half a hundredth of the span."""
    stations = beam.divided(100)
    hogging = uniform(beam, "moment", stations) < -1e-9
    before = np.flatnonzero(hogging[1:] != hogging[:-1])
    return [float(x_ft) for x_ft in (stations.x_ft[before] + stations.x_ft[before + 1]) / 2]


@lru_cache(maxsize=2048)
def splices_ft(bridge: Bridge, needed_ft: tuple[float, ...] = ()) -> tuple[float, ...]:
    """The field splices: those `needed_ft`, and the fewest more that keep the pieces short enough to ship.

    The added ones stand at points of dead-load contraflexure, and only in steel that is continuous for the pour.
    """
    if not bridge.poured_continuous:
        return needed_ft
    beam = Beam(bridge.spans_ft)
    choices_ft = _contraflexure_ft(beam)
    limit_ft = bridge.assumptions.framing.shipping_limit_ft
    ends_ft = [0.0]
    for end_ft in (*needed_ft, beam.length_ft):
        while end_ft - ends_ft[-1] > limit_ft:
            start_ft = ends_ft[-1]
            between_ft = [
                x_ft for x_ft in choices_ft if start_ft + _SHORTEST_PIECE_FT < x_ft < end_ft - _SHORTEST_PIECE_FT
            ]
            if not between_ft:
                break
            # Take the farthest that can be shipped, or else the nearest.
            shippable_ft = [x_ft for x_ft in between_ft if x_ft - start_ft <= limit_ft]
            ends_ft.append(max(shippable_ft, default=between_ft[0]))
        ends_ft.append(end_ft)
    return tuple(ends_ft[1:-1])


def _moved_to_a_change_ft(girder: Girder, before_ft: float, at_ft: float, after_ft: float, limit_ft: float) -> float:
    """The nearest change of section to which the splice `at_ft` can move, or else its own place."""
    longest_before_ft = max(limit_ft, at_ft - before_ft + _SLIVER_FT)
    longest_after_ft = max(limit_ft, after_ft - at_ft + _SLIVER_FT)
    choices_ft = []
    for piece in girder.pieces[:-1]:
        is_near = abs(piece.to_ft - at_ft) < _SHORTEST_PIECE_FT
        if is_near and piece.to_ft - before_ft <= longest_before_ft and after_ft - piece.to_ft <= longest_after_ft:
            choices_ft.append(piece.to_ft)
    return min(choices_ft, key=lambda x_ft: abs(x_ft - at_ft), default=at_ft)


def girder_splices_ft(bridge: Bridge, girder: Girder) -> tuple[float, ...]:
    """A girder's field splices. One for shipping moves to a nearby change of section, if its pieces still ship."""
    limit_ft = bridge.assumptions.framing.shipping_limit_ft
    ends_ft = [0.0, *splices_ft(bridge, splices_for_rolled_ft(girder, bridge)), bridge.length_ft]
    for index in range(1, len(ends_ft) - 1):
        before_ft, at_ft, after_ft = ends_ft[index - 1 : index + 2]
        ends_ft[index] = _moved_to_a_change_ft(girder, before_ft, at_ft, after_ft, limit_ft)
    return tuple(ends_ft[1:-1])


def piece_ends_ft(bridge: Bridge, field_splices_ft: tuple[float, ...]) -> list[tuple[float, float]]:
    """The two ends of each piece of a girder line as shipped, between splices and the centerlines of supports."""
    beam_joints_ft = bridge.supports_ft[1:-1] if bridge.made_continuous else ()
    return list(pairwise([0.0, *sorted(field_splices_ft + beam_joints_ft), bridge.length_ft]))


@lru_cache(maxsize=2048)
def piece_lengths_ft(bridge: Bridge) -> tuple[float, ...]:
    """The lengths that the shipping limit applies to, with no splice but those that it calls for."""
    return tuple(round(to_ft - from_ft, 6) for from_ft, to_ft in piece_ends_ft(bridge, splices_ft(bridge)))
