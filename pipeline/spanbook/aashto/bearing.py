"""Webs at bearings (Art. D6.5) and bearing stiffeners (Art. 6.10.11.2)."""

import numpy as np

from spanbook.aashto.bracing import column_ksi
from spanbook.base.arrays import Array, Real
from spanbook.sections.steel import E_KSI, Plate

PHI_CRIPPLING = 0.8
STIFFENER_CLIP_IN = 1.5
HYBRID_WEB_COUNTS_FROM = 0.7  # of the stronger flange's yield strength, over a pier


def web_yielding_kip(web: Plate, k_in: Real, bearing_in: float, at_end: Array) -> Array:
    """The reaction at which a web yields locally over a bearing (Art. D6.5.2)."""
    return (np.where(at_end, 2.5, 5.0) * k_in + bearing_in) * web.fy_ksi * web.thickness_in


def web_crippling_kip(web: Plate, flange_in: Real, depth_in: Real, bearing_in: float, at_end: Array) -> Array:
    """φ Rn for crippling of a web over a bearing (Art. D6.5.3)."""
    n_over_d = bearing_in / depth_in
    tw = web.thickness_in
    spread = np.where(at_end & (n_over_d > 0.2), 4 * n_over_d - 0.2, 3 * n_over_d)
    base = tw * tw * (1 + spread * (tw / flange_in) ** 1.5) * np.sqrt(E_KSI * web.fy_ksi * flange_in / tw)
    return PHI_CRIPPLING * np.where(at_end, 0.4, 0.8) * base


def stiffener_least_thickness_in(width_in: Real, fy_ksi: Real) -> Array:
    """The least thickness of a bearing stiffener of this width (Eq. 6.10.11.2.2-1)."""
    return width_in / (0.48 * np.sqrt(E_KSI / fy_ksi))


def stiffener_bearing_kip(stiffener: Plate) -> Real:
    """The bearing resistance of the fitted ends of a pair of stiffeners (Art. 6.10.11.2.3)."""
    return 1.4 * 2 * (stiffener.width_in - STIFFENER_CLIP_IN) * stiffener.thickness_in * stiffener.fy_ksi


def web_strip_in(web: Plate, projection_in: float = np.inf) -> Real:
    """The web that acts with a pair: 9 tw each side, or as far as the beam runs on (Art. 6.10.11.2.4b)."""
    return 9 * web.thickness_in + np.minimum(9 * web.thickness_in, projection_in)


def stiffener_column_kip(stiffener: Plate, web: Plate, strip_in: Real, phi: float) -> Array:
    """φ Pn of a pair of stiffeners and a strip of web, as a column 0.75 D long (Art. 6.10.11.2.4, 6.9.4.1)."""
    area_in2 = 2 * stiffener.area_in2 + strip_in * web.thickness_in
    inertia_in4 = stiffener.thickness_in * (2 * stiffener.width_in + web.thickness_in) ** 3 / 12
    return phi * area_in2 * column_ksi(0.75 * web.width_in / np.sqrt(inertia_in4 / area_in2), stiffener.fy_ksi)
