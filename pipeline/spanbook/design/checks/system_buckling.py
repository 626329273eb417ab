"""A narrow bridge buckling as one unit under the wet deck (Art. 6.10.3.4.2)."""

from collections.abc import Iterable

import numpy as np

from spanbook.aashto import buckling
from spanbook.base.arrays import Array, Real
from spanbook.design.checks.pour_loads import pour_cases
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.dead_loads import whole_deck_klf
from spanbook.design.model.girders import Girder
from spanbook.design.model.line import Line, whole_steel_effect
from spanbook.design.model.records import Check, Rule, Terms
from spanbook.sections.steel import E_KSI, Plate, Steel

SYSTEM_BUCKLING = Rule(
    id="pour-system-buckling",
    label="Pour, system",
    title="The three girders buckling as one unit",
    limit_state="construction",
    article="6.10.3.4.2",
    demand="M_u",
    capacity="M_r",
    steps=(
        "M_u = gamma_DC1 * M_DC1 + gamma_C * M_C",
        "M_gs = C_bs * pi**2 * w_g * E * sqrt(I_eff * I_x) / (12 * L)**2 / 12",
        "M_r = 0.7 * M_gs",
    ),
)


def _lateral_inertia_in4(flange: Plate, cover: Plate | None) -> Real:
    if cover is None:
        return flange.lateral_inertia_in4
    return flange.lateral_inertia_in4 + cover.lateral_inertia_in4


def inertias_in4(steel: Steel, sign: int = 1) -> Array:
    """Ieff and then Ix of a section, on a first axis of two. `sign` is 1 for sagging and -1 for hogging."""
    top_in4 = _lateral_inertia_in4(steel.top, steel.top_cover)
    bottom_in4 = _lateral_inertia_in4(steel.bottom, steel.bottom_cover)
    # The distances from the neutral axis to the middle of each flange.
    axis_in = steel.elastic.neutral_axis_in
    to_top_in = (steel.depth_in + steel.web_top_in) / 2 - axis_in
    to_bottom_in = axis_in - steel.web_bottom_in / 2
    if sign > 0:
        ieff_in4 = buckling.effective_lateral_inertia_in4(top_in4, bottom_in4, to_top_in, to_bottom_in)
    else:
        ieff_in4 = buckling.effective_lateral_inertia_in4(bottom_in4, top_in4, to_bottom_in, to_top_in)
    return np.array([ieff_in4, steel.elastic.inertia_in4])


def _mean_inertias_in4(girder: Girder, bridge: Bridge) -> Array:
    """Ieff and Ix of each span (the last axis), as the mean of its pieces' weighted by length."""
    supports_ft = np.array(bridge.supports_ft)
    by_piece = []
    for from_ft, to_ft, section in girder.acting:
        fraction_of_each_span = np.diff(np.clip(supports_ft, from_ft, to_ft)) / np.diff(supports_ft)
        by_piece.append(fraction_of_each_span * inertias_in4(girder.sections[section]))
    return np.sum(by_piece, axis=0)


def _demand_terms(interior: Line, exterior: Line, factors: Terms) -> Terms:
    """The sagging moment on all three girders together, with the deck on whichever spans are worst."""
    decks = exterior.decks
    pour = exterior.assumptions.pour
    per_klf = exterior.wet.patterned("moment").max
    per_kip = exterior.wet.point("moment").max

    steel_kipft = np.maximum(whole_steel_effect(interior, exterior, "moment"), 0.0)
    dead_kipft = steel_kipft + whole_deck_klf(decks, exterior.girders.main) * per_klf
    work_klf = (2 * pour.overhang_plf + pour.deck_live_psf * decks.width_ft) / 1000
    machine_kip = 2 * pour.finishing_machine_lb / 1000
    work_kipft = work_klf * per_klf + machine_kip * per_kip
    return factors | {
        "M_DC1": dead_kipft,
        "M_C": work_kipft,
        "M_u": factors["gamma_DC1"] * dead_kipft + factors["gamma_C"] * work_kipft,
    }


def _resistance_terms(line: Line) -> Terms:
    """The buckling moment of the unit, from the mean inertias of its one interior and two exterior girders."""
    bridge = line.bridge
    grid = line.grid
    interior_in4 = _mean_inertias_in4(line.girders.interior, bridge)
    exterior_in4 = _mean_inertias_in4(line.girders.exterior, bridge)
    by_span_in4 = (interior_in4 + 2 * exterior_in4) / 3
    ieff_in4, ix_in4 = by_span_in4[..., grid.span]

    cbs = buckling.SYSTEM_GRADIENT_CONTINUOUS if bridge.poured_continuous else buckling.SYSTEM_GRADIENT_SIMPLE
    between_exterior_girders_in = 2 * 12 * line.decks.spacing_ft
    mgs_kipft = buckling.system_buckling_kipft(cbs, between_exterior_girders_in, 12 * grid.span_ft, ieff_in4, ix_in4)
    return {
        "C_bs": cbs,
        "w_g": between_exterior_girders_in,
        "E": E_KSI,
        "I_eff": ieff_in4,
        "I_x": ix_in4,
        "L": grid.span_ft,
        "M_gs": mgs_kipft,
        "M_r": buckling.SYSTEM_BUCKLING_LIMIT * mgs_kipft,
    }


def system_buckling(interior: Line, exterior: Line) -> Iterable[Check]:
    """The check of a three-girder bridge as one unit, which is recorded on the exterior line.

    It does not count the girders: the caller leaves it out for a bridge with more than three.
    """
    if "construction" in exterior.assumptions.method.omit:
        return
    cases, factors = pour_cases(exterior)
    terms = _demand_terms(interior, exterior, factors) | _resistance_terms(exterior)
    yield Check(SYSTEM_BUCKLING, exterior.position, exterior.grid.x_ft, terms, cases)
