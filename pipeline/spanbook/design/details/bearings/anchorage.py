"""The path of a bearing's horizontal force, from the sole plate to the concrete.

A shear block stands on each side of the pad, welded to a masonry plate. Across the beam, the sole plate's edge bears
on one block. Along it, an expansion sole plate slides between the blocks, and a fixed one has ears that bear on the
ends of both. Two anchor rods, outside the blocks, hold the masonry plate in shear at the concrete's face.

The force acts at the top of the blocks, in both directions at once, with no help from friction or the bridge's weight.
The terms are explained in `design/model/symbols/bearings.py`, and run over lines, candidates and seats as in `Pads`.
"""

import numpy as np

from spanbook.aashto import anchorage, welds
from spanbook.base.arrays import Array, round_up
from spanbook.design.details.bearings.pads import Pads
from spanbook.design.details.bearings.rules import CONTACT_IN, GAP_IN, HOLE_LARGER_IN
from spanbook.design.model.records import PASSING_RATIO, Terms

# An ear with its gap, over the sole plate's length. The blocks stop that far short of each end of every sole plate,
# which is more than a stable pad can move, so an expansion sole plate always covers its blocks.
_EAR_OF_LENGTH = 0.2
_BLOCK_THICKNESSES_IN = np.arange(1.0, 6.01, 0.25)
_USUAL_WELD_IN = 0.5  # a block is thickened before its weld grows past this
_THINNEST_PLATE_IN = 0.75
_THICKEST_PLATE_IN = 4.0
_PLATE_STEP_IN = 0.125
_PLATE_FU_KSI = 58.0
_LEAST_ROD_IN = 1.0
_WASHER_ROOM_DIAMETERS = 1.25  # from a rod's center to the toe of a block's weld
_TOE_LEVER_OF_LENGTH = 0.375  # from the rods to the middle of a toe a quarter as long as the masonry plate


def horizontal_forces(pads: Pads) -> Terms:
    """The horizontal forces at each seat, kip. Each girder line holds its own weight."""
    terms = pads.terms
    fraction = pads.settings.horizontal_fraction
    # The pads on one side of the fixed support pull against those on the other, and it holds the difference.
    pulls_kip = terms["H_pad"] * np.sign(pads.support - pads.fixed_support)
    unbalanced_kip = np.abs(pulls_kip.sum(axis=-1, keepdims=True))
    drag_kip = np.where(pads.is_fixed, unbalanced_kip / pads.is_fixed.sum(), 0.0)
    across_kip = anchorage.connection_force_kip(fraction, terms["R_DCpad"] + terms["R_DWpad"])
    along_kip = np.maximum(anchorage.connection_force_kip(fraction, terms["W_fixed"]), drag_kip)
    return {
        "k_H": fraction,
        "H_drag": drag_kip,
        "H_across": np.abs(across_kip),
        "H_along": along_kip,
        "H_usole": np.maximum(np.hypot(across_kip, along_kip), terms["H_pad"]),
    }


def _block_stresses(terms: Terms) -> Terms:
    """The stresses in the block that takes the force across the beam, as a cantilever; its weld is taken as lines."""
    length_in = terms["l_shear"]
    thickness_in = terms["t_shear"]
    height_in = terms["h_shear"]
    across_kip = terms["H_across"]
    along_kip = terms["H_along"] / 2
    shear_kip = np.hypot(across_kip, along_kip)
    area_in2 = length_in * thickness_in
    bending_ksi = 6 * height_in * (across_kip / thickness_in + along_kip / length_in) / area_in2
    # The section moduli of the weld, a rectangle of lines.
    weld_across_in2 = area_in2 + thickness_in**2 / 3
    weld_along_in2 = area_in2 + length_in**2 / 3
    lifting_kip_per_in = height_in * (across_kip / weld_across_in2 + along_kip / weld_along_in2)
    sliding_kip_per_in = shear_kip / (2 * (length_in + thickness_in))
    return {
        "f_contact": np.maximum(across_kip / length_in, along_kip / thickness_in) / CONTACT_IN,
        "f_shear": np.sqrt(bending_ksi**2 + 3 * (shear_kip / area_in2) ** 2),
        "q_ushear": np.hypot(lifting_kip_per_in, sliding_kip_per_in),
    }


def _block_sizes(terms: Terms) -> Terms:
    """The thinnest block that passes with the usual weld, or else the thickest; its weld; and the ears beside it."""
    ear_in = round_up(_EAR_OF_LENGTH * terms["L_sole"], 0.5) - GAP_IN
    block = {
        "l_ear": ear_in,
        "l_shear": terms["L_sole"] - 2 * (ear_in + GAP_IN),
        "h_shear": round_up(terms["h_pad"] + CONTACT_IN, 0.25),
    }
    by_thickness = _block_stresses(terms | block | {"t_shear": _BLOCK_THICKNESSES_IN[:, None, None]})
    passes = np.maximum(by_thickness["f_contact"], by_thickness["f_shear"]) <= terms["F_y"]
    passes &= by_thickness["q_ushear"] <= welds.fillet_kip_per_in(_USUAL_WELD_IN)
    thinnest_passing_in = _BLOCK_THICKNESSES_IN[passes.argmax(axis=0)]
    block["t_shear"] = np.where(passes.any(axis=0), thinnest_passing_in, _BLOCK_THICKNESSES_IN[-1])
    weld_kip_per_in = _block_stresses(terms | block)["q_ushear"]
    block["a_shear"] = welds.fillet_for_in(weld_kip_per_in, block["t_shear"])
    return block


def _rod_tension_kip(terms: Terms) -> Array:
    """The pull on one rod as the masonry plate tips: along the beam onto its toe, and across it about the other rod."""
    height_in = terms["h_shear"] + terms["t_mas"]
    along_kip_per_in = terms["H_along"] / 2 / (_TOE_LEVER_OF_LENGTH * terms["L_sole"])
    across_kip_per_in = terms["H_across"] / terms["g_rod"]
    return height_in * (along_kip_per_in + across_kip_per_in)


def _masonry_stress_ksi(terms: Terms) -> Array:
    """The masonry plate's bending stress. A block's moment spreads over its whole length, and a rod's over half."""
    block_kipin = terms["H_across"] * (terms["h_shear"] + terms["t_mas"])
    rod_kipin = terms["T_urod"] * terms["e_rod"]
    return 4 * (block_kipin + 2 * rod_kipin) / (terms["L_sole"] * terms["t_mas"] ** 2)


def _hole_resistance_kip(terms: Terms) -> Array:
    """The masonry plate's resistance in bearing on its two rods."""
    to_edge_in = np.minimum(terms["e_rod"], terms["L_sole"] / 2)
    clear_in = to_edge_in - (terms["d_rod"] + HOLE_LARGER_IN) / 2
    return 2 * anchorage.hole_bearing_kip(terms["d_rod"], clear_in, terms["t_mas"], terms["F_umas"])


def _rod_sizes(terms: Terms) -> Terms:
    """The rods for a masonry plate of one thickness, their places on it, and so its width."""
    over_blocks_in = terms["W_sole"] + 2 * (GAP_IN + terms["t_shear"])
    # The rods stand farther apart than the blocks' faces, so this pull is a little more than the true one.
    tension_kip = _rod_tension_kip(terms | {"g_rod": over_blocks_in})
    # A rod's resistances go as d², so the ratios on a 1 in rod are the d² that each force needs.
    for_shear_in2 = terms["H_usole"] / (2 * anchorage.rod_shear_kip(terms["k_rod"], 1.0, terms["F_urod"]))
    for_tension_in2 = tension_kip / anchorage.rod_tension_kip(1.0, terms["F_urod"])
    needed_in = np.sqrt(np.hypot(for_shear_in2, for_tension_in2))
    diameter_in = np.maximum(round_up(needed_in, 0.25), _LEAST_ROD_IN)

    for_washer_in = _WASHER_ROOM_DIAMETERS * diameter_in + terms["a_shear"]
    toe_width_in = tension_kip / (terms["F_toe"] * terms["L_sole"] / 4)
    for_toe_in = (toe_width_in - terms["t_shear"]) / 2
    edge_in = round_up(np.maximum(for_washer_in, for_toe_in), 0.25)
    return {
        "d_rod": diameter_in,
        "e_rod": edge_in,
        "g_rod": over_blocks_in + 2 * edge_in,
        "W_mas": over_blocks_in + 4 * edge_in,
    }


def _masonry_sizes(terms: Terms) -> Terms:
    """The masonry plate and its rods. A thicker plate lifts the force higher, so they are sized in turn."""
    thickness_in = np.full_like(terms["H_usole"], _THINNEST_PLATE_IN)
    while True:
        masonry = {"t_mas": thickness_in}
        masonry |= _rod_sizes(terms | masonry)
        trial = terms | masonry
        trial["T_urod"] = _rod_tension_kip(trial)
        # The thickness needed, over this one. Bending resistance goes as its square.
        for_bending = np.sqrt(_masonry_stress_ksi(trial) / terms["F_y"])
        for_holes = terms["H_usole"] / _hole_resistance_kip(trial)
        ratio = np.maximum(for_bending, for_holes)
        is_too_thin = (ratio > PASSING_RATIO) & (thickness_in < _THICKEST_PLATE_IN)
        if not is_too_thin.any():
            return masonry
        thicker_in = np.maximum(round_up(ratio * thickness_in, _PLATE_STEP_IN), thickness_in + _PLATE_STEP_IN)
        thickness_in = np.where(is_too_thin, np.minimum(thicker_in, _THICKEST_PLATE_IN), thickness_in)


def sizes(pads: Pads, terms: Terms) -> Terms:
    """The blocks, masonry plate and rods at each seat, sized for the greatest forces at its kind of support."""
    materials = {
        "F_y": terms["F_y"],
        "F_umas": _PLATE_FU_KSI,
        "F_urod": pads.settings.rod_fu_ksi,
        "k_rod": pads.lines[0].provisions.rod_shear_coefficient,
        "f_cseat": pads.settings.seat_fc_ksi,
        "F_toe": anchorage.concrete_bearing_ksi(pads.settings.seat_fc_ksi),
    }
    # These are by candidate and kind of support.
    dimensions = {name: pads.by_kind(terms[name]) for name in ("L_sole", "W_sole", "h_pad")}
    forces = {name: pads.by_kind(terms[name].max(axis=0)) for name in ("H_across", "H_along", "H_usole")}
    worst = materials | dimensions | forces
    blocks = _block_sizes(worst)
    masonry = _masonry_sizes(worst | blocks)

    at_seats = materials | {name: size[:, pads.kind] for name, size in (blocks | masonry).items()}
    return at_seats | {"T_urod": _rod_tension_kip(terms | at_seats)}


def stresses(terms: Terms) -> Terms:
    """The remaining terms of the anchorage's rules, at the sizes chosen."""
    shear_resistance_kip = 2 * anchorage.rod_shear_kip(terms["k_rod"], terms["d_rod"], terms["F_urod"])
    tension_resistance_kip = anchorage.rod_tension_kip(terms["d_rod"], terms["F_urod"])
    toe_in2 = terms["L_sole"] / 4 * (terms["t_shear"] + 2 * terms["e_rod"])
    return _block_stresses(terms) | {
        "q_rshear": welds.fillet_kip_per_in(terms["a_shear"]),
        "f_mas": _masonry_stress_ksi(terms),
        "H_holes": _hole_resistance_kip(terms),
        "H_rods": shear_resistance_kip,
        "T_rrod": tension_resistance_kip,
        "u_rod": np.hypot(terms["H_usole"] / shear_resistance_kip, terms["T_urod"] / tension_resistance_kip),
        "u_rodmax": 1.0,
        "f_toe": terms["T_urod"] / toe_in2,
    }
