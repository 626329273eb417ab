"""Elastomeric pads by Method A: the movement at each seat, and the pad chosen from the owner's list (Art. 14.7.6)."""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from spanbook.aashto import elastomeric
from spanbook.base.arrays import Array, greatest
from spanbook.design.details.bearings.rules import PAD_RULES
from spanbook.design.details.bearings.seat_loads import seat_terms, support_of_each_seat
from spanbook.design.model.line import Line
from spanbook.design.model.records import PASSING_RATIO, Terms
from spanbook.sections.steel import E_KSI

KINDS = ("abutment", "pier")  # of support
ABUTMENT, PIER = range(len(KINDS))  # their places in KINDS
_SOLE_LONGER_IN = 2.0  # than its pad


class PadSize(NamedTuple):
    """The dimensions of some pads, in the order in which the owner's list gives them."""

    length_in: Array
    width_in: Array
    layer_in: Array
    layers: Array


class PadChoice(NamedTuple):
    """The pad chosen, by candidate and kind of support."""

    size: Array  # its place in the owner's list
    passes: Array


class Pads:
    """One size of pad for the abutments and one for the piers.

    Terms are by girder line, candidate and seat, or broadcast to that. A seat is the place of one bearing: a beam
    end, or a support where the steel is continuous. The support nearest the middle of the bridge is fixed.
    """

    def __init__(self, lines: list[Line]) -> None:
        self.lines = lines
        self.bridge = lines[0].bridge
        self.settings = lines[0].assumptions.bearings
        self._method = lines[0].provisions.method_a
        self.supports_ft = np.array(self.bridge.supports_ft)
        # Of two supports equally near the middle, the first is fixed whatever the float noise.
        self.fixed_support = int(np.abs(self.supports_ft - self.bridge.length_ft / 2).round(6).argmin())

        # By seat.
        self.support = support_of_each_seat(self.bridge)
        self.is_fixed = self.support == self.fixed_support
        is_pier = (self.support > 0) & (self.support < len(self.bridge.spans_ft))
        self.kind = np.where(is_pier, PIER, ABUTMENT)

        # The seats at each kind of support that the bridge has.
        self.seats = {"abutment": np.flatnonzero(~is_pier)}
        if self.bridge.has_piers:
            self.seats["pier"] = np.flatnonzero(is_pier)

    def by_kind(self, values: Array) -> Array:
        """The greatest of `values` at each kind of support. The kinds replace the seats as the last axis."""
        return np.stack([greatest(values[..., seat] for seat in seats) for seats in self.seats.values()], axis=-1)

    def greatest_of_kind(self, values: Array) -> Array:
        """The greatest of `values` over all the lines and all the seats of one kind, by candidate and seat."""
        return self.by_kind(values.max(axis=0))[:, self.kind]

    def _seat_terms_of_all_lines(self) -> Terms:
        by_line = [seat_terms(line, self.support) for line in self.lines]
        shape = (len(self.lines), len(self.lines[0].girders), len(self.support))
        stacked = {name: np.empty(shape) for name in by_line[0]}
        for index, terms in enumerate(by_line):
            for name, values in terms.items():
                stacked[name][index] = values
        return stacked

    @cached_property
    def _demands(self) -> Terms:
        """The terms that do not depend on the size of the pad: loads, movements, materials and limits."""
        settings = self.settings
        at_seats = self._seat_terms_of_all_lines()
        line_weight_kip = (at_seats["R_DCpad"] + at_seats["R_DWpad"]).sum(axis=2, keepdims=True)
        share_of_line = np.where(self.is_fixed, 1 / self.is_fixed.sum(), 0.0)
        range_f = settings.hottest_f - settings.coldest_f
        from_fixed_ft = np.abs(self.supports_ft - self.supports_ft[self.fixed_support])[self.support]
        movement_in = elastomeric.thermal_movement_in(from_fixed_ft, range_f)
        return at_seats | {
            "W_fixed": line_weight_kip * share_of_line,
            "T_range": range_f,
            "L_fixed": from_fixed_ft,
            "Delta_pad": movement_in,
            "h_rtmin": 2 * movement_in,
            "G_pad": settings.shear_modulus_ksi,
            "G_min": self._method.least_of_modulus * settings.shear_modulus_ksi,
            "G_max": elastomeric.MOST_OF_MODULUS * settings.shear_modulus_ksi,
            "E": E_KSI,
            "k_pad": self._method.stress_factor,
            "eps_a": self._method.strain_limit,
            "rho_a": elastomeric.SHAPE_LIMIT,
            "h_cover": settings.cover_in,
            "h_shim": settings.shim_in,
            "k_flange": settings.least_width_of_flange,
            "h_shim0": self._method.thinnest_shim_in,
            "theta_pad": at_seats["theta_load"] + elastomeric.ROTATION_ALLOWANCE_RAD,
            "W_minpad": settings.least_width_of_flange * at_seats["b_f"],
            "tan_skewpad": math.tan(math.radians(self.bridge.rules.skew_deg)),
        }

    @cached_property
    def _worst_demands(self) -> Terms:
        """The demands on one made-up seat that has the worst of every load and movement, by candidate and kind."""
        demands = self._demands

        def worst(values: Array) -> Array:
            return self.by_kind(values.max(axis=0))

        total_kip = worst(demands["R_DCpad"] + demands["R_DWpad"] + demands["R_LLpad"])
        live_kip = worst(demands["R_LLpad"])
        return demands | {
            "R_DCpad": total_kip - live_kip,  # all the dead load, so that the three add up to the worst total
            "R_DWpad": 0.0,
            "R_LLpad": live_kip,
            "W_minpad": worst(demands["W_minpad"]),
            "theta_load": worst(demands["theta_load"]),
            "h_rtmin": self.by_kind(demands["h_rtmin"]),
            "Delta_pad": self.by_kind(demands["Delta_pad"]),
        }

    @staticmethod
    def _strain_from_rotation(demands: Terms, pad: PadSize) -> Array | float:
        """γr, with all the rotation from load taken as cyclic (Art. 14.7.5.3.3)."""
        cyclic_rad = elastomeric.CYCLIC_FACTOR * demands["theta_load"]
        along_rad = elastomeric.ROTATION_ALLOWANCE_RAD + cyclic_rad
        strain = elastomeric.strain_from_rotation(pad.length_in, pad.layer_in, pad.layers, along_rad)
        if demands["tan_skewpad"]:  # the girder turns about the line of supports, so partly across the pad
            across_rad = cyclic_rad * demands["tan_skewpad"]
            strain = strain + elastomeric.strain_from_rotation(pad.width_in, pad.layer_in, pad.layers, across_rad)
        return strain

    def _pad_terms(self, demands: Terms, pad: PadSize) -> Terms:
        """All the terms of `PAD_RULES`, for pads whose sizes broadcast with the demands."""
        area_in2 = pad.length_in * pad.width_in
        shape_factor = elastomeric.shape_factor(pad.length_in, pad.width_in, pad.layer_in)
        elastomer_in = pad.layers * pad.layer_in + 2 * demands["h_cover"]
        layers_counted = elastomeric.layers_counted(pad.layers, pad.layer_in, demands["h_cover"])

        stress_ksi = (demands["R_DCpad"] + demands["R_DWpad"] + demands["R_LLpad"]) / area_in2
        live_ksi = demands["R_LLpad"] / area_in2
        with_cyclic_ksi = stress_ksi + (elastomeric.CYCLIC_FACTOR - 1) * live_ksi
        axial_strain = elastomeric.strain_from_stress(with_cyclic_ksi, demands["G_min"], shape_factor)
        rotation_strain = self._strain_from_rotation(demands, pad)
        return demands | {
            "L_pad": pad.length_in,
            "W_pad": pad.width_in,
            "h_ri": pad.layer_in,
            "n_ri": pad.layers,
            "S_i": shape_factor,
            "h_rt": elastomer_in,
            "n_shape": layers_counted,
            "thick_covers": layers_counted > pad.layers,
            "rho_pad": shape_factor**2 / layers_counted,
            "sigma_s": stress_ksi,
            "sigma_L": live_ksi,
            "sigma_a": elastomeric.allowed_stress_ksi(self._method, demands["G_min"], shape_factor),
            "gamma_ax": axial_strain,
            "gamma_rot": rotation_strain,
            "gamma_pad": axial_strain + rotation_strain + demands["Delta_pad"] / elastomer_in,
            "gamma_a": elastomeric.SHEAR_STRAIN_LIMIT,
            "h_pad": elastomer_in + (pad.layers + 1) * demands["h_shim"],
            "h_stable": np.minimum(pad.length_in, pad.width_in) / 3,
            "h_shimmin": elastomeric.least_shim_in(self._method, pad.layer_in, stress_ksi, live_ksi),
            "eps_pad": elastomeric.compressive_strain(stress_ksi, demands["G_min"], shape_factor),
        }

    def _sizes_at(self, places: Array) -> PadSize:
        """The sizes at those places in the owner's list."""
        return PadSize(*np.array(self.settings.pads).T[:, places])

    @cached_property
    def choice(self) -> PadChoice:
        """The first pad listed that passes, or else the one that fails by least."""
        every_size = self._sizes_at(np.arange(len(self.settings.pads))[:, None, None])
        terms = self._pad_terms(self._worst_demands, every_size)
        ratios = greatest(terms[rule.demand] / terms[rule.capacity] for rule in PAD_RULES)  # by size, candidate, kind
        tied_if_passing = np.maximum(ratios, PASSING_RATIO)  # and `argmin` takes the first of a tie
        return PadChoice(size=tied_if_passing.argmin(axis=0), passes=ratios.min(axis=0) <= PASSING_RATIO)

    @cached_property
    def terms(self) -> Terms:
        """The terms at every seat with its chosen pad, with whether that is bonded and its sole plate's length."""
        terms = self._pad_terms(self._demands, self._sizes_at(self.choice.size[:, self.kind]))
        terms["H_pad"] = terms["G_max"] * terms["L_pad"] * terms["W_pad"] * terms["Delta_pad"] / terms["h_rt"]
        terms["H_slip"] = elastomeric.FRICTION * terms["R_minpad"]
        terms["bonded"] = self.greatest_of_kind(terms["H_pad"] > terms["H_slip"])
        # The web was checked for crippling on the owner's bearing length, so the plate is never shorter.
        least_length_in = self.bridge.assumptions.framing.bearing_length_in
        terms["L_sole"] = np.maximum(terms["L_pad"] + _SOLE_LONGER_IN, least_length_in)
        return terms

    @property
    def pier_seat_in(self) -> Array:
        """The length of a bearing at a pier, as a column: that of its sole plate, and of its masonry plate."""
        return self.terms["L_sole"][:, self.seats["pier"][:1]]
