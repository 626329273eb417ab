"""Service II stresses (Art. 6.10.4.2) and live-load deflection (Art. 2.5.2.6.2)."""

from collections.abc import Iterable

import numpy as np

from spanbook.aashto import distribution, flexure
from spanbook.aashto.load_factors import SERVICE_II_LIVE
from spanbook.base.arrays import Array
from spanbook.design.checks import skew
from spanbook.design.checks.composite_flexure import flange_terms
from spanbook.design.model.line import Bars, Line, Part
from spanbook.design.model.records import Case, Check, Rule, Terms
from spanbook.sections.steel import E_KSI, Elastic

_STRESS_STEP = "f_f = 12 * (M_DC1 / S_nc + (M_DC2 + M_DW) / S_lt + max(1.3 * g * M_LL / S_st, 0))"
WEB_BUCKLING_STEP = "F_crw = min(0.9 * E * 9 / (D_c / D)**2 / (D / t_w)**2, R_h * F_yc, F_yw / 0.7)"
_SENSES = {1: ("positive", "Service II"), -1: ("negative", "Service II −M")}
_CASES = (Case("Service II"),)

FLANGE_STRESS = {
    (sign, flange): Rule(
        f"service-ii-{sense}-{flange}",
        label,
        f"{sense.capitalize()} moment, {flange} flange",
        "service",
        "6.10.4.2.2",
        "f_f",
        "F_a",
        (_STRESS_STEP, "F_a = k_s * R_h * F_y"),
    )
    for sign, (sense, label) in _SENSES.items()
    for flange in ("bottom", "top")
}
WEB_BUCKLING = {
    sign: Rule(
        f"service-ii-{sense}-web",
        "Service II web",
        f"{sense.capitalize()} moment, web bend-buckling",
        "service",
        "6.10.4.2.2, 6.10.1.9",
        "f_f",
        "F_crw",
        (_STRESS_STEP, WEB_BUCKLING_STEP),
    )
    for sign, (sense, _) in _SENSES.items()
}
DEFLECTION = Rule(
    "live-load-deflection",
    "Deflection",
    "Live-load deflection",
    "deflection",
    "2.5.2.6.2",
    "Delta",
    "Delta_a",
    ("Delta = g * EI_Delta / (E * I_st)", "Delta_a = 12 * L / k_L"),
)


def web_buckling_terms(part: Part, section: Elastic, sign: int) -> Terms:
    flexed, web = part.flexed(section, sign), part.steel.web
    fyc = flexed.compression.fy_ksi
    fcrw = flexure.web_bend_buckling_ksi(web.width_in, web.thickness_in, flexed.dc_in, flexed.rh, fyc, web.fy_ksi)
    sizes = {"D": web.width_in, "t_w": web.thickness_in, "D_c": flexed.dc_in}
    return sizes | {"E": E_KSI, "R_h": flexed.rh, "F_yc": fyc, "F_yw": web.fy_ksi, "F_crw": fcrw}


def _flange_stress(line: Line, part: Part, sign: int, flange: str, long: Elastic, short: Elastic) -> Iterable[Check]:
    moments, x_ft = (line.sagging if sign > 0 else line.hogging).at(part.columns), line.grid.x_ft[part.columns]
    composite = line.composite if sign > 0 else line.composite_over_piers
    t = flange_terms(part, flange, long, short)
    live = moments.live[line.service_layers]
    t |= {"M_DC1": moments.dc1, "M_DC2": moments.dc2, "M_DW": moments.dw, "M_LL": live, "g": moments.share}
    # With the neutral axis in the slab, traffic relieves the top flange; but traffic may be absent.
    live_ksi = SERVICE_II_LIVE * live * moments.share * np.maximum(12 / t["S_st"], 0.0)
    t["f_f"] = moments.dc1 * (12 / t["S_nc"]) + (moments.dc2 + moments.dw) * (12 / t["S_lt"]) + live_ksi
    fraction = flexure.SERVICE_COMPOSITE if composite else flexure.SERVICE_NONCOMPOSITE
    rh = flexure.hybrid_factor(part.steel, short)
    limit = {"k_s": fraction, "R_h": rh, "F_a": fraction * rh * t["F_y"]}
    check = Check(FLANGE_STRESS[sign, flange], line.position, x_ft, t | limit, _CASES, live=live_ksi)
    yield from skew.with_lateral_bending(check, line, 2) if skew.bends(line, flange) else [check]
    # A composite section in positive flexure is exempt, given D / tw ≤ 150.
    if (flange == "top") == (sign > 0) and not (composite and sign > 0):
        yield Check(
            WEB_BUCKLING[sign], line.position, x_ft, t | web_buckling_terms(part, short, sign), _CASES, live=live_ksi
        )


def service_sagging(line: Line, flange: str) -> Iterable[Check]:
    for part in line.parts:
        yield from _flange_stress(line, part, 1, flange, part.long, part.short)


def service_hogging(line: Line, bars: Bars) -> Iterable[Check]:
    """The deck is taken as cracked, which is on the safe side for the flanges."""
    for part in line.parts if line.bridge.has_piers else ():
        cracked = part.cracked(bars(line, part))
        for flange in ("bottom", "top"):
            yield from _flange_stress(line, part, -1, flange, cracked, cracked)


def live_deflection(line: Line) -> tuple[Array, Terms]:
    """Where each span deflects most, and by how much."""
    share = line.assumptions.distribution.deflection or line.decks.each(
        lambda bridge: distribution.deflection_share(bridge.girders, bridge.roadway_ft)
    )
    x_ft, per_lane = line.short_term.greatest_deflection(line.bridge.rules.live_loads.deflection)
    if line.exterior_stiffness is not None and not line.assumptions.distribution.deflection:
        # All the girders deflect alike, so each carries load as it is stiff.
        stiffness, count = line.exterior_stiffness[:, : len(line.bridge.spans_ft)], line.decks.girders
        share = share * count / (count + 2 * (stiffness - 1)) * (1.0 if line.position == "interior" else stiffness)
    inertia = line.sections[0].short.inertia_in4
    return x_ft, {
        "g": share,
        "EI_Delta": per_lane,
        "E": E_KSI,
        "I_st": inertia,
        "Delta": share / E_KSI * per_lane / inertia,
    }


def deflection(line: Line) -> Iterable[Check]:
    if limit := line.assumptions.limits.deflection_span_over:
        (x_ft, t), spans_ft = live_deflection(line), line.grid.beam.spans_ft
        yield Check(
            DEFLECTION, line.position, x_ft, t | {"L": spans_ft, "k_L": limit, "Delta_a": 12 * spans_ft / limit}
        )
