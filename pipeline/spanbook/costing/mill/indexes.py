"""catalog/indexes.csv: readings of price indexes, the user's laid over the shipped ones."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from spanbook.base.catalog import Catalog
from spanbook.base.errors import InputError
from spanbook.base.layered_tables import File, read_layers, rows_as_written
from spanbook.base.months import parse_stored_month, settle_date_order, stored_month
from spanbook.base.numbers import decimal_mark, parse_number
from spanbook.base.schema import FORMAT_VERSION
from spanbook.base.tables import check_row_version, csv_bytes, from_inert, inert, parse_table

INDEXES = "catalog/indexes.csv"
COST_INDEX = "NHCCI"  # FHWA's National Highway Construction Cost Index, kept at the first month of each quarter
_REQUIRED_COLUMNS = ("series", "month", "value")
_OPTIONAL_COLUMNS = ("preliminary", "source", "format_version")
COLUMNS = (*_REQUIRED_COLUMNS, *_OPTIONAL_COLUMNS)
# A series of the Bureau of Labor Statistics (BLS), such as WPU1017.
SERIES_ID = re.compile(r"\b(?:wp[usd]|pcu|pc[du]|cu[us]r)[a-z]{0,3}[0-9][0-9a-z]*", re.I)
# The first four cells of a row as spanbook writes it.
_WRITTEN = re.compile(r"[A-Z0-9]+,(19|20)\d\d-(0[1-9]|1[0-2])-01,[1-9]\d{0,5}(\.\d+)?,(no|yes)")


@dataclass(frozen=True)
class Reading:
    """The value of one index in one month."""

    series: str
    month: str
    value: float
    preliminary: bool = False
    source: str = field(default="", compare=False)


Readings = dict[tuple[str, str], Reading]  # by series and month


def layered(*layers: Iterable[Reading]) -> Readings:
    """The readings of several layers, each laid over the one before, in the order that they were last given.

    A preliminary reading never hides a final one.
    """
    readings: Readings = {}
    for layer in layers:
        for reading in layer:
            key = reading.series, reading.month
            beneath = readings.pop(key, reading)
            if reading.preliminary and not beneath.preliminary:
                readings[key] = beneath
            else:
                readings[key] = reading
    return readings


@dataclass
class Indexes:
    """The shipped readings and the user's."""

    shipped: list[Reading] = field(default_factory=list)
    own: list[Reading] = field(default_factory=list)  # in the order imported

    def series(self, name: str) -> dict[str, Reading]:
        """The readings of one index, by month and in order."""
        readings = layered(reading for reading in (*self.shipped, *self.own) if reading.series == name)
        return {month: readings[name, month] for _, month in sorted(readings)}

    def add(self, readings: list[Reading]) -> None:
        """Adds readings to the user's, in place of any for the same series and month."""
        new_keys = {(reading.series, reading.month) for reading in readings}
        kept = [reading for reading in self.own if (reading.series, reading.month) not in new_keys]
        self.own = kept + readings

    def to_bytes(self) -> bytes:
        """The user's readings, as the contents of catalog/indexes.csv."""
        rows = [
            [
                inert(reading.series),
                stored_month(reading.month),
                f"{reading.value:.10g}",
                "yes" if reading.preliminary else "no",
                inert(reading.source),
                FORMAT_VERSION,
            ]
            for reading in self.own
        ]
        return csv_bytes([COLUMNS, *rows])


def index_mark(cells: list[object], delimiter: str) -> str:
    """The decimal mark of a column of readings. An index stays under 1,000, so a lone mark is the decimal one."""
    if mark := decimal_mark(cells, delimiter):
        return mark
    return "," if any("," in str(cell) for cell in cells) else "."


def _parse(data: bytes, path: Path) -> list[Reading]:
    """The readings of a file that a person or a spreadsheet may have edited."""
    table = parse_table(data, path)
    records = table.records(_REQUIRED_COLUMNS, _OPTIONAL_COLUMNS)
    order = settle_date_order([cells["month"] for _, cells in records])
    mark = index_mark([cells["value"] for _, cells in records], table.delimiter)
    readings: Readings = {}
    for row, cells in records:
        with table.at(row):
            check_row_version(cells)
            preliminary = str(cells["preliminary"]).lower()
            if preliminary not in ("", "yes", "no"):
                raise InputError(f"preliminary: write yes or no, not '{cells['preliminary']}'")
            value = parse_number(cells["value"], mark)
            if value <= 0:
                raise InputError(f"an index of {value:g} is not positive; correct it")
            series = from_inert(str(cells["series"])).upper()
            month = parse_stored_month(cells["month"], order)
            reading = Reading(series, month, value, preliminary == "yes", from_inert(str(cells["source"])))
            first = readings.setdefault((series, month), reading)
            if first.value != value:
                raise InputError(f"{series} has two values for {month}; keep one")
    return list(readings.values())


def _as_written(data: bytes) -> list[Reading] | None:
    """The readings of a file just as spanbook wrote it, read quickly. None if it needs `_parse`."""
    rows = rows_as_written(data, COLUMNS)
    if rows is None or not all(_WRITTEN.fullmatch(",".join(row[:4])) for row in rows):
        return None
    readings = [
        Reading(series, date[:7], float(value), preliminary == "yes", from_inert(source))
        for series, date, value, preliminary, source, _ in rows
    ]
    has_repeats = len({(reading.series, reading.month) for reading in readings}) < len(readings)
    return None if has_repeats else readings


def _read(file: File | None) -> list[Reading]:
    if file is None:
        return []
    data, path = file
    return _as_written(data) or _parse(data, path)


def load_indexes(catalog: Catalog) -> Indexes:
    """A working folder's index readings. There are none when an edition is rebuilt that stored no index."""
    shipped_file, users_file = read_layers(catalog, INDEXES)
    return Indexes(_read(shipped_file), _read(users_file))
