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
    """Lengths are in steps of the grid."""

    load_kip: float
    behind: int
    shift: float  # and this part of a step more
    window: int | None  # how much longer the gap after it may be


@lru_cache(maxsize=256)
def _runs(
    axles_kip: tuple[float, ...], gaps_ft: tuple[tuple[float, float | None], ...], step_ft: float
) -> list[list[_Axle]]:
    """The train each way. An axle off the grid needs a run of its own in which it can stand on the station."""
    runs = []
    for loads_kip, gaps in {(axles_kip, gaps_ft), (axles_kip[::-1], gaps_ft[::-1])}:
        offsets = [0.0, *accumulate(least / step_ft for least, _ in gaps)]
        windows = [None if most is None else int((most - least) / step_ft + 1e-9) for least, most in gaps]
        for anchor in {round(offset % 1, 6) % 1 for offset in offsets}:
            places = (divmod(round(offset - anchor, 5), 1) for offset in offsets)
            each = zip(loads_kip, places, [*windows, 0], strict=True)
            runs.append([_Axle(kip, int(whole) + 1, round(part, 5), window) for kip, (whole, part), window in each])
    return runs


def _running_max(values: Array, window: int | None) -> Array:
    """Down each column, the largest of each entry and the `window` entries before it (all of them if None)."""
    covered, window = 0, len(values) - 1 if window is None else min(window, len(values) - 1)
    spare = np.empty_like(values)
    while covered < window:
        step = min(covered + 1, window - covered)
        spare[:step] = values[:step]
        np.maximum(values[step:], values[:-step], out=spare[step:])
        values, spare, covered = spare, values, covered + step
    return values


class InfluenceLines:
    """One effect's influence lines at some stations, sampled once and shared by every vehicle."""

    def __init__(self, beam: Beam, effect: Effect, stations: Stations) -> None:
        self._beam, self._effect, self._stations = beam, effect, stations
        shortest_ft = beam.spans_ft.min()
        self._step_ft = 1.0 if shortest_ft >= 50 else 0.5 if shortest_ft >= 25 else 0.25
        self._points = int(beam.length_ft / self._step_ft) + 3
        self._station_point = (stations.x_ft // self._step_ft).astype(int) + 1
        self._sampled: dict[float, Array] = {}
        self._lines: dict[tuple[float, int, bool], Array] = {}

    def _line(self, shift: float, sign: int, neglect_relief: bool) -> Array:
        """`sign` times the lines, a column for each station, on the grid moved by a part of a step."""
        if shift not in self._sampled:
            steps = np.arange(self._points) - self._station_point[:, None] + shift
            load_ft = self._stations.x_ft[:, None] + steps * self._step_ft
            self._sampled[shift] = self._beam.influence(self._effect, self._stations, load_ft).T.copy()
        if (key := (shift, sign, neglect_relief)) not in self._lines:
            line = sign * self._sampled[shift]
            if self._effect == "shear" and sign < 0 and shift == 0:
                line[self._station_point, np.arange(line.shape[1])] += 1  # the lower side of the jump
            self._lines[key] = np.maximum(line, 0) if neglect_relief else line
        return self._lines[key]

    def peak(self, case: LoadCase, sign: int, neglect_relief: bool, among: Array | slice = _ALL) -> Array:
        """The largest value of `sign` times the effect, with the train running either way."""
        best = np.zeros(len(self._station_point))[among]
        for run in _runs(case.axles_kip, case.spacings_ft, self._step_ft):
            lines = {shift: self._line(shift, sign, neglect_relief)[:, among] for shift in {axle.shift for axle in run}}
            reach = run[-1].behind
            total = np.zeros((self._points + reach, len(best)))  # at every position of the train
            for load_kip, behind, shift, window in run:
                total[reach - behind : reach - behind + self._points] += load_kip * lines[shift]
                total = total if window == 0 else _running_max(total, window)  # the gap at its worst length
            best = np.maximum(best, total.max(axis=0))
        return best
