"""One girder line before the deck has hardened: its stiffness, and the loads that it really has."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from spanbook.aashto.bracing import G_KSI
from spanbook.analysis.beam import Effect
from spanbook.base.arrays import Array, Real
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.dead_loads import DeadLoads, beam_klf
from spanbook.design.model.girders import Girder, Piece
from spanbook.design.model.grid import ALL, Columns
from spanbook.design.model.stage import Stage
from spanbook.sections.steel import E_KSI


@dataclass(frozen=True, eq=False)
class BareGirder:
    """A girder line as steel alone, with the loads that stand over it during the pour."""

    bridge: Bridge
    girder: Girder
    stage: Stage
    loads: DeadLoads
    work_klf: Array  # crew, forms and walkways
    machine_kip: float  # the finishing machine

    @cached_property
    def rigidity_kipft2(self) -> Array:
        """EI of the first section, by which the stage's deflections are to be divided."""
        return E_KSI * self.girder.sections[0].elastic.inertia_in4 / 144

    @cached_property
    def other_pieces(self) -> list[tuple[Array, list[Piece]]]:
        """Each section but the main one: how much more it weighs in klf, and its pieces.

        `loads` take the main section throughout, so these are the corrections to them.
        """
        sections = self.girder.sections
        main = self.girder.section_at(self.bridge.longest_midspan_ft)
        others = []
        for section, steel in enumerate(sections):
            if section != main:
                more_klf = beam_klf(self.bridge, steel) - beam_klf(self.bridge, sections[main])
                pieces = [piece for piece in self.girder.pieces if piece.section == section]
                others.append((more_klf, pieces))
        return others

    def other_pieces_effect(self, effect: Effect, at: Columns = ALL) -> Real:
        """The effect of the weight by which the other sections exceed the main one."""
        return sum(more_klf * self.stage.spread(effect, *pieces)[:, at] for more_klf, pieces in self.other_pieces)

    def steel_effect(self, effect: Effect) -> Array:
        """The effect of the steel's own weight."""
        return self.loads.steel_klf * self.stage.spread(effect) + self.other_pieces_effect(effect)

    def torsional_rigidities(self, span: int) -> tuple[Array, Array]:
        """GJ in kip-ft² and ECw in kip-ft⁴ of the section at the middle of a span, by candidate."""
        steel = self.girder.sections[self.girder.section_at(self.bridge.midspans_ft[span])]
        top_in4 = steel.top.lateral_inertia_in4
        bottom_in4 = steel.bottom.lateral_inertia_in4
        centers_in = steel.web.width_in + (steel.top.thickness_in + steel.bottom.thickness_in) / 2
        warping_in6 = centers_in**2 * top_in4 * bottom_in4 / (top_in4 + bottom_in4)
        column = (len(steel), 1)
        torsion_kipft2 = np.broadcast_to(G_KSI * steel.torsion_in4 / 12**2, column)
        warping_kipft4 = np.broadcast_to(E_KSI * warping_in6 / 12**4, column)
        return torsion_kipft2[:, 0], warping_kipft4[:, 0]
