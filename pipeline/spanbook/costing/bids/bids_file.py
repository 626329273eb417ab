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
from spanbook.base.user_additions import RowAdditions, UserAdditions
from spanbook.costing.bids.bid import Bid, owner_name
from spanbook.costing.bids.cells import parse_usd
from spanbook.costing.bids.checks import refuse_unlikely
from spanbook.costing.bids.items import POUNDS_IN, known_unit, price_by_the_pound, quantity_in_pounds, stored_kind
from spanbook.costing.bids.stored_form import COLUMNS, CURRENT, REPLACED, STRUCK, UNITS

_REQUIRED = ("date", "item", "quantity", "unit", "unit_usd")


class BidRow(NamedTuple):
    """One row of the file: a bid, and whether it is current, struck or replaced."""

    bid: Bid
    status: str = CURRENT
    margin: RowAdditions = RowAdditions()  # the user's comments above the row, and cells in the user's own columns


@dataclass
class BidsFile:
    """The whole of a bids.csv, so that it can be written back with nothing of the user's lost."""

    rows: list[BidRow] = field(default_factory=list)
    own_columns: tuple[str, ...] = ()
    above: tuple[str, ...] = ()  # comments above the header
    below: tuple[str, ...] = ()  # comments below the last row
    remarks: list[str] = field(default_factory=list)

    def to_bytes(self) -> bytes:
        """The file's contents, as CSV."""
        lines: list[list[Any] | str] = [*self.above, [*COLUMNS, *self.own_columns]]
        for bid, status, margin in self.rows:
            cells = [_written(value) for value in bid]
            own_cells = [margin.cells.get(column, "") for column in self.own_columns]
            lines.extend(margin.comments)
            lines.append([*cells, status, FORMAT_VERSION, *own_cells])
        return csv_bytes([*lines, *self.below])


def _written(value: str | float | None) -> str:
    """A field of a bid as the text of its cell."""
    if value is None:
        return ""
    if isinstance(value, str):
        return inert(value)
    return f"{value:.12g}"


def _bid(cells: dict[str, Any], date: str, mark: str | None) -> Bid:
    """The bid of one row, whose cells are by heading. A weight typed in tons becomes pounds."""
    text = {key: one_line(from_inert(str(cells[key]))) for key in ("contract", "code", "item", "source", "owner")}
    typed_unit = known_unit(cells["unit"])
    if typed_unit is None:
        raise InputError(f"unit: write {', '.join(sorted(UNITS))} or ton, not '{cells['unit']}'")
    typed_quantity = named("quantity", parse_number, cells["quantity"], mark)
    typed_usd = named("unit_usd", parse_usd, cells["unit_usd"], mark)
    typed_engineer_usd = named("engineer_usd", parse_usd, cells["engineer_usd"] or 0, mark)
    quantity, unit = quantity_in_pounds(typed_quantity, typed_unit)
    engineer_usd = typed_engineer_usd / POUNDS_IN.get(typed_unit, 1)
    return Bid(
        date=date,
        owner=owner_name(text["owner"]),
        contract=text["contract"],
        code=text["code"],
        item=text["item"],
        kind=stored_kind(str(cells["kind"]), text["code"], text["item"]),
        quantity=quantity,
        unit=unit,
        unit_usd=price_by_the_pound(typed_usd, typed_unit),
        engineer_usd=engineer_usd or None,
        source=text["source"],
    )


def is_bids_file(table: Table) -> bool:
    """Whether a table is itself a bids.csv, such as a colleague's."""
    return table.split_at_header(lambda keys: {*_REQUIRED, "status", "format_version"} <= set(keys)) is not None


def read_bids_table(table: Table) -> BidsFile:
    """The rows of a bids.csv that a person or a spreadsheet may have edited. Only current rows must be likely."""
    optional = [column for column in COLUMNS if column not in _REQUIRED]
    records = table.records(_REQUIRED, optional, extra=True)
    margins = UserAdditions(table, "date", COLUMNS)
    order, doubt = day_order([cells["date"] for _, cells in records])
    figures = [cells[key] for _, cells in records for key in ("quantity", "unit_usd", "engineer_usd")]
    mark = decimal_mark(figures, table.delimiter)
    remarks = []
    if doubt:
        remarks.append(f"{table.path}: {doubt}. If that is wrong, retype the dates as 2026-02-05.")
    rows = []
    for row, cells in records:
        with table.at(row):
            check_row_version(cells)
            status = str(cells["status"]).lower() or CURRENT
            if status not in (CURRENT, STRUCK, REPLACED):
                raise InputError(f"status: write {CURRENT}, {STRUCK} or {REPLACED}, not '{cells['status']}'")
            bid = _bid(cells, parse_day(cells["date"], order), mark)
            if status == CURRENT:
                refuse_unlikely(bid)
        rows.append(BidRow(bid, status, margins.of(row)))
    return BidsFile(rows, tuple(margins.columns), margins.above, margins.below(), remarks)


def read_bids_file(data: bytes, path: Path) -> BidsFile:
    """A bids.csv from its bytes. `path` is for naming it in errors."""
    return read_bids_table(parse_table(data, path, max_rows=limits.MAX_BIDS + 1))
