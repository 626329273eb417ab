"""The true lightest welded girder among a list of plate sizes.

Every combination has a lower bound on its weight: its area, less the most that a flange transition could
save. Combinations are taken in rising bands of that bound and screened with a few of the real checks; the
survivors are checked in full, lightest first. The search ends when the bound passes the best weight found,
so nothing lighter is ever skipped. Decks and depth targets are searched side by side, to share each batch.
A search that grows long first finds the least flanges that each web could do with, and then skips all smaller ones.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import product

import numpy as np

from spanbook.base import limits
from spanbook.base.arrays import Array, take_rows
from spanbook.base.errors import InputError
from spanbook.design.model.assumptions import PlateSizes
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.decks import Decks
from spanbook.design.model.girders import Girder, Girders
from spanbook.design.search.bounds import as_light_as, can_bound, fails_in_service, yields_in_the_pour
from spanbook.design.search.screens import TRANSITION_SCREEN, surviving_rows, web_screen
from spanbook.design.search.selection import Design, first_passing_of_each
from spanbook.sections.steel import STEEL_PLF_PER_IN2, Plate, Steel, welded

_FIRST_BAND = 2_000
_FIRST_QUEUE = 100
_WIDEST_BAND = 50_000
_LONG_SEARCH = 8_000  # combinations
_RISES = 1.015 ** np.arange(1, 33)


@lru_cache(maxsize=8)
def _flange_pairs(sizes: PlateSizes, transition_at: float, least_saving_in2: float) -> tuple[Array, Array]:
    """Rows of (top width, thickness, bottom width, thickness), in rising order of their least mean area."""
    one = np.array([(width, thick) for width in sizes.flange_widths_in for thick in sizes.flange_thicknesses_in])
    if sizes.equal_flanges:
        pairs = np.hstack([one, one])
    else:
        pairs = np.hstack([np.repeat(one, len(one), axis=0), np.tile(one, (len(one), 1))])
    saving = 2 * transition_at * pairs[:, 2] * (pairs[:, 3] - min(sizes.flange_thicknesses_in))
    bound = pairs[:, 0] * pairs[:, 1] + pairs[:, 2] * pairs[:, 3] - saving * (saving >= least_saving_in2 - 1e-9)
    order = np.argsort(bound, kind="stable")
    return pairs[order], bound[order]


def _web_depth_for(bridge: Bridge, sizes: PlateSizes, span_to_depth: float) -> float:
    """The depth that a target calls for with the thinnest flanges, rounded up to a listed one."""
    deck = bridge.assumptions.deck
    flanges_in = min(sizes.flange_thicknesses_in) * (1 if deck.haunch_from == "web" else 2)
    wanted_in = 12 * max(bridge.spans_ft) / span_to_depth - bridge.slab_in - deck.haunch_in - flanges_in
    return min((depth for depth in sizes.web_depths_in if depth >= wanted_in - 1e-9), default=max(sizes.web_depths_in))


@dataclass(eq=False)
class _Goal:
    """The search for one deck and depth target. Each web has tried the flange pairs before its entry in `tried`."""

    search: "PlateSearch"
    webs: Array
    tried: Array
    bound_in2: float
    best_plf: float
    band: int = _FIRST_BAND
    least_thickness_in: Array | None = None  # by flange, top then bottom; by web; and by flange width
    waiting: tuple[Array, Array] | None = None  # webs and flanges that have come through the screens
    found: list[Design] = field(default_factory=list)

    def take(self, designs: list[Design], count: int) -> None:
        self.found = sorted(self.found + designs, key=lambda design: round(design.weight_plf, 9))[:count]
        if len(self.found) == count:
            self.best_plf = self.found[-1].weight_plf


class PlateSearch:
    def __init__(
        self, bridge: Bridge, sizes: PlateSizes, bottom_fy_ksi: float, stiffened: bool, max_depth_in: float | None
    ) -> None:
        self.bridge, self.sizes, self.bottom_fy_ksi, self.stiffened = bridge, sizes, bottom_fy_ksi, stiffened
        self.max_depth_in = max_depth_in or np.inf
        self.depths_in = list(sizes.web_depths_in)
        if sizes.overall_depth_in:
            self.depths_in = [sizes.overall_depth_in - 2 * max(sizes.flange_thicknesses_in)]  # the least it can be
            if self.depths_in[0] <= 0:
                raise InputError("plates.overall_depth_in: two of the thickest flanges leave no web; deepen it")
        flanges = len(sizes.flange_widths_in) * len(sizes.flange_thicknesses_in)
        pairs = flanges if sizes.equal_flanges else flanges**2
        webs = len(self.depths_in) * len(sizes.web_thicknesses_in)
        if pairs > limits.MAX_FLANGE_PAIRS or pairs * webs > limits.MAX_PLATE_GIRDERS:
            raise InputError(
                f"plates: the sizes give more than the limit of {limits.MAX_PLATE_GIRDERS:,} girders or "
                f"{limits.MAX_FLANGE_PAIRS:,} pairs of flanges; narrow the ranges or widen the steps"
            )
        # Over a pier the bottom flange is at its busiest, so only a simple span steps it down.
        self.transition_at = 0.0 if bridge.has_piers or sizes.equal_flanges else sizes.transition_at
        self.least_saving_in2 = sizes.transition_saves_lb / (STEEL_PLF_PER_IN2 * bridge.length_ft)
        self.pairs, self.pair_bound_in2 = _flange_pairs(sizes, self.transition_at, self.least_saving_in2)

    def _usable_webs(self) -> Array:
        """Rows of depth and thickness."""
        sizes = self.sizes
        webs = np.array([(depth, thick) for depth in self.depths_in for thick in sizes.web_thicknesses_in])
        webs = webs[webs[:, 0] < self.max_depth_in]
        if sizes.overall_depth_in or not len(webs):
            return webs
        lightest = np.tile([min(sizes.flange_widths_in), min(sizes.flange_thicknesses_in)], (len(webs), 2))
        girders = self.girders(self.steel(webs, lightest))
        return webs[surviving_rows(girders, [web_screen(girders)])]

    def girders(self, girder: Girder | Steel) -> Girders:
        return Girders.of(self.bridge, girder, self.stiffened)

    def steel(self, webs: Array, pairs: Array) -> Steel:
        fy_ksi, (top_width, top_thick, width, thick) = (
            self.bridge.assumptions.steel.fy_ksi,
            pairs.T.copy()[:, :, None],
        )
        depth = self.sizes.overall_depth_in - top_thick - thick if self.sizes.overall_depth_in else webs[:, :1]
        web = Plate(depth.round(9), webs[:, 1:].copy(), fy_ksi)
        return welded(Plate(top_width, top_thick, fy_ksi), web, Plate(width, thick, self.bottom_fy_ksi))

    def sample(self, target: float | None) -> Girders:
        """A few girders from across the sizes, the heaviest among them."""

        def spread(values: Sequence[float], count: int) -> list[float]:
            return sorted({sorted(values)[round(at)] for at in np.linspace(len(values) - 1, 0, count)})

        sizes, found = self.sizes, []
        target_in = self.web_depth_in(target)
        for width, thick in product(spread(sizes.flange_widths_in, 3), spread(sizes.flange_thicknesses_in, 4)):
            room_in = self.max_depth_in - 2 * thick + 1e-9
            depths_in = [depth for depth in ([target_in] if target_in else self.depths_in) if depth <= room_in]
            webs = product(spread(depths_in, 4) if depths_in else [], spread(sizes.web_thicknesses_in, 3))
            found += [(*web, width, thick, width, thick) for web in webs]
        rows = np.array(found).reshape(-1, 6)
        return self.girders(self.steel(rows[:, :2], rows[:, 2:]))

    def web_depth_in(self, target: float | None) -> float | None:
        return _web_depth_for(self.bridge, self.sizes, target) if target and not self.sizes.overall_depth_in else None

    def _with_transitions(self, main: Steel) -> tuple[Girders, Array]:
        """Each section as it is, and with every thinner end flange that saves enough; and the rows they come from."""
        thinner = np.array(self.sizes.flange_thicknesses_in)
        saving = 2 * self.transition_at * main.bottom.width_in * (main.bottom.thickness_in - thinner)
        rows, end = np.nonzero((saving == 0) | ((saving >= self.least_saving_in2 - 1e-9) & (saving > 0)))
        if not self.transition_at or len(rows) == len(main):
            return self.girders(main), np.arange(len(main))
        main = take_rows(main, rows)
        ends = welded(main.top, main.web, replace(main.bottom, thickness_in=thinner[end, None]))
        return self.girders(Girder.with_ends(self.bridge, main, ends, self.transition_at)), rows

    def _with_lightest_ends(self, main: Steel) -> Steel:
        """With the least mean weight that a transition could give it.

        A transition takes weight off the ends, so it leaves at least the moments and the end shears of its mean weight.
        A section that fails a screen under that weight therefore fails with any transition.
        """
        if not self.transition_at:
            return main
        thinner_in = main.bottom.thickness_in - min(self.sizes.flange_thicknesses_in)
        saving_in2 = 2 * self.transition_at * main.bottom.width_in * thinner_in
        saving_plf = STEEL_PLF_PER_IN2 * saving_in2 * (saving_in2 >= self.least_saving_in2 - 1e-9)
        return replace(main, weight_plf=main.weight_plf - saving_plf)

    def _least_thicknesses_in(self, webs: Array) -> Array:
        """Of each flange, on each web, at each width, whatever the flange opposite; by bisection."""
        widths_in, thicknesses_in = np.unique(self.sizes.flange_widths_in), np.unique(self.sizes.flange_thicknesses_in)
        flange, web, width = np.indices((2, len(webs), len(widths_in))).reshape(3, -1)

        def section(rows: Array, thickness: Array, opposite: int) -> Steel:
            own = np.column_stack([widths_in[width[rows]], thicknesses_in[thickness]])
            other = np.broadcast_to([widths_in[opposite], thicknesses_in[opposite]], own.shape)
            on_top = flange[rows, None] == 0
            return self.steel(webs[web[rows]], np.where(on_top, np.hstack([own, other]), np.hstack([other, own])))

        low, high = np.zeros(len(web), dtype=int), np.full(len(web), len(thicknesses_in))
        while len(rows := np.flatnonzero(low < high)):
            middle = (low[rows] + high[rows]) // 2
            least = self._with_lightest_ends(section(rows, low[rows], 0))
            most = self.girders(as_light_as(self.bridge, section(rows, middle, -1), least))
            fails = yields_in_the_pour(most) | fails_in_service(most, least)
            low[rows], high[rows] = np.where(fails, middle + 1, low[rows]), np.where(fails, high[rows], middle)
        return np.append(thicknesses_in, np.inf)[low].reshape(2, len(webs), -1)

    def _next_band(self, goal: _Goal) -> tuple[Array, Array]:
        """The webs and flanges of the next lightest combinations, but for those with too small a flange."""
        tied = self.sizes.equal_flanges or self.sizes.overall_depth_in
        if goal.least_thickness_in is None and goal.tried.sum() > _LONG_SEARCH and not tied and can_bound(self.bridge):
            goal.least_thickness_in = self._least_thicknesses_in(goal.webs)
        web, pairs = self._raise_bound(goal)
        if goal.least_thickness_in is not None:
            width = np.searchsorted(np.unique(self.sizes.flange_widths_in), pairs[:, ::2])
            top, bottom = (pairs[:, 2 * at + 1] >= goal.least_thickness_in[at, web, width[:, at]] for at in (0, 1))
            web, pairs = web[top & bottom], pairs[top & bottom]
        return goal.webs.take(web, axis=0), pairs

    def _raise_bound(self, goal: _Goal) -> tuple[Array, Array]:
        bounds = np.minimum(goal.bound_in2 * _RISES, goal.best_plf / STEEL_PLF_PER_IN2)
        reach = np.searchsorted(self.pair_bound_in2, bounds[:, None] - goal.webs.prod(axis=1), side="right")
        step = min(int(np.searchsorted((reach - goal.tried).sum(axis=1), goal.band)), len(bounds) - 1)
        counts = reach[step] - goal.tried
        pair = np.arange(counts.sum()) + np.repeat(reach[step] - np.cumsum(counts), counts)
        goal.tried, goal.bound_in2, goal.band = (reach[step], bounds[step], min(goal.band * 3 // 2, _WIDEST_BAND))
        return np.repeat(np.arange(len(counts)), counts), self.pairs.take(pair, axis=0)

    def _batch(self, goals: list[_Goal], sizes: list[tuple[Array, Array]]) -> tuple[Steel, Decks, Array]:
        """From each goal's webs and flanges: their sections, and the deck and the goal of each."""
        webs, pairs = zip(*sizes, strict=True)
        owner = np.repeat(np.arange(len(goals)), [len(each) for each in webs])
        bridges = tuple(dict.fromkeys(goal.search.bridge for goal in goals))
        deck = np.array([bridges.index(goal.search.bridge) for goal in goals])
        decks = Decks(bridges, deck[owner]) if len(bridges) > 1 else Decks(bridges)
        return self.steel(np.concatenate(webs), np.concatenate(pairs)), decks, owner

    def _screen_bands(self, goals: list[_Goal]) -> None:
        bands = [goal.search._next_band(goal) for goal in goals]
        main, decks, owner = self._batch(goals, bands)
        rows = surviving_rows(replace(self.girders(self._with_lightest_ends(main)), decks=decks))
        rows = rows[main.depth_in[rows, 0] <= self.max_depth_in + 1e-9]
        for index, (goal, (webs, pairs)) in enumerate(zip(goals, bands, strict=True)):
            if len(own := rows[owner[rows] == index] - np.searchsorted(owner, index)):
                goal.waiting = webs[own], pairs[own]

    def _check_waiting(self, goals: list[_Goal], count: int) -> None:
        main, decks, owner = self._batch(goals, [goal.waiting for goal in goals if goal.waiting])
        for goal in goals:
            goal.waiting = None
        girders, origin = self._with_transitions(main)
        girders = replace(girders, decks=decks.take(origin))
        owner, weight = owner[origin], girders.mean_weight_plf[:, 0].round(9)
        order = np.lexsort((girders.main.depth_in[:, 0], weight))
        start, size = 0, _FIRST_QUEUE
        queues = [order[owner[order] == index] for index in range(len(goals))]
        while True:
            # Once a goal has its girder, the heavier rest of its queue drops out here.
            parts = [queue[start : start + size] for queue in queues]
            rows = np.concatenate(
                [part[weight[part] < goal.best_plf - 1e-9] for goal, part in zip(goals, parts, strict=True)]
            )
            if not len(rows):
                return
            if len(girders.exterior.sections) > 1:
                rows = rows[surviving_rows(girders.take(rows), [TRANSITION_SCREEN])]
            screened = [rows[owner[rows] == index] for index in range(len(goals))]
            for goal, found in zip(goals, first_passing_of_each(girders, screened, count), strict=True):
                goal.take(found, count)
            start, size = start + size, 4 * size

    def _is_open(self, goal: _Goal) -> bool:
        return bool((goal.tried < len(self.pairs)).any() and goal.bound_in2 < goal.best_plf / STEEL_PLF_PER_IN2)

    def _goals(self, targets: list[float | None], below_plf: float) -> list[_Goal]:
        """Targets that call for one web depth share a goal."""
        webs, goals = self._usable_webs(), {}
        depths_in = [self.web_depth_in(target) for target in targets]
        for depth_in in depths_in:
            own = webs if depth_in is None else webs[webs[:, 0] == depth_in]
            least_in2 = own.prod(axis=1).min(initial=np.inf) + self.pair_bound_in2[0]
            goals[depth_in] = _Goal(self, own, np.zeros(len(own), dtype=int), least_in2, below_plf)
        return [goals[depth_in] for depth_in in depths_in]


def lightest_welded(
    searches: list[PlateSearch],
    targets: list[float | None],
    count: int,
    below_plf: float = np.inf,
    progress: Callable[[float], None] | None = None,
) -> list[list[Design]]:
    """By search and then span-to-depth target; None leaves the depth free. The searches differ only in their decks."""
    first, goals = searches[0], [goal for search in searches for goal in search._goals(targets, below_plf)]
    while open_goals := [goal for goal in dict.fromkeys(goals) if goal.waiting or first._is_open(goal)]:
        if behind := [goal for goal in open_goals if not goal.waiting]:  # the others wait, to share one full check
            first._screen_bands(behind)
        else:
            first._check_waiting(open_goals, count)
        if progress:
            progress(min(goal.tried.mean() for goal in open_goals) / len(first.pairs))
    return [goal.found for goal in goals]
