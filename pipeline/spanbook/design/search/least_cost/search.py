"""The designs that could be cheapest: a branch and bound over layouts and the beam of each span and line.

The search runs before prices are known, so it keeps every design that is nearly cheapest under any price scenario.
Each step costs more than the one before, and sees only what is still in the running: a line alone, then a pair of
lines with its diaphragms, then every check. The most promising work comes first, and the work has a limit.
"""

import heapq
from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from spanbook.base.arrays import Array, take_rows
from spanbook.design.bases.basis import Evaluation
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.records import PASSING_RATIO
from spanbook.design.search.least_cost.batches import Batches, numbered
from spanbook.design.search.least_cost.bounds import Bounds, Entries
from spanbook.design.search.least_cost.effort import MOST_FOR_A_WIDTH, Effort, most_checked_at_once
from spanbook.design.search.least_cost.lines import Lines, Stock
from spanbook.design.search.least_cost.measures import LightestBracing, Measure, Quantities, bracing, weigh
from spanbook.design.search.lightest import Search, beams_for, within_depth
from spanbook.design.search.selection import Design, evaluate
from spanbook.sections.shapes import Shapes

_STOUTER = 1.15
_FEW = 60  # so many more candidates cost less than one more batch
_SHARE_FOR_ONE_BEAM_A_LINE = 0.5  # of the work, where a beam for each span is tried next

Result = TypeVar("Result")  # what the caller keeps of a design; the design itself holds its whole batch in memory


class Shortlist(NamedTuple, Generic[Result]):
    found: list[Result]
    cut_short: bool  # whether the limit on work left some designs untried that could have been kept


@dataclass
class _Branch:
    """The untried designs on some layouts that can share a batch."""

    rows: Array  # a layout, an exterior line and an interior one
    lower_bounds: Entries
    has_diaphragms: Array  # whether each row's bound counts the diaphragms that it really needs
    turns: int = 0  # each turn takes more designs than the last

    def keep(self, wanted: Array) -> None:
        self.rows = self.rows[wanted]
        self.lower_bounds = self.lower_bounds.take(wanted)
        self.has_diaphragms = self.has_diaphragms[wanted]


class _Passing(NamedTuple, Generic[Result]):
    result: Result
    row: list[int]
    entry: Entries  # of this design alone


class _Search(Generic[Result]):
    """Tables have a row for each layout."""

    def __init__(
        self,
        batches: Batches,
        pools: Array,
        measure: Measure,
        usual: list[Design],
        describe: Callable[[Design], Result],
        progress: Callable[[float], None],
    ) -> None:
        self.batches = batches
        self.effort = batches.effort
        self.pools = pools
        self.measure = measure
        self.describe = describe
        self.progress = progress
        self.cut_short = False
        self._least_on_width = np.ones(0)  # by layout and scenario, for the lines being searched
        self.stock = Stock(batches)
        self.lightest_bracing = LightestBracing(batches.bridges, batches.beams, measure)
        self.outlooks = measure(Quantities()).shape
        self.unbraced = self._least_unbraced()
        self.bounds = self._first_bounds(usual)
        # By layout and series, the least of all but the beams.
        every = np.arange(len(pools))[:, None]
        self.others = self.unbraced[:, None] + self.lightest_bracing.on(every, self.stock.shallowest)

    def _first_bounds(self, usual: list[Design]) -> Bounds:
        weighed = {}
        for design in usual:
            if design.evaluation not in weighed:
                weighed[design.evaluation] = weigh(design.evaluation, self.measure)
                self.effort.checked(design.bridge, len(design.evaluation.girders))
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
        batches = self.batches
        stock = self.stock
        serves = np.asarray(stock.serves["exterior"].all(axis=0))
        deck = np.flatnonzero(serves.any(axis=1))
        beam = serves[deck].argmax(axis=1)
        if batches.bridges[0].has_piers:
            stout = np.where(stock.plf <= _STOUTER * stock.plf[beam, None], stock.plastic_kipft, 0).argmax(axis=1)
            deck = np.tile(deck, 2)
            beam = np.concatenate([beam, stout])
        found = np.full((len(serves), *self.outlooks), np.inf)
        layout = batches.without_diaphragms[deck]
        for rows in batches.by_kin(layout):
            girders = batches.girders(layout[rows], beam[rows, None], beam[rows, None])
            self.effort.checked(girders.bridge, len(rows))
            np.minimum.at(found, deck[rows], weigh(evaluate(girders), self.measure).unbraced)
        return found[batches.deck]

    def _most_beams_lb(self, layouts: Array) -> Array:
        return self.bounds.most_beams_lb(self.pools[layouts], self.others[layouts])

    def _evaluated(self, lines: Lines, rows: Array) -> Evaluation:
        return evaluate(self.batches.girders(rows[:, 0], lines.beams[rows[:, 1]], lines.beams[rows[:, 2]]))

    def _branch(self, lines: Lines, layouts: Array) -> _Branch:
        """Pairs the lines on some layouts, and finds the least that each pair could measure."""
        rows = lines.pairs(layouts, self._most_beams_lb(layouts))
        layout, outer, inner = rows.T
        beams_lb = lines.beams_lb(self.batches.deck[layout], lines.lb[outer], lines.lb[inner])
        least = self.unbraced[layout] + beams_lb[:, None, None] + self.lightest_bracing.on(layout, lines.deepest[outer])
        lower_bounds = Entries(self.pools[layout], lines.series[outer], beams_lb, least)
        return _Branch(rows, lower_bounds, np.zeros(len(rows), dtype=bool))

    def _promise(self, layout: Array, measures: Array) -> Array:
        """Each lower bound over the least of any on its width, in the scenario that suits it best. Less is better."""
        return (measures / self._least_on_width[layout]).min(axis=(1, 2))

    def _put_in_order(self, branch: _Branch) -> None:
        """Drops the designs that are out of the running, and puts the most promising first."""
        running = np.flatnonzero(self.bounds.running(branch.lower_bounds))
        promise = self._promise(branch.rows[running, 0], branch.lower_bounds.measures[running])
        branch.keep(running[np.argsort(promise, kind="stable")])

    def _take_turn(self, lines: Lines, branch: _Branch) -> list[_Passing[Result]]:
        """Checks one batch of a branch's most promising designs, and returns those that pass."""
        layouts = np.unique(branch.rows[:, 0]).tolist()
        largest = max((self.batches.bridges[layout] for layout in layouts), key=lambda bridge: bridge.girders)
        at_once = min(_FEW * len(layouts) * 2**branch.turns, most_checked_at_once(largest))
        branch.turns += 1

        # Choosing diaphragms is quicker than checking, and often puts a design out of the running.
        now = np.flatnonzero(~branch.has_diaphragms)[: 2 * at_once]
        if len(now) > _FEW:
            self.effort.chose_diaphragms(largest, len(now))
            unbraced = self.unbraced[branch.rows[now, 0]] + branch.lower_bounds.beams_lb[now, None, None]
            evaluation = self._evaluated(lines, branch.rows[now])
            branch.lower_bounds.measures[now] = unbraced + bracing(evaluation, self.measure)
            branch.has_diaphragms[now] = True
            self._put_in_order(branch)
        else:
            branch.has_diaphragms[now] = True  # too few to be worth a batch; checking them will choose

        # Each design that passes puts others out of the running, so those well behind the leaders wait.
        now = np.flatnonzero(branch.has_diaphragms)
        ready = branch.lower_bounds.take(now)
        leading = self.bounds.lowered(ready, 2.0**branch.turns).running(ready)
        if (~leading).sum() > _FEW and leading.any():
            now = now[leading]
        now = now[:at_once]
        if not len(now):
            return []
        self.effort.checked(largest, len(now))
        passing = self._check(lines, branch.rows[now], branch.lower_bounds.take(now))
        branch.keep(np.delete(np.arange(len(branch.rows)), now))
        return passing

    def _check(self, lines: Lines, rows: Array, lower_bounds: Entries) -> list[_Passing[Result]]:
        """Puts some designs through every check, and returns those that pass and are in the running."""
        evaluation = self._evaluated(lines, rows)
        has_diaphragms = ~np.isnan(bracing(evaluation, self.measure)[:, 0, 0])
        passing = np.flatnonzero((evaluation.ratio <= PASSING_RATIO) & has_diaphragms)
        entries = lower_bounds._replace(measures=weigh(evaluation, self.measure).whole)
        self.bounds = self.bounds.lowered(entries.take(passing))
        running = passing[self.bounds.running(entries.take(passing))]
        return [
            _Passing(self.describe(Design(evaluation, row)), rows[row].tolist(), entries.take(np.array([row])))
            for row in running.tolist()
        ]

    def _in_the_running(self, found: list[_Passing[Result]]) -> list[Result]:
        """Of designs with the same beams, one that is never the cheaper is dropped."""
        running = [each for each in found if self.bounds.running(each.entry)[0]]
        running.sort(key=lambda each: (each.entry.measures.sum().round(3), each.row))
        rivals: dict[object, list[_Passing[Result]]] = {}
        for design in running:
            layout, *lines = design.row
            kept = rivals.setdefault((self.pools[layout], self.batches.bridges[layout].girders, *lines), [])
            if not any((other.entry.measures <= design.entry.measures + 1e-3).all() for other in kept):
                kept.append(design)
        return [design.result for kept in rivals.values() for design in kept]

    def _among(self, beams: Array, layouts: Array, share_of_the_rest: float) -> list[Result]:
        """The designs with some lines of beams on some layouts, until that share of the remaining work is spent."""
        batches = self.batches
        most_lb = np.full((batches.deck.max() + 1, self.others.shape[1]), -np.inf)
        np.maximum.at(most_lb, batches.deck[layouts], self._most_beams_lb(layouts))
        lines = Lines(self.stock, beams, most_lb)

        lightest_lb = lines.lightest_beams_lb()[batches.deck]
        by_layout = (self.others + lightest_lb[:, :, None, None]).min(axis=1)
        widths = np.array(numbered([bridge.width_ft for bridge in batches.bridges]))
        by_width = np.full((widths.max() + 1, *self.outlooks), np.finfo(float).max)
        np.minimum.at(by_width, widths[layouts], by_layout[layouts])
        self._least_on_width = by_width[widths]

        alike = [layouts[places] for places in batches.by_kin(layouts)]
        queue = [(self._promise(own, by_layout[own]).min(), index) for index, own in enumerate(alike)]
        heapq.heapify(queue)
        branches: dict[int, _Branch] = {}
        found: list[_Passing[Result]] = []
        most_share = self.effort.share_spent + share_of_the_rest * (1 - self.effort.share_spent)
        while queue:
            _, index = heapq.heappop(queue)
            branch = branches.pop(index, None) or self._branch(lines, alike[index])
            self._put_in_order(branch)
            if len(branch.rows):
                found += self._take_turn(lines, branch)
                self._put_in_order(branch)
            if len(branch.rows):
                branches[index] = branch
                heapq.heappush(queue, (self._promise(branch.rows[:1, 0], branch.lower_bounds.measures[:1])[0], index))
            self.progress(min(self.effort.share_spent, 1.0))
            if self.effort.share_spent >= most_share:
                break

        for _, index in queue:
            if index in branches:
                self.cut_short |= bool(self.bounds.running(branches[index].lower_bounds).any())
            else:
                self.cut_short |= bool((lightest_lb[alike[index]] <= self._most_beams_lb(alike[index])).any())
        if not lines.is_whole:
            self.cut_short = True
        return self._in_the_running(found)

    def run(self, with_simpler: bool) -> Shortlist[Result]:
        """One beam a line comes first: it is quick, and bounds the rest."""
        bridges = self.batches.bridges
        layouts = np.flatnonzero(np.isfinite(self.unbraced[:, 0, 0]))
        if not len(layouts):
            return Shortlist([], False)
        if not max(self.batches.groups):
            return Shortlist(self._among(self.stock.plain_lines(), layouts, 1.0), self.cut_short)
        usual_bracing = layouts[[bridges[layout].rules is bridges[0].rules for layout in layouts]]
        simpler = self._among(
            self.stock.plain_lines(), layouts if with_simpler else usual_bracing, _SHARE_FOR_ONE_BEAM_A_LINE
        )
        # The second pass tries all of those again, so only it can leave out a design of least cost.
        self.cut_short = False
        by_span = self._among(self.stock.every_line(), layouts, 1.0)
        return Shortlist(simpler + by_span if with_simpler or self.cut_short else by_span, self.cut_short)


def shortlist(
    layouts: list[Bridge],
    usual: list[Design],
    shapes: Shapes,
    max_depth_in: float | None,
    measure: Measure,
    describe: Callable[[Design], Result],
    varied: bool = False,
    progress: Callable[[float], None] = lambda share: None,
) -> Shortlist[Result]:
    """`layouts` share their spans, and each width is a problem of its own, which the `usual` designs bound.

    A `varied` list also has the best of each girder count, and the best with one beam a line. `progress` is told the
    share of the allowed work that is done.
    """
    search = Search(max_depth_in=max_depth_in)
    beams = beams_for(layouts[0], shapes, search)
    beams = take_rows(beams, within_depth(layouts[0], beams, search))
    if not len(beams):
        return Shortlist([], False)
    pools = np.array(numbered([(bridge.width_ft, bridge.girders if varied else None) for bridge in layouts]))
    effort = Effort(MOST_FOR_A_WIDTH * len({bridge.width_ft for bridge in layouts}))
    return _Search(Batches(layouts, beams, effort), pools, measure, usual, describe, progress).run(varied)
