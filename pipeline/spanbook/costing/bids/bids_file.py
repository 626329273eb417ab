"""catalog/bids.csv as a file: its rows, with the comments and columns that its user has added."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from spanbook.base import limits
from spanbook.base.errors import InputError, named
from spanbook.base.months import day_order, parse_day
from spanbook.base.numbers import decimal_mark, parse_number
from spanbook.base.schema import FORMAT_VERSION
from spanbook.base.tables import (
    Table,
    check_row_version,
    csv_bytes,
    from_inert,
    inert,
    one_line,
    parse_table,
)
from spanbook.base.user_additions import Margin, Margins
from spanbook.costing.bids.bid import Bid, owner_name
from spanbook.costing.bids.cells import parse_usd
from spanbook.costing.bids.checks import refuse_unlikely
from spanbook.costing.bids.items import POUNDS_IN, in_pounds, known_unit, stored_kind
from spanbook.costing.bids.stored_form import COLUMNS, CURRENT, REPLACED, STRUCK, UNITS

_REQUIRED = ("date", "item", "quantity", "unit", "unit_usd")


class BidRow(NamedTuple):
    bid: Bid
    status: str = CURRENT
    margin: Margin = Margin()


@dataclass
class BidsFile:
    rows: list[BidRow] = field(default_factory=list)
    own_columns: tuple[str, ...] = ()
    above: tuple[str, ...] = ()
    below: tuple[str, ...] = ()
    remarks: list[str] = field(default_factory=list)

    def to_bytes(self) -> bytes:
        lines: list[list[Any] | str] = [*self.above, [*COLUMNS, *self.own_columns]]
        for bid, status, margin in self.rows:
            cells = [inert(cell) if isinstance(cell, str) else "" if cell is None else f"{cell:.12g}" for cell in bid]
            own = [margin.cells.get(column, "") for column in self.own_columns]
            lines += [*margin.comments, [*cells, status, FORMAT_VERSION, *own]]
        return csv_bytes([*lines, *self.below])


def _bid(cells: dict[str, Any], date: str, mark: str | None) -> Bid:
    text = {key: one_line(from_inert(str(cells[key]))) for key in ("contract", "code", "item", "source", "owner")}
    if (typed_unit := known_unit(cells["unit"])) is None:
        raise InputError(f"unit: write {', '.join(sorted(UNITS))} or ton, not '{cells['unit']}'")
    quantity, unit, unit_usd = in_pounds(
        named("quantity", parse_number, cells["quantity"], mark),
        typed_unit,
        named("unit_usd", parse_usd, cells["unit_usd"], mark),
    )
    estimate = named("engineer_usd", parse_usd, cells["engineer_usd"] or 0, mark) / POUNDS_IN.get(typed_unit, 1)
    kind = stored_kind(str(cells["kind"]), text["code"], text["item"])
    names = owner_name(text["owner"]), text["contract"], text["code"], text["item"]
    return Bid(date, *names, kind, quantity, unit, unit_usd, estimate or None, text["source"])


def is_bids_file(table: Table) -> bool:
    return table.split_at_header(lambda keys: {*_REQUIRED, "status", "format_version"} <= set(keys)) is not None


def read_bids_table(table: Table) -> BidsFile:
    records = table.records(_REQUIRED, [column for column in COLUMNS if column not in _REQUIRED], extra=True)
    margins = Margins(table, "date", COLUMNS)
    order, doubt = day_order([cells["date"] for _, cells in records])
    figures = [cells[key] for _, cells in records for key in ("quantity", "unit_usd", "engineer_usd")]
    mark = decimal_mark(figures, table.delimiter)
    file = BidsFile([], tuple(margins.columns), margins.above)
    file.remarks += [f"{table.path}: {doubt}. If that is wrong, retype the dates as 2026-02-05."] * bool(doubt)
    for row, cells in records:
        with table.at(row):
            check_row_version(cells)
            if (status := str(cells["status"]).lower() or CURRENT) not in (CURRENT, STRUCK, REPLACED):
                raise InputError(f"status: write {CURRENT}, {STRUCK} or {REPLACED}, not '{cells['status']}'")
            bid = _bid(cells, parse_day(cells["date"], order), mark)
            if status == CURRENT:
                refuse_unlikely(bid)
        file.rows.append(BidRow(bid, status, margins.of(row)))
    file.below = margins.below()
    return file


def read_bids_file(data: bytes, path: Path) -> BidsFile:
    return read_bids_table(parse_table(data, path, max_rows=limits.MAX_BIDS + 1))
