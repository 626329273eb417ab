"""Quantities that carry their own arithmetic, so that a report can print it and a workbook can recompute it."""

import math
from typing import NamedTuple

from spanbook.costing.bids.item_prices import ItemPrice, rounded
from spanbook.costing.pay_items.items_file import Named


class Factor(NamedTuple):
    name: str  # one name, one value, in an estimate
    value: float
    unit: str = ""
    assumed: bool = False


class Part(NamedTuple):
    """The product of the factors, over a divisor that converts units. A negative divisor makes it a deduction."""

    name: str
    factors: tuple[Factor, ...]
    divisor: float = 1

    @property
    def quantity(self) -> float:
        return math.prod(factor.value for factor in self.factors) / self.divisor

    def times(self, name: str, *factors: Factor) -> "Part":
        return Part(name, (*self.factors, *factors), self.divisor)


class Line(NamedTuple):
    """One pay item of an estimate."""

    item: Named
    unit: str
    parts: tuple[Part, ...]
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
