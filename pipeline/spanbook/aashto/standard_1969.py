"""Allowable stress provisions of the AASHO Standard Specifications for Highway Bridges, 1969."""

import numpy as np

from spanbook.base.arrays import Array, Real
from spanbook.sections.steel import E_KSI

CONCRETE_ALLOWABLE = 0.4  # of f'c
FORMULA_SPACING_LIMIT_FT = {1: 10.0, 2: 14.0}  # by the number of lanes


def impact(span_ft: float) -> float:
    """The impact fraction (Art. 1.2.12)."""
    return min(50 / (span_ft + 125), 0.30)


def interior_wheel_lines(spacing_ft: float, lanes: int) -> float:
    """The wheel lines on an interior girder (Art. 1.3.1(B))."""
    return spacing_ft / (5.5 if lanes > 1 else 7.0)


def least_exterior_wheel_lines(spacing_ft: float) -> float:
    """The fewest wheel lines on an exterior girder, whatever the lever rule gives (Art. 1.3.1(B))."""
    return spacing_ft / (5.5 if spacing_ft <= 6 else 4 + 0.25 * spacing_ft)


def modular_ratio(fc_ksi: float) -> float:
    """n, by the concrete's strength (Art. 1.7.96)."""
    for least_ksi, ratio in ((5, 6), (4, 8), (3, 10), (2.5, 12)):
        if fc_ksi >= least_ksi:
            return ratio
    return 15


def effective_width_in(span_ft: float, spacing_ft: float, overhang_ft: float | None, slab_in: float) -> float:
    """The width of slab that acts with a girder (Art. 1.7.99). An interior one has no overhang."""
    interior = min(3 * span_ft, 12 * spacing_ft, 12 * slab_in)
    if overhang_ft is None:
        return interior
    return interior / 2 + min(span_ft, 6 * slab_in, 12 * overhang_ft)


def allowable_bending_ksi(fy_ksi: Real) -> Array:
    """0.55 Fy, to the whole ksi as Art. 1.7.1 tabulates it: 20 for A36, 27 for Grade 50."""
    return np.ceil(np.round(0.55 * fy_ksi, 6) - 0.5)  # a half rounds down: 27.5 is 27


def allowable_shear_ksi(fy_ksi: Real) -> Array:
    """0.33 Fy, to the whole ksi: 12 for A36, 17 for Grade 50."""
    return np.floor(np.round(0.33 * fy_ksi, 6) + 0.5)  # a half rounds up: 16.5 is 17


def allowable_unbraced_ksi(fy_ksi: Real, unbraced_in: Real, flange_width_in: Real) -> Array:
    """The allowable stress in an unbraced flange (Art. 1.7.1). For A36 this is 20,000 − 7.5 (L/b)² psi."""
    reduction_ksi = 0.55 * fy_ksi * 3 * (unbraced_in / flange_width_in) ** 2 * fy_ksi / (np.pi**2 * E_KSI)
    return np.maximum(allowable_bending_ksi(fy_ksi) - reduction_ksi, 0.1)


def greatest_unbraced_ratio(fy_ksi: Real) -> Array:
    """The greatest L / b, where an unbraced flange's stress has fallen by half: 36 for A36, 30 for Grade 50."""
    return np.floor(np.sqrt(np.pi**2 * E_KSI / (6 * fy_ksi)))


def unstiffened_web_limit(shear_ksi: Real) -> Array:
    """The greatest D / t of an unstiffened web (Art. 1.7.72)."""
    return np.minimum(7500 / np.sqrt(1000 * shear_ksi), 150.0)


def welded_flange_limit(bending_ksi: Real) -> Array:
    """The greatest b / t of a welded compression flange (Art. 1.7.70)."""
    return np.minimum(3250 / np.sqrt(1000 * bending_ksi), 24.0)
