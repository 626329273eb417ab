"""What every detail provides."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from functools import cached_property

from spanbook.base.arrays import Array, item_at
from spanbook.design.details.notes import Note
from spanbook.design.model.records import Check


class Detail(ABC):
    """Sized for all the candidates at once; `row` picks one of them."""

    @abstractmethod
    def as_provided(self) -> Iterable[Check]:
        """Its checks, at the sizes chosen."""

    @abstractmethod
    def describe(self, row: int) -> Mapping[str, object]:
        """Its sizes, as plain values."""

    @cached_property
    def parts_lb(self) -> dict[str, Array]:
        """Its structural steel in the whole bridge: a column for each part, by name."""
        return {}

    def steel_lb(self, row: int) -> dict[str, float]:
        return {name: own for name, lb in self.parts_lb.items() if (own := item_at(lb, row, 0))}

    def failures(self, row: int) -> list[Note]:
        """A note wherever no size will do, so that it needs a design of its own."""
        return []

    def notes(self, row: int) -> list[Note]:
        """What else a reader must know about it on this bridge."""
        return []
