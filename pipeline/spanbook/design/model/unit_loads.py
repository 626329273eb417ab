"""The unit loads that a `Stage` applies to one beam, solved once and kept for every bridge with the same spans.

Each load is a function of a beam, an effect and some stations. It returns layers of that effect, with the stations
on the last axis.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np

from spanbook.analysis.beam import Beam, Effect, Stations
from spanbook.analysis.envelopes import envelopes, patterned_uniform, uniform
from spanbook.analysis.stepped_beam import SteppedBeam
from spanbook.analysis.vehicles import Vehicle
from spanbook.base.arrays import Array
from spanbook.design.model.girders import Piece
from spanbook.design.model.grid import DIVISIONS, Grid, Places, grid_at

Load = Callable[..., Array]
Steps = tuple[tuple[float, float], ...]  # where each piece ends in feet, and its flexibility over the first section's
PRISMATIC: Steps = ()

NEAR_MIDSPAN = np.arange(16, 25) / DIVISIONS  # 0.4 to 0.6 of a span, where it deflects most under traffic

# The shared grid has stations for equal bays of diaphragms within these limits.
_SHORTEST_BAY_FT = 10.0
_MOST_BAYS = 12


def spread(beam: Beam, effect: Effect, stations: Stations, *pieces: Piece) -> Array:
    """One layer: the effect of 1 klf on some pieces, or throughout where none is given."""
    if pieces:
        by_piece = [uniform(beam, effect, stations, (piece.from_ft, piece.to_ft)) for piece in pieces]
    else:
        by_piece = [uniform(beam, effect, stations)]
    return np.sum(by_piece, axis=0).round(9)[None]


def patterned(beam: Beam, effect: Effect, stations: Stations) -> Array:
    """Two layers: the greatest and the least effect of 1 klf on any lengths, which may be parts of spans."""
    envelope = patterned_uniform(beam, effect, stations)
    return np.array([envelope.max, envelope.min])


def moving_point(beam: Beam, effect: Effect, stations: Stations) -> Array:
    """Two layers: the greatest and the least effect of 1 kip at any of the stations."""
    count = len(stations.x_ft)
    influence = beam.influence(effect, stations, np.broadcast_to(stations.x_ft, (count, count)))
    return np.array([influence.max(axis=1), influence.min(axis=1)])


def fixed_points(beam: Beam, effect: Effect, stations: Stations, points_ft: tuple[float, ...]) -> Array:
    """A layer for each point: the effect of 1 kip there."""
    return beam.influence(effect, stations, np.broadcast_to(points_ft, (len(stations.x_ft), len(points_ft)))).T


def points_on_points(beam: Beam, effect: Effect, _: Stations, points_ft: tuple[float, ...]) -> Array:
    """The layers of `fixed_points`, read at the points themselves in place of the stations."""
    return fixed_points(beam, effect, beam.at(np.array(points_ft)), points_ft)


def spread_on_points(beam: Beam, effect: Effect, _: Stations, points_ft: tuple[float, ...], *pieces: Piece) -> Array:
    """The layer of `spread`, read at some points in place of the stations."""
    return spread(beam, effect, beam.at(np.array(points_ft)), *pieces)


def traffic(beam: Beam, effect: Effect, stations: Stations, *vehicles: Vehicle) -> Array:
    """The greatest and then the least effect of one lane with impact, each with a layer for each vehicle."""
    by_vehicle = [(envelope.max, envelope.min) for envelope in envelopes(beam, effect, stations, vehicles)]
    return np.array(by_vehicle).swapaxes(0, 1)


def _stations(grid: Grid, effect: Effect, load: Load) -> Stations:
    """The stations at which an effect is wanted."""
    beam = grid.beam
    if effect == "reaction":
        return beam.supports()
    if effect == "deflection" and load is traffic:
        spans = len(beam.spans_ft)
        return beam.stations(np.repeat(np.arange(spans), len(NEAR_MIDSPAN)), np.tile(NEAR_MIDSPAN, spans))
    if effect == "deflection":
        return beam.divided(10)
    return grid.stations


@lru_cache(maxsize=4096)
def solve(grid: Grid, continuous: bool, steps: Steps, load: Load, effect: Effect, *arguments: Any) -> Array:
    """The layers of one effect of a load on one beam. `arguments` are the load's own: pieces, points or vehicles."""
    spans_ft = tuple(grid.beam.spans_ft)
    beam = SteppedBeam(spans_ft, continuous, steps) if steps else Beam(spans_ft, continuous)
    return load(beam, effect, _stations(grid, effect, load), *arguments)


@lru_cache(maxsize=64)
def _equal_bays_grid(spans_ft: tuple[float, ...]) -> Grid:
    """Stations that serve any number of equal bays, so that a search over diaphragms analyzes each beam once."""
    fractions_by_span = []
    for span_ft in spans_ft:
        most_bays = min(int(span_ft / _SHORTEST_BAY_FT), _MOST_BAYS)
        fractions: list[float] = []
        for bays in (DIVISIONS, *range(3, most_bays + 1)):
            fractions += [bay / bays for bay in range(bays + 1)]
        fractions_by_span.append(fractions)
    return grid_at(spans_ft, fractions_by_span)


@lru_cache(maxsize=64)
def beam_ends_grid(spans_ft: tuple[float, ...]) -> Grid:
    """A grid of only the two ends of each span."""
    return grid_at(spans_ft, [[0.0, 1.0] for _ in spans_ft])


@lru_cache(maxsize=256)
def grid_to_analyze(grid: Grid, may_interpolate: bool) -> tuple[Grid, Places]:
    """The grid to analyze in place of this one, and where this one's stations stand on it."""
    needed = grid.whole
    if may_interpolate and needed.analyzed_at is not None:
        needed = needed.analyzed_at
    shared = _equal_bays_grid(tuple(grid.beam.spans_ft))
    shared_lacks_a_station = shared.places_of(needed).blend.any()
    analyzed = needed if shared_lacks_a_station else shared
    return analyzed, analyzed.places_of(grid)
