"""One pay item of one contract, as awarded."""

from typing import NamedTuple

DEFAULT_OWNER = "colorado"
GIRDER_KINDS = ("rolled", "plate")
UNSTATED_STEEL = "steel"  # furnished and erected, but the item does not say of which kind
_OTHER_NAMES = {"": DEFAULT_OWNER, "cdot": "colorado", "co": "colorado", "mi": "michigan"}


def owner_name(typed: str) -> str:
    name = " ".join(typed.lower().split()).rstrip(".")
    name = name.removesuffix(" dot").removesuffix(" department of transportation")
    return _OTHER_NAMES.get(name, name)


def girder_kind(make: str) -> str:
    """Bids do not tell a hybrid from any other plate girder."""
    return "rolled" if make == "rolled" else "plate"


class Bid(NamedTuple):
    date: str  # of the letting, YYYY-MM-DD
    owner: str  # in lower case
    contract: str
    code: str  # the owner's item code, such as 602-00020; may be empty
    item: str
    kind: str  # of structural steel: rolled, plate, steel, or another word for what is no girder price; else empty
    quantity: float
    unit: str  # lb, cy, sy, sf, lf or each, where it is one of those
    unit_usd: float  # for steel, furnished and erected
    engineer_usd: float | None = None  # the owner's own estimate
    source: str = ""

    @property
    def month(self) -> str:
        return self.date[:7]


def as_one(bids: list[Bid]) -> Bid:
    """Several lots of one item, at their mean price by quantity."""
    if len(bids) == 1:
        return bids[0]
    quantity = sum(bid.quantity for bid in bids)
    unit_usd = sum(bid.quantity * bid.unit_usd for bid in bids) / quantity
    estimates = [bid.quantity * bid.engineer_usd for bid in bids if bid.engineer_usd]
    engineer_usd = round(sum(estimates) / quantity, 4) if len(estimates) == len(bids) else None
    return bids[0]._replace(quantity=quantity, unit_usd=round(unit_usd, 4), engineer_usd=engineer_usd)
