"""Stud shear connectors (Art. 6.10.10)."""

import numpy as np

from spanbook.base.arrays import Array, Real

TRANSVERSE_PITCH_DIAMETERS = 4.0
EDGE_CLEARANCE_IN = 1.0
LEAST_HEIGHT_DIAMETERS = 5.0  # Art. 6.10.10.1.1; older editions ask for 4, so the larger is taken
LEAST_PENETRATION_IN = 2.0  # into the slab (Art. 6.10.10.1.4)
LEAST_COVER_IN = 2.0


def area_in2(diameter_in: float) -> float:
    """The area of a stud's shank."""
    return np.pi * diameter_in**2 / 4


def strength_2007_kip(diameter_in: float, fu_ksi: float, fc_ksi: float, ec_ksi: float) -> float:
    """A stud's factored resistance, Qr = 0.85 Qn (Art. 6.10.10.4.3, 4th edition)."""
    return 0.85 * area_in2(diameter_in) * min(0.5 * (fc_ksi * ec_ksi) ** 0.5, fu_ksi)


def strength_2024_kip(diameter_in: float, fu_ksi: float, fc_ksi: float, ec_ksi: float) -> float:
    """A stud's factored resistance, Qr = Qn (Art. 6.10.10.4.3, 10th edition)."""
    return 0.70 * area_in2(diameter_in) * fu_ksi


def fatigue_2007_kip(diameter_in: float, cycles: Real) -> tuple[Real, float]:
    """Zr for finite and for infinite life (Art. 6.10.10.2, 4th edition)."""
    return (34.5 - 4.28 * np.log10(cycles)) * diameter_in**2, 5.5 * diameter_in**2


def fatigue_2024_kip(diameter_in: float, cycles: Real) -> tuple[Real, float]:
    """Zr for finite and for infinite life (Art. 6.10.10.2, 10th edition)."""
    return area_in2(diameter_in) * (1040e8 / cycles) ** 0.2, area_in2(diameter_in) * 7.0


def pitch_limits_2007_in(diameter_in: float, web_depth_in: Real) -> tuple[float, Real]:
    """The least and the greatest pitch of rows (Art. 6.10.10.1.2, 4th edition)."""
    return 6 * diameter_in, 24.0


def pitch_limits_2024_in(diameter_in: float, web_depth_in: Real) -> tuple[float, Real]:
    """The least and the greatest pitch of rows (Art. 6.10.10.1.2, 10th edition)."""
    return 4 * diameter_in, np.where(web_depth_in < 24, 24.0, 48.0)


def most_per_row(diameter_in: float, flange_width_in: Real) -> Array:
    """The most studs that fit across a flange (Art. 6.10.10.1.3)."""
    between_outer_studs = flange_width_in - 2 * EDGE_CLEARANCE_IN - diameter_in
    return np.maximum(np.floor(between_outer_studs / (TRANSVERSE_PITCH_DIAMETERS * diameter_in)) + 1, 1)


def row_width_in(diameter_in: float, per_row: Real) -> Real:
    """The least flange that holds a row (Art. 6.10.10.1.3)."""
    return (per_row - 1) * TRANSVERSE_PITCH_DIAMETERS * diameter_in + diameter_in + 2 * EDGE_CLEARANCE_IN


def fatigue_pitch_in(per_row: Real, zr_kip: Real, shear_flow_range_kip_per_in: Real) -> Real:
    """The greatest pitch of rows for fatigue (Eq. 6.10.10.1.2-1)."""
    return per_row * zr_kip / shear_flow_range_kip_per_in


def hogging_force_kip(steel_yield_kip: Real, fc_ksi: float, slab_area_in2: Real) -> Array:
    """Pn, added between the peak sagging moment and a pier (Art. 6.10.10.4.2)."""
    return np.minimum(steel_yield_kip, 0.45 * fc_ksi * slab_area_in2)
