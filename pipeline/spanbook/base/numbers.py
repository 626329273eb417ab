"""Numbers with thousands separators and decimal commas. A doubtful one is refused, never guessed."""

import math
import re
from collections.abc import Iterable

from spanbook.base.errors import InputError

_DIGITS = re.compile(r"[0-9.,][0-9.,\s'’]*[0-9]|[0-9]")
_PLAIN = re.compile(r"[0-9]{1,15}(\.[0-9]*)?")
EITHER_WAY = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")


def _proven_mark(digits: str) -> str | None:
    """The decimal mark that this one number proves."""
    marks = re.findall(r"[.,]", digits)
    if not marks or EITHER_WAY.fullmatch(digits):
        return None
    if len(marks) > 1 and len(set(marks)) == 1:
        return "," if marks[0] == "." else "."
    return marks[-1]


def decimal_mark(cells: Iterable[object], delimiter: str) -> str | None:
    """The decimal mark of a column: what its numbers prove, or else a point in a comma-separated file."""
    found = map(_DIGITS.search, {cell for cell in cells if isinstance(cell, str)})
    proven = {_proven_mark(match[0]) for match in found if match} - {None}
    if proven:
        return proven.pop() if len(proven) == 1 else None
    return "." if delimiter == "," else None


def parse_number(value: object, mark: str | None = None) -> float:
    if isinstance(value, str) and _PLAIN.fullmatch(value) and (mark == "." or "." not in value):
        return float(value)
    if isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e15:
        return float(value)
    text = str(value).strip().lstrip("'")
    if re.fullmatch(r"[0-9]+([.,][0-9]+)?[eE][+-]?[0-9]{1,2}", text):
        return float(text.replace(",", "."))
    sign = -1 if text.startswith(("-", "−")) else 1
    digits = re.sub(r"(?<=[0-9])[\s'’](?=[0-9]{3}(?![0-9]))", "", text[1:] if text[:1] in "+-−" else text)
    mark = _proven_mark(digits) or mark
    if mark is None and EITHER_WAY.fullmatch(digits):
        whole, rest = re.split(r"[.,]", digits)
        raise InputError(f"'{text}' could be {whole}{rest} or {whole}.{rest}0; write it as one of those")
    decimal, group = (",", ".") if mark == "," else (".", ",")
    pattern = rf"([0-9]{{1,3}}(\{group}[0-9]{{3}})+|[0-9]*)(\{decimal}[0-9]*)?"
    if re.fullmatch(pattern, digits) and re.search("[0-9]", digits):
        number = float(digits.replace(group, "").replace(decimal, "."))
        if math.isfinite(number):
            return sign * number
    raise InputError(f"'{text}' is not a number")
