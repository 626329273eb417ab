"""What the command line says on standard error, as Python warnings that point at the caller's own line."""

from collections.abc import Callable, Iterable
from functools import wraps
from typing import ParamSpec, TypeVar
from warnings import warn

from spanbook.base.notices import telling

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")

# How many calls lie between each use of `warn` and the user's own code.
_LEVEL_FROM_FUNCTION = 4  # warn_caller, the public function, its wrapper, the user
_LEVEL_FROM_NOTICES = 5  # _show_notices, telling, its context manager, the wrapper, the user


def warn_caller(warnings: Iterable[str]) -> None:
    """Issues a result's warnings. Call it straight from a function that has `with_notices`."""
    for warning in warnings:
        warn(warning, stacklevel=_LEVEL_FROM_FUNCTION)


def _show_notices(notices: list[str]) -> None:
    for notice in notices:
        warn(notice, stacklevel=_LEVEL_FROM_NOTICES)


def with_notices(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """A decorator: when the function ends, any notices about the working folder are issued as warnings."""

    @wraps(function)
    def wrapper(*arguments: _Arguments.args, **keywords: _Arguments.kwargs) -> _Result:
        with telling(_show_notices):
            return function(*arguments, **keywords)

    return wrapper
