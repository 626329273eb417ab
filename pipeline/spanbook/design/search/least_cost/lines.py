"""The girder lines that the least-cost search may pair: a row of beams for each, one for each group of spans."""

from itertools import pairwise

import numpy as np

from spanbook.base.arrays import Array
from spanbook.design.search.least_cost.batches import Batches, numbered
from spanbook.sections.plastic import plastic_bare
from spanbook.sections.shapes import nominal_depth_in

_POSITIONS = ("interior", "exterior")
_IN_A_SPAN_RATIO = 1.08  # a beam used throughout may fail by this much, and yet pass between stiffer ones
# Limits on memory and work. Past one, the heaviest are left out, and the search says that it was cut short.
_MOST_LINES_SCREENED = 30_000
_MOST_PAIRS_TRIED = 1_000_000
_MOST_PAIRS_KEPT = 20_000
_PAIRS_AT_ONCE = 100_000


def _shape_counts(beams: Array) -> Array:
    return 1 + (np.diff(np.sort(beams, axis=1), axis=1) != 0).sum(axis=1)


def _light_enough_partners(keys: Array, most_lb: Array, other_keys: Array, other_lb: Array) -> tuple[Array, Array]:
    """For each of some lines: where its partners start among the others, and how many there are.

    A partner has the same key and weighs no more than `most_lb`. The others come in order of key, then weight.
    """
    heaviest_lb = other_lb.max(initial=0.0) + 1
    in_order = other_keys * heaviest_lb + other_lb
    starts = np.searchsorted(other_keys, keys)
    ends = np.searchsorted(in_order, keys * heaviest_lb + np.clip(most_lb, 0.0, heaviest_lb - 0.5), side="right")
    return starts, ends - starts


class Stock:
    """The beams that lines are made of. Tables have an entry for each."""

    def __init__(self, batches: Batches) -> None:
        self.batches, self.allowed, beams = batches, batches.bridges[0].assumptions.optimize, batches.beams
        assert beams.shape is not None
        self.plf, self.depth_in = beams.weight_plf[:, 0], beams.depth_in[:, 0]
        self.plastic_kipft = plastic_bare(beams).moment_kipft[:, 0]
        depths_in = [nominal_depth_in(name) * self.allowed.one_depth for name in beams.shape[:, 0]]
        self.series = np.array(numbered(depths_in))
        by_depth = np.argsort(self.depth_in, kind="stable")
        self.shallowest = by_depth[np.unique(self.series[by_depth], return_index=True)[1]]  # of each series
        no_weaker = (self.plastic_kipft >= self.plastic_kipft[:, None]) & (self.series == self.series[:, None])
        self.no_weaker_plf = np.where(no_weaker, self.plf, np.inf).min(axis=1)
        self.serves = {position: batches.serves_each_span(position, _IN_A_SPAN_RATIO) for position in _POSITIONS}

    def plain_lines(self) -> Array:
        return np.repeat(np.arange(len(self.plf))[:, None], max(self.batches.groups) + 1, axis=1)

    def every_line(self) -> Array:
        """Flanges must meet at the piers."""
        beams, allowed = self.batches.beams, self.allowed
        meet = self.series[:, None] == self.series
        steps_in = (beams.bottom.width_in, allowed.max_flange_step_in), (beams.depth_in, allowed.max_depth_step_in)
        for figure, step_in in steps_in:
            meet &= np.abs(np.subtract(figure, np.transpose(figure))) <= step_in + 1e-9
        piers = {frozenset(pair) for pair in pairwise(self.batches.groups)}
        useful = np.asarray((self.serves["interior"] | self.serves["exterior"]).any(axis=1))
        lines = np.flatnonzero(useful[0])[:, None]
        for group in range(1, len(useful)):
            beside = [earlier for earlier in range(group) if {earlier, group} in piers]
            row, beam = np.nonzero(meet[lines[:, beside]].all(axis=1) & useful[group])
            lines = np.column_stack([lines[row], beam])
        return lines[_shape_counts(lines) <= allowed.max_shapes]


class Lines:
    """Some lines, and which could serve each deck in each position. `most_lb` limits a bridge's beams, by series."""

    def __init__(self, stock: Stock, beams: Array, most_lb: Array) -> None:
        self.stock, self.batches = stock, stock.batches
        group_ft, decks = np.bincount(self.batches.groups, self.batches.bridges[0].spans_ft), np.arange(len(most_lb))
        beams = beams[np.argsort(stock.series[beams[:, 0]], kind="stable")]
        self.beams, self.lb, self.series = beams, stock.plf[beams] @ group_ft, stock.series[beams[:, 0]]
        self.deepest = beams[np.arange(len(beams)), stock.depth_in[beams].argmax(axis=1)]
        self._no_weaker_lb = stock.no_weaker_plf[beams] @ group_ft
        self.is_whole = True  # until a limit leaves some out
        self._possible = {
            position: np.all([own[:, column] for own, column in zip(serves, beams.T, strict=True)], axis=0)
            for position, serves in stock.serves.items()
        }
        for position, possible in self._possible.items():
            possible &= self._light_enough(position, decks, most_lb)
            deck, line = self._lightest(possible, self.batches.girders_on)
            possible[:] = False
            possible[deck, line] = self.batches.survives_on_deck(deck, beams[line], position)

    def _lightest(self, wanted: Array, girders: Array) -> tuple[Array, Array]:
        """The rows and lines of a table that are `wanted`. Of too many, those that give the lightest bridges."""
        row, line = np.nonzero(wanted)
        if len(row) <= _MOST_LINES_SCREENED:
            return row, line
        self.is_whole = False
        kept = np.sort(np.argsort(girders[row] * self.lb[line], kind="stable")[:_MOST_LINES_SCREENED])
        return row[kept], line[kept]

    def lightest_beams_lb(self) -> Array:
        """By deck and series: the least that a bridge's beams could weigh."""
        decks = len(self.batches.girders_on)
        least_lb = {}
        for position, possible in self._possible.items():
            deck, line = np.nonzero(possible)
            least_lb[position] = np.full((decks, len(self.stock.shallowest)), np.inf)
            np.minimum.at(least_lb[position], (deck, self.series[line]), self.lb[line])
        return self.beams_lb(np.arange(decks)[:, None], least_lb["exterior"], least_lb["interior"])

    def _light_enough(self, position: str, deck: Array, most_lb: Array) -> Array:
        """By deck and line: with the lightest line of its series that could serve in the other position."""
        other = self._possible["interior" if position == "exterior" else "exterior"][deck]
        _, starts, series = np.unique(self.series, return_index=True, return_inverse=True)
        other_lb = np.minimum.reduceat(np.where(other, self.lb, np.inf), starts, axis=1)[:, series]
        outer_lb, inner_lb = self.lb, other_lb
        if position == "interior":
            outer_lb, inner_lb = np.maximum(other_lb, self._no_weaker_lb), self.lb
        return np.asarray(self.beams_lb(deck[:, None], outer_lb, inner_lb) < most_lb[:, self.series])

    def beams_lb(self, deck: Array, outer_lb: Array, inner_lb: Array) -> Array:
        return 2 * outer_lb + (self.batches.girders_on[deck] - 2) * inner_lb

    def _on_layouts(self, position: str, layouts: Array, most_lb: Array) -> tuple[Array, Array]:
        """A place in `layouts`, and a line that could serve there."""
        deck = self.batches.deck[layouts]
        wanted = self._possible[position][deck] & self._light_enough(position, deck, most_lb)
        row, line = self._lightest(wanted, self.batches.girders_on[deck])
        kept = self.batches.survives_at_braces(layouts[row], self.beams[line], position)
        return row[kept], line[kept]

    def _go_together(self, outer: Array, inner: Array) -> Array:
        """Whether each exterior line is no weaker than its interior one, and the two have few enough shapes."""
        plastic_kipft = self.stock.plastic_kipft
        no_weaker = (plastic_kipft[self.beams[outer]] >= plastic_kipft[self.beams[inner]]).all(axis=1)
        shapes = _shape_counts(np.hstack([self.beams[outer], self.beams[inner]]))
        return np.asarray(no_weaker & (shapes <= self.stock.allowed.max_shapes))

    def pairs(self, layouts: Array, most_lb: Array) -> Array:
        """Rows of a layout, an exterior line and an interior one, for each pair that could pass and is light enough."""
        girders = self.batches.girders_on[self.batches.deck[layouts]]
        series = most_lb.shape[1]
        inner_row, inner = self._on_layouts("interior", layouts, most_lb)
        order = np.lexsort([self.lb[inner], self.series[inner], inner_row])
        inner_keys = (inner_row * series + self.series[inner])[order]
        inner = inner[order]

        row, outer = self._on_layouts("exterior", layouts, most_lb)
        order = np.argsort(girders[row] * self.lb[outer], kind="stable")
        row = row[order]
        outer = outer[order]
        most_inner_lb = (most_lb[row, self.series[outer]] - 2 * self.lb[outer]) / (girders[row] - 2)
        keys = row * series + self.series[outer]
        starts, counts = _light_enough_partners(keys, most_inner_lb, inner_keys, self.lb[inner])

        found = [np.empty((0, 3), dtype=int)]
        turn = counts.cumsum() // _PAIRS_AT_ONCE
        for own_turn in np.unique(turn):
            if own_turn * _PAIRS_AT_ONCE > _MOST_PAIRS_TRIED or sum(map(len, found)) > _MOST_PAIRS_KEPT:
                self.is_whole = False
                break
            some = np.flatnonzero(turn == own_turn)
            first = np.repeat(some, counts[some])
            second = starts[first] + np.arange(len(first)) - np.searchsorted(first, first)
            self.batches.effort.paired(len(first))
            pairs = np.column_stack([layouts[row[first]], outer[first], inner[second]])
            found.append(pairs[self._go_together(pairs[:, 1], pairs[:, 2])])
        return np.concatenate(found)
