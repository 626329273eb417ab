"""One girder line as the checks read it: its parts, its loads and their effects."""

from collections.abc import Callable
from copy import copy
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from spanbook.aashto import bracing, deck, distribution, fatigue, flexure, load_factors
from spanbook.aashto.buckling import Flexed
from spanbook.analysis.beam import Effect
from spanbook.analysis.envelopes import Envelope
from spanbook.base.arrays import Array, Real
from spanbook.design.model.bare_girder import BareGirder
from spanbook.design.model.dead_loads import (
    DeadLoads,
    carried_widths_ft,
    construction_loads,
    dead_loads,
    slab_over,
    tributary_width_ft,
)
from spanbook.design.model.diaphragm_choice import least_diaphragm_plf
from spanbook.design.model.effects import Effects
from spanbook.design.model.framing import framing_of
from spanbook.design.model.girders import HAIR_FT, Girder, Girders
from spanbook.design.model.grid import ALL, Columns, Grid, Segments
from spanbook.design.model.provisions import Provisions
from spanbook.design.model.records import Case
from spanbook.design.model.set_back import SetBack
from spanbook.design.model.shared_pour import SharedPour
from spanbook.design.model.shares import Shares, shares
from spanbook.design.model.stage import Stage
from spanbook.sections.composite import BarLayer, Slab, slab_eccentricity_in, with_bars, with_slab
from spanbook.sections.plastic import Plastic, plastic_with_slab
from spanbook.sections.steel import E_KSI, Elastic, Steel


@dataclass(frozen=True, eq=False)
class Part:
    """The pieces of a line that have one section, with the slab over them."""

    steel: Steel
    slab: Slab
    pier_width_in: Real  # the width whose bars count over a pier
    modular_ratio: float | None  # None where the deck does not act with the steel
    covers: Array  # its stations

    @cached_property
    def columns(self) -> Columns:
        return slice(None) if self.covers.all() else np.flatnonzero(self.covers)

    @cached_property
    def short(self) -> Elastic:
        """The section that carries sagging live load."""
        return with_slab(self.steel, self.slab, self.modular_ratio) if self.modular_ratio else self.steel.elastic

    @cached_property
    def long(self) -> Elastic:
        """The section that carries sagging permanent load on the finished bridge."""
        return with_slab(self.steel, self.slab, 3 * self.modular_ratio) if self.modular_ratio else self.steel.elastic

    def cracked(self, bars: tuple[BarLayer, ...]) -> Elastic:
        """The section that carries hogging moment on the finished bridge."""
        return with_bars(self.steel, self.slab, bars) if bars else self.steel.elastic

    @cached_property
    def plastic(self) -> Plastic:
        return plastic_with_slab(self.steel, self.slab)

    def flexed(self, section: Elastic, sign: int) -> Flexed:
        steel = self.steel
        dc = steel.web_top_in - section.neutral_axis_in if sign > 0 else section.neutral_axis_in - steel.web_bottom_in
        dc = np.minimum(np.maximum(dc, 0.01), steel.web.width_in)
        flanges = (steel.top, steel.bottom)[::sign]
        return Flexed(flanges[0], steel.web, flanges[1], dc, flexure.hybrid_factor(steel, section))


class Line:
    """Arrays have a row for each candidate and a column for each station of the grid."""

    service_layers: int | Columns = 0  # of the live load, for Service II: the design vehicle's

    def __init__(self, provisions: Provisions, girders: Girders, position: str, grid: Grid) -> None:
        self.provisions, self.girders, self.position, self.grid = provisions, girders, position, grid
        self.girder, self.decks, self.bridge = girders.on(position), girders.decks, girders.bridge
        self.framing = framing_of(self.bridge)
        self.assumptions, self.composite = self.bridge.assumptions, self.bridge.rules.composite
        self.composite_over_piers = self.composite and self.assumptions.method.composite_over_piers
        concrete = self.assumptions.deck
        self.ec_ksi = provisions.concrete_modulus_ksi(concrete.plain_concrete_pcf / 1000, concrete.fc_ksi)
        self.modular_ratio = concrete.modular_ratio or E_KSI / self.ec_ksi
        rolled = all(steel.rolled for steel in (*girders.exterior.sections, *girders.interior.sections))
        self.diaphragm_depth_fraction = bracing.DEPTH_ROLLED if rolled else bracing.DEPTH_WELDED
        needed_in = self.diaphragm_depth_fraction * girders.depth_in - 1e-9
        self.shared_pour: SharedPour | None = None  # known once the diaphragms are chosen
        self.diaphragm_plf = least_diaphragm_plf(self.bridge.rules.diaphragms, needed_in)  # per foot of spacing
        self.sections = [self._part(index, steel) for index, steel in enumerate(self.girder.sections)]
        self.parts = [part for part in self.sections if part.covers.any()]
        # The deck stiffens the whole length, hogging or not (Art. 6.10.1.5).
        sections, pieces = self.sections, self.girder.acting
        bare = grid, self.bridge.poured_continuous, pieces, lambda: [p.steel.elastic.inertia_in4 for p in sections]
        offset_ft = self.assumptions.pier.bearing_offset_in / 12 * self.bridge.made_continuous
        self.wet = SetBack(*bare, offset_ft=offset_ft) if offset_ft else Stage(*bare)
        self.long_term = Stage(grid, True, pieces, lambda: [part.long.inertia_in4 for part in sections])
        self.short_term = Stage(grid, True, pieces, lambda: [part.short.inertia_in4 for part in sections])

    def _part(self, index: int, steel: Steel) -> Part:
        decks, tributary = self.decks, self.assumptions.method.effective_width == "tributary"
        rule = deck.effective_width_2024_in if tributary else self.provisions.effective_width_in
        overhang_ft = None if self.position == "interior" else decks.overhang_ft
        in_span, *at_pier = (
            rule(span_ft, decks.spacing_ft, overhang_ft, decks.structural_slab_in, steel.top.width_in)
            for span_ft in self.grid.effective_spans_ft[: 1 + self.bridge.has_piers]
        )
        modular_ratio, covers = (
            self.modular_ratio if self.composite else None,
            self.girder.covers(index, self.grid.in_span_ft),
        )
        return Part(steel, slab_over(decks, steel, in_span), at_pier[0] if at_pier else in_span, modular_ratio, covers)

    def parts_at(self, x_ft: Array) -> list[Part]:
        return [self.sections[index] for index in self.girder.section_at(x_ft)]

    @cached_property
    def near_midspans(self) -> list[list[Part]]:
        """Each span's part at 0.4, 0.45, 0.5, 0.55 and 0.6 of it, where its sagging moment may peak."""
        offsets = np.linspace(-0.1, 0.1, 5)[:, None] if len(self.sections) > 1 else np.zeros((1, 1))
        return [self.parts_at(x_ft) for x_ft in self.bridge.midspans_ft + offsets * self.bridge.spans_ft]

    @cached_property
    def at_beam_ends(self) -> list[Part]:
        """The left and the right end of each span."""
        return self.parts_at((np.array(self.bridge.supports_ft)[:, None] + [-HAIR_FT, HAIR_FT]).ravel()[1:-1])

    @cached_property
    def main(self) -> Part:
        return self.sections[self.girder.section_at(self.bridge.longest_midspan_ft)]

    def gather(self, parts: list[Part], figure: Callable[[Part], Real]) -> Array:
        """A column for each of `parts`; or one for all, where the line has one section."""
        if len(self.sections) == 1:
            return np.atleast_2d(figure(parts[0]))
        found = [np.broadcast_to(figure(part), (len(self.girders), 1)) for part in self.sections]
        return np.hstack(found)[:, [self.sections.index(part) for part in parts]]

    @cached_property
    def loads(self) -> DeadLoads:
        return dead_loads(self.decks, self.main.steel, self.position, self.diaphragm_plf, self.girder.sections)

    @cached_property
    def bare(self) -> BareGirder:
        work = construction_loads(self.decks, self.position, tributary_width_ft(self.decks, self.position))
        return BareGirder(self.bridge, self.girder, self.wet, self.loads, *work)

    @property
    def construction_loads(self) -> tuple[Array, float]:
        """The line load (klf) and point load (kip) of the work itself, on this girder standing alone."""
        return construction_loads(self.decks, self.position, carried_widths_ft(self.decks, self.position)[0])

    def carrying(self, diaphragm_plf: Array, shared_pour: SharedPour | None = None) -> "Line":
        """The same line under the diaphragms that were chosen for it, and with its share of the pour through them."""
        line = copy(self)
        for loaded in ("loads", "bare", "sagging", "hogging"):
            vars(line).pop(loaded, None)
        line.diaphragm_plf = diaphragm_plf
        line.shared_pour = shared_pour
        return line

    def unbraced_lengths(self, in_the_pour: bool = False) -> list[tuple[Segments, Array | None]]:
        """The unbraced lengths of this line's real girders, and the candidates that have them; None for all.

        Decks of one batch can differ, since only with five girders or more is any braced by the inner bays alone.
        """
        plans = [framing_of(bridge) for bridge in self.decks.bridges]
        by_deck = [(plan.pour_bracing if in_the_pour else plan.bracing)[self.position] for plan in plans]
        kinds = list(dict.fromkeys(by_deck))
        if len(kinds) == 1:
            return [(self.grid.segments(kinds[0]), None)]
        kind_of_row = np.array([kinds.index(each) for each in by_deck])[self.decks.which, None]
        return [(self.grid.segments(each), kind_of_row == kind) for kind, each in enumerate(kinds)]

    @property
    def real_positions(self) -> tuple[str, ...]:
        """Those of the girders that this line stands for."""
        return ("interior", "exterior") if self.position == "envelope" else (self.position,)

    def _kg_in4(self, girder: Girder) -> Array:
        """For each span, of its middle; then for each pier, the larger of its own and the mean of its spans'."""
        by_section = np.hstack(
            [
                distribution.longitudinal_stiffness_in4(
                    self.modular_ratio,
                    steel.elastic.inertia_in4,
                    steel.elastic.area_in2,
                    slab_eccentricity_in(steel, slab_over(self.decks, steel, 0.0)),
                )
                for steel in girder.sections
            ]
        )
        if len(girder.sections) == 1:
            return by_section
        middles_ft, piers_ft = np.array(self.bridge.midspans_ft), np.array(self.bridge.supports_ft[1:-1])
        spans = np.maximum(*(by_section[:, girder.section_at(middles_ft + side)] for side in (-HAIR_FT, HAIR_FT)))
        left, right = (by_section[:, girder.section_at(piers_ft + side)] for side in (-HAIR_FT, HAIR_FT))
        return np.hstack([spans, np.maximum(left + right, spans[:, :-1] + spans[:, 1:]) / 2])

    @cached_property
    def kg_in4(self) -> Array:
        return self._kg_in4(self.girder)

    @cached_property
    def exterior_stiffness(self) -> Array | None:
        """Over an interior girder's, by Kg; None where they are alike."""
        interior = self.girders.lighter_interior
        return self._kg_in4(self.girders.exterior) / self._kg_in4(interior) if interior else None

    @cached_property
    def shares(self) -> Shares:
        return shares(self.decks, self.position, self.kg_in4, self.exterior_stiffness)

    @cached_property
    def life_cycles(self) -> Array:
        """N at every station."""
        grid, traffic = self.grid, self.assumptions.traffic
        near_pier = grid.to_pier_ft <= grid.span_ft / 10 + 1e-9
        per_truck = fatigue.cycles_per_truck(grid.span_ft, near_pier, self.provisions.two_cycle_span_ft)
        return np.asarray(fatigue.life_cycles(traffic.design_life_years, per_truck, traffic.adtt_single_lane))

    @cached_property
    def strength_cases(self) -> tuple[Case, ...]:
        permits = self.bridge.rules.live_loads.permits
        return (
            Case("Strength I", "strength-i-", "Strength I "),
            *(Case(f"Strength II, {vehicle.name}", "strength-ii-", "Strength II ") for vehicle in permits),
        )

    def _shared_dc1(self, effect: Effect, at: Columns = ALL) -> list[Array]:
        """The greatest and the least effect of DC1 on this line's girders in the grid; none before that is known."""
        if self.shared_pour is None:
            return []
        return [bound[:, at] for bound in self.shared_pour.dead_bounds(self.real_positions, effect)]

    def dc1_effects(self, effect: Effect) -> list[Array]:
        """The effect of DC1 all in place: on the girder standing alone, then its bounds with the diaphragms acting."""
        alone = self.bare.steel_effect(effect) + self.loads.deck_klf * self.wet.spread(effect)
        return [alone, *self._shared_dc1(effect)]

    def unfactored(self, effect: Effect) -> tuple[Array, Array, Array]:
        """The effects of DC1, DC2 and DW, all in place. DC1 is the larger of those alone and in the grid."""
        dc1, *shared = self.dc1_effects(effect)
        for own in shared:
            dc1 = np.where(np.abs(own) > np.abs(dc1) + 1e-9, own, dc1)
        final = self.long_term.spread(effect)
        return dc1, self.loads.dc2_klf * final, self.loads.dw_klf * final

    def permanent(self, effect: Effect, on_steel: Real, later: Real, at: Columns = ALL) -> tuple[Array, Array, Array]:
        """DC1, DC2 and DW at their worst, times a sign or a stress per unit. What may be absent never relieves."""
        loads = self.loads
        wet = on_steel * self.wet.spread(effect)[:, at]
        final = later * self.long_term.spread(effect)[:, at]
        dc1 = loads.dc1_klf * wet
        if len(self.sections) > 1:
            dc1 = dc1 + on_steel * self.bare.other_pieces_effect(effect, at)
        if (wet < 0).any():
            dc1 = dc1 - loads.unsure_dc1_klf * np.minimum(wet, 0.0)
        for shared in self._shared_dc1(effect, at):
            dc1 = np.maximum(dc1, on_steel * shared - loads.worn_klf * np.minimum(wet, 0.0))
        return (
            dc1,
            loads.dc2_klf * final - loads.unsure_dc2_klf * np.minimum(final, 0.0),
            loads.dw_klf * np.maximum(final, 0.0),
        )

    def traffic(self, effect: Effect, at: Columns = ALL) -> Envelope:
        """Per lane with impact: a layer for the design vehicle, then one for each permit vehicle."""
        found = self.short_term.traffic(effect, *self.bridge.rules.live_loads.together, at=at)
        return Envelope(found.max[:-1], found.min[:-1])

    def fatigue_truck(self, effect: Effect) -> Envelope:
        """Per lane, with impact. Studs need its shear at stations where no other vehicle's is wanted."""
        vehicles = self.bridge.rules.live_loads
        found = self.short_term.traffic(effect, *([vehicles.fatigue] if effect == "shear" else vehicles.together))
        return Envelope(found.max[-1], found.min[-1])

    def effects(self, effect: Effect, sign: int, share: Array, at: Columns = ALL) -> Effects:
        traffic, permits = self.traffic(effect, at), self.bridge.rules.live_loads.permits
        factors = np.array([load_factors.STRENGTH_I_LIVE, *(vehicle.load_factor for vehicle in permits)])
        live = traffic.max if sign > 0 else -traffic.min
        return Effects.factored(self.permanent(effect, sign, sign, at), live, share, factors[:, None, None])

    @cached_property
    def sagging(self) -> Effects:
        return self.effects("moment", 1, self.shares.moment[:, self.grid.span])

    @cached_property
    def hogging(self) -> Effects:
        return self.effects("moment", -1, self.shares.moment[:, self.grid.hogging_length])

    def shears(self, at: Columns = ALL) -> Effects:
        """Upward at each station, then downward at each."""
        share = self.shares.shear[:, self.grid.span[at]]
        return self.effects("shear", 1, share, at).beside(self.effects("shear", -1, share, at))


Bars = Callable[[Line, Part], tuple[BarLayer, ...]]  # the deck bars that act with a part over a pier


def moduli(section: Elastic, flange: str) -> Array:
    return section.s_bottom_in3 if flange == "bottom" else section.s_top_in3


def whole_steel_effect(interior: Line, exterior: Line, effect: Effect) -> Array:
    """Of every girder's weight."""
    return (interior.decks.girders - 2) * interior.bare.steel_effect(effect) + 2 * exterior.bare.steel_effect(effect)
