"""A limit on the work of one search. Work is counted, never timed, so that every machine finds the same designs."""

from spanbook.design.model.bridge import Bridge
from spanbook.design.model.framing import framing_of
from spanbook.design.model.grid import DIVISIONS

# A unit of work is about a millisecond on a modest laptop. `make bench` shows what the limit comes to.
MOST_FOR_A_WIDTH = 5_000
_SHARE_FOR_USUAL_DESIGNS = 0.4

# What a batch takes however small it is; then what each candidate adds, for each hundred stations.
_SCREEN = 3.0, 0.008
_DIAPHRAGMS = 8.0, 0.04
_EVERY_CHECK = 25.0, 0.12
_PAIR_OF_LINES = 0.0002
_MOST_STATIONS_AT_ONCE = 60_000  # for all the candidates of a batch, which sets the peak of memory


def _stations(bridge: Bridge) -> int:
    """About how many stations a girder is checked at."""
    plan = framing_of(bridge)
    braces = plan.diaphragms_per_bay("exterior") + plan.diaphragms_per_bay("interior")
    return DIVISIONS * len(bridge.spans_ft) + braces * (2 if plan.is_staggered_for_skew else 1)


def _grid_work(bridge: Bridge) -> tuple[float, float]:
    """What the pour's grid adds to a batch, and to each candidate."""
    plan = framing_of(bridge)
    in_each_span = [len(middles) for middles in plan.outer_bays]
    solved_together = [sum(in_each_span)] if bridge.poured_continuous else in_each_span
    if plan.is_staggered_for_skew:
        for_a_batch = 0.5 * bridge.girders * len(solved_together)
        return for_a_batch, bridge.girders * sum(0.01 + 0.0004 * count**2 for count in solved_together)
    return 0.0, sum(0.00002 * (bridge.girders * count) ** 2 for count in solved_together)


def most_checked_at_once(bridge: Bridge) -> int:
    """How many candidates like this one may share a batch. A grid's results grow with its girders."""
    return max(int(_MOST_STATIONS_AT_ONCE / _stations(bridge) / (1 + bridge.girders / 20)), 1)


class Effort:
    """The work that a search has done, against the most that it may do."""

    def __init__(self, most: float) -> None:
        self.most = most
        self.spent = 0.0

    @property
    def share_spent(self) -> float:
        return self.spent / self.most

    def _add(self, work: tuple[float, float], bridge: Bridge, candidates: int) -> None:
        for_a_batch, for_each = work
        self.spent += for_a_batch + for_each * candidates * _stations(bridge) / 100

    def screened(self, bridge: Bridge, candidates: int) -> None:
        self._add(_SCREEN, bridge, candidates)

    def paired(self, pairs: int) -> None:
        self.spent += _PAIR_OF_LINES * pairs

    def chose_diaphragms(self, bridge: Bridge, candidates: int) -> None:
        self._add(_DIAPHRAGMS, bridge, candidates)
        for_a_batch, for_each = _grid_work(bridge)
        self.spent += for_a_batch + for_each * candidates

    def checked(self, bridge: Bridge, candidates: int) -> None:
        self.chose_diaphragms(bridge, candidates)
        self._add(_EVERY_CHECK, bridge, candidates)


def affordable(usual: list[Bridge], candidates: int) -> list[Bridge]:
    """Evenly spread girder counts of one width, as many as can have so many candidates checked.

    That is all of them, unless a very wide deck on a high skew needs a large grid for each.
    """
    effort = Effort(_SHARE_FOR_USUAL_DESIGNS * MOST_FOR_A_WIDTH)
    for bridge in usual:
        effort.checked(bridge, candidates)
    count = max(int(len(usual) / effort.share_spent), 2)
    if count >= len(usual):
        return usual
    return [usual[round(step * (len(usual) - 1) / (count - 1))] for step in range(count)]
