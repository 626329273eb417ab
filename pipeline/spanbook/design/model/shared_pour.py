"""What each real girder carries when the diaphragms share the pour."""

from functools import cached_property

import numpy as np

from spanbook.analysis.beam import Effect
from spanbook.base.arrays import Array
from spanbook.design.model.girders import Piece, whole_span
from spanbook.design.model.pour_grid import Cases, PourGrid


class SharedPour:
    """The pour's grid, solved with the diaphragms that were chosen.

    Effects run over the real girders in a position, then candidates and stations. A candidate with fewer interior
    girders than another repeats its last.
    """

    def __init__(self, grid: PourGrid, inertia_in4: Array) -> None:
        self._grid = grid
        self._inertia_in4 = inertia_in4  # of each candidate's diaphragms
        self._bridge = grid.decks.bridge
        # Results that several checks ask for, by the arguments of the method that gives them.
        self._worst: dict[tuple[str, Effect, int], tuple[Array, Array]] = {}
        self._deflections_in: dict[str, tuple[Array, Array]] = {}
        self._bounds: dict[tuple[tuple[str, ...], Effect], tuple[Array, Array]] = {}

    @cached_property
    def _forces_kip(self) -> list[dict[str, Array]]:
        """The loads that the diaphragms put on the girders, for each unit and position.

        Each array runs over candidates, load cases, girders and points.
        """
        rows = np.arange(len(self._inertia_in4))
        most_girders = int(self._grid.decks.girders.max())
        by_unit = []
        for unit in self._grid.units:
            forces_kip = np.empty((len(rows), Cases.how_many(len(unit.spans)), most_girders, len(unit.points_ft)))
            for places, sharing in unit.solved(rows, self._inertia_in4):
                far_exterior = sharing.forces_kip.shape[1] - 1
                last_interior = far_exterior - 1  # repeated, to make up `most_girders`
                interior = np.minimum(np.arange(1, most_girders - 1), last_interior)
                order = [0, far_exterior, *interior]  # the two exterior girders come first
                forces_kip[places] = np.moveaxis(sharing.forces_kip[:, order], 3, 1)
            by_unit.append({"exterior": forces_kip[:, :, :2], "interior": forces_kip[:, :, 2:]})
        return by_unit

    def _from_diaphragms(self, position: str, effect: Effect) -> Array:
        """The effect of the diaphragms' loads, by load case, girder, candidate and station.

        Simple spans do not affect each other, so they share their load cases.
        """
        stage = self._grid.girders[position].stage
        if not self._grid.units:  # no diaphragm stands between the supports
            girders = 2 if position == "exterior" else int(self._grid.decks.girders.max()) - 2
            return np.zeros((Cases.how_many(len(self._poured_apart)), girders, len(self._inertia_in4), 1))
        forces_kip = np.concatenate([by_position[position] for by_position in self._forces_kip], axis=3)
        points_ft = tuple(at_ft for unit in self._grid.units for at_ft in unit.points_ft)
        candidates, cases, girders, points = forces_kip.shape
        effects = forces_kip.reshape(candidates, -1, points) @ stage.under_points(effect, points_ft)
        return np.moveaxis(effects.reshape(candidates, cases, girders, -1), 0, 2)

    @property
    def _poured_apart(self) -> list[tuple[Piece, ...]]:
        """The lengths that may be loaded without the rest: each span of continuous steel, or else the whole bridge."""
        if not self._bridge.poured_continuous:
            return [()]  # one length with no pieces, which `spread` takes as the whole bridge
        return [(whole_span(self._bridge, span),) for span in range(len(self._bridge.spans_ft))]

    def cases(self, position: str, effect: Effect) -> Cases:
        """Each load's effect on the girders in a position. The machine's is only what the diaphragms add to it."""
        girder = self._grid.girders[position]
        added = Cases.split(self._from_diaphragms(position, effect))
        per_klf = np.array([girder.stage.spread(effect, *pieces) for pieces in self._poured_apart])[:, None]
        return Cases(
            steel=added.steel + girder.steel_effect(effect),
            deck=added.deck + girder.loads.real_deck_klf * per_klf,
            work=added.work + girder.work_klf * per_klf,
            machine=added.machine,
        )

    def dead(self, position: str, effect: Effect) -> Array:
        """The effect of the steel and the whole wet deck."""
        cases = self.cases(position, effect)
        return cases.steel + cases.deck.sum(axis=0)

    def worst_in_the_pour(self, position: str, effect: Effect, sign: int) -> tuple[Array, Array]:
        """The dead and the construction load's effect in one sense, on the girder where their sum is greatest."""
        if (position, effect, sign) not in self._worst:
            dead, work = self.cases(position, effect).worst(sign)
            worst_girder = (dead + work).argmax(axis=0)[None]
            worst_dead = np.take_along_axis(dead, worst_girder, axis=0)[0]
            worst_work = np.take_along_axis(work, worst_girder, axis=0)[0]
            self._worst[position, effect, sign] = (worst_dead, worst_work)
        return self._worst[position, effect, sign]

    def dead_bounds(self, positions: tuple[str, ...], effect: Effect) -> tuple[Array, Array]:
        """The greatest and the least effect of the steel and the whole wet deck on any girder in some positions."""
        if (positions, effect) not in self._bounds:
            by_girder = np.concatenate([self.dead(position, effect) for position in positions])
            self._bounds[positions, effect] = by_girder.max(axis=0), by_girder.min(axis=0)
        return self._bounds[positions, effect]

    def deflections_in(self, position: str) -> tuple[Array, Array]:
        """The deflections at tenth points under the steel, and under the whole wet deck."""
        if position not in self._deflections_in:
            cases = self.cases(position, "deflection")
            inches_per_unit = 12 / self._grid.girders[position].rigidity_kipft2
            self._deflections_in[position] = inches_per_unit * cases.steel, inches_per_unit * cases.deck.sum(axis=0)
        return self._deflections_in[position]

    def mean(self, position: str, values: Array) -> Array:
        """The mean of `values` over the real girders in a position."""
        if position == "exterior":
            return values.mean(axis=0)
        interior_girders = self._grid.decks.girders - 2
        is_real = np.arange(len(values))[:, None, None] < interior_girders
        return (values * is_real).sum(axis=0) / interior_girders
