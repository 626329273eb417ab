"""Finding the table in a price list, and what each of its columns is for."""

import re
from dataclasses import dataclass

from spanbook.base.errors import InputError
from spanbook.base.months import DateOrder, is_date
from spanbook.base.tables import Row, Table, heading_key

_ADDITION = r"surcharges?|extras?|adders?|premiums?|upcharges?|discounts?|rebates?|freight"
# A heading takes the first role that one of its words fits.
_ROLES = (
    ("unused", r"expir\w+|until|(valid|effective|good)_(to|through|thru)|end_date|previous|prior|old|last_\w+"),
    ("year", r"^(calendar_|fiscal_)?(year|yr)$"),
    ("price", r"(price|cwt|\$)(_\w+)?_\d{4}(?!_(lbs?|kg|pounds?))|(19|20)\d\d_price"),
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
_PRELIMINARY = re.compile(r"\s*\(([pr])\)\s*|(?<=\d)\s*([pr])$|^([pr])\s+(?=\d)", re.I)
ADDITIONS = ("surcharge", "discount", "optional")


@dataclass(frozen=True)
class ListOptions:
    unit: str | None = None
    month: str | None = None
    source: str | None = None
    column: str | None = None
    order: DateOrder | None = None
    series: str | None = None
    force: bool = False


@dataclass(frozen=True)
class Layout:
    titles: list[Row]
    header: Row | None
    body: list[Row]
    roles: list[str | None]
    columns: dict[str, int]  # the column that is read for each role
    date_columns: list[int]
    price_was_named: bool = False

    @property
    def by_group(self) -> bool:
        return "group" in self.columns and bool({"weights", "least"} & set(self.columns) or not self.date_columns)

    def having(self, *roles: str | None) -> list[int]:
        return [at for at, role in enumerate(self.roles) if role in roles]

    def heading(self, column: int) -> str:
        return str(self.header.get(column)) if self.header else ""


def role_of(heading: object) -> str | None:
    key = heading_key(heading)
    return next((role for role, words in _ROLES if re.search(rf"(^|_)({words})(_|$)", key)), None)


def is_group(cell: object) -> bool:
    return bool(re.match(r"W\s*\d", str(cell), re.I))


def is_figure(cell: object) -> bool:
    return bool(re.match(r"(usd|us|[-+($'€£\s])*[.,]?\d", str(cell), re.I))


def without_footnote(cell: object) -> tuple[object, bool]:
    """A figure without its (P) or (R), and whether it is preliminary."""
    if isinstance(cell, str) and (match := _PRELIMINARY.search(cell)):
        return cell.replace(match[0], ""), "p" in match[0].lower()
    return cell, False


def _named(chosen: str | None, header: Row) -> list[int]:
    """The columns that --column names: one heading, or two with a comma between."""
    keys = [heading_key(cell) for cell in header.cells]
    whole = heading_key(chosen or "")
    wanted = {whole} if whole in keys else set(map(heading_key, (chosen or "").split(",")))
    return [at for at, key in enumerate(keys) if key and key in wanted]


def _is_header(row: Row, chosen: str | None) -> bool:
    """A title may use the same words, but it gives a date where a header only names one."""
    roles = [role_of(cell) for cell in row.cells]
    dated = [
        is_date(cell) or (role == "month" and re.search(r"\d\d", str(cell)))
        for cell, role in zip(row.cells, roles, strict=True)
        if role != "price"
    ]
    named = _named(chosen, row)
    priced = bool({"price", "total", "index"} & set(roles)) or any(roles[at] != "month" for at in named)
    if named and len(row.cells) > 1 and not is_date(row.get(0)) and {"month", "group", "product"} & set(roles):
        return priced
    return priced and bool({"month", "group", "product"} & set(roles)) and not any(dated)


def find_header(table: Table, chosen: str | None) -> tuple[list[Row], Row | None, list[Row]] | None:
    """Title rows, any header, and the body. The header is the last such row above the figures."""
    found = None
    for index, row in enumerate(table.rows[:50]):
        if _is_header(row, chosen):
            found = index
        elif found is not None and any(map(is_figure, row.cells[1:])):
            break
    if found is not None:
        header = table.rows[found]
        return table.rows[:found], header, [row for row in table.rows[found + 1 :] if row.cells != header.cells]
    for index, row in enumerate(table.rows[:50]):
        starts = is_group(row.get(0)) if len(row.cells) == 3 else len(row.cells) == 2 and is_date(row.get(0))
        if starts and is_figure(row.cells[-1]):
            return table.rows[:index], None, table.rows[index:]
    return None


def _price_column(header: Row, roles: list[str | None], named: list[int]) -> int:
    def having(*wanted: str) -> list[int]:
        return [at for at, role in enumerate(roles) if role in wanted]

    candidates = named or having("price", "total") or having("index")
    if not named and len(having("total")) == 1 and len(having("price")) == 1:
        base = heading_key(header.get(having("price")[0]))
        if having(*ADDITIONS) or "base" in base:
            candidates = having("total")
    if len(candidates) != 1:
        raise InputError(f"name the price column with --column; the headings are {', '.join(map(str, header.cells))}")
    return candidates[0]


def read_layout(table: Table, chosen: str | None) -> Layout:
    if (found := find_header(table, chosen)) is None:
        raise InputError(
            f"{table.path}: no table of prices found; head the columns 'month' and 'price ($/cwt)', "
            "or 'section', 'weight range' and 'price ($/cwt)'"
        )
    titles, header, body = found
    roles: list[str | None]
    if header is None:
        roles = ["group", "weights", "price"] if len(body[0].cells) == 3 else ["month", "price"]
        columns = {str(role): at for at, role in enumerate(roles)}
        return Layout(titles, None, body, roles, columns, [0] if "month" in columns else [])
    roles = [role_of(cell) for cell in header.cells]
    if "group" not in roles and "product" in roles and ({"weights", "least"} & set(roles) or "month" not in roles):
        roles[roles.index("product")] = "group"
    named = _named(chosen, header)
    named_prices = [at for at in named if roles[at] != "month"]
    dates = [at for at, role in enumerate(roles) if role == "month"]
    filled = [at for at in dates if any(row.get(at) != "" for row in body)]
    dates = [at for at in named if at in dates] or filled or dates
    columns = {role: roles.index(role) for role in roles if role}
    with table.at(header):
        if chosen and not named:
            raise InputError(f"--column: there is no '{chosen}'; the headings are {', '.join(map(str, header.cells))}")
        columns["price"] = _price_column(header, roles, named_prices)
    if dates:
        columns["month"] = dates[0]
    return Layout(titles, header, body, roles, columns, dates, bool(named_prices))
