"""Closed-form influence lines of a beam of constant EI on rigid supports."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from spanbook.base.arrays import Array

Effect = Literal["moment", "shear", "reaction", "deflection"]

SAME_POINT_FT = 1e-7


@dataclass(frozen=True, eq=False)
class Stations:
    """Points on the beam. A pier is two of them: the end of one span and the start of the next."""

    span: Array
    fraction: Array
    x_ft: Array


class Beam:
    """A beam on rigid supports. Sagging moment, upward reaction and downward deflection (times EI) are positive."""

    cubic_in_each_span = True  # every influence line, on each side of its station

    def __init__(self, spans_ft: tuple[float, ...], continuous: bool = True) -> None:
        lengths = np.array(spans_ft, dtype=float)
        self.spans_ft = lengths
        self.supports_ft = np.concatenate([[0.0], np.cumsum(lengths)])
        self.length_ft = float(self.supports_ft[-1])
        self.continuous = continuous and len(lengths) > 1
        # The inverse of the three-moment equations, with zero rows for the pinned ends.
        self._flexibility = np.zeros((len(lengths) + 1, len(lengths) + 1))
        if self.continuous:
            left, across, right = self._end_flexibilities()
            equations = np.diag(right[:-1] + left[1:]) + np.diag(across[1:-1], 1) + np.diag(across[1:-1], -1)
            self._flexibility[1:-1, 1:-1] = np.linalg.inv(equations)

    @property
    def symmetric(self) -> bool:
        return np.array_equal(self.spans_ft, self.spans_ft[::-1])

    def _end_flexibilities(self) -> Array:
        """6 EI times each simple span's end rotation under a unit end moment: left-left, left-right, right-right."""
        return np.array([2 * self.spans_ft, self.spans_ft, 2 * self.spans_ft])

    def _end_rotations(self, span: Array, u: Array) -> tuple[Array, Array]:
        """6 EI times a simple span's left and right rotation under a unit load at the fraction u."""
        bow = self.spans_ft[span] ** 2 * u * (1 - u)
        return bow * (2 - u), bow * (1 + u)

    def _sag(self, span: Array, near: Array, far: Array) -> Array:
        """EI times a simple span's deflection at one of two fractions, under a unit load at the other."""
        return self.spans_ft[span] ** 3 / 6 * near * (1 - far) * (1 - near * near - (1 - far) ** 2)

    def stations(self, span: Array, fraction: Array) -> Stations:
        """Stations by span, and fraction of that span."""
        return Stations(span, fraction, self.supports_ft[span] + fraction * self.spans_ft[span])

    def divided(self, divisions: int) -> Stations:
        """Each span in equal parts, both ends included."""
        count = len(self.spans_ft)
        fraction = np.tile(np.arange(divisions + 1) / divisions, count)
        return self.stations(np.repeat(np.arange(count), divisions + 1), fraction)

    def at(self, x_ft: Array, side: Literal["left", "right"] = "right") -> Stations:
        """Stations by distance; `side` picks the span where one falls on a pier."""
        nudged = x_ft + (SAME_POINT_FT if side == "right" else -SAME_POINT_FT)
        span = np.searchsorted(self.supports_ft[1:-1], nudged)
        return self.stations(span, np.clip((x_ft - self.supports_ft[span]) / self.spans_ft[span], 0, 1))

    def supports(self) -> Stations:
        """A station at each support."""
        return self.at(self.supports_ft)

    def influence(self, effect: Effect, stations: Stations, load_ft: Array) -> Array:
        """The effect at each station (rows) of a unit load at each of that row's positions.

        A load on the station itself counts as just right of it, so shear is the upper value of its jump.
        """
        here = stations.span[:, None]
        span = np.searchsorted(self.supports_ft[1:-1], load_ft)
        span = np.where(np.abs(load_ft - stations.x_ft[:, None]) < SAME_POINT_FT, here, span)
        length = self.spans_ft[span]
        u = (load_ft - self.supports_ft[span]) / length
        on_beam = np.abs(u - 0.5) < 0.5 + 1e-9
        line = self._simple_span(effect, stations, span, u)
        if self.continuous:
            weights = self._support_moment_weights(effect, stations) @ self._flexibility
            # Where each station's weight for the loaded span's left support stands, with the rows laid end to end.
            left = span + np.arange(len(weights))[:, None] * weights.shape[1]
            flat = weights.ravel()
            left_turn, right_turn = self._end_rotations(span, u)
            line -= flat[left] * left_turn + flat[left + 1] * right_turn
        return line * on_beam

    def _simple_span(self, effect: Effect, stations: Stations, span: Array, u: Array) -> Array:
        """The effect at each station, if every span were simple, of a unit load at the fraction u of `span`."""
        here = stations.span[:, None]
        s = stations.fraction[:, None]
        length = self.spans_ft[here]
        if effect == "reaction":
            support = here + np.rint(s).astype(int)
            return (span == support) * (1 - u) + (span == support - 1) * u
        if effect == "shear":
            return (span == here) * ((u >= s - SAME_POINT_FT / length) - u)
        near, far = np.minimum(u, s), np.maximum(u, s)
        if effect == "moment":
            return (span == here) * (length * near * (1 - far))
        return (span == here) * self._sag(here, near, far)

    def _support_moment_weights(self, effect: Effect, stations: Stations) -> Array:
        """How much of each support moment (columns) shows in the effect at each station (rows)."""
        span = stations.span
        s = stations.fraction
        if effect == "reaction":
            slopes = np.diff(np.eye(len(self.supports_ft)), axis=0) / self.spans_ft[:, None]
            jumps = np.diff(np.pad(slopes, ((1, 1), (0, 0))), axis=0)
            return jumps[span + np.rint(s).astype(int)]
        length = self.spans_ft[span]
        if effect == "moment":
            left, right = 1 - s, s
        elif effect == "shear":
            left, right = -1 / length, 1 / length
        else:
            left_turn, right_turn = self._end_rotations(span, s)
            left, right = left_turn / 6, right_turn / 6
        weights = np.zeros((len(span), len(self.supports_ft)))
        weights[np.arange(len(span)), span] = left
        weights[np.arange(len(span)), span + 1] = right
        return weights
