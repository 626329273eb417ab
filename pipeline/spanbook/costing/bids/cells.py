"""Figures and dollars in the cells of a table of bids."""

import re

from spanbook.base.errors import InputError
from spanbook.base.numbers import parse_number
from spanbook.costing.bids.items import known_unit
from spanbook.costing.mill.price_units import refuse_foreign

_DOLLARS = re.compile(r"us\$|\$|\busd\b", re.I)
_WITH_UNIT = re.compile(r"(.*\d)\s*(?:/|per\b)?\s*([a-z][a-z .]*)", re.I)
_NO_FIGURE = ("", "-", "–", "—", "n/a", "na", "#n/a", "tbd", "no bid", "none")


def is_blank(cell: object) -> bool:
    """Whether a cell has no figure: it is empty, or holds a mark such as "$ -" or "no bid"."""
    return _DOLLARS.sub("", str(cell)).strip().lower() in _NO_FIGURE


def parse_usd(cell: object, mark: str | None) -> float:
    """The figure in a cell, with or without a dollar sign. `mark` is the table's decimal mark, if that is known."""
    if isinstance(cell, str):
        refuse_foreign(cell)
        cell = _DOLLARS.sub("", cell)
    return parse_number(cell, mark)


def figure_and_unit(cell: object, mark: str | None) -> tuple[float, str | None]:
    """The figure in a cell, and any unit typed after it, as in "228 tons" or "$3.50/lb"."""
    match = _WITH_UNIT.fullmatch(_DOLLARS.sub("", cell).strip()) if isinstance(cell, str) else None
    if match is None:
        return parse_usd(cell, mark), None
    unit = known_unit(match[2])
    if unit is None:
        raise InputError(f"'{str(cell)[:60]}' is not a number")
    return parse_usd(match[1], mark), unit
