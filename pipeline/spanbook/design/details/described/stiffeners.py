"""Bearing stiffeners and transverse stiffeners, as plain values."""

from typing import TypedDict


class WebAtSupport(TypedDict):
    """Whether the bare web can take the factored load on one bearing."""

    x_ft: float
    load_kip: float
    web_resistance_kip: float  # 0 for a welded girder, which always has stiffeners
    needed: bool


class BearingStiffenerSizes(TypedDict):
    """The size of one plate of a pair, and the number and weight of all the plates."""

    width_in: float
    thickness_in: float
    height_in: float
    weld_in: float
    clip_in: float  # along the flange
    clip_height_in: float  # along the web
    plates: int
    weight_lb: float
    supports: list[WebAtSupport]


class WebPanels(TypedDict):
    """A row of stiffened web panels, from a support toward midspan."""

    spans: list[int]  # those that have this row, from 1
    panels_in: list[float]


class TransverseStiffenerSizes(TypedDict):
    """The size of one transverse stiffener, and the number and weight of all of them."""

    width_in: float
    thickness_in: float
    height_in: float
    weld_in: float
    count: int
    weight_lb: float
    clip_in: float
    from_support_in: list[float]  # in the longest span
    panels: list[WebPanels]
