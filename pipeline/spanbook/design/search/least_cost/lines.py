"""Pairing exterior and interior girder lines into designs that could pass and are light enough.

There are far more pairs than lines, so lines are screened alone first: on each deck by the checks that no bracing can
help, then on each layout at its braces. A line is dropped unscreened if it is too heavy even beside the lightest
partner that it could have. The survivors are paired within a series, the exterior line no weaker than the interior.
Past a limit on memory the heaviest lines or pairs are left out, and `cut_short` says so.
"""

from typing import NamedTuple

import numpy as np

from spanbook.base.arrays import Array
from spanbook.design.search.least_cost.candidate_beams import CandidateBeams, shape_counts

_MOST_LINES_SCREENED = 30_000
_MOST_PAIRS_TRIED = 1_000_000
_MOST_PAIRS_KEPT = 20_000
_PAIRS_AT_ONCE = 100_000


class Pairs(NamedTuple):
    """Designs, with an entry in each array for each. The lines are indices into a `Lines`."""

    layout: Array
    exterior: Array
    interior: Array

    def take(self, rows: Array) -> "Pairs":
        """Some of the designs."""
        return Pairs(self.layout[rows], self.exterior[rows], self.interior[rows])


def _light_enough_partners(keys: Array, most_lb: Array, partner_keys: Array, partner_lb: Array) -> tuple[Array, Array]:
    """For each of some lines: the index of its first possible partner, and how many follow on from there.

    A partner has the line's key and weighs no more than its `most_lb`. Partners come in order of key, then weight.
    """
    # Key and weight are folded into one rising number, so that one binary search finds both. With partners of up to
    # 999 lb, one of key 2 and 450 lb becomes 2450. A line's limit is folded likewise, and held below the next key.
    key_step_lb = partner_lb.max(initial=0.0) + 1
    rising = partner_keys * key_step_lb + partner_lb
    firsts = np.searchsorted(partner_keys, keys)
    folded_limits = keys * key_step_lb + np.clip(most_lb, 0.0, key_step_lb - 0.5)
    ends = np.searchsorted(rising, folded_limits, side="right")
    return firsts, ends - firsts


class Lines:
    """Some girder lines, in order of series, and which of them could serve each deck in each position.

    `beams` has a row for each line. `most_beams_lb` limits the weight of a whole bridge's beams, by deck and series.
    """

    def __init__(self, candidate_beams: CandidateBeams, beams: Array, most_beams_lb: Array) -> None:
        self.candidate_beams = candidate_beams
        self.batches = candidate_beams.batches
        self.cut_short = False
        group_lengths_ft = np.bincount(self.batches.group_of_span, weights=self.batches.bridges[0].spans_ft)
        beams = beams[np.argsort(candidate_beams.series[beams[:, 0]], kind="stable")]

        # These have an entry for each line.
        self.beams = beams
        self.weight_lb = candidate_beams.weight_plf[beams] @ group_lengths_ft
        self.series = candidate_beams.series[beams[:, 0]]
        self.deepest_beam = beams[np.arange(len(beams)), candidate_beams.depth_in[beams].argmax(axis=1)]
        self._lightest_no_weaker_lb = candidate_beams.lightest_no_weaker_plf[beams] @ group_lengths_ft

        # For each position, by deck and line.
        self._could_serve = {position: self._serves_every_span(position) for position in ("interior", "exterior")}
        for position in ("interior", "exterior"):
            self._could_serve[position] = self._screened_on_decks(position, most_beams_lb)

    def _serves_every_span(self, position: str) -> Array:
        """By deck and line: whether each of the line's beams might serve its own spans."""
        serves = self.candidate_beams.serves[position]
        by_group = [serves[group][:, self.beams[:, group]] for group in range(self.batches.span_group_count)]
        return np.asarray(np.all(by_group, axis=0))

    def _screened_on_decks(self, position: str, most_beams_lb: Array) -> Array:
        """By deck and line: whether the line is light enough, and survives the checks that no bracing can help."""
        every_deck = np.arange(self.batches.deck_count)
        wanted = self._could_serve[position] & self._light_enough(position, every_deck, most_beams_lb)
        deck, line = self._within_limit(wanted, self.batches.girders_on_deck)
        survives = np.zeros_like(wanted)
        survives[deck, line] = self.batches.survives_on_deck(deck, self.beams[line], position)
        return survives

    def _within_limit(self, wanted: Array, girders_by_row: Array) -> tuple[Array, Array]:
        """The row and line of each `wanted` entry of a table. Of too many, those that give the lightest bridges."""
        row, line = np.nonzero(wanted)
        if len(row) <= _MOST_LINES_SCREENED:
            return row, line
        self.cut_short = True
        lightest_first = np.argsort(girders_by_row[row] * self.weight_lb[line], kind="stable")
        kept = np.sort(lightest_first[:_MOST_LINES_SCREENED])
        return row[kept], line[kept]

    def beams_lb(self, deck: Array, exterior_lb: Array, interior_lb: Array) -> Array:
        """The weight of all the beams under a deck, from that of one line in each position."""
        return 2 * exterior_lb + (self.batches.girders_on_deck[deck] - 2) * interior_lb

    def lightest_beams_lb(self) -> Array:
        """By deck and series: the least that a bridge's beams could weigh."""
        lightest_lb = {}
        for position, could_serve in self._could_serve.items():
            deck, line = np.nonzero(could_serve)
            lightest_lb[position] = np.full((self.batches.deck_count, self.candidate_beams.series_count), np.inf)
            np.minimum.at(lightest_lb[position], (deck, self.series[line]), self.weight_lb[line])
        every_deck = np.arange(self.batches.deck_count)[:, None]
        return self.beams_lb(every_deck, lightest_lb["exterior"], lightest_lb["interior"])

    def _lightest_partner_lb(self, partner_position: str, deck: Array) -> Array:
        """By deck and line: the weight of the lightest line of its series that could serve in the other position."""
        weight_lb = np.where(self._could_serve[partner_position][deck], self.weight_lb, np.inf)
        _, first_line_of_series, series_of_line = np.unique(self.series, return_index=True, return_inverse=True)
        return np.minimum.reduceat(weight_lb, first_line_of_series, axis=1)[:, series_of_line]

    def _light_enough(self, position: str, deck: Array, most_beams_lb: Array) -> Array:
        """By deck and line: whether the bridge is light enough with that line and its lightest possible partner."""
        if position == "exterior":
            exterior_lb = self.weight_lb
            interior_lb = self._lightest_partner_lb("interior", deck)
        else:
            exterior_lb = np.maximum(self._lightest_partner_lb("exterior", deck), self._lightest_no_weaker_lb)
            interior_lb = self.weight_lb
        return np.asarray(self.beams_lb(deck[:, None], exterior_lb, interior_lb) < most_beams_lb[:, self.series])

    def _screened_on_layouts(self, position: str, layouts: Array, most_beams_lb: Array) -> tuple[Array, Array]:
        """The lines that are light enough on some layouts and survive at their braces: rows of `layouts`, and lines."""
        deck = self.batches.deck_of_layout[layouts]
        wanted = self._could_serve[position][deck] & self._light_enough(position, deck, most_beams_lb)
        row, line = self._within_limit(wanted, self.batches.girders_on_deck[deck])
        survives = self.batches.survives_at_braces(layouts[row], self.beams[line], position)
        return row[survives], line[survives]

    def _go_together(self, pairs: Pairs) -> Array:
        """Whether each exterior line is no weaker than its interior one, and the two have few enough shapes."""
        exterior = self.beams[pairs.exterior]
        interior = self.beams[pairs.interior]
        plastic_kipft = self.candidate_beams.plastic_kipft
        is_no_weaker = (plastic_kipft[exterior] >= plastic_kipft[interior]).all(axis=1)
        has_few_shapes = shape_counts(np.hstack([exterior, interior])) <= self.candidate_beams.allowed.max_shapes
        return np.asarray(is_no_weaker & has_few_shapes)

    def pairs(self, layouts: Array, most_beams_lb: Array) -> Pairs:
        """Every design that could pass and is light enough, on some layouts with the same bracing.

        `most_beams_lb` has a row for each of those layouts, and a column for each series.
        """
        girders = self.batches.girders_on_deck[self.batches.deck_of_layout[layouts]]

        def key(row: Array, line: Array) -> Array:
            """A number that two lines share if they are of one series and on one layout."""
            return row * self.candidate_beams.series_count + self.series[line]

        # A row here is a row of `layouts`.
        interior_row, interior = self._screened_on_layouts("interior", layouts, most_beams_lb)
        by_key_then_weight = np.lexsort([self.weight_lb[interior], self.series[interior], interior_row])
        interior_row = interior_row[by_key_then_weight]
        interior = interior[by_key_then_weight]

        row, exterior = self._screened_on_layouts("exterior", layouts, most_beams_lb)
        lightest_first = np.argsort(girders[row] * self.weight_lb[exterior], kind="stable")
        row = row[lightest_first]
        exterior = exterior[lightest_first]

        left_for_interiors_lb = most_beams_lb[row, self.series[exterior]] - 2 * self.weight_lb[exterior]
        first_partner, partner_count = _light_enough_partners(
            key(row, exterior),
            left_for_interiors_lb / (girders[row] - 2),
            key(interior_row, interior),
            self.weight_lb[interior],
        )
        return self._listed_pairs(layouts[row], exterior, interior, first_partner, partner_count)

    def _listed_pairs(
        self, layout: Array, exterior: Array, partners: Array, first_partner: Array, partner_count: Array
    ) -> Pairs:
        """Each exterior line with each of its run of interior `partners` that goes with it, a chunk at a time.

        Every array but `partners` has an entry for each exterior line on a layout. Its run is the `partner_count`
        entries of `partners` that begin at `first_partner`.
        """
        kept = [np.empty((3, 0), dtype=int)]
        kept_count = 0
        chunk_of_entry = partner_count.cumsum() // _PAIRS_AT_ONCE
        for chunk in np.unique(chunk_of_entry):
            if chunk * _PAIRS_AT_ONCE > _MOST_PAIRS_TRIED or kept_count > _MOST_PAIRS_KEPT:
                self.cut_short = True
                break
            entries = np.flatnonzero(chunk_of_entry == chunk)
            entry = np.repeat(entries, partner_count[entries])  # once for each of its partners
            place_in_run = np.arange(len(entry)) - np.searchsorted(entry, entry)
            self.batches.effort.charge_pairing(len(entry))
            pairs = Pairs(layout[entry], exterior[entry], partners[first_partner[entry] + place_in_run])
            pairs = pairs.take(self._go_together(pairs))
            kept.append(np.array(pairs))
            kept_count += len(pairs.layout)
        return Pairs(*np.hstack(kept))
