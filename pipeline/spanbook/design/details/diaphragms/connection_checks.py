"""The checks of a diaphragm's connection: its bolts, its connection plates and their welds.

`member` is the terms of the diaphragm under its greatest moment `M_dia` (kip-in) and axial force `P_dia` (kip).
`bolt_terms` and `plate_terms` give several rules, each with its own terms.
"""

import numpy as np

from spanbook.aashto import bolts, bracing, welds
from spanbook.aashto.load_factors import DC_MAX
from spanbook.base.arrays import Real
from spanbook.design.details.diaphragms import rules
from spanbook.design.details.diaphragms.kits import EDGE_IN, GUSSET_IN, PITCH_IN, Kits, Opening, clip_in
from spanbook.design.model.records import Rule, Terms

_LARGEST_FILLET_IN = 0.5
_GRADE_50_FY_KSI = 50.0
_GRADE_50_FU_KSI = 65.0
_GRADE_36_FU_KSI = 58.0


def _bolt_force_terms(kits: Kits, member: Terms) -> Terms:
    """The force on the worst bolt. A channel or beam twists its bolt group; a frame loads each group concentrically."""
    count = kits.rows * kits.columns
    polar_in2 = bolts.polar_in2(kits.rows, kits.columns, PITCH_IN)
    corner_along_in = (kits.columns - 1) * PITCH_IN / 2
    corner_across_in = (kits.rows - 1) * PITCH_IN / 2
    shear_kip = 2 * member["M_dia"] / member["L_dia"]
    force_kip = bolts.corner_force_kip(
        member["P_dia"], shear_kip, member["M_dia"], count, polar_in2, (corner_along_in, corner_across_in)
    )
    if kits.is_frame.any():
        concentric_kip = np.hypot(member["M_dia"] / member["h_fr"], shear_kip) / count
        force_kip = np.where(kits.is_frame, concentric_kip, force_kip)
    return {
        "n_bolt": count,
        "J_bolt": polar_in2,
        "x_bolt": corner_along_in,
        "y_bolt": corner_across_in,
        "V_dia": shear_kip,
        "d_bolt": bolts.DIAMETER_IN,
        "R_bolt": force_kip,
    }


def bolt_terms(kits: Kits, member: Terms, shear_coefficient: float) -> list[tuple[Rule, Terms]]:
    """The bolts in shear, slip and bearing, and their spacing (Art. 6.13.2)."""
    terms = member | _bolt_force_terms(kits, member)
    shear = {"k_bolt": shear_coefficient, "F_ubolt": bolts.TENSILE_KSI, "R_rbolt": bolts.shear_kip(shear_coefficient)}
    slip = {
        "K_slip": bolts.CLASS_B_SLIP,
        "P_bolt": bolts.PRETENSION_KIP,
        "R_rbolt": bolts.slip_kip(),
        "R_slip": terms["R_bolt"] / DC_MAX,  # slip is checked without load factors
    }
    thinner_ply_in = np.minimum(np.where(kits.is_frame, GUSSET_IN, kits.web_in), kits.plate_in)
    clear_in = EDGE_IN - bolts.HOLE_IN / 2
    fu_ksi = _GRADE_50_FU_KSI if member["F_y"] >= _GRADE_50_FY_KSI else _GRADE_36_FU_KSI
    bearing = {
        "t_ply": thinner_ply_in,
        "L_clear": clear_in,
        "F_uply": fu_ksi,
        "R_rbolt": bolts.bearing_kip(clear_in, thinner_ply_in, fu_ksi),
    }
    spacing = {"s_least": bolts.LEAST_PITCH_DIAMETERS * bolts.DIAMETER_IN, "s_bolt": PITCH_IN}
    return [
        (rules.BOLT_SHEAR, terms | shear),
        (rules.BOLT_SLIP, terms | slip),
        (rules.BOLT_BEARING, terms | bearing),
        (rules.BOLT_SPACING, terms | spacing),
    ]


def plate_weld_terms(kits: Kits, opening: Opening, flange_kip: Real) -> Terms:
    """The fillets on both sides of a connection plate, sized for the force that it passes to each flange."""
    on_flange_in = np.minimum(kits.plate_width_in, opening.outstand_in) - clip_in(opening)
    at_flange_kip_per_in = np.maximum(flange_kip, bracing.LEAST_FLANGE_FORCE_KIP) / (2 * on_flange_in)
    at_web_kip_per_in = 1.5 * flange_kip / (2 * kits.plate_width_in)  # the plate's peak shear flow, on two welds
    force_kip_per_in = np.maximum(at_flange_kip_per_in, at_web_kip_per_in)
    needed_in = welds.fillet_for_in(force_kip_per_in, np.maximum(opening.flange_thickness_in, kits.plate_in))
    leg_in = np.minimum(needed_in, np.minimum(kits.plate_in, _LARGEST_FILLET_IN))
    return {
        "l_weld": on_flange_in,
        "q_fil": force_kip_per_in,
        "t_weld": leg_in,
        "q_rfil": welds.fillet_kip_per_in(leg_in),
    }


def plate_terms(kits: Kits, opening: Opening, member: Terms) -> list[tuple[Rule, Terms]]:
    """A connection plate in bending, and its welds. It passes the diaphragm's moment to the flanges as a couple."""
    web_in = opening.most_web_in
    flange_kip = member["M_dia"] / web_in
    bolted_height_in = (kits.rows - 1) * PITCH_IN
    if kits.is_frame.any():
        bolted_height_in = np.where(kits.is_frame, member["h_fr"], bolted_height_in)
    terms = member | {
        "D": web_in,
        "F_fl": flange_kip,
        "t_pl": kits.plate_in,
        "b_pl": kits.plate_width_in,
        "h_bolts": bolted_height_in,
        "M_upl": flange_kip * (web_in - bolted_height_in) / 2,
        "M_rpl": member["F_y"] * kits.plate_in * kits.plate_width_in**2 / 3,
    }
    return [(rules.PLATE, terms), (rules.WELD, terms | plate_weld_terms(kits, opening, flange_kip))]


def angle_weld_terms(kits: Kits, member: Terms) -> Terms:
    """The welds of a frame's most heavily loaded angle to its gusset: two fillets, each as long as its leg."""
    strut_kip = member["M_dia"] / member["h_fr"]
    diagonal_kip = 2 * strut_kip * member["L_diag"] / member["L_dia"]
    force_kip = np.maximum(strut_kip, diagonal_kip)
    return member | {
        "P_angle": force_kip,
        "l_weld": kits.depth_in,
        "q_fil": force_kip / (2 * kits.depth_in),
        "t_weld": kits.angle_weld_in,
        "q_rfil": welds.fillet_kip_per_in(kits.angle_weld_in),
    }
