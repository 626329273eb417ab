"""Bids in a CSV file or a workbook: a plain table with a row for each award, or a tabulation of every bidder."""

import re
from contextlib import suppress
from dataclasses import replace

from spanbook.base.errors import InputError
from spanbook.base.months import day_order, parse_day
from spanbook.base.tables import Table, heading_key
from spanbook.costing.bids.bid import DEFAULT_OWNER
from spanbook.costing.bids.bid_rows import RowReader
from spanbook.costing.bids.columns import Columns, find_columns
from spanbook.costing.bids.found import Found, LeftOut, ReadOptions
from spanbook.costing.bids.items import part_of_the_work
from spanbook.costing.bids.matching import repeat_key
from spanbook.costing.bids.pairing import paired
from spanbook.costing.bids.tabulations import is_tabulation, read_tabulation

# 2026-02-05, 20260205, 2-5-26 or Feb 5 2026.
_DATE_IN_NAME = re.compile(
    r"(?<!\d)(\d{4}[-_. ]?\d\d[-_. ]?\d\d|\d\d?[-_.]\d\d?[-_.](\d{4}|\d\d))(?!\d)|[a-z]{3,9}[-_. ]+\d\d?[-_, ]+\d{4}",
    re.I,
)
_MICHIGAN_HEADINGS = {"proposal_id", "vend_rank"}


def _date_in_name(file_name: str) -> str | None:
    """The letting's date, for a file of one letting that gives it only in its name."""
    for match in _DATE_IN_NAME.finditer(file_name):
        with suppress(InputError):
            return parse_day(match[0].replace("_", "-"), "mdy")
    return None


def _has_michigan_headings(columns: Columns) -> bool:
    return _MICHIGAN_HEADINGS.issubset(heading_key(cell) for cell in columns.header.cells)


def _some_row_lacks_an_owner(columns: Columns) -> bool:
    """Whether a row gives no owner. A row of one cell is a note, and does not count."""
    return any(columns.cell(row, "owner") == "" and len(row.cells) > 1 for row in columns.body)


def _read_awards(reader: RowReader) -> Found:
    """The bids of a table that a person has put together, with a row for each awarded item."""
    lines = []
    found = Found("a table of bids")
    seen = set()
    for row in reader.columns.body:
        line = reader.read(row)
        if isinstance(line, LeftOut):
            found.left_out.append(line)
            continue
        key = repeat_key(line.bid), part_of_the_work(line.bid.item)
        if key in seen:
            found.leave_out(line, "stands twice")
        else:
            seen.add(key)
            lines.append(line)
    return replace(found, lines=paired(lines))


def read_bid_table(table: Table, options: ReadOptions) -> Found:
    """The bids of a table of either layout, with a remark on each owner or date that had to be guessed."""
    columns = find_columns(table)
    remarks = []

    owner = options.owner
    owner_assumed = False
    if owner is None and _has_michigan_headings(columns):
        owner = "michigan"
        remarks.append("The headings are Michigan's, so the owner is taken as michigan; --owner names another.")
    elif owner is None and _some_row_lacks_an_owner(columns):
        owner_assumed = not any(columns.cell(row, "owner") for row in columns.body)
        remarks.append(f"Where no owner is given it is taken as {DEFAULT_OWNER}; --owner names another.")

    date = options.date
    if date is None and not columns.has("date"):
        date = _date_in_name(table.path.stem)
        if date is None:
            raise InputError(f"{table.path}: no date in a column or the file's name; give it with --date YYYY-MM-DD")
        remarks.append(f"The letting is dated {date} from the file's name; --date gives another.")

    distinct_dates = list(dict.fromkeys(columns.cell(row, "date") for row in columns.body))
    likely_order, doubt = day_order(distinct_dates)
    if doubt and not options.order:
        remarks.append(f"{doubt}; --dates mdy or dmy settles it.")

    reader = RowReader(table, columns, owner or DEFAULT_OWNER, date, options.order or likely_order)
    found = read_tabulation(reader) if is_tabulation(columns) else _read_awards(reader)
    return replace(found, remarks=remarks, owner_assumed=owner_assumed)
