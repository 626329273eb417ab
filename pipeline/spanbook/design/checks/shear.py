"""Shear in unstiffened and partially stiffened webs (Art. 6.10.9, 6.10.3.3, 6.10.5.3).

Shear is checked both ways, so arrays have a column for upward shear at each station, then one for downward at each.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from spanbook.aashto import shear
from spanbook.base.arrays import Array, Real
from spanbook.design.checks.pour_loads import at_worst, pour_cases
from spanbook.design.model.grid import DIVISIONS
from spanbook.design.model.line import Line, Part
from spanbook.design.model.records import Case, Check, Rule, Terms
from spanbook.design.model.stiffener_layout import StiffenerLayout
from spanbook.sections.steel import E_KSI, Steel

_ELASTIC_SLENDERNESS = 1.40  # a web buckles elastically beyond this D / tw over √(E k / Fyw) (Art. 6.10.9.3.2)

_BUCKLING_STEPS = (
    "V_p = 0.58 * F_yw * D * t_w",
    "stiffened: k = 5 + 5 / (d_o / D)**2",
    "not elastic: C = min(1, 1.12 / (D / t_w) * sqrt(E * k / F_yw))",
    "elastic: C = 1.57 / (D / t_w)**2 * E * k / F_yw",
)
SHEAR = Rule(
    id="shear",
    label="shear",
    title="Shear",
    limit_state="shear",
    article="6.10.9",
    demand="V_u",
    capacity="V_n",
    steps=(
        "V_u = gamma_DC1 * V_DC1 + gamma_DC2 * V_DC2 + gamma_DW * V_DW + gamma_LL * g * V_LL",
        *_BUCKLING_STEPS,
        "buckling_only: V_n = C * V_p",
        "full_field: V_n = V_p * (C + 0.87 * (1 - C) / sqrt(1 + (d_o / D)**2))",
        "part_field: V_n = V_p * (C + 0.87 * (1 - C) / (sqrt(1 + (d_o / D)**2) + d_o / D))",
    ),
)
POUR_SHEAR = Rule(
    id="pour-shear",
    label="Pour shear",
    title="Shear buckling of a stiffened web",
    limit_state="construction",
    article="6.10.3.3",
    demand="V_u",
    capacity="V_cr",
    steps=("V_u = gamma_DC1 * V_DC1 + gamma_C * V_C", *_BUCKLING_STEPS, "V_cr = C * V_p"),
)
FATIGUE_SHEAR = Rule(
    id="fatigue-web",
    label="Fatigue web",
    title="Shear buckling of a stiffened web",
    limit_state="fatigue",
    article="6.10.5.3",
    demand="V_u",
    capacity="V_cr",
    steps=("V_u = V_DC1 + V_DC2 + V_DW + gamma_LL * g * V_f", *_BUCKLING_STEPS, "V_cr = C * V_p"),
)


class ElasticDemand(NamedTuple):
    """A loading under which a stiffened web may not buckle at all. Its terms include the shear V_u, in kips."""

    rule: Rule
    terms: Terms
    cases: tuple[Case, ...]


def _both_ways(by_station: Array) -> Array:
    """A figure of each station, once for upward shear and again for downward."""
    return np.tile(by_station, 2)


def _pour_demand(line: Line) -> ElasticDemand:
    cases, factors = pour_cases(line)
    upward = at_worst(line, "shear", 1)
    downward = at_worst(line, "shear", -1)
    dead_kip = np.concatenate([upward.dead, downward.dead], axis=-1)
    work_kip = np.concatenate([upward.work, downward.work], axis=-1)
    vu_kip = factors["gamma_DC1"] * dead_kip + factors["gamma_C"] * work_kip
    return ElasticDemand(POUR_SHEAR, factors | {"V_DC1": dead_kip, "V_C": work_kip, "V_u": vu_kip}, cases)


def _fatigue_demand(line: Line) -> ElasticDemand:
    shears = line.shears()
    truck = line.fatigue_truck("shear")
    truck_kip = np.concatenate([truck.max, -truck.min], axis=-1)
    share = line.shares.fatigue_shear[:, _both_ways(line.grid.span)]
    fatigue_i_factor, _ = line.provisions.fatigue_load_factors
    vu_kip = shears.dc1 + shears.dc2 + shears.dw + fatigue_i_factor * share * truck_kip
    terms = {
        "V_DC1": shears.dc1,
        "V_DC2": shears.dc2,
        "V_DW": shears.dw,
        "V_f": truck_kip,
        "g": share,
        "gamma_LL": fatigue_i_factor,
        "V_u": vu_kip[None],  # a layer for its one load case
    }
    return ElasticDemand(FATIGUE_SHEAR, terms, (Case("Fatigue I"),))


def elastic_demands(line: Line) -> list[ElasticDemand]:
    """The shears of the pour and of fatigue, unless the assumptions omit those checks."""
    omitted = line.assumptions.method.omit
    demands = []
    if "construction" not in omitted:
        demands.append(_pour_demand(line))
    if "fatigue" not in omitted:
        demands.append(_fatigue_demand(line))
    return demands


def panel(steel: Steel, spacing_in: Real = 0.0, interior: Array | bool = False) -> Terms:
    """A web panel's buckling resistance V_cr and nominal resistance V_n in kips, with the terms that lead to them.

    `spacing_in` is between its stiffeners, or 0 where there are none. Only an `interior` panel has a tension field.
    """
    web = steel.web
    is_stiffened = np.asarray(spacing_in) > 0
    aspect_ratio = np.maximum(spacing_in, 1.0) / web.width_in  # kept above 0 where there are no stiffeners
    k = np.where(is_stiffened, shear.buckling_coefficient(aspect_ratio), shear.UNSTIFFENED_K)
    buckling_ratio = shear.shear_buckling_ratio(steel.web_slenderness, web.fy_ksi, k)
    vp_kip = shear.plastic_shear_kip(web)

    has_field = is_stiffened & interior
    is_anchored = shear.flanges_anchor_tension_field(web, steel.top, steel.bottom)
    nominal_ratio = buckling_ratio
    if has_field.any():
        with_field = shear.tension_field_ratio(buckling_ratio, aspect_ratio, is_anchored)
        nominal_ratio = np.where(has_field, with_field, buckling_ratio)
    return {
        "E": E_KSI,
        "F_yw": web.fy_ksi,
        "D": web.width_in,
        "t_w": web.thickness_in,
        "d_o": spacing_in,
        "stiffened": is_stiffened,
        "elastic": shear.relative_slenderness(steel.web_slenderness, web.fy_ksi, k) > _ELASTIC_SLENDERNESS,
        "buckling_only": ~has_field,
        "full_field": has_field & is_anchored,
        "part_field": has_field & ~is_anchored,
        "k": k,
        "C": buckling_ratio,
        "V_p": vp_kip,
        "V_cr": buckling_ratio * vp_kip,
        "V_n": nominal_ratio * vp_kip,
    }


def _unstiffened(line: Line, part: Part) -> Check:
    """The check of a bare web. It has one resistance, so only the ends of its pieces and the supports can govern."""
    padded = np.pad(part.covers, 1)  # false beyond each end of the bridge
    covers_both_neighbors = padded[:-2] & padded[2:]
    at_support = line.grid.to_support == 0
    columns = np.flatnonzero(part.covers & (~covers_both_neighbors | at_support))
    shears = line.shears(columns)
    terms = shears.terms("V") | panel(part.steel)
    x_ft = _both_ways(line.grid.x_ft[columns])
    return Check(SHEAR, line.position, x_ft, terms, line.strength_cases, live=shears.traffic)


def _stiffened(line: Line, part: Part, layout: StiffenerLayout) -> Iterable[Check]:
    """The checks of a stiffened web.

    Each station's shear is held against its own panel, and against the one that reaches the next station inward.
    """
    grid = line.grid
    shears = line.shears()
    demands = elastic_demands(line)
    x_ft = _both_ways(grid.x_ft)
    covers = _both_ways(part.covers)
    span = _both_ways(grid.span)
    station_in = _both_ways(12 * grid.to_support * grid.span_ft)
    between_stations_in = 12 * _both_ways(grid.span_ft) / DIVISIONS
    short_of_next_in = station_in + between_stations_in - 1e-6  # just before the next station toward midspan

    for from_support_in in (station_in, short_of_next_in):
        spacing_in, is_interior = layout.panel_at(span, from_support_in)
        web = panel(part.steel, spacing_in, is_interior)
        yield Check(SHEAR, line.position, x_ft, shears.terms("V") | web, line.strength_cases, covers, shears.traffic)
        for demand in demands:
            yield Check(demand.rule, line.position, x_ft, demand.terms | web, demand.cases, covers & (spacing_in > 0))


def web_shear(line: Line, layout: StiffenerLayout | None) -> Iterable[Check]:
    """The shear checks of each part of a line. `layout` is None where the web has no transverse stiffeners."""
    for part in line.parts:
        if layout is None:
            yield _unstiffened(line, part)
        else:
            yield from _stiffened(line, part, layout)
