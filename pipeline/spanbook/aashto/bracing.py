"""Diaphragms and cross-frames (Art. 6.7.4), as torsional braces after Yura, "Fundamentals of Beam Bracing".

Moments are in kip-in, and stiffnesses in kip-in per radian.
"""

import numpy as np

from spanbook.base.arrays import Array, Real
from spanbook.sections.steel import E_KSI

G_KSI = 0.385 * E_KSI
DEPTH_ROLLED = 0.5  # the least depth of a diaphragm, over the girder's (Art. 6.7.4.2)
DEPTH_WELDED = 0.75
MOST_PARALLEL_SKEW_DEG = 20.0  # beyond it, diaphragms stand square to the girders
CLEAR_OF_BEARING_FT = 4.0  # C6.7.4.2
PHI_BRACING = 0.80
SINGLE_ANGLE_STIFFNESS = 0.65  # Art. 4.6.3.3.4
MOST_SLENDERNESS = 140.0  # of a secondary member (Art. 6.9.3)
BOLTED_END_K = 0.75  # Art. 4.6.2.5; a single angle takes 1
LEAST_FLANGE_FORCE_KIP = 20.0  # on a connection plate's welds (Art. 6.6.1.3.1)


def brace_coefficient(brace_depth_in: Real, girder_depth_in: Real) -> Array:
    """The coefficient of a brace's needed stiffness. Art. 6.7.4.2.2 asks half as much again of a shallow brace."""
    return np.where(brace_depth_in >= 0.8 * girder_depth_in, 2.4, 3.6)


def needed_stiffness(coefficient: Real, span_in: Real, moment: Real, cb: Real, braces: Real, ieff_in4: Real) -> Real:
    """The torsional stiffness that each of a span's braces must have, for a girder under this moment."""
    return coefficient * moment * moment * (span_in / (PHI_BRACING * braces * E_KSI * ieff_in4 * cb * cb))


def brace_moment(needed: Real, unbraced_in: Real, flange_centers_in: Real) -> Real:
    """The moment that a brace must resist: its needed stiffness, without φ, times a twist of Lb / 500 h."""
    return needed * (PHI_BRACING * unbraced_in / (500 * flange_centers_in))


def diaphragm_stiffness(inertia_in4: Real, length_in: Real) -> Real:
    """The torsional stiffness of a solid diaphragm, bent in reverse curvature."""
    return 6 * E_KSI * inertia_in4 / length_in


def k_frame_stiffness(area_in2: Real, length_in: Real, height_in: Real, diagonal_in: Real) -> Real:
    """The torsional stiffness of a K-frame of single angles, all alike."""
    rigidity = SINGLE_ANGLE_STIFFNESS * E_KSI * area_in2
    return 2 * rigidity * (length_in * height_in) ** 2 / (8 * diagonal_in**3 + length_in**3)


def web_stiffness(free_in: Real, centers_in: Real, web_in: Real, plate_width_in: Real, plate_in: Real) -> Real:
    """The torsional stiffness of the web and connection plate above a brace, and as much below it, in series."""
    inertia_in4 = (1.5 * free_in * web_in**3 + plate_in * plate_width_in**3) / 12
    return 3.3 * E_KSI / free_in * (centers_in / free_in) ** 2 * inertia_in4 / 2


def girder_stiffness(girders: Real, spacing_in: Real, inertia_in4: Real, span_in: Real) -> Real:
    """The torsional stiffness of the girders themselves, which a brace's end shears bend in their own planes."""
    return 24 * (girders - 1) ** 2 / girders * spacing_in**2 * E_KSI * inertia_in4 / span_in**3


def angle_slenderness(length_over_rx: Real) -> Array:
    """The effective slenderness of an equal-leg angle connected by one leg (Art. 6.9.4.4)."""
    return np.maximum(72 + 0.75 * length_over_rx, 32 + 1.25 * length_over_rx)


def column_ksi(slenderness: Real, fy_ksi: Real) -> Array:
    """A column's nominal strength Pn, over its area (Art. 6.9.4.1)."""
    yield_over_euler = (slenderness / np.pi) ** 2 * fy_ksi / E_KSI
    return fy_ksi * np.where(yield_over_euler <= 2.25, 0.658**yield_over_euler, 0.877 / yield_over_euler)
