"""Shear studs, as plain values."""

from typing import TypedDict


class StudZone(TypedDict):
    """A length of girder with one pitch of studs."""

    span: int  # from 1
    from_ft: float
    to_ft: float
    pitch_in: float
    spaces: int
    fatigue_pitch_in: float  # the widest that fatigue allows


class StudSizes(TypedDict):
    """The studs on each girder."""

    diameter_in: float
    length_in: float
    per_row: int
    per_girder: int
    transverse_pitch_in: float
    least_for_strength: int  # studs on a girder
    zones: list[StudZone]
