"""A girder line's loads, moments, deflections and reactions, as plain values."""

from typing import NotRequired, TypedDict

from spanbook.design.details.described.sections import ElasticProperties
from spanbook.design.details.described.stiffeners import BearingStiffenerSizes


class LineLoads(TypedDict):
    """The unfactored dead loads on one girder."""

    dc1_klf: float
    dc2_klf: float
    dw_klf: float


class Distribution(TypedDict):
    """Live-load distribution factors, in lanes per girder."""

    kg_in4: NotRequired[float]  # LRFD only
    lengths_ft: list[float]
    factors: dict[str, list[float]]  # by the title of a row of the table; one for each of `lengths_ft`


class TenthPointMoments(TypedDict):
    """The unfactored moments at one tenth point. Live load includes impact and distribution."""

    x_ft: float
    dc1_kipft: float
    dc2_kipft: float
    dw_kipft: float
    live_max_kipft: float
    live_min_kipft: float


class GirderDeflections(TypedDict):
    """Downward dead-load deflections, and the camber, at the tenth points of each span."""

    steel_in: list[float]
    deck_in: list[float]
    dc2_in: list[float]
    dw_in: list[float]
    total_in: list[float]
    camber_in: list[float]


class LineDeflections(GirderDeflections):
    """A line's deflections, with the stations of its tenth points."""

    x_ft: list[float]


class GirderReaction(TypedDict):
    """One girder's reaction at one support. Only the two `strength` values are factored."""

    x_ft: float
    dc1_kip: float
    dc2_kip: float
    dw_kip: float
    dead_kip: float
    live_max_kip: float
    live_min_kip: float
    live_lane_kip: float  # this and the truck's part add up to `live_max_kip`
    live_truck_kip: float
    strength_max_kip: float
    strength_min_kip: float
    uplift: bool


class LineDetails(LineLoads):
    """One girder line: interior, exterior or their envelope."""

    effective_width_in: float
    modular_ratio: float
    sections: dict[str, ElasticProperties]  # by title, such as "Short-term, n"
    distribution: Distribution
    # Only the LRFD bases give the rest.
    bays: NotRequired[list[int]]  # by span, the number of spaces between diaphragms
    moments: NotRequired[list[TenthPointMoments]]
    deflections: NotRequired[LineDeflections]
    reactions: NotRequired[list[GirderReaction]]
    bearing_stiffeners: NotRequired[BearingStiffenerSizes]
    splices_ft: NotRequired[tuple[float, ...]]


class LineDiagrams(TypedDict):
    """A line's Strength I envelopes at every station, for plotting."""

    x_ft: list[float]
    moment_max_kipft: list[float]
    moment_min_kipft: list[float]
    shear_max_kip: list[float]
    shear_min_kip: list[float]
