"""One girder line as the checks read it: its parts, its loads and their effects."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from spanbook.aashto import load_factors
from spanbook.analysis.beam import Effect
from spanbook.analysis.envelopes import Envelope
from spanbook.base.arrays import Array, Real
from spanbook.design.model.bare_girder import BareGirder
from spanbook.design.model.dead_loads import (
    DeadLoads,
    carried_widths_ft,
    construction_loads,
    dead_loads,
    tributary_width_ft,
)
from spanbook.design.model.effects import Effects
from spanbook.design.model.framing import framing_of
from spanbook.design.model.grid import ALL, Columns, Segments
from spanbook.design.model.line_structure import LineStructure
from spanbook.design.model.part import Part
from spanbook.design.model.records import Case
from spanbook.design.model.shared_pour import SharedPour
from spanbook.design.model.shares import Shares
from spanbook.sections.composite import BarLayer

__all__ = ["Bars", "Line", "Part", "whole_steel_effect"]


class Line:
    """A girder line under its loads. Arrays have a row for each candidate and a column for each station of the grid.

    Until the diaphragms are chosen, a line carries the least that they can weigh and has no `shared_pour`.
    """

    service_layers: int | Columns = 0  # the layers of live load that Service II takes: the design vehicle's

    def __init__(
        self, structure: LineStructure, diaphragm_plf: Array | None = None, shared_pour: SharedPour | None = None
    ) -> None:
        self.structure = structure
        # The diaphragms' weight per foot of girder spacing.
        self.diaphragm_plf = structure.least_diaphragm_plf if diaphragm_plf is None else diaphragm_plf
        self.shared_pour = shared_pour
        self.framing = framing_of(structure.bridge)
        self.composite = structure.bridge.rules.composite
        self.composite_over_piers = self.composite and structure.assumptions.method.composite_over_piers

        # These are the structure's, as are the properties from `main` to `life_cycles`. LineStructure explains each.
        self.provisions = structure.provisions
        self.girders = structure.girders
        self.position = structure.position
        self.grid = structure.grid
        self.girder = structure.girder
        self.decks = structure.decks
        self.bridge = structure.bridge
        self.assumptions = structure.assumptions
        self.ec_ksi = structure.ec_ksi
        self.modular_ratio = structure.modular_ratio
        self.diaphragm_depth_fraction = structure.diaphragm_depth_fraction
        self.sections = structure.sections
        self.parts = structure.parts
        self.parts_at = structure.parts_at
        self.wet = structure.wet
        self.long_term = structure.long_term
        self.short_term = structure.short_term

    def carrying(self, diaphragm_plf: Array, shared_pour: SharedPour | None = None) -> "Line":
        """A new line of the same structure, under the chosen diaphragms and with its share of the pour through them."""
        return Line(self.structure, diaphragm_plf, shared_pour)

    @property
    def main(self) -> Part:
        """The part in the middle of the longest span."""
        return self.structure.main

    @property
    def near_midspans(self) -> list[list[Part]]:
        """Each span's part, at each place where its sagging moment may peak."""
        return self.structure.near_midspans

    @property
    def at_beam_ends(self) -> list[Part]:
        """The parts at the left and the right end of each span."""
        return self.structure.at_beam_ends

    @property
    def kg_in4(self) -> Array:
        """Kg, the longitudinal stiffness in the distribution formulas."""
        return self.structure.kg_in4

    @property
    def exterior_stiffness(self) -> Array | None:
        """An exterior girder's Kg over an interior girder's; None where the girders are alike."""
        return self.structure.exterior_stiffness

    @property
    def shares(self) -> Shares:
        """The live-load distribution factors, in lanes per girder."""
        return self.structure.shares

    @property
    def life_cycles(self) -> Array:
        """N, the stress cycles in the design life, at every station."""
        return self.structure.life_cycles

    @property
    def real_positions(self) -> tuple[str, ...]:
        """The positions of the real girders that this line stands for."""
        return ("interior", "exterior") if self.position == "envelope" else (self.position,)

    def gather(self, parts: list[Part], figure: Callable[[Part], Real]) -> Array:
        """A figure of each of `parts`, as a column for each; or one column for all, where the line has one section."""
        if len(self.sections) == 1:
            return np.atleast_2d(figure(parts[0]))
        by_section = [np.broadcast_to(figure(part), (len(self.girders), 1)) for part in self.sections]
        return np.hstack(by_section)[:, [self.sections.index(part) for part in parts]]

    def unbraced_lengths(self, in_the_pour: bool = False) -> list[tuple[Segments, Array | None]]:
        """Each set of unbraced lengths of this line's real girders, with the candidates that have it; None for all.

        Decks of one batch can differ in this. With five girders or more, some girder has an inner bay on both sides;
        with fewer, none has.
        """
        bracing_by_deck = []
        for bridge in self.decks.bridges:
            plan = framing_of(bridge)
            by_position = plan.pour_bracing if in_the_pour else plan.bracing
            bracing_by_deck.append(by_position[self.position])
        distinct = list(dict.fromkeys(bracing_by_deck))
        if len(distinct) == 1:
            return [(self.grid.segments(distinct[0]), None)]
        index_by_row = np.array([distinct.index(bracing) for bracing in bracing_by_deck])[self.decks.which, None]
        return [(self.grid.segments(bracing), index_by_row == index) for index, bracing in enumerate(distinct)]

    @cached_property
    def loads(self) -> DeadLoads:
        """The permanent loads on one girder, taking its main section throughout."""
        return dead_loads(self.decks, self.main.steel, self.position, self.diaphragm_plf, self.girder.sections)

    @cached_property
    def bare(self) -> BareGirder:
        """The girder before the deck has hardened, under the loads that really stand over it."""
        width_ft = tributary_width_ft(self.decks, self.position)
        work_klf, machine_kip = construction_loads(self.decks, self.position, width_ft)
        return BareGirder(self.bridge, self.girder, self.wet, self.loads, work_klf, machine_kip)

    @property
    def construction_loads(self) -> tuple[Array, float]:
        """The line load (klf) and point load (kip) of the work itself, on this girder standing alone."""
        deck_ft = carried_widths_ft(self.decks, self.position).deck_ft
        return construction_loads(self.decks, self.position, deck_ft)

    @cached_property
    def strength_cases(self) -> tuple[Case, ...]:
        """Strength I, then Strength II under each permit vehicle: one for each layer of the live load."""
        cases = [Case("Strength I", "strength-i-", "Strength I ")]
        for vehicle in self.bridge.rules.live_loads.permits:
            cases.append(Case(f"Strength II, {vehicle.name}", "strength-ii-", "Strength II ", vehicle.name))
        return tuple(cases)

    def _shared_dc1(self, effect: Effect, at: Columns = ALL) -> list[Array]:
        """The greatest and the least effect of DC1 with the diaphragms acting; an empty list until they are chosen."""
        if self.shared_pour is None:
            return []
        return [bound[:, at] for bound in self.shared_pour.dead_bounds(self.real_positions, effect)]

    def dc1_effects(self, effect: Effect) -> list[Array]:
        """The effect of DC1 all in place: on the girder standing alone, then its bounds with the diaphragms acting."""
        alone = self.bare.steel_effect(effect) + self.loads.deck_klf * self.wet.spread(effect)
        return [alone, *self._shared_dc1(effect)]

    def unfactored(self, effect: Effect) -> tuple[Array, Array, Array]:
        """The effects of DC1, DC2 and DW, all in place. DC1 is the largest in size of `dc1_effects`."""
        dc1, *shared_bounds = self.dc1_effects(effect)
        for shared in shared_bounds:
            dc1 = np.where(np.abs(shared) > np.abs(dc1) + 1e-9, shared, dc1)
        per_klf = self.long_term.spread(effect)
        return dc1, self.loads.dc2_klf * per_klf, self.loads.dw_klf * per_klf

    def permanent(self, effect: Effect, on_steel: Real, later: Real, at: Columns = ALL) -> tuple[Array, Array, Array]:
        """The effects of DC1, DC2 and DW at their worst. A load that may be absent never relieves the effect.

        `on_steel` multiplies the effect on the bare steel, and `later` that on the finished bridge. Each is a sign
        or a stress per unit of the effect, such that a positive result is the sense being checked.
        """
        loads = self.loads
        wet_per_klf = on_steel * self.wet.spread(effect)[:, at]
        later_per_klf = later * self.long_term.spread(effect)[:, at]

        dc1 = loads.dc1_klf * wet_per_klf
        if len(self.sections) > 1:
            dc1 = dc1 + on_steel * self.bare.other_pieces_effect(effect, at)
        # Where load relieves the effect (a negative effect per klf), the part that may be absent is taken back out.
        if (wet_per_klf < 0).any():
            dc1 = dc1 - loads.unsure_dc1_klf * np.minimum(wet_per_klf, 0.0)
        for shared in self._shared_dc1(effect, at):
            dc1 = np.maximum(dc1, on_steel * shared - loads.worn_klf * np.minimum(wet_per_klf, 0.0))

        dc2 = loads.dc2_klf * later_per_klf - loads.unsure_dc2_klf * np.minimum(later_per_klf, 0.0)
        dw = loads.dw_klf * np.maximum(later_per_klf, 0.0)
        return dc1, dc2, dw

    def traffic(self, effect: Effect, at: Columns = ALL) -> Envelope:
        """The live load's effect per lane, with impact: a layer for the design vehicle, then one for each permit."""
        envelope = self.short_term.traffic(effect, *self.bridge.rules.live_loads.together, at=at)
        return Envelope(envelope.max[:-1], envelope.min[:-1])  # the last layer is the fatigue truck's

    def fatigue_truck(self, effect: Effect) -> Envelope:
        """The fatigue truck's effect per lane, with impact."""
        live_loads = self.bridge.rules.live_loads
        # Studs need its shear at stations where no other vehicle's is wanted, so for shear it is analyzed alone.
        vehicles = (live_loads.fatigue,) if effect == "shear" else live_loads.together
        envelope = self.short_term.traffic(effect, *vehicles)
        return Envelope(envelope.max[-1], envelope.min[-1])

    def effects(self, effect: Effect, sign: int, share: Array, at: Columns = ALL) -> Effects:
        """The effects for strength in one sense (`sign` is 1 or -1), on a girder that takes `share` lanes."""
        traffic = self.traffic(effect, at)
        live = traffic.max if sign > 0 else -traffic.min
        permits = self.bridge.rules.live_loads.permits
        live_factors = np.array([load_factors.STRENGTH_I_LIVE, *(vehicle.load_factor for vehicle in permits)])
        return Effects.factored(self.permanent(effect, sign, sign, at), live, share, live_factors[:, None, None])

    @cached_property
    def sagging(self) -> Effects:
        """The moments for strength in kip-ft, with sagging positive."""
        return self.effects("moment", 1, self.shares.moment[:, self.grid.span])

    @cached_property
    def hogging(self) -> Effects:
        """The moments for strength in kip-ft, with hogging positive."""
        return self.effects("moment", -1, self.shares.moment[:, self.grid.hogging_length])

    def shears(self, at: Columns = ALL) -> Effects:
        """The shears for strength in kips: a column for upward shear at each station, then for downward at each."""
        share = self.shares.shear[:, self.grid.span[at]]
        upward = self.effects("shear", 1, share, at)
        downward = self.effects("shear", -1, share, at)
        return upward.beside(downward)


Bars = Callable[[Line, Part], tuple[BarLayer, ...]]  # gives the deck bars that act with a part over a pier


def whole_steel_effect(interior: Line, exterior: Line, effect: Effect) -> Array:
    """The effect of the steel's own weight, summed over every girder of the bridge."""
    interior_girders = interior.decks.girders - 2
    return interior_girders * interior.bare.steel_effect(effect) + 2 * exterior.bare.steel_effect(effect)
