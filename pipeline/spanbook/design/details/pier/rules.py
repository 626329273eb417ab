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
    "pier-bars",
    "pier",
    "Pier moment, bars provided",
    "connection",
    "statics",
    "M_u",
    "M_r",
    (COMBINATION_STEP, *_FORCE_STEPS, "M_r = 0.9 * C_n * (d_b - y_c) / 12"),
)
STRONGEST = replace(MOMENT, id="pier-moment", title="Pier moment, strongest bars allowed", feasibility=True)
ONE_PERCENT = Rule(
    "pier-one-percent",
    "Pier bars",
    "Deck bars, at least 1% of the deck area",
    "connection",
    "6.10.1.7",
    "A_min",
    "A_s",
    ("A_min = 0.01 * A_deck * b_eff / b_deck",),
    also=("t_s",),
)
ONE_PERCENT_HEAVIEST = replace(ONE_PERCENT, title="1% of the deck area, heaviest bars allowed", feasibility=True)
SERVICE = Rule(
    "pier-bar-stress",
    "Pier bars",
    "Service stress in the top bars",
    "connection",
    "5.6.7",
    "f_ss",
    "F_a",
    (_MODULUS_STEP, *_SERVICE_STEPS, "F_a = 0.6 * F_yb"),
)
CRACKS = Rule(
    "pier-bar-cracks",
    "Pier bars",
    "Crack control over the pier",
    "connection",
    "5.6.7",
    "f_ss",
    "F_a",
    (*_SERVICE_STEPS, "beta_s = 1 + d_c / (0.7 * (D_t - d_c))", "F_a = 700 * gamma_e / (beta_s * (s_bar + 2 * d_c))"),
)
FATIGUE = Rule(
    "pier-bar-fatigue",
    "Pier bars",
    "Fatigue of the top bars",
    "connection",
    "5.5.3.2",
    "Delta_f",
    "Delta_TH",
    (
        "Delta_f = gamma_LL * 12 * g * (M_fmax - M_fmin) / S_bar",
        "f_min = max(12 * (M_DC2 + M_DW - gamma_LL * g * M_fmax) / S_bar, 0)",
        "Delta_TH = F_TH - k_TH * min(f_min / F_yb, 1)",
    ),
)
CUT_OFF = Rule(
    "pier-bar-cut-off",
    "Pier bars",
    "Bars developed beyond where the deck needs them",
    "connection",
    "6.10.1.7, 5.10.8.2.1",
    "L_min",
    "L_bar",
    (
        "by_fy_squared: l_db = 0.17 * d_bar * (F_yb / 1.97)**2 / sqrt(f_c)",
        "not by_fy_squared: l_db = 2.4 * d_bar * F_yb / sqrt(f_c)",
        "l_d = max(l_db * lambda_d, 12)",
        "L_min = L_hog + l_d / 12",
    ),
)

# Beam ends that bear on end plates, with blocks or wedges between them.

BEAM_END = Rule(
    "pier-beam-end",
    "pier flange",
    "Compression in the lower half of the beam end",
    "connection",
    "statics",
    "C_u",
    "P_r",
    (COMBINATION_STEP, "C_u = 12 * M_u / (d_b - y_c)", "P_r = 0.9 * (A_f * F_y + A_w * F_yw / 2)"),
    also=("H",),
)
BLOCK = Rule(
    "pier-block",
    "Pier block",
    "Compression block, so that the bars yield first",
    "connection",
    "statics",
    "T_o",
    "P_b",
    ("T_o = k_o * A_s * F_yb", "P_b = b_f * H * F_y"),
)
_OVERHANG_STEP = "V_ep = min(C_n, A_f * F_yc) * (H - t_f) / H"
END_PLATE_BENDING = Rule(
    "pier-end-plate-bending",
    "End plate",
    "End plate, bending where the block stands above the flange",
    "connection",
    "statics",
    "M_ep",
    "M_r",
    (_OVERHANG_STEP, "M_ep = V_ep * (H - t_f) / 2 / 12", "M_r = F_y * b_f * t_ep**2 / 4 / 12"),
)
END_PLATE_SHEAR = Rule(
    "pier-end-plate-shear",
    "End plate",
    "End plate, shear at the top of the flange",
    "connection",
    "6.13.5.3",
    "V_ep",
    "V_n",
    (_OVERHANG_STEP, "V_n = 0.58 * F_y * b_f * t_ep"),
)
END_PLATE_WELDS = Rule(
    "pier-end-plate-welds",
    "End plate",
    "End plate welds, for half the yield force of a web finished to bear",
    "connection",
    "6.13.3.2.4, 6.13.6.1.2",
    "q_ep",
    "q_weld",
    ("q_ep = 0.5 * t_w * F_yw", "q_weld = 2 * 0.6 * 0.8 * F_EXX * 0.707 * t_weld"),
)

# A welded plate under the bottom flanges.

WELDED_PLATE_FLANGE = Rule(
    "pier-plate-flange",
    "Pier plate",
    "Welded plate: the flange alone takes the bars’ yield force",
    "connection",
    "statics",
    "C_n",
    "P_r",
    ("P_r = A_f * F_yc",),
)
WELDED_PLATE_BENDING = Rule(
    "pier-plate-bending",
    "Pier plate",
    "Welded plate: compression, and bending from its offset below the flange",
    "connection",
    "statics",
    "M_wp",
    "M_r",
    (
        "M_wp = C_n * (t_wp + t_f) / 2 / 12",
        "P_b = b_wp * t_wp * F_y",
        "M_r = P_b * t_wp / 4 / 12 * max(1 - (C_n / P_b)**2, 0.01)",
    ),
)
WELDED_PLATE_WELDS = Rule(
    "pier-plate-welds",
    "Pier plate",
    "Welded plate: its two welds to a flange",
    "connection",
    "6.13.3.2.4",
    "C_n",
    "P_r",
    ("P_r = 2 * l_weld * 0.6 * 0.8 * F_EXX * 0.707 * t_weld",),
)
WELDED_PLATE_FATIGUE = Rule(
    "pier-plate-fatigue",
    "Pier plate",
    "Welded plate: fatigue on the welds’ throat, category E",
    "connection",
    "6.6.1.2",
    "Delta_f",
    "Delta_TH",
    ("Delta_f = gamma_LL * 12 * g * (M_fmax - M_fmin) / d_b / (2 * l_weld * 0.707 * t_weld)",),
)
