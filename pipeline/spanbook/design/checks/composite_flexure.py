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

COMBINATION_STEP = "M_u = gamma_DC1 * M_DC1 + gamma_DC2 * M_DC2 + gamma_DW * M_DW + gamma_LL * g * M_LL"
STAGE_STEPS = ("M_D1 = gamma_DC1 * M_DC1", "M_D2 = gamma_DC2 * M_DC2 + gamma_DW * M_DW", "M_L = gamma_LL * g * M_LL")
STRESS_STEP = "f_bu = 12 * (M_D1 / S_nc + M_D2 / S_lt + M_L / S_st)"
COMPACT_STEP = "M_c = M_p * min(1, 1.07 - 0.7 * D_p / D_t)"

COMPACT = Rule(
    "positive-flexure",
    "+M",
    "Positive flexure, compact section",
    "strength",
    "6.10.7.1",
    "M_u",
    "M_n",
    (COMBINATION_STEP, COMPACT_STEP, "continuous: M_n = min(M_c, 1.3 * R_h * M_y)", "not continuous: M_n = M_c"),
)
NONCOMPACT = {
    flange: Rule(
        f"positive-{flange}-flange",
        "+M",
        f"Positive flexure, noncompact section, {flange} flange",
        "strength",
        "6.10.7.2",
        "f_bu",
        "F_a",
        (*STAGE_STEPS, STRESS_STEP, "F_a = R_h * F_y"),
    )
    for flange in ("bottom", "top")
}
DECK_STRESS = Rule(
    "deck-stress",
    "deck",
    "Positive flexure, noncompact section, deck stress",
    "strength",
    "6.10.7.2.1",
    "f_deck",
    "F_a",
    (*STAGE_STEPS[1:], "f_deck = 12 * (M_D2 + M_L) * y_deck / (n * I_st)", "F_a = 0.6 * f_c"),
)
DUCTILITY = Rule("ductility", "Ductility", "Ductility", "proportion", "6.10.7.3", "D_p", "D_a", ("D_a = 0.42 * D_t",))
PERMANENT_YIELD = Rule(
    "permanent-load-yield",
    "Dead-load yield",
    "A flange yields under permanent load alone",
    "strength",
    "D6.2.2",
    "f_bu",
    "F_y",
    (*STAGE_STEPS[:2], "f_bu = 12 * (M_D1 / S_nc + M_D2 / S_lt)"),
)


def flange_terms(part: Part, flange: str, long: Elastic, short: Elastic) -> Terms:
    s_nc, s_lt, s_st = (section_modulus_in3(section, flange) for section in (part.steel.elastic, long, short))
    return {"S_nc": s_nc, "S_lt": s_lt, "S_st": s_st, "F_y": getattr(part.steel, flange).fy_ksi}


def permanent_stress_ksi(moments: Effects, flange: Terms) -> Array:
    return 12 * (moments.on_steel / flange["S_nc"] + moments.later / flange["S_lt"])


def yield_moment_kipft(moments: Effects, flange: Terms) -> Array:
    moduli_in3 = flange["S_nc"], flange["S_lt"], flange["S_st"]
    return np.maximum(flexure.yield_moment_kipft(flange["F_y"], moments.on_steel, moments.later, *moduli_in3), 1.0)


def permanent_yield(line: Line, x_ft: Array, moments: Effects, flange: Terms) -> Check:
    """Such a section has no yield moment, so this stands in for the checks that need one."""
    terms = moments.terms("M") | flange | {"f_bu": permanent_stress_ksi(moments, flange)}
    return Check(
        PERMANENT_YIELD, line.position, x_ft, terms, (Case("Strength"),) * len(line.strength_cases)
    ).where_failing()


def _compact(line: Line, part: Part, x_ft: Array, moments: Effects, t: Terms, applies: Array) -> Iterable[Check]:
    mp = part.plastic.moment_kipft
    mc = flexure.compact_positive_resistance_kipft(mp, t["D_p"], t["D_t"])
    t = t | {"M_p": mp, "M_c": mc, "M_n": mc, "continuous": line.bridge.has_piers}
    if line.bridge.has_piers:
        flanges = [flange_terms(part, flange, part.long, part.short) for flange in ("bottom", "top")]
        t["M_y"] = np.minimum(*(yield_moment_kipft(moments, flange) for flange in flanges))
        t["M_n"] = np.minimum(mc, flexure.CONTINUOUS_YIELD_CAP * t["R_h"] * t["M_y"])
        for flange in flanges if (t["M_y"] <= np.maximum(moments.on_steel + moments.later, 1.0)).any() else ():
            yield (yielded := permanent_yield(line, x_ft, moments, flange))
            applies = applies & (yielded.ratios < 0)
    check = Check(
        COMPACT, line.position, x_ft, t, line.strength_cases, None if applies.all() else applies, moments.traffic
    )
    if not skew.bends(line, "bottom"):
        yield check
        return
    bottom = flange_terms(part, "bottom", part.long, part.short)
    bottom["f_bu"] = permanent_stress_ksi(moments, bottom) + 12 * moments.traffic / bottom["S_st"]
    yield from skew.with_lateral_bending(check, line, 3, more=bottom, steps=(*STAGE_STEPS, STRESS_STEP))


def _noncompact(line: Line, part: Part, x_ft: Array, moments: Effects, t: Terms, applies: Array) -> Iterable[Check]:
    for name, rule in NONCOMPACT.items():
        flange = flange_terms(part, name, part.long, part.short)
        live = 12 * moments.traffic / flange["S_st"]
        stress = {"f_bu": permanent_stress_ksi(moments, flange) + live, "F_a": t["R_h"] * flange["F_y"]}
        check = Check(rule, line.position, x_ft, t | flange | stress, line.strength_cases, applies, live)
        yield from skew.with_lateral_bending(check, line, 3) if skew.bends(line, name) else [check]
    y, inertia, n = t["D_t"] - part.short.neutral_axis_in, part.short.inertia_in4, line.modular_ratio
    own = {"y_deck": y, "I_st": inertia, "n": n, "f_deck": 12 * (moments.later + moments.traffic) * y / (n * inertia)}
    limit = {"f_c": part.slab.fc_ksi, "F_a": flexure.DECK_STRESS_LIMIT * part.slab.fc_ksi}
    yield Check(DECK_STRESS, line.position, x_ft, t | own | limit, line.strength_cases, applies)


def composite_flexure(line: Line) -> Iterable[Check]:
    for part in line.parts if line.composite else ():
        steel, x_ft, moments = part.steel, line.grid.x_ft[part.columns], line.sagging.at(part.columns)
        dt = deck_top_in(steel, part.slab)
        depths = {"D_p": dt - part.plastic.neutral_axis_in, "D_t": dt, "D_a": flexure.DUCTILITY_LIMIT * dt}
        yield Check(DUCTILITY, line.position, x_ft[len(x_ft) // 2], depths)
        t = moments.terms("M") | depths | {"R_h": flexure.hybrid_factor(steel, part.short)}
        dcp_in = part.plastic.web_above_axis_in
        compact = flexure.is_compact_in_positive_flexure(dcp_in, steel.web.thickness_in, steel.top.fy_ksi)
        yield from _compact(line, part, x_ft, moments, t, compact)
        if not compact.all():
            yield from _noncompact(line, part, x_ft, moments, t, ~compact)
