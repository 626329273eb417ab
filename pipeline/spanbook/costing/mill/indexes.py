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
COLUMNS = ("series", "month", "value", "preliminary", "source", "format_version")
SERIES_ID = re.compile(r"\b(?:wp[usd]|pcu|pc[du]|cu[us]r)[a-z]{0,3}[0-9][0-9a-z]*", re.I)
_WRITTEN = re.compile(r"[A-Z0-9]+,(19|20)\d\d-(0[1-9]|1[0-2])-01,[1-9]\d{0,5}(\.\d+)?,(no|yes)")


@dataclass(frozen=True)
class Reading:
    series: str
    month: str
    value: float
    preliminary: bool = False
    source: str = field(default="", compare=False)


Readings = dict[tuple[str, str], Reading]  # by series and month


def layered(*layers: Iterable[Reading]) -> Readings:
    """Each layer over the one before, and last in order; but a preliminary reading never hides a final one."""
    readings: Readings = {}
    for layer in layers:
        for reading in layer:
            beneath = readings.pop((reading.series, reading.month), reading)
            keep = reading.preliminary and not beneath.preliminary
            readings[reading.series, reading.month] = beneath if keep else reading
    return readings


@dataclass
class Indexes:
    shipped: list[Reading] = field(default_factory=list)
    own: list[Reading] = field(default_factory=list)  # in the order imported

    def series(self, name: str) -> dict[str, Reading]:
        readings = layered(each for each in (*self.shipped, *self.own) if each.series == name)
        return {month: readings[name, month] for _, month in sorted(readings)}

    def add(self, readings: list[Reading]) -> None:
        new = {(reading.series, reading.month) for reading in readings}
        self.own = [each for each in self.own if (each.series, each.month) not in new] + readings

    def to_bytes(self) -> bytes:
        rows = [
            [
                inert(each.series),
                stored_month(each.month),
                f"{each.value:.10g}",
                "yes" if each.preliminary else "no",
                inert(each.source),
                FORMAT_VERSION,
            ]
            for each in self.own
        ]
        return csv_bytes([COLUMNS, *rows])


def index_mark(cells: list[object], delimiter: str) -> str:
    """An index has three decimals and stays under 1,000, so a lone mark is the decimal one."""
    return decimal_mark(cells, delimiter) or ("," if any("," in str(cell) for cell in cells) else ".")


def _parse(data: bytes, path: Path) -> list[Reading]:
    table = parse_table(data, path)
    records = table.records(COLUMNS[:3], COLUMNS[3:])
    order = settle_date_order([cells["month"] for _, cells in records])
    mark = index_mark([cells["value"] for _, cells in records], table.delimiter)
    readings: Readings = {}
    for row, cells in records:
        with table.at(row):
            check_row_version(cells)
            if (preliminary := str(cells["preliminary"]).lower()) not in ("", "yes", "no"):
                raise InputError(f"preliminary: write yes or no, not '{cells['preliminary']}'")
            if (value := parse_number(cells["value"], mark)) <= 0:
                raise InputError(f"an index of {value:g} is not positive; correct it")
            series, month = from_inert(str(cells["series"])).upper(), parse_stored_month(cells["month"], order)
            reading = Reading(series, month, value, preliminary == "yes", from_inert(str(cells["source"])))
            if readings.setdefault((series, month), reading).value != value:
                raise InputError(f"{series} has two values for {month}; keep one")
    return list(readings.values())


def _as_written(data: bytes) -> list[Reading] | None:
    rows = rows_as_written(data, COLUMNS)
    if rows is None or not all(_WRITTEN.fullmatch(",".join(row[:4])) for row in rows):
        return None
    readings = [Reading(row[0], row[1][:7], float(row[2]), row[3] == "yes", from_inert(row[4])) for row in rows]
    return readings if len({(each.series, each.month) for each in readings}) == len(readings) else None


def _read(file: File | None) -> list[Reading]:
    return (_as_written(file[0]) or _parse(*file)) if file else []


def load_indexes(catalog: Catalog) -> Indexes:
    """Empty when an edition is rebuilt that stored no index."""
    return Indexes(*map(_read, read_layers(catalog, INDEXES)))
