"""The structure at one stage of its life, and what unit loads do to it. Widths and shapes only scale these."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from spanbook.analysis.beam import Effect
from spanbook.analysis.envelopes import Envelope
from spanbook.analysis.vehicles import Vehicle
from spanbook.base.arrays import Array
from spanbook.design.model import unit_loads
from spanbook.design.model.girders import Piece
from spanbook.design.model.grid import ALL, Columns, Grid
from spanbook.design.model.unit_loads import PRISMATIC, Load, Steps

_FLEXIBILITY_STEP = 1.15  # the ratio between one analyzed flexibility and the next
_MOST_INTERPOLATED_SECTIONS = 3  # counting the first; a girder with more is analyzed candidate by candidate


def _interpolation(flexibilities: Array) -> tuple[Array, Array]:
    """The beams to analyze, as rows of flexibilities, and each candidate's weight on each of them.

    `flexibilities` has a row for each candidate and a column for each section after the first, relative to the first.
    Thousands of candidates share a few beams whose flexibilities are whole steps apart. A candidate is interpolated
    between the nearest: two beams for one column, or the three corners of a triangle for two. Its effects come out
    within 0.05%.
    """
    candidates, other_sections = flexibilities.shape
    if 1 + other_sections > _MOST_INTERPOLATED_SECTIONS:
        return flexibilities, np.eye(candidates)

    # The whole number of steps below each flexibility, and how far it is toward the next step, from 0 to 1.
    steps_below = np.floor(np.log(flexibilities) / np.log(_FLEXIBILITY_STEP) + 1e-9)
    toward_next = np.maximum((flexibilities / _FLEXIBILITY_STEP**steps_below - 1) / (_FLEXIBILITY_STEP - 1), 0.0)

    # Each corner raises one more section by a step, starting with the section that is nearest its next step.
    # Sorting twice gives each section's place in that order, from 0.
    rank = np.argsort(np.argsort(-toward_next, axis=1, kind="stable"), axis=1)
    is_raised = rank[:, None, :] < np.arange(other_sections + 1)[:, None]  # by candidate, corner and section
    corner_steps = np.where(is_raised, steps_below[:, None, :] + 1, steps_below[:, None, :])
    corner_weights = np.diff(np.sort(toward_next, axis=1), prepend=0.0, append=1.0)[:, ::-1]

    # The beams are the distinct corners that have any weight.
    row, corner = np.nonzero(corner_weights > 1e-9)
    corner_keys = corner_steps[row, corner] @ 1000.0 ** np.arange(other_sections)
    _, first_use, beam = np.unique(corner_keys, return_index=True, return_inverse=True)
    weights = np.zeros((candidates, len(first_use)))
    weights[row, beam] = corner_weights[row, corner]
    return _FLEXIBILITY_STEP ** corner_steps[row[first_use], corner[first_use]], weights


@dataclass(frozen=True, eq=False)
class Stage:
    """A girder line as a beam, simple or continuous, with the stiffness that it has at one stage.

    Moments and shears stand at the grid's stations, reactions at the supports, and deflections at tenth points.
    Results have a row for each candidate, or one row for all where stiffness makes no difference.
    """

    grid: Grid
    continuous: bool
    pieces: tuple[Piece, ...] = ()
    # Gives each section's moment of inertia, or by default none. It is called only where stiffness counts.
    inertias_in4: Callable[[], list[Array]] = list
    _known_layers: dict[tuple[Any, ...], Array] = field(default_factory=dict)

    @property
    def _is_indeterminate(self) -> bool:
        return self.continuous and self.grid.beam.continuous

    def _steps(self, flexibility_by_section: list[float]) -> Steps:
        if set(flexibility_by_section) == {1.0}:
            return PRISMATIC
        return tuple((piece.to_ft, flexibility_by_section[piece.section]) for piece in self.pieces)

    @cached_property
    def _beams(self) -> tuple[list[Steps], Array]:
        """The beams to analyze, and each candidate's weight on each."""
        first_in4, *others_in4 = self.inertias_in4()
        if self._is_indeterminate:
            flexibilities, weights = _interpolation(first_in4 / np.hstack(others_in4))
            beams = [[1.0, *row] for row in flexibilities.tolist()]
        else:  # each section adds its own part to a deflection, so one beam for each serves every candidate
            weights = first_in4 / np.hstack([first_in4, *others_in4])
            beams = np.eye(weights.shape[1]).tolist()
        return [self._steps(beam) for beam in beams], weights

    def _analyze(self, load: Load, effect: Effect, *arguments: Any, at_ends: bool = False) -> Array:
        """One effect of a load from `unit_loads`, by layer, candidate and station."""
        if at_ends or effect in ("reaction", "deflection"):
            analyzed = unit_loads.beam_ends_grid(tuple(self.grid.beam.spans_ft))
            places = None
        elif load is unit_loads.moving_point:  # it stands only on the stations that are analyzed
            analyzed = self.grid.whole
            places = analyzed.places_of(self.grid)
        else:
            analyzed, places = unit_loads.grid_to_analyze(self.grid, self.continuous)

        stiffness_counts = effect == "deflection" or self._is_indeterminate
        if len(self.pieces) > 1 and stiffness_counts:
            beams, weights = self._beams
        else:
            beams, weights = [PRISMATIC], None

        by_beam = [unit_loads.solve(analyzed, self.continuous, steps, load, effect, *arguments) for steps in beams]
        layers = np.stack(by_beam, axis=-2)
        if places is not None:
            layers = places.read(layers)
        return layers if weights is None else weights @ layers

    def _layers(self, load: Load, effect: Effect, *arguments: Any, at_ends: bool = False) -> Array:
        """The result of `_analyze`, kept for the next check that asks."""
        key = (load, effect, at_ends, *arguments)
        if key not in self._known_layers:
            self._known_layers[key] = self._analyze(load, effect, *arguments, at_ends=at_ends)
        return self._known_layers[key]

    def spread(self, effect: Effect, *pieces: Piece) -> Array:
        """The effect of 1 klf throughout, or on some pieces.

        A deflection is times the first section's EI, in kip-ft³.
        """
        return self._layers(unit_loads.spread, effect, *pieces)[0]

    def patterned(self, effect: Effect) -> Envelope:
        """The effect of 1 klf on the worst lengths, even parts of spans, which bounds every order of pouring."""
        return Envelope(*self._layers(unit_loads.patterned, effect))

    def point(self, effect: Effect) -> Envelope:
        """The effect of 1 kip at its worst place."""
        return Envelope(*self._layers(unit_loads.moving_point, effect))

    def under_points(self, effect: Effect, points_ft: tuple[float, ...]) -> Array:
        """The effect of 1 kip at each of some points, by candidate, point and station."""
        return self._analyze(unit_loads.fixed_points, effect, points_ft).swapaxes(0, 1)

    def flexibility(self, points_ft: tuple[float, ...]) -> Array:
        """Each candidate's matrix of the deflection at each point under 1 kip at each, times the first section's EI."""
        return self._analyze(unit_loads.points_on_points, "deflection", points_ft).swapaxes(0, 1)

    def sag_at(self, points_ft: tuple[float, ...], *pieces: Piece) -> Array:
        """The deflection at each point under 1 klf on some pieces, times the first section's EI."""
        return self._layers(unit_loads.spread_on_points, "deflection", points_ft, *pieces)[0]

    def traffic(self, effect: Effect, *vehicles: Vehicle, at: Columns = ALL) -> Envelope:
        """The effect per lane with impact, with a layer for each vehicle."""
        # Shear is mostly wanted at the beam ends alone, which are far quicker to analyze than every station.
        if effect == "shear" and not isinstance(at, slice) and not self.grid.to_support[at].any():
            ends = 2 * self.grid.span[at] + self.grid.stations.fraction[at].astype(int)
            return Envelope(*self._layers(unit_loads.traffic, effect, *vehicles, at_ends=True)[..., ends])
        return Envelope(*self._layers(unit_loads.traffic, effect, *vehicles)[..., at])

    def greatest_deflection(self, vehicle: Vehicle) -> tuple[Array, Array]:
        """Where each span deflects most under one lane, in feet; and that deflection times EI, in kip-in³."""
        beam = self.grid.beam
        downward_kipft3 = self.traffic("deflection", vehicle).max[0]
        by_span = downward_kipft3.reshape(len(downward_kipft3), len(beam.spans_ft), -1)
        x_ft = beam.supports_ft[:-1] + unit_loads.NEAR_MIDSPAN[by_span.argmax(axis=2)] * beam.spans_ft
        return x_ft, 12**3 * by_span.max(axis=2)
