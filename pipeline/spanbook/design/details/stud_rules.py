"""The rules for shear studs, with the steps that a calculation prints (Art. 6.10.10)."""

from spanbook.design.model.records import Rule


def _geometry_rule(name: str, title: str, article: str, demand: str, capacity: str, step: str) -> Rule:
    return Rule(f"stud-{name}", f"Stud {name}", title, "connection", article, demand, capacity, (step,))


_FATIGUE_STEP = "p_f = n_s * Z_r * I_st / (gamma_LL * g * V_sr * Q)"

FEASIBLE = Rule(
    id="stud-pitch",
    label="Studs",
    title="Stud pitch needed with the fullest rows, against the least allowed",
    limit_state="connection",
    article="6.10.10.1.2",
    demand="p_min",
    capacity="p_max",
    steps=(_FATIGUE_STEP, "p_max = min(p_f, p_s)"),
    feasibility=True,
)
FATIGUE = Rule(
    id="stud-fatigue",
    label="Studs",
    title="Stud pitch for fatigue",
    limit_state="fatigue",
    article="6.10.10.2",
    demand="p",
    capacity="p_f",
    steps=(_FATIGUE_STEP,),
)
STRENGTH = Rule(
    id="stud-strength",
    label="Studs",
    title="Studs between the peak moment and a support",
    limit_state="connection",
    article="6.10.10.4",
    demand="P_s",
    capacity="P_r",
    steps=("P_r = N_s * Q_r",),
)
HEIGHT = _geometry_rule("height", "Stud height, five diameters", "6.10.10.1.1", "h_min", "h_s", "h_min = 5 * d_s")
PENETRATION = _geometry_rule(
    "penetration", "Stud height, 2 in into the slab", "6.10.10.1.4", "h_min", "h_s", "h_min = t_h + 2"
)
COVER = _geometry_rule("cover", "Stud height, 2 in of cover", "6.10.10.1.4", "h_s", "h_max", "h_max = t_h + t_deck - 2")
ROW_WIDTH = _geometry_rule(
    "row", "Flange width for a row of studs", "6.10.10.1.3", "b_min", "b_f", "b_min = (4 * n_s - 3) * d_s + 2"
)
