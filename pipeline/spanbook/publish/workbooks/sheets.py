"""A worksheet that is written row by row, with named styles."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import xlsxwriter

_STYLES: dict[str, dict[str, object]] = {
    "title": {"bold": True, "font_size": 14, "font_color": "#16365c"},
    "heading": {"bold": True, "font_color": "white", "bg_color": "#16365c"},
    "right": {"align": "right"},
    "total": {"bold": True, "bg_color": "#e3ebf5"},
    "input": {"bg_color": "#fff2b3", "border": 1, "border_color": "#d5d9de"},
    "wrap": {"text_wrap": True, "valign": "top"},
    "indent": {"indent": 1},
    "whole": {"num_format": "#,##0"},
    "tenths": {"num_format": "#,##0.0"},
    "factor": {"num_format": "0.0000"},
    "dollars": {"num_format": "$#,##0", "align": "right"},
    "cents": {"num_format": "$#,##0.00", "align": "right"},
}
_CHARACTERS_ON_A_LINE = 110
_LINE_PT = 15
_PARAGRAPH_GAP_PT = 3


class Cell(NamedTuple):
    """A value and the name of its style. Text is always text, even a name from a bid that starts with "="."""

    value: str | float | None = None
    style: str = ""


class Formula(NamedTuple):
    """A formula, with the result that is shown until the spreadsheet computes its own."""

    text: str
    style: str
    result: str | float | None


BLANK = Cell()


def indented(text: str) -> Cell:
    """Text that stands clear of a number in the cell before it."""
    return Cell(text, "indent")


def right(text: str) -> Cell:
    """Text that is set to the right, such as the heading of a column of numbers."""
    return Cell(text, "right")


class Sheet:
    """A new worksheet whose columns have these widths, in characters. Rows are numbered from 1, as Excel does."""

    def __init__(self, book: xlsxwriter.Workbook, name: str, widths: list[int]) -> None:
        self._book = book
        self._sheet = book.add_worksheet(name)
        self._last_column = len(widths) - 1
        self.next_row = 1
        for column, width in enumerate(widths):
            self._sheet.set_column(column, column, width)
        self._sheet.hide_gridlines(2)  # on screen and on paper
        self._sheet.fit_to_pages(1, 0)  # one page wide, and as long as it takes

    @property
    def last_row(self) -> int:
        """The number of the row that was written last."""
        return self.next_row - 1

    def _format(self, *styles: str) -> Any:
        properties: dict[str, object] = {}
        for style in styles:
            if style:
                properties |= _STYLES[style]
        return self._book.add_format(properties)

    def add_row(self, cells: Sequence[Cell | Formula], style: str = "") -> int:
        """Writes the next row, with `style` beneath each cell's own. Returns the row's number."""
        row_index = self.next_row - 1
        for column, cell in enumerate(cells):
            cell_format = self._format(style, cell.style)
            if isinstance(cell, Formula):
                self._sheet.write_formula(row_index, column, cell.text, cell_format, cell.result)
            elif cell.value is None or cell.value == "":
                self._sheet.write_blank(row_index, column, None, cell_format)
            elif isinstance(cell.value, str):
                self._sheet.write_string(row_index, column, cell.value, cell_format)
            else:
                self._sheet.write_number(row_index, column, cell.value, cell_format)
        self.next_row += 1
        return self.last_row

    def skip_row(self) -> None:
        """Leaves the next row empty."""
        self.next_row += 1

    def add_headings(self, first: str, *others: str | Cell) -> None:
        """Writes a row of headings. Those after the first are indented, unless they come with a style of their own."""
        cells = [heading if isinstance(heading, Cell) else indented(heading) for heading in others]
        self.add_row([Cell(first), *cells], style="heading")

    def add_paragraph(self, text: str) -> None:
        """Writes text across the whole sheet, in a row that is tall enough for it."""
        row_index = self.next_row - 1
        line_count = 1 + len(text) // _CHARACTERS_ON_A_LINE
        self._sheet.merge_range(row_index, 0, row_index, self._last_column, "", self._format("wrap"))
        self._sheet.set_row(row_index, _LINE_PT * line_count + _PARAGRAPH_GAP_PT)
        self.add_row([Cell(text, "wrap")])
