"""The stations at which a girder is checked, and its unbraced lengths."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import accumulate, pairwise

import numpy as np

from spanbook.analysis.beam import Beam
from spanbook.analysis.envelopes import uniform
from spanbook.base.arrays import Array
from spanbook.design.model.effects import pick
from spanbook.design.model.framing import Bracing, framing_of
from spanbook.design.model.girders import HAIR_FT, Girders

# Fortieth points hold the tenth points, and come within 0.2% of any smooth peak between them.
DIVISIONS = 40

Columns = Array | slice  # some of a grid's stations
ALL: Columns = slice(None)


@dataclass(frozen=True, eq=False)
class Places:
    """Points that may lie between a grid's stations. They may differ by candidate."""

    before: Array  # the station at or before each
    blend: Array  # how far each is toward the next station

    @classmethod
    def exactly(cls, columns: Array) -> "Places":
        return cls(columns, np.zeros(columns.shape))

    @property
    def nearest(self) -> Array:
        return self.before + (self.blend > 0.5)

    def read(self, values: Array) -> Array:
        """The values at these points, from those at the stations, on straight lines between them."""
        at_station = pick(values, self.before)
        if not self.blend.any():
            return at_station
        return at_station + (pick(values, self.before + (self.blend > 0)) - at_station) * self.blend


@dataclass(frozen=True, eq=False)
class Segments:
    """Unbraced lengths. `columns` lists each one's stations, padded by repeating the last."""

    length_in: Array
    columns: Array
    quarter_columns: Array  # the station at or before each end and quarter point
    quarter_blend: Array

    def holding(self, covers: Array) -> Array:
        """Which of them hold some length of a part."""
        first, second = self.columns[:, :-1], self.columns[:, 1:]
        return (covers[first] & covers[second] & (first != second)).any(axis=1)

    def peaks(self, values: Array, among: Array) -> Array:
        """The station in each, of those `among`, where `values` is greatest."""
        values = values if among.all() else np.where(among, values, -np.inf)
        return self.columns[np.arange(len(self.columns)), values[..., self.columns].argmax(axis=-1)]

    def at_quarter_points(self, values: Array) -> Array:
        before = values[..., self.quarter_columns]
        return before + (values[..., self.quarter_columns + 1] - before) * self.quarter_blend


class Grid:
    """Stations along the beam; or `columns` of a `whole` grid's. A pier is two, one in each span."""

    def __init__(self, beam: Beam, span: Array, fraction: Array, of: tuple["Grid", Array] | None = None) -> None:
        self.beam, self.stations, self._of = beam, beam.stations(span, fraction), of
        self.span, self.x_ft, self.span_ft = span, self.stations.x_ft, beam.spans_ft[span]
        self.in_span_ft = self.x_ft + HAIR_FT * ((fraction == 0) - 1.0 * (fraction == 1))  # just off a support
        self.to_support = np.minimum(fraction, 1 - fraction)
        self.beam_ends = np.flatnonzero(self.to_support == 0)
        from_piers_ft = np.abs(self.x_ft[:, None] - np.append(beam.supports_ft[1:-1], np.inf))
        self.nearest_pier, self.to_pier_ft = from_piers_ft.argmin(axis=1), from_piers_ft.min(axis=1)
        self.piers = np.flatnonzero(self.to_pier_ft < 1e-9)
        # A grid of fewer stations, between which the continuous beam's effects are interpolated.
        self.analyzed_at: Grid | None = None
        self._segments: dict[Bracing, Segments] = {}

    @property
    def whole(self) -> "Grid":
        return self._of[0] if self._of else self

    @property
    def columns(self) -> Array | slice:
        return self._of[1] if self._of else slice(None)

    def only(self, wanted: Array) -> "Grid":
        columns = np.flatnonzero(wanted)
        return Grid(self.beam, self.span[columns], self.stations.fraction[columns], (self, columns))

    @cached_property
    def uniform_moment(self) -> Array:
        """Of 1 klf on a prismatic continuous beam, which marks out where a girder hogs."""
        at_supports, along = uniform(self.beam, "moment", self.beam.supports()), self.stations.fraction
        simple = self.span_ft**2 * along * (1 - along) / 2
        return (simple + at_supports[self.span] * (1 - along) + at_supports[self.span + 1] * along).round(9)

    @cached_property
    def hogging_length(self) -> Array:
        """Which L distributes negative moment, counting the spans and then each pier's mean of two."""
        if self._of:
            return self.whole.hogging_length[self.columns]
        return np.where(self.uniform_moment < 0, len(self.beam.spans_ft) + self.nearest_pier, self.span)

    @cached_property
    def effective_spans_ft(self) -> tuple[float, float]:
        """The shortest sagging and the shortest hogging length between points of contraflexure."""
        if self._of:
            return self.whole.effective_spans_ft
        if len(self.beam.spans_ft) == 1:
            return self.beam.length_ft, self.beam.length_ft
        start, end, step_ft = self.uniform_moment[:-1], self.uniform_moment[1:], np.diff(self.x_ft)
        sagging = (np.maximum(start, 0) + np.maximum(end, 0)) / np.maximum(np.abs(start) + np.abs(end), 1e-9)
        pier = np.abs((self.x_ft[1:] - step_ft / 2)[:, None] - self.beam.supports_ft[1:-1]).argmin(axis=1)
        by_span, by_pier = np.bincount(self.span[1:], step_ft * sagging), np.bincount(pier, step_ft * (1 - sagging))
        # A span held up by longer neighbours, or a pier between them, may have next to no such length.
        shortest_ft = float(self.beam.spans_ft.min())
        return max(float(by_span.min()), shortest_ft / 2), max(float(by_pier.min()), shortest_ft / 4)

    def places(self, span: Array, fraction: Array) -> Places:
        """Where some points stand among the stations."""
        stations = 2 * self.span + self.stations.fraction  # a key that keeps the two stations of a pier apart
        points = 2 * span + fraction
        before = np.searchsorted(stations, points + 1e-10) - 1
        past = points - stations[before]
        return Places(before, np.where(past < 1e-10, 0.0, past / np.diff(stations, append=np.inf)[before]))

    def places_of(self, other: "Grid") -> Places:
        return self.places(other.span, other.stations.fraction)

    def at_braces(self, braces: Bracing) -> Array:
        columns = self.whole.segments(braces).columns
        found = np.zeros(len(self.whole.x_ft), dtype=bool)
        found[columns[:, 0]] = found[columns[:, -1]] = True
        return found[self.columns]

    def segments(self, braces: Bracing) -> Segments:
        """Those that have all their stations here."""
        if braces not in self._segments:
            self._segments[braces] = self._kept(self.whole.segments(braces)) if self._of else self._between(braces)
        return self._segments[braces]

    def _kept(self, every: Segments) -> Segments:
        place = np.full(len(self.whole.x_ft), -1)
        place[self.columns] = np.arange(len(self.x_ft))
        kept = (place[every.columns] >= 0).all(axis=1)
        columns, quarters = place[every.columns[kept]], place[every.quarter_columns[kept]]
        return Segments(every.length_in[kept], columns, quarters, every.quarter_blend[kept])

    def _between(self, braces: Bracing) -> Segments:
        bays = sorted({(span, a, b) for own in braces for span, points in enumerate(own) for a, b in pairwise(points)})
        span, start, end = (np.array(values) for values in zip(*bays, strict=True))
        along = 2 * self.span + self.stations.fraction  # a key that keeps the two stations of a pier apart
        first, last = (np.searchsorted(along, 2 * span + edge - 1e-9) for edge in (start, end))
        columns = np.minimum(first[:, None] + np.arange((last - first).max() + 1), last[:, None])
        quarters = (2 * span + start)[:, None] + (end - start)[:, None] * np.linspace(0, 1, 5)
        before = np.clip(np.searchsorted(along, quarters) - 1, first[:, None], last[:, None] - 1)
        blend = (quarters - along[before]) / (along[before + 1] - along[before])
        return Segments(12 * self.beam.spans_ft[span] * (end - start), columns, before, blend)


def grid_at(spans_ft: tuple[float, ...], fractions: list[list[float]]) -> Grid:
    """From some fractions of each span, in any order."""
    distinct = [sorted(set(np.round(own, 12).tolist())) for own in fractions]
    return Grid(Beam(spans_ft), np.repeat(np.arange(len(spans_ft)), [*map(len, distinct)]), np.concatenate(distinct))


@lru_cache(maxsize=64)
def _grid(spans_ft: tuple[float, ...], braces: Bracing, changes_ft: frozenset[float], staggered: bool = False) -> Grid:
    fractions = []
    for span, (start_ft, span_ft) in enumerate(zip(accumulate(spans_ft, initial=0.0), spans_ft, strict=False)):
        points = [at for line in braces for at in line[span]] + [step / DIVISIONS for step in range(DIVISIONS + 1)]
        points += [(at - start_ft) / span_ft for at in changes_ft if HAIR_FT < at - start_ft < span_ft - HAIR_FT]
        fractions.append(points)
    grid = grid_at(spans_ft, fractions)
    if staggered:  # the braces then move with the girder spacing, and one analysis must serve every spacing
        grid.analyzed_at = _grid(spans_ft, (), changes_ft)
    return grid


def whole_grid(girders: Girders) -> Grid:
    """The fortieth points, every girder's braces and every change of section."""
    bridge = girders.bridge
    plan = framing_of(bridge)
    lines = (girders.interior, girders.exterior)
    changes_ft = {piece.to_ft for girder in lines for piece in (*girder.pieces, *girder.acting)}
    changes_ft -= set(bridge.supports_ft)
    return _grid(bridge.spans_ft, (plan.every_brace,), frozenset(changes_ft), plan.is_staggered_for_skew)
