"""Dicts and lists for a DataFrame's `attrs`, which pandas deep-copies for every row, column or slice taken.

A calculation's details hold thousands of values, so that copy would take far longer than the work asked for. When
`attrs` is copied whole, these copy their first level and share what lies deeper. In every other way they are plain: one
that is deep-copied by itself, or pickled, comes back as an ordinary dict or list.

`deepcopy` calls `__deepcopy__` with a `memo` of what it has copied so far, which is empty only for the outermost
object. `pickle` calls `__reduce__` to learn what to rebuild an object as.
"""

from copy import deepcopy
from typing import Any


class _Dict(dict[str, Any]):
    """A dict that shares its values with its copy, when it is part of a larger deep copy."""

    def __deepcopy__(self, memo: dict[int, Any]) -> dict[str, Any]:
        is_part_of_a_larger_copy = bool(memo)
        return _Dict(self) if is_part_of_a_larger_copy else deepcopy(dict(self))

    def __reduce__(self) -> tuple[Any, ...]:
        return dict, (dict(self),)


class _List(list[Any]):
    """A list that shares its items with its copy, when it is part of a larger deep copy."""

    def __deepcopy__(self, memo: dict[int, Any]) -> list[Any]:
        is_part_of_a_larger_copy = bool(memo)
        return _List(self) if is_part_of_a_larger_copy else deepcopy(list(self))

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (list(self),)


def cheap_to_copy(value: Any) -> Any:
    """One value of `attrs`, in a form that equals it."""
    if isinstance(value, dict):
        return _Dict(value)
    if isinstance(value, list):
        return _List(value)
    return value
