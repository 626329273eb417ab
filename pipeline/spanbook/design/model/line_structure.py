"""One girder line apart from its dead loads: its sections, its stages of analysis and its distribution factors.

None of this depends on which diaphragms are chosen, so it is worked out once and shared by each `Line` made from it.
"""

from functools import cached_property

import numpy as np

from spanbook.aashto import bracing, deck, distribution, fatigue
from spanbook.base.arrays import Array, Real
from spanbook.design.model.dead_loads import slab_over
from spanbook.design.model.diaphragm_choice import least_diaphragm_plf
from spanbook.design.model.girders import HAIR_FT, Girder, Girders
from spanbook.design.model.grid import Grid
from spanbook.design.model.part import Part
from spanbook.design.model.provisions import Provisions
from spanbook.design.model.set_back import SetBack
from spanbook.design.model.shares import Shares, shares
from spanbook.design.model.stage import Stage
from spanbook.sections.composite import slab_eccentricity_in
from spanbook.sections.steel import E_KSI, Steel


class LineStructure:
    """The girders in one position: "interior", "exterior", or "envelope" for the worse of the two."""

    def __init__(self, provisions: Provisions, girders: Girders, position: str, grid: Grid) -> None:
        self.provisions = provisions
        self.girders = girders
        self.position = position
        self.grid = grid
        self.girder = girders.on(position)
        self.decks = girders.decks
        self.bridge = girders.bridge
        self.assumptions = self.bridge.assumptions

        concrete = self.assumptions.deck
        self.ec_ksi = provisions.concrete_modulus_ksi(concrete.plain_concrete_pcf / 1000, concrete.fc_ksi)
        self.modular_ratio = concrete.modular_ratio or E_KSI / self.ec_ksi

        # Both lists hold Parts. `sections` has one for each of the girder's sections, in their order, and `parts` only
        # those that have a station in the grid.
        self.sections = [self._part(section, steel) for section, steel in enumerate(self.girder.sections)]
        self.parts = [part for part in self.sections if part.covers.any()]

        self.wet = _wet_stage(girders, self.girder, grid)
        self.long_term, self.short_term = _composite_stages(self.sections, self.girder, grid)

    def _effective_width_in(self, span_ft: float, steel: Steel) -> Real:
        """The width of slab that acts with the girder, for an effective span (Art. 4.6.2.6)."""
        rule = self.provisions.effective_width_in
        if self.assumptions.method.effective_width == "tributary":
            rule = deck.effective_width_2024_in
        decks = self.decks
        overhang_ft = None if self.position == "interior" else decks.overhang_ft
        return rule(span_ft, decks.spacing_ft, overhang_ft, decks.structural_slab_in, steel.top.width_in)

    def _part(self, section: int, steel: Steel) -> Part:
        sagging_span_ft, hogging_span_ft = self.grid.effective_spans_ft
        width_in = self._effective_width_in(sagging_span_ft, steel)
        return Part(
            steel,
            slab_over(self.decks, steel, width_in),
            pier_width_in=self._effective_width_in(hogging_span_ft, steel) if self.bridge.has_piers else width_in,
            modular_ratio=self.modular_ratio if self.bridge.rules.composite else None,
            covers=self.girder.covers(section, self.grid.in_span_ft),
        )

    def parts_at(self, x_ft: Array) -> list[Part]:
        """The part at each of some distances from the first abutment."""
        return [self.sections[section] for section in self.girder.section_at(x_ft)]

    @cached_property
    def near_midspans(self) -> list[list[Part]]:
        """Each span's part at 0.4, 0.45, 0.5, 0.55 and 0.6 of it, where its sagging moment may peak.

        The outer list runs over those places. A line of one section needs only midspan.
        """
        offsets = np.linspace(-0.1, 0.1, 5)[:, None] if len(self.sections) > 1 else np.zeros((1, 1))
        return [self.parts_at(x_ft) for x_ft in self.bridge.midspans_ft + offsets * self.bridge.spans_ft]

    @cached_property
    def at_beam_ends(self) -> list[Part]:
        """The parts at the left and the right end of each span, in order along the bridge."""
        beside_supports_ft = (np.array(self.bridge.supports_ft)[:, None] + [-HAIR_FT, HAIR_FT]).ravel()
        return self.parts_at(beside_supports_ft[1:-1])

    @cached_property
    def main(self) -> Part:
        """The part in the middle of the longest span."""
        return self.sections[self.girder.section_at(self.bridge.longest_midspan_ft)]

    @cached_property
    def diaphragm_depth_fraction(self) -> float:
        """The least depth of a diaphragm, as a fraction of the girder's (Art. 6.7.4.2)."""
        every_section = (*self.girders.exterior.sections, *self.girders.interior.sections)
        return bracing.DEPTH_ROLLED if all(steel.rolled for steel in every_section) else bracing.DEPTH_WELDED

    @cached_property
    def least_diaphragm_plf(self) -> Array:
        """The weight of the lightest diaphragm that is deep enough, per foot of girder spacing."""
        needed_in = self.diaphragm_depth_fraction * self.girders.depth_in - 1e-9
        return least_diaphragm_plf(self.bridge.rules.diaphragms, needed_in)

    def _section_kg_in4(self, steel: Steel) -> Array:
        eccentricity_in = slab_eccentricity_in(steel, slab_over(self.decks, steel, 0.0))
        return np.asarray(
            distribution.longitudinal_stiffness_in4(
                self.modular_ratio, steel.elastic.inertia_in4, steel.elastic.area_in2, eccentricity_in
            )
        )

    def _girder_kg_in4(self, girder: Girder) -> Array:
        by_section = np.hstack([self._section_kg_in4(steel) for steel in girder.sections])
        if len(girder.sections) == 1:
            return by_section

        def left_and_right_of(places_ft: tuple[float, ...]) -> tuple[Array, Array]:
            x_ft = np.array(places_ft)
            return by_section[:, girder.section_at(x_ft - HAIR_FT)], by_section[:, girder.section_at(x_ft + HAIR_FT)]

        in_spans = np.maximum(*left_and_right_of(self.bridge.midspans_ft))
        left_of_piers, right_of_piers = left_and_right_of(self.bridge.supports_ft[1:-1])
        at_piers = np.maximum(left_of_piers + right_of_piers, in_spans[:, :-1] + in_spans[:, 1:]) / 2
        return np.hstack([in_spans, at_piers])

    @cached_property
    def kg_in4(self) -> Array:
        """Kg (Art. 4.6.2.2.1), with a column for each span and then for each pier; one column for one section.

        A span takes the Kg of its middle. A pier takes the larger of its own and the mean of its two spans'.
        """
        return self._girder_kg_in4(self.girder)

    @cached_property
    def exterior_stiffness(self) -> Array | None:
        """An exterior girder's Kg over an interior girder's; None where the girders are alike."""
        interior = self.girders.lighter_interior
        if interior is None:
            return None
        return self._girder_kg_in4(self.girders.exterior) / self._girder_kg_in4(interior)

    @cached_property
    def shares(self) -> Shares:
        """The live-load distribution factors, in lanes per girder."""
        return shares(self.decks, self.position, self.kg_in4, self.exterior_stiffness)

    @cached_property
    def life_cycles(self) -> Array:
        """N, the stress cycles in the design life, at every station."""
        grid = self.grid
        traffic = self.assumptions.traffic
        near_pier = grid.to_pier_ft <= grid.span_ft / 10 + 1e-9
        per_truck = fatigue.cycles_per_truck(grid.span_ft, near_pier, self.provisions.two_cycle_span_ft)
        return np.asarray(fatigue.life_cycles(traffic.design_life_years, per_truck, traffic.adtt_single_lane))


def _wet_stage(girders: Girders, girder: Girder, grid: Grid) -> Stage:
    """The bare steel, which carries itself and the wet deck."""
    bridge = girders.bridge

    def inertias_in4() -> list[Array]:
        return [steel.elastic.inertia_in4 for steel in girder.sections]

    offset_ft = bridge.assumptions.pier.bearing_offset_in / 12
    if bridge.made_continuous and offset_ft:
        return SetBack(grid, bridge.poured_continuous, girder.acting, inertias_in4, offset_ft=offset_ft)
    return Stage(grid, bridge.poured_continuous, girder.acting, inertias_in4)


def _composite_stages(sections: list[Part], girder: Girder, grid: Grid) -> tuple[Stage, Stage]:
    """The finished bridge under permanent load, and under traffic.

    The deck stiffens the whole length, hogging or not (Art. 6.10.1.5).
    """
    long_term = Stage(grid, True, girder.acting, lambda: [part.long.inertia_in4 for part in sections])
    short_term = Stage(grid, True, girder.acting, lambda: [part.short.inertia_in4 for part in sections])
    return long_term, short_term
