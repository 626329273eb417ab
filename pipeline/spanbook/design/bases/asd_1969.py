"""Allowable stress design of simple spans to the 1969 AASHO specifications, to compare with old bridges."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from spanbook.aashto import distribution
from spanbook.aashto import standard_1969 as code
from spanbook.analysis.beam import Effect
from spanbook.base.arrays import Array, Real, greatest, item_at
from spanbook.base.errors import InputError
from spanbook.design.bases.basis import Basis, Evaluation, Fittings
from spanbook.design.checks.proportions import depth_limits
from spanbook.design.details.described.lines import LineDetails
from spanbook.design.details.described.whole import Details
from spanbook.design.details.notes import Note, NoteKind
from spanbook.design.details.properties import load_table, section_table
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.dead_loads import DeadLoads, dead_loads, given_loads_notes, slab_over
from spanbook.design.model.framing import framing_of
from spanbook.design.model.girders import Girders
from spanbook.design.model.grid import Grid
from spanbook.design.model.records import Check, Rule
from spanbook.design.model.stage import Stage
from spanbook.sections.composite import Slab, deck_top_in, with_slab
from spanbook.sections.steel import E_KSI, Elastic, Steel

_STRESS = "f_f = 12 * (M_DC1 / S_nc + (M_DC2 + M_DW) / S_lt + g * (1 + IM) * M_LL / S_st)"
_UNBRACED = "unbraced: F_a = max(F_b - 0.55 * F_y * 3 * (L_b / b_f)**2 * F_y / (pi**2 * E), 0.1)"
_CONCRETE = "f_deck = 12 * ((M_DC2 + M_DW) * y_decklt / (3 * n * I_lt) + g * (1 + IM) * M_LL * y_deck / (n * I_st))"
_SHEAR = "f_v = (V_DC1 + V_DC2 + V_DW + g * (1 + IM) * V_LL) / (d * t_w)"
FLANGE = {
    side: Rule(f"{side}-flange", "Bending", f"Stress in the {side} flange", "strength", "1.7.1", "f_f", "F_a", steps)
    for side, steps in (("bottom", (_STRESS,)), ("top", (_STRESS, _UNBRACED)))
}
CONCRETE = Rule(
    "concrete", "Concrete", "Stress in the deck", "strength", "1.5.1", "f_deck", "F_a", (_CONCRETE, "F_a = 0.4 * f_c")
)
SHEAR = Rule("shear", "Shear", "Shear stress", "shear", "1.7.1", "f_v", "F_a", (_SHEAR,))
UNBRACED, WEB, WIDTH = (
    Rule(name, "Proportion", title, "proportion", article, "lambda_s", "lambda_a")
    for name, title, article in (
        ("unbraced-length", "Unbraced length over flange width", "1.7.1"),
        ("web-slenderness", "Slenderness of an unstiffened web", "1.7.72"),
        ("flange-slenderness", "Width over thickness of the top flange", "1.7.70"),
    )
)
COVER = Rule(
    "cover-plate",
    "Proportion",
    "Cover plate thickness",
    "proportion",
    "1.7.67",
    "t_cp",
    "t_max",
    ("t_max = 1.5 * t_f",),
)


def _lanes_per_girder(bridge: Bridge, position: str) -> float:
    """Half the wheel lines that Art. 1.3.1(B) gives."""
    if position == "envelope":
        return max(_lanes_per_girder(bridge, side) for side in ("interior", "exterior"))
    if given := getattr(bridge.assumptions.distribution, position).moment:
        return given
    spacing, lanes = bridge.spacing_ft, min(distribution.design_lanes(bridge.roadway_ft), 2)
    lever = max(distribution.lever_rule(bridge.girders, spacing, bridge.roadway_ft, position == "exterior"))
    if spacing > code.FORMULA_SPACING_LIMIT_FT[lanes]:
        return lever
    if position == "interior":
        return code.interior_wheel_lines(spacing, lanes) / 2
    return max(lever, code.least_exterior_wheel_lines(spacing) / 2)


class AllowableStress(Evaluation):
    def __init__(self, girders: Girders, grid: Grid | None) -> None:
        bridge = girders.bridge
        if girders.stiffened or any(steel.hybrid for steel in (*girders.exterior.sections, *girders.interior.sections)):
            raise InputError("basis: asd-1969 covers neither hybrid girders nor stiffened webs; use lrfd-2024")
        super().__init__(girders, grid)
        self.stage, self.span_ft = Stage(self.grid, False), bridge.spans_ft[0]
        self.n = bridge.assumptions.deck.modular_ratio or code.modular_ratio(bridge.assumptions.deck.fc_ksi)

    def _sections(self, steel: Steel, position: str) -> tuple[Slab, Elastic, Elastic]:
        bridge = self.bridge
        overhang_ft = None if position == "interior" else bridge.overhang_ft
        width_in = code.effective_width_in(self.span_ft, bridge.spacing_ft, overhang_ft, bridge.structural_slab_in)
        slab = slab_over(self.girders.decks, steel, width_in)
        if not bridge.rules.composite:
            return slab, steel.elastic, steel.elastic
        return slab, with_slab(steel, slab, 3 * self.n), with_slab(steel, slab, self.n)

    def _main(self, position: str) -> Steel:
        girder = self.girders.on(position)
        return girder.sections[girder.section_at(self.span_ft / 2)]

    def _dead_loads(self, position: str) -> DeadLoads:
        """The heaviest piece is weighed along the whole span, as by hand."""
        plf = self.bridge.assumptions.framing.diaphragm_plf
        each = [dead_loads(self.girders.decks, steel, position, plf) for steel in self.girders.on(position).sections]
        steel_klf, deck_klf = greatest(own.steel_klf for own in each), greatest(own.deck_klf for own in each)
        return replace(each[0], steel_klf=steel_klf, deck_klf=deck_klf)

    def _loads(self, letter: str, effect: Effect, position: str, where: Array) -> dict[str, Any]:
        """Each in the sense of the dead load's."""
        loads, signed = self._dead_loads(position), self.stage.spread(effect)[:, where]
        traffic, unit = self.stage.traffic(effect, self.bridge.rules.live_loads.design), np.abs(signed)
        live = np.where(signed < 0, -traffic.min[0][:, where], traffic.max[0][:, where])
        sizes = {"DC1": loads.dc1_klf * unit, "DC2": loads.dc2_klf * unit, "DW": loads.dw_klf * unit, "LL": live}
        shared = {"g": _lanes_per_girder(self.bridge, position), "IM": code.impact(self.span_ft)}
        return shared | {f"{letter}_{name}": size for name, size in sizes.items()}

    def _bending(self, steel: Steel, position: str, where: Array) -> Iterable[Check]:
        bridge, x_ft = self.bridge, self.grid.x_ft[where]
        slab, long, short = self._sections(steel, position)
        t = self._loads("M", "moment", position, where)
        later, live = t["M_DC2"] + t["M_DW"], t["g"] * (1 + t["IM"]) * t["M_LL"]
        fy, width_in = steel.top.fy_ksi, steel.top.width_in
        unbraced = not (bridge.rules.composite or bridge.assumptions.deck.braces_top_flange)
        lb_in = 12 * framing_of(bridge).longest_unbraced_ft(position)[0]
        t |= {"F_b": code.allowable_bending_ksi(fy), "F_y": fy, "E": E_KSI, "L_b": lb_in, "b_f": width_in}
        for side, rule in FLANGE.items():
            s_nc, s_lt, s_st = (getattr(each, f"s_{side}_in3") for each in (steel.elastic, long, short))
            stress = 12 * (t["M_DC1"] / s_nc + later / s_lt + live / s_st)
            reduced = unbraced and side == "top"
            allowed = code.allowable_unbraced_ksi(fy, lb_in, width_in) if reduced else t["F_b"]
            own = {"S_nc": s_nc, "S_lt": s_lt, "S_st": s_st, "f_f": stress, "F_a": allowed, "unbraced": reduced}
            yield Check(rule, position, x_ft, t | own)
            if side == "top" and not steel.rolled:
                limit = code.welded_flange_limit(np.maximum(stress.max(axis=1, keepdims=True), 1e-6))
                yield self._ratio(WIDTH, position, width_in / steel.top.thickness_in, limit)
        if unbraced:
            yield self._ratio(UNBRACED, position, lb_in / width_in, code.greatest_unbraced_ratio(fy))
        if bridge.rules.composite:
            y_long, y_short = (deck_top_in(steel, slab) - each.neutral_axis_in for each in (long, short))
            stress = 12 / self.n * (later * y_long / (3 * long.inertia_in4) + live * y_short / short.inertia_in4)
            own = {"y_decklt": y_long, "y_deck": y_short, "I_lt": long.inertia_in4, "I_st": short.inertia_in4}
            own |= {"n": self.n, "f_deck": stress, "f_c": slab.fc_ksi, "F_a": code.CONCRETE_ALLOWABLE * slab.fc_ksi}
            yield Check(CONCRETE, position, x_ft, t | own)

    def _ratio(self, rule: Rule, position: str, value: Real, limit: Real) -> Check:
        return Check(rule, position, self.span_ft / 2, {"lambda_s": value, "lambda_a": limit})

    def _checks(self) -> Iterable[Check]:
        for position in self.bridge.positions:
            girder = self.girders.on(position)
            for section, steel in enumerate(girder.sections):
                where = girder.covers(section, self.grid.x_ft)
                yield from self._bending(steel, position, where)
                nearest_support = np.where(where, self.grid.to_support.round(9), 1).argmin(axis=0, keepdims=True)
                t = self._loads("V", "shear", position, nearest_support)
                depth_in = steel.web.width_in + (2 * steel.top.thickness_in if steel.rolled else 0.0)
                force = t["V_DC1"] + t["V_DC2"] + t["V_DW"] + t["g"] * (1 + t["IM"]) * t["V_LL"]
                t |= {"d": depth_in, "t_w": steel.web.thickness_in, "f_v": force / (depth_in * steel.web.thickness_in)}
                yield Check(
                    SHEAR,
                    position,
                    self.grid.x_ft[nearest_support],
                    t | {"F_a": code.allowable_shear_ksi(steel.web.fy_ksi)},
                )
                if not steel.rolled:
                    yield self._ratio(WEB, position, steel.web_slenderness, code.unstiffened_web_limit(t["f_v"]))
                if cover := steel.bottom_cover:
                    terms = {"t_cp": cover.thickness_in, "t_f": steel.bottom.thickness_in}
                    yield Check(COVER, position, self.span_ft / 2, terms | {"t_max": 1.5 * steel.bottom.thickness_in})
        for position in self.bridge.positions[: None if self.girders.lighter_interior else 1]:
            yield from depth_limits(self.girders.decks, self.girders.on(position), position, "1.7.11")

    def fittings(self, row: int) -> Fittings:
        return Fittings(0.0, framing_of(self.bridge).diaphragm_count)

    def _line_details(self, position: str, row: int) -> LineDetails:
        steel = self._main(position)
        slab, long, short = self._sections(steel, position)
        composite = {"Long-term, 3n": long, "Short-term, n": short} if self.bridge.rules.composite else {}
        factors = {"Used": [_lanes_per_girder(self.bridge, position)]}
        loads = load_table(self._dead_loads(position), row)
        return {
            "dc1_klf": loads["dc1_klf"],
            "dc2_klf": loads["dc2_klf"],
            "dw_klf": loads["dw_klf"],
            "effective_width_in": item_at(slab.width_in, row, 0),
            "modular_ratio": self.n,
            "sections": section_table({"Steel": steel.elastic} | composite, row),
            "distribution": {"lengths_ft": [self.span_ft], "factors": factors},
        }

    def details(self, row: int) -> Details:
        return {"girders": {position: self._line_details(position, row) for position in self.bridge.positions}}


def _refuse(bridge: Bridge) -> None:
    if bridge.has_piers:
        raise InputError("spans_ft: asd-1969 covers one simple span; give one span, or use lrfd-2024")


BASIS = Basis(
    "asd-1969",
    "AASHO Standard Specifications, 1969, allowable stress",
    AllowableStress,
    _refuse,
    lambda _: [
        "Bending stress in the steel and the deck, and shear stress, under HS20 truck or lane loading.",
        "The slenderness of welded plates, and any span-to-depth limits that the owner sets.",
    ],
    lambda _: [
        "Fatigue, deflection, the deck pour, skew, bearing stiffeners and uplift.",
        "Shear connectors, which are left out of the weight and cost too.",
    ],
    lambda bridge: [
        Note("The 1969 rules are for comparing with existing bridges, not for new design."),
        *(Note(text, NoteKind.GIVEN_LOADS) for text in given_loads_notes(bridge)),
    ],
)
