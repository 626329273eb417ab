"""Array type names, and the one way to take some candidates out of a dataclass of arrays."""

from collections.abc import Iterable
from dataclasses import fields
from functools import cache, reduce
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Real: TypeAlias = Array | float

Struct = TypeVar("Struct")


@cache
def _field_names(dataclass_type: Any) -> tuple[str, ...]:
    return tuple(field.name for field in fields(dataclass_type))


def take_rows(struct: Struct, rows: Array | slice) -> Struct:
    """A copy of a dataclass with every array field, at any depth, cut down to `rows`."""
    dataclass_type: Any = type(struct)
    values = []
    for name in _field_names(dataclass_type):
        value = getattr(struct, name)
        if isinstance(value, np.ndarray):
            value = value[rows]
        elif hasattr(value, "__dataclass_fields__"):  # quicker than is_dataclass, and searches call this often
            value = take_rows(value, rows)
        values.append(value)
    return dataclass_type(*values)


def least(values: Iterable[Real]) -> Array:
    """The least of several values, entry by entry. They must broadcast together."""
    return np.asarray(reduce(np.minimum, values))


def greatest(values: Iterable[Real]) -> Array:
    """The greatest of several values, entry by entry. They must broadcast together."""
    return np.asarray(reduce(np.maximum, values))


def greatest_across(values: Array) -> Array:
    """The greatest value along the last axis, which is kept with one entry. numpy's own is slow on a short axis."""
    return greatest(values[..., index : index + 1] for index in range(values.shape[-1]))


def round_up(value: Real, step: float) -> Array:
    """A value rounded up to a whole number of steps. Floating-point noise does not add a step."""
    return np.ceil(np.asarray(value) / step - 1e-9) * step


def item_at(value: Any, *index: int) -> Any:
    """One entry of a value that broadcasts against `index`, as a plain Python value."""
    if not isinstance(value, np.ndarray):
        return value.item() if isinstance(value, np.generic) else value
    if value.ndim == 2:  # nearly every value has two axes, and a table asks for tens of thousands
        row_count, column_count = value.shape
        row = index[-2] if row_count > 1 else 0
        column = index[-1] if column_count > 1 else 0
        return value.item(row, column)
    # As in broadcasting, the value's axes are the last ones, and an axis of one entry serves every position.
    trailing_index = index[len(index) - value.ndim :]
    positions = [position if size > 1 else 0 for position, size in zip(trailing_index, value.shape, strict=True)]
    return value.item(*positions)
