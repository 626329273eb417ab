"""What a reader finds in a file of bids, and what it leaves out."""

from dataclasses import dataclass, field
from typing import NamedTuple

from spanbook.base.months import DateOrder
from spanbook.costing.bids.bid import Bid


class ReadOptions(NamedTuple):
    """What the user says of a file that the file itself may not: --owner, --date and --dates."""

    owner: str | None = None
    date: str | None = None
    order: DateOrder | None = None


class FoundBid(NamedTuple):
    """A bid, with its place in the file."""

    where: str  # row 12, or page 113
    bid: Bid


class LeftOut(NamedTuple):
    """A row that is not imported, and why."""

    where: str
    item: str
    reason: str


@dataclass
class Found:
    """All that was read from one file."""

    layout: str  # the kind of file, in words
    lines: list[FoundBid] = field(default_factory=list)
    left_out: list[LeftOut] = field(default_factory=list)
    other_rows: int = 0  # too many to list: those for other work, or of other bidders
    remarks: list[str] = field(default_factory=list)
    owner_assumed: bool = False  # neither the file nor the user named an owner

    def leave_out(self, line: FoundBid, reason: str) -> None:
        """Records that a bid was read but is not imported."""
        bid = line.bid
        item = f"{bid.contract} {bid.item}, {bid.quantity:,.0f} {bid.unit}".strip()
        self.left_out.append(LeftOut(line.where, item, reason))
