"""Live-load distribution to steel beams under a concrete deck, in lanes per girder (Art. 4.6.2.2).

Formula results hold multiple presence already; the lever rule and the rigid section return one
result for each number of loaded lanes, without it.
"""

from functools import lru_cache
from itertools import accumulate

import numpy as np

from spanbook.base.arrays import Array, Real

LANE_FT = 12.0
WHEEL_GAUGE_FT = 6.0
WHEEL_TO_LANE_EDGE_FT = 2.0

SPACING_RANGE_FT = (3.5, 16.0)
SLAB_RANGE_IN = (4.5, 12.0)
SPAN_RANGE_FT = (20.0, 240.0)
STIFFNESS_RANGE_IN4 = (10_000.0, 7_000_000.0)
CURB_OFFSET_RANGE_FT = (-1.0, 5.5)
MAX_SKEW_DEG = 60


def design_lanes(roadway_ft: float) -> int:
    """Art. 3.6.1.1.1."""
    return 2 if 20 <= roadway_ft < 24 else max(1, int(roadway_ft / LANE_FT + 1e-9))


def multiple_presence(lanes: int) -> float:
    """m (Table 3.6.1.1.2-1)."""
    return {1: 1.2, 2: 1.0, 3: 0.85}.get(lanes, 0.65)


def with_multiple_presence(shares: tuple[float, ...]) -> tuple[float, ...]:
    return tuple(multiple_presence(lanes) * share for lanes, share in enumerate(shares, start=1))


def longitudinal_stiffness_in4(modular_ratio: float, inertia_in4: Real, area_in2: Real, eg_in: Real) -> Real:
    """Kg (Eq. 4.6.2.2.1-1)."""
    return modular_ratio * (inertia_in4 + area_in2 * eg_in * eg_in)


def interior_moment(spacing_ft: Real, span_ft: Real, slab_in: Real, kg_in4: Real) -> tuple[Real, Real]:
    """One lane loaded, and two or more (Table 4.6.2.2.2b-1)."""
    stiffness = (kg_in4 / (12 * span_ft * slab_in**3)) ** 0.1
    one = 0.06 + (spacing_ft / 14) ** 0.4 * (spacing_ft / span_ft) ** 0.3 * stiffness
    return one, 0.075 + (spacing_ft / 9.5) ** 0.6 * (spacing_ft / span_ft) ** 0.2 * stiffness


def interior_shear(spacing_ft: Real) -> tuple[Real, Real]:
    """One lane loaded, and two or more (Table 4.6.2.2.3a-1)."""
    return 0.36 + spacing_ft / 25, 0.2 + spacing_ft / 12 - (spacing_ft / 35) ** 2


def exterior_moment_correction(de_ft: Real) -> Real:
    """e (Table 4.6.2.2.2d-1)."""
    return 0.77 + de_ft / 9.1


def exterior_shear_correction(de_ft: Real) -> Real:
    """e (Table 4.6.2.2.3b-1)."""
    return 0.6 + de_ft / 10


def skew_shear_correction(span_ft: Real, slab_in: Real, kg_in4: Real, skew_deg: float) -> Real:
    """Table 4.6.2.2.3c-1."""
    return 1 + 0.20 * (12 * span_ft * slab_in**3 / kg_in4) ** 0.3 * np.tan(np.radians(skew_deg))


def _lane_width_ft(roadway_ft: float) -> float:
    return min(LANE_FT, roadway_ft / design_lanes(roadway_ft))


def truck_offsets_ft(roadway_ft: float) -> list[float]:
    """From the centreline to each truck, with lanes and trucks crowded against one curb."""
    first = roadway_ft / 2 - WHEEL_TO_LANE_EDGE_FT - WHEEL_GAUGE_FT / 2
    return [first - lane * _lane_width_ft(roadway_ft) for lane in range(design_lanes(roadway_ft))]


def rigid_share(girders: Real, spacing_ft: Real, lanes: int, offsets_ft: Real, stiffness: Real = 1.0) -> Real:
    """The exterior girder's reaction if the cross-section stays straight (Eq. C4.6.2.2.2d-1).

    `offsets_ft` is the sum of the trucks' offsets. By statics each girder counts by its stiffness, and
    `stiffness` is an exterior girder's over an interior one's.
    """
    outermost_ft, extra = (girders - 1) * spacing_ft / 2, 2 * (stiffness - 1)
    sum_of_squares = spacing_ft**2 * girders * (girders**2 - 1) / 12 + extra * outermost_ft**2
    return stiffness * (lanes / (girders + extra) + outermost_ft * offsets_ft / sum_of_squares)


@lru_cache(maxsize=4096)
def rigid_section(girders: int, spacing_ft: float, roadway_ft: float) -> tuple[float, ...]:
    sums = enumerate(accumulate(truck_offsets_ft(roadway_ft)), start=1)
    return tuple(float(rigid_share(girders, spacing_ft, lanes, offsets_ft)) for lanes, offsets_ft in sums)


def lever_rule(girders: int, spacing_ft: float, roadway_ft: float, exterior: bool) -> tuple[float, ...]:
    """The largest reaction with the deck hinged over the interior girders (Art. C4.6.2.2.1).

    The reaction is piecewise linear in the lanes' position, so it peaks with a wheel on a girder or a lane
    at the curb; only those positions are tried.
    """
    lines_ft = roadway_ft / 2 + (np.arange(girders) - (girders - 1) / 2) * spacing_ft
    lane_ft = _lane_width_ft(roadway_ft)
    play_ft = (WHEEL_TO_LANE_EDGE_FT, max(WHEEL_TO_LANE_EDGE_FT, lane_ft - 8))

    def wheel_share(at_ft: Array, girder: int) -> Array:
        # An overhang rocks about the exterior girder and lifts the first interior one.
        bay = np.clip((at_ft - lines_ft[0]) // spacing_ft, 0, girders - 2)
        along = (at_ft - lines_ft[0]) / spacing_ft - bay
        return 0.5 * ((bay == girder) * (1 - along) + (bay == girder - 1) * along)

    def best(lanes: int, girder: int) -> float:
        on_girder = lines_ft[girder] - np.array([0, WHEEL_GAUGE_FT])
        starts = (on_girder[:, None, None] - np.array(play_ft)[:, None] - lane_ft * np.arange(lanes)).ravel()
        starts = np.clip(np.append(starts, 0.0), 0, max(0.0, roadway_ft - lanes * lane_ft))
        edges = (starts[:, None] + lane_ft * np.arange(lanes))[:, :, None]
        wheels = np.clip(np.append(on_girder, [0, roadway_ft]), edges + play_ft[0], edges + play_ft[1])
        trucks = wheel_share(wheels, girder) + wheel_share(wheels + WHEEL_GAUGE_FT, girder)
        return float(trucks.max(axis=2).sum(axis=1).max())

    checked = [0] if exterior else range(1, (girders + 1) // 2)
    reach = min(design_lanes(roadway_ft), int(2 * spacing_ft // lane_ft) + 2)
    return tuple(max(best(lanes, girder) for girder in checked) for lanes in range(1, reach + 1))


@lru_cache(maxsize=256)
def deflection_share(girders: int, roadway_ft: float) -> float:
    """All girders deflect alike (Art. 2.5.2.6.2)."""
    return max(lanes * multiple_presence(lanes) for lanes in range(1, design_lanes(roadway_ft) + 1)) / girders
