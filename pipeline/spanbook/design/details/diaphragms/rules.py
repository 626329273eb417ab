"""The rules for a diaphragm and its connection, with the steps that a calculation prints."""

from spanbook.design.model.records import Rule


def _rule(name: str, title: str, article: str, demand: str, capacity: str, *steps: str) -> Rule:
    return Rule(f"diaphragm-{name}", "Diaphragm", title, "connection", article, demand, capacity, steps)


_NEEDED_STEP = "beta_req = k_br * 12 * L * (12 * M_u / C_b)**2 / (0.8 * n_br * E * I_eff)"
_LENGTH_STEP = "L_dia = S_g / k_sk"
_DIAGONAL_STEP = "frame: L_diag = sqrt((L_dia / 2)**2 + h_fr**2)"
# Half the section is counted, for the holes and the flanges that are cut at each end.
_MEMBER_STEPS = (
    _LENGTH_STEP,
    "not frame: M_rd = min(0.5 * F_y * S_dia, 1.67 * pi / L_dia * sqrt(0.385 * A_dia * J) * r_dia * E)",
    "not frame: U_dia = F_h / k_sk / P_rd + M_dia / M_rd",
    _DIAGONAL_STEP,
    "frame: U_dia = max(M_dia / h_fr / P_rd, 2 * M_dia / h_fr * L_diag / L_dia / P_rdiag)",
)
_WIND_MOMENT_STEP = "M_dia = F_h * d / k_sk"

DEPTH = _rule("depth", "Diaphragm depth", "6.7.4.2", "d_min", "d_dia", "d_min = k_dia * d")
FIT = _rule("fit", "Diaphragm fits between the flanges", "6.7.4.2", "d_fit", "D", "d_fit = d_dia + 2")
SLENDERNESS = _rule(
    "slenderness", "Diaphragm slenderness", "6.9.3", "lambda_s", "lambda_a", "lambda_s = k_eff * L_dia / r_dia"
)
STIFFNESS = _rule(
    "stiffness",
    "Diaphragm as a torsional brace: stiffness",
    "6.7.4.2.2",
    "beta_req",
    "beta_T",
    _NEEDED_STEP,
    _LENGTH_STEP,
    "not frame: beta_br = 6 * E * I_dia / L_dia * k_sk**2",
    _DIAGONAL_STEP,
    "frame: beta_br = 2 * 0.65 * E * A_dia * (L_dia * h_fr)**2 / (8 * L_diag**3 + L_dia**3) * k_sk**2",
    "beta_sec = 3.3 * E / h_i * (D / h_i)**2 * (1.5 * h_i * t_w**3 + t_pl * b_pl**3) / 12 / 2",
    "beta_g = 24 * (n_g - 1)**2 / n_g * S_g**2 * E * I_x / (12 * L)**3",
    "beta_T = 1 / (1 / beta_br + 1 / beta_sec + 1 / beta_g)",
)
STRENGTH = _rule(
    "strength",
    "Diaphragm as a torsional brace, with the overhang brackets and its share of the pour: strength",
    "6.7.4.2.2, 6.9.2.2",
    "U_dia",
    "U_a",
    _NEEDED_STEP,
    "M_br = 0.8 * beta_req * L_b / (500 * h)",
    "brackets: F_h = w_l * L_b / 12 + P_l",
    "M_dia = (M_br + F_h * h) / k_sk + M_grid",
    *_MEMBER_STEPS,
)
WIND = _rule(
    "wind",
    "Intermediate diaphragm under wind",
    "4.6.2.7.1, 6.9.2.2",
    "U_dia",
    "U_a",
    "F_h = p_w * d / 24 * L_b / 12",
    _WIND_MOMENT_STEP,
    *_MEMBER_STEPS,
)
SUPPORT_WIND = _rule(
    "support-wind",
    "End and pier diaphragms under wind",
    "4.6.2.7.1, 6.9.2.2",
    "U_dia",
    "U_a",
    "F_h = p_w * h_w / 12 * L_w / (n_g - 1)",
    _WIND_MOMENT_STEP,
    *_MEMBER_STEPS,
)
_BOLT_STEPS = (
    "V_dia = 2 * M_dia / L_dia",
    "not frame: R_bolt = sqrt((P_dia / n_bolt + M_dia * y_bolt / J_bolt)**2 "
    "+ (V_dia / n_bolt + M_dia * x_bolt / J_bolt)**2)",
    "frame: R_bolt = sqrt((M_dia / h_fr)**2 + V_dia**2) / n_bolt",
)
BOLT_SHEAR = _rule(
    "bolt-shear",
    "Diaphragm bolts: shear",
    "6.13.2.7",
    "R_bolt",
    "R_rbolt",
    *_BOLT_STEPS,
    "R_rbolt = 0.8 * k_bolt * pi * d_bolt**2 / 4 * F_ubolt",
)
BOLT_SLIP = _rule(
    "bolt-slip",
    "Diaphragm bolts: slip, without load factors",
    "6.13.2.8",
    "R_slip",
    "R_rbolt",
    "R_slip = R_bolt / 1.25",
    "R_rbolt = K_slip * P_bolt",
)
BOLT_BEARING = _rule(
    "bolt-bearing",
    "Diaphragm bolts: bearing on the thinner ply",
    "6.13.2.9",
    "R_bolt",
    "R_rbolt",
    "R_rbolt = 0.8 * min(1.2 * L_clear, 2.4 * d_bolt) * t_ply * F_uply",
)
BOLT_SPACING = _rule(
    "bolt-spacing", "Diaphragm bolts: spacing", "6.13.2.6", "s_least", "s_bolt", "s_least = 3 * d_bolt"
)
PLATE = _rule(
    "plate",
    "Connection plate: bending between a flange and the bolts",
    "6.6.1.3.1, 6.7.4.2",
    "M_upl",
    "M_rpl",
    "F_fl = M_dia / D",
    "M_upl = F_fl * (D - h_bolts) / 2",
    "M_rpl = F_y * t_pl * b_pl**2 / 3",
)
WELD = _rule(
    "weld",
    "Connection plate: fillet welds to both flanges and the web",
    "6.6.1.3.1, 6.13.3.2.4",
    "q_fil",
    "q_rfil",
    "q_fil = max(max(F_fl, 20) / (2 * l_weld), 1.5 * F_fl / (2 * b_pl))",
    "q_rfil = 0.6 * 0.8 * F_EXX * 0.707 * t_weld",
)
ANGLE_WELD = _rule(
    "angle-weld",
    "Cross-frame angles: fillet welds to the gussets",
    "6.13.3.2.4",
    "q_fil",
    "q_rfil",
    "P_angle = max(M_dia / h_fr, 2 * M_dia / h_fr * L_diag / L_dia)",
    "q_fil = P_angle / (2 * l_weld)",
    "q_rfil = 0.6 * 0.8 * F_EXX * 0.707 * t_weld",
)
