"""The beams that the least-cost search may use, and the girder lines that can be made of them.

A line is a row with the index of a beam for each span group. Lines are listed only if the owner would build them: their
flanges meet at the piers, and they use few enough shapes. A beam that is far too weak for a span is never put there.
"""

from itertools import pairwise

import numpy as np

from spanbook.base.arrays import Array
from spanbook.design.search.least_cost.batches import Batches, first_of_each, numbered
from spanbook.sections.plastic import plastic_bare
from spanbook.sections.shapes import nominal_depth_in

_MOST_RATIO_IN_A_SPAN = 1.08  # a beam used throughout may fail by this much, and yet pass between stiffer ones


def shape_counts(beams: Array) -> Array:
    """How many different beams there are in each row."""
    differs_from_last = np.diff(np.sort(beams, axis=1), axis=1) != 0
    return 1 + differs_from_last.sum(axis=1)


class CandidateBeams:
    """Figures of the beams that lines are made of. Each array has an entry for each beam, unless it says otherwise."""

    def __init__(self, batches: Batches) -> None:
        beams = batches.beams
        assert beams.shape is not None
        self.batches = batches
        self.allowed = batches.bridges[0].assumptions.optimize
        self.weight_plf = beams.weight_plf[:, 0]
        self.depth_in = beams.depth_in[:, 0]
        self.plastic_kipft = plastic_bare(beams).moment_kipft[:, 0]
        if self.allowed.one_depth:
            self.series = np.array(numbered([nominal_depth_in(name) for name in beams.shape[:, 0]]))
        else:
            self.series = np.zeros(len(beams), dtype=int)
        by_depth = np.argsort(self.depth_in, kind="stable")
        self.shallowest_of_series = by_depth[first_of_each(self.series[by_depth])]
        self.series_count = len(self.shallowest_of_series)

        # An exterior girder may be no weaker than an interior one. This is the least it can weigh beside each beam.
        is_no_weaker = (self.plastic_kipft >= self.plastic_kipft[:, None]) & (self.series == self.series[:, None])
        self.lightest_no_weaker_plf = np.where(is_no_weaker, self.weight_plf, np.inf).min(axis=1)
        # For each position, by span group, deck and beam: whether the beam might be strong enough there.
        self.serves = {
            position: batches.serves_each_span(position, _MOST_RATIO_IN_A_SPAN) for position in ("interior", "exterior")
        }

    def lines_of_one_beam(self) -> Array:
        """A line for each beam, used in every span."""
        return np.repeat(np.arange(len(self.weight_plf))[:, None], self.batches.span_group_count, axis=1)

    def _can_meet(self) -> Array:
        """By beam and beam: whether the two are alike enough to meet at a pier."""
        flange_width_in = self.batches.beams.bottom.width_in
        flange_step_in = np.abs(np.subtract(flange_width_in, np.transpose(flange_width_in)))
        depth_step_in = np.abs(self.depth_in[:, None] - self.depth_in)
        return np.asarray(
            (self.series[:, None] == self.series)
            & (flange_step_in <= self.allowed.max_flange_step_in + 1e-9)
            & (depth_step_in <= self.allowed.max_depth_step_in + 1e-9)
        )

    def every_line(self) -> Array:
        """Every line whose beams might serve their spans on some deck, and can meet at its piers."""
        can_meet = self._can_meet()
        groups_at_piers = {frozenset(pair) for pair in pairwise(self.batches.group_of_span)}
        might_serve = np.asarray((self.serves["interior"] | self.serves["exterior"]).any(axis=1))  # by group and beam
        lines = np.flatnonzero(might_serve[0])[:, None]
        for group in range(1, self.batches.span_group_count):
            # Each line so far is extended by every beam that can meet its beams on the other side of a pier.
            neighbors = [earlier for earlier in range(group) if {earlier, group} in groups_at_piers]
            line, beam = np.nonzero(can_meet[lines[:, neighbors]].all(axis=1) & might_serve[group])
            lines = np.column_stack([lines[line], beam])
        return lines[shape_counts(lines) <= self.allowed.max_shapes]
