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
from spanbook.design.checks.stability import AMPLIFICATION_STEP, FCR_STEP
from spanbook.design.model.line import Line, Part
from spanbook.design.model.part import section_modulus_in3
from spanbook.design.model.records import Check, Rule, Terms

# The lateral stress fl adds to a flange's own stress as fl / 3 for strength, and as fl / 2 for Service II.
STRENGTH_DIVISOR = 3
SERVICE_DIVISOR = 2

_LEAST_TOTAL_KSI = 0.01  # keeps the fraction finite at a station with no moment
_TOTAL_STEP = "f_tot = max(12 * (abs(M_DC1 / S_nc) + abs((M_DC2 + M_DW) / S_lt) + abs(g * M_LL / S_st)), 0.01)"


def unfactored_ksi(line: Line) -> float:
    """The lateral stress assumed under all loads together; 0 unless the diaphragms are staggered for skew."""
    if not line.framing.is_staggered_for_skew:
        return 0.0
    framing = line.assumptions.framing
    by_position = {"interior": framing.skew_interior_ksi, "exterior": framing.skew_exterior_ksi}
    return max(by_position[position] for position in line.real_positions)


def bends(line: Line, flange: str) -> bool:
    """Whether the skew bends the "top" or "bottom" flange sideways in the finished bridge."""
    held_by_deck = flange == "top" and (line.composite or line.assumptions.deck.braces_top_flange)
    return not held_by_deck and unfactored_ksi(line) > 0


def _total_ksi(terms: Terms) -> Array:
    """The sum of the sizes of a flange's unfactored stresses, as `_TOTAL_STEP` prints it."""
    on_steel = np.abs(terms["M_DC1"] / terms["S_nc"])
    later = np.abs((terms["M_DC2"] + terms["M_DW"]) / terms["S_lt"])
    live = np.abs(terms["g"] * terms["M_LL"] / terms["S_st"])
    return np.maximum(12 * (on_steel + later + live), _LEAST_TOTAL_KSI)


def total_stress_ksi(line: Line, part: Part, flange: str, dc1_kipft: Array) -> Array:
    """A flange's unfactored stress at every station under the moment `dc1_kipft`, DC2 and the design vehicle.

    The vehicle acts in its worse sense. The wearing surface may never come to take a share.
    """
    sagging_kipft = line.sagging.share * line.sagging.live[0]
    hogging_kipft = line.hogging.share * line.hogging.live[0]
    terms = {
        "M_DC1": dc1_kipft,
        "M_DC2": line.loads.dc2_klf * line.long_term.spread("moment"),
        "M_DW": 0.0,
        "M_LL": np.maximum(sagging_kipft, hogging_kipft),
        "g": 1.0,  # those moments are already this girder's
        "S_nc": section_modulus_in3(part.steel.elastic, flange),
        "S_lt": section_modulus_in3(part.long, flange),
        "S_st": section_modulus_in3(part.short, flange),
    }
    return _total_ksi(terms)


def _compares_moments(rule: Rule) -> bool:
    return rule.demand == "M_u"


def _stress_symbol(rule: Rule) -> str:
    """The term that holds the flange's stress from vertical bending."""
    return "f_bu" if _compares_moments(rule) else rule.demand


@cache
def _rules(rule: Rule, divisor: int, amplified: bool, stress_steps: tuple[str, ...]) -> tuple[Rule, Rule]:
    """A rule with lateral bending added to its demand, and the rule that limits the lateral stress itself."""
    stress = _stress_symbol(rule)
    steps = [*rule.steps, *stress_steps, _TOTAL_STEP]
    if amplified:
        steps += [FCR_STEP, AMPLIFICATION_STEP, f"f_l = AF * f_skew * max({stress}, 0) / f_tot"]
    else:
        steps.append(f"f_l = f_skew * max({stress}, 0) / f_tot")

    if _compares_moments(rule):
        demand = "M_sum"
        sum_step = "M_sum = M_u + f_l * S_st / 36"
    else:
        demand = "f_sum"
        sum_step = f"f_sum = {stress} + f_l / {divisor}"
    combined = replace(rule, article=f"{rule.article}, C6.10.1", demand=demand, steps=(*steps, sum_step))
    limit = Rule(
        id="skew-lateral",
        label="Skew",
        title="Lateral bending of a flange",
        limit_state=rule.limit_state,
        article="6.10.1.6",
        demand="f_l",
        capacity="F_a",
        steps=(*steps, "F_a = 0.6 * F_y"),
    )
    return combined, limit


def with_lateral_bending(
    check: Check,
    line: Line,
    divisor: int,
    amplified: bool = False,
    stress_terms: Terms | None = None,
    stress_steps: tuple[str, ...] = (),
) -> Iterable[Check]:
    """A check of a flange that `bends`, with fl over `divisor` added to its demand.

    In a compression flange fl is `amplified` (Art. 6.10.1.6). A second check limits fl itself.
    A check of moments needs the flange's stress f_bu too, in `stress_terms`, with the `stress_steps` that print it.
    """
    combined_rule, limit_rule = _rules(check.rule, divisor, amplified, stress_steps)
    terms = check.terms | (stress_terms or {})
    terms |= {"f_skew": unfactored_ksi(line), "f_tot": _total_ksi(terms), "AF": 1.0}
    if amplified:
        terms["F_cr"] = buckling.elastic_buckling_ksi(terms["L_b"], terms["r_t"], terms["C_b"])
        terms["AF"] = buckling.lateral_amplification(terms["f_bu"], terms["F_cr"])
    lateral_fraction = terms["AF"] * terms["f_skew"] / terms["f_tot"]
    terms["f_l"] = lateral_fraction * np.maximum(terms[_stress_symbol(check.rule)], 0.0)

    added = terms["f_l"] / divisor
    if _compares_moments(check.rule):
        added = added * (terms["S_st"] / 12)
    terms[combined_rule.demand] = terms[check.rule.demand] + added
    live = None if check.live is None else check.live * (1 + lateral_fraction / divisor)
    yield replace(check, rule=combined_rule, terms=terms, live=live)

    limit = {"F_a": buckling.LATERAL_STRESS_LIMIT * terms["F_y"]}
    limit_check = replace(check, rule=limit_rule, terms=terms | limit, live=None)
    # Unamplified, the commentary's stresses stay far under the limit; only an owner's larger ones can pass it.
    yield limit_check if amplified else limit_check.where_failing()
