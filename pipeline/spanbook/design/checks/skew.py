"""Flange lateral bending from staggered diaphragms on a skew over 20° (C6.10.1).

The commentary's unfactored stress is shared among the loads as their vertical bending stresses are, so each check
takes the same fraction of its own stress. A flange that the deck holds has none.
"""

from collections.abc import Iterable
from dataclasses import replace
from functools import cache

import numpy as np

from spanbook.aashto import buckling
from spanbook.base.arrays import Array
from spanbook.design.checks.stability import FCR_STEP
from spanbook.design.model.line import Line, Part
from spanbook.design.model.part import section_modulus_in3
from spanbook.design.model.records import Check, Rule, Terms

_TOTAL_STEP = "f_tot = max(12 * (abs(M_DC1 / S_nc) + abs((M_DC2 + M_DW) / S_lt) + abs(g * M_LL / S_st)), 0.01)"
_AMPLIFIED_STEPS = (FCR_STEP, "AF = max(0.85 / max(1 - f_bu / F_cr, 0.01), 1)")


def unfactored_ksi(line: Line) -> float:
    """An envelope stands for both lines."""
    framing = line.assumptions.framing
    by_line = {"interior": framing.skew_interior_ksi, "exterior": framing.skew_exterior_ksi}
    return by_line.get(line.position, max(by_line.values())) if line.framing.is_staggered_for_skew else 0.0


def bends(line: Line, flange: str) -> bool:
    """In the finished bridge."""
    held = flange == "top" and (line.composite or line.assumptions.deck.braces_top_flange)
    return not held and unfactored_ksi(line) > 0


def _total_ksi(t: Terms) -> Array:
    parts = t["M_DC1"] / t["S_nc"], (t["M_DC2"] + t["M_DW"]) / t["S_lt"], t["g"] * t["M_LL"] / t["S_st"]
    return np.maximum(12 * sum(map(np.abs, parts)), 0.01)


def total_stress_ksi(line: Line, part: Part, flange: str, dc1: Array) -> Array:
    """A flange's unfactored stress at every station under the moment `dc1`, DC2 and the design vehicle.

    The vehicle acts in its worse sense. The wearing surface may never come to take a share.
    """
    sagging, hogging = line.sagging, line.hogging
    live = np.maximum(sagging.share * sagging.live[0], hogging.share * hogging.live[0])
    dc2 = line.loads.dc2_klf * line.long_term.spread("moment")
    t = {"M_DC1": dc1, "M_DC2": dc2, "M_DW": 0.0, "M_LL": live, "g": 1.0}
    t |= {"S_nc": section_modulus_in3(part.steel.elastic, flange), "S_lt": section_modulus_in3(part.long, flange)}
    return _total_ksi(t | {"S_st": section_modulus_in3(part.short, flange)})


@cache
def _rules(rule: Rule, stress: str, divisor: int, amplified: bool, first: tuple[str, ...]) -> tuple[Rule, Rule]:
    lateral = f"f_l = {'AF * ' * amplified}f_skew * max({stress}, 0) / f_tot"
    steps = (*rule.steps, *first, _TOTAL_STEP, *_AMPLIFIED_STEPS * amplified, lateral)
    demand, last = "f_sum", f"f_sum = {stress} + f_l / {divisor}"
    if rule.demand == "M_u":
        demand, last = "M_sum", "M_sum = M_u + f_l * S_st / 36"
    limit = replace(rule, id="skew-lateral", label="Skew", title="Lateral bending of a flange", article="6.10.1.6")
    return (
        replace(rule, article=f"{rule.article}, C6.10.1", demand=demand, steps=(*steps, last)),
        replace(limit, demand="f_l", capacity="F_a", steps=(*steps, "F_a = 0.6 * F_y")),
    )


def with_lateral_bending(
    check: Check,
    line: Line,
    divisor: int,
    amplified: bool = False,
    more: Terms | None = None,
    steps: tuple[str, ...] = (),
) -> Iterable[Check]:
    """A check of a flange that `bends`: a third of fl for strength, half for Service II.

    A check of moments needs the flange's stress f_bu, in `more` terms with their `steps`.
    """
    t, by_moment = check.terms | (more or {}), check.rule.demand == "M_u"
    stress = "f_bu" if by_moment else check.rule.demand
    rule, limit = _rules(check.rule, stress, divisor, amplified, steps)
    t |= {"f_skew": unfactored_ksi(line), "f_tot": _total_ksi(t), "AF": 1.0}
    if amplified:
        t["F_cr"] = buckling.elastic_buckling_ksi(t["L_b"], t["r_t"], t["C_b"])
        t["AF"] = buckling.lateral_amplification(t["f_bu"], t["F_cr"])
    fraction = t["AF"] * t["f_skew"] / t["f_tot"]
    t["f_l"] = fraction * np.maximum(t[stress], 0.0)
    t[rule.demand] = t[check.rule.demand] + t["f_l"] / divisor * (t["S_st"] / 12 if by_moment else 1.0)
    live = None if check.live is None else check.live * (1 + fraction / divisor)
    yield replace(check, rule=rule, terms=t, live=live)
    if amplified:  # otherwise it cannot come near the limit
        yield replace(check, rule=limit, terms=t | {"F_a": buckling.LATERAL_STRESS_LIMIT * t["F_y"]}, live=None)
