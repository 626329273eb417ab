"""The rules for every part of a bearing, with the steps that a calculation prints."""

from spanbook.design.model.records import Rule

# Dimensions that the steps print.
GAP_IN = 0.125  # between a shear block and the sole plate
CONTACT_IN = 0.75  # how far a shear block reaches up the sole plate's edge, which is never thinner
HOLE_LARGER_IN = 0.3125  # than its anchor rod


def _rule(name: str, title: str, article: str, demand: str, capacity: str, *steps: str) -> Rule:
    """A rule for any part of a bearing. Its id and title gain the kind of support when it is checked."""
    label = f"Bearing {name.replace('-', ' ')}"
    return Rule(f"bearing-{name}", label, title, "connection", article, demand, capacity, steps)


# The pad.

_SHAPE_STEP = "S_i = L_pad * W_pad / (2 * h_ri * (L_pad + W_pad))"
_STRESS_STEP = "sigma_s = (R_DCpad + R_DWpad + R_LLpad) / (L_pad * W_pad)"
_ELASTOMER_STEP = "h_rt = n_ri * h_ri + 2 * h_cover"
_MOVEMENT_STEP = "Delta_pad = 1.2 * 0.65 * 0.0000065 * T_range * 12 * L_fixed"
_PAD_FORCE_STEP = "H_pad = G_max * L_pad * W_pad * Delta_pad / h_rt"
PAD_RULES = (
    _rule(
        "stress",
        "compressive stress",
        "14.7.6.3.2",
        "sigma_s",
        "sigma_a",
        _STRESS_STEP,
        _SHAPE_STEP,
        "sigma_a = k_pad * min(G_min * S_i, 1)",
    ),
    _rule(
        "shape",
        "range of Method A",
        "14.7.6.1",
        "rho_pad",
        "rho_a",
        _SHAPE_STEP,
        "thick_covers: n_shape = n_ri + 1",
        "not thick_covers: n_shape = n_ri",
        "rho_pad = S_i**2 / n_shape",
    ),
    _rule(
        "shear",
        "shear deformation",
        "14.7.6.3.4",
        "h_rtmin",
        "h_rt",
        _MOVEMENT_STEP,
        "h_rtmin = 2 * Delta_pad",
        _ELASTOMER_STEP,
    ),
    _rule(
        "rotation",
        "shear strain from load, rotation and movement",
        "14.7.5.3.3",
        "gamma_pad",
        "gamma_a",
        "theta_load = 144 * L_rot * (M_LLspan / I_strot + M_DWspan / I_ltrot) / (3 * E)",
        _SHAPE_STEP,
        "gamma_ax = 1.4 * (R_DCpad + R_DWpad + 1.75 * R_LLpad) / (L_pad * W_pad * G_min * S_i)",
        "gamma_rot = 0.5 * (L_pad**2 * 0.005 + 1.75 * theta_load * (L_pad**2 + W_pad**2 * tan_skewpad))"
        " / (h_ri**2 * n_ri)",
        "gamma_pad = gamma_ax + gamma_rot + Delta_pad / h_rt",
    ),
    _rule(
        "stability",
        "stability",
        "14.7.6.3.6",
        "h_pad",
        "h_stable",
        _ELASTOMER_STEP,
        "h_pad = h_rt + (n_ri + 1) * h_shim",
        "h_stable = min(L_pad, W_pad) / 3",
    ),
    _rule(
        "shims",
        "steel reinforcement",
        "14.7.6.3.7",
        "h_shimmin",
        "h_shim",
        _STRESS_STEP,
        "sigma_L = R_LLpad / (L_pad * W_pad)",
        "h_shimmin = max(3 * h_ri * sigma_s / 36, 2 * h_ri * sigma_L / 24, h_shim0)",
    ),
    _rule(
        "deflection",
        "compressive deflection",
        "14.7.6.3.3",
        "eps_pad",
        "eps_a",
        _STRESS_STEP,
        _SHAPE_STEP,
        "eps_pad = sigma_s / (4.8 * G_min * S_i**2)",
    ),
    _rule(
        "width",
        "width under the flange, by the owner’s rule",
        "14.7.6",
        "W_minpad",
        "W_pad",
        "W_minpad = k_flange * b_f",
    ),
)
SLIP = _rule(
    "slip",
    "slip of a pad held by friction",
    "14.8.3.1",
    "H_pad",
    "H_slip",
    _MOVEMENT_STEP,
    _PAD_FORCE_STEP,
    "H_slip = 0.2 * R_minpad",
)

# The shear blocks, masonry plate and anchor rods.

_ACROSS_STEP = "H_across = k_H * abs(R_DCpad + R_DWpad)"
_ALONG_STEP = "H_along = max(k_H * W_fixed, H_drag)"
_FORCE_STEPS = (_PAD_FORCE_STEP, _ACROSS_STEP, _ALONG_STEP, "H_usole = max(sqrt(H_across**2 + H_along**2), H_pad)")
_TENSION_STEP = "T_urod = (h_shear + t_mas) * (H_along / 2 / (0.375 * L_sole) + H_across / g_rod)"
_ROD_SHEAR_STEP = "H_rods = 2 * 0.75 * k_rod * F_urod * pi * d_rod**2 / 4"
ANCHORAGE_RULES = (
    _rule(
        "block-contact",
        "sole plate bearing on the shear blocks",
        "3.10.9.2",
        "f_contact",
        "F_y",
        _ACROSS_STEP,
        _ALONG_STEP,
        f"f_contact = max(H_across / l_shear, H_along / (2 * t_shear)) / {CONTACT_IN}",
    ),
    _rule(
        "block",
        "shear block in bending and shear",
        "statics",
        "f_shear",
        "F_y",
        "f_shear = sqrt((6 * h_shear * (H_across / t_shear + H_along / 2 / l_shear))**2"
        " + 3 * (H_across**2 + H_along**2 / 4)) / (l_shear * t_shear)",
    ),
    _rule(
        "block-weld",
        "fillet weld around a shear block",
        "6.13.3.2.4",
        "q_ushear",
        "q_rshear",
        "q_ushear = sqrt((h_shear * (H_across / (l_shear * t_shear + t_shear**2 / 3)"
        " + H_along / 2 / (l_shear * t_shear + l_shear**2 / 3)))**2"
        " + (H_across**2 + H_along**2 / 4) / (2 * (l_shear + t_shear))**2)",
        "q_rshear = 0.6 * 0.8 * 70 * 0.707 * a_shear",
    ),
    _rule(
        "masonry-plate",
        "masonry plate bending beside a shear block",
        "statics",
        "f_mas",
        "F_y",
        _TENSION_STEP,
        "f_mas = 4 * (H_across * (h_shear + t_mas) + 2 * T_urod * e_rod) / (L_sole * t_mas**2)",
    ),
    _rule(
        "rod-holes",
        "masonry plate bearing on the anchor rods",
        "6.13.2.9",
        "H_usole",
        "H_holes",
        f"H_holes = 2 * 0.8 * min(1.2 * (min(e_rod, L_sole / 2) - (d_rod + {HOLE_LARGER_IN}) / 2), 2.4 * d_rod)"
        " * t_mas * F_umas",
    ),
    _rule("rods", "anchor rods in shear", "6.13.2.12, 3.10.9.2", "H_usole", "H_rods", *_FORCE_STEPS, _ROD_SHEAR_STEP),
    _rule(
        "rod-tension",
        "anchor rods in shear and tension",
        "6.13.2.10.2, 6.13.2.11",
        "u_rod",
        "u_rodmax",
        _TENSION_STEP,
        "T_rrod = 0.8 * 0.76 * F_urod * pi * d_rod**2 / 4",
        "u_rod = sqrt((H_usole / H_rods)**2 + (T_urod / T_rrod)**2)",
    ),
    _rule(
        "toe",
        "concrete under the masonry plate’s toe",
        "5.6.5",
        "f_toe",
        "F_toe",
        "f_toe = T_urod / (L_sole / 4 * (t_shear + 2 * e_rod))",
        "F_toe = 0.7 * 0.85 * f_cseat",
    ),
)

# The sole plate.

SOLE_PLATE_RULES = (
    _rule(
        "sole-plate",
        "sole plate bending beyond the flange",
        "statics",
        "f_sole",
        "F_y",
        "c_sole = max(W_pad - b_fmin, 0) / 2",
        "f_sole = 3 * R_upad / (L_pad * W_pad) * (c_sole / t_sole)**2",
    ),
    _rule(
        "flange",
        "flange and sole plate as cantilevers from the web",
        "statics",
        "M_usole",
        "M_rsole",
        "c_web = max(W_pad / 2 - k_web, 0)",
        "not stiffened_seat: M_usole = R_upad / W_pad * c_web**2 / 2",
        "stiffened_seat: beta_stiff = min(c_web**2 / (c_stiff**2 + L_sole**2 / 4), 1)",
        "stiffened_seat: M_usole = R_upad / W_pad * (c_web**2 - beta_stiff * c_stiff**2) / 2",
        "M_rsole = F_y * L_sole * (t_fsole**2 + t_sole**2) / 4",
    ),
    _rule(
        "welds",
        "sole plate welds",
        "6.13.3.2.4, 3.10.9.2",
        "H_usole",
        "H_rsole",
        *_FORCE_STEPS,
        "H_rsole = 2 * (L_sole - 1) * 0.6 * 0.8 * 70 * 0.707 * a_sole",
    ),
    _rule(
        "ears",
        "ears of a fixed sole plate, in bending and shear",
        "statics",
        "f_ear",
        "F_y",
        _ALONG_STEP,
        f"f_ear = H_along / (2 * l_ear * t_sole) * sqrt((4 * ({GAP_IN} + t_shear / 2) / l_ear)**2 + 3)",
    ),
)
