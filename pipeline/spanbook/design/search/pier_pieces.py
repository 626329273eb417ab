"""The lightest girders of a bridge, counting those with a heavier piece over each pier.

Only fully continuous steel has pier pieces; any other bridge goes straight to `lightest`. Each listed length of pier
piece is tried in turn. Rolled beams are tried in every pair of one nominal depth, so the lightest pair is found. Welded
girders go to `stepped_plates`, which can miss the lightest. The lightest girders of one section are then added.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

import numpy as np

from spanbook.base.arrays import take_rows
from spanbook.design.bases import basis_named
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.girders import Girder, Girders
from spanbook.design.search.bounds import can_bound, fails_as_pier_piece
from spanbook.design.search.candidates import WELDED_KINDS, Search, beams_for, within_depth
from spanbook.design.search.lightest import lightest, lightest_of_each
from spanbook.design.search.plate_candidates import PlateCandidates
from spanbook.design.search.selection import Design, lightest_first, lightest_passing
from spanbook.design.search.stepped_plates import SteppedPlateSearch
from spanbook.sections.shapes import Shapes

MOST_PIER_TO_FIELD_WEIGHT = 2.0  # of rolled shapes; a splice cannot sensibly join more unlike flanges


def pier_piece_fractions(bridge: Bridge, kind: str) -> tuple[float, ...]:
    """The lengths of pier piece to try, as fractions of a span; none for a girder that keeps one section."""
    if not bridge.poured_continuous or kind == "cover-plated" or not basis_named(bridge.rules.basis).is_lrfd:
        return ()
    return tuple(sorted(set(bridge.assumptions.method.pier_pieces_at)))


def _rolled_pairs(bridge: Bridge, shapes: Shapes, search: Search) -> Iterator[list[Design]]:
    """For each length of pier piece, the lightest passing pairs of one nominal depth with the heavier at the piers."""
    beams = beams_for(bridge, shapes, search)
    beams = take_rows(beams, np.flatnonzero(within_depth(bridge, beams, search)))
    assert beams.shape is not None
    series = np.array([str(name).partition("X")[0] for name in beams.shape[:, 0]])  # W40, for W40X215

    # These tables have a row for each field piece and a column for each pier piece.
    pier_to_field = beams.weight_plf.T / beams.weight_plf
    is_pair = (series == series[:, None]) & (pier_to_field > 1) & (pier_to_field <= MOST_PIER_TO_FIELD_WEIGHT)
    if len(beams) and can_bound(bridge):
        is_pair &= ~fails_as_pier_piece(bridge, beams, beams.weight_plf / MOST_PIER_TO_FIELD_WEIGHT)
    field_rows, pier_rows = np.nonzero(is_pair)
    field = take_rows(beams, field_rows)
    pier = take_rows(beams, pier_rows)
    for fraction in pier_piece_fractions(bridge, search.kind):
        girders = Girders.of(bridge, Girder.with_pier_pieces(bridge, field, pier, fraction))
        yield lightest_passing(girders, search.count, search.below_plf)


def _distinct_lightest_first(designs: Iterable[Design]) -> list[Design]:
    by_name = {design.name: design for design in designs}
    return lightest_first(by_name.values())


def contenders(
    bridge: Bridge, shapes: Shapes, search: Search, progress: Callable[[float], None] = lambda _: None
) -> list[Design]:
    """The search's `count` lightest girders, then any heavier ones that might cost less for fewer field splices.

    `progress` is told the share that is done.
    """
    fractions = pier_piece_fractions(bridge, search.kind)
    if not fractions:
        return lightest(bridge, shapes, search, progress)
    is_welded = search.kind in WELDED_KINDS
    if is_welded:
        stepped_search = SteppedPlateSearch(PlateCandidates(bridge, search), search.span_to_depth, search.count)
        by_fraction = stepped_search.lightest(fractions)
    else:
        by_fraction = _rolled_pairs(bridge, shapes, search)

    steps = len(fractions) + 1  # the last is the search for girders of one section
    stepped: list[Design] = []
    for done, designs in enumerate(by_fraction, start=1):
        stepped = _distinct_lightest_first(stepped + designs)
        if is_welded:  # plates change in the shop, so a heavier girder saves no splice
            stepped = stepped[: search.count]
        progress(done / steps)
    if is_welded and len(stepped) == search.count:
        search = replace(search, below_plf=stepped[-1].weight_plf + 1e-6)
    prismatic = lightest(bridge, shapes, search, lambda share: progress((steps - 1 + share) / steps))
    return _distinct_lightest_first(prismatic + stepped)


def contenders_of_each(
    bridges: list[Bridge], shapes: Shapes, search: Search, progress: Callable[[float], None]
) -> dict[Bridge, list[Design]]:
    """The `contenders` of each of some bridges that differ only in their decks."""
    if search.kind == "rolled" and not pier_piece_fractions(bridges[0], search.kind):  # these can share a batch
        return {bridge: designs for (bridge, _), designs in lightest_of_each(bridges, shapes, [search]).items()}

    by_bridge: dict[Bridge, list[Design]] = {}

    def progress_of_one(share: float) -> None:
        progress((len(by_bridge) + share) / len(bridges))

    for bridge in bridges:
        by_bridge[bridge] = contenders(bridge, shapes, search, progress_of_one)
    return by_bridge


def pier_piece_notes(design: Design) -> list[str]:
    """What a reader should know of a girder that a search gave pier pieces; nothing for any other."""
    if not design.has_pier_pieces:
        return []
    notes = ["FIELD~PIER@0.2 names a girder whose pier pieces reach 0.2 of the span from each pier."]
    if not design.evaluation.girders.main.rolled:
        notes.append(
            "A welded girder with pier pieces comes from a quick search, which can miss a slightly lighter one. "
            "Its plates change at shop welds, which have no price of their own."
        )
    return notes
