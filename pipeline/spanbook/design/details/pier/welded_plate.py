"""Colorado's other compression path: a plate under both bottom flanges, welded once the deck is placed."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

import numpy as np

from spanbook.aashto import fatigue, welds
from spanbook.base.arrays import Array, Real, greatest, item_at, least, round_up
from spanbook.design.details.pier.bars import Band
from spanbook.design.model.records import Case, Check, Rule, Terms
from spanbook.sections.steel import LB_PER_IN3

_WELD_ROOM_IN = 1.0  # beyond each edge of the flange
_THICKNESSES_IN = np.arange(0.75, 12.01, 0.125)
THICKEST_IN, LARGEST_WELD_IN, LONGEST_WELD_IN = 3.0, 0.5, 36.0  # assumed limits of field work

FLANGE = Rule(
    "pier-plate-flange",
    "Pier plate",
    "Welded plate: the flange alone takes the bars’ yield force",
    "connection",
    "statics",
    "C_n",
    "P_r",
    ("P_r = A_f * F_yc",),
)
BENDING = Rule(
    "pier-plate-bending",
    "Pier plate",
    "Welded plate: compression, and bending from its offset below the flange",
    "connection",
    "statics",
    "M_wp",
    "M_r",
    (
        "M_wp = C_n * (t_wp + t_f) / 2 / 12",
        "P_b = b_wp * t_wp * F_y",
        "M_r = P_b * t_wp / 4 / 12 * max(1 - (C_n / P_b)**2, 0.01)",
    ),
)
WELDS = Rule(
    "pier-plate-welds",
    "Pier plate",
    "Welded plate: its two welds to a flange",
    "connection",
    "6.13.3.2.4",
    "C_n",
    "P_r",
    ("P_r = 2 * l_weld * 0.6 * 0.8 * F_EXX * 0.707 * t_weld",),
)
WELD_FATIGUE = Rule(
    "pier-plate-fatigue",
    "Pier plate",
    "Welded plate: fatigue on the welds’ throat, category E",
    "connection",
    "6.6.1.2",
    "Delta_f",
    "Delta_TH",
    ("Delta_f = gamma_LL * 12 * g * (M_fmax - M_fmin) / d_b / (2 * l_weld * 0.707 * t_weld)",),
)


def _bending(force_kip: Real, flange_in: Real, width_in: Real, thickness_in: Real, fy_ksi: float) -> Terms:
    """A rectangle's plastic moment under axial force."""
    squash_kip = width_in * thickness_in * fy_ksi
    resistance = squash_kip * thickness_in / 48 * np.maximum(1 - (force_kip / squash_kip) ** 2, 0.01)
    sizes = {"C_n": force_kip, "t_f": flange_in, "b_wp": width_in, "t_wp": thickness_in, "F_y": fy_ksi}
    return sizes | {"P_b": squash_kip, "M_wp": force_kip * (thickness_in + flange_in) / 24, "M_r": resistance}


class WeldedPlate:
    """One size for a line. Where the limits of field work leave it too small, its checks fail."""

    def __init__(self, band: Band) -> None:
        self.band, self.line, self.fy_ksi = band, band.line, band.line.assumptions.steel.fy_ksi
        self._flanges = [part.steel.bottom for joint in band.joints for part in joint.sides]
        self._flange_in = greatest(flange.thickness_in for flange in self._flanges)
        self.force_kip = greatest(band.bars.forces(joint).compression_kip for joint in band.joints)
        self.width_in = np.ceil(greatest(flange.width_in for flange in self._flanges)) + 2 * _WELD_ROOM_IN
        options = _bending(self.force_kip, self._flange_in, self.width_in, _THICKNESSES_IN, self.fy_ksi)
        serves = (options["M_wp"] <= options["M_r"]) | (_THICKNESSES_IN[-1] == _THICKNESSES_IN)
        self.needed_in = _THICKNESSES_IN[serves.argmax(axis=1)][:, None]
        self.thickness_in = np.minimum(self.needed_in, THICKEST_IN)
        edge_in = least(flange.thickness_in for flange in self._flanges) - welds.SIZE_STEP_IN  # Art. 6.13.3.4
        self.weld_in = np.clip(np.floor(edge_in / welds.SIZE_STEP_IN) * welds.SIZE_STEP_IN, 0.125, LARGEST_WELD_IN)

    @cached_property
    def _fatigue(self) -> Terms:
        """With the stress range in welds 1 in long."""
        line, piers, truck = self.line, self.line.grid.piers, self.line.fatigue_truck("moment")
        t: Terms = {"gamma_LL": line.provisions.fatigue_load_factors[0], "M_fmax": truck.max[:, piers]}
        t |= {"g": line.shares.fatigue_moment[:, line.grid.hogging_length[piers]], "M_fmin": truck.min[:, piers]}
        t["d_b"] = least(self.band.bars.forces(joint).bar_height_in for joint in self.band.joints)
        range_kip = t["gamma_LL"] * 12 * t["g"] * (t["M_fmax"] - t["M_fmin"]) / t["d_b"]
        return t | {"Delta_f": range_kip / (2 * 0.707 * self.weld_in), "Delta_TH": fatigue.E.threshold_ksi}

    @cached_property
    def weld_length_in(self) -> Array:
        for_fatigue_in = self._fatigue["Delta_f"].max(axis=1, keepdims=True) / fatigue.E.threshold_ksi
        for_strength_in = self.force_kip / (2 * welds.fillet_kip_per_in(self.weld_in))
        return np.minimum(round_up(np.maximum(for_fatigue_in, for_strength_in), 1.0), LONGEST_WELD_IN)

    def as_provided(self) -> Iterable[Check]:
        position, x_ft = self.line.position, self.line.grid.x_ft[self.line.grid.piers]
        for flange in self._flanges:
            t = {"C_n": self.force_kip, "A_f": flange.area_in2, "F_yc": flange.fy_ksi, "P_r": flange.yield_force_kip}
            yield Check(FLANGE, position, x_ft[0], t)
        t = _bending(self.force_kip, self._flange_in, self.width_in, self.thickness_in, self.fy_ksi)
        yield Check(BENDING, position, x_ft[0], t)
        t |= {"l_weld": self.weld_length_in, "t_weld": self.weld_in, "F_EXX": welds.ELECTRODE_KSI}
        yield Check(WELDS, position, x_ft[0], t | {"P_r": 2 * t["l_weld"] * welds.fillet_kip_per_in(self.weld_in)})
        t |= self._fatigue | {"Delta_f": self._fatigue["Delta_f"] / self.weld_length_in}
        yield Check(WELD_FATIGUE, position, x_ft, t, (Case("Fatigue I"),))

    def weight_lb(self, gap_in: Real) -> Array:
        """At one joint."""
        return self.width_in * self.thickness_in * (gap_in + 2 * self.weld_length_in) * LB_PER_IN3

    def describe(self, row: int, gap_in: float) -> dict[str, Any]:
        sizes = {
            "sole_plate_width_in": self.width_in,
            "sole_plate_thickness_in": self.needed_in,
            "sole_plate_length_in": gap_in + 2 * self.weld_length_in,
            "sole_plate_weld_in": self.weld_in,
            "sole_plate_weld_length_in": self.weld_length_in,
        }
        return {name: item_at(size, row, 0) for name, size in sizes.items()}
