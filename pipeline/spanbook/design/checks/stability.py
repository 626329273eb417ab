"""Buckling resistances of a compression flange, as terms with the steps that print them."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from spanbook.aashto import appendix_a6, buckling
from spanbook.aashto.buckling import Flexed
from spanbook.base.arrays import Array, Real
from spanbook.design.model.grid import Segments
from spanbook.design.model.line import Line, Part
from spanbook.design.model.provisions import Provisions
from spanbook.design.model.records import Terms
from spanbook.sections.steel import E_KSI, Steel

LP_STEP = "L_p = k_p * r_t * sqrt(E / F_yc)"
FCR_STEP = "F_cr = C_b * pi**2 * E / (L_b / r_t)**2"
STRESS_STEPS = (
    "L_r = pi * r_t * sqrt(E / F_yr)",
    "inelastic: F_LTB = R_b * min(C_b * (R_h * F_yc - (R_h * F_yc - F_yr) * max(L_b - L_p, 0) / (L_r - L_p)), "
    "R_h * F_yc)",
    "not inelastic: F_LTB = R_b * min(C_b * pi**2 * E / (L_b / r_t)**2, R_h * F_yc)",
)
MOMENT_STEPS = (
    "L_r = 1.95 * r_t * E / F_yr * sqrt(J / (S_xc * h)) * sqrt(1 + sqrt(1 + 6.76 * (F_yr * S_xc * h / (E * J))**2))",
    "inelastic: M_LTB = M_yc * min(C_b * (R_pc - (R_pc - F_yr / F_yc) * max(L_b - L_p, 0) / (L_r - L_p)), R_pc)",
    "not inelastic: M_LTB = M_yc * min(C_b * pi**2 * E / (L_b / r_t)**2 / F_yc "
    "* sqrt(1 + 0.078 * J / (S_xc * h) * (L_b / r_t)**2), R_pc)",
)


def along_segments(
    line: Line, part: Part, segments: Segments, flexed: Callable[[Part], Flexed], peak: Array, moments: Array
) -> tuple[Flexed, Real]:
    """A part's section and Cb. Where the section changes, Cb is 1 and rt the least of any (Art. 6.10.8.2.3)."""
    section, gradient = flexed(part), line.assumptions.method.moment_gradient
    cb: Real = line.provisions.moment_gradient(peak, segments.at_quarter_points(moments)) if gradient else 1.0
    for other in line.parts:
        if other is not part and (shared := segments.holding(other.covers)).any():
            least_in = np.where(shared, np.minimum(section.rt_in, flexed(other).rt_in), section.rt_in)
            section, cb = replace(section, least_rt_in=least_in), np.where(shared, 1.0, cb)
    return section, cb


def least_torsion_in4(line: Line, part: Part, segments: Segments, sign: int) -> Real:
    """J, scaled to the least J / (Sxc h) of any section in each unbraced length (Art. A6.3.3)."""

    def sxc_h(own: Part) -> Array:
        bare = own.steel.elastic
        h_in = appendix_a6.flange_centres_in(own.flexed(bare, sign))
        return (bare.s_top_in3 if sign > 0 else bare.s_bottom_in3) * h_in

    found = part.steel.torsion_in4
    for other in line.parts:
        if other is not part and (shared := segments.holding(other.covers)).any():
            found = np.where(shared, np.minimum(found, other.steel.torsion_in4 * sxc_h(part) / sxc_h(other)), found)
    return found


def _common(
    provisions: Provisions, section: Flexed, lb_in: Real, cb: Real, curve: buckling.Buckling, fyr: Real
) -> Terms:
    return {
        "E": E_KSI,
        "F_yc": section.compression.fy_ksi,
        "F_yt": section.tension.fy_ksi,
        "F_yr": fyr,
        "R_h": section.rh,
        "r_t": section.rt_in,
        "k_p": provisions.lp_factor,
        "L_b": lb_in,
        "C_b": cb,
        "L_p": curve.compact_limit,
        "L_r": curve.noncompact_limit,
        "inelastic": lb_in <= curve.noncompact_limit,
    }


def by_stress(provisions: Provisions, section: Flexed, lb_in: Real, cb: Real, rb: Real) -> Terms:
    """Art. 6.10.8.2."""
    fyr = buckling.residual_yield_ksi(section, provisions.fyr_fraction)
    lateral = buckling.lateral_torsional_buckling_ksi(section, lb_in, cb, rb, provisions.lp_factor, fyr)
    local = buckling.flange_local_buckling_ksi(section, rb).resistance
    own = {"R_b": rb, "F_LTB": lateral.resistance, "F_FLB": local, "F_nc": np.minimum(local, lateral.resistance)}
    return _common(provisions, section, lb_in, cb, lateral, fyr) | own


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
    """Appendix A6, from (Mp, Dcp) and (Myc, Myt)."""
    (mp, dcp), (myc, myt), fyc = plastic, yield_moments, section.compression.fy_ksi
    factors = appendix_a6.web_plastification(section, dcp, mp, myc, myt, provisions.noncompact_web_limit(section))
    tension_yields_ksi = section.rh * fyc * myt / myc
    fyr = buckling.residual_yield_ksi(section, provisions.a6_fyr_fraction(steel.rolled), tension_yields_ksi)
    sxc = elastic_sxc_in3 if provisions.a6_elastic_modulus else 12 * myc / fyc
    torsion_in4 = steel.torsion_in4 if torsion_in4 is None else torsion_in4
    lateral = appendix_a6.lateral_torsional_buckling_kipft(
        section, lb_in, cb, factors.rpc, myc, fyr, provisions.lp_factor, torsion_in4, sxc
    )
    own = {"M_p": mp, "M_yc": myc, "M_yt": myt, "R_pc": factors.rpc, "R_pt": factors.rpt, "S_xc": sxc}
    torsion = {"J": torsion_in4, "h": appendix_a6.flange_centres_in(section), "M_LTB": lateral.resistance}
    local_fyr = buckling.residual_yield_ksi(section, cap_ksi=tension_yields_ksi)
    local = appendix_a6.flange_local_buckling_kipft(section, factors.rpc, myc, local_fyr, steel.rolled).resistance
    resistances = {"M_FLB": local, "M_nc": np.minimum(local, lateral.resistance), "M_nt": factors.rpt * myt}
    return _common(provisions, section, lb_in, cb, lateral, fyr) | own | torsion | resistances
