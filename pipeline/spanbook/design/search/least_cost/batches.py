"""Turning the search's candidates into batches of girders, and screening one girder line at a time.

The search holds a candidate as integers: the index of a layout, and for each line the index of a beam for each span
group. Layouts with the same bracing can share a batch. A line is screened as if every girder of the bridge were like
it, by only those checks that a different line in the other position could not ease.
"""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from spanbook.base.arrays import Array, take_rows
from spanbook.design.bases import basis_named
from spanbook.design.bases.lrfd_checks import OPEN_JOINT
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.decks import Decks
from spanbook.design.model.framing import framing_of
from spanbook.design.model.girders import Girder, Girders
from spanbook.design.model.grid import Grid
from spanbook.design.search.layouts import unbraced
from spanbook.design.search.least_cost.effort import Effort
from spanbook.design.search.screens import (
    POUR_SCREEN,
    UNBRACED_SCREEN,
    Screen,
    has_short_span,
    screen_checks,
    surviving_rows,
)
from spanbook.sections.steel import Steel

_MOST_SPAN_GROUPS = 3  # with more sections, each candidate would need an analysis of its own
_END_SPAN_FACTOR = 1.05  # an end span bends about as much as an inner one this much longer
_CHECKS_WHATEVER_THE_BRACING = ("service-bottom", "composite-flexure", "proportions", OPEN_JOINT)
_CHECKS_AT_THE_BRACES = ("pour", "fatigue-connection-plates", OPEN_JOINT)
_LONG_BAY_FT = 25.0  # a composite girder seldom buckles between braces that are no farther apart
_MOST_SCREENED_AT_ONCE = 4_000

# Where a span sags most, as a fraction of it from the abutment: fortieth points, which every layout's grid has.
_SIMPLE_SPAN_PEAK = 0.475
_END_SPAN_PEAK = 0.45
_MIDDLE_OF_A_SPAN_FROM = 0.3  # of the span, from the nearer support


def numbered(values: Sequence[Hashable]) -> list[int]:
    """A number for each value: equal values share one, and they count up from 0 in order of first appearance."""
    numbers: dict[Hashable, int] = {}
    return [numbers.setdefault(value, len(numbers)) for value in values]


def first_of_each(numbers: Array) -> Array:
    """The index at which each distinct number first appears, from the least number to the greatest."""
    return np.unique(numbers, return_index=True)[1]


def span_groups(bridge: Bridge) -> list[int]:
    """For each span, the group whose beam it has.

    Spans of one length share a group, but an end span counts as 5% longer than it is: 80-80-80 ft gives [0, 1, 0].
    With more than three lengths, the groups are split at the greatest steps in length. Only spans that are made
    continuous can differ in their beams.
    """
    spans_ft = np.array(bridge.spans_ft)
    if not bridge.made_continuous:
        return [0] * len(spans_ft)
    spans_ft[[0, -1]] *= _END_SPAN_FACTOR
    distinct_ft = np.array(sorted(set(spans_ft)))
    greatest_steps = np.argsort(-np.diff(np.log(distinct_ft)), kind="stable")[: _MOST_SPAN_GROUPS - 1]
    longest_in_group_ft = np.sort(distinct_ft[greatest_steps])
    return numbered(np.searchsorted(longest_in_group_ft, spans_ft).tolist())


def _one_half_and_piers(wanted: Array, grid: Grid, bridge: Bridge) -> Array:
    """Some stations, less those in the far half of a symmetric bridge.

    With three spans or more the piers are added, where a joint can open.
    """
    if grid.beam.symmetric:
        wanted = wanted & (grid.x_ft <= (0.5 + 1e-9) * bridge.length_ft)
    if len(bridge.spans_ft) > 2:
        wanted = wanted | (grid.to_pier_ft < 1e-9)
    return wanted


def _peak_of_each_span(grid: Grid, bridge: Bridge, in_section: Array) -> Array:
    """Stations for screening flexure span by span: where each span sags most."""
    if bridge.has_piers:
        fractions = np.full(len(bridge.spans_ft), 0.5)
        fractions[0] = _END_SPAN_PEAK
        fractions[-1] = 1 - _END_SPAN_PEAK
    else:
        fractions = np.array([_SIMPLE_SPAN_PEAK])
    return np.abs(grid.stations.fraction - fractions[grid.span]) < 1e-9


def _peaks(grid: Grid, bridge: Bridge, in_section: Array) -> Array:
    """Stations for screening a whole line's flexure: the spans' peaks, without their mirror images."""
    return _one_half_and_piers(_peak_of_each_span(grid, bridge, in_section), grid, bridge)


def _critical_braces(grid: Grid, bridge: Bridge, in_section: Array) -> Array:
    """Stations for screening bracing: the braces where fatigue may govern, and the worst length in the pour."""
    plan = framing_of(bridge)
    braces = grid.at_braces(plan.bracing[bridge.girder])
    if not plan.is_staggered_for_skew:  # a high skew bends the flanges sideways at every brace
        braces = _one_half_and_piers(braces & (grid.to_support > _MIDDLE_OF_A_SPAN_FROM), grid, bridge)
    return braces | POUR_SCREEN.stations(grid, bridge, in_section)


class Batches:
    """The layouts and beams of a search, from which it builds and screens batches.

    In each method, `layout`, `deck` and the lines have a row for each candidate. A line has a column of beams for each
    span group, or one column for all.
    """

    def __init__(self, bridges: list[Bridge], beams: Steel, effort: Effort) -> None:
        self.bridges = bridges  # by layout
        self.beams = beams
        self.effort = effort
        self.group_of_span = span_groups(bridges[0])
        self.span_group_count = max(self.group_of_span) + 1
        decks = [(bridge.width_ft, bridge.girders, bridge.overhang_ft) for bridge in bridges]
        self.deck_of_layout = np.array(numbered(decks))
        one_on_each_deck = [bridges[layout] for layout in first_of_each(self.deck_of_layout)]
        self.deck_count = len(one_on_each_deck)
        self.girders_on_deck = np.array([bridge.girders for bridge in one_on_each_deck])

        # Each deck comes once more with no diaphragms but at its supports, for the checks that no bracing can help.
        # These are no heavier than any real layout, and can share a batch even on a high skew.
        unbraced_rules = unbraced(bridges[0].rules)
        self._layouts = bridges + [replace(bridge, rules=unbraced_rules) for bridge in one_on_each_deck]
        self.unbraced_layout_of_deck = np.arange(len(bridges), len(self._layouts))
        batch_key = basis_named(bridges[0].rules.basis).batch_key
        self._batch_of_layout = np.array(numbered([(bridge.rules, batch_key(bridge)) for bridge in self._layouts]))
        # Analyses are cached by bridge, so each of these must be made only once.
        self._bridge_for = cache(self._make_bridge_for)

    def _make_bridge_for(self, layout: int, position: str) -> Bridge:
        """A layout's bridge with only the girders in one position checked; as it is, for "both"."""
        bridge = self._layouts[layout]
        return bridge if position == "both" else replace(bridge, girder=position)

    def _decks(self, layout: Array, position: str) -> Decks:
        distinct, bridge_of_row = np.unique(layout, return_inverse=True)
        bridges = tuple(self._bridge_for(index, position) for index in distinct.tolist())
        return Decks(bridges, bridge_of_row if len(bridges) > 1 else bridge_of_row[:1])

    def _girder(self, line: Array, column_of_group: list[int]) -> Girder:
        """Some lines as a girder, with a section for each distinct entry of `column_of_group`.

        That list gives, for each span group, the column of `line` that holds its beams.
        """
        sections = [take_rows(self.beams, line[:, column]) for column in dict.fromkeys(column_of_group)]
        if len(column_of_group) == 1:
            section_of_span = [0] * len(self.group_of_span)
        else:
            section_of_span = numbered([column_of_group[group] for group in self.group_of_span])
        return Girder.by_span(self.bridges[0], sections, section_of_span)

    def girders(self, layout: Array, exterior: Array, interior: Array, position: str = "both") -> Girders:
        """The batch for some candidates whose layouts have the same bracing.

        Span groups that have the same beam in every row become one section, and two equal lines one girder.
        """
        both_lines = np.vstack([exterior, interior])
        first_equal_column = []
        for column in both_lines.T:
            has_same_beams = (both_lines == column[:, None]).all(axis=0)
            first_equal_column.append(int(has_same_beams.argmax()))
        lighter_interior = None if np.array_equal(exterior, interior) else self._girder(interior, first_equal_column)
        return Girders(self._decks(layout, position), self._girder(exterior, first_equal_column), lighter_interior)

    def with_same_bracing(self, layout: Array) -> Iterator[Array]:
        """The rows of `layout`, in sets that can share a batch."""
        batch_of_row = self._batch_of_layout[layout]
        for batch in sorted(set(batch_of_row.tolist())):
            yield np.flatnonzero(batch_of_row == batch)

    def serves_each_span(self, position: str, most_ratio: float) -> Array:
        """By span group, deck and beam: whether the beam, used throughout, is within a Service II ratio at midspan.

        Diaphragms hardly bear on this, so each deck is screened once.
        """
        serves = np.ones((self.span_group_count, self.deck_count, len(self.beams)), dtype=bool)
        deck, beam = np.indices((self.deck_count, len(self.beams))).reshape(2, -1)
        layout = self.unbraced_layout_of_deck[deck]
        for rows in self.with_same_bracing(layout):
            line = beam[rows, None]
            girders = self.girders(layout[rows], line, line, position)
            for check in screen_checks(girders, Screen(_peak_of_each_span, ("service-bottom",))):
                span_of_station = np.searchsorted(girders.bridge.supports_ft, check.x_ft) - 1
                for span, ratios in zip(np.ravel(span_of_station), check.ratios[0].T, strict=True):
                    serves[self.group_of_span[span], deck[rows], beam[rows]] &= ratios <= most_ratio
        return serves

    def survives_on_deck(self, deck: Array, line: Array, position: str) -> Array:
        """Whether each line survives the checks that no bracing can help."""
        checks = list(_CHECKS_WHATEVER_THE_BRACING)
        if position == "exterior":  # a stiffer exterior line would ease an interior one's deflection
            checks.append("deflection")
        if has_short_span(self.bridges[0]):
            checks.append("stud-room")
        return self._survives(self.unbraced_layout_of_deck[deck], line, position, [Screen(_peaks, tuple(checks))])

    def survives_at_braces(self, layout: Array, line: Array, position: str) -> Array:
        """Whether each line survives the checks that depend on bracing, which these layouts share.

        Each screen is used only where it often rules a line out.
        """
        bridge = self.bridges[layout[0] if len(layout) else 0]
        plan = framing_of(bridge)
        has_long_bay = max(plan.longest_unbraced_ft(position)) > _LONG_BAY_FT + 1e-6
        may_buckle = has_long_bay or bridge.poured_continuous or not bridge.rules.composite
        screens = []
        if position == "exterior" or plan.is_staggered_for_skew:
            screens.append(Screen(_critical_braces, _CHECKS_AT_THE_BRACES))
        elif may_buckle:
            screens.append(POUR_SCREEN)
        if may_buckle or (plan.is_staggered_for_skew and bridge.has_piers):
            screens.append(UNBRACED_SCREEN)
        return self._survives(layout, line, position, screens)

    def _survives(self, layout: Array, line: Array, position: str, screens: list[Screen]) -> Array:
        if not screens:
            return np.ones(len(layout), dtype=bool)
        survives = np.zeros(len(layout), dtype=bool)
        for same_bracing in self.with_same_bracing(layout):
            for start in range(0, len(same_bracing), _MOST_SCREENED_AT_ONCE):
                rows = same_bracing[start : start + _MOST_SCREENED_AT_ONCE]
                girders = self.girders(layout[rows], line[rows], line[rows], position)
                self.effort.charge_screening(girders.bridge, len(rows) * len(screens))
                survives[rows[surviving_rows(girders, screens)]] = True
        return survives
