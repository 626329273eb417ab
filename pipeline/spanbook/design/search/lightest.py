"""The lightest girders of any kind, for one bridge or many.

Bridges that can share a batch are grouped, and each group goes to the search for its kind of girder. Each of those
finds the true lightest among the listed shapes or plates. None gives a girder pier pieces: `pier_pieces` adds those.
"""

from collections.abc import Callable, Hashable
from dataclasses import replace
from itertools import product

import numpy as np

from spanbook.design.bases import basis_named
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.decks import Decks
from spanbook.design.model.girders import Girder, Girders
from spanbook.design.search.candidates import KINDS, WELDED_KINDS, Search, beams_for, within_depth
from spanbook.design.search.cover_plated import lightest_cover_plated, with_smallest_plate
from spanbook.design.search.plate_candidates import PlateCandidates
from spanbook.design.search.plates import lightest_welded
from spanbook.design.search.rolled import lightest_rolled
from spanbook.design.search.selection import Design, evaluate
from spanbook.sections.shapes import Shapes

__all__ = ["KINDS", "WELDED_KINDS", "Search", "beams_for", "lightest", "lightest_of_each", "rolled_on_each", "sample"]

_MOST_BRIDGES_IN_A_BATCH = 24


def _in_batches(bridges: list[Bridge]) -> list[list[Bridge]]:
    """The bridges in groups that can share a batch: they differ only in figures, never in which rules apply."""
    groups: dict[Hashable, list[Bridge]] = {}
    for bridge in bridges:
        batch_key = basis_named(bridge.rules.basis).batch_key(bridge)
        groups.setdefault((bridge.spans_ft, bridge.rules, bridge.girder, batch_key), []).append(bridge)
    batches = []
    for group in groups.values():
        for start in range(0, len(group), _MOST_BRIDGES_IN_A_BATCH):
            batches.append(group[start : start + _MOST_BRIDGES_IN_A_BATCH])
    return batches


def _search_batch(bridges: list[Bridge], shapes: Shapes, searches: list[Search]) -> list[list[Design]]:
    """Designs by bridge and then search, for searches that differ only in their span-to-depth targets."""
    common = searches[0]
    if common.kind == "rolled":
        return lightest_rolled(bridges, shapes, searches)
    if common.kind == "cover-plated":
        return [
            lightest_cover_plated(bridge, beams_for(bridge, shapes, search), search)
            for bridge, search in product(bridges, searches)
        ]
    candidates = [PlateCandidates(bridge, common) for bridge in bridges]
    targets = [search.span_to_depth for search in searches]
    return lightest_welded(candidates, targets, common.count, common.below_plf)


def lightest_of_each(
    bridges: list[Bridge], shapes: Shapes, searches: list[Search]
) -> dict[tuple[Bridge, Search], list[Design]]:
    """For each bridge and search, up to its `count` girders that pass, lightest first."""
    alike_but_for_target: dict[Search, list[Search]] = {}
    for search in searches:
        alike_but_for_target.setdefault(replace(search, span_to_depth=None), []).append(search)
    designs: dict[tuple[Bridge, Search], list[Design]] = {}
    for batch in _in_batches(bridges):
        for group in alike_but_for_target.values():
            designs.update(zip(product(batch, group), _search_batch(batch, shapes, group), strict=True))
    return designs


def lightest(
    bridge: Bridge, shapes: Shapes, search: Search, progress: Callable[[float], None] | None = None
) -> list[Design]:
    """Up to the search's `count` girders that pass, lightest first.

    `progress` is told the share of a search for welded girders that is done; the others are quick.
    """
    if search.kind in WELDED_KINDS:
        candidates = [PlateCandidates(bridge, search)]
        return lightest_welded(candidates, [search.span_to_depth], search.count, search.below_plf, progress)[0]
    return lightest_of_each([bridge], shapes, [search])[bridge, search]


def sample(bridge: Bridge, shapes: Shapes, search: Search) -> Girders:
    """Enough of a search's candidates to show what holds them back. Of rolled beams, that is all of them."""
    if search.kind in WELDED_KINDS:
        return PlateCandidates(bridge, search).sample(search.span_to_depth)
    beams = beams_for(bridge, shapes, search)
    girders = with_smallest_plate(bridge, beams) if search.kind == "cover-plated" else Girders.of(bridge, beams)
    return girders.take(np.flatnonzero(within_depth(bridge, girders.main, search)))


def rolled_on_each(names: dict[Bridge, str], shapes: Shapes) -> dict[Bridge, Design]:
    """Each bridge with the rolled shape named for it, checked in as few batches as can be. It need not pass."""
    designs: dict[Bridge, Design] = {}
    for batch in _in_batches(list(names)):
        beams = shapes.steel([shapes.row(names[bridge]) for bridge in batch], batch[0].assumptions.steel.fy_ksi)
        decks = Decks(tuple(batch), np.arange(len(batch)))
        evaluation = evaluate(Girders(decks, Girder.prismatic(batch[0], beams)))
        for row, bridge in enumerate(batch):
            designs[bridge] = Design(evaluation, row)
    return designs
