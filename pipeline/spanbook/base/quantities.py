"""Lengths and span lists as people type them, and as drawings print them."""

import math
import re
from collections.abc import Iterable, Sequence
from fractions import Fraction

from spanbook.base import limits
from spanbook.base.errors import InputError

METERS_PER_FT = 0.3048
KN_PER_KIP = 4.4482216152605

_FT_PER_UNIT = {
    **dict.fromkeys(["ft", "feet", "foot", "'"], 1.0),
    **dict.fromkeys(["in", "inch", "inches", '"'], 1 / 12),
    **dict.fromkeys(["m", "metres", "meters"], 1 / METERS_PER_FT),
    "cm": 0.01 / METERS_PER_FT,
    "mm": 0.001 / METERS_PER_FT,
}
# A word processor's marks, and what a keyboard has for each.
_TYPOGRAPHY = str.maketrans(
    {"′": "'", "’": "'", "‘": "'", "″": '"', "”": '"', "“": '"', "–": "-", "—": "-", "−": "-", "\xa0": " "}
    | {"¼": " 1/4", "½": " 1/2", "¾": " 3/4", "⅛": " 1/8", "⅜": " 3/8", "⅝": " 5/8", "⅞": " 7/8"}
)
_DECIMAL = r"(?:\d{1,9}(?:\.\d{0,20})?|\.\d{1,20})"
_FRACTION = r"(?:\d{1,9}[ -])?\d{1,3}/\d{1,3}"  # 1/4, 8 1/4 or 8-1/4
_NUMBER = rf"(?:{_FRACTION}|{_DECIMAL})"
_UNIT = "|".join(sorted(_FT_PER_UNIT, key=len, reverse=True))
_FEET_INCHES = re.compile(rf"(?P<feet>{_DECIMAL}) ?(?:'|ft) ?-? ?(?P<inches>{_NUMBER}) ?(?:\"|in)", re.ASCII)
_LENGTH = re.compile(rf"(?P<number>{_NUMBER}) ?(?P<unit>{_UNIT})?\.?", re.ASCII)
_SPAN = re.compile(rf"{_FEET_INCHES.pattern}|{_DECIMAL} ?(?:{_UNIT})?", re.ASCII)
_SPAN_SEPARATOR = re.compile(r" ?[,;+/-] ?| ")
_DECIMAL_COMMA = re.compile(r"^(\d+),(\d{1,2})(?!\d)")  # 24,5 but not 1,200
_TOO_LONG = 1e12


def _tidy(text: str) -> str:
    """Typed text in lower case, with keyboard marks and single spaces."""
    return " ".join(text.translate(_TYPOGRAPHY).replace("''", '"').lower().split())


def _number(text: str) -> float:
    """The value of a decimal, a fraction or a mixed number."""
    if "/" not in text:
        return float(text)
    *whole, fraction = re.split(r"[ -]", text)
    numerator, denominator = fraction.split("/")
    if int(denominator) == 0:
        raise InputError(f"'{text}' divides by zero")
    return sum(map(float, whole)) + int(numerator) / int(denominator)


def parse_length(value: object, unit: str) -> float:
    """A length in `unit` (ft or in), from a bare number in that unit or text such as 9'-6" or 24 m."""
    if isinstance(value, int | float) and not isinstance(value, bool):
        if not abs(value) < _TOO_LONG:  # written so that NaN fails too
            raise InputError(f"{value} is not a finite length")
        return float(value)
    text = _DECIMAL_COMMA.sub(r"\1.\2", _tidy(str(value)))
    sign = -1 if text.startswith("-") else 1
    text = text.removeprefix("-")
    feet_and_inches = _FEET_INCHES.fullmatch(text) or _FEET_INCHES.fullmatch(text + '"')  # 9'-6 lacks its mark
    if feet_and_inches:
        length_ft = float(feet_and_inches["feet"]) + _number(feet_and_inches["inches"]) / 12
    elif length := _LENGTH.fullmatch(text):
        length_ft = _number(length["number"]) * _FT_PER_UNIT[length["unit"] or unit]
    else:
        raise InputError(f"'{value}' is not a length; write a number in {unit}, or 9'-6\", 8.25 in or 24 m")
    return round(sign * length_ft / _FT_PER_UNIT[unit], 9)


def _with_shared_unit(spans: list[str]) -> list[str]:
    """The spans with the last one's unit given to them all, if it alone has one, as in "24, 30, 24 m"."""
    *others, last = spans
    length = _LENGTH.fullmatch(last)
    if length and length["unit"] and all(re.fullmatch(_DECIMAL, span) for span in others):
        return [*(f"{span} {length['unit']}" for span in others), last]
    return spans


def _split_spans(typed: str) -> list[str]:
    """The text of each span in a typed list."""
    text = _tidy(typed)
    if ";" in text:  # whoever separates with semicolons writes decimal commas
        text = text.replace(",", ".")
    spans: list[str] = []
    position = 0
    while span := _SPAN.match(text, position):
        spans.append(span[0].strip())
        if span.end() == len(text):
            return _with_shared_unit(spans)
        if separator := _SPAN_SEPARATOR.match(text, span.end()):
            position = separator.end()
        elif span[0].endswith(" "):  # the span's pattern took the space that separates
            position = span.end()
        else:
            break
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
    """The list of lengths in `unit` that a {from, to, step} table stands for. Any other value is returned as it is."""
    if not isinstance(value, dict):
        return value
    if set(value) != {"from", "to", "step"}:
        raise InputError("write a list, or a range such as {from = 12, to = 24, step = 2}")
    first = parse_length(value["from"], unit)
    last = parse_length(value["to"], unit)
    step = parse_length(value["step"], unit)
    if step <= 0 or not 0 <= (last - first) / step < limits.MAX_RANGE_STEPS:
        raise InputError(f"a range must rise by a positive step, at most {limits.MAX_RANGE_STEPS:,} times")
    step_count = int((last - first) / step + 1e-9)
    return [round(first + index * step, 9) for index in range(step_count + 1)]


def in_words(names: Sequence[str]) -> str:
    """A list as prose, such as "1, 2 and 3"."""
    if len(names) <= 1:
        return "".join(names)
    return f"{', '.join(names[:-1])} and {names[-1]}"


def spans_label(spans_ft: Iterable[float]) -> str:
    """Span lengths as they name a bridge, such as "80-100-80"."""
    return "-".join(f"{span_ft:g}" for span_ft in spans_ft)


def _nearest_fraction(value: float, denominator: int) -> Fraction:
    """A value to the nearest 1/denominator, with a half rounded up."""
    return Fraction(math.floor(value * denominator + 0.5), denominator)


def _mixed_number(value: Fraction) -> str:
    """A value that is not negative, as "8", "1/4" or "8 1/4"."""
    whole, fraction = divmod(value, 1)
    if fraction == 0:
        return str(whole)
    if whole == 0:
        return str(fraction)
    return f"{whole} {fraction}"


def inches_text(length_in: float, denominator: int = 16) -> str:
    """A length as a drawing gives it in inches, to the nearest 1/denominator: 8.25 is 8 1/4"."""
    inches = _nearest_fraction(abs(length_in), denominator)
    sign = "-" if length_in < 0 and inches != 0 else ""
    return f'{sign}{_mixed_number(inches)}"'


def feet_inches_text(length_ft: float, denominator: int = 16) -> str:
    """A length as a drawing gives it in feet and inches, to the nearest 1/denominator of an inch: 9.75 is 9'-9"."""
    feet, inches = divmod(_nearest_fraction(length_ft * 12, denominator), 12)
    leading_zero = "0 " if 0 < inches < 1 else ""
    return f"{feet}'-{leading_zero}{_mixed_number(inches)}\""


def about(value: float, digits: int = 2) -> str:
    """A value to a few significant figures, for an estimate in prose: 1,200,000 or 140 or 3.90."""
    rounded = float(f"{value:.{digits}g}")
    places = 0 if abs(rounded) >= 10 or rounded == 0 else 2
    return f"{rounded:,.{places}f}"
