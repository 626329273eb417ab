"""What each real girder carries when the diaphragms share the pour."""

from functools import cached_property

import numpy as np

from spanbook.analysis.beam import Effect
from spanbook.base.arrays import Array
from spanbook.design.model.girders import Piece, whole_span
from spanbook.design.model.pour_grid import Cases, PourGrid


class SharedPour:
    """The grid with the diaphragms that were chosen.

    Effects run over the real girders in a position, then candidates and stations. A candidate with fewer interior
    girders than another repeats its last.
    """

    def __init__(self, grid: PourGrid, inertia_in4: Array) -> None:
        self._grid = grid
        self._inertia_in4 = inertia_in4  # of each candidate's diaphragms
        self._bridge = grid.decks.bridge
        self._found: dict[tuple[str, Effect], Cases] = {}

    @cached_property
    def _forces_kip(self) -> list[dict[str, Array]]:
        """For each unit and position: the diaphragms' loads, by candidate, case, girder and point."""
        rows = np.arange(len(self._inertia_in4))
        most_girders = int(self._grid.decks.girders.max())
        found = []
        for unit in self._grid.units:
            forces_kip = np.empty((len(rows), 1 + 3 * len(unit.spans), most_girders, len(unit.points_ft)))
            for places, sharing in unit.solved(rows, self._inertia_in4):
                last = sharing.forces_kip.shape[1] - 1
                order = [0, last, *np.minimum(np.arange(1, most_girders - 1), last - 1)]
                forces_kip[places] = np.moveaxis(sharing.forces_kip[:, order], 3, 1)
            found.append({"exterior": forces_kip[:, :, :2], "interior": forces_kip[:, :, 2:]})
        return found

    def _from_diaphragms(self, position: str, effect: Effect) -> Array:
        """By case, girder, candidate and station. Simple spans do not affect each other, so they share their cases."""
        stage = self._grid.girders[position].stage
        if not self._grid.units:
            girders = 2 if position == "exterior" else int(self._grid.decks.girders.max()) - 2
            return np.zeros((1 + 3 * len(self._poured_apart), girders, len(self._inertia_in4), 1))
        forces_kip = np.concatenate([own[position] for own in self._forces_kip], axis=3)
        points_ft = tuple(at_ft for unit in self._grid.units for at_ft in unit.points_ft)
        candidates, cases, girders, points = forces_kip.shape
        effects = forces_kip.reshape(candidates, -1, points) @ stage.under_points(effect, points_ft)
        return np.moveaxis(effects.reshape(candidates, cases, girders, -1), 0, 2)

    @property
    def _poured_apart(self) -> list[tuple[Piece, ...]]:
        """The lengths that may be loaded without the rest: each span of continuous steel, or else the whole bridge."""
        if not self._bridge.poured_continuous:
            return [()]
        return [(whole_span(self._bridge, span),) for span in range(len(self._bridge.spans_ft))]

    def cases(self, position: str, effect: Effect) -> Cases:
        """Each load's effect on the girders in a position. The machine's is only what the diaphragms add to it."""
        if (position, effect) not in self._found:
            girder = self._grid.girders[position]
            added = Cases.split(self._from_diaphragms(position, effect))
            per_klf = np.array([girder.stage.spread(effect, *pieces) for pieces in self._poured_apart])[:, None]
            self._found[position, effect] = Cases(
                added.steel + girder.steel_effect(effect),
                added.deck + girder.loads.real_deck_klf * per_klf,
                added.work + girder.work_klf * per_klf,
                added.machine,
            )
        return self._found[position, effect]

    def dead(self, position: str, effect: Effect) -> Array:
        """The effect of the steel and the whole wet deck."""
        cases = self.cases(position, effect)
        return cases.steel + cases.deck.sum(axis=0)

    def deflections_in(self, position: str) -> tuple[Array, Array]:
        """The deflections at tenth points under the steel, and under the whole wet deck."""
        cases = self.cases(position, "deflection")
        rigidity_kipft2 = self._grid.girders[position].rigidity_kipft2
        return 12 * cases.steel / rigidity_kipft2, 12 * cases.deck.sum(axis=0) / rigidity_kipft2

    def mean(self, position: str, values: Array) -> Array:
        """The mean of `values` over the real girders in a position."""
        if position == "exterior":
            return values.mean(axis=0)
        interior_girders = self._grid.decks.girders - 2
        is_real = np.arange(len(values))[:, None, None] < interior_girders
        return (values * is_real).sum(axis=0) / interior_girders
