"""Steel-reinforced elastomeric bearings by Method A (Art. 14.7.6)."""

from typing import NamedTuple

import numpy as np

from spanbook.base.arrays import Array, Real

STEEL_EXPANSION_PER_F = 6.5e-6
THERMAL_LOAD_FACTOR = 1.2  # on deformations (Table 3.4.1-1)
SHARE_OF_THERMAL_RANGE = 0.65  # one way from the setting temperature (Art. 14.7.5.3.2)
ROTATION_ALLOWANCE_RAD = 0.005  # Art. 14.4.2.1
SHAPE_LIMIT = 22.0  # Si² / n (Art. 14.7.6.1)
MOST_COVER_OF_LAYER = 0.7
FRICTION = 0.2
CYCLIC_FACTOR = 1.75  # on the shear strain from traffic (Eq. 14.7.5.3.3-1)
SHEAR_STRAIN_LIMIT = 5.0
MOST_OF_MODULUS = 1.15  # the tolerance on a specified G (Art. 14.7.5.2)
SHIM_FY_KSI = 36.0
SHIM_THRESHOLD_KSI = 24.0  # for fatigue, Category A


class MethodA(NamedTuple):
    """The figures of Method A that differ between editions."""

    stress_factor: float  # times G S, and also the cap in ksi (Art. 14.7.6.3.2)
    strain_limit: float  # Art. 14.7.6.3.3
    least_of_modulus: float  # the part of the specified G that carries compression
    thinnest_shim_in: float  # Art. 14.7.5.3.5


METHOD_A_2007 = MethodA(stress_factor=1.0, strain_limit=0.07, least_of_modulus=1.0, thinnest_shim_in=0.0625)
METHOD_A_2024 = MethodA(stress_factor=1.25, strain_limit=0.09, least_of_modulus=0.85, thinnest_shim_in=0.0747)


def shape_factor(length_in: Real, width_in: Real, layer_in: Real) -> Real:
    """Si, the shape factor of one layer (Eq. 14.7.5.1-1)."""
    return length_in * width_in / (2 * layer_in * (length_in + width_in))


def layers_counted(layers: Real, layer_in: Real, cover_in: float) -> Array:
    """n in the limit on Si² / n: each of two covers adds a half, if it is half as thick as a layer (Art. 14.7.6.1)."""
    return layers + np.where(cover_in >= layer_in / 2, 1.0, 0.0)


def allowed_stress_ksi(method: MethodA, g_ksi: float, shape: Real) -> Array:
    """The compressive stress that a pad may take, without the tenth more that a fixed bearing may have."""
    return method.stress_factor * np.minimum(g_ksi * shape, 1.0)


def compressive_strain(stress_ksi: Real, g_ksi: float, shape: Real) -> Real:
    """A layer's compressive strain, by Eq. C14.7.5.3.6-1 in place of the commentary's charts."""
    return stress_ksi / (4.8 * g_ksi * shape**2)


def strain_from_stress(stress_ksi: Real, g_ksi: float, shape: Real) -> Real:
    """γa, a rectangular pad's shear strain from compression (Art. 14.7.5.3.3)."""
    return 1.4 * stress_ksi / (g_ksi * shape)


def strain_from_rotation(side_in: Real, layer_in: Real, layers: Real, rad: Real) -> Real:
    """γr, a rectangular pad's shear strain from rotation (Art. 14.7.5.3.3)."""
    return 0.5 * (side_in / layer_in) ** 2 * rad / layers


def shim_for_service_in(layer_in: Real, stress_ksi: Real, fy_ksi: float = SHIM_FY_KSI) -> Real:
    """The thickness of shim that the whole service stress needs, in (Eq. 14.7.5.3.5-1)."""
    return 3 * layer_in * stress_ksi / fy_ksi


def shim_for_fatigue_in(layer_in: Real, live_ksi: Real) -> Real:
    """The thickness of shim that the live-load stress needs, in (Eq. 14.7.5.3.5-2)."""
    return 2 * layer_in * live_ksi / SHIM_THRESHOLD_KSI


def least_shim_in(method: MethodA, layer_in: Real, stress_ksi: Real, live_ksi: Real) -> Array:
    """The least shim for service, for fatigue and for the edition, in (Art. 14.7.5.3.5)."""
    needed_in = np.maximum(shim_for_service_in(layer_in, stress_ksi), shim_for_fatigue_in(layer_in, live_ksi))
    return np.maximum(needed_in, method.thinnest_shim_in)


def thermal_movement_in(length_ft: Real, range_f: float) -> Real:
    """The factored movement, one way, of a bearing this far from the fixed one."""
    return THERMAL_LOAD_FACTOR * SHARE_OF_THERMAL_RANGE * STEEL_EXPANSION_PER_F * range_f * 12 * length_ft
