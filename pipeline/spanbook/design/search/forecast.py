"""Forecasting which welded girders with pier pieces will pass, from one trial girder and its neighbors.

A girder here is a row of eleven indices into lists of plate sizes. A move is a row of steps to add to the trial's:
a step for each size, in places along its list. A neighbor is a move that changes one size. Checking the neighbors shows
the factor by which each such change multiplies each check's ratio. The forecast for a move of several sizes is the
product of their factors, so it adds logarithms.
A forecast only chooses what to check next; it never passes a girder.
"""

from typing import NamedTuple

import numpy as np

from spanbook.base.arrays import Array

# The columns of a girder's row. Each piece has five: the web's thickness, the top flange's width and thickness, and
# the bottom flange's width and thickness.
WEB_DEPTH = 0
FIELD_SIZES = (1, 2, 3, 4, 5)
PIER_SIZES = (6, 7, 8, 9, 10)
FIELD_WEB = FIELD_SIZES[0]
PIER_WEB = PIER_SIZES[0]

_IDLE_RATIO = 0.3  # a check below this, or one that does not apply, says nothing of the sizes
_HOPELESS_RATIO = 100
_COULD_GOVERN_RATIO = 0.7  # a check that no neighbor brings up to this is left out
_OVERSTRESS_COST = 4.0  # 1% over a limit counts as 4% more weight
_KEPT_FOR_EACH_PIECE = (300, 60)  # moves, in a first and a second cut
_KEPT_FOR_EACH_DEPTH = 48


class Forecast(NamedTuple):
    """Girders that promise to be light and to pass, best first."""

    girders: Array
    overstress: Array  # the logarithm of each one's greatest forecast ratio, so 0.01 is about 1% over


class _Moves(NamedTuple):
    """Some moves from the trial, and what each is forecast to do."""

    steps: Array  # by move and size
    added_weight: Array  # by move, as a share of the trial's weight
    added_log_ratios: Array  # by check and move

    def take(self, rows: Array) -> "_Moves":
        """Some of the moves."""
        return _Moves(self.steps[rows], self.added_weight[rows], self.added_log_ratios[:, rows])

    def combined_with(self, other: "_Moves") -> "_Moves":
        """Each of these moves made together with each of the `other` moves."""
        checks = len(self.added_log_ratios)
        return _Moves(
            (self.steps[:, None] + other.steps).reshape(-1, self.steps.shape[1]),
            (self.added_weight[:, None] + other.added_weight).ravel(),
            (self.added_log_ratios[:, :, None] + other.added_log_ratios[:, None]).reshape(checks, -1),
        )

    def best(self, count: int, log_ratios_before: Array) -> "_Moves":
        """The `count` moves that are lightest once overstress is counted as weight, from these ratios by check."""
        overstress = (self.added_log_ratios + log_ratios_before[:, None]).max(axis=0, initial=0.0)
        return self.take(np.argsort(self.added_weight + _OVERSTRESS_COST * overstress, kind="stable")[:count])


def has_allowed_webs(girders: Array) -> Array:
    """Whether each girder's web is at least as thick in its pier piece as in its field piece."""
    return np.asarray(girders[:, PIER_WEB] >= girders[:, FIELD_WEB])


def _every_move_of(sizes: tuple[int, ...], neighbors: _Moves) -> _Moves:
    """Every combination of the neighbors' steps in some sizes. Each size may also stay as it is."""
    first, *rest = sizes
    is_no_move = ~neighbors.steps.any(axis=1)
    moves = neighbors.take(np.flatnonzero((neighbors.steps[:, first] != 0) | is_no_move))
    if not rest:
        return moves
    return moves.combined_with(_every_move_of(tuple(rest), neighbors))


def forecast(
    trial: Array,
    steps: Array,
    ratios: Array,
    weight_plf: Array,
    field_sizes: tuple[int, ...],
    pier_sizes: tuple[int, ...],
) -> Forecast:
    """The most promising girders that combine the steps of a trial's neighbors.

    `steps` has a row for each neighbor, after a first of zeros for the trial itself. `ratios` has a row for each check
    and a column for each of those, and `weight_plf` an entry for each. Only the web depth and the given sizes change.
    """
    log_ratios = np.log(np.clip(ratios, _IDLE_RATIO, _HOPELESS_RATIO))
    least_kept = min(np.log(_COULD_GOVERN_RATIO), log_ratios.max())  # the worst check is kept, however low it is
    could_govern = log_ratios.max(axis=1) >= least_kept
    log_ratios = log_ratios[could_govern].astype(np.float32)
    trial_log_ratios = log_ratios[:, 0]
    neighbors = _Moves(steps, weight_plf / weight_plf[0] - 1, log_ratios - trial_log_ratios[:, None])

    depth_moves = _every_move_of((WEB_DEPTH,), neighbors)
    every_field_move = _every_move_of(field_sizes, neighbors)
    every_pier_move = _every_move_of(pier_sizes, neighbors)
    best_by_depth = []
    for depth in range(len(depth_moves.steps)):
        # There are too many moves to pair them all, so each piece's are cut down first.
        # In that cut, each piece counts on the most help that the other can give.
        at_depth = trial_log_ratios + depth_moves.added_log_ratios[:, depth]
        field_moves = every_field_move
        pier_moves = every_pier_move
        for count in _KEPT_FOR_EACH_PIECE:
            field_moves = field_moves.best(count, at_depth + pier_moves.added_log_ratios.min(axis=1))
            pier_moves = pier_moves.best(count, at_depth + field_moves.added_log_ratios.min(axis=1))
        moves = depth_moves.take(np.array([depth])).combined_with(field_moves).combined_with(pier_moves)
        moves = moves.take(np.flatnonzero(has_allowed_webs(trial + moves.steps)))
        best_by_depth.append(moves.best(_KEPT_FOR_EACH_DEPTH, trial_log_ratios))

    at_any_depth = _Moves(
        np.vstack([moves.steps for moves in best_by_depth]),
        np.hstack([moves.added_weight for moves in best_by_depth]),
        np.hstack([moves.added_log_ratios for moves in best_by_depth]),
    )
    ranked = at_any_depth.best(len(at_any_depth.steps), trial_log_ratios)
    return Forecast(trial + ranked.steps, (ranked.added_log_ratios + trial_log_ratios[:, None]).max(axis=0))
