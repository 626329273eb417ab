"""How much a design may measure and stay in the running. Designs compete within a pool."""

from typing import NamedTuple

import numpy as np

from spanbook.base.arrays import Array

# How near, as fractions of the beams' weight. The first is of the least of all, and covers mill prices that differ by
# depth. The second is of the least of one depth, and covers a small-order premium.
SLACK, SLACK_IN_A_SERIES = 0.03, 0.0125


class Entries(NamedTuple):
    """By candidate. `measures` may be only the least that they could be."""

    pool: Array
    series: Array
    beams_lb: Array
    measures: Array

    def take(self, rows: Array) -> "Entries":
        return Entries(*(column[rows] for column in self))


class Bounds(NamedTuple):
    usual_steel: Array  # the least of any usual design, by pool and outlook
    most: Array  # by pool, series and outlook

    @classmethod
    def from_usual(cls, usual: list[tuple[Array, Array]], series: int) -> "Bounds":
        """From each pool's usual designs, as their beams' weights and their measures.

        Any of them whose steel could be the cheapest could be the one to beat.
        """
        steel, most = [], []
        for beams_lb, measures in usual:
            slack_lb, least = SLACK * beams_lb.min(initial=np.inf), measures[..., :1].min(axis=0, initial=np.inf)
            steel.append(least)
            most.append(np.where(measures[..., :1] <= least + slack_lb, measures, 0).max(axis=0, initial=0) + slack_lb)
        return cls(np.array(steel), np.repeat(np.array(most)[:, None], series, axis=1))

    def _no_loss(self, rows: Entries, slack: float) -> Array:
        """A design whose steel costs more than the usual one's is never chosen, whatever it saves on the deck."""
        return rows.measures[..., :1] <= self.usual_steel[rows.pool] + slack * rows.beams_lb[:, None, None]

    def running(self, rows: Entries) -> Array:
        near = rows.measures <= self.most[rows.pool, rows.series]
        return np.asarray((near & self._no_loss(rows, SLACK)).any(axis=(1, 2)))

    def lowered(self, passing: Entries, times: float = 1.0) -> "Bounds":
        """Once these are known to pass; with so many `times` the slack."""
        most, of_all = self.most.copy(), np.full_like(self.most[:, 0], np.inf)
        sure = np.where(self._no_loss(passing, -SLACK_IN_A_SERIES), passing.measures, np.inf)
        slack_lb = times * passing.beams_lb[:, None, None]
        np.minimum.at(most, (passing.pool, passing.series), sure + SLACK_IN_A_SERIES * slack_lb)
        np.minimum.at(of_all, passing.pool, sure + SLACK * slack_lb)
        return Bounds(self.usual_steel, np.minimum(most, of_all[:, None]))

    def most_beams_lb(self, pools: Array, others: Array) -> Array:
        """By layout and series, from what each needs besides beams."""
        no_loss_lb = (self.usual_steel[pools, None] - others[..., :1]) / (1 - SLACK)
        return np.minimum(self.most[pools] - others, no_loss_lb).max(axis=(2, 3))
