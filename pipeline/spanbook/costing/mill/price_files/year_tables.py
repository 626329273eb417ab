"""Tables with a column for each month, as BLS prints them, turned into a row for each month."""

from dataclasses import replace

from spanbook.base.months import MONTH_NAMES, is_date
from spanbook.base.tables import Row, Table, heading_key

_MONTH_KEYS = {key.lower() for name in MONTH_NAMES for key in (name, name[:3])} | {"sept"}


def _month_columns(row: Row) -> dict[int, object]:
    """Of a header such as Year, Jan, Feb; or Series ID, Jan 2008, Feb 2008."""
    first = heading_key(row.get(0))
    if first == "year":
        return {at: cell for at, cell in enumerate(row.cells) if heading_key(cell) in _MONTH_KEYS}
    if first == "series_id":
        return {at: cell for at, cell in enumerate(row.cells) if is_date(cell)}
    return {}


def by_month(table: Table) -> Table:
    """Any other table is returned as it is. Several series may stand one below another."""
    if not any(map(_month_columns, table.rows[:50])):
        return table
    notes, body = [], []
    series, header, columns = "", table.rows[0], dict[int, object]()
    for row in table.rows:
        if found := _month_columns(row):
            header, columns = row, found
        elif heading_key(row.get(0)) == "series_id":
            series, columns = str(row.get(1)), {}
        elif columns and heading_key(header.get(0)) == "series_id" and len(row.cells) > 1:
            table.refuse_extra_cells(row, header)
            body += [Row(row.number, [month, row.get(at), row.get(0)]) for at, month in columns.items()]
        elif columns and str(row.get(0))[:4].isdigit():
            table.refuse_extra_cells(row, header)
            year = str(row.get(0)).removesuffix(".0")
            body += [Row(row.number, [f"{month} {year}", row.get(at), series]) for at, month in columns.items()]
        else:
            notes.append(row)
    named = any(row.get(2) for row in body)
    rows = [Row(header.number, ["Month", "Value", "Series ID"]), *(row for row in body if row.get(1) != "")]
    return replace(table, rows=[*notes[:40], *(Row(row.number, row.cells[: 3 if named else 2]) for row in rows)])
