"""The loose forms in which Python callers may give an argument, and the forms that requests hold."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, TypeVar, cast

from spanbook.jobs.printing import printable

PathLike = str | Path
BridgeLike = str | Path | Mapping[str, Any]
_Value = TypeVar("_Value", bound=str | float)


def one_or_many(values: Iterable[_Value] | _Value) -> tuple[_Value, ...]:
    """The values as a tuple. One value stands for a list of one, so that "44" is not read as 4 and 4."""
    if isinstance(values, str) or not isinstance(values, Iterable):
        return (cast(_Value, values),)
    return tuple(values)


def optional_path(path: PathLike | None) -> Path | None:
    """A path that may be left out."""
    return None if path is None else Path(path)


def report_path(path: PathLike | None) -> Path | None:
    """Where a report will be written: `path`, or the HTML file beside it if this machine cannot make a PDF."""
    return None if path is None else printable(Path(path))
