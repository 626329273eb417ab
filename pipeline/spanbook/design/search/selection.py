"""Finding the lightest candidates that pass."""

from dataclasses import dataclass

import numpy as np

from spanbook.base.arrays import Array, item_at
from spanbook.design.bases import basis_named
from spanbook.design.bases.basis import Evaluation
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.girders import Girders
from spanbook.design.model.names import girder_name
from spanbook.design.model.records import PASSING_RATIO
from spanbook.design.search.screens import surviving_rows

_MOST_CHECKED_AT_ONCE = 256
_FIRST_SCREENED = 2_000


@dataclass(frozen=True, eq=False)
class Design:
    """One candidate of an evaluation."""

    evaluation: Evaluation
    row: int

    @property
    def bridge(self) -> Bridge:
        return self.evaluation.girders.decks.bridge_of(self.row)

    @property
    def name(self) -> str:
        return girder_name(self.evaluation.girders, self.row)

    @property
    def weight_plf(self) -> float:
        return item_at(self.evaluation.girders.mean_weight_plf, self.row, 0)

    @property
    def passes(self) -> bool:
        return bool(self.evaluation.ratio[self.row] <= PASSING_RATIO)

    @property
    def failures(self) -> list[str]:
        return self.evaluation.failures(self.row)


def evaluate(girders: Girders) -> Evaluation:
    return basis_named(girders.bridge.rules.basis).evaluate(girders, None)


def first_passing_of_each(girders: Girders, queues: list[Array], count: int) -> list[list[Design]]:
    """Checks each queue of rows in order, in growing batches, until `count` of its rows pass."""
    found: list[list[Design]] = [[] for _ in queues]
    screened = basis_named(girders.bridge.rules.basis).names_checks  # then nearly all of them pass
    start, size = 0, count + 2 if screened else _MOST_CHECKED_AT_ONCE
    while True:
        batches = [queue[start : start + size * (len(own) < count)] for queue, own in zip(queues, found, strict=True)]
        if not any(map(len, batches)):
            return [own[:count] for own in found]
        evaluation = evaluate(girders.take(np.concatenate(batches)))
        owner = np.repeat(np.arange(len(queues)), [len(batch) for batch in batches])
        for row in np.flatnonzero(evaluation.ratio <= PASSING_RATIO):
            found[owner[row]].append(Design(evaluation, int(row)))
        start, size = start + size, min(4 * size, _MOST_CHECKED_AT_ONCE)


def first_passing(girders: Girders, count: int) -> list[Design]:
    return first_passing_of_each(girders, [surviving_rows(girders)], count)[0]


def lightest_passing(girders: Girders, count: int, below_plf: float = np.inf) -> list[Design]:
    """Screens in growing batches, lightest first, so that the heavy candidates are seldom looked at."""
    weight_plf, found = girders.mean_weight_plf[:, 0], list[Design]()
    queue, size = np.argsort(weight_plf, kind="stable")[: (weight_plf < below_plf).sum()], _FIRST_SCREENED
    while len(queue) and len(found) < count:
        found += first_passing(girders.take(queue[:size]), count - len(found))
        queue, size = queue[size:], 2 * size
    return found
