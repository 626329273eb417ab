"""What a search is asked for, and the rolled beams and depths that the request allows."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from spanbook.base.arrays import Array
from spanbook.base.errors import InputError, suggest
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.dead_loads import total_depth_in
from spanbook.sections.shapes import Shapes
from spanbook.sections.steel import Steel

KINDS = {
    "rolled": "Rolled beam",
    "cover-plated": "Cover-plated beam",
    "plate": "Plate girder",
    "hybrid": "Hybrid girder",
    "stock": "Stock-plate girder",
    "stock-hybrid": "Stock-plate hybrid",
}
WELDED_KINDS = ("plate", "hybrid", "stock", "stock-hybrid")
STOCK_PLATE_KINDS = ("stock", "stock-hybrid")
HYBRID_KINDS = ("hybrid", "stock-hybrid")
_MOST_LISTED = 100
_FEWEST_RANKED_BY_COST = 10


@dataclass(frozen=True)
class Search:
    """A request for the `count` lightest girders of one kind that pass."""

    kind: str = "rolled"
    count: int = 5
    max_depth_in: float | None = None  # of the steel
    # The depth here is of steel, haunch and slab together. A rolled beam may be no deeper than this ratio allows;
    # a welded girder takes the listed web depth that just reaches it.
    span_to_depth: float | None = None
    stiffened: bool = False
    below_nominal_in: int | None = None  # rolled shapes of a shallower series than this
    below_plf: float = np.inf  # only girders lighter than this
    shallowest: bool = False  # the lightest rolled beam of each nominal depth, shallowest first

    def __post_init__(self) -> None:
        if self.kind not in KINDS:
            raise InputError(f"kind: no kind '{self.kind}'. {suggest(self.kind, KINDS)}")
        if not 1 <= self.count <= _MOST_LISTED:
            raise InputError(f"count: {self.count} is outside 1 to {_MOST_LISTED}")
        if self.max_depth_in is not None and not 0 < self.max_depth_in <= 1000:
            raise InputError(f"max_depth_in: {self.max_depth_in:g} is not a depth from 0 to 1000 in")
        if self.span_to_depth is not None and not 5 <= self.span_to_depth <= 100:
            raise InputError(f"span_to_depth: {self.span_to_depth:g} is outside 5 to 100")
        if self.stiffened and self.kind not in WELDED_KINDS:
            raise InputError(f"stiffened: only a welded web is stiffened; choose one of {', '.join(WELDED_KINDS)}")

    def widened(self) -> "Search":
        """The same search for more girders, to rank by cost: the cheapest need not be among the very lightest."""
        return replace(self, count=min(max(2 * self.count, _FEWEST_RANKED_BY_COST), _MOST_LISTED))


@lru_cache(maxsize=8)
def _available_beams(shapes: Shapes, shallowest_in: float, deepest_in: float, fy_ksi: float) -> Steel:
    in_range = (shapes.nominal_depth_in >= shallowest_in) & (shapes.nominal_depth_in <= deepest_in)
    return shapes.steel(np.flatnonzero(shapes.available & in_range), fy_ksi)


def beams_for(bridge: Bridge, shapes: Shapes, search: Search) -> Steel:
    """The rolled beams of the nominal depths that the assumptions and the search allow, lightest first."""
    allowed = bridge.assumptions.steel
    deepest_in = allowed.max_nominal_depth_in
    if search.below_nominal_in:
        deepest_in = min(deepest_in, search.below_nominal_in - 1)
    return _available_beams(shapes, allowed.min_nominal_depth_in, deepest_in, allowed.fy_ksi)


def within_depth(bridge: Bridge, steel: Steel, search: Search) -> Array:
    """Whether each section meets the search's greatest depth and its span-to-depth target."""
    fits = np.ones(len(steel), dtype=bool)
    if search.max_depth_in is not None:
        fits &= steel.depth_in[:, 0] <= search.max_depth_in + 1e-9
    if search.span_to_depth is not None:
        fits &= total_depth_in(bridge, steel)[:, 0] <= 12 * max(bridge.spans_ft) / search.span_to_depth + 1e-9
    return fits
