"""Layouts of the longitudinal deck bars over a pier: those worth trying, and the checks of one at a joint."""

from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np

from spanbook.aashto import bars, deck
from spanbook.base.arrays import Array, Real, item_at
from spanbook.base.errors import InputError
from spanbook.design.details.described.pier import BarSizes
from spanbook.design.details.pier import rules
from spanbook.design.details.pier.joint import LEAST_LEVER_IN, Forces, Joint
from spanbook.design.model.line import Line
from spanbook.design.model.records import Case, Check, Rule, Terms
from spanbook.sections.composite import BarLayer

_LEAST_AREA_STEP = 1.02  # from one layout to the next
_MOST_SIZES_APART = 3  # the top bars are never the smaller
# Layouts fall in three classes by their top bar: up to the advised No. 6, up to No. 8, and larger.
_LARGEST_BAR_OF_CLASS = (deck.ADVISED_BAR, 8)
_SERVICE = (Case("Service I"),)


class _Option(NamedTuple):
    """One layout. Bars are given by number."""

    top_bar: int
    bottom_bar: int
    spacing_in: float

    @property
    def area_per_in(self) -> float:
        return bars.AREA_IN2[self.top_bar] / self.spacing_in + bars.AREA_IN2[self.bottom_bar] / self.spacing_in

    @property
    def size_class(self) -> int:
        """The class of its top bar: 0, 1 or 2."""
        return bisect_left(_LARGEST_BAR_OF_CLASS, self.top_bar)


@dataclass(frozen=True, eq=False)
class BarOptions:
    """Some layouts, each of two layers of bars at one spacing. Every array has an entry for each layout."""

    top_bar: Array
    bottom_bar: Array
    spacing_in: Array
    top_diameter_in: Array
    top_area_per_in: Array  # in² for each inch of the deck's width
    bottom_area_per_in: Array


def _placeable_options(sizes: tuple[int, ...], spacings_in: tuple[float, ...], least_clear_in: float) -> list[_Option]:
    options = []
    for top_bar, bottom_bar, spacing_in in product(sizes, sizes, spacings_in):
        sizes_suit = 0 <= top_bar - bottom_bar <= _MOST_SIZES_APART
        has_room = spacing_in - bars.DIAMETER_IN[top_bar] >= least_clear_in - 1e-9
        if sizes_suit and has_room:
            options.append(_Option(top_bar, bottom_bar, spacing_in))
    if not options:
        raise InputError(
            f"pier.bar_spacings_in: none leaves {least_clear_in:g} in clear between the bars; "
            "add a wider spacing, or lower pier.least_clear_in"
        )
    return options


@lru_cache(maxsize=16)
def options_worth_trying(sizes: tuple[int, ...], spacings_in: tuple[float, ...], least_clear_in: float) -> BarOptions:
    """The layouts of the owner's bar sizes and spacings, lightest first, each distinctly heavier than the last.

    A class of larger bars comes in only where the smaller ones cannot give the area.
    """
    options = _placeable_options(sizes, spacings_in, least_clear_in)
    kept: list[_Option] = []
    for option in sorted(options, key=lambda option: (option.size_class, option.area_per_in)):
        if not kept or option.area_per_in > _LEAST_AREA_STEP * kept[-1].area_per_in:
            kept.append(option)
    return BarOptions(
        top_bar=np.array([option.top_bar for option in kept]),
        bottom_bar=np.array([option.bottom_bar for option in kept]),
        spacing_in=np.array([option.spacing_in for option in kept], dtype=float),
        top_diameter_in=np.array([bars.DIAMETER_IN[option.top_bar] for option in kept]),
        top_area_per_in=np.array([bars.AREA_IN2[option.top_bar] / option.spacing_in for option in kept]),
        bottom_area_per_in=np.array([bars.AREA_IN2[option.bottom_bar] / option.spacing_in for option in kept]),
    )


def least_area_per_in(joint: Joint) -> Real:
    """The bars that the 1% rule asks for, in in² for each inch of the deck's width (Art. 6.10.1.7)."""
    return deck.least_bars_in2(joint.deck_area_in2, 12 * joint.line.decks.width_ft, 1.0)


@dataclass(frozen=True, eq=False)
class Layout:
    """Bars in the deck over one line: a column with a layout for each candidate, or a row of every layout."""

    line: Line
    sizes: BarOptions

    @property
    def area_per_in(self) -> Array:
        """The area of both layers, in in² for each inch of the deck's width."""
        return self.sizes.top_area_per_in + self.sizes.bottom_area_per_in

    def layers(self, width_in: Real) -> tuple[BarLayer, ...]:
        """The top and the bottom layer, in a width of deck."""
        slab = self.line.assumptions.deck
        bottom_depth_in = self.line.decks.structural_slab_in - slab.bottom_bar_height_in
        bottom_depth_in = np.maximum(bottom_depth_in, slab.top_bar_depth_in)
        return (
            BarLayer(self.sizes.top_area_per_in * width_in, slab.top_bar_depth_in, slab.bar_fy_ksi),
            BarLayer(self.sizes.bottom_area_per_in * width_in, bottom_depth_in, slab.bar_fy_ksi),
        )

    def forces(self, joint: Joint) -> Forces:
        """The couple that these bars make with the beam ends of a joint."""
        return joint.forces(self.layers(joint.width_in))

    def moment(self, rule: Rule, joint: Joint) -> Check:
        """The check of a joint's factored moment. A rating reads it too, unless it only asks about feasibility."""
        terms = joint.moments.terms("M") | joint.terms(self.forces(joint))
        live_kipft = None if rule.feasibility else joint.moments.traffic
        return Check(rule, self.line.position, joint.x_ft, terms, self.line.strength_cases, live=live_kipft)

    def one_percent(self, rule: Rule, joint: Joint) -> Check:
        """The check that the bars are at least 1% of the deck's area (Art. 6.10.1.7)."""
        decks = self.line.decks
        terms = {
            "b_eff": joint.width_in,
            "b_deck": 12 * decks.width_ft,
            "A_deck": joint.deck_area_in2,
            "A_min": least_area_per_in(joint) * joint.width_in,
            "A_s": self.area_per_in * joint.width_in,
            "t_s": decks.structural_slab_in,
        }
        return Check(rule, self.line.position, joint.x_ft[0], terms)

    def _service_terms(self, joint: Joint) -> Terms:
        """The stress at Service I. The joint turns about its center of compression, so the top bars work hardest."""
        top, bottom = self.layers(joint.width_in)
        to_deck_top_in = joint.deck_top_in - self.forces(joint).compression_height_in
        top_lever_in = np.maximum(to_deck_top_in - top.depth_in, LEAST_LEVER_IN)
        bottom_lever_in = np.maximum(to_deck_top_in - bottom.depth_in, LEAST_LEVER_IN)
        modulus_in3 = (top.area_in2 * top_lever_in**2 + bottom.area_in2 * bottom_lever_in**2) / top_lever_in
        moments = joint.moments
        service_kipft = moments.dc2 + moments.dw + moments.share * moments.live[0]
        return {
            "A_top": top.area_in2,
            "A_bot": bottom.area_in2,
            "z_top": top_lever_in,
            "z_bot": bottom_lever_in,
            "S_bar": modulus_in3,
            "F_yb": self.line.assumptions.deck.bar_fy_ksi,
            "M_DC2": moments.dc2,
            "M_DW": moments.dw,
            "M_LL": moments.live[0],
            "g": moments.share,
            "M_s": service_kipft,
            "f_ss": 12 * service_kipft / modulus_in3,
        }

    def _crack_control_terms(self, joint: Joint) -> Terms:
        """The stress that crack control allows at this spacing (Art. 5.6.7)."""
        cover_in = self.line.assumptions.deck.top_bar_depth_in  # to the bars' centers
        exposure = self.line.assumptions.pier.exposure_factor
        strain_ratio = bars.strain_ratio(cover_in, joint.deck_top_in)
        return {
            "d_c": cover_in,
            "D_t": joint.deck_top_in,
            "beta_s": strain_ratio,
            "gamma_e": exposure,
            "s_bar": self.sizes.spacing_in,
            "F_a": bars.crack_control_stress_ksi(self.sizes.spacing_in, cover_in, strain_ratio, exposure),
        }

    def _fatigue_terms(self, joint: Joint, service: Terms) -> Terms:
        """The range of stress in the top bars at Fatigue I, and its threshold (Art. 5.5.3.2)."""
        line = self.line
        load_factor, _ = line.provisions.fatigue_load_factors
        constants = line.provisions.bar_fatigue_constants
        share = line.shares.fatigue_moment[:, line.grid.hogging_length[joint.stations]]
        truck = line.fatigue_truck("moment")
        most_kipft = truck.max[:, joint.stations]  # sagging is positive, and relieves the bars
        least_kipft = truck.min[:, joint.stations]
        least_hogging_kipft = service["M_DC2"] + service["M_DW"] - load_factor * share * most_kipft
        least_ksi = np.maximum(12 * least_hogging_kipft / service["S_bar"], 0.0)
        return {
            "gamma_LL": load_factor,
            "g": share,
            "M_fmax": most_kipft,
            "M_fmin": least_kipft,
            "f_min": least_ksi,
            "Delta_f": load_factor * 12 * share * (most_kipft - least_kipft) / service["S_bar"],
            "F_TH": constants[0],
            "k_TH": constants[1],
            "Delta_TH": bars.fatigue_threshold_ksi(constants, least_ksi, service["F_yb"]),
        }

    def in_service(self, joint: Joint) -> Iterable[Check]:
        """The checks of the top bars for service stress, crack control and fatigue."""
        position = self.line.position
        service = self._service_terms(joint)
        stress_limit = {"F_a": bars.SERVICE_STRESS_LIMIT * service["F_yb"]}
        yield Check(rules.SERVICE, position, joint.x_ft, service | stress_limit, _SERVICE)
        yield Check(rules.CRACKS, position, joint.x_ft, service | self._crack_control_terms(joint), _SERVICE)
        if "fatigue" not in self.line.assumptions.method.omit:
            terms = service | self._fatigue_terms(joint, service)
            yield Check(rules.FATIGUE, position, joint.x_ft, terms, (Case("Fatigue I"),))

    def development_terms(self) -> Terms:
        """The development length `l_d` of the top bars, which are the larger, with the two layers' lesser cover."""
        slab = self.line.assumptions.deck
        diameter_in = self.sizes.top_diameter_in
        cover_in = min(slab.top_bar_depth_in, slab.bottom_bar_height_in)
        factor = bars.development_factor(diameter_in, cover_in, self.sizes.spacing_in)
        by_fy_squared = self.line.provisions.development_by_fy_squared
        basic_in = bars.basic_development_in(diameter_in, slab.bar_fy_ksi, slab.fc_ksi, by_fy_squared)
        return {
            "d_bar": diameter_in,
            "F_yb": slab.bar_fy_ksi,
            "f_c": slab.fc_ksi,
            "lambda_d": factor,
            "by_fy_squared": by_fy_squared,
            "l_db": basic_in,
            "l_d": bars.development_length_in(basic_in, factor),
        }

    def describe(self, row: int) -> BarSizes:
        """One candidate's bars, as plain values."""
        return {
            "top_bar": item_at(self.sizes.top_bar, row, 0),
            "bottom_bar": item_at(self.sizes.bottom_bar, row, 0),
            "bar_spacing_in": item_at(self.sizes.spacing_in, row, 0),
            "area_provided_in2_per_ft": 12 * item_at(self.area_per_in, row, 0),
        }
