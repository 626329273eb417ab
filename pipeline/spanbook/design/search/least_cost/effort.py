"""A limit on the work of one search.

Each batch is charged an estimate of its work, from its stations and candidates. Work is counted, never timed, so that
every machine finds the same designs. A search that reaches its limit stops, and says that it was cut short.
"""

from typing import NamedTuple

from spanbook.design.model.bridge import Bridge
from spanbook.design.model.framing import framing_of
from spanbook.design.model.grid import DIVISIONS

# A unit of work is about a millisecond on a modest laptop. `make bench` shows what the limit comes to.
MOST_FOR_A_WIDTH = 5_000
_SHARE_FOR_USUAL_DESIGNS = 0.4
_MOST_STATIONS_AT_ONCE = 60_000  # for all the candidates of a batch, which sets the peak of memory
_GIRDERS_THAT_DOUBLE_MEMORY = 20  # through the results of the pour's grid


class _Work(NamedTuple):
    """What a batch takes however small it is, and what each candidate adds."""

    for_a_batch: float
    for_a_candidate: float


# In these three, a candidate's work is for each hundred stations.
_SCREEN = _Work(3.0, 0.008)
_DIAPHRAGMS = _Work(8.0, 0.04)
_EVERY_CHECK = _Work(25.0, 0.12)
_PAIR_OF_LINES = 0.0002


def _stations(bridge: Bridge) -> int:
    """About how many stations a girder is checked at."""
    plan = framing_of(bridge)
    braces = plan.diaphragms_per_bay("exterior") + plan.diaphragms_per_bay("interior")
    if plan.is_staggered_for_skew:
        braces *= 2  # a diaphragm's two ends stand at different stations
    return DIVISIONS * len(bridge.spans_ft) + braces


def _grid_work(bridge: Bridge) -> _Work:
    """The work of solving the pour's grid. It grows with the square of the unknowns that are solved together."""
    plan = framing_of(bridge)
    diaphragms_by_span = [len(middles) for middles in plan.outer_bays]
    solved_together = [sum(diaphragms_by_span)] if bridge.poured_continuous else diaphragms_by_span
    if plan.is_staggered_for_skew:  # solved girder by girder
        for_a_girder = sum(0.01 + 0.0004 * diaphragms**2 for diaphragms in solved_together)
        return _Work(0.5 * bridge.girders * len(solved_together), bridge.girders * for_a_girder)
    return _Work(0.0, sum(0.00002 * (bridge.girders * diaphragms) ** 2 for diaphragms in solved_together))


def most_checked_at_once(bridge: Bridge) -> int:
    """How many candidates on a bridge like this one may share a batch."""
    memory_factor = 1 + bridge.girders / _GIRDERS_THAT_DOUBLE_MEMORY
    return max(int(_MOST_STATIONS_AT_ONCE / _stations(bridge) / memory_factor), 1)


class Effort:
    """The work that a search has done, against the most that it may do."""

    def __init__(self, most: float) -> None:
        self.most = most
        self.spent = 0.0

    @property
    def share_spent(self) -> float:
        """The work done as a share of the limit. It can pass 1, since a batch is never stopped part way."""
        return self.spent / self.most

    def _charge(self, work: _Work, bridge: Bridge, candidates: int) -> None:
        self.spent += work.for_a_batch + work.for_a_candidate * candidates * _stations(bridge) / 100

    def charge_screening(self, bridge: Bridge, candidates: int) -> None:
        """Counts the work of screening a batch."""
        self._charge(_SCREEN, bridge, candidates)

    def charge_pairing(self, pairs: int) -> None:
        """Counts the work of trying pairs of an exterior and an interior line."""
        self.spent += _PAIR_OF_LINES * pairs

    def charge_diaphragms(self, bridge: Bridge, candidates: int) -> None:
        """Counts the work of choosing a batch's diaphragms, with the pour's grid."""
        self._charge(_DIAPHRAGMS, bridge, candidates)
        grid = _grid_work(bridge)
        self.spent += grid.for_a_batch + grid.for_a_candidate * candidates

    def charge_checking(self, bridge: Bridge, candidates: int) -> None:
        """Counts the work of checking a batch in full, which includes choosing its diaphragms."""
        self.charge_diaphragms(bridge, candidates)
        self._charge(_EVERY_CHECK, bridge, candidates)


def affordable(usual: list[Bridge], candidates: int) -> list[Bridge]:
    """As many of one width's usual bridges as can each have so many candidates checked, evenly spread by girder count.

    That is all of them, unless a very wide deck on a high skew needs a large grid for each.
    """
    effort = Effort(_SHARE_FOR_USUAL_DESIGNS * MOST_FOR_A_WIDTH)
    for bridge in usual:
        effort.charge_checking(bridge, candidates)
    count = max(int(len(usual) / effort.share_spent), 2)
    if count >= len(usual):
        return usual
    return [usual[round(step * (len(usual) - 1) / (count - 1))] for step in range(count)]
