"""The path of a bearing's horizontal force, from the sole plate to the concrete.

A shear block stands on each side of the pad, welded to a masonry plate. Across the beam, the sole plate's edge bears
on one block. Along it, an expansion sole plate slides between the blocks, and a fixed one has ears that bear on the
ends of both. Two anchor rods, outside the blocks, hold the masonry plate in shear at the concrete's face.

The force acts at the top of the blocks, in both directions at once, with no help from friction or the bridge's weight.
"""

import numpy as np

from spanbook.aashto import anchorage, welds
from spanbook.base.arrays import Array, greatest, round_up
from spanbook.design.details.bearings.pads import PAD_FORCE_STEP, Pads, bearing_rule
from spanbook.design.model.records import PASSING_RATIO, Terms

GAP_IN = 0.125  # between a block and the sole plate
HOLE_LARGER_IN = 0.3125  # than its rod
_CONTACT_IN = 0.75  # how far a block reaches up the sole plate's edge, which is never thinner
_EAR_OF_LENGTH = 0.2  # more than a stable pad can move, so an expansion sole plate always covers its blocks
_BLOCK_THICKNESSES_IN = np.arange(1.0, 6.01, 0.25)
_USUAL_WELD_IN = 0.5  # a block is thickened before its weld grows past this
_THINNEST_PLATE_IN = 0.75
_THICKEST_PLATE_IN = 4.0
_PLATE_FU_KSI = 58.0
_LEAST_ROD_IN = 1.0

_ACROSS_STEP = "H_across = k_H * abs(R_DCpad + R_DWpad)"
ALONG_STEP = "H_along = max(k_H * W_fixed, H_drag)"
FORCE_STEPS = (PAD_FORCE_STEP, _ACROSS_STEP, ALONG_STEP, "H_usole = max(sqrt(H_across**2 + H_along**2), H_pad)")
_TENSION_STEP = "T_urod = (h_shear + t_mas) * (H_along / 2 / (0.375 * L_sole) + H_across / g_rod)"
_ROD_SHEAR_STEP = "H_rods = 2 * 0.75 * k_rod * F_urod * pi * d_rod**2 / 4"
RULES = (
    bearing_rule(
        "block-contact",
        "sole plate bearing on the shear blocks",
        "3.10.9.2",
        "f_contact",
        "F_y",
        _ACROSS_STEP,
        ALONG_STEP,
        f"f_contact = max(H_across / l_shear, H_along / (2 * t_shear)) / {_CONTACT_IN}",
    ),
    bearing_rule(
        "block",
        "shear block in bending and shear",
        "statics",
        "f_shear",
        "F_y",
        "f_shear = sqrt((6 * h_shear * (H_across / t_shear + H_along / 2 / l_shear))**2"
        " + 3 * (H_across**2 + H_along**2 / 4)) / (l_shear * t_shear)",
    ),
    bearing_rule(
        "block-weld",
        "fillet weld around a shear block",
        "6.13.3.2.4",
        "q_ushear",
        "q_rshear",
        "q_ushear = sqrt((h_shear * (H_across / (l_shear * t_shear + t_shear**2 / 3)"
        " + H_along / 2 / (l_shear * t_shear + l_shear**2 / 3)))**2"
        " + (H_across**2 + H_along**2 / 4) / (2 * (l_shear + t_shear))**2)",
        "q_rshear = 0.6 * 0.8 * 70 * 0.707 * a_shear",
    ),
    bearing_rule(
        "masonry-plate",
        "masonry plate bending beside a shear block",
        "statics",
        "f_mas",
        "F_y",
        _TENSION_STEP,
        "f_mas = 4 * (H_across * (h_shear + t_mas) + 2 * T_urod * e_rod) / (L_sole * t_mas**2)",
    ),
    bearing_rule(
        "rod-holes",
        "masonry plate bearing on the anchor rods",
        "6.13.2.9",
        "H_usole",
        "H_holes",
        f"H_holes = 2 * 0.8 * min(1.2 * (min(e_rod, L_sole / 2) - (d_rod + {HOLE_LARGER_IN}) / 2), 2.4 * d_rod)"
        " * t_mas * F_umas",
    ),
    bearing_rule(
        "rods", "anchor rods in shear", "6.13.2.12, 3.10.9.2", "H_usole", "H_rods", *FORCE_STEPS, _ROD_SHEAR_STEP
    ),
    bearing_rule(
        "rod-tension",
        "anchor rods in shear and tension",
        "6.13.2.10.2, 6.13.2.11",
        "u_rod",
        "u_rodmax",
        _TENSION_STEP,
        "T_rrod = 0.8 * 0.76 * F_urod * pi * d_rod**2 / 4",
        "u_rod = sqrt((H_usole / H_rods)**2 + (T_urod / T_rrod)**2)",
    ),
    bearing_rule(
        "toe",
        "concrete under the masonry plate’s toe",
        "5.6.5",
        "f_toe",
        "F_toe",
        "f_toe = T_urod / (L_sole / 4 * (t_shear + 2 * e_rod))",
        "F_toe = 0.7 * 0.85 * f_cseat",
    ),
)


def horizontal_forces(pads: Pads) -> Terms:
    """The horizontal forces at each seat, kip. Each girder line holds its own weight."""
    t = pads.terms
    fraction = pads.rules.horizontal_fraction
    is_fixed = pads.support == pads.fixed
    # The pads on one side of the fixed support pull against those on the other, and it holds the difference.
    unbalanced_kip = np.abs((t["H_pad"] * np.sign(pads.support - pads.fixed)).sum(axis=-1, keepdims=True))
    drag_kip = np.where(is_fixed, unbalanced_kip / is_fixed.sum(), 0.0)
    across_kip = anchorage.connection_force_kip(fraction, t["R_DCpad"] + t["R_DWpad"])
    along_kip = np.maximum(anchorage.connection_force_kip(fraction, t["W_fixed"]), drag_kip)
    return {
        "k_H": fraction,
        "H_drag": drag_kip,
        "H_across": np.abs(across_kip),
        "H_along": along_kip,
        "H_usole": np.maximum(np.hypot(across_kip, along_kip), t["H_pad"]),
    }


def _block_stresses(t: Terms) -> Terms:
    """The stresses in the block that takes the force across the beam, as a cantilever; its weld is taken as lines."""
    length_in = t["l_shear"]
    thickness_in = t["t_shear"]
    across_kip = t["H_across"]
    along_kip = t["H_along"] / 2
    shear_kip = np.hypot(across_kip, along_kip)
    area_in2 = length_in * thickness_in
    bending_ksi = 6 * t["h_shear"] * (across_kip / thickness_in + along_kip / length_in) / area_in2
    weld_across_in2 = area_in2 + thickness_in**2 / 3
    weld_along_in2 = area_in2 + length_in**2 / 3
    lifting_kip_per_in = t["h_shear"] * (across_kip / weld_across_in2 + along_kip / weld_along_in2)
    return {
        "f_contact": np.maximum(across_kip / length_in, along_kip / thickness_in) / _CONTACT_IN,
        "f_shear": np.sqrt(bending_ksi**2 + 3 * (shear_kip / area_in2) ** 2),
        "q_ushear": np.hypot(lifting_kip_per_in, shear_kip / (2 * (length_in + thickness_in))),
    }


def _block_sizes(t: Terms) -> Terms:
    """The thinnest block that passes with the usual weld, or else the thickest; and the force on its weld."""
    ear_in = round_up(_EAR_OF_LENGTH * t["L_sole"], 0.5) - GAP_IN
    own = {
        "l_ear": ear_in,
        "l_shear": t["L_sole"] - 2 * (ear_in + GAP_IN),
        "h_shear": round_up(t["h_pad"] + _CONTACT_IN, 0.25),
    }
    tried = _block_stresses(t | own | {"t_shear": _BLOCK_THICKNESSES_IN[:, None, None]})
    passes = np.maximum(tried["f_contact"], tried["f_shear"]) <= t["F_y"]
    passes &= tried["q_ushear"] <= welds.fillet_kip_per_in(_USUAL_WELD_IN)
    own["t_shear"] = np.where(
        passes.any(axis=0), _BLOCK_THICKNESSES_IN[passes.argmax(axis=0)], _BLOCK_THICKNESSES_IN[-1]
    )
    own["a_shear"] = welds.fillet_for_in(_block_stresses(t | own)["q_ushear"], own["t_shear"])
    return own


def _rod_tension_kip(t: Terms) -> Array:
    """The pull on one rod as the masonry plate tips.

    Along the beam it tips onto a toe a quarter of its length, whose middle is 3/8 of that length from the rods.
    Across the beam it tips about the other rod.
    """
    return (t["h_shear"] + t["t_mas"]) * (t["H_along"] / 2 / (0.375 * t["L_sole"]) + t["H_across"] / t["g_rod"])


def _masonry_stress_ksi(t: Terms) -> Array:
    """The masonry plate's bending stress. A block's moment spreads over its whole length, and a rod's over half."""
    moment_kipin = t["H_across"] * (t["h_shear"] + t["t_mas"]) + 2 * t["T_urod"] * t["e_rod"]
    return 4 * moment_kipin / (t["L_sole"] * t["t_mas"] ** 2)


def _holes_kip(t: Terms) -> Array:
    clear_in = np.minimum(t["e_rod"], t["L_sole"] / 2) - (t["d_rod"] + HOLE_LARGER_IN) / 2
    return 2 * anchorage.hole_bearing_kip(t["d_rod"], clear_in, t["t_mas"], t["F_umas"])


def _rod_sizes(t: Terms) -> Terms:
    """The rods for a masonry plate of one thickness, and their places on it."""
    over_blocks_in = t["W_sole"] + 2 * (GAP_IN + t["t_shear"])
    # The rods stand farther apart than the blocks' faces, so this pull is a little more than the true one.
    tension_kip = _rod_tension_kip(t | {"g_rod": over_blocks_in})
    shear_in2 = t["H_usole"] / (2 * anchorage.rod_shear_kip(t["k_rod"], 1.0, t["F_urod"]))
    tension_in2 = tension_kip / anchorage.rod_tension_kip(1.0, t["F_urod"])
    diameter_in = np.maximum(round_up(np.sqrt(np.hypot(shear_in2, tension_in2)), 0.25), _LEAST_ROD_IN)
    for_washer_in = 1.25 * diameter_in + t["a_shear"]
    for_toe_in = (tension_kip / (t["F_toe"] * t["L_sole"] / 4) - t["t_shear"]) / 2
    edge_in = round_up(np.maximum(for_washer_in, for_toe_in), 0.25)
    return {
        "d_rod": diameter_in,
        "e_rod": edge_in,
        "g_rod": over_blocks_in + 2 * edge_in,
        "W_mas": over_blocks_in + 4 * edge_in,
    }


def _masonry_sizes(t: Terms) -> Terms:
    """The masonry plate and its rods. A thicker plate lifts the force higher, so they are sized in turn."""
    thickness_in = np.full_like(t["H_usole"], _THINNEST_PLATE_IN)
    while True:
        own = {"t_mas": thickness_in}
        own |= _rod_sizes(t | own)
        tried = t | own | {"T_urod": _rod_tension_kip(t | own)}
        ratio = greatest([np.sqrt(_masonry_stress_ksi(tried) / t["F_y"]), t["H_usole"] / _holes_kip(tried)])
        too_thin = (ratio > PASSING_RATIO) & (thickness_in < _THICKEST_PLATE_IN)
        if not too_thin.any():
            return own
        needed_in = np.maximum(round_up(ratio * thickness_in, 0.125), thickness_in + 0.125)
        thickness_in = np.where(too_thin, np.minimum(needed_in, _THICKEST_PLATE_IN), thickness_in)


def sizes(pads: Pads, t: Terms) -> Terms:
    """The blocks, masonry plate and rods at each seat, sized for the greatest forces at its kind of support."""
    materials = {
        "F_y": t["F_y"],
        "F_umas": _PLATE_FU_KSI,
        "F_urod": pads.rules.rod_fu_ksi,
        "k_rod": pads.lines[0].provisions.rod_shear_coefficient,
        "f_cseat": pads.rules.seat_fc_ksi,
        "F_toe": anchorage.concrete_bearing_ksi(pads.rules.seat_fc_ksi),
    }
    worst = {name: pads.by_kind(t[name]) for name in ("L_sole", "W_sole", "h_pad")}
    worst |= {name: pads.by_kind(t[name].max(axis=0)) for name in ("H_across", "H_along", "H_usole")}
    by_kind = _block_sizes(materials | worst)
    by_kind |= _masonry_sizes(materials | worst | by_kind)
    own = materials | {name: size[:, pads.kind] for name, size in by_kind.items()}
    return own | {"T_urod": _rod_tension_kip(t | own)}


def stresses(t: Terms) -> Terms:
    """The remaining terms of `RULES`, at the sizes chosen."""
    shear_kip = 2 * anchorage.rod_shear_kip(t["k_rod"], t["d_rod"], t["F_urod"])
    tension_kip = anchorage.rod_tension_kip(t["d_rod"], t["F_urod"])
    return _block_stresses(t) | {
        "q_rshear": welds.fillet_kip_per_in(t["a_shear"]),
        "f_mas": _masonry_stress_ksi(t),
        "H_holes": _holes_kip(t),
        "H_rods": shear_kip,
        "T_rrod": tension_kip,
        "u_rod": np.hypot(t["H_usole"] / shear_kip, t["T_urod"] / tension_kip),
        "u_rodmax": 1.0,
        "f_toe": t["T_urod"] / (t["L_sole"] / 4 * (t["t_shear"] + 2 * t["e_rod"])),
    }
