"""A girder's cross sections and pieces, as plain values."""

from typing import NotRequired, TypedDict


class PlateDimensions(TypedDict):
    """A flange, web or cover plate. A web's width is its clear depth between the flanges."""

    width_in: float
    thickness_in: float
    fy_ksi: float


class SectionDimensions(TypedDict):
    """One steel cross section."""

    depth_in: float
    weight_plf: float
    top_flange: PlateDimensions
    web: PlateDimensions
    bottom_flange: PlateDimensions
    bottom_cover: NotRequired[PlateDimensions]
    top_cover: NotRequired[PlateDimensions]


class HaunchedSection(SectionDimensions):
    """One steel cross section, with the haunch over it."""

    haunch_in: float


class PieceDimensions(HaunchedSection):
    """A length of girder that has one cross section."""

    from_ft: float
    to_ft: float
    section: str  # its name, such as "W40X215"


class ElasticProperties(TypedDict):
    """The elastic properties of a bare or transformed section."""

    area_in2: float
    inertia_in4: float
    neutral_axis_in: float
    s_bottom_in3: float
    s_top_in3: float
