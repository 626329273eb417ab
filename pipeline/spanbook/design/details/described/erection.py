"""Erection and the order of work, as plain values."""

from typing import TypedDict


class SpanErection(TypedDict):
    """How the first beams of one span are set."""

    method: str  # "alone", "hold crane" or "braced pairs"
    passes: bool
    hold_kip: float | None  # the lift of the hold crane, if there is one


class ErectionPlan(TypedDict):
    """The order of work that the design assumes, and the greatest camber."""

    sequence: list[str]  # the steps, in words
    spans: list[SpanErection]
    wind_psf: float
    camber_in: float
    most_camber_in: float  # the owner's limit, or 0 for none
    camber_over_limit: bool
