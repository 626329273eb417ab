"""Bare girders joined by diaphragms, by the force method: the unknowns are the diaphragms' moments.

Lengths are in feet and forces in kips. Loads and deflections are positive downward, and moments when they sag. The
first axis of every array runs over candidates. Interior girders are all alike, and so are the two exterior ones.
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from spanbook.base.arrays import Array


class Member(NamedTuple):
    """One girder, at the points where diaphragms may load it."""

    flexibility: Array  # deflection at each point, under 1 kip at each
    free_deflection: Array  # at each point under each load case, with no diaphragms
    twist_flexibility: Array | None = None  # twist at each point, under 1 kip-ft of torque at each


class Sharing(NamedTuple):
    """What the diaphragms do, with a last axis for the load cases."""

    forces_kip: Array  # by candidate, girder and point: what they add to each girder
    moments_kipft: Array  # by candidate and diaphragm end


@cache
def _unit_lines(girders: int) -> tuple[Array, Array]:
    """A line of diaphragms under a unit value of each unknown, which is its moment at a pair of interior girders.

    Returns its load on each girder, times L; and the work of each pair of unknowns in bending it, over L / EI. L is the
    length of one diaphragm.
    """
    joint = np.arange(girders - 2)
    unknown_of_joint = np.minimum(joint, joint[::-1])
    moments = np.zeros((girders, unknown_of_joint.max() + 1))
    moments[joint + 1, unknown_of_joint] = 1.0
    loads = np.diff(np.pad(moments, ((1, 1), (0, 0))), n=2, axis=0)
    near = moments[:-1]
    far = moments[1:]
    return loads, (2 * near.T @ near + near.T @ far + far.T @ near + 2 * far.T @ far) / 6


def unbroken_lines(exterior: Member, interior: Member, girders: int, length_ft: Array, rigidity: Array) -> Sharing:
    """A grid with no torsion, in which a line of diaphragms crosses every girder at each point.

    Each line is a continuous beam on the girders, with spans of `length_ft` and an EI of `rigidity` (kip-ft²). Its
    unknowns are its moments at the interior girders, which are symmetric about the middle of the deck.
    """
    candidates, points, cases = exterior.free_deflection.shape
    loads, bending = _unit_lines(girders)
    on_exterior = loads[[0, -1]]
    on_interior = loads[1:-1]
    length_ft = length_ft[:, None, None]

    # By virtual work, each line must bend to follow the girders. The axes are unknown and point, twice.
    equations = (on_interior.T @ on_interior)[:, None, :, None] * interior.flexibility[:, None, :, None]
    equations[:, 0, :, 0] += 2 * exterior.flexibility  # only the first unknown loads the exterior girders
    each_point = np.arange(points)
    equations[:, :, each_point, :, each_point] += bending * length_ft**3 / rigidity[:, None, None]
    # The loads of an unknown add up to zero, so only the difference between the two girders' deflections counts.
    misfit_ft = on_exterior.sum(axis=0)[:, None, None] * (interior.free_deflection - exterior.free_deflection)[:, None]

    # Each unknown is solved for as a force: the moment over the length of a diaphragm.
    size = len(bending) * points
    unknowns_kip = np.linalg.solve(
        equations.reshape(candidates, size, size), misfit_ft.reshape(candidates, size, cases)
    )
    forces_kip = loads @ unknowns_kip.reshape(candidates, len(bending), points * cases)
    return Sharing(forces_kip.reshape(candidates, girders, points, cases), unknowns_kip * length_ft)


class Bay(NamedTuple):
    """What unit moments in one bay's diaphragms do to its two girders. Each has a row for each point of a girder."""

    near_forces: Array
    near_torques: Array
    far_forces: Array
    far_torques: Array


def square_bay(near_points: Array, far_points: Array, spacing_ft: float, forces_per_torque: Array) -> Bay:
    """A bay of square diaphragms. Its columns are the moments at their near ends, then those at their far ends.

    `forces_per_torque` is the bending that a torque at each point causes, through the skewed supports.
    """
    at_near = np.eye(len(forces_per_torque))[:, near_points]
    at_far = np.eye(len(forces_per_torque))[:, far_points]
    near_torques = np.hstack([-at_near, 0 * at_near])
    far_torques = np.hstack([0 * at_far, at_far])
    near_forces = np.hstack([-at_near, at_near]) / spacing_ft + forces_per_torque @ near_torques
    far_forces = np.hstack([at_far, -at_far]) / spacing_ft + forces_per_torque @ far_torques
    return Bay(near_forces, near_torques, far_forces, far_torques)


def _work(girder: Member, forces: Array, torques: Array, other_forces: Array, other_torques: Array) -> Array:
    """The work of one set of loads on a girder, through the movements that another causes."""
    return forces.T @ girder.flexibility @ other_forces + torques.T @ girder.twist_flexibility @ other_torques


def staggered_bays(exterior: Member, interior: Member, bays: list[Bay], spacing_ft: float, rigidity: Array) -> Sharing:
    """A grid of square diaphragms that need not line up, so that load crosses each girder by twisting it.

    A bay's moments depend only on its neighbors', so the bays are eliminated one by one across the deck.
    """
    girders = [exterior, *[interior] * (len(bays) - 1), exterior]
    eliminated: list[tuple[Array, Array]] = []  # each bay's moments: with the next bay's at zero, and per unit of those
    to_next = np.zeros(0)
    for index, bay in enumerate(bays):
        near_girder, far_girder = girders[index : index + 2]
        near = bay.near_forces, bay.near_torques
        far = bay.far_forces, bay.far_torques
        bending = np.kron([[2, 1], [1, 2]], np.eye(bay.near_forces.shape[1] // 2)) * spacing_ft / 6
        equations = bending / rigidity[:, None, None] + _work(near_girder, *near, *near) + _work(far_girder, *far, *far)
        misfit = -(bay.near_forces.T @ near_girder.free_deflection + bay.far_forces.T @ far_girder.free_deflection)
        if eliminated:  # take in the bay before, which `to_next` still joins to this one
            alone, per_unit = eliminated[-1]
            equations = equations + to_next.mT @ per_unit
            misfit = misfit - to_next.mT @ alone
        following = bays[min(index + 1, len(bays) - 1)]  # after the last bay, its own stands in and is not used
        to_next = _work(far_girder, *far, following.near_forces, following.near_torques)
        solved = np.linalg.solve(equations, np.concatenate([misfit, -to_next], axis=2))
        eliminated.append((solved[..., : misfit.shape[2]], solved[..., misfit.shape[2] :]))

    # The last bay's moments are now known, and each bay's give those of the bay before.
    moments_kipft = [eliminated[-1][0]]
    for alone, per_unit in reversed(eliminated[:-1]):
        moments_kipft.insert(0, alone + per_unit @ moments_kipft[0])
    forces_kip = np.zeros((len(rigidity), len(girders), *exterior.free_deflection.shape[1:]))
    for index, (bay, bay_kipft) in enumerate(zip(bays, moments_kipft, strict=True)):
        forces_kip[:, index] += bay.near_forces @ bay_kipft
        forces_kip[:, index + 1] += bay.far_forces @ bay_kipft
    return Sharing(forces_kip, np.concatenate(moments_kipft, axis=1))


def twist_flexibility(at_ft: Array, span_ft: float, torsion: Array, warping: Array) -> Array:
    """Twist at each point under 1 kip-ft of torque at each, of a span whose ends cannot twist but may warp.

    `torsion` is GJ in kip-ft² and `warping` is ECw in kip-ft⁴, by candidate.
    """
    from_start_ft = np.minimum(at_ft[:, None], at_ft)
    to_end_ft = span_ft - np.maximum(at_ft[:, None], at_ft)
    decay = np.sqrt(torsion / warping)[:, None, None]
    taken_by_warping = np.sinh(decay * from_start_ft) * np.sinh(decay * to_end_ft) / (decay * np.sinh(decay * span_ft))
    return (from_start_ft * to_end_ft / span_ft - taken_by_warping) / torsion[:, None, None]
