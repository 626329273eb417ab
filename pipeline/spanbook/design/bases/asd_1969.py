"""Allowable stress design of simple spans to the 1969 AASHO specifications, to compare with old bridges."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from spanbook.aashto import distribution
from spanbook.aashto import standard_1969 as code
from spanbook.analysis.beam import Effect
from spanbook.base.arrays import Array, Real, greatest, item_at
from spanbook.base.errors import InputError
from spanbook.design.bases import asd_1969_text as text
from spanbook.design.bases.basis import Basis, Evaluation, Fittings
from spanbook.design.checks.proportions import depth_limits
from spanbook.design.details.described.lines import LineDetails
from spanbook.design.details.described.whole import Details
from spanbook.design.details.properties import load_table, section_table
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.dead_loads import DeadLoads, dead_loads, slab_over
from spanbook.design.model.framing import framing_of
from spanbook.design.model.girders import Girders
from spanbook.design.model.grid import Grid
from spanbook.design.model.records import Check, Rule, Terms
from spanbook.design.model.stage import Stage
from spanbook.sections.composite import Slab, deck_top_in, with_slab
from spanbook.sections.steel import E_KSI, Elastic, Steel

_MOST_COVER_PLATE_TO_FLANGE = 1.5  # in thickness (Art. 1.7.67)


class _Sections(NamedTuple):
    """A girder's slab, and its sections for lasting and for passing loads. Both are the steel's, if noncomposite."""

    slab: Slab
    long_term: Elastic
    short_term: Elastic


def _lanes_per_girder(bridge: Bridge, position: str) -> float:
    """The distribution factor in lanes: half the wheel lines that Art. 1.3.1(B) gives."""
    if position == "envelope":
        return max(_lanes_per_girder(bridge, "interior"), _lanes_per_girder(bridge, "exterior"))
    given = getattr(bridge.assumptions.distribution, position).moment
    if given:
        return given
    spacing_ft = bridge.spacing_ft
    lanes = min(distribution.design_lanes(bridge.roadway_ft), 2)  # the formulas are for one lane, or two or more
    by_lever_rule = max(distribution.lever_rule(bridge.girders, spacing_ft, bridge.roadway_ft, position == "exterior"))
    if spacing_ft > code.FORMULA_SPACING_LIMIT_FT[lanes]:
        return by_lever_rule
    if position == "interior":
        return code.interior_wheel_lines(spacing_ft, lanes) / 2
    return max(by_lever_rule, code.least_exterior_wheel_lines(spacing_ft) / 2)


def _composite_moments_kipft(terms: Terms) -> tuple[Array, Array]:
    """The dead load that comes after the deck has hardened, and the girder's live load with impact."""
    return terms["M_DC2"] + terms["M_DW"], terms["g"] * (1 + terms["IM"]) * terms["M_LL"]


def _flange_stress(terms: Terms, steel_in3: Real, long_term_in3: Real, short_term_in3: Real) -> Terms:
    """The terms of the stress in one flange, from the moments and its three section moduli."""
    later_dead_kipft, live_kipft = _composite_moments_kipft(terms)
    stress_ksi = 12 * (terms["M_DC1"] / steel_in3 + later_dead_kipft / long_term_in3 + live_kipft / short_term_in3)
    return {"S_nc": steel_in3, "S_lt": long_term_in3, "S_st": short_term_in3, "f_f": stress_ksi}


class AllowableStress(Evaluation):
    """A batch of candidates on one simple span, checked by allowable stress."""

    def __init__(self, girders: Girders, grid: Grid | None) -> None:
        if girders.stiffened or any(steel.hybrid for steel in (*girders.exterior.sections, *girders.interior.sections)):
            raise InputError("basis: asd-1969 covers neither hybrid girders nor stiffened webs; use lrfd-2024")
        super().__init__(girders, grid)
        deck = self.bridge.assumptions.deck
        self.stage = Stage(self.grid, continuous=False)
        self.span_ft = self.bridge.spans_ft[0]
        self.modular_ratio = deck.modular_ratio or code.modular_ratio(deck.fc_ksi)

    def _sections(self, steel: Steel, position: str) -> _Sections:
        bridge = self.bridge
        overhang_ft = None if position == "interior" else bridge.overhang_ft
        width_in = code.effective_width_in(self.span_ft, bridge.spacing_ft, overhang_ft, bridge.structural_slab_in)
        slab = slab_over(self.girders.decks, steel, width_in)
        if not bridge.rules.composite:
            return _Sections(slab, steel.elastic, steel.elastic)
        long_term = with_slab(steel, slab, 3 * self.modular_ratio)
        return _Sections(slab, long_term, with_slab(steel, slab, self.modular_ratio))

    def _dead_loads(self, position: str) -> DeadLoads:
        """A girder's dead loads, with its heaviest piece weighed along the whole span, as by hand."""
        diaphragm_plf = self.bridge.assumptions.framing.diaphragm_plf
        sections = self.girders.on(position).sections
        by_section = [dead_loads(self.girders.decks, steel, position, diaphragm_plf) for steel in sections]
        return replace(
            by_section[0],
            steel_klf=greatest(loads.steel_klf for loads in by_section),
            deck_klf=greatest(loads.deck_klf for loads in by_section),
        )

    def _load_terms(self, effect: Effect, position: str, stations: Array) -> Terms:
        """The moments or the shears at some stations, each as its size in the sense of the dead load's."""
        symbol = "M" if effect == "moment" else "V"
        loads = self._dead_loads(position)
        per_klf = self.stage.spread(effect)[:, stations]
        traffic = self.stage.traffic(effect, self.bridge.rules.live_loads.design)
        return {
            "g": _lanes_per_girder(self.bridge, position),
            "IM": code.impact(self.span_ft),
            f"{symbol}_DC1": loads.dc1_klf * np.abs(per_klf),
            f"{symbol}_DC2": loads.dc2_klf * np.abs(per_klf),
            f"{symbol}_DW": loads.dw_klf * np.abs(per_klf),
            f"{symbol}_LL": np.where(per_klf < 0, -traffic.min[0][:, stations], traffic.max[0][:, stations]),
        }

    def _slenderness(self, rule: Rule, position: str, slenderness: Real, limit: Real) -> Check:
        return Check(rule, position, self.span_ft / 2, {"lambda_s": slenderness, "lambda_a": limit})

    def _bending(self, steel: Steel, position: str, in_section: Array) -> Iterable[Check]:
        """The bending stresses at the stations of one section, and the limits on its top flange."""
        bridge = self.bridge
        x_ft = self.grid.x_ft[in_section]
        sections = self._sections(steel, position)
        _, long_term, short_term = sections
        fy_ksi = steel.top.fy_ksi
        width_in = steel.top.width_in
        is_unbraced = not (bridge.rules.composite or bridge.assumptions.deck.braces_top_flange)
        unbraced_in = 12 * framing_of(bridge).longest_unbraced_ft(position)[0]
        allowable_ksi = code.allowable_bending_ksi(fy_ksi)
        terms = self._load_terms("moment", position, in_section)
        terms |= {"F_b": allowable_ksi, "F_y": fy_ksi, "E": E_KSI, "L_b": unbraced_in, "b_f": width_in}

        bottom = _flange_stress(terms, steel.elastic.s_bottom_in3, long_term.s_bottom_in3, short_term.s_bottom_in3)
        yield Check(text.BOTTOM_FLANGE, position, x_ft, terms | bottom | {"F_a": allowable_ksi, "unbraced": False})

        top = _flange_stress(terms, steel.elastic.s_top_in3, long_term.s_top_in3, short_term.s_top_in3)
        top["F_a"] = code.allowable_unbraced_ksi(fy_ksi, unbraced_in, width_in) if is_unbraced else allowable_ksi
        top["unbraced"] = is_unbraced
        yield Check(text.TOP_FLANGE, position, x_ft, terms | top)

        if not steel.rolled:
            greatest_stress_ksi = np.maximum(top["f_f"].max(axis=1, keepdims=True), 1e-6)
            limit = code.welded_flange_limit(greatest_stress_ksi)
            yield self._slenderness(text.FLANGE_SLENDERNESS, position, width_in / steel.top.thickness_in, limit)
        if is_unbraced:
            limit = code.greatest_unbraced_ratio(fy_ksi)
            yield self._slenderness(text.UNBRACED_LENGTH, position, unbraced_in / width_in, limit)
        if bridge.rules.composite:
            yield Check(text.CONCRETE, position, x_ft, terms | self._deck_stress(terms, steel, sections))

    def _deck_stress(self, terms: Terms, steel: Steel, sections: _Sections) -> Terms:
        """The terms of the stress in the top of the deck, from the moments."""
        slab, long_term, short_term = sections
        later_dead_kipft, live_kipft = _composite_moments_kipft(terms)
        y_long_in = deck_top_in(steel, slab) - long_term.neutral_axis_in
        y_short_in = deck_top_in(steel, slab) - short_term.neutral_axis_in
        from_dead = later_dead_kipft * y_long_in / (3 * long_term.inertia_in4)
        from_live = live_kipft * y_short_in / short_term.inertia_in4
        return {
            "y_decklt": y_long_in,
            "y_deck": y_short_in,
            "I_lt": long_term.inertia_in4,
            "I_st": short_term.inertia_in4,
            "n": self.modular_ratio,
            "f_deck": 12 / self.modular_ratio * (from_dead + from_live),
            "f_c": slab.fc_ksi,
            "F_a": code.CONCRETE_ALLOWABLE * slab.fc_ksi,
        }

    def _shear(self, steel: Steel, position: str, in_section: Array) -> Iterable[Check]:
        """The shear stress where one section is nearest a support, and the limit that it sets on a welded web."""
        nearest_support = np.where(in_section, self.grid.to_support.round(9), 1).argmin(axis=0, keepdims=True)
        terms = self._load_terms("shear", position, nearest_support)
        shear_kip = terms["V_DC1"] + terms["V_DC2"] + terms["V_DW"] + terms["g"] * (1 + terms["IM"]) * terms["V_LL"]
        depth_in = steel.web.width_in
        if steel.rolled:  # its whole depth counts
            depth_in = depth_in + 2 * steel.top.thickness_in
        terms |= {
            "d": depth_in,
            "t_w": steel.web.thickness_in,
            "f_v": shear_kip / (depth_in * steel.web.thickness_in),
            "F_a": code.allowable_shear_ksi(steel.web.fy_ksi),
        }
        yield Check(text.SHEAR, position, self.grid.x_ft[nearest_support], terms)
        if not steel.rolled:
            limit = code.unstiffened_web_limit(terms["f_v"])
            yield self._slenderness(text.WEB_SLENDERNESS, position, steel.web_slenderness, limit)

    def _cover_plate(self, steel: Steel, position: str) -> Iterable[Check]:
        if steel.bottom_cover:
            terms = {
                "t_cp": steel.bottom_cover.thickness_in,
                "t_f": steel.bottom.thickness_in,
                "t_max": _MOST_COVER_PLATE_TO_FLANGE * steel.bottom.thickness_in,
            }
            yield Check(text.COVER_PLATE, position, self.span_ft / 2, terms)

    def _checks(self) -> Iterable[Check]:
        positions = self.bridge.positions
        for position in positions:
            girder = self.girders.on(position)
            for section, steel in enumerate(girder.sections):
                in_section = girder.covers(section, self.grid.x_ft)
                yield from self._bending(steel, position, in_section)
                yield from self._shear(steel, position, in_section)
                yield from self._cover_plate(steel, position)
        if self.girders.lighter_interior is None:
            positions = positions[:1]  # one girder has one depth
        for position in positions:
            yield from depth_limits(self.girders.decks, self.girders.on(position), position, "1.7.11")

    def fittings(self, row: int) -> Fittings:
        """The count of diaphragms. This basis designs no shear connectors or other details."""
        return Fittings(studs=0.0, diaphragms=framing_of(self.bridge).diaphragm_count)

    def _line_details(self, position: str, row: int) -> LineDetails:
        girder = self.girders.on(position)
        steel = girder.sections[girder.section_at(self.span_ft / 2)]
        slab, long_term, short_term = self._sections(steel, position)
        sections = {"Steel": steel.elastic}
        if self.bridge.rules.composite:
            sections |= {"Long-term, 3n": long_term, "Short-term, n": short_term}
        factors = {"Used": [_lanes_per_girder(self.bridge, position)]}
        loads = load_table(self._dead_loads(position), row)
        return {
            "dc1_klf": loads["dc1_klf"],
            "dc2_klf": loads["dc2_klf"],
            "dw_klf": loads["dw_klf"],
            "effective_width_in": item_at(slab.width_in, row, 0),
            "modular_ratio": self.modular_ratio,
            "sections": section_table(sections, row),
            "distribution": {"lengths_ft": [self.span_ft], "factors": factors},
        }

    def details(self, row: int) -> Details:
        """Each girder line's loads, distribution factor and sections at midspan."""
        return {"girders": {position: self._line_details(position, row) for position in self.bridge.positions}}


def _refuse(bridge: Bridge) -> None:
    if bridge.has_piers:
        raise InputError("spans_ft: asd-1969 covers one simple span; give one span, or use lrfd-2024")


BASIS = Basis(
    name="asd-1969",
    title="AASHO Standard Specifications, 1969, allowable stress",
    evaluate=AllowableStress,
    refuse=_refuse,
    checked=lambda rules: list(text.CHECKED),
    not_checked=lambda rules: list(text.NOT_CHECKED),
    notes=text.notes,
)
