"""Lengths and span lists as people type them, and as drawings print them."""

import math
import re
from collections.abc import Iterable, Sequence
from fractions import Fraction

from spanbook.base import limits
from spanbook.base.errors import InputError

METRES_PER_FT = 0.3048
KN_PER_KIP = 4.4482216152605

_FT_PER_UNIT = {
    **dict.fromkeys(["ft", "feet", "foot", "'"], 1.0),
    **dict.fromkeys(["in", "inch", "inches", '"'], 1 / 12),
    **dict.fromkeys(["m", "metres", "meters"], 1 / METRES_PER_FT),
    "cm": 0.01 / METRES_PER_FT,
    "mm": 0.001 / METRES_PER_FT,
}
_TYPOGRAPHY = str.maketrans(
    {"′": "'", "’": "'", "‘": "'", "″": '"', "”": '"', "“": '"', "–": "-", "—": "-", "−": "-", "\xa0": " "}
    | {"¼": " 1/4", "½": " 1/2", "¾": " 3/4", "⅛": " 1/8", "⅜": " 3/8", "⅝": " 5/8", "⅞": " 7/8"}
)
_DECIMAL = r"(?:\d{1,9}(?:\.\d{0,20})?|\.\d{1,20})"
_NUMBER = rf"(?:(?:\d{{1,9}}[ -])?\d{{1,3}}/\d{{1,3}}|{_DECIMAL})"
_UNIT = "|".join(sorted(_FT_PER_UNIT, key=len, reverse=True))
_FEET_INCHES = re.compile(rf"({_DECIMAL}) ?(?:'|ft) ?-? ?({_NUMBER}) ?(?:\"|in)", re.ASCII)
_LENGTH = re.compile(rf"({_NUMBER}) ?({_UNIT})?\.?", re.ASCII)
_SPAN = re.compile(rf"{_FEET_INCHES.pattern}|{_DECIMAL} ?(?:{_UNIT})?", re.ASCII)
_SPAN_SEPARATOR = re.compile(r" ?[,;+/-] ?| ")


def _tidy(text: str) -> str:
    return " ".join(text.translate(_TYPOGRAPHY).replace("''", '"').lower().split())


def _number(text: str) -> float:
    if "/" not in text:
        return float(text)
    *whole, fraction = re.split(r"[ -]", text)
    top, bottom = fraction.split("/")
    if int(bottom) == 0:
        raise InputError(f"'{text}' divides by zero")
    return sum(map(float, whole)) + int(top) / int(bottom)


def parse_length(value: object, unit: str) -> float:
    """A length in `unit` (ft or in), from a bare number in that unit or text such as 9'-6" or 24 m."""
    if isinstance(value, int | float) and not isinstance(value, bool):
        if not abs(value) < 1e12:
            raise InputError(f"{value} is not a finite length")
        return float(value)
    text = re.sub(r"^(\d+),(\d{1,2})(?!\d)", r"\1.\2", _tidy(str(value)))
    sign = -1 if text.startswith("-") else 1
    text = text.removeprefix("-")
    if match := _FEET_INCHES.fullmatch(text) or _FEET_INCHES.fullmatch(text + '"'):
        length_ft = float(match[1]) + _number(match[2]) / 12
    elif match := _LENGTH.fullmatch(text):
        length_ft = _number(match[1]) * _FT_PER_UNIT[match[2] or unit]
    else:
        raise InputError(f"'{value}' is not a length; write a number in {unit}, or 9'-6\", 8.25 in or 24 m")
    return round(sign * length_ft / _FT_PER_UNIT[unit], 9)


def _split_spans(typed: str) -> list[str]:
    text = _tidy(typed)
    if ";" in text:
        text = text.replace(",", ".")
    spans: list[str] = []
    position = 0
    while match := _SPAN.match(text, position):
        spans.append(match[0].strip())
        if match.end() == len(text):
            last_unit = _LENGTH.fullmatch(spans[-1])
            if last_unit and last_unit[2] and all(re.fullmatch(_DECIMAL, span) for span in spans[:-1]):
                return [f"{span} {last_unit[2]}" for span in spans[:-1]] + spans[-1:]
            return spans
        gap = _SPAN_SEPARATOR.match(text, match.end())
        if not gap and not match[0].endswith(" "):
            break
        position = gap.end() if gap else match.end()
    raise InputError(f"'{typed[:80]}' is not a list of positive span lengths; write 80-100-80 or 24,30,24 m")


def parse_spans(value: object) -> tuple[float, ...]:
    """Span lengths in feet, from a number, a list, or text such as 80-100-80."""
    typed = _split_spans(value) if isinstance(value, str) else value
    items = list(typed) if isinstance(typed, Iterable) else [typed]
    if not 1 <= len(items) <= limits.MAX_SPANS:
        raise InputError(f"{len(items)} spans given; give 1 to {limits.MAX_SPANS}")
    spans_ft = tuple(parse_length(item, "ft") for item in items)
    for span_ft in spans_ft:
        if not limits.MIN_SPAN_FT <= span_ft <= limits.MAX_SPAN_FT:
            raise InputError(f"a span of {span_ft:g} ft is outside {limits.MIN_SPAN_FT:g} to {limits.MAX_SPAN_FT:g} ft")
    return spans_ft


def expand_range(value: object, unit: str) -> object:
    """{from, to, step} as the list that it stands for; anything else is left alone."""
    if not isinstance(value, dict):
        return value
    if set(value) != {"from", "to", "step"}:
        raise InputError("write a list, or a range such as {from = 12, to = 24, step = 2}")
    first, last, step = (parse_length(value[key], unit) for key in ("from", "to", "step"))
    if step <= 0 or not 0 <= (last - first) / step < limits.MAX_RANGE_STEPS:
        raise InputError(f"a range must rise by a positive step, at most {limits.MAX_RANGE_STEPS:,} times")
    return [round(first + index * step, 9) for index in range(int((last - first) / step + 1e-9) + 1)]


def in_words(names: Sequence[str]) -> str:
    """Such as "1, 2 and 3"."""
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def spans_label(spans_ft: Iterable[float]) -> str:
    return "-".join(f"{span:g}" for span in spans_ft)


def _mixed_number(value: Fraction) -> str:
    whole, rest = divmod(value, 1)
    return " ".join(filter(None, [str(whole) if whole or not rest else "", str(rest) if rest else ""]))


def inches_text(length_in: float, denominator: int = 16) -> str:
    """8.25 as 8 1/4"."""
    rounded = Fraction(math.floor(abs(length_in) * denominator + 0.5), denominator)
    return f'{"-" if length_in < 0 and rounded else ""}{_mixed_number(rounded)}"'


def feet_inches_text(length_ft: float, denominator: int = 16) -> str:
    """9.75 as 9'-9"."""
    feet, inches = divmod(Fraction(math.floor(length_ft * 12 * denominator + 0.5), denominator), 12)
    return f"{feet}'-{'0 ' if 0 < inches < 1 else ''}{_mixed_number(inches)}\""


def about(value: float, digits: int = 2) -> str:
    """To a few significant figures, for an estimate in prose: 1,200,000 or 140 or 3.90."""
    rounded = float(f"{value:.{digits}g}")
    return f"{rounded:,.{0 if abs(rounded) >= 10 or not rounded else 2}f}"
