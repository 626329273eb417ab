"""Which live-load distribution factor governs each girder (Art. 4.6.2.2)."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from spanbook.aashto import distribution
from spanbook.base.arrays import Array, Real, greatest
from spanbook.base.errors import InputError
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.decks import Decks

Workings = dict[str, Real]  # the factors that were compared, by their labels in the calculation


@dataclass(frozen=True, eq=False)
class Shares:
    """Distribution factors in lanes per girder, by candidate (rows) and by each of `distribution_lengths_ft`."""

    moment: Array
    shear: Array
    fatigue_moment: Array
    fatigue_shear: Array
    workings: Workings


class DistributionRules(NamedTuple):
    """The facts about a bridge that decide which rules distribute its live load."""

    several_lanes: bool
    uses_formulas: bool
    three_girders: bool


class _ByLanes(NamedTuple):
    """A distribution factor with one lane loaded and with two or more, each with multiple presence."""

    one: Real
    more: Real

    def at_least(self, other: "_ByLanes") -> "_ByLanes":
        return _ByLanes(np.maximum(self.one, other.one), np.maximum(self.more, other.more))

    def at_most(self, other: "_ByLanes") -> "_ByLanes":
        return _ByLanes(np.minimum(self.one, other.one), np.minimum(self.more, other.more))

    def governing(self, several_lanes: bool) -> Real:
        return np.maximum(self.one, self.more) if several_lanes else self.one


def distribution_lengths_ft(bridge: Bridge) -> Array:
    """The lengths L in the formulas: each span, then for each pier the mean of its two (Table C4.6.2.2.1-1)."""
    spans_ft = np.array(bridge.spans_ft)
    return np.concatenate([spans_ft, (spans_ft[1:] + spans_ft[:-1]) / 2])


def outside_formula_ranges(bridge: Bridge) -> dict[str, str]:
    """A sentence for each figure that is outside the formulas' ranges, by the field that sets it."""
    figures = [
        ("girders", "The girder spacing", bridge.spacing_ft, distribution.SPACING_RANGE_FT, "ft"),
        ("slab_in", "The structural slab", bridge.structural_slab_in, distribution.SLAB_RANGE_IN, "in"),
    ]
    for span_ft in bridge.spans_ft:
        figures.append(("spans_ft", "The span", span_ft, distribution.SPAN_RANGE_FT, "ft"))
    if bridge.girder != "interior":
        offset = "The distance de from the exterior web to the barrier"
        figures.append(("overhang_ft", offset, bridge.curb_offset_ft, distribution.CURB_OFFSET_RANGE_FT, "ft"))

    problems = {}
    for field, name, value, (low, high), unit in figures:
        if not low - 1e-9 <= value <= high + 1e-9:
            allowed = f"{low:g} to {high:g} {unit}"
            problems[field] = f"{name}, {value:.4g} {unit}, is outside the range {allowed} of Art. 4.6.2.2"
    return problems


@lru_cache(maxsize=512)
def uses_formulas(bridge: Bridge) -> bool:
    """Whether the tables' formulas distribute the live load, rather than the lever rule."""
    return bridge.assumptions.distribution.method == "formulas" and not outside_formula_ranges(bridge)


def refuse_outside_ranges(bridge: Bridge) -> None:
    """Raises InputError for a bridge that needs the formulas and is outside their ranges.

    Wide spacing falls back on the lever rule, as the tables direct; they give nothing for the other ranges.
    """
    assumed = bridge.assumptions.distribution
    needed = []
    if bridge.girder != "exterior":
        needed.append(assumed.interior)
    if bridge.girder != "interior":
        needed.append(assumed.exterior)
    all_given = all(given.moment and given.shear for given in needed)
    _, widest_ft = distribution.SPACING_RANGE_FT
    if assumed.method == "lever" or all_given or bridge.spacing_ft > widest_ft:
        return
    problems = outside_formula_ranges(bridge)
    if problems:
        field, problem = next(iter(problems.items()))  # only the first is reported
        raise InputError(
            f'{field}: {problem}; change it, or in [assumptions.distribution] set method = "lever" or give the factors'
        )


def distribution_rules(bridge: Bridge) -> DistributionRules:
    """Which rules distribute a bridge's live load. The bridges of one batch must agree in this."""
    return DistributionRules(
        several_lanes=distribution.design_lanes(bridge.roadway_ft) > 1,
        uses_formulas=uses_formulas(bridge),
        three_girders=bridge.girders == 3,
    )


@lru_cache(maxsize=4096)
def _lever_rule_on_one_deck(girders: int, spacing_ft: float, roadway_ft: float, exterior: bool) -> _ByLanes:
    one, *more = distribution.with_multiple_presence(distribution.lever_rule(girders, spacing_ft, roadway_ft, exterior))
    return _ByLanes(one, max(more, default=0.0))


def _by_lever_rule(decks: Decks, exterior: bool) -> _ByLanes:
    pairs = decks.each(
        lambda bridge: _lever_rule_on_one_deck(bridge.girders, bridge.spacing_ft, bridge.roadway_ft, exterior)
    )
    return _ByLanes(pairs[..., 0], pairs[..., 1])


def _by_rigid_section(decks: Decks, stiffness: Real) -> list[Array]:
    """The exterior girder's factor for each number of lanes, with multiple presence (Eq. C4.6.2.2.2d-1).

    It is 0 on a deck with no room for so many lanes.
    """
    roadways_ft, roadway_of_bridge = np.unique([bridge.roadway_ft for bridge in decks.bridges], return_inverse=True)
    roadway_of_row = roadway_of_bridge[decks.which, None]
    offsets_by_roadway = [distribution.truck_offsets_ft(roadway_ft) for roadway_ft in roadways_ft.tolist()]
    lanes_that_fit = np.array([len(offsets_ft) for offsets_ft in offsets_by_roadway])

    by_lanes = []
    for lanes in range(1, int(lanes_that_fit.max()) + 1):
        sums_ft = np.array([sum(offsets_ft[:lanes]) for offsets_ft in offsets_by_roadway])
        share = distribution.rigid_share(decks.girders, decks.spacing_ft, lanes, sums_ft[roadway_of_row], stiffness)
        fits = lanes_that_fit[roadway_of_row] >= lanes
        by_lanes.append(np.where(fits, distribution.multiple_presence(lanes) * share, 0.0))
    return by_lanes


def _rigid_section_floor(decks: Decks, stiffness: Array | None) -> tuple[_ByLanes, Workings]:
    """The least that an exterior girder takes where the cross-section turns as a rigid body (Art. 4.6.2.2.2d)."""
    workings: Workings = {}
    if stiffness is None:
        by_lanes = _by_rigid_section(decks, 1.0)
    else:
        workings["Exterior over interior Kg"] = stiffness
        by_lanes = _by_rigid_section(decks, np.maximum(stiffness, 1.0))
    for lanes, share in enumerate(by_lanes, start=1):
        label = "Rigid section, 1 lane" if lanes == 1 else f"Rigid section, {lanes} lanes"
        workings[label] = share
    return _ByLanes(by_lanes[0], greatest([0.0, *by_lanes[1:]])), workings


def _from_the_tables(
    decks: Decks, exterior: bool, lengths_ft: Array, kg_in4: Array
) -> tuple[_ByLanes, _ByLanes, Workings]:
    """The factors for moment and for shear, by the formulas or the lever rule as the tables direct."""
    rules = distribution_rules(decks.bridge)
    workings: Workings = {}

    # The lever rule is worked out only where it is used: always for an exterior girder, whose one-lane factor it is.
    lever_for_any_lanes = rules.three_girders or not rules.uses_formulas
    if exterior or lever_for_any_lanes:
        lever = _by_lever_rule(decks, exterior)
        workings["Lever rule, one lane"] = lever.one
        if rules.several_lanes and lever_for_any_lanes:
            workings["Lever rule, more lanes"] = lever.more
    if not rules.uses_formulas:
        return lever, lever, workings

    moment = _ByLanes(*distribution.interior_moment(decks.spacing_ft, lengths_ft, decks.structural_slab_in, kg_in4))
    shear = _ByLanes(*distribution.interior_shear(decks.spacing_ft))
    if exterior:
        moment = _ByLanes(lever.one, distribution.exterior_moment_correction(decks.curb_offset_ft) * moment.more)
        shear = _ByLanes(lever.one, distribution.exterior_shear_correction(decks.curb_offset_ft) * shear.more)
    else:
        workings["Moment formula, one lane"] = moment.one
        workings["Shear formula, one lane"] = shear.one
    if rules.several_lanes:
        workings["Moment formula, more lanes"] = moment.more
        workings["Shear formula, more lanes"] = shear.more

    if rules.three_girders:  # moment takes the lesser of the two methods, and shear the lever rule
        return lever.at_most(moment), lever, workings
    return moment, shear, workings


def _real_girder_shares(decks: Decks, position: str, kg_in4: Array, stiffness: Array | None) -> Shares:
    """The factors of an interior or an exterior girder. One that the assumptions give replaces its own."""
    bridge = decks.bridge
    assumed = bridge.assumptions.distribution
    exterior = position == "exterior"
    lengths_ft = distribution_lengths_ft(bridge)

    moment, shear, workings = _from_the_tables(decks, exterior, lengths_ft, kg_in4)
    if exterior and assumed.rigid_section:
        floor, rigid_workings = _rigid_section_floor(decks, stiffness)
        workings |= rigid_workings
        moment = moment.at_least(floor)
        shear = shear.at_least(floor)

    skew_factor: Real = 1.0
    skew_deg = bridge.rules.skew_deg
    if skew_deg:
        skew_factor = distribution.skew_shear_correction(lengths_ft, decks.structural_slab_in, kg_in4, skew_deg)
        workings["Skew correction for shear"] = skew_factor

    several_lanes = distribution_rules(bridge).several_lanes
    one_truck = 1 / distribution.multiple_presence(1)  # fatigue takes no multiple presence (Art. 3.6.1.1.2)
    given = assumed.exterior if exterior else assumed.interior
    for_each_length = np.ones((1, len(lengths_ft)))
    return Shares(
        moment=for_each_length * (given.moment or moment.governing(several_lanes)),
        shear=for_each_length * (given.shear or shear.governing(several_lanes) * skew_factor),
        fatigue_moment=for_each_length * (given.fatigue_moment or moment.one * one_truck),
        fatigue_shear=for_each_length * (given.fatigue_shear or shear.one * one_truck * skew_factor),
        workings=workings,
    )


def shares(decks: Decks, position: str, kg_in4: Array, stiffness: Array | None) -> Shares:
    """The distribution factors of a line. An envelope takes the greater of the interior and the exterior girder's.

    `stiffness` is an exterior girder's Kg over an interior girder's, or None where they are alike.
    """
    if position != "envelope":
        return _real_girder_shares(decks, position, kg_in4, stiffness)
    interior = _real_girder_shares(decks, "interior", kg_in4, stiffness)
    exterior = _real_girder_shares(decks, "exterior", kg_in4, stiffness)
    workings = {f"Interior: {label.lower()}": value for label, value in interior.workings.items()}
    workings |= {f"Exterior: {label.lower()}": value for label, value in exterior.workings.items()}
    return Shares(
        moment=np.maximum(interior.moment, exterior.moment),
        shear=np.maximum(interior.shear, exterior.shear),
        fatigue_moment=np.maximum(interior.fatigue_moment, exterior.fatigue_moment),
        fatigue_shear=np.maximum(interior.fatigue_shear, exterior.fatigue_shear),
        workings=workings,
    )
