"""The choice of longitudinal deck bars over the piers, in the band of deck that works with one girder line."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np

from spanbook.aashto import deck
from spanbook.base.arrays import Array, greatest, take_rows
from spanbook.design.details.pier import rules
from spanbook.design.details.pier.bar_layouts import Layout, least_area_per_in, options_worth_trying
from spanbook.design.details.pier.joint import joints
from spanbook.design.model.line import Line
from spanbook.design.model.records import PASSING_RATIO, Check


class Band:
    """The bars over one line: the lightest layout that serves all its piers, or failing that the strongest.

    Where the steel is continuous, the bars need only meet the 1% rule. Where simple spans are made continuous, they
    carry the pier's moment too.
    """

    def __init__(self, line: Line) -> None:
        self.line = line
        self.joints = joints(line)
        pier = line.assumptions.pier
        self._options = options_worth_trying(pier.bar_sizes, pier.bar_spacings_in, pier.least_clear_in)
        self._option_count = len(self._options.spacing_in)
        margins = self._strength_margins()
        # On a small beam the heaviest layout is not the strongest. Over continuous steel, all that meet 1% tie.
        self._strongest = margins.argmax(axis=1)
        self.bars = self._lightest_passing(is_strong_enough=margins >= 1)

    def _layout(self, choices: Array) -> Layout:
        """The layout at each candidate's place among the options."""
        return Layout(self.line, take_rows(self._options, choices[:, None]))

    def _meets_one_percent(self, every_layout: Layout) -> Array:
        """Whether a layout meets the 1% rule, by candidate and layout. The heaviest is let through as a last resort."""
        least_per_in = greatest(least_area_per_in(joint) for joint in self.joints)
        # Two thirds of the 1% go in the top layer; steel beyond that may be shared evenly.
        counted_per_in = np.minimum(every_layout.area_per_in, every_layout.sizes.top_area_per_in / deck.TOP_LAYER_SHARE)
        meets = np.empty((len(self.line.girders), self._option_count), dtype=bool)
        meets[:] = counted_per_in >= least_per_in - 1e-9  # one row may stand for every candidate
        meets[:, -1] = True
        return meets

    def _strength_margins(self) -> Array:
        """Resistance over moment at the worst joint, by candidate and layout.

        It is infinite where the bars carry no moment of their own, and minus infinity where they are under 1%.
        """
        every_layout = Layout(self.line, take_rows(self._options, np.arange(self._option_count)[None, :]))
        margins = np.where(self._meets_one_percent(every_layout), np.inf, -np.inf)
        if self.line.bridge.made_continuous:
            for joint in self.joints:
                moment_kipft = joint.moments.total.max(axis=(0, 2))[:, None]
                margins = np.minimum(margins, every_layout.forces(joint).resistance_kipft / moment_kipft)
        return margins

    def _lightest_passing(self, is_strong_enough: Array) -> Layout:
        """Strength nearly always decides, so the other limits are tried on one layout at a time, lightest first."""
        is_in_running = is_strong_enough.copy()  # by candidate and layout
        while True:
            has_any_left = is_in_running.any(axis=1)
            choices = np.where(has_any_left, is_in_running.argmax(axis=1), self._strongest)
            layout = self._layout(choices)
            if not self.line.bridge.made_continuous:
                return layout
            worst_ratio = greatest(check.worst for joint in self.joints for check in layout.in_service(joint))
            failing_rows = np.flatnonzero((worst_ratio > PASSING_RATIO) & has_any_left)
            if len(failing_rows) == 0:
                return layout
            is_in_running[failing_rows, choices[failing_rows]] = False

    def feasibility(self) -> Iterable[Check]:
        """The checks of whether bars can be found for these beams at all."""
        heaviest = self._layout(np.array([self._option_count - 1]))
        for joint in self.joints:
            yield heaviest.one_percent(rules.ONE_PERCENT_HEAVIEST, joint)
            if self.line.bridge.made_continuous:
                yield self._layout(self._strongest).moment(rules.STRONGEST, joint)
                for check in self.bars.in_service(joint):
                    yield check.where_failing()

    def as_provided(self) -> Iterable[Check]:
        """The checks of the bars that were chosen."""
        for joint in self.joints:
            yield self.bars.one_percent(rules.ONE_PERCENT, joint)
            if self.line.bridge.made_continuous:
                yield self.bars.moment(rules.MOMENT, joint)
                yield from self.bars.in_service(joint)

    @cached_property
    def highest_ratio(self) -> Array:
        """The highest ratio of any check of the bars that were chosen, by candidate."""
        return greatest(check.worst for check in self.as_provided())

    @cached_property
    def width_ft(self) -> Array:
        """The width of all the deck that has these bars, as a column: both edges, for an exterior line."""
        decks = self.line.decks
        if len(self.line.bridge.positions) == 1:
            return decks.width_ft
        interior_ft = (decks.girders - 2) * decks.spacing_ft
        return interior_ft if self.line.position == "interior" else decks.width_ft - interior_ft
