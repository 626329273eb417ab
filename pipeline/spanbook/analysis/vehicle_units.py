"""Signs that a vehicle was typed in the wrong units. Each bound lies outside what highway trucks have."""

from collections.abc import Sequence

LONG_SPACING_FT = 40.0  # the closest tandems, 40 in apart, read as this when typed in inches
CLOSEST_SPACING_FT = 2.5  # a truck tire is taller than this
SHORTEST_TRUCK_FT = 10.0
STEERING_SHARE = 0.75  # of the heaviest axle: the axles of a tandem or tridem are more alike than this
HEAVIEST_AXLE_KIP = 60.0  # a 15 kip axle is 67 kN
LIGHTEST_DRIVE_AXLE_KIP = 14.0  # a 27 kip axle is 13.5 tons
HEAVIEST_LANE_KLF = 3.0  # 0.64 klf is 9.3 kN/m

Spacing = tuple[float, float | None]  # least and most, in ft


def _has_lone_distant_axle(spacings_ft: Sequence[Spacing]) -> bool:
    """A long trailer or a second truck has a group of axles on each side of its gap. A spacing in inches has not."""
    is_long = [most is not None and least >= LONG_SPACING_FT for least, most in spacings_ft]
    open_ahead = [True, *is_long]
    open_behind = [*is_long, True]
    return any(ahead and behind for ahead, behind in zip(open_ahead, open_behind, strict=True))


def spacing_doubt(axles_kip: Sequence[float], spacings_ft: Sequence[Spacing]) -> str | None:
    """What looks wrong with one axle train's spacings, and the fix; None if they look like feet."""
    if not spacings_ft:
        return None
    least_ft = [least for least, _ in spacings_ft]
    length_ft = sum(least_ft)
    if _has_lone_distant_axle(spacings_ft):
        return (
            f"spacings_ft: axles {max(least_ft):g} ft apart make it {length_ft:g} ft long. "
            f'If that is inches, write "{max(least_ft):g} in", and so on.'
        )
    has_steering_axle = axles_kip[0] < STEERING_SHARE * max(axles_kip)
    if min(least_ft) < CLOSEST_SPACING_FT or (has_steering_axle and length_ft < SHORTEST_TRUCK_FT):
        return (
            f"spacings_ft: axles {min(least_ft):g} ft apart make it {length_ft:g} ft long. "
            f'If that is meters, write "{min(least_ft):g} m", and so on.'
        )
    return None


def axle_doubt(axles_kip: Sequence[float]) -> str | None:
    """What looks wrong with the loads of a vehicle's heaviest train, and the fix; None if they look like kips."""
    heaviest_kip = max(axles_kip)
    if heaviest_kip > HEAVIEST_AXLE_KIP:
        return f"axles_kip: an axle weighs {heaviest_kip:g} kips. If that is kN, divide by 4.448."
    if heaviest_kip < LIGHTEST_DRIVE_AXLE_KIP and len(axles_kip) > 2:  # a two-axle service truck can be so light
        return (
            f"axles_kip: its heaviest axle weighs only {heaviest_kip:g} kips. "
            "If that is tons or one wheel, multiply by 2; if metric tons, by 2.205."
        )
    return None


def lane_doubt(lane_klf: float) -> str | None:
    """What looks wrong with a lane load, and the fix; None if it looks like kips per foot."""
    if lane_klf > HEAVIEST_LANE_KLF:
        return f"lane_klf: its lane load is {lane_klf:g} kips per foot. If that is kN/m, divide by 14.59."
    return None
