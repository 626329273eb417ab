"""The spans of a simple-made-continuous bridge when traffic on a far span opens the joint at a pier.

The joint takes no sagging, so the moment that it sheds carries over to the next pier and the span beyond.
Each check here is another check of the girder, marked `recheck_with_joint_open`, with that moment added.
"""

from collections.abc import Iterable
from dataclasses import replace
from functools import cache

import numpy as np

from spanbook.aashto.load_factors import SERVICE_II_LIVE
from spanbook.base.arrays import Array, greatest
from spanbook.design.model.grid import Grid, Places
from spanbook.design.model.line import Line
from spanbook.design.model.records import Check, Rule, Terms

_SAMPLES = (np.arange(16) + 0.5) / 16  # the fractions of a span at which its mean flexibility is taken
_MOMENT_DEMANDS = ("M_u", "M_sum")  # any other demand is a stress, or a range of stress


def can_open(line: Line) -> bool:
    """Whether a joint can open. It takes three spans or more, since on two no load sags the pier."""
    return line.bridge.made_continuous and len(line.bridge.spans_ft) > 2


def sagging_at_piers_kipft(line: Line, limit_state: str) -> Array:
    """The sagging moment that each joint would shed, by load case, candidate and pier; 0 where it stays shut.

    `limit_state` is "strength", "service" or "fatigue". The wearing surface is not counted on to keep a joint shut.
    """
    piers = line.grid.piers[::2]  # one of the two stations of each
    moments = line.sagging.at(piers)
    if limit_state == "strength":
        return np.maximum(moments.total, 0.0)
    if limit_state == "fatigue":
        fatigue_i_factor, _ = line.provisions.fatigue_load_factors
        share = line.shares.fatigue_moment[:, line.grid.hogging_length[piers]]
        live_kipft = fatigue_i_factor * share * line.fatigue_truck("moment").max[:, piers]
    else:
        live_kipft = SERVICE_II_LIVE * moments.share * moments.live[0]
    return np.maximum(moments.dc2 + moments.dw + live_kipft, 0.0)[None]


def _span_flexibilities(line: Line) -> Array:
    """L / I of each span (columns) of each candidate, from its mean of 1 / I, in ft / in⁴."""
    beam = line.grid.beam
    samples_ft = beam.supports_ft[:-1, None] + beam.spans_ft[:, None] * _SAMPLES  # by span and sample
    inertias_in4 = line.gather(line.parts_at(samples_ft.ravel()), lambda part: part.short.inertia_in4)
    at_samples = np.broadcast_to(1 / inertias_in4, (len(inertias_in4), samples_ft.size))
    return beam.spans_ft * at_samples.reshape(-1, *samples_ft.shape).mean(axis=2)


def _carry_over(line: Line) -> Array:
    """The sagging moment gained for each unit that a pier sheds, by candidate, pier and station."""
    # The three-moment equations, with a row and a column for each pier.
    flexibilities = _span_flexibilities(line)[:, None]
    left_span = flexibilities[..., :-1]
    right_span = flexibilities[..., 1:]
    piers = left_span.shape[2]
    equations = (
        2 * (left_span + right_span) * np.eye(piers) + left_span * np.eye(piers, k=1) + right_span * np.eye(piers, k=-1)
    )

    # Each row of the inverse holds the moments at every pier from a kink at one. Scale it to 1 at that pier.
    from_a_kink = np.linalg.inv(equations)
    at_piers = from_a_kink / np.diagonal(from_a_kink, axis1=1, axis2=2)[..., None]

    # A moment at one pier falls on straight lines to 0 at the supports beside it. Shedding reverses its sign.
    straight_lines = np.array(
        [np.interp(line.grid.x_ft, line.bridge.supports_ft, [0, *at_one_pier, 0]) for at_one_pier in np.eye(piers)]
    )
    return np.maximum(-at_piers @ straight_lines, 0.0)


@cache
def _rule(shut: Rule) -> Rule:
    """A rule with the moment from an open joint added to its demand."""
    if shut.demand in _MOMENT_DEMANDS:
        demand = "M_open"
        added = "k_j * M_j"
    elif shut.limit_state == "fatigue":
        demand = "f_open"
        added = "k_j * M_j * 12 * abs(y_pos) / I_st"
    else:
        demand = "f_open"
        added = "k_j * M_j * 12 / S_st"
    return replace(
        shut,
        id=f"open-joint-{shut.id}",
        title=f"{shut.title}, joint open",
        demand=demand,
        steps=(*shut.steps, f"{demand} = {shut.demand} + {added}"),
        recheck_with_joint_open=False,
    )


def _added_demand(shut: Rule, terms: Terms, moment_kipft: Array) -> Array:
    """What a moment adds to a rule's demand, in the demand's own unit."""
    if shut.demand in _MOMENT_DEMANDS:
        return moment_kipft
    if shut.limit_state == "fatigue":
        return moment_kipft * 12 * np.abs(terms["y_pos"]) / terms["I_st"]
    return moment_kipft * 12 / terms["S_st"]


def _places(grid: Grid, x_ft: Array) -> Places:
    """Where a check's points stand among the stations. Those of stiffeners lie between them."""
    after = np.searchsorted(grid.x_ft, x_ft - 1e-9)
    is_between = grid.x_ft[after] - x_ft > 1e-9
    before = np.where(is_between, after - 1, after)
    step_ft = np.where(is_between, grid.x_ft[after] - grid.x_ft[before], np.inf)
    return Places(before, (x_ft - grid.x_ft[before]) / step_ft)


def with_joint_open(line: Line, checks: Iterable[Check]) -> Iterable[Check]:
    """This line's checks of sagging among `checks`, again at the stations that gain moment when a joint opens."""
    if not can_open(line):
        return
    carry_over = _carry_over(line)

    @cache
    def gained_and_shed_kipft(limit_state: str) -> tuple[Array, Array]:
        """The moment that each station gains from all the piers, and the most that any one pier sheds."""
        by_pier = np.moveaxis(sagging_at_piers_kipft(line, limit_state), 2, 0)[..., None]
        gained = sum(shed * carry_over[:, pier] for pier, shed in enumerate(by_pier))
        return np.asarray(gained), greatest(by_pier)

    for shut in checks:
        if shut.girder != line.position or not shut.rule.recheck_with_joint_open:
            continue
        by_station_kipft, most_shed_kipft = gained_and_shed_kipft(shut.rule.limit_state)
        if not most_shed_kipft.any():
            continue
        x_ft = np.asarray(shut.x_ft)
        gained_kipft = _places(line.grid, x_ft).read(by_station_kipft)
        gains = gained_kipft > 0
        if not gains.any():
            continue
        rule = _rule(shut.rule)
        terms = shut.terms | {
            "k_j": gained_kipft / np.maximum(most_shed_kipft, 1e-9),
            "M_j": most_shed_kipft,
            rule.demand: shut.terms[shut.rule.demand] + _added_demand(shut.rule, shut.terms, gained_kipft),
        }
        yield Check(rule, line.position, x_ft, terms, shut.cases, gains).only_where(shut.applies)
