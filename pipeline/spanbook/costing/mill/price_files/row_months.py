"""The month of each row of a price list, from its columns of dates."""

import re
from itertools import pairwise

from spanbook.base.errors import InputError
from spanbook.base.months import DateOrder, is_date, months_between, parse_listed_month, parse_month, settle_date_order
from spanbook.base.tables import Row, Table
from spanbook.costing.mill.price_files.columns import Layout

_HAS_YEAR = re.compile(r"\d{4}|\d\D+\d+\D+\d")  # four digits, or three numbers
_NAME_AND_NUMBER = re.compile(r"[^\W\d]+\.?[ /-][0-3]?\d")  # Dec-26 or Dec 14


def _typed_date(row: Row, layout: Layout, column: int) -> object:
    """A row's date, completed from the column of years where a list has "Year" and "Month" apart."""
    date = row.get(column)
    if "year" not in layout.columns or (is_date(date) and _HAS_YEAR.search(str(date))):
        return date
    return f"{date} {row.get(layout.columns['year'])}"


def _refuse_days_as_years(table: Table, dates: list[tuple[Row, object]]) -> None:
    """Refuses dates whose number may be a day, and not a year.

    Dec-26 is how Excel shows a month. But Dec 14 is a day, and so are Oct-15, Nov-16 and Dec-14 in a row:
    each is the next month by name, while the years would leap about.
    """
    short_dates = [(row, str(date)) for row, date in dates if _NAME_AND_NUMBER.fullmatch(str(date))]
    doubtful = [(row, date) for row, date in short_dates if " " in date]
    leaps = []
    names_are_consecutive = True
    for (_, earlier), (row, later) in pairwise(short_dates):
        if not (is_date(earlier) and is_date(later)):
            continue
        step_months = months_between(parse_month(earlier), parse_month(later))
        is_adjacent_name = step_months % 12 in (1, 11)  # the month after or before, whatever the year
        if not is_adjacent_name:
            names_are_consecutive = False
        if abs(step_months) > 1:
            leaps.append((row, later))
    if names_are_consecutive:
        doubtful += leaps
    if doubtful:
        row, date = doubtful[0]
        with table.at(row):
            raise InputError(f"'{date}' could be a day with no year; write it as 2026-12")


def _months_in_column(table: Table, layout: Layout, rows: list[Row], column: int, order: DateOrder | None) -> list[str]:
    dates = [(row, _typed_date(row, layout, column)) for row in rows]
    _refuse_days_as_years(table, dates)
    order = order or settle_date_order([date for _, date in dates])
    months = []
    for row, date in dates:
        with table.at(row):
            months.append(parse_listed_month(date, order))
    return months


def row_months(table: Table, layout: Layout, rows: list[Row], order: DateOrder | None) -> list[str]:
    """Each row's month, as YYYY-MM. Two columns of dates, such as quoted and effective, must agree."""
    months_by_heading = {
        layout.heading(column): _months_in_column(table, layout, rows, column, order) for column in layout.date_columns
    }
    first, *others = months_by_heading.values()
    if any(months != first for months in others):
        flags = " or ".join(f'--column "{heading}"' for heading in months_by_heading)
        raise InputError(f"{table.path}: its dates give different months; say which counts with {flags}")
    return first
