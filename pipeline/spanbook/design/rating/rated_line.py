"""A girder line under rating trucks, which the design's own checks can read."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from spanbook.aashto.load_factors import STRENGTH_I_LIVE
from spanbook.analysis.beam import Effect
from spanbook.analysis.envelopes import Envelope
from spanbook.base.arrays import Array
from spanbook.design.model.dead_loads import DeadLoads, carried_widths_ft
from spanbook.design.model.effects import Effects
from spanbook.design.model.grid import ALL, Columns
from spanbook.design.model.line import Line
from spanbook.design.model.rating_rules import RatingRules
from spanbook.design.model.records import Case
from spanbook.design.rating.loadings import Loading


class RatedLine(Line):
    """A designed line whose live load has a layer for each loading, under the wearing surface that is in place."""

    service_layers = ALL  # Service II is checked under every loading, where a design takes only the design vehicle

    def __init__(self, designed: Line, loadings: list[Loading], rules: RatingRules) -> None:
        super().__init__(designed.structure, designed.diaphragm_plf, designed.shared_pour)
        self._designed = designed
        self._loadings = loadings
        self._rules = rules
        # The design vehicle is checked at the inventory factor for both its levels, and `Rated.live_scale` then takes
        # it to operating. So both have the same resistances, Cb among them, and one is a multiple of the other.
        factors = [loading.strength_factor if loading.truck else STRENGTH_I_LIVE for loading in loadings]
        self.live_factors = np.array(factors)[:, None, None]

    @cached_property
    def loads(self) -> DeadLoads:
        """The design's dead loads, with the rating's own wearing surface if it gives one."""
        wearing_psf = self._rules.wearing_surface_psf
        if wearing_psf is None:
            return self._designed.loads
        _, wearing_width_ft, _ = carried_widths_ft(self.decks, self.position)
        return replace(self._designed.loads, dw_klf=wearing_psf / 1000 * wearing_width_ft)

    @cached_property
    def strength_cases(self) -> tuple[Case, ...]:
        """The load combination of each loading."""
        return tuple(loading.case for loading in self._loadings)

    def _live_effects(self, effect: Effect, sign: int, at: Columns) -> Array:
        """One lane's greatest effect in the sense of `sign`, with a layer for each loading."""

        def in_that_sense(envelope: Envelope) -> Array:
            return envelope.max if sign > 0 else -envelope.min

        # The design vehicle has been analyzed already. It is the first layer of the designed line's traffic.
        design_vehicle = in_that_sense(self._designed.traffic(effect, at))[:1]
        layers = [design_vehicle for loading in self._loadings if loading.truck is None]
        trucks = [loading.vehicle for loading in self._loadings if loading.truck]
        if trucks:
            layers.append(in_that_sense(self.short_term.traffic(effect, *trucks, at=at)))
        return np.concatenate(layers)

    def effects(self, effect: Effect, sign: int, share: Array, at: Columns = ALL) -> Effects:
        """The effects in one sense under every loading, with the rating's load factors."""
        permanent = self.permanent(effect, on_steel=sign, later=sign, at=at)
        live = self._live_effects(effect, sign, at)
        return replace(Effects.factored(permanent, live, share, self.live_factors), gamma_dw=self._rules.dw_factor)
