"""Diaphragms and their connections, as plain values."""

from typing import NotRequired, TypedDict


class MemberSection(TypedDict):
    """The cross section of a diaphragm's channel, beam or angle."""

    depth_in: float
    web_thickness_in: float
    flange_width_in: float
    flange_thickness_in: float


class FrameSizes(TypedDict):
    """What all the K-frames of a bridge have in common."""

    strut_centres_in: float  # between the top and bottom struts
    gusset_in: float  # thickness
    lap_in: float
    weld_in: float


class DiaphragmCut(TypedDict):
    """The diaphragms at the supports, or those between them: their number, and the size of one."""

    count: int
    skew_deg: float
    centres_in: float  # between the girders, along the diaphragm
    length_in: float
    weight_lb: float
    # Only a K-frame has the rest. A gusset is its width and its height.
    strut_in: NotRequired[float]
    diagonal_in: NotRequired[float]
    setback_in: NotRequired[float]  # from each work point to the diagonal's end
    top_gusset_in: NotRequired[list[float]]
    bottom_gusset_in: NotRequired[list[float]]
    middle_gusset_in: NotRequired[list[float]]


class ConnectionPlateSizes(TypedDict):
    """The plates that join the diaphragms to the girders."""

    width_in: float
    thickness_in: float
    height_in: float
    clip_in: float
    weld_in: float
    count: int
    on_bearing_stiffeners: int  # ends of diaphragms that bolt to a bearing stiffener, and need no plate


class BoltSizes(TypedDict):
    """The bolts of the diaphragms. The rows and columns are those of one group."""

    grade: str
    diameter_in: float
    hole_in: float
    surface_class: str
    rows: int
    columns: int
    groups_per_end: int
    pitch_in: float
    edge_in: float
    from_web_in: float
    count: int  # in the bridge


class DiaphragmBay(TypedDict):
    """The diaphragms between two neighboring girders, but for those at the supports."""

    girders: list[int]  # the two girders' numbers
    position: str  # "exterior" or "interior"
    stations_ft: list[list[float]]  # for each diaphragm, its station on each of the two girders


class DiaphragmSizes(TypedDict):
    """The one size of diaphragm that a bridge has."""

    shape: str
    kind: str  # "channel", "beam", "k-frame" or "unknown"
    named: bool  # by the owner, rather than chosen
    checked: bool  # for more than its depth
    passes: bool
    depth_in: float
    weight_plf: float
    section: MemberSection
    below_top_flange_in: float
    end_gap_in: float
    flange_cut_in: float  # the length of a beam's flanges that is cut flush at each end
    frame: FrameSizes | None
    count: int
    intermediate: DiaphragmCut
    support: DiaphragmCut
    plate: ConnectionPlateSizes
    bolts: BoltSizes
    steel_lb: dict[str, float]  # in the bridge, by the names in `part_names`
    bays: NotRequired[list[DiaphragmBay]]  # in `Details`, but not in `Sizes`
