"""The tags of a table: which cells are headers, what each heads, and rows that are all of one width."""

from dataclasses import dataclass, field

from spanbook.publish.pdf.pages import Element

_SCOPES = {"row": "Row", "rowgroup": "Row", "col": "Column", "colgroup": "Column"}


@dataclass(frozen=True, slots=True)
class Cell:
    """A table cell as its HTML gives it."""

    element: Element
    column: int  # its first, from 0
    column_span: int
    row_span: int
    is_th: bool
    html_scope: str  # its `scope` attribute, or ""
    is_in_thead: bool

    @property
    def is_empty(self) -> bool:
        return not self.element.kids


@dataclass(frozen=True)
class TableRow:
    """A row's tag and its cells."""

    element: Element
    cells: list[Cell] = field(default_factory=list)


def _scope_of_th(cell: Cell, row: TableRow) -> str:
    """What a `th` heads: "Row" or "Column". Any other cell gives ""."""
    if not cell.is_th:
        return ""
    if cell.html_scope in _SCOPES:
        return _SCOPES[cell.html_scope]
    is_row_of_headers = all(other.is_th or other.is_empty for other in row.cells)
    return "Column" if cell.is_in_thead or is_row_of_headers else "Row"


def _scope(cell: Cell, row: TableRow, first_column_is_headers: bool, table_width: int) -> str:
    """What a cell heads: "Row", "Column", or "" if it holds data or nothing."""
    if cell.is_empty:
        return ""
    if cell.is_th:
        return _scope_of_th(cell, row)
    if first_column_is_headers and cell.column == 0 and cell.column_span < table_width:
        return "Column" if cell.is_in_thead else "Row"
    return ""


def _attributes(scope: str, column_span: int, row_span: int) -> str:
    """A cell's attributes in PDF syntax (ISO 32000-1, 14.8.5.7), or "" if it needs none."""
    entries = ""
    if scope:
        entries += f"/Scope/{scope}"
    if column_span > 1:
        entries += f"/ColSpan {column_span}"
    if row_span > 1:
        entries += f"/RowSpan {row_span}"
    return f"/O/Table{entries}" if entries else ""


def finish_table(rows: list[TableRow]) -> None:
    """Gives each cell its role and attributes, and pads short rows. With no row headers, the first column serves."""
    table_width = max((cell.column + cell.column_span for row in rows for cell in row.cells), default=0)
    has_row_headers = any(_scope_of_th(cell, row) == "Row" for row in rows for cell in row.cells)
    columns_filled = [0] * len(rows)
    for row_index, row in enumerate(rows):
        for cell in row.cells:
            row_span = min(cell.row_span, len(rows) - row_index)
            for spanned_index in range(row_index, row_index + row_span):
                columns_filled[spanned_index] += cell.column_span
            scope = _scope(cell, row, not has_row_headers, table_width)
            cell.element.role = "TH" if scope else "TD"
            cell.element.attributes = _attributes(scope, cell.column_span, row_span)
        for _ in range(table_width - columns_filled[row_index]):
            row.element.add("TD")
