"""Shear in unstiffened and partially stiffened webs (Art. 6.10.9, 6.10.3.3, 6.10.5.3)."""

from collections.abc import Iterable

import numpy as np

from spanbook.aashto import shear
from spanbook.base.arrays import Array, Real
from spanbook.design.checks.pour_loads import at_worst, pour_cases
from spanbook.design.model.grid import DIVISIONS
from spanbook.design.model.line import Line, Part
from spanbook.design.model.records import Case, Check, Rule, Terms
from spanbook.design.model.stiffener_layout import StiffenerLayout
from spanbook.sections.steel import E_KSI, Steel

_BUCKLING_STEPS = (
    "V_p = 0.58 * F_yw * D * t_w",
    "stiffened: k = 5 + 5 / (d_o / D)**2",
    "not elastic: C = min(1, 1.12 / (D / t_w) * sqrt(E * k / F_yw))",
    "elastic: C = 1.57 / (D / t_w)**2 * E * k / F_yw",
)
SHEAR = Rule(
    "shear",
    "V",
    "Shear",
    "shear",
    "6.10.9",
    "V_u",
    "V_n",
    (
        "V_u = gamma_DC1 * V_DC1 + gamma_DC2 * V_DC2 + gamma_DW * V_DW + gamma_LL * g * V_LL",
        *_BUCKLING_STEPS,
        "buckling_only: V_n = C * V_p",
        "full_field: V_n = V_p * (C + 0.87 * (1 - C) / sqrt(1 + (d_o / D)**2))",
        "part_field: V_n = V_p * (C + 0.87 * (1 - C) / (sqrt(1 + (d_o / D)**2) + d_o / D))",
    ),
)
POUR_SHEAR = Rule(
    "pour-shear",
    "Pour V",
    "Shear buckling of a stiffened web",
    "construction",
    "6.10.3.3",
    "V_u",
    "V_cr",
    ("V_u = gamma_DC1 * V_DC1 + gamma_C * V_C", *_BUCKLING_STEPS, "V_cr = C * V_p"),
)
FATIGUE_SHEAR = Rule(
    "fatigue-web",
    "Fatigue web",
    "Shear buckling of a stiffened web",
    "fatigue",
    "6.10.5.3",
    "V_u",
    "V_cr",
    ("V_u = V_DC1 + V_DC2 + V_DW + gamma_LL * g * V_f", *_BUCKLING_STEPS, "V_cr = C * V_p"),
)


def elastic_demands(line: Line) -> list[tuple[Rule, Terms, tuple[Case, ...]]]:
    """The loads under which a stiffened web may not buckle at all; upward at every station, then downward."""

    def both_ways(upward: Array, downward: Array) -> Array:
        return np.concatenate([upward, -downward], axis=-1)

    demands: list[tuple[Rule, Terms, tuple[Case, ...]]] = []
    if "construction" not in line.assumptions.method.omit:
        cases, t = pour_cases(line)
        upward = at_worst(line, "shear", 1)
        downward = at_worst(line, "shear", -1)
        t["V_DC1"] = np.concatenate([upward.dead, downward.dead], axis=-1)
        t["V_C"] = np.concatenate([upward.work, downward.work], axis=-1)
        demands.append((POUR_SHEAR, t | {"V_u": t["gamma_DC1"] * t["V_DC1"] + t["gamma_C"] * t["V_C"]}, cases))
    if "fatigue" not in line.assumptions.method.omit:
        shears, truck = line.shears(), line.fatigue_truck("shear")
        t = {"V_DC1": shears.dc1, "V_DC2": shears.dc2, "V_DW": shears.dw, "V_f": both_ways(truck.max, truck.min)}
        t |= {
            "g": line.shares.fatigue_shear[:, np.tile(line.grid.span, 2)],
            "gamma_LL": line.provisions.fatigue_load_factors[0],
        }
        t["V_u"] = (shears.dc1 + shears.dc2 + shears.dw + t["gamma_LL"] * t["g"] * t["V_f"])[None]
        demands.append((FATIGUE_SHEAR, t, (Case("Fatigue I"),)))
    return demands


def panel(steel: Steel, spacing_in: Real = 0.0, interior: Array | bool = False) -> Terms:
    """The resistance between stiffeners `spacing_in` apart; 0 where there are none."""
    web, stiffened = steel.web, np.asarray(spacing_in) > 0
    aspect = np.maximum(spacing_in, 1.0) / web.width_in
    k = np.where(stiffened, shear.buckling_coefficient(aspect), shear.UNSTIFFENED_K)
    c, vp = shear.shear_buckling_ratio(steel.web_slenderness, web.fy_ksi, k), shear.plastic_shear_kip(web)
    field, anchored = stiffened & interior, shear.flanges_anchor_tension_field(web, steel.top, steel.bottom)
    ratio = np.where(field, shear.tension_field_ratio(c, aspect, anchored), c) if field.any() else c
    sizes = {"E": E_KSI, "F_yw": web.fy_ksi, "D": web.width_in, "t_w": web.thickness_in, "d_o": spacing_in}
    regime = {
        "stiffened": stiffened,
        "elastic": shear.relative_slenderness(steel.web_slenderness, web.fy_ksi, k) > 1.40,
    }
    regime |= {"buckling_only": ~field, "full_field": field & anchored, "part_field": field & ~anchored}
    return sizes | regime | {"k": k, "C": c, "V_p": vp, "V_cr": c * vp, "V_n": ratio * vp}


def _unstiffened(line: Line, part: Part) -> Check:
    """Shear peaks at the ends of a piece, so a web of one resistance needs no other station."""
    inside = np.convolve(part.covers, [1, 1, 1])[1:-1] == 3
    columns = np.flatnonzero(part.covers & (~inside | (line.grid.to_support == 0)))
    shears, x_ft = line.shears(columns), np.tile(line.grid.x_ft[columns], 2)
    return Check(
        SHEAR, line.position, x_ft, shears.terms("V") | panel(part.steel), line.strength_cases, live=shears.traffic
    )


def _stiffened(line: Line, part: Part, layout: StiffenerLayout) -> Iterable[Check]:
    """Each station's shear is held against its own panel, and the one that reaches to the next station."""
    grid, shears, elastic = line.grid, line.shears(), elastic_demands(line)
    x_ft, covers, span, station_in = (
        np.tile(each, 2) for each in (grid.x_ft, part.covers, grid.span, 12 * grid.to_support * grid.span_ft)
    )
    for distance_in in (station_in, station_in + 12 * np.tile(grid.span_ft, 2) / DIVISIONS - 1e-6):
        spacing_in, interior = layout.panel_at(span, distance_in)
        web = panel(part.steel, spacing_in, interior)
        yield Check(SHEAR, line.position, x_ft, shears.terms("V") | web, line.strength_cases, covers, shears.traffic)
        for rule, terms, cases in elastic:
            yield Check(rule, line.position, x_ft, terms | web, cases, covers & (spacing_in > 0))


def web_shear(line: Line, layout: StiffenerLayout | None) -> Iterable[Check]:
    for part in line.parts:
        if layout is None:
            yield _unstiffened(line, part)
        else:
            yield from _stiffened(line, part, layout)
