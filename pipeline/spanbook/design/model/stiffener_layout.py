"""Where a web's transverse stiffeners stand in each span, for every candidate."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from spanbook.base.arrays import Array

_HAIR_IN = 1e-6


@dataclass(frozen=True, eq=False)
class StiffenerLayout:
    """The panels of a stiffened web. Every span has the same ones from each of its supports, as far as its middle.

    A panel that would cross midspan is shortened. It becomes one panel astride midspan where that is no longer, and
    otherwise ends at a stiffener there. Arrays run over candidates, spans, and panels from the support inward.
    """

    wanted_in: Array  # by candidate and panel: the longest that will serve, and 0 once the bare web does
    spans_ft: tuple[float, ...]
    most_per_end: int  # stiffeners from each support; the panel after the last counts only if astride midspan

    @cached_property
    def _half_spans_in(self) -> Array:
        return 12 * np.array(self.spans_ft)[:, None] / 2

    @cached_property
    def _left_to_midspan_in(self) -> Array:
        """The distance from the start of each panel to midspan."""
        starts_in = np.cumsum(self.wanted_in, axis=1) - self.wanted_in
        return np.maximum(self._half_spans_in - starts_in[:, None], 0.0)

    @cached_property
    def _is_astride_midspan(self) -> Array:
        """Whether each panel can reach its mirror image beyond midspan. The end panel never does."""
        reaches_across = np.asarray(2 * self._left_to_midspan_in <= self.wanted_in[:, None])
        follows_a_stiffener = np.arange(self.wanted_in.shape[1]) > 0
        return reaches_across & follows_a_stiffener

    @cached_property
    def panels_in(self) -> Array:
        """The length of each panel, or 0 where there is none."""
        shortened_in = np.minimum(self.wanted_in[:, None], self._left_to_midspan_in)
        shortened_in[..., self.most_per_end :] = 0.0
        return np.where(self._is_astride_midspan, 2 * self._left_to_midspan_in, shortened_in)

    @cached_property
    def from_support_in(self) -> Array:
        """The distance to the stiffener that ends each panel, or 0 where there is none."""
        ends_at_a_stiffener = (self.panels_in > 0) & ~self._is_astride_midspan
        return np.where(ends_at_a_stiffener, np.cumsum(self.panels_in, axis=2), 0.0)

    @cached_property
    def stations_ft(self) -> Array:
        """Each stiffener's distance from the first abutment, in order: a row for each candidate, NaN where absent."""
        from_start_ft = np.where(self.from_support_in > 0, self.from_support_in / 12, np.nan)
        at_midspan = self.from_support_in > self._half_spans_in - _HAIR_IN
        # The far half of each span mirrors the near half, but for a stiffener at midspan.
        from_end_ft = np.flip(np.where(at_midspan, np.nan, from_start_ft), axis=2)
        ends_ft = np.cumsum(self.spans_ft)[:, None]
        starts_ft = ends_ft - np.array(self.spans_ft)[:, None]
        by_span_ft = np.concatenate([starts_ft + from_start_ft, ends_ft - from_end_ft], axis=2)
        return by_span_ft.reshape(len(by_span_ft), -1)

    @cached_property
    def per_girder(self) -> Array:
        """How many stiffeners a girder has, as a column."""
        return np.isfinite(self.stations_ft).sum(axis=1, keepdims=True)

    def panel_at(self, span: Array, from_support_in: Array) -> tuple[Array, Array]:
        """The length of the panel at each point, or 0 for none; and whether it is past the end panel.

        Points are given by their span and their distance from its nearer support. Both results have a row for each
        candidate.
        """
        distance_in = np.minimum(from_support_in, self._half_spans_in[span, 0] - _HAIR_IN)
        panels_in = self.panels_in[:, span]
        panels_passed = (distance_in[:, None] >= np.cumsum(panels_in, axis=2)).sum(axis=2, keepdims=True)
        with_bare_web_in = np.pad(panels_in, ((0, 0), (0, 0), (0, 1)))  # a 0 after the last panel
        length_in = np.take_along_axis(with_bare_web_in, panels_passed, axis=2)[..., 0]
        return length_in, panels_passed[..., 0] > 0

    def span_panels_in(self, row: int, span: int) -> list[float]:
        """The lengths of one candidate's panels that end at a stiffener, from either support of a span."""
        return self.panels_in[row, span][self.from_support_in[row, span] > 0].tolist()

    def longest_span_panels_in(self, row: int) -> list[float]:
        """The lengths of one candidate's panels that end at a stiffener, in the longest span."""
        return self.span_panels_in(row, int(np.argmax(self.spans_ft)))

    def listed_stations_ft(self, row: int) -> list[float]:
        """The distances of one candidate's stiffeners from the first abutment."""
        stations_ft = self.stations_ft[row]
        return stations_ft[np.isfinite(stations_ft)].round(6).tolist()
