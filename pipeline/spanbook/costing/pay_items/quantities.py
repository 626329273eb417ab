"""Quantities that carry their own arithmetic, so that a report can print it and a workbook can recompute it."""

import math
from enum import Enum, auto
from typing import NamedTuple

from spanbook.costing.bids.item_prices import ItemPrice, rounded
from spanbook.costing.pay_items.items_file import Named


class Factor(NamedTuple):
    name: str  # one name, one value, in an estimate
    value: float
    unit: str = ""
    assumed: bool = False


class QuantityTerm(NamedTuple):
    """The product of the factors, over a divisor that converts units. A negative divisor makes it a deduction."""

    name: str
    factors: tuple[Factor, ...]
    divisor: float = 1

    @property
    def quantity(self) -> float:
        return math.prod(factor.value for factor in self.factors) / self.divisor

    def times(self, name: str, *factors: Factor) -> "QuantityTerm":
        return QuantityTerm(name, (*self.factors, *factors), self.divisor)


class PayItemId(Enum):
    """What a pay item is for. Its code and its name are the owner's, and come from the owner's pay-items file."""

    GIRDERS = auto()  # structural steel, or precast girders
    DECK_BY_WEIGHT = auto()  # a deck that is no concrete slab, and has no price
    CONCRETE = auto()
    BARS = auto()
    RAIL = auto()
    MEMBRANE = auto()
    BEARINGS = auto()
    EXTRA = auto()  # any that the owner's file adds


class PayLine(NamedTuple):
    """One pay item of an estimate."""

    id: PayItemId
    item: Named
    unit: str
    parts: tuple[QuantityTerm, ...]
    price: ItemPrice

    @property
    def places(self) -> int:
        return int(self.unit == "cy")

    @property
    def quantity(self) -> float:
        return rounded(sum(part.quantity for part in self.parts), self.places)

    @property
    def usd(self) -> float | None:
        return None if self.price.unit_usd is None else rounded(self.quantity * self.price.unit_usd)
