"""A beam whose stiffness changes in steps, by the same closed forms with their integrals taken piece by piece."""

from functools import cached_property

import numpy as np

from spanbook.analysis.beam import Beam
from spanbook.base.arrays import Array


def _antiderivatives(u: Array) -> Array:
    """The antiderivatives of u², u (1 − u) and (1 − u)²."""
    cube = u * u * u / 3
    return np.array([cube, u * u / 2 - cube, u - u * u + cube])


class SteppedBeam(Beam):
    """A beam made of pieces. `steps` are where each piece ends, and its flexibility: some reference EI over its own.

    Every result follows from three integrals along a span, of the flexibility times u², u (1 − u) and (1 − u)², where
    u is the fraction of the span. They are the products of the moment diagrams of unit moments at its two ends.
    """

    def __init__(self, spans_ft: tuple[float, ...], continuous: bool, steps: tuple[tuple[float, float], ...]) -> None:
        supports_ft = np.cumsum([0.0, *spans_ft])
        ends_ft, flexibilities = np.array(steps).T
        spans = range(len(spans_ft))

        # Pieces are cut at the supports too, so that each lies in one span.
        self._starts_ft = np.unique(np.concatenate([supports_ft[:-1], ends_ft[:-1]]).round(9))
        middles_ft = (self._starts_ft + np.append(self._starts_ft[1:], supports_ft[-1])) / 2
        self._piece_flexibility = flexibilities[np.searchsorted(ends_ft[:-1], middles_ft)]
        span_of_piece = np.searchsorted(supports_ft[1:-1], middles_ft)
        self._first_piece = np.searchsorted(span_of_piece, spans, "left")
        self._last_piece = np.searchsorted(span_of_piece, spans, "right") - 1

        # Constants of integration, which keep the integrals continuous across each step within a span.
        starts_a_span = np.diff(span_of_piece, prepend=-1) != 0
        flexibility_steps = np.where(starts_a_span, 0.0, np.diff(self._piece_flexibility, prepend=0.0))
        start_fractions = (self._starts_ft - supports_ft[span_of_piece]) / np.array(spans_ft)[span_of_piece]
        jumps = -flexibility_steps * _antiderivatives(start_fractions)
        self._constants = np.hstack([np.cumsum(jumps[:, span_of_piece == span], axis=1) for span in spans])
        self.cubic_in_each_span = len(self._starts_ft) == len(spans_ft)
        super().__init__(spans_ft, continuous)

    @property
    def symmetric(self) -> bool:
        changes_ft = self._starts_ft[1:]
        mirrored = np.allclose(changes_ft + changes_ft[::-1], self.length_ft, rtol=0, atol=1e-6)
        return super().symmetric and mirrored and np.array_equal(self._piece_flexibility, self._piece_flexibility[::-1])

    def _integrals(self, span: Array, u: Array) -> Array:
        """The three integrals from the start of a span to the fraction u: right-right, left-right and left-left."""
        piece = np.searchsorted(self._starts_ft, self.supports_ft[span] + u * self.spans_ft[span]) - 1
        piece = np.clip(piece, self._first_piece[span], self._last_piece[span])
        return self._constants.take(piece, axis=1) + self._piece_flexibility.take(piece) * _antiderivatives(u)

    def _end_flexibilities(self) -> Array:
        return self._whole_spans

    @cached_property
    def _whole_spans(self) -> Array:
        """6 L times the integrals over each whole span: left-left, left-right and right-right."""
        spans = np.arange(len(self.spans_ft))
        right_right, left_right, left_left = self._integrals(spans, np.ones(len(spans)))
        return 6 * self.spans_ft * np.array([left_left, left_right, right_right])

    def _end_rotations(self, span: Array, u: Array) -> tuple[Array, Array]:
        right_right, left_right, left_left = self._integrals(span, u)
        whole_left_left, whole_left_right, _ = self._whole_spans.take(span, axis=1)
        length = self.spans_ft[span]
        left = 6 * length * ((1 - u) * left_right - u * left_left) + u * whole_left_left
        right = 6 * length * ((1 - u) * right_right - u * left_right) + u * whole_left_right
        return length * left, length * right

    def _sag(self, span: Array, near: Array, far: Array) -> Array:
        before, left_right_to_near, _ = self._integrals(span, near)
        _, left_right_to_far, left_left_to_far = self._integrals(span, far)
        between = left_right_to_far - left_right_to_near
        beyond = self._integrals(span, np.ones_like(far))[2] - left_left_to_far
        return self.spans_ft[span] ** 3 * ((1 - far) * ((1 - near) * before + near * between) + near * far * beyond)
