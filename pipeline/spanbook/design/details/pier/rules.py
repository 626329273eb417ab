"""The rules for the connection over a pier, with the steps that a calculation prints."""

from dataclasses import replace

from spanbook.design.checks.composite_flexure import COMBINATION_STEP
from spanbook.design.model.records import Rule

# The deck bars.

_FORCE_STEPS = (
    "C_n = min(A_s * F_yb, P_end)",
    "h_web = max(C_n - P_H, 0) / q_w",
    "y_c = H / 2 + h_web * q_w / C_n * (H + h_web) / 2",
)
_SERVICE_STEPS = ("M_s = M_DC2 + M_DW + g * M_LL", "f_ss = 12 * M_s / S_bar")
_MODULUS_STEP = "S_bar = (A_top * z_top**2 + A_bot * z_bot**2) / z_top"
MOMENT = Rule(
    id="pier-bars",
    label="pier",
    title="Pier moment, bars provided",
    limit_state="connection",
    article="statics",
    demand="M_u",
    capacity="M_r",
    steps=(COMBINATION_STEP, *_FORCE_STEPS, "M_r = 0.9 * C_n * (d_b - y_c) / 12"),
)
STRONGEST = replace(MOMENT, id="pier-moment", title="Pier moment, strongest bars allowed", feasibility=True)
ONE_PERCENT = Rule(
    id="pier-one-percent",
    label="Pier bars",
    title="Deck bars, at least 1% of the deck area",
    limit_state="connection",
    article="6.10.1.7",
    demand="A_min",
    capacity="A_s",
    steps=("A_min = 0.01 * A_deck * b_eff / b_deck",),
    also=("t_s",),
)
ONE_PERCENT_HEAVIEST = replace(ONE_PERCENT, title="1% of the deck area, heaviest bars allowed", feasibility=True)
SERVICE = Rule(
    id="pier-bar-stress",
    label="Pier bars",
    title="Service stress in the top bars",
    limit_state="connection",
    article="5.6.7",
    demand="f_ss",
    capacity="F_a",
    steps=(_MODULUS_STEP, *_SERVICE_STEPS, "F_a = 0.6 * F_yb"),
)
CRACKS = Rule(
    id="pier-bar-cracks",
    label="Pier bars",
    title="Crack control over the pier",
    limit_state="connection",
    article="5.6.7",
    demand="f_ss",
    capacity="F_a",
    steps=(
        *_SERVICE_STEPS,
        "beta_s = 1 + d_c / (0.7 * (D_t - d_c))",
        "F_a = 700 * gamma_e / (beta_s * (s_bar + 2 * d_c))",
    ),
)
FATIGUE = Rule(
    id="pier-bar-fatigue",
    label="Pier bars",
    title="Fatigue of the top bars",
    limit_state="connection",
    article="5.5.3.2",
    demand="Delta_f",
    capacity="Delta_TH",
    steps=(
        "Delta_f = gamma_LL * 12 * g * (M_fmax - M_fmin) / S_bar",
        "f_min = max(12 * (M_DC2 + M_DW - gamma_LL * g * M_fmax) / S_bar, 0)",
        "Delta_TH = F_TH - k_TH * min(f_min / F_yb, 1)",
    ),
)
CUT_OFF = Rule(
    id="pier-bar-cut-off",
    label="Pier bars",
    title="Bars developed beyond where the deck needs them",
    limit_state="connection",
    article="6.10.1.7, 5.10.8.2.1",
    demand="L_min",
    capacity="L_bar",
    steps=(
        "by_fy_squared: l_db = 0.17 * d_bar * (F_yb / 1.97)**2 / sqrt(f_c)",
        "not by_fy_squared: l_db = 2.4 * d_bar * F_yb / sqrt(f_c)",
        "l_d = max(l_db * lambda_d, 12)",
        "L_min = L_hog + l_d / 12",
    ),
)

# Beam ends that bear on end plates, with blocks or wedges between them.

BEAM_END = Rule(
    id="pier-beam-end",
    label="pier flange",
    title="Compression in the lower half of the beam end",
    limit_state="connection",
    article="statics",
    demand="C_u",
    capacity="P_r",
    steps=(COMBINATION_STEP, "C_u = 12 * M_u / (d_b - y_c)", "P_r = 0.9 * (A_f * F_y + A_w * F_yw / 2)"),
    also=("H",),
)
BLOCK = Rule(
    id="pier-block",
    label="Pier block",
    title="Compression block, so that the bars yield first",
    limit_state="connection",
    article="statics",
    demand="T_o",
    capacity="P_b",
    steps=("T_o = k_o * A_s * F_yb", "P_b = b_f * H * F_y"),
)
_OVERHANG_STEP = "V_ep = min(C_n, A_f * F_yc) * (H - t_f) / H"
END_PLATE_BENDING = Rule(
    id="pier-end-plate-bending",
    label="End plate",
    title="End plate, bending where the block stands above the flange",
    limit_state="connection",
    article="statics",
    demand="M_ep",
    capacity="M_r",
    steps=(_OVERHANG_STEP, "M_ep = V_ep * (H - t_f) / 2 / 12", "M_r = F_y * b_f * t_ep**2 / 4 / 12"),
)
END_PLATE_SHEAR = Rule(
    id="pier-end-plate-shear",
    label="End plate",
    title="End plate, shear at the top of the flange",
    limit_state="connection",
    article="6.13.5.3",
    demand="V_ep",
    capacity="V_n",
    steps=(_OVERHANG_STEP, "V_n = 0.58 * F_y * b_f * t_ep"),
)
END_PLATE_WELDS = Rule(
    id="pier-end-plate-welds",
    label="End plate",
    title="End plate welds, for half the yield force of a web finished to bear",
    limit_state="connection",
    article="6.13.3.2.4, 6.13.6.1.2",
    demand="q_ep",
    capacity="q_weld",
    steps=("q_ep = 0.5 * t_w * F_yw", "q_weld = 2 * 0.6 * 0.8 * F_EXX * 0.707 * t_weld"),
)

# A welded plate under the bottom flanges.

WELDED_PLATE_FLANGE = Rule(
    id="pier-plate-flange",
    label="Pier plate",
    title="Welded plate: the flange alone takes the bars’ yield force",
    limit_state="connection",
    article="statics",
    demand="C_n",
    capacity="P_r",
    steps=("P_r = A_f * F_yc",),
)
WELDED_PLATE_BENDING = Rule(
    id="pier-plate-bending",
    label="Pier plate",
    title="Welded plate: compression, and bending from its offset below the flange",
    limit_state="connection",
    article="statics",
    demand="M_wp",
    capacity="M_r",
    steps=(
        "M_wp = C_n * (t_wp + t_f) / 2 / 12",
        "P_b = b_wp * t_wp * F_y",
        "M_r = P_b * t_wp / 4 / 12 * max(1 - (C_n / P_b)**2, 0.01)",
    ),
)
WELDED_PLATE_WELDS = Rule(
    id="pier-plate-welds",
    label="Pier plate",
    title="Welded plate: its two welds to a flange",
    limit_state="connection",
    article="6.13.3.2.4",
    demand="C_n",
    capacity="P_r",
    steps=("P_r = 2 * l_weld * 0.6 * 0.8 * F_EXX * 0.707 * t_weld",),
)
WELDED_PLATE_FATIGUE = Rule(
    id="pier-plate-fatigue",
    label="Pier plate",
    title="Welded plate: fatigue on the welds’ throat, category E",
    limit_state="connection",
    article="6.6.1.2",
    demand="Delta_f",
    capacity="Delta_TH",
    steps=("Delta_f = gamma_LL * 12 * g * (M_fmax - M_fmin) / d_b / (2 * l_weld * 0.707 * t_weld)",),
)
