"""Shear resistance of webs (Art. 6.10.9)."""

import numpy as np

from spanbook.base.arrays import Array, Real
from spanbook.sections.steel import E_KSI, Plate

UNSTIFFENED_K = 5.0
END_PANEL_MAX_ASPECT = 1.5
INTERIOR_PANEL_MAX_ASPECT = 3.0


def plastic_shear_kip(web: Plate) -> Real:
    """Vp, the plastic shear force of a web (Eq. 6.10.9.2-2)."""
    return 0.58 * web.yield_force_kip


def buckling_coefficient(panel_aspect: Real) -> Real:
    """k for stiffeners do / D apart (Eq. 6.10.9.3.2-7)."""
    return 5 + 5 / panel_aspect**2


def relative_slenderness(web_slenderness: Real, fy_ksi: Real, k: Real) -> Array:
    """D / tw over √(E k / Fyw): the web yields below 1.12 and buckles elastically above 1.40."""
    return web_slenderness / np.sqrt(E_KSI * k / fy_ksi)


def shear_buckling_ratio(web_slenderness: Real, fy_ksi: Real, k: Real = UNSTIFFENED_K) -> Array:
    """C, shear buckling over shear yield resistance (Art. 6.10.9.3.2)."""
    relative = relative_slenderness(web_slenderness, fy_ksi, k)
    return np.where(relative <= 1.40, np.minimum(1.0, 1.12 / relative), 1.57 / relative**2)


def flanges_anchor_tension_field(web: Plate, top: Plate, bottom: Plate) -> Array:
    """Whether the flanges are large enough for a full tension field (Eq. 6.10.9.3.2-1)."""
    return np.asarray(2 * web.area_in2 / (top.area_in2 + bottom.area_in2) <= 2.5)


def tension_field_ratio(c: Real, panel_aspect: Real, anchored: Array) -> Array:
    """Vn / Vp of an interior panel (Eq. 6.10.9.3.2-2 and -8)."""
    return c + 0.87 * (1 - c) / (np.sqrt(1 + panel_aspect**2) + np.where(anchored, 0.0, panel_aspect))
