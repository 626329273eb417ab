"""Yield moment, hybrid factor, web bend-buckling, and composite positive flexure (Art. 6.10.1, 6.10.7)."""

import numpy as np

from spanbook.base.arrays import Array, Real
from spanbook.sections.steel import E_KSI, Elastic, Plate, Steel

DUCTILITY_LIMIT = 0.42  # Dp / Dt (Art. 6.10.7.3)
CONTINUOUS_YIELD_CAP = 1.3  # times Rh My (Eq. 6.10.7.1.2-3)
SERVICE_COMPOSITE = 0.95  # of Rh Fy (Art. 6.10.4.2.2)
SERVICE_NONCOMPOSITE = 0.80
DECK_STRESS_LIMIT = 0.6  # of f'c (Art. 6.10.7.2.1)
WEB_SLENDERNESS_LIMIT = 150.0  # D / tw (Art. 6.10.2.1.1)
FLANGE_SLENDERNESS_LIMIT = 12.0  # bf / 2 tf (Art. 6.10.2.2)


def yield_moment_kipft(
    fy_ksi: Real, md1_kipft: Real, md2_kipft: Real, s_steel_in3: Real, s_long_in3: Real, s_short_in3: Real
) -> Real:
    """My at one flange, with the permanent loads applied in stages (Art. D6.2.2)."""
    remaining_ksi = fy_ksi - md1_kipft * (12 / s_steel_in3) - md2_kipft * (12 / s_long_in3)
    return md1_kipft + md2_kipft + remaining_ksi * (np.abs(s_short_in3) / 12)


def hybrid_factor(steel: Steel, section: Elastic) -> Real:
    """Rh, for a web that yields before its flanges (Art. 6.10.1.10.1)."""
    if not steel.hybrid:
        return 1.0
    web_below_in = section.neutral_axis_in - steel.web_bottom_in
    web_above_in = np.abs(steel.web_top_in - section.neutral_axis_in)
    bottom_is_farther = web_below_in >= web_above_in
    s_top_in3 = np.abs(section.s_top_in3)
    first_yield_kipin = np.minimum(steel.bottom.fy_ksi * section.s_bottom_in3, steel.top.fy_ksi * s_top_in3)
    fn_ksi = first_yield_kipin / np.where(bottom_is_farther, section.s_bottom_in3, s_top_in3)
    flange_in2 = np.where(bottom_is_farther, steel.bottom.area_in2, steel.top.area_in2)
    return hybrid_factor_at(steel.web, np.maximum(web_below_in, web_above_in), flange_in2, fn_ksi)


def hybrid_factor_at(web: Plate, dn_in: Real, flange_in2: Real, fn_ksi: Real) -> Real:
    """Rh, from the flange farther from the neutral axis (Eq. 6.10.1.10.1-1)."""
    rho = np.minimum(web.fy_ksi / fn_ksi, 1.0)
    beta = 2 * dn_in * web.thickness_in / flange_in2
    return (12 + beta * rho * (3 - rho * rho)) / (12 + 2 * beta)


def web_bend_buckling_ksi(d_in: Real, tw_in: Real, dc_in: Real, rh: Real, fyc_ksi: Real, fyw_ksi: Real) -> Array:
    """Fcrw of a web with no longitudinal stiffener (Art. 6.10.1.9.1)."""
    k = 9 / (dc_in / d_in) ** 2
    return np.minimum(0.9 * E_KSI * k / (d_in / tw_in) ** 2, np.minimum(rh * fyc_ksi, fyw_ksi / 0.7))


def is_compact_in_positive_flexure(dcp_in: Real, tw_in: Real, fyc_ksi: Real) -> Array:
    """Whether a composite section's web is compact (Eq. 6.10.6.2.2-1). Fy and D/tw are limited elsewhere."""
    return np.asarray(2 * dcp_in / tw_in <= 3.76 * np.sqrt(E_KSI / fyc_ksi))


def compact_positive_resistance_kipft(mp_kipft: Real, dp_in: Real, dt_in: Real) -> Array:
    """Mn of a compact composite section, before the cap for continuous spans (Art. 6.10.7.1.2)."""
    return mp_kipft * np.minimum(1.0, 1.07 - 0.7 * dp_in / dt_in)
