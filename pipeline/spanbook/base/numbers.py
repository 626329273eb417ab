"""Numbers with thousands separators and decimal commas. A doubtful one is refused, never guessed."""

import math
import re
from collections.abc import Iterable

from spanbook.base.errors import InputError

_NUMBER_IN_TEXT = re.compile(r"[0-9.,][0-9.,\s'’]*[0-9]|[0-9]")
_PLAIN = re.compile(r"[0-9]{1,15}(\.[0-9]*)?")
_SCIENTIFIC = re.compile(r"[0-9]+([.,][0-9]+)?[eE][+-]?[0-9]{1,2}")
_SPACE_BETWEEN_THOUSANDS = re.compile(r"(?<=[0-9])[\s'’](?=[0-9]{3}(?![0-9]))")  # as in 1 200 or 1'200
EITHER_WAY = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")  # 1,200 may be twelve hundred, or one and a fifth
_TOO_LARGE = 1e15


def _other_mark(mark: str) -> str:
    return "," if mark == "." else "."


def _proven_mark(digits: str) -> str | None:
    """The decimal mark that this one number proves, if it proves one."""
    marks = re.findall(r"[.,]", digits)
    if not marks or EITHER_WAY.fullmatch(digits):
        return None
    if len(marks) > 1 and len(set(marks)) == 1:  # a mark that repeats can only separate thousands
        return _other_mark(marks[0])
    return marks[-1]


def decimal_mark(cells: Iterable[object], delimiter: str) -> str | None:
    """The decimal mark of a column: what its numbers prove, or else a point in a comma-separated file.

    None if the numbers disagree, or if nothing settles it.
    """
    proven_marks = set()
    for text in {cell for cell in cells if isinstance(cell, str)}:
        if number := _NUMBER_IN_TEXT.search(text):
            proven_marks.add(_proven_mark(number[0]))
    proven_marks.discard(None)
    if len(proven_marks) == 1:
        return proven_marks.pop()
    if not proven_marks and delimiter == ",":
        return "."
    return None


def _unsigned_number(digits: str, mark: str) -> float | None:
    """The value of digits with this decimal mark, and the other between any thousands. None if they are no number."""
    separator = _other_mark(mark)
    whole_part = rf"[0-9]{{1,3}}({re.escape(separator)}[0-9]{{3}})+|[0-9]*"
    decimals = rf"{re.escape(mark)}[0-9]*"
    if not re.fullmatch(f"({whole_part})({decimals})?", digits) or not re.search("[0-9]", digits):
        return None
    number = float(digits.replace(separator, "").replace(mark, "."))
    return number if math.isfinite(number) else None


def parse_number(value: object, mark: str | None = None) -> float:
    """The number in a cell. `mark` is its column's decimal mark, used where the number itself proves none."""
    if isinstance(value, str) and _PLAIN.fullmatch(value) and (mark == "." or "." not in value):
        return float(value)
    if isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < _TOO_LARGE:
        return float(value)
    text = str(value).strip().lstrip("'")
    if _SCIENTIFIC.fullmatch(text):
        return float(text.replace(",", "."))
    unsigned = text[1:] if text.startswith(("+", "-", "−")) else text
    digits = _SPACE_BETWEEN_THOUSANDS.sub("", unsigned)
    mark = _proven_mark(digits) or mark
    if mark is None and EITHER_WAY.fullmatch(digits):
        before, after = re.split(r"[.,]", digits)
        raise InputError(f"'{text}' could be {before}{after} or {before}.{after}0; write it as one of those")
    number = _unsigned_number(digits, mark or ".")
    if number is None:
        raise InputError(f"'{text}' is not a number")
    return -number if text.startswith(("-", "−")) else number
