"""A girder line under rating trucks, which the design's own checks can read."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from spanbook.aashto.load_factors import STRENGTH_I_LIVE
from spanbook.analysis.beam import Effect
from spanbook.base.arrays import Array
from spanbook.design.model.dead_loads import DeadLoads, carried_widths_ft
from spanbook.design.model.effects import Effects
from spanbook.design.model.grid import ALL, Columns
from spanbook.design.model.line import Line
from spanbook.design.model.rating_rules import RatingRules
from spanbook.design.model.records import Case
from spanbook.design.rating.loadings import Loading


class RatedLine(Line):
    """Its effects have a layer for each loading, and the wearing surface that is in place."""

    service_layers = ALL

    def __init__(self, designed: Line, loadings: list[Loading], rules: RatingRules) -> None:
        super().__init__(designed.structure, designed.diaphragm_plf, designed.shared_pour)
        self._designed, self._loadings, self._rules = designed, loadings, rules
        # Operating keeps the resistances of inventory, Cb among them, so that one is a multiple of the other.
        factors = [each.strength_factor if each.truck else STRENGTH_I_LIVE for each in loadings]
        self.live_factors = np.array(factors)[:, None, None]

    @cached_property
    def loads(self) -> DeadLoads:
        if (psf := self._rules.wearing_surface_psf) is None:
            return self._designed.loads
        return replace(self._designed.loads, dw_klf=psf / 1000 * carried_widths_ft(self.decks, self.position)[1])

    @cached_property
    def strength_cases(self) -> tuple[Case, ...]:
        return tuple(each.case for each in self._loadings)

    def _signed(self, effect: Effect, sign: int, at: Columns) -> Array:
        """The design vehicle has been analysed already."""
        design = self._designed.traffic(effect, at)
        trucks = [each.vehicle for each in self._loadings if each.truck]
        both = [design, *([self.short_term.traffic(effect, *trucks, at=at)] if trucks else [])]
        first, *rest = (each.max if sign > 0 else -each.min for each in both)
        return np.concatenate([first[:1]] * (len(self._loadings) - len(trucks)) + rest)

    def effects(self, effect: Effect, sign: int, share: Array, at: Columns = ALL) -> Effects:
        permanent, live = self.permanent(effect, sign, sign, at), self._signed(effect, sign, at)
        return replace(Effects.factored(permanent, live, share, self.live_factors), gamma_dw=self._rules.dw_factor)
