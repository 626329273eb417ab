"""The printed calculation of a rating factor.

It is the record of the check that governs, with its steps rewritten: the step that sums the demand becomes one for the
dead load and one for the live load, and a last step gives RF.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from spanbook.base.arrays import item_at
from spanbook.design.model.records import Case, Check, Record, Rule, Terms
from spanbook.design.rating.factors import Rated
from spanbook.design.rating.loadings import Loading


class _Parts(NamedTuple):
    """The symbols for the dead and the live part of a demand, and the formula for each."""

    dead: str
    live: str
    dead_formula: str
    live_formula: str

    @property
    def dead_step(self) -> str:
        return f"{self.dead} = {self.dead_formula}"

    @property
    def live_step(self) -> str:
        return f"{self.live} = {self.live_formula}"


_PARTS_OF_DEMAND = {
    "M_u": _Parts("M_D", "M_L", "gamma_DC1 * M_DC1 + gamma_DC2 * M_DC2 + gamma_DW * M_DW", "gamma_LL * g * M_LL"),
    "V_u": _Parts("V_D", "V_L", "gamma_DC1 * V_DC1 + gamma_DC2 * V_DC2 + gamma_DW * V_DW", "gamma_LL * g * V_LL"),
    "f_bu": _Parts("f_D", "f_L", "12 * (M_D1 / S_nc + M_D2 / S_lt)", "12 * M_L / S_st"),
    "f_f": _Parts("f_D", "f_L", "12 * (M_DC1 / S_nc + (M_DC2 + M_DW) / S_lt)", "12 * gamma_LL * g * M_LL / S_st"),
}
_DEMANDS_WITH_LATERAL_BENDING = ("M_sum", "f_sum")  # on a high skew


def _replacing(symbol: str, steps: Sequence[str], new_steps: Sequence[str]) -> list[str]:
    """The steps, with each that works out `symbol` replaced by `new_steps`."""
    replaced: list[str] = []
    for step in steps:
        if step.startswith(f"{symbol} = "):
            replaced += new_steps
        else:
            replaced.append(step)
    return replaced


def _vertical_demand(rule: Rule) -> str:
    """The symbol of a rule's demand before any lateral bending is added."""
    if rule.demand == "M_sum":
        return "M_u"
    if rule.demand == "f_sum":
        return "f_f" if rule.limit_state == "service" else "f_bu"
    return rule.demand


def _as_rating(rule: Rule, check_terms: Terms, live: float, live_scale: float) -> tuple[Rule, Terms]:
    """A rule rewritten so that its steps end in RF, and its terms with those that the new steps need.

    `live` is the live load's part of the demand as it was checked; `live_scale` takes that to the loading's own factor.
    """
    terms = dict(check_terms)
    is_service = rule.limit_state == "service"
    demand = _vertical_demand(rule)
    parts = _PARTS_OF_DEMAND[demand]
    steps = _replacing(demand, rule.steps, [parts.dead_step, parts.live_step])
    # RF is printed as (capacity - dead_in_rf) / live_in_rf.
    dead_in_rf = parts.dead
    live_in_rf = parts.live

    if rule.demand in _DEMANDS_WITH_LATERAL_BENDING:
        # Lateral bending grows with each load's own stress, so it becomes a factor on both parts.
        divisor = 2 if is_service else 3  # Service II adds half of the lateral stress, and strength a third
        terms["k_skew"] = 1 + terms["AF"] * terms["f_skew"] / (divisor * terms["f_tot"])
        lateral_stress = "AF * f_skew" if "F_cr" in terms else "f_skew"  # only a flange that can buckle amplifies it
        steps = _replacing("f_l", steps, [f"k_skew = 1 + {lateral_stress} / ({divisor} * f_tot)"])
        steps = _replacing(rule.demand, steps, [])
        live /= terms["k_skew"]
        dead_in_rf = f"k_skew * {parts.dead}"
        live_in_rf = f"(k_skew * {parts.live})"
    if rule.demand == "M_sum":
        # The dead load's lateral bending follows its stress, not its moment, since the two loads meet unlike sections.
        steps = _replacing("f_bu", steps, [_PARTS_OF_DEMAND["f_bu"].dead_step])
        steps = list(dict.fromkeys(steps))  # without repeats
        terms["f_D"] = terms["f_bu"] - 12 * live / terms["S_st"]
        # This follows a minus sign with no brackets, so both of its terms come off the capacity.
        dead_in_rf = "M_D - (k_skew - 1) * f_D * S_st / 12"

    if "M_L" in terms:
        terms["M_L"] *= live_scale
    terms[parts.dead] = terms[demand] - live
    terms[parts.live] = live_scale * live
    capacity = rule.capacity if is_service else f"phi_cs * {rule.capacity}"
    steps.append(f"RF = ({capacity} - {dead_in_rf}) / {live_in_rf}")
    return replace(rule, demand=parts.live, steps=tuple(steps)), terms


def working(rated: Rated, loading: Loading, layer: int, row: int) -> Record:
    """The record of one check's least rating factor, for candidate `row` under the loading whose index is `layer`."""
    check = rated.check
    factors = rated.factors[layer, row]
    station = int(np.argmax(factors <= factors.min() + 1e-9))  # the first of two mirrored stations
    index = layer, row, station
    terms = {name: item_at(term, *index) for name, term in check.terms.items()}
    rule = check.rule
    case = Case("Strength")
    if check.live is not None:  # otherwise a flange yields under dead load alone, and the check is printed as it is
        rule, terms = _as_rating(rule, terms, item_at(check.live, *index), item_at(rated.live_scale, *index))
        is_service = rule.limit_state == "service"
        case = Case("Service II") if is_service else loading.case
        terms["gamma_LL"] = loading.service_factor if is_service else loading.strength_factor
        terms["phi_cs"] = rated.resistance_factor
        terms["RF"] = float(factors.min())
    return Check(rule, check.girder, item_at(check.x_ft, *index), terms, (case,)).records(0)[0]
