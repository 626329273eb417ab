"""Bearing stiffeners: where a girder needs a pair of them, and their size (Art. 6.10.11.2)."""

from collections.abc import Callable, Iterable
from functools import cached_property

import numpy as np

from spanbook.aashto import bearing, welds
from spanbook.base.arrays import Array, greatest, item_at, least
from spanbook.design.details.described.stiffeners import BearingStiffenerSizes, WebAtSupport
from spanbook.design.details.detail import Detail
from spanbook.design.details.notes import Note, NoteKind
from spanbook.design.details.part_names import BEARING_STIFFENERS
from spanbook.design.details.reactions import PRESSING, reactions
from spanbook.design.model.line import Line
from spanbook.design.model.records import Check, Rule, Terms
from spanbook.sections.steel import E_KSI, STEEL_PLF_PER_IN2, Plate, Steel

_THICKNESSES_IN = np.arange(0.5, 4.01, 0.125)
_LEAST_FITTED_WIDTH_IN = 2.0
_CLIP_HEIGHT_IN = 2.5  # along the web
_LEAST_WELD_LENGTH_IN = 1.0
_WELDS_PER_PAIR = 4
_EFFECTIVE_LENGTH_FACTOR = 0.75  # Art. 6.10.11.2.4a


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


def _by_support(by_beam_end: Array, worse: Callable[[Array, Array], Array]) -> Array:
    """At each support, the `worse` of the values at the two beam ends that meet there. An abutment has only one."""
    span_starts = by_beam_end[:, 0::2]
    span_ends = by_beam_end[:, 1::2]
    behind = np.concatenate([span_starts[:, :1], span_ends], axis=1)
    ahead = np.concatenate([span_starts, span_ends[:, -1:]], axis=1)
    return worse(behind, ahead)


def bearing_loads_kip(line: Line) -> Array:
    """The greatest factored load on one bearing, by candidate and support.

    A beam that is simple during the pour has a bearing at each end, which takes that end's shear.
    """
    if line.bridge.poured_continuous:
        return reactions(line, PRESSING).total.max(axis=0)
    upward_kip, downward_kip = np.hsplit(line.shears(line.grid.beam_ends).total.max(axis=0), 2)
    return _by_support(np.maximum(upward_kip, downward_kip), np.maximum)


def _bare_web_resistance_kip(line: Line) -> Array:
    """The lesser of web yielding and web crippling, by candidate and support (Art. D6.5).

    It is 0 for a welded girder, which must always have bearing stiffeners.
    """
    length_in = line.assumptions.framing.bearing_length_in
    last_end = len(line.at_beam_ends) - 1
    by_beam_end_kip = []
    for end, part in enumerate(line.at_beam_ends):
        steel = part.steel
        stops_here = np.array(not line.bridge.poured_continuous or end in (0, last_end))
        k_in = 0.0 if steel.k_in is None else steel.k_in
        yielding_kip = bearing.web_yielding_kip(steel.web, k_in, length_in, stops_here)
        crippling_kip = bearing.web_crippling_kip(
            steel.web, steel.bottom.thickness_in, steel.depth_in, length_in, stops_here
        )
        resistance_kip = np.minimum(yielding_kip, crippling_kip)
        by_beam_end_kip.append(resistance_kip if steel.rolled else np.zeros_like(resistance_kip))
    return _by_support(np.hstack(by_beam_end_kip), np.minimum)


def _fitted_width_in(steels: list[Steel]) -> Array:
    """The width of stiffener that the narrowest flange covers, rounded down to half an inch."""
    outstand_in = least(
        (np.minimum(steel.top.width_in, steel.bottom.width_in) - steel.web.thickness_in) / 2 for steel in steels
    )
    return np.maximum(np.floor(2 * outstand_in) / 2, _LEAST_FITTED_WIDTH_IN)


class BearingStiffeners(Detail):
    """One size of bearing stiffener, for all the girders that have the steel of `line`.

    A welded girder always has them, and a rolled beam has them at the supports where its bare web is too weak.
    `load_kip` is by candidate and support, and `girder_count` is a column. A stiffener takes the place of a
    diaphragm's `connection_plate`, so it is no smaller than that.
    """

    def __init__(self, line: Line, load_kip: Array, girder_count: Array, connection_plate: Plate) -> None:
        self._line = line
        self._steels = list(dict.fromkeys(part.steel for part in line.at_beam_ends))

        # By candidate and support.
        self.load_kip = load_kip
        self.web_kip = _bare_web_resistance_kip(line)
        self.needed = load_kip > self.web_kip
        stiffened_kip = np.where(self.needed, load_kip, 0.0)

        # Columns.
        self._greatest_load_kip = stiffened_kip.max(axis=1, keepdims=True)
        self._worst_support_ft = np.array(line.bridge.supports_ft)[stiffened_kip.argmax(axis=1, keepdims=True)]
        self._fitted_width_in = _fitted_width_in(self._steels)
        self.width_in = np.maximum(self._fitted_width_in, connection_plate.width_in)
        self._height_in = greatest(steel.web.width_in for steel in self._steels)

        # By candidate. The thinnest plate that passes is taken, or else the thickest.
        passes = self._passing_thicknesses(connection_plate)
        self._any_passes = np.asarray(passes.any(axis=1))
        self.thickness_in = np.where(self._any_passes, _THICKNESSES_IN[passes.argmax(axis=1)], _THICKNESSES_IN[-1])
        self.pairs_per_girder = np.where(self.needed, self._bearings_by_support(), 0).sum(axis=1)
        self.plates = 2 * girder_count[:, 0] * self.pairs_per_girder
        face_in2 = (self.width_in * self._height_in)[:, 0]
        steel_in3 = self.plates * face_in2 * self.thickness_in
        self.weight_lb = steel_in3 * STEEL_PLF_PER_IN2 / 12

    def _bearings_by_support(self) -> Array:
        """The bearings under one girder line at each support. Beams that stop at a pier have one each."""
        bridge = self._line.bridge
        bearings = np.ones(len(bridge.supports_ft), dtype=int)
        if bridge.made_continuous:
            bearings[1:-1] = 2
        return bearings

    def _passing_thicknesses(self, connection_plate: Plate) -> Array:
        """Whether each of `_THICKNESSES_IN` will do, by candidate and thickness."""
        shape = (len(self.needed), len(_THICKNESSES_IN))
        passes: Array = np.broadcast_to(connection_plate.thickness_in <= _THICKNESSES_IN, shape)
        if self.needed.any():
            for check in self._plate_checks(_THICKNESSES_IN):
                passes = passes & (check.ratios[0] <= 1)
        return passes

    def _check(self, rule: Rule, terms: Terms) -> Check:
        """A check at the most heavily loaded of the stiffened supports, for the candidates that have any."""
        terms = terms | {"R_ubs": self._greatest_load_kip}
        return Check(rule, self._line.position, self._worst_support_ft, terms, applies=self._greatest_load_kip > 0)

    def _column_terms(self, steel: Steel, plate: Plate) -> Terms:
        """A pair of stiffeners and a strip of the web between them, as a column (Art. 6.10.11.2.4)."""
        line = self._line
        web = steel.web
        phi = line.provisions.phi_column
        is_weak_web = web.fy_ksi < bearing.HYBRID_WEB_COUNTS_FROM * steel.bottom.fy_ksi
        if is_weak_web and line.bridge.has_piers:
            strip_in: Array | float = 0.0
        else:
            strip_in = bearing.web_strip_in(web, line.assumptions.framing.bearing_length_in / 2)
        area_in2 = 2 * plate.area_in2 + strip_in * web.thickness_in
        inertia_in4 = plate.thickness_in * (2 * plate.width_in + web.thickness_in) ** 3 / 12
        radius_in = np.sqrt(inertia_in4 / area_in2)
        resistance_kip = bearing.stiffener_column_kip(plate, web, strip_in, phi)
        return {
            "b_strip": strip_in,
            "t_w": web.thickness_in,
            "D": web.width_in,
            "A_col": area_in2,
            "r_col": radius_in,
            "lambda_s": _EFFECTIVE_LENGTH_FACTOR * web.width_in / radius_in,
            "k_col": phi,
            "F_col": resistance_kip / (phi * area_in2),
            "R_rbs": resistance_kip,
        }

    def _plate_checks(self, thickness_in: Array) -> Iterable[Check]:
        """The checks of the plates, at a column of thicknesses or at every thickness side by side."""
        fy_ksi = self._line.assumptions.steel.fy_ksi
        terms = {"b_pl": self.width_in, "t_pl": thickness_in, "F_y": fy_ksi, "E": E_KSI}
        yield self._check(THICKNESS, terms | {"t_min": bearing.stiffener_least_thickness_in(self.width_in, fy_ksi)})
        fitted_end = {
            "b_fit": self._fitted_width_in - bearing.STIFFENER_CLIP_IN,
            "R_rbs": bearing.stiffener_bearing_kip(Plate(self._fitted_width_in, thickness_in, fy_ksi)),
        }
        yield self._check(BEARING, terms | fitted_end)
        plate = Plate(self.width_in, thickness_in, fy_ksi)
        for steel in self._steels:
            yield self._check(COLUMN, terms | self._column_terms(steel, plate))

    @cached_property
    def _weld_terms(self) -> Terms:
        """The fillets that join a pair to the web, between the clips at its top and bottom."""
        web_depth_in = least(steel.web.width_in for steel in self._steels)
        length_in = np.maximum(web_depth_in - 2 * _CLIP_HEIGHT_IN, _LEAST_WELD_LENGTH_IN)
        force_kip_per_in = self._greatest_load_kip / (_WELDS_PER_PAIR * length_in)
        web_thickness_in = greatest(steel.web.thickness_in for steel in self._steels)
        leg_in = welds.fillet_for_in(force_kip_per_in, np.maximum(self.thickness_in[:, None], web_thickness_in))
        return {
            "l_weld": length_in,
            "q_fil": force_kip_per_in,
            "t_weld": leg_in,
            "q_rfil": welds.fillet_kip_per_in(leg_in),
            "F_EXX": welds.ELECTRODE_KSI,
        }

    def as_provided(self) -> Iterable[Check]:
        """The checks of the plates and their welds."""
        return [*self._plate_checks(self.thickness_in[:, None]), self._check(WELD, self._weld_terms)]

    @cached_property
    def parts_lb(self) -> dict[str, Array]:
        """The weight of all the plates."""
        return {BEARING_STIFFENERS: self.weight_lb[:, None]}

    def failures(self, row: int) -> list[Note]:
        """A note if stiffeners are needed and even the thickest fail."""
        if self.plates[row] and not self._any_passes[row]:
            return [Note("BEARING STIFFENERS FAIL: one pair cannot carry the reaction.", NoteKind.FAILING_DETAIL)]
        return []

    def describe(self, row: int) -> BearingStiffenerSizes:
        """The size of the plates, and which supports need them."""
        supports: list[WebAtSupport] = [
            {
                "x_ft": x_ft,
                "load_kip": float(self.load_kip[row, support]),
                "web_resistance_kip": float(self.web_kip[row, support]),
                "needed": bool(self.needed[row, support]),
            }
            for support, x_ft in enumerate(self._line.bridge.supports_ft)
        ]
        return {
            "width_in": item_at(self.width_in, row, 0),
            "thickness_in": float(self.thickness_in[row]),
            "height_in": item_at(self._height_in, row, 0),
            "weld_in": item_at(self._weld_terms["t_weld"], row, 0),
            "clip_in": bearing.STIFFENER_CLIP_IN,
            "clip_height_in": _CLIP_HEIGHT_IN,
            "plates": int(self.plates[row]),
            "weight_lb": float(self.weight_lb[row]),
            "supports": supports,
        }
