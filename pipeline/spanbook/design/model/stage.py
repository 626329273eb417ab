"""The structure at one stage, and what unit loads do to it. Widths and shapes only scale these."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from spanbook.analysis.beam import Beam, Effect, Stations
from spanbook.analysis.envelopes import Envelope, envelopes, patterned_uniform, uniform
from spanbook.analysis.stepped_beam import SteppedBeam
from spanbook.analysis.vehicles import Vehicle
from spanbook.base.arrays import Array
from spanbook.design.model.girders import Piece
from spanbook.design.model.grid import ALL, DIVISIONS, Columns, Grid, Places, grid_at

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


def _under_points(beam: Beam, effect: Effect, stations: Stations, points_ft: tuple[float, ...]) -> Array:
    return beam.influence(effect, stations, np.broadcast_to(points_ft, (len(stations.x_ft), len(points_ft)))).T


def _flexibility(beam: Beam, effect: Effect, _: Stations, points_ft: tuple[float, ...]) -> Array:
    return _under_points(beam, effect, beam.at(np.array(points_ft)), points_ft)


def _sag_at(beam: Beam, effect: Effect, _: Stations, points_ft: tuple[float, ...], *pieces: Piece) -> Array:
    return _spread(beam, effect, beam.at(np.array(points_ft)), *pieces)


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
def _solved_on(grid: Grid, interpolate: bool) -> tuple[Grid, Places]:
    """The grid to analyze for this one, and where its stations stand there."""
    needed = grid.whole.analyzed_at if interpolate and grid.whole.analyzed_at else grid.whole
    shared = _any_equal_bays(tuple(grid.beam.spans_ft))
    analyzed = needed if shared.places_of(needed).blend.any() else shared
    return analyzed, analyzed.places_of(grid)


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


@dataclass(frozen=True, eq=False)
class Stage:
    """Moments and shears stand at the grid's stations, reactions at the supports, deflections at tenth points."""

    grid: Grid
    continuous: bool
    pieces: tuple[Piece, ...] = ()
    inertias_in4: Callable[[], list[Array]] = list  # of each section
    _found: dict[Any, Array] = field(default_factory=dict)

    @cached_property
    def _beams(self) -> tuple[list[_Steps], Array]:
        """The beams to analyze, and each candidate's weight on each."""
        first, *others = self.inertias_in4()
        if self._is_indeterminate:
            flexibilities, weights = _interpolation(first / np.hstack(others))
            by_section = [[1.0, *row] for row in flexibilities.tolist()]
        else:  # each section adds its own part to a deflection, so one beam for each serves every candidate
            weights = first / np.hstack([first, *others])
            by_section = np.eye(weights.shape[1]).tolist()
        return [
            () if set(own) == {1.0} else tuple((to_ft, own[section]) for _, to_ft, section in self.pieces)
            for own in by_section
        ], weights

    @property
    def _is_indeterminate(self) -> bool:
        return self.continuous and self.grid.beam.continuous

    def _worked_out(self, load: _Load, effect: Effect, *details: Any, at_ends: bool = False) -> Array:
        """The layers of one effect, with an axis for the candidates before the last."""
        places = None
        if at_ends or effect in ("reaction", "deflection"):
            on = _beam_ends(tuple(self.grid.beam.spans_ft))
        elif load is _point:  # it stands only on the stations that are analyzed
            on = self.grid.whole
            places = on.places_of(self.grid)
        else:
            on, places = _solved_on(self.grid, self.continuous)
        stiffness_counts = effect == "deflection" or self._is_indeterminate
        beams, weights = self._beams if len(self.pieces) > 1 and stiffness_counts else ([()], None)
        found = np.stack([_solved(on, self.continuous, own, load, effect, *details) for own in beams], axis=-2)
        if places is not None:
            found = places.read(found)
        return found if weights is None else weights @ found

    def _layers(self, load: _Load, effect: Effect, *details: Any, at_ends: bool = False) -> Array:
        """The same, kept for the next check that asks."""
        key = (load, effect, at_ends, *details)
        if key not in self._found:
            self._found[key] = self._worked_out(load, effect, *details, at_ends=at_ends)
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

    def under_points(self, effect: Effect, points_ft: tuple[float, ...]) -> Array:
        """By candidate, point and station: the effect of 1 kip at each of some points."""
        return self._worked_out(_under_points, effect, points_ft).swapaxes(0, 1)

    def flexibility(self, points_ft: tuple[float, ...]) -> Array:
        """By candidate: the deflection at each point under 1 kip at each, times the first section's EI."""
        return self._worked_out(_flexibility, "deflection", points_ft).swapaxes(0, 1)

    def sag_at(self, points_ft: tuple[float, ...], *pieces: Piece) -> Array:
        """The deflection at each point under 1 klf on some pieces, times the first section's EI."""
        return self._layers(_sag_at, "deflection", points_ft, *pieces)[0]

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
