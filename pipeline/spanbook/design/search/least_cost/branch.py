"""A branch of the least-cost search: the untried designs on layouts with the same bracing, most promising first."""

from dataclasses import dataclass

import numpy as np

from spanbook.base.arrays import Array
from spanbook.design.search.least_cost.cutoffs import Cutoffs, DesignCosts
from spanbook.design.search.least_cost.equivalent_cost import PRICE_SCENARIO_AXES
from spanbook.design.search.least_cost.lines import Pairs


def relative_cost(cost_lb: Array, least_on_width_lb: Array) -> Array:
    """Each cost over the least possible on its deck width, in the scenario that suits it best.

    The search takes the lowest first. A ratio lets narrow and wide decks take turns.
    """
    return (cost_lb / least_on_width_lb).min(axis=PRICE_SCENARIO_AXES)


@dataclass
class Branch:
    """Designs that can share a batch. The first three fields have an entry for each design."""

    designs: Pairs
    lower_bounds: DesignCosts
    ready_to_check: Array  # whether its lower bound is as close as it will get before the full check
    least_on_width_lb: Array  # by layout and price scenario: the least lower bound on that layout's deck width
    turns: int = 0  # each turn takes twice as many designs as the last

    def __len__(self) -> int:
        return len(self.ready_to_check)

    def _keep(self, rows: Array) -> None:
        self.designs = self.designs.take(rows)
        self.lower_bounds = self.lower_bounds.take(rows)
        self.ready_to_check = self.ready_to_check[rows]

    def remove(self, rows: Array) -> None:
        """Takes some designs out of the branch."""
        self._keep(np.delete(np.arange(len(self)), rows))

    def relative_costs(self, rows: Array | slice) -> Array:
        """The `relative_cost` of some designs' lower bounds."""
        return relative_cost(self.lower_bounds.cost_lb[rows], self.least_on_width_lb[self.designs.layout[rows]])

    def prune_and_sort(self, cutoffs: Cutoffs) -> None:
        """Drops the designs that are out of the running, and puts the most promising first."""
        running = np.flatnonzero(cutoffs.in_the_running(self.lower_bounds))
        self._keep(running[np.argsort(self.relative_costs(running), kind="stable")])
