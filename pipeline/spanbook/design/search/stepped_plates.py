"""A light welded girder with pier pieces. Its sizes are far too many to try all, so a lighter one may be missed.

The search improves a trial girder in rounds. Each round checks the trial in full beside its neighbors, each of which
differs in one size. From those, `forecast` picks the lightest combinations of sizes that promise to pass. The best is
the next round's trial, and the runners-up are checked beside it. The neighbors stand far off at first, and then closer.
Every girder returned has passed its own full check.

As in `forecast`, a girder is a row of indices into the lists of sizes.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from spanbook.base.arrays import Array
from spanbook.design.bases.basis import Evaluation
from spanbook.design.model.girders import Girder, Girders
from spanbook.design.model.records import PASSING_RATIO, worst_ratios
from spanbook.design.search.forecast import (
    FIELD_SIZES,
    FIELD_WEB,
    PIER_SIZES,
    PIER_WEB,
    WEB_DEPTH,
    forecast,
    has_allowed_webs,
)
from spanbook.design.search.plate_candidates import PlateCandidates
from spanbook.design.search.selection import Design, evaluate
from spanbook.sections.steel import Steel

# The proportions of the first trial.
_SPAN_TO_DEPTH = 28
_DEPTH_TO_WEB_THICKNESS = 110
_DEPTH_TO_FLANGE_WIDTH = 4
_DEPTH_TO_FLANGE_THICKNESS = 60
_PIER_TO_FIELD_SIZE = 1.15
_USUAL_FRACTION = 0.16  # of the span, for the length of a pier piece

# How many steps down and up from the trial its neighbors stand.
_DEPTH_STEPS = (-5, -3, -1, 1, 3, 5)
_WEB_STEPS = (-1, 1)
_FLANGE_STEPS = (-2, -1, 1, 2)
# The stride of each round is how long a step is: at 0.2, one step up makes a size about 20% larger. At 0, a step goes
# to the next size in the list. A search that starts from another length's best girder needs fewer long strides.
_STRIDES_FROM_SCRATCH = (0.2, 0.12, 0.06, 0, 0, 0, 0, 0, 0)
_STRIDES_FROM_BEST = (0.15, 0.06, 0, 0, 0, 0, 0, 0, 0)
_DEPTH_STEPS_IN_A_STRIDE = 3

_PROMISING_CHECKED = 12  # in each round, the trial among them
_FORECAST_ERROR = 0.01  # a girder forecast to be this far over a limit is still worth checking
_OUT_OF_THE_RUNNING = 1.025  # times the weight of the best girder with another length of pier piece


class _Passing(NamedTuple):
    """A girder that has passed, and its row of indices."""

    design: Design
    indices: Array


def _ratios_by_check(evaluation: Evaluation) -> Array:
    """Each candidate's worst ratio, with a row for each check.

    Two forms of a check, of which each candidate takes only one, share a row.
    """
    rows: list[Array] = []
    last_row_of_rule: dict[str, int] = {}
    for check, ratios in zip(evaluation.checks, worst_ratios(evaluation.checks, len(evaluation.girders)), strict=True):
        last = last_row_of_rule.get(check.rule.id)
        if last is not None and not ((rows[last] > 0) & (ratios > 0)).any():
            rows[last] = np.maximum(rows[last], ratios)
        else:
            last_row_of_rule[check.rule.id] = len(rows)
            rows.append(ratios)
    return np.array(rows)


def _nearest(sizes_in: Array, wanted_in: float) -> int:
    """The index of the listed size that is nearest the one wanted."""
    return int(np.abs(sizes_in - wanted_in).argmin())


class SteppedPlateSearch:
    """The search for up to `count` light girders with pier pieces on one bridge."""

    def __init__(self, candidates: PlateCandidates, span_to_depth: float | None, count: int) -> None:
        self.candidates = candidates
        self.count = count
        sizes = candidates.sizes
        depths_in = candidates.web_depths_that_fit_in(span_to_depth, min(sizes.flange_thicknesses_in))
        flange = [sizes.flange_widths_in, sizes.flange_thicknesses_in]
        piece = [sizes.web_thicknesses_in, *flange, *flange]
        self.sizes_in = [np.unique(listed_in) for listed_in in (depths_in, *piece, *piece)]  # for each column
        # The columns that the search varies. With equal flanges, the top flange's sizes stand for both.
        self.field_sizes = FIELD_SIZES[:3] if sizes.equal_flanges else FIELD_SIZES
        self.pier_sizes = PIER_SIZES[:3] if sizes.equal_flanges else PIER_SIZES

    def _section(self, sizes_in: Array, piece: tuple[int, ...]) -> Steel:
        """The sections of one piece, from rows of sizes and the columns that belong to that piece."""
        web, *flanges = piece
        if self.candidates.sizes.equal_flanges:
            flanges = [*flanges, *flanges]
        return self.candidates.steel(sizes_in[:, [WEB_DEPTH, web]], sizes_in[:, flanges])

    def _girders(self, indices: Array, fraction: float) -> Girders:
        """The batch for some rows of indices, with pier pieces that reach `fraction` of each span."""
        sizes_in = np.column_stack([listed_in[indices[:, column]] for column, listed_in in enumerate(self.sizes_in)])
        field = self._section(sizes_in, self.field_sizes)
        pier = self._section(sizes_in, self.pier_sizes)
        return self.candidates.girders(Girder.with_pier_pieces(self.candidates.bridge, field, pier, fraction))

    def _first_trial(self) -> Array:
        """The listed sizes that are nearest a girder of ordinary proportions."""
        depth_in = min(12 * max(self.candidates.bridge.spans_ft) / _SPAN_TO_DEPTH, self.sizes_in[WEB_DEPTH][-1])
        flange_in = [depth_in / _DEPTH_TO_FLANGE_WIDTH, depth_in / _DEPTH_TO_FLANGE_THICKNESS]
        field_in = [depth_in / _DEPTH_TO_WEB_THICKNESS, *flange_in, *flange_in]
        pier_in = [_PIER_TO_FIELD_SIZE * size_in for size_in in field_in]
        wanted_in = [depth_in, *field_in, *pier_in]
        return np.array([_nearest(self.sizes_in[column], size_in) for column, size_in in enumerate(wanted_in)])

    def _neighboring_indices(self, column: int, index: int, stride: float) -> list[int]:
        """The indices to try for one size, on each side of the trial's `index`."""
        steps: tuple[int, ...] = _FLANGE_STEPS
        if column == WEB_DEPTH:
            steps = _DEPTH_STEPS
            stride /= _DEPTH_STEPS_IN_A_STRIDE
        elif column in (FIELD_WEB, PIER_WEB):
            steps = _WEB_STEPS
        listed_in = self.sizes_in[column]
        indices = set()
        for step in steps:
            places_by_stride = _nearest(listed_in, listed_in[index] * (1 + stride) ** step) - index
            places = max(step, places_by_stride, key=abs)  # whichever is farther: a step is at least one place
            indices.add(min(max(index + places, 0), len(listed_in) - 1))
        return sorted(indices - {index})

    def _steps_to_neighbors(self, trial: Array, stride: float) -> Array:
        """Rows to add to the trial: first one of zeros, then one for each neighbor, which changes a single size."""
        steps = [np.zeros_like(trial)]
        for column in (WEB_DEPTH, *self.field_sizes, *self.pier_sizes):
            for index in self._neighboring_indices(column, trial[column], stride):
                step = np.zeros_like(trial)
                step[column] = index - trial[column]
                steps.append(step)
        return np.array(steps)

    def _check(self, indices: Array, fraction: float) -> tuple[Array, Array, list[_Passing]]:
        """Checks some girders in full. Returns their ratios by check and girder, their weights, and those that pass."""
        girders = self._girders(indices, fraction)
        evaluation = evaluate(girders)
        ratios = np.vstack([_ratios_by_check(evaluation), girders.depth_in.T / self.candidates.max_depth_in])
        passes = has_allowed_webs(indices) & (ratios.max(axis=0) <= PASSING_RATIO)
        passing = [_Passing(Design(evaluation, row), indices[row]) for row in np.flatnonzero(passes).tolist()]
        return ratios, girders.mean_weight_plf[:, 0], passing

    def _lightest_of(self, passing: list[_Passing]) -> list[_Passing]:
        """The `count` lightest distinct girders. Dropping the rest frees the memory of their evaluations."""
        distinct = {tuple(girder.indices): girder for girder in passing}
        return sorted(distinct.values(), key=lambda girder: round(girder.design.weight_plf, 9))[: self.count]

    def _improve(self, trial: Array, fraction: float, strides: tuple[float, ...], to_beat_plf: float) -> list[_Passing]:
        """The lightest passing girders met in improving a trial, with one length of pier piece.

        It gives up early if it shows no promise of coming near `to_beat_plf`.
        """
        lightest: list[_Passing] = []
        runners_up = np.empty((0, len(trial)), dtype=int)
        checked: set[tuple[int, ...]] = set()
        earlier_trials: set[tuple[int, ...]] = set()
        for round_number, stride in enumerate(strides):
            steps = self._steps_to_neighbors(trial, stride)
            indices = np.vstack([trial + steps, runners_up])
            ratios, weight_plf, passing = self._check(indices, fraction)
            checked.update(tuple(girder) for girder in indices.tolist())
            earlier_trials.add(tuple(trial))
            lightest = self._lightest_of(lightest + passing)
            lightest_plf = lightest[0].design.weight_plf if lightest else np.inf

            neighbors = slice(len(steps))
            promising, overstress = forecast(
                trial, steps, ratios[:, neighbors], weight_plf[neighbors], self.field_sizes, self.pier_sizes
            )
            promising_plf = self._girders(promising, fraction).mean_weight_plf[:, 0]
            # The first round's forecast is too rough to give up on.
            can_judge = round_number > 0 and len(promising) > 0
            if can_judge and min(promising_plf[0], lightest_plf) > _OUT_OF_THE_RUNNING * to_beat_plf:
                break

            worth_checking = np.array([tuple(girder) not in checked for girder in promising.tolist()], dtype=bool)
            if lightest:  # until something passes, even a girder that is forecast to fail is a step forward
                worth_checking &= (overstress <= _FORECAST_ERROR) & (promising_plf < lightest_plf - 1e-9)
            next_girders = promising[worth_checking]
            runners_up = next_girders[1:_PROMISING_CHECKED]
            if len(next_girders):
                trial = next_girders[0]
            elif lightest and tuple(lightest[0].indices) not in earlier_trials:
                trial = lightest[0].indices
            elif stride == 0:
                break  # nothing nearby promises to be lighter, and the steps can get no smaller
        return lightest

    def lightest(self, fractions: tuple[float, ...]) -> Iterator[list[Design]]:
        """The lightest designs found with each length of pier piece in turn, the usual lengths first.

        Each length starts from the best girder so far.
        """
        if not len(self.sizes_in[WEB_DEPTH]):
            return  # no web is shallow enough
        best: _Passing | None = None
        for fraction in sorted(fractions, key=lambda fraction: abs(fraction - _USUAL_FRACTION)):
            if best is None:
                passing = self._improve(self._first_trial(), fraction, _STRIDES_FROM_SCRATCH, np.inf)
            else:
                passing = self._improve(best.indices, fraction, _STRIDES_FROM_BEST, best.design.weight_plf)
            if passing and (best is None or passing[0].design.weight_plf < best.design.weight_plf):
                best = passing[0]
            yield [girder.design for girder in passing]
