"""Bare girders and their diaphragms as a plane grid, by the direct stiffness method.

This is a second calculation to test the product against, so it imports nothing from spanbook.

Girders, bays and spans count from 0, and bay i lies between girders i and i + 1. Stations are measured from each
girder's own first bearing. Loads and deflections are positive down, reactions up, and moments when they sag.

A node has a deflection and a slope and, with torsion, a twist and a rate of twist (warping). Bearings hold deflection
only. Diaphragms bend in their own planes, center to center of the girders, and have no weight or torsional stiffness.
Shear deformation is left out.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count, pairwise
from typing import NamedTuple

import numpy as np

E_KSF = 29_000 * 144
G_KSF = 11_200 * 144
# A very short element would spoil the conditioning. A brace or load this near a node gets no node of its own, and acts
# at its true station through the element's shape functions. A piece that ends this near a node ends at the node.
SHORTEST_ELEMENT_FT = 0.1
LONGEST_TWISTING_ELEMENT_FT = 4.0  # cubic elements are exact in bending, but not in torsion
LINED_UP_FT = 0.01  # without torsion, diaphragm ends this close together are one joint


class Piece(NamedTuple):
    """A length of girder, from the end of the piece before it. The constants J and Cw matter only with torsion."""

    to_ft: float
    inertia_in4: float
    load_klf: float
    j_in4: float = 0.0
    cw_in6: float = 0.0


def bending_stiffness(length_ft: float) -> np.ndarray:
    """Stiffness of a cubic element for unit EI in bending, or for unit ECw in warping."""
    terms = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
    scale = np.array([1, length_ft, 1, length_ft])
    return terms * np.outer(scale, scale) / length_ft**3


def st_venant_stiffness(length_ft: float) -> np.ndarray:
    """Stiffness of a cubic element in uniform torsion, for unit GJ."""
    terms = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]])
    scale = np.array([1, length_ft, 1, length_ft])
    return terms * np.outer(scale, scale) / (30 * length_ft)


def place_nodes(bearings_ft: Sequence[float], wanted_ft: Sequence[float], torsion: bool) -> np.ndarray:
    """Node stations: the bearings, then each wanted station in turn if it is clear of the others."""
    nodes_ft = list(bearings_ft)
    for x_ft in wanted_ft:
        clear_ft = min(abs(x_ft - node_ft) for node_ft in nodes_ft)
        if bearings_ft[0] < x_ft < bearings_ft[-1] and clear_ft >= SHORTEST_ELEMENT_FT:
            nodes_ft.append(x_ft)
    if torsion:
        for start_ft, end_ft in pairwise(sorted(nodes_ft)):
            elements = int(np.ceil((end_ft - start_ft) / LONGEST_TWISTING_ELEMENT_FT))
            nodes_ft.extend(np.linspace(start_ft, end_ft, elements + 1)[1:-1])
    return np.sort(np.array(nodes_ft, dtype=float))


class Beam:
    """One girder, from end to end if it is continuous, or else in one span."""

    def __init__(self, bearings_ft, nodes_ft, pieces, braces_ft, torsion, numbers):
        """`pieces` has one piece for each element, and `numbers` gives out the grid's freedoms."""
        self.bearings_ft = bearings_ft
        self.nodes_ft = nodes_ft
        self.pieces = pieces
        self.braces_ft = np.array(braces_ft)
        self.torsion = torsion
        self.bending = [next(numbers) for _ in range(2 * len(nodes_ft))]
        # Without torsion, each joint turns on its own, held by nothing but its diaphragms.
        twists = 2 * len(nodes_ft) if torsion else len(braces_ft)
        self.twisting = [next(numbers) for _ in range(twists)]
        self.held = [self.bending[2 * np.searchsorted(nodes_ft, x_ft)] for x_ft in bearings_ft]
        self.actions = []  # (station ft, downward force kip, clockwise couple kip-ft)

    def element_at(self, x_ft: float) -> int:
        """The index of the element that holds a station."""
        return int(np.clip(np.searchsorted(self.nodes_ft, x_ft) - 1, 0, len(self.pieces) - 1))

    def movement_rows(self, x_ft: float, size: int) -> np.ndarray:
        """Three rows that turn the grid's freedoms into deflection, slope along and slope across at a station."""
        element = self.element_at(x_ft)
        length_ft = self.nodes_ft[element + 1] - self.nodes_ft[element]
        t = (x_ft - self.nodes_ft[element]) / length_ft
        scale = np.array([1, length_ft, 1, length_ft])
        shape = scale * [1 - 3 * t**2 + 2 * t**3, t - 2 * t**2 + t**3, 3 * t**2 - 2 * t**3, t**3 - t**2]
        slope = scale * [6 * t**2 - 6 * t, 1 - 4 * t + 3 * t**2, 6 * t - 6 * t**2, 3 * t**2 - 2 * t] / length_ft
        ends = slice(2 * element, 2 * element + 4)
        rows = np.zeros((3, size))
        rows[0, self.bending[ends]] = shape
        rows[1, self.bending[ends]] = slope
        if self.torsion:
            rows[2, self.twisting[ends]] = shape
        else:
            joints = np.flatnonzero(abs(self.braces_ft - x_ft) < LINED_UP_FT)
            if joints.size:
                rows[2, self.twisting[joints[0]]] = 1
        return rows

    def assemble(self, stiffness: np.ndarray, loads: np.ndarray) -> None:
        """Add this beam's elements and loads to the grid's."""
        for element, (length_ft, piece) in enumerate(zip(np.diff(self.nodes_ft), self.pieces, strict=True)):
            ends = slice(2 * element, 2 * element + 4)
            bending = self.bending[ends]
            stiffness[np.ix_(bending, bending)] += E_KSF * piece.inertia_in4 / 12**4 * bending_stiffness(length_ft)
            loads[bending] += piece.load_klf * length_ft * np.array([1 / 2, length_ft / 12, 1 / 2, -length_ft / 12])
            if self.torsion:
                block = np.ix_(self.twisting[ends], self.twisting[ends])
                stiffness[block] += E_KSF * piece.cw_in6 / 12**6 * bending_stiffness(length_ft)
                stiffness[block] += G_KSF * piece.j_in4 / 12**4 * st_venant_stiffness(length_ft)
        for x_ft, force_kip, _ in self.actions:
            loads += force_kip * self.movement_rows(x_ft, len(loads))[0]


@dataclass
class Grid:
    """A solved grid."""

    beams: list[list[Beam]]  # by girder, then along the bridge
    movements: np.ndarray  # ft and radians, by freedom
    reactions: np.ndarray  # kip, by freedom
    greatest_diaphragm_moment_kipft: float  # of either sign, in the intermediate diaphragms

    def moment_kipft(self, girder: int, x_ft: float) -> float:
        """A girder's moment, by statics. Where a skewed diaphragm makes it jump, the value just before the station."""
        beam = beam_at(self.beams[girder], x_ft)
        moment_kipft = 0.0
        for bearing_ft, freedom in zip(beam.bearings_ft, beam.held, strict=True):
            moment_kipft += self.reactions[freedom] * max(x_ft - bearing_ft, 0)
        for at_ft, force_kip, couple_kipft in beam.actions:
            if at_ft < x_ft:
                moment_kipft += couple_kipft - force_kip * (x_ft - at_ft)
        for (start_ft, end_ft), piece in zip(pairwise(beam.nodes_ft), beam.pieces, strict=True):
            moment_kipft -= piece.load_klf * (max(x_ft - start_ft, 0) ** 2 - max(x_ft - end_ft, 0) ** 2) / 2
        return float(moment_kipft)

    def deflection_in(self, girder: int, x_ft: float) -> float:
        """A girder's deflection: that of the nodes, plus the element's own sag between fixed ends."""
        beam = beam_at(self.beams[girder], x_ft)
        element = beam.element_at(x_ft)
        piece = beam.pieces[element]
        start_ft, end_ft = beam.nodes_ft[element : element + 2]
        rigidity_kipft2 = E_KSF * piece.inertia_in4 / 12**4
        sag_ft = piece.load_klf * (x_ft - start_ft) ** 2 * (end_ft - x_ft) ** 2 / (24 * rigidity_kipft2)
        return float(12 * (beam.movement_rows(x_ft, len(self.movements))[0] @ self.movements + sag_ft))

    def reactions_kip(self, girder: int) -> list[float]:
        """A girder's reaction at each line of supports. Two simple spans on one pier are added together."""
        totals_kip = {}
        for beam in self.beams[girder]:
            for bearing_ft, freedom in zip(beam.bearings_ft, beam.held, strict=True):
                totals_kip[bearing_ft] = totals_kip.get(bearing_ft, 0.0) + float(self.reactions[freedom])
        return list(totals_kip.values())


def beam_at(beams: Sequence[Beam], x_ft: float) -> Beam:
    """The one of a girder's beams that holds a station: at a pier between simple spans, the earlier."""
    for beam in beams:
        if 0 <= x_ft <= beam.bearings_ft[-1] + 1e-9:
            return beam
    raise ValueError(f"station {x_ft} ft is off the girder")


class Diaphragm:
    """A beam element rigidly joined to two neighboring girders."""

    def __init__(self, near, far, along_ft, spacing_ft, inertia_in4, size):
        """`near` and `far` are each a beam and a station; the far end lies `along_ft` farther along the bridge."""
        self.ends = (near, far)
        length_ft = np.hypot(along_ft, spacing_ft)
        self.sine = along_ft / length_ft
        turn = np.array([[1, 0, 0], [0, self.sine, spacing_ft / length_ft]])
        rows = np.vstack([turn @ beam.movement_rows(x_ft, size) for beam, x_ft in self.ends])
        self.freedoms = np.flatnonzero(rows.any(axis=0))
        self.rows = rows[:, self.freedoms]
        self.stiffness = E_KSF * inertia_in4 / 12**4 * bending_stiffness(length_ft)

    def end_forces(self, movements: np.ndarray) -> np.ndarray:
        """The force (kip) and moment (kip-ft) that the diaphragm puts on each of its girders, a row for each."""
        return -(self.stiffness @ self.rows @ movements[self.freedoms]).reshape(2, 2)


def solve(
    spans_ft: Sequence[float],
    spacing_ft: float,
    girders: Sequence[Sequence[Piece]],
    diaphragms: Sequence[tuple[int, float, float]],
    diaphragm_inertia_in4: float,
    *,
    continuous: bool = False,
    skew_deg: float = 0,
    torsion: bool = False,
    point_loads: Sequence[tuple[int, float, float]] = (),
    loaded_spans: Sequence[int] | None = None,
) -> Grid:
    """Solve a grid whose girders are each a row of pieces, or of tuples in the order of `Piece`.

    A diaphragm is (bay, near_ft, far_ft), and a point load is (girder, x_ft, kip). `loaded_spans` limits the pieces'
    loads to those spans; point loads always act. Each girder starts spacing × tan(skew) beyond the one before it.
    With `torsion`, girders resist twist, and diaphragms are added along every line of bearings.
    """
    supports_ft = [0.0, *np.cumsum(spans_ft, dtype=float)]
    bearing_sets_ft = [supports_ft] if continuous else list(pairwise(supports_ft))
    torsion = torsion and diaphragm_inertia_in4 > 0 and len(girders) > 1  # otherwise nothing twists a girder
    numbers = count()
    beams = []
    for girder, given in enumerate(girders):
        pieces = [Piece(*piece) for piece in given]
        if pieces[-1].to_ft < supports_ft[-1] - LINED_UP_FT:
            raise ValueError(f"the pieces of girder {girder} stop short of its last bearing")
        if torsion and any(piece.j_in4 <= 0 or piece.cw_in6 <= 0 for piece in pieces):
            raise ValueError(f"torsion needs J and Cw for every piece of girder {girder}")
        braces_ft = [near_ft for bay, near_ft, _ in diaphragms if bay == girder]
        braces_ft += [far_ft for bay, _, far_ft in diaphragms if bay == girder - 1]
        loads_ft = [x_ft for loaded, x_ft, _ in point_loads if loaded == girder]
        beams.append([])
        for bearings_ft in bearing_sets_ft:
            nodes_ft = place_nodes(bearings_ft, [piece.to_ft for piece in pieces] + braces_ft + loads_ft, torsion)
            elements = []
            for middle_ft in (nodes_ft[:-1] + nodes_ft[1:]) / 2:
                piece = next(piece for piece in pieces if piece.to_ft > middle_ft)
                if loaded_spans is not None and np.searchsorted(supports_ft, middle_ft) - 1 not in loaded_spans:
                    piece = piece._replace(load_klf=0.0)
                elements.append(piece)
            beams[girder].append(Beam(bearings_ft, nodes_ft, elements, braces_ft, torsion, numbers))
    size = next(numbers)
    for girder, x_ft, force_kip in point_loads:
        beam_at(beams[girder], x_ft).actions.append((x_ft, force_kip, 0.0))

    offset_ft = spacing_ft * np.tan(np.radians(skew_deg))
    intermediate = []
    for bay, near_ft, far_ft in diaphragms:
        near = (beam_at(beams[bay], near_ft), near_ft)
        far = (beam_at(beams[bay + 1], far_ft), far_ft)
        intermediate.append(Diaphragm(near, far, offset_ft + far_ft - near_ft, spacing_ft, diaphragm_inertia_in4, size))
    members = list(intermediate)
    if torsion:
        for near_beams, far_beams in pairwise(beams):
            for near, far in zip(near_beams, far_beams, strict=True):
                for x_ft in near.bearings_ft:
                    members.append(
                        Diaphragm((near, x_ft), (far, x_ft), offset_ft, spacing_ft, diaphragm_inertia_in4, size)
                    )

    movements, reactions = solve_equations([beam for row in beams for beam in row], members, size)
    for member in members:
        for (beam, x_ft), (force_kip, moment_kipft) in zip(member.ends, member.end_forces(movements), strict=True):
            beam.actions.append((x_ft, force_kip, moment_kipft * member.sine))
    moments_kipft = [abs(member.end_forces(movements)[:, 1]).max() for member in intermediate]
    return Grid(beams, movements, reactions, float(max(moments_kipft, default=0)))


def solve_equations(beams: Sequence[Beam], diaphragms: Sequence[Diaphragm], size: int) -> tuple[np.ndarray, np.ndarray]:
    """The movement of every freedom, and the reaction at it."""
    stiffness = np.zeros((size, size))
    loads = np.zeros(size)
    for beam in beams:
        beam.assemble(stiffness, loads)
    for member in diaphragms:
        stiffness[np.ix_(member.freedoms, member.freedoms)] += member.rows.T @ member.stiffness @ member.rows
    free = stiffness.diagonal() > 0  # leaves out the twists that nothing is joined to
    for beam in beams:
        free[beam.held] = False
    movements = np.zeros(size)
    movements[free] = np.linalg.solve(stiffness[np.ix_(free, free)], loads[free])
    return movements, loads - stiffness @ movements
