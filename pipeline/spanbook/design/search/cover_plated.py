"""The lightest cover-plated beams.

Every beam is tried with every listed plate that fits its flange, and every listed point for the plate to end. Only
beams that yield in the pour even with the largest plate are skipped, so no lighter combination that passes is missed.
The plate goes under the bottom flange. A noncomposite beam gains little from that alone, so it gets one on each flange.
"""

import numpy as np

from spanbook.base.arrays import Array, take_rows
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.girders import COVER_PLATE_TERMINAL_FT, COVER_PLATE_TERMINAL_WIDTHS, Girder, Girders
from spanbook.design.search.bounds import as_light_as, can_bound, yields_in_the_pour
from spanbook.design.search.candidates import Search, within_depth
from spanbook.design.search.selection import Design, lightest_passing
from spanbook.sections.steel import Plate, Steel, cover_plated

COVER_PLATE_WELD_ROOM_IN = 1.0  # a plate is at least this much narrower than its flange


def _plated(bridge: Bridge, beams: Steel, width_in: Array | float, thickness_in: Array | float) -> Steel:
    plate = Plate(width_in, thickness_in, bridge.assumptions.steel.fy_ksi)
    return cover_plated(beams, plate, both_flanges=not bridge.rules.composite)


def _worth_plating(bridge: Bridge, beams: Steel, end_fraction: float) -> Array:
    """Whether each beam might pass with some plate. False only if it yields in the pour even with the largest."""
    every_beam = np.ones(len(beams), dtype=bool)
    if bridge.poured_continuous or not can_bound(bridge) or not len(beams):
        return every_beam  # on continuous steel, a plate's stiffness shifts the moments
    plates = bridge.assumptions.cover_plates
    if COVER_PLATE_TERMINAL_WIDTHS * max(plates.widths_in) > 12 * COVER_PLATE_TERMINAL_FT:
        return every_beam  # a narrower plate would develop sooner
    with_largest_plate = _plated(bridge, beams, max(plates.widths_in), max(plates.thicknesses_in))
    strongest = as_light_as(bridge, with_largest_plate, beams)
    return ~yields_in_the_pour(Girders.of(bridge, Girder.with_ends(bridge, strongest, beams, end_fraction)))


def lightest_cover_plated(bridge: Bridge, beams: Steel, search: Search) -> list[Design]:
    """Up to the search's `count` of `beams` with cover plates that pass, lightest first."""
    plates = bridge.assumptions.cover_plates
    combinations = np.meshgrid(np.arange(len(beams)), plates.widths_in, plates.thicknesses_in, indexing="ij")
    beam_of_row, width_in, thickness_in = map(np.ravel, combinations)
    has_weld_room = width_in <= np.asarray(beams.bottom.width_in)[beam_of_row, 0] - COVER_PLATE_WELD_ROOM_IN
    beam_of_row = beam_of_row[has_weld_room]
    bare = take_rows(beams, beam_of_row)
    plated = _plated(bridge, bare, width_in[has_weld_room, None], thickness_in[has_weld_room, None])
    shallow_enough = within_depth(bridge, plated, search)

    lightest: list[Design] = []
    for end_fraction in sorted(plates.ends_at):
        girders = Girders.of(bridge, Girder.with_ends(bridge, plated, bare, end_fraction))
        wanted = shallow_enough & _worth_plating(bridge, beams, end_fraction)[beam_of_row]
        below_plf = lightest[-1].weight_plf if len(lightest) == search.count else search.below_plf
        lightest += lightest_passing(girders.take(np.flatnonzero(wanted)), search.count, below_plf)
        lightest = sorted(lightest, key=lambda design: design.weight_plf)[: search.count]
    return lightest


def with_smallest_plate(bridge: Bridge, beams: Steel) -> Girders:
    """Each beam with the narrowest and thinnest cover plate, at its longest."""
    plates = bridge.assumptions.cover_plates
    plated = _plated(bridge, beams, min(plates.widths_in), min(plates.thicknesses_in))
    return Girders.of(bridge, Girder.with_ends(bridge, plated, beams, min(plates.ends_at)))
