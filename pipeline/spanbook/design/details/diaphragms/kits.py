"""The dimensions and weights of a kit, which is one diaphragm with its two connection plates and its bolts.

A diaphragm stands at mid-depth of the web. A channel or beam laps its plates, a beam with its flanges cut flush on
that side. A K-frame is shop-welded to five gussets; its diagonals run from the top corners to the middle of the
bottom strut.
"""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from spanbook.aashto import bolts, bracing
from spanbook.aashto.bearing import STIFFENER_CLIP_IN
from spanbook.base.arrays import Array, Real, greatest, least
from spanbook.design.model.girders import Girders
from spanbook.sections.members import Member
from spanbook.sections.steel import LB_PER_IN3

PITCH_IN = 3.0  # of the bolts, both ways
EDGE_IN = 1.75  # from a bolt; a sheared edge needs 1.5 (Art. 6.13.2.6)
END_GAP_IN = 0.5  # from a diaphragm to the girder's web
FLANGE_GAP_IN = 1.0  # from a diaphragm to each of the girder's flanges, at least
GUSSET_IN = 0.375  # thickness
USUAL_COLUMNS = 2  # of bolts
_RIGID_IN4 = 1e7
_WASHER_ROOM_IN = 1.25  # from a bolt to the member's fillet
_FRAME_ROWS = 2  # of bolts, in each corner
_LEAST_FRAME_DEPTH_IN = 22.0
_CORNER_IN = EDGE_IN + PITCH_IN / 2  # from a frame's edge to the line of its strut


class _Connection(NamedTuple):
    columns: int  # of bolts
    plate_in: float  # the connection plate's thickness, which is at least a sixteenth of its width


_CONNECTIONS = (
    _Connection(1, 0.375),
    _Connection(2, 0.4375),
    _Connection(2, 0.625),
    _Connection(3, 0.625),
    _Connection(3, 0.875),
)


@dataclass(frozen=True, eq=False)
class Kits:
    """Some kits: every array has an entry for each. The section properties are of the member, or of one angle."""

    member: Array  # its place in the owner's list
    is_frame: Array
    weight_plf: Array
    area_in2: Array
    depth_in: Array  # of the member: an angle's leg
    web_in: Array  # thickness
    ix_in4: Array
    radius_in: Array  # of gyration, the least
    j_in4: Array
    rows: Array  # of bolts, in each group
    columns: Array
    plate_in: Array  # the connection plate's thickness

    @cached_property
    def plate_width_in(self) -> Array:
        """The width of a connection plate, out from the girder's web."""
        return END_GAP_IN + 2 * EDGE_IN + (self.columns - 1) * PITCH_IN

    @cached_property
    def angle_weld_in(self) -> Array:
        """The fillet on an angle, a sixteenth less than the thinner of it and its gusset (Art. 6.13.3.4)."""
        return np.floor(16 * np.minimum(self.web_in, GUSSET_IN) - 1) / 16

    @cached_property
    def bolts(self) -> Array:
        """The bolts in one kit: a group at each end of a member, or at each corner of a frame."""
        groups = np.where(self.is_frame, 4, 2)
        return self.rows * self.columns * groups


def _bolt_rows(member: Member) -> int:
    """The rows of bolts in one group: as many as the flat of a member's web has room for."""
    if member.is_angle:
        return _FRAME_ROWS
    flat_in = member.depth_in - 2 * (member.k_in + _WASHER_ROOM_IN)
    return max(math.floor(flat_in / PITCH_IN + 1e-9) + 1, 1)


def _connections_for(member: Member) -> list[_Connection]:
    """One column of bolts is tried only on a channel or beam of known section, with room for two bolts or more."""
    one_column_may_do = _bolt_rows(member) > 1 and member.area_in2 > 0 and not member.is_angle
    return [connection for connection in _CONNECTIONS if connection.columns >= USUAL_COLUMNS or one_column_may_do]


@lru_cache(maxsize=16)
def every_kit(members: tuple[Member, ...]) -> Kits:
    """Each member with each connection that suits it, in the members' order."""
    places = []
    connections = []
    for place, member in enumerate(members):
        for connection in _connections_for(member):
            places.append(place)
            connections.append(connection)
    kit_members = [members[place] for place in places]
    return Kits(
        member=np.array(places),
        is_frame=np.array([member.is_angle for member in kit_members]),
        weight_plf=np.array([member.weight_plf for member in kit_members]),
        area_in2=np.array([member.area_in2 for member in kit_members]),
        depth_in=np.array([member.depth_in for member in kit_members]),
        web_in=np.array([member.web_thickness_in for member in kit_members]),
        ix_in4=np.array([member.ix_in4 for member in kit_members]),
        radius_in=np.array([member.radius_in for member in kit_members]),
        j_in4=np.array([member.j_in4 for member in kit_members]),
        rows=np.array([_bolt_rows(member) for member in kit_members]),
        columns=np.array([connection.columns for connection in connections]),
        plate_in=np.array([connection.plate_in for connection in connections]),
    )


class Opening(NamedTuple):
    """The girders that a diaphragm stands between, at the worst of their sections. Each figure is a column."""

    depth_in: Array
    least_web_in: Array  # clear depth between the flanges
    most_web_in: Array
    web_thickness_in: Array
    outstand_in: Array  # of a flange
    flange_thickness_in: Array


def opening_between(girders: Girders) -> Opening:
    """The opening that one size of diaphragm must suit, over all the sections of the exterior and interior girders."""
    steels = (*girders.exterior.sections, *girders.interior.sections)
    outstands_in = []
    flange_thicknesses_in = []
    for steel in steels:
        for flange in (steel.top, steel.bottom):
            outstands_in.append((flange.width_in - steel.web.thickness_in) / 2)
            flange_thicknesses_in.append(flange.thickness_in)

    def column(values: Array) -> Array:
        return np.broadcast_to(values, (len(girders), 1))

    return Opening(
        depth_in=column(girders.depth_in),
        least_web_in=column(least(steel.web.width_in for steel in steels)),
        most_web_in=column(greatest(steel.web.width_in for steel in steels)),
        web_thickness_in=column(least(steel.web.thickness_in for steel in steels)),
        outstand_in=column(least(outstands_in)),
        flange_thickness_in=column(greatest(flange_thicknesses_in)),
    )


def overall_depth_in(kits: Kits, opening: Opening) -> Array:
    """A diaphragm's depth: its member's, or for a frame as much as fits between the flanges."""
    frame_in = np.maximum(np.floor(opening.least_web_in - 2 * FLANGE_GAP_IN), _LEAST_FRAME_DEPTH_IN)
    return np.where(kits.is_frame, frame_in, kits.depth_in)


def strut_centers_in(kits: Kits, opening: Opening) -> Array:
    """The distance between the lines of a frame's top and bottom struts."""
    return np.maximum(overall_depth_in(kits, opening) - 2 * _CORNER_IN, PITCH_IN)


def inertia_in4(kits: Kits, opening: Opening) -> Array:
    """A diaphragm's inertia for bending across the bridge. A frame's is that of its two struts.

    A diaphragm of unknown section is taken as rigid, which shares the most load.
    """
    frame_in4 = bracing.SINGLE_ANGLE_STIFFNESS * kits.area_in2 * strut_centers_in(kits, opening) ** 2 / 2
    member_in4 = np.where(kits.area_in2 > 0, kits.ix_in4, _RIGID_IN4)
    return np.where(kits.is_frame, frame_in4, member_in4)


def between_webs_in(opening: Opening, spacing_in: Real, cos_skew: Real) -> Array:
    """The clear distance between the girders' webs, along the diaphragm."""
    return (spacing_in - opening.web_thickness_in) / cos_skew


def clip_in(opening: Opening) -> Array:
    """The clip that clears the fillet between flange and web. On a narrow beam it is a third of the outstand."""
    outstand_quarters = 4 * opening.outstand_in
    third_in = np.ceil(outstand_quarters / 3) / 4  # rounded up to a quarter inch
    return np.minimum(STIFFENER_CLIP_IN, third_in)


class Gusset(NamedTuple):
    """A rectangular gusset plate."""

    width_in: Array
    height_in: Array

    @property
    def area_in2(self) -> Array:
        """The area of its face."""
        return self.width_in * self.height_in


class Frame(NamedTuple):
    """The parts of a K-frame as cut: two struts, two diagonals, a gusset at each corner and one in the middle."""

    strut_in: Array
    diagonal_in: Array
    setback_in: Array  # from each work point to the diagonal's end
    top_gusset: Gusset
    bottom_gusset: Gusset
    middle_gusset: Gusset


def frame(kits: Kits, opening: Opening, clear_in: Array) -> Frame:
    """A K-frame between webs `clear_in` apart.

    The members' lines meet at the middle of each bolt group, and each angle laps its gussets by its own leg.
    """
    leg_in = kits.depth_in
    web_to_bolts_in = (kits.plate_width_in + END_GAP_IN) / 2

    # A diagonal, between its two work points. Its end is set back to clear the strut and the connection plate.
    rise_in = strut_centers_in(kits, opening)
    run_in = np.maximum(clear_in / 2 - web_to_bolts_in, PITCH_IN)
    slope_in = np.hypot(run_in, rise_in)
    setback_in = np.ceil(np.maximum(leg_in * run_in / rise_in, web_to_bolts_in + leg_in / 2))

    # How far a gusset must reach from a work point to cover the diagonal's lap.
    reach_across_in = (setback_in + leg_in) * run_in / slope_in + leg_in / 2
    reach_up_in = (setback_in + leg_in) * rise_in / slope_in + leg_in / 2
    height_for_diagonal_in = np.ceil(_CORNER_IN + reach_up_in)
    width_for_diagonal_in = web_to_bolts_in - END_GAP_IN + reach_across_in
    width_for_strut_in = kits.plate_width_in + leg_in
    return Frame(
        strut_in=clear_in - 2 * (kits.plate_width_in + END_GAP_IN),
        diagonal_in=np.maximum(slope_in - 2 * setback_in, 2 * leg_in),
        setback_in=setback_in,
        top_gusset=Gusset(np.ceil(np.maximum(width_for_diagonal_in, width_for_strut_in)), height_for_diagonal_in),
        bottom_gusset=Gusset(width_for_strut_in, np.maximum(2 * _CORNER_IN, leg_in)),
        middle_gusset=Gusset(np.ceil(2 * reach_across_in), height_for_diagonal_in),
    )


def member_lb(kits: Kits, opening: Opening, clear_in: Array) -> Array:
    """The weight of one diaphragm between webs `clear_in` apart. A frame's includes its gussets."""
    lb_per_in = kits.weight_plf / 12
    solid_lb = lb_per_in * (clear_in - 2 * END_GAP_IN)
    if not kits.is_frame.any():
        return solid_lb
    parts = frame(kits, opening, clear_in)
    angles_lb = 2 * lb_per_in * (parts.strut_in + parts.diagonal_in)
    gussets_in2 = 2 * parts.top_gusset.area_in2 + 2 * parts.bottom_gusset.area_in2 + parts.middle_gusset.area_in2
    return np.where(kits.is_frame, angles_lb + gussets_in2 * GUSSET_IN * LB_PER_IN3, solid_lb)


def plate_lb(kits: Kits, opening: Opening) -> Array:
    """The weight of one connection plate, which is as deep as the web."""
    return kits.plate_width_in * kits.plate_in * LB_PER_IN3 * opening.most_web_in


def fastenings_lb(kits: Kits, opening: Opening) -> Array:
    """The weight of one kit's two connection plates and its bolts."""
    return 2 * plate_lb(kits, opening) + kits.bolts * bolts.PAY_WEIGHT_LB
