"""The extreme effect of an axle train as it crosses an influence line.

Each station has its own grid of load positions that passes through it. A peak at a kink or a jump,
where an axle stands on the station, is therefore exact; a smooth peak errs only to second order.
"""

from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from spanbook.analysis.beam import Beam, Effect, Stations
from spanbook.analysis.vehicles import LoadCase
from spanbook.base.arrays import Array

_ALL = slice(None)


class _Axle(NamedTuple):
    """One axle of a train that moves along the grid. Lengths are in steps of the grid."""

    load_kip: float
    whole_steps: int  # its place in the train, plus one so that it is never negative
    part_step: float  # and this part of a step more
    stretch: int | None  # how much longer the gap after it may be; None for no limit


@lru_cache(maxsize=256)
def _runs(
    axles_kip: tuple[float, ...], gaps_ft: tuple[tuple[float, float | None], ...], step_ft: float
) -> list[list[_Axle]]:
    """The crossings that a train must make: one each way, and more where its axles fall between grid points.

    Every axle must be able to stand exactly on the station, so each part of a step gets a run of its own.
    """
    runs = []
    for loads_kip, gaps in {(axles_kip, gaps_ft), (axles_kip[::-1], gaps_ft[::-1])}:
        offsets = [0.0, *accumulate(least_ft / step_ft for least_ft, _ in gaps)]
        stretches = [_stretch(least_ft, most_ft, step_ft) for least_ft, most_ft in gaps] + [0]
        # In each run, the axles that are this part of a step into the train stand on grid points.
        for part_on_grid in {round(offset % 1, 6) % 1 for offset in offsets}:
            run = []
            for load_kip, offset, stretch in zip(loads_kip, offsets, stretches, strict=True):
                whole_steps, part_step = divmod(round(offset - part_on_grid, 5), 1)
                run.append(_Axle(load_kip, int(whole_steps) + 1, round(part_step, 5), stretch))
            runs.append(run)
    return runs


def _stretch(least_ft: float, most_ft: float | None, step_ft: float) -> int | None:
    """How many whole steps a gap between axles may grow by."""
    if most_ft is None:
        return None
    return int((most_ft - least_ft) / step_ft + 1e-9)


def _running_max(values: Array, window: int | None) -> Array:
    """Down each column, the largest of each entry and the `window` entries before it (all of them if None).

    Each pass doubles the number of entries covered. `values` is overwritten.
    """
    if window is None or window >= len(values):
        window = len(values) - 1
    covered = 0
    spare = np.empty_like(values)
    while covered < window:
        step = min(covered + 1, window - covered)
        spare[:step] = values[:step]
        np.maximum(values[step:], values[:-step], out=spare[step:])
        values, spare = spare, values
        covered += step
    return values


def _grid_step_ft(shortest_span_ft: float) -> float:
    """The distance between load positions: at most a fiftieth of any span, down to spans of 12.5 ft."""
    if shortest_span_ft >= 50:
        return 1.0
    if shortest_span_ft >= 25:
        return 0.5
    return 0.25


class InfluenceLines:
    """One effect's influence lines at some stations, sampled once and shared by every vehicle."""

    def __init__(self, beam: Beam, effect: Effect, stations: Stations) -> None:
        self._beam = beam
        self._effect = effect
        self._stations = stations
        self._step_ft = _grid_step_ft(beam.spans_ft.min())
        self._points = int(beam.length_ft / self._step_ft) + 3  # with one off each end
        self._station_point = (stations.x_ft // self._step_ft).astype(int) + 1
        self._sampled: dict[float, Array] = {}
        self._lines: dict[tuple[float, int, bool], Array] = {}

    def _sample(self, part_step: float) -> Array:
        """The influence lines by grid point and station, with the grid moved by a part of a step."""
        if part_step not in self._sampled:
            steps = np.arange(self._points) - self._station_point[:, None] + part_step
            load_ft = self._stations.x_ft[:, None] + steps * self._step_ft
            self._sampled[part_step] = self._beam.influence(self._effect, self._stations, load_ft).T.copy()
        return self._sampled[part_step]

    def _line(self, part_step: float, sign: int, neglect_relief: bool) -> Array:
        """Those lines times `sign`, and without their negative parts where relieving axles are neglected."""
        key = (part_step, sign, neglect_relief)
        if key not in self._lines:
            line = sign * self._sample(part_step)
            if self._effect == "shear" and sign < 0 and part_step == 0:
                line[self._station_point, np.arange(line.shape[1])] += 1  # the lower side of the jump
            self._lines[key] = np.maximum(line, 0) if neglect_relief else line
        return self._lines[key]

    def peak(self, case: LoadCase, sign: int, neglect_relief: bool, among: Array | slice = _ALL) -> Array:
        """The largest value of `sign` times the effect at each station, with the train running either way."""
        best = np.zeros(len(self._station_point))[among]
        for run in _runs(case.axles_kip, case.spacings_ft, self._step_ft):
            part_steps = {axle.part_step for axle in run}
            lines = {part_step: self._line(part_step, sign, neglect_relief)[:, among] for part_step in part_steps}
            train_steps = run[-1].whole_steps
            total = np.zeros((self._points + train_steps, len(best)))  # by position of the train, and station
            for axle in run:
                start = train_steps - axle.whole_steps
                total[start : start + self._points] += axle.load_kip * lines[axle.part_step]
                if axle.stretch != 0:  # the axles so far stand wherever the gap lets them do the most
                    total = _running_max(total, axle.stretch)
            best = np.maximum(best, total.max(axis=0))
        return best
