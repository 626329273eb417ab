"""A kit is one diaphragm with its two connection plates and its bolts. These are its dimensions and weights.

It stands at mid-depth of the web. A channel or beam laps its plates, a beam with its flanges cut flush on that side.
A K-frame is shop-welded to five gussets; its diagonals run from the top corners to the middle of the bottom strut.
"""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from spanbook.aashto import bolts, bracing
from spanbook.base.arrays import Array, Real
from spanbook.sections.members import Member
from spanbook.sections.steel import LB_PER_IN3

PITCH_IN, EDGE_IN = 3.0, 1.75  # of the bolts; a sheared edge needs 1.5 (Art. 6.13.2.6)
END_GAP_IN = 0.5  # from the girder's web
FLANGE_GAP_IN = 1.0  # from each of its flanges, at least
GUSSET_IN = 0.375
USUAL_COLUMNS = 2
_RIGID_IN4 = 1e7
_WASHER_ROOM_IN = 1.25  # from a bolt to the member's fillet
_FRAME_ROWS, _LEAST_FRAME_IN = 2, 22.0
_CORNER_IN = EDGE_IN + PITCH_IN / 2  # from a frame's edge to the line of its strut
# Columns of bolts, and the thickness of the plate, which is at least a sixteenth of its width.
_CONNECTIONS = ((1, 0.375), (2, 0.4375), (2, 0.625), (3, 0.625), (3, 0.875))


@dataclass(frozen=True, eq=False)
class Kits:
    member: Array  # its place in the owner's list
    frame: Array
    weight_plf: Array
    area_in2: Array
    depth_in: Array  # of the member: an angle's leg
    web_in: Array
    ix_in4: Array
    radius_in: Array
    j_in4: Array
    rows: Array  # of bolts, in each group
    columns: Array
    plate_in: Array

    @cached_property
    def plate_width_in(self) -> Array:
        return END_GAP_IN + 2 * EDGE_IN + (self.columns - 1) * PITCH_IN

    @cached_property
    def angle_weld_in(self) -> Array:
        """A fillet stays a sixteenth inside the thinner of the angle and its gusset (Art. 6.13.3.4)."""
        return np.floor(16 * np.minimum(self.web_in, GUSSET_IN) - 1) / 16

    @cached_property
    def bolts(self) -> Array:
        return self.rows * self.columns * (2 + 2 * self.frame)


@lru_cache(maxsize=16)
def every_kit(members: tuple[Member, ...]) -> Kits:
    found = []
    for index, member in enumerate(members):
        flat_in = member.depth_in - 2 * (member.k_in + _WASHER_ROOM_IN)
        rows = _FRAME_ROWS if member.is_angle else max(math.floor(flat_in / PITCH_IN + 1e-9) + 1, 1)
        figures = member.weight_plf, member.area_in2, member.depth_in, member.web_thickness_in, member.ix_in4
        found += [
            (index, member.is_angle, *figures, member.radius_in, member.j_in4, rows, columns, plate_in)
            for columns, plate_in in _CONNECTIONS
            if columns >= USUAL_COLUMNS or (rows > 1 and member.area_in2 and not member.is_angle)
        ]
    return Kits(*map(np.array, zip(*found, strict=True)))


class Opening(NamedTuple):
    """The girders that a diaphragm stands between, at the worst of their sections."""

    depth_in: Array
    least_web_in: Array  # clear between the flanges
    most_web_in: Array
    web_thickness_in: Array
    outstand_in: Array  # of a flange
    flange_thickness_in: Array


def overall_depth_in(kits: Kits, opening: Opening) -> Array:
    """A frame fills the web."""
    filling_in = np.maximum(np.floor(opening.least_web_in - 2 * FLANGE_GAP_IN), _LEAST_FRAME_IN)
    return np.where(kits.frame, filling_in, kits.depth_in)


def strut_centres_in(kits: Kits, opening: Opening) -> Array:
    return np.maximum(overall_depth_in(kits, opening) - 2 * _CORNER_IN, PITCH_IN)


def inertia_in4(kits: Kits, opening: Opening) -> Array:
    """What resists bending across the bridge: a frame's is that of its two struts.

    A diaphragm of unknown section is taken as rigid, which shares the most load.
    """
    framed_in4 = bracing.SINGLE_ANGLE_STIFFNESS * kits.area_in2 * strut_centres_in(kits, opening) ** 2 / 2
    return np.where(kits.frame, framed_in4, np.where(kits.area_in2 > 0, kits.ix_in4, _RIGID_IN4))


class Frame(NamedTuple):
    """Cut lengths, and gussets as width and height. The members' lines meet at the middle of each bolt group."""

    strut_in: Array
    diagonal_in: Array
    setback_in: Array  # from each work point to the diagonal's end
    top_gusset_in: tuple[Array, Array]
    bottom_gusset_in: tuple[Array, Array]
    middle_gusset_in: tuple[Array, Array]


def clear_in(opening: Opening, spacing_in: Real, cosine: Real) -> Array:
    """Between the webs, along the diaphragm."""
    return (spacing_in - opening.web_thickness_in) / cosine


def frame(kits: Kits, opening: Opening, between_in: Array) -> Frame:
    """Each angle laps its gussets by its own leg."""
    leg_in, height_in, to_bolts_in = (
        kits.depth_in,
        strut_centres_in(kits, opening),
        (kits.plate_width_in + END_GAP_IN) / 2,
    )
    run_in = np.maximum(between_in / 2 - to_bolts_in, PITCH_IN)
    line_in = np.hypot(run_in, height_in)
    setback_in = np.ceil(np.maximum(leg_in * run_in / height_in, to_bolts_in + leg_in / 2))
    along_in, up_in = ((setback_in + leg_in) * side / line_in + leg_in / 2 for side in (run_in, height_in))
    high_in, lapped_in = np.ceil(_CORNER_IN + up_in), kits.plate_width_in + leg_in
    return Frame(
        between_in - 2 * (kits.plate_width_in + END_GAP_IN),
        np.maximum(line_in - 2 * setback_in, 2 * leg_in),
        setback_in,
        (np.ceil(np.maximum(to_bolts_in - END_GAP_IN + along_in, lapped_in)), high_in),
        (lapped_in, np.maximum(2 * _CORNER_IN, leg_in)),
        (np.ceil(2 * along_in), high_in),
    )


def member_lb(kits: Kits, opening: Opening, between_in: Array) -> Array:
    """A frame's includes its gussets."""
    solid_lb = kits.weight_plf / 12 * (between_in - 2 * END_GAP_IN)
    if not kits.frame.any():
        return solid_lb
    cut = frame(kits, opening, between_in)
    top, bottom, middle = (width * height for width, height in cut[-3:])
    gussets_lb = (2 * top + 2 * bottom + middle) * GUSSET_IN * LB_PER_IN3
    return np.where(kits.frame, kits.weight_plf / 6 * (cut.strut_in + cut.diagonal_in) + gussets_lb, solid_lb)


def plate_lb(kits: Kits, opening: Opening) -> Array:
    return kits.plate_width_in * kits.plate_in * LB_PER_IN3 * opening.most_web_in


def fastenings_lb(kits: Kits, opening: Opening) -> Array:
    return 2 * plate_lb(kits, opening) + kits.bolts * bolts.PAY_WEIGHT_LB
