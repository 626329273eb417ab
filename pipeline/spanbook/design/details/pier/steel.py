"""The compression path between the beam ends of one girder line: end plates, and blocks or wedges between them."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

import numpy as np

from spanbook.aashto import deck, welds
from spanbook.base.arrays import Array, Real, greatest, item_at, round_up
from spanbook.design.checks.composite_flexure import COMBINATION_STEP
from spanbook.design.details.pier.bars import Band
from spanbook.design.details.pier.joint import Forces, Joint
from spanbook.design.model.records import Check, Rule, Terms
from spanbook.sections.steel import LB_PER_IN3, Steel

_LEAST_END_PLATE_IN = 1.0
_END_PLATE_ABOVE_IN = 1.0  # the top of the blocks
_LEAST_BLOCK_LENGTH_IN = 2.0  # a pair of wedges
_WEB_BLOCK_WIDTH_IN, _LEAST_WEB_BLOCK_IN = 3.0, 2.0
_WELDS_SHARE = 0.5  # of the force at an end that is finished to bear (Art. 6.13.6.1.2)

BEAM_END = Rule(
    "pier-beam-end",
    "pier flange",
    "Compression in the lower half of the beam end",
    "connection",
    "statics",
    "C_u",
    "P_r",
    (COMBINATION_STEP, "C_u = 12 * M_u / (d_b - y_c)", "P_r = 0.9 * (A_f * F_y + A_w * F_yw / 2)"),
    also=("H",),
)
BLOCK = Rule(
    "pier-block",
    "Pier block",
    "Compression block, so that the bars yield first",
    "connection",
    "statics",
    "T_o",
    "P_b",
    ("T_o = k_o * A_s * F_yb", "P_b = b_f * H * F_y"),
)
_OVERHANG_STEP = "V_ep = min(C_n, A_f * F_yc) * (H - t_f) / H"
END_PLATE_BENDING = Rule(
    "pier-end-plate-bending",
    "End plate",
    "End plate, bending where the block stands above the flange",
    "connection",
    "statics",
    "M_ep",
    "M_r",
    (_OVERHANG_STEP, "M_ep = V_ep * (H - t_f) / 2 / 12", "M_r = F_y * b_f * t_ep**2 / 4 / 12"),
)
END_PLATE_SHEAR = Rule(
    "pier-end-plate-shear",
    "End plate",
    "End plate, shear at the top of the flange",
    "connection",
    "6.13.5.3",
    "V_ep",
    "V_n",
    (_OVERHANG_STEP, "V_n = 0.58 * F_y * b_f * t_ep"),
)
END_PLATE_WELDS = Rule(
    "pier-end-plate-welds",
    "End plate",
    "End plate welds, for half the yield force of a web finished to bear",
    "connection",
    "6.13.3.2.4, 6.13.6.1.2",
    "q_ep",
    "q_weld",
    ("q_ep = 0.5 * t_w * F_yw", "q_weld = 2 * 0.6 * 0.8 * F_EXX * 0.707 * t_weld"),
)


def beam_ends(band: Band) -> Iterable[Check]:
    for joint in band.joints:
        found, moments = band.bars.forces(joint), joint.moments
        force = 12 * moments.total / np.maximum(found.bar_height_in - found.compression_height_in, 0.1)
        for flange, web in ((part.steel.bottom, part.steel.web) for part in joint.sides):
            t = {"A_f": flange.area_in2, "F_y": flange.fy_ksi, "A_w": web.area_in2, "F_yw": web.fy_ksi, "C_u": force}
            t["P_r"] = deck.PHI_PIER * (flange.yield_force_kip + web.yield_force_kip / 2)
            terms = moments.terms("M") | joint.terms(found) | t
            yield Check(BEAM_END, band.line.position, joint.x_ft, terms, band.line.strength_cases)


def _overhang(joint: Joint, found: Forces, steel: Steel) -> Terms:
    """The block presses evenly, and the part of it above the flange loads the end plate as a cantilever."""
    flange, height_in = steel.bottom, found.block_height_in
    above_in = height_in - flange.thickness_in
    shear_kip = np.minimum(found.compression_kip, flange.yield_force_kip) * above_in / height_in
    sizes = {"A_f": flange.area_in2, "F_yc": flange.fy_ksi, "t_f": flange.thickness_in, "b_f": joint.block_width_in}
    return joint.terms(found) | sizes | {"V_ep": shear_kip, "M_ep": shear_kip * above_in / 24}


class BearingPath:
    """One size for a line. The beam ends are finished to bear on their end plates."""

    def __init__(self, band: Band) -> None:
        self.line, self.fy_ksi, self._joint = band.line, band.line.assumptions.steel.fy_ksi, band.joints[0]
        forces = {joint: band.bars.forces(joint) for joint in band.joints}
        self._ends = [(joint, found, part.steel) for joint, found in forces.items() for part in joint.sides]
        self._overhangs = [_overhang(*end) for end in self._ends]
        self.forces, self.width_in = forces[self._joint], self._joint.block_width_in
        web_in = round_up(greatest(found.web_height_in for found in forces.values()), 0.5)
        self.web_block_in = np.maximum(web_in, _LEAST_WEB_BLOCK_IN) * (web_in > 0)
        strength = self.fy_ksi * self.width_in
        needed_in = (
            np.maximum(np.sqrt(48 * t["M_ep"] / strength), t["V_ep"] / (0.58 * strength)) for t in self._overhangs
        )
        self.plate_in = round_up(greatest([_LEAST_END_PLATE_IN, *needed_in]), 0.125)
        self.plate_height_in = round_up(self.forces.block_height_in + self.web_block_in + _END_PLATE_ABOVE_IN, 1.0)
        self.plate_width_in = round_up(greatest(steel.bottom.width_in for *_, steel in self._ends), 0.5)
        web_kip_per_in = greatest(steel.web.thickness_in * steel.web.fy_ksi for *_, steel in self._ends)
        self.weld_in = welds.fillet_for_in(_WELDS_SHARE * web_kip_per_in / 2, self.plate_in)

    @cached_property
    def least_gap_in(self) -> Array:
        return round_up(2 * self.plate_in + _LEAST_BLOCK_LENGTH_IN, 0.5)

    def as_provided(self) -> Iterable[Check]:
        position, factor = self.line.position, self.line.assumptions.pier.bar_overstrength
        t: Terms = self._joint.terms(self.forces) | {"k_o": factor, "b_f": self.width_in, "F_y": self.fy_ksi}
        t |= {"T_o": factor * t["A_s"] * t["F_yb"], "P_b": self.width_in * t["H"] * self.fy_ksi}
        yield Check(BLOCK, position, self._joint.x_ft[0], t)
        strength = self.fy_ksi * self.width_in * self.plate_in
        plate = {
            "F_y": self.fy_ksi,
            "t_ep": self.plate_in,
            "M_r": strength * self.plate_in / 48,
            "V_n": 0.58 * strength,
        }
        for (joint, _, steel), overhang in zip(self._ends, self._overhangs, strict=True):
            yield Check(END_PLATE_BENDING, position, joint.x_ft[0], overhang | plate)
            yield Check(END_PLATE_SHEAR, position, joint.x_ft[0], overhang | plate)
            t = {"t_w": steel.web.thickness_in, "F_yw": steel.web.fy_ksi, "F_EXX": welds.ELECTRODE_KSI}
            t |= {"q_ep": _WELDS_SHARE * t["t_w"] * t["F_yw"], "q_weld": 2 * welds.fillet_kip_per_in(self.weld_in)}
            yield Check(END_PLATE_WELDS, position, joint.x_ft[0], t | {"t_weld": self.weld_in})

    def blocks_lb(self, gap_in: Real) -> Array:
        """At one joint."""
        face_in2 = self.width_in * self.forces.block_height_in + _WEB_BLOCK_WIDTH_IN * self.web_block_in
        return face_in2 * (gap_in - 2 * self.plate_in) * LB_PER_IN3

    @property
    def end_plates_lb(self) -> Array:
        """At one joint."""
        return 2 * self.plate_width_in * self.plate_height_in * self.plate_in * LB_PER_IN3

    def describe(self, row: int, gap_in: float) -> dict[str, Any]:
        force_kip = (
            self.line.assumptions.pier.bar_overstrength
            * self.forces.bar_area_in2
            * self.line.assumptions.deck.bar_fy_ksi
        )
        beyond_kip = greatest(force_kip - steel.bottom.yield_force_kip for *_, steel in self._ends)
        sizes = {
            "compression_kip": force_kip,
            "beyond_flange_kip": np.maximum(beyond_kip, 0.0),
            "block_width_in": self.width_in,
            "block_height_in": self.forces.block_height_in,
            "block_length_in": gap_in - 2 * self.plate_in,
            "web_block_width_in": _WEB_BLOCK_WIDTH_IN,
            "web_block_height_in": self.web_block_in,
            "end_plate_width_in": self.plate_width_in,
            "end_plate_height_in": self.plate_height_in,
            "end_plate_thickness_in": self.plate_in,
            "end_plate_weld_in": self.weld_in,
        }
        return {name: item_at(size, row, 0) for name, size in sizes.items()}
