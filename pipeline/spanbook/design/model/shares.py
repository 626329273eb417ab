"""Which distribution factor governs each girder (Art. 4.6.2.2)."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from spanbook.aashto import distribution as rules
from spanbook.base.arrays import Array, Real, greatest
from spanbook.base.errors import InputError
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.decks import Decks


@dataclass(frozen=True, eq=False)
class Shares:
    """Lanes per girder, by candidate (rows) and by each length L of `distribution_lengths_ft`."""

    moment: Array
    shear: Array
    fatigue_moment: Array
    fatigue_shear: Array
    workings: dict[str, Real]


def distribution_lengths_ft(bridge: Bridge) -> Array:
    """Each span, then for negative moment at each pier the mean of its two spans (Table C4.6.2.2.1-1)."""
    spans = np.array(bridge.spans_ft)
    return np.concatenate([spans, (spans[1:] + spans[:-1]) / 2])


def outside_formula_ranges(bridge: Bridge) -> dict[str, str]:
    """A sentence for each figure out of range, by the field that sets it."""
    figures = [
        ("girders", "The girder spacing", bridge.spacing_ft, rules.SPACING_RANGE_FT, "ft"),
        ("slab_in", "The structural slab", bridge.structural_slab_in, rules.SLAB_RANGE_IN, "in"),
        *(("spans_ft", "The span", span, rules.SPAN_RANGE_FT, "ft") for span in bridge.spans_ft),
    ]
    if bridge.girder != "interior":
        offset = "The distance de from the exterior web to the barrier"
        figures.append(("overhang_ft", offset, bridge.curb_offset_ft, rules.CURB_OFFSET_RANGE_FT, "ft"))
    return {
        field: f"{name}, {value:.4g} {unit}, is outside the range {low:g} to {high:g} {unit} of Art. 4.6.2.2"
        for field, name, value, (low, high), unit in figures
        if not low - 1e-9 <= value <= high + 1e-9
    }


@lru_cache(maxsize=512)
def uses_formulas(bridge: Bridge) -> bool:
    return bridge.assumptions.distribution.method == "formulas" and not outside_formula_ranges(bridge)


def refuse_outside_ranges(bridge: Bridge) -> None:
    """Wide spacing falls back on the lever rule, as the tables direct; they give nothing for the other ranges."""
    given = bridge.assumptions.distribution
    sides = [bridge.girder] if bridge.girder in ("interior", "exterior") else ["interior", "exterior"]
    all_given = all(getattr(given, side).moment and getattr(given, side).shear for side in sides)
    if given.method == "lever" or all_given or bridge.spacing_ft > rules.SPACING_RANGE_FT[1]:
        return
    for field, problem in outside_formula_ranges(bridge).items():
        raise InputError(
            f'{field}: {problem}; change it, or in [assumptions.distribution] set method = "lever" or give the factors'
        )


@lru_cache(maxsize=4096)
def _lever_shares(girders: int, spacing_ft: float, roadway_ft: float, exterior: bool) -> tuple[float, float]:
    one, *more = rules.with_multiple_presence(rules.lever_rule(girders, spacing_ft, roadway_ft, exterior))
    return one, max(more, default=0.0)


def _by_lever_rule(decks: Decks, exterior: bool) -> list[Real]:
    """For one lane and for more, with multiple presence."""
    found = decks.each(lambda bridge: _lever_shares(bridge.girders, bridge.spacing_ft, bridge.roadway_ft, exterior))
    return [found[..., 0], found[..., 1]]


def _by_rigid_section(decks: Decks, stiffness: Real) -> list[Real]:
    """For each number of lanes, with multiple presence; 0 on a deck with no room for so many."""
    roadways_ft, which = np.unique([bridge.roadway_ft for bridge in decks.bridges], return_inverse=True)
    offsets_ft, found = [rules.truck_offsets_ft(roadway_ft) for roadway_ft in roadways_ft.tolist()], []
    for lanes in range(1, max(map(len, offsets_ft)) + 1):
        by_roadway = np.array([(sum(own[:lanes]), len(own) >= lanes) for own in offsets_ft])
        sum_ft, fits = by_roadway.T[:, which[decks.which], None]
        share = rules.rigid_share(decks.girders, decks.spacing_ft, lanes, sum_ft, stiffness)
        found.append(fits * rules.multiple_presence(lanes) * share)
    return found


def kinship(bridge: Bridge) -> tuple[bool, ...]:
    """What decides which rules distribute the load."""
    return rules.design_lanes(bridge.roadway_ft) > 1, uses_formulas(bridge), bridge.girders == 3


def _for_side(decks: Decks, side: str, lengths_ft: Array, kg_in4: Array, stiffness: Array | None) -> Shares:
    bridge, spacing, slab_in, exterior = decks.bridge, decks.spacing_ft, decks.structural_slab_in, side == "exterior"
    several_lanes, formulas, three = kinship(bridge)
    workings: dict[str, Real] = {}
    moment: list[Real] = []  # one lane, then more than one
    shear: list[Real] = []
    if exterior or three or not formulas:
        moment = shear = _by_lever_rule(decks, exterior)
        workings["Lever rule, one lane"] = moment[0]
        if several_lanes and (three or not formulas):
            workings["Lever rule, more lanes"] = moment[1]
    if formulas:
        by_moment = list(rules.interior_moment(spacing, lengths_ft, slab_in, kg_in4))
        by_shear: list[Real] = list(rules.interior_shear(spacing))
        if exterior:
            by_moment = [moment[0], rules.exterior_moment_correction(decks.curb_offset_ft) * by_moment[1]]
            by_shear = [shear[0], rules.exterior_shear_correction(decks.curb_offset_ft) * by_shear[1]]
        else:
            workings |= {"Moment formula, one lane": by_moment[0], "Shear formula, one lane": by_shear[0]}
        if several_lanes:
            workings |= {"Moment formula, more lanes": by_moment[1], "Shear formula, more lanes": by_shear[1]}
        if three:
            moment = [np.minimum(a, b) for a, b in zip(moment, by_moment, strict=True)]
        else:
            moment, shear = by_moment, by_shear
    if exterior and bridge.assumptions.distribution.rigid_section:
        if stiffness is not None:
            workings["Exterior over interior Kg"] = stiffness
        rigid = _by_rigid_section(decks, 1.0 if stiffness is None else np.maximum(stiffness, 1.0))
        workings |= {
            f"Rigid section, {lanes} lane{'s' * (lanes > 1)}": share for lanes, share in enumerate(rigid, start=1)
        }
        floors = [rigid[0], greatest([0.0, *rigid[1:]])]
        moment, shear = ([np.maximum(a, b) for a, b in zip(own, floors, strict=True)] for own in (moment, shear))
    skew: Real = 1.0
    if bridge.rules.skew_deg:
        skew = rules.skew_shear_correction(lengths_ft, slab_in, kg_in4, bridge.rules.skew_deg)
        workings["Skew correction for shear"] = skew
    one_truck, counted = 1 / rules.multiple_presence(1), 1 + several_lanes
    given = getattr(bridge.assumptions.distribution, side)
    everywhere = np.ones((1, len(lengths_ft)))
    return Shares(
        everywhere * (given.moment or greatest(moment[:counted])),
        everywhere * (given.shear or greatest(shear[:counted]) * skew),
        everywhere * (given.fatigue_moment or moment[0] * one_truck),
        everywhere * (given.fatigue_shear or shear[0] * one_truck * skew),
        workings,
    )


def shares(decks: Decks, position: str, kg_in4: Array, stiffness: Array | None) -> Shares:
    lengths_ft = distribution_lengths_ft(decks.bridge)
    if position != "envelope":
        return _for_side(decks, position, lengths_ft, kg_in4, stiffness)
    inner, outer = (_for_side(decks, side, lengths_ft, kg_in4, stiffness) for side in ("interior", "exterior"))
    return Shares(
        np.maximum(inner.moment, outer.moment),
        np.maximum(inner.shear, outer.shear),
        np.maximum(inner.fatigue_moment, outer.fatigue_moment),
        np.maximum(inner.fatigue_shear, outer.fatigue_shear),
        {f"Interior: {name.lower()}": value for name, value in inner.workings.items()}
        | {f"Exterior: {name.lower()}": value for name, value in outer.workings.items()},
    )
