"""How the basis asd-1969 words its checks and its shortfalls."""

from spanbook.design.details.notes import Note, NoteKind
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.dead_loads import given_loads_notes
from spanbook.design.model.records import Rule

_FLANGE_STRESS_STEP = "f_f = 12 * (M_DC1 / S_nc + (M_DC2 + M_DW) / S_lt + g * (1 + IM) * M_LL / S_st)"

BOTTOM_FLANGE = Rule(
    "bottom-flange", "Bending", "Stress in the bottom flange", "strength", "1.7.1", "f_f", "F_a", (_FLANGE_STRESS_STEP,)
)
TOP_FLANGE = Rule(
    "top-flange",
    "Bending",
    "Stress in the top flange",
    "strength",
    "1.7.1",
    "f_f",
    "F_a",
    (_FLANGE_STRESS_STEP, "unbraced: F_a = max(F_b - 0.55 * F_y * 3 * (L_b / b_f)**2 * F_y / (pi**2 * E), 0.1)"),
)
CONCRETE = Rule(
    "concrete",
    "Concrete",
    "Stress in the deck",
    "strength",
    "1.5.1",
    "f_deck",
    "F_a",
    (
        "f_deck = 12 * ((M_DC2 + M_DW) * y_decklt / (3 * n * I_lt) + g * (1 + IM) * M_LL * y_deck / (n * I_st))",
        "F_a = 0.4 * f_c",
    ),
)
SHEAR = Rule(
    "shear",
    "Shear",
    "Shear stress",
    "shear",
    "1.7.1",
    "f_v",
    "F_a",
    ("f_v = (V_DC1 + V_DC2 + V_DW + g * (1 + IM) * V_LL) / (d * t_w)",),
)
COVER_PLATE = Rule(
    "cover-plate",
    "Proportion",
    "Cover plate thickness",
    "proportion",
    "1.7.67",
    "t_cp",
    "t_max",
    ("t_max = 1.5 * t_f",),
)


def _slenderness_rule(rule_id: str, title: str, article: str) -> Rule:
    return Rule(rule_id, "Proportion", title, "proportion", article, "lambda_s", "lambda_a")


UNBRACED_LENGTH = _slenderness_rule("unbraced-length", "Unbraced length over flange width", "1.7.1")
WEB_SLENDERNESS = _slenderness_rule("web-slenderness", "Slenderness of an unstiffened web", "1.7.72")
FLANGE_SLENDERNESS = _slenderness_rule("flange-slenderness", "Width over thickness of the top flange", "1.7.70")

CHECKED = (
    "Bending stress in the steel and the deck, and shear stress, under HS20 truck or lane loading.",
    "The slenderness of welded plates, and any span-to-depth limits that the owner sets.",
)
NOT_CHECKED = (
    "Fatigue, deflection, the deck pour, skew, bearing stiffeners and uplift.",
    "Shear connectors, which are left out of the weight and cost too.",
)


def notes(bridge: Bridge) -> list[Note]:
    """What a reader must know about a bridge on this basis, whatever its girders."""
    return [
        Note("The 1969 rules are for comparing with existing bridges, not for new design."),
        *(Note(text, NoteKind.GIVEN_LOADS) for text in given_loads_notes(bridge)),
    ]
