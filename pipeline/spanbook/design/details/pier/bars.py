"""The longitudinal deck bars over the piers, in the band of deck that works with one girder line."""

from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from spanbook.aashto import bars, deck
from spanbook.base.arrays import Array, Real, greatest, item_at
from spanbook.base.errors import InputError
from spanbook.design.checks.composite_flexure import COMBINATION_STEP
from spanbook.design.details.pier.joint import FORCE_STEPS, Forces, Joint, joints
from spanbook.design.model.line import Line
from spanbook.design.model.records import PASSING_RATIO, Case, Check, Rule, Terms
from spanbook.sections.composite import BarLayer

_AREA_STEP = 1.02  # between one layout and the next
_MOST_SIZES_APART = 3
_SIZE_CLASSES = deck.ADVISED_BAR, 8  # the largest bar of each
_TOP, _BOTTOM, _SPACING, _DIAMETER, _TOP_AREA, _BOTTOM_AREA = range(6)

_SERVICE_STEPS = ("M_s = M_DC2 + M_DW + g * M_LL", "f_ss = 12 * M_s / S_bar")
_MODULUS_STEP = "S_bar = (A_top * z_top**2 + A_bot * z_bot**2) / z_top"
MOMENT = Rule(
    "pier-bars",
    "pier",
    "Pier moment, bars provided",
    "connection",
    "statics",
    "M_u",
    "M_r",
    (COMBINATION_STEP, *FORCE_STEPS, "M_r = 0.9 * C_n * (d_b - y_c) / 12"),
)
STRONGEST = replace(MOMENT, id="pier-moment", title="Pier moment, strongest bars allowed", feasibility=True)
ONE_PERCENT = Rule(
    "pier-one-percent",
    "Pier bars",
    "Deck bars, at least 1% of the deck area",
    "connection",
    "6.10.1.7",
    "A_min",
    "A_s",
    ("A_min = 0.01 * A_deck * b_eff / b_deck",),
    also=("t_s",),
)
ONE_PERCENT_HEAVIEST = replace(ONE_PERCENT, title="1% of the deck area, heaviest bars allowed", feasibility=True)
SERVICE = Rule(
    "pier-bar-stress",
    "Pier bars",
    "Service stress in the top bars",
    "connection",
    "5.6.7",
    "f_ss",
    "F_a",
    (_MODULUS_STEP, *_SERVICE_STEPS, "F_a = 0.6 * F_yb"),
)
CRACKS = Rule(
    "pier-bar-cracks",
    "Pier bars",
    "Crack control over the pier",
    "connection",
    "5.6.7",
    "f_ss",
    "F_a",
    (*_SERVICE_STEPS, "beta_s = 1 + d_c / (0.7 * (D_t - d_c))", "F_a = 700 * gamma_e / (beta_s * (s_bar + 2 * d_c))"),
)
FATIGUE = Rule(
    "pier-bar-fatigue",
    "Pier bars",
    "Fatigue of the top bars",
    "connection",
    "5.5.3.2",
    "Delta_f",
    "Delta_TH",
    (
        "Delta_f = gamma_LL * 12 * g * (M_fmax - M_fmin) / S_bar",
        "f_min = max(12 * (M_DC2 + M_DW - gamma_LL * g * M_fmax) / S_bar, 0)",
        "Delta_TH = F_TH - k_TH * min(f_min / F_yb, 1)",
    ),
)


@lru_cache(maxsize=16)
def _layouts(sizes: tuple[int, ...], spacings_in: tuple[float, ...], least_clear_in: float) -> Array:
    """A row for each layout worth trying, lightest first; its areas are per inch of deck.

    A class of larger bars comes in only where the smaller ones cannot give the area.
    """
    rows = [
        (top, bottom, spacing, bars.DIAMETER_IN[top], bars.AREA_IN2[top] / spacing, bars.AREA_IN2[bottom] / spacing)
        for top in sizes
        for bottom in sizes
        for spacing in spacings_in
        if 0 <= top - bottom <= _MOST_SIZES_APART and spacing - bars.DIAMETER_IN[top] >= least_clear_in - 1e-9
    ]
    if not rows:
        raise InputError(
            f"pier.bar_spacings_in: none leaves {least_clear_in:g} in clear between the bars; "
            "add a wider spacing, or lower pier.least_clear_in"
        )
    kept = list[tuple[float, ...]]()
    for row in sorted(rows, key=lambda row: (bisect_left(_SIZE_CLASSES, row[_TOP]), sum(row[_TOP_AREA:]))):
        if not kept or sum(row[_TOP_AREA:]) > _AREA_STEP * sum(kept[-1][_TOP_AREA:]):
            kept.append(row)
    return np.array(kept)


@dataclass(frozen=True, eq=False)
class Layout:
    """Two layers of bars at one spacing, for each candidate; or every layout, side by side."""

    line: Line
    rows: Array  # the last axis is a row of `_layouts`

    @property
    def area_per_in(self) -> Array:
        return self.rows[..., _TOP_AREA] + self.rows[..., _BOTTOM_AREA]

    def layers(self, width_in: Real) -> tuple[BarLayer, ...]:
        owner = self.line.assumptions.deck
        lower_in = np.maximum(self.line.decks.structural_slab_in - owner.bottom_bar_height_in, owner.top_bar_depth_in)
        return (
            BarLayer(self.rows[..., _TOP_AREA] * width_in, owner.top_bar_depth_in, owner.bar_fy_ksi),
            BarLayer(self.rows[..., _BOTTOM_AREA] * width_in, lower_in, owner.bar_fy_ksi),
        )

    def forces(self, joint: Joint) -> Forces:
        return joint.forces(self.layers(joint.width_in))

    def moment(self, rule: Rule, joint: Joint) -> Check:
        terms = joint.moments.terms("M") | joint.terms(self.forces(joint))
        live = None if rule.feasibility else joint.moments.traffic
        return Check(rule, self.line.position, joint.x_ft, terms, self.line.strength_cases, live=live)

    def one_percent(self, rule: Rule, joint: Joint) -> Check:
        decks, width_in = self.line.decks, joint.width_in
        t = {"b_eff": width_in, "b_deck": 12 * decks.width_ft, "A_deck": joint.deck_area_in2}
        t |= {"A_min": _least_area_per_in(joint) * width_in, "A_s": self.area_per_in * width_in}
        return Check(rule, self.line.position, joint.x_ft[0], t | {"t_s": decks.structural_slab_in})

    def _modulus_terms(self, joint: Joint) -> Terms:
        """The joint turns about the centre of its compression, so the top bars work hardest."""
        top, bottom = self.layers(joint.width_in)
        lever_in = joint.deck_top_in - self.forces(joint).compression_height_in
        z_top, z_bottom = (np.maximum(lever_in - layer.depth_in, 0.1) for layer in (top, bottom))
        modulus = (top.area_in2 * z_top**2 + bottom.area_in2 * z_bottom**2) / z_top
        return {"A_top": top.area_in2, "A_bot": bottom.area_in2, "z_top": z_top, "z_bot": z_bottom, "S_bar": modulus}

    def _fatigue(self, joint: Joint, t: Terms) -> Check:
        line, truck = self.line, self.line.fatigue_truck("moment")
        factor, constants = line.provisions.fatigue_load_factors[0], line.provisions.bar_fatigue_constants
        share = line.shares.fatigue_moment[:, line.grid.hogging_length[joint.columns]]
        most, least = truck.max[:, joint.columns], truck.min[:, joint.columns]
        least_ksi = np.maximum(12 * (t["M_DC2"] + t["M_DW"] - factor * share * most) / t["S_bar"], 0.0)
        own = {"gamma_LL": factor, "g": share, "M_fmax": most, "M_fmin": least, "f_min": least_ksi}
        own |= {
            "Delta_f": factor * 12 * share * (most - least) / t["S_bar"],
            "F_TH": constants[0],
            "k_TH": constants[1],
        }
        own["Delta_TH"] = bars.fatigue_threshold_ksi(constants, least_ksi, t["F_yb"])
        return Check(FATIGUE, line.position, joint.x_ft, t | own, (Case("Fatigue I"),))

    def in_service(self, joint: Joint) -> Iterable[Check]:
        owner, moments, where = self.line.assumptions, joint.moments, (self.line.position, joint.x_ft)
        t = self._modulus_terms(joint) | {"F_yb": owner.deck.bar_fy_ksi}
        t |= {"M_DC2": moments.dc2, "M_DW": moments.dw, "M_LL": moments.live[0], "g": moments.share}
        t["M_s"] = moments.dc2 + moments.dw + moments.share * moments.live[0]
        t["f_ss"], cases = 12 * t["M_s"] / t["S_bar"], (Case("Service I"),)
        yield Check(SERVICE, *where, t | {"F_a": bars.SERVICE_STRESS_LIMIT * t["F_yb"]}, cases)
        cover_in, spacing_in = owner.deck.top_bar_depth_in, self.rows[..., _SPACING]
        beta, exposure = bars.strain_ratio(cover_in, joint.deck_top_in), owner.pier.exposure_factor
        cracks = {"d_c": cover_in, "D_t": joint.deck_top_in, "beta_s": beta, "gamma_e": exposure, "s_bar": spacing_in}
        cracks["F_a"] = bars.crack_control_stress_ksi(spacing_in, cover_in, beta, exposure)
        yield Check(CRACKS, *where, t | cracks, cases)
        if "fatigue" not in owner.method.omit:
            yield self._fatigue(joint, t)

    def development_terms(self) -> Terms:
        """Of the top bars, which are the larger, with the lesser cover of the two layers."""
        owner, diameter_in = self.line.assumptions.deck, self.rows[..., _DIAMETER]
        cover_in = min(owner.top_bar_depth_in, owner.bottom_bar_height_in)
        factor = bars.development_factor(diameter_in, cover_in, self.rows[..., _SPACING])
        by_fy_squared = self.line.provisions.development_by_fy_squared
        basic_in = bars.basic_development_in(diameter_in, owner.bar_fy_ksi, owner.fc_ksi, by_fy_squared)
        return {
            "d_bar": diameter_in,
            "F_yb": owner.bar_fy_ksi,
            "f_c": owner.fc_ksi,
            "lambda_d": factor,
            "by_fy_squared": by_fy_squared,
            "l_db": basic_in,
            "l_d": bars.development_length_in(basic_in, factor),
        }

    def describe(self, row: int) -> dict[str, Any]:
        top, bottom, spacing_in = self.rows[row, 0, :_DIAMETER].tolist()
        sizes = {"top_bar": int(top), "bottom_bar": int(bottom), "bar_spacing_in": spacing_in}
        return sizes | {"area_provided_in2_per_ft": 12 * item_at(self.area_per_in, row, 0)}


def _least_area_per_in(joint: Joint) -> Real:
    decks = joint.line.decks
    return deck.least_bars_in2(joint.deck_area_in2, 12 * decks.width_ft, 1.0)


class Band:
    """The lightest layout that serves all a line's piers; failing that, the strongest."""

    def __init__(self, line: Line) -> None:
        self.line, self.joints, rules = line, joints(line), line.assumptions.pier
        self._options = _layouts(rules.bar_sizes, rules.bar_spacings_in, rules.least_clear_in)
        margins = self._margins()
        self._strongest = margins.argmax(axis=1)
        self.bars = self._lightest(margins >= 1)

    def _layout(self, choices: Array) -> Layout:
        return Layout(self.line, self._options[choices][:, None])

    def _margins(self) -> Array:
        """Resistance over moment, by candidate and layout. On a small beam the heaviest is not the strongest."""
        options, least_in = Layout(self.line, self._options[None]), greatest(map(_least_area_per_in, self.joints))
        enough = np.ones((len(self.line.girders), len(self._options)), dtype=bool)
        # Two thirds of the 1% go in the top layer; steel beyond that may be shared evenly.
        counts = np.minimum(options.area_per_in, options.rows[..., _TOP_AREA] / deck.TOP_LAYER_SHARE)
        enough[:, :-1] &= counts[:, :-1] >= least_in - 1e-9
        margins = np.where(enough, np.inf, -np.inf)
        for joint in self.joints if self.line.bridge.made_continuous else ():
            moment_kipft = joint.moments.total.max(axis=(0, 2))[:, None]
            margins = np.minimum(margins, options.forces(joint).resistance_kipft / moment_kipft)
        return margins

    def _lightest(self, untried: Array) -> Layout:
        """Strength nearly always decides, so the other limits are tried on one layout at a time."""
        while True:
            choices = np.where(untried.any(axis=1), untried.argmax(axis=1), self._strongest)
            layout = self._layout(choices)
            if not self.line.bridge.made_continuous:
                return layout
            worst = greatest(check.worst for joint in self.joints for check in layout.in_service(joint))
            failing = np.flatnonzero((worst > PASSING_RATIO) & untried.any(axis=1))
            if not len(failing):
                return layout
            untried[failing, choices[failing]] = False

    def feasibility(self) -> Iterable[Check]:
        """Whether bars can be found for these beams at all."""
        for joint in self.joints:
            yield self._layout(np.array([-1])).one_percent(ONE_PERCENT_HEAVIEST, joint)
            if self.line.bridge.made_continuous:
                yield self._layout(self._strongest).moment(STRONGEST, joint)
                yield from (check.where_failing() for check in self.bars.in_service(joint))

    def as_provided(self) -> Iterable[Check]:
        for joint in self.joints:
            yield self.bars.one_percent(ONE_PERCENT, joint)
            if self.line.bridge.made_continuous:
                yield self.bars.moment(MOMENT, joint)
                yield from self.bars.in_service(joint)

    @cached_property
    def used(self) -> Array:
        """The highest ratio of the bars provided."""
        return greatest(check.worst for check in self.as_provided())

    @cached_property
    def width_ft(self) -> Array:
        """Of all the deck that has these bars."""
        decks = self.line.decks
        if len(self.line.bridge.positions) == 1:
            return decks.width_ft
        inner_ft = (decks.girders - 2) * decks.spacing_ft
        return inner_ft if self.line.position == "interior" else decks.width_ft - inner_ft
