"""Colorado's other compression path: a plate under both bottom flanges, welded once the deck is placed."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np

from spanbook.aashto import fatigue, welds
from spanbook.base.arrays import Array, Real, greatest, item_at, least, round_up
from spanbook.design.details.described.pier import WeldedPlateSizes
from spanbook.design.details.pier import rules
from spanbook.design.details.pier.bars import Band
from spanbook.design.model.records import Case, Check, Terms
from spanbook.sections.steel import LB_PER_IN3

_WELD_ROOM_IN = 1.0  # beyond each edge of the flange
_THICKNESSES_IN = np.arange(0.75, 12.01, 0.125)  # far past the limit below, so that a report can say what is needed
_SMALLEST_WELD_IN = 0.125
_THROAT_OF_LEG = 0.707
_LEAST_MOMENT_FRACTION = 0.01  # keeps a resistance positive where the axial force alone yields the plate

# The assumed limits of field work.
THICKEST_IN = 3.0
LARGEST_WELD_IN = 0.5
LONGEST_WELD_IN = 36.0


class WeldedPlate:
    """The welded plate of a line, one size for all its piers. Every size is a column.

    It is sized for the joint's whole compression. Where the limits of field work leave it too small, its checks fail.
    """

    def __init__(self, band: Band) -> None:
        self.band = band
        self.line = band.line
        self.fy_ksi = band.line.assumptions.steel.fy_ksi
        self._flanges = [part.steel.bottom for joint in band.joints for part in joint.sides]
        self.force_kip = greatest(band.bars.forces(joint).compression_kip for joint in band.joints)
        self.width_in = np.ceil(greatest(flange.width_in for flange in self._flanges)) + 2 * _WELD_ROOM_IN
        self.thickness_needed_in = self._thinnest_passing_in()
        self.thickness_in = np.minimum(self.thickness_needed_in, THICKEST_IN)
        self.weld_in = self._largest_weld_in()

    def _bending_terms(self, thickness_in: Real) -> Terms:
        """The moment from the plate's offset below the flange, and its plastic moment under the force, in kip-ft."""
        flange_in = greatest(flange.thickness_in for flange in self._flanges)
        offset_in = (thickness_in + flange_in) / 2
        yield_kip = self.width_in * thickness_in * self.fy_ksi
        plastic_kipft = yield_kip * thickness_in / 4 / 12
        fraction_left = np.maximum(1 - (self.force_kip / yield_kip) ** 2, _LEAST_MOMENT_FRACTION)
        return {
            "C_n": self.force_kip,
            "t_f": flange_in,
            "b_wp": self.width_in,
            "t_wp": thickness_in,
            "F_y": self.fy_ksi,
            "P_b": yield_kip,
            "M_wp": self.force_kip * offset_in / 12,
            "M_r": plastic_kipft * fraction_left,
        }

    def _thinnest_passing_in(self) -> Array:
        """The thinnest of `_THICKNESSES_IN` that passes in bending, or else the thickest."""
        terms = self._bending_terms(_THICKNESSES_IN)
        passes = terms["M_wp"] <= terms["M_r"]  # by candidate and thickness
        thinnest_in = np.where(passes.any(axis=1), _THICKNESSES_IN[passes.argmax(axis=1)], _THICKNESSES_IN[-1])
        return thinnest_in[:, None]

    def _largest_weld_in(self) -> Array:
        """The largest fillet along the edge of the thinnest flange, a sixteenth less than it (Art. 6.13.3.4)."""
        allowed_in = least(flange.thickness_in for flange in self._flanges) - welds.SIZE_STEP_IN
        rounded_down_in = np.floor(allowed_in / welds.SIZE_STEP_IN) * welds.SIZE_STEP_IN
        return np.clip(rounded_down_in, _SMALLEST_WELD_IN, LARGEST_WELD_IN)

    @cached_property
    def _fatigue_of_inch_welds(self) -> Terms:
        """The terms of fatigue at each pier, as if the two welds to a flange were 1 in long."""
        line = self.line
        piers = line.grid.piers
        load_factor, _ = line.provisions.fatigue_load_factors
        share = line.shares.fatigue_moment[:, line.grid.hogging_length[piers]]
        truck = line.fatigue_truck("moment")
        most_kipft = truck.max[:, piers]
        least_kipft = truck.min[:, piers]
        lever_in = least(self.band.bars.forces(joint).bar_height_in for joint in self.band.joints)
        range_kip = load_factor * 12 * share * (most_kipft - least_kipft) / lever_in
        return {
            "gamma_LL": load_factor,
            "M_fmax": most_kipft,
            "g": share,
            "M_fmin": least_kipft,
            "d_b": lever_in,
            "Delta_f": range_kip / (2 * _THROAT_OF_LEG * self.weld_in),
            "Delta_TH": fatigue.E.threshold_ksi,
        }

    @cached_property
    def weld_length_in(self) -> Array:
        """The length of each of the two welds to a flange, for strength and fatigue, up to the limit of field work."""
        for_fatigue_in = self._fatigue_of_inch_welds["Delta_f"].max(axis=1, keepdims=True) / fatigue.E.threshold_ksi
        for_strength_in = self.force_kip / (2 * welds.fillet_kip_per_in(self.weld_in))
        return np.minimum(round_up(np.maximum(for_fatigue_in, for_strength_in), 1.0), LONGEST_WELD_IN)

    def as_provided(self) -> Iterable[Check]:
        """The checks of the flanges, the plate and its welds."""
        position = self.line.position
        x_ft = self.line.grid.x_ft[self.line.grid.piers]
        for flange in self._flanges:
            terms: Terms = {
                "C_n": self.force_kip,
                "A_f": flange.area_in2,
                "F_yc": flange.fy_ksi,
                "P_r": flange.yield_force_kip,
            }
            yield Check(rules.WELDED_PLATE_FLANGE, position, x_ft[0], terms)

        yield Check(rules.WELDED_PLATE_BENDING, position, x_ft[0], self._bending_terms(self.thickness_in))

        weld = {"l_weld": self.weld_length_in, "t_weld": self.weld_in, "F_EXX": welds.ELECTRODE_KSI}
        resistance_kip = 2 * self.weld_length_in * welds.fillet_kip_per_in(self.weld_in)
        yield Check(rules.WELDED_PLATE_WELDS, position, x_ft[0], {"C_n": self.force_kip, **weld, "P_r": resistance_kip})

        range_ksi = self._fatigue_of_inch_welds["Delta_f"] / self.weld_length_in
        terms = weld | self._fatigue_of_inch_welds | {"Delta_f": range_ksi}
        yield Check(rules.WELDED_PLATE_FATIGUE, position, x_ft, terms, (Case("Fatigue I"),))

    def _length_in(self, gap_in: Real) -> Array:
        return gap_in + 2 * self.weld_length_in

    def weight_lb(self, gap_in: Real) -> Array:
        """The weight of the plate at one joint, with that gap between the beam ends."""
        return self.width_in * self.thickness_in * self._length_in(gap_in) * LB_PER_IN3

    def describe(self, row: int, gap_in: float) -> WeldedPlateSizes:
        """One candidate's plate, at the thickness that it needs even where that is past the limit."""
        return {
            "sole_plate_width_in": item_at(self.width_in, row, 0),
            "sole_plate_thickness_in": item_at(self.thickness_needed_in, row, 0),
            "sole_plate_length_in": item_at(self._length_in(gap_in), row, 0),
            "sole_plate_weld_in": item_at(self.weld_in, row, 0),
            "sole_plate_weld_length_in": item_at(self.weld_length_in, row, 0),
        }
