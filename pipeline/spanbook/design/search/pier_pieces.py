"""Fully continuous girders with their own pieces over the piers, beside those of one section."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

import numpy as np

from spanbook.base.arrays import take_rows
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.girders import Girder, Girders
from spanbook.design.search.bounds import can_bound, fails_as_pier_piece
from spanbook.design.search.lightest import (
    WELDED_KINDS,
    Search,
    beams_for,
    lightest,
    lightest_of_each,
    plate_search,
    within_depth,
)
from spanbook.design.search.selection import Design, lightest_passing
from spanbook.design.search.stepped_plates import SteppedPlateSearch
from spanbook.sections.shapes import Shapes

MOST_PIER_TO_FIELD_WEIGHT = 2.0  # of rolled shapes; a splice cannot sensibly join more unlike flanges


def pier_piece_fractions(bridge: Bridge, kind: str) -> tuple[float, ...]:
    """The lengths to try; none for a girder that keeps one section."""
    stepped = bridge.poured_continuous and kind != "cover-plated" and bridge.rules.basis.startswith("lrfd")
    return tuple(sorted(set(bridge.assumptions.method.pier_pieces_at))) if stepped else ()


def _rolled(bridge: Bridge, shapes: Shapes, search: Search) -> Iterator[list[Design]]:
    """Every pair of one nominal depth in which the pier piece is the heavier."""
    beams = beams_for(bridge, shapes, search)
    beams = take_rows(beams, np.flatnonzero(within_depth(bridge, beams, search)))
    assert beams.shape is not None
    series = np.array([str(name).partition("X")[0] for name in beams.shape[:, 0]])
    heavier = beams.weight_plf.T / beams.weight_plf
    paired = (series == series[:, None]) & (heavier > 1) & (heavier <= MOST_PIER_TO_FIELD_WEIGHT)
    if len(beams) and can_bound(bridge):
        paired &= ~fails_as_pier_piece(bridge, beams, beams.weight_plf / MOST_PIER_TO_FIELD_WEIGHT)
    field, pier = (take_rows(beams, rows) for rows in np.nonzero(paired))
    for fraction in pier_piece_fractions(bridge, search.kind):
        girders = Girders.of(bridge, Girder.with_pier_pieces(bridge, field, pier, fraction))
        yield lightest_passing(girders, search.count, search.below_plf)


def _lightest_first(designs: Iterable[Design]) -> list[Design]:
    by_name = {design.name: design for design in designs}
    return sorted(by_name.values(), key=lambda design: round(design.weight_plf, 9))


def contenders(
    bridge: Bridge, shapes: Shapes, search: Search, progress: Callable[[float], None] = lambda _: None
) -> list[Design]:
    """Lightest first: the search's `count` lightest girders, then any that might cost less for fewer field splices.

    `progress` is told the share that is done.
    """
    fractions = pier_piece_fractions(bridge, search.kind)
    if not fractions:
        return lightest(bridge, shapes, search, progress)
    stepped: list[Design] = []
    welded, steps = search.kind in WELDED_KINDS, len(fractions) + 1
    if welded:
        each = SteppedPlateSearch(plate_search(bridge, search), search.span_to_depth).lightest(fractions, search.count)
    else:
        each = _rolled(bridge, shapes, search)
    for done, found in enumerate(each, start=1):
        stepped = _lightest_first(stepped + found)
        progress(done / steps)
    if welded and len(stepped) >= search.count:  # plates change in the shop, so a heavier girder saves no splice
        stepped = stepped[: search.count]
        search = replace(search, below_plf=stepped[-1].weight_plf + 1e-6)
    prismatic = lightest(bridge, shapes, search, lambda share: progress((steps - 1 + share) / steps))
    return _lightest_first(prismatic + stepped)


def contenders_of_each(
    bridges: list[Bridge], shapes: Shapes, search: Search, progress: Callable[[float], None]
) -> dict[Bridge, list[Design]]:
    """For bridges that differ only in their decks."""
    if search.kind == "rolled" and not pier_piece_fractions(bridges[0], search.kind):  # these share one batch
        return {bridge: own for (bridge, _), own in lightest_of_each(bridges, shapes, [search]).items()}
    found: dict[Bridge, list[Design]] = {}
    for bridge in bridges:
        found[bridge] = contenders(bridge, shapes, search, lambda share: progress((len(found) + share) / len(bridges)))
    return found


def pier_piece_notes(design: Design) -> list[str]:
    if "~" not in design.name:
        return []
    notes = ["FIELD~PIER@0.2 names a girder whose pier pieces reach 0.2 of the span from each pier."]
    if not design.evaluation.girders.main.rolled:
        notes.append(
            "A welded girder with pier pieces comes from a quick search, which can miss a slightly lighter one. "
            "Its plates change at shop welds, which have no price of their own."
        )
    return notes
