"""Screens: a few of the real checks at a few telling stations. Failing one means failing the whole."""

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
_AT_ONCE = 16_000
# A screen takes the least dead load. On a high skew that leaves the fatigue truck more of the lateral bending.
_SKEWED_FATIGUE_MARGIN = 1.03

# From the grid, the bridge and the stations of one section: which of them to look at.
_Stations = Callable[[Grid, Bridge, Array], Array]
_Layouts = frozenset[tuple[Piece, ...]]


def _nearest_midspan(grid: Grid, among: Array) -> Array:
    """On a simple span, one side is enough."""
    nearness = np.abs(grid.to_support - 0.475) + 9 * ~among
    found = among & (nearness <= nearness.min() + 1e-9)
    return found if len(grid.piers) else found & (np.cumsum(found) == 1)


def _midspan(grid: Grid, bridge: Bridge, covers: Array) -> Array:
    """That, and the change of section nearest it."""
    changes = covers & (np.convolve(covers, [1, 1, 1])[1:-1] < 3) & (grid.to_support > 0)
    return _nearest_midspan(grid, covers) | changes & (np.cumsum(changes) == 1)


def _middle_braces(grid: Grid, bridge: Bridge, covers: Array) -> Array:
    braces = grid.at_braces(framing_of(bridge).bracing["exterior"])
    return _nearest_midspan(grid, covers) | _nearest_midspan(grid, covers & braces)


def _busiest_length(grid: Grid, braces: Bracing, covers: Array, moment: Array) -> Array:
    segments = grid.segments(braces)
    severity = moment[segments.columns].max(axis=1) * np.sqrt(segments.length_in)  # of two as bent, the longer
    worst = np.where(segments.holding(covers), severity, -np.inf).argmax()
    return np.isin(np.arange(len(covers)), segments.columns[worst])


def _poured_lengths(grid: Grid, bridge: Bridge, covers: Array) -> Array:
    simple = grid.span_ft**2 * grid.to_support * (1 - grid.to_support)
    moments = [grid.uniform_moment, -grid.uniform_moment] if bridge.poured_continuous else [simple]
    braces = [framing_of(bridge).pour_bracing[position] for position in bridge.positions]
    return np.any([_busiest_length(grid, own, covers, moment) for own in braces for moment in moments], axis=0)


def _supports(grid: Grid, bridge: Bridge, covers: Array) -> Array:
    return grid.to_support == 0


def _unbraced_lengths(grid: Grid, bridge: Bridge, covers: Array) -> Array:
    signs = [1] * (not bridge.rules.composite) + [-1] * bridge.has_piers
    braces = [framing_of(bridge).bracing[position] for position in bridge.positions]
    lengths = [_busiest_length(grid, own, covers, sign * grid.uniform_moment) for own in braces for sign in signs]
    return np.any([_supports(grid, bridge, covers), *lengths], axis=0)


class Screen(NamedTuple):
    stations: _Stations
    checks: tuple[str, ...]


SAGGING_SCREEN = Screen(_midspan, ("service-bottom", "fatigue-cover-plates", "deflection"))
# For a flange transition, once its middle section has come through the usual screens.
TRANSITION_SCREEN = Screen(_midspan, ("service-bottom", "fatigue-base-metal", "deflection"))
UNBRACED_SCREEN = Screen(_unbraced_lengths, ("unbraced-flexure",))
POUR_SCREEN = Screen(_poured_lengths, ("pour",))


def has_short_span(bridge: Bridge) -> bool:
    """It may have no room for a heavy section's studs."""
    return min(bridge.spans_ft) < _SHORT_SPAN_FT


def usual_screens(girders: Girders) -> Iterable[Screen]:
    """The cheapest and most telling first."""
    bridge = girders.bridge
    if has_short_span(bridge):
        yield Screen(_midspan, ("stud-room",))
    yield SAGGING_SCREEN
    strength = "service-top", "composite-flexure", "fatigue-connection-plates"
    yield Screen(_middle_braces, (*strength, "system-buckling", "web-slenderness", "proportions"))
    yield POUR_SCREEN
    # These seldom rule out a composite girder that has come this far, unless it is welded and has piers or a skew,
    # or its piers carry the wet deck.
    welded = not girders.main.rolled and (bridge.has_piers or bridge.rules.skew_deg)
    if welded or not bridge.rules.composite or bridge.poured_continuous:
        yield Screen(_unbraced_lengths, ("unbraced-flexure", *["shear"] * (not girders.stiffened)))


def web_screen(girders: Girders) -> Screen:
    """A web that fails this with the lightest flanges fails with any, unless a skew eases a stiffer girder's shear."""
    return Screen(
        _supports, ("web-slenderness", *["shear"] * (not girders.stiffened and not girders.bridge.rules.skew_deg))
    )


@lru_cache(maxsize=256)
def _chosen(whole: Grid, bridge: Bridge, stations: _Stations, layouts: _Layouts, also_ft: tuple[float, ...]) -> Grid:
    wanted = [np.abs(whole.x_ft - at_ft) < HAIR_FT for at_ft in also_ft]
    for pieces in layouts:
        for section in {piece.section for piece in pieces}:
            own = (piece for piece in pieces if piece.section == section)
            within = [(whole.in_span_ft > a - HAIR_FT / 10) & (whole.in_span_ft < b + HAIR_FT / 10) for a, b, _ in own]
            wanted.append(stations(whole, bridge, np.any(within, axis=0)))
    return whole.only(np.any(wanted, axis=0))


def screen_checks(girders: Girders, screen: Screen) -> Iterable[Check]:
    lines = {girders.interior, girders.exterior}
    plated = lines if "fatigue-cover-plates" in screen.checks else ()
    plate_ends_ft = tuple(at_ft for line in plated for at_ft, *_ in line.cover_plate_ends())
    layouts = frozenset(line.acting for line in lines)
    grid = _chosen(whole_grid(girders), girders.bridge, screen.stations, layouts, plate_ends_ft)
    return basis_named(girders.bridge.rules.basis).evaluate(girders, grid).named_checks(screen.checks)


def worst_by_row(ratios: Array, count: int) -> Array:
    worst = greatest_across(greatest(ratios.reshape((1,) * (3 - ratios.ndim) + ratios.shape)))[:, 0]
    return worst if len(worst) == count else np.broadcast_to(worst, count)


def screen_ratios(girders: Girders, screen: Screen) -> Array:
    worst, skewed = np.zeros(len(girders)), framing_of(girders.bridge).is_staggered_for_skew
    for check in screen_checks(girders, screen):
        margin = _SKEWED_FATIGUE_MARGIN if skewed and check.rule.limit_state == "fatigue" else 1.0
        np.maximum(worst, worst_by_row(check.ratios, len(worst)) / margin, out=worst)
    return np.where(np.isnan(worst), np.inf, worst)


def surviving_rows(girders: Girders, screens: Iterable[Screen] | None = None) -> Array:
    """The rows that no screen rules out."""
    if not basis_named(girders.bridge.rules.basis).names_checks:
        return np.arange(len(girders))
    kept, screens = [np.arange(0)], list(usual_screens(girders) if screens is None else screens)
    for start in range(0, len(girders), _AT_ONCE):
        some = girders if len(girders) <= _AT_ONCE else girders.take(slice(start, start + _AT_ONCE))
        rows = start + np.arange(len(some))
        for screen in screens:
            if len(rows):
                some = some if len(rows) == len(some) else girders.take(rows)
                rows = rows[screen_ratios(some, screen) <= PASSING_RATIO]
        kept.append(rows)
    return np.concatenate(kept)
