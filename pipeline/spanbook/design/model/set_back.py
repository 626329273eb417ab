"""Simple spans whose bearings stand back from the centreline of each pier."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from spanbook.analysis.beam import Effect
from spanbook.base.arrays import Array
from spanbook.design.model.girders import Piece
from spanbook.design.model.stage import Stage


@dataclass(frozen=True, eq=False)
class SetBack(Stage):
    """Load spread throughout acts on the spans between bearings. Shears and other loads keep the longer spans."""

    offset_ft: float = 0.0

    @cached_property
    def _spans(self) -> tuple[Array, Array, Array]:
        """Each span's length, and the offset of its left and of its right bearing."""
        lengths_ft = self.grid.beam.spans_ft
        right_ft = np.append(np.full(len(lengths_ft) - 1, self.offset_ft), 0.0)
        return lengths_ft, right_ft[::-1], right_ft

    @cached_property
    def _deflection_factor(self) -> Array:
        """At tenth points, which stand between the bearings."""
        length_ft, left_ft, right_ft = self._spans
        return ((length_ft - left_ft - right_ft) / length_ft)[self.grid.beam.divided(10).span] ** 4

    def under_points(self, effect: Effect, points_ft: tuple[float, ...]) -> Array:
        """The diaphragms' loads come from spread ones, so their deflections shrink alike."""
        found = super().under_points(effect, points_ft)
        return found * self._deflection_factor if effect == "deflection" else found

    def spread(self, effect: Effect, *pieces: Piece) -> Array:
        found, (length_ft, left_ft, right_ft) = super().spread(effect, *pieces), self._spans
        between_ft = length_ft - left_ft - right_ft
        if effect == "deflection":
            return found * self._deflection_factor
        if pieces or effect == "shear":
            return found
        if effect == "reaction":
            moved = length_ft * (right_ft - left_ft) / (2 * between_ft)
            return found + np.append(0.0, moved) - np.append(moved, 0.0)
        span = self.grid.span
        from_bearing_ft = self.grid.x_ft - self.grid.beam.supports_ft[span] - left_ft[span]
        return np.maximum(from_bearing_ft * (between_ft[span] - from_bearing_ft) / 2, 0.0)[None]
