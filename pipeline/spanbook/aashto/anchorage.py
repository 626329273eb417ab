"""What holds a bearing in place: the connection force, anchor rods, and a plate on concrete. All second-hand."""

import numpy as np

from spanbook.base.arrays import Array, Real

ROD_SHEAR_COEFFICIENT_2007 = 0.38  # 0.48, less a fifth for threads in the shear plane
ROD_SHEAR_COEFFICIENT_2024 = 0.50
PHI_ROD_SHEAR = 0.75
PHI_ROD_TENSION = 0.80
PHI_HOLE_BEARING = 0.80
PHI_CONCRETE_BEARING = 0.70


def connection_force_kip(fraction: float, permanent_kip: Real, bearings: Real = 1) -> Real:
    """The horizontal force on each of the bearings that hold a permanent load, kip (Art. 3.10.9.2)."""
    return fraction * permanent_kip / bearings


def rod_shear_kip(coefficient: float, diameter_in: Real, fu_ksi: float) -> Real:
    """The factored shear resistance of one rod, with threads in the shear plane, kip (Art. 6.13.2.12)."""
    return PHI_ROD_SHEAR * coefficient * fu_ksi * np.pi / 4 * diameter_in**2


def rod_tension_kip(diameter_in: Real, fu_ksi: float) -> Real:
    """The factored tensile resistance of one rod, kip (Art. 6.13.2.10.2)."""
    return PHI_ROD_TENSION * 0.76 * fu_ksi * np.pi / 4 * diameter_in**2


def hole_bearing_kip(diameter_in: Real, clear_in: Real, thickness_in: Real, fu_ksi: float) -> Array:
    """The factored resistance of a plate to one rod, whose hole is `clear_in` from its edge, kip (Art. 6.13.2.9)."""
    return PHI_HOLE_BEARING * np.minimum(1.2 * clear_in, 2.4 * diameter_in) * thickness_in * fu_ksi


def concrete_bearing_ksi(fc_ksi: float) -> float:
    """The factored bearing resistance of concrete, with no gain from confinement, ksi (Art. 5.6.5)."""
    return PHI_CONCRETE_BEARING * 0.85 * fc_ksi
