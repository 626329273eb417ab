"""Tables with a column for each month, as BLS prints them, turned into a row for each month.

BLS has two such layouts. One has a row for each year under "Year, Jan, Feb, ...", with the series' id in a line
above. The other has a row for each series under "Series ID, Jan 2008, Feb 2008, ...".
"""

from dataclasses import replace

from spanbook.base.months import MONTH_NAMES, is_date
from spanbook.base.tables import Row, Table, heading_key

_MONTH_KEYS = {key.lower() for name in MONTH_NAMES for key in (name, name[:3])} | {"sept"}
_ROWS_SEARCHED_FOR_HEADER = 50
_MOST_NOTES = 40  # so that the new header stays among the rows that are searched


def _month_columns(row: Row) -> dict[int, object]:
    """The headings of a header's month columns, by position. Empty for any other row."""
    first = heading_key(row.get(0))
    if first == "year":
        return {column: cell for column, cell in enumerate(row.cells) if heading_key(cell) in _MONTH_KEYS}
    if first == "series_id":
        return {column: cell for column, cell in enumerate(row.cells) if is_date(cell)}
    return {}


def by_month(table: Table) -> Table:
    """A BLS table as rows of month, value and any series' id. Any other table is returned as it is.

    Several series may stand one below another.
    """
    if not any(_month_columns(row) for row in table.rows[:_ROWS_SEARCHED_FOR_HEADER]):
        return table
    notes = []
    body = []
    series = ""
    header = table.rows[0]
    months: dict[int, object] = {}
    for row in table.rows:
        if new_months := _month_columns(row):
            header = row
            months = new_months
        elif heading_key(row.get(0)) == "series_id":  # "Series Id:, WPU1017" starts another series
            series = str(row.get(1))
            months = {}
        elif months and heading_key(header.get(0)) == "series_id" and len(row.cells) > 1:  # a row for a series
            table.refuse_extra_cells(row, header)
            body += [Row(row.number, [month, row.get(column), row.get(0)]) for column, month in months.items()]
        elif months and str(row.get(0))[:4].isdigit():  # a row for a year
            table.refuse_extra_cells(row, header)
            year = str(row.get(0)).removesuffix(".0")
            body += [Row(row.number, [f"{month} {year}", row.get(column), series]) for column, month in months.items()]
        else:
            notes.append(row)
    rows = [Row(header.number, ["Month", "Value", "Series ID"])]
    rows += [row for row in body if row.get(1) != ""]
    names_its_series = any(row.get(2) for row in body)
    if not names_its_series:
        rows = [Row(row.number, row.cells[:2]) for row in rows]
    return replace(table, rows=notes[:_MOST_NOTES] + rows)
