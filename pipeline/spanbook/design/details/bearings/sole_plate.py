"""A bearing's sole plate: its bending under the pad's pressure, its welds to the flange, and a fixed one's ears."""

import numpy as np

from spanbook.aashto import welds
from spanbook.base.arrays import Array, Real, greatest, round_up
from spanbook.design.details.bearings.anchorage import ALONG_STEP, FORCE_STEPS, GAP_IN
from spanbook.design.details.bearings.pads import KINDS, Pads, bearing_rule
from spanbook.design.model.records import Terms

SIDE_ROOM_IN = 1.0  # beyond the pad and the flange on each side, for their welds and the pad's bulge
_THICKNESS_STEP_IN = 0.125

RULES = (
    bearing_rule(
        "sole-plate",
        "sole plate bending beyond the flange",
        "statics",
        "f_sole",
        "F_y",
        "c_sole = max(W_pad - b_fmin, 0) / 2",
        "f_sole = 3 * R_upad / (L_pad * W_pad) * (c_sole / t_sole)**2",
    ),
    bearing_rule(
        "flange",
        "flange and sole plate as cantilevers from the web",
        "statics",
        "M_usole",
        "M_rsole",
        "c_web = max(W_pad / 2 - k_web, 0)",
        "not stiffened_seat: M_usole = R_upad / W_pad * c_web**2 / 2",
        "stiffened_seat: beta_stiff = min(c_web**2 / (c_stiff**2 + L_sole**2 / 4), 1)",
        "stiffened_seat: M_usole = R_upad / W_pad * (c_web**2 - beta_stiff * c_stiff**2) / 2",
        "M_rsole = F_y * L_sole * (t_fsole**2 + t_sole**2) / 4",
    ),
    bearing_rule(
        "welds",
        "sole plate welds",
        "6.13.3.2.4, 3.10.9.2",
        "H_usole",
        "H_rsole",
        *FORCE_STEPS,
        "H_rsole = 2 * (L_sole - 1) * 0.6 * 0.8 * 70 * 0.707 * a_sole",
    ),
    bearing_rule(
        "ears",
        "ears of a fixed sole plate, in bending and shear",
        "statics",
        "f_ear",
        "F_y",
        ALONG_STEP,
        f"f_ear = H_along / (2 * l_ear * t_sole) * sqrt((4 * ({GAP_IN} + t_shear / 2) / l_ear)**2 + 3)",
    ),
)


def width_in(pads: Pads) -> Array:
    """The width of each sole plate between its shear blocks."""
    t = pads.terms
    return round_up(np.maximum(t["W_pad"], pads.shared(t["b_f"])) + 2 * SIDE_ROOM_IN, 1.0)


def moment_at_web(reaction_kip: Real, pad_width_in: Real, length_in: Real, root_in: Real, reach_in: Real) -> Terms:
    """The moment that the pad's pressure puts in the flange and sole plate, at `root_in` from the web's center.

    With no stiffener, `reach_in` is 0 and they are plain cantilevers. Within a stiffener's reach, a share of the
    pressure spans along the beam to it instead. By the strip method any share is safe; this one bends the strips
    both ways alike, or else bends those along the beam less.
    """
    overhang_in = np.maximum(pad_width_in / 2 - root_in, 0.0)
    stiffened_in = np.clip(reach_in - root_in, 0.0, overhang_in)
    share = np.minimum(overhang_in**2 / (stiffened_in**2 + length_in**2 / 4), 1.0)
    return {
        "c_web": overhang_in,
        "c_stiff": stiffened_in,
        "stiffened_seat": stiffened_in > 0,
        "beta_stiff": share,
        "M_usole": reaction_kip / pad_width_in * (overhang_in**2 - share * stiffened_in**2) / 2,
    }


def plastic_moment_kipin(fy_ksi: float, length_in: Real, flange_in: Real, plate_in: Real) -> Real:
    """The flange's plastic moment plus the sole plate's. Their welds are not counted on to make them act as one."""
    return fy_ksi * length_in * (flange_in**2 + plate_in**2) / 4


def cantilevers(pads: Pads, stiffener_in: Array) -> Terms:
    """What bends each sole plate. `stiffener_in` is the width of the bearing stiffener over it, or 0."""
    t = pads.terms
    reach_in = np.minimum(stiffener_in, t["b_fmin"] / 2)
    own = moment_at_web(t["R_upad"], t["W_pad"], t["L_sole"], t["k_web"], reach_in)
    own["c_sole"] = np.maximum(t["W_pad"] - t["b_fmin"], 0.0) / 2
    # At a pier, the girder's own compression may leave the flange no strength to bend across its width.
    own["t_fsole"] = np.where(pads.kind == KINDS.index("abutment"), t["t_f"], 0.0)
    return own


def _beyond_flange_ksi(t: Terms, thickness_in: Real) -> Array:
    return 3 * np.maximum(t["R_upad"], 0.0) / (t["L_pad"] * t["W_pad"]) * (t["c_sole"] / thickness_in) ** 2


def _ear_ksi(t: Terms, thickness_in: Real) -> Array:
    """Von Mises' stress at the root of an ear, which takes half the force along the beam at the block's middle."""
    shear_ksi = t["H_along"] / (2 * t["l_ear"] * thickness_in)
    bending_over_shear = 4 * (GAP_IN + t["t_shear"] / 2) / t["l_ear"]
    return shear_ksi * np.sqrt(bending_over_shear**2 + 3)


def sizes(pads: Pads, t: Terms) -> Terms:
    """The sole plate's thickness and welds, and its width over the ears."""
    squares_in2 = t["M_usole"] / plastic_moment_kipin(t["F_y"], t["L_sole"], 0.0, 1.0)
    for_web_in = np.sqrt(np.maximum(squares_in2 - t["t_fsole"] ** 2, 0.0))
    for_overhang_in = np.sqrt(_beyond_flange_ksi(t, 1.0) / t["F_y"])
    for_ears_in = _ear_ksi(t, 1.0) / t["F_y"]
    needed_in = pads.shared(greatest([for_web_in, for_overhang_in, for_ears_in]))
    thickness_in = np.maximum(round_up(needed_in, _THICKNESS_STEP_IN), pads.rules.least_sole_plate_in)
    weld_kip_per_in = pads.shared(t["H_usole"]) / (2 * (t["L_sole"] - 1))
    return {
        "t_sole": thickness_in,
        "a_sole": welds.fillet_for_in(weld_kip_per_in, np.maximum(thickness_in, pads.shared(t["t_f"]))),
        "W_ears": t["W_sole"] + 2 * (GAP_IN + t["t_shear"]),
    }


def stresses(t: Terms) -> Terms:
    """The remaining terms of `RULES`, at the sizes chosen."""
    return {
        "f_sole": _beyond_flange_ksi(t, t["t_sole"]),
        "M_rsole": plastic_moment_kipin(t["F_y"], t["L_sole"], t["t_fsole"], t["t_sole"]),
        "H_rsole": 2 * (t["L_sole"] - 1) * welds.fillet_kip_per_in(t["a_sole"]),
        "f_ear": _ear_ksi(t, t["t_sole"]),
    }
