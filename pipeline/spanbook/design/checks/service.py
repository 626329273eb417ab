"""Service II stresses (Art. 6.10.4.2) and live-load deflection (Art. 2.5.2.6.2)."""

from collections.abc import Iterable
from functools import cache

import numpy as np

from spanbook.aashto import distribution, flexure
from spanbook.aashto.load_factors import SERVICE_II_LIVE
from spanbook.base.arrays import Array, Real
from spanbook.design.checks import skew
from spanbook.design.checks.composite_flexure import flange_terms
from spanbook.design.model.line import Bars, Line, Part
from spanbook.design.model.part import compression_and_tension_flanges
from spanbook.design.model.records import Case, Check, Rule, Terms
from spanbook.sections.steel import E_KSI, Elastic

_STRESS_STEP = "f_f = 12 * (M_DC1 / S_nc + (M_DC2 + M_DW) / S_lt + max(1.3 * g * M_LL / S_st, 0))"
WEB_BUCKLING_STEP = "F_crw = min(0.9 * E * 9 / (D_c / D)**2 / (D / t_w)**2, R_h * F_yc, F_yw / 0.7)"
_CASES = (Case("Service II"),)

DEFLECTION = Rule(
    id="live-load-deflection",
    label="Deflection",
    title="Live-load deflection",
    limit_state="deflection",
    article="2.5.2.6.2",
    demand="Delta",
    capacity="Delta_a",
    steps=("Delta = g * EI_Delta / (E * I_st)", "Delta_a = 12 * L / k_L"),
)


@cache
def _flange_rule(sign: int, flange: str) -> Rule:
    sense = "positive" if sign > 0 else "negative"
    return Rule(
        id=f"service-ii-{sense}-{flange}",
        label="Service II" if sign > 0 else "Service II −M",
        title=f"{sense.capitalize()} moment, {flange} flange",
        limit_state="service",
        article="6.10.4.2.2",
        demand="f_f",
        capacity="F_a",
        steps=(_STRESS_STEP, "F_a = k_s * R_h * F_y"),
        recheck_with_joint_open=sign > 0 and flange == "bottom",
    )


@cache
def _web_rule(sign: int) -> Rule:
    sense = "positive" if sign > 0 else "negative"
    return Rule(
        id=f"service-ii-{sense}-web",
        label="Service II web",
        title=f"{sense.capitalize()} moment, web bend-buckling",
        limit_state="service",
        article="6.10.4.2.2, 6.10.1.9",
        demand="f_f",
        capacity="F_crw",
        steps=(_STRESS_STEP, WEB_BUCKLING_STEP),
    )


def web_buckling_terms(part: Part, section: Elastic, sign: int) -> Terms:
    """F_crw, the web's bend-buckling resistance in ksi, with the terms that lead to it (Art. 6.10.1.9)."""
    flexed = part.flexed(section, sign)
    web = part.steel.web
    fyc_ksi = flexed.compression.fy_ksi
    fcrw_ksi = flexure.web_bend_buckling_ksi(
        web.width_in, web.thickness_in, flexed.dc_in, flexed.rh, fyc_ksi, web.fy_ksi
    )
    return {
        "D": web.width_in,
        "t_w": web.thickness_in,
        "D_c": flexed.dc_in,
        "E": E_KSI,
        "R_h": flexed.rh,
        "F_yc": fyc_ksi,
        "F_yw": web.fy_ksi,
        "F_crw": fcrw_ksi,
    }


def _flange_checks(
    line: Line, part: Part, sign: int, flange: str, long_term: Elastic, short_term: Elastic
) -> Iterable[Check]:
    """One flange's Service II stress against yield, and against the web's bend-buckling where it is compressed."""
    along_line = line.sagging if sign > 0 else line.hogging
    moments = along_line.at(part.columns)
    x_ft = line.grid.x_ft[part.columns]
    per_lane_kipft = moments.live[line.service_layers]
    terms = flange_terms(part, flange, long_term, short_term) | {
        "M_DC1": moments.dc1,
        "M_DC2": moments.dc2,
        "M_DW": moments.dw,
        "M_LL": per_lane_kipft,
        "g": moments.share,
    }
    permanent_ksi = moments.dc1 * (12 / terms["S_nc"]) + (moments.dc2 + moments.dw) * (12 / terms["S_lt"])
    # With the neutral axis in the slab, traffic relieves the top flange; but traffic may be absent.
    live_ksi = SERVICE_II_LIVE * per_lane_kipft * moments.share * np.maximum(12 / terms["S_st"], 0.0)
    terms["f_f"] = permanent_ksi + live_ksi

    composite = line.composite if sign > 0 else line.composite_over_piers
    fraction_of_yield = flexure.SERVICE_COMPOSITE if composite else flexure.SERVICE_NONCOMPOSITE
    rh = flexure.hybrid_factor(part.steel, short_term)
    limit = {"k_s": fraction_of_yield, "R_h": rh, "F_a": fraction_of_yield * rh * terms["F_y"]}
    check = Check(_flange_rule(sign, flange), line.position, x_ft, terms | limit, _CASES, live=live_ksi)
    if skew.bends(line, flange):
        yield from skew.with_lateral_bending(check, line, skew.SERVICE_DIVISOR)
    else:
        yield check

    compression_flange, _ = compression_and_tension_flanges(sign)
    web_is_exempt = composite and sign > 0  # a composite section in positive flexure, given D / tw ≤ 150
    if flange == compression_flange and not web_is_exempt:
        web = web_buckling_terms(part, short_term, sign)
        yield Check(_web_rule(sign), line.position, x_ft, terms | web, _CASES, live=live_ksi)


def service_sagging(line: Line, flange: str) -> Iterable[Check]:
    """The Service II checks of the "top" or "bottom" flange under sagging moment."""
    for part in line.parts:
        yield from _flange_checks(line, part, 1, flange, part.long, part.short)


def service_hogging(line: Line, bars: Bars) -> Iterable[Check]:
    """The Service II checks under hogging moment. The deck is taken as cracked, which is safe for the flanges."""
    if not line.bridge.has_piers:
        return
    for part in line.parts:
        cracked = part.cracked(bars(line, part))
        for flange in ("bottom", "top"):
            yield from _flange_checks(line, part, -1, flange, cracked, cracked)


def _deflection_share(line: Line) -> Real:
    """The lanes on one girder for deflection: as the assumptions give, or with all the girders deflecting alike."""
    given = line.assumptions.distribution.deflection
    if given:
        return given
    equal_share = line.decks.each(lambda bridge: distribution.deflection_share(bridge.girders, bridge.roadway_ft))
    if line.exterior_stiffness is None:
        return equal_share
    # Girders that differ carry load in proportion to their stiffness.
    exterior_over_interior = line.exterior_stiffness[:, : len(line.bridge.spans_ft)]
    girders = line.decks.girders
    as_interior_girders = girders + 2 * (exterior_over_interior - 1)  # the stiffness of them all
    interior_share = equal_share * girders / as_interior_girders
    return interior_share if line.position == "interior" else interior_share * exterior_over_interior


def live_deflection(line: Line) -> tuple[Array, Terms]:
    """Where each span deflects most under traffic, in feet; and that deflection, Delta in inches, with its terms."""
    share = _deflection_share(line)
    x_ft, per_lane_kipin3 = line.short_term.greatest_deflection(line.bridge.rules.live_loads.deflection)
    inertia_in4 = line.sections[0].short.inertia_in4  # a stage's deflections are times the first section's EI
    return x_ft, {
        "g": share,
        "EI_Delta": per_lane_kipin3,
        "E": E_KSI,
        "I_st": inertia_in4,
        "Delta": share / E_KSI * per_lane_kipin3 / inertia_in4,
    }


def deflection(line: Line) -> Iterable[Check]:
    """Each span's live-load deflection against the owner's limit, where there is one."""
    span_over_deflection = line.assumptions.limits.deflection_span_over
    if not span_over_deflection:
        return
    x_ft, terms = live_deflection(line)
    spans_ft = line.grid.beam.spans_ft
    limit = {"L": spans_ft, "k_L": span_over_deflection, "Delta_a": 12 * spans_ft / span_over_deflection}
    yield Check(DEFLECTION, line.position, x_ft, terms | limit)
