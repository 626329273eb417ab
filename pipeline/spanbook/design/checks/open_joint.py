"""The spans of a simple-made-continuous bridge when traffic on a far span opens the joint at a pier.

The joint takes no sagging, so the moment that it sheds carries over to the next pier and the span beyond.
Each check here is another check of the girder, with that moment added.
"""

from collections.abc import Iterable
from dataclasses import replace
from functools import cache

import numpy as np

from spanbook.aashto.load_factors import SERVICE_II_LIVE
from spanbook.base.arrays import Array, greatest
from spanbook.design.model.line import Line
from spanbook.design.model.records import Check, Rule

_SAMPLES = (np.arange(16) + 0.5) / 16  # of a span, for its mean flexibility
_SAGGING_CHECKS = (
    "positive-flexure",
    "positive-bottom-flange",
    "service-ii-positive-bottom",
    "fatigue-connection-plate-bottom",
    "fatigue-cover-plate-end-bottom",
)
# For each kind of demand: its name with the joint open, and what a unit of moment adds to it.
_ADDED = {
    "M_u": ("M_open", ""),
    "M_sum": ("M_open", ""),
    "f_sum": ("f_open", " * 12 / S_st"),
    "f_bu": ("f_open", " * 12 / S_st"),
    "f_f": ("f_open", " * 12 / S_st"),
    "Delta_f": ("f_open", " * 12 * abs(y_pos) / I_st"),
}


def can_open(line: Line) -> bool:
    """On two spans no load sags the pier."""
    return line.bridge.made_continuous and len(line.bridge.spans_ft) > 2


def sagging_at_piers_kipft(line: Line, limit_state: str) -> Array:
    """By load case, candidate and pier; 0 where the joint stays shut. The wearing surface is not counted on."""
    piers = line.grid.piers[::2]
    moments = line.sagging.at(piers)
    if limit_state == "strength":
        return np.maximum(moments.total, 0.0)
    live = SERVICE_II_LIVE * moments.share * moments.live[0]
    if limit_state == "fatigue":
        share = line.shares.fatigue_moment[:, line.grid.hogging_length[piers]]
        live = line.provisions.fatigue_load_factors[0] * share * line.fatigue_truck("moment").max[:, piers]
    return np.maximum(moments.dc2 + moments.dw + live, 0.0)[None]


def _carry_over(line: Line) -> Array:
    """By candidate, pier and station: the sagging gained for each unit that the pier sheds (three-moment equation)."""
    beam = line.grid.beam
    samples_ft = beam.supports_ft[:-1, None] + beam.spans_ft[:, None] * _SAMPLES
    inertias = line.gather(line.parts_at(samples_ft.ravel()), lambda part: part.short.inertia_in4)
    flexibilities = np.broadcast_to(1 / inertias, (len(inertias), samples_ft.size)).reshape(-1, 1, *samples_ft.shape)
    spans = beam.spans_ft * flexibilities.mean(axis=3)
    piers = np.eye(spans.shape[2] - 1)
    left, right = spans[..., :-1], spans[..., 1:]
    kinked = np.linalg.inv(
        2 * (left + right) * piers + left * np.eye(len(piers), k=1) + right * np.eye(len(piers), k=-1)
    )
    along = np.array([np.interp(line.grid.x_ft, line.bridge.supports_ft, [0, *pier, 0]) for pier in piers])
    return np.maximum(-(kinked / np.diagonal(kinked, axis1=1, axis2=2)[..., None]) @ along, 0.0)


@cache
def _rule(shut: Rule) -> Rule:
    demand, per_moment = _ADDED[shut.demand]
    steps = (*shut.steps, f"{demand} = {shut.demand} + k_j * M_j{per_moment}")
    return replace(shut, id=f"open-joint-{shut.id}", title=f"{shut.title}, joint open", demand=demand, steps=steps)


def with_joint_open(line: Line, checks: Iterable[Check]) -> Iterable[Check]:
    if not can_open(line):
        return
    carried = _carry_over(line)

    @cache
    def opened(limit_state: str) -> tuple[Array, Array]:
        """What each station gains, and the most that any pier sheds."""
        sheds = np.moveaxis(sagging_at_piers_kipft(line, limit_state), 2, 0)[..., None]
        return np.asarray(sum(shed * carried[:, pier] for pier, shed in enumerate(sheds))), greatest(sheds)

    for shut in checks:
        if shut.girder != line.position or shut.rule.id not in _SAGGING_CHECKS:
            continue
        rule, t, x_ft = _rule(shut.rule), shut.terms, np.asarray(shut.x_ft)
        gained, most = opened(rule.limit_state)
        if not most.any():
            continue
        added = gained[..., np.searchsorted(line.grid.x_ft, x_ft - 1e-9)]
        if not (applies := added > 0).any():
            continue
        factor = added / np.maximum(most, 1e-9)
        if rule.limit_state == "fatigue":
            added = added * 12 * np.abs(t["y_pos"]) / t["I_st"]
        elif rule.demand == "f_open":
            added = added * 12 / t["S_st"]
        terms = t | {"k_j": factor, "M_j": most, rule.demand: t[shut.rule.demand] + added}
        applies = applies if shut.applies is None else applies & shut.applies
        yield Check(rule, line.position, x_ft, terms, shut.cases, applies)
