"""The designs that could be cheapest: a branch and bound over layouts and the beam of each span and line.

The search runs before prices are known, so it keeps every design that is nearly cheapest under any price scenario;
`cutoffs` says how near. Each step costs more than the one before, and sees only what is still in the running:

1. Each girder line is screened alone, and the survivors are paired into designs (`lines`).
2. Each design gets a lower bound on its cost (`lower_bounds`), which choosing its real diaphragms then raises.
3. The designs with the lowest bounds are checked in full. Each one that passes lowers the cutoffs for the rest.

Layouts with the same bracing form a branch, and the most promising branch always takes the next turn. The search ends
when no untried design is in the running, or at the limit on work (`effort`), and then it says that it was cut short.
Every design returned has passed every check. That the cheapest is among them rests on the margins, and is not proved.
"""

import heapq
from collections.abc import Callable
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from spanbook.base.arrays import Array, take_rows
from spanbook.design.bases.basis import Evaluation
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.records import PASSING_RATIO
from spanbook.design.search.candidates import Search, beams_for, within_depth
from spanbook.design.search.least_cost.batches import Batches, first_of_each, numbered
from spanbook.design.search.least_cost.branch import Branch, relative_cost
from spanbook.design.search.least_cost.candidate_beams import CandidateBeams
from spanbook.design.search.least_cost.cutoffs import Cutoffs, DesignCosts
from spanbook.design.search.least_cost.effort import MOST_FOR_A_WIDTH, Effort, most_checked_at_once
from spanbook.design.search.least_cost.equivalent_cost import (
    EquivalentCost,
    Quantities,
    bracing_cost_lb,
    checked_costs,
    in_every_scenario,
)
from spanbook.design.search.least_cost.lines import Lines, Pairs
from spanbook.design.search.least_cost.lower_bounds import LowerBounds
from spanbook.design.search.selection import Design, evaluate
from spanbook.sections.shapes import Shapes

_WORTH_A_BATCH = 60  # so many more candidates take less work than one more batch
_SHARE_FOR_ONE_BEAM_A_LINE = 0.5  # of the work, where a beam for each span is tried next

Result = TypeVar("Result")  # what the caller keeps of a design; the design itself holds its whole batch in memory


class Shortlist(NamedTuple, Generic[Result]):
    """The designs that a search kept."""

    found: list[Result]
    cut_short: bool  # whether the limit on work left some designs untried that could have been kept


class _Passing(NamedTuple, Generic[Result]):
    """A design that has passed every check."""

    result: Result
    layout: int
    lines: tuple[int, int]  # exterior and interior
    costs: DesignCosts  # with one row


def _cheapest_first(design: _Passing[Result]) -> tuple[float, int, tuple[int, int]]:
    """A sort key: the cost summed over the scenarios, with ties in an order that is the same on every machine."""
    return design.costs.cost_lb.sum().round(3), design.layout, design.lines


class _Search(Generic[Result]):
    """One search. Its `cutoffs` fall as designs pass, and its `effort` is spent."""

    def __init__(
        self,
        batches: Batches,
        width_group_of_layout: Array,
        cost_of: EquivalentCost,
        usual: list[Design],
        describe: Callable[[Design], Result],
        progress: Callable[[float], None],
    ) -> None:
        self.batches = batches
        self.effort = batches.effort
        self.width_group_of_layout = width_group_of_layout
        self.cost_of = cost_of
        self.describe = describe
        self.progress = progress
        self.price_scenarios = cost_of(Quantities()).shape  # how many for the steel, and how many for the deck
        self.candidate_beams = CandidateBeams(batches)
        self.lower_bounds = LowerBounds(self.candidate_beams, cost_of)
        self.cutoffs = self._first_cutoffs(usual)

    def _first_cutoffs(self, usual: list[Design]) -> Cutoffs:
        """The cutoffs that the usual designs of each deck width set for every width group of that width."""
        costs = {}
        for design in usual:
            if design.evaluation not in costs:
                costs[design.evaluation] = checked_costs(design.evaluation, self.cost_of)
                self.effort.charge_checking(design.bridge, len(design.evaluation.girders))
        beams_lb = np.array([costs[design.evaluation].beams_lb[design.row] for design in usual])
        cost_lb = np.array([costs[design.evaluation].cost_lb[design.row] for design in usual])
        cost_lb = cost_lb.reshape(-1, *self.price_scenarios)  # even with no usual design
        widths_ft = np.array([design.bridge.width_ft for design in usual])
        by_width_group = []
        for layout in first_of_each(self.width_group_of_layout):
            has_width = widths_ft == self.batches.bridges[layout].width_ft
            by_width_group.append((beams_lb[has_width], cost_lb[has_width]))
        return Cutoffs.from_usual(by_width_group, self.candidate_beams.series_count)

    def _most_beams_lb(self, layouts: Array) -> Array:
        """By layout and series: the most that a design's beams may weigh and stay in the running."""
        besides_beams_lb = self.lower_bounds.besides_beams_lb[layouts]
        return self.cutoffs.most_beams_lb(self.width_group_of_layout[layouts], besides_beams_lb)

    def _evaluate(self, lines: Lines, designs: Pairs) -> Evaluation:
        exterior = lines.beams[designs.exterior]
        interior = lines.beams[designs.interior]
        return evaluate(self.batches.girders(designs.layout, exterior, interior))

    def _new_branch(self, lines: Lines, layouts: Array, least_on_width_lb: Array) -> Branch:
        """Pairs the lines on some layouts with the same bracing, and finds the least that each pair could cost."""
        designs = lines.pairs(layouts, self._most_beams_lb(layouts))
        layout, exterior, interior = designs
        deck = self.batches.deck_of_layout[layout]
        beams_lb = lines.beams_lb(deck, lines.weight_lb[exterior], lines.weight_lb[interior])
        bracing_lb = self.lower_bounds.bracing_lb(layout, lines.deepest_beam[exterior])
        cost_lb = self.lower_bounds.besides_bracing_lb(layout, beams_lb) + bracing_lb
        lower_bounds = DesignCosts(self.width_group_of_layout[layout], lines.series[exterior], beams_lb, cost_lb)
        return Branch(designs, lower_bounds, np.zeros(len(layout), dtype=bool), least_on_width_lb)

    def _choose_diaphragms(self, lines: Lines, branch: Branch, count: int, largest: Bridge) -> None:
        """Makes a branch's next `count` designs ready to check, by putting their real diaphragms in their bounds.

        That is quicker than checking, and often puts a design out of the running.
        """
        rows = np.flatnonzero(~branch.ready_to_check)[:count]
        branch.ready_to_check[rows] = True
        if len(rows) <= _WORTH_A_BATCH:
            return  # checking so few will choose their diaphragms for less work
        self.effort.charge_diaphragms(largest, len(rows))
        designs = branch.designs.take(rows)
        besides_bracing_lb = self.lower_bounds.besides_bracing_lb(designs.layout, branch.lower_bounds.beams_lb[rows])
        bracing_lb = bracing_cost_lb(self._evaluate(lines, designs), self.cost_of)
        branch.lower_bounds.cost_lb[rows] = besides_bracing_lb + bracing_lb
        branch.prune_and_sort(self.cutoffs)

    def _next_to_check(self, branch: Branch, count: int) -> Array:
        """The rows of up to `count` designs that are ready to check.

        The leaders are those that would stay in the running even if every ready design passed at its lower bound. The
        rest wait, unless they are few. The margin for leading doubles with each turn, so none waits for ever.
        """
        rows = np.flatnonzero(branch.ready_to_check)
        ready = branch.lower_bounds.take(rows)
        is_leading = self.cutoffs.lowered_by(ready, margin_factor=2.0**branch.turns).in_the_running(ready)
        if is_leading.any() and np.count_nonzero(~is_leading) > _WORTH_A_BATCH:
            rows = rows[is_leading]
        return rows[:count]

    def _check(self, lines: Lines, designs: Pairs, lower_bounds: DesignCosts) -> list[_Passing[Result]]:
        """Checks some designs in full and lowers the cutoffs. Returns those that pass and are in the running."""
        evaluation = self._evaluate(lines, designs)
        has_diaphragms = ~np.isnan(bracing_cost_lb(evaluation, self.cost_of)[:, 0, 0])
        rows = np.flatnonzero((evaluation.ratio <= PASSING_RATIO) & has_diaphragms)
        costs = lower_bounds._replace(cost_lb=checked_costs(evaluation, self.cost_of).cost_lb)
        self.cutoffs = self.cutoffs.lowered_by(costs.take(rows))
        rows = rows[self.cutoffs.in_the_running(costs.take(rows))]
        return [
            _Passing(
                result=self.describe(Design(evaluation, row)),
                layout=int(designs.layout[row]),
                lines=(int(designs.exterior[row]), int(designs.interior[row])),
                costs=costs.take(np.array([row])),
            )
            for row in rows.tolist()
        ]

    def _take_turn(self, lines: Lines, branch: Branch) -> list[_Passing[Result]]:
        """Checks one batch of a branch's most promising designs, and returns those that pass."""
        bridges = [self.batches.bridges[layout] for layout in np.unique(branch.designs.layout).tolist()]
        largest = max(bridges, key=lambda bridge: bridge.girders)
        batch_size = min(_WORTH_A_BATCH * len(bridges) * 2**branch.turns, most_checked_at_once(largest))
        branch.turns += 1
        self._choose_diaphragms(lines, branch, 2 * batch_size, largest)
        rows = self._next_to_check(branch, batch_size)
        if not len(rows):
            return []
        self.effort.charge_checking(largest, len(rows))
        passing = self._check(lines, branch.designs.take(rows), branch.lower_bounds.take(rows))
        branch.remove(rows)
        return passing

    def _worth_keeping(self, passing: list[_Passing[Result]]) -> list[Result]:
        """The designs that are still in the running. Of two with the same beams, one that is never cheaper goes."""
        running = [design for design in passing if self.cutoffs.in_the_running(design.costs)[0]]
        kept_by_beams: dict[object, list[_Passing[Result]]] = {}
        for design in sorted(running, key=_cheapest_first):
            girders = self.batches.bridges[design.layout].girders
            rivals = kept_by_beams.setdefault((self.width_group_of_layout[design.layout], girders, design.lines), [])
            if not any((rival.costs.cost_lb <= design.costs.cost_lb + 1e-3).all() for rival in rivals):
                rivals.append(design)
        return [design.result for designs in kept_by_beams.values() for design in designs]

    def _screened_lines(self, beams: Array, layouts: Array) -> Lines:
        """Some lines, screened on each deck that has one of `layouts`, as far as they could be in the running there."""
        most_on_deck_lb = np.full((self.batches.deck_count, self.candidate_beams.series_count), -np.inf)
        np.maximum.at(most_on_deck_lb, self.batches.deck_of_layout[layouts], self._most_beams_lb(layouts))
        return Lines(self.candidate_beams, beams, most_on_deck_lb)

    def _least_on_width_lb(self, least_on_layout_lb: Array, layouts: Array) -> Array:
        """For every layout, the least of these costs among those of `layouts` that have its deck width."""
        width_of_layout = np.array(numbered([bridge.width_ft for bridge in self.batches.bridges]))
        by_width_lb = np.full((width_of_layout.max() + 1, *self.price_scenarios), np.finfo(float).max)
        np.minimum.at(by_width_lb, width_of_layout[layouts], least_on_layout_lb[layouts])
        return by_width_lb[width_of_layout]

    def _search_among(self, beams: Array, layouts: Array, share_of_work_left: float) -> Shortlist[Result]:
        """Searches the designs with some lines of `beams` on some layouts, using up to a share of the work left."""
        lines = self._screened_lines(beams, layouts)
        lightest_beams_lb = lines.lightest_beams_lb()[self.batches.deck_of_layout]  # by layout and series
        least_on_layout_lb = (self.lower_bounds.besides_beams_lb + in_every_scenario(lightest_beams_lb)).min(axis=1)
        least_on_width_lb = self._least_on_width_lb(least_on_layout_lb, layouts)

        # The queue holds each branch's least relative cost and its number. Its lines are paired at its first turn.
        layouts_of_branch = [layouts[rows] for rows in self.batches.with_same_bracing(layouts)]
        queue = [
            (relative_cost(least_on_layout_lb[same_bracing], least_on_width_lb[same_bracing]).min(), number)
            for number, same_bracing in enumerate(layouts_of_branch)
        ]
        heapq.heapify(queue)
        started: dict[int, Branch] = {}
        passing: list[_Passing[Result]] = []
        stop_at_share = self.effort.share_spent + share_of_work_left * (1 - self.effort.share_spent)
        while queue:
            _, number = heapq.heappop(queue)
            if number not in started:
                started[number] = self._new_branch(lines, layouts_of_branch[number], least_on_width_lb)
            branch = started[number]
            branch.prune_and_sort(self.cutoffs)
            if len(branch):
                passing += self._take_turn(lines, branch)
                branch.prune_and_sort(self.cutoffs)
            if len(branch):
                heapq.heappush(queue, (branch.relative_costs(slice(1))[0], number))
            self.progress(min(self.effort.share_spent, 1.0))
            if self.effort.share_spent >= stop_at_share:
                break

        def has_designs_in_the_running(number: int) -> bool:
            if number in started:
                return bool(self.cutoffs.in_the_running(started[number].lower_bounds).any())
            same_bracing = layouts_of_branch[number]
            return bool((lightest_beams_lb[same_bracing] <= self._most_beams_lb(same_bracing)).any())

        cut_short = lines.cut_short or any(has_designs_in_the_running(number) for _, number in queue)
        return Shortlist(self._worth_keeping(passing), cut_short)

    def run(self, keep_one_beam_a_line: bool) -> Shortlist[Result]:
        """Searches lines of one beam first, which is quick and lowers the cutoffs; then lines with a beam by span."""
        bridges = self.batches.bridges
        has_a_beam = np.isfinite(self.lower_bounds.deck_and_details_lb[:, 0, 0])
        layouts = np.flatnonzero(has_a_beam)
        if not len(layouts):
            return Shortlist([], False)
        lines_of_one_beam = self.candidate_beams.lines_of_one_beam()
        if self.batches.span_group_count == 1:
            return self._search_among(lines_of_one_beam, layouts, 1.0)

        first_layouts = layouts
        if not keep_one_beam_a_line:  # then the usual diaphragm spacing is enough to lower the cutoffs
            first_layouts = layouts[[bridges[layout].rules is bridges[0].rules for layout in layouts]]
        one_beam_a_line = self._search_among(lines_of_one_beam, first_layouts, _SHARE_FOR_ONE_BEAM_A_LINE)
        # The second pass tries all of those again, so only it can leave out a design of least cost.
        by_span = self._search_among(self.candidate_beams.every_line(), layouts, 1.0)
        if keep_one_beam_a_line or by_span.cut_short:
            return Shortlist(one_beam_a_line.found + by_span.found, by_span.cut_short)
        return by_span


def shortlist(
    layouts: list[Bridge],
    usual: list[Design],
    shapes: Shapes,
    max_depth_in: float | None,
    cost_of: EquivalentCost,
    describe: Callable[[Design], Result],
    varied: bool = False,
    progress: Callable[[float], None] = lambda share: None,
) -> Shortlist[Result]:
    """The designs that could be cheapest on each deck width, each as `describe` gives it.

    `layouts` share their spans, and the `usual` designs of each width are the ones to beat. A `varied` list also has
    the best of each girder count, and the best with one beam a line. `progress` is told the share of the allowed work
    that is done. A design can be listed twice if the list is `varied` or was cut short.
    """
    search = Search(max_depth_in=max_depth_in)
    beams = beams_for(layouts[0], shapes, search)
    beams = take_rows(beams, within_depth(layouts[0], beams, search))
    if not len(beams):
        return Shortlist([], False)
    if varied:
        width_groups = numbered([(bridge.width_ft, bridge.girders) for bridge in layouts])
    else:
        width_groups = numbered([bridge.width_ft for bridge in layouts])
    effort = Effort(MOST_FOR_A_WIDTH * len({bridge.width_ft for bridge in layouts}))
    batches = Batches(layouts, beams, effort)
    return _Search(batches, np.array(width_groups), cost_of, usual, describe, progress).run(keep_one_beam_a_line=varied)
