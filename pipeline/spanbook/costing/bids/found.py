"""What a reader finds in a file of bids, and the pairing of furnishing with erecting."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from spanbook.base.months import DateOrder
from spanbook.costing.bids.bid import Bid, as_one
from spanbook.costing.bids.items import FURNISH_ONLY, INSTALL_ONLY, part_of_the_work

_LEAST_ERECTED = 0.25  # of the pounds furnished; the rate for less is a small lot's
_KIND_NAMES = {"rolled": ", Rolled Shape", "plate": ", Plate", "steel": ""}


class ReadOptions(NamedTuple):
    owner: str | None = None
    date: str | None = None
    order: DateOrder | None = None


class FoundBid(NamedTuple):
    where: str  # row 12, or page 113
    bid: Bid


class LeftOut(NamedTuple):
    where: str
    item: str
    reason: str


@dataclass
class Found:
    layout: str
    lines: list[FoundBid] = field(default_factory=list)
    left_out: list[LeftOut] = field(default_factory=list)
    other_rows: int = 0  # too many to list: those for other work, or of other bidders
    remarks: list[str] = field(default_factory=list)
    owner_assumed: bool = False

    def leave_out(self, line: FoundBid, reason: str) -> None:
        bid = line.bid
        item = f"{bid.contract} {bid.item}, {bid.quantity:,.0f} {bid.unit}".strip()
        self.left_out.append(LeftOut(line.where, item, reason))


def _in_place(furnished: Bid, erected: Bid) -> Bid:
    """The two rates are added: the pounds erected may include pins and bearings that were furnished apart."""
    estimates = furnished.engineer_usd, erected.engineer_usd
    return furnished._replace(
        item=f"Structural Steel{_KIND_NAMES.get(furnished.kind, f', {furnished.kind.title()}')}",
        unit_usd=round(furnished.unit_usd + erected.unit_usd, 6),
        engineer_usd=round(estimates[0] + estimates[1], 6) if estimates[0] and estimates[1] else None,
    )


def paired(lines: list[FoundBid]) -> list[FoundBid]:
    """Each contract's furnishing and erecting of one kind of steel as one bid. Half a pair is marked as such."""
    whole: list[FoundBid] = []
    halves: dict[tuple[str, ...], dict[str, list[FoundBid]]] = defaultdict(lambda: {FURNISH_ONLY: [], INSTALL_ONLY: []})
    for line in lines:
        bid = line.bid
        part = part_of_the_work(bid.item) if bid.kind and bid.unit == "lb" else None
        (halves[bid.date, bid.owner, bid.contract, bid.kind][part] if part else whole).append(line)
    for (_, _, contract, _), parts in halves.items():
        groups = [parts]
        if not contract and len(parts[FURNISH_ONLY]) > 1:  # then only the pounds tell one job from another
            sizes = dict.fromkeys(line.bid.quantity for line in parts[FURNISH_ONLY] + parts[INSTALL_ONLY])
            groups = [
                {part: [line for line in own if line.bid.quantity == size] for part, own in parts.items()}
                for size in sizes
            ]
        for group in groups:
            furnished, erected = ([line.bid for line in group[part]] for part in (FURNISH_ONLY, INSTALL_ONLY))
            if furnished and erected and as_one(erected).quantity >= _LEAST_ERECTED * as_one(furnished).quantity:
                whole.append(FoundBid(group[FURNISH_ONLY][0].where, _in_place(as_one(furnished), as_one(erected))))
            else:
                whole += [FoundBid(at, bid._replace(kind=part)) for part, own in group.items() for at, bid in own]
    return whole
