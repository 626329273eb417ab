"""The record of a bid, and the names of owners and of kinds of steel."""

from typing import NamedTuple

DEFAULT_OWNER = "colorado"
GIRDER_KINDS = ("rolled", "plate")
UNSTATED_STEEL = "steel"  # furnished and erected, but the item does not say of which kind
_OTHER_NAMES = {"": DEFAULT_OWNER, "cdot": "colorado", "co": "colorado", "mi": "michigan"}


def owner_name(typed: str) -> str:
    """An owner's name as bids store it: "colorado" for CDOT, CO, Colorado DOT or nothing at all."""
    name = " ".join(typed.lower().split()).rstrip(".")
    name = name.removesuffix(" dot").removesuffix(" department of transportation")
    return _OTHER_NAMES.get(name, name)


def girder_kind(make: str) -> str:
    """The kind of bid, rolled or plate, that prices a make of girder. Bids do not tell a hybrid from a plate girder."""
    return "rolled" if make == "rolled" else "plate"


class Bid(NamedTuple):
    """One pay item of one contract, as awarded."""

    date: str  # of the letting, YYYY-MM-DD
    owner: str  # in lower case
    contract: str
    code: str  # the owner's item code, such as 602-00020; may be empty
    item: str
    kind: str  # of structural steel: rolled, plate, steel, or another word for what is no girder price; else empty
    quantity: float
    unit: str  # lb, cy, sy, sf, lf or each, where it is one of those
    unit_usd: float  # for steel, furnished and erected
    engineer_usd: float | None = None  # the owner's own estimate of the unit price
    source: str = ""

    @property
    def month(self) -> str:
        """The month of the letting, as YYYY-MM."""
        return self.date[:7]


def as_one(bids: list[Bid]) -> Bid:
    """Several lots of one item as one bid, at their mean price by quantity."""
    if len(bids) == 1:
        return bids[0]
    quantity = sum(bid.quantity for bid in bids)
    unit_usd = sum(bid.quantity * bid.unit_usd for bid in bids) / quantity
    estimated_amounts_usd = [bid.quantity * bid.engineer_usd for bid in bids if bid.engineer_usd]
    engineer_usd = None
    if len(estimated_amounts_usd) == len(bids):
        engineer_usd = round(sum(estimated_amounts_usd) / quantity, 4)
    return bids[0]._replace(quantity=quantity, unit_usd=round(unit_usd, 4), engineer_usd=engineer_usd)
