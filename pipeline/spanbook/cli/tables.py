"""Tables on standard output, fitted to the terminal. A heading that starts with > sets its column to the right."""

import shutil
import sys
from collections.abc import Collection, Iterable, Sequence

_GAP = "  "  # between columns


def _title(heading: str) -> str:
    return heading.lstrip(">")


def _is_set_right(heading: str) -> bool:
    return heading.startswith(">")


def _print_plain(headings: Sequence[str], rows: list[list[str]]) -> None:
    """Prints a table for a file, a pipe or too narrow a terminal. A row is one line, so that it can be searched."""
    titles = [_title(heading) for heading in headings]
    widths = [max(len(cell) for cell in column) for column in zip(titles, *rows, strict=True)]
    rule = ["-" * width for width in widths]
    print()
    for row in [titles, rule, *rows]:
        cells = []
        for heading, cell, width in zip(headings, row, widths, strict=True):
            cells.append(cell.rjust(width) if _is_set_right(heading) else cell.ljust(width))
        print(_GAP.join(cells).rstrip())


def _fitted_widths(headings: Sequence[str], rows: list[list[str]], terminal_width: int) -> list[int] | None:
    """Column widths at which cells fold only between words, never within a number. None if no such widths fit."""
    least_widths = []
    widths = []
    for heading, *cells in zip(headings, *rows, strict=True):
        title = _title(heading)
        unbreakable = cells if _is_set_right(heading) else " ".join(cells).split()
        least_widths.append(max(len(text) for text in [" ", *title.split(), *unbreakable]))
        widths.append(max(len(text) for text in [" ", title, *cells]))

    room = terminal_width - len(_GAP) * (len(headings) - 1)
    if sum(least_widths) > room:
        return None
    while sum(widths) > room:
        spare = [width - least for width, least in zip(widths, least_widths, strict=True)]
        widths[spare.index(max(spare))] -= 1
    return widths


def _columns_that_fit(headings: Sequence[str], rows: list[list[str]], terminal_width: int) -> int | None:
    """How many of the first columns of too wide a table fit the terminal. None if not even two do."""
    for count in range(len(headings) - 1, 1, -1):
        if _fitted_widths(headings[:count], [row[:count] for row in rows], terminal_width):
            return count
    return None


def _print_folded(
    headings: Sequence[str], rows: list[list[str]], widths: list[int], failing: Collection[int], terminal_width: int
) -> None:
    """Prints a table whose cells fold to the given widths."""
    from rich import box
    from rich.console import Console
    from rich.table import Table

    grid = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
    for heading, width in zip(headings, widths, strict=True):
        grid.add_column(_title(heading), justify="right" if _is_set_right(heading) else "left", width=width)
    for index, row in enumerate(rows):
        grid.add_row(*row, style="bold red" if index in failing else None)
    console = Console(width=terminal_width, markup=False, highlight=False, emoji=False)
    console.print()
    console.print(grid)


def table(headings: Sequence[str], rows: Iterable[Sequence[object]], failing: Collection[int] = ()) -> None:
    """Prints a table. A short row ends in blank cells; in a terminal, the rows numbered in `failing` are red."""
    text_rows = []
    for row in rows:
        blanks = [""] * (len(headings) - len(row))
        text_rows.append([str(cell) for cell in row] + blanks)
    if not sys.stdout.isatty():
        _print_plain(headings, text_rows)
        return

    terminal_width = shutil.get_terminal_size().columns
    widths = _fitted_widths(headings, text_rows, terminal_width)
    if widths:
        _print_folded(headings, text_rows, widths, failing, terminal_width)
        return

    count = _columns_that_fit(headings, text_rows, terminal_width)
    if count is None:
        _print_plain(headings, text_rows)
        return
    # The columns that do not fit make a second table, under the same first column.
    table(headings[:count], [row[:count] for row in text_rows], failing)
    table([headings[0], *headings[count:]], [[row[0], *row[count:]] for row in text_rows], failing)
