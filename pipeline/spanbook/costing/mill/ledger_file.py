"""catalog/prices.csv as a file: its rows, with the comments and columns that its user has added."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import isclose
from typing import Any, NamedTuple

from spanbook.base.errors import InputError
from spanbook.base.months import parse_stored_month, settle_date_order, stored_month
from spanbook.base.numbers import decimal_mark, parse_number
from spanbook.base.schema import FORMAT_VERSION
from spanbook.base.tables import Row, Table, check_row_version, csv_bytes, from_inert, inert
from spanbook.base.user_additions import Margin, Margins
from spanbook.costing.mill.price import GroupPrice, MillPrice, group_name
from spanbook.costing.mill.price_units import LB_PER_UNIT, is_plausible, parse_price

COLUMNS = ("month", "usd_per_lb", "kind", "source", "status", "group", "min_plf", "max_plf", "format_version")
# It repeats the price, so that a later edit of the price is not confirmed too.
CONFIRMED = "confirmed_usd_per_lb"
NO_SOURCE = "Entered by hand"


class Entry(NamedTuple):
    price: MillPrice
    replaced: bool = False
    confirmed: bool = False
    row: int = 0  # 0 until it has been saved
    margins: Mapping[GroupPrice | None, Margin] = {}


@dataclass
class LedgerFile:
    entries: list[Entry]
    own_columns: tuple[str, ...] = ()
    above: tuple[str, ...] = ()
    below: tuple[str, ...] = ()

    def to_bytes(self) -> bytes:
        header = [*COLUMNS, *[CONFIRMED] * any(entry.confirmed for entry in self.entries), *self.own_columns]
        lines: list[list[Any] | str] = [*self.above, header]
        for entry in sorted(self.entries, key=lambda entry: entry.price.month):
            for group in (None, *entry.price.groups):
                margin = entry.margins.get(group, Margin())
                cells = {**margin.cells, **_cells(entry, group)}
                lines += [*margin.comments, [cells.get(column, "") for column in header]]
        return csv_bytes([*lines, *self.below])


def _cells(entry: Entry, group: GroupPrice | None) -> dict[str, Any]:
    price, figure = entry.price, f"{(group or entry.price).usd_per_lb:.10g}"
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
    return table.split_at_header(lambda keys: {"usd_per_lb", "kind", "status"} <= set(keys)) is not None


def _word(cells: dict[str, Any], column: str, default: str, other: str) -> bool:
    word = str(cells[column]).lower() or default
    if word not in (default, other):
        raise InputError(f"{column}: write {default} or {other}, not '{cells[column]}'")
    return word == other


def _is_confirmed(cells: dict[str, Any], price: MillPrice, mark: str | None) -> bool:
    if cells[CONFIRMED] != "":
        return isclose(parse_price(cells[CONFIRMED], "lb", mark), price.usd_per_lb, rel_tol=1e-6)
    # The first release kept no record of --force. A row just as its `price set` wrote one is taken to have passed or
    # been forced, unless it reads as a price per cwt or ton that was typed over it.
    written = (price.month, f"{price.usd_per_lb:.10g}", NO_SOURCE, "current", "1")
    as_written = tuple(cells[key] for key in ("month", "usd_per_lb", "source", "status", "format_version")) == written
    return as_written and not any(is_plausible(price.usd_per_lb / LB_PER_UNIT[unit]) for unit in ("cwt", "ton"))


def read_ledger_file(table: Table) -> LedgerFile:
    known = (*COLUMNS, CONFIRMED)
    records = table.records(known[:2], known[2:], extra=True)
    margins = Margins(table, "month", known)
    order = settle_date_order([cells["month"] for _, cells in records])
    mark = decimal_mark((cells["usd_per_lb"] for _, cells in records), table.delimiter)
    entries: list[Entry] = []
    groups: list[tuple[Entry, GroupPrice]] = []
    current = set()
    for row, cells in records:
        with table.at(row):
            check_row_version(cells)
            month, usd_per_lb = parse_stored_month(cells["month"], order), parse_price(cells["usd_per_lb"], "lb", mark)
            source, estimate = from_inert(str(cells["source"])), _word(cells, "kind", "quote", "estimate")
            price = MillPrice(month, usd_per_lb, source, estimate)
            replaced = _word(cells, "status", "current", "replaced")
            entry = Entry(price, replaced, _is_confirmed(cells, price, mark), row.number, {None: margins.of(row)})
            if cells["group"]:
                least, most = (parse_number(cells[key], mark) for key in ("min_plf", "max_plf"))
                groups.append((entry, GroupPrice(group_name(cells["group"]), least, most, usd_per_lb)))
                continue
            if not replaced:
                if month in current:
                    raise InputError(f"{month} has two current prices; set the status of one to 'replaced'")
                current.add(month)
            entries.append(entry)
    return LedgerFile(_with_groups(table, entries, groups), tuple(margins.columns), margins.above, margins.below())


def _with_groups(table: Table, entries: list[Entry], groups: list[tuple[Entry, GroupPrice]]) -> list[Entry]:
    """A group row joins its month's nearest row above, or below if the sheet has been sorted."""
    by_row = {entry.row: entry for entry in entries}
    for own, group in groups:
        owners = [each.row for each in entries if (each.price.month, each.replaced) == (own.price.month, own.replaced)]
        if not owners:
            with table.at(Row(own.row, [])):
                raise InputError(f"a group price needs a row for {own.price.month} with no group; add one")
        owner = by_row[max((number for number in owners if number < own.row), default=owners[0])]
        by_row[owner.row] = owner._replace(
            price=replace(owner.price, groups=(*owner.price.groups, group)),
            confirmed=owner.confirmed and own.confirmed,
            margins={**owner.margins, group: own.margins[None]},
        )
    return list(by_row.values())
