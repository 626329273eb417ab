"""Buckling resistances of a compression flange, as terms with the steps that print them."""

from collections.abc import Callable, Iterable
from dataclasses import replace

import numpy as np

from spanbook.aashto import appendix_a6, buckling
from spanbook.aashto.buckling import Flexed
from spanbook.base.arrays import Array, Real
from spanbook.design.model.grid import Segments
from spanbook.design.model.line import Line, Part
from spanbook.design.model.part import compression_and_tension_flanges, section_modulus_in3
from spanbook.design.model.provisions import Provisions
from spanbook.design.model.records import Terms
from spanbook.sections.steel import E_KSI, Steel

LP_STEP = "L_p = k_p * r_t * sqrt(E / F_yc)"
FCR_STEP = "F_cr = C_b * pi**2 * E / (L_b / r_t)**2"
AMPLIFICATION_STEP = "AF = max(0.85 / max(1 - f_bu / F_cr, 0.01), 1)"
# Lateral-torsional buckling, as `by_stress` works it out.
STRESS_STEPS = (
    "L_r = pi * r_t * sqrt(E / F_yr)",
    "inelastic: F_LTB = R_b * min(C_b * (R_h * F_yc - (R_h * F_yc - F_yr) * max(L_b - L_p, 0) / (L_r - L_p)), "
    "R_h * F_yc)",
    "not inelastic: F_LTB = R_b * min(C_b * pi**2 * E / (L_b / r_t)**2, R_h * F_yc)",
)
# Lateral-torsional buckling, as `by_moment` works it out.
MOMENT_STEPS = (
    "L_r = 1.95 * r_t * E / F_yr * sqrt(J / (S_xc * h)) * sqrt(1 + sqrt(1 + 6.76 * (F_yr * S_xc * h / (E * J))**2))",
    "inelastic: M_LTB = M_yc * min(C_b * (R_pc - (R_pc - F_yr / F_yc) * max(L_b - L_p, 0) / (L_r - L_p)), R_pc)",
    "not inelastic: M_LTB = M_yc * min(C_b * pi**2 * E / (L_b / r_t)**2 / F_yc "
    "* sqrt(1 + 0.078 * J / (S_xc * h) * (L_b / r_t)**2), R_pc)",
)


def _other_parts(line: Line, part: Part, segments: Segments) -> Iterable[tuple[Part, Array]]:
    """Each other part that lies in any of the unbraced lengths, and which of them it lies in."""
    for other in line.parts:
        if other is part:
            continue
        in_length = segments.holding(other.covers)
        if in_length.any():
            yield other, in_length


def along_segments(
    line: Line, part: Part, segments: Segments, flexed: Callable[[Part], Flexed], peak: Array, moments: Array
) -> tuple[Flexed, Real]:
    """A part's section and Cb in each unbraced length, from its `peak` moment and the `moments` at every station.

    `flexed` gives any part's section as it is bent here: bare or cracked, with the right flange in compression.
    Where the section changes within a length, Cb is 1 and rt is the least of any section there (Art. 6.10.8.2.3).
    """
    section = flexed(part)
    cb: Real = 1.0
    if line.assumptions.method.moment_gradient:
        cb = line.provisions.moment_gradient(peak, segments.at_quarter_points(moments))
    for other, in_length in _other_parts(line, part, segments):
        least_rt_in = np.where(in_length, np.minimum(section.rt_in, flexed(other).rt_in), section.rt_in)
        section = replace(section, least_rt_in=least_rt_in)
        cb = np.where(in_length, 1.0, cb)
    return section, cb


def _sxc_times_h_in4(part: Part, sign: int) -> Array:
    """The bare steel's modulus to its compression flange, times the distance between the flanges' centers."""
    bare = part.steel.elastic
    compression, _ = compression_and_tension_flanges(sign)
    return section_modulus_in3(bare, compression) * appendix_a6.flange_centers_in(part.flexed(bare, sign))


def least_torsion_in4(line: Line, part: Part, segments: Segments, sign: int) -> Real:
    """A part's J, scaled to the least J / (Sxc h) of any section in each unbraced length (Art. A6.3.3)."""
    torsion_in4 = part.steel.torsion_in4
    for other, in_length in _other_parts(line, part, segments):
        scaled_in4 = other.steel.torsion_in4 * _sxc_times_h_in4(part, sign) / _sxc_times_h_in4(other, sign)
        torsion_in4 = np.where(in_length, np.minimum(torsion_in4, scaled_in4), torsion_in4)
    return torsion_in4


def _common_terms(
    provisions: Provisions, section: Flexed, lb_in: Real, cb: Real, lateral: buckling.Buckling, fyr_ksi: Real
) -> Terms:
    """The terms of lateral-torsional buckling that both methods print."""
    return {
        "E": E_KSI,
        "F_yc": section.compression.fy_ksi,
        "F_yt": section.tension.fy_ksi,
        "F_yr": fyr_ksi,
        "R_h": section.rh,
        "r_t": section.rt_in,
        "k_p": provisions.lp_factor,
        "L_b": lb_in,
        "C_b": cb,
        "L_p": lateral.compact_limit,
        "L_r": lateral.noncompact_limit,
        "inelastic": lb_in <= lateral.noncompact_limit,
    }


def by_stress(provisions: Provisions, section: Flexed, lb_in: Real, cb: Real, rb: Real) -> Terms:
    """The compression flange's resistance F_nc in ksi, with the terms that lead to it (Art. 6.10.8.2)."""
    fyr_ksi = buckling.residual_yield_ksi(section, provisions.fyr_fraction)
    lateral = buckling.lateral_torsional_buckling_ksi(section, lb_in, cb, rb, provisions.lp_factor, fyr_ksi)
    local = buckling.flange_local_buckling_ksi(section, rb)
    return _common_terms(provisions, section, lb_in, cb, lateral, fyr_ksi) | {
        "R_b": rb,
        "F_LTB": lateral.resistance,
        "F_FLB": local.resistance,
        "F_nc": np.minimum(local.resistance, lateral.resistance),
    }


def by_moment(
    provisions: Provisions,
    steel: Steel,
    section: Flexed,
    lb_in: Real,
    cb: Real,
    plastic: tuple[Array, Real],
    yield_moments: tuple[Real, Real],
    elastic_sxc_in3: Array,
    torsion_in4: Real | None = None,
) -> Terms:
    """The resistances M_nc and M_nt in kip-ft, with the terms that lead to them (Appendix A6).

    `plastic` is Mp and Dcp, and `yield_moments` are Myc and Myt. J is the steel's own unless `torsion_in4` is given.
    """
    mp_kipft, dcp_in = plastic
    myc_kipft, myt_kipft = yield_moments
    fyc_ksi = section.compression.fy_ksi
    if torsion_in4 is None:
        torsion_in4 = steel.torsion_in4
    sxc_in3 = elastic_sxc_in3 if provisions.a6_elastic_modulus else 12 * myc_kipft / fyc_ksi

    lambda_rw = provisions.noncompact_web_limit(section)
    web = appendix_a6.web_plastification(section, dcp_in, mp_kipft, myc_kipft, myt_kipft, lambda_rw)

    # Fyr is at most the compression flange's stress when the tension flange yields.
    tension_yields_ksi = section.rh * fyc_ksi * myt_kipft / myc_kipft
    fyr_ksi = buckling.residual_yield_ksi(section, provisions.a6_fyr_fraction(steel.rolled), tension_yields_ksi)
    lateral = appendix_a6.lateral_torsional_buckling_kipft(
        section, lb_in, cb, web.rpc, myc_kipft, fyr_ksi, provisions.lp_factor, torsion_in4, sxc_in3
    )
    local_fyr_ksi = buckling.residual_yield_ksi(section, cap_ksi=tension_yields_ksi)
    local = appendix_a6.flange_local_buckling_kipft(section, web.rpc, myc_kipft, local_fyr_ksi, steel.rolled)

    return _common_terms(provisions, section, lb_in, cb, lateral, fyr_ksi) | {
        "M_p": mp_kipft,
        "M_yc": myc_kipft,
        "M_yt": myt_kipft,
        "R_pc": web.rpc,
        "R_pt": web.rpt,
        "S_xc": sxc_in3,
        "J": torsion_in4,
        "h": appendix_a6.flange_centers_in(section),
        "M_LTB": lateral.resistance,
        "M_FLB": local.resistance,
        "M_nc": np.minimum(local.resistance, lateral.resistance),
        "M_nt": web.rpt * myt_kipft,
    }
