"""Transverse web stiffeners (Art. 6.10.11.1)."""

import numpy as np

from spanbook.base.arrays import Array, Real
from spanbook.sections.steel import E_KSI, Plate

MOST_WIDTH_OVER_THICKNESS = 16.0


def least_width_in(web_depth_in: Real, flange_width_in: Real) -> Array:
    """The least width of a stiffener (Art. 6.10.11.1.2)."""
    return np.maximum(2 + web_depth_in / 30, flange_width_in / 4)


def inertia_in4(stiffener: Plate) -> Real:
    """The moment of inertia of a single plate, about the face of the web."""
    return stiffener.thickness_in * stiffener.width_in**3 / 3


def buckling_inertia_in4(web: Plate, spacing_in: Real) -> Array:
    """It1, with which the web reaches its shear buckling resistance (Art. 6.10.11.1.3)."""
    j = np.maximum(2.5 / (spacing_in / web.width_in) ** 2 - 2, 0.5)
    return np.minimum(spacing_in, web.width_in) * web.thickness_in**3 * j


def local_buckling_ksi(stiffener: Plate) -> Array:
    """Fcrs, the stress at which a stiffener buckles locally (Art. 6.10.11.1.3)."""
    return np.minimum(0.31 * E_KSI / (stiffener.width_in / stiffener.thickness_in) ** 2, stiffener.fy_ksi)


def tension_field_inertia_in4(web: Plate, rho_t: Real) -> Real:
    """It2, with which the web reaches its postbuckling resistance (Art. 6.10.11.1.3)."""
    return web.width_in**4 * rho_t**1.3 / 40 * (web.fy_ksi / E_KSI) ** 1.5
