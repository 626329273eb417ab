"""Finding the table in a price list, and what each of its columns is for."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from spanbook.base.errors import InputError
from spanbook.base.months import DateOrder, is_date
from spanbook.base.tables import Row, Table, heading_key

_ADDITION = r"surcharges?|extras?|adders?|premiums?|upcharges?|discounts?|rebates?|freight"
# A heading takes the first role that one of its words fits, so the narrower rules come first. Besides the plain ones:
#   total               a price with its surcharges and discounts
#   optional            an amount that may or may not apply, such as freight or tax
#   least, most         a range of beam weights in two columns; "weights" is a range in one
#   group               a mill's section group, such as W36x12
#   unused              a look-alike that must not be taken for the month or the price
_ROLES = (
    ("unused", r"expir\w+|until|(valid|effective|good)_(to|through|thru)|end_date|previous|prior|old|last_\w+"),
    ("year", r"^(calendar_|fiscal_)?(year|yr)$"),
    ("price", r"(price|cwt|\$)(_\w+)?_\d{4}(?!_(lbs?|kg|pounds?))|(19|20)\d\d_price"),  # "Price, May 2026" is no month
    ("month", r"(?<!per_)month|date|period|effective(?!_price)|as_of"),
    ("unit", r"^(price_)?(units?|uom|per|unit_of_measure)$"),
    ("currency", r"^(price_)?(currency|curr|ccy)(_code)?$"),
    ("unused", r"change|chg|delta|diff|difference|increase|decrease|quantity|qty|(quote|order)_(no|number|id|ref)"),
    ("price", rf"(excl|excluding|ex|before|without|less)(_\w+)?_({_ADDITION})"),
    ("total", r"total(?!_(weight|tons?|lbs?)$)|(?<!per_)net(?!_(tons?|weight))|delivered|all_in|final|incl|including"),
    ("total", rf"(with|after)(_\w+)?_({_ADDITION})|discounted"),
    ("discount", r"discounts?|disc|rebates?|allowance"),
    ("surcharge", r"surcharges?|s_c|rms|^((size|section|shape)_)?(extras?|adders?)(?=$|_(\$|usd|per|cwt|ton|lb))"),
    ("optional", rf"{_ADDITION}|shipping|tax|tariffs?|duty|fees?|charges?|adjustments?"),
    ("price", r"price|cost|rate|usd|\$\w*|cwt|quote|amount|value|base"),
    ("least", r"min|minimum|from|low"),
    ("most", r"max|maximum|to|high"),
    ("weights", r"weights?|wt|range|plf|lbs?_(per_)?(ft|foot)|footweights?"),
    ("group", r"sections?|group|shapes?|size|series"),
    ("product", r"products?|material|commodity|item|description|category"),
    ("source", r"source|vendor|supplier|mill|notes?|comments?|remarks?"),
    ("index", r"index"),
)
# The marks for preliminary and revised figures: 348.5(P), 348.5 p or P 348.5.
_FOOTNOTE_MARK = re.compile(r"\s*\(([pr])\)\s*|(?<=\d)\s*([pr])$|^([pr])\s+(?=\d)", re.I)
ADDITIONS = ("surcharge", "discount", "optional")  # the roles that change a base price
_ROWS_SEARCHED_FOR_HEADER = 50


@dataclass(frozen=True)
class ListOptions:
    """The flags of `price import` that say how to read a file. `order` is --dates."""

    unit: str | None = None
    month: str | None = None
    source: str | None = None
    column: str | None = None
    order: DateOrder | None = None
    series: str | None = None
    force: bool = False


@dataclass(frozen=True)
class Layout:
    """A price list's rows, and the role of each of its columns."""

    titles: list[Row]
    header: Row | None
    body: list[Row]
    roles: list[str | None]  # by column; None where no rule fits the heading
    columns: dict[str, int]  # the column that is read for each role
    date_columns: list[int]
    price_was_named: bool = False  # with --column

    @property
    def by_group(self) -> bool:
        """Whether this is a mill list by section group, and not a list of months."""
        has_weights = "weights" in self.columns or "least" in self.columns
        return "group" in self.columns and (has_weights or not self.date_columns)

    def having(self, *roles: str | None) -> list[int]:
        """The columns that have any of these roles."""
        return _columns_having(self.roles, *roles)

    def heading(self, column: int) -> str:
        """A column's heading as typed: empty in a list with no header."""
        return str(self.header.get(column)) if self.header else ""


class MarkedCell(NamedTuple):
    """A cell with its footnote mark taken off."""

    cell: object
    preliminary: bool


def _columns_having(roles: list[str | None], *wanted: str | None) -> list[int]:
    return [column for column, role in enumerate(roles) if role in wanted]


def role_of(heading: object) -> str | None:
    """What a column with this heading is for. None if no rule fits it."""
    key = heading_key(heading)
    for role, words in _ROLES:
        if re.search(rf"(^|_)({words})(_|$)", key):
            return role
    return None


def is_group(cell: object) -> bool:
    """Whether a cell starts like a section group, as W36x12 does."""
    return bool(re.match(r"W\s*\d", str(cell), re.I))


def is_figure(cell: object) -> bool:
    """Whether a cell starts with a number, after any sign or currency."""
    return bool(re.match(r"(usd|us|[-+($'€£\s])*[.,]?\d", str(cell), re.I))


def without_footnote(cell: object) -> MarkedCell:
    """A figure without its (P) or (R), and whether it is preliminary."""
    if isinstance(cell, str) and (mark := _FOOTNOTE_MARK.search(cell)):
        return MarkedCell(cell.replace(mark[0], ""), preliminary="p" in mark[0].lower())
    return MarkedCell(cell, preliminary=False)


def _named_columns(chosen: str | None, header: Row) -> list[int]:
    """The columns that --column names: one heading, or two with a comma between."""
    if not chosen:
        return []
    keys = [heading_key(cell) for cell in header.cells]
    if heading_key(chosen) in keys:
        wanted = {heading_key(chosen)}
    else:
        wanted = {heading_key(heading) for heading in chosen.split(",")}
    return [column for column, key in enumerate(keys) if key and key in wanted]


def _gives_a_date(cell: object, role: str | None) -> bool:
    """Whether a cell holds a date, as "Effective May 1, 2026" does. A price's heading may have one."""
    if role == "price":
        return False
    return is_date(cell) or (role == "month" and bool(re.search(r"\d\d", str(cell))))


def _is_header(row: Row, chosen: str | None) -> bool:
    """Whether a row names a price and what it is for: a month, a group or a product.

    A title may use the same words, but it gives a date where a header only names one.
    """
    roles = [role_of(cell) for cell in row.cells]
    named = _named_columns(chosen, row)
    names_price = _columns_having(roles, "price", "total", "index") or any(roles[column] != "month" for column in named)
    if not (names_price and _columns_having(roles, "month", "group", "product")):
        return False
    if named and len(row.cells) > 1 and not is_date(row.get(0)):
        return True  # the user has named one of its cells, so it may hold dates, as with a column for each month
    return not any(_gives_a_date(cell, role) for cell, role in zip(row.cells, roles, strict=True))


def _starts_bare_list(row: Row) -> bool:
    """Whether a row starts a list with no header: group, weights and price, or month and price."""
    if len(row.cells) == 3:
        return is_group(row.get(0)) and is_figure(row.get(2))
    return len(row.cells) == 2 and is_date(row.get(0)) and is_figure(row.get(1))


def find_header(table: Table, chosen: str | None) -> tuple[list[Row], Row | None, list[Row]] | None:
    """A price list's title rows, its header if it has one, and its body. None if the table is no price list.

    The header is the last row like one above the figures. Where it is repeated further down, it is dropped.
    """
    top_rows = table.rows[:_ROWS_SEARCHED_FOR_HEADER]
    header_index = None
    for index, row in enumerate(top_rows):
        if _is_header(row, chosen):
            header_index = index
        elif header_index is not None and any(is_figure(cell) for cell in row.cells[1:]):
            break
    if header_index is not None:
        header = table.rows[header_index]
        body = [row for row in table.rows[header_index + 1 :] if row.cells != header.cells]
        return table.rows[:header_index], header, body
    for index, row in enumerate(top_rows):
        if _starts_bare_list(row):
            return table.rows[:index], None, table.rows[index:]
    return None


def _listed(header: Row) -> str:
    return ", ".join(str(cell) for cell in header.cells)


def _price_column(header: Row, roles: list[str | None], named: list[int]) -> int:
    """The column that the user named, or the only price, or a total beside a base price. Otherwise InputError."""
    prices = _columns_having(roles, "price")
    totals = _columns_having(roles, "total")
    if not named and len(prices) == 1 and len(totals) == 1:
        price_is_base = _columns_having(roles, *ADDITIONS) or "base" in heading_key(header.get(prices[0]))
        if price_is_base:
            return totals[0]
    candidates = named or prices + totals or _columns_having(roles, "index")
    if len(candidates) != 1:
        raise InputError(f"name the price column with --column; the headings are {_listed(header)}")
    return candidates[0]


def _header_roles(header: Row) -> list[str | None]:
    """The role of each heading. A mill list may head its section groups "Product" or "Description"."""
    roles = [role_of(cell) for cell in header.cells]
    is_mill_list = "weights" in roles or "least" in roles or "month" not in roles
    if is_mill_list and "group" not in roles and "product" in roles:
        roles[roles.index("product")] = "group"
    return roles


def _date_columns(roles: list[str | None], named: list[int], body: list[Row]) -> list[int]:
    """The columns of dates to read: those that the user named, or else those that hold anything, or else all."""
    dates = _columns_having(roles, "month")
    named_dates = [column for column in named if column in dates]
    filled_dates = [column for column in dates if any(row.get(column) != "" for row in body)]
    return named_dates or filled_dates or dates


def _bare_layout(titles: list[Row], body: list[Row]) -> Layout:
    """The layout of a list with no header, by its number of columns."""
    if len(body[0].cells) == 3:
        columns = {"group": 0, "weights": 1, "price": 2}
        return Layout(titles, None, body, list(columns), columns, date_columns=[])
    columns = {"month": 0, "price": 1}
    return Layout(titles, None, body, list(columns), columns, date_columns=[0])


def read_layout(table: Table, chosen: str | None) -> Layout:
    """The layout of a price list. `chosen` is --column, which may name the price's column, the date's, or both."""
    split = find_header(table, chosen)
    if split is None:
        raise InputError(
            f"{table.path}: no table of prices found; head the columns 'month' and 'price ($/cwt)', "
            "or 'section', 'weight range' and 'price ($/cwt)'"
        )
    titles, header, body = split
    if header is None:
        return _bare_layout(titles, body)
    roles = _header_roles(header)
    named = _named_columns(chosen, header)
    named_prices = [column for column in named if roles[column] != "month"]
    columns = {role: roles.index(role) for role in roles if role}
    with table.at(header):
        if chosen and not named:
            raise InputError(f"--column: there is no '{chosen}'; the headings are {_listed(header)}")
        columns["price"] = _price_column(header, roles, named_prices)
    date_columns = _date_columns(roles, named, body)
    if date_columns:
        columns["month"] = date_columns[0]
    return Layout(titles, header, body, roles, columns, date_columns, price_was_named=bool(named_prices))
