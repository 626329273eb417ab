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


class FatigueDetail(NamedTuple):
    name: str
    title: str
    category: fatigue.Category
    height_in: Real  # above the underside of the steel
    present: Array  # by station or place, and perhaps by candidate
    places: Places | None = None  # for a detail that stands between the stations

    @property
    def flange(self) -> str:
        return "top" if self.name.endswith(("top", "studs")) else "bottom"


def _inner_faces(line: Line, part: Part) -> dict[str, Real]:
    """Of each flange that can be in tension."""
    return {"bottom": part.steel.web_bottom_in} | ({"top": part.steel.web_top_in} if line.bridge.has_piers else {})


def connection_plates(line: Line, part: Part) -> Iterable[FatigueDetail]:
    """Every plate of every girder that the line stands for, at its supports and between them."""
    plates = np.any([line.grid.at_braces(line.framing.bracing[each]) for each in line.real_positions], axis=0)
    for face, height_in in _inner_faces(line, part).items():
        title = f"Connection plate weld, {face} flange"
        yield FatigueDetail(f"connection-plate-{face}", title, fatigue.C_PRIME, height_in, plates)


def web_stiffeners(line: Line, part: Part, layout: StiffenerLayout) -> Iterable[FatigueDetail]:
    present = np.isfinite(layout.stations_ft)
    stations = line.grid.beam.at(np.where(present, layout.stations_ft, 0.0))
    places = line.grid.places(stations.span, stations.fraction)
    present &= places.read(part.covers.astype(float)) > 1 - 1e-9
    for face, height_in in _inner_faces(line, part).items():
        title = f"Stiffener weld, {face} flange"
        yield FatigueDetail(f"stiffener-{face}", title, fatigue.C_PRIME, height_in, present, places)


def base_metal(line: Line, part: Part) -> Iterable[FatigueDetail]:
    """Category B covers weathering steel, web-to-flange welds and ground flange splices."""
    yield FatigueDetail("base-metal", "Base metal, bottom flange", fatigue.B, 0.0, part.covers)
    if line.bridge.has_piers and line.composite:
        yield FatigueDetail("studs", "Base metal at studs", fatigue.C, part.steel.depth_in, part.covers)
    elif line.bridge.has_piers:
        yield FatigueDetail("base-metal-top", "Base metal, top flange", fatigue.B, part.steel.depth_in, part.covers)


def cover_plate_ends(line: Line, part: Part) -> Iterable[FatigueDetail]:
    """The weld is on the bare beam beyond the plate."""
    thin = np.asarray(part.steel.bottom.thickness_in <= fatigue.COVER_PLATE_THIN_FLANGE_IN)
    for at_ft, _, bare, plated in line.girder.cover_plate_ends():
        here = np.abs(line.grid.x_ft - at_ft) < 1e-7
        if line.sections[bare.section] is part:
            top = {"top": part.steel.depth_in} if line.girder.sections[plated.section].top_cover else {}
            for face, height_in in ({"bottom": np.zeros(1)} | top).items():
                names = f"cover-plate-end-{face}", f"End of the {face} cover plate"
                yield FatigueDetail(*names, fatigue.E, height_in, here & thin)
                yield FatigueDetail(*names, fatigue.E_PRIME, height_in, here & ~thin)


@cache
def _rule(name: str, title: str, category: str) -> Rule:
    steps = (
        f"not skewed: {_RANGE_STEP}",
        f"skewed: {_RANGE_STEP} * (1 + f_skew / f_tot)",
        "infinite_life: Delta_F = Delta_TH",
        "not infinite_life: Delta_F = (A / N)**(1 / 3)",
    )
    title = f"{title}, category {category}"
    return Rule(f"fatigue-{name}", "Fatigue", title, "fatigue", "6.6.1.2", "Delta_f", "Delta_F", steps)


def _ksi_per_kipft(section: Elastic, detail: FatigueDetail) -> Array:
    """Tension at the detail under a sagging moment."""
    return 12 * (section.neutral_axis_in - detail.height_in) / section.inertia_in4


def _truck_stresses(line: Line, part: Part, detail: FatigueDetail, places: Places) -> tuple[Array, Array, Terms]:
    """Under the fatigue truck's greatest and least moments, unfactored (Art. 6.6.1.2.1).

    With studs throughout and 1% bars, the deck counts in both senses.
    """
    truck, hogging = line.fatigue_truck("moment"), part.short if line.composite_over_piers else part.steel.elastic
    most_kipft = places.read(truck.max)
    least_kipft = places.read(truck.min)
    g = pick(line.shares.fatigue_moment, line.grid.span[places.nearest])
    g_neg = pick(line.shares.fatigue_moment, line.grid.hogging_length[places.nearest])
    terms = {"g": g, "M_fmax": most_kipft, "y_pos": part.short.neutral_axis_in - detail.height_in}
    terms |= {"g_neg": g_neg, "M_fmin": least_kipft, "y_neg": hogging.neutral_axis_in - detail.height_in}
    terms |= {"I_st": part.short.inertia_in4, "I_neg": hogging.inertia_in4}
    sagged_ksi = g * most_kipft * _ksi_per_kipft(part.short, detail)
    hogged_ksi = g_neg * least_kipft * _ksi_per_kipft(hogging, detail)
    return sagged_ksi, hogged_ksi, terms


def _sees_net_tension(line: Line, part: Part, detail: FatigueDetail, places: Places, truck_ksi: Array) -> Array:
    """Only where Fatigue I overcomes the permanent compression does a detail count (Art. 6.6.1.2.1)."""
    on_steel, later = _ksi_per_kipft(part.steel.elastic, detail), _ksi_per_kipft(part.long, detail)
    if detail.places is None:
        permanent_ksi = sum(line.permanent("moment", on_steel, later, places.before))
    else:
        permanent_ksi = places.read(np.asarray(sum(line.permanent("moment", on_steel, later))))
    return permanent_ksi + line.provisions.fatigue_load_factors[0] * truck_ksi > 1e-9


def _resistance(line: Line, category: fatigue.Category, columns: Array) -> Terms:
    """For infinite or finite life, whichever the traffic calls for (Art. 6.6.1.2.3, 6.6.1.2.5)."""
    cycles = line.life_cycles[columns]
    found = fatigue.stress_range_ksi(category, cycles, line.provisions.fatigue_load_factors)
    terms = {"A": category.constant, "N": cycles, "Delta_TH": category.threshold_ksi}
    return terms | {"infinite_life": found.infinite_life, "gamma_LL": found.load_factor, "Delta_F": found.value}


def _check(line: Line, part: Part, detail: FatigueDetail, places: Places, present: Array) -> Check:
    sagged, hogged, terms = _truck_stresses(line, part, detail, places)
    terms |= _resistance(line, detail.category, places.nearest)
    terms["Delta_f"] = terms["gamma_LL"] * np.abs(sagged - hogged)
    terms["skewed"] = skew.bends(line, detail.flange)
    if terms["skewed"]:  # as at the flange's tip
        # The less dead load there is, the more of the lateral bending is the truck's.
        least_dc1 = least(np.abs(each) for each in line.dc1_effects("moment"))
        terms["f_skew"] = skew.unfactored_ksi(line)
        terms["f_tot"] = places.read(skew.total_stress_ksi(line, part, detail.flange, least_dc1))
        terms["Delta_f"] = terms["Delta_f"] * (1 + terms["f_skew"] / terms["f_tot"])
    applies = present & _sees_net_tension(line, part, detail, places, np.maximum(sagged, hogged))
    rule = _rule(detail.name, detail.title, detail.category.name)
    return Check(rule, line.position, places.read(line.grid.x_ft), terms, applies=applies)


def fatigue_at(line: Line, part: Part, details: Iterable[FatigueDetail]) -> Iterable[Check]:
    if "fatigue" in line.assumptions.method.omit:
        return
    for detail in details:
        if detail.places is not None:
            yield _check(line, part, detail, detail.places, detail.present)
            continue
        columns = np.flatnonzero(np.atleast_2d(detail.present).any(axis=0) & part.covers)
        if len(columns):
            yield _check(line, part, detail, Places.exactly(columns), detail.present[..., columns])
