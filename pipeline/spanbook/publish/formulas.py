"""A check's steps as typeset formulas, with the numbers put in."""

import math
import re
from typing import Any

from markupsafe import Markup, escape

from spanbook.design.model.records import symbols_in
from spanbook.design.model.symbols import SYMBOLS

_GREEK = {"gamma": "γ", "lambda": "λ", "rho": "ρ", "Delta": "Δ", "beta": "β", "sigma": "σ", "theta": "θ", "eps": "ε"}
_WHOLE = {
    "tan_alpha": "tan α",
    "Delta_f": "γΔf",
    "Delta_F": "(ΔF)<sub>n</sub>",
    "Delta_TH": "(ΔF)<sub>TH</sub>",
    "EI_Delta": "(EIΔ)",
    "phi_cs": "φ<sub>c</sub>φ<sub>s</sub>",
}
_WORDS = {"sqrt": "√", "pi": "π", "min": "min", "max": "max", "abs": "abs"}
_TOKEN = re.compile(r"\*\*(\(1 / 3\)|\d)|[A-Za-z]\w*| [*-] ")


def figure(value: float, digits: int = 4) -> str:
    """At least `digits` significant figures, with no padding zeros."""
    if value and not 1e-3 <= abs(value) < 1e7:
        mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
        return f"{mantissa}e{int(exponent)}".replace("-", "−")
    places = max(digits - 1 - math.floor(math.log10(abs(value))), 0) if value else 0
    text = f"{value + 0.0:.{places}f}"
    return (text.rstrip("0").rstrip(".") if "." in text else text).replace("-", "−")


def symbol(name: str) -> Markup:
    if name in _WHOLE:
        return Markup(_WHOLE[name])
    letter, _, subscript = name.partition("_")
    return escape(_GREEK.get(letter, letter)) + (Markup("<sub>{}</sub>").format(subscript) if subscript else "")


def _typeset(expression: str, values: dict[str, float] | None) -> Markup:
    def token(match: re.Match[str]) -> str:
        word = match[0]
        if match[1]:
            return f"<sup>{match[1].strip('()').replace(' ', '')}</sup>"
        if word[0] == " ":
            before_number = expression[match.end()].isdigit()
            return " − " if "-" in word else " × " if values or before_number else " "
        if word in _WORDS:
            return _WORDS[word]
        if values is None:
            return str(symbol(word))
        return f"({figure(values[word])})" if values[word] < 0 else figure(values[word])

    return Markup(_TOKEN.sub(token, expression))


def worked(record: dict[str, Any]) -> list[dict[str, Any]]:
    """Each step's symbol, formula, substitution, result and unit."""
    steps = []
    for step in record["steps"]:
        name, _, expression = step.partition(" = ")
        shown = {"formula": _typeset(expression, None), "numbers": _typeset(expression, record["terms"])}
        steps.append(
            shown | {"symbol": symbol(name), "value": figure(record["terms"][name]), "unit": SYMBOLS[name].unit}
        )
    return steps


def _printed(record: dict[str, Any]) -> list[str]:
    return [*(name for step in record["steps"] for name in symbols_in(step)), *record["compares"]]


def given(record: dict[str, Any]) -> list[dict[str, Any]]:
    """The terms that no step works out, in order of use."""
    derived = {step.partition(" = ")[0] for step in record["steps"]}
    return [
        {"symbol": symbol(name), "value": figure(record["terms"][name]), "unit": SYMBOLS[name].unit}
        for name in dict.fromkeys(_printed(record))
        if name not in derived
    ]


def notation(records: list[dict[str, Any]]) -> list[dict[str, Any]]:
    names = sorted({name for record in records for name in _printed(record)}, key=lambda name: (name.lower(), name))
    return [{"symbol": symbol(name), **SYMBOLS[name]._asdict()} for name in names]
