"""The table that opens a book: for each span arrangement and width, the cheapest design."""

from typing import TypedDict, cast

from spanbook.books.book_rows import BookRow, PassingRow, passing_rows
from spanbook.publish.batches import even_batches, grouped
from spanbook.publish.chapters.outline import Chapter, Listing

_MOST_COLUMNS = 4
_WORTH_OF_DETAILS = 0.1  # the share of the cost that is worth paying for a beam whose standard details pass
_HEADING_LINES = 4
# Rows spread to fill the room that the page has between its heading and its notes.
_ROOM_PT = 500
_LINE_PT = 10.8
_LEAST_PADDING_PT = 0.75
_MOST_PADDING_PT = 5

Cell = BookRow  # with one more key, `table`: the number of the table that lists it
FamilyLines = dict[str, list[Cell | None]]  # by span arrangement, a cell for each column that has that arrangement
_DesignKey = tuple[str, float, int, str, str]


class SelectionTable(TypedDict):
    """As many columns as fit across the page. A column is one width, and in a study one girder line of it."""

    heads: list[BookRow]  # a row of each column, for its heading
    families: list[tuple[str, FamilyLines]]  # each family's title and lines


class Selection(TypedDict):
    """The selection table's chapter."""

    chapter: Chapter
    tables: list[SelectionTable]
    padding_pt: float  # above and below each line
    cells: list[Cell]  # all of them, from which the notes beneath are chosen
    premium_percent: float


def _design_key(row: BookRow) -> _DesignKey:
    return row["spans_ft"], row["width_ft"], row["girders"], row["girder"], row["shape"]


def _preference(row: PassingRow) -> tuple[bool, float]:
    """What designs are ordered by: priced ones first, and then by cost, or by weight without one."""
    measure = row["cost_usd_psf"] or row["steel_psf"]
    if row["detail_fails"]:
        measure *= 1 + _WORTH_OF_DETAILS
    return row["cost_usd_psf"] is None, measure


def _best(rows: list[BookRow]) -> BookRow:
    """The cheapest design, unless its details fail and a little more buys one whose details pass."""
    passing = passing_rows(rows)
    return min(passing, key=_preference) if passing else rows[0]


def _column_cells(column_rows: list[BookRow], table_numbers: dict[_DesignKey, str]) -> dict[str, Cell]:
    """One column's best design for each span arrangement."""
    cells = {}
    for spans, same_spans in grouped(column_rows, lambda row: row["spans_ft"]).items():
        best = _best(same_spans)
        cells[spans] = cast(Cell, {**best, "table": table_numbers[_design_key(best)]})
    return cells


def _family_lines(rows: list[BookRow], columns: list[dict[str, Cell]]) -> dict[str, FamilyLines]:
    """By family, the lines of those span arrangements that any of these columns has, in the book's order."""
    families: dict[str, FamilyLines] = {}
    for spans, same_spans in grouped(rows, lambda row: row["spans_ft"]).items():
        line = [column.get(spans) for column in columns]
        if any(line):
            families.setdefault(same_spans[0]["family"], {})[spans] = line
    return families


def _lines_of(table: SelectionTable) -> list[list[Cell | None]]:
    return [line for _, family_lines in table["families"] for line in family_lines.values()]


def _padding_pt(tables: list[SelectionTable]) -> float:
    """The padding at which the tables fill the page."""
    line_count = 0
    second_lines = 0  # where a cell names its kind of girder beneath
    for table in tables:
        lines = _lines_of(table)
        line_count += _HEADING_LINES + len(table["families"]) + len(lines)
        second_lines += sum(1 for line in lines if any(cell and cell["kind"] != "rolled" for cell in line))
    room_pt = _ROOM_PT - second_lines * _LINE_PT
    padding_pt = (room_pt / line_count - _LINE_PT) / 2
    return round(min(max(padding_pt, _LEAST_PADDING_PT), _MOST_PADDING_PT), 2)


def selection(
    chapter: Chapter, rows: list[BookRow], listings: list[Listing], family_titles: dict[str, str]
) -> Selection:
    """The selection table. Each design names the first of `listings` that has it.

    Widths that do not fit across the page go to further tables.
    """
    table_numbers: dict[_DesignKey, str] = {}
    for listing in listings:
        for row in listing.rows:
            table_numbers.setdefault(_design_key(row), listing.number)
    by_column = grouped(rows, lambda row: (row["width_ft"], row["girder"]))
    all_columns = sorted(by_column.values(), key=lambda column_rows: column_rows[0]["width_ft"])

    tables: list[SelectionTable] = []
    cells: list[Cell] = []
    for columns in even_batches(all_columns, _MOST_COLUMNS):
        families = _family_lines(rows, [_column_cells(column_rows, table_numbers) for column_rows in columns])
        table: SelectionTable = {
            "heads": [column_rows[0] for column_rows in columns],
            "families": [(family_titles[family], lines) for family, lines in families.items()],
        }
        tables.append(table)
        cells += [cell for line in _lines_of(table) for cell in line if cell]
    return {
        "chapter": chapter,
        "tables": tables,
        "padding_pt": _padding_pt(tables),
        "cells": cells,
        "premium_percent": 100 * _WORTH_OF_DETAILS,
    }
