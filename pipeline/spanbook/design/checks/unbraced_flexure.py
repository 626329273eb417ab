"""Strength in negative flexure, and of noncomposite sections in either sense (Art. 6.10.8, Appendix A6)."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, partial

import numpy as np

from spanbook.aashto import appendix_a6, buckling
from spanbook.aashto.buckling import Flexed
from spanbook.base.arrays import Array, Real, take_rows
from spanbook.design.checks import skew, stability
from spanbook.design.checks.composite_flexure import (
    COMBINATION_STEP,
    LEAST_YIELD_MOMENT_KIPFT,
    STAGE_STEPS,
    STRESS_STEP,
    flange_terms,
    live_stress_ksi,
    permanent_stress_ksi,
    permanent_yield,
    yield_moment_kipft,
)
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.effects import Effects
from spanbook.design.model.framing import framing_of
from spanbook.design.model.grid import Segments
from spanbook.design.model.line import Bars, Line, Part
from spanbook.design.model.part import compression_and_tension_flanges
from spanbook.design.model.records import Check, Rule
from spanbook.sections.composite import BarLayer, deck_top_in
from spanbook.sections.plastic import plastic_with_bars
from spanbook.sections.steel import Elastic

_CONTINUOUSLY_BRACED_IN = 1e-3  # the unbraced length of a flange that the deck holds
_ROLES = ("compression", "tension")


@cache
def _rule(sign: int, role: str, by_a6: bool) -> Rule:
    """The rule for the "compression" or the "tension" flange: of moments by Appendix A6, or else of stresses."""
    sense = "positive" if sign > 0 else "negative"
    rule = partial(
        Rule,
        id=f"{sense}-{role}-flange",
        label="+M" if sign > 0 else "−M",
        title=f"{sense.capitalize()} flexure, {role} flange",
        limit_state="strength",
    )
    steps: tuple[str, ...]
    if by_a6 and role == "compression":
        steps = (COMBINATION_STEP, stability.LP_STEP, *stability.MOMENT_STEPS, "M_nc = min(M_FLB, M_LTB)")
        return rule(article="A6.1.1, A6.3", demand="M_u", capacity="M_nc", steps=steps)
    if by_a6:
        steps = (COMBINATION_STEP, "M_nt = R_pt * M_yt")
        return rule(article="A6.1.4", demand="M_u", capacity="M_nt", steps=steps)
    if role == "compression":
        steps = (*STAGE_STEPS, STRESS_STEP, stability.LP_STEP, *stability.STRESS_STEPS, "F_nc = min(F_FLB, F_LTB)")
        return rule(article="6.10.8.2", demand="f_bu", capacity="F_nc", steps=steps)
    steps = (*STAGE_STEPS, STRESS_STEP, "F_nt = R_h * F_yt")
    return rule(article="6.10.8.3", demand="f_bu", capacity="F_nt", steps=steps)


def may_use_a6(bridge: Bridge) -> bool:
    """Whether the bridge allows Appendix A6: little skew, and diaphragms in unbroken lines (Art. 6.10.6.2.3)."""
    square_enough = bridge.rules.skew_deg <= appendix_a6.MAX_SKEW_DEG
    return bridge.assumptions.method.appendix_a6 and square_enough and framing_of(bridge).lines_are_contiguous


@dataclass(frozen=True, eq=False)
class _Peaks:
    """One part bent in one sense, at its greatest moment in each unbraced length. Arrays have a column for each."""

    part: Part
    sign: int  # 1 for sagging, and -1 for hogging
    segments: Segments
    x_ft: Array
    moments: Effects
    bars: tuple[BarLayer, ...]
    cracked: Elastic  # the steel with those bars
    section: Flexed
    lb_in: Real
    cb: Real


def _bars_yield_kipft(peaks: _Peaks) -> Array:
    """The moment at which the top bars yield, which may come before the top flange does (Art. D6.2.3)."""
    top_bars = peaks.bars[0]
    cracked = peaks.cracked
    above_axis_in = deck_top_in(peaks.part.steel, peaks.part.slab) - top_bars.depth_in - cracked.neutral_axis_in
    on_bars_kipft = top_bars.fy_ksi * cracked.inertia_in4 / (12 * above_axis_in)
    return np.maximum(peaks.moments.on_steel + on_bars_kipft, LEAST_YIELD_MOMENT_KIPFT)


def _moment_checks(line: Line, peaks: _Peaks, applies: Array) -> Iterable[Check]:
    """The checks of both flanges by Appendix A6."""
    part = peaks.part
    moments = peaks.moments
    compression_side, tension_side = compression_and_tension_flanges(peaks.sign)
    compression = flange_terms(part, compression_side, peaks.cracked, peaks.cracked)
    tension = flange_terms(part, tension_side, peaks.cracked, peaks.cracked)

    myc_kipft = yield_moment_kipft(moments, compression)
    myt_kipft = yield_moment_kipft(moments, tension)
    if peaks.bars:
        myt_kipft = np.minimum(myt_kipft, _bars_yield_kipft(peaks))
    plastic = plastic_with_bars(part.steel, part.slab, peaks.bars)
    terms = moments.terms("M") | stability.by_moment(
        line.provisions,
        part.steel,
        peaks.section,
        peaks.lb_in,
        peaks.cb,
        plastic=(plastic.moment_kipft, plastic.web_in_compression_in(part.steel, peaks.sign)),
        yield_moments=(myc_kipft, myt_kipft),
        elastic_sxc_in3=compression["S_st"],
        torsion_in4=stability.least_torsion_in4(line, part, peaks.segments, peaks.sign),
    )

    for flange in (compression, tension):
        yielded = permanent_yield(line, peaks.x_ft, moments, flange)
        yield yielded
        has_not_yielded = yielded.ratios < 0  # the ratio is -1 where that check does not apply
        applies = applies & has_not_yielded
    for role in _ROLES:
        rule = _rule(peaks.sign, role, by_a6=True)
        yield Check(rule, line.position, peaks.x_ft, terms, line.strength_cases, applies, live=moments.traffic)


def _stress_checks(line: Line, peaks: _Peaks, lambda_rw: Real, applies: Array) -> Iterable[Check]:
    """The checks of both flanges by Art. 6.10.8."""
    section = peaks.section
    moments = peaks.moments
    rb = buckling.load_shedding_factor(section, lambda_rw)
    terms = moments.terms("M") | {"F_nt": section.rh * section.tension.fy_ksi}
    terms |= stability.by_stress(line.provisions, section, peaks.lb_in, peaks.cb, rb)

    for role, side in zip(_ROLES, compression_and_tension_flanges(peaks.sign), strict=True):
        flange = flange_terms(peaks.part, side, peaks.cracked, peaks.cracked)
        live_ksi = live_stress_ksi(moments, flange)
        stress = {"f_bu": permanent_stress_ksi(moments, flange) + live_ksi}
        rule = _rule(peaks.sign, role, by_a6=False)
        check = Check(rule, line.position, peaks.x_ft, terms | flange | stress, line.strength_cases, applies, live_ksi)
        if skew.bends(line, side):
            yield from skew.with_lateral_bending(check, line, skew.STRENGTH_DIVISOR, amplified=role == "compression")
        else:
            yield check


def _peaks(line: Line, part: Part, sign: int, bars_of: Bars, segments: Segments) -> _Peaks | None:
    """A part's peaks in the unbraced lengths that hold it and bend in this sense; None where there are none."""
    along_line = line.sagging if sign > 0 else line.hogging
    station_is_bent = along_line.total.max(axis=(0, 1)) > 0
    wanted = station_is_bent[segments.columns].any(axis=1) & segments.holding(part.covers)
    if not wanted.any():
        return None
    segments = take_rows(segments, wanted)
    columns = segments.peaks(along_line.total, part.covers)
    moments = along_line.at(columns)

    def flexed(any_part: Part) -> Flexed:
        return any_part.flexed(any_part.cracked(bars_of(line, any_part)), sign)

    section, cb = stability.along_segments(line, part, segments, flexed, moments.total, along_line.total)
    held_by_deck = sign > 0 and line.assumptions.deck.braces_top_flange
    lb_in = _CONTINUOUSLY_BRACED_IN if held_by_deck else segments.length_in
    bars = bars_of(line, part)
    return _Peaks(part, sign, segments, line.grid.x_ft[columns], moments, bars, part.cracked(bars), section, lb_in, cb)


def _flexure(line: Line, part: Part, sign: int, bars_of: Bars, segments: Segments) -> Iterable[Check]:
    """The checks of one part in one sense: by Appendix A6 for the candidates that qualify, and else by stress."""
    peaks = _peaks(line, part, sign, bars_of, segments)
    if peaks is None:
        return
    is_loaded = peaks.moments.total > 1e-6
    lambda_rw = line.provisions.noncompact_web_limit(peaks.section)
    by_a6 = appendix_a6.applies(peaks.section, lambda_rw) & may_use_a6(line.bridge)
    if by_a6.any():
        yield from _moment_checks(line, peaks, is_loaded & by_a6)
    if not by_a6.all():
        yield from _stress_checks(line, peaks, lambda_rw, is_loaded & ~by_a6)


def _no_bars(line: Line, part: Part) -> tuple[BarLayer, ...]:
    return ()


def unbraced_flexure(line: Line, bars: Bars) -> Iterable[Check]:
    """Strength between braces: in sagging where the line is noncomposite, and in hogging where it has piers."""
    for part in line.parts:
        for segments, candidates in line.unbraced_lengths():
            checks: list[Check] = []
            if not line.composite:
                checks += _flexure(line, part, 1, _no_bars, segments)
            if line.bridge.has_piers:
                checks += _flexure(line, part, -1, bars, segments)
            for check in checks:
                yield check.only_where(candidates)
