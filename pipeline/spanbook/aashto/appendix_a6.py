"""Flexural resistance of sections whose webs are not slender, as moments (Appendix A6)."""

from typing import NamedTuple

import numpy as np

from spanbook.aashto.buckling import Buckling, Flexed, elastic_buckling_ksi, inelastic_line, local_buckling_curve
from spanbook.base.arrays import Array, Real
from spanbook.sections.steel import E_KSI

MAX_SKEW_DEG = 20.0  # beyond it the appendix is not used; `applies` tests only the section


class Plastification(NamedTuple):
    """How far past first yield a web lets its section go, in compression (Rpc) and in tension (Rpt)."""

    rpc: Array
    rpt: Array
    compact_limit: Array


def applies(section: Flexed, lambda_rw: Real) -> Array:
    """Whether a section's web and flanges allow this appendix (Art. A6.1). Steel over 70 ksi is refused as input."""
    flange_ratio = section.compression.lateral_inertia_in4 / section.tension.lateral_inertia_in4
    return np.asarray(section.web_slenderness <= lambda_rw) & (flange_ratio >= 0.3)


def web_plastification(
    section: Flexed, dcp_in: Real, mp_kipft: Real, myc_kipft: Real, myt_kipft: Real, lambda_rw: Real
) -> Plastification:
    """The web plastification factors Rpc and Rpt, and the compact limit λpw(Dcp) (Art. A6.2)."""
    depth_ratio = np.maximum(dcp_in, 1e-6) / section.dc_in
    shape_factor = mp_kipft / (section.rh * np.minimum(myc_kipft, myt_kipft))
    by_shape_factor = section.root_e_over_fy / (0.54 * shape_factor - 0.09) ** 2
    compact_dcp = np.minimum(by_shape_factor, lambda_rw * depth_ratio)  # λpw(Dcp)
    compact_dc = compact_dcp / depth_ratio  # λpw(Dc)
    # How far the web is from compact (0) toward slender (1).
    toward_slender = (section.web_slenderness - compact_dc) / np.maximum(lambda_rw - compact_dc, 1e-9)
    toward_slender = np.minimum(np.maximum(toward_slender, 0.0), 1.0)

    def factor(my_kipft: Real) -> Array:
        return np.minimum(mp_kipft - (mp_kipft - section.rh * my_kipft) * toward_slender, mp_kipft) / my_kipft

    return Plastification(factor(myc_kipft), factor(myt_kipft), compact_dcp)


def flange_local_buckling_kipft(section: Flexed, rpc: Real, myc_kipft: Real, fyr_ksi: Real, rolled: bool) -> Buckling:
    """Mnc for local buckling of the compression flange (Art. A6.3.2)."""
    web = section.web
    kc = 0.76 if rolled else np.minimum(np.maximum(4 / np.sqrt(web.width_in / web.thickness_in), 0.35), 0.76)
    compact = 0.38 * section.root_e_over_fy
    noncompact = 0.95 * np.sqrt(E_KSI * kc / fyr_ksi)
    at_limit = fyr_ksi / section.compression.fy_ksi  # like Rpc and the curve, a multiple of Myc
    curve = local_buckling_curve(rpc, at_limit, section.flange_slenderness, compact, noncompact)
    return Buckling(np.minimum(curve, rpc) * myc_kipft, compact, noncompact)


def flange_centers_in(section: Flexed) -> Real:
    """h, the distance between the centers of the flanges."""
    return section.web.width_in + (section.compression.thickness_in + section.tension.thickness_in) / 2


def lateral_torsional_buckling_kipft(
    section: Flexed,
    lb_in: Real,
    cb: Real,
    rpc: Real,
    myc_kipft: Real,
    fyr_ksi: Real,
    lp_factor: float,
    j_in4: Real,
    sxc_in3: Real,
) -> Buckling:
    """Mnc for lateral-torsional buckling, with Lp and Lr in inches (Art. A6.3.3).

    `sxc_in3` enters only the torsion terms.
    """
    rt = section.rt_in
    fyc = section.compression.fy_ksi
    torsion = j_in4 / (sxc_in3 * flange_centers_in(section))
    lp = lp_factor * rt * section.root_e_over_fy
    lr = 1.95 * rt * E_KSI / fyr_ksi * np.sqrt(torsion + np.sqrt(torsion**2 + 6.76 * (fyr_ksi / E_KSI) ** 2))
    inelastic = cb * inelastic_line(rpc, fyr_ksi / fyc, lb_in, lp, lr)
    fcr = elastic_buckling_ksi(lb_in, rt, cb) * np.sqrt(1 + 0.078 * torsion * (lb_in / rt) ** 2)
    return Buckling(np.minimum(np.where(lb_in <= lr, inelastic, fcr / fyc), rpc) * myc_kipft, lp, lr)
