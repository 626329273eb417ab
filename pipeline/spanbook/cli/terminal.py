"""Text and JSON on standard output, and warnings on standard error."""

import json
import shutil
import sys
import textwrap
from collections.abc import Iterable, Mapping

_LONGEST_LINE = 110  # characters; longer lines of prose are hard to read, however wide the terminal
_NARROW_BELOW_COLUMNS = 120


def print_json(result: Mapping[str, object]) -> None:
    """Prints a job's result as JSON. Every command's `--json` goes through here."""
    print(json.dumps(result, indent=1))


def _wrapped(text: str, first_indent: str = "", later_indent: str = "") -> str:
    """Text folded to the terminal's width. In a file or a pipe it stays on one line, so that it can be searched."""
    if "\n" in text or not sys.stdout.isatty():
        return first_indent + text
    return textwrap.fill(
        text,
        width=min(shutil.get_terminal_size().columns, _LONGEST_LINE),
        initial_indent=first_indent,
        subsequent_indent=later_indent,
        break_long_words=False,  # a path stays in one piece, so that it can be copied
        break_on_hyphens=False,
    )


def say(text: str = "") -> None:
    """Prints a paragraph, or a blank line."""
    print(_wrapped(text))


def bullets(title: str, items: Iterable[str]) -> None:
    """Prints a titled list; or nothing, if there are no items."""
    lines = [_wrapped(item, "  - ", "    ") for item in items]
    if lines:
        print(f"\n{title}:", *lines, sep="\n")


def warn(warnings: Iterable[str]) -> None:
    """Prints warnings on standard error, after whatever has been printed so far."""
    sys.stdout.flush()
    for warning in warnings:
        print(_wrapped(warning, "Warning: ", "  "), file=sys.stderr)


def number(value: float | None, places: int = 2) -> str:
    """A figure with commas between thousands, or a dash for None."""
    if value is None:
        return "-"
    rounded = round(value, places) + 0.0  # adding zero turns -0.0 into 0.0
    return f"{rounded:,.{places}f}"


def breakable(name: str) -> str:
    """A hyphenated name for a table's cell. In a narrow terminal it gets spaces, since a cell folds only at those."""
    if sys.stdout.isatty() and shutil.get_terminal_size().columns < _NARROW_BELOW_COLUMNS:
        return name.replace("-", " ")
    return name
