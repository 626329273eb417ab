"""Constructibility: the bare steel under the wet deck and overhang brackets (Art. 6.10.3).

The rules, with the steps that print them, are in pour_rules.py.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial

import numpy as np

from spanbook.aashto import appendix_a6, buckling
from spanbook.aashto.buckling import Flexed
from spanbook.base.arrays import Array, Real, take_rows
from spanbook.design.checks import pour_rules, skew, stability
from spanbook.design.checks.pour_loads import PourEffects, pour_cases, standing_alone, under_unit_loads, with_diaphragms
from spanbook.design.checks.service import web_buckling_terms
from spanbook.design.model.dead_loads import deck_psf
from spanbook.design.model.effects import pick
from spanbook.design.model.grid import Segments
from spanbook.design.model.line import Line, Part
from spanbook.design.model.part import compression_and_tension_flanges, section_modulus_in3
from spanbook.design.model.records import Check, Terms
from spanbook.sections.plastic import plastic_bare


@dataclass(frozen=True, eq=False)
class _Peaks:
    """One part bent in one sense, at its greatest moment in each unbraced length. Arrays have a column for each."""

    part: Part
    sign: int  # 1 for sagging, and -1 for hogging
    segments: Segments
    columns: Array  # the station of each peak
    moments: PourEffects
    section: Flexed
    cb: Real


def _peaks(line: Line, part: Part, sign: int, segments: Segments, factors: Terms) -> _Peaks:
    """The part's peak in each unbraced length, alone or with the diaphragms acting, whichever is worse.

    Cb is always that of the girder alone, under a uniform load on the worst spans.
    """

    def flexed(any_part: Part) -> Flexed:
        return any_part.flexed(any_part.steel.elastic, sign)

    # Moments are rounded so that float noise does not choose between two equal peaks.
    per_klf, _ = under_unit_loads(line, "moment", sign)
    columns = segments.peaks(per_klf.round(9), part.covers)
    section, cb = stability.along_segments(line, part, segments, flexed, pick(per_klf, columns), per_klf)
    moments = standing_alone(line, "moment", sign, columns)

    shared = with_diaphragms(line, "moment", sign)
    if shared is not None:
        shared_columns = segments.peaks((shared.dead + shared.work).round(9), part.covers)
        shared_moments = PourEffects(pick(shared.dead, shared_columns), pick(shared.work, shared_columns))
        is_worse = shared_moments.exceeds(moments, factors)
        moments = moments.replaced_where(is_worse, shared_moments)
        columns = np.where(is_worse, shared_columns, columns)
    return _Peaks(part, sign, segments, columns, moments, section, cb)


def bracket_terms(line: Line, part: Part, factors: Terms, lb_in: Array) -> Terms:
    """M_l, the lateral moment in kip-ft that overhang brackets put in each flange, with the terms that lead to it.

    Brackets are taken to bear at the foot of the web, so each flange takes the whole couple.
    """
    if line.position == "interior":
        return {"brackets": False, "M_l": 0.0}
    pour = line.assumptions.pour
    overhang_ft = line.decks.overhang_ft
    bracket_depth_in = part.steel.web.width_in if pour.bracket_depth == "web" else part.steel.depth_in
    tan_alpha = 12 * overhang_ft / bracket_depth_in

    # The tip of a bracket takes half of what is spread over the overhang, and all that stands at its edge.
    deck_klf = deck_psf(line.assumptions.deck, line.decks.slab_in) * overhang_ft / 2 / 1000
    work_klf = (pour.overhang_plf + pour.deck_live_psf * overhang_ft / 2) / 1000
    machine_kip = pour.finishing_machine_lb / 1000

    lateral_klf = (factors["gamma_DC1"] * deck_klf + factors["gamma_C"] * work_klf) * tan_alpha
    lateral_kip = factors["gamma_C"] * machine_kip * tan_alpha
    return {
        "brackets": True,
        "tan_alpha": tan_alpha,
        "w_deck": deck_klf,
        "w_C": work_klf,
        "P_C": machine_kip,
        "w_l": lateral_klf,
        "P_l": lateral_kip,
        "M_l": buckling.bracket_lateral_moment_kipft(lateral_klf, lateral_kip, lb_in / 12),
    }


def _skew_terms(line: Line, peaks: _Peaks, flange: str, terms: Terms) -> Terms:
    """f_lskew, the pour's share of a flange's lateral stress from the skew. It is at most the whole, factored."""
    if not terms["skewed"]:
        return {"f_lskew": 0.0}
    dc1_kipft, _, _ = line.unfactored("moment")
    whole_ksi = skew.unfactored_ksi(line)
    total_ksi = pick(skew.total_stress_ksi(line, peaks.part, flange, dc1_kipft), peaks.columns)
    share_ksi = whole_ksi * terms["f_bu"] / np.maximum(total_ksi, terms["f_bu"] / terms["gamma_DC1"])
    return {"f_skew": whole_ksi, "f_tot": total_ksi, "f_lskew": share_ksi}


def _compression_terms(line: Line, peaks: _Peaks, factors: Terms) -> Terms:
    """The compression flange's vertical and lateral stresses, and its resistance by Art. 6.10.8.2."""
    section = peaks.section
    lb_in = peaks.segments.length_in
    compression, tension = compression_and_tension_flanges(peaks.sign)
    sxc_in3 = section_modulus_in3(peaks.part.steel.elastic, compression)
    mu_kipft = peaks.moments.factored(factors)

    terms = factors | {"M_DC1": peaks.moments.dead, "M_C": peaks.moments.work, "M_u": mu_kipft, "C_b": peaks.cb}
    terms |= bracket_terms(line, peaks.part, factors, lb_in)
    terms |= stability.by_stress(line.provisions, section, lb_in, peaks.cb, rb=1.0)
    skewed = skew.unfactored_ksi(line) > 0
    terms |= {
        "S_xc": sxc_in3,
        "S_xt": section_modulus_in3(peaks.part.steel.elastic, tension),
        "f_bu": mu_kipft * (12 / sxc_in3),
        "f_l": 0.0,
        "S_l": section.compression.lateral_modulus_in3,
        "skewed": skewed,
        "lateral": skewed or terms["brackets"],
        "brackets_alone": terms["brackets"] and not skewed,
    }
    terms |= _skew_terms(line, peaks, compression, terms)
    if terms["lateral"]:
        terms["F_cr"] = buckling.elastic_buckling_ksi(lb_in, section.rt_in, peaks.cb)
        terms["AF"] = buckling.lateral_amplification(terms["f_bu"], terms["F_cr"])
        terms["f_l"] = terms["AF"] * (terms["M_l"] * (12 / terms["S_l"]) + terms["f_lskew"])
    return terms


def _tension_terms(line: Line, peaks: _Peaks, compression: Terms) -> Terms:
    """The compression flange's terms with the tension flange's stresses in their place. These are not amplified."""
    lateral_modulus_in3 = peaks.section.tension.lateral_modulus_in3
    terms = compression | {
        "S_l": lateral_modulus_in3,
        "f_bu": compression["M_u"] * (12 / compression["S_xt"]),
        "f_l": compression["M_l"] * (12 / lateral_modulus_in3),
    }
    if terms["skewed"]:
        _, tension = compression_and_tension_flanges(peaks.sign)
        terms |= _skew_terms(line, peaks, tension, terms)
        terms["f_l"] = terms["f_l"] + terms["f_lskew"]
    return terms


def _a6_terms(line: Line, peaks: _Peaks, terms: Terms) -> Terms:
    """The terms with lateral-torsional buckling by Art. A6.3.3, as a stress, in place of Art. 6.10.8.2.3."""
    steel = peaks.part.steel
    plastic = plastic_bare(steel)
    a6 = stability.by_moment(
        line.provisions,
        steel,
        peaks.section,
        terms["L_b"],
        terms["C_b"],
        plastic=(plastic.moment_kipft, plastic.web_in_compression_in(steel, peaks.sign)),
        yield_moments=(terms["F_yc"] * terms["S_xc"] / 12, terms["F_yt"] * terms["S_xt"] / 12),
        elastic_sxc_in3=terms["S_xc"],
        torsion_in4=stability.least_torsion_in4(line, peaks.part, peaks.segments, peaks.sign),
    )
    return terms | a6 | {"F_nc": np.minimum(terms["F_FLB"], 12 * a6["M_LTB"] / terms["S_xc"])}


def _flexure(line: Line, part: Part, sign: int, segments: Segments) -> Iterable[Check]:
    """The checks of one part bent in one sense, in each unbraced length that holds some of it."""
    segments = take_rows(segments, segments.holding(part.covers))
    if len(segments.columns) == 0:
        return
    cases, factors = pour_cases(line)
    peaks = _peaks(line, part, sign, segments, factors)
    section = peaks.section
    check = partial(Check, girder=line.position, x_ft=line.grid.x_ft[peaks.columns], cases=cases)

    # The compression flange. One that has buckled has no amplified lateral stress to check.
    terms = _compression_terms(line, peaks, factors)
    is_stable = np.array(True)
    if terms["lateral"]:
        buckled = check(pour_rules.BUCKLED, terms=terms).where_failing()
        is_stable = buckled.ratios < 0  # `where_failing` leaves a ratio of -1 wherever a check passes
        yield buckled
    yielding = {"f_sum": terms["f_bu"] + terms["f_l"], "F_a": section.rh * terms["F_yc"]}
    yield check(pour_rules.COMPRESSION_YIELD, terms=terms | yielding, applies=is_stable)

    buckling_terms = terms | {"f_sum": terms["f_bu"] + terms["f_l"] / 3}
    lambda_rw = line.provisions.noncompact_web_limit(section)
    by_a6 = appendix_a6.applies(section, lambda_rw) & line.assumptions.method.appendix_a6
    if by_a6.any():
        yield check(pour_rules.BUCKLING_A6, terms=_a6_terms(line, peaks, buckling_terms), applies=by_a6 & is_stable)
    if not by_a6.all():
        yield check(pour_rules.BUCKLING, terms=buckling_terms, applies=~by_a6 & is_stable)

    # The web.
    is_slender = np.asarray(section.web_slenderness > lambda_rw)
    if is_slender.any():
        web = web_buckling_terms(part, part.steel.elastic, sign)
        yield check(pour_rules.WEB_BUCKLING, terms=terms | web, applies=is_slender)

    # The tension flange.
    tension = _tension_terms(line, peaks, terms)
    yielding = {"f_sum": tension["f_bu"] + tension["f_l"], "F_a": section.rh * terms["F_yt"]}
    yield check(pour_rules.TENSION_YIELD, terms=tension | yielding)

    # The lateral stress by itself, in each flange.
    if terms["lateral"]:
        compression_limit = {"F_a": buckling.LATERAL_STRESS_LIMIT * terms["F_yc"]}
        tension_limit = {"F_a": buckling.LATERAL_STRESS_LIMIT * terms["F_yt"]}
        yield check(pour_rules.COMPRESSION_LATERAL, terms=terms | compression_limit, applies=is_stable)
        yield check(pour_rules.TENSION_LATERAL, terms=tension | tension_limit)


def deck_pour(line: Line) -> Iterable[Check]:
    """The checks of flexure during the pour: in sagging, and in hogging too where the steel is continuous."""
    if "construction" in line.assumptions.method.omit:
        return
    signs = (1, -1) if line.bridge.poured_continuous else (1,)
    for part in line.parts:
        for sign in signs:
            for segments, candidates in line.unbraced_lengths(in_the_pour=True):
                for check in _flexure(line, part, sign, segments):
                    yield check.only_where(candidates)
