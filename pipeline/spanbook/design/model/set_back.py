"""Simple spans whose bearings stand back from the centerline of each pier."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from spanbook.analysis.beam import Effect
from spanbook.base.arrays import Array
from spanbook.design.model.girders import Piece
from spanbook.design.model.stage import Stage


@dataclass(frozen=True, eq=False)
class SetBack(Stage):
    """A stage in which load spread throughout acts on the spans between bearings.

    Shears and other loads keep the longer spans, between centerlines.
    """

    offset_ft: float = 0.0  # from a pier's centerline to the bearing on each side

    @cached_property
    def _right_offsets_ft(self) -> Array:
        """The offset of each span's right bearing. The last is at an abutment, and has none."""
        piers = len(self.grid.beam.spans_ft) - 1
        return np.append(np.full(piers, self.offset_ft), 0.0)

    @property
    def _left_offsets_ft(self) -> Array:
        return np.flip(self._right_offsets_ft)

    @cached_property
    def _between_bearings_ft(self) -> Array:
        return self.grid.beam.spans_ft - self._left_offsets_ft - self._right_offsets_ft

    @cached_property
    def _deflection_factor(self) -> Array:
        """The factor on the deflection at each tenth point, which varies as the fourth power of the span."""
        beam = self.grid.beam
        return (self._between_bearings_ft / beam.spans_ft)[beam.divided(10).span] ** 4

    def under_points(self, effect: Effect, points_ft: tuple[float, ...]) -> Array:
        """The effect of 1 kip at each point. Diaphragms' loads come from spread ones, so deflections shrink alike."""
        on_centerlines = super().under_points(effect, points_ft)
        if effect == "deflection":
            return on_centerlines * self._deflection_factor
        return on_centerlines

    def spread(self, effect: Effect, *pieces: Piece) -> Array:
        """The effect of 1 klf throughout, or on some pieces, with the bearings set back."""
        on_centerlines = super().spread(effect, *pieces)
        if effect == "deflection":
            return on_centerlines * self._deflection_factor
        if pieces or effect == "shear":
            return on_centerlines
        beam = self.grid.beam
        if effect == "reaction":
            # An end span has only one bearing set back, and that one takes more of the span's load.
            unbalance_ft = self._right_offsets_ft - self._left_offsets_ft
            moved_right_kip = beam.spans_ft * unbalance_ft / (2 * self._between_bearings_ft)
            return on_centerlines + np.append(0.0, moved_right_kip) - np.append(moved_right_kip, 0.0)
        span = self.grid.span
        from_bearing_ft = self.grid.x_ft - beam.supports_ft[span] - self._left_offsets_ft[span]
        moment_kipft = from_bearing_ft * (self._between_bearings_ft[span] - from_bearing_ft) / 2
        return np.maximum(moment_kipft, 0.0)[None]
