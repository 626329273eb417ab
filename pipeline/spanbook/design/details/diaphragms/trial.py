"""Some kits tried between some girders: their weight, their fit, and their checks as braces and under wind."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np

from spanbook.aashto import bracing, welds
from spanbook.base.arrays import Array, greatest, greatest_across
from spanbook.design.details.diaphragms import rules
from spanbook.design.details.diaphragms.connection_checks import angle_weld_terms, bolt_terms, plate_terms
from spanbook.design.details.diaphragms.forces import BracedSection, Forces, Wind
from spanbook.design.details.diaphragms.kits import (
    FLANGE_GAP_IN,
    Kits,
    Opening,
    between_webs_in,
    fastenings_lb,
    member_lb,
    overall_depth_in,
    strut_centers_in,
)
from spanbook.design.model.line import Line
from spanbook.design.model.records import Check, Rule, Terms
from spanbook.sections.steel import E_KSI

_MOST_FY_KSI = 50.0
_MOMENT_GRADIENT = 1.67  # Cb of a moment that falls to nothing at the far end
_SECTION_COUNTED = 0.5  # of a member, for the holes and the flanges that are cut at each end
_LEAST_FREE_WEB_IN = 1.0  # above or below a diaphragm, which keeps the web's stiffness finite


class Trial:
    """Some `kits` in the `opening` between some candidate girders, whose exterior line is `line`.

    The kits' arrays are either columns, with one kit for each candidate, or of shape (kits, 1, 1), to try every kit
    on every candidate. A check's first axis then runs over the kits.
    """

    def __init__(self, kits: Kits, opening: Opening, line: Line, forces: Forces) -> None:
        self.kits = kits
        self.opening = opening
        self.line = line
        self.forces = forces
        self.spacing_in = 12 * line.decks.spacing_ft
        self.depth_in = overall_depth_in(kits, opening)
        self.fy_ksi = min(line.assumptions.steel.fy_ksi, _MOST_FY_KSI)
        self._has_frames = bool(kits.is_frame.any())
        # Staggered diaphragms are square to the girders, while those at a support follow its skew.
        self.intermediate_cos_skew = forces.wind_between_supports.cos_skew
        self.support_cos_skew = forces.wind_at_supports.cos_skew

    def clear_in(self, cos_skew: float) -> Array:
        """The distance between the webs, along a diaphragm on that skew."""
        return between_webs_in(self.opening, self.spacing_in, cos_skew)

    @cached_property
    def intermediate_lb(self) -> Array:
        """The weight of one diaphragm between the supports, without its plates and bolts."""
        return member_lb(self.kits, self.opening, self.clear_in(self.intermediate_cos_skew))

    @cached_property
    def support_lb(self) -> Array:
        """The weight of one diaphragm at a support, without its plates and bolts."""
        return member_lb(self.kits, self.opening, self.clear_in(self.support_cos_skew))

    def plf(self, fraction_at_supports: float) -> Array:
        """The mean weight of a kit for each foot of girder spacing, and never less than the line already carries."""
        mean_member_lb = self.intermediate_lb + fraction_at_supports * (self.support_lb - self.intermediate_lb)
        kit_lb = mean_member_lb + fastenings_lb(self.kits, self.opening)
        return np.maximum(kit_lb / self.line.decks.spacing_ft, self.line.diaphragm_plf)

    def _check(self, rule: Rule, terms: Terms, applies: Array | None = None) -> Check:
        """A check that holds for every diaphragm. It is reported at the one that takes the most wind in a span."""
        return Check(rule, self.line.position, self.forces.wind_between_supports.x_ft, terms, applies=applies)

    def depth_checks(self) -> list[Check]:
        """The checks that a diaphragm is deep enough for its girders, and yet fits between their flanges."""
        girder_in = self.opening.depth_in
        fraction = self.line.diaphragm_depth_fraction
        depths = {"d_dia": self.depth_in, "d": girder_in}
        deep_enough = {"k_dia": fraction, "d_min": fraction * girder_in}
        fits = {"D": self.opening.least_web_in, "d_fit": self.depth_in + 2 * FLANGE_GAP_IN}
        return [self._check(rules.DEPTH, depths | deep_enough), self._check(rules.FIT, depths | fits)]

    @cached_property
    def _strut_centers_in(self) -> Array:
        return strut_centers_in(self.kits, self.opening)

    def _compression_kip(self, slenderness: Array) -> Array:
        """The factored resistance of the member, or of one angle, as a column."""
        return self.line.provisions.phi_column * self.kits.area_in2 * bracing.column_ksi(slenderness, self.fy_ksi)

    def _member_terms(self, cos_skew: float) -> Terms:
        """A diaphragm's resistances and stiffness on a skew, which do not depend on its load."""
        kits = self.kits
        length_in = self.spacing_in / cos_skew
        modulus_in3 = 2 * kits.ix_in4 / kits.depth_in
        length_factor = np.where(kits.is_frame, 1.0, bracing.BOLTED_END_K)
        slenderness = length_factor / kits.radius_in * length_in
        # Lateral-torsional buckling without warping: Cb π √(E Iy G J) / L, where Iy = A r².
        rigidity_kipin = np.sqrt(E_KSI * bracing.G_KSI * kits.area_in2 * kits.j_in4)
        buckling_kipin = _MOMENT_GRADIENT * np.pi * rigidity_kipin * kits.radius_in / length_in
        terms = {
            "frame": kits.is_frame,
            "S_g": self.spacing_in,
            "k_sk": cos_skew,
            "L_dia": length_in,
            "E": E_KSI,
            "U_a": 1.0,
            "F_EXX": welds.ELECTRODE_KSI,
            "A_dia": kits.area_in2,
            "I_dia": kits.ix_in4,
            "S_dia": modulus_in3,
            "J": kits.j_in4,
            "r_dia": kits.radius_in,
            "F_y": self.fy_ksi,
            "k_eff": length_factor,
            "lambda_s": slenderness,
            "M_rd": np.minimum(_SECTION_COUNTED * self.fy_ksi * modulus_in3, buckling_kipin),
        }
        column_slenderness = slenderness
        stiffness = bracing.diaphragm_stiffness(kits.ix_in4, length_in)
        if self._has_frames:
            # A single angle resists at an effective slenderness of its own, but its limit is on the plain L / r.
            diagonal_in = np.hypot(length_in / 2, self._strut_centers_in)
            rx_in = np.sqrt(kits.ix_in4 / kits.area_in2)
            longest_angle_in = np.maximum(length_in, diagonal_in)
            terms["h_fr"] = self._strut_centers_in
            terms["L_diag"] = diagonal_in
            terms["P_rdiag"] = self._compression_kip(bracing.angle_slenderness(diagonal_in / rx_in))
            terms["lambda_s"] = np.where(kits.is_frame, longest_angle_in / kits.radius_in, slenderness)
            column_slenderness = np.where(kits.is_frame, bracing.angle_slenderness(length_in / rx_in), slenderness)
            frame_stiffness = bracing.k_frame_stiffness(kits.area_in2, length_in, self._strut_centers_in, diagonal_in)
            stiffness = np.where(kits.is_frame, frame_stiffness, stiffness)
        terms["P_rd"] = self._compression_kip(column_slenderness)
        terms["beta_br"] = stiffness * cos_skew**2
        return terms

    @cached_property
    def _intermediate_member(self) -> Terms:
        return self._member_terms(self.intermediate_cos_skew)

    @cached_property
    def _support_member(self) -> Terms:
        if self.support_cos_skew == self.intermediate_cos_skew:
            return self._intermediate_member
        return self._member_terms(self.support_cos_skew)

    def _loaded_terms(self, loads: Terms, member: Terms, moment_kipin: Array) -> Terms:
        """A member under an end moment and the force `F_h` across the bridge. `U_dia` is its interaction ratio."""
        axial_kip = loads["F_h"] / member["k_sk"]
        ratio = axial_kip / member["P_rd"] + moment_kipin / member["M_rd"]
        if self._has_frames:
            strut_kip = moment_kipin / member["h_fr"]  # the force across the bridge is one of this couple
            diagonal_kip = 2 * strut_kip * member["L_diag"] / member["L_dia"]
            frame_ratio = np.maximum(strut_kip / member["P_rd"], diagonal_kip / member["P_rdiag"])
            ratio = np.where(self.kits.is_frame, frame_ratio, ratio)
        return loads | member | {"M_dia": moment_kipin, "P_dia": axial_kip, "U_dia": ratio}

    @cached_property
    def _web_terms(self) -> Terms:
        """The girder's web and connection plate, which bend above and below the diaphragm and so soften the brace."""
        kits = self.kits
        web_in = self.opening.most_web_in
        web_thickness_in = self.opening.web_thickness_in
        held_in = np.where(kits.is_frame, self._strut_centers_in, kits.depth_in) if self._has_frames else kits.depth_in
        free_in = np.maximum((web_in - held_in) / 2, _LEAST_FREE_WEB_IN)
        return {
            "D": web_in,
            "h_i": free_in,
            "n_g": self.line.decks.girders,
            "t_w": web_thickness_in,
            "t_pl": kits.plate_in,
            "b_pl": kits.plate_width_in,
            "beta_sec": bracing.web_stiffness(free_in, web_in, web_thickness_in, kits.plate_width_in, kits.plate_in),
            "k_br": bracing.brace_coefficient(self.depth_in, self.opening.depth_in),
        }

    @cached_property
    def _flexibility(self) -> Array:
        """The flexibility of the diaphragm and the web in series, in radians per kip-in."""
        return 1 / self._intermediate_member["beta_br"] + 1 / self._web_terms["beta_sec"]

    def _brace_terms(self, section: BracedSection, added_plf: Array, grid_moment_kipin: Array) -> Terms:
        """An intermediate diaphragm as a torsional brace of one section in the pour (Art. 6.7.4.2.2)."""
        terms = section.terms | self._web_terms
        terms["M_u"] = section.terms["M_u"] + section.kipft_per_plf * added_plf
        span_in = 12 * terms["L"]
        terms["beta_req"] = bracing.needed_stiffness(
            terms["k_br"], span_in, 12 * terms["M_u"], terms["C_b"], terms["n_br"], terms["I_eff"]
        )
        terms["beta_g"] = bracing.girder_stiffness(terms["n_g"], self.spacing_in, terms["I_x"], span_in)
        terms["beta_T"] = 1 / (self._flexibility + 1 / terms["beta_g"])
        terms["M_br"] = bracing.brace_moment(terms["beta_req"], terms["L_b"], terms["h"])
        # An unbroken line carries no moment from the grid into an exterior girder, which is free to twist.
        takes_grid_moment = section.position == "interior" or self.line.framing.is_staggered_for_skew
        terms["M_grid"] = grid_moment_kipin if takes_grid_moment else 0.0
        moment_kipin = (terms["M_br"] + terms["F_h"] * terms["h"]) / self.intermediate_cos_skew + terms["M_grid"]
        return self._loaded_terms(terms, self._intermediate_member, moment_kipin)

    def _wind_check(self, rule: Rule, wind: Wind, member: Terms) -> Check:
        moment_kipin = wind.terms["F_h"] * wind.terms["d"] / wind.cos_skew
        return Check(rule, "exterior", wind.x_ft, self._loaded_terms(wind.terms, member, moment_kipin))

    def _slenderness_check(self) -> Check:
        """The slenderness of the longest diaphragm, which is at a support."""
        member = self._support_member
        # A frame's diagonal may be longer than its struts, so the length shown is worked back from the slenderness.
        length_in = member["lambda_s"] * member["r_dia"] / member["k_eff"]
        return self._check(rules.SLENDERNESS, member | {"lambda_a": bracing.MOST_SLENDERNESS, "L_dia": length_in})

    def _connection_checks(self, loadings: list[Terms]) -> Iterable[Check]:
        """One connection serves everywhere, so it takes the greatest moment and the greatest force of any loading."""
        member = dict(self._intermediate_member)
        for force in ("M_dia", "P_dia"):  # the greatest at any station, under any loading
            member[force] = greatest(greatest_across(np.atleast_1d(terms[force])) for terms in loadings)
        for rule, terms in bolt_terms(self.kits, member, self.line.provisions.bolt_shear_coefficient):
            yield self._check(rule, terms)
        for rule, terms in plate_terms(self.kits, self.opening, member):
            yield self._check(rule, terms)
        if self._has_frames:
            yield self._check(rules.ANGLE_WELD, angle_weld_terms(self.kits, member), applies=self.kits.is_frame)

    def load_checks(self, plf: Array, grid_moment_kipin: Array) -> list[Check]:
        """The checks of the diaphragms and their connections in the pour and under wind.

        The girders carry diaphragms that weigh `plf`. `grid_moment_kipin` is the greatest factored moment that a
        diaphragm takes as it shares the pour between girders.
        """
        added_plf = plf - self.line.diaphragm_plf
        checks = []
        loadings = []
        for section in self.forces.pour:
            terms = self._brace_terms(section, added_plf, grid_moment_kipin)
            checks.append(Check(rules.STIFFNESS, section.position, section.x_ft, terms))
            checks.append(Check(rules.STRENGTH, section.position, section.x_ft, terms))
            loadings.append(terms)
        wind_checks = [
            self._wind_check(rules.WIND, self.forces.wind_between_supports, self._intermediate_member),
            self._wind_check(rules.SUPPORT_WIND, self.forces.wind_at_supports, self._support_member),
        ]
        loadings += [check.terms for check in wind_checks]
        return [*checks, *wind_checks, self._slenderness_check(), *self._connection_checks(loadings)]
