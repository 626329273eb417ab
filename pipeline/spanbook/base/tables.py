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
_DELIMITERS = ("\t", ";", "|", ",")  # the first wins a tie
_NEAR_MISS = 0.8  # a heading this like a missing one is a slip, not a column of the user's own
_MOST_ROWS_ABOVE_HEADER = 50
_ZIP_SIGNATURE = b"PK\x03\x04"  # an xlsx file is a zip archive
_OLD_EXCEL_SIGNATURE = b"\xd0\xcf\x11\xe0"


class Row(NamedTuple):
    """One row of a file: its number as the user's editor shows it, and its cells."""

    number: int
    cells: list[Any]

    def get(self, column: int | None) -> Any:
        """The cell in a column, counted from 0. It is "" past the row's end, or where the column is None."""
        return self.cells[column] if column is not None and column < len(self.cells) else ""


@dataclass(frozen=True, eq=False)
class Table:
    """A file or a sheet: the rows that hold anything. A workbook's has no delimiter."""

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
            where = f"{self.path}, row {row.number}"
            if column:
                where += f", {column}"
            raise InputError(f"{where}: {error}") from None

    def split_at_header(self, is_header: Callable[[list[str]], bool]) -> tuple[list[Row], Row, list[Row]] | None:
        """The title rows, header and body; or None if no row's keys pass `is_header`. A repeated header is dropped."""
        for index, row in enumerate(self.rows[:_MOST_ROWS_ABOVE_HEADER]):
            if is_header([heading_key(cell) for cell in row.cells]):
                body = [below for below in self.rows[index + 1 :] if below.cells != row.cells]
                return self.rows[:index], row, body
        return None

    def records(
        self, required: Sequence[str], optional: Sequence[str], *, extra: bool = False
    ) -> list[tuple[Row, dict[str, Any]]]:
        """Each row with its cells by key. With `extra`, a user's own columns come too, under their typed headings."""
        split = self.split_at_header(lambda keys: required[0] in keys)
        if split is None:
            raise InputError(f"{self.path}: no header row; it needs the columns {', '.join(required)}")
        _, header, body = split
        keys = [heading_key(cell) for cell in header.cells]
        known = [*required, *optional]
        # The version comes before the headings are judged, since a later format may have others.
        if body and "format_version" in known and "format_version" in keys:
            self._refuse_later_version(body[0], keys.index("format_version"))
        with self.at(header):
            _check_headings(keys, required, known, extra)
        for row in body:
            self.refuse_extra_cells(row, header)
        columns = {key: keys.index(key) if key in keys else None for key in known}
        if extra:
            for column, heading in enumerate(header.cells):
                if heading != "" and keys[column] not in known:
                    columns[str(heading)] = column
        return [(row, {key: row.get(column) for key, column in columns.items()}) for row in body]

    def _refuse_later_version(self, row: Row, version_column: int) -> None:
        version = str(row.get(version_column))
        if re.fullmatch("[2-9]", version):
            with self.at(row):
                check_format_version(version, "this row")

    def refuse_extra_cells(self, row: Row, header: Row) -> None:
        """Refuses a row of a text file that is longer than the header, as an unquoted comma makes it."""
        if self.delimiter and len(row.cells) > len(header.cells):
            with self.at(row):
                raise InputError(
                    f"more cells than headings; add a heading, or put quotes round any that hold '{self.delimiter}'"
                )


def _check_headings(keys: list[str], required: Sequence[str], known: list[str], allow_extra: bool) -> None:
    """Refuses a heading that is unknown, repeated or missing. A user's own may be allowed, but never a likely slip."""
    absent = [key for key in known if key not in keys]
    for key in keys:
        if not key:
            continue
        if key not in known and not allow_extra:
            raise InputError(f"unknown column '{key}'. {suggest(key, known)}")
        if key not in known and get_close_matches(key, absent, cutoff=_NEAR_MISS):
            raise InputError(f"unknown column '{key}'. {suggest(key, absent)}")
        if keys.count(key) > 1:
            raise InputError(f"the column '{key}' stands twice; remove one")
    for key in required:
        if key not in keys:
            raise InputError(f"the column '{key}' is missing; add it")


def heading_key(cell: object) -> str:
    """The key of a heading, in lower case with underscores: "Unit Price" is unit_price."""
    return re.sub(r"[^a-z0-9$]+", "_", str(cell).lower()).strip("_")


def one_line(cell: object) -> str:
    """A cell as printable text on one line. A whole number has no decimal point."""
    text = f"{cell:.0f}" if isinstance(cell, float) and cell.is_integer() else str(cell)
    return " ".join("".join(letter if letter.isprintable() else " " for letter in text).split())


def check_row_version(cells: dict[str, Any]) -> None:
    """Refuses a stored row whose format version this release does not read. A blank is version 1."""
    check_format_version(int(parse_number(cells["format_version"] or 1)), "this row")


def _is_comment(cells: list[Any]) -> bool:
    """Whether a row starts with #, and is not an Excel error or the heading of a column of row numbers."""
    first = str(cells[0])
    if len(cells) > 1 and (first == "#" or EXCEL_ERROR.fullmatch(first)):
        return False
    return first.startswith("#")


def _tidy_cells(raw_cells: Sequence[Any]) -> list[Any]:
    """A row's cells with text stripped, "" for a blank, and no blanks at the end."""
    cells = []
    for cell in raw_cells:
        if cell is None:
            cells.append("")
        elif isinstance(cell, str):
            cells.append(cell.strip())
        else:
            cells.append(cell)
    while cells and cells[-1] == "":
        cells.pop()
    return cells


def _table(numbered_rows: Iterable[tuple[int, Sequence[Any]]], path: Path, max_rows: int) -> Table:
    """The table of these rows, with comments set apart and blank rows dropped."""
    rows = []
    comments = {}
    for number, raw_cells in numbered_rows:
        cells = _tidy_cells(raw_cells)
        if cells and _is_comment(cells):
            comments[number] = ",".join(map(str, cells))
        elif cells:
            rows.append(Row(number, cells))
        if len(rows) + len(comments) > max_rows:
            raise InputError(f"{path}: more than the limit of {max_rows:,} rows; trim the file")
    return Table(path, rows, comments=comments)


def _delimiter(text: str) -> str:
    """The separator that cuts the most lines into the same number of cells; commas lose a tie."""
    if declared := re.match(r'"?sep=(.)', text):  # Excel's way to declare it, on the first line
        return declared[1]
    first_lines = text[:100_000].split("\n")
    sample = [line for line in first_lines if line.strip() and not line.startswith("#")][:200]

    def agreeing_lines(delimiter: str) -> int:
        widths = Counter(len(cells) for cells in csv.reader(sample, delimiter=delimiter) if len(cells) > 1)
        return max(widths.values(), default=0)

    best = max(_DELIMITERS, key=agreeing_lines)
    return best if agreeing_lines(best) else ","


def _csv_rows(text: str, delimiter: str, path: Path) -> Iterator[tuple[int, list[str]]]:
    """Each row's number and cells. A comment is one cell, so that a quotation mark in it cannot swallow rows."""
    lines = iter(io.StringIO(text).readlines())
    number = 0

    def further_lines() -> Iterator[str]:
        yield from lines
        raise InputError(f"{path}, row {number + 1}: a quotation mark is never closed; close or remove it")

    for line in lines:
        trimmed = line.rstrip(delimiter + "\n")
        if line.startswith("#") and _is_comment(trimmed.split(delimiter)):
            number += 1
            yield number, [trimmed]
        else:
            # The reader takes further lines only while a quoted cell is open.
            reader = csv.reader(chain([line], further_lines()), delimiter=delimiter, skipinitialspace=True)
            cells = next(reader)
            number += reader.line_num
            yield number, cells


def _read_delimited(data: bytes, path: Path, max_rows: int) -> Table:
    text = decode(data, path)
    try:
        delimiter = _delimiter(text)
        table = _table(_csv_rows(text, delimiter, path), path, max_rows)
    except InputError:
        raise
    except (csv.Error, ValueError) as error:
        raise InputError(f"{path}: not a readable table ({error}); save it again as CSV") from None
    rows = [row for row in table.rows if not str(row.cells[0]).startswith("sep=")]
    return replace(table, rows=rows, delimiter=delimiter)


def _value_as_shown(cell: Any) -> Any:
    """A cell's value, with the percent sign or foreign currency that only its format shows."""
    if isinstance(cell.value, int | float):
        format_without_literals = re.sub(r'"[^"]*"|\\.', "", cell.number_format)
        if "%" in format_without_literals:
            return f"{100 * cell.value:.10g}%"
        if symbol := _SHOWN_BY_FORMAT.search(cell.number_format):
            return f"{cell.value} {symbol[0]}"
    return cell.value


def _read_sheet(worksheet: Any, path: Path, max_rows: int) -> Table:
    worksheet.reset_dimensions()  # the size that a sheet declares may be stale
    numbered_rows = (
        (number, [_value_as_shown(cell) for cell in cells[: limits.MAX_TABLE_COLUMNS]])
        for number, cells in enumerate(worksheet.iter_rows(), start=1)
        if cells
    )
    return replace(_table(numbered_rows, path, max_rows), sheet=worksheet.title)


def _refuse_huge_workbook(data: bytes, path: Path) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        unpacked_bytes = sum(member.file_size for member in archive.infolist())
    if unpacked_bytes > limits.MAX_XLSX_UNPACKED_BYTES:
        limit_mb = limits.MAX_XLSX_UNPACKED_BYTES // 1_000_000
        raise InputError(f"{path}: unpacks to more than the limit of {limit_mb} MB; save the sheet as CSV")


def _read_workbook(data: bytes, path: Path, sheet: str | None, max_rows: int, wanted: Callable[[Table], bool]) -> Table:
    try:
        _refuse_huge_workbook(data, path)
        from openpyxl import load_workbook

        with warnings.catch_warnings(action="ignore"):
            workbook = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            tables = [
                _read_sheet(worksheet, path, max_rows)
                for worksheet in workbook.worksheets
                if sheet is None or worksheet.title.lower() == sheet.lower()
            ]
    except InputError:
        raise
    except Exception:  # openpyxl has no error class of its own for a damaged file
        raise InputError(f"{path}: not a readable xlsx workbook; save it again as xlsx or CSV") from None
    # Each test narrows the choice of sheets, unless no sheet would pass it.
    with_columns = [table for table in tables if any(len(row.cells) > 1 for row in table.rows)]
    if with_columns:
        tables = with_columns
    wanted_tables = [table for table in tables if wanted(table)]
    if wanted_tables:
        tables = wanted_tables
    if len(tables) != 1:
        names = [table.sheet for table in tables] if tables else workbook.sheetnames
        raise InputError(f"{path}: name the sheet that holds the table with --sheet; there are: {', '.join(names)}")
    return tables[0]


def parse_table(
    data: bytes,
    path: Path,
    sheet: str | None = None,
    max_rows: int = limits.MAX_TABLE_ROWS,
    wanted: Callable[[Table], bool] = lambda _: True,
) -> Table:
    """The table in a CSV, TSV or xlsx file. Of a workbook it is the sheet named, or else the only one `wanted`."""
    if data.startswith(_OLD_EXCEL_SIGNATURE):
        raise InputError(f"{path}: an old or password-protected Excel file; save it as xlsx or CSV")
    if data.startswith(_ZIP_SIGNATURE):
        return _read_workbook(data, path, sheet, max_rows, wanted)
    return _read_delimited(data, path, max_rows)


def csv_bytes(rows: Iterable[Sequence[Any] | str]) -> bytes:
    """A CSV file for people to edit. A row given as text is a comment."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    for row in rows:
        if isinstance(row, str):
            text.write(f"{' '.join(row.splitlines())}\n")
        else:
            writer.writerow(row)
    # Excel reads UTF-8 only behind a byte-order mark.
    encoding = "utf-8" if text.getvalue().isascii() else "utf-8-sig"
    return text.getvalue().encode(encoding)


def inert(text: str) -> str:
    """Text for a CSV cell that no spreadsheet takes for a formula."""
    return f"'{text}" if text.startswith(_FORMULA_STARTS) else text


def from_inert(text: str) -> str:
    """A cell's text as it was before `inert`."""
    return text[1:] if text.startswith("'") and text[1:].startswith(_FORMULA_STARTS) else text
