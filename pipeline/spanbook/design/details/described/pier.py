"""The connection over the piers, as plain values."""

from typing import NotRequired, TypedDict


class BarSizes(TypedDict):
    """Two layers of longitudinal deck bars at one spacing. Bars are given by number."""

    top_bar: int
    bottom_bar: int
    bar_spacing_in: float
    area_provided_in2_per_ft: float


class BearingPathSizes(TypedDict, total=False):
    """The end plates and the blocks or wedges between them. Absent where the steel is continuous."""

    compression_kip: float  # when the bars reach their overstrength
    beyond_flange_kip: float  # the part of that force that the bottom flange cannot take
    block_width_in: float
    block_height_in: float
    block_length_in: float
    web_block_width_in: float
    web_block_height_in: float  # 0 where there is none
    end_plate_width_in: float
    end_plate_height_in: float
    end_plate_thickness_in: float
    end_plate_weld_in: float


class WeldedPlateSizes(TypedDict, total=False):
    """The plate that a welded joint needs, whether or not one is used. Absent where the steel is continuous."""

    sole_plate_width_in: float
    sole_plate_thickness_in: float
    sole_plate_length_in: float
    sole_plate_weld_in: float
    sole_plate_weld_length_in: float


class JointSizes(BarSizes, BearingPathSizes, WeldedPlateSizes):
    """The bars over a joint and the steel under them."""

    area_needed_in2_per_ft: float


class BandSizes(JointSizes):
    """The joints of one girder line, and the width of deck that has its bars."""

    band_width_ft: float  # an exterior line has two such bands


class PierSizes(JointSizes):
    """Each line's band, and beside them the largest of each size, which would serve throughout."""

    bands: dict[str, BandSizes]  # by the line's position
    effective_widths_in: dict[str, float]  # likewise
    sagging_kipft: float  # the greatest factored moment that would open a joint
    sagging_by_case_kipft: dict[str, float]
    bar_reach_ft: float  # each way from a pier
    bar_lap_in: float
    bar_depths_in: list[float]  # of the top and bottom layers, below the top of the deck
    # Only simple spans made continuous have the rest.
    compression: NotRequired[str]  # "welded-plate", "block" or "wedges"
    diaphragm: NotRequired[str]  # "steel" or "concrete"
    diaphragm_thickness_in: NotRequired[float]
    diaphragm_concrete_cy: NotRequired[float]
    blocks: NotRequired[int]
    blocks_lb: NotRequired[float]
    gap_in: NotRequired[float]  # between the beam ends
    bearing_offset_in: NotRequired[float]  # from the pier's centerline
