"""Bearings, as plain values. A length runs along the beam and a width across it."""

from typing import TypedDict


class PadSizes(TypedDict):
    """A steel-reinforced elastomeric pad."""

    length_in: float
    width_in: float
    height_in: float
    layers: int  # internal ones
    layer_in: float
    cover_in: float
    side_cover_in: float
    shims: int
    shim_in: float
    elastomer_in: float  # all the layers and both covers
    shape_factor: float


class SolePlateSizes(TypedDict):
    """The plate between the flange and the pad."""

    length_in: float
    width_in: float
    fixed_width_in: float  # over the ears of a fixed bearing
    thickness_in: float
    weld_in: float
    weld_length_in: float


class ShearBlockSizes(TypedDict):
    """The blocks that stand on each side of the pad."""

    per_bearing: int
    length_in: float
    thickness_in: float
    height_in: float
    weld_in: float
    gap_in: float  # to the sole plate


class MasonryPlateSizes(TypedDict):
    """The plate between the pad and the concrete."""

    length_in: float
    width_in: float
    thickness_in: float
    pad_bonded: bool  # friction alone would not hold the pad


class AnchorRodSizes(TypedDict):
    """The rods that hold the masonry plate, and the forces on one."""

    per_bearing: int
    diameter_in: float
    fu_ksi: float
    gauge_in: float
    embedment_in: float
    hole_in: float
    slot_in: None  # the rods stop at the masonry plate, which does not move
    shear_kip: float
    tension_kip: float


class BearingSize(TypedDict):
    """The bearing at one kind of support, and the greatest loads and movements on any one of them."""

    count: int  # in the bridge
    fixed_count: int
    per_girder_at_support: int
    standard_size: int  # the pad's place in the owner's list, from 1
    passes: bool  # of the pad
    flange_width_in: float
    pad: PadSizes
    sole_plate: SolePlateSizes
    shear_blocks: ShearBlockSizes
    masonry_plate: MasonryPlateSizes
    anchor_rods: AnchorRodSizes
    dead_kip: float
    live_kip: float
    service_kip: float
    strength_kip: float
    horizontal_kip: float
    movement_in: float
    rotation_rad: float
    compression_in: float


class BearingSupport(TypedDict):
    """One abutment or pier."""

    x_ft: float
    kind: str  # "abutment" or "pier"
    fixed: bool
    movement_in: float


class BearingSizes(TypedDict):
    """All the bearings of a bridge."""

    temperatures_f: list[float]  # the coldest and the hottest
    shear_modulus_ksi: float
    supports: list[BearingSupport]
    abutment: BearingSize
    pier: BearingSize | None
    weight_lb: float  # of their steel
