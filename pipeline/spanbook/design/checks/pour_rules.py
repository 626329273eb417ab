"""The rules that pour.py checks, with the steps that print them (Art. 6.10.3).

A step's condition says what bends the flanges sideways: `brackets` on an exterior girder, `skewed` for staggered
diaphragms, `brackets_alone` for the first without the second, and `lateral` for either.
"""

from spanbook.design.checks import stability
from spanbook.design.checks.service import WEB_BUCKLING_STEP
from spanbook.design.model.records import Rule

_MOMENT_STEP = "M_u = gamma_DC1 * M_DC1 + gamma_C * M_C"
_VERTICAL_STEPS = (_MOMENT_STEP, "f_bu = 12 * M_u / S_xc")
_FIRST_ORDER_STEPS = (
    "brackets: w_l = (gamma_DC1 * w_deck + gamma_C * w_C) * tan_alpha",
    "brackets: P_l = gamma_C * P_C * tan_alpha",
    "brackets: M_l = w_l * (L_b / 12)**2 / 12 + P_l * (L_b / 12) / 8",
    "skewed: f_lskew = f_skew * f_bu / max(f_tot, f_bu / gamma_DC1)",
)
_COMPRESSION_STEPS = (
    *_VERTICAL_STEPS,
    *_FIRST_ORDER_STEPS,
    f"lateral: {stability.FCR_STEP}",
    f"lateral: {stability.AMPLIFICATION_STEP}",
    "brackets_alone: f_l = AF * 12 * M_l / S_l",
    "skewed: f_l = AF * (12 * M_l / S_l + f_lskew)",
)
_TENSION_LATERAL_STEPS = (
    *_FIRST_ORDER_STEPS,
    "brackets_alone: f_l = 12 * M_l / S_l",
    "skewed: f_l = 12 * M_l / S_l + f_lskew",
)
_BUCKLING_STEPS = (*_COMPRESSION_STEPS, "f_sum = f_bu + f_l / 3", stability.LP_STEP)

BUCKLING = Rule(
    id="pour-buckling",
    label="Pour buckling",
    title="Compression flange buckling",
    limit_state="construction",
    article="6.10.3.2.1, 6.10.8.2",
    demand="f_sum",
    capacity="F_nc",
    steps=(*_BUCKLING_STEPS, *stability.STRESS_STEPS, "F_nc = min(F_FLB, F_LTB)"),
)
BUCKLING_A6 = Rule(
    id="pour-buckling",
    label="Pour buckling",
    title="Compression flange buckling",
    limit_state="construction",
    article="6.10.3.2.1, A6.3.3",
    demand="f_sum",
    capacity="F_nc",
    steps=(*_BUCKLING_STEPS, *stability.MOMENT_STEPS, "F_nc = min(F_FLB, 12 * M_LTB / S_xc)"),
)
BUCKLED = Rule(
    id="pour-elastic-buckling",
    label="Pour buckling",
    title="The compression flange buckles between its braces",
    limit_state="construction",
    article="6.10.1.6",
    demand="f_bu",
    capacity="F_cr",
    steps=(*_VERTICAL_STEPS, stability.FCR_STEP),
)
COMPRESSION_YIELD = Rule(
    id="pour-compression-yield",
    label="Pour yield",
    title="Compression flange yielding",
    limit_state="construction",
    article="6.10.3.2.1",
    demand="f_sum",
    capacity="F_a",
    steps=(*_COMPRESSION_STEPS, "f_sum = f_bu + f_l", "F_a = R_h * F_yc"),
)
TENSION_YIELD = Rule(
    id="pour-tension-yield",
    label="Pour yield",
    title="Tension flange yielding",
    limit_state="construction",
    article="6.10.3.2.2",
    demand="f_sum",
    capacity="F_a",
    steps=(_MOMENT_STEP, "f_bu = 12 * M_u / S_xt", *_TENSION_LATERAL_STEPS, "f_sum = f_bu + f_l", "F_a = R_h * F_yt"),
)
COMPRESSION_LATERAL = Rule(
    id="pour-compression-lateral",
    label="Pour lateral",
    title="Lateral bending of the compression flange",
    limit_state="construction",
    article="6.10.1.6",
    demand="f_l",
    capacity="F_a",
    steps=(*_COMPRESSION_STEPS, "F_a = 0.6 * F_yc"),
)
TENSION_LATERAL = Rule(
    id="pour-tension-lateral",
    label="Pour lateral",
    title="Lateral bending of the tension flange",
    limit_state="construction",
    article="6.10.1.6",
    demand="f_l",
    capacity="F_a",
    steps=(*_TENSION_LATERAL_STEPS, "F_a = 0.6 * F_yt"),
)
WEB_BUCKLING = Rule(
    id="pour-web-buckling",
    label="Pour web",
    title="Web bend-buckling",
    limit_state="construction",
    article="6.10.3.2.1, 6.10.1.9",
    demand="f_bu",
    capacity="F_crw",
    steps=(*_VERTICAL_STEPS, WEB_BUCKLING_STEP),
)
