"""A narrow bridge buckling as one unit under the wet deck (Art. 6.10.3.4.2)."""

from collections.abc import Iterable

import numpy as np

from spanbook.aashto import buckling
from spanbook.base.arrays import Array
from spanbook.design.checks.pour_loads import pour_cases
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.dead_loads import whole_deck_klf
from spanbook.design.model.girders import Girder
from spanbook.design.model.line import Line, whole_steel_effect
from spanbook.design.model.records import Check, Rule
from spanbook.sections.steel import E_KSI, Steel

SYSTEM_BUCKLING = Rule(
    "pour-system-buckling",
    "Pour, system",
    "The three girders buckling as one unit",
    "construction",
    "6.10.3.4.2",
    "M_u",
    "M_r",
    (
        "M_u = gamma_DC1 * M_DC1 + gamma_C * M_C",
        "M_gs = C_bs * pi**2 * w_g * E * sqrt(I_eff * I_x) / (12 * L)**2 / 12",
        "M_r = 0.7 * M_gs",
    ),
)


def inertias_in4(steel: Steel, sign: int = 1) -> Array:
    """Ieff and Ix, in sagging or hogging."""
    top, bottom = (
        sum(plate.lateral_inertia_in4 for plate in flange if plate)
        for flange in ((steel.top, steel.top_cover), (steel.bottom, steel.bottom_cover))
    )
    axis_in = steel.elastic.neutral_axis_in
    c_in, t_in = (steel.depth_in + steel.web_top_in) / 2 - axis_in, axis_in - steel.web_bottom_in / 2
    ieff_in4 = buckling.effective_lateral_inertia_in4(*(top, bottom)[::sign], *(c_in, t_in)[::sign])
    return np.array([ieff_in4, steel.elastic.inertia_in4])


def _mean_inertias_in4(girder: Girder, bridge: Bridge) -> Array:
    """Of each span, weighted by length."""
    edges_ft = np.array(bridge.supports_ft)
    shares = [np.diff(np.clip(edges_ft, from_ft, to_ft)) / np.diff(edges_ft) for from_ft, to_ft, _ in girder.acting]
    return np.sum(
        [
            share * inertias_in4(girder.sections[piece.section])
            for share, piece in zip(shares, girder.acting, strict=True)
        ],
        axis=0,
    )


def system_buckling(interior: Line, line: Line) -> Iterable[Check]:
    """From an interior and an exterior line. The moments are those of all three girders."""
    bridge, girders, decks, grid, pour = line.bridge, line.girders, line.decks, line.grid, line.assumptions.pour
    if "construction" in line.assumptions.method.omit:
        return
    (cases, t), poured = pour_cases(line), line.wet.patterned("moment").max
    t["M_DC1"] = (
        np.maximum(whole_steel_effect(interior, line, "moment"), 0.0) + whole_deck_klf(decks, girders.main) * poured
    )
    work_klf = (2 * pour.overhang_plf + pour.deck_live_psf * decks.width_ft) / 1000
    t["M_C"] = work_klf * poured + 2 * pour.finishing_machine_lb / 1000 * line.wet.point("moment").max
    t["M_u"] = t["gamma_DC1"] * t["M_DC1"] + t["gamma_C"] * t["M_C"]

    by_span = (_mean_inertias_in4(girders.interior, bridge) + 2 * _mean_inertias_in4(girders.exterior, bridge)) / 3
    ieff, ix = by_span[..., grid.span]
    cbs = buckling.SYSTEM_GRADIENT_CONTINUOUS if bridge.poured_continuous else buckling.SYSTEM_GRADIENT_SIMPLE
    mgs = buckling.system_buckling_kipft(cbs, 24 * decks.spacing_ft, 12 * grid.span_ft, ieff, ix)
    t |= {"C_bs": cbs, "w_g": 24 * decks.spacing_ft, "E": E_KSI, "I_eff": ieff, "I_x": ix, "L": grid.span_ft}
    yield Check(
        SYSTEM_BUCKLING, line.position, grid.x_ft, t | {"M_gs": mgs, "M_r": buckling.SYSTEM_BUCKLING_LIMIT * mgs}, cases
    )
