"""The lightest girders of each kind."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product

import numpy as np

from spanbook.base.arrays import Array, item_at, take_rows
from spanbook.base.errors import InputError, suggest
from spanbook.design.bases import basis_named
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.dead_loads import total_depth_in
from spanbook.design.model.decks import Decks
from spanbook.design.model.girders import COVER_PLATE_TERMINAL_FT, COVER_PLATE_TERMINAL_WIDTHS, Girder, Girders
from spanbook.design.search.bounds import as_light_as, can_bound, yields_in_the_pour
from spanbook.design.search.plates import PlateSearch, lightest_welded
from spanbook.design.search.screens import Screen, surviving_rows, usual_screens
from spanbook.design.search.selection import Design, evaluate, first_passing_of_each, lightest_passing
from spanbook.sections.shapes import Shapes
from spanbook.sections.steel import Plate, Steel, cover_plated

KINDS = {
    "rolled": "Rolled beam",
    "cover-plated": "Cover-plated beam",
    "plate": "Plate girder",
    "hybrid": "Hybrid girder",
    "stock": "Stock-plate girder",
    "stock-hybrid": "Stock-plate hybrid",
}
WELDED_KINDS = ("plate", "hybrid", "stock", "stock-hybrid")
COVER_PLATE_WELD_ROOM_IN = 1.0
_MOST_LISTED = 100
_BRIDGES_IN_A_BATCH = 24
_SPARE = 20  # beams screened beyond those wanted, at first


@dataclass(frozen=True)
class Search:
    kind: str = "rolled"
    count: int = 5
    max_depth_in: float | None = None  # of the steel
    span_to_depth: float | None = None  # of steel, haunch and slab together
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
        """For ranking by cost: with prices by group, the cheapest need not be among the very lightest."""
        return replace(self, count=min(max(2 * self.count, 10), _MOST_LISTED))


@lru_cache(maxsize=8)
def _candidates(shapes: Shapes, least_in: float, most_in: float, fy_ksi: float) -> Steel:
    nominal = shapes.nominal_depth_in
    return shapes.steel(np.flatnonzero(shapes.available & (nominal >= least_in) & (nominal <= most_in)), fy_ksi)


def within_depth(bridge: Bridge, steel: Steel, search: Search) -> Array:
    fits = np.ones(len(steel), dtype=bool)
    if search.max_depth_in is not None:
        fits &= steel.depth_in[:, 0] <= search.max_depth_in + 1e-9
    if search.span_to_depth is not None:
        fits &= total_depth_in(bridge, steel)[:, 0] <= 12 * max(bridge.spans_ft) / search.span_to_depth + 1e-9
    return fits


def _worth_plating(bridge: Bridge, beams: Steel, end_fraction: float) -> Array:
    """Not the beams that yield in the pour even with the largest plate, where stiffness cannot shift its moments."""
    if bridge.poured_continuous or not can_bound(bridge) or not len(beams):
        return np.ones(len(beams), dtype=bool)
    plates = bridge.assumptions.cover_plates
    if COVER_PLATE_TERMINAL_WIDTHS * max(plates.widths_in) > 12 * COVER_PLATE_TERMINAL_FT:
        return np.ones(len(beams), dtype=bool)  # a narrower plate would develop sooner
    largest = Plate(max(plates.widths_in), max(plates.thicknesses_in), bridge.assumptions.steel.fy_ksi)
    strongest = as_light_as(bridge, cover_plated(beams, largest, not bridge.rules.composite), beams)
    return ~yields_in_the_pour(Girders.of(bridge, Girder.with_ends(bridge, strongest, beams, end_fraction)))


def _cover_plated(bridge: Bridge, beams: Steel, search: Search) -> list[Design]:
    """A plate under the bottom flange; a noncomposite beam gains little from that alone, so it gets two."""
    plates = bridge.assumptions.cover_plates
    rows, width, thickness = (
        grid.ravel()
        for grid in np.meshgrid(np.arange(len(beams)), plates.widths_in, plates.thicknesses_in, indexing="ij")
    )
    narrower = width <= np.asarray(beams.bottom.width_in)[rows, 0] - COVER_PLATE_WELD_ROOM_IN
    bare = take_rows(beams, rows[narrower])
    plate = Plate(width[narrower, None], thickness[narrower, None], bridge.assumptions.steel.fy_ksi)
    main = cover_plated(bare, plate, both_flanges=not bridge.rules.composite)
    fits = within_depth(bridge, main, search)
    found: list[Design] = []
    for end_fraction in sorted(plates.ends_at):
        girders = Girders.of(bridge, Girder.with_ends(bridge, main, bare, end_fraction))
        girders = girders.take(np.flatnonzero(fits & _worth_plating(bridge, beams, end_fraction)[rows[narrower]]))
        below_plf = found[-1].weight_plf if len(found) == search.count else search.below_plf
        found += lightest_passing(girders, search.count, below_plf)
        found = sorted(found, key=lambda design: design.weight_plf)[: search.count]
    return found


def beams_for(bridge: Bridge, shapes: Shapes, search: Search) -> Steel:
    steel = bridge.assumptions.steel
    deepest_in = min(steel.max_nominal_depth_in, (search.below_nominal_in or np.inf) - 1)
    return _candidates(shapes, steel.min_nominal_depth_in, deepest_in, steel.fy_ksi)


def _rolled(bridges: list[Bridge], shapes: Shapes, searches: list[Search]) -> list[list[Design]]:
    """Every beam on every bridge, in one batch."""
    beams = beams_for(bridges[0], shapes, searches[0])
    which, beam = np.divmod(np.arange(len(bridges) * len(beams)), max(len(beams), 1))
    girders = Girders(
        Decks(tuple(bridges), which if len(bridges) > 1 else which[:1]),
        Girder.prismatic(bridges[0], take_rows(beams, beam)),
    )
    first, *others = usual_screens(girders)
    rows = surviving_rows(girders, [first])
    rows = rows[beams.weight_plf[beam[rows], 0] < searches[0].below_plf]
    queues = [
        rows[(which[rows] == index) & within_depth(bridge, beams, search)[beam[rows]]]
        for index, bridge in enumerate(bridges)
        for search in searches
    ]
    count, found = searches[0].count, [list[Design]() for _ in queues]
    if searches[0].shallowest:
        return [own[:count] for own in _by_depth(girders, _screened(girders, queues, others), shapes)]
    for part in (slice(count + _SPARE), slice(count + _SPARE, None)):  # the heavier rest are seldom needed
        wanted = [queue[part][: None if len(own) < count else 0] for queue, own in zip(queues, found, strict=True)]
        more = first_passing_of_each(girders, _screened(girders, wanted, others), count)
        found = [(own + new)[:count] for own, new in zip(found, more, strict=True)]
    return found


def _screened(girders: Girders, queues: list[Array], screens: list[Screen]) -> list[Array]:
    passes = np.zeros(len(girders), dtype=bool)
    passes[np.concatenate(queues)] = True
    if len(rows := np.flatnonzero(passes)):
        passes[np.delete(rows, surviving_rows(girders.take(rows), screens))] = False
    return [queue[passes[queue]] for queue in queues]


def _by_depth(girders: Girders, queues: list[Array], shapes: Shapes) -> list[list[Design]]:
    """For each queue, the first passing beam of each nominal depth, in order of actual depth.

    That is not the order of the series: a heavy W14 is deeper than many a W18.
    """
    nominal_in = dict(zip(shapes.names.tolist(), shapes.nominal_depth_in.tolist(), strict=True))
    series = np.array([nominal_in[name] for name in np.asarray(girders.main.shape).ravel().tolist()])
    depths = np.unique(series)
    firsts = iter(first_passing_of_each(girders, [own[series[own] == each] for own in queues for each in depths], 1))
    found = [[design for _ in depths for design in next(firsts)] for _ in queues]
    return [
        sorted(own, key=lambda each: (item_at(each.evaluation.girders.depth_in, each.row, 0), each.weight_plf))
        for own in found
    ]


def plate_search(bridge: Bridge, search: Search) -> PlateSearch:
    owner = bridge.assumptions
    sizes = owner.stock_plates if search.kind.startswith("stock") else owner.plates
    bottom_fy = owner.steel.hybrid_fy_ksi if search.kind.endswith("hybrid") else owner.steel.fy_ksi
    return PlateSearch(bridge, sizes, bottom_fy, search.stiffened, search.max_depth_in)


def _for_targets(bridges: list[Bridge], shapes: Shapes, searches: list[Search]) -> list[list[Design]]:
    """By bridge and then search, for searches that differ only in their span-to-depth target."""
    first = searches[0]
    if first.kind == "rolled":
        return _rolled(bridges, shapes, searches)
    if first.kind == "cover-plated":
        return [
            _cover_plated(bridge, beams_for(bridge, shapes, search), search)
            for bridge in bridges
            for search in searches
        ]
    targets = [search.span_to_depth for search in searches]
    return lightest_welded([plate_search(bridge, first) for bridge in bridges], targets, first.count, first.below_plf)


def sample(bridge: Bridge, shapes: Shapes, search: Search) -> Girders:
    """Enough of a search's candidates to show what holds them back."""
    if search.kind in WELDED_KINDS:
        return plate_search(bridge, search).sample(search.span_to_depth)
    beams, plates = beams_for(bridge, shapes, search), bridge.assumptions.cover_plates
    girders = Girders.of(bridge, beams)
    if search.kind == "cover-plated":
        plate = Plate(min(plates.widths_in), min(plates.thicknesses_in), bridge.assumptions.steel.fy_ksi)
        plated = cover_plated(beams, plate, not bridge.rules.composite)
        girders = Girders.of(bridge, Girder.with_ends(bridge, plated, beams, min(plates.ends_at)))
    return girders.take(np.flatnonzero(within_depth(bridge, girders.main, search)))


def alike(bridges: list[Bridge]) -> list[list[Bridge]]:
    """Batches of bridges that differ only in figures, never in which rules apply."""
    groups: dict[Hashable, list[Bridge]] = {}
    for bridge in bridges:
        kinship = basis_named(bridge.rules.basis).kinship(bridge)
        groups.setdefault((bridge.spans_ft, bridge.rules, bridge.girder, kinship), []).append(bridge)
    most = _BRIDGES_IN_A_BATCH
    return [group[start : start + most] for group in groups.values() for start in range(0, len(group), most)]


def lightest_of_each(
    bridges: list[Bridge], shapes: Shapes, searches: list[Search]
) -> dict[tuple[Bridge, Search], list[Design]]:
    """For each bridge and search, up to its `count` girders that pass, lightest first. None has pier pieces."""
    related: dict[Search, list[Search]] = {}
    for search in searches:
        related.setdefault(replace(search, span_to_depth=None), []).append(search)
    found: dict[tuple[Bridge, Search], list[Design]] = {}
    for batch in alike(bridges):
        for group in related.values():
            found |= dict(zip(product(batch, group), _for_targets(batch, shapes, group), strict=True))
    return found


def rolled_on_each(names: dict[Bridge, str], shapes: Shapes) -> dict[Bridge, Design]:
    """One shape for each bridge, checked in as few batches as can be."""
    found: dict[Bridge, Design] = {}
    for batch in alike(list(names)):
        beams = shapes.steel([shapes.row(names[bridge]) for bridge in batch], batch[0].assumptions.steel.fy_ksi)
        evaluation = evaluate(Girders(Decks(tuple(batch), np.arange(len(batch))), Girder.prismatic(batch[0], beams)))
        found |= {bridge: Design(evaluation, row) for row, bridge in enumerate(batch)}
    return found


def lightest(
    bridge: Bridge, shapes: Shapes, search: Search, progress: Callable[[float], None] | None = None
) -> list[Design]:
    """`progress` is told the share of a plate search that is done."""
    if search.kind in WELDED_KINDS:
        plates = [plate_search(bridge, search)]
        return lightest_welded(plates, [search.span_to_depth], search.count, search.below_plf, progress)[0]
    return lightest_of_each([bridge], shapes, [search])[bridge, search]
