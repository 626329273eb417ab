"""Every real girder as it is built, as plain values. The classes of `as_built` and `cuts` explain the keys."""

from typing import Literal, NotRequired, TypedDict

from spanbook.design.details.described.lines import GirderDeflections

Side = Literal["near", "far"]


class ListedStock(TypedDict):
    """A rolled shape, whose width and thickness are 0; or a plate, whose shape is empty."""

    shape: str
    width_in: float
    thickness_in: float
    fy_ksi: float
    weight_plf: float


class ListedCut(TypedDict):
    """One length of a rolled shape or plate."""

    part: str  # one of `cuts.PARTS`
    stock: ListedStock
    from_ft: float
    to_ft: float
    length_ft: float


class ListedConnectionPlate(TypedDict):
    """Where a diaphragm meets a girder."""

    station_ft: float
    bay: int  # from 1; bay n lies between girders n and n + 1
    side: Side  # of the web; "near" faces the lower-numbered bay
    is_bearing_stiffener: bool


class ListedPiece(TypedDict):
    """A piece of girder as it is shipped."""

    from_ft: float
    to_ft: float
    length_ft: float


class ListedGirder(TypedDict):
    """One real girder."""

    number: int
    position: str
    braces_ft: list[list[float]]  # by span, from its start, with both its supports
    connection_plates: list[ListedConnectionPlate]
    bearing_stiffeners_ft: list[float]
    transverse_stiffeners_ft: list[float]
    transverse_stiffener_side: Side
    splices_ft: tuple[float, ...]
    pieces: list[ListedPiece]
    cuts: list[ListedCut]
    deflections: GirderDeflections
    dc1_alone_kipft: list[float]  # by span, the greatest sagging moment as a line girder
    dc1_in_grid_kipft: list[float]  # the same, with the diaphragms acting


class ListedBeamEnds(TypedDict):
    """Where the steel stops, from the centerline of a support."""

    past_abutment_in: float
    short_of_pier_in: float
    pier_bearing_offset_in: float


class TypicalBay(TypedDict):
    """The first exterior bay, or the first interior one."""

    braces_ft: list[list[float]]  # by span, from its start, with both its supports
    diaphragms: int  # in the bay, with those at the supports


class Framing(TypedDict):
    """The framing of the whole bridge."""

    exterior: TypicalBay
    interior: TypicalBay
    splices_ft: tuple[float, ...]  # of the first girder
    beam_ends: ListedBeamEnds
    cambered_by_girder: bool
    girders: NotRequired[list[ListedGirder]]  # a set of standard plans drops these, to save memory
