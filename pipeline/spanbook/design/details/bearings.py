"""Elastomeric bearings by Method A, with their sole plates and anchor rods."""

import math
from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from spanbook.aashto import elastomeric, welds
from spanbook.base.arrays import Array, greatest, item_at, least, round_up
from spanbook.design.details.detail import Detail
from spanbook.design.details.reactions import reactions
from spanbook.design.model.dead_loads import beam_klf
from spanbook.design.model.effects import pick
from spanbook.design.model.line import Line
from spanbook.design.model.records import PASSING_RATIO, Case, Check, Rule, Terms
from spanbook.sections.steel import E_KSI, LB_PER_IN3

_KINDS = ("abutment", "pier")
_SOLE_LONGER_IN, _MASONRY_PLATE_IN, _LEAST_ROD_IN = 2.0, 0.75, 1.0
_SERVICE = (Case("Service I"),)


def _rule(name: str, title: str, article: str, demand: str, capacity: str, *steps: str) -> Rule:
    label = f"Bearing {name.replace('-', ' ')}"
    return Rule(f"bearing-{name}", label, title, "connection", article, demand, capacity, steps)


_SHAPE = "S_i = L_pad * W_pad / (2 * h_ri * (L_pad + W_pad))"
_STRESS = "sigma_s = (R_DCpad + R_DWpad + R_LLpad) / (L_pad * W_pad)"
_ELASTOMER = "h_rt = n_ri * h_ri + 2 * h_cover"
_MOVEMENT = "Delta_pad = 1.2 * 0.65 * 0.0000065 * T_range * 12 * L_fixed"
_PAD_FORCE = "H_pad = G_max * L_pad * W_pad * Delta_pad / h_rt"
_HORIZONTAL = "H_usole = max(k_H * sqrt((R_DCpad + R_DWpad)**2 + W_fixed**2), H_pad)"
PAD_RULES = (
    _rule("stress", "compressive stress", "14.7.6.3.2", "sigma_s", "sigma_a",
          _STRESS, _SHAPE, "sigma_a = k_pad * min(G_min * S_i, 1)"),
    _rule("shape", "range of Method A", "14.7.6.1", "rho_pad", "rho_a", _SHAPE, "rho_pad = S_i**2 / n_ri"),
    _rule("shear", "shear deformation", "14.7.6.3.4", "h_rtmin", "h_rt",
          _MOVEMENT, "h_rtmin = 2 * Delta_pad", _ELASTOMER),
    _rule("rotation", "shear strain from load, rotation and movement", "14.7.5.3.3", "gamma_pad", "gamma_a",
          "theta_load = 144 * L_rot * (M_LLspan / I_strot + M_DWspan / I_ltrot) / (3 * E)", _SHAPE,
          "gamma_ax = 1.4 * (R_DCpad + R_DWpad + 1.75 * R_LLpad) / (L_pad * W_pad * G_min * S_i)",
          "gamma_rot = 0.5 * (L_pad**2 * 0.005 + 1.75 * theta_load * (L_pad**2 + W_pad**2 * tan_skewpad))"
          " / (h_ri**2 * n_ri)",
          "gamma_pad = gamma_ax + gamma_rot + Delta_pad / h_rt"),
    _rule("stability", "stability", "14.7.6.3.6", "h_pad", "h_stable",
          _ELASTOMER, "h_pad = h_rt + (n_ri + 1) * h_shim", "h_stable = min(L_pad, W_pad) / 3"),
    _rule("shims", "steel reinforcement", "14.7.6.3.7", "h_shimmin", "h_shim",
          _STRESS, "sigma_L = R_LLpad / (L_pad * W_pad)",
          "h_shimmin = max(3 * h_ri * sigma_s / 36, 2 * h_ri * sigma_L / 24, 0.0625)"),
    _rule("deflection", "compressive deflection", "14.7.6.3.3", "eps_pad", "eps_a",
          _STRESS, _SHAPE, "eps_pad = sigma_s / (4.8 * G_min * S_i**2)"),
    _rule("width", "width under the flange, by the owner’s rule", "14.7.6", "W_minpad", "W_pad",
          "W_minpad = k_flange * b_f"),
)  # fmt: skip
SLIP = _rule("slip", "slip of a pad held by friction", "14.8.3.1", "H_pad", "H_slip",
             _MOVEMENT, _PAD_FORCE, "H_slip = 0.2 * R_minpad")  # fmt: skip
STEEL_RULES = (
    _rule("sole-plate", "sole plate bending beyond the flange", "statics", "f_sole", "F_y",
          "c_sole = max(W_pad - b_fmin, 0) / 2", "f_sole = 3 * R_upad / (L_pad * W_pad) * (c_sole / t_sole)**2"),
    _rule("welds", "sole plate welds", "6.13.3.2.4, 3.10.9.2", "H_usole", "H_rsole",
          _PAD_FORCE, _HORIZONTAL, "H_rsole = 2 * (L_sole - 1) * 0.6 * 0.8 * 70 * 0.707 * a_sole"),
    _rule("rods", "anchor rods in shear", "6.13.2.12, 3.10.9.2", "H_usole", "H_rods",
          _PAD_FORCE, _HORIZONTAL, "H_rods = 2 * 0.75 * 0.38 * F_urod * pi * d_rod**2 / 4"),
)  # fmt: skip


def _for_kind(rule: Rule, kind: str) -> Rule:
    return replace(rule, id=f"{kind}-{rule.id}", title=f"{kind.capitalize()} bearing, {rule.title}")


def _turning_inertia_in4(line: Line, inertias_in4: list[Array]) -> Array:
    """By span: that of a prismatic beam whose ends turn as far under a parabola of moment, by virtual work."""
    beam, pieces = line.grid.beam, line.girder.acting
    if len(inertias_in4) == 1:
        return inertias_in4[0].repeat(len(beam.spans_ft), axis=1)
    u = np.clip((np.array([0.0, *(p.to_ft for p in pieces)])[:, None] - beam.supports_ft[:-1]) / beam.spans_ft, 0, 1)
    weights = np.diff([6 * u**2 - 8 * u**3 + 3 * u**4, 4 * u**3 - 3 * u**4], axis=1)
    return 1 / (1 / np.hstack([inertias_in4[piece.section] for piece in pieces]) @ weights).max(axis=0)


class Bearings(Detail):
    """One size for the abutments and one for the piers.

    Arrays run over girder lines, candidates and seats. A seat is one bearing of a line: a beam end, or a support where
    the steel is continuous. The support nearest the middle is fixed.
    """

    def __init__(self, lines: list[Line]) -> None:
        self.lines, self.rules, self.bridge = lines, lines[0].owner.bearings, lines[0].bridge
        bridge, self._supports_ft = self.bridge, np.array(self.bridge.supports_ft)
        self._method, spans = lines[0].edition.method_a, len(bridge.spans_ft)
        self._support = np.arange(spans + 1) if bridge.poured_continuous else np.arange(1, 2 * spans + 1) // 2
        self.fixed = int(np.abs(self._supports_ft - bridge.length_ft / 2).round(6).argmin())
        self._kind = ((self._support > 0) & (self._support < spans)).astype(int)
        self._seats = {name: np.flatnonzero(self._kind == at) for at, name in enumerate(_KINDS[: 1 + bridge.has_piers])}

    def _rotation_terms(self, line: Line) -> Terms:
        """M L / 3 E I, with the span's greatest moment.

        That is exact for a uniform load on a simple span, and more than the truth for axles or continuity. Camber
        takes out the rotation from the other dead loads.
        """
        spans_ft, moments = line.grid.beam.spans_ft, line.sagging
        starts, last = np.searchsorted(line.grid.span, np.arange(len(spans_ft))), len(spans_ft) - 1
        live, surface = (np.maximum.reduceat(m, starts, axis=1) for m in (moments.share * moments.live[0], moments.dw))
        short = _turning_inertia_in4(line, [part.short.inertia_in4 for part in line.sections])
        long = _turning_inertia_in4(line, [part.long.inertia_in4 for part in line.sections])
        turn = 144 / (3 * E_KSI) * spans_ft * (live / short + surface / long)
        # A long second span can turn an abutment more than a short end span does.
        left = np.clip(self._support - 1, 0, max(last - 1, 0))
        right = np.minimum(left + 1, last)
        span = np.where(turn[:, left] >= turn[:, right], left, right)
        t = {"M_LLspan": pick(live, span), "M_DWspan": pick(surface, span), "theta_load": pick(turn, span)}
        return t | {"L_rot": spans_ft[span], "I_strot": pick(short, span), "I_ltrot": pick(long, span)}

    def _of_line(self, line: Line) -> Terms:
        ends, loads = np.arange(len(line.at_beam_ends)), line.loads
        if self.bridge.poured_continuous:
            down, sides = reactions(line, 1), np.clip(2 * self._support - np.arange(2)[:, None], 0, ends[-1])
        else:
            down, sides = line.shears(line.grid.beam_ends).at(ends + len(ends) * (ends % 2)), ends[None]
        lightest_klf = loads.deck_klf + least(beam_klf(self.bridge, part.steel) for part in line.sections)
        sure = down.dc1 * (1 - loads.unsure_dc1_klf / lightest_klf)
        sure = sure + down.dc2 * (1 - loads.unsure_dc2_klf / np.maximum(loads.dc2_klf, 1e-9))
        t = {"R_DCpad": down.dc1 + down.dc2, "R_DWpad": down.dw, "R_LLpad": down.share * down.live[0]}
        t |= {"R_minpad": np.maximum(sure, 0.01), "R_upad": down.total.max(axis=0)}
        above = [[line.at_beam_ends[end] for end in side] for side in sides]
        widths_in = [line.gather(parts, lambda part: part.steel.bottom.width_in) for parts in above]
        t["t_f"] = greatest(line.gather(parts, lambda part: part.steel.bottom.thickness_in) for parts in above)
        t |= {"b_f": greatest(widths_in), "b_fmin": least(widths_in)}
        return t | self._rotation_terms(line)

    @cached_property
    def _given(self) -> Terms:
        """What does not depend on the pad."""
        rules, by_line = self.rules, [self._of_line(line) for line in self.lines]
        stacked = np.empty((len(by_line[0]), len(by_line), len(self.lines[0].girders), len(self._support)))
        for index, own in enumerate(by_line):
            for into, value in zip(stacked, own.values(), strict=True):
                into[index] = value
        t: Terms = dict(zip(by_line[0], stacked, strict=True))
        fixed, range_f = self._support == self.fixed, rules.hottest_f - rules.coldest_f
        from_fixed_ft = np.abs(self._supports_ft - self._supports_ft[self.fixed])[self._support]
        movement_in = elastomeric.thermal_movement_in(from_fixed_ft, range_f)
        t["W_fixed"] = (t["R_DCpad"] + t["R_DWpad"]).sum(axis=2, keepdims=True) * (fixed / fixed.sum())
        t |= {"T_range": range_f, "L_fixed": from_fixed_ft, "Delta_pad": movement_in, "h_rtmin": 2 * movement_in}
        t |= {"G_pad": rules.shear_modulus_ksi, "G_min": self._method.least_of_modulus * rules.shear_modulus_ksi}
        t |= {"G_max": elastomeric.MOST_OF_MODULUS * rules.shear_modulus_ksi, "E": E_KSI}
        t |= {"k_pad": self._method.stress_factor, "eps_a": self._method.strain_limit, "rho_a": elastomeric.SHAPE_LIMIT}
        t |= {"h_cover": rules.cover_in, "h_shim": rules.shim_in, "k_flange": rules.least_width_of_flange}
        t |= {"theta_pad": t["theta_load"] + elastomeric.ROTATION_ALLOWANCE_RAD, "W_minpad": t["k_flange"] * t["b_f"]}
        return t | {"tan_skewpad": math.tan(math.radians(self.bridge.rules.skew_deg))}

    def _pad_terms(self, t: Terms, length: Array, width: Array, layer: Array, layers: Array) -> Terms:
        area, shape = length * width, elastomeric.shape_factor(length, width, layer)
        stress, live = (t["R_DCpad"] + t["R_DWpad"] + t["R_LLpad"]) / area, t["R_LLpad"] / area
        rubber = layers * layer + 2 * t["h_cover"]
        cyclic = elastomeric.CYCLIC_FACTOR
        pressed = elastomeric.strain_from_stress(stress + (cyclic - 1) * live, t["G_min"], shape)
        along, across = elastomeric.ROTATION_ALLOWANCE_RAD + cyclic * t["theta_load"], cyclic * t["theta_load"]
        turned = elastomeric.strain_from_rotation(length, layer, layers, along)
        if t["tan_skewpad"]:  # the girder turns about the line of supports, so partly across the pad
            turned = turned + elastomeric.strain_from_rotation(width, layer, layers, across * t["tan_skewpad"])
        own = {"L_pad": length, "W_pad": width, "h_ri": layer, "n_ri": layers, "S_i": shape, "h_rt": rubber}
        own |= {"sigma_s": stress, "sigma_L": live, "rho_pad": shape**2 / layers}
        return t | own | {
            "sigma_a": elastomeric.allowed_stress_ksi(self._method, t["G_min"], shape),
            "gamma_ax": pressed,
            "gamma_rot": turned,
            "gamma_pad": pressed + turned + t["Delta_pad"] / rubber,
            "gamma_a": elastomeric.SHEAR_STRAIN_LIMIT,
            "h_pad": rubber + (layers + 1) * t["h_shim"],
            "h_stable": np.minimum(length, width) / 3,
            "h_shimmin": elastomeric.least_shim_in(layer, stress, live),
            "eps_pad": elastomeric.compressive_strain(stress, t["G_min"], shape),
        }  # fmt: skip

    def _by_kind(self, values: Array) -> Array:
        """The greatest over the seats of each kind, which become the last axis."""
        return np.stack([greatest(values[..., seat] for seat in seats) for seats in self._seats.values()], axis=-1)

    @cached_property
    def _envelope(self) -> Terms:
        """By candidate and kind: one made-up seat that has the worst of every load and movement."""
        t = self._given
        each = [t["R_DCpad"] + t["R_DWpad"] + t["R_LLpad"], t["R_LLpad"], t["theta_load"], t["W_minpad"]]
        total, live, rotation, width = self._by_kind(np.array(each).max(axis=1))
        own = {"R_DCpad": total - live, "R_DWpad": 0.0, "R_LLpad": live, "W_minpad": width, "theta_load": rotation}
        return t | own | {name: self._by_kind(t[name]) for name in ("h_rtmin", "Delta_pad")}

    def _shared(self, values: Array) -> Array:
        """At each seat, the greatest over all the girder lines and the seats of its kind."""
        return self._by_kind(values.max(axis=0))[:, self._kind]

    @cached_property
    def _choice(self) -> tuple[Array, Array]:
        """By candidate and kind: the first pad listed that passes, or else the nearest; and whether it passes."""
        t = self._pad_terms(self._envelope, *np.array(self.rules.pads).T[..., None, None])
        ratios = greatest(t[rule.demand] / t[rule.capacity] for rule in PAD_RULES)
        return np.maximum(ratios, PASSING_RATIO).argmin(axis=0), ratios.min(axis=0) <= PASSING_RATIO

    @cached_property
    def _terms(self) -> Terms:
        rules, owner = self.rules, self.bridge.owner
        t = self._pad_terms(self._given, *np.array(rules.pads).T[:, self._choice[0][:, self._kind]])
        area, fy_ksi = t["L_pad"] * t["W_pad"], min(owner.steel.fy_ksi, 50.0)
        t |= {"H_pad": t["G_max"] * area * t["Delta_pad"] / t["h_rt"], "H_slip": elastomeric.FRICTION * t["R_minpad"]}
        t |= {"k_H": rules.horizontal_fraction, "F_y": fy_ksi, "F_urod": rules.rod_fu_ksi}
        t["H_usole"] = np.maximum(t["k_H"] * np.hypot(t["R_DCpad"] + t["R_DWpad"], t["W_fixed"]), t["H_pad"])
        t["c_sole"] = np.maximum(t["W_pad"] - t["b_fmin"], 0.0) / 2
        bending = 3 * np.maximum(t["R_upad"], 0.0) / area * t["c_sole"] ** 2
        t["t_sole"] = np.maximum(round_up(np.sqrt(self._shared(bending) / fy_ksi), 0.125), rules.least_sole_plate_in)
        # The web was checked for crippling on the owner's bearing length, so the plate is never shorter.
        t["L_sole"] = np.maximum(t["L_pad"] + _SOLE_LONGER_IN, owner.framing.bearing_length_in)
        force, welds_in = self._shared(t["H_usole"]), 2 * (t["L_sole"] - 1)
        t["a_sole"] = welds.fillet_for_in(force / welds_in, np.maximum(t["t_sole"], self._shared(t["t_f"])))
        rod_in = np.sqrt(force / (2 * elastomeric.rod_shear_kip(1.0, rules.rod_fu_ksi)))
        t["d_rod"] = np.maximum(round_up(rod_in, 0.25), _LEAST_ROD_IN)
        t |= {"f_sole": bending / t["t_sole"] ** 2, "H_rsole": welds_in * welds.fillet_kip_per_in(t["a_sole"])}
        t["H_rods"] = 2 * elastomeric.rod_shear_kip(t["d_rod"], rules.rod_fu_ksi)
        # Each rod stands clear of both the pad and the flange, with room for its washer.
        t["rod_edge"] = t["d_rod"] * 1.5 + 0.5
        t["W_sole"] = np.ceil(np.maximum(t["W_pad"], self._shared(t["b_f"])) + 4 * t["rod_edge"] - 1e-9)
        return t | {"anchored": self._shared(t["H_pad"] > t["H_slip"])}

    @property
    def pier_seat_in(self) -> Array:
        """The length of a sole plate at a pier."""
        return self._terms["L_sole"][:, self._seats["pier"][:1]]

    def as_provided(self) -> Iterable[Check]:
        for kind, seats in self._seats.items():
            x_ft = self._supports_ft[self._support[seats]]
            own = {name: value[..., seats] if np.ndim(value) else value for name, value in self._terms.items()}
            for index, line in enumerate(self.lines):
                t = {name: value[index] if np.ndim(value) == 3 else value for name, value in own.items()}
                yield from (Check(_for_kind(rule, kind), line.position, x_ft, t, _SERVICE) for rule in PAD_RULES)
                yield Check(_for_kind(SLIP, kind), line.position, x_ft, t, _SERVICE, applies=~t["anchored"])
                yield from (Check(_for_kind(rule, kind), line.position, x_ft, t) for rule in STEEL_RULES)

    @cached_property
    def parts_lb(self) -> dict[str, Array]:
        t, girders = self._terms, self.lines[0].decks.girders
        per_in_lb = girders * t["L_sole"] * t["W_sole"] * LB_PER_IN3
        thicknesses_in = {"Sole plates": t["t_sole"], "Masonry plates": _MASONRY_PLATE_IN * t["anchored"]}
        return {name: (per_in_lb * each).sum(axis=1, keepdims=True) for name, each in thicknesses_in.items()}

    @cached_property
    def _largest(self) -> dict[str, dict[str, list[Any]]]:
        """By kind of support, term and candidate."""
        t = self._terms | {"dead": self._terms["R_DCpad"] + self._terms["R_DWpad"]}
        whole = np.array(np.broadcast_arrays(*t.values()), dtype=float)
        return {
            kind: dict(zip(t, whole[..., seats].max(axis=(1, 3)).tolist(), strict=True))
            for kind, seats in self._seats.items()
        }

    def _size(self, row: int, kind: str) -> dict[str, Any]:
        seats, t = self._seats[kind], {name: values[row] for name, values in self._largest[kind].items()}
        plate = {"length_in": t["L_sole"], "width_in": t["W_sole"]}
        in_pairs, hole_in = kind == "pier" and self.bridge.made_continuous, t["d_rod"] + 0.3125
        index = _KINDS.index(kind)
        return {
            "count": len(seats) * item_at(self.lines[0].decks.girders, row, 0),
            "per_girder_at_support": 1 + in_pairs,
            "standard_size": item_at(self._choice[0], row, index) + 1,
            "passes": item_at(self._choice[1], row, index),
            "flange_width_in": t["b_f"],
            "pad": {
                "length_in": t["L_pad"],
                "width_in": t["W_pad"],
                "height_in": round(t["h_pad"], 6),
                "layers": int(t["n_ri"]),
                "layer_in": t["h_ri"],
                "cover_in": t["h_cover"],
                "side_cover_in": 0.125,
                "shims": int(t["n_ri"]) + 1,
                "shim_in": t["h_shim"],
                "elastomer_in": t["h_rt"],
                "shape_factor": t["S_i"],
            },
            "sole_plate": plate
            | {"thickness_in": t["t_sole"], "weld_in": t["a_sole"], "weld_length_in": t["L_sole"] - 1},
            "masonry_plate": plate | {"thickness_in": _MASONRY_PLATE_IN} if t["anchored"] else None,
            "anchor_rods": {
                "per_bearing": 2,
                "diameter_in": t["d_rod"],
                "fu_ksi": t["F_urod"],
                "gauge_in": t["W_sole"] - 2 * t["rod_edge"],
                "embedment_in": 12 * t["d_rod"],
                "hole_in": hole_in,
                "slot_in": float(round_up(hole_in + 2 * t["Delta_pad"], 0.25)) if t["Delta_pad"] else None,
            },
            "dead_kip": t["dead"],
            "live_kip": t["R_LLpad"],
            "service_kip": t["sigma_s"] * t["L_pad"] * t["W_pad"],
            "strength_kip": t["R_upad"],
            "horizontal_kip": t["H_usole"],
            "movement_in": t["Delta_pad"],
            "rotation_rad": t["theta_pad"],
            "compression_in": t["eps_pad"] * t["h_rt"],
        }

    def describe(self, row: int) -> dict[str, Any]:
        rules, last = self.rules, len(self.bridge.spans_ft)
        movements_in = dict(zip(self._support.tolist(), self._given["Delta_pad"].tolist(), strict=True))
        supports = [
            {"x_ft": x_ft, "kind": _KINDS[0 < at < last], "fixed": at == self.fixed, "movement_in": movements_in[at]}
            for at, x_ft in enumerate(self.bridge.supports_ft)
        ]
        return {
            "temperatures_f": [rules.coldest_f, rules.hottest_f],
            "shear_modulus_ksi": rules.shear_modulus_ksi,
            "supports": supports,
            **{kind: self._size(row, kind) if kind in self._seats else None for kind in _KINDS},
            "weight_lb": sum(self.steel_lb(row).values()),
        }

    def failures(self, row: int) -> list[str]:
        return [
            f"NO STANDARD BEARING passes at the {kind}s; the nearest is shown, with its failing check. "
            "Add a size to bearings.pads, or design another kind of bearing."
            for kind, passes in zip(self._seats, self._choice[1][row], strict=True)
            if not passes
        ]
