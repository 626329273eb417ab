"""The choice of diaphragm, one size for a bridge: the lightest channel or beam that passes, or else a K-frame.

A kit, here, is one diaphragm with its two connection plates and its bolts.
"""

from functools import cached_property

import numpy as np

from spanbook.aashto import bolts, bracing
from spanbook.base.arrays import Array, Real, greatest_across, item_at, take_rows
from spanbook.design.checks.pour_loads import pour_cases
from spanbook.design.details.diaphragms import rules
from spanbook.design.details.diaphragms.forces import forces_on_diaphragms
from spanbook.design.details.diaphragms.kits import (
    END_GAP_IN,
    USUAL_COLUMNS,
    Kits,
    every_kit,
    fastenings_lb,
    inertia_in4,
    opening_between,
    plate_lb,
)
from spanbook.design.details.diaphragms.trial import Trial
from spanbook.design.details.part_names import BOLTS, CONNECTION_PLATES, DIAPHRAGMS
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.diaphragm_choice import least_diaphragm_plf
from spanbook.design.model.framing import framing_of
from spanbook.design.model.girders import Girders
from spanbook.design.model.line import Line
from spanbook.design.model.pour_grid import PourGrid
from spanbook.design.model.records import PASSING_RATIO, Check
from spanbook.sections.steel import Plate, Steel

# The kit with the lowest score is chosen. A score is the kit's weight plus these penalties, each of which is far
# more than any kit weighs. So where no kit passes, the one that is shown fails in the least serious way.
_FRAME_PENALTY_LB = 1e4  # for being a frame, which is more work than a single member
_TOO_FLEXIBLE_PENALTY_LB = 1e5  # for each failing check of stiffness
_FAILING_PENALTY_LB = 1e6  # for each other failing check
_WRONG_DEPTH_PENALTY_LB = 1e9  # for being too shallow or too deep for the girders
_FAILING_SCORE_LB = _TOO_FLEXIBLE_PENALTY_LB  # the least score of a kit that fails any check


def lightest_kits(bridge: Bridge, beams: Steel) -> tuple[Array, Array]:
    """Lower bounds for each rolled beam, from depth alone: a diaphragm's lb/ft, and the lb of its plates and bolts."""
    members = bridge.rules.diaphragms
    kits = every_kit(members)
    needed_in = bracing.DEPTH_ROLLED * beams.depth_in - 1e-9
    # Where no member is deep enough, the deepest counts.
    is_deep_enough = kits.is_frame | (kits.depth_in >= np.minimum(needed_in, kits.depth_in.max()))
    by_kit_lb = fastenings_lb(kits, opening_between(Girders.of(bridge, beams)))
    least_fastenings_lb = np.where(is_deep_enough, by_kit_lb, np.inf).min(axis=1)
    return least_diaphragm_plf(members, needed_in)[:, 0], least_fastenings_lb


def _penalty_lb(check: Check, if_failing_lb: float) -> Array:
    """The penalty for a check, by kit and candidate. A ratio that is not a number fails."""
    passes = greatest_across(check.ratios) <= PASSING_RATIO
    return np.where(passes, 0.0, if_failing_lb)


class Diaphragms:
    """The kit chosen for each candidate. `PlacedDiaphragms` reports it, once the bearing stiffeners are known.

    `lines` are the interior and the exterior line, carrying the least that diaphragms can weigh.
    """

    def __init__(self, lines: list[Line]) -> None:
        interior, exterior = lines
        self.line = exterior
        self.members = exterior.bridge.rules.diaphragms  # the catalog's standard ones, or the owner's one
        self.is_named = not self.members[0].standard  # by the owner; then only its connection is chosen
        self.is_section_known = self.members[0].area_in2 > 0  # or else only its weight and depth are
        self.opening = opening_between(exterior.girders)
        self._forces = forces_on_diaphragms(interior, exterior)
        self._pour_grid = PourGrid(exterior.decks, exterior=exterior.bare, interior=interior.bare)
        fewest_in_a_bay = min(exterior.framing.diaphragms_per_bay(bay) for bay in ("interior", "exterior"))
        self._fraction_at_supports = exterior.framing.support_lines / fewest_in_a_bay

        all_kits = every_kit(self.members)
        chosen, scores_lb = self._choose(all_kits)
        self.kits: Kits = take_rows(all_kits, chosen)
        self.trial = self._try(self.kits)
        # By candidate: true where the kit fails a check, and also where it was never scored.
        self._may_fail = scores_lb[:, 0] >= _FAILING_SCORE_LB
        self.plf: Array = self.trial.plf(self._fraction_at_supports)  # a column; for each foot of girder spacing
        self.inertia_in4: Array = inertia_in4(self.kits, self.opening)[:, 0]  # by candidate
        self.plate = Plate(self.kits.plate_width_in, self.kits.plate_in, self.trial.fy_ksi)  # the connection plate

    def _try(self, kits: Kits) -> Trial:
        return Trial(kits, self.opening, self.line, self._forces)

    def _grid_moments_kipin(self, rows: Array, diaphragms_in4: Array) -> Array:
        """The greatest factored moment from sharing the pour, for candidates `rows` with such diaphragms."""
        _, factors = pour_cases(self.line)
        load_factors = np.column_stack([factors["gamma_DC1"].ravel(), factors["gamma_C"].ravel()])
        return 12 * self._pour_grid.diaphragm_moments_kipft(rows, diaphragms_in4, load_factors).max(axis=0)

    def _grid_moments_by_kit_kipin(self, kits: Kits, is_wanted: Array) -> Array:
        """The moments from sharing the pour, in the shape of `is_wanted`: (kits, candidates, 1).

        The grid is slow to solve, and kits with one member have one inertia. So it is solved once for each member
        and candidate, and only where some kit of that member is wanted; elsewhere the moment is left at 0.
        """
        _, first_kit_of_member, member_of_kit = np.unique(kits.member.ravel(), return_index=True, return_inverse=True)
        # By member and candidate: whether any of that member's kits, which stand together, is wanted.
        is_member_wanted = np.logical_or.reduceat(is_wanted[..., 0], first_kit_of_member)
        members, rows = np.nonzero(is_member_wanted)
        diaphragms_in4 = inertia_in4(kits, self.opening)[first_kit_of_member[members], rows, 0]
        by_member_kipin = np.zeros((*is_member_wanted.shape, 1))
        by_member_kipin[members, rows, 0] = self._grid_moments_kipin(rows, diaphragms_in4)
        return by_member_kipin[member_of_kit]

    def _scores_lb(self, kits: Kits, to_beat_lb: Array) -> Array:
        """The score of each kit on each candidate. One that cannot be under `to_beat_lb` may be understated."""
        trial = self._try(kits)
        weight_lb = trial.intermediate_lb + fastenings_lb(kits, self.opening)
        scores_lb = weight_lb + np.where(kits.is_frame, _FRAME_PENALTY_LB, 0.0)
        # The owner's member is used whatever its depth, so that is a failing check like any other.
        depth_penalty_lb = _FAILING_PENALTY_LB if self.is_named else _WRONG_DEPTH_PENALTY_LB
        for check in trial.depth_checks():
            scores_lb = scores_lb + _penalty_lb(check, depth_penalty_lb)
        grid_moments_kipin = self._grid_moments_by_kit_kipin(kits, is_wanted=scores_lb < to_beat_lb)
        for check in trial.load_checks(trial.plf(self._fraction_at_supports), grid_moments_kipin):
            if_failing_lb = _TOO_FLEXIBLE_PENALTY_LB if check.rule is rules.STIFFNESS else _FAILING_PENALTY_LB
            scores_lb = scores_lb + _penalty_lb(check, if_failing_lb)
        return scores_lb

    def _single_members_to_try(self, all_kits: Kits) -> Array:
        """A mask of the kits that are not frames, less those whose depth suits no candidate."""
        if self.is_named:
            return ~all_kits.is_frame
        least_needed_in = (self.line.diaphragm_depth_fraction * self.opening.depth_in).min()
        may_suit = (all_kits.depth_in >= least_needed_in - 1e-9) & (all_kits.depth_in < self.opening.least_web_in.max())
        return ~all_kits.is_frame & may_suit

    def _choose(self, all_kits: Kits) -> tuple[Array, Array]:
        """The place in `all_kits` of the best kit, and its score, as columns.

        A candidate keeps the first kit with the usual connection if none has the right depth, or none can be checked.
        """
        shape = self.opening.depth_in.shape
        chosen = np.full(shape, np.argmax(all_kits.columns == USUAL_COLUMNS))
        best_lb = np.full(shape, _WRONG_DEPTH_PENALTY_LB)
        if not self.is_section_known:
            return chosen, best_lb
        for is_in_group in (self._single_members_to_try(all_kits), all_kits.is_frame):
            # Frames need no trial once a single member passes on every candidate.
            if not is_in_group.any() or best_lb.max() < _FRAME_PENALTY_LB:
                continue
            places = np.flatnonzero(is_in_group)
            scores_lb = self._scores_lb(take_rows(all_kits, places[:, None, None]), to_beat_lb=best_lb)
            lowest_lb = scores_lb.min(axis=0)
            chosen = np.where(lowest_lb < best_lb, places[scores_lb.argmin(axis=0)], chosen)
            best_lb = np.minimum(lowest_lb, best_lb)
        return chosen, best_lb

    @cached_property
    def checks(self) -> list[Check]:
        """The checks of the chosen kits: only those of depth, where the member's section is not known."""
        if not self.is_section_known:
            return self.trial.depth_checks()
        every_row = np.arange(len(self.inertia_in4))
        grid_moments_kipin = self._grid_moments_kipin(every_row, self.inertia_in4)[:, None]
        return [*self.trial.depth_checks(), *self.trial.load_checks(self.plf, grid_moments_kipin)]

    def failing_checks(self, row: int) -> list[Check]:
        """The checks that one candidate's kit fails."""
        if not self._may_fail[row]:
            return []
        return [check for check in self.checks if item_at(check.worst, row) > PASSING_RATIO]

    @property
    def none_will_do(self) -> Array:
        """Whether every kit of the catalog fails, by candidate. It is never so where the owner names the member."""
        if self.is_named:
            return np.zeros_like(self._may_fail)
        return self._may_fail

    @cached_property
    def count(self) -> Array:
        """The number of diaphragms in the bridge, as a column."""
        return self.line.decks.each(lambda bridge: framing_of(bridge).diaphragm_count)

    def _total(self, each_intermediate: Array, each_at_support: Array) -> Array:
        """A quantity summed over all the diaphragms of the bridge."""
        at_supports = (self.line.decks.girders - 1) * self.line.framing.support_lines
        return (self.count - at_supports) * each_intermediate + at_supports * each_at_support

    def cut_length_in(self, cos_skew: float) -> Array:
        """The length of one diaphragm on that skew, as a column."""
        return self.trial.clear_in(cos_skew) - 2 * END_GAP_IN

    @cached_property
    def length_ft(self) -> Array:
        """The length of all the diaphragms as cut, as a column."""
        intermediate_in = self.cut_length_in(self.trial.intermediate_cos_skew)
        at_support_in = self.cut_length_in(self.trial.support_cos_skew)
        return self._total(intermediate_in, at_support_in) / 12

    def weigh(self, on_stiffeners: Real) -> dict[str, Array]:
        """The pounds of each part in the bridge, where so many ends bolt to a bearing stiffener and need no plate."""
        return {
            DIAPHRAGMS: self._total(self.trial.intermediate_lb, self.trial.support_lb),
            CONNECTION_PLATES: (2 * self.count - on_stiffeners) * plate_lb(self.kits, self.opening),
            BOLTS: self.count * self.kits.bolts * bolts.PAY_WEIGHT_LB,
        }
