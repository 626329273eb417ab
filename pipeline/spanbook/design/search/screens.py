"""Screens, which rule out most candidates at a small part of the cost of checking them.

A screen runs a few of the real checks, by name, at the few stations where they are likely to govern. It takes the
diaphragms at the least that they can weigh and leaves out the pour's grid, which can only add load. So a candidate that
fails a screen would fail the full check; one that survives must still be checked in full.
"""

from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from spanbook.base.arrays import Array, greatest, greatest_across
from spanbook.design.bases import basis_named
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.framing import Bracing, framing_of
from spanbook.design.model.girders import HAIR_FT, Girders, Piece
from spanbook.design.model.grid import Grid, whole_grid
from spanbook.design.model.records import PASSING_RATIO, Check

_SHORT_SPAN_FT = 40
_MOST_SCREENED_AT_ONCE = 16_000
_PEAK_MOMENT_AT = 0.475  # of the span from the nearer support: a truck's greatest moment is just off midspan
# A screen takes the least dead load. On a high skew that leaves the fatigue truck more of the lateral bending, so a
# screen's fatigue ratio can be above the real one. It is divided by this.
_SKEWED_FATIGUE_MARGIN = 1.03

# A function that picks stations. It is given the whole grid, the bridge, and a mask of the stations that lie in one
# section of the girder; it returns a mask of the stations at which to check that section.
_PickStations = Callable[[Grid, Bridge, Array], Array]


class Screen(NamedTuple):
    """Where to check, and the names of the checks to run there."""

    stations: _PickStations
    checks: tuple[str, ...]


def _nearest_midspan(grid: Grid, among: Array) -> Array:
    """Those of some stations that are nearest the peak of moment. On a simple span, one side is enough."""
    distance = np.where(among, np.abs(grid.to_support - _PEAK_MOMENT_AT), np.inf)
    nearest = among & (distance <= distance.min() + 1e-9)
    return nearest if len(grid.piers) else _only_the_first(nearest)


def _only_the_first(stations: Array) -> Array:
    return stations & (np.cumsum(stations) == 1)


def _midspan(grid: Grid, bridge: Bridge, in_section: Array) -> Array:
    """Stations for screening flexure: the one nearest midspan, and the first at which the section changes."""
    # Of each station and the two beside it, this counts how many are in the section.
    has_both_neighbors = np.convolve(in_section, [1, 1, 1])[1:-1] == 3
    section_changes = in_section & ~has_both_neighbors & (grid.to_support > 0)
    return _nearest_midspan(grid, in_section) | _only_the_first(section_changes)


def _middle_braces(grid: Grid, bridge: Bridge, in_section: Array) -> Array:
    """Stations for screening flexure and fatigue: the one nearest midspan, and the exterior brace nearest it."""
    at_braces = grid.at_braces(framing_of(bridge).bracing["exterior"])
    return _nearest_midspan(grid, in_section) | _nearest_midspan(grid, in_section & at_braces)


def _worst_unbraced_length(grid: Grid, braces: Bracing, in_section: Array, moment: Array) -> Array:
    """The stations of the unbraced length that is likeliest to buckle under a moment of this shape."""
    segments = grid.segments(braces)
    severity = moment[segments.columns].max(axis=1) * np.sqrt(segments.length_in)  # of two as bent, the longer
    worst = np.where(segments.holding(in_section), severity, -np.inf).argmax()
    return np.isin(np.arange(len(in_section)), segments.columns[worst])


def _poured_lengths(grid: Grid, bridge: Bridge, in_section: Array) -> Array:
    """Stations for screening the pour: each girder line's worst unbraced lengths under the wet deck."""
    if bridge.poured_continuous:
        moments = [grid.uniform_moment, -grid.uniform_moment]
    else:
        moments = [grid.span_ft**2 * grid.to_support * (1 - grid.to_support)]
    bracing = framing_of(bridge).pour_bracing
    lengths = [
        _worst_unbraced_length(grid, bracing[position], in_section, moment)
        for position in bridge.positions
        for moment in moments
    ]
    return np.any(lengths, axis=0)


def _supports(grid: Grid, bridge: Bridge, in_section: Array) -> Array:
    """Stations for screening shear: the supports."""
    return grid.to_support == 0


def _unbraced_lengths(grid: Grid, bridge: Bridge, in_section: Array) -> Array:
    """Stations for screening the finished bridge: the supports, and the worst lengths that no deck holds straight."""
    moments = []
    if not bridge.rules.composite:
        moments.append(grid.uniform_moment)
    if bridge.has_piers:
        moments.append(-grid.uniform_moment)
    bracing = framing_of(bridge).bracing
    lengths = [
        _worst_unbraced_length(grid, bracing[position], in_section, moment)
        for position in bridge.positions
        for moment in moments
    ]
    return np.any([_supports(grid, bridge, in_section), *lengths], axis=0)


SAGGING_SCREEN = Screen(_midspan, ("service-bottom", "fatigue-cover-plates", "deflection"))
# For a flange transition, once its middle section has come through the usual screens.
TRANSITION_SCREEN = Screen(_midspan, ("service-bottom", "fatigue-base-metal", "deflection"))
UNBRACED_SCREEN = Screen(_unbraced_lengths, ("unbraced-flexure",))
POUR_SCREEN = Screen(_poured_lengths, ("pour",))
_STUD_ROOM_SCREEN = Screen(_midspan, ("stud-room",))
_STRENGTH_SCREEN = Screen(
    _middle_braces,
    (
        "service-top",
        "composite-flexure",
        "fatigue-connection-plates",
        "system-buckling",
        "web-slenderness",
        "proportions",
    ),
)
_UNBRACED_AND_SHEAR_SCREEN = Screen(_unbraced_lengths, ("unbraced-flexure", "shear"))


def has_short_span(bridge: Bridge) -> bool:
    """Whether some span is so short that it may have no room for a heavy section's studs."""
    return min(bridge.spans_ft) < _SHORT_SPAN_FT


def usual_screens(girders: Girders) -> list[Screen]:
    """The screens for a batch of candidates, with those that rule out the most for the least work first."""
    bridge = girders.bridge
    screens = [SAGGING_SCREEN, _STRENGTH_SCREEN, POUR_SCREEN]
    if has_short_span(bridge):
        screens.insert(0, _STUD_ROOM_SCREEN)
    # Buckling and shear seldom rule out a composite girder that has come this far, unless it is welded and has piers
    # or a skew, or its piers carry the wet deck.
    welded_with_piers_or_skew = not girders.main.rolled and (bridge.has_piers or bridge.rules.skew_deg)
    if welded_with_piers_or_skew or not bridge.rules.composite or bridge.poured_continuous:
        screens.append(UNBRACED_SCREEN if girders.stiffened else _UNBRACED_AND_SHEAR_SCREEN)
    return screens


def web_screen(girders: Girders) -> Screen:
    """A screen for webs: one that fails it with the lightest flanges fails with any.

    Shear is left out where stiffeners could help, or where a skew eases the shear of a stiffer girder.
    """
    if girders.stiffened or girders.bridge.rules.skew_deg:
        return Screen(_supports, ("web-slenderness",))
    return Screen(_supports, ("web-slenderness", "shear"))


def _in_section(grid: Grid, pieces: tuple[Piece, ...], section: int) -> Array:
    """A mask of the stations that lie in any piece of one section."""
    in_each_piece = [
        (grid.in_span_ft > piece.from_ft - HAIR_FT / 10) & (grid.in_span_ft < piece.to_ft + HAIR_FT / 10)
        for piece in pieces
        if piece.section == section
    ]
    return np.asarray(np.any(in_each_piece, axis=0))


@lru_cache(maxsize=256)
def _screened_grid(
    whole: Grid,
    bridge: Bridge,
    pick_stations: _PickStations,
    pieces_by_line: frozenset[tuple[Piece, ...]],
    also_at_ft: tuple[float, ...],
) -> Grid:
    """The whole grid cut down to the stations picked for each section of each line, and those `also_at_ft`."""
    wanted = [np.abs(whole.x_ft - at_ft) < HAIR_FT for at_ft in also_at_ft]
    for pieces in pieces_by_line:
        for section in {piece.section for piece in pieces}:
            wanted.append(pick_stations(whole, bridge, _in_section(whole, pieces, section)))
    return whole.only(np.any(wanted, axis=0))


def screen_checks(girders: Girders, screen: Screen) -> Iterable[Check]:
    """A screen's checks of a batch of candidates, at the screen's stations."""
    lines = {girders.interior, girders.exterior}
    plate_ends_ft: tuple[float, ...] = ()
    if "fatigue-cover-plates" in screen.checks:
        plate_ends_ft = tuple(at_ft for line in lines for at_ft, *_ in line.cover_plate_ends())
    pieces_by_line = frozenset(line.acting for line in lines)
    grid = _screened_grid(whole_grid(girders), girders.bridge, screen.stations, pieces_by_line, plate_ends_ft)
    return basis_named(girders.bridge.rules.basis).evaluate(girders, grid).named_checks(screen.checks)


def worst_by_row(ratios: Array, count: int) -> Array:
    """The greatest ratio of each of `count` candidates, from ratios that broadcast to (cases, candidates, stations)."""
    by_case = ratios.reshape((1,) * (3 - ratios.ndim) + ratios.shape)
    worst = greatest_across(greatest(by_case))[:, 0]
    return worst if len(worst) == count else np.broadcast_to(worst, count)


def screen_ratios(girders: Girders, screen: Screen) -> Array:
    """Each candidate's greatest ratio in a screen: a lower bound on its ratio in the full check."""
    worst = np.zeros(len(girders))
    is_high_skew = framing_of(girders.bridge).is_staggered_for_skew
    for check in screen_checks(girders, screen):
        margin = _SKEWED_FATIGUE_MARGIN if is_high_skew and check.rule.limit_state == "fatigue" else 1.0
        np.maximum(worst, worst_by_row(check.ratios, len(worst)) / margin, out=worst)
    return np.where(np.isnan(worst), np.inf, worst)


def surviving_rows(girders: Girders, screens: list[Screen] | None = None) -> Array:
    """The rows that no screen rules out, in order. The screens are the usual ones unless they are given."""
    if not basis_named(girders.bridge.rules.basis).names_checks:
        return np.arange(len(girders))
    if screens is None:
        screens = usual_screens(girders)
    survivors = [np.arange(0)]
    for start in range(0, len(girders), _MOST_SCREENED_AT_ONCE):
        batch = girders
        if len(girders) > _MOST_SCREENED_AT_ONCE:
            batch = girders.take(slice(start, start + _MOST_SCREENED_AT_ONCE))
        rows = start + np.arange(len(batch))
        for screen in screens:
            if not len(rows):
                break
            if len(rows) < len(batch):
                batch = girders.take(rows)
            rows = rows[screen_ratios(batch, screen) <= PASSING_RATIO]
        survivors.append(rows)
    return np.concatenate(survivors)
