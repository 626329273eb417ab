"""FHWA's quarterly cost index, turned into a row for each quarter's first month."""

import re
from dataclasses import replace

from spanbook.base.errors import InputError
from spanbook.base.months import MONTH_NAMES, is_date, parse_month, settle_date_order
from spanbook.base.tables import Row, Table, heading_key
from spanbook.costing.mill.indexes import COST_INDEX

_NAMED = re.compile(r"nhcci|national.highway.construction.cost", re.I)
_VALUE = re.compile(r"(?!.*(?<!not_)(?<!non_)season|.*change|.*_sa$|.*percent).*(nhcci|index|value).*")
_WHEN = re.compile(r"(year_?)?(quarter|qtr)(_year)?|period|(observation_)?date|month")
_QUARTER = re.compile(r"(?:q|qtr|quarter)[ _]?0?([1-4])(?!\d)|(?<!\d)([1-4])(?:st|nd|rd|th)?[ _]?q|^([1-4])(?:\.0)?$")
_YEAR = re.compile(r"(?<!\d)(?:19|20)\d\d(?!\d)")


def _quarter(text: object) -> int | None:
    plain = _YEAR.sub("", str(text).lower()).strip(" -/:")
    if match := _QUARTER.search(plain):
        return int(next(filter(None, match.groups())))
    months = [at for at, name in enumerate(MONTH_NAMES) if plain.startswith(name[:3].lower())]
    return months[0] // 3 + 1 if months else None


def _is_header(keys: list[str]) -> bool:
    across = "year" in keys and sum(_QUARTER.search(key) is not None for key in keys) == 4
    return across or (any(map(_WHEN.fullmatch, keys)) and any(map(_VALUE.fullmatch, keys)))


def by_quarter(table: Table, series: str | None) -> Table:
    """Any other table is returned as it is. The seasonally adjusted series is passed over."""
    if (split := table.split_at_header(_is_header)) is None:
        return table
    titles, header, body = split
    keys = [heading_key(cell) for cell in header.cells]
    names = series or f"{table.path.name} {[row.cells for row in (*titles, header)]} {table.comments}"
    if not _NAMED.search(names) or "series" in keys or "series_id" in keys:
        return table
    when = next((at for at, key in enumerate(keys) if _WHEN.fullmatch(key)), None)
    values = sorted(
        (at for at, key in enumerate(keys) if _VALUE.fullmatch(key)), key=lambda at: "nhcci" not in keys[at]
    )
    years, year = keys.index("year") if "year" in keys else None, None
    order = settle_date_order([row.get(when) for row in body])
    rows = [Row(header.number, ["Month", "Value", "Series ID"])]
    for row in (row for row in body if len(row.cells) > 1):
        table.refuse_extra_cells(row, header)
        own_year = _YEAR.search(f"{row.get(when)} {row.get(years)}")
        year = own_year[0] if own_year else year if row.get(years) == "" and years is not None else None
        if when is None:
            quarters = {_quarter(key): at for at, key in enumerate(keys) if _QUARTER.search(key)} if own_year else {}
        elif is_date(row.get(when)):
            with table.at(row):
                month = parse_month(row.get(when), order)
            year, quarters = month[:4], {(int(month[5:]) + 2) // 3: values[0]}
        elif re.search(r"annual|average|total", str(row.get(when)), re.I):
            continue
        else:
            quarters = {_quarter(row.get(when)): values[0]}
        for quarter, at in quarters.items():
            if not (year and quarter):
                with table.at(row):
                    raise InputError(f"'{row.get(when)}' is not a quarter; write it as 2026 Q1")
            rows.append(Row(row.number, [f"{year}-{3 * quarter - 2:02}", row.get(at), COST_INDEX]))
    return replace(table, rows=rows, comments={})
