"""Which column of a table of bids is which, by its heading."""

import re
from typing import NamedTuple

from spanbook.base.errors import InputError
from spanbook.base.tables import Row, Table, heading_key
from spanbook.costing.bids.items import unit_in_heading

# Starts a pattern for a unit price, to rule out headings such as "Total price" and "Average bid".
_NOT_A_TOTAL = r"(?!.*\b(total|ext|extended|extension|amount|avg|average|median|high|date)\b)"
# The headings of each role, in owners' exports and in tables typed by hand. The roles take their columns in this
# order: each takes the first free heading that fits its first pattern, or failing that its next pattern.
_HEADINGS = {
    "date": (r"(bid )?let(ting)?( date)?|date (of )?let(ting)?", r"(bid |award )?date", r".*\b(date|month)\b.*|let .*"),
    "rank": (r".*\brank(ing)?|(bidder |bid )?position",),
    "bidder": (r"(vendor|bidder|contractor|company)( name)?",),
    "owner": (r"(owner|agency|state|dot|client)( name)?",),
    "contract": (r"(contract|proposal)( id| no| num| number)?", r"(project|job)( id| no| num| number| name)?"),
    "code": (r"(pay |bid )?(item )?code|(pay |bid )?item (no|num|number|id)",),
    "kind": (r"(steel |girder )?(kind|type)",),
    "item": (r"(pay |bid )?(item )?desc.*|item name", r"(pay |bid |work )?item|material|work|name"),
    "source": (r"source",),
    "unit": (r"units?|uom|u m|um|units? of measure(ment)?|measure|(quantity|qty|item|pay) units?",),
    "quantity": (
        r"(?!.*(price|cost|usd|\$)).*\b(quantity|quantities|qty|quan)\b.*",
        r"weight.*|pounds|lbs?|tons|tonnage",
    ),
    "engineer": (rf"{_NOT_A_TOTAL}.*\b(engineers?|engr?|ee|estimate)\b.*",),
    "price": (
        rf"{_NOT_A_TOTAL}.*\b(awarded|award|low|winning)\b(?! bidder$).*",
        rf"{_NOT_A_TOTAL}.*\b(unit (price|cost|usd|bid|rate)|(price|cost|usd|\$) per)\b.*",
        rf"{_NOT_A_TOTAL}.*(\b(price|rate|usd)\b|\$).*",
        r"bid|cost",
    ),
    "total": (r"(?!.*\b(eng|estimate))(.*\b(total|ext|extended|extension|amount)\b.*)",),
}


class Columns(NamedTuple):
    """A table of bids, with its columns known by role: "date", "item", "price" and the other keys of `_HEADINGS`."""

    header: Row
    body: list[Row]
    index_by_role: dict[str, int]

    def has(self, role: str) -> bool:
        """Whether the table has a column for a role."""
        return role in self.index_by_role

    def cell(self, row: Row, role: str) -> object:
        """A row's cell for a role: empty where the table has no such column."""
        return row.get(self.index_by_role.get(role))

    def heading(self, role: str) -> str:
        """The heading of a role's column, as typed."""
        return str(self.cell(self.header, role))

    def unit(self, role: str) -> str | None:
        """The unit that the heading of a role's column names, if any."""
        return unit_in_heading(self.heading(role))


def _fitting_columns(patterns: tuple[str, ...], headings: dict[int, str]) -> list[int]:
    """The columns whose headings fit the first of the patterns that any heading fits."""
    for pattern in patterns:
        columns = [column for column, heading in headings.items() if re.fullmatch(pattern, heading)]
        if columns:
            return columns
    return []


def _assigned(keys: list[str]) -> tuple[dict[str, int], list[int]]:
    """The column of each role, and all the columns that fit the price equally well."""
    free_headings = {column: key.replace("_", " ") for column, key in enumerate(keys)}
    index_by_role: dict[str, int] = {}
    price_columns: list[int] = []
    for role, patterns in _HEADINGS.items():
        fitting = _fitting_columns(patterns, free_headings)
        if not fitting:
            continue
        index_by_role[role] = fitting[0]
        del free_headings[fitting[0]]
        if role == "price":
            price_columns = fitting
    return index_by_role, price_columns


def _is_header(keys: list[str]) -> bool:
    """Whether a row's cells name at least an item, a quantity and a price."""
    roles, _ = _assigned(keys)
    has_item = "item" in roles or "code" in roles or "kind" in roles
    has_price = "price" in roles or "total" in roles
    return has_item and has_price and "quantity" in roles


def has_bids(table: Table) -> bool:
    """Whether a table has a header row of bids. It picks the sheet of a workbook."""
    return table.split_at_header(_is_header) is not None


def find_columns(table: Table) -> Columns:
    """The header, body and columns of a table of bids. Raises InputError if two columns could be the price."""
    split = table.split_at_header(_is_header)
    if split is None:
        raise InputError(f"{table.path}: no header row of bids; it needs the columns date, item, quantity, unit, price")
    _, header, body = split
    index_by_role, price_columns = _assigned([heading_key(cell) for cell in header.cells])
    if len(price_columns) > 1:
        with table.at(header):
            names = " and ".join(f"'{header.get(column)}'" for column in price_columns)
            raise InputError(f"{names} could each be the price; head the one that was paid 'awarded price'")
    return Columns(header, body, index_by_role)
