"""A beam whose stiffness changes in steps, by the same closed forms with their integrals taken piece by piece."""

from functools import cached_property

import numpy as np

from spanbook.analysis.beam import Beam
from spanbook.base.arrays import Array


def _antiderivatives(u: Array) -> Array:
    """Of u², u (1 − u) and (1 − u)²."""
    cube = u * u * u / 3
    return np.array([cube, u * u / 2 - cube, u - u * u + cube])


class SteppedBeam(Beam):
    """`steps` are where each piece ends, and its flexibility: some reference EI over its own."""

    def __init__(self, spans_ft: tuple[float, ...], continuous: bool, steps: tuple[tuple[float, float], ...]) -> None:
        supports_ft, (ends_ft, flexibilities) = np.cumsum([0.0, *spans_ft]), np.array(steps).T
        self._starts_ft = np.unique(np.concatenate([supports_ft[:-1], ends_ft[:-1]]).round(9))
        middles_ft = (self._starts_ft + np.append(self._starts_ft[1:], supports_ft[-1])) / 2
        self._piece_flexibility = flexibilities[np.searchsorted(ends_ft[:-1], middles_ft)]
        span = np.searchsorted(supports_ft[1:-1], middles_ft)
        self._first_piece, self._last_piece = (
            np.searchsorted(span, range(len(spans_ft)), side) for side in ("left", "right")
        )
        # With these, a piece's flexibility times an antiderivative is the integral from the start of its span.
        drops = np.diff(self._piece_flexibility, prepend=0.0) * (np.diff(span, prepend=-1) == 0)
        jumps = -drops * _antiderivatives((self._starts_ft - supports_ft[span]) / np.array(spans_ft)[span])
        self._constants = np.hstack([np.cumsum(jumps[:, span == each], axis=1) for each in range(len(spans_ft))])
        self.cubic_in_each_span = len(self._starts_ft) == len(spans_ft)
        super().__init__(spans_ft, continuous)

    @property
    def symmetric(self) -> bool:
        changes_ft = self._starts_ft[1:]
        mirrored = np.allclose(changes_ft + changes_ft[::-1], self.length_ft, rtol=0, atol=1e-6)
        return super().symmetric and mirrored and np.array_equal(self._piece_flexibility, self._piece_flexibility[::-1])

    def _integrals(self, span: Array, u: Array) -> Array:
        """Of the flexibility times u², u (1 − u) and (1 − u)², from the start of a span."""
        piece = np.searchsorted(self._starts_ft, self.supports_ft[span] + u * self.spans_ft[span]) - 1
        piece = np.clip(piece, self._first_piece[span], self._last_piece[span] - 1)
        return self._constants.take(piece, axis=1) + self._piece_flexibility.take(piece) * _antiderivatives(u)

    def _end_flexibilities(self) -> Array:
        return self._whole_spans

    @cached_property
    def _whole_spans(self) -> Array:
        spans = np.arange(len(self.spans_ft))
        return 6 * self.spans_ft * self._integrals(spans, np.ones(len(spans)))[::-1]

    def _end_rotations(self, span: Array, u: Array) -> tuple[Array, Array]:
        (a, b, c), (whole_c, whole_b, _) = self._integrals(span, u), self._whole_spans.take(span, axis=1)
        length = self.spans_ft[span]
        left = 6 * length * ((1 - u) * b - u * c) + u * whole_c
        return length * left, length * (6 * length * ((1 - u) * a - u * b) + u * whole_b)

    def _sag(self, span: Array, near: Array, far: Array) -> Array:
        (a, b_near, _), (_, b_far, c_far) = self._integrals(span, near), self._integrals(span, far)
        c_beyond = self._integrals(span, np.ones_like(far))[2] - c_far
        return self.spans_ft[span] ** 3 * (
            (1 - far) * ((1 - near) * a + near * (b_far - b_near)) + near * far * c_beyond
        )
