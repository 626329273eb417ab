"""CSV, TSV and xlsx files as rows of cells, however a spreadsheet saved them."""

import csv
import io
import re
import warnings
import zipfile
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

from spanbook.base import limits
from spanbook.base.errors import InputError, suggest
from spanbook.base.numbers import parse_number
from spanbook.base.schema import check_format_version
from spanbook.base.text_files import decode

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "'")
EXCEL_ERROR = re.compile(r"#(REF!|VALUE!|DIV/0!|NAME\?|NUM!|NULL!|N/A|##+)")
_SHOWN_BY_FORMAT = re.compile(r"[€£¥₹]|\b(?:CAD|EUR|GBP|MXN|AUD|CNY|JPY|CHF)\b|\bCA?\$")
_NEAR_MISS = 0.8  # a heading this like a missing one is a slip, not a column of the user's own


class Row(NamedTuple):
    number: int
    cells: list[Any]

    def get(self, column: int | None) -> Any:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


@dataclass(frozen=True, eq=False)
class Table:
    """The rows that hold anything, numbered as the user's editor shows them."""

    path: Path
    rows: list[Row]
    delimiter: str = ""
    comments: dict[int, str] = field(default_factory=dict)  # the rows that start with #, by number
    sheet: str = ""

    @contextmanager
    def at(self, row: Row, column: str = "") -> Iterator[None]:
        """Adds the file, row and column to an input error."""
        try:
            yield
        except InputError as error:
            where = f"{self.path}, row {row.number}{f', {column}' if column else ''}"
            raise InputError(f"{where}: {error}") from None

    def split_at_header(self, is_header: Callable[[list[str]], bool]) -> tuple[list[Row], Row, list[Row]] | None:
        """Title rows, the header and the body; a header repeated further down is dropped."""
        for index, row in enumerate(self.rows[:50]):
            if is_header([heading_key(cell) for cell in row.cells]):
                body = [below for below in self.rows[index + 1 :] if below.cells != row.cells]
                return self.rows[:index], row, body
        return None

    def records(
        self, required: Sequence[str], optional: Sequence[str], *, extra: bool = False
    ) -> list[tuple[Row, dict[str, Any]]]:
        """Rows keyed by heading. With `extra`, a user's own columns come too, under their headings as typed."""
        found = self.split_at_header(lambda keys: required[0] in keys)
        if found is None:
            raise InputError(f"{self.path}: no header row; it needs the columns {', '.join(required)}")
        _, header, body = found
        keys = [heading_key(cell) for cell in header.cells]
        known = [*required, *optional]
        if "format_version" in known and "format_version" in keys:
            self._refuse_later_version(body, keys.index("format_version"))
        absent = [key for key in known if key not in keys]
        with self.at(header):
            for key in filter(None, keys):
                if key not in known and (not extra or get_close_matches(key, absent, cutoff=_NEAR_MISS)):
                    raise InputError(f"unknown column '{key}'. {suggest(key, absent if extra else known)}")
                if keys.count(key) > 1:
                    raise InputError(f"the column '{key}' stands twice; remove one")
            for key in required:
                if key not in keys:
                    raise InputError(f"the column '{key}' is missing; add it")
        for row in body:
            self.refuse_extra_cells(row, header)
        columns = {key: keys.index(key) if key in keys else None for key in known}
        if extra:
            columns |= {str(cell): at for at, cell in enumerate(header.cells) if cell != "" and keys[at] not in known}
        return [(row, {key: row.get(column) for key, column in columns.items()}) for row in body]

    def _refuse_later_version(self, body: list[Row], column: int) -> None:
        """Before the headings are judged, since a later format may have others."""
        for row in body[:1]:
            if re.fullmatch("[2-9]", version := str(row.get(column))):
                with self.at(row):
                    check_format_version(version, "this row")

    def refuse_extra_cells(self, row: Row, header: Row) -> None:
        if self.delimiter and len(row.cells) > len(header.cells):
            with self.at(row):
                raise InputError(
                    f"more cells than headings; add a heading, or put quotes round any that hold '{self.delimiter}'"
                )


def heading_key(cell: object) -> str:
    return re.sub(r"[^a-z0-9$]+", "_", str(cell).lower()).strip("_")


def one_line(cell: object) -> str:
    text = f"{cell:.0f}" if isinstance(cell, float) and cell.is_integer() else str(cell)
    return " ".join("".join(letter if letter.isprintable() else " " for letter in text).split())


def check_row_version(cells: dict[str, Any]) -> None:
    check_format_version(int(parse_number(cells["format_version"] or 1)), "this row")


def _is_comment(cells: list[Any]) -> bool:
    """A row that starts with #, but not an Excel error or the heading of a column of row numbers."""
    first = str(cells[0])
    if len(cells) > 1 and (first == "#" or EXCEL_ERROR.fullmatch(first)):
        return False
    return first.startswith("#")


def _table(numbered: Iterable[tuple[int, Sequence[Any]]], path: Path, max_rows: int) -> Table:
    table = Table(path, [])
    for number, raw in numbered:
        cells = ["" if cell is None else cell.strip() if isinstance(cell, str) else cell for cell in raw]
        while cells and cells[-1] == "":
            cells.pop()
        if cells and _is_comment(cells):
            table.comments[number] = ",".join(map(str, cells))
        elif cells:
            table.rows.append(Row(number, cells))
        if len(table.rows) + len(table.comments) > max_rows:
            raise InputError(f"{path}: more than the limit of {max_rows:,} rows; trim the file")
    return table


def _delimiter(text: str) -> str:
    """The separator that cuts the most lines into the same number of cells; commas lose a tie."""
    if declared := re.match(r'"?sep=(.)', text):
        return declared[1]
    lines = [line for line in text[:100_000].split("\n") if line.strip() and not line.startswith("#")][:200]

    def agreeing_lines(delimiter: str) -> int:
        widths = Counter(len(cells) for cells in csv.reader(lines, delimiter=delimiter) if len(cells) > 1)
        return max(widths.values(), default=0)

    best = max("\t;|,", key=agreeing_lines)
    return best if agreeing_lines(best) else ","


def _csv_rows(text: str, delimiter: str, path: Path) -> Iterator[tuple[int, list[str]]]:
    """A comment is one cell, as typed, so that a quotation mark in it cannot swallow the rows below."""
    lines = iter(io.StringIO(text).readlines())
    number = 0

    def rest_of_cell() -> Iterator[str]:
        yield from lines
        raise InputError(f"{path}, row {number + 1}: a quotation mark is never closed; close or remove it")

    for line in lines:
        if line.startswith("#") and _is_comment(line.rstrip(f"{delimiter}\n").split(delimiter)):
            number += 1
            yield number, [line.rstrip(f"{delimiter}\n")]
        else:
            reader = csv.reader(chain([line], rest_of_cell()), delimiter=delimiter, skipinitialspace=True)
            cells = next(reader)
            number += reader.line_num
            yield number, cells


def _read_delimited(data: bytes, path: Path, max_rows: int) -> Table:
    text = decode(data, path)
    try:
        delimiter = _delimiter(text)
        table = _table(_csv_rows(text, delimiter, path), path, max_rows)
    except (csv.Error, ValueError) as error:
        if isinstance(error, InputError):
            raise
        raise InputError(f"{path}: not a readable table ({error}); save it again as CSV") from None
    rows = [row for row in table.rows if not str(row.cells[0]).startswith("sep=")]
    return replace(table, rows=rows, delimiter=delimiter)


def _shown(cell: Any) -> Any:
    """A cell's value, with the percent sign or foreign currency that only its format shows."""
    if isinstance(cell.value, int | float):
        if "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format):
            return f"{100 * cell.value:.10g}%"
        if symbol := _SHOWN_BY_FORMAT.search(cell.number_format):
            return f"{cell.value} {symbol[0]}"
    return cell.value


def _read_sheet(page: Any, path: Path, max_rows: int) -> Table:
    page.reset_dimensions()  # the size that a sheet declares may be stale
    numbered = (
        (number, [_shown(cell) for cell in cells[: limits.MAX_TABLE_COLUMNS]])
        for number, cells in enumerate(page.iter_rows(), start=1)
        if cells
    )
    return replace(_table(numbered, path, max_rows), sheet=page.title)


def _read_workbook(data: bytes, path: Path, sheet: str | None, max_rows: int, wanted: Callable[[Table], bool]) -> Table:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked_bytes = sum(member.file_size for member in archive.infolist())
        if unpacked_bytes > limits.MAX_XLSX_UNPACKED_BYTES:
            limit_mb = limits.MAX_XLSX_UNPACKED_BYTES // 1_000_000
            raise InputError(f"{path}: unpacks to more than the limit of {limit_mb} MB; save the sheet as CSV")
        from openpyxl import load_workbook

        with warnings.catch_warnings(action="ignore"):
            workbook = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            tables = [
                _read_sheet(page, path, max_rows)
                for page in workbook.worksheets
                if sheet is None or page.title.lower() == sheet.lower()
            ]
    except InputError:
        raise
    except Exception:  # openpyxl has no error class of its own for a damaged file
        raise InputError(f"{path}: not a readable xlsx workbook; save it again as xlsx or CSV") from None
    tables = [table for table in tables if any(len(row.cells) > 1 for row in table.rows)] or tables
    tables = [table for table in tables if wanted(table)] or tables
    if len(tables) != 1:
        names = ", ".join([table.sheet for table in tables] or workbook.sheetnames)
        raise InputError(f"{path}: name the sheet that holds the table with --sheet; there are: {names}")
    return tables[0]


def parse_table(
    data: bytes,
    path: Path,
    sheet: str | None = None,
    max_rows: int = limits.MAX_TABLE_ROWS,
    wanted: Callable[[Table], bool] = lambda _: True,
) -> Table:
    """Of a workbook, the sheet named, or else the only one that is `wanted`."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path}: an old or password-protected Excel file; save it as xlsx or CSV")
    if data.startswith(b"PK\x03\x04"):
        return _read_workbook(data, path, sheet, max_rows, wanted)
    return _read_delimited(data, path, max_rows)


def csv_bytes(rows: Iterable[Sequence[Any] | str]) -> bytes:
    """A file for people to edit. A row given as text is a comment."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    for row in rows:
        if isinstance(row, str):
            text.write(f"{' '.join(row.splitlines())}\n")
        else:
            writer.writerow(row)
    # Excel reads UTF-8 only behind a byte-order mark.
    return text.getvalue().encode("utf-8" if text.getvalue().isascii() else "utf-8-sig")


def inert(text: str) -> str:
    """Text for a CSV cell that no spreadsheet takes for a formula."""
    return f"'{text}" if text.startswith(_FORMULA_STARTS) else text


def from_inert(text: str) -> str:
    return text[1:] if text.startswith("'") and text[1:].startswith(_FORMULA_STARTS) else text
