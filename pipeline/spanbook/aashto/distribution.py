"""Live-load distribution to steel beams under a concrete deck, in lanes per girder (Art. 4.6.2.2).

Formula results hold multiple presence already; the lever rule and the rigid section return one
result for each number of loaded lanes, without it.
"""

from functools import lru_cache
from itertools import accumulate

import numpy as np

from spanbook.base.arrays import Array, Real

LANE_FT = 12.0
WHEEL_GAGE_FT = 6.0
WHEEL_TO_LANE_EDGE_FT = 2.0

# The ranges in which the formulas hold.
SPACING_RANGE_FT = (3.5, 16.0)
SLAB_RANGE_IN = (4.5, 12.0)
SPAN_RANGE_FT = (20.0, 240.0)
STIFFNESS_RANGE_IN4 = (10_000.0, 7_000_000.0)
CURB_OFFSET_RANGE_FT = (-1.0, 5.5)
MAX_SKEW_DEG = 60


def design_lanes(roadway_ft: float) -> int:
    """The number of design lanes on a roadway (Art. 3.6.1.1.1)."""
    if 20 <= roadway_ft < 24:
        return 2
    return max(1, int(roadway_ft / LANE_FT + 1e-9))


def multiple_presence(lanes: int) -> float:
    """m, the multiple presence factor (Table 3.6.1.1.2-1)."""
    return {1: 1.2, 2: 1.0, 3: 0.85}.get(lanes, 0.65)


def with_multiple_presence(shares: tuple[float, ...]) -> tuple[float, ...]:
    """Shares for one loaded lane, two and so on, each times its m."""
    return tuple(multiple_presence(lanes) * share for lanes, share in enumerate(shares, start=1))


def longitudinal_stiffness_in4(modular_ratio: float, inertia_in4: Real, area_in2: Real, eg_in: Real) -> Real:
    """Kg, the longitudinal stiffness parameter (Eq. 4.6.2.2.1-1)."""
    return modular_ratio * (inertia_in4 + area_in2 * eg_in * eg_in)


def interior_moment(spacing_ft: Real, span_ft: Real, slab_in: Real, kg_in4: Real) -> tuple[Real, Real]:
    """An interior girder's share of moment with one lane loaded, and with more (Table 4.6.2.2.2b-1)."""
    stiffness = (kg_in4 / (12 * span_ft * slab_in**3)) ** 0.1
    one_lane = 0.06 + (spacing_ft / 14) ** 0.4 * (spacing_ft / span_ft) ** 0.3 * stiffness
    more_lanes = 0.075 + (spacing_ft / 9.5) ** 0.6 * (spacing_ft / span_ft) ** 0.2 * stiffness
    return one_lane, more_lanes


def interior_shear(spacing_ft: Real) -> tuple[Real, Real]:
    """An interior girder's share of shear with one lane loaded, and with more (Table 4.6.2.2.3a-1)."""
    one_lane = 0.36 + spacing_ft / 25
    more_lanes = 0.2 + spacing_ft / 12 - (spacing_ft / 35) ** 2
    return one_lane, more_lanes


def exterior_moment_correction(de_ft: Real) -> Real:
    """e, an exterior girder's share of moment over an interior one's (Table 4.6.2.2.2d-1)."""
    return 0.77 + de_ft / 9.1


def exterior_shear_correction(de_ft: Real) -> Real:
    """e, an exterior girder's share of shear over an interior one's (Table 4.6.2.2.3b-1)."""
    return 0.6 + de_ft / 10


def skew_shear_correction(span_ft: Real, slab_in: Real, kg_in4: Real, skew_deg: float) -> Real:
    """The factor on a share of shear for skewed supports (Table 4.6.2.2.3c-1)."""
    return 1 + 0.20 * (12 * span_ft * slab_in**3 / kg_in4) ** 0.3 * np.tan(np.radians(skew_deg))


def _lane_width_ft(roadway_ft: float) -> float:
    return min(LANE_FT, roadway_ft / design_lanes(roadway_ft))


def truck_offsets_ft(roadway_ft: float) -> list[float]:
    """The distance from the centerline to each truck, with lanes and trucks crowded against one curb."""
    first = roadway_ft / 2 - WHEEL_TO_LANE_EDGE_FT - WHEEL_GAGE_FT / 2
    return [first - lane * _lane_width_ft(roadway_ft) for lane in range(design_lanes(roadway_ft))]


def rigid_share(girders: Real, spacing_ft: Real, lanes: int, offsets_ft: Real, stiffness: Real = 1.0) -> Real:
    """The exterior girder's reaction if the cross-section stays straight (Eq. C4.6.2.2.2d-1).

    `offsets_ft` is the sum of the trucks' offsets. By statics each girder counts by its stiffness, and
    `stiffness` is an exterior girder's over an interior one's.
    """
    outermost_ft = (girders - 1) * spacing_ft / 2
    extra = 2 * (stiffness - 1)  # what the two exterior girders add, counted in interior ones
    sum_of_squares = spacing_ft**2 * girders * (girders**2 - 1) / 12 + extra * outermost_ft**2
    return stiffness * (lanes / (girders + extra) + outermost_ft * offsets_ft / sum_of_squares)


@lru_cache(maxsize=4096)
def rigid_section(girders: int, spacing_ft: float, roadway_ft: float) -> tuple[float, ...]:
    """The rigid-section share among like girders, for one loaded lane, two and so on."""
    sums = enumerate(accumulate(truck_offsets_ft(roadway_ft)), start=1)
    return tuple(float(rigid_share(girders, spacing_ft, lanes, offsets_ft)) for lanes, offsets_ft in sums)


def lever_rule(girders: int, spacing_ft: float, roadway_ft: float, exterior: bool) -> tuple[float, ...]:
    """The largest reaction with the deck hinged over the interior girders (Art. C4.6.2.2.1).

    The reaction is piecewise linear in the lanes' position, so it peaks with a wheel on a girder or a lane
    at the curb; only those positions are tried.
    """
    girders_ft = roadway_ft / 2 + (np.arange(girders) - (girders - 1) / 2) * spacing_ft  # from the curb
    lane_ft = _lane_width_ft(roadway_ft)
    # A truck's first wheel may stand this far from the edge of its lane.
    least_inset_ft = WHEEL_TO_LANE_EDGE_FT
    most_inset_ft = max(WHEEL_TO_LANE_EDGE_FT, lane_ft - (WHEEL_GAGE_FT + WHEEL_TO_LANE_EDGE_FT))

    def wheel_share(at_ft: Array, girder: int) -> Array:
        """The lanes that one wheel line puts on a girder. An overhang rocks about the exterior girder."""
        bay = np.clip((at_ft - girders_ft[0]) // spacing_ft, 0, girders - 2)
        along = (at_ft - girders_ft[0]) / spacing_ft - bay
        return 0.5 * (np.where(bay == girder, 1 - along, 0.0) + np.where(bay == girder - 1, along, 0.0))

    def greatest_share(lanes: int, girder: int) -> float:
        """A girder's reaction with so many adjoining lanes, and the truck in each, at their worst."""
        # Places of a first wheel that put one of its truck's wheels on the girder.
        on_girder_ft = girders_ft[girder] - np.array([0, WHEEL_GAGE_FT])
        lane_offsets_ft = lane_ft * np.arange(lanes)
        insets_ft = np.array([least_inset_ft, most_inset_ft])
        # Places of the first lane's edge that allow this in any lane; then one at the curb, and all on the roadway.
        first_edges_ft = (on_girder_ft[:, None, None] - insets_ft[:, None] - lane_offsets_ft).ravel()
        first_edges_ft = np.clip(np.append(first_edges_ft, 0.0), 0, max(0.0, roadway_ft - lanes * lane_ft))
        # The axes are now the position of the lanes, the lane, and the position of its truck.
        edges_ft = (first_edges_ft[:, None] + lane_offsets_ft)[:, :, None]
        # Each truck comes as near as its lane allows to having a wheel on the girder, and to each curb.
        wanted_ft = np.append(on_girder_ft, [0, roadway_ft])
        wheels_ft = np.clip(wanted_ft, edges_ft + least_inset_ft, edges_ft + most_inset_ft)
        trucks = wheel_share(wheels_ft, girder) + wheel_share(wheels_ft + WHEEL_GAGE_FT, girder)
        return float(trucks.max(axis=2).sum(axis=1).max())

    checked = [0] if exterior else range(1, (girders + 1) // 2)
    most_lanes = min(design_lanes(roadway_ft), int(2 * spacing_ft // lane_ft) + 2)  # that can reach one girder
    return tuple(max(greatest_share(lanes, girder) for girder in checked) for lanes in range(1, most_lanes + 1))


@lru_cache(maxsize=256)
def deflection_share(girders: int, roadway_ft: float) -> float:
    """The lanes on each girder for deflection, where all deflect alike (Art. 2.5.2.6.2)."""
    return max(lanes * multiple_presence(lanes) for lanes in range(1, design_lanes(roadway_ft) + 1)) / girders
