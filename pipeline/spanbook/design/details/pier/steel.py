"""The compression path between the beam ends of one girder line: end plates, and blocks or wedges between them."""

from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from spanbook.aashto import deck, welds
from spanbook.base.arrays import Array, Real, greatest, item_at, round_up
from spanbook.design.details.described.pier import BearingPathSizes
from spanbook.design.details.pier import rules
from spanbook.design.details.pier.bars import Band
from spanbook.design.details.pier.joint import LEAST_LEVER_IN, Forces, Joint
from spanbook.design.model.records import Check, Terms
from spanbook.sections.steel import LB_PER_IN3, Steel

_LEAST_END_PLATE_IN = 1.0
_END_PLATE_ABOVE_BLOCKS_IN = 1.0
_LEAST_BLOCK_LENGTH_IN = 2.0  # a pair of wedges
_WEB_BLOCK_WIDTH_IN = 3.0
_LEAST_WEB_BLOCK_HEIGHT_IN = 2.0
_WELDS_SHARE = 0.5  # of the force at an end that is finished to bear (Art. 6.13.6.1.2)
_SHEAR_YIELD = 0.58  # over Fy


def beam_end_checks(band: Band) -> Iterable[Check]:
    """The checks that each beam end's bottom flange and lower web can take the pier's factored compression."""
    for joint in band.joints:
        forces = band.bars.forces(joint)
        lever_in = np.maximum(forces.bar_height_in - forces.compression_height_in, LEAST_LEVER_IN)
        compression_kip = 12 * joint.moments.total / lever_in
        for part in joint.sides:
            flange = part.steel.bottom
            web = part.steel.web
            beam_end = {
                "A_f": flange.area_in2,
                "F_y": flange.fy_ksi,
                "A_w": web.area_in2,
                "F_yw": web.fy_ksi,
                "C_u": compression_kip,
                "P_r": deck.PHI_PIER * (flange.yield_force_kip + web.yield_force_kip / 2),
            }
            terms = joint.moments.terms("M") | joint.terms(forces) | beam_end
            yield Check(rules.BEAM_END, band.line.position, joint.x_ft, terms, band.line.strength_cases)


def _end_plate_loads(joint: Joint, forces: Forces, steel: Steel) -> Terms:
    """The shear `V_ep` (kip) and moment `M_ep` (kip-ft) in an end plate.

    The block presses evenly, and the part of it above the flange loads the end plate as a cantilever.
    """
    flange = steel.bottom
    above_flange_in = forces.block_height_in - flange.thickness_in
    flange_kip = np.minimum(forces.compression_kip, flange.yield_force_kip)
    shear_kip = flange_kip * above_flange_in / forces.block_height_in
    return joint.terms(forces) | {
        "A_f": flange.area_in2,
        "F_yc": flange.fy_ksi,
        "t_f": flange.thickness_in,
        "b_f": joint.block_width_in,
        "V_ep": shear_kip,
        "M_ep": shear_kip * above_flange_in / 2 / 12,
    }


class _BeamEnd(NamedTuple):
    """One side of a joint."""

    joint: Joint
    steel: Steel
    end_plate_loads: Terms


class BearingPath:
    """The end plates and blocks of a line, one size for all its piers. The beam ends are finished to bear.

    The main block is as wide as the flange. Where the web must bear above it, a narrow web block stands on top.
    Every size is a column.
    """

    def __init__(self, band: Band) -> None:
        self.line = band.line
        self.fy_ksi = band.line.assumptions.steel.fy_ksi
        forces_by_joint = {joint: band.bars.forces(joint) for joint in band.joints}
        self._ends = [
            _BeamEnd(joint, part.steel, _end_plate_loads(joint, forces, part.steel))
            for joint, forces in forces_by_joint.items()
            for part in joint.sides
        ]

        # All of a line's joints have the same bars and the same main block, so the first stands for them.
        self._joint = band.joints[0]
        self.forces = forces_by_joint[self._joint]
        self.block_width_in = self._joint.block_width_in
        web_in = round_up(greatest(forces.web_height_in for forces in forces_by_joint.values()), 0.5)
        self.web_block_height_in = np.where(web_in > 0, np.maximum(web_in, _LEAST_WEB_BLOCK_HEIGHT_IN), 0.0)

        blocks_in = self.forces.block_height_in + self.web_block_height_in
        self.plate_height_in = round_up(blocks_in + _END_PLATE_ABOVE_BLOCKS_IN, 1.0)
        self.plate_width_in = round_up(greatest(end.steel.bottom.width_in for end in self._ends), 0.5)
        self.plate_thickness_in = self._least_plate_thickness_in()
        web_kip_per_in = greatest(end.steel.web.thickness_in * end.steel.web.fy_ksi for end in self._ends)
        self.weld_in = welds.fillet_for_in(_WELDS_SHARE * web_kip_per_in / 2, self.plate_thickness_in)  # each side

    def _least_plate_thickness_in(self) -> Array:
        """The thinnest end plate, in eighths of an inch, that passes in bending and shear at every beam end."""
        yield_kip_per_in = self.fy_ksi * self.block_width_in  # of thickness
        thicknesses_in = [_LEAST_END_PLATE_IN]
        for end in self._ends:
            thicknesses_in.append(np.sqrt(4 * 12 * end.end_plate_loads["M_ep"] / yield_kip_per_in))
            thicknesses_in.append(end.end_plate_loads["V_ep"] / (_SHEAR_YIELD * yield_kip_per_in))
        return round_up(greatest(thicknesses_in), 0.125)

    @cached_property
    def least_gap_in(self) -> Array:
        """The gap between the beam ends that two end plates and the shortest block need."""
        return round_up(2 * self.plate_thickness_in + _LEAST_BLOCK_LENGTH_IN, 0.5)

    def _block_check(self) -> Check:
        overstrength = self.line.assumptions.pier.bar_overstrength
        terms = self._joint.terms(self.forces)
        terms["k_o"] = overstrength
        terms["b_f"] = self.block_width_in
        terms["F_y"] = self.fy_ksi
        terms["T_o"] = overstrength * terms["A_s"] * terms["F_yb"]
        terms["P_b"] = self.block_width_in * terms["H"] * self.fy_ksi
        return Check(rules.BLOCK, self.line.position, self._joint.x_ft[0], terms)

    def _end_plate_checks(self, end: _BeamEnd) -> Iterable[Check]:
        position = self.line.position
        x_ft = end.joint.x_ft[0]
        yield_kip = self.fy_ksi * self.block_width_in * self.plate_thickness_in
        plate = end.end_plate_loads | {
            "F_y": self.fy_ksi,
            "t_ep": self.plate_thickness_in,
            "M_r": yield_kip * self.plate_thickness_in / 4 / 12,
            "V_n": _SHEAR_YIELD * yield_kip,
        }
        yield Check(rules.END_PLATE_BENDING, position, x_ft, plate)
        yield Check(rules.END_PLATE_SHEAR, position, x_ft, plate)
        web = end.steel.web
        web_welds = {
            "t_w": web.thickness_in,
            "F_yw": web.fy_ksi,
            "F_EXX": welds.ELECTRODE_KSI,
            "q_ep": _WELDS_SHARE * web.thickness_in * web.fy_ksi,
            "q_weld": 2 * welds.fillet_kip_per_in(self.weld_in),
            "t_weld": self.weld_in,
        }
        yield Check(rules.END_PLATE_WELDS, position, x_ft, web_welds)

    def as_provided(self) -> Iterable[Check]:
        """The checks of the block, and of the end plate and its welds at each beam end."""
        yield self._block_check()
        for end in self._ends:
            yield from self._end_plate_checks(end)

    def _block_length_in(self, gap_in: Real) -> Array:
        return gap_in - 2 * self.plate_thickness_in

    def blocks_lb(self, gap_in: Real) -> Array:
        """The weight of the blocks at one joint, with that gap between the beam ends."""
        face_in2 = self.block_width_in * self.forces.block_height_in + _WEB_BLOCK_WIDTH_IN * self.web_block_height_in
        return face_in2 * self._block_length_in(gap_in) * LB_PER_IN3

    @property
    def end_plates_lb(self) -> Array:
        """The weight of the two end plates at one joint."""
        return 2 * self.plate_width_in * self.plate_height_in * self.plate_thickness_in * LB_PER_IN3

    def describe(self, row: int, gap_in: float) -> BearingPathSizes:
        """One candidate's blocks and end plates, with that gap between the beam ends."""
        assumptions = self.line.assumptions
        force_kip = assumptions.pier.bar_overstrength * self.forces.bar_area_in2 * assumptions.deck.bar_fy_ksi
        beyond_flange_kip = greatest(force_kip - end.steel.bottom.yield_force_kip for end in self._ends)
        return {
            "compression_kip": item_at(force_kip, row, 0),
            "beyond_flange_kip": item_at(np.maximum(beyond_flange_kip, 0.0), row, 0),
            "block_width_in": item_at(self.block_width_in, row, 0),
            "block_height_in": item_at(self.forces.block_height_in, row, 0),
            "block_length_in": item_at(self._block_length_in(gap_in), row, 0),
            "web_block_width_in": _WEB_BLOCK_WIDTH_IN,
            "web_block_height_in": item_at(self.web_block_height_in, row, 0),
            "end_plate_width_in": item_at(self.plate_width_in, row, 0),
            "end_plate_height_in": item_at(self.plate_height_in, row, 0),
            "end_plate_thickness_in": item_at(self.plate_thickness_in, row, 0),
            "end_plate_weld_in": item_at(self.weld_in, row, 0),
        }
