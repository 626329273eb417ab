"""Candidates as rows of integers, a layout and a beam for each group of spans, and their batches of girders."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from spanbook.base.arrays import Array, take_rows
from spanbook.design.bases import basis_named
from spanbook.design.bases.lrfd import OPEN_JOINT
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

_MOST_GROUPS = 3  # with more sections, each candidate would need an analysis of its own
_END_SPAN_FACTOR = 1.05  # an end span bends about as much as an inner one this much longer
_WHATEVER_THE_BRACING = ("service-bottom", "composite-flexure", "proportions", OPEN_JOINT)
_AT_THE_BRACES = ("pour", "fatigue-connection-plates", OPEN_JOINT)
_LONG_BAY_FT = 25.0
_MOST_SCREENED_AT_ONCE = 4_000


def numbered(values: Sequence[Hashable]) -> list[int]:
    """By first appearance."""
    order: dict[Hashable, int] = {}
    return [order.setdefault(value, len(order)) for value in values]


def span_groups(bridge: Bridge) -> list[int]:
    """For each span, the group whose beam it has. Like spans share one, and so do the nearest if there are many."""
    spans_ft = np.array(bridge.spans_ft)
    if not bridge.made_continuous:
        return [0] * len(spans_ft)
    spans_ft[[0, -1]] *= _END_SPAN_FACTOR
    distinct_ft = np.array(sorted(set(spans_ft)))
    widest_gaps = np.argsort(-np.diff(np.log(distinct_ft)), kind="stable")[: _MOST_GROUPS - 1]
    return numbered(np.searchsorted(np.sort(distinct_ft[widest_gaps]), spans_ft).tolist())


def _needed(grid: Grid, bridge: Bridge, wanted: Array) -> Array:
    """Half of a symmetric bridge will do. Over more than two spans a joint can open, which is seen at the piers."""
    half = grid.x_ft <= (0.5 + 1e-9 if grid.beam.symmetric else 1.0) * bridge.length_ft
    return wanted & half | (grid.to_pier_ft < 1e-9) & (len(bridge.spans_ft) > 2)


def _peaks(grid: Grid, bridge: Bridge, covers: Array) -> Array:
    """Where each span sags most, to a fortieth point, which every bracing has."""
    fractions = np.full(len(bridge.spans_ft), 0.5)
    fractions[[-1, 0]] = (0.55, 0.45) if bridge.has_piers else (0.475, 0.475)
    return np.abs(grid.stations.fraction - fractions[grid.span]) < 1e-9


def _sagging(grid: Grid, bridge: Bridge, covers: Array) -> Array:
    return _needed(grid, bridge, _peaks(grid, bridge, covers))


def _telling_braces(grid: Grid, bridge: Bridge, covers: Array) -> Array:
    """The braces where fatigue is likely to govern, and the unbraced length that is worst in the pour."""
    plan = framing_of(bridge)
    braces = grid.at_braces(plan.bracing[bridge.girder])
    if not plan.is_staggered_for_skew:  # which bends the flanges sideways at every brace
        braces = _needed(grid, bridge, braces & (grid.to_support > 0.3))
    return braces | POUR_SCREEN.stations(grid, bridge, covers)


class Batches:
    """`layout` indexes the bridges. A line has a column of beams for each group of spans, or one for all."""

    def __init__(self, bridges: list[Bridge], beams: Steel, effort: Effort) -> None:
        self.bridges = bridges
        self.beams = beams
        self.effort = effort
        self.groups = span_groups(bridges[0])
        self.deck = np.array(numbered([(each.width_ft, each.girders, each.overhang_ft) for each in bridges]))
        one_on_each_deck = [bridges[layout] for layout in np.unique(self.deck, return_index=True)[1]]
        self.girders_on = np.array([bridge.girders for bridge in one_on_each_deck])  # by deck

        # Each deck comes once more with no diaphragms but at its supports, for the checks that no bracing can help.
        # These are no heavier than any real layout, and can share a batch even on a high skew.
        unbraced_rules = unbraced(bridges[0].rules)
        self._layouts = bridges + [replace(bridge, rules=unbraced_rules) for bridge in one_on_each_deck]
        self.without_diaphragms = np.arange(len(bridges), len(self._layouts))  # the layout, by deck
        kinship = basis_named(bridges[0].rules.basis).kinship
        self._kin = np.array(numbered([(each.rules, kinship(each)) for each in self._layouts]))
        self._sized_for = cache(lambda layout, position: replace(self._layouts[layout], girder=position))

    def _decks(self, layout: Array, position: str) -> Decks:
        used, which = np.unique(layout, return_inverse=True)
        bridges = [self._layouts[at] if position == "both" else self._sized_for(at, position) for at in used.tolist()]
        return Decks(tuple(bridges), which if len(used) > 1 else which[:1])

    def _line(self, beams: Array, columns: list[int]) -> Girder:
        sections = [take_rows(self.beams, beams[:, column]) for column in dict.fromkeys(columns)]
        of_each_span = numbered([columns[min(group, len(columns) - 1)] for group in self.groups])
        return Girder.by_span(self.bridges[0], sections, of_each_span)

    def girders(self, layout: Array, exterior: Array, interior: Array, position: str = "both") -> Girders:
        """Groups of spans are one section, and so are the two lines, where they have one beam in every row."""
        both = np.vstack([exterior, interior])
        columns = [int((both == column[:, None]).all(axis=0).argmax()) for column in both.T]
        lighter = None if np.array_equal(exterior, interior) else self._line(interior, columns)
        return Girders(self._decks(layout, position), self._line(exterior, columns), lighter)

    def by_kin(self, layout: Array) -> Iterator[Array]:
        """The places of those that can share a batch."""
        return (np.flatnonzero(self._kin[layout] == each) for each in sorted(set(self._kin[layout].tolist())))

    def serves_each_span(self, position: str, ratio: float) -> Array:
        """By group of spans, deck and beam: whether the beam, used throughout, is strong enough at midspan.

        Diaphragms hardly bear on this, so each deck is screened once.
        """
        found = np.ones((max(self.groups) + 1, len(self.without_diaphragms), len(self.beams)), dtype=bool)
        deck, beam = np.indices(found.shape[1:]).reshape(2, -1)
        for rows in self.by_kin(self.without_diaphragms[deck]):
            girders = self.girders(self.without_diaphragms[deck[rows]], beam[rows, None], beam[rows, None], position)
            for check in screen_checks(girders, Screen(_peaks, ("service-bottom",))):
                spans = np.searchsorted(girders.bridge.supports_ft, check.x_ft) - 1
                for span, ratios in zip(np.ravel(spans), check.ratios[0].T, strict=True):
                    found[self.groups[span], deck[rows], beam[rows]] &= ratios <= ratio
        return found

    def survives_on_deck(self, deck: Array, line: Array, position: str) -> Array:
        """Alone, by the checks that no bracing can help.

        The other line can only add to these. But a stiffer exterior line eases the interior's deflection.
        """
        checks = _WHATEVER_THE_BRACING + ("deflection",) * (position == "exterior")
        screen = Screen(_sagging, checks + ("stud-room",) * has_short_span(self.bridges[0]))
        return self._screened(self.without_diaphragms[deck], line, position, [screen])

    def survives_at_braces(self, layout: Array, line: Array, position: str) -> Array:
        """The layouts share their bracing. Each screen is used only where it often rules a line out."""
        bridge = self.bridges[layout[0] if len(layout) else 0]
        plan = framing_of(bridge)
        has_long_bay = max(plan.longest_unbraced_ft(position)) > _LONG_BAY_FT + 1e-6
        may_buckle = has_long_bay or bridge.poured_continuous or not bridge.rules.composite
        screens = []
        if position == "exterior" or plan.is_staggered_for_skew:
            screens.append(Screen(_telling_braces, _AT_THE_BRACES))
        elif may_buckle:
            screens.append(POUR_SCREEN)
        if may_buckle or (plan.is_staggered_for_skew and bridge.has_piers):
            screens.append(UNBRACED_SCREEN)
        return self._screened(layout, line, position, screens)

    def _screened(self, layout: Array, line: Array, position: str, screens: list[Screen]) -> Array:
        kept = np.full(len(layout), not screens)
        for alike in self.by_kin(layout) if screens else ():
            for start in range(0, len(alike), _MOST_SCREENED_AT_ONCE):
                rows = alike[start : start + _MOST_SCREENED_AT_ONCE]
                girders = self.girders(layout[rows], line[rows], line[rows], position)
                self.effort.screened(girders.bridge, len(rows) * len(screens))
                kept[rows[surviving_rows(girders, screens)]] = True
        return kept
