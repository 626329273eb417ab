"""The checks of a diaphragm and its connection. Their first axis may run over the kits to choose from."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np

from spanbook.aashto import bolts, bracing, welds
from spanbook.aashto.bearing import STIFFENER_CLIP_IN
from spanbook.aashto.load_factors import DC_MAX
from spanbook.base.arrays import Array, Real, greatest, greatest_across
from spanbook.design.details.diaphragms import kits as layout
from spanbook.design.details.diaphragms.forces import Braced
from spanbook.design.details.diaphragms.kits import EDGE_IN, PITCH_IN, Kits, Opening
from spanbook.design.model.line import Line
from spanbook.design.model.records import Check, LimitState, Rule, Terms
from spanbook.sections.steel import E_KSI

_MOST_FY_KSI = 50.0
_GRADIENT = 1.67  # Cb of a moment that falls to nothing at the far end
_LARGEST_FILLET_IN = 0.5


def _rule(name: str, title: str, article: str, demand: str, capacity: str, *steps: str) -> Rule:
    state: LimitState = "connection"
    return Rule(f"diaphragm-{name}", "Diaphragm", title, state, article, demand, capacity, steps)


_NEEDED_STEP = "beta_req = k_br * 12 * L * (12 * M_u / C_b)**2 / (0.8 * n_br * E * I_eff)"
_LENGTH_STEP = "L_dia = S_g / k_sk"
_DIAGONAL_STEP = "frame: L_diag = sqrt((L_dia / 2)**2 + h_fr**2)"
# Half the section is counted, for the holes and the flanges that are cut at each end.
_MEMBER_STEPS = (
    _LENGTH_STEP,
    "not frame: M_rd = min(0.5 * F_y * S_dia, 1.67 * pi / L_dia * sqrt(0.385 * A_dia * J) * r_dia * E)",
    "not frame: U_dia = F_h / k_sk / P_rd + M_dia / M_rd",
    _DIAGONAL_STEP,
    "frame: U_dia = max(M_dia / h_fr / P_rd, 2 * M_dia / h_fr * L_diag / L_dia / P_rdiag)",
)
_WIND_MOMENT_STEP = "M_dia = F_h * d / k_sk"

DEPTH = _rule("depth", "Diaphragm depth", "6.7.4.2", "d_min", "d_dia", "d_min = k_dia * d")
FIT = _rule("fit", "Diaphragm fits between the flanges", "6.7.4.2", "d_fit", "D", "d_fit = d_dia + 2")
SLENDERNESS = _rule(
    "slenderness", "Diaphragm slenderness", "6.9.3", "lambda_s", "lambda_a", "lambda_s = k_eff * L_dia / r_dia"
)
STIFFNESS = _rule(
    "stiffness",
    "Diaphragm as a torsional brace: stiffness",
    "6.7.4.2.2",
    "beta_req",
    "beta_T",
    _NEEDED_STEP,
    _LENGTH_STEP,
    "not frame: beta_br = 6 * E * I_dia / L_dia * k_sk**2",
    _DIAGONAL_STEP,
    "frame: beta_br = 2 * 0.65 * E * A_dia * (L_dia * h_fr)**2 / (8 * L_diag**3 + L_dia**3) * k_sk**2",
    "beta_sec = 3.3 * E / h_i * (D / h_i)**2 * (1.5 * h_i * t_w**3 + t_pl * b_pl**3) / 12 / 2",
    "beta_g = 24 * (n_g - 1)**2 / n_g * S_g**2 * E * I_x / (12 * L)**3",
    "beta_T = 1 / (1 / beta_br + 1 / beta_sec + 1 / beta_g)",
)
STRENGTH = _rule(
    "strength",
    "Diaphragm as a torsional brace, with the overhang brackets and its share of the pour: strength",
    "6.7.4.2.2, 6.9.2.2",
    "U_dia",
    "U_a",
    _NEEDED_STEP,
    "M_br = 0.8 * beta_req * L_b / (500 * h)",
    "brackets: F_h = w_l * L_b / 12 + P_l",
    "M_dia = (M_br + F_h * h) / k_sk + M_grid",
    *_MEMBER_STEPS,
)
WIND = _rule(
    "wind",
    "Intermediate diaphragm under wind",
    "4.6.2.7.1, 6.9.2.2",
    "U_dia",
    "U_a",
    "F_h = p_w * d / 24 * L_b / 12",
    _WIND_MOMENT_STEP,
    *_MEMBER_STEPS,
)
SUPPORT_WIND = _rule(
    "support-wind",
    "End and pier diaphragms under wind",
    "4.6.2.7.1, 6.9.2.2",
    "U_dia",
    "U_a",
    "F_h = p_w * h_w / 12 * L_w / (n_g - 1)",
    _WIND_MOMENT_STEP,
    *_MEMBER_STEPS,
)
_BOLT_STEPS = (
    "V_dia = 2 * M_dia / L_dia",
    "not frame: R_bolt = sqrt((P_dia / n_bolt + M_dia * y_bolt / J_bolt)**2 "
    "+ (V_dia / n_bolt + M_dia * x_bolt / J_bolt)**2)",
    "frame: R_bolt = sqrt((M_dia / h_fr)**2 + V_dia**2) / n_bolt",
)
BOLT_SHEAR = _rule(
    "bolt-shear",
    "Diaphragm bolts: shear",
    "6.13.2.7",
    "R_bolt",
    "R_rbolt",
    *_BOLT_STEPS,
    "R_rbolt = 0.8 * k_bolt * pi * d_bolt**2 / 4 * F_ubolt",
)
BOLT_SLIP = _rule(
    "bolt-slip",
    "Diaphragm bolts: slip, without load factors",
    "6.13.2.8",
    "R_slip",
    "R_rbolt",
    "R_slip = R_bolt / 1.25",
    "R_rbolt = K_slip * P_bolt",
)
BOLT_BEARING = _rule(
    "bolt-bearing",
    "Diaphragm bolts: bearing on the thinner ply",
    "6.13.2.9",
    "R_bolt",
    "R_rbolt",
    "R_rbolt = 0.8 * min(1.2 * L_clear, 2.4 * d_bolt) * t_ply * F_uply",
)
BOLT_SPACING = _rule(
    "bolt-spacing", "Diaphragm bolts: spacing", "6.13.2.6", "s_least", "s_bolt", "s_least = 3 * d_bolt"
)
PLATE = _rule(
    "plate",
    "Connection plate: bending between a flange and the bolts",
    "6.6.1.3.1, 6.7.4.2",
    "M_upl",
    "M_rpl",
    "F_fl = M_dia / D",
    "M_upl = F_fl * (D - h_bolts) / 2",
    "M_rpl = F_y * t_pl * b_pl**2 / 3",
)
WELD = _rule(
    "weld",
    "Connection plate: fillet welds to both flanges and the web",
    "6.6.1.3.1, 6.13.3.2.4",
    "q_fil",
    "q_rfil",
    "q_fil = max(max(F_fl, 20) / (2 * l_weld), 1.5 * F_fl / (2 * b_pl))",
    "q_rfil = 0.6 * 0.8 * F_EXX * 0.707 * t_weld",
)
ANGLE_WELD = _rule(
    "angle-weld",
    "Cross-frame angles: fillet welds to the gussets",
    "6.13.3.2.4",
    "q_fil",
    "q_rfil",
    "P_angle = max(M_dia / h_fr, 2 * M_dia / h_fr * L_diag / L_dia)",
    "q_fil = P_angle / (2 * l_weld)",
    "q_rfil = 0.6 * 0.8 * F_EXX * 0.707 * t_weld",
)


def clip_in(outstand_in: Real) -> Array:
    """A plate's corner clears the fillet between flange and web, which is smaller on a narrow beam."""
    return np.minimum(STIFFENER_CLIP_IN, np.ceil(outstand_in * 4 / 3) / 4)


class Trial:
    """Some kits between some girders."""

    def __init__(
        self, kits: Kits, opening: Opening, line: Line, pour: list[Braced], wind: list[tuple[float, Terms]]
    ) -> None:
        self.kits, self.opening, self.line, self._pour, self._wind = kits, opening, line, pour, wind
        self.cosines: tuple[float, float] = wind[0][1]["k_sk"], wind[1][1]["k_sk"]  # between supports, and at them
        self.spacing_in, self.depth_in = 12 * line.decks.spacing_ft, layout.overall_depth_in(kits, opening)
        self.fy_ksi = min(line.assumptions.steel.fy_ksi, _MOST_FY_KSI)
        self._frames, self._members = bool(kits.frame.any()), dict[float, Terms]()
        self._centres_in = layout.strut_centres_in(kits, opening) if self._frames else 0.0

    @cached_property
    def members_lb(self) -> list[Array]:
        """One between supports, and one at a support."""
        between_in = (layout.clear_in(self.opening, self.spacing_in, cosine) for cosine in self.cosines)
        return [layout.member_lb(self.kits, self.opening, each) for each in between_in]

    def plf(self, at_supports: float) -> Array:
        """With plates and bolts, for each foot of girder spacing, where this fraction stand at supports."""
        inner_lb, outer_lb = self.members_lb
        each_lb = inner_lb + at_supports * (outer_lb - inner_lb) + layout.fastenings_lb(self.kits, self.opening)
        return np.maximum(each_lb / self.line.decks.spacing_ft, self.line.diaphragm_plf)

    def _check(self, rule: Rule, terms: Terms, applies: Array | None = None) -> Check:
        return Check(rule, self.line.position, self._wind[0][0], terms, applies=applies)

    def room(self) -> Iterable[Check]:
        fraction, t = self.line.diaphragm_depth_fraction, {"d_dia": self.depth_in, "d": self.opening.depth_in}
        yield self._check(DEPTH, t | {"k_dia": fraction, "d_min": fraction * t["d"]})
        yield self._check(FIT, t | {"D": self.opening.least_web_in, "d_fit": self.depth_in + 2 * layout.FLANGE_GAP_IN})

    def _member(self, cosine: float) -> Terms:
        if cosine in self._members:
            return self._members[cosine]
        kits, length_in, phi = self.kits, self.spacing_in / cosine, self.line.provisions.phi_column
        t = {"frame": kits.frame, "S_g": self.spacing_in, "k_sk": cosine, "L_dia": length_in, "E": E_KSI, "U_a": 1.0}
        t["F_EXX"] = welds.ELECTRODE_KSI
        t |= {"A_dia": kits.area_in2, "I_dia": kits.ix_in4, "S_dia": 2 * kits.ix_in4 / kits.depth_in, "J": kits.j_in4}
        t |= {"r_dia": kits.radius_in, "F_y": self.fy_ksi, "k_eff": np.where(kits.frame, 1.0, bracing.BOLTED_END_K)}
        slenderness = t["lambda_s"] = t["k_eff"] / kits.radius_in * length_in
        buckling = _GRADIENT * np.pi * np.sqrt(E_KSI * bracing.G_KSI * kits.area_in2 * kits.j_in4) * kits.radius_in
        t["M_rd"] = np.minimum(0.5 * self.fy_ksi * t["S_dia"], buckling / length_in)
        stiffness = bracing.diaphragm_stiffness(kits.ix_in4, length_in)
        if self._frames:
            t |= {"h_fr": self._centres_in, "L_diag": np.hypot(length_in / 2, self._centres_in)}
            rx_in = np.sqrt(kits.ix_in4 / kits.area_in2)
            strut, diagonal = (bracing.angle_slenderness(each / rx_in) for each in (length_in, t["L_diag"]))
            t["P_rdiag"] = phi * kits.area_in2 * bracing.column_ksi(diagonal, self.fy_ksi)
            t["lambda_s"] = np.where(kits.frame, np.maximum(length_in, t["L_diag"]) / kits.radius_in, slenderness)
            slenderness = np.where(kits.frame, strut, slenderness)
            framed = bracing.k_frame_stiffness(kits.area_in2, length_in, self._centres_in, t["L_diag"])
            stiffness = np.where(kits.frame, framed, stiffness)
        t |= {"P_rd": phi * kits.area_in2 * bracing.column_ksi(slenderness, self.fy_ksi)}
        return self._members.setdefault(cosine, t | {"beta_br": stiffness * cosine**2})

    def _loaded(self, given: Terms, cosine: float, moment: Array) -> Terms:
        t = given | self._member(cosine) | {"M_dia": moment, "P_dia": given["F_h"] / cosine}
        t["U_dia"] = t["P_dia"] / t["P_rd"] + moment / t["M_rd"]
        if self._frames:
            couple_kip = moment / t["h_fr"]  # the force across the bridge is one of this couple
            diagonal = 2 * couple_kip * t["L_diag"] / t["L_dia"] / t["P_rdiag"]
            t["U_dia"] = np.where(t["frame"], np.maximum(couple_kip / t["P_rd"], diagonal), t["U_dia"])
        return t

    def _as_a_brace(self, more_plf: Array, shared_kipin: Array) -> Iterable[Check]:
        kits, opening, cosine, girders = self.kits, self.opening, self.cosines[0], self.line.decks.girders
        held_in = np.where(kits.frame, self._centres_in, kits.depth_in)
        web = {"D": opening.most_web_in, "h_i": np.maximum((opening.most_web_in - held_in) / 2, 1.0), "n_g": girders}
        web |= {"t_w": opening.web_thickness_in, "t_pl": kits.plate_in, "b_pl": kits.plate_width_in}
        web["beta_sec"] = bracing.web_stiffness(web["h_i"], web["D"], web["t_w"], web["b_pl"], web["t_pl"])
        web["k_br"] = bracing.brace_coefficient(self.depth_in, opening.depth_in)
        flexibility = 1 / self._member(cosine)["beta_br"] + 1 / web["beta_sec"]
        for girder, x_ft, given, kipft_per_plf in self._pour:
            t = given | web | {"M_u": given["M_u"] + kipft_per_plf * more_plf}
            t["beta_req"] = bracing.needed_stiffness(
                t["k_br"], 12 * t["L"], 12 * t["M_u"], t["C_b"], t["n_br"], t["I_eff"]
            )
            t["beta_g"] = bracing.girder_stiffness(girders, self.spacing_in, t["I_x"], 12 * t["L"])
            t["beta_T"] = 1 / (flexibility + 1 / t["beta_g"])
            t["M_br"] = bracing.brace_moment(t["beta_req"], t["L_b"], t["h"])
            # An unbroken line carries no moment from the grid into an exterior girder, which is free to twist.
            has_share = girder == "interior" or self.line.framing.is_staggered_for_skew
            t["M_grid"] = shared_kipin if has_share else 0.0
            t = self._loaded(t, cosine, (t["M_br"] + t["F_h"] * t["h"]) / cosine + t["M_grid"])
            yield from (Check(rule, girder, x_ft, t) for rule in (STIFFNESS, STRENGTH))

    def _bolts(self, t: Terms) -> Iterable[Check]:
        kits, coefficient = self.kits, self.line.provisions.bolt_shear_coefficient
        count, polar = kits.rows * kits.columns, bolts.polar_in2(kits.rows, kits.columns, PITCH_IN)
        corner_in = (kits.columns - 1) * PITCH_IN / 2, (kits.rows - 1) * PITCH_IN / 2
        t = t | {"n_bolt": count, "J_bolt": polar, "x_bolt": corner_in[0], "y_bolt": corner_in[1]}
        t |= {"V_dia": 2 * t["M_dia"] / t["L_dia"], "d_bolt": bolts.DIAMETER_IN}
        t["R_bolt"] = bolts.corner_force_kip(t["P_dia"], t["V_dia"], t["M_dia"], count, polar, corner_in)
        if self._frames:
            concentric_kip = np.hypot(t["M_dia"] / t["h_fr"], t["V_dia"]) / count
            t["R_bolt"] = np.where(kits.frame, concentric_kip, t["R_bolt"])
        shear = {"k_bolt": coefficient, "F_ubolt": bolts.TENSILE_KSI, "R_rbolt": bolts.shear_kip(coefficient)}
        yield self._check(BOLT_SHEAR, t | shear)
        slip = {"K_slip": bolts.CLASS_B_SLIP, "P_bolt": bolts.PRETENSION_KIP, "R_rbolt": bolts.slip_kip()}
        yield self._check(BOLT_SLIP, t | slip | {"R_slip": t["R_bolt"] / DC_MAX})
        ply: Terms = {"t_ply": np.minimum(np.where(kits.frame, layout.GUSSET_IN, kits.web_in), kits.plate_in)}
        ply |= {"L_clear": EDGE_IN - bolts.HOLE_IN / 2, "F_uply": 65.0 if self.fy_ksi >= _MOST_FY_KSI else 58.0}
        ply["R_rbolt"] = bolts.bearing_kip(ply["L_clear"], ply["t_ply"], ply["F_uply"])
        yield self._check(BOLT_BEARING, t | ply)
        yield self._check(BOLT_SPACING, t | {"s_least": bolts.LEAST_PITCH_DIAMETERS * t["d_bolt"], "s_bolt": PITCH_IN})

    def weld_terms(self, flange_kip: Real) -> Terms:
        kits, opening = self.kits, self.opening
        length_in = np.minimum(kits.plate_width_in, opening.outstand_in) - clip_in(opening.outstand_in)
        on_flange = np.maximum(flange_kip, bracing.LEAST_FLANGE_FORCE_KIP) / (2 * length_in)
        needed = np.maximum(on_flange, 1.5 * flange_kip / (2 * kits.plate_width_in))
        leg_in = welds.fillet_for_in(needed, np.maximum(opening.flange_thickness_in, kits.plate_in))
        leg_in = np.minimum(leg_in, np.minimum(kits.plate_in, _LARGEST_FILLET_IN))
        return {"l_weld": length_in, "q_fil": needed, "t_weld": leg_in, "q_rfil": welds.fillet_kip_per_in(leg_in)}

    def _plates(self, t: Terms) -> Iterable[Check]:
        kits, web_in = self.kits, self.opening.most_web_in
        t = t | {"D": web_in, "F_fl": t["M_dia"] / web_in, "t_pl": kits.plate_in, "b_pl": kits.plate_width_in}
        t["h_bolts"] = np.where(kits.frame, self._centres_in, (kits.rows - 1) * PITCH_IN)
        t |= {"M_upl": t["F_fl"] * (web_in - t["h_bolts"]) / 2, "M_rpl": self.fy_ksi * t["t_pl"] * t["b_pl"] ** 2 / 3}
        yield self._check(PLATE, t)
        yield self._check(WELD, t | self.weld_terms(t["F_fl"]))
        if self._frames:
            couple_kip = t["M_dia"] / t["h_fr"]
            force_kip = np.maximum(couple_kip, 2 * couple_kip * t["L_diag"] / t["L_dia"])
            own = {"P_angle": force_kip, "l_weld": kits.depth_in, "q_fil": force_kip / (2 * kits.depth_in)}
            own |= {"t_weld": kits.angle_weld_in, "q_rfil": welds.fillet_kip_per_in(kits.angle_weld_in)}
            yield self._check(ANGLE_WELD, t | own, kits.frame)

    def under_load(self, plf: Array, shared_kipin: Array) -> list[Check]:
        """The checks with the girders carrying `plf`, and the diaphragms the factored moment of sharing the pour.

        One connection serves everywhere, so it takes the greatest of each force.
        """
        checks = list(self._as_a_brace(plf - self.line.diaphragm_plf, shared_kipin))
        for rule, (x_ft, t) in zip((WIND, SUPPORT_WIND), self._wind, strict=True):
            checks.append(Check(rule, "exterior", x_ft, self._loaded(t, t["k_sk"], t["F_h"] * t["d"] / t["k_sk"])))
        loaded = [check.terms for check in checks if check.rule is not STIFFNESS]
        worst = {key: greatest(greatest_across(np.atleast_1d(t[key])) for t in loaded) for key in ("M_dia", "P_dia")}
        t, longest = self._member(self.cosines[0]) | worst, self._member(self.cosines[1])
        slender = {"lambda_a": bracing.MOST_SLENDERNESS, "L_dia": longest["lambda_s"] * t["r_dia"] / t["k_eff"]}
        return [*checks, self._check(SLENDERNESS, longest | slender), *self._bolts(t), *self._plates(t)]
