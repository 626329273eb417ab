"""The designs that could be cheapest: a branch and bound over layouts and the beam of each span and line.

A design is kept if its measure comes near the least under any outlook. Each step costs more than the one before, so
it sees only what is still in the running: a line alone, then a pair of lines with its diaphragms, then every check.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from spanbook.base.arrays import Array, take_rows
from spanbook.design.bases.basis import Evaluation
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.records import PASSING_RATIO
from spanbook.design.search.least_cost.batches import Batches, numbered
from spanbook.design.search.least_cost.bounds import Bounds, Entries
from spanbook.design.search.least_cost.lines import Lines, Stock
from spanbook.design.search.least_cost.measures import LightestBracing, Measure, Quantities, bracing, weigh
from spanbook.design.search.lightest import Search, beams_for, within_depth
from spanbook.design.search.selection import Design, evaluate
from spanbook.sections.shapes import Shapes

_STOUTER = 1.15
_REACH = 2.0  # times the slack, past the most promising, since it may fail or measure more
_FEW = 150  # so many more candidates cost about as much as one more batch
_MOST_BRACED_AT_ONCE, _MOST_CHECKED_AT_ONCE = 1000, 400


class _Checked(NamedTuple):
    """Designs that pass. A row is a layout, an exterior line and an interior one."""

    designs: list[Design]
    rows: Array
    entries: Entries


class _Search:
    """Tables have a row for each layout."""

    def __init__(self, batches: Batches, pools: Array, measure: Measure, usual: list[Design]) -> None:
        self.batches, self.pools, self.measure, self.stock = batches, pools, measure, Stock(batches)
        self.lightest_bracing = LightestBracing(batches.bridges, batches.beams, measure)
        self.outlooks = measure(Quantities()).shape
        self.unbraced, self.bounds = self._least_unbraced(), self._first_bounds(usual)
        # By layout and series, the least of all but the beams.
        every = np.arange(len(pools))[:, None]
        self.others = self.unbraced[:, None] + self.lightest_bracing.on(every, self.stock.shallowest)

    def _first_bounds(self, usual: list[Design]) -> Bounds:
        weighed = {each: weigh(each, self.measure) for each in {design.evaluation for design in usual}}
        beams_lb = np.array([weighed[each.evaluation].beams_lb[each.row] for each in usual])
        measures = np.array([weighed[each.evaluation].whole[each.row] for each in usual]).reshape(-1, *self.outlooks)
        widths_ft = np.array([each.bridge.width_ft for each in usual])
        firsts = (self.batches.bridges[layout] for layout in np.unique(self.pools, return_index=True)[1])
        by_pool = (widths_ft == bridge.width_ft for bridge in firsts)
        return Bounds.from_usual([(beams_lb[own], measures[own]) for own in by_pool], len(self.stock.shallowest))

    def _least_unbraced(self) -> Array:
        """What each layout needs besides beams and bracing: the least of two samples on its deck, if any beam serves.

        They are the lightest beam that could serve, and over piers a stouter one, which needs fewer bars.
        """
        batches, stock = self.batches, self.stock
        serves = np.asarray(stock.serves["exterior"].all(axis=0))
        deck, found = np.flatnonzero(serves.any(axis=1)), np.full((len(serves), *self.outlooks), np.inf)
        beam = light = serves[deck].argmax(axis=1)
        if batches.bridges[0].has_piers:
            stout = np.where(stock.plf <= _STOUTER * stock.plf[light, None], stock.plastic_kipft, 0).argmax(axis=1)
            deck, beam = np.tile(deck, 2), np.concatenate([light, stout])
        layout = np.unique(batches.deck, return_index=True)[1][deck]
        for rows in batches.by_kin(layout):
            girders = batches.girders(layout[rows], beam[rows, None], beam[rows, None])
            np.minimum.at(found, deck[rows], weigh(evaluate(girders), self.measure).unbraced)
        return found[batches.deck]

    def _most_beams_lb(self, layouts: Array) -> Array:
        return self.bounds.most_beams_lb(self.pools[layouts], self.others[layouts])

    def _evaluated(self, lines: Lines, rows: Array) -> Evaluation:
        return evaluate(self.batches.girders(rows[:, 0], lines.beams[rows[:, 1]], lines.beams[rows[:, 2]]))

    def _candidates(self, lines: Lines, layouts: Array) -> tuple[Array, Entries]:
        """Rows of a layout and two lines, and the least that each can measure with the diaphragms that it needs."""
        layout, outer, inner = (rows := lines.pairs(layouts, self._most_beams_lb(layouts))).T
        beams_lb = lines.beams_lb(self.batches.deck[layout], lines.lb[outer], lines.lb[inner])
        unbraced = self.unbraced[layout] + beams_lb[:, None, None]
        least = unbraced + self.lightest_bracing.on(layout, lines.deepest[outer])
        hoped = Entries(self.pools[layout], lines.series[outer], beams_lb, least)
        running = np.flatnonzero(self.bounds.running(hoped))
        for start in range(0, len(running), _MOST_BRACED_AT_ONCE):
            some = running[start : start + _MOST_BRACED_AT_ONCE]
            hoped.measures[some] = unbraced[some] + bracing(self._evaluated(lines, rows[some]), self.measure)
        return rows[running], hoped.take(running)

    def _checked(self, lines: Lines, rows: Array, hoped: Entries) -> Iterator[_Checked]:
        """The most promising first, since each that passes puts others out of the running."""
        reach = _REACH
        while (running := self.bounds.running(hoped)).any():
            rows, hoped = rows[running], hoped.take(running)
            now = self.bounds.lowered(hoped, reach).running(hoped)
            now |= len(now) - now.sum() < _FEW
            now &= now.cumsum() <= _MOST_CHECKED_AT_ONCE
            evaluation = self._evaluated(lines, rows[now])
            passing = np.flatnonzero(evaluation.ratio <= PASSING_RATIO)
            entries = hoped.take(now)._replace(measures=weigh(evaluation, self.measure).whole).take(passing)
            self.bounds = self.bounds.lowered(entries)
            yield _Checked([Design(evaluation, row) for row in passing.tolist()], rows[now][passing], entries)
            rows, hoped, reach = rows[~now], hoped.take(~now), 2 * reach

    def _in_the_running(self, found: list[_Checked]) -> list[Design]:
        """Of designs with the same beams, one that is never the cheaper is dropped."""
        running = [
            (designs[row], rows[row].tolist(), entries.measures[row])
            for designs, rows, entries in found
            for row in np.flatnonzero(self.bounds.running(entries))
        ]
        rivals: dict[object, dict[Design, Array]] = {}
        for design, (layout, *lines), measure in sorted(running, key=lambda each: (each[2].sum().round(3), each[1])):
            own = rivals.setdefault((self.pools[layout], design.bridge.girders, *lines), {})
            if not any((other <= measure + 1e-3).all() for other in own.values()):
                own[design] = measure
        return [design for own in rivals.values() for design in own]

    def _among(self, beams: Array, layouts: Array) -> list[Design]:
        """A batch has one bracing, so each takes its turn, within the bounds that those before it have set."""
        most_lb = np.full((self.batches.deck.max() + 1, self.others.shape[1]), -np.inf)
        np.maximum.at(most_lb, self.batches.deck[layouts], self._most_beams_lb(layouts))
        lines, found = Lines(self.stock, beams, most_lb), list[_Checked]()
        for kin in self.batches.by_kin(layouts):
            found += self._checked(lines, *self._candidates(lines, layouts[kin]))
        return self._in_the_running(found)

    def run(self, with_simpler: bool) -> list[Design]:
        """One beam a line with the usual bracing comes first: it is quick, and bounds the rest."""
        bridges, layouts = self.batches.bridges, np.flatnonzero(np.isfinite(self.unbraced[:, 0, 0]))
        if not len(layouts):
            return []
        if not max(self.batches.groups):
            return self._among(self.stock.plain_lines(), layouts)
        usual = layouts[[bridges[layout].rules is bridges[0].rules for layout in layouts]]
        simpler = self._among(self.stock.plain_lines(), layouts if with_simpler else usual)
        return simpler * with_simpler + self._among(self.stock.every_line(), layouts)


def shortlist(
    layouts: list[Bridge],
    usual: list[Design],
    shapes: Shapes,
    max_depth_in: float | None,
    measure: Measure,
    varied: bool = False,
) -> list[Design]:
    """`layouts` share their spans, and each width is a problem of its own, which the `usual` designs bound.

    A `varied` list also has the best of each girder count, and the best with one beam a line.
    """
    search = Search(max_depth_in=max_depth_in)
    beams = beams_for(layouts[0], shapes, search)
    beams = take_rows(beams, within_depth(layouts[0], beams, search))
    if not len(beams):
        return []
    pools = np.array(numbered([(bridge.width_ft, bridge.girders * varied) for bridge in layouts]))
    return _Search(Batches(layouts, beams), pools, measure, usual).run(varied)
