"""High-strength bolts in single shear (Art. 6.13.2): 7/8 in, grade A325, in standard holes."""

import math

import numpy as np

from spanbook.base.arrays import Array, Real

GRADE = "ASTM F3125 Grade A325"
DIAMETER_IN = 0.875
HOLE_IN = 0.9375
AREA_IN2 = math.pi * DIAMETER_IN**2 / 4
TENSILE_KSI = 120.0
PRETENSION_KIP = 39.0
CLASS_B_SLIP = 0.50  # blast-cleaned steel, bare or with a Class B coating
SHEAR_COEFFICIENT_2007 = 0.38  # with threads in the shear plane
SHEAR_COEFFICIENT_2024 = 0.45  # the 8th edition raised it
PHI_SHEAR = 0.80
PHI_BEARING = 0.80
LEAST_PITCH_DIAMETERS = 3.0  # Art. 6.13.2.6
PAY_WEIGHT_LB = 0.804  # head, nut, washer and the thread beyond; holes are not deducted


def shear_kip(coefficient: float) -> float:
    """φ Rn of one bolt in shear (Art. 6.13.2.7)."""
    return PHI_SHEAR * coefficient * AREA_IN2 * TENSILE_KSI


def slip_kip() -> float:
    """The force at which one bolt slips (Art. 6.13.2.8)."""
    return CLASS_B_SLIP * PRETENSION_KIP


def bearing_kip(clear_in: float, thickness_in: Real, fu_ksi: float) -> Real:
    """φ Rn of one bolt bearing on a ply (Art. 6.13.2.9)."""
    return PHI_BEARING * min(1.2 * clear_in, 2.4 * DIAMETER_IN) * thickness_in * fu_ksi


def polar_in2(rows: Real, columns: Real, pitch_in: float) -> Real:
    """Σ r² of a rectangular group."""
    return rows * columns * (rows * rows + columns * columns - 2) * pitch_in**2 / 12


def corner_force_kip(
    along_kip: Real, across_kip: Real, moment_kipin: Real, count: Real, polar: Real, corner_in: tuple[Real, Real]
) -> Array:
    """The force on a group's farthest bolt, by the elastic method. `corner_in` is its place from the centroid."""
    twist = moment_kipin / polar
    corner_along_in, corner_across_in = corner_in
    along = along_kip / count + twist * corner_across_in
    across = across_kip / count + twist * corner_along_in
    return np.sqrt(along * along + across * across)
