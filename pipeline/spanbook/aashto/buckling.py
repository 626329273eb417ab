"""Local and lateral-torsional buckling of a compression flange, as stresses (Art. 6.10.8, 6.10.1.6)."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from spanbook.base.arrays import Array, Real
from spanbook.sections.steel import E_KSI, Plate

LATERAL_STRESS_LIMIT = 0.6  # of the flange's yield strength (Eq. 6.10.1.6-1)
SYSTEM_BUCKLING_MOST_GIRDERS = 3
SYSTEM_BUCKLING_LIMIT = 0.7  # of Mgs (Art. 6.10.3.4.2)
SYSTEM_GRADIENT_SIMPLE = 1.1  # Cbs
SYSTEM_GRADIENT_CONTINUOUS = 2.0


@dataclass(frozen=True, eq=False)
class Flexed:
    """An I-section named by which flange is in compression."""

    compression: Plate
    web: Plate
    tension: Plate
    dc_in: Real  # the depth of web in compression
    rh: Real  # the hybrid factor
    least_rt_in: Real | None = None  # of any section in the unbraced length, where it has several

    @cached_property
    def web_slenderness(self) -> Real:
        """λw = 2 Dc / tw."""
        return 2 * self.dc_in / self.web.thickness_in

    @cached_property
    def awc(self) -> Real:
        """Twice the web's area in compression over the compression flange's (Art. 6.10.1.10.2)."""
        return 2 * self.dc_in * self.web.thickness_in / self.compression.area_in2

    @cached_property
    def rt_in(self) -> Real:
        """Effective radius of gyration for lateral-torsional buckling (Art. 6.10.8.2.3)."""
        if self.least_rt_in is not None:
            return self.least_rt_in
        return self.compression.width_in / np.sqrt(12 + 2 * self.awc)

    @cached_property
    def flange_slenderness(self) -> Real:
        """λf = bfc / 2 tfc."""
        return self.compression.width_in / (2 * self.compression.thickness_in)

    @cached_property
    def root_e_over_fy(self) -> Real:
        """√(E / Fyc), which scales every slenderness limit."""
        return np.sqrt(E_KSI / self.compression.fy_ksi)


class Buckling(NamedTuple):
    """A resistance, with the plateau's end and the start of elastic buckling on its curve."""

    resistance: Array
    compact_limit: Real
    noncompact_limit: Real


def noncompact_web_limit_2007(section: Flexed) -> Real:
    """λrw, the slenderness past which a web is slender (Art. 6.10.1.10.2, 4th edition)."""
    return 5.7 * section.root_e_over_fy


def noncompact_web_limit_2024(section: Flexed) -> Real:
    """λrw, the slenderness past which a web is slender (Art. 6.10.1.10.2, 10th edition)."""
    return np.minimum(np.maximum(3.1 + 5 / section.awc, 4.6), 5.7) * section.root_e_over_fy


def load_shedding_factor(section: Flexed, lambda_rw: Real) -> Array:
    """Rb, for the stress that a buckled slender web sheds to the flange (Art. 6.10.1.10.2)."""
    excess = np.maximum(section.web_slenderness - lambda_rw, 0.0)
    return np.maximum(1 - section.awc / (1200 + 300 * section.awc) * excess, 0.01)


def residual_yield_ksi(section: Flexed, fraction: float = 0.7, cap_ksi: Real = np.inf) -> Array:
    """Fyr: a fraction of Fyc, no more than Fyw and no less than half of Fyc (Art. 6.10.8.2.2, A6.3.2)."""
    fyc = section.compression.fy_ksi
    return np.maximum(np.minimum(np.minimum(fraction * fyc, section.web.fy_ksi), cap_ksi), 0.5 * fyc)


def inelastic_line(plateau: Real, at_limit: Real, slenderness: Real, compact: Real, noncompact: Real) -> Array:
    """The straight part of every buckling curve, flat up to the compact limit."""
    return plateau - (plateau - at_limit) * np.maximum(slenderness - compact, 0.0) / (noncompact - compact)


def local_buckling_curve(plateau: Real, at_limit: Real, slenderness: Real, compact: Real, noncompact: Real) -> Array:
    """A flange's local buckling resistance: the straight line, and an elastic curve past its end.

    A flange past the end fails Art. 6.10.2.2 anyway; the curve only gives it a true-to-life ratio.
    """
    line = inelastic_line(plateau, at_limit, slenderness, compact, noncompact)
    return np.where(slenderness <= noncompact, line, at_limit * (noncompact / slenderness) ** 2)


def flange_local_buckling_ksi(section: Flexed, rb: Real) -> Buckling:
    """Fnc for local buckling of the compression flange (Art. 6.10.8.2.2)."""
    fyr = residual_yield_ksi(section)
    compact = 0.38 * section.root_e_over_fy
    noncompact = 0.56 * np.sqrt(E_KSI / fyr)
    plateau = section.rh * section.compression.fy_ksi
    curve = local_buckling_curve(plateau, fyr, section.flange_slenderness, compact, noncompact)
    return Buckling(rb * curve, compact, noncompact)


def elastic_buckling_ksi(lb_in: Real, rt_in: Real, cb: Real) -> Real:
    """Fcr, the elastic lateral-torsional buckling stress, before Rb (Eq. 6.10.8.2.3-8)."""
    return cb * np.pi**2 * E_KSI / (lb_in / rt_in) ** 2


def lateral_torsional_buckling_ksi(
    section: Flexed, lb_in: Real, cb: Real, rb: Real, lp_factor: float, fyr_ksi: Real
) -> Buckling:
    """Fnc for lateral-torsional buckling, with Lp and Lr in inches (Art. 6.10.8.2.3)."""
    lp = lp_factor * section.rt_in * section.root_e_over_fy
    lr = np.pi * section.rt_in * np.sqrt(E_KSI / fyr_ksi)
    plateau = section.rh * section.compression.fy_ksi
    inelastic = cb * inelastic_line(plateau, fyr_ksi, lb_in, lp, lr)
    curve = np.where(lb_in <= lr, inelastic, elastic_buckling_ksi(lb_in, section.rt_in, cb))
    return Buckling(rb * np.minimum(curve, plateau), lp, lr)


def moment_gradient_2024(peak: Array, along: Array) -> Array:
    """Cb from the peak and the moments at both ends and the quarter points (Art. 6.10.8.2.3b).

    The last axis of `along` holds those five, positive where they compress the flange.
    """
    size = np.abs(along)
    peak = np.maximum(np.abs(peak), 1e-9)
    return np.maximum(12.5 * peak / (2.5 * peak + 3 * size[..., 1] + 4 * size[..., 2] + 3 * size[..., 3]), 1.0)


def moment_gradient_2007(peak: Array, along: Array) -> Array:
    """Cb from the moments at the ends and middle of an unbraced length (Art. 6.10.8.2.3, 4th edition).

    The arguments are those of `moment_gradient_2024`.
    """
    f2 = np.maximum(along[..., 0], along[..., 4])
    f0 = np.minimum(along[..., 0], along[..., 4])
    middle = along[..., 2]
    ratio = np.maximum(2 * middle - f2, f0) / np.maximum(f2, 1e-9)
    return np.where((f2 <= 0) | (middle > f2), 1.0, np.minimum(1.75 - 1.05 * ratio + 0.3 * ratio**2, 2.3))


def effective_lateral_inertia_in4(iyc_in4: Real, iyt_in4: Real, c_in: Real, t_in: Real) -> Real:
    """Ieff; c and t run from the centroid to the compression and tension flanges (Art. 6.10.3.4.2)."""
    return iyc_in4 + t_in / c_in * iyt_in4


def system_buckling_kipft(cbs: float, width_in: Real, span_in: Real, ieff_in4: Real, ix_in4: Real) -> Real:
    """Mgs of a whole unit of two or three girders, from the inertias of one (Eq. 6.10.3.4.2-1)."""
    return cbs * np.pi**2 * width_in * E_KSI * np.sqrt(ieff_in4 * ix_in4) / span_in**2 / 12


def bracket_lateral_moment_kipft(line_klf: Real, point_kip: Real, lb_ft: Real) -> Real:
    """A flange's lateral moment from the horizontal forces of overhang brackets (Eq. C6.10.3.4.1-1 and -2)."""
    return line_klf * lb_ft * lb_ft / 12 + point_kip * lb_ft / 8


def lateral_amplification(fbu_ksi: Real, fcr_ksi: Real) -> Array:
    """Second-order growth of lateral bending (Eq. 6.10.1.6-4), kept finite once the flange has buckled.

    The unbraced length below which the article waives it is where this falls to 1.
    """
    return np.maximum(0.85 / np.maximum(1 - fbu_ksi / fcr_ksi, 0.01), 1.0)
