"""The spacing and size of transverse stiffeners: single plates, one size for a bridge (Art. 6.10.11.1)."""

import math
from collections.abc import Iterable
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from spanbook.aashto import shear, stiffeners, welds
from spanbook.aashto.bearing import STIFFENER_CLIP_IN
from spanbook.base.arrays import Array, greatest, item_at, least
from spanbook.design.checks.shear import elastic_demands, panel
from spanbook.design.details.described.stiffeners import TransverseStiffenerSizes, WebPanels
from spanbook.design.details.detail import Detail
from spanbook.design.details.notes import Note, NoteKind
from spanbook.design.details.part_names import TRANSVERSE_STIFFENERS
from spanbook.design.model.grid import DIVISIONS
from spanbook.design.model.line import Line
from spanbook.design.model.records import PASSING_RATIO, Check, Rule, Terms
from spanbook.design.model.stiffener_layout import StiffenerLayout
from spanbook.sections.steel import E_KSI, LB_PER_IN3, Plate, Steel

_NARROWEST_IN = 3.0
_WIDEST_IN = 16.0
_THINNEST_SIXTEENTHS = 6
_NO_PANEL_IN = 1e3  # longer than any real panel


def _plate_sizes_in() -> list[tuple[float, float]]:
    """The widths and thicknesses to try, lightest first.

    Widths go by half inches. Each comes in the thinnest sixteenth of an inch that is allowed, and in the next two.
    """
    sizes_in = []
    for width_in in np.arange(_NARROWEST_IN, _WIDEST_IN + 0.25, 0.5).tolist():
        thinnest = max(math.ceil(width_in), _THINNEST_SIXTEENTHS)  # t ≥ b / 16, so a sixteenth for each inch of width
        sizes_in += [(width_in, sixteenths / 16) for sixteenths in range(thinnest, thinnest + 3)]
    return sorted(sizes_in, key=math.prod)


_WIDTHS_IN, _THICKNESSES_IN = np.array(_plate_sizes_in()).T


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


class _WebShears(NamedTuple):
    """The shears on one section of one line, and 0 where the line has another section.

    They are by candidate and station: upward at each station, then downward at each.
    """

    steel: Steel
    strength_kip: Array
    elastic_kip: Array  # under which the web may not buckle


def _web_shears(lines: list[Line]) -> list[_WebShears]:
    webs = []
    for line in lines:
        strength_kip = line.shears().total.max(axis=0)
        elastic_kip = np.zeros_like(strength_kip)
        for _, terms, _ in elastic_demands(line):
            elastic_kip = np.maximum(elastic_kip, terms["V_u"].max(axis=0))
        for part in line.parts:
            covers = np.tile(part.covers, 2)
            webs.append(_WebShears(part.steel, np.where(covers, strength_kip, 0.0), np.where(covers, elastic_kip, 0.0)))
    return webs


def _next_panel_in(webs: list[_WebShears], is_ahead: Array, options_in: Array, is_interior: bool) -> Array:
    """The length of one more panel, as a column: the longest option that serves every web, or else the shortest.

    It is 0 where the bare web is strong enough, or where even the shortest option is too long to count as stiffened.
    `is_ahead` marks the stations from the panel's start to midspan.
    """
    depth_in = least(web.steel.web.width_in for web in webs)
    most_aspect = shear.INTERIOR_PANEL_MAX_ASPECT if is_interior else shear.END_PANEL_MAX_ASPECT
    longest_in = most_aspect * depth_in
    serves = options_in <= longest_in
    is_needed = np.zeros_like(depth_in, dtype=bool)
    for web in webs:
        strength_kip = np.where(is_ahead, web.strength_kip, 0.0).max(axis=1, keepdims=True)
        elastic_kip = np.where(is_ahead, web.elastic_kip, 0.0).max(axis=1, keepdims=True)
        stiffened = panel(web.steel, options_in, is_interior)
        serves &= (stiffened["V_n"] >= strength_kip) & (stiffened["V_cr"] >= elastic_kip)
        is_needed |= strength_kip > panel(web.steel)["V_n"]
    chosen_in = np.where(serves, options_in, options_in[0]).max(axis=1, keepdims=True)
    return np.where(is_needed & (chosen_in <= longest_in), chosen_in, 0.0)


def lay_out_stiffeners(lines: list[Line]) -> StiffenerLayout:
    """The stiffened panels, working out from the supports: each the longest that serves, until the bare web does."""
    grid = lines[0].grid
    settings = lines[0].assumptions.stiffeners
    webs = _web_shears(lines)
    depth_in = least(web.steel.web.width_in for web in webs)
    longest_option_in = max(shear.INTERIOR_PANEL_MAX_ASPECT * depth_in.max(), settings.least_spacing_in)
    options_in = np.arange(settings.least_spacing_in, longest_option_in + 1e-9, settings.spacing_step_in)
    # A panel starts between stations, so it takes the shear of the station before: each reaches on to the next.
    station_reach_in = np.tile(12 * (grid.to_support + 1 / DIVISIONS) * grid.span_ft, 2) - 1e-6

    panels_in: list[Array] = []
    start_in = np.zeros_like(depth_in)
    # There is one panel more than there are stiffeners, since a panel astride midspan needs none of its own.
    for index in range(settings.most_per_end + 1):
        is_interior = index > 0
        panel_in = _next_panel_in(webs, station_reach_in > start_in, options_in, is_interior)
        if is_interior:
            panel_in = np.where(panels_in[-1] > 0, panel_in, 0.0)  # a row of panels that has ended stays ended
        panels_in.append(panel_in)
        start_in = start_in + panel_in
    return StiffenerLayout(np.hstack(panels_in), lines[0].bridge.spans_ft, settings.most_per_end)


def _stiffener_terms(steel: Steel, plate: Plate, panel_in: Array, has_tension_field: Array) -> Terms:
    """The terms of the three rules, for a stiffener on the web of `steel` beside a panel of that length."""
    web = steel.web
    flange_in = np.maximum(steel.top.width_in, steel.bottom.width_in)
    for_buckling_in4 = stiffeners.buckling_inertia_in4(web, panel_in)
    local_buckling_ksi = stiffeners.local_buckling_ksi(plate)
    rho = np.maximum(web.fy_ksi / local_buckling_ksi, 1.0)
    for_tension_field_in4 = stiffeners.tension_field_inertia_in4(web, rho)
    lesser_in4 = np.minimum(for_buckling_in4, for_tension_field_in4)
    return {
        "b_pl": plate.width_in,
        "t_pl": plate.thickness_in,
        "F_y": plate.fy_ksi,
        "E": E_KSI,
        "d_o": panel_in,
        "D": web.width_in,
        "t_w": web.thickness_in,
        "F_yw": web.fy_ksi,
        "b_f": flange_in,
        "b_min": stiffeners.least_width_in(web.width_in, flange_in),
        "I_tpl": stiffeners.inertia_in4(plate),
        "t_min": plate.width_in / stiffeners.MOST_WIDTH_OVER_THICKNESS,
        "tension_field": has_tension_field,
        "I_t1": for_buckling_in4,
        "F_crs": local_buckling_ksi,
        "rho_t": rho,
        "k_t": rho**1.3,
        "I_t2": for_tension_field_in4,
        "I_treq": np.where(has_tension_field, for_tension_field_in4, lesser_in4),
    }


class WebStiffeners(Detail):
    """The transverse stiffeners of a layout: the lightest plate that passes on every web, or else the heaviest."""

    def __init__(self, lines: list[Line], layout: StiffenerLayout) -> None:
        self._line = lines[0]
        self._layout = layout
        self._steels = list(dict.fromkeys(part.steel for line in lines for part in line.sections))

        ratios = greatest(check.ratios[0] for check in self._checks(_WIDTHS_IN, _THICKNESSES_IN))
        passes = ratios <= PASSING_RATIO  # by candidate and size
        self._any_passes = np.asarray(passes.any(axis=1))
        size = np.where(self._any_passes, passes.argmax(axis=1), len(_WIDTHS_IN) - 1)[:, None]
        self._width_in = _WIDTHS_IN[size]
        self._thickness_in = _THICKNESSES_IN[size]
        self._height_in = greatest(steel.web.width_in for steel in self._steels)
        self._count = layout.per_girder * self._line.decks.girders
        self._weight_lb = self._count * self._width_in * self._thickness_in * self._height_in * LB_PER_IN3

    def _checks(self, width_in: Array, thickness_in: Array) -> Iterable[Check]:
        """The checks at a column of sizes, or at every size side by side. The shortest panel asks the most."""
        plate = Plate(width_in, thickness_in, self._line.assumptions.steel.fy_ksi)
        panels_in = self._layout.panels_in  # by candidate, span and panel; 0 where there is none
        most_panels = (panels_in > 0).sum(axis=2).max(axis=1, keepdims=True)
        has_tension_field = most_panels > 1  # an end panel has none
        shortest_in = np.where(panels_in > 0, panels_in, _NO_PANEL_IN).min(axis=(1, 2))[:, None]
        first_stiffener_ft = panels_in[:, 0, :1] / 12
        for steel in self._steels:
            terms = _stiffener_terms(steel, plate, shortest_in, has_tension_field)
            for rule in (WIDTH, THICKNESS, INERTIA):
                yield Check(rule, self._line.position, first_stiffener_ft, terms, applies=most_panels > 0)

    def as_provided(self) -> Iterable[Check]:
        """The checks of the chosen plate's width, thickness and moment of inertia."""
        return self._checks(self._width_in, self._thickness_in)

    @cached_property
    def parts_lb(self) -> dict[str, Array]:
        """The weight of all the stiffeners."""
        return {TRANSVERSE_STIFFENERS: self._weight_lb}

    def failures(self, row: int) -> list[Note]:
        """A note if no plate passes."""
        if self._any_passes[row]:
            return []
        text = f"TRANSVERSE STIFFENERS FAIL: no single plate up to {_WIDEST_IN:g} in wide will do."
        return [Note(text, NoteKind.FAILING_DETAIL)]

    def _weld_in(self) -> Array:
        """The stiffeners carry no load, so they take the least fillet, each side, on the web and both flanges."""
        plates = [plate for steel in self._steels for plate in (steel.top, steel.web, steel.bottom)]
        thickest_in = greatest(plate.thickness_in for plate in plates)
        return welds.least_fillet_in(np.maximum(thickest_in, self._thickness_in))

    def _panels(self, row: int) -> list[WebPanels]:
        """Each different row of panels from a support toward midspan, with the spans that have it."""
        spans_by_panels: dict[tuple[float, ...], list[int]] = {}
        for span in range(len(self._layout.spans_ft)):
            panels_in = tuple(self._layout.span_panels_in(row, span))
            if panels_in:
                spans_by_panels.setdefault(panels_in, []).append(span + 1)
        return [{"spans": spans, "panels_in": list(panels_in)} for panels_in, spans in spans_by_panels.items()]

    def describe(self, row: int) -> TransverseStiffenerSizes:
        """The size, number and spacing of the stiffeners."""
        return {
            "width_in": item_at(self._width_in, row, 0),
            "thickness_in": item_at(self._thickness_in, row, 0),
            "height_in": item_at(self._height_in, row, 0),
            "weld_in": item_at(self._weld_in(), row, 0),
            "count": item_at(self._count, row, 0),
            "weight_lb": item_at(self._weight_lb, row, 0),
            "clip_in": STIFFENER_CLIP_IN,
            "from_support_in": list(accumulate(self._layout.longest_span_panels_in(row))),
            "panels": self._panels(row),
        }
