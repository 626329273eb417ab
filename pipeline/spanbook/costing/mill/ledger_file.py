"""catalog/prices.csv as a file: its rows, with the comments and columns that its user has added."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import isclose
from typing import Any, NamedTuple

from spanbook.base.errors import InputError
from spanbook.base.months import DateOrder, parse_stored_month, settle_date_order, stored_month
from spanbook.base.numbers import decimal_mark, parse_number
from spanbook.base.schema import FORMAT_VERSION
from spanbook.base.tables import Row, Table, check_row_version, csv_bytes, from_inert, inert
from spanbook.base.user_additions import RowAdditions, UserAdditions
from spanbook.costing.mill.price import GroupPrice, MillPrice, group_name
from spanbook.costing.mill.price_units import LB_PER_UNIT, is_plausible, parse_price

_REQUIRED_COLUMNS = ("month", "usd_per_lb")
_OPTIONAL_COLUMNS = ("kind", "source", "status", "group", "min_plf", "max_plf", "format_version")
COLUMNS = (*_REQUIRED_COLUMNS, *_OPTIONAL_COLUMNS)
# The column that records --force. It repeats the price, so that a later edit of the price is not confirmed too.
CONFIRMED = "confirmed_usd_per_lb"
NO_SOURCE = "Entered by hand"


class Entry(NamedTuple):
    """One price in the ledger: a row for the month, and one more for each section group."""

    price: MillPrice
    replaced: bool = False
    confirmed: bool = False  # with --force, though it fails a test
    row: int = 0  # 0 until it has been saved
    # The user's comments and added cells on each row, by its group. The key None is the month's own row.
    margins: Mapping[GroupPrice | None, RowAdditions] = {}


@dataclass
class LedgerFile:
    """The whole of a prices.csv, so that it can be written back with nothing of the user's lost."""

    entries: list[Entry]
    own_columns: tuple[str, ...] = ()
    above: tuple[str, ...] = ()  # comments above the header
    below: tuple[str, ...] = ()  # comments below the last row

    def to_bytes(self) -> bytes:
        """The file's contents as CSV, in order of month."""
        header = list(COLUMNS)
        if any(entry.confirmed for entry in self.entries):
            header.append(CONFIRMED)
        header.extend(self.own_columns)
        lines: list[list[Any] | str] = [*self.above, header]
        for entry in sorted(self.entries, key=lambda entry: entry.price.month):
            for group in (None, *entry.price.groups):
                margin = entry.margins.get(group, RowAdditions())
                cells = {**margin.cells, **_cells(entry, group)}
                lines.extend(margin.comments)
                lines.append([cells.get(column, "") for column in header])
        return csv_bytes([*lines, *self.below])


def _cells(entry: Entry, group: GroupPrice | None) -> dict[str, Any]:
    """The cells, by heading, of an entry's row for the month or for one of its groups."""
    price = entry.price
    usd_per_lb = group.usd_per_lb if group else price.usd_per_lb
    figure = f"{usd_per_lb:.10g}"
    cells = {
        "month": stored_month(price.month),
        "usd_per_lb": figure,
        "kind": "estimate" if price.estimate else "quote",
        "source": inert(price.source),
        "status": "replaced" if entry.replaced else "current",
        "format_version": FORMAT_VERSION,
        CONFIRMED: figure if entry.confirmed else "",
    }
    if group:
        cells |= {"group": group.group, "min_plf": f"{group.min_plf:g}", "max_plf": f"{group.max_plf:g}"}
    return cells


def is_ledger(table: Table) -> bool:
    """Whether a table is itself a prices.csv, such as a colleague's."""
    return table.split_at_header(lambda keys: {"usd_per_lb", "kind", "status"} <= set(keys)) is not None


def _word(cells: dict[str, Any], column: str, default: str, other: str) -> str:
    """The word in a column that allows only two. A blank cell means `default`."""
    word = str(cells[column]).lower() or default
    if word not in (default, other):
        raise InputError(f"{column}: write {default} or {other}, not '{cells[column]}'")
    return word


def _is_confirmed(cells: dict[str, Any], price: MillPrice, mark: str | None) -> bool:
    """Whether the user has confirmed this row's price."""
    if cells[CONFIRMED] != "":
        return isclose(parse_price(cells[CONFIRMED], "lb", mark), price.usd_per_lb, rel_tol=1e-6)
    # The first release kept no record of --force. A row just as its `price set` wrote one is taken to have passed or
    # been forced, unless it reads as a price per cwt or ton that was typed over it.
    first_release_row = {
        "month": price.month,
        "usd_per_lb": f"{price.usd_per_lb:.10g}",
        "source": NO_SOURCE,
        "status": "current",
        "format_version": "1",
    }
    as_written = all(cells[column] == text for column, text in first_release_row.items())
    in_other_unit = any(is_plausible(price.usd_per_lb / LB_PER_UNIT[unit]) for unit in ("cwt", "ton"))
    return as_written and not in_other_unit


def _price(cells: dict[str, Any], order: DateOrder | None, mark: str | None) -> MillPrice:
    """The price of one row, whose cells are by heading."""
    return MillPrice(
        month=parse_stored_month(cells["month"], order),
        usd_per_lb=parse_price(cells["usd_per_lb"], "lb", mark),
        source=from_inert(str(cells["source"])),
        estimate=_word(cells, "kind", "quote", "estimate") == "estimate",
    )


def read_ledger_file(table: Table) -> LedgerFile:
    """The entries of a prices.csv that a person or a spreadsheet may have edited. The prices are not yet tested."""
    records = table.records(_REQUIRED_COLUMNS, (*_OPTIONAL_COLUMNS, CONFIRMED), extra=True)
    margins = UserAdditions(table, "month", (*COLUMNS, CONFIRMED))
    order = settle_date_order([cells["month"] for _, cells in records])
    mark = decimal_mark((cells["usd_per_lb"] for _, cells in records), table.delimiter)
    entries: list[Entry] = []
    group_rows: list[tuple[Entry, GroupPrice]] = []
    current_months = set()
    for row, cells in records:
        with table.at(row):
            check_row_version(cells)
            price = _price(cells, order, mark)
            replaced = _word(cells, "status", "current", "replaced") == "replaced"
            entry = Entry(price, replaced, _is_confirmed(cells, price, mark), row.number, {None: margins.of(row)})
            if cells["group"]:
                min_plf = parse_number(cells["min_plf"], mark)
                max_plf = parse_number(cells["max_plf"], mark)
                group_rows.append((entry, GroupPrice(group_name(cells["group"]), min_plf, max_plf, price.usd_per_lb)))
                continue
            if not replaced:
                if price.month in current_months:
                    raise InputError(f"{price.month} has two current prices; set the status of one to 'replaced'")
                current_months.add(price.month)
            entries.append(entry)
    entries = _with_groups(table, entries, group_rows)
    return LedgerFile(entries, tuple(margins.columns), margins.above, margins.below())


def _with_groups(table: Table, entries: list[Entry], group_rows: list[tuple[Entry, GroupPrice]]) -> list[Entry]:
    """The months' entries, with the prices of the group rows joined to them.

    A group row joins the nearest row above of its month and status, or the first below if the sheet has been sorted.
    """
    by_row = {entry.row: entry for entry in entries}
    for group_entry, group in group_rows:
        month = group_entry.price.month
        month_rows = [
            entry.row for entry in entries if entry.price.month == month and entry.replaced == group_entry.replaced
        ]
        if not month_rows:
            with table.at(Row(group_entry.row, [])):
                raise InputError(f"a group price needs a row for {month} with no group; add one")
        rows_above = [number for number in month_rows if number < group_entry.row]
        parent = by_row[max(rows_above, default=month_rows[0])]
        by_row[parent.row] = parent._replace(
            price=replace(parent.price, groups=(*parent.price.groups, group)),
            confirmed=parent.confirmed and group_entry.confirmed,
            margins={**parent.margins, group: group_entry.margins[None]},
        )
    return list(by_row.values())
