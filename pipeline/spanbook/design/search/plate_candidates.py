"""The welded girders that can be made for one bridge from a list of plate sizes.

A section is a web and a pair of flanges. Both are rows of sizes in inches: a web is (depth, thickness), and a pair of
flanges is (top width, top thickness, bottom width, bottom thickness). On a simple span the bottom flange may also be
thinner toward the ends, which is a flange transition.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import product

import numpy as np

from spanbook.base import limits
from spanbook.base.arrays import Array, take_rows
from spanbook.base.errors import InputError
from spanbook.design.model.assumptions import PlateSizes
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.girders import Girder, Girders
from spanbook.design.search.bounds import as_light_as, fails_in_service, yields_in_the_pour
from spanbook.design.search.candidates import HYBRID_KINDS, STOCK_PLATE_KINDS, Search
from spanbook.design.search.screens import surviving_rows, web_screen
from spanbook.sections.steel import STEEL_PLF_PER_IN2, Plate, Steel, welded

TOP, BOTTOM = 0, 1  # the flanges, as an index


@lru_cache(maxsize=8)
def _flange_pairs(sizes: PlateSizes, transition_at: float, least_saving_in2: float) -> tuple[Array, Array]:
    """Every pair of flanges, and the least mean area in in² that a transition could leave it; by rising area."""
    flanges = np.array(list(product(sizes.flange_widths_in, sizes.flange_thicknesses_in)))
    if sizes.equal_flanges:
        pairs = np.hstack([flanges, flanges])
    else:
        pairs = np.hstack([np.repeat(flanges, len(flanges), axis=0), np.tile(flanges, (len(flanges), 1))])
    top_width_in, top_thickness_in, bottom_width_in, bottom_thickness_in = pairs.T
    saving_in2 = 2 * transition_at * bottom_width_in * (bottom_thickness_in - min(sizes.flange_thicknesses_in))
    saving_in2 = np.where(saving_in2 >= least_saving_in2 - 1e-9, saving_in2, 0.0)
    least_area_in2 = top_width_in * top_thickness_in + bottom_width_in * bottom_thickness_in - saving_in2
    order = np.argsort(least_area_in2, kind="stable")
    return pairs[order], least_area_in2[order]


def _web_depths_in(sizes: PlateSizes) -> list[float]:
    """The listed web depths; or, where the overall depth is fixed, the least that the web can be."""
    if not sizes.overall_depth_in:
        return list(sizes.web_depths_in)
    least_in = sizes.overall_depth_in - 2 * max(sizes.flange_thicknesses_in)
    if least_in <= 0:
        raise InputError("plates.overall_depth_in: two of the thickest flanges leave no web; deepen it")
    return [least_in]


def _refuse_too_many(sizes: PlateSizes, web_depths: int) -> None:
    flanges = len(sizes.flange_widths_in) * len(sizes.flange_thicknesses_in)
    pairs = flanges if sizes.equal_flanges else flanges**2
    webs = web_depths * len(sizes.web_thicknesses_in)
    if pairs > limits.MAX_FLANGE_PAIRS or pairs * webs > limits.MAX_PLATE_GIRDERS:
        raise InputError(
            f"plates: the sizes give more than the limit of {limits.MAX_PLATE_GIRDERS:,} girders or "
            f"{limits.MAX_FLANGE_PAIRS:,} pairs of flanges; narrow the ranges or widen the steps"
        )


def _evenly_spread(sizes: Sequence[float], count: int) -> list[float]:
    """Up to `count` of some sizes, from the smallest to the largest."""
    in_order = sorted(sizes)
    return sorted({in_order[round(index)] for index in np.linspace(len(in_order) - 1, 0, count)})


class PlateCandidates:
    """The plates that a search may use on one bridge, and the sections and girders that they make."""

    def __init__(self, bridge: Bridge, search: Search) -> None:
        assumptions = bridge.assumptions
        sizes = assumptions.stock_plates if search.kind in STOCK_PLATE_KINDS else assumptions.plates
        self.bridge = bridge
        self.sizes = sizes
        self.fy_ksi = assumptions.steel.fy_ksi
        self.bottom_fy_ksi = assumptions.steel.hybrid_fy_ksi if search.kind in HYBRID_KINDS else self.fy_ksi
        self.stiffened = search.stiffened
        self.max_depth_in = search.max_depth_in or np.inf
        self.web_depths_in = _web_depths_in(sizes)
        _refuse_too_many(sizes, len(self.web_depths_in))
        # Over a pier the bottom flange is at its busiest, so only a simple span steps it down.
        self.transition_at = 0.0 if bridge.has_piers or sizes.equal_flanges else sizes.transition_at
        # A transition is worth its welds only if it takes this much off the girder's mean area.
        self.least_saving_in2 = sizes.transition_saves_lb / (STEEL_PLF_PER_IN2 * bridge.length_ft)
        self.flange_pairs, self.least_pair_area_in2 = _flange_pairs(sizes, self.transition_at, self.least_saving_in2)

    def steel(self, webs: Array, flange_pairs: Array) -> Steel:
        """A section for each row of `webs` with the same row of `flange_pairs`."""
        # Copying makes each size a contiguous column, which numpy reads faster.
        top_width_in, top_thickness_in, bottom_width_in, bottom_thickness_in = flange_pairs.T.copy()[:, :, None]
        if self.sizes.overall_depth_in:
            web_depth_in = self.sizes.overall_depth_in - top_thickness_in - bottom_thickness_in
        else:
            web_depth_in = webs[:, :1]
        return welded(
            Plate(top_width_in, top_thickness_in, self.fy_ksi),
            Plate(web_depth_in.round(9), webs[:, 1:].copy(), self.fy_ksi),
            Plate(bottom_width_in, bottom_thickness_in, self.bottom_fy_ksi),
        )

    def girders(self, girder: Girder | Steel) -> Girders:
        """A batch with these candidates on every line of the bridge."""
        return Girders.of(self.bridge, girder, self.stiffened)

    def usable_webs(self) -> Array:
        """The webs that are shallow enough, less those too thin to pass with any flanges."""
        sizes = self.sizes
        webs = np.array(list(product(self.web_depths_in, sizes.web_thicknesses_in)))
        webs = webs[webs[:, 0] < self.max_depth_in]
        if sizes.overall_depth_in or not len(webs):
            return webs
        lightest_flanges = np.tile([min(sizes.flange_widths_in), min(sizes.flange_thicknesses_in)], (len(webs), 2))
        girders = self.girders(self.steel(webs, lightest_flanges))
        return webs[surviving_rows(girders, [web_screen(girders)])]

    def target_web_depth_in(self, span_to_depth: float | None) -> float | None:
        """The web depth that a target calls for with the thinnest flanges, rounded up to a listed one.

        It is None where there is no target, or the overall depth is fixed.
        """
        if not span_to_depth or self.sizes.overall_depth_in:
            return None
        bridge = self.bridge
        deck = bridge.assumptions.deck
        thinnest_in = min(self.sizes.flange_thicknesses_in)
        flanges_in = thinnest_in if deck.haunch_from == "web" else 2 * thinnest_in
        wanted_in = 12 * max(bridge.spans_ft) / span_to_depth - bridge.slab_in - deck.haunch_in - flanges_in
        deep_enough_in = [depth_in for depth_in in self.web_depths_in if depth_in >= wanted_in - 1e-9]
        return min(deep_enough_in, default=max(self.web_depths_in))

    def web_depths_that_fit_in(self, span_to_depth: float | None, flange_thickness_in: float) -> list[float]:
        """The web depths that suit a target, and are within the greatest depth between two such flanges."""
        target_in = self.target_web_depth_in(span_to_depth)
        depths_in = [target_in] if target_in else self.web_depths_in
        room_in = self.max_depth_in - 2 * flange_thickness_in + 1e-9
        return [depth_in for depth_in in depths_in if depth_in <= room_in]

    def sample(self, span_to_depth: float | None) -> Girders:
        """A few girders with equal flanges from across the sizes, the heaviest among them."""
        sizes = self.sizes
        webs = []
        flange_pairs = []
        widths_in = _evenly_spread(sizes.flange_widths_in, 3)
        thicknesses_in = _evenly_spread(sizes.flange_thicknesses_in, 4)
        for width_in, thickness_in in product(widths_in, thicknesses_in):
            depths_in = self.web_depths_that_fit_in(span_to_depth, thickness_in)
            if not depths_in:
                continue
            for web in product(_evenly_spread(depths_in, 4), _evenly_spread(sizes.web_thicknesses_in, 3)):
                webs.append(web)
                flange_pairs.append((width_in, thickness_in, width_in, thickness_in))
        return self.girders(self.steel(np.reshape(webs, (-1, 2)), np.reshape(flange_pairs, (-1, 4))))

    def _transition_saving_in2(self, middle: Steel, end_thickness_in: Array | float) -> Array:
        """How much a bottom flange of this thickness at both ends takes off a girder's mean area."""
        thinner_by_in = middle.bottom.thickness_in - end_thickness_in
        return np.asarray(2 * self.transition_at * middle.bottom.width_in * thinner_by_in)

    def with_transitions(self, middle: Steel) -> tuple[Girders, Array]:
        """Each section as it is and with every thinner end flange that saves enough; and the section of each row."""
        thicknesses_in = np.array(self.sizes.flange_thicknesses_in)
        saving_in2 = self._transition_saving_in2(middle, thicknesses_in)
        saves_enough = (saving_in2 >= self.least_saving_in2 - 1e-9) & (saving_in2 > 0)
        section_of_row, end_of_row = np.nonzero((saving_in2 == 0) | saves_enough)
        if not self.transition_at or len(section_of_row) == len(middle):
            return self.girders(middle), np.arange(len(middle))
        middle = take_rows(middle, section_of_row)
        ends = welded(middle.top, middle.web, replace(middle.bottom, thickness_in=thicknesses_in[end_of_row, None]))
        return self.girders(Girder.with_ends(self.bridge, middle, ends, self.transition_at)), section_of_row

    def at_least_weight(self, middle: Steel) -> Steel:
        """The sections with the least mean weight that a transition could give them.

        A transition takes weight off the ends, so it leaves at least the moments and the end shears of its mean weight.
        A section that fails a screen under that weight therefore fails with any transition.
        """
        if not self.transition_at:
            return middle
        saving_in2 = self._transition_saving_in2(middle, min(self.sizes.flange_thicknesses_in))
        saving_plf = np.where(saving_in2 >= self.least_saving_in2 - 1e-9, STEEL_PLF_PER_IN2 * saving_in2, 0.0)
        return replace(middle, weight_plf=middle.weight_plf - saving_plf)

    def least_flange_thicknesses_in(self, webs: Array) -> Array:
        """By flange (`TOP` or `BOTTOM`), web and flange width: the thickness below which every girder fails.

        It is found by bisection, holds whatever the flange opposite, and is infinite where no thickness will do.
        """
        widths_in = np.unique(self.sizes.flange_widths_in)
        thicknesses_in = np.unique(self.sizes.flange_thicknesses_in)
        smallest_flange = widths_in[0], thicknesses_in[0]
        largest_flange = widths_in[-1], thicknesses_in[-1]
        flange_of_row, web_of_row, width_of_row = np.indices((2, len(webs), len(widths_in))).reshape(3, -1)

        def sections(rows: Array, thickness_index: Array, opposite_flange: tuple[float, float]) -> Steel:
            flange = np.column_stack([widths_in[width_of_row[rows]], thicknesses_in[thickness_index]])
            opposite = np.broadcast_to(opposite_flange, flange.shape)
            is_top = flange_of_row[rows, None] == TOP
            pairs = np.where(is_top, np.hstack([flange, opposite]), np.hstack([opposite, flange]))
            return self.steel(webs[web_of_row[rows]], pairs)

        # Indices of thicknesses: all those below `low` are ruled out, and the one at `high` could not be.
        low = np.zeros(len(web_of_row), dtype=int)
        high = np.full(len(web_of_row), len(thicknesses_in))
        while (low < high).any():
            rows = np.flatnonzero(low < high)
            middle = (low[rows] + high[rows]) // 2
            lightest = self.at_least_weight(sections(rows, low[rows], smallest_flange))
            strongest = self.girders(as_light_as(self.bridge, sections(rows, middle, largest_flange), lightest))
            fails = yields_in_the_pour(strongest) | fails_in_service(strongest, lightest)
            low[rows] = np.where(fails, middle + 1, low[rows])
            high[rows] = np.where(fails, high[rows], middle)
        return np.append(thicknesses_in, np.inf)[low].reshape(2, len(webs), -1)
