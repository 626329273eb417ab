"""Array type names, and the one way to take some candidates out of a struct of arrays."""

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
def _field_names(kind: Any) -> tuple[str, ...]:
    return tuple(field.name for field in fields(kind))


def take_rows(struct: Struct, rows: Array | slice) -> Struct:
    """A copy of a dataclass with every array field, at any depth, cut down to `rows`."""
    kind: Any = type(struct)
    values = [getattr(struct, name) for name in _field_names(kind)]
    return kind(
        *(
            value[rows]
            if isinstance(value, np.ndarray)
            else take_rows(value, rows)
            if hasattr(value, "__dataclass_fields__")
            else value
            for value in values
        )
    )


def least(values: Iterable[Real]) -> Array:
    """Entry by entry, of values that broadcast together."""
    return np.asarray(reduce(np.minimum, values))


def greatest(values: Iterable[Real]) -> Array:
    return np.asarray(reduce(np.maximum, values))


def greatest_across(values: Array) -> Array:
    """Along the last axis, which is kept. Entry by entry, since numpy is slow to reduce so short a one."""
    return greatest(values[..., at : at + 1] for at in range(values.shape[-1]))


def round_up(value: Real, step: float) -> Array:
    """To a whole number of steps, whatever the float noise."""
    return np.ceil(np.asarray(value) / step - 1e-9) * step


def item_at(value: Any, *index: int) -> Any:
    """One entry of a value that broadcasts against `index`, as a plain Python value."""
    if not isinstance(value, np.ndarray):
        return value.item() if isinstance(value, np.generic) else value
    if value.ndim == 2:  # nearly all, and a table asks for tens of thousands
        rows, columns = value.shape
        return value.item(index[-2] if rows > 1 else 0, index[-1] if columns > 1 else 0)
    own_index = index[len(index) - value.ndim :]
    return value.item(*[at if size > 1 else 0 for at, size in zip(own_index, value.shape, strict=True)])
