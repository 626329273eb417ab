"""What an owner's diaphragms may be made of, and the least that they can weigh."""

from functools import lru_cache

import numpy as np

from spanbook.base.arrays import Array, Real
from spanbook.base.catalog import Catalog
from spanbook.base.errors import InputError
from spanbook.design.model.assumptions import REPORT_DIAPHRAGM, Framing
from spanbook.sections.members import FILE, Member, beam_as_member, load_members, plain_name

_ANGLES_IN_A_FRAME = 2.5  # two struts and two half-diagonals, less their cut ends: never more than it weighs
_SAME_DEPTH_IN = 1.5  # a given depth farther than this from a shape's own describes some other member


def _standard_members(catalog: Catalog) -> tuple[Member, ...]:
    standard = [member for member in load_members(catalog) if member.standard]
    if not standard:
        raise InputError(f"{FILE}: no shape is standard; mark one yes, or name one in framing.diaphragm")
    return tuple(sorted(standard, key=lambda member: member.weight_plf))


def _find_member(catalog: Catalog, name: str) -> Member | None:
    """A shape from the list of members, or else from the table of beams."""
    for member in load_members(catalog):
        if member.shape == name:
            return member
    return beam_as_member(catalog, name)


def _named_member(catalog: Catalog, framing: Framing) -> Member:
    """The member that the owner names. It is known only by its weight and depth unless it is a listed shape."""
    typed = REPORT_DIAPHRAGM if framing.is_auto else framing.diaphragm
    as_described = Member(typed, framing.diaphragm_plf, 0.0, framing.diaphragm_depth_in)
    listed = _find_member(catalog, plain_name(typed))
    if listed is None:
        return as_described

    weight_is_given = "diaphragm_plf" in framing.model_fields_set
    depth_is_given = "diaphragm_depth_in" in framing.model_fields_set
    if depth_is_given and abs(listed.depth_in - framing.diaphragm_depth_in) > _SAME_DEPTH_IN:
        return as_described
    if weight_is_given and listed.is_angle:  # the weight is then that of a whole frame
        return as_described
    weight_plf = framing.diaphragm_plf if weight_is_given else listed.weight_plf
    return listed._replace(weight_plf=weight_plf, standard=False)


def diaphragm_members(catalog: Catalog, framing: Framing) -> tuple[Member, ...]:
    """The standard members, lightest first; or the one that the owner names, which is then not `standard`."""
    if framing.chooses_diaphragm:
        return _standard_members(catalog)
    return (_named_member(catalog, framing),)


@lru_cache(maxsize=16)
def _lightest_by_depth(members: tuple[Member, ...]) -> tuple[Array, Array]:
    """The depths of the solid members in order, and the weight of the lightest that is at least as deep as each.

    One more weight follows, for a depth beyond them all: the lightest frame's, or with no angles the lightest member's.
    """
    solid = [member for member in members if not member.is_angle]
    solid.sort(key=lambda member: (member.depth_in, member.weight_plf))
    weights_plf = [min(member.weight_plf for member in solid[start:]) for start in range(len(solid))]
    frames_plf = [_ANGLES_IN_A_FRAME * member.weight_plf for member in members if member.is_angle]
    beyond_plf = min(frames_plf or weights_plf)
    return np.array([member.depth_in for member in solid]), np.array([*weights_plf, beyond_plf])


def least_diaphragm_plf(members: tuple[Member, ...], needed_depth_in: Real) -> Array:
    """The least weight of a deep enough diaphragm, per foot of girder spacing. No girder is checked under less."""
    depths_in, weights_plf = _lightest_by_depth(members)
    return weights_plf[np.searchsorted(depths_in, needed_depth_in)]
