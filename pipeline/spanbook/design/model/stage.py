"""The structure at one stage, and what unit loads do to it. Widths and shapes only scale these."""

from collections.abc import Callable
from dataclasses import field
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from spanbook.analysis.beam import Beam, Effect, Stations
from spanbook.analysis.envelopes import Envelope, envelopes, patterned_uniform, uniform
from spanbook.analysis.stepped_beam import SteppedBeam
from spanbook.analysis.vehicles import Vehicle
from spanbook.base.arrays import Array
from spanbook.base.structs import struct
from spanbook.design.model.girders import Piece
from spanbook.design.model.grid import ALL, DIVISIONS, Columns, Grid, grid_at

_STIFFNESS_STEP = 1.15
_MOST_INTERPOLATED = 3  # sections
_SHORTEST_BAY_FT, _MOST_BAYS = 10.0, 12
_NEAR_MIDSPAN = np.arange(16, 25) / DIVISIONS

# Each of these gives layers of one effect at some stations.
_Load = Callable[..., Array]
_Steps = tuple[tuple[float, float], ...]


def _spread(beam: Beam, effect: Effect, stations: Stations, *pieces: Piece) -> Array:
    return np.sum([uniform(beam, effect, stations, piece[:2]) for piece in pieces or [()]], axis=0).round(9)[None]


def _patterned(beam: Beam, effect: Effect, stations: Stations) -> Array:
    found = patterned_uniform(beam, effect, stations)
    return np.array([found.max, found.min])


def _point(beam: Beam, effect: Effect, stations: Stations) -> Array:
    lines = beam.influence(effect, stations, np.broadcast_to(stations.x_ft, (len(stations.x_ft),) * 2))
    return np.array([lines.max(axis=1), lines.min(axis=1)])


def _vehicles(beam: Beam, effect: Effect, stations: Stations, *vehicles: Vehicle) -> Array:
    return np.array([(each.max, each.min) for each in envelopes(beam, effect, stations, vehicles)]).swapaxes(0, 1)


def _stations(grid: Grid, effect: Effect, load: _Load) -> Stations:
    beam, spans = grid.beam, len(grid.beam.spans_ft)
    if effect == "deflection" and load is _vehicles:
        return beam.stations(np.repeat(np.arange(spans), len(_NEAR_MIDSPAN)), np.tile(_NEAR_MIDSPAN, spans))
    return beam.supports() if effect == "reaction" else beam.divided(10) if effect == "deflection" else grid.stations


@lru_cache(maxsize=64)
def _any_equal_bays(spans_ft: tuple[float, ...]) -> Grid:
    """Stations that serve any number of equal bays, so that a search over diaphragms analyses each beam once."""
    counts = ((DIVISIONS, *range(3, min(int(each / _SHORTEST_BAY_FT), _MOST_BAYS) + 1)) for each in spans_ft)
    return grid_at(spans_ft, [[bay / count for count in own for bay in range(count + 1)] for own in counts])


@lru_cache(maxsize=64)
def _beam_ends(spans_ft: tuple[float, ...]) -> Grid:
    return grid_at(spans_ft, [[0.0, 1.0]] * len(spans_ft))


@lru_cache(maxsize=256)
def _solved_on(grid: Grid) -> tuple[Grid, Columns]:
    """The grid to analyse for this one, and its columns there."""
    shared = _any_equal_bays(tuple(grid.beam.spans_ft))
    own, every = (2 * each.span + each.stations.fraction for each in (grid.whole, shared))
    columns = np.searchsorted(every, own - 1e-10)
    return (shared, columns[grid.columns]) if np.abs(every[columns] - own).max() < 1e-10 else (grid.whole, grid.columns)


@lru_cache(maxsize=4096)
def _solved(grid: Grid, continuous: bool, steps: _Steps, load: _Load, effect: Effect, *details: Any) -> Array:
    spans_ft = tuple(grid.beam.spans_ft)
    beam = SteppedBeam(spans_ft, continuous, steps) if steps else Beam(spans_ft, continuous)
    return load(beam, effect, _stations(grid, effect, load), *details)


def _interpolation(flexibilities: Array) -> tuple[Array, Array]:
    """The beams to analyse, as rows of flexibilities, and each candidate's weight on each.

    Thousands of candidates share a few beams whose flexibilities are whole steps apart. A candidate lies in a simplex
    of those; its effects come out within 0.05%, and exact where the beam is determinate.
    """
    count, sections = flexibilities.shape
    if sections >= _MOST_INTERPOLATED:
        return flexibilities, np.eye(count)
    below = np.floor(np.log(flexibilities) / np.log(_STIFFNESS_STEP) + 1e-9)
    along = np.maximum((flexibilities / _STIFFNESS_STEP**below - 1) / (_STIFFNESS_STEP - 1), 0.0)
    rank = np.argsort(np.argsort(-along, axis=1, kind="stable"), axis=1)
    corners = below[:, None, :] + (rank[:, None, :] < np.arange(sections + 1)[:, None])
    weights = np.diff(np.sort(along, axis=1), prepend=0.0, append=1.0)[:, ::-1]
    row, corner = np.nonzero(weights > 1e-9)
    _, first, beam = np.unique(
        corners[row, corner] @ 1000.0 ** np.arange(sections), return_index=True, return_inverse=True
    )
    by_beam = np.zeros((count, len(first)))
    by_beam[row, beam] = weights[row, corner]
    return _STIFFNESS_STEP ** corners[row[first], corner[first]], by_beam


@struct
class Stage:
    """Moments and shears stand at the grid's stations, reactions at the supports, deflections at tenth points."""

    grid: Grid
    continuous: bool
    pieces: tuple[Piece, ...] = ()
    inertias_in4: Callable[[], list[Array]] = list  # of each section
    _found: dict[Any, Array] = field(default_factory=dict)

    @cached_property
    def _beams(self) -> tuple[list[_Steps], Array]:
        first, *others = self.inertias_in4()
        flexibilities, weights = _interpolation(first / np.hstack(others))
        by_section = [[1.0, *row] for row in flexibilities.tolist()]
        return [
            () if set(own) == {1.0} else tuple((to_ft, own[section]) for _, to_ft, section in self.pieces)
            for own in by_section
        ], weights

    def _layers(self, load: _Load, effect: Effect, *details: Any, at_ends: bool = False) -> Array:
        """With an axis for the candidates before the last."""
        key, grid = (load, effect, at_ends, *map(id, details)), self.grid  # a vehicle is slow to hash
        if key not in self._found:
            if at_ends or effect in ("reaction", "deflection"):
                on, columns = _beam_ends(tuple(grid.beam.spans_ft)), ALL
            else:  # a point load stands only on the grid's own stations
                on, columns = (grid.whole, grid.columns) if load is _point else _solved_on(grid)
            stiffness_counts = effect == "deflection" or (self.continuous and grid.beam.continuous)
            beams, weights = self._beams if len(self.pieces) > 1 and stiffness_counts else ([()], None)
            found = [_solved(on, self.continuous, own, load, effect, *details)[..., None, columns] for own in beams]
            self._found[key] = found[0] if weights is None else weights @ np.concatenate(found, axis=-2)
        return self._found[key]

    def spread(self, effect: Effect, *pieces: Piece) -> Array:
        """1 klf throughout, or on some pieces. A deflection is times the first section's EI, in kip-ft³."""
        return self._layers(_spread, effect, *pieces)[0]

    def patterned(self, effect: Effect) -> Envelope:
        """1 klf on the worst spans, which bounds every order of pouring."""
        return Envelope(*self._layers(_patterned, effect))

    def point(self, effect: Effect) -> Envelope:
        """1 kip at its worst place."""
        return Envelope(*self._layers(_point, effect))

    def traffic(self, effect: Effect, *vehicles: Vehicle, at: Columns = ALL) -> Envelope:
        """Per lane with impact, a layer for each vehicle. Shear is mostly wanted at the beam ends alone."""
        if effect == "shear" and not isinstance(at, slice) and not self.grid.to_support[at].any():
            at = 2 * self.grid.span[at] + self.grid.stations.fraction[at].astype(int)
            return Envelope(*self._layers(_vehicles, effect, *vehicles, at_ends=True)[..., at])
        return Envelope(*self._layers(_vehicles, effect, *vehicles)[..., at])

    def greatest_deflection(self, vehicle: Vehicle) -> tuple[Array, Array]:
        """Where each span deflects most under one lane, and that deflection times EI, in kip-in³."""
        beam, downward = self.grid.beam, self.traffic("deflection", vehicle).max[0]
        by_span = downward.reshape(len(downward), len(beam.spans_ft), -1)
        return beam.supports_ft[:-1] + _NEAR_MIDSPAN[by_span.argmax(axis=2)] * beam.spans_ft, 1728 * by_span.max(axis=2)
