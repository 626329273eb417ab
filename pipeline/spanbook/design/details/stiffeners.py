"""Bearing stiffeners."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any, cast

import numpy as np

from spanbook.aashto import bearing, welds
from spanbook.base.arrays import Array, greatest, item_at, least
from spanbook.design.details.described.stiffeners import BearingStiffenerSizes
from spanbook.design.details.detail import Detail
from spanbook.design.details.notes import Note, NoteKind
from spanbook.design.details.part_names import BEARING_STIFFENERS
from spanbook.design.details.reactions import reactions
from spanbook.design.model.line import Line
from spanbook.design.model.records import Check, Rule
from spanbook.sections.steel import E_KSI, STEEL_PLF_PER_IN2, Plate, Steel

_THICKNESSES_IN = np.arange(0.5, 4.01, 0.125)
_CLIP_HEIGHT_IN = 2.5  # along the web


def _rule(name: str, title: str, article: str, demand: str, capacity: str, *steps: str) -> Rule:
    title = f"Bearing stiffeners: {title}"
    return Rule(f"bearing-stiffener-{name}", "Stiffener", title, "connection", article, demand, capacity, steps)


THICKNESS = _rule("thickness", "thickness", "6.10.11.2.2", "t_min", "t_pl", "t_min = b_pl / (0.48 * sqrt(E / F_y))")
BEARING = _rule("bearing", "fitted ends", "6.10.11.2.3", "R_ubs", "R_rbs", "R_rbs = 1.4 * 2 * b_fit * t_pl * F_y")
COLUMN = _rule(
    "column",
    "as a column with the web",
    "6.10.11.2.4",
    "R_ubs",
    "R_rbs",
    "A_col = 2 * b_pl * t_pl + b_strip * t_w",
    "r_col = sqrt(t_pl * (2 * b_pl + t_w)**3 / 12 / A_col)",
    "lambda_s = 0.75 * D / r_col",
    "R_rbs = k_col * A_col * F_col",
)
WELD = _rule(
    "weld",
    "four fillet welds to the web",
    "6.13.3.2.4",
    "q_fil",
    "q_rfil",
    "q_fil = R_ubs / (4 * l_weld)",
    "q_rfil = 0.6 * 0.8 * F_EXX * 0.707 * t_weld",
)


def _at_supports(by_beam_end: Array, worse: Any) -> Array:
    padded = np.concatenate([by_beam_end[:, :1], by_beam_end, by_beam_end[:, -1:]], axis=1)
    return worse(padded[:, 0::2], padded[:, 1::2])


def bearing_loads_kip(line: Line) -> Array:
    """By support. A beam that is simple during the pour has a bearing at each end, which takes that end's shear."""
    if line.bridge.poured_continuous:
        return reactions(line, 1).total.max(axis=0)
    ends = np.maximum(*np.hsplit(line.shears(line.grid.beam_ends).total.max(axis=0), 2))
    return _at_supports(ends, np.maximum)


class BearingStiffeners(Detail):
    """One size for the lines of one girder. A welded girder always has them; a rolled beam where it needs them.

    They take the place of connection plates, so they are no smaller than that `plate`.
    """

    def __init__(self, line: Line, load_kip: Array, count: Array, plate: Plate) -> None:
        bridge, self.load_kip = line.bridge, load_kip
        self.supports_ft, length_in = bridge.supports_ft, line.assumptions.framing.bearing_length_in
        webs_kip, steels = [], [part.steel for part in line.at_beam_ends]
        for end, steel in enumerate(steels):
            at_end = np.array(not bridge.poured_continuous or end in (0, len(steels) - 1))
            yielding = bearing.web_yielding_kip(steel.web, 0.0 if steel.k_in is None else steel.k_in, length_in, at_end)
            crippling = bearing.web_crippling_kip(
                steel.web, steel.bottom.thickness_in, steel.depth_in, length_in, at_end
            )
            webs_kip.append(np.minimum(yielding, crippling) * steel.rolled)
        self.web_kip = _at_supports(np.hstack(webs_kip), np.minimum)
        self.needed, steels = self.load_kip > self.web_kip, list(dict.fromkeys(steels))
        outstands_in = [(np.minimum(s.top.width_in, s.bottom.width_in) - s.web.thickness_in) / 2 for s in steels]
        self._line, self._steels = line, steels
        self._fitted_in = np.maximum(np.floor(2 * least(outstands_in)) / 2, 2.0)
        self.width_in = np.maximum(self._fitted_in, plate.width_in)
        self._most_kip = (self.load_kip * self.needed).max(axis=1, keepdims=True)
        serves: Array = np.broadcast_to(plate.thickness_in <= _THICKNESSES_IN, (len(self.needed), len(_THICKNESSES_IN)))
        for check in self._plates(_THICKNESSES_IN) if self.needed.any() else ():
            serves = serves & (check.ratios[0] <= 1)
        self.sized = np.asarray(serves.any(axis=1))
        self.thickness_in = _THICKNESSES_IN[np.where(self.sized, serves.argmax(axis=1), -1)]
        bearings = np.array([1, *[1 + bridge.made_continuous] * (len(bridge.spans_ft) - 1), 1])
        self.pairs_per_girder = (self.needed * bearings).sum(axis=1)
        self.plates = 2 * count[:, 0] * self.pairs_per_girder
        self._height_in = height_in = greatest(steel.web.width_in for steel in steels)
        self.weight_lb = self.plates * (self.width_in * height_in)[:, 0] * self.thickness_in * STEEL_PLF_PER_IN2 / 12

    def _check(self, rule: Rule, terms: dict[str, Any]) -> Check:
        x_ft = np.array(self.supports_ft)[(self.load_kip * self.needed).argmax(axis=1, keepdims=True)]
        return Check(rule, self._line.position, x_ft, terms | {"R_ubs": self._most_kip}, applies=self._most_kip > 0)

    def _column(self, steel: Steel, plate: Plate) -> dict[str, Any]:
        line, web = self._line, steel.web
        weak_web = web.fy_ksi < bearing.HYBRID_WEB_COUNTS_FROM * steel.bottom.fy_ksi and line.bridge.has_piers
        strip_in = 0.0 if weak_web else bearing.web_strip_in(web, line.assumptions.framing.bearing_length_in / 2)
        area_in2 = 2 * plate.area_in2 + strip_in * web.thickness_in
        radius_in = np.sqrt(plate.thickness_in * (2 * plate.width_in + web.thickness_in) ** 3 / 12 / area_in2)
        t = {"b_strip": strip_in, "t_w": web.thickness_in, "D": web.width_in, "A_col": area_in2, "r_col": radius_in}
        t |= {"lambda_s": 0.75 * web.width_in / radius_in, "k_col": line.provisions.phi_column}
        resistance_kip = bearing.stiffener_column_kip(plate, web, strip_in, line.provisions.phi_column)
        return t | {"F_col": resistance_kip / (t["k_col"] * area_in2), "R_rbs": resistance_kip}

    def _plates(self, thickness_in: Array) -> Iterable[Check]:
        plate = Plate(self.width_in, thickness_in, self._line.assumptions.steel.fy_ksi)
        t = {"b_pl": self.width_in, "t_pl": thickness_in, "F_y": plate.fy_ksi, "E": E_KSI}
        yield self._check(THICKNESS, t | {"t_min": bearing.stiffener_least_thickness_in(self.width_in, plate.fy_ksi)})
        fitted_kip = bearing.stiffener_bearing_kip(Plate(self._fitted_in, thickness_in, plate.fy_ksi))
        yield self._check(BEARING, t | {"b_fit": self._fitted_in - bearing.STIFFENER_CLIP_IN, "R_rbs": fitted_kip})
        yield from (self._check(COLUMN, t | self._column(steel, plate)) for steel in self._steels)

    def _weld(self) -> dict[str, Any]:
        length_in = np.maximum(least(steel.web.width_in for steel in self._steels) - 2 * _CLIP_HEIGHT_IN, 1.0)
        thicker_in = greatest([self.thickness_in[:, None], *(steel.web.thickness_in for steel in self._steels)])
        leg_in = welds.fillet_for_in(needed := self._most_kip / (4 * length_in), thicker_in)
        return {"l_weld": length_in, "q_fil": needed, "t_weld": leg_in, "q_rfil": welds.fillet_kip_per_in(leg_in)}

    def as_provided(self) -> Iterable[Check]:
        return [
            *self._plates(self.thickness_in[:, None]),
            self._check(WELD, self._weld() | {"F_EXX": welds.ELECTRODE_KSI}),
        ]

    @cached_property
    def parts_lb(self) -> dict[str, Array]:
        return {BEARING_STIFFENERS: self.weight_lb[:, None]}

    def failures(self, row: int) -> list[Note]:
        fails = self.plates[row] and not self.sized[row]
        return (
            [Note("BEARING STIFFENERS FAIL: one pair cannot carry the reaction.", NoteKind.FAILING_DETAIL)]
            if fails
            else []
        )

    def describe(self, row: int) -> BearingStiffenerSizes:
        supports = [
            {"x_ft": x_ft, "load_kip": float(load), "web_resistance_kip": float(web), "needed": bool(load > web)}
            for x_ft, load, web in zip(self.supports_ft, self.load_kip[row], self.web_kip[row], strict=True)
        ]
        size = {"width_in": item_at(self.width_in, row, 0), "thickness_in": float(self.thickness_in[row])}
        size |= {"height_in": item_at(self._height_in, row, 0), "weld_in": item_at(self._weld()["t_weld"], row, 0)}
        size |= {"clip_in": bearing.STIFFENER_CLIP_IN, "clip_height_in": _CLIP_HEIGHT_IN}
        return cast(
            BearingStiffenerSizes,
            size | {"plates": int(self.plates[row]), "weight_lb": float(self.weight_lb[row]), "supports": supports},
        )
