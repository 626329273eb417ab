"""FHWA's quarterly cost index (NHCCI), turned into a row for each quarter's first month.

Its tables have a row for each quarter, named as "2026 Q1", by a date, or by a year and a quarter in two columns.
Or they have a row for each year, with the four quarters across.
"""

import re
from dataclasses import replace

from spanbook.base.errors import InputError
from spanbook.base.months import MONTH_NAMES, is_date, parse_month, settle_date_order
from spanbook.base.tables import Row, Table, heading_key
from spanbook.costing.mill.indexes import COST_INDEX

_INDEX_NAME = re.compile(r"nhcci|national.highway.construction.cost", re.I)
# The heading of the index itself, not of its seasonally adjusted form or its change.
_VALUE_HEADING = re.compile(r"(?!.*(?<!not_)(?<!non_)season|.*change|.*_sa$|.*percent).*(nhcci|index|value).*")
_PERIOD_HEADING = re.compile(r"(year_?)?(quarter|qtr)(_year)?|period|(observation_)?date|month")
# Q1, Quarter 1, 1st Q or a bare 1.
_QUARTER = re.compile(r"(?:q|qtr|quarter)[ _]?0?([1-4])(?!\d)|(?<!\d)([1-4])(?:st|nd|rd|th)?[ _]?q|^([1-4])(?:\.0)?$")
_YEAR = re.compile(r"(?<!\d)(?:19|20)\d\d(?!\d)")
_SUMMARY = re.compile(r"annual|average|total", re.I)


def _quarter_of_month(month_number: int) -> int:
    return (month_number + 2) // 3


def _quarter(text: object) -> int | None:
    """The quarter, from 1 to 4, that text such as "2026 Q1" or "January-March" names."""
    plain = _YEAR.sub("", str(text).lower()).strip(" -/:")
    if match := _QUARTER.search(plain):
        return int(match[1] or match[2] or match[3])
    for month_number, name in enumerate(MONTH_NAMES, start=1):
        if plain.startswith(name[:3].lower()):
            return _quarter_of_month(month_number)
    return None


def _columns_fitting(heading: re.Pattern[str], keys: list[str]) -> list[int]:
    return [column for column, key in enumerate(keys) if heading.fullmatch(key)]


def _is_header(keys: list[str]) -> bool:
    """Whether a row heads a year and four quarters, or a period and a value."""
    quarter_keys = [key for key in keys if _QUARTER.search(key)]
    if "year" in keys and len(quarter_keys) == 4:
        return True
    return bool(_columns_fitting(_PERIOD_HEADING, keys) and _columns_fitting(_VALUE_HEADING, keys))


def _without_footnotes(body: list[Row]) -> list[Row]:
    return [row for row in body if len(row.cells) > 1]


def _reading(table: Table, row: Row, year: str | None, quarter: int | None, period: object, value: object) -> Row:
    """A row of the new table. `period` is the cell to name in an error."""
    if not (year and quarter):
        with table.at(row):
            raise InputError(f"'{period}' is not a quarter; write it as 2026 Q1")
    first_month = 3 * quarter - 2
    return Row(row.number, [f"{year}-{first_month:02}", value, COST_INDEX])


def _from_year_rows(table: Table, header: Row, body: list[Row], keys: list[str]) -> list[Row]:
    """The readings of a table with a row for each year and the quarters across."""
    column_by_quarter = {_quarter(key): column for column, key in enumerate(keys) if _QUARTER.search(key)}
    readings = []
    for row in _without_footnotes(body):
        table.refuse_extra_cells(row, header)
        if year := _YEAR.search(str(row.get(keys.index("year")))):
            for quarter, column in column_by_quarter.items():
                readings.append(_reading(table, row, year[0], quarter, "", row.get(column)))
    return readings


def _from_quarter_rows(table: Table, header: Row, body: list[Row], keys: list[str]) -> list[Row]:
    """The readings of a table with a row for each quarter. A column of years may name each year only once."""
    period_column = _columns_fitting(_PERIOD_HEADING, keys)[0]
    year_column = keys.index("year") if "year" in keys else None
    value_columns = _columns_fitting(_VALUE_HEADING, keys)
    nhcci_columns = [column for column in value_columns if "nhcci" in keys[column]]
    value_column = (nhcci_columns or value_columns)[0]
    order = settle_date_order([row.get(period_column) for row in body])
    readings = []
    year = None
    for row in _without_footnotes(body):
        table.refuse_extra_cells(row, header)
        period = row.get(period_column)
        repeats_year = year_column is not None and row.get(year_column) == ""
        if stated_year := _YEAR.search(f"{period} {row.get(year_column)}"):
            year = stated_year[0]
        elif not repeats_year:
            year = None
        quarter: int | None
        if is_date(period):
            with table.at(row):
                month = parse_month(period, order)
            year = month[:4]
            quarter = _quarter_of_month(int(month[5:]))
        elif _SUMMARY.search(str(period)):
            continue
        else:
            quarter = _quarter(period)
        readings.append(_reading(table, row, year, quarter, period, row.get(value_column)))
    return readings


def by_quarter(table: Table, series: str | None) -> Table:
    """A table of the cost index as rows of month, value and series. Any other table is returned as it is.

    The index must be named: by `series`, or else by the file's name, titles, headings or comments.
    """
    split = table.split_at_header(_is_header)
    if split is None:
        return table
    titles, header, body = split
    keys = [heading_key(cell) for cell in header.cells]
    names = series or f"{table.path.name} {[row.cells for row in (*titles, header)]} {table.comments}"
    if not _INDEX_NAME.search(names) or "series" in keys or "series_id" in keys:
        return table
    if _columns_fitting(_PERIOD_HEADING, keys) and _columns_fitting(_VALUE_HEADING, keys):
        readings = _from_quarter_rows(table, header, body, keys)
    else:
        readings = _from_year_rows(table, header, body, keys)
    return replace(table, rows=[Row(header.number, ["Month", "Value", "Series ID"]), *readings], comments={})
