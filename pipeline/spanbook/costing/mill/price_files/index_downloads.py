"""FRED, ALFRED and BLS downloads of a price index."""

import re
from dataclasses import dataclass

from spanbook.base.errors import InputError
from spanbook.base.months import DateOrder, is_date, parse_listed_month, parse_month, settle_date_order
from spanbook.base.numbers import parse_number
from spanbook.base.tables import Row, Table, heading_key
from spanbook.costing.mill.indexes import SERIES_ID, Reading, index_mark
from spanbook.costing.mill.price_files.columns import ListOptions, is_figure, without_footnote
from spanbook.costing.mill.price_files.titles import comment_rows

_DATE_KEYS = ("observation_date", "period_start_date", "date", "month", "period", "month_year", "year_month")
_INDEX = re.compile(r"ppi\w*|(\w+_)?index(_\w+)?")
_VALUE = re.compile(r"(\w+_)?value")
_PRICE = re.compile(r"(?<!producer_)price(?!_index)|usd|\$|cost(?!_index)|cwt|quote|rate|amount|(^|_)(tons?|lb|tonne)$")
_MONEY = re.compile(r"\$|\busd\b|dollars|\bcents\b|cwt|hundredweight|(\bper |/)(short |metric )?(ton|lb|pound|kg)")
_TRANSFORMED = re.compile(r"(percent|%|net) change|change from|compounded|natural log")
_MISSING = ("", ".", "-", "–", "—", "#n/a", "n/a", "na", "nd", "(na)", "(x)")


@dataclass(frozen=True)
class _Download:
    titles: str
    header: Row
    keys: list[str]
    body: list[Row]
    series: dict[int, str]  # the name that each column of values has, if any

    def column(self, *keys: str) -> int | None:
        return next((self.keys.index(key) for key in keys if key in self.keys), None)


def _value_columns(keys: list[str]) -> list[int]:
    if not set(keys) & set(_DATE_KEYS) or any(_PRICE.search(key) for key in keys):
        return []
    others = [at for at, key in enumerate(keys) if key and key not in _DATE_KEYS and not key.startswith("realtime")]
    named = [at for at in others if SERIES_ID.match(keys[at]) or _INDEX.fullmatch(keys[at])]
    return named or [at for at in others if _VALUE.fullmatch(keys[at])] or (others * ("observation_date" in keys))


def _download(table: Table, options: ListOptions) -> _Download | None:
    """None for a table of prices, and for a column of values that nothing shows to be an index."""
    if (found := table.split_at_header(lambda keys: bool(_value_columns(keys)))) is None:
        return None
    above, header, body = found
    keys = [heading_key(cell) for cell in header.cells]
    columns = _value_columns(keys)
    titles = " ".join(str(cell) for row in (*above, *comment_rows(table)) for cell in row.cells).lower()
    if not ("series_id" in keys or any(SERIES_ID.match(keys[at]) for at in columns)):
        cells = " ".join(str(cell) for row in body[:50] for cell in row.cells).lower()
        in_money = _MONEY.search(f"{titles} {cells}") and not re.search(r"= ?100\b", f"{titles} {header.cells}")
        says_index = re.search(r"\b(index|ppi)\b|= ?100\b", titles) or SERIES_ID.search(titles)
        neutral = all(_VALUE.fullmatch(keys[at]) and not _INDEX.fullmatch(keys[at]) for at in columns)
        if options.unit or {"unit", "uom", "currency"} & set(keys):
            return None
        if not options.series and (in_money or (neutral and not says_index)):
            return None
    in_title = {match[0].upper() for match in SERIES_ID.finditer(titles)}
    series = {at: str(header.get(at)).upper() for at in columns}
    if len(columns) == 1 and not SERIES_ID.match(keys[columns[0]]):
        in_heading = SERIES_ID.search(series[columns[0]])
        given = in_heading[0] if in_heading else in_title.pop() if len(in_title) == 1 else options.series
        series[columns[0]] = (given or series[columns[0]]).upper()
    return _Download(titles, header, keys, body, series)


def is_index(table: Table, options: ListOptions) -> bool:
    return _download(table, options) is not None


def _newest_vintages(table: Table, download: _Download, wanted: str | None) -> dict[int, str]:
    """ALFRED adds the date of a vintage to the series' name; any other suffix marks a transformation."""
    columns, transformed = {}, []
    for at, heading in sorted(download.series.items(), key=lambda item: item[1]):
        name, _, suffix = heading.partition("_") if SERIES_ID.match(heading) else (heading, "", "")
        if (suffix and not re.fullmatch(r"\d{8}|\d{4}[-_]\d\d[-_]\d\d", suffix)) or _TRANSFORMED.search(name.lower()):
            transformed.append(heading)
        elif match := SERIES_ID.match(name):
            columns[match[0]] = at
        else:
            columns[name] = at
    if not columns or wanted in transformed or _TRANSFORMED.search(download.titles):
        name = transformed[0] if transformed else "it"
        raise InputError(f"{table.path}: {name} is a transformed series; download the index itself")
    return {at: name for name, at in columns.items()}


def _month(row: Row, download: _Download, order: DateOrder | None) -> str | None:
    """None for an average of several months."""
    when, year = row.get(download.column(*_DATE_KEYS)), download.column("year")
    if re.fullmatch(r"M13|S0[1-3]|annual.*|average|total", str(when), re.I):
        return None
    if re.search(r"(?<![a-z])(Q0?[1-5]|A01)\b", str(when), re.I):
        raise InputError(f"'{when}' is a quarter or a year, not a month; download the monthly series")
    if year is not None and not is_date(when):
        when = f"{parse_number(row.get(year), '.'):.0f} {when}"
    return parse_listed_month(when, order)


def _readings(
    table: Table, download: _Download, column: int, name: str, options: ListOptions
) -> list[tuple[Row, Reading]]:
    dates, notes = download.column(*_DATE_KEYS), download.column("footnote_codes", "footnotes", "footnote", "notes")
    order = options.order or settle_date_order([row.get(dates) for row in download.body])
    mark = index_mark([row.get(column) for row in download.body], table.delimiter)
    readings = []
    for row in download.body:
        cell, preliminary = without_footnote(row.get(column))
        is_footnote = not any(is_figure(each) or is_date(each) for each in (cell, *row.cells[:2]))
        if is_footnote or re.sub(r"\(\w\)$", "", str(cell).lower()) in _MISSING:
            continue
        table.refuse_extra_cells(row, download.header)
        with table.at(row):
            if (month := _month(row, download, order)) is None:
                continue
            if (value := parse_number(cell, mark)) <= 0:
                raise InputError(f"an index of {value:g} is not positive; correct it or leave it blank")
        preliminary |= bool(re.search(r"\bp(reliminary)?\b", str(row.get(notes)), re.I))
        series = str(row.get(download.column("series_id"))).upper() or name
        readings.append((row, Reading(series, month, value, preliminary, options.source or table.path.name)))
    return readings


def read_index(table: Table, options: ListOptions) -> list[Reading]:
    """One series, in order of month."""
    download = _download(table, options)
    assert download is not None
    wanted = options.series and options.series.upper()
    columns = _newest_vintages(table, download, wanted)
    readings = [each for at, name in columns.items() for each in _readings(table, download, at, name, options)]
    names = sorted({reading.series for _, reading in readings})
    if not names:
        raise InputError(f"{table.path}: the index has no values; download it again")
    wanted = wanted or (names[0] if len(names) == 1 else None)
    if wanted not in names:
        held = ", ".join(names[:8]) + (", ..." if len(names) > 8 else "")
        raise InputError(f"{table.path}: it holds {held}; name one series with --series")
    revised = download.column("realtime_start_date", "realtime_start")
    by_month: dict[str, tuple[Row, Reading]] = {}
    for row, reading in readings:
        if reading.series != wanted:
            continue
        other_row, other = by_month.setdefault(reading.month, (row, reading))
        if revised is not None and row.get(revised) != other_row.get(revised):
            with table.at(row):
                if parse_month(row.get(revised), "mdy") >= parse_month(other_row.get(revised), "mdy"):
                    by_month[reading.month] = row, reading
        elif other.value != reading.value:
            with table.at(row):
                raise InputError(f"{reading.month} is also in row {other_row.number}; keep one")
    return [by_month[month][1] for month in sorted(by_month)]
