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
from spanbook.design.model.framing import framing_of
from spanbook.design.model.girders import whole_span
from spanbook.sections.steel import E_KSI

_LEVER_FT = 0.01  # a couple at the end of a girder is two opposite loads this far apart
_MOST_ENTRIES = 1_000_000  # in the equations that are solved at once
# A long row of equal spans resists a moment at its end with 2√3 EI/L. An interior girder has such a row on each side.
_ROW_STIFFNESS = {"exterior": 2 * math.sqrt(3), "interior": 4 * math.sqrt(3)}


class Cases(NamedTuple):
    """An array for each kind of load. But for the steel, each has a first axis for the spans that are poured apart."""

    steel: Array
    deck: Array
    work: Array
    machine: Array

    @classmethod
    def split(cls, by_case: Array) -> "Cases":
        """From one array whose first axis runs over all the cases."""
        return cls(by_case[0], *np.split(by_case[1:], 3))

    def worst(self, sign: int) -> tuple[Array, Array]:
        """The dead and the construction load in one sense, counting only what adds to it."""
        dead = np.maximum(sign * self.steel, 0.0) + np.maximum(sign * self.deck, 0.0).sum(axis=0)
        work = np.maximum(sign * self.work, 0.0).sum(axis=0) + np.maximum(sign * self.machine, 0.0).max(axis=0)
        return dead, work


class Unit:
    """Steel that deflects as one: a simple span, or every span of a continuous girder."""

    def __init__(self, decks: Decks, girders: dict[str, BareGirder], spans: range) -> None:
        self.decks = decks
        self.girders = girders
        self.spans = spans
        self.bridge = decks.bridge
        self.plan = framing_of(decks.bridge)

    @cached_property
    def _stations(self) -> list[tuple[int, float]]:
        """The span and fraction of each point at which diaphragms load a girder."""
        plan = self.plan
        if not plan.is_staggered_for_skew:
            return [(span, at) for span in self.spans for at in plan.unbroken_lines[span]]
        diaphragms = [each for bay in (1, 2) for each in plan.diaphragms(bay) if each.span in self.spans]
        ends = {(each.span, at) for each in diaphragms for at in (each.near, each.far)}
        for span in {each.span for each in diaphragms}:
            lever = _LEVER_FT / plan.spans_ft[span]
            ends |= {(span, lever), (span, 2 * lever), (span, 1 - 2 * lever), (span, 1 - lever)}
        return sorted(ends)

    @cached_property
    def points_ft(self) -> tuple[float, ...]:
        return tuple(self.plan.station_ft(span, at) for span, at in self._stations)

    def _member(self, girder: BareGirder) -> Member:
        """A girder's flexibility, and its deflection under each case of `Cases`."""
        stage = girder.stage
        points = len(self.points_ft)
        midspans_ft = tuple(self.bridge.midspans_ft[span] for span in self.spans)
        flexibility = stage.flexibility(self.points_ft + midspans_ft)[:, :points]
        by_span = [stage.sag_at(self.points_ft, whole_span(self.bridge, span)) for span in self.spans]
        steel = girder.loads.steel_klf * sum(by_span)
        for more_klf, pieces in girder.other_pieces:
            steel = steel + more_klf * stage.sag_at(self.points_ft, *pieces)
        cases = [
            steel,
            *(girder.loads.real_deck_klf * sag for sag in by_span),
            *(girder.work_klf * sag for sag in by_span),
            *(girder.machine_kip * flexibility[..., points + index] for index in range(len(by_span))),
        ]
        rigidity = girder.rigidity_kipft2[..., None]
        return Member(flexibility[..., :points] / rigidity, np.stack(np.broadcast_arrays(*cases), axis=-1) / rigidity)

    @cached_property
    def _members(self) -> dict[str, Member]:
        return {position: self._member(girder) for position, girder in self.girders.items()}

    def _taken(self, position: str, rows: Array) -> Member:
        member = self._members[position]
        return Member(member.flexibility[rows], member.free_deflection[rows])

    def _unbroken(self, rows: Array, girders: int, rigidity: Array) -> Sharing:
        spacing_ft = self.decks.take(rows).spacing_ft[:, 0]
        length_ft = spacing_ft / math.cos(math.radians(self.bridge.rules.skew_deg))
        exterior = self._taken("exterior", rows)
        interior = self._taken("interior", rows)
        return grillage.unbroken_lines(exterior, interior, girders, length_ft, rigidity)

    @cached_property
    def _to_supports(self) -> Array:
        """By end of span and point: the share of a torque at the point that the end takes."""
        shares = np.zeros((len(self.plan.spans_ft), 2, len(self._stations)))
        for point, (span, at) in enumerate(self._stations):
            shares[span, :, point] = 1 - at, at
        return shares.reshape(-1, len(self._stations))

    @cached_property
    def _bays(self) -> dict[str, grillage.Bay]:
        """A skewed line of diaphragms holds a girder's end only about one axis, so a torque bends the girder too."""
        spans = np.array([span for span, _ in self._stations])
        couples = np.zeros_like(self._to_supports)
        for span in np.unique(spans):
            own = np.flatnonzero(spans == span)
            couples[2 * span, own[:2]] = couples[2 * span + 1, own[-2:]] = -1 / _LEVER_FT, 1 / _LEVER_FT
        forces_per_torque = -math.tan(math.radians(self.bridge.rules.skew_deg)) * couples.T @ self._to_supports
        bays = {}
        for bay in (1, 2):
            diaphragms = [each for each in self.plan.diaphragms(bay) if each.span in self.spans]
            near = np.array([self._stations.index((each.span, each.near)) for each in diaphragms], dtype=int)
            far = np.array([self._stations.index((each.span, each.far)) for each in diaphragms], dtype=int)
            bays[self.plan.bay_position(bay)] = grillage.square_bay(
                near, far, self.bridge.spacing_ft, forces_per_torque
            )
        return bays

    def _twisting(self, position: str, rows: Array, rigidity: Array) -> Member:
        """A girder that twists along each span, and as the diaphragms at its supports bend."""
        cosine = math.cos(math.radians(self.bridge.rules.skew_deg))
        support_flexibility = self.bridge.spacing_ft / (_ROW_STIFFNESS[position] * rigidity * cosine**3)
        twist = support_flexibility[:, None, None] * (self._to_supports.T @ self._to_supports)
        spans, fractions = np.array(self._stations).T
        for span in self.spans:
            own = np.flatnonzero(spans == span)
            span_ft = self.plan.spans_ft[span]
            torsion, warping = self.girders[position].torsional_rigidities(span)
            along_span = grillage.twist_flexibility(fractions[own] * span_ft, span_ft, torsion[rows], warping[rows])
            twist[:, own[:, None], own] += along_span
        return self._taken(position, rows)._replace(twist_flexibility=twist)

    def _staggered(self, rows: Array, girders: int, rigidity: Array) -> Sharing:
        bays = [self._bays["exterior"], *(self._bays["interior"] for _ in range(girders - 3)), self._bays["exterior"]]
        exterior = self._twisting("exterior", rows, rigidity)
        interior = self._twisting("interior", rows, rigidity)
        return grillage.staggered_bays(exterior, interior, bays, self.bridge.spacing_ft, rigidity)

    def solved(self, rows: Array, inertia_in4: Array) -> Iterator[tuple[Array, Sharing]]:
        """Solves candidates `rows` with those diaphragms, some at a time, and gives their places in `rows`."""
        counts = np.broadcast_to(self.decks.take(rows).girders[:, 0], len(rows))
        solve = self._staggered if self.plan.is_staggered_for_skew else self._unbroken
        for girders in np.unique(counts).tolist():
            places = np.flatnonzero(counts == girders)
            size = 2 * len(self.points_ft) if self.plan.is_staggered_for_skew else girders // 2 * len(self.points_ft)
            at_once = max(_MOST_ENTRIES // size**2, 1)
            for start in range(0, len(places), at_once):
                some = places[start : start + at_once]
                yield some, solve(rows[some], girders, E_KSI * inertia_in4[some] / 144)


class PourGrid:
    def __init__(self, decks: Decks, exterior: BareGirder, interior: BareGirder) -> None:
        self.decks = decks
        self.girders = {"exterior": exterior, "interior": interior}
        spans = len(decks.bridge.spans_ft)
        together = [range(spans)] if decks.bridge.poured_continuous else [range(at, at + 1) for at in range(spans)]
        units = (Unit(decks, self.girders, own) for own in together)
        self.units = [unit for unit in units if unit.points_ft]

    def diaphragm_moments_kipft(self, rows: Array, inertia_in4: Array, load_factors: Array) -> Array:
        """The greatest in any diaphragm, for each of candidates `rows` with those diaphragms.

        The result has a row for each pair of `load_factors`, on dead and on construction load.
        """
        greatest_kipft = np.zeros((len(load_factors), len(rows)))
        for unit in self.units:
            for places, sharing in unit.solved(rows, inertia_in4):
                cases = Cases.split(np.moveaxis(sharing.moments_kipft, -1, 0))
                for sign in (1, -1):
                    factored_kipft = np.tensordot(load_factors, cases.worst(sign), axes=1).max(axis=2)
                    greatest_kipft[:, places] = np.maximum(greatest_kipft[:, places], factored_kipft)
        return greatest_kipft
