"""What every detail provides: its checks, its sizes, its weight and its notes."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from functools import cached_property

from spanbook.base.arrays import Array, item_at
from spanbook.design.details.notes import Note
from spanbook.design.model.records import Check


class Detail(ABC):
    """One kind of detail, sized for all the candidate girders at once. A `row` picks one candidate.

    A "column", here and in the subclasses, is an array of shape (candidates, 1).
    """

    @abstractmethod
    def as_provided(self) -> Iterable[Check]:
        """The detail's checks, at the sizes chosen."""

    @abstractmethod
    def describe(self, row: int) -> Mapping[str, object]:
        """The detail's sizes for one candidate, as one of the types in `described`."""

    @cached_property
    def parts_lb(self) -> dict[str, Array]:
        """The detail's structural steel in the whole bridge: a column for each part, by its name in `part_names`."""
        return {}

    def steel_lb(self, row: int) -> dict[str, float]:
        """One candidate's `parts_lb`, without the parts that it does not have."""
        weights_lb = {name: item_at(column_lb, row, 0) for name, column_lb in self.parts_lb.items()}
        return {name: weight_lb for name, weight_lb in weights_lb.items() if weight_lb}

    def failures(self, row: int) -> list[Note]:
        """A note wherever no size will do, so that the detail needs a design of its own."""
        return []

    def notes(self, row: int) -> list[Note]:
        """What a reader must know about the detail on this bridge, besides its failures."""
        return []
