"""A bearing's sole plate: its bending under the pad's pressure, its welds to the flange, and a fixed one's ears.

The terms are explained in `design/model/symbols/bearings.py`, and run over lines, candidates and seats as in `Pads`.
"""

import numpy as np

from spanbook.aashto import welds
from spanbook.base.arrays import Array, Real, greatest, round_up
from spanbook.design.details.bearings.pads import ABUTMENT, Pads
from spanbook.design.details.bearings.rules import GAP_IN
from spanbook.design.model.records import Terms

SIDE_ROOM_IN = 1.0  # beyond the pad and the flange on each side, for their welds and the pad's bulge
WELD_SHORTER_IN = 1.0  # each of the two welds to the flange, than the plate
_THICKNESS_STEP_IN = 0.125


def width_in(pads: Pads) -> Array:
    """The width of each sole plate between its shear blocks."""
    covered_in = np.maximum(pads.terms["W_pad"], pads.greatest_of_kind(pads.terms["b_f"]))
    return round_up(covered_in + 2 * SIDE_ROOM_IN, 1.0)


def moment_at_web(reaction_kip: Real, pad_width_in: Real, length_in: Real, root_in: Real, reach_in: Real) -> Terms:
    """The moment that the pad's pressure puts in the flange and sole plate, at `root_in` from the web's center.

    With no stiffener, `reach_in` is 0 and they are plain cantilevers. Within a stiffener's reach, a share of the
    pressure spans along the beam to it instead. By the strip method any share is safe. The share taken gives the
    strips along the beam the same moment as those across it, but is at most the whole pressure.
    The moment is `M_usole`, in kip-in.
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
    """The cantilevers that bend each sole plate. `stiffener_in` is the width of the bearing stiffener over it, or 0."""
    terms = pads.terms
    reach_in = np.minimum(stiffener_in, terms["b_fmin"] / 2)
    return moment_at_web(terms["R_upad"], terms["W_pad"], terms["L_sole"], terms["k_web"], reach_in) | {
        "c_sole": np.maximum(terms["W_pad"] - terms["b_fmin"], 0.0) / 2,
        # At a pier, the girder's own compression may leave the flange no strength to bend across its width.
        "t_fsole": np.where(pads.kind == ABUTMENT, terms["t_f"], 0.0),
    }


def _beyond_flange_ksi(terms: Terms, thickness_in: Real) -> Array:
    """The bending stress in the plate alone, where the pad is wider than the flange."""
    pad_in2 = terms["L_pad"] * terms["W_pad"]
    return 3 * np.maximum(terms["R_upad"], 0.0) / pad_in2 * (terms["c_sole"] / thickness_in) ** 2


def _ear_ksi(terms: Terms, thickness_in: Real) -> Array:
    """Von Mises' stress at the root of an ear, which takes half the force along the beam at the block's middle."""
    shear_ksi = terms["H_along"] / (2 * terms["l_ear"] * thickness_in)
    bending_over_shear = 4 * (GAP_IN + terms["t_shear"] / 2) / terms["l_ear"]
    return shear_ksi * np.sqrt(bending_over_shear**2 + 3)


def _both_welds_in(terms: Terms) -> Array:
    """The total length of the two welds to the flange."""
    return 2 * (terms["L_sole"] - WELD_SHORTER_IN)


def sizes(pads: Pads, terms: Terms) -> Terms:
    """The sole plate's thickness and welds, and its width over the ears."""
    # Each thickness is scaled from the stress or resistance of a plate 1 in thick.
    per_inch_kipin = plastic_moment_kipin(terms["F_y"], terms["L_sole"], flange_in=0.0, plate_in=1.0)
    sum_of_squares_in2 = terms["M_usole"] / per_inch_kipin  # of the flange's thickness and the plate's
    for_web_in = np.sqrt(np.maximum(sum_of_squares_in2 - terms["t_fsole"] ** 2, 0.0))
    for_overhang_in = np.sqrt(_beyond_flange_ksi(terms, thickness_in=1.0) / terms["F_y"])
    for_ears_in = _ear_ksi(terms, thickness_in=1.0) / terms["F_y"]
    needed_in = pads.greatest_of_kind(greatest([for_web_in, for_overhang_in, for_ears_in]))
    thickness_in = np.maximum(round_up(needed_in, _THICKNESS_STEP_IN), pads.settings.least_sole_plate_in)

    weld_kip_per_in = pads.greatest_of_kind(terms["H_usole"]) / _both_welds_in(terms)
    thicker_part_in = np.maximum(thickness_in, pads.greatest_of_kind(terms["t_f"]))
    return {
        "t_sole": thickness_in,
        "a_sole": welds.fillet_for_in(weld_kip_per_in, thicker_part_in),
        "W_ears": terms["W_sole"] + 2 * (GAP_IN + terms["t_shear"]),
    }


def stresses(terms: Terms) -> Terms:
    """The remaining terms of the sole plate's rules, at the sizes chosen."""
    return {
        "f_sole": _beyond_flange_ksi(terms, terms["t_sole"]),
        "M_rsole": plastic_moment_kipin(terms["F_y"], terms["L_sole"], terms["t_fsole"], terms["t_sole"]),
        "H_rsole": _both_welds_in(terms) * welds.fillet_kip_per_in(terms["a_sole"]),
        "f_ear": _ear_ksi(terms, terms["t_sole"]),
    }
