"""Everything that a basis gives about one design besides its checks, as plain values."""

from typing import NotRequired, TypedDict

from spanbook.design.details.described.bearings import BearingSizes
from spanbook.design.details.described.diaphragms import DiaphragmSizes
from spanbook.design.details.described.erection import ErectionPlan
from spanbook.design.details.described.framing import Framing
from spanbook.design.details.described.lines import LineDetails, LineDiagrams
from spanbook.design.details.described.pier import PierSizes
from spanbook.design.details.described.stiffeners import BearingStiffenerSizes, TransverseStiffenerSizes
from spanbook.design.details.described.studs import StudSizes

Diagrams = dict[str, LineDiagrams]  # by the line's position; empty for cdot-2008 and asd-1969


class LiveReaction(TypedDict):
    """The live load on a whole support with some lanes loaded, all pushed to one side of the roadway."""

    lanes: int
    kip: float  # with impact and multiple presence
    eccentricity_ft: float  # from the centerline of the bridge


class SupportLoads(TypedDict):
    """The unfactored loads on one abutment or pier from all the girders."""

    x_ft: float
    dc1_kip: float
    dc2_kip: float
    dw_kip: float
    live: list[LiveReaction]


class LeastRating(TypedDict):
    """The least rating factor at one level, and where it occurs."""

    factor: float
    governing: str  # the check's id
    girder: str


class DesignLoadRating(TypedDict):
    """The design vehicle's rating factors."""

    inventory: LeastRating
    operating: LeastRating


class Sizes(TypedDict, total=False):
    """What a fabricator needs. The LRFD bases give every key, and cdot-2008 and asd-1969 give none.

    None stands for a detail that the bridge lacks, or that the assumptions leave out.
    """

    studs: StudSizes | None
    diaphragms: DiaphragmSizes
    transverse_stiffeners: TransverseStiffenerSizes | None
    pier: PierSizes | None
    bearings: BearingSizes | None
    erection: ErectionPlan | None
    bearing_stiffeners: BearingStiffenerSizes  # the heavier size, with the count and weight of all
    stiffener_panels_in: list[float]  # in the longest span, from a support


class Details(Sizes):
    """The sizes, with each girder line's properties and load effects. Every basis gives `girders`."""

    girders: dict[str, LineDetails]  # by position: "interior", "exterior" or "envelope"
    framing: NotRequired[Framing]  # LRFD only
    supports: NotRequired[list[SupportLoads]]  # LRFD only
    rating: NotRequired[DesignLoadRating]  # LRFD only
    dc1_deflection_in: NotRequired[float]  # cdot-2008 only
