"""The true lightest welded girder among a list of plate sizes.

Every combination of a web and two flanges has a lower bound on its weight: its area, less the most that a flange
transition could save. Combinations are taken in bands, from the least bound up. Each band is screened, and its
survivors are checked in full, lightest first. The search ends when the bound passes the weight of the girders found, so
nothing lighter is ever skipped.

Two things only save time. Several decks and depth targets are searched side by side, to share each batch. And a search
that grows long first finds the thinnest flanges that each web could do with, and then skips all thinner ones.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from spanbook.base.arrays import Array
from spanbook.design.model.decks import Decks
from spanbook.design.search.bounds import can_bound
from spanbook.design.search.plate_candidates import BOTTOM, TOP, PlateCandidates
from spanbook.design.search.screens import TRANSITION_SCREEN, surviving_rows
from spanbook.design.search.selection import Design, first_passing_of_each, lightest_first
from spanbook.sections.steel import STEEL_PLF_PER_IN2, Steel

# These four are numbers of combinations.
_FIRST_BAND = 2_000
_WIDEST_BAND = 50_000
_LONG_SEARCH = 8_000  # once so many are tried, it pays to find the thinnest flanges
_FIRST_CHECKED = 100  # of a band's survivors

_BAND_RISES = 1.015 ** np.arange(1, 33)  # a band ends at the last one's area times one of these


class _Combinations(NamedTuple):
    """Some sections, as a row of each array for each."""

    webs: Array
    flange_pairs: Array


class _PlateSearch:
    """The state of the search for one deck and one depth target."""

    def __init__(self, candidates: PlateCandidates, webs: Array, below_plf: float) -> None:
        self.candidates = candidates
        self.webs = webs
        self.web_areas_in2 = webs.prod(axis=1)
        # Flange pairs are in order of area, so a count for each web says which combinations have been tried.
        self.pairs_tried = np.zeros(len(webs), dtype=int)
        self.area_reached_in2 = self.web_areas_in2.min(initial=np.inf) + candidates.least_pair_area_in2[0]
        self.band_size = _FIRST_BAND
        self.least_thicknesses_in: Array | None = None  # of the flanges, once the search has grown long
        self.screened: _Combinations | None = None  # survivors of the last band, waiting to be checked in full
        self.designs: list[Design] = []
        self.to_beat_plf = below_plf

    @property
    def could_find_lighter(self) -> bool:
        """Whether any combination is untried that might be light enough."""
        has_untried = (self.pairs_tried < len(self.candidates.flange_pairs)).any()
        return bool(has_untried and self.area_reached_in2 < self.to_beat_plf / STEEL_PLF_PER_IN2)

    def keep_lightest(self, designs: list[Design], count: int) -> None:
        """Adds passing designs. Once there are `count` in all, the heaviest of them is the weight to beat."""
        self.designs = lightest_first(self.designs + designs)[:count]
        if len(self.designs) == count:
            self.to_beat_plf = self.designs[-1].weight_plf

    def _raise_area(self) -> tuple[Array, Array]:
        """Raises the area reached until it takes in a band of new combinations, and returns their webs and pairs.

        Both are indices: into `webs`, and into the candidates' `flange_pairs`.
        """
        # Try each rise in area, and take the least that brings in `band_size` new combinations.
        areas_in2 = np.minimum(self.area_reached_in2 * _BAND_RISES, self.to_beat_plf / STEEL_PLF_PER_IN2)
        left_for_flanges_in2 = areas_in2[:, None] - self.web_areas_in2
        pairs_within = np.searchsorted(self.candidates.least_pair_area_in2, left_for_flanges_in2, side="right")
        band_sizes = (pairs_within - self.pairs_tried).sum(axis=1)  # `pairs_within` is by rise and web
        rise = min(int(np.searchsorted(band_sizes, self.band_size)), len(areas_in2) - 1)

        # Each web's new pairs follow on from those that it has tried.
        new_pairs = pairs_within[rise] - self.pairs_tried
        first_row_of_web = np.cumsum(new_pairs) - new_pairs
        web = np.repeat(np.arange(len(self.webs)), new_pairs)
        place_among_new = np.arange(len(web)) - first_row_of_web[web]
        pair = self.pairs_tried[web] + place_among_new

        self.pairs_tried = pairs_within[rise]
        self.area_reached_in2 = areas_in2[rise]
        self.band_size = min(self.band_size * 3 // 2, _WIDEST_BAND)
        return web, pair

    def _should_bound_flanges(self) -> bool:
        sizes = self.candidates.sizes
        if sizes.equal_flanges or sizes.overall_depth_in:
            return False  # one flange cannot be sized without changing another plate
        return bool(self.pairs_tried.sum() > _LONG_SEARCH) and can_bound(self.candidates.bridge)

    def next_band(self) -> _Combinations:
        """The next lightest combinations, less those with a flange that is known to be too thin."""
        if self.least_thicknesses_in is None and self._should_bound_flanges():
            self.least_thicknesses_in = self.candidates.least_flange_thicknesses_in(self.webs)
        web, pair = self._raise_area()
        flange_pairs = self.candidates.flange_pairs.take(pair, axis=0)
        if self.least_thicknesses_in is not None:
            widths_in = np.unique(self.candidates.sizes.flange_widths_in)
            top_width_in, top_thickness_in, bottom_width_in, bottom_thickness_in = flange_pairs.T
            least_top_in = self.least_thicknesses_in[TOP, web, np.searchsorted(widths_in, top_width_in)]
            least_bottom_in = self.least_thicknesses_in[BOTTOM, web, np.searchsorted(widths_in, bottom_width_in)]
            thick_enough = (top_thickness_in >= least_top_in) & (bottom_thickness_in >= least_bottom_in)
            web = web[thick_enough]
            flange_pairs = flange_pairs[thick_enough]
        return _Combinations(self.webs.take(web, axis=0), flange_pairs)


def _one_batch(
    candidates: PlateCandidates, searches: list[_PlateSearch], combinations: list[_Combinations]
) -> tuple[Steel, Decks, Array]:
    """Each search's combinations, put together: their sections, their decks, and the index of each row's search."""
    search_of_row = np.repeat(np.arange(len(searches)), [len(webs) for webs, _ in combinations])
    bridges = tuple(dict.fromkeys(search.candidates.bridge for search in searches))
    bridge_of_search = np.array([bridges.index(search.candidates.bridge) for search in searches])
    decks = Decks(bridges, bridge_of_search[search_of_row]) if len(bridges) > 1 else Decks(bridges)
    all_webs = np.concatenate([webs for webs, _ in combinations])
    all_flange_pairs = np.concatenate([flange_pairs for _, flange_pairs in combinations])
    return candidates.steel(all_webs, all_flange_pairs), decks, search_of_row


def _screen_next_bands(candidates: PlateCandidates, searches: list[_PlateSearch]) -> None:
    """Screens the next band of each search, and leaves the survivors in its `screened`."""
    bands = [search.next_band() for search in searches]
    sections, decks, search_of_row = _one_batch(candidates, searches, bands)
    rows = surviving_rows(replace(candidates.girders(candidates.at_least_weight(sections)), decks=decks))
    rows = rows[sections.depth_in[rows, 0] <= candidates.max_depth_in + 1e-9]
    for index, (search, band) in enumerate(zip(searches, bands, strict=True)):
        first_row_of_band = np.searchsorted(search_of_row, index)
        survivors = rows[search_of_row[rows] == index] - first_row_of_band
        if len(survivors):
            search.screened = _Combinations(band.webs[survivors], band.flange_pairs[survivors])


def _check_screened(candidates: PlateCandidates, searches: list[_PlateSearch], count: int) -> None:
    """Checks each search's screened sections in full, with every transition, lightest and then shallowest first."""
    screened = [search.screened for search in searches if search.screened is not None]
    for search in searches:
        search.screened = None
    sections, decks, search_of_section = _one_batch(candidates, searches, screened)
    girders, section_of_row = candidates.with_transitions(sections)
    girders = replace(girders, decks=decks.take(section_of_row))
    search_of_row = search_of_section[section_of_row]
    has_transitions = len(girders.exterior.sections) > 1

    def by_search(rows: Array) -> list[Array]:
        return [rows[search_of_row[rows] == index] for index in range(len(searches))]

    weight_plf = girders.mean_weight_plf[:, 0].round(9)
    queues = by_search(np.lexsort((girders.main.depth_in[:, 0], weight_plf)))
    start = 0
    size = _FIRST_CHECKED
    while True:
        # Once a search has its girders, the heavier rest of its queue drops out here.
        light_enough = []
        for search, queue in zip(searches, queues, strict=True):
            next_rows = queue[start : start + size]
            light_enough.append(next_rows[weight_plf[next_rows] < search.to_beat_plf - 1e-9])
        rows = np.concatenate(light_enough)
        if not len(rows):
            return
        if has_transitions:
            rows = rows[surviving_rows(girders.take(rows), [TRANSITION_SCREEN])]
        for search, designs in zip(searches, first_passing_of_each(girders, by_search(rows), count), strict=True):
            search.keep_lightest(designs, count)
        start += size
        size *= 4


def _search_for_each(candidates: PlateCandidates, targets: list[float | None], below_plf: float) -> list[_PlateSearch]:
    """A search for each span-to-depth target. Targets that call for one web depth share a search."""
    usable_webs = candidates.usable_webs()
    depths_in = [candidates.target_web_depth_in(target) for target in targets]
    by_depth = {}
    for depth_in in depths_in:
        webs = usable_webs if depth_in is None else usable_webs[usable_webs[:, 0] == depth_in]
        by_depth[depth_in] = _PlateSearch(candidates, webs, below_plf)
    return [by_depth[depth_in] for depth_in in depths_in]


def lightest_welded(
    candidates_by_deck: list[PlateCandidates],
    targets: list[float | None],
    count: int,
    below_plf: float = np.inf,
    progress: Callable[[float], None] | None = None,
) -> list[list[Design]]:
    """Up to `count` passing girders, lightest first, for each pair of deck and span-to-depth target.

    All the first deck's targets come first, then the next deck's. The decks can share a batch.
    A target of None leaves the depth free. `progress` is told the share that is done.
    """
    searches = []
    for on_deck in candidates_by_deck:
        searches += _search_for_each(on_deck, targets, below_plf)
    candidates = candidates_by_deck[0]  # every deck has the same plates
    while True:
        unfinished = [
            search for search in dict.fromkeys(searches) if search.screened is not None or search.could_find_lighter
        ]
        if not unfinished:
            return [search.designs for search in searches]
        # Searches with survivors wait until the rest have some too, so that all share one full check.
        without_survivors = [search for search in unfinished if search.screened is None]
        if without_survivors:
            _screen_next_bands(candidates, without_survivors)
        else:
            _check_screened(candidates, unfinished, count)
        if progress:
            progress(min(search.pairs_tried.mean() for search in unfinished) / len(candidates.flange_pairs))
