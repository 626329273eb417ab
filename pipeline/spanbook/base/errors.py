"""Errors that a user can act on. The command line prints them without a traceback."""

from collections.abc import Callable, Iterable
from difflib import get_close_matches
from typing import Any

_LEAST_LIKENESS = 0.55  # of a word to one that is offered for it, from 0 to 1
_MOST_CHOICES_LISTED = 20


class SpanbookError(Exception):
    """A job could not be done; the message says why and what to do."""


class InputError(SpanbookError, ValueError):
    """A file, flag or argument is wrong; the message names it and the fix."""


class NothingPassesError(SpanbookError):
    """A job needs a passing beam, and there is none."""


def named(field: object, parse: Callable[..., Any], *values: Any) -> Any:
    """The result of `parse(*values)`. Any input error gets the name of the field or file put before it."""
    try:
        return parse(*values)
    except InputError as error:
        raise InputError(f"{field}: {error}") from None


def suggest(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known word, or lists them when none is near."""
    by_lower = {name.lower(): name for name in known}
    nearest = get_close_matches(word.lower(), by_lower, n=1, cutoff=_LEAST_LIKENESS)
    if nearest:
        return f"Did you mean '{by_lower[nearest[0]]}'?"
    names = sorted(by_lower.values())
    choices = ", ".join(names[:_MOST_CHOICES_LISTED])
    if len(names) > _MOST_CHOICES_LISTED:
        choices += ", ..."
    return f"Choose from: {choices}."
