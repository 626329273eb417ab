"""Envelopes of uniform loads and vehicles, per unit load or per lane."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from spanbook.analysis.beam import Beam, Effect, Stations
from spanbook.analysis.moving_loads import InfluenceLines
from spanbook.analysis.vehicles import LoadCase, Vehicle
from spanbook.base.arrays import Array, take_rows

_PANELS = 12
_STATIONS_AT_ONCE = 96


@dataclass(frozen=True, eq=False)
class Envelope:
    max: Array
    min: Array

    @property
    def range(self) -> Array:
        return self.max - self.min


def _areas(beam: Beam, effect: Effect, stations: Stations, over_ft: Sequence[float], panels: int) -> Array:
    """Under each station's influence line, strip by strip. Two Gauss points a panel are exact for a cubic."""
    supports = np.broadcast_to(beam.supports_ft, (len(stations.x_ft), len(beam.supports_ft)))
    edges = np.sort(np.column_stack([supports, stations.x_ft]), axis=1)
    edges = np.clip(edges, over_ft[0], over_ft[1]) if over_ft else edges
    lengths = np.diff(edges, axis=1)[:, :, None]
    gauss = ((np.arange(panels)[:, None] + 0.5 + np.array([-0.5, 0.5]) / 3**0.5) / panels).ravel()
    load_ft = (edges[:, :-1, None] + lengths * gauss).reshape(len(edges), -1)
    return beam.influence(effect, stations, load_ft) * (np.repeat(lengths[:, :, 0], len(gauss), axis=1) / len(gauss))


def patterned_uniform(beam: Beam, effect: Effect, stations: Stations) -> Envelope:
    """1 klf on just the lengths that add to the effect, and on just those that take from it.

    Only a panel where the line changes sign errs, and a simple span has none.
    """
    areas = _areas(beam, effect, stations, (), 1 if beam.cubic_in_each_span and not beam.continuous else _PANELS)
    return Envelope(np.maximum(areas, 0).sum(axis=1), np.minimum(areas, 0).sum(axis=1))


def uniform(beam: Beam, effect: Effect, stations: Stations, over_ft: Sequence[float] = ()) -> Array:
    """1 klf on every span, or between two points."""
    return _areas(beam, effect, stations, over_ft, 1 if beam.cubic_in_each_span else _PANELS).sum(axis=1)


def _applies(case: LoadCase, beam: Beam, effect: Effect, stations: Stations, sign: int, whole: Array) -> Array:
    """The stations at which a case counts; `whole` is the effect of a uniform load on every span."""
    everywhere = np.ones(len(whole), dtype=bool)
    if case.applies_to == "all":
        return everywhere
    if case.applies_to != "piers":
        return everywhere & ((case.applies_to == "shear") == (effect in ("shear", "reaction")))
    if effect == "moment" and sign < 0:
        return whole < -1e-9  # between the points of contraflexure
    at_pier = np.abs(stations.x_ft - beam.length_ft / 2) < beam.length_ft / 2 - 1e-6
    return at_pier & (effect == "reaction" and sign > 0)


def _envelopes(beam: Beam, effect: Effect, stations: Stations, vehicles: Sequence[Vehicle]) -> list[Array]:
    lines = InfluenceLines(beam, effect, stations)
    lane = patterned_uniform(beam, effect, stations)
    whole = lane.max + lane.min
    results = []
    for vehicle in vehicles:
        sides = []
        for sign, patterned in ((1, lane.max), (-1, lane.min)):
            lane_effect = sign * (patterned if vehicle.pattern_lane_load else whole) * (1 + vehicle.lane_impact)
            worst = np.full(len(whole), -np.inf)
            for case in vehicle.cases:
                counts = _applies(case, beam, effect, stations, sign, whole)
                if counts.any():
                    at = slice(None) if counts.all() else counts
                    axles = lines.peak(case, sign, vehicle.neglect_relieving_axles, at) * (1 + vehicle.impact)
                    worst[at] = np.maximum(worst[at], case.factor * (axles + case.lane_klf * lane_effect[at]))
            sides.append(sign * worst)
        results.append(np.array(sides))
    return results


def _folded(beam: Beam, stations: Stations) -> tuple[Stations, Array, Array]:
    """The stations to analyse; and for each one given, its place among them, and whether as a mirror image."""
    span, fraction, last = stations.span, stations.fraction, len(beam.spans_ft) - 1
    mirrored = (2 * span + fraction > last + 0.5 + 1e-9) & beam.symmetric
    span, fraction = np.where(mirrored, last - span, span), np.where(mirrored, 1 - fraction, fraction)
    _, first, place = np.unique((2 * span + fraction).round(10), return_index=True, return_inverse=True)
    return beam.stations(span[first], fraction[first]), place, mirrored


def envelopes(beam: Beam, effect: Effect, stations: Stations, vehicles: Sequence[Vehicle]) -> list[Envelope]:
    """Each vehicle's envelope, per lane and with impact. Of a symmetric beam only the first half is analysed."""
    own, place, mirrored = _folded(beam, stations)
    blocks = [
        _envelopes(beam, effect, take_rows(own, slice(start, start + _STATIONS_AT_ONCE)), vehicles)
        for start in range(0, len(own.x_ft), _STATIONS_AT_ONCE)
    ]
    found: Array = np.concatenate(blocks, axis=2)[..., place]
    if effect == "shear":
        found = np.where(mirrored, -found[:, ::-1], found)
    # Rounding clears the float noise of an effect that is truly zero, such as moment at an abutment.
    return [Envelope(*each) for each in found.round(9) + 0.0]


def envelope(beam: Beam, effect: Effect, stations: Stations, vehicle: Vehicle) -> Envelope:
    return envelopes(beam, effect, stations, [vehicle])[0]
