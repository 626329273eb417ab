"""Envelopes of uniform loads and vehicles, per unit load or per lane."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from spanbook.analysis.beam import Beam, Effect, Stations
from spanbook.analysis.moving_loads import InfluenceLines
from spanbook.analysis.vehicles import LoadCase, Vehicle
from spanbook.base.arrays import Array, take_rows

_PANELS = 12  # between a station and a support, where an influence line is no single cubic
_STATIONS_AT_ONCE = 96


@dataclass(frozen=True, eq=False)
class Envelope:
    """The greatest and the least value of an effect at each station."""

    max: Array
    min: Array

    @property
    def range(self) -> Array:
        return self.max - self.min


def _areas(beam: Beam, effect: Effect, stations: Stations, over_ft: Sequence[float], panels: int) -> Array:
    """The area under each station's influence line, strip by strip. Two Gauss points a panel are exact for a cubic."""
    supports = np.broadcast_to(beam.supports_ft, (len(stations.x_ft), len(beam.supports_ft)))
    edges = np.sort(np.column_stack([supports, stations.x_ft]), axis=1)
    if over_ft:
        edges = np.clip(edges, over_ft[0], over_ft[1])
    lengths = np.diff(edges, axis=1)[:, :, None]
    gauss = ((np.arange(panels)[:, None] + 0.5 + np.array([-0.5, 0.5]) / 3**0.5) / panels).ravel()
    load_ft = (edges[:, :-1, None] + lengths * gauss).reshape(len(edges), -1)
    return beam.influence(effect, stations, load_ft) * (np.repeat(lengths[:, :, 0], len(gauss), axis=1) / len(gauss))


def patterned_uniform(beam: Beam, effect: Effect, stations: Stations) -> Envelope:
    """The effect of 1 klf on just the lengths that add to it, and on just those that take from it.

    Only a panel where the line changes sign errs, and a simple span has none.
    """
    panels = 1 if beam.cubic_in_each_span and not beam.continuous else _PANELS
    areas = _areas(beam, effect, stations, (), panels)
    return Envelope(np.maximum(areas, 0).sum(axis=1), np.minimum(areas, 0).sum(axis=1))


def uniform(beam: Beam, effect: Effect, stations: Stations, over_ft: Sequence[float] = ()) -> Array:
    """The effect of 1 klf on every span, or between two points."""
    panels = 1 if beam.cubic_in_each_span else _PANELS
    return _areas(beam, effect, stations, over_ft, panels).sum(axis=1)


def _applies(case: LoadCase, beam: Beam, effect: Effect, stations: Stations, sign: int, whole: Array) -> Array:
    """The stations at which a load case counts. `whole` is the effect of a uniform load on every span."""
    if case.applies_to == "all":
        return np.full(len(whole), True)
    is_force = effect in ("shear", "reaction")
    if case.applies_to == "shear":
        return np.full(len(whole), is_force)
    if case.applies_to == "moment":
        return np.full(len(whole), not is_force)
    # What remains is a case for "piers".
    if effect == "moment" and sign < 0:
        return whole < -1e-9  # between the points of contraflexure
    if effect == "reaction" and sign > 0:
        return np.abs(stations.x_ft - beam.length_ft / 2) < beam.length_ft / 2 - 1e-6  # at the piers
    return np.full(len(whole), False)


def _vehicle_bound(vehicle: Vehicle, sign: int, lines: InfluenceLines, lane: Envelope, applies: list[Array]) -> Array:
    """One side of a vehicle's envelope: the worst of its cases, each at the stations where it `applies`."""
    per_klf = lane.max if sign > 0 else lane.min
    if not vehicle.pattern_lane_load:  # it then covers every span
        per_klf = lane.max + lane.min
    lane_effect = sign * per_klf * (1 + vehicle.lane_impact)
    worst = np.full(len(per_klf), -np.inf)
    for case, counts in zip(vehicle.cases, applies, strict=True):
        if counts.any():
            at = slice(None) if counts.all() else counts
            axles = lines.peak(case, sign, vehicle.neglect_relieving_axles, at) * (1 + vehicle.impact)
            worst[at] = np.maximum(worst[at], case.factor * (axles + case.lane_klf * lane_effect[at]))
    return sign * worst


def _envelopes(beam: Beam, effect: Effect, stations: Stations, vehicles: Sequence[Vehicle]) -> list[Array]:
    """Each vehicle's greatest and least effect at a few stations."""
    lines = InfluenceLines(beam, effect, stations)
    lane = patterned_uniform(beam, effect, stations)
    whole = lane.max + lane.min
    results = []
    for vehicle in vehicles:
        bounds = []
        for sign in (1, -1):
            applies = [_applies(case, beam, effect, stations, sign, whole) for case in vehicle.cases]
            bounds.append(_vehicle_bound(vehicle, sign, lines, lane, applies))
        results.append(np.array(bounds))
    return results


def _folded(beam: Beam, stations: Stations) -> tuple[Stations, Array, Array]:
    """The stations to analyze, where the second half of a symmetric beam mirrors the first.

    Also returns, for each station given, its place among those and whether it is a mirror image.
    """
    last_span = len(beam.spans_ft) - 1
    # Twice the span plus the fraction rises along the beam, and keeps the two stations of a pier apart.
    in_second_half = 2 * stations.span + stations.fraction > last_span + 0.5 + 1e-9
    mirrored = in_second_half & beam.symmetric
    span = np.where(mirrored, last_span - stations.span, stations.span)
    fraction = np.where(mirrored, 1 - stations.fraction, stations.fraction)
    _, first, place = np.unique((2 * span + fraction).round(10), return_index=True, return_inverse=True)
    return beam.stations(span[first], fraction[first]), place, mirrored


def envelopes(beam: Beam, effect: Effect, stations: Stations, vehicles: Sequence[Vehicle]) -> list[Envelope]:
    """Each vehicle's envelope, per lane and with impact. Of a symmetric beam only the first half is analyzed."""
    analyzed, place, mirrored = _folded(beam, stations)
    blocks = [
        _envelopes(beam, effect, take_rows(analyzed, slice(start, start + _STATIONS_AT_ONCE)), vehicles)
        for start in range(0, len(analyzed.x_ft), _STATIONS_AT_ONCE)
    ]
    bounds: Array = np.concatenate(blocks, axis=2)[..., place]
    if effect == "shear":
        bounds = np.where(mirrored, -bounds[:, ::-1], bounds)  # a mirror turns the least shear into the greatest
    # Rounding clears the float noise of an effect that is truly zero, such as moment at an abutment.
    return [Envelope(greatest, least) for greatest, least in bounds.round(9) + 0.0]


def envelope(beam: Beam, effect: Effect, stations: Stations, vehicle: Vehicle) -> Envelope:
    """One vehicle's envelope, per lane and with impact."""
    return envelopes(beam, effect, stations, [vehicle])[0]
