"""The pour as a grid of girders and diaphragms, solved for the load that the diaphragms move between girders.

Up to 20° of skew, diaphragms are taken as unbroken lines and nothing has torsion. Beyond that each square diaphragm
stands where it is drawn, and the girders twist between them. Bolts never slip here, so this shares the most load.
"""

import math
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from spanbook.analysis import grillage
from spanbook.analysis.grillage import Member, Sharing
from spanbook.base.arrays import Array
from spanbook.design.model.bare_girder import BareGirder
from spanbook.design.model.decks import Decks
from spanbook.design.model.framing import Diaphragm, framing_of
from spanbook.design.model.girders import whole_span
from spanbook.sections.steel import E_KSI

_LEVER_FT = 0.01  # a couple at the end of a girder is two opposite loads this far apart
_OUTER_AND_INNER_BAY = (1, 2)  # every other bay is like one of these
_MOST_ENTRIES = 1_000_000  # in the equations that are solved at once
# A long row of equal spans resists a moment at its end with 2√3 EI/L. An interior girder has such a row on each side.
_ROW_STIFFNESS = {"exterior": 2 * math.sqrt(3), "interior": 4 * math.sqrt(3)}


class Cases(NamedTuple):
    """The effect of each kind of load in the pour.

    All but the steel's have a first axis for the spans that are poured apart.
    """

    steel: Array
    deck: Array
    work: Array  # crew, forms and walkways
    machine: Array  # the finishing machine, at midspan

    @staticmethod
    def how_many(spans: int) -> int:
        """The number of load cases, where so many spans are poured apart."""
        return 1 + 3 * spans

    @classmethod
    def split(cls, by_case: Array) -> "Cases":
        """The cases from one array whose first axis runs over them all: the steel, then each other kind by span."""
        return cls(by_case[0], *np.split(by_case[1:], 3))

    def worst(self, sign: int) -> tuple[Array, Array]:
        """The dead and the construction load in one sense, counting only what adds to it."""
        dead = np.maximum(sign * self.steel, 0.0) + np.maximum(sign * self.deck, 0.0).sum(axis=0)
        work = np.maximum(sign * self.work, 0.0).sum(axis=0) + np.maximum(sign * self.machine, 0.0).max(axis=0)
        return dead, work


class Unit:
    """Steel that deflects as one: a simple span, or every span of a continuous girder.

    In its methods, `diaphragm_kipft2` is the EI of each candidate's diaphragms.
    """

    def __init__(self, decks: Decks, girders: dict[str, BareGirder], spans: range) -> None:
        self.decks = decks
        self.girders = girders
        self.spans = spans
        self.bridge = decks.bridge
        self.plan = framing_of(decks.bridge)
        self._skew_rad = math.radians(self.bridge.rules.skew_deg)

    def _diaphragms(self, bay: int) -> list[Diaphragm]:
        return [diaphragm for diaphragm in self.plan.diaphragms(bay) if diaphragm.span in self.spans]

    @cached_property
    def _stations(self) -> list[tuple[int, float]]:
        """The span and fraction of each point at which diaphragms load a girder."""
        plan = self.plan
        if not plan.is_staggered_for_skew:
            return [(span, at) for span in self.spans for at in plan.unbroken_lines[span]]
        stations = set()
        for bay in _OUTER_AND_INNER_BAY:
            for span, near, far in self._diaphragms(bay):
                stations |= {(span, near), (span, far)}
                # Two more points at each end of the span take the couple there.
                lever = _LEVER_FT / plan.spans_ft[span]
                stations |= {(span, lever), (span, 2 * lever), (span, 1 - 2 * lever), (span, 1 - lever)}
        return sorted(stations)

    @cached_property
    def points_ft(self) -> tuple[float, ...]:
        """The distance along a girder of each point at which diaphragms load it."""
        return tuple(self.plan.station_ft(span, at) for span, at in self._stations)

    def _member(self, girder: BareGirder) -> Member:
        """A girder's flexibility, and its deflection under each case of `Cases`."""
        stage = girder.stage
        points = len(self.points_ft)
        midspans_ft = tuple(self.bridge.midspans_ft[span] for span in self.spans)
        # Deflections at the points, times EI: under 1 kip at each point and each midspan, and under 1 klf on each span.
        per_kip = stage.flexibility(self.points_ft + midspans_ft)[:, :points]
        per_klf = [stage.sag_at(self.points_ft, whole_span(self.bridge, span)) for span in self.spans]

        steel = girder.loads.steel_klf * sum(per_klf)
        for more_klf, pieces in girder.other_pieces:
            steel = steel + more_klf * stage.sag_at(self.points_ft, *pieces)
        deck = [girder.loads.real_deck_klf * sag for sag in per_klf]
        work = [girder.work_klf * sag for sag in per_klf]
        machine = [girder.machine_kip * per_kip[..., points + index] for index in range(len(self.spans))]
        by_case = np.stack(np.broadcast_arrays(steel, *deck, *work, *machine), axis=-1)

        rigidity_kipft2 = girder.rigidity_kipft2[..., None]
        return Member(per_kip[..., :points] / rigidity_kipft2, by_case / rigidity_kipft2)

    @cached_property
    def _members(self) -> dict[str, Member]:
        return {position: self._member(girder) for position, girder in self.girders.items()}

    def _taken(self, position: str, rows: Array) -> Member:
        """The girder in a position, for some of the candidates."""
        member = self._members[position]
        return Member(member.flexibility[rows], member.free_deflection[rows])

    def _unbroken(self, rows: Array, girders: int, diaphragm_kipft2: Array) -> Sharing:
        """Solves a bridge whose diaphragms are taken as unbroken lines across the deck."""
        spacing_ft = self.decks.take(rows).spacing_ft[:, 0]
        length_ft = spacing_ft / math.cos(self._skew_rad)
        exterior = self._taken("exterior", rows)
        interior = self._taken("interior", rows)
        return grillage.unbroken_lines(exterior, interior, girders, length_ft, diaphragm_kipft2)

    @cached_property
    def _to_supports(self) -> Array:
        """The share of a torque at each point (columns) that each end of each span (rows) takes."""
        shares = np.zeros((len(self.plan.spans_ft), 2, len(self._stations)))
        for point, (span, at) in enumerate(self._stations):
            shares[span, :, point] = 1 - at, at
        return shares.reshape(-1, len(self._stations))

    @cached_property
    def _bays(self) -> dict[str, grillage.Bay]:
        """How the diaphragms of an outer and of an inner bay load their two girders.

        A skewed line of diaphragms holds a girder's end only about one axis, so a torque bends the girder too.
        """
        spans = np.array([span for span, _ in self._stations])
        unit_couple = (-1 / _LEVER_FT, 1 / _LEVER_FT)
        couples = np.zeros_like(self._to_supports)  # the loads at the points that make a unit couple at each end
        for span in np.unique(spans):
            points = np.flatnonzero(spans == span)
            couples[2 * span, points[:2]] = unit_couple
            couples[2 * span + 1, points[-2:]] = unit_couple
        # A torque goes to the two ends of its span, where tan(skew) of it comes back as a bending couple.
        forces_per_torque = -math.tan(self._skew_rad) * couples.T @ self._to_supports

        bays = {}
        for bay in _OUTER_AND_INNER_BAY:
            diaphragms = self._diaphragms(bay)
            near_points = np.array([self._stations.index((span, near)) for span, near, _ in diaphragms], dtype=int)
            far_points = np.array([self._stations.index((span, far)) for span, _, far in diaphragms], dtype=int)
            position = self.plan.bay_position(bay)
            bays[position] = grillage.square_bay(near_points, far_points, self.bridge.spacing_ft, forces_per_torque)
        return bays

    def _twisting(self, position: str, rows: Array, diaphragm_kipft2: Array) -> Member:
        """A girder that twists along each span, and as the diaphragms at its supports bend."""
        cosine = math.cos(self._skew_rad)
        # A support's diaphragms are 1 / cosine longer than the spacing. The skew also turns both the torque onto their
        # axis and their rotation back onto the girder's, which gives the other two cosines.
        support_flexibility = self.bridge.spacing_ft / (_ROW_STIFFNESS[position] * diaphragm_kipft2 * cosine**3)
        twist = support_flexibility[:, None, None] * (self._to_supports.T @ self._to_supports)
        spans, fractions = np.array(self._stations).T
        for span in self.spans:
            points = np.flatnonzero(spans == span)
            span_ft = self.plan.spans_ft[span]
            torsion, warping = self.girders[position].torsional_rigidities(span)
            along_span = grillage.twist_flexibility(fractions[points] * span_ft, span_ft, torsion[rows], warping[rows])
            twist[:, points[:, None], points] += along_span
        return self._taken(position, rows)._replace(twist_flexibility=twist)

    def _staggered(self, rows: Array, girders: int, diaphragm_kipft2: Array) -> Sharing:
        """Solves a bridge whose diaphragms stand square to the girders, each bay's set back from the last."""
        inner_bays = [self._bays["interior"] for _ in range(girders - 3)]
        bays = [self._bays["exterior"], *inner_bays, self._bays["exterior"]]
        exterior = self._twisting("exterior", rows, diaphragm_kipft2)
        interior = self._twisting("interior", rows, diaphragm_kipft2)
        return grillage.staggered_bays(exterior, interior, bays, self.bridge.spacing_ft, diaphragm_kipft2)

    def solved(self, rows: Array, inertia_in4: Array) -> Iterator[tuple[Array, Sharing]]:
        """Solves candidates `rows` with diaphragms of `inertia_in4`, some at a time.

        Yields the places in `rows` of each group, with its solution.
        """
        staggered = self.plan.is_staggered_for_skew
        solve = self._staggered if staggered else self._unbroken
        points = len(self.points_ft)
        girder_counts = np.broadcast_to(self.decks.take(rows).girders[:, 0], len(rows))
        for girders in np.unique(girder_counts).tolist():
            places = np.flatnonzero(girder_counts == girders)
            unknowns = 2 * points if staggered else girders // 2 * points
            at_once = max(_MOST_ENTRIES // unknowns**2, 1)
            for start in range(0, len(places), at_once):
                group = places[start : start + at_once]
                diaphragm_kipft2 = E_KSI * inertia_in4[group] / 144
                yield group, solve(rows[group], girders, diaphragm_kipft2)


class PourGrid:
    """The bare girders of a batch of candidates, as the units that have diaphragms between their supports."""

    def __init__(self, decks: Decks, exterior: BareGirder, interior: BareGirder) -> None:
        self.decks = decks
        self.girders = {"exterior": exterior, "interior": interior}
        spans = len(decks.bridge.spans_ft)
        if decks.bridge.poured_continuous:
            units = [Unit(decks, self.girders, range(spans))]
        else:
            units = [Unit(decks, self.girders, range(span, span + 1)) for span in range(spans)]
        self.units = [unit for unit in units if unit.points_ft]

    def diaphragm_moments_kipft(self, rows: Array, inertia_in4: Array, load_factors: Array) -> Array:
        """The greatest factored moment in any diaphragm, for candidates `rows` with diaphragms of `inertia_in4`.

        The result has a row for each pair of `load_factors`, on dead and on construction load, and a column for each
        candidate.
        """
        greatest_kipft = np.zeros((len(load_factors), len(rows)))
        for unit in self.units:
            for places, sharing in unit.solved(rows, inertia_in4):
                cases = Cases.split(np.moveaxis(sharing.moments_kipft, -1, 0))
                for sign in (1, -1):
                    factored_kipft = np.tensordot(load_factors, cases.worst(sign), axes=1).max(axis=2)
                    greatest_kipft[:, places] = np.maximum(greatest_kipft[:, places], factored_kipft)
        return greatest_kipft
