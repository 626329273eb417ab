"""Strength in negative flexure, and of noncomposite sections in either sense (Art. 6.10.8, Appendix A6)."""

from collections.abc import Iterable
from functools import cache, partial

import numpy as np

from spanbook.aashto import appendix_a6, buckling
from spanbook.base.arrays import Array, take_rows
from spanbook.design.checks import skew, stability
from spanbook.design.checks.composite_flexure import (
    COMBINATION_STEP,
    STAGE_STEPS,
    STRESS_STEP,
    flange_terms,
    permanent_stress_ksi,
    permanent_yield,
    yield_moment_kipft,
)
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.framing import framing_of
from spanbook.design.model.grid import Segments
from spanbook.design.model.line import Bars, Line, Part
from spanbook.design.model.records import Check, Rule
from spanbook.sections.composite import BarLayer, deck_top_in
from spanbook.sections.plastic import plastic_with_bars
from spanbook.sections.steel import Elastic

_CONTINUOUSLY_BRACED_IN = 1e-3


@cache
def _rule(sign: int, flange: str, a6: bool) -> Rule:
    sense, label = ("positive", "+M") if sign > 0 else ("negative", "−M")
    rule = partial(
        Rule, f"{sense}-{flange}-flange", label, f"{sense.capitalize()} flexure, {flange} flange", "strength"
    )
    if a6 and flange == "compression":
        resistance = (stability.LP_STEP, *stability.MOMENT_STEPS, "M_nc = min(M_FLB, M_LTB)")
        return rule("A6.1.1, A6.3", "M_u", "M_nc", (COMBINATION_STEP, *resistance))
    if a6:
        return rule("A6.1.4", "M_u", "M_nt", (COMBINATION_STEP, "M_nt = R_pt * M_yt"))
    if flange == "compression":
        resistance = (stability.LP_STEP, *stability.STRESS_STEPS, "F_nc = min(F_FLB, F_LTB)")
        return rule("6.10.8.2", "f_bu", "F_nc", (*STAGE_STEPS, STRESS_STEP, *resistance))
    return rule("6.10.8.3", "f_bu", "F_nt", (*STAGE_STEPS, STRESS_STEP, "F_nt = R_h * F_yt"))


def may_use_a6(bridge: Bridge) -> bool:
    """Art. 6.10.6.2.3 asks for little skew and for diaphragms in unbroken lines across the deck."""
    square_enough = bridge.rules.skew_deg <= appendix_a6.MAX_SKEW_DEG
    return bridge.assumptions.method.appendix_a6 and square_enough and framing_of(bridge).lines_are_contiguous


def _bars_yield_kipft(part: Part, top: BarLayer, cracked: Elastic, on_steel_kipft: Array) -> Array:
    """The moment at which the top bars yield, which may come before the top flange does (Art. D6.2.3)."""
    height_in = deck_top_in(part.steel, part.slab) - top.depth_in - cracked.neutral_axis_in
    return np.maximum(on_steel_kipft + top.fy_ksi * cracked.inertia_in4 / (12 * height_in), 1.0)


def _flexure(line: Line, part: Part, sign: int, bars_of: Bars, segments: Segments) -> Iterable[Check]:
    """Each unbraced length is checked where the moment on this part is greatest."""
    steel, provisions, along = part.steel, line.provisions, line.sagging if sign > 0 else line.hogging
    bent = (along.total.max(axis=(0, 1)) > 0)[segments.columns].any(axis=1) & segments.holding(part.covers)
    if not bent.any():
        return
    segments = take_rows(segments, bent)
    peak = segments.peaks(along.total, part.covers)
    moments, x_ft, cases = along.at(peak), line.grid.x_ft[peak], line.strength_cases
    section, cb = stability.along_segments(
        line,
        part,
        segments,
        lambda each: each.flexed(each.cracked(bars_of(line, each)), sign),
        moments.total,
        along.total,
    )
    lb = _CONTINUOUSLY_BRACED_IN if sign > 0 and line.assumptions.deck.braces_top_flange else segments.length_in

    bars = bars_of(line, part)
    final, loaded = part.cracked(bars), moments.total > 1e-6
    compression, tension = (flange_terms(part, flange, final, final) for flange in ("top", "bottom")[::sign])
    flanges, lambda_rw = {"compression": compression, "tension": tension}, provisions.noncompact_web_limit(section)
    a6 = appendix_a6.applies(section, lambda_rw) & may_use_a6(line.bridge)
    if a6.any():
        plastic = plastic_with_bars(steel, part.slab, bars)
        myc, myt = yield_moment_kipft(moments, compression), yield_moment_kipft(moments, tension)
        if bars:
            myt = np.minimum(myt, _bars_yield_kipft(part, bars[0], final, moments.on_steel))
        mp = plastic.moment_kipft, plastic.web_in_compression_in(steel, sign)
        torsion_in4 = stability.least_torsion_in4(line, part, segments, sign)
        t = moments.terms("M") | stability.by_moment(
            provisions, steel, section, lb, cb, mp, (myc, myt), compression["S_st"], torsion_in4
        )
        intact = loaded & a6
        for flange in flanges.values():
            yield (yielded := permanent_yield(line, x_ft, moments, flange))
            intact = intact & (yielded.ratios < 0)
        for role in flanges:
            yield Check(_rule(sign, role, True), line.position, x_ft, t, cases, intact, moments.traffic)
    if not a6.all():
        t = moments.terms("M") | {"F_nt": section.rh * section.tension.fy_ksi}
        t |= stability.by_stress(provisions, section, lb, cb, buckling.load_shedding_factor(section, lambda_rw))
        for (role, flange), side in zip(flanges.items(), ("top", "bottom")[::sign], strict=True):
            live = 12 * moments.traffic / flange["S_st"]
            stress = {"f_bu": permanent_stress_ksi(moments, flange) + live}
            check = Check(_rule(sign, role, False), line.position, x_ft, t | flange | stress, cases, loaded & ~a6, live)
            yield from (
                skew.with_lateral_bending(check, line, 3, role == "compression") if skew.bends(line, side) else [check]
            )


def unbraced_flexure(line: Line, bars: Bars) -> Iterable[Check]:
    for part in line.parts:
        for segments, candidates in line.unbraced_lengths():
            checks: list[Check] = []
            if not line.composite:
                checks += _flexure(line, part, 1, lambda *_: (), segments)
            if line.bridge.has_piers:
                checks += _flexure(line, part, -1, bars, segments)
            yield from (check.only_where(candidates) for check in checks)
