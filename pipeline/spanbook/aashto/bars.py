"""Reinforcing bars: fatigue, crack control and development (Art. 5.5.3, 5.6.7, 5.10)."""

import numpy as np

from spanbook.base.arrays import Real

AREA_IN2 = {4: 0.20, 5: 0.31, 6: 0.44, 7: 0.60, 8: 0.79, 9: 1.00, 10: 1.27, 11: 1.56}
DIAMETER_IN = {4: 0.5, 5: 0.625, 6: 0.75, 7: 0.875, 8: 1.0, 9: 1.128, 10: 1.27, 11: 1.41}
SERVICE_STRESS_LIMIT = 0.6  # of fy (Art. 5.6.7)
LAP_FACTOR = 1.3  # a Class B splice (Art. 5.10.8.4.3a)

# (ΔF)TH = a − b fmin / fy, in ksi (Art. 5.5.3.2)
FATIGUE_2007 = (24.0, 20.0)
FATIGUE_2024 = (26.0, 22.0)


def fatigue_threshold_ksi(constants: tuple[float, float], least_stress_ksi: Real, fy_ksi: float) -> Real:
    """(ΔF)TH of straight bars, whose least stress is positive in tension (Art. 5.5.3.2)."""
    return constants[0] - constants[1] * np.minimum(least_stress_ksi / fy_ksi, 1.0)


def strain_ratio(cover_in: Real, depth_in: Real) -> Real:
    """βs, with the cover measured to the bar's center (Eq. 5.6.7-2)."""
    return 1 + cover_in / (0.7 * (depth_in - cover_in))


def crack_control_stress_ksi(spacing_in: Real, cover_in: Real, beta: Real, exposure_factor: float) -> Real:
    """The service stress in bars that their spacing allows: Eq. 5.6.7-1, solved for the stress."""
    return 700 * exposure_factor / (beta * (spacing_in + 2 * cover_in))


def development_factor(diameter_in: Real, cover_in: Real, spacing_in: Real) -> Real:
    """λcf λrc of an epoxy-coated bar with no confinement, the cover being to its center (Art. 5.10.8.2.1b, c)."""
    crowded = (cover_in - diameter_in / 2 < 3 * diameter_in) | (spacing_in - diameter_in < 6 * diameter_in)
    return np.where(crowded, 1.5, 1.2) * np.clip(diameter_in / np.minimum(cover_in, spacing_in / 2), 0.4, 1.0)


def basic_development_in(diameter_in: Real, fy_ksi: float, fc_ksi: float, by_fy_squared: bool) -> Real:
    """The basic development length of a straight bar in normal-weight concrete, in (Art. 5.10.8.2.1a).

    The 10th edition's grows with the square of fy. The other form is that of the 8th and 9th editions.
    """
    if by_fy_squared:
        return 0.17 * diameter_in * (fy_ksi / (1.97 * fc_ksi**0.25)) ** 2
    return 2.4 * diameter_in * fy_ksi / fc_ksi**0.5


def development_length_in(basic_in: Real, factor: Real) -> Real:
    """The basic length times its factors, and at least 12 in (Art. 5.10.8.2.1a)."""
    return np.maximum(basic_in * factor, 12.0)
