"""NSBA Steel Bridge Design Handbook, design examples 1 and 2 (10th edition), as quoted by civilpy's tests."""

import numpy as np

from spanbook.aashto import appendix_a6, buckling, distribution, flexure, shear, studs
from spanbook.aashto.buckling import Flexed
from spanbook.design.bases.lrfd_2024 import PROVISIONS
from spanbook.design.checks import stability
from spanbook.sections.composite import BarLayer, Slab, deck_top_in, slab_eccentricity_in, with_bars, with_slab
from spanbook.sections.plastic import plastic_with_bars, plastic_with_slab
from spanbook.sections.steel import Plate, welded


def _numbers(rows):
    return [(name, value, float(np.ravel(ours)[0])) for name, value, ours in rows]


def example_1():
    """(quantity, published, ours)"""
    flange = Plate(16, 1, 50)
    section = Flexed(flange, Plate(69, 0.5, 50), flange, 41.26, 1.0)
    lateral = stability.by_stress(PROVISIONS, section, 288, 1.016, 1.0)
    zr, _ = PROVISIONS.stud_fatigue_kip(0.875, 65.7e6)
    return _numbers(
        [
            ("λrw", 121.4, PROVISIONS.noncompact_web_limit(section)),
            ("rt, in", 3.86, section.rt_in),
            ("Lp, ft", 8.52, lateral["L_p"] / 12),
            ("Lr, ft", 34.42, lateral["L_r"] / 12),
            ("Fnc, ksi", 35.62, lateral["F_LTB"]),
            ("Fcrw, ksi", 34.54, flexure.web_bend_buckling_ksi(69, 0.5, 41.26, 1.0, 50, 50)),
            ("Stud stress range, ksi", 4.36, zr / studs.area_in2(0.875)),
            ("Zr, kip", 2.62, zr),
            ("Stud pitch, in", 14.0, studs.fatigue_pitch_in(3, zr, 0.56)),
            ("Qn, kip", 25.20, PROVISIONS.stud_strength_kip(0.875, 60, 4, 3986)),
        ]
    )


def _midspan():
    steel = welded(Plate(14, 0.75, 50), Plate(42, 0.5, 50), Plate(16, 1.25, 50))
    slab, bare = Slab(102, 8, 2 - 0.75, 4), steel.elastic
    short, long, plastic = with_slab(steel, slab, 8), with_slab(steel, slab, 24), plastic_with_slab(steel, slab)
    kg = distribution.longitudinal_stiffness_in4(8, bare.inertia_in4, bare.area_in2, slab_eccentricity_in(steel, slab))
    moment, web_shear = distribution.interior_moment(10, 90, 8, kg), distribution.interior_shear(10)
    rigid = distribution.with_multiple_presence(distribution.rigid_section(4, 10, 34))
    moduli = bare.s_bottom_in3, long.s_bottom_in3, short.s_bottom_in3
    return [
        ("Steel I, in⁴", 16401, bare.inertia_in4),
        ("Kg, in⁴", 528162, kg),
        ("Interior moment, one lane", 0.510, moment[0]),
        ("Interior moment, more lanes", 0.736, moment[1]),
        ("Interior shear, one lane", 0.760, web_shear[0]),
        ("Interior shear, more lanes", 0.952, web_shear[1]),
        ("Lever rule", 0.840, distribution.with_multiple_presence(distribution.lever_rule(4, 10, 34, True))[0]),
        ("Exterior moment", 0.729, distribution.exterior_moment_correction(2) * moment[1]),
        ("Exterior shear", 0.762, distribution.exterior_shear_correction(2) * web_shear[1]),
        ("Rigid section, one lane", 0.732, rigid[0]),
        ("Rigid section, two lanes", 0.860, rigid[1]),
        ("I, n", 49905, short.inertia_in4),
        ("S bottom, n", 1285, short.s_bottom_in3),
        ("I, 3n", 36315, long.inertia_in4),
        ("S bottom, 3n", 1189, long.s_bottom_in3),
        ("Plastic axis depth, in", 7.43, deck_top_in(steel, slab) - plastic.neutral_axis_in),
        ("Mp, kip-in", 80672, 12 * plastic.moment_kipft),
        ("My, kip-ft", 4931, flexure.yield_moment_kipft(50, 1.25 * 738, 1.25 * 147 + 1.5 * 120, *moduli)),
    ]


def _pier():
    steel = welded(Plate(14, 1.125, 50), Plate(42, 0.5, 50), Plate(16, 1.25, 50))
    slab, bars = Slab(102, 8, 2 - 1.125, 4), (BarLayer(7.45, 3.0, 60), BarLayer(3.98, 6.0625, 60))
    bare, cracked, plastic = steel.elastic, with_bars(steel, slab, bars), plastic_with_bars(steel, slab, bars)
    section = Flexed(steel.bottom, steel.web, steel.top, cracked.neutral_axis_in - 1.25, 1.0)
    dcp, dead = 42 - plastic.web_above_axis_in, (1.25 * 1334, 1.25 * 265 + 1.5 * 217)
    myc = flexure.yield_moment_kipft(50, *dead, bare.s_bottom_in3, cracked.s_bottom_in3, cracked.s_bottom_in3)
    myt = flexure.yield_moment_kipft(50, *dead, bare.s_top_in3, cracked.s_top_in3, cracked.s_top_in3)
    lambda_rw = PROVISIONS.noncompact_web_limit(section)
    cb = buckling.moment_gradient_2024(np.array(5365.0), np.array([0, 3514, 4131, 4748, 5365.0]))
    a6 = stability.by_moment(
        PROVISIONS, steel, section, 120, cb, (plastic.moment_kipft, dcp), (myc, myt), cracked.s_bottom_in3
    )
    compact = appendix_a6.web_plastification(section, dcp, plastic.moment_kipft, myc, myt, lambda_rw).compact_limit
    c = shear.shear_buckling_ratio(steel.web_slenderness, 50)
    return [
        ("Pier I with bars", 27408, cracked.inertia_in4),
        ("Dc, in", 24.15, section.dc_in),
        ("Dcp, in", 30.48, dcp),
        ("Pier Mp, kip-in", 65874, 12 * plastic.moment_kipft),
        ("Myc, kip-ft", 4272, myc),
        ("Myt, kip-ft", 4767, myt),
        ("λrw", 137.3, lambda_rw),
        ("λpw(Dcp)", 66.0, compact),
        ("Rpc", 1.136, a6["R_pc"]),
        ("Rpt", 1.072, a6["R_pt"]),
        ("Cb", 1.23, cb),
        ("J, in⁴", 17.96, steel.torsion_in4),
        ("rt, in", 4.21, section.rt_in),
        ("Lp, in", 111.5, a6["L_p"]),
        ("Lr, in", 491.1, a6["L_r"]),
        ("Mnc, kip-ft", 4853, a6["M_nc"]),
        ("Mnt, kip-ft", 5110, a6["M_nt"]),
        ("C", 0.645, c),
        ("Vn, kip", 392.8, c * shear.plastic_shear_kip(steel.web)),
    ]


def example_2():
    return _numbers(_midspan() + _pier())
