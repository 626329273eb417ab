"""Dataclasses that are quick to define and to make."""

from dataclasses import dataclass, field
from typing import TypeVar, dataclass_transform

Kind = TypeVar("Kind")


@dataclass_transform(eq_default=False, frozen_default=True, field_specifiers=(field,))
def struct(kind: type[Kind]) -> type[Kind]:
    """Compared by identity, as arrays need. mypy keeps it frozen: doing so as it runs would slow every command."""
    kind.__doc__ = kind.__doc__ or kind.__name__  # or `dataclass` takes as long again to write one
    return dataclass(eq=False, repr=False)(kind)
