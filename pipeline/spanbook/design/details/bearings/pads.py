"""Elastomeric pads by Method A: the loads and movements at each seat, and the pad chosen for them."""

import math
from functools import cached_property

import numpy as np

from spanbook.aashto import elastomeric
from spanbook.base.arrays import Array, greatest, least
from spanbook.design.details.reactions import reactions
from spanbook.design.model.effects import pick
from spanbook.design.model.line import Line
from spanbook.design.model.records import PASSING_RATIO, Rule, Terms
from spanbook.sections.steel import E_KSI, Steel

KINDS = ("abutment", "pier")
_SOLE_LONGER_IN = 2.0


def bearing_rule(name: str, title: str, article: str, demand: str, capacity: str, *steps: str) -> Rule:
    """A rule for any part of a bearing. Its id and title gain the kind of support when it is checked."""
    label = f"Bearing {name.replace('-', ' ')}"
    return Rule(f"bearing-{name}", label, title, "connection", article, demand, capacity, steps)


_SHAPE = "S_i = L_pad * W_pad / (2 * h_ri * (L_pad + W_pad))"
_STRESS = "sigma_s = (R_DCpad + R_DWpad + R_LLpad) / (L_pad * W_pad)"
_ELASTOMER = "h_rt = n_ri * h_ri + 2 * h_cover"
_MOVEMENT = "Delta_pad = 1.2 * 0.65 * 0.0000065 * T_range * 12 * L_fixed"
PAD_FORCE_STEP = "H_pad = G_max * L_pad * W_pad * Delta_pad / h_rt"
PAD_RULES = (
    bearing_rule("stress", "compressive stress", "14.7.6.3.2", "sigma_s", "sigma_a",
                 _STRESS, _SHAPE, "sigma_a = k_pad * min(G_min * S_i, 1)"),
    bearing_rule("shape", "range of Method A", "14.7.6.1", "rho_pad", "rho_a",
                 _SHAPE, "thick_covers: n_shape = n_ri + 1", "not thick_covers: n_shape = n_ri",
                 "rho_pad = S_i**2 / n_shape"),
    bearing_rule("shear", "shear deformation", "14.7.6.3.4", "h_rtmin", "h_rt",
                 _MOVEMENT, "h_rtmin = 2 * Delta_pad", _ELASTOMER),
    bearing_rule("rotation", "shear strain from load, rotation and movement", "14.7.5.3.3", "gamma_pad", "gamma_a",
                 "theta_load = 144 * L_rot * (M_LLspan / I_strot + M_DWspan / I_ltrot) / (3 * E)", _SHAPE,
                 "gamma_ax = 1.4 * (R_DCpad + R_DWpad + 1.75 * R_LLpad) / (L_pad * W_pad * G_min * S_i)",
                 "gamma_rot = 0.5 * (L_pad**2 * 0.005 + 1.75 * theta_load * (L_pad**2 + W_pad**2 * tan_skewpad))"
                 " / (h_ri**2 * n_ri)",
                 "gamma_pad = gamma_ax + gamma_rot + Delta_pad / h_rt"),
    bearing_rule("stability", "stability", "14.7.6.3.6", "h_pad", "h_stable",
                 _ELASTOMER, "h_pad = h_rt + (n_ri + 1) * h_shim", "h_stable = min(L_pad, W_pad) / 3"),
    bearing_rule("shims", "steel reinforcement", "14.7.6.3.7", "h_shimmin", "h_shim",
                 _STRESS, "sigma_L = R_LLpad / (L_pad * W_pad)",
                 "h_shimmin = max(3 * h_ri * sigma_s / 36, 2 * h_ri * sigma_L / 24, h_shim0)"),
    bearing_rule("deflection", "compressive deflection", "14.7.6.3.3", "eps_pad", "eps_a",
                 _STRESS, _SHAPE, "eps_pad = sigma_s / (4.8 * G_min * S_i**2)"),
    bearing_rule("width", "width under the flange, by the owner’s rule", "14.7.6", "W_minpad", "W_pad",
                 "W_minpad = k_flange * b_f"),
)  # fmt: skip
SLIP = bearing_rule("slip", "slip of a pad held by friction", "14.8.3.1", "H_pad", "H_slip",
                    _MOVEMENT, PAD_FORCE_STEP, "H_slip = 0.2 * R_minpad")  # fmt: skip


def _turning_inertia_in4(line: Line, inertias_in4: list[Array]) -> Array:
    """By span: that of a prismatic beam whose ends turn as far under a parabola of moment, by virtual work."""
    beam, pieces = line.grid.beam, line.girder.acting
    if len(inertias_in4) == 1:
        return inertias_in4[0].repeat(len(beam.spans_ft), axis=1)
    u = np.clip((np.array([0.0, *(p.to_ft for p in pieces)])[:, None] - beam.supports_ft[:-1]) / beam.spans_ft, 0, 1)
    weights = np.diff([6 * u**2 - 8 * u**3 + 3 * u**4, 4 * u**3 - 3 * u**4], axis=1)
    return 1 / (1 / np.hstack([inertias_in4[piece.section] for piece in pieces]) @ weights).max(axis=0)


def _cantilever_root_in(steel: Steel) -> Array:
    """From the web's center to where the flange cantilevers: k of a rolled beam, or the face of a welded web."""
    return np.asarray(steel.web.thickness_in / 2 if steel.k_in is None else steel.k_in)


class Pads:
    """One size for the abutments and one for the piers.

    Arrays run over girder lines, candidates and seats. A seat is one bearing of a line: a beam end, or a support where
    the steel is continuous. The support nearest the middle is fixed.
    """

    def __init__(self, lines: list[Line]) -> None:
        self.lines, self.rules, self.bridge = lines, lines[0].assumptions.bearings, lines[0].bridge
        bridge, self.supports_ft = self.bridge, np.array(self.bridge.supports_ft)
        self._method, spans = lines[0].provisions.method_a, len(bridge.spans_ft)
        self.support = np.arange(spans + 1) if bridge.poured_continuous else np.arange(1, 2 * spans + 1) // 2
        self.fixed = int(np.abs(self.supports_ft - bridge.length_ft / 2).round(6).argmin())
        self.kind = ((self.support > 0) & (self.support < spans)).astype(int)
        self.seats = {name: np.flatnonzero(self.kind == at) for at, name in enumerate(KINDS[: 1 + bridge.has_piers])}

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
        left = np.clip(self.support - 1, 0, max(last - 1, 0))
        right = np.minimum(left + 1, last)
        span = np.where(turn[:, left] >= turn[:, right], left, right)
        t = {"M_LLspan": pick(live, span), "M_DWspan": pick(surface, span), "theta_load": pick(turn, span)}
        return t | {"L_rot": spans_ft[span], "I_strot": pick(short, span), "I_ltrot": pick(long, span)}

    def _of_line(self, line: Line) -> Terms:
        ends = np.arange(len(line.at_beam_ends))
        if self.bridge.poured_continuous:
            down = reactions(line, 1)
            up = reactions(line, -1)
            sides = np.clip(2 * self.support - np.arange(2)[:, None], 0, ends[-1])
        else:
            shears = line.shears(line.grid.beam_ends)
            down = shears.at(ends + len(ends) * (ends % 2))
            up = shears.at(ends + len(ends) * (1 - ends % 2))
            sides = ends[None]
        sure = -(up.dc1 + up.dc2)  # what surely holds the bearing down
        t = {"R_DCpad": down.dc1 + down.dc2, "R_DWpad": down.dw, "R_LLpad": down.share * down.live[0]}
        t |= {"R_minpad": np.maximum(sure, 0.01), "R_upad": down.total.max(axis=0)}
        above = [[line.at_beam_ends[end] for end in side] for side in sides]
        widths_in = [line.gather(parts, lambda part: part.steel.bottom.width_in) for parts in above]
        thicknesses_in = [line.gather(parts, lambda part: part.steel.bottom.thickness_in) for parts in above]
        t |= {"b_f": greatest(widths_in), "b_fmin": least(widths_in), "t_f": greatest(thicknesses_in)}
        t["k_web"] = least(line.gather(parts, lambda part: _cantilever_root_in(part.steel)) for parts in above)
        return t | self._rotation_terms(line)

    @cached_property
    def _given(self) -> Terms:
        """What does not depend on the pad."""
        rules, by_line = self.rules, [self._of_line(line) for line in self.lines]
        stacked = np.empty((len(by_line[0]), len(by_line), len(self.lines[0].girders), len(self.support)))
        for index, own in enumerate(by_line):
            for into, value in zip(stacked, own.values(), strict=True):
                into[index] = value
        t: Terms = dict(zip(by_line[0], stacked, strict=True))
        fixed, range_f = self.support == self.fixed, rules.hottest_f - rules.coldest_f
        from_fixed_ft = np.abs(self.supports_ft - self.supports_ft[self.fixed])[self.support]
        movement_in = elastomeric.thermal_movement_in(from_fixed_ft, range_f)
        t["W_fixed"] = (t["R_DCpad"] + t["R_DWpad"]).sum(axis=2, keepdims=True) * (fixed / fixed.sum())
        t |= {"T_range": range_f, "L_fixed": from_fixed_ft, "Delta_pad": movement_in, "h_rtmin": 2 * movement_in}
        t |= {"G_pad": rules.shear_modulus_ksi, "G_min": self._method.least_of_modulus * rules.shear_modulus_ksi}
        t |= {"G_max": elastomeric.MOST_OF_MODULUS * rules.shear_modulus_ksi, "E": E_KSI}
        t |= {"k_pad": self._method.stress_factor, "eps_a": self._method.strain_limit, "rho_a": elastomeric.SHAPE_LIMIT}
        t |= {"h_cover": rules.cover_in, "h_shim": rules.shim_in, "k_flange": rules.least_width_of_flange}
        t["h_shim0"] = self._method.thinnest_shim_in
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
        counted = elastomeric.layers_counted(layers, layer, t["h_cover"])
        own |= {"n_shape": counted, "thick_covers": counted > layers, "rho_pad": shape**2 / counted}
        own |= {"sigma_s": stress, "sigma_L": live}
        return t | own | {
            "sigma_a": elastomeric.allowed_stress_ksi(self._method, t["G_min"], shape),
            "gamma_ax": pressed,
            "gamma_rot": turned,
            "gamma_pad": pressed + turned + t["Delta_pad"] / rubber,
            "gamma_a": elastomeric.SHEAR_STRAIN_LIMIT,
            "h_pad": rubber + (layers + 1) * t["h_shim"],
            "h_stable": np.minimum(length, width) / 3,
            "h_shimmin": elastomeric.least_shim_in(self._method, layer, stress, live),
            "eps_pad": elastomeric.compressive_strain(stress, t["G_min"], shape),
        }  # fmt: skip

    def by_kind(self, values: Array) -> Array:
        """The greatest over the seats of each kind, which become the last axis."""
        return np.stack([greatest(values[..., seat] for seat in seats) for seats in self.seats.values()], axis=-1)

    @cached_property
    def _envelope(self) -> Terms:
        """By candidate and kind: one made-up seat that has the worst of every load and movement."""
        t = self._given
        each = [t["R_DCpad"] + t["R_DWpad"] + t["R_LLpad"], t["R_LLpad"], t["theta_load"], t["W_minpad"]]
        total, live, rotation, width = self.by_kind(np.array(each).max(axis=1))
        own = {"R_DCpad": total - live, "R_DWpad": 0.0, "R_LLpad": live, "W_minpad": width, "theta_load": rotation}
        return t | own | {name: self.by_kind(t[name]) for name in ("h_rtmin", "Delta_pad")}

    def shared(self, values: Array) -> Array:
        """At each seat, the greatest over all the girder lines and the seats of its kind."""
        return self.by_kind(values.max(axis=0))[:, self.kind]

    @cached_property
    def choice(self) -> tuple[Array, Array]:
        """By candidate and kind: the first pad listed that passes, or else the nearest; and whether it passes."""
        t = self._pad_terms(self._envelope, *np.array(self.rules.pads).T[..., None, None])
        ratios = greatest(t[rule.demand] / t[rule.capacity] for rule in PAD_RULES)
        return np.maximum(ratios, PASSING_RATIO).argmin(axis=0), ratios.min(axis=0) <= PASSING_RATIO

    @cached_property
    def terms(self) -> Terms:
        """The loads at every seat, with the pad chosen for it and the length of its sole plate."""
        t = self._pad_terms(self._given, *np.array(self.rules.pads).T[:, self.choice[0][:, self.kind]])
        t["H_pad"] = t["G_max"] * t["L_pad"] * t["W_pad"] * t["Delta_pad"] / t["h_rt"]
        t["H_slip"] = elastomeric.FRICTION * t["R_minpad"]
        t["bonded"] = self.shared(t["H_pad"] > t["H_slip"])
        # The web was checked for crippling on the owner's bearing length, so the plate is never shorter.
        t["L_sole"] = np.maximum(t["L_pad"] + _SOLE_LONGER_IN, self.bridge.assumptions.framing.bearing_length_in)
        return t

    @property
    def pier_seat_in(self) -> Array:
        """The length of a bearing at a pier: that of its sole plate, and of its masonry plate."""
        return self.terms["L_sole"][:, self.seats["pier"][:1]]
