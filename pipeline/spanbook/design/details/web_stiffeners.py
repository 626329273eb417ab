"""The spacing and size of transverse stiffeners: single plates, one size for a bridge (Art. 6.10.11.1)."""

import math
from collections.abc import Iterable
from functools import cached_property
from itertools import accumulate
from typing import Any, cast

import numpy as np

from spanbook.aashto import shear, stiffeners, welds
from spanbook.aashto.bearing import STIFFENER_CLIP_IN
from spanbook.base.arrays import Array, greatest, item_at, least
from spanbook.design.checks.shear import elastic_demands, panel
from spanbook.design.details.described.stiffeners import TransverseStiffenerSizes
from spanbook.design.details.detail import Detail
from spanbook.design.details.notes import Note, NoteKind
from spanbook.design.details.part_names import TRANSVERSE_STIFFENERS
from spanbook.design.model.grid import DIVISIONS
from spanbook.design.model.line import Line
from spanbook.design.model.records import PASSING_RATIO, Check, Rule
from spanbook.design.model.stiffener_layout import StiffenerLayout
from spanbook.sections.steel import E_KSI, LB_PER_IN3, Plate

# Lightest first: each width at the thinnest sixteenth allowed, from 3/8 in, and at the next two.
_SIZES_IN = [(half / 2, (max(math.ceil(half / 2), 6) + more) / 16) for half in range(6, 33) for more in range(3)]
_WIDTHS_IN, _THICKNESSES_IN = np.array(sorted(_SIZES_IN, key=math.prod)).T


def _rule(name: str, title: str, article: str, demand: str, capacity: str, *steps: str) -> Rule:
    title = f"Transverse stiffener: {title}"
    return Rule(f"stiffener-{name}", "Stiffener", title, "connection", article, demand, capacity, steps)


WIDTH = _rule("width", "width", "6.10.11.1.2", "b_min", "b_pl", "b_min = max(2 + D / 30, b_f / 4)")
THICKNESS = _rule("thickness", "thickness", "6.10.11.1.2", "t_min", "t_pl", "t_min = b_pl / 16")
INERTIA = _rule(
    "inertia",
    "moment of inertia",
    "6.10.11.1.3",
    "I_treq",
    "I_tpl",
    "I_t1 = min(d_o, D) * t_w**3 * max(2.5 / (d_o / D)**2 - 2, 0.5)",
    "F_crs = min(0.31 * E / (b_pl / t_pl)**2, F_y)",
    "rho_t = max(F_yw / F_crs, 1)",
    "I_t2 = D**4 * k_t / 40 * sqrt((F_yw / E)**3)",
    "tension_field: I_treq = I_t2",
    "not tension_field: I_treq = min(I_t1, I_t2)",
    "I_tpl = t_pl * b_pl**3 / 3",
)


def lay_out_stiffeners(lines: list[Line]) -> StiffenerLayout:
    """From each support, the longest panel that serves every girder, until the bare web does."""
    grid, rules = lines[0].grid, lines[0].assumptions.stiffeners
    webs = []  # each part's steel, its shears for strength, and those under which it may not buckle
    for line in lines:
        strength = line.shears().total.max(axis=0)
        elastic = greatest([0 * strength, *(t["V_u"].max(axis=0) for _, t, _ in elastic_demands(line))])
        webs += [(part.steel, np.array([strength, elastic]) * np.tile(part.covers, 2)) for part in line.parts]
    depth_in = least(steel.web.width_in for steel, _ in webs)
    # A panel starts between stations, so it takes the shear of the station before.
    reach_in = np.tile(12 * (grid.to_support + 1 / DIVISIONS) * grid.span_ft, 2) - 1e-6
    options_in = np.arange(
        rules.least_spacing_in, max(3 * depth_in.max(), rules.least_spacing_in) + 1e-9, rules.spacing_step_in
    )
    start_in, panels = np.zeros_like(depth_in), list[Array]()
    for index in range(rules.most_per_end + 1):
        longest_in = (shear.INTERIOR_PANEL_MAX_ASPECT if index else shear.END_PANEL_MAX_ASPECT) * depth_in
        serves, needed = options_in <= longest_in, np.zeros_like(depth_in, dtype=bool)
        for steel, shears in webs:
            strength, elastic = (shears * (reach_in > start_in)).max(axis=2, keepdims=True)
            web = panel(steel, options_in, index > 0)
            serves &= (web["V_n"] >= strength) & (web["V_cr"] >= elastic)
            needed |= strength > panel(steel)["V_n"]
        chosen_in = np.maximum((serves * options_in).max(axis=1, keepdims=True), options_in[0])
        fits = chosen_in <= longest_in
        panels.append(np.where(needed & fits & (index == 0 or panels[-1] > 0), chosen_in, 0.0))
        start_in = start_in + panels[-1]
    return StiffenerLayout(np.hstack(panels), lines[0].bridge.spans_ft, rules.most_per_end)


class WebStiffeners(Detail):
    def __init__(self, lines: list[Line], layout: StiffenerLayout) -> None:
        self._line = lines[0]
        self._layout = layout
        self._steels = list(dict.fromkeys(part.steel for line in lines for part in line.sections))
        self._per_end = (layout.panels_in > 0).sum(axis=2).max(axis=1, keepdims=True)  # panels
        ratios = greatest(check.ratios[0] for check in self._checks(_WIDTHS_IN, _THICKNESSES_IN))
        serves = ratios <= PASSING_RATIO
        self._sized = np.asarray(serves.any(axis=1))
        size = np.where(self._sized, serves.argmax(axis=1), -1)[:, None]
        self._width_in, self._thickness_in = _WIDTHS_IN[size], _THICKNESSES_IN[size]
        self._height_in = greatest(steel.web.width_in for steel in self._steels)
        self._count = layout.per_girder * self._line.decks.girders
        self._lb = self._count * self._width_in * self._thickness_in * self._height_in * LB_PER_IN3

    def _checks(self, width_in: Array, thickness_in: Array) -> Iterable[Check]:
        plate, present = Plate(width_in, thickness_in, self._line.assumptions.steel.fy_ksi), self._per_end > 0
        panels_in = self._layout.panels_in
        shortest_in = np.where(panels_in > 0, panels_in, 1e3).min(axis=(1, 2))[:, None]
        for steel in self._steels:
            web, flange_in = steel.web, np.maximum(steel.top.width_in, steel.bottom.width_in)
            t = {"b_pl": width_in, "t_pl": thickness_in, "F_y": plate.fy_ksi, "E": E_KSI, "d_o": shortest_in}
            t |= {"D": web.width_in, "t_w": web.thickness_in, "F_yw": web.fy_ksi, "b_f": flange_in}
            t |= {"b_min": stiffeners.least_width_in(web.width_in, flange_in), "I_tpl": stiffeners.inertia_in4(plate)}
            t |= {"t_min": width_in / stiffeners.MOST_WIDTH_OVER_THICKNESS, "tension_field": self._per_end > 1}
            t |= {
                "I_t1": stiffeners.buckling_inertia_in4(web, shortest_in),
                "F_crs": stiffeners.local_buckling_ksi(plate),
            }
            t["rho_t"] = np.maximum(web.fy_ksi / t["F_crs"], 1.0)
            t["k_t"] = t["rho_t"] ** 1.3
            t["I_t2"] = stiffeners.tension_field_inertia_in4(web, t["rho_t"])
            t["I_treq"] = np.where(t["tension_field"], t["I_t2"], np.minimum(t["I_t1"], t["I_t2"]))
            for rule in (WIDTH, THICKNESS, INERTIA):
                yield Check(rule, self._line.position, panels_in[:, 0, :1] / 12, t, applies=present)

    def as_provided(self) -> Iterable[Check]:
        return self._checks(self._width_in, self._thickness_in)

    @cached_property
    def parts_lb(self) -> dict[str, Array]:
        return {TRANSVERSE_STIFFENERS: self._lb}

    def failures(self, row: int) -> list[Note]:
        return (
            []
            if self._sized[row]
            else [
                Note("TRANSVERSE STIFFENERS FAIL: no single plate up to 16 in wide will do.", NoteKind.FAILING_DETAIL)
            ]
        )

    def describe(self, row: int) -> TransverseStiffenerSizes:
        """They carry no load, so they take the least fillet, each side, on the web and both flanges."""
        thickest_in = greatest(plate.thickness_in for s in self._steels for plate in (s.top, s.web, s.bottom))
        sizes = {"width_in": self._width_in, "thickness_in": self._thickness_in, "height_in": self._height_in}
        sizes |= {"weld_in": welds.least_fillet_in(np.maximum(thickest_in, self._thickness_in))}
        sizes |= {"count": self._count, "weight_lb": self._lb}
        places_in = list(accumulate(self._layout.longest_span_panels_in(row)))
        found = {name: item_at(size, row, 0) for name, size in sizes.items()}
        return cast(
            TransverseStiffenerSizes,
            found | {"clip_in": STIFFENER_CLIP_IN, "from_support_in": places_in, "panels": self._panels(row)},
        )

    def _panels(self, row: int) -> list[dict[str, Any]]:
        """Each different row of panels from a support toward midspan, with the spans that have it."""
        spans_alike: dict[tuple[float, ...], list[int]] = {}
        for span in range(len(self._layout.spans_ft)):
            if panels_in := self._layout.span_panels_in(row, span):
                spans_alike.setdefault(tuple(panels_in), []).append(span + 1)
        return [{"spans": spans, "panels_in": list(panels_in)} for panels_in, spans in spans_alike.items()]
