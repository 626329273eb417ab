"""Checking candidates in order until enough of them pass.

A queue is an array of rows of a batch of candidates, in the order in which they are wanted: usually lightest first.
Rows are checked a few at a time, then more and more, so the heavy end of a queue is seldom reached. No row is skipped,
so the designs returned are the first of their queue that pass.
"""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from spanbook.base.arrays import Array, item_at
from spanbook.design.bases import basis_named
from spanbook.design.bases.basis import Evaluation
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.girders import Girders
from spanbook.design.model.names import girder_name, named_pieces, step_fraction
from spanbook.design.model.records import PASSING_RATIO
from spanbook.design.search.screens import surviving_rows

_SPARE_CHECKED = 2  # screened candidates checked at first, beyond those wanted
_MOST_CHECKED_AT_ONCE = 256
_FIRST_SCREENED = 2_000


@dataclass(frozen=True, eq=False)
class Design:
    """One candidate of an evaluation. It keeps that whole evaluation in memory."""

    evaluation: Evaluation
    row: int

    @property
    def bridge(self) -> Bridge:
        """The bridge that this candidate was checked on."""
        return self.evaluation.girders.decks.bridge_of(self.row)

    @property
    def name(self) -> str:
        """The girder's name, as `--shape` reads it."""
        return girder_name(self.evaluation.girders, self.row)

    @property
    def weight_plf(self) -> float:
        """The mean weight of the bridge's girders."""
        return item_at(self.evaluation.girders.mean_weight_plf, self.row, 0)

    @property
    def has_pier_pieces(self) -> bool:
        """Whether a second section reaches part of the way into the spans from every pier."""
        girders = self.evaluation.girders
        return any(
            len(named_pieces(girder, self.row)) > 1 and step_fraction(girder, girders.bridge, abutments=False) > 0
            for girder in (girders.exterior, girders.interior)
        )

    @property
    def passes(self) -> bool:
        """Whether the girders pass every check."""
        return bool(self.evaluation.ratio[self.row] <= PASSING_RATIO)

    @property
    def failures(self) -> list[str]:
        """The notes that say a detail needs a design of its own, even if the girders pass."""
        return self.evaluation.failures(self.row)


def evaluate(girders: Girders) -> Evaluation:
    """Every check of the bridge's basis, at every station, for a batch of candidates."""
    return basis_named(girders.bridge.rules.basis).evaluate(girders, None)


def lightest_first(designs: Iterable[Design]) -> list[Design]:
    """Designs in order of weight. Those of equal weight keep their order, whatever the float noise."""
    return sorted(designs, key=lambda design: round(design.weight_plf, 9))


def first_passing_of_each(girders: Girders, queues: list[Array], count: int) -> list[list[Design]]:
    """For each queue of screened rows, the first `count` that pass. The queues share each batch of checks."""
    passing: list[list[Design]] = [[] for _ in queues]
    # Nearly every candidate that has come through the screens passes; but some bases have no screens.
    has_screens = basis_named(girders.bridge.rules.basis).names_checks
    size = count + _SPARE_CHECKED if has_screens else _MOST_CHECKED_AT_ONCE
    start = 0
    while True:
        next_rows = [
            queue[start : start + size] if len(designs) < count else queue[:0]
            for queue, designs in zip(queues, passing, strict=True)
        ]
        lengths = [len(rows) for rows in next_rows]
        if not any(lengths):
            return [designs[:count] for designs in passing]
        evaluation = evaluate(girders.take(np.concatenate(next_rows)))
        queue_of_row = np.repeat(np.arange(len(queues)), lengths)
        for row in np.flatnonzero(evaluation.ratio <= PASSING_RATIO):
            passing[queue_of_row[row]].append(Design(evaluation, int(row)))
        start += size
        size = min(4 * size, _MOST_CHECKED_AT_ONCE)


def first_passing(girders: Girders, count: int) -> list[Design]:
    """The first `count` candidates that pass, in the order of their rows."""
    return first_passing_of_each(girders, [surviving_rows(girders)], count)[0]


def lightest_passing(girders: Girders, count: int, below_plf: float = np.inf) -> list[Design]:
    """The `count` lightest candidates that pass and weigh less than `below_plf`. Heavy ones are seldom screened."""
    weight_plf = girders.mean_weight_plf[:, 0]
    queue = np.argsort(weight_plf, kind="stable")
    queue = queue[weight_plf[queue] < below_plf]
    passing: list[Design] = []
    size = _FIRST_SCREENED
    while len(queue) and len(passing) < count:
        passing += first_passing(girders.take(queue[:size]), count - len(passing))
        queue = queue[size:]
        size *= 2
    return passing
