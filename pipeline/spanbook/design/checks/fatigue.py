"""Load-induced fatigue of the girder at its welded details (Art. 6.6.1.2)."""

from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

import numpy as np

from spanbook.aashto import fatigue
from spanbook.base.arrays import Array, Real, least
from spanbook.design.checks import skew
from spanbook.design.model.effects import pick
from spanbook.design.model.grid import Places
from spanbook.design.model.line import Line, Part
from spanbook.design.model.records import Check, Rule, Terms
from spanbook.design.model.stiffener_layout import StiffenerLayout
from spanbook.sections.steel import Elastic

_RANGE_STEP = "Delta_f = gamma_LL * 12 * abs(g * M_fmax * y_pos / I_st - g_neg * M_fmin * y_neg / I_neg)"
_STEPS = (
    f"not skewed: {_RANGE_STEP}",
    f"skewed: {_RANGE_STEP} * (1 + f_skew / f_tot)",
    "infinite_life: Delta_F = Delta_TH",
    "not infinite_life: Delta_F = (A / N)**(1 / 3)",
)


class FatigueDetail(NamedTuple):
    """One kind of weld or base metal at which a crack could start, and where a girder has it."""

    name: str  # its check's id, after "fatigue-"
    title: str
    category: fatigue.Category
    flange: str  # "top" or "bottom"
    height_in: Real  # above the underside of the steel
    present: Array  # by station or place, and perhaps by candidate
    places: Places | None = None  # for a detail that stands between the stations
    recheck_with_joint_open: bool = False


def _inner_faces_in(line: Line, part: Part) -> dict[str, Real]:
    """The height of the inner face of each flange that can be in tension."""
    heights_in: dict[str, Real] = {"bottom": part.steel.web_bottom_in}
    if line.bridge.has_piers:
        heights_in["top"] = part.steel.web_top_in
    return heights_in


def connection_plates(line: Line, part: Part) -> Iterable[FatigueDetail]:
    """The welds of every connection plate of every girder that the line stands for, at supports and between them."""
    by_position = [line.grid.at_braces(line.framing.bracing[position]) for position in line.real_positions]
    has_plate = np.any(by_position, axis=0)
    for flange, height_in in _inner_faces_in(line, part).items():
        yield FatigueDetail(
            name=f"connection-plate-{flange}",
            title=f"Connection plate weld, {flange} flange",
            category=fatigue.C_PRIME,
            flange=flange,
            height_in=height_in,
            present=has_plate,
            recheck_with_joint_open=flange == "bottom",
        )


def web_stiffeners(line: Line, part: Part, layout: StiffenerLayout) -> Iterable[FatigueDetail]:
    """The welds of the transverse stiffeners that stand on a part, each at its own place between the stations."""
    exists = np.isfinite(layout.stations_ft)
    stations = line.grid.beam.at(np.where(exists, layout.stations_ft, 0.0))
    places = line.grid.places(stations.span, stations.fraction)
    is_on_part = places.read(part.covers.astype(float)) > 1 - 1e-9  # the part has the stations on both sides
    for flange, height_in in _inner_faces_in(line, part).items():
        yield FatigueDetail(
            name=f"stiffener-{flange}",
            title=f"Stiffener weld, {flange} flange",
            category=fatigue.C_PRIME,
            flange=flange,
            height_in=height_in,
            present=exists & is_on_part,
            places=places,
            recheck_with_joint_open=flange == "bottom",
        )


def base_metal(line: Line, part: Part) -> Iterable[FatigueDetail]:
    """The outer face of each flange that can be in tension.

    Category B covers weathering steel, web-to-flange welds and ground flange splices.
    """
    yield FatigueDetail("base-metal", "Base metal, bottom flange", fatigue.B, "bottom", 0.0, part.covers)
    if not line.bridge.has_piers:
        return
    top_in = part.steel.depth_in
    if line.composite:
        yield FatigueDetail("studs", "Base metal at studs", fatigue.C, "top", top_in, part.covers)
    else:
        yield FatigueDetail("base-metal-top", "Base metal, top flange", fatigue.B, "top", top_in, part.covers)


def cover_plate_ends(line: Line, part: Part) -> Iterable[FatigueDetail]:
    """The weld at each end of a cover plate. It belongs to the part that is the bare beam beyond the plate."""
    flange_is_thin = np.asarray(part.steel.bottom.thickness_in <= fatigue.COVER_PLATE_THIN_FLANGE_IN)
    for end in line.girder.cover_plate_ends():
        if line.sections[end.bare.section] is not part:
            continue
        at_end = np.abs(line.grid.x_ft - end.at_ft) < 1e-7
        heights_in = {"bottom": np.zeros(1)}
        if line.girder.sections[end.plated.section].top_cover is not None:
            heights_in["top"] = part.steel.depth_in
        for flange, height_in in heights_in.items():
            for category, candidates in ((fatigue.E, flange_is_thin), (fatigue.E_PRIME, ~flange_is_thin)):
                yield FatigueDetail(
                    name=f"cover-plate-end-{flange}",
                    title=f"End of the {flange} cover plate",
                    category=category,
                    flange=flange,
                    height_in=height_in,
                    present=at_end & candidates,
                    recheck_with_joint_open=flange == "bottom",
                )


@cache
def _rule(name: str, title: str, category: fatigue.Category, recheck_with_joint_open: bool) -> Rule:
    return Rule(
        id=f"fatigue-{name}",
        label="Fatigue",
        title=f"{title}, category {category.name}",
        limit_state="fatigue",
        article="6.6.1.2",
        demand="Delta_f",
        capacity="Delta_F",
        steps=_STEPS,
        recheck_with_joint_open=recheck_with_joint_open,
    )


def _ksi_per_kipft(section: Elastic, detail: FatigueDetail) -> Array:
    """The tension at a detail under a sagging moment of 1 kip-ft."""
    return 12 * (section.neutral_axis_in - detail.height_in) / section.inertia_in4


def _truck_stresses(line: Line, part: Part, detail: FatigueDetail, places: Places) -> tuple[Array, Array, Terms]:
    """A detail's unfactored tension in ksi under the fatigue truck's greatest and its least moment, and their terms.

    With studs throughout and 1% bars, the deck counts in both senses (Art. 6.6.1.2.1).
    """
    sagging_section = part.short
    hogging_section = part.short if line.composite_over_piers else part.steel.elastic
    truck = line.fatigue_truck("moment")
    most_kipft = places.read(truck.max)
    least_kipft = places.read(truck.min)
    sagging_share = pick(line.shares.fatigue_moment, line.grid.span[places.nearest])
    hogging_share = pick(line.shares.fatigue_moment, line.grid.hogging_length[places.nearest])
    terms = {
        "g": sagging_share,
        "M_fmax": most_kipft,
        "y_pos": sagging_section.neutral_axis_in - detail.height_in,
        "g_neg": hogging_share,
        "M_fmin": least_kipft,
        "y_neg": hogging_section.neutral_axis_in - detail.height_in,
        "I_st": sagging_section.inertia_in4,
        "I_neg": hogging_section.inertia_in4,
    }
    sagged_ksi = sagging_share * most_kipft * _ksi_per_kipft(sagging_section, detail)
    hogged_ksi = hogging_share * least_kipft * _ksi_per_kipft(hogging_section, detail)
    return sagged_ksi, hogged_ksi, terms


def _sees_net_tension(line: Line, part: Part, detail: FatigueDetail, places: Places, truck_ksi: Array) -> Array:
    """Where Fatigue I overcomes the permanent compression. Only there does a detail count (Art. 6.6.1.2.1)."""
    on_steel = _ksi_per_kipft(part.steel.elastic, detail)
    later = _ksi_per_kipft(part.long, detail)
    if detail.places is None:  # it stands on stations, so only those are needed
        dc1_ksi, dc2_ksi, dw_ksi = line.permanent("moment", on_steel, later, places.before)
        permanent_ksi = dc1_ksi + dc2_ksi + dw_ksi
    else:
        dc1_ksi, dc2_ksi, dw_ksi = line.permanent("moment", on_steel, later)
        permanent_ksi = places.read(dc1_ksi + dc2_ksi + dw_ksi)
    fatigue_i_factor, _ = line.provisions.fatigue_load_factors
    return permanent_ksi + fatigue_i_factor * truck_ksi > 1e-9


def _resistance_terms(line: Line, category: fatigue.Category, columns: Array) -> Terms:
    """The resistance for infinite or finite life, whichever the traffic calls for (Art. 6.6.1.2.3, 6.6.1.2.5)."""
    cycles = line.life_cycles[columns]
    resistance = fatigue.stress_range_ksi(category, cycles, line.provisions.fatigue_load_factors)
    return {
        "A": category.constant,
        "N": cycles,
        "Delta_TH": category.threshold_ksi,
        "infinite_life": resistance.infinite_life,
        "gamma_LL": resistance.load_factor,
        "Delta_F": resistance.value,
    }


def _check(line: Line, part: Part, detail: FatigueDetail, places: Places, present: Array) -> Check:
    """The range of stress at one detail, at some places."""
    sagged_ksi, hogged_ksi, terms = _truck_stresses(line, part, detail, places)
    terms |= _resistance_terms(line, detail.category, places.nearest)
    terms["Delta_f"] = terms["gamma_LL"] * np.abs(sagged_ksi - hogged_ksi)
    terms["skewed"] = skew.bends(line, detail.flange)
    if terms["skewed"]:
        # Lateral bending is taken as at the flange's tip. The less dead load there is, the more of it is the truck's.
        least_dc1_kipft = least(np.abs(dc1_kipft) for dc1_kipft in line.dc1_effects("moment"))
        terms["f_skew"] = skew.unfactored_ksi(line)
        terms["f_tot"] = places.read(skew.total_stress_ksi(line, part, detail.flange, least_dc1_kipft))
        terms["Delta_f"] = terms["Delta_f"] * (1 + terms["f_skew"] / terms["f_tot"])
    applies = present & _sees_net_tension(line, part, detail, places, np.maximum(sagged_ksi, hogged_ksi))
    rule = _rule(detail.name, detail.title, detail.category, detail.recheck_with_joint_open)
    return Check(rule, line.position, places.read(line.grid.x_ft), terms, applies=applies)


def fatigue_at(line: Line, part: Part, details: Iterable[FatigueDetail]) -> Iterable[Check]:
    """A check for each of some details on one part, unless the assumptions omit fatigue."""
    if "fatigue" in line.assumptions.method.omit:
        return
    for detail in details:
        if detail.places is not None:
            yield _check(line, part, detail, detail.places, detail.present)
            continue
        on_any_candidate = np.atleast_2d(detail.present).any(axis=0)
        columns = np.flatnonzero(on_any_candidate & part.covers)
        if len(columns) > 0:
            yield _check(line, part, detail, Places.exactly(columns), detail.present[..., columns])
