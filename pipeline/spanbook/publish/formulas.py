"""A check's steps as typeset formulas, with the numbers put in.

A step is written as Python, such as "M_n = F_y * Z / 12". Templates call the public functions here by name.
"""

import math
import re
from typing import TypedDict

from markupsafe import Markup, escape

from spanbook.design.model.records import symbols_in
from spanbook.design.model.symbols import SYMBOLS
from spanbook.results.report_types import ReportedCheck

_GREEK = {"gamma": "γ", "lambda": "λ", "rho": "ρ", "Delta": "Δ", "beta": "β", "sigma": "σ", "theta": "θ", "eps": "ε"}
# The symbols that are not one letter and its subscript.
_SPECIAL_SYMBOLS = {
    "tan_alpha": "tan α",
    "Delta_f": "γΔf",
    "Delta_F": "(ΔF)<sub>n</sub>",
    "Delta_TH": "(ΔF)<sub>TH</sub>",
    "EI_Delta": "(EIΔ)",
    "phi_cs": "φ<sub>c</sub>φ<sub>s</sub>",
}
_FUNCTIONS_AND_CONSTANTS = {"sqrt": "√", "pi": "π", "min": "min", "max": "max", "abs": "abs"}
# What typesetting replaces in an expression: a power, a name, or a sign of multiplication or subtraction.
_TOKEN = re.compile(r"\*\*(?P<power>\(1 / 3\)|\d)|(?P<name>[A-Za-z]\w*)| (?P<operator>[*-]) ")

# A figure outside this range is given with an exponent.
_LEAST_PLAIN_FIGURE = 1e-3
_GREATEST_PLAIN_FIGURE = 1e7


class Term(TypedDict):
    """A symbol and its value, as they are printed."""

    symbol: Markup
    value: str
    unit: str


class WorkedStep(Term):
    """A term that a step works out."""

    formula: Markup  # in symbols
    numbers: Markup  # the same, with each symbol's value


class Definition(TypedDict):
    """One line of the notation."""

    symbol: Markup
    meaning: str
    unit: str


def figure(value: float, digits: int = 4) -> str:
    """A number to at least `digits` significant figures, with no padding zeros and with a true minus sign."""
    if value == 0:
        return "0"
    if _LEAST_PLAIN_FIGURE <= abs(value) < _GREATEST_PLAIN_FIGURE:
        places = max(digits - 1 - math.floor(math.log10(abs(value))), 0)
        text = f"{value:.{places}f}"
        if places > 0:
            text = text.rstrip("0").rstrip(".")
    else:
        mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
        text = f"{mantissa}e{int(exponent)}"
    return text.replace("-", "−")


def symbol(name: str) -> Markup:
    """A term's name as HTML: "lambda_f" is a Greek letter with a subscript."""
    if name in _SPECIAL_SYMBOLS:
        return Markup(_SPECIAL_SYMBOLS[name])
    letter, _, subscript = name.partition("_")
    html = escape(_GREEK.get(letter, letter))
    if subscript:
        html += Markup("<sub>{}</sub>").format(subscript)
    return html


def _typeset(expression: str, values: dict[str, float] | None) -> Markup:
    """An expression as HTML: in symbols, or with their `values` in their places."""

    def typeset_token(token: re.Match[str]) -> str:
        if token["power"]:
            return f"<sup>{token['power'].strip('()').replace(' ', '')}</sup>"
        if token["operator"] == "-":
            return " − "
        if token["operator"] == "*":  # symbols side by side need no sign, but numbers do
            is_before_number = expression[token.end()].isdigit()
            return " × " if values or is_before_number else " "
        name = token["name"]
        if name in _FUNCTIONS_AND_CONSTANTS:
            return _FUNCTIONS_AND_CONSTANTS[name]
        if values is None:
            return str(symbol(name))
        if values[name] < 0:
            return f"({figure(values[name])})"
        return figure(values[name])

    return Markup(_TOKEN.sub(typeset_token, expression))


def _term(check: ReportedCheck, name: str) -> Term:
    return {"symbol": symbol(name), "value": figure(check["terms"][name]), "unit": SYMBOLS[name].unit}


def _expressions(check: ReportedCheck) -> list[tuple[str, str]]:
    """Each step as the name that it works out, and its expression."""
    pairs = []
    for step in check["steps"]:
        name, _, expression = step.partition(" = ")
        pairs.append((name, expression))
    return pairs


def _printed_names(check: ReportedCheck) -> list[str]:
    """The name of every term that a check's working prints, once each and in order of use."""
    in_steps = [name for step in check["steps"] for name in symbols_in(step)]
    return list(dict.fromkeys([*in_steps, *check["compares"]]))


def worked(check: ReportedCheck) -> list[WorkedStep]:
    """Each step of a check: its symbol, formula, substitution, result and unit."""
    return [
        {**_term(check, name), "formula": _typeset(expression, None), "numbers": _typeset(expression, check["terms"])}
        for name, expression in _expressions(check)
    ]


def given(check: ReportedCheck) -> list[Term]:
    """The terms of a check that no step works out, in order of use."""
    worked_out = {name for name, _ in _expressions(check)}
    return [_term(check, name) for name in _printed_names(check) if name not in worked_out]


def notation(checks: list[ReportedCheck]) -> list[Definition]:
    """The meaning and unit of every symbol that some checks print, in alphabetical order."""
    names = {name for check in checks for name in _printed_names(check)}
    return [
        {"symbol": symbol(name), "meaning": SYMBOLS[name].meaning, "unit": SYMBOLS[name].unit}
        for name in sorted(names, key=lambda name: (name.lower(), name))
    ]
