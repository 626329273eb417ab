"""The stability of a bare beam as it is set on its bearings, under its own weight and wind."""

from typing import NamedTuple

import numpy as np

from spanbook.aashto import buckling
from spanbook.base.arrays import Array, least
from spanbook.design.checks.pour_loads import pour_cases
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.dead_loads import beam_klf
from spanbook.design.model.framing import framing_of
from spanbook.design.model.line import Line, Part
from spanbook.design.model.records import Rule, Terms
from spanbook.sections.steel import E_KSI


class Method(NamedTuple):
    """A way to set the first beam of a span."""

    name: str
    moment_divisor: float  # of w L²
    moment_gradient: float  # Cb
    beams: float  # that share the wind


# The simplest comes first. A hold crane props the beam at midspan but does not brace it.
METHODS = (
    Method("alone", moment_divisor=8.0, moment_gradient=1.12, beams=1.0),
    Method("hold crane", moment_divisor=32.0, moment_gradient=1.0, beams=1.0),
    Method("braced pairs", moment_divisor=8.0, moment_gradient=1.0, beams=2.0),
)
ALONE, HOLD_CRANE, BRACED_PAIRS = range(len(METHODS))  # their places in METHODS

_MOMENT_DIVISORS = np.array([method.moment_divisor for method in METHODS])
_MOMENT_GRADIENTS = np.array([method.moment_gradient for method in METHODS])
_BEAMS = np.array([method.beams for method in METHODS])
_LEAST_FLANGE_INERTIA_RATIO = 0.3  # Eq. A6.1-2
_ELASTIC_FRACTION_OF_YIELD = 0.5  # up to this stress, buckling is elastic in every edition

_PAIR_STEP = "F_pair = 1.1 * pi**2 * w_g * E * sqrt(I_eff * I_x) / (12 * L)**2 / (2 * S_xc)"
_SELF_WEIGHT_STEPS = ("M_self = w_self * L**2 / k_self", "f_bu = 12 * gamma_DC1 * M_self / S_xc")
_STEPS = (
    *_SELF_WEIGHT_STEPS,
    "F_one = C_b * pi**2 * E / (L_b / r_t)**2 * sqrt(1 + 0.078 * J / (S_xc * h) * (L_b / r_t)**2)",
    f"paired: {_PAIR_STEP}",
    "paired: F_cr = min(F_one, F_pair)",
    "not paired: F_cr = F_one",
    "M_windset = p_set / 1000 * d / 12 * L**2 / 8",
    "AF = max(0.85 / max(1 - f_bu / F_cr, 0.01), 1)",
    "f_l = AF * 12 * gamma_C * M_windset / (2 * n_set * S_l)",
)
BUCKLING = Rule(
    id="erection-buckling",
    label="Erection buckling",
    title="Beam as it is set, lateral-torsional buckling",
    limit_state="construction",
    article="6.10.3.2.1, A6.3.3",
    demand="f_sum",
    capacity="F_nc",
    steps=(*_STEPS, "f_sum = f_bu + f_l / 3", "F_nc = min(F_one, 0.5 * F_y)"),
)
WIND = Rule(
    id="erection-wind",
    label="Erection wind",
    title="Beam as it is set, lateral bending by wind",
    limit_state="construction",
    article="6.10.1.6",
    demand="f_l",
    capacity="F_a",
    steps=(*_STEPS, "F_a = 0.6 * F_y"),
)
PAIR = Rule(
    id="erection-pair",
    label="Erection pair",
    title="Braced pair as it is set, buckling as one unit",
    limit_state="construction",
    article="6.10.3.4.2",
    demand="f_bu",
    capacity="F_system",
    steps=(*_SELF_WEIGHT_STEPS, _PAIR_STEP, "F_system = 0.7 * F_pair"),
)
RULES = (BUCKLING, WIND, PAIR)


def _torsion_counted_in4(line: Line, part: Part) -> Array:
    """J, or 0 where Appendix A6 does not count on it: with a slender web, or very unequal flanges."""
    steel = part.steel
    top_in4 = steel.top.lateral_inertia_in4
    bottom_in4 = steel.bottom.lateral_inertia_in4
    counts = np.minimum(top_in4, bottom_in4) >= _LEAST_FLANGE_INERTIA_RATIO * np.maximum(top_in4, bottom_in4)
    for sign in (1, -1):
        flexed = part.flexed(steel.elastic, sign)
        counts = counts & (flexed.web_slenderness <= line.provisions.noncompact_web_limit(flexed))
    return np.where(counts, steel.torsion_in4, 0.0)


def _resisting_terms(line: Line, part: Part) -> Terms:
    """A section's properties of which less is worse, with the worse of its two flanges in compression."""
    steel = part.steel
    bare = steel.elastic
    return {
        "r_t": least(part.flexed(bare, sign).rt_in for sign in (1, -1)),
        "J": _torsion_counted_in4(line, part),
        "S_xc": np.minimum(bare.s_top_in3, bare.s_bottom_in3),
        "S_l": np.minimum(steel.top.lateral_modulus_in3, steel.bottom.lateral_modulus_in3),
        "I_x": bare.inertia_in4,
        "I_eff": buckling.effective_lateral_inertia_in4(
            steel.top.lateral_inertia_in4,
            steel.bottom.lateral_inertia_in4,
            steel.depth_in - bare.neutral_axis_in,
            bare.neutral_axis_in,
        ),
        "F_y": min(steel.top.fy_ksi, steel.bottom.fy_ksi),
    }


def _loading_terms(line: Line, part: Part) -> Terms:
    """A section's properties of which more is worse."""
    steel = part.steel
    return {
        "w_self": beam_klf(line.bridge, steel),
        "d": steel.depth_in,
        "h": steel.web.width_in + (steel.top.thickness_in + steel.bottom.thickness_in) / 2,
    }


def _longest_unbraced_ft(bridge: Bridge) -> Array:
    """The longest unbraced length of any girder, by span."""
    plan = framing_of(bridge)
    return np.maximum(plan.longest_unbraced_ft("interior"), plan.longest_unbraced_ft("exterior"))


def span_terms(line: Line) -> Terms:
    """The terms that do not depend on the method, by candidate and span.

    Each span is taken as if all of it had the least resistance and the greatest load of its sections.
    """
    terms: Terms = {}
    for part in line.parts:
        is_in_span = np.bincount(line.grid.span, weights=part.covers) > 0
        for name, value in _resisting_terms(line, part).items():
            terms[name] = np.minimum(terms.get(name, np.inf), np.where(is_in_span, value, np.inf))
        for name, value in _loading_terms(line, part).items():
            terms[name] = np.maximum(terms.get(name, 0.0), np.where(is_in_span, value, 0.0))
    spans_ft = line.grid.beam.spans_ft
    terms["L"] = spans_ft
    terms["unbraced_fraction"] = line.decks.each(_longest_unbraced_ft)[:, 0] / spans_ft
    terms["w_g"] = 12 * line.decks.spacing_ft
    terms["E"] = E_KSI
    _, load_factors = pour_cases(line)
    return terms | load_factors | {"p_set": line.assumptions.erection.wind_psf}


def terms_when_set(method: Array, terms_by_span: Terms) -> Terms:
    """All the terms of `RULES`, from `span_terms`. `method` holds places in `METHODS`, and broadcasts with them."""
    terms = dict(terms_by_span)
    is_paired = method == BRACED_PAIRS
    span_in = 12 * terms["L"]
    terms["k_self"] = _MOMENT_DIVISORS[method]
    terms["C_b"] = _MOMENT_GRADIENTS[method]
    terms["n_set"] = _BEAMS[method]
    terms["paired"] = is_paired
    terms["L_b"] = span_in * np.where(is_paired, terms["unbraced_fraction"], 1.0)
    terms["M_self"] = terms["w_self"] * terms["L"] ** 2 / terms["k_self"]

    # Buckling of one beam between its braces (Eq. A6.3.3-8), and of a pair as one unit.
    slenderness = terms["L_b"] / terms["r_t"]
    torsion_gain = np.sqrt(1 + 0.078 * terms["J"] / (terms["S_xc"] * terms["h"]) * slenderness**2)
    terms["F_one"] = buckling.elastic_buckling_ksi(terms["L_b"], terms["r_t"], terms["C_b"]) * torsion_gain
    pair_kipft = buckling.system_buckling_kipft(
        buckling.SYSTEM_GRADIENT_SIMPLE, terms["w_g"], span_in, terms["I_eff"], terms["I_x"]
    )
    terms["F_pair"] = 12 * pair_kipft / (2 * terms["S_xc"])
    terms["F_cr"] = np.where(is_paired, np.minimum(terms["F_one"], terms["F_pair"]), terms["F_one"])

    # The stresses. Both flanges of each beam share the wind's moment.
    terms["f_bu"] = 12 * terms["gamma_DC1"] * terms["M_self"] / terms["S_xc"]
    terms["M_windset"] = terms["p_set"] / 1000 * terms["d"] / 12 * terms["L"] ** 2 / 8
    terms["AF"] = buckling.lateral_amplification(terms["f_bu"], terms["F_cr"])
    terms["f_l"] = terms["AF"] * 12 * terms["gamma_C"] * terms["M_windset"] / (2 * terms["n_set"] * terms["S_l"])
    terms["f_sum"] = terms["f_bu"] + terms["f_l"] / 3

    # Their limits.
    terms["F_nc"] = np.minimum(terms["F_one"], _ELASTIC_FRACTION_OF_YIELD * terms["F_y"])
    terms["F_system"] = np.where(is_paired, buckling.SYSTEM_BUCKLING_LIMIT * terms["F_pair"], np.inf)
    terms["F_a"] = buckling.LATERAL_STRESS_LIMIT * terms["F_y"]
    return terms
