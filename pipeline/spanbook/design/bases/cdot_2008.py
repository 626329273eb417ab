"""The method of report CDOT-2008-12, shortcuts included, so that its tables can be reproduced."""

import math
from collections.abc import Iterable
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from spanbook.aashto import deck, distribution, flexure, shear
from spanbook.aashto.load_factors import DC_MAX, DW_MAX, SERVICE_II_LIVE, STRENGTH_I_LIVE
from spanbook.analysis.beam import Beam, Effect
from spanbook.analysis.envelopes import uniform
from spanbook.analysis.moving_loads import InfluenceLines
from spanbook.analysis.vehicles import Vehicle
from spanbook.base.arrays import Array, Real, item_at
from spanbook.base.errors import InputError
from spanbook.design.bases import cdot_2008_text as text
from spanbook.design.bases.basis import Basis, Evaluation, Fittings
from spanbook.design.checks.composite_flexure import DUCTILITY
from spanbook.design.details.described.lines import LineDetails
from spanbook.design.details.described.whole import Details
from spanbook.design.details.properties import section_table
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.dead_loads import deck_psf, slab_over
from spanbook.design.model.girders import Girders
from spanbook.design.model.grid import Grid
from spanbook.design.model.records import Check, Rule, Terms
from spanbook.sections.composite import BarLayer, deck_top_in, slab_eccentricity_in, with_bars, with_slab
from spanbook.sections.plastic import plastic_with_bars, plastic_with_slab
from spanbook.sections.steel import E_KSI

TWO_TRUCK_FACTOR = 0.9  # the report takes it on the trucks alone, and only at Strength I

# The senses in which to look for an effect's peak.
_POSITIVE = (1,)
_NEGATIVE = (-1,)
_EITHER_SENSE = (1, -1)
_DIVISIONS_FOR_POSITIVE_MOMENT = 100  # of each span; the other effects peak at the supports


class Peak(NamedTuple):
    """The size of the worst effect anywhere: of the trucks, and of 1 klf on every span."""

    truck: float
    uniform: float
    x_ft: float  # of the trucks' peak


@lru_cache(maxsize=256)
def _peak(spans_ft: tuple[float, ...], vehicle: Vehicle, effect: Effect, signs: tuple[int, ...]) -> Peak:
    beam = Beam(spans_ft)
    is_positive_moment = effect == "moment" and signs == _POSITIVE
    stations = beam.divided(_DIVISIONS_FOR_POSITIVE_MOMENT if is_positive_moment else 1)
    influence = InfluenceLines(beam, effect, stations)
    by_case = [influence.peak(case, sign, vehicle.neglect_relieving_axles) for case in vehicle.cases for sign in signs]
    trucks = np.max(by_case, axis=0)
    per_klf = uniform(beam, effect, stations)
    return Peak(
        truck=float(trucks.max()),
        uniform=max(float((sign * per_klf).max()) for sign in signs),
        x_ft=float(stations.x_ft[trucks.round(6).argmax()]),
    )


def _live(terms: Terms, symbol: str, truck_factor: float = 1.0) -> Array:
    """The girder's live load with impact: its moment for the `symbol` "M", or its shear for "V"."""
    return terms["g"] * (truck_factor * (1 + terms["IM"]) * terms[f"{symbol}_truck"] + terms[f"{symbol}_lane"])


def _strength_i(terms: Terms, symbol: str, truck_factor: float = 1.0) -> Array:
    """The factored moment or shear."""
    dead = DC_MAX * (terms[f"{symbol}_DC1"] + terms[f"{symbol}_DC2"]) + DW_MAX * terms[f"{symbol}_DW"]
    return dead + STRENGTH_I_LIVE * _live(terms, symbol, truck_factor)


class Report2008(Evaluation):
    """A batch of plain rolled beams, checked as the exterior girder by the report's method."""

    def __init__(self, girders: Girders, grid: Grid | None) -> None:
        steel = girders.main
        if not steel.rolled or steel.bottom_cover or len(girders.exterior.sections) > 1 or girders.lighter_interior:
            raise InputError("basis: cdot-2008 covers one plain rolled shape only; use lrfd-2024 for other girders")
        super().__init__(girders, grid)
        bridge = self.bridge
        assumptions = bridge.assumptions
        method = assumptions.method_2008
        loads = assumptions.loads
        self.steel = steel
        self.span_ft = max(bridge.spans_ft)
        self.vehicle = bridge.rules.live_loads.design

        deck_plf = bridge.spacing_ft * deck_psf(assumptions.deck, bridge.slab_in)
        self.dc1_klf = (steel.weight_plf + loads.steel_extra_plf + deck_plf) / 1000
        self.dc2_klf = (2 * loads.barrier_plf + loads.utilities_plf) / bridge.girders / 1000
        self.dw_klf = loads.wearing_surface_psf * bridge.spacing_ft / 1000

        width_in = deck.effective_width_2007_in(
            self.span_ft, bridge.spacing_ft, bridge.overhang_ft, bridge.structural_slab_in, steel.top.width_in
        )
        self.slab = slab_over(girders.decks, steel, width_in)
        self.short_term = with_slab(steel, self.slab, method.modular_ratio)
        self.long_term = with_slab(steel, self.slab, 3 * method.modular_ratio)
        self.bars = (
            BarLayer(method.top_bars_in2, assumptions.deck.top_bar_depth_in, assumptions.deck.bar_fy_ksi),
            BarLayer(method.bottom_bars_in2, method.bottom_bar_depth_in, assumptions.deck.bar_fy_ksi),
        )
        self.steel_and_bars = with_bars(steel, self.slab, self.bars)

    @cached_property
    def _factors(self) -> tuple[Real, Real, Real]:
        """Distribution factors for moment: the interior girder's, and the exterior's by formula and as rigid."""
        bridge = self.bridge
        method = bridge.assumptions.method_2008
        bare = self.steel.elastic
        eg_in = slab_eccentricity_in(self.steel, self.slab)
        kg_in4 = distribution.longitudinal_stiffness_in4(method.modular_ratio, bare.inertia_in4, bare.area_in2, eg_in)
        _, interior = distribution.interior_moment(bridge.spacing_ft, self.span_ft, self.slab.thickness_in, kg_in4)
        by_formula = distribution.exterior_moment_correction(bridge.curb_offset_ft) * interior
        rigid_by_lanes = distribution.with_multiple_presence(
            distribution.rigid_section(bridge.girders, bridge.spacing_ft, bridge.roadway_ft)
        )
        wanted_lanes = 2 if bridge.width_ft <= method.two_lanes_up_to_width_ft else 3
        lanes = min(wanted_lanes, len(rigid_by_lanes))
        return interior, by_formula, rigid_by_lanes[lanes - 1]

    @cached_property
    def _distribution_factor(self) -> Real:
        """The one factor that serves the exterior girder for both moment and shear."""
        _, by_formula, rigid = self._factors
        return np.maximum(by_formula, rigid)

    def _peak_terms(self, effect: Effect, signs: tuple[int, ...], dc1: Real) -> tuple[float, Terms]:
        """Where the trucks' effect peaks, and the terms for each load's own peak. `dc1` is that of the simple span."""
        symbol = "M" if effect == "moment" else "V"
        peak = _peak(self.bridge.spans_ft, self.vehicle, effect, signs)
        return peak.x_ft, {
            f"{symbol}_DC1": dc1,
            f"{symbol}_DC2": self.dc2_klf * peak.uniform,
            f"{symbol}_DW": self.dw_klf * peak.uniform,
            f"{symbol}_truck": peak.truck,
            f"{symbol}_lane": max(case.lane_klf for case in self.vehicle.cases) * peak.uniform,
            "g": self._distribution_factor,
            "IM": self.vehicle.impact,
        }

    def _service(self, rule: Rule, x_ft: float, terms: Terms, s_nc: Array, s_lt: Array, s_st: Array) -> Check:
        """The Service II stress in a flange with these noncomposite, long-term and short-term moduli, in in³."""
        live_kipft = SERVICE_II_LIVE * _live(terms, "M")
        fy_ksi = self.steel.bottom.fy_ksi
        stress = {
            "S_nc": s_nc,
            "S_lt": s_lt,
            "S_st": s_st,
            "f_f": 12 * (terms["M_DC1"] / s_nc + (terms["M_DC2"] + terms["M_DW"]) / s_lt + live_kipft / s_st),
            "F_y": fy_ksi,
            "F_a": flexure.SERVICE_COMPOSITE * fy_ksi,
        }
        return Check(rule, "exterior", x_ft, terms | stress)

    def _positive_moment(self) -> Iterable[Check]:
        steel = self.steel
        x_ft, terms = self._peak_terms("moment", _POSITIVE, dc1=self.dc1_klf * self.span_ft**2 / 8)
        bottom_moduli_in3 = steel.elastic.s_bottom_in3, self.long_term.s_bottom_in3, self.short_term.s_bottom_in3
        top_moduli_in3 = steel.elastic.s_top_in3, self.long_term.s_top_in3, self.short_term.s_top_in3
        plastic = plastic_with_slab(steel, self.slab)
        dt_in = deck_top_in(steel, self.slab)
        dp_in = dt_in - plastic.neutral_axis_in
        yield_kipft = flexure.yield_moment_kipft(
            steel.bottom.fy_ksi, terms["M_DC1"], terms["M_DC2"] + terms["M_DW"], *bottom_moduli_in3
        )
        compact_kipft = flexure.compact_positive_resistance_kipft(plastic.moment_kipft, dp_in, dt_in)
        moments = {
            "M_u": _strength_i(terms, "M"),
            "M_p": plastic.moment_kipft,
            "M_y": yield_kipft,
            "M_c": compact_kipft,
            "M_n": np.minimum(compact_kipft, flexure.CONTINUOUS_YIELD_CAP * np.maximum(yield_kipft, 1.0)),
        }
        depths = {"D_p": dp_in, "D_t": dt_in, "D_a": flexure.DUCTILITY_LIMIT * dt_in}
        yield Check(text.POSITIVE_FLEXURE, "exterior", x_ft, terms | moments | depths)
        yield Check(DUCTILITY, "exterior", x_ft, depths)
        yield self._service(text.SERVICE_BOTTOM, x_ft, terms, *bottom_moduli_in3)
        yield self._service(text.SERVICE_TOP, x_ft, terms, *top_moduli_in3)

    def _negative_moment(self) -> Iterable[Check]:
        x_ft, terms = self._peak_terms("moment", _NEGATIVE, dc1=0.0)
        moments = {
            "M_u": _strength_i(terms, "M", TWO_TRUCK_FACTOR),
            "M_p": plastic_with_bars(self.steel, self.slab, self.bars).moment_kipft,
        }
        yield Check(text.NEGATIVE_FLEXURE, "exterior", x_ft, terms | moments)
        bare = self.steel.elastic
        bottom_in3 = self.steel_and_bars.s_bottom_in3
        top_in3 = self.steel_and_bars.s_top_in3
        yield self._service(text.SERVICE_PIER_BOTTOM, x_ft, terms, bare.s_bottom_in3, bottom_in3, bottom_in3)
        yield self._service(text.SERVICE_PIER_TOP, x_ft, terms, bare.s_top_in3, top_in3, top_in3)

    def _shear(self) -> Check:
        web = self.steel.web
        x_ft, terms = self._peak_terms("shear", _EITHER_SENSE, dc1=self.dc1_klf * self.span_ft / 2)
        terms |= {
            "D": web.width_in,
            "t_w": web.thickness_in,
            "F_yw": web.fy_ksi,
            "V_u": _strength_i(terms, "V"),
            "V_n": shear.plastic_shear_kip(web),
        }
        return Check(text.SHEAR, "exterior", x_ft, terms)

    def _checks(self) -> Iterable[Check]:
        yield from self._positive_moment()
        if self.bridge.has_piers:
            yield from self._negative_moment()
        yield self._shear()

    def fittings(self, row: int) -> Fittings:
        """Studs and diaphragms as the report counts them: at fixed spacings, and with a bay for each girder."""
        bridge = self.bridge
        assumptions = bridge.assumptions
        in_an_interior_bay = math.floor(bridge.length_ft / assumptions.framing.interior_spacing_ft + 0.5) + 1
        in_an_exterior_bay = math.floor(bridge.length_ft / assumptions.framing.exterior_spacing_ft + 0.5) + 1
        stud_rows = 12 * bridge.length_ft / assumptions.method_2008.stud_pitch_in
        return Fittings(
            studs=bridge.girders * assumptions.studs.per_row * stud_rows,
            diaphragms=in_an_interior_bay * (bridge.girders - 2) + 2 * in_an_exterior_bay,
        )

    def details(self, row: int) -> Details:
        """The exterior girder's loads, sections and distribution factors, and its deflection under DC1."""
        interior, by_formula, rigid = self._factors
        factors = {
            "Interior formula, two or more lanes": interior,
            "e × interior formula": by_formula,
            "Rigid section": rigid,
            "Used": self._distribution_factor,
        }
        sections = {"Steel": self.steel.elastic, "Long-term, 3n": self.long_term, "Short-term, n": self.short_term}
        if self.bridge.has_piers:
            sections["Steel and bars"] = self.steel_and_bars
        girder: LineDetails = {
            "dc1_klf": item_at(self.dc1_klf, row, 0),
            "dc2_klf": self.dc2_klf,
            "dw_klf": self.dw_klf,
            "effective_width_in": item_at(self.slab.width_in, row, 0),
            "modular_ratio": self.bridge.assumptions.method_2008.modular_ratio,
            "sections": section_table(sections, row),
            "distribution": {
                "lengths_ft": [self.span_ft],
                "factors": {label: [item_at(factor, row, 0)] for label, factor in factors.items()},
            },
        }
        sag_in = 5 * self.dc1_klf * self.span_ft**4 * 1728 / (384 * E_KSI * self.steel.elastic.inertia_in4)
        return {"girders": {"exterior": girder}, "dc1_deflection_in": item_at(sag_in, row, 0)}


def _refuse(bridge: Bridge) -> None:
    rules = bridge.rules
    if not rules.composite or rules.construction == "continuous" or rules.skew_deg or bridge.girder == "interior":
        raise InputError(
            "basis: cdot-2008 covers only the exterior girder of a square, composite, simple-made-continuous "
            "bridge; use lrfd-2024"
        )
    if any(plf is not None for _, plf in bridge.assumptions.loads.on_each_girder):
        raise InputError("loads.on_each_girder: cdot-2008 works out its own dead loads; leave it out, or use lrfd-2024")


BASIS = Basis(
    name="cdot-2008",
    title="the method of report CDOT-2008-12",
    evaluate=Report2008,
    refuse=_refuse,
    checked=lambda rules: text.CHECKED,
    not_checked=lambda rules: text.NOT_CHECKED,
    notes=text.notes,
)
