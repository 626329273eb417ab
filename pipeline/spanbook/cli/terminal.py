"""Results to standard output; progress and warnings to standard error."""

import json
import shutil
import sys
import textwrap
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from typing import Any

QUIET_S = 1.0  # a job that ends sooner shows no progress


def print_json(result: Any) -> None:
    print(json.dumps(result, indent=1))


def _wrapped(text: str, first: str = "", later: str = "") -> str:
    if "\n" in text or not sys.stdout.isatty():
        return first + text
    width = min(shutil.get_terminal_size().columns, 110)
    # A path stays in one piece, so that it can be copied.
    return textwrap.fill(
        text, width, initial_indent=first, subsequent_indent=later, break_long_words=False, break_on_hyphens=False
    )


def say(text: str = "") -> None:
    print(_wrapped(text))


def bullets(title: str, items: Iterable[str]) -> None:
    if items := list(items):
        print(f"\n{title}:", *(_wrapped(item, "  - ", "    ") for item in items), sep="\n")


def warn(warnings: Iterable[str]) -> None:
    sys.stdout.flush()
    for warning in warnings:
        print(_wrapped(warning, "Warning: ", "  "), file=sys.stderr)


def number(value: float | None, places: int = 2) -> str:
    return "-" if value is None else f"{round(value, places) + 0.0:,.{places}f}"


def breakable(name: str) -> str:
    """A narrow terminal folds a cell at its spaces, so there a hyphenated name gets some."""
    return name.replace("-", " ") if sys.stdout.isatty() and shutil.get_terminal_size().columns < 120 else name


def _plain_table(headings: Sequence[str], rows: list[list[str]]) -> None:
    """For a file, a pipe or too narrow a terminal: a row is always one line, so that it can be searched."""
    titles = [heading.lstrip(">") for heading in headings]
    widths = [max(map(len, column)) for column in zip(titles, *rows, strict=True)]
    print()
    for row in (titles, ["-" * width for width in widths], *rows):
        cells = zip(headings, row, widths, strict=True)
        print(
            "  ".join(
                cell.rjust(width) if head[0] == ">" else cell.ljust(width) for head, cell, width in cells
            ).rstrip()
        )


def _column_widths(headings: Sequence[str], rows: list[list[str]], room: int) -> list[int] | None:
    """Widths at which cells fold only between words, never within a name or a number. None if there are none."""
    least, widths = [], []
    for heading, *cells in zip(headings, *rows, strict=True):
        title = heading.lstrip(">")
        unbroken = cells if heading.startswith(">") else " ".join(cells).split()
        least.append(max(map(len, [" ", *title.split(), *unbroken])))
        widths.append(max(map(len, [" ", title, *cells])))
    room -= 2 * (len(headings) - 1)
    if sum(least) > room:
        return None
    for _ in range(sum(widths) - room):
        widths[max(range(len(widths)), key=lambda at: widths[at] - least[at])] -= 1
    return widths


def table(headings: Sequence[str], rows: Iterable[Sequence[object]], failing: Iterable[int] = ()) -> None:
    """A heading that starts with > is set to the right."""
    cells = [[*map(str, row), *[""] * (len(headings) - len(row))] for row in rows]
    if not sys.stdout.isatty():
        _plain_table(headings, cells)
        return
    room, marked = shutil.get_terminal_size().columns, set(failing)
    if not (widths := _column_widths(headings, cells, room)):
        # The columns that do not fit make a second table, under the same first column.
        fitting = [n for n in range(2, len(headings)) if _column_widths(headings[:n], [r[:n] for r in cells], room)]
        if not fitting:
            _plain_table(headings, cells)
            return
        cut = fitting[-1]
        table(headings[:cut], (row[:cut] for row in cells), marked)
        table([headings[0], *headings[cut:]], ([row[0], *row[cut:]] for row in cells), marked)
        return
    from rich import box
    from rich.console import Console
    from rich.table import Table

    grid = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
    for heading, width in zip(headings, widths, strict=True):
        grid.add_column(heading.lstrip(">"), justify="right" if heading[0] == ">" else "left", width=width)
    for index, row in enumerate(cells):
        grid.add_row(*row, style="bold red" if index in marked else None)
    console = Console(width=room, markup=False, highlight=False, emoji=False)
    console.print()
    console.print(grid)


@contextmanager
def spinner_if_slow(stage: str) -> Iterator[None]:
    """For a job that cannot say how much is left. A log gets nothing."""
    if not sys.stderr.isatty():
        yield
        return

    def show() -> None:
        from rich.console import Console
        from rich.progress import Progress, SpinnerColumn, TimeElapsedColumn

        columns = SpinnerColumn("line"), "{task.description}", TimeElapsedColumn()
        stack.enter_context(Progress(*columns, console=Console(stderr=True), transient=True)).add_task(stage)

    with ExitStack() as stack:
        timer = threading.Timer(QUIET_S, show)
        timer.start()
        try:
            yield
        finally:
            timer.cancel()
            timer.join()


@contextmanager
def progress_bars() -> Iterator[Callable[[str, int, int], None]]:
    """A bar for each stage; in a log, a line as each ends."""
    if not sys.stderr.isatty():
        yield lambda stage, done, total: print(f"{stage}: 100%", file=sys.stderr) if done == total else None
        return
    from rich.console import Console
    from rich.progress import Progress, TaskID

    with Progress(console=Console(stderr=True)) as bars:
        stages: dict[str, TaskID] = {}

        def update(stage: str, done: int, total: int) -> None:
            if stage not in stages:
                stages[stage] = bars.add_task(stage)
            bars.update(stages[stage], completed=done, total=total)

        yield update


@contextmanager
def progress_if_slow(stage: str) -> Iterator[Callable[[float], None]]:
    """Takes the share that is done. A quick job shows nothing."""
    from_s = time.monotonic() + QUIET_S
    bars: list[Callable[[str, int, int], None]] = []
    with ExitStack() as stack:

        def update(share: float) -> None:
            if not bars and time.monotonic() >= from_s:
                bars.append(stack.enter_context(progress_bars()))
            for bar in bars:
                bar(stage, min(int(100 * share), 99), 100)

        yield update
        for bar in bars:
            bar(stage, 100, 100)
