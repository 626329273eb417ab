"""Quantities that carry their own arithmetic, so that a report can print it and a workbook can recompute it."""

import math
from enum import Enum, auto
from typing import NamedTuple

from spanbook.costing.bids.item_prices import ItemPrice, rounded
from spanbook.costing.pay_items.items_file import Named


class Factor(NamedTuple):
    """A named number in the arithmetic of a quantity."""

    name: str  # within an estimate, factors of one name have one value
    value: float
    unit: str = ""
    assumed: bool = False


class QuantityTerm(NamedTuple):
    """One term of a pay quantity: the product of its factors, over a divisor that converts units.

    A negative divisor makes it a deduction.
    """

    name: str
    factors: tuple[Factor, ...]
    divisor: float = 1

    @property
    def quantity(self) -> float:
        """The term's value, in the unit of its pay item."""
        return math.prod(factor.value for factor in self.factors) / self.divisor

    def times(self, name: str, *factors: Factor) -> "QuantityTerm":
        """A new term: this one multiplied by more factors."""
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
    """One pay item of an estimate, with the terms that add up to its quantity, and its price."""

    id: PayItemId
    item: Named
    unit: str
    parts: tuple[QuantityTerm, ...]
    price: ItemPrice

    @property
    def places(self) -> int:
        """The decimal places of the quantity: tenths of a cubic yard, and whole units of anything else."""
        return 1 if self.unit == "cy" else 0

    @property
    def quantity(self) -> float:
        """The sum of the terms, rounded as it is paid."""
        return rounded(sum(term.quantity for term in self.parts), self.places)

    @property
    def usd(self) -> float | None:
        """The amount, in whole dollars. None if the item has no price."""
        if self.price.unit_usd is None:
            return None
        return rounded(self.quantity * self.price.unit_usd)
