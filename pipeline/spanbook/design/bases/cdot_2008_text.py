"""How the basis cdot-2008 words its checks and its shortfalls."""

from spanbook.design.checks.composite_flexure import COMPACT_STEP
from spanbook.design.details.notes import Note
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.records import Rule
from spanbook.design.model.shares import outside_formula_ranges

POSITIVE_FLEXURE = Rule(
    "strength-i-positive-flexure",
    "Strength I +M",
    "Strength I, positive flexure",
    "strength",
    "6.10.7.1",
    "M_u",
    "M_n",
    (
        "M_u = 1.25 * (M_DC1 + M_DC2) + 1.5 * M_DW + 1.75 * g * ((1 + IM) * M_truck + M_lane)",
        COMPACT_STEP,
        "M_n = min(M_c, 1.3 * M_y)",
    ),
)
NEGATIVE_FLEXURE = Rule(
    "strength-i-negative-flexure",
    "Strength I −M",
    "Strength I, negative flexure against Mp",
    "strength",
    "D6.1",
    "M_u",
    "M_p",
    ("M_u = 1.25 * M_DC2 + 1.5 * M_DW + 1.75 * g * (0.9 * (1 + IM) * M_truck + M_lane)",),
)
SHEAR = Rule(
    "strength-i-shear",
    "Strength I shear",
    "Strength I, shear with C = 1",
    "shear",
    "6.10.9.2",
    "V_u",
    "V_n",
    (
        "V_u = 1.25 * (V_DC1 + V_DC2) + 1.5 * V_DW + 1.75 * g * ((1 + IM) * V_truck + V_lane)",
        "V_n = 0.58 * F_yw * D * t_w",
    ),
)


def _service_rule(sense: str, flange: str, label: str) -> Rule:
    return Rule(
        f"service-ii-{sense}-{flange}",
        label,
        f"Service II, {sense} moment, {flange} flange",
        "service",
        "6.10.4.2.2",
        "f_f",
        "F_a",
        (
            "f_f = 12 * (M_DC1 / S_nc + (M_DC2 + M_DW) / S_lt + 1.3 * g * ((1 + IM) * M_truck + M_lane) / S_st)",
            "F_a = 0.95 * F_y",
        ),
    )


SERVICE_BOTTOM = _service_rule("positive", "bottom", "Service II")
SERVICE_TOP = _service_rule("positive", "top", "Service II")
SERVICE_PIER_BOTTOM = _service_rule("negative", "bottom", "Service II −M")
SERVICE_PIER_TOP = _service_rule("negative", "top", "Service II −M")

CHECKED = [
    "The exterior girder, with each load's peak added wherever it occurs.",
    "Strength I positive flexure, against Mn and 1.3 My, and ductility.",
    "Strength I negative flexure, against Mp of the beam and deck bars.",
    "Strength I shear, with no web buckling (C = 1).",
    "Service II stress in both flanges, against 0.95 Fy.",
]
NOT_CHECKED = [
    "Patterned lane load: the lane load covers all spans at once, which understates positive moment. "
    "Some continuous designs exceed Service II once it is patterned.",
    "The design tandem, the single truck and its variable axle spacing: only two trucks 50 ft apart are run.",
    "Interior girders, and the larger distribution factors for shear.",
    "Fatigue, the deck pour, deflection, and lateral-torsional, flange and web buckling.",
    "The pier connection. Mp at the pier counts a top flange that is not continuous there, "
    "and the assumed deck bars alone are far short of the pier moment.",
    "Permit vehicles. Studs are counted at a fixed pitch, not designed.",
    "The diaphragm count, which follows the report in allowing for one bay more than a bridge has.",
]


def notes(bridge: Bridge) -> list[Note]:
    """A note for each way in which a bridge is outside the range of the distribution formulas."""
    return [
        Note(f"{problem}; the 2008 method uses the formula regardless.")
        for problem in outside_formula_ranges(bridge).values()
    ]
