"""The method of report CDOT-2008-12, shortcuts included, so that its tables can be reproduced."""

import math
from collections.abc import Iterable
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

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
from spanbook.design.model.records import Check, Rule
from spanbook.sections.composite import BarLayer, deck_top_in, slab_eccentricity_in, with_bars, with_slab
from spanbook.sections.plastic import plastic_with_bars, plastic_with_slab
from spanbook.sections.steel import E_KSI

TWO_TRUCK_FACTOR = 0.9  # the report takes it on the trucks alone, and only at Strength I


class Peak(NamedTuple):
    """The size of the worst effect anywhere: of the trucks, and of 1 klf on every span."""

    truck: float
    uniform: float
    x_ft: float


@lru_cache(maxsize=256)
def _peak(spans_ft: tuple[float, ...], vehicle: Vehicle, effect: Effect, signs: tuple[int, ...]) -> Peak:
    beam = Beam(spans_ft)
    stations = beam.divided(100 if (effect, signs) == ("moment", (1,)) else 1)
    lines, spread = InfluenceLines(beam, effect, stations), uniform(beam, effect, stations)
    trucks = np.max(
        [lines.peak(case, sign, vehicle.neglect_relieving_axles) for case in vehicle.cases for sign in signs], axis=0
    )
    x_ft = stations.x_ft[trucks.round(6).argmax()]
    return Peak(float(trucks.max()), max(float((sign * spread).max()) for sign in signs), float(x_ft))


class Report2008(Evaluation):
    def __init__(self, girders: Girders, grid: Grid | None) -> None:
        bridge, steel = girders.bridge, girders.main
        if not steel.rolled or steel.bottom_cover or len(girders.exterior.sections) > 1 or girders.lighter_interior:
            raise InputError("basis: cdot-2008 covers one plain rolled shape only; use lrfd-2024 for other girders")
        super().__init__(girders, grid)
        owner, spacing = bridge.assumptions, bridge.spacing_ft
        method, loads = owner.method_2008, owner.loads
        self.steel, self.span_ft, self.vehicle = steel, max(bridge.spans_ft), bridge.rules.live_loads.design
        self.dc1_klf = (
            steel.weight_plf + loads.steel_extra_plf + spacing * deck_psf(owner.deck, bridge.slab_in)
        ) / 1000
        self.dc2_klf = (2 * loads.barrier_plf + loads.utilities_plf) / bridge.girders / 1000
        self.dw_klf = loads.wearing_surface_psf * spacing / 1000
        width_in = deck.effective_width_2007_in(
            self.span_ft, spacing, bridge.overhang_ft, bridge.structural_slab_in, steel.top.width_in
        )
        self.slab = slab_over(girders.decks, steel, width_in)
        self.short, self.long = (with_slab(steel, self.slab, k * method.modular_ratio) for k in (1, 3))
        self.bars = (
            BarLayer(method.top_bars_in2, owner.deck.top_bar_depth_in, owner.deck.bar_fy_ksi),
            BarLayer(method.bottom_bars_in2, method.bottom_bar_depth_in, owner.deck.bar_fy_ksi),
        )
        self.hogging = with_bars(steel, self.slab, self.bars)

    @cached_property
    def shares(self) -> dict[str, Real]:
        """One factor serves the exterior girder for moment and shear."""
        bridge, bare, method = self.bridge, self.steel.elastic, self.bridge.assumptions.method_2008
        eg_in = slab_eccentricity_in(self.steel, self.slab)
        kg = distribution.longitudinal_stiffness_in4(method.modular_ratio, bare.inertia_in4, bare.area_in2, eg_in)
        _, interior = distribution.interior_moment(bridge.spacing_ft, self.span_ft, self.slab.thickness_in, kg)
        formula = distribution.exterior_moment_correction(bridge.curb_offset_ft) * interior
        by_lanes = distribution.rigid_section(bridge.girders, bridge.spacing_ft, bridge.roadway_ft)
        lanes = 2 if bridge.width_ft <= method.two_lanes_up_to_width_ft else 3
        rigid = distribution.with_multiple_presence(by_lanes)[:lanes][-1]
        return {
            "Interior formula, two or more lanes": interior,
            "e × interior formula": formula,
            "Rigid section": rigid,
            "Used": np.maximum(formula, rigid),
        }

    def _effects(self, letter: str, effect: Effect, signs: tuple[int, ...], dc1: Real) -> tuple[float, dict[str, Any]]:
        peak = _peak(self.bridge.spans_ft, self.vehicle, effect, signs)
        sizes = {
            "DC1": dc1,
            "DC2": self.dc2_klf * peak.uniform,
            "DW": self.dw_klf * peak.uniform,
            "truck": peak.truck,
            "lane": max(case.lane_klf for case in self.vehicle.cases) * peak.uniform,
        }
        terms = {f"{letter}_{load}": size for load, size in sizes.items()}
        return peak.x_ft, terms | {"g": self.shares["Used"], "IM": self.vehicle.impact}

    @staticmethod
    def _live(t: dict[str, Any], letter: str, trucks: float = 1.0) -> Array:
        return t["g"] * (trucks * (1 + t["IM"]) * t[f"{letter}_truck"] + t[f"{letter}_lane"])

    def _factored(self, t: dict[str, Any], letter: str, trucks: float = 1.0) -> Array:
        dead = DC_MAX * (t[f"{letter}_DC1"] + t[f"{letter}_DC2"]) + DW_MAX * t[f"{letter}_DW"]
        return dead + STRENGTH_I_LIVE * self._live(t, letter, trucks)

    def _service(self, rule: Rule, x_ft: float, t: dict[str, Any], s_nc: Array, s_lt: Array, s_st: Array) -> Check:
        live = SERVICE_II_LIVE * self._live(t, "M")
        stress = 12 * (t["M_DC1"] / s_nc + (t["M_DC2"] + t["M_DW"]) / s_lt + live / s_st)
        fy = self.steel.bottom.fy_ksi
        own = {"S_nc": s_nc, "S_lt": s_lt, "S_st": s_st, "f_f": stress, "F_y": fy}
        return Check(rule, "exterior", x_ft, t | own | {"F_a": flexure.SERVICE_COMPOSITE * fy})

    def _checks(self) -> Iterable[Check]:
        steel, bare, short, long = self.steel, self.steel.elastic, self.short, self.long
        x_ft, t = self._effects("M", "moment", (1,), self.dc1_klf * self.span_ft**2 / 8)
        plastic, dt = plastic_with_slab(steel, self.slab), deck_top_in(steel, self.slab)
        dp = dt - plastic.neutral_axis_in
        moduli = bare.s_bottom_in3, long.s_bottom_in3, short.s_bottom_in3
        my = flexure.yield_moment_kipft(steel.bottom.fy_ksi, t["M_DC1"], t["M_DC2"] + t["M_DW"], *moduli)
        mc = flexure.compact_positive_resistance_kipft(plastic.moment_kipft, dp, dt)
        mn = np.minimum(mc, flexure.CONTINUOUS_YIELD_CAP * np.maximum(my, 1.0))
        own = {"M_u": self._factored(t, "M"), "M_p": plastic.moment_kipft, "M_y": my, "M_c": mc, "M_n": mn}
        depths = {"D_p": dp, "D_t": dt, "D_a": flexure.DUCTILITY_LIMIT * dt}
        yield Check(text.POSITIVE_FLEXURE, "exterior", x_ft, t | own | depths)
        yield Check(DUCTILITY, "exterior", x_ft, depths)
        yield self._service(text.SERVICE_BOTTOM, x_ft, t, *moduli)
        yield self._service(text.SERVICE_TOP, x_ft, t, bare.s_top_in3, long.s_top_in3, short.s_top_in3)

        if self.bridge.has_piers:
            x_ft, t = self._effects("M", "moment", (-1,), 0.0)
            mp = plastic_with_bars(steel, self.slab, self.bars).moment_kipft
            mu = self._factored(t, "M", TWO_TRUCK_FACTOR)
            yield Check(text.NEGATIVE_FLEXURE, "exterior", x_ft, t | {"M_u": mu, "M_p": mp})
            bottom, top = self.hogging.s_bottom_in3, self.hogging.s_top_in3
            yield self._service(text.SERVICE_PIER_BOTTOM, x_ft, t, bare.s_bottom_in3, bottom, bottom)
            yield self._service(text.SERVICE_PIER_TOP, x_ft, t, bare.s_top_in3, top, top)

        x_ft, t = self._effects("V", "shear", (1, -1), self.dc1_klf * self.span_ft / 2)
        web = {"D": steel.web.width_in, "t_w": steel.web.thickness_in, "F_yw": steel.web.fy_ksi}
        forces = {"V_u": self._factored(t, "V"), "V_n": shear.plastic_shear_kip(steel.web)}
        yield Check(text.SHEAR, "exterior", x_ft, t | web | forces)

    def fittings(self, row: int) -> Fittings:
        bridge, framing = self.bridge, self.bridge.assumptions.framing
        inner, outer = (
            math.floor(bridge.length_ft / spacing_ft + 0.5) + 1
            for spacing_ft in (framing.interior_spacing_ft, framing.exterior_spacing_ft)
        )
        rows = 12 * bridge.length_ft / bridge.assumptions.method_2008.stud_pitch_in
        return Fittings(
            bridge.girders * bridge.assumptions.studs.per_row * rows, inner * (bridge.girders - 2) + 2 * outer
        )

    def details(self, row: int) -> Details:
        sections = {"Steel": self.steel.elastic, "Long-term, 3n": self.long, "Short-term, n": self.short}
        if self.bridge.has_piers:
            sections["Steel and bars"] = self.hogging
        girder: LineDetails = {
            "dc1_klf": item_at(self.dc1_klf, row, 0),
            "dc2_klf": self.dc2_klf,
            "dw_klf": self.dw_klf,
            "effective_width_in": item_at(self.slab.width_in, row, 0),
            "modular_ratio": self.bridge.assumptions.method_2008.modular_ratio,
            "sections": section_table(sections, row),
            "distribution": {
                "lengths_ft": [self.span_ft],
                "factors": {name: [item_at(share, row, 0)] for name, share in self.shares.items()},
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
    "cdot-2008",
    "the method of report CDOT-2008-12",
    Report2008,
    _refuse,
    lambda _: text.CHECKED,
    lambda _: text.NOT_CHECKED,
    text.notes,
)
