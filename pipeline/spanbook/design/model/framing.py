"""The framing plan: every girder and diaphragm of a bridge. The checks, the take-off and the drawings all read it.

Girders are numbered from 1 at one edge of the deck, and bay 1 lies between girders 1 and 2. A station on a girder is
measured from that girder's own bearing, since on a skew each girder starts farther along than the one before.
"""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple

from spanbook.aashto.bracing import CLEAR_OF_BEARING_FT, MOST_PARALLEL_SKEW_DEG
from spanbook.design.model.bridge import Bridge

_LEAST_GAP_FT = 4.0  # between two diaphragms of one bay on a high skew
_SAME_BRACE = 1e-7  # two braces nearer than this fraction of the span are one

Fractions = tuple[tuple[float, ...], ...]  # stations in each span, as fractions of it
Bracing = tuple[Fractions, ...]  # the braces of several girders, with both ends of each span


class Diaphragm(NamedTuple):
    """A diaphragm that stands between the supports. Its stations are fractions of its span."""

    span: int  # from 0
    near: float  # on the lower-numbered girder of its bay
    far: float


@dataclass(frozen=True)
class FramingPlan:
    """Where every diaphragm stands. The two outer bays ("exterior") are alike, and so are all the inner ones."""

    spans_ft: tuple[float, ...]
    girders: int
    outer_bays: Fractions  # the middle of each diaphragm between the supports
    inner_bays: Fractions
    stagger_ft: float  # how far a square diaphragm's two stations differ; 0 where it is parallel to the supports
    made_continuous: bool
    temporary_braces_from_span_ft: float

    @property
    def is_staggered_for_skew(self) -> bool:
        """Whether diaphragms stand square to the girders, each bay's set back from the last (Art. 6.7.4.2)."""
        return self.stagger_ft > 0

    @property
    def lines_are_contiguous(self) -> bool:
        """Whether every line of diaphragms runs straight across the whole deck."""
        return self.outer_bays == self.inner_bays and not self.is_staggered_for_skew

    @cached_property
    def unbroken_lines(self) -> Fractions:
        """Where lines are taken to cross the whole deck: at the diaphragms of the bays that have fewer."""
        return tuple(min(outer, inner, key=len) for outer, inner in zip(self.outer_bays, self.inner_bays, strict=True))

    def bay_position(self, bay: int) -> str:
        """The position of a bay: "exterior" at either edge of the deck, and otherwise "interior"."""
        return "exterior" if bay in (1, self.girders - 1) else "interior"

    def middles(self, bay_position: str) -> Fractions:
        """The middle of each diaphragm between the supports, in a bay of that position."""
        return self.inner_bays if bay_position == "interior" else self.outer_bays

    def diaphragms(self, bay: int) -> list[Diaphragm]:
        """The diaphragms of one bay that stand between the supports, in order along the bridge."""
        diaphragms = []
        for span, middles in enumerate(self.middles(self.bay_position(bay))):
            half_stagger = self.stagger_ft / 2 / self.spans_ft[span]
            diaphragms += [Diaphragm(span, near=middle + half_stagger, far=middle - half_stagger) for middle in middles]
        return diaphragms

    def station_ft(self, span: int, fraction: float) -> float:
        """The distance along a girder from its bearing at the first abutment."""
        return self._starts_ft[span] + fraction * self.spans_ft[span]

    @cached_property
    def _starts_ft(self) -> tuple[float, ...]:
        return tuple(accumulate(self.spans_ft, initial=0.0))

    def diaphragm_ends(self, girder: int) -> list[tuple[int, float, int]]:
        """The span, station and bay of each diaphragm that meets a girder between its supports."""
        ends = []
        if girder > 1:
            ends += [(diaphragm.span, diaphragm.far, girder - 1) for diaphragm in self.diaphragms(girder - 1)]
        if girder < self.girders:
            ends += [(diaphragm.span, diaphragm.near, girder) for diaphragm in self.diaphragms(girder)]
        return sorted(ends)

    def braces(self, girder: int) -> Fractions:
        """Where a girder is braced, from either side, with both ends of each span."""
        by_span = [[0.0] for _ in self.spans_ft]
        for span, station, _ in self.diaphragm_ends(girder):
            if station - by_span[span][-1] > _SAME_BRACE:
                by_span[span].append(station)
        return tuple((*stations, 1.0) for stations in by_span)

    def _with_temporary_braces(self, braces: Fractions) -> Fractions:
        """A girder's braces, with one more midway between each two in the spans long enough to have them."""
        by_span = []
        for span_ft, stations in zip(self.spans_ft, braces, strict=True):
            if 0 < self.temporary_braces_from_span_ft <= span_ft:
                midway = [(start + end) / 2 for start, end in pairwise(stations)]
                stations = tuple(sorted([*stations, *midway]))
            by_span.append(stations)
        return tuple(by_span)

    @cached_property
    def bracing(self) -> dict[str, Bracing]:
        """The braces of the girders that each checked line stands for. Girders that are braced alike count once.

        An envelope takes only the exterior girders' braces, even where an interior girder's are farther apart.
        """
        exterior = {self.braces(1), self.braces(self.girders)}
        # Girder 3 stands for every girder that has an inner bay on both sides.
        interior = {self.braces(girder) for girder in (2, 3, self.girders - 1) if girder < self.girders}
        return {
            "exterior": tuple(sorted(exterior)),
            "interior": tuple(sorted(interior)),
            "envelope": tuple(sorted(exterior)),
        }

    @cached_property
    def pour_bracing(self) -> dict[str, Bracing]:
        """The braces of `bracing` during the pour, when long spans may have temporary ones midway between them."""
        return {
            position: tuple(self._with_temporary_braces(braces) for braces in by_girder)
            for position, by_girder in self.bracing.items()
        }

    @cached_property
    def every_brace(self) -> Fractions:
        """Every station at which some girder is braced, even if only during the pour."""
        by_span: list[set[float]] = [set() for _ in self.spans_ft]
        for braces in self.pour_bracing["interior"] + self.pour_bracing["exterior"]:
            for span, stations in enumerate(braces):
                by_span[span].update(stations)
        return tuple(tuple(sorted(stations)) for stations in by_span)

    def pour_braces_in_a_bay(self, bay_position: str) -> list[int]:
        """How many braces one bay has between the supports of each span, during the pour."""
        permanent = tuple((0.0, *middles, 1.0) for middles in self.middles(bay_position))
        return [len(stations) - 2 for stations in self._with_temporary_braces(permanent)]

    def longest_unbraced_ft(self, position: str) -> list[float]:
        """The longest length between permanent braces in each span, of the girders in a position."""
        longest_ft = []
        for span, span_ft in enumerate(self.spans_ft):
            fractions = [end - start for braces in self.bracing[position] for start, end in pairwise(braces[span])]
            longest_ft.append(span_ft * max(fractions))
        return longest_ft

    def spaces(self, bay_position: str) -> list[int]:
        """Into how many lengths a bay's diaphragms divide each span."""
        return [len(middles) + 1 for middles in self.middles(bay_position)]

    @property
    def support_lines(self) -> int:
        """How many lines of diaphragms stand at supports. Where the beams stop at a pier, each side has its own."""
        return 2 * len(self.spans_ft) if self.made_continuous else len(self.spans_ft) + 1

    def diaphragms_per_bay(self, bay_position: str) -> int:
        """How many diaphragms one bay has, counting those at the supports."""
        return sum(len(middles) for middles in self.middles(bay_position)) + self.support_lines

    @cached_property
    def diaphragm_count(self) -> int:
        """How many diaphragms the bridge has, counting those at the supports."""
        return 2 * self.diaphragms_per_bay("exterior") + (self.girders - 3) * self.diaphragms_per_bay("interior")


def _parallel_diaphragms(bridge: Bridge, span_ft: float, most_ft: float) -> tuple[float, ...]:
    """Diaphragms parallel to the supports: where the owner places them, or else equally spaced."""
    rules = bridge.assumptions.framing
    if rules.braces_ft:
        return tuple(sorted({at_ft / span_ft for at_ft in rules.braces_ft}))
    spaces = rules.bays_per_span or math.ceil(span_ft / most_ft - 1e-9)
    return tuple(space / spaces for space in range(1, spaces))


def _square_diaphragms(bridge: Bridge, span_ft: float, most_ft: float, stagger_ft: float) -> tuple[float, ...]:
    """The middles of diaphragms that stand square to the girders, clear of the bearings at both their ends.

    They are symmetric about midspan, and brace both girders of their bay at no more than `most_ft`. The one exception
    is at an acute corner, where no square diaphragm can come nearer the bearing than the stagger and the clearance.
    """
    rules = bridge.assumptions.framing
    nearest_ft = stagger_ft / 2 + CLEAR_OF_BEARING_FT  # from a line of supports to a diaphragm's middle
    room_ft = span_ft - 2 * nearest_ft
    if room_ft < -1e-9:
        return ()
    if rules.braces_ft:
        moved_ft = {min(max(at_ft, nearest_ft), span_ft - nearest_ft) for at_ft in rules.braces_ft}
        return tuple(sorted(at_ft / span_ft for at_ft in moved_ft))

    if rules.bays_per_span:
        count = min(rules.bays_per_span - 1, 1 + math.floor(room_ft / _LEAST_GAP_FT + 1e-9))
    elif span_ft <= most_ft + 1e-9:
        count = 0
    else:
        # The first and last stand as far from the supports as they may, with enough between them to keep the spacing.
        first_ft = max(most_ft - stagger_ft / 2, nearest_ft)
        count = 1 + max(math.ceil((span_ft - 2 * first_ft) / most_ft - 1e-9), 0)
        if room_ft < _LEAST_GAP_FT:
            count = 1
    if count == 0:
        return ()
    if count == 1:
        return (0.5,)
    # The longer end length equals the spacing, unless that would crowd a bearing.
    spacing_ft = min((span_ft + stagger_ft) / (count + 1), room_ft / (count - 1))
    return tuple(0.5 + (index - (count - 1) / 2) * spacing_ft / span_ft for index in range(count))


_shared_plan = lru_cache(maxsize=1024)(FramingPlan)  # so that bridges framed alike work out their braces once


@lru_cache(maxsize=2048)
def framing_of(bridge: Bridge) -> FramingPlan:
    """The framing plan that the owner's rules give a bridge."""
    rules = bridge.assumptions.framing
    stagger_ft = 0.0
    basis_designs_diaphragms = bool(bridge.rules.diaphragms)
    if bridge.rules.skew_deg > MOST_PARALLEL_SKEW_DEG and basis_designs_diaphragms:
        stagger_ft = bridge.spacing_ft * math.tan(math.radians(bridge.rules.skew_deg))

    def middles(most_ft: float) -> Fractions:
        if stagger_ft:
            return tuple(_square_diaphragms(bridge, span_ft, most_ft, stagger_ft) for span_ft in bridge.spans_ft)
        return tuple(_parallel_diaphragms(bridge, span_ft, most_ft) for span_ft in bridge.spans_ft)

    outer = middles(rules.exterior_spacing_ft)
    inner = middles(rules.interior_spacing_ft) if bridge.girders > 3 else outer  # three girders have no inner bay
    temporary_ft = bridge.assumptions.pour.temporary_braces_from_span_ft
    return _shared_plan(bridge.spans_ft, bridge.girders, outer, inner, stagger_ft, bridge.made_continuous, temporary_ft)
