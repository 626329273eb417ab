"""The least that a design can cost, found without checking it.

A design's cost has three parts. Its beams are known. Its bracing costs at least as much as the lightest diaphragm that
is deep enough for its beams. The rest, the deck and details, depends little on the beams, so it is taken from one or
two sample beams on each deck. That part is an estimate, so the sum is not a strict bound.
"""

import numpy as np

from spanbook.base.arrays import Array
from spanbook.design.details.diaphragms.choice import lightest_kits
from spanbook.design.model.framing import framing_of
from spanbook.design.search.least_cost.candidate_beams import CandidateBeams
from spanbook.design.search.least_cost.equivalent_cost import (
    EquivalentCost,
    Quantities,
    checked_costs,
    in_every_scenario,
)
from spanbook.design.search.selection import evaluate

_DIAPHRAGM_ENDS_FT = 0.2  # a diaphragm is shorter than the girder spacing by a web and two gaps
_STOUTER_SAMPLE = 1.15  # times the weight of the first sample, at most


def _sample_beams(candidate_beams: CandidateBeams) -> tuple[Array, Array]:
    """Samples, as decks and beams: the lightest beam that could serve each deck, and over piers a stouter one too.

    A stouter beam needs fewer bars over the piers.
    """
    serves = np.asarray(candidate_beams.serves["exterior"].all(axis=0))  # by deck and beam
    deck = np.flatnonzero(serves.any(axis=1))
    lightest = serves[deck].argmax(axis=1)
    if not candidate_beams.batches.bridges[0].has_piers:
        return deck, lightest
    weight_plf = candidate_beams.weight_plf
    is_little_heavier = weight_plf <= _STOUTER_SAMPLE * weight_plf[lightest, None]
    stouter = np.where(is_little_heavier, candidate_beams.plastic_kipft, 0).argmax(axis=1)
    return np.concatenate([deck, deck]), np.concatenate([lightest, stouter])


def _least_deck_and_details_lb(candidate_beams: CandidateBeams, cost_of: EquivalentCost) -> Array:
    """By layout: the least cost of all but beams and bracing among its deck's samples; infinite if no beam serves."""
    batches = candidate_beams.batches
    price_scenarios = cost_of(Quantities()).shape
    by_deck_lb = np.full((batches.deck_count, *price_scenarios), np.inf)
    deck, beam = _sample_beams(candidate_beams)
    layout = batches.unbraced_layout_of_deck[deck]
    for rows in batches.with_same_bracing(layout):
        line = beam[rows, None]
        girders = batches.girders(layout[rows], line, line)
        batches.effort.charge_checking(girders.bridge, len(rows))
        np.minimum.at(by_deck_lb, deck[rows], checked_costs(evaluate(girders), cost_of).deck_and_details_lb)
    return by_deck_lb[batches.deck_of_layout]


class LowerBounds:
    """The least that each part of a design can cost on each layout, under each price scenario."""

    def __init__(self, candidate_beams: CandidateBeams, cost_of: EquivalentCost) -> None:
        bridges = candidate_beams.batches.bridges
        self._cost_of = cost_of
        # By beam: the lightest diaphragm that suits it, and the plates and bolts for one.
        self._diaphragm_plf, self._fastenings_lb = lightest_kits(bridges[0], candidate_beams.batches.beams)
        # By layout.
        self._diaphragm_counts = np.array([framing_of(bridge).diaphragm_count for bridge in bridges])
        diaphragm_lengths_ft = np.array([bridge.spacing_ft for bridge in bridges]) - _DIAPHRAGM_ENDS_FT
        self._all_diaphragms_ft = self._diaphragm_counts * diaphragm_lengths_ft
        self.deck_and_details_lb = _least_deck_and_details_lb(candidate_beams, cost_of)
        # By layout and series. The shallowest beam of a series allows its lightest diaphragms.
        every_layout = np.arange(len(bridges))[:, None]
        least_bracing_lb = self.bracing_lb(every_layout, candidate_beams.shallowest_of_series)
        self.besides_beams_lb = self.deck_and_details_lb[:, None] + least_bracing_lb

    def bracing_lb(self, layout: Array, beam: Array) -> Array:
        """The least cost of a layout's diaphragms on a beam, with their plates and bolts."""
        count = self._diaphragm_counts[layout]
        bracing = Quantities(
            steel_lb=count * self._fastenings_lb[beam],
            diaphragms_lb=self._all_diaphragms_ft[layout] * self._diaphragm_plf[beam],
            diaphragms=count,
        )
        return self._cost_of(bracing)

    def besides_bracing_lb(self, layout: Array, beams_lb: Array) -> Array:
        """The least cost of all but the bracing, for designs whose beams weigh so much."""
        return self.deck_and_details_lb[layout] + in_every_scenario(beams_lb)
