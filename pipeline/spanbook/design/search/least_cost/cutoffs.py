"""How much a design may cost and stay in the running.

A design is in the running if, under any one price scenario, it meets two cutoffs of its width group:

1. Its cost is within a margin of the cheapest passing design so far: 3% of that design's weight of beams, or 1.25% if
   that design is of its own series. The margins cover prices that the scenarios leave out. A passing design counts here
   only if its steel costs less than the cheapest usual design's, by 1.25% of its beams.
2. Its steel alone costs no more than that of the cheapest usual design, within 3% of its own beams. Pricing never picks
   a design whose steel costs more than the usual one's, whatever it saves on the deck.

The usual designs, which have the owner's usual framing and one beam throughout, set the first cutoffs. These only fall.
"""

from typing import NamedTuple

import numpy as np

from spanbook.base.arrays import Array
from spanbook.design.search.least_cost.equivalent_cost import PRICE_SCENARIO_AXES, in_every_scenario, steel_alone

# Fractions of the beams' weight.
MARGIN = 0.03  # covers mill prices that differ by depth
MARGIN_IN_A_SERIES = 0.0125  # covers a small-order premium


class DesignCosts(NamedTuple):
    """What the cutoffs need to know of some designs, with a row for each."""

    width_group: Array
    series: Array
    beams_lb: Array
    cost_lb: Array  # by price scenario; until a design is checked, only a lower bound

    def take(self, rows: Array) -> "DesignCosts":
        """Some of the designs."""
        return DesignCosts(self.width_group[rows], self.series[rows], self.beams_lb[rows], self.cost_lb[rows])


class Cutoffs(NamedTuple):
    """The two limits on a design's cost."""

    usual_steel_lb: Array  # the least cost of any usual design's steel, by width group and price scenario
    most_cost_lb: Array  # by width group, series and price scenario

    @classmethod
    def from_usual(cls, usual: list[tuple[Array, Array]], series_count: int) -> "Cutoffs":
        """The first cutoffs, from the beams' weights and the costs of each width group's usual designs.

        Real prices will decide which usual design is the one to beat. It could be any whose steel is within the margin
        of the cheapest steel, so the cutoff is set by the one of those that costs most in all.
        """
        usual_steel_lb = []
        most_cost_lb = []
        for beams_lb, cost_lb in usual:
            margin_lb = MARGIN * beams_lb.min(initial=np.inf)
            least_steel_lb = steel_alone(cost_lb).min(axis=0, initial=np.inf)
            could_be_cheapest = steel_alone(cost_lb) <= least_steel_lb + margin_lb
            usual_steel_lb.append(least_steel_lb)
            most_cost_lb.append(np.where(could_be_cheapest, cost_lb, 0).max(axis=0, initial=0) + margin_lb)
        return cls(np.array(usual_steel_lb), np.repeat(np.array(most_cost_lb)[:, None], series_count, axis=1))

    def _steel_within(self, designs: DesignCosts, margin: float) -> Array:
        """By design and scenario: whether its steel costs no more than the usual, plus a fraction of its beams."""
        most_lb = self.usual_steel_lb[designs.width_group] + margin * in_every_scenario(designs.beams_lb)
        return np.asarray(steel_alone(designs.cost_lb) <= most_lb)

    def in_the_running(self, designs: DesignCosts) -> Array:
        """Whether each design meets both cutoffs under some scenario."""
        cheap_enough = designs.cost_lb <= self.most_cost_lb[designs.width_group, designs.series]
        return np.asarray((cheap_enough & self._steel_within(designs, MARGIN)).any(axis=PRICE_SCENARIO_AXES))

    def lowered_by(self, passing: DesignCosts, margin_factor: float = 1.0) -> "Cutoffs":
        """The cutoffs once some designs are known to pass. `margin_factor` widens the margins that they leave."""
        # Only a design that pricing would surely accept can put others out: its steel must be clearly the cheaper.
        surely_accepted = self._steel_within(passing, -MARGIN_IN_A_SERIES)
        to_beat_lb = np.where(surely_accepted, passing.cost_lb, np.inf)
        beams_lb = margin_factor * in_every_scenario(passing.beams_lb)

        in_its_series_lb = self.most_cost_lb.copy()
        np.minimum.at(
            in_its_series_lb, (passing.width_group, passing.series), to_beat_lb + MARGIN_IN_A_SERIES * beams_lb
        )
        in_any_series_lb = np.full_like(self.most_cost_lb[:, 0], np.inf)
        np.minimum.at(in_any_series_lb, passing.width_group, to_beat_lb + MARGIN * beams_lb)
        return Cutoffs(self.usual_steel_lb, np.minimum(in_its_series_lb, in_any_series_lb[:, None]))

    def most_beams_lb(self, width_groups: Array, besides_beams_lb: Array) -> Array:
        """By layout and series: the most that a design's beams may weigh, given the least that all else can cost."""
        by_cost_lb = self.most_cost_lb[width_groups] - besides_beams_lb
        by_steel_lb = (self.usual_steel_lb[width_groups, None] - steel_alone(besides_beams_lb)) / (1 - MARGIN)
        return np.minimum(by_cost_lb, by_steel_lb).max(axis=PRICE_SCENARIO_AXES)
