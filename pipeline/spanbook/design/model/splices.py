"""Field splices, and the pieces of a girder that they leave."""

from functools import lru_cache
from itertools import pairwise

import numpy as np

from spanbook.analysis.beam import Beam
from spanbook.analysis.envelopes import uniform
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.girders import Girder, splices_for_rolled_ft

_SHORTEST_PIECE_FT = 10.0
_SLIVER_FT = 2.0  # a piece grows by this much sooner than leave a plate so short


@lru_cache(maxsize=2048)
def splices_ft(bridge: Bridge, needed_ft: tuple[float, ...] = ()) -> tuple[float, ...]:
    """Those `needed_ft`, and the fewest more, at points of dead-load contraflexure, that keep pieces shippable."""
    if not bridge.poured_continuous:
        return needed_ft
    beam = Beam(bridge.spans_ft)
    stations = beam.divided(100)
    hogging = uniform(beam, "moment", stations) < -1e-9
    changes = np.flatnonzero(hogging[1:] != hogging[:-1])
    choices = [float(x) for x in (stations.x_ft[changes] + stations.x_ft[changes + 1]) / 2]
    limit_ft, splices = bridge.assumptions.framing.shipping_limit_ft, [0.0]
    for end_ft in (*needed_ft, beam.length_ft):
        while end_ft - splices[-1] > limit_ft and (
            ahead := [x for x in choices if splices[-1] + _SHORTEST_PIECE_FT < x < end_ft - _SHORTEST_PIECE_FT]
        ):
            splices.append(max((x for x in ahead if x - splices[-1] <= limit_ft), default=ahead[0]))
        splices.append(end_ft)
    return tuple(splices[1:-1])


def girder_splices_ft(bridge: Bridge, girder: Girder) -> tuple[float, ...]:
    """A splice for shipping moves to a nearby change of section, if its two pieces can still be shipped."""
    needed_ft, limit_ft = splices_for_rolled_ft(girder, bridge), bridge.assumptions.framing.shipping_limit_ft
    ends_ft = [0.0, *splices_ft(bridge, needed_ft), bridge.length_ft]
    for index in range(1, len(ends_ft) - 1):
        before, at, after = ends_ft[index - 1 : index + 2]
        near_ft = [
            x
            for _, x, _ in girder.pieces[:-1]
            if abs(x - at) < _SHORTEST_PIECE_FT
            and x - before <= max(limit_ft, at - before + _SLIVER_FT)
            and after - x <= max(limit_ft, after - at + _SLIVER_FT)
        ]
        ends_ft[index] = min(((abs(x - at), x) for x in near_ft), default=(0.0, at))[1]
    return tuple(ends_ft[1:-1])


def piece_ends_ft(bridge: Bridge, field_splices_ft: tuple[float, ...]) -> list[tuple[float, float]]:
    """The pieces of one girder line as shipped, between splices and the centerlines of supports."""
    beam_joints_ft = bridge.supports_ft[1:-1] if bridge.made_continuous else ()
    return list(pairwise([0.0, *sorted(field_splices_ft + beam_joints_ft), bridge.length_ft]))


@lru_cache(maxsize=2048)
def piece_lengths_ft(bridge: Bridge) -> tuple[float, ...]:
    """The lengths that the shipping limit applies to, with no splice but those that it calls for."""
    return tuple(round(end - start, 6) for start, end in piece_ends_ft(bridge, splices_ft(bridge)))
