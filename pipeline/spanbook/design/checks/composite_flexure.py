"""Strength of composite sections in positive flexure (Art. 6.10.7)."""

from collections.abc import Iterable

import numpy as np

from spanbook.aashto import flexure
from spanbook.base.arrays import Array
from spanbook.design.checks import skew
from spanbook.design.model.effects import Effects
from spanbook.design.model.line import Line, Part
from spanbook.design.model.part import section_modulus_in3
from spanbook.design.model.records import Case, Check, Rule, Terms
from spanbook.sections.composite import deck_top_in
from spanbook.sections.steel import Elastic

LEAST_YIELD_MOMENT_KIPFT = 1.0  # keeps ratios finite where permanent load alone has yielded a flange

COMBINATION_STEP = "M_u = gamma_DC1 * M_DC1 + gamma_DC2 * M_DC2 + gamma_DW * M_DW + gamma_LL * g * M_LL"
_ON_STEEL_STEP = "M_D1 = gamma_DC1 * M_DC1"
_LATER_STEP = "M_D2 = gamma_DC2 * M_DC2 + gamma_DW * M_DW"
_TRAFFIC_STEP = "M_L = gamma_LL * g * M_LL"
STAGE_STEPS = (_ON_STEEL_STEP, _LATER_STEP, _TRAFFIC_STEP)
STRESS_STEP = "f_bu = 12 * (M_D1 / S_nc + M_D2 / S_lt + M_L / S_st)"
COMPACT_STEP = "M_c = M_p * min(1, 1.07 - 0.7 * D_p / D_t)"

COMPACT = Rule(
    id="positive-flexure",
    label="+M",
    title="Positive flexure, compact section",
    limit_state="strength",
    article="6.10.7.1",
    demand="M_u",
    capacity="M_n",
    steps=(
        COMBINATION_STEP,
        COMPACT_STEP,
        "continuous: M_n = min(M_c, 1.3 * R_h * M_y)",
        "not continuous: M_n = M_c",
    ),
    recheck_with_joint_open=True,
)
NONCOMPACT = {
    flange: Rule(
        id=f"positive-{flange}-flange",
        label="+M",
        title=f"Positive flexure, noncompact section, {flange} flange",
        limit_state="strength",
        article="6.10.7.2",
        demand="f_bu",
        capacity="F_a",
        steps=(*STAGE_STEPS, STRESS_STEP, "F_a = R_h * F_y"),
        recheck_with_joint_open=flange == "bottom",
    )
    for flange in ("bottom", "top")
}
DECK_STRESS = Rule(
    id="deck-stress",
    label="deck",
    title="Positive flexure, noncompact section, deck stress",
    limit_state="strength",
    article="6.10.7.2.1",
    demand="f_deck",
    capacity="F_a",
    steps=(_LATER_STEP, _TRAFFIC_STEP, "f_deck = 12 * (M_D2 + M_L) * y_deck / (n * I_st)", "F_a = 0.6 * f_c"),
)
DUCTILITY = Rule(
    id="ductility",
    label="Ductility",
    title="Ductility",
    limit_state="proportion",
    article="6.10.7.3",
    demand="D_p",
    capacity="D_a",
    steps=("D_a = 0.42 * D_t",),
)
PERMANENT_YIELD = Rule(
    id="permanent-load-yield",
    label="Dead-load yield",
    title="A flange yields under permanent load alone",
    limit_state="strength",
    article="D6.2.2",
    demand="f_bu",
    capacity="F_y",
    steps=(_ON_STEEL_STEP, _LATER_STEP, "f_bu = 12 * (M_D1 / S_nc + M_D2 / S_lt)"),
)


def flange_terms(part: Part, flange: str, long_term: Elastic, short_term: Elastic) -> Terms:
    """The yield strength of the "top" or "bottom" flange, and the section modulus to it at each stage."""
    plate = part.steel.bottom if flange == "bottom" else part.steel.top
    return {
        "S_nc": section_modulus_in3(part.steel.elastic, flange),
        "S_lt": section_modulus_in3(long_term, flange),
        "S_st": section_modulus_in3(short_term, flange),
        "F_y": plate.fy_ksi,
    }


def permanent_stress_ksi(moments: Effects, flange: Terms) -> Array:
    """The factored stress from permanent load in a flange, given by its `flange_terms`."""
    return 12 * (moments.on_steel / flange["S_nc"] + moments.later / flange["S_lt"])


def live_stress_ksi(moments: Effects, flange: Terms) -> Array:
    """The factored stress from live load in a flange, given by its `flange_terms`."""
    return 12 * moments.traffic / flange["S_st"]


def yield_moment_kipft(moments: Effects, flange: Terms) -> Array:
    """My, the moment at which a flange first yields, counting the stages of permanent load (Art. D6.2.2)."""
    my_kipft = flexure.yield_moment_kipft(
        flange["F_y"], moments.on_steel, moments.later, flange["S_nc"], flange["S_lt"], flange["S_st"]
    )
    return np.maximum(my_kipft, LEAST_YIELD_MOMENT_KIPFT)


def permanent_yield(line: Line, x_ft: Array, moments: Effects, flange: Terms) -> Check:
    """A check that applies only where permanent load alone yields a flange.

    Such a section has no yield moment, so this stands in for the checks that need one.
    """
    terms = moments.terms("M") | flange | {"f_bu": permanent_stress_ksi(moments, flange)}
    cases = tuple(Case("Strength") for _ in line.strength_cases)
    return Check(PERMANENT_YIELD, line.position, x_ft, terms, cases).where_failing()


def _compact(line: Line, part: Part, x_ft: Array, moments: Effects, terms: Terms, applies: Array) -> Iterable[Check]:
    """The moment on a compact section, against its plastic moment (Art. 6.10.7.1)."""
    mp_kipft = part.plastic.moment_kipft
    mc_kipft = flexure.compact_positive_resistance_kipft(mp_kipft, terms["D_p"], terms["D_t"])
    terms = terms | {"M_p": mp_kipft, "M_c": mc_kipft, "M_n": mc_kipft, "continuous": line.bridge.has_piers}

    if line.bridge.has_piers:  # a continuous span is also limited by its yield moment
        bottom = flange_terms(part, "bottom", part.long, part.short)
        top = flange_terms(part, "top", part.long, part.short)
        terms["M_y"] = np.minimum(yield_moment_kipft(moments, bottom), yield_moment_kipft(moments, top))
        terms["M_n"] = np.minimum(mc_kipft, flexure.CONTINUOUS_YIELD_CAP * terms["R_h"] * terms["M_y"])
        permanent_kipft = np.maximum(moments.on_steel + moments.later, LEAST_YIELD_MOMENT_KIPFT)
        if (terms["M_y"] <= permanent_kipft).any():
            for flange in (bottom, top):
                yielded = permanent_yield(line, x_ft, moments, flange)
                yield yielded
                has_not_yielded = yielded.ratios < 0  # the ratio is -1 where that check does not apply
                applies = applies & has_not_yielded

    where = None if applies.all() else applies  # None stands for everywhere
    check = Check(COMPACT, line.position, x_ft, terms, line.strength_cases, applies=where, live=moments.traffic)
    if skew.bends(line, "bottom"):
        stress = flange_terms(part, "bottom", part.long, part.short)
        stress["f_bu"] = permanent_stress_ksi(moments, stress) + live_stress_ksi(moments, stress)
        yield from skew.with_lateral_bending(
            check, line, skew.STRENGTH_DIVISOR, stress_terms=stress, stress_steps=(*STAGE_STEPS, STRESS_STEP)
        )
    else:
        yield check


def _noncompact(line: Line, part: Part, x_ft: Array, moments: Effects, terms: Terms, applies: Array) -> Iterable[Check]:
    """The stress in each flange of a noncompact section, and in its deck (Art. 6.10.7.2)."""
    for side, rule in NONCOMPACT.items():
        flange = flange_terms(part, side, part.long, part.short)
        live_ksi = live_stress_ksi(moments, flange)
        stress = {"f_bu": permanent_stress_ksi(moments, flange) + live_ksi, "F_a": terms["R_h"] * flange["F_y"]}
        check = Check(rule, line.position, x_ft, terms | flange | stress, line.strength_cases, applies, live_ksi)
        if skew.bends(line, side):
            yield from skew.with_lateral_bending(check, line, skew.STRENGTH_DIVISOR)
        else:
            yield check

    above_axis_in = terms["D_t"] - part.short.neutral_axis_in
    inertia_in4 = part.short.inertia_in4
    deck = {
        "y_deck": above_axis_in,
        "I_st": inertia_in4,
        "n": line.modular_ratio,
        "f_deck": 12 * (moments.later + moments.traffic) * above_axis_in / (line.modular_ratio * inertia_in4),
        "f_c": part.slab.fc_ksi,
        "F_a": flexure.DECK_STRESS_LIMIT * part.slab.fc_ksi,
    }
    yield Check(DECK_STRESS, line.position, x_ft, terms | deck, line.strength_cases, applies)


def composite_flexure(line: Line) -> Iterable[Check]:
    """Ductility and strength in sagging, for each part of a composite line."""
    if not line.composite:
        return
    for part in line.parts:
        steel = part.steel
        x_ft = line.grid.x_ft[part.columns]
        dt_in = deck_top_in(steel, part.slab)
        depths = {"D_p": dt_in - part.plastic.neutral_axis_in, "D_t": dt_in, "D_a": flexure.DUCTILITY_LIMIT * dt_in}
        middle_ft = x_ft[len(x_ft) // 2]
        yield Check(DUCTILITY, line.position, middle_ft, depths)

        moments = line.sagging.at(part.columns)
        terms = moments.terms("M") | depths | {"R_h": flexure.hybrid_factor(steel, part.short)}
        dcp_in = part.plastic.web_above_axis_in
        is_compact = flexure.is_compact_in_positive_flexure(dcp_in, steel.web.thickness_in, steel.top.fy_ksi)
        yield from _compact(line, part, x_ft, moments, terms, is_compact)
        if not is_compact.all():
            yield from _noncompact(line, part, x_ft, moments, terms, ~is_compact)
