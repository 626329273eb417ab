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

Columns = Array | slice  # some of a grid's stations, as an index into the last axis of an array
ALL: Columns = slice(None)


@dataclass(frozen=True, eq=False)
class Places:
    """Points that may lie between a grid's stations. They may differ by candidate."""

    before: Array  # the station at or before each
    blend: Array  # how far each is toward the next station, from 0 to 1

    @classmethod
    def exactly(cls, columns: Array) -> "Places":
        """Points that stand on stations."""
        return cls(columns, np.zeros(columns.shape))

    @property
    def nearest(self) -> Array:
        """The station nearest each point."""
        return np.where(self.blend > 0.5, self.before + 1, self.before)

    def read(self, values: Array) -> Array:
        """The values at these points, from those at the stations, on straight lines between them."""
        at_before = pick(values, self.before)
        if not self.blend.any():
            return at_before
        after = np.where(self.blend > 0, self.before + 1, self.before)
        return at_before + (pick(values, after) - at_before) * self.blend


@dataclass(frozen=True, eq=False)
class Segments:
    """Unbraced lengths, with a row of each array for each length."""

    length_in: Array
    columns: Array  # its stations, padded to one width by repeating the last
    quarter_columns: Array  # the station at or before each of its ends and quarter points
    quarter_blend: Array  # how far each of those points is toward the next station

    def holding(self, covers: Array) -> Array:
        """Which of the lengths hold some length of a part, given the stations that the part covers."""
        station = self.columns[:, :-1]
        following = self.columns[:, 1:]
        return (covers[station] & covers[following] & (station != following)).any(axis=1)

    def peaks(self, values: Array, among: Array) -> Array:
        """The station in each length where `values` is greatest, of the stations where `among` is true."""
        if not among.all():
            values = np.where(among, values, -np.inf)
        return self.columns[np.arange(len(self.columns)), values[..., self.columns].argmax(axis=-1)]

    def at_quarter_points(self, values: Array) -> Array:
        """The values at each length's ends and quarter points, on a new last axis of five."""
        at_before = values[..., self.quarter_columns]
        at_after = values[..., self.quarter_columns + 1]
        return at_before + (at_after - at_before) * self.quarter_blend


def _sort_key(span: Array, fraction: Array) -> Array:
    """A number that rises along the bridge, and that keeps the two stations of a pier apart."""
    return 2 * span + fraction


class Grid:
    """Stations along the beam, each given by its span and a fraction of it. A pier is two stations, one in each span.

    `part_of` makes it some columns of a whole grid, as for a screen. `analyzed_at` is a grid of fewer stations,
    between which the continuous beam's effects are to be interpolated.
    """

    def __init__(
        self,
        beam: Beam,
        span: Array,
        fraction: Array,
        part_of: tuple["Grid", Array] | None = None,
        analyzed_at: "Grid | None" = None,
    ) -> None:
        self.beam = beam
        self.analyzed_at = analyzed_at
        self._part_of = part_of
        self._known_segments: dict[Bracing, Segments] = {}

        # Each of these has an entry for each station.
        self.stations = beam.stations(span, fraction)
        self.span = span
        self.x_ft = self.stations.x_ft
        self.span_ft = beam.spans_ft[span]
        off_support_ft = np.where(fraction == 0, HAIR_FT, np.where(fraction == 1, -HAIR_FT, 0.0))
        self.in_span_ft = self.x_ft + off_support_ft  # as x_ft, but a station at a support is just inside its span
        self.to_support = np.minimum(fraction, 1 - fraction)  # as a fraction of the span
        piers_ft = np.append(beam.supports_ft[1:-1], np.inf)  # a single span's nearest pier is infinitely far
        from_piers_ft = np.abs(self.x_ft[:, None] - piers_ft)
        self.nearest_pier = from_piers_ft.argmin(axis=1)
        self.to_pier_ft = from_piers_ft.min(axis=1)

        # The stations at the ends of the spans, and those of them that are at piers.
        self.beam_ends = np.flatnonzero(self.to_support == 0)
        self.piers = np.flatnonzero(self.to_pier_ft < 1e-9)

    @property
    def whole(self) -> "Grid":
        """The grid that this one was taken from, or else itself."""
        if self._part_of is None:
            return self
        whole, _ = self._part_of
        return whole

    @property
    def columns(self) -> Columns:
        """Which of the whole grid's stations this one has."""
        if self._part_of is None:
            return ALL
        _, columns = self._part_of
        return columns

    def only(self, wanted: Array) -> "Grid":
        """A grid of the stations where `wanted` is true."""
        columns = np.flatnonzero(wanted)
        return Grid(self.beam, self.span[columns], self.stations.fraction[columns], part_of=(self, columns))

    @cached_property
    def uniform_moment(self) -> Array:
        """The moment in kip-ft of 1 klf on a prismatic continuous beam, which marks out where a girder hogs."""
        at_supports = uniform(self.beam, "moment", self.beam.supports())
        fraction = self.stations.fraction
        simple = self.span_ft**2 * fraction * (1 - fraction) / 2
        return (simple + at_supports[self.span] * (1 - fraction) + at_supports[self.span + 1] * fraction).round(9)

    @cached_property
    def hogging_length(self) -> Array:
        """An index into `distribution_lengths_ft` for each station: which length L distributes negative moment there.

        It is the nearest pier's between the points of contraflexure, and elsewhere the station's own span's.
        """
        if self._part_of is not None:
            return self.whole.hogging_length[self.columns]
        return np.where(self.uniform_moment < 0, len(self.beam.spans_ft) + self.nearest_pier, self.span)

    @cached_property
    def effective_spans_ft(self) -> tuple[float, float]:
        """The shortest sagging and the shortest hogging length between points of contraflexure."""
        if self._part_of is not None:
            return self.whole.effective_spans_ft
        if len(self.beam.spans_ft) == 1:
            return self.beam.length_ft, self.beam.length_ft

        # How much of each step between two stations sags, with the moment taken as straight along it.
        step_ft = np.diff(self.x_ft)
        start = self.uniform_moment[:-1]
        end = self.uniform_moment[1:]
        sagging = (np.maximum(start, 0) + np.maximum(end, 0)) / np.maximum(np.abs(start) + np.abs(end), 1e-9)

        middles_ft = self.x_ft[1:] - step_ft / 2
        nearest_pier = np.abs(middles_ft[:, None] - self.beam.supports_ft[1:-1]).argmin(axis=1)
        sagging_ft = float(np.bincount(self.span[1:], step_ft * sagging).min())
        hogging_ft = float(np.bincount(nearest_pier, step_ft * (1 - sagging)).min())

        # A span held up by longer neighbors, or a pier between them, may have next to no such length.
        shortest_span_ft = float(self.beam.spans_ft.min())
        return max(sagging_ft, shortest_span_ft / 2), max(hogging_ft, shortest_span_ft / 4)

    def places(self, span: Array, fraction: Array) -> Places:
        """Where some points stand among the stations."""
        stations = _sort_key(self.span, self.stations.fraction)
        points = _sort_key(span, fraction)
        before = np.searchsorted(stations, points + 1e-10) - 1
        past_station = points - stations[before]
        to_next_station = np.diff(stations, append=np.inf)[before]
        return Places(before, np.where(past_station < 1e-10, 0.0, past_station / to_next_station))

    def places_of(self, other: "Grid") -> Places:
        """Where another grid's stations stand among these."""
        return self.places(other.span, other.stations.fraction)

    def at_braces(self, braces: Bracing) -> Array:
        """Whether each station is at a brace or a support."""
        columns = self.whole.segments(braces).columns
        is_braced = np.zeros(len(self.whole.x_ft), dtype=bool)
        is_braced[columns[:, 0]] = True
        is_braced[columns[:, -1]] = True
        return is_braced[self.columns]

    def segments(self, braces: Bracing) -> Segments:
        """The unbraced lengths between `braces` that have all their stations in this grid."""
        if braces not in self._known_segments:
            if self._part_of is None:
                self._known_segments[braces] = self._segments_between(braces)
            else:
                self._known_segments[braces] = self._segments_kept(self.whole.segments(braces))
        return self._known_segments[braces]

    def _segments_kept(self, whole: Segments) -> Segments:
        """The whole grid's unbraced lengths that this grid has in full, with their stations renumbered."""
        renumbered = np.full(len(self.whole.x_ft), -1)  # -1 for a station that this grid lacks
        renumbered[self.columns] = np.arange(len(self.x_ft))
        kept = (renumbered[whole.columns] >= 0).all(axis=1)
        return Segments(
            whole.length_in[kept],
            renumbered[whole.columns[kept]],
            renumbered[whole.quarter_columns[kept]],
            whole.quarter_blend[kept],
        )

    def _segments_between(self, braces: Bracing) -> Segments:
        """Every distinct length between two braces of any one girder."""
        distinct: set[tuple[int, float, float]] = set()
        for girder_braces in braces:
            for index, fractions in enumerate(girder_braces):
                distinct.update((index, left, right) for left, right in pairwise(fractions))
        lengths = np.array(sorted(distinct))
        span = lengths[:, 0].astype(int)
        start, end = lengths[:, 1], lengths[:, 2]

        stations = _sort_key(self.span, self.stations.fraction)
        first = np.searchsorted(stations, _sort_key(span, start) - 1e-9)
        last = np.searchsorted(stations, _sort_key(span, end) - 1e-9)
        columns = np.minimum(first[:, None] + np.arange((last - first).max() + 1), last[:, None])

        quarters = _sort_key(span, start)[:, None] + (end - start)[:, None] * np.linspace(0, 1, 5)
        before = np.clip(np.searchsorted(stations, quarters) - 1, first[:, None], last[:, None] - 1)
        blend = (quarters - stations[before]) / (stations[before + 1] - stations[before])
        return Segments(12 * self.beam.spans_ft[span] * (end - start), columns, before, blend)


def grid_at(spans_ft: tuple[float, ...], fractions: list[list[float]], analyzed_at: Grid | None = None) -> Grid:
    """A grid with stations at some fractions of each span, which may repeat and come in any order."""
    distinct = [sorted(set(np.round(in_span, 12).tolist())) for in_span in fractions]
    span = np.repeat(np.arange(len(spans_ft)), [len(in_span) for in_span in distinct])
    return Grid(Beam(spans_ft), span, np.concatenate(distinct), analyzed_at=analyzed_at)


@lru_cache(maxsize=64)
def _grid(spans_ft: tuple[float, ...], braces: Bracing, changes_ft: frozenset[float], staggered: bool = False) -> Grid:
    """A grid of the fortieth points, some braces and some changes of section, shared by bridges that have them."""
    starts_ft = list(accumulate(spans_ft, initial=0.0))
    fractions_by_span = []
    for span, span_ft in enumerate(spans_ft):
        fractions = [step / DIVISIONS for step in range(DIVISIONS + 1)]
        for girder_braces in braces:
            fractions += girder_braces[span]
        for change_ft in changes_ft:
            into_span_ft = change_ft - starts_ft[span]
            if HAIR_FT < into_span_ft < span_ft - HAIR_FT:
                fractions.append(into_span_ft / span_ft)
        fractions_by_span.append(fractions)
    # Staggered braces move with the girder spacing, and one analysis must serve every spacing.
    analyzed_at = _grid(spans_ft, (), changes_ft) if staggered else None
    return grid_at(spans_ft, fractions_by_span, analyzed_at)


def whole_grid(girders: Girders) -> Grid:
    """The grid for a full check: the fortieth points, every girder's braces and every change of section."""
    bridge = girders.bridge
    plan = framing_of(bridge)
    changes_ft: set[float] = set()
    for girder in (girders.interior, girders.exterior):
        changes_ft.update(piece.to_ft for piece in (*girder.pieces, *girder.acting))
    changes_ft -= set(bridge.supports_ft)
    return _grid(bridge.spans_ft, (plan.every_brace,), frozenset(changes_ft), plan.is_staggered_for_skew)
