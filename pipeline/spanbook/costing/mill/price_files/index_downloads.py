"""Downloads of a price index, and telling them from lists of prices.

- FRED, of the St. Louis Fed: a column of dates, and one headed with each series' id.
- ALFRED, its archive: a column for each vintage of a series, or a row for each with the date of its revision.
- BLS: a row for each series, year and period (M01 to M13), with footnotes for preliminary values.
- A user's own table of months and index values.
"""

import re
from dataclasses import dataclass
from typing import NamedTuple

from spanbook.base.errors import InputError
from spanbook.base.months import DateOrder, is_date, parse_listed_month, parse_month, settle_date_order
from spanbook.base.numbers import parse_number
from spanbook.base.tables import Row, Table, heading_key
from spanbook.costing.mill.indexes import SERIES_ID, Reading, index_mark
from spanbook.costing.mill.price_files.columns import ListOptions, is_figure, without_footnote
from spanbook.costing.mill.price_files.titles import comment_rows

_DATE_KEYS = ("observation_date", "period_start_date", "date", "month", "period", "month_year", "year_month")
# These three are matched against headings: of an index, of figures that could be anything, and of a price.
_INDEX = re.compile(r"ppi\w*|(\w+_)?index(_\w+)?")
_VALUE = re.compile(r"(\w+_)?value")
_PRICE = re.compile(r"(?<!producer_)price(?!_index)|usd|\$|cost(?!_index)|cwt|quote|rate|amount|(^|_)(tons?|lb|tonne)$")
_MONEY = re.compile(r"\$|\busd\b|dollars|\bcents\b|cwt|hundredweight|(\bper |/)(short |metric )?(ton|lb|pound|kg)")
_TRANSFORMED = re.compile(r"(percent|%|net) change|change from|compounded|natural log")
_BASE_100 = re.compile(r"= ?100\b")  # as in 1982=100
_VINTAGE = re.compile(r"\d{8}|\d{4}[-_]\d\d[-_]\d\d")
_AVERAGE_PERIOD = re.compile(r"M13|S0[1-3]|annual.*|average|total", re.I)  # BLS's M13 is a year, and S01 a half
_QUARTER_OR_YEAR = re.compile(r"(?<![a-z])(Q0?[1-5]|A01)\b", re.I)
_ROWS_SEARCHED_FOR_MONEY = 50
_SERIES_SHOWN = 8
_MISSING = ("", ".", "-", "–", "—", "#n/a", "n/a", "na", "nd", "(na)", "(x)")


@dataclass(frozen=True)
class _Download:
    """A table of index values, split at its header."""

    titles: str  # all the text above the header, and any comments, in lower case
    header: Row
    keys: list[str]  # of the headings
    body: list[Row]
    series: dict[int, str]  # the name of each column of values

    def column(self, *keys: str) -> int | None:
        """The column of the first of these headings that the table has."""
        for key in keys:
            if key in self.keys:
                return self.keys.index(key)
        return None


class _ListedReading(NamedTuple):
    """A reading, with the row that it was read from."""

    row: Row
    reading: Reading


def _value_columns(keys: list[str]) -> list[int]:
    """The columns that may hold an index, under a header with a date and no price. Empty for any other row."""
    has_date = any(key in _DATE_KEYS for key in keys)
    if not has_date or any(_PRICE.search(key) for key in keys):
        return []
    candidates = {
        column: key
        for column, key in enumerate(keys)
        if key and key not in _DATE_KEYS and not key.startswith("realtime")
    }
    index_columns = [column for column, key in candidates.items() if SERIES_ID.match(key) or _INDEX.fullmatch(key)]
    if index_columns:
        return index_columns
    value_columns = [column for column, key in candidates.items() if _VALUE.fullmatch(key)]
    if value_columns:
        return value_columns
    if "observation_date" in keys:  # FRED's heading, beside which any name is a series
        return list(candidates)
    return []


def _series_names(header: Row, value_columns: list[int], titles: str, given_name: str | None) -> dict[int, str]:
    """The series of each column of values, which is its heading.

    A lone column headed "Value" or the like takes a BLS id from its heading or the titles, or else --series.
    """
    headings = {column: str(header.get(column)).upper() for column in value_columns}
    column = value_columns[0]
    if len(value_columns) > 1 or SERIES_ID.match(heading_key(header.get(column))):
        return headings
    if id_in_heading := SERIES_ID.search(headings[column]):
        return {column: id_in_heading[0]}
    ids_in_titles = {match[0].upper() for match in SERIES_ID.finditer(titles)}
    if len(ids_in_titles) == 1:
        return {column: ids_in_titles.pop()}
    return {column: (given_name or headings[column]).upper()}


def _holds_an_index(download: _Download, options: ListOptions) -> bool:
    """Whether a table of dates and values holds an index, and not prices. The surer signs are tried first."""
    value_keys = [download.keys[column] for column in download.series]
    if "series_id" in download.keys or any(SERIES_ID.match(key) for key in value_keys):
        return True
    if options.unit or download.column("unit", "uom", "currency") is not None:
        return False
    if options.series:
        return True
    titles = download.titles
    cells = " ".join(str(cell) for row in download.body[:_ROWS_SEARCHED_FOR_MONEY] for cell in row.cells).lower()
    if _MONEY.search(f"{titles} {cells}") and not _BASE_100.search(f"{titles} {download.header.cells}"):
        return False
    headed_only_value = all(_VALUE.fullmatch(key) and not _INDEX.fullmatch(key) for key in value_keys)
    if headed_only_value:
        return bool(re.search(r"\b(index|ppi)\b", titles) or _BASE_100.search(titles) or SERIES_ID.search(titles))
    return True


def _download(table: Table, options: ListOptions) -> _Download | None:
    """A table as a download of an index. None for prices, and for values that nothing shows to be an index."""
    split = table.split_at_header(lambda keys: bool(_value_columns(keys)))
    if split is None:
        return None
    title_rows, header, body = split
    keys = [heading_key(cell) for cell in header.cells]
    titles = " ".join(str(cell) for row in (*title_rows, *comment_rows(table)) for cell in row.cells).lower()
    series = _series_names(header, _value_columns(keys), titles, options.series)
    download = _Download(titles, header, keys, body, series)
    return download if _holds_an_index(download, options) else None


def is_index(table: Table, options: ListOptions) -> bool:
    """Whether a table holds readings of an index, and not prices."""
    return _download(table, options) is not None


def _newest_vintages(table: Table, download: _Download, wanted: str | None) -> dict[int, str]:
    """The columns to read, each with its series: the newest vintage of each, and none that is transformed.

    ALFRED adds a vintage's date to the id, as in WPU1017_20260115. Any other suffix, such as FRED's _PCH, marks a
    transformation such as the percent change.
    """
    column_by_series = {}
    transformed = []
    # In order of heading, so that a later vintage replaces an earlier one.
    for column, heading in sorted(download.series.items(), key=lambda item: item[1]):
        name = heading
        suffix = ""
        if SERIES_ID.match(heading):
            name, _, suffix = heading.partition("_")
        if (suffix and not _VINTAGE.fullmatch(suffix)) or _TRANSFORMED.search(name.lower()):
            transformed.append(heading)
        elif series_id := SERIES_ID.match(name):
            column_by_series[series_id[0]] = column
        else:
            column_by_series[name] = column
    if not column_by_series or wanted in transformed or _TRANSFORMED.search(download.titles):
        name = transformed[0] if transformed else "it"
        raise InputError(f"{table.path}: {name} is a transformed series; download the index itself")
    return {column: series for series, column in column_by_series.items()}


def _month(row: Row, download: _Download, order: DateOrder | None) -> str | None:
    """A row's month, from its date or from BLS's year and period. None for an average of several months."""
    period = row.get(download.column(*_DATE_KEYS))
    if _AVERAGE_PERIOD.fullmatch(str(period)):
        return None
    if _QUARTER_OR_YEAR.search(str(period)):
        raise InputError(f"'{period}' is a quarter or a year, not a month; download the monthly series")
    year_column = download.column("year")
    if year_column is not None and not is_date(period):
        year = parse_number(row.get(year_column), ".")
        period = f"{year:.0f} {period}"
    return parse_listed_month(period, order)


def _readings(table: Table, download: _Download, column: int, name: str, options: ListOptions) -> list[_ListedReading]:
    """The readings in one column of values. They are of the series `name`, unless each row names its own."""
    date_column = download.column(*_DATE_KEYS)
    notes_column = download.column("footnote_codes", "footnotes", "footnote", "notes")
    order = options.order or settle_date_order([row.get(date_column) for row in download.body])
    mark = index_mark([row.get(column) for row in download.body], table.delimiter)
    source = options.source or table.path.name
    readings = []
    for row in download.body:
        cell, marked_preliminary = without_footnote(row.get(column))
        is_footnote = not any(is_figure(text) or is_date(text) for text in (cell, *row.cells[:2]))
        is_missing = re.sub(r"\(\w\)$", "", str(cell).lower()) in _MISSING  # BLS writes -(X)
        if is_footnote or is_missing:
            continue
        table.refuse_extra_cells(row, download.header)
        with table.at(row):
            month = _month(row, download, order)
            if month is None:
                continue
            value = parse_number(cell, mark)
            if value <= 0:
                raise InputError(f"an index of {value:g} is not positive; correct it or leave it blank")
        noted_preliminary = bool(re.search(r"\bp(reliminary)?\b", str(row.get(notes_column)), re.I))
        series = str(row.get(download.column("series_id"))).upper() or name
        reading = Reading(series, month, value, marked_preliminary or noted_preliminary, source)
        readings.append(_ListedReading(row, reading))
    return readings


def _one_series(table: Table, readings: list[_ListedReading], wanted: str | None) -> list[_ListedReading]:
    """The readings of the series that the user wants, or else of the file's only one."""
    names = sorted({listed.reading.series for listed in readings})
    if not names:
        raise InputError(f"{table.path}: the index has no values; download it again")
    if not wanted and len(names) == 1:
        return readings
    if wanted not in names:
        held = ", ".join(names[:_SERIES_SHOWN])
        if len(names) > _SERIES_SHOWN:
            held += ", ..."
        raise InputError(f"{table.path}: it holds {held}; name one series with --series")
    return [listed for listed in readings if listed.reading.series == wanted]


def _one_for_each_month(table: Table, download: _Download, readings: list[_ListedReading]) -> list[Reading]:
    """The readings in order of month. Of ALFRED's rows for one month the latest revision is kept; others must agree."""
    revision_column = download.column("realtime_start_date", "realtime_start")
    by_month: dict[str, _ListedReading] = {}
    for listed in readings:
        month = listed.reading.month
        kept = by_month.setdefault(month, listed)
        revised = listed.row.get(revision_column)
        kept_revised = kept.row.get(revision_column)
        if revised != kept_revised:
            with table.at(listed.row):
                if parse_month(revised, "mdy") >= parse_month(kept_revised, "mdy"):
                    by_month[month] = listed
        elif kept.reading.value != listed.reading.value:
            with table.at(listed.row):
                raise InputError(f"{month} is also in row {kept.row.number}; keep one")
    return [by_month[month].reading for month in sorted(by_month)]


def read_index(table: Table, options: ListOptions) -> list[Reading]:
    """The readings of one series, in order of month, from a table that `is_index`."""
    download = _download(table, options)
    assert download is not None
    wanted = options.series.upper() if options.series else None
    readings = []
    for column, name in _newest_vintages(table, download, wanted).items():
        readings += _readings(table, download, column, name, options)
    return _one_for_each_month(table, download, _one_series(table, readings, wanted))
