"""Constructibility: the bare steel under the wet deck and overhang brackets (Art. 6.10.3)."""

from collections.abc import Iterable
from functools import partial

import numpy as np

from spanbook.aashto import appendix_a6, buckling
from spanbook.aashto.buckling import Flexed
from spanbook.base.arrays import Array, take_rows
from spanbook.design.checks import skew, stability
from spanbook.design.checks.pour_loads import PourEffects, pour_cases, standing_alone, under_unit_loads, with_diaphragms
from spanbook.design.checks.service import WEB_BUCKLING_STEP, web_buckling_terms
from spanbook.design.model.dead_loads import deck_psf
from spanbook.design.model.effects import pick
from spanbook.design.model.grid import Segments
from spanbook.design.model.line import Line, Part
from spanbook.design.model.records import Check, Rule, Terms
from spanbook.sections.plastic import plastic_bare

_MOMENT_STEP = "M_u = gamma_DC1 * M_DC1 + gamma_C * M_C"
_VERTICAL_STEPS = (_MOMENT_STEP, "f_bu = 12 * M_u / S_xc")
_BRACKET_STEPS = (
    "brackets: w_l = (gamma_DC1 * w_deck + gamma_C * w_C) * tan_alpha",
    "brackets: P_l = gamma_C * P_C * tan_alpha",
    "brackets: M_l = w_l * (L_b / 12)**2 / 12 + P_l * (L_b / 12) / 8",
)
_SKEW_STEP = "skewed: f_lskew = f_skew * f_bu / max(f_tot, f_bu / gamma_DC1)"
_LATERAL_STEPS = (
    *_BRACKET_STEPS,
    _SKEW_STEP,
    f"lateral: {stability.FCR_STEP}",
    "lateral: AF = max(0.85 / max(1 - f_bu / F_cr, 0.01), 1)",
    "brackets_alone: f_l = AF * 12 * M_l / S_l",
    "skewed: f_l = AF * (12 * M_l / S_l + f_lskew)",
)
_TENSION_LATERAL_STEPS = (
    *_BRACKET_STEPS,
    _SKEW_STEP,
    "brackets_alone: f_l = 12 * M_l / S_l",
    "skewed: f_l = 12 * M_l / S_l + f_lskew",
)


def _rule(name: str, label: str, title: str, article: str, demand: str, capacity: str, *steps: str) -> Rule:
    return Rule(f"pour-{name}", f"Pour {label}", title, "construction", article, demand, capacity, steps)


_buckling_rule = partial(_rule, "buckling", "buckling", "Compression flange buckling")
_BUCKLING_DEMAND = (*_VERTICAL_STEPS, *_LATERAL_STEPS, "f_sum = f_bu + f_l / 3", stability.LP_STEP)
BUCKLING = _buckling_rule(
    "6.10.3.2.1, 6.10.8.2", "f_sum", "F_nc", *_BUCKLING_DEMAND, *stability.STRESS_STEPS, "F_nc = min(F_FLB, F_LTB)"
)
BUCKLING_A6 = _buckling_rule(
    "6.10.3.2.1, A6.3.3",
    "f_sum",
    "F_nc",
    *_BUCKLING_DEMAND,
    *stability.MOMENT_STEPS,
    "F_nc = min(F_FLB, 12 * M_LTB / S_xc)",
)
BUCKLED = _rule(
    "elastic-buckling",
    "buckling",
    "The compression flange buckles between its braces",
    "6.10.1.6",
    "f_bu",
    "F_cr",
    *_VERTICAL_STEPS,
    stability.FCR_STEP,
)
COMPRESSION_YIELD = _rule(
    "compression-yield",
    "yield",
    "Compression flange yielding",
    "6.10.3.2.1",
    "f_sum",
    "F_a",
    *_VERTICAL_STEPS,
    *_LATERAL_STEPS,
    "f_sum = f_bu + f_l",
    "F_a = R_h * F_yc",
)
TENSION_YIELD = _rule(
    "tension-yield",
    "yield",
    "Tension flange yielding",
    "6.10.3.2.2",
    "f_sum",
    "F_a",
    _MOMENT_STEP,
    "f_bu = 12 * M_u / S_xt",
    *_TENSION_LATERAL_STEPS,
    "f_sum = f_bu + f_l",
    "F_a = R_h * F_yt",
)
COMPRESSION_LATERAL = _rule(
    "compression-lateral",
    "lateral",
    "Lateral bending of the compression flange",
    "6.10.1.6",
    "f_l",
    "F_a",
    *_VERTICAL_STEPS,
    *_LATERAL_STEPS,
    "F_a = 0.6 * F_yc",
)
TENSION_LATERAL = _rule(
    "tension-lateral",
    "lateral",
    "Lateral bending of the tension flange",
    "6.10.1.6",
    "f_l",
    "F_a",
    *_TENSION_LATERAL_STEPS,
    "F_a = 0.6 * F_yt",
)
WEB_BUCKLING = _rule(
    "web-buckling",
    "web",
    "Web bend-buckling",
    "6.10.3.2.1, 6.10.1.9",
    "f_bu",
    "F_crw",
    *_VERTICAL_STEPS,
    WEB_BUCKLING_STEP,
)


def bracket_terms(line: Line, part: Part, factors: Terms, lb_in: Array) -> Terms:
    """Brackets are taken to bear at the foot of the web, so each flange takes the whole couple."""
    if line.position == "interior":
        return {"brackets": False, "M_l": 0.0}
    pour, overhang_ft = line.assumptions.pour, line.decks.overhang_ft
    tan_alpha = 12 * overhang_ft / (part.steel.web.width_in if pour.bracket_depth == "web" else part.steel.depth_in)
    w_deck = deck_psf(line.assumptions.deck, line.decks.slab_in) * overhang_ft / 2000
    w_c, p_c = (pour.overhang_plf + pour.deck_live_psf * overhang_ft / 2) / 1000, pour.finishing_machine_lb / 1000
    line_klf = (factors["gamma_DC1"] * w_deck + factors["gamma_C"] * w_c) * tan_alpha
    point_kip = factors["gamma_C"] * p_c * tan_alpha
    moment = buckling.bracket_lateral_moment_kipft(line_klf, point_kip, lb_in / 12)
    given = {"brackets": True, "tan_alpha": tan_alpha, "w_deck": w_deck, "w_C": w_c, "P_C": p_c}
    return given | {"w_l": line_klf, "P_l": point_kip, "M_l": moment}


def _skew_terms(line: Line, part: Part, flange: str, peak: Array, t: Terms) -> Terms:
    """The pour's share of the lateral stress is at most the whole."""
    if not t["skewed"]:
        return {"f_lskew": 0.0}
    total_ksi = skew.total_stress_ksi(line, part, flange, line.unfactored("moment")[0])
    own: Terms = {"f_skew": skew.unfactored_ksi(line), "f_tot": pick(total_ksi, peak)}
    return own | {"f_lskew": own["f_skew"] * t["f_bu"] / np.maximum(own["f_tot"], t["f_bu"] / t["gamma_DC1"])}


def _vertical_terms(
    line: Line, part: Part, sign: int, segments: Segments, factors: Terms
) -> tuple[Array, Flexed, Terms]:
    """The part's peak in each unbraced length, alone or with the diaphragms acting, whichever is worse."""
    spread, _ = under_unit_loads(line, "moment", sign)
    peak = segments.peaks(spread.round(9), part.covers)
    section, cb = stability.along_segments(
        line, part, segments, lambda each: each.flexed(each.steel.elastic, sign), pick(spread, peak), spread
    )
    moments = standing_alone(line, "moment", sign, peak)
    if shared := with_diaphragms(line, "moment", sign):
        shared_peak = segments.peaks((shared.dead + shared.work).round(9), part.covers)
        at_peak = PourEffects(pick(shared.dead, shared_peak), pick(shared.work, shared_peak))
        is_worse, moments = moments.where_worse(at_peak, factors)
        peak = np.where(is_worse, shared_peak, peak)
    terms = {"M_DC1": moments.dead, "M_C": moments.work, "M_u": moments.factored(factors), "C_b": cb}
    return peak, section, factors | terms


def _a6_terms(line: Line, part: Part, section: Flexed, segments: Segments, sign: int, t: Terms) -> Terms:
    steel, plastic = part.steel, plastic_bare(part.steel)
    dcp = plastic.web_in_compression_in(steel, sign)
    yield_moments = t["F_yc"] * t["S_xc"] / 12, t["F_yt"] * t["S_xt"] / 12
    mp, torsion_in4 = (plastic.moment_kipft, dcp), stability.least_torsion_in4(line, part, segments, sign)
    own = stability.by_moment(
        line.provisions, steel, section, t["L_b"], t["C_b"], mp, yield_moments, t["S_xc"], torsion_in4
    )
    return t | own | {"F_nc": np.minimum(t["F_FLB"], 12 * own["M_LTB"] / t["S_xc"])}


def _bent(line: Line, part: Part, sign: int, segments: Segments) -> Iterable[Check]:
    bare = part.steel.elastic
    segments = take_rows(segments, segments.holding(part.covers))
    if not len(segments.columns):
        return
    cases, factors = pour_cases(line)
    peak, section, t = _vertical_terms(line, part, sign, segments, factors)
    sxc, sxt = (bare.s_top_in3, bare.s_bottom_in3)[::sign]
    fbu, lb = t["M_u"] * (12 / sxc), segments.length_in
    t |= bracket_terms(line, part, factors, lb) | stability.by_stress(line.provisions, section, lb, t["C_b"], rb=1.0)
    t |= {"S_xc": sxc, "S_xt": sxt, "f_bu": fbu, "f_l": 0.0, "S_l": section.compression.lateral_modulus_in3}
    skewed, flanges = skew.unfactored_ksi(line) > 0, ("top", "bottom")[::sign]
    t |= {"skewed": skewed, "lateral": skewed or t["brackets"], "brackets_alone": t["brackets"] and not skewed}
    t |= _skew_terms(line, part, flanges[0], peak, t)
    check = partial(Check, girder=line.position, x_ft=line.grid.x_ft[peak], cases=cases)
    stable = np.array(True)  # a flange that has buckled has no amplified lateral stress to check
    if t["lateral"]:
        t["F_cr"] = buckling.elastic_buckling_ksi(lb, section.rt_in, t["C_b"])
        t["AF"] = buckling.lateral_amplification(fbu, t["F_cr"])
        t["f_l"] = t["AF"] * (t["M_l"] * (12 / t["S_l"]) + t["f_lskew"])
        buckled = check(BUCKLED, terms=t).where_failing()
        stable = buckled.ratios < 0
        yield buckled
    yield check(COMPRESSION_YIELD, terms=t | {"f_sum": fbu + t["f_l"], "F_a": section.rh * t["F_yc"]}, applies=stable)

    t["f_sum"] = fbu + t["f_l"] / 3
    lambda_rw = line.provisions.noncompact_web_limit(section)
    a6 = appendix_a6.applies(section, lambda_rw) & line.assumptions.method.appendix_a6
    if a6.any():
        yield check(BUCKLING_A6, terms=_a6_terms(line, part, section, segments, sign, t), applies=a6 & stable)
    if not a6.all():
        yield check(BUCKLING, terms=t, applies=~a6 & stable)
    slender = np.asarray(section.web_slenderness > lambda_rw)
    if slender.any():
        yield check(WEB_BUCKLING, terms=t | web_buckling_terms(part, bare, sign), applies=slender)

    lateral_modulus = section.tension.lateral_modulus_in3
    tension = t | {"S_l": lateral_modulus, "f_bu": t["M_u"] * (12 / sxt), "f_l": t["M_l"] * (12 / lateral_modulus)}
    if skewed:
        tension |= _skew_terms(line, part, flanges[1], peak, tension)
        tension["f_l"] = tension["f_l"] + tension["f_lskew"]
    combined = {"f_sum": tension["f_bu"] + tension["f_l"], "F_a": section.rh * t["F_yt"]}
    yield check(TENSION_YIELD, terms=tension | combined)
    if t["lateral"]:
        yield check(COMPRESSION_LATERAL, terms=t | {"F_a": buckling.LATERAL_STRESS_LIMIT * t["F_yc"]}, applies=stable)
        yield check(TENSION_LATERAL, terms=tension | {"F_a": buckling.LATERAL_STRESS_LIMIT * t["F_yt"]})


def deck_pour(line: Line) -> Iterable[Check]:
    if "construction" in line.assumptions.method.omit:
        return
    for part in line.parts:
        for sign in (1, -1) if line.bridge.poured_continuous else (1,):
            for segments, candidates in line.unbraced_lengths(in_the_pour=True):
                yield from (check.only_where(candidates) for check in _bent(line, part, sign, segments))
