"""The bids let before a month, with the prices and indexes that bring them to it."""

import math
from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from spanbook.base.months import month_name, months_between
from spanbook.costing.bids.bid import Bid, as_one
from spanbook.costing.bids.steel_fit import FEW_CONTRACTS, Contract, SteelFit, fit_steel, why_no_girder_price

_STALE_INDEX_MONTHS = 15  # it is quarterly, and published about two quarters late
_STALE_BIDS_MONTHS = 24


class Series(NamedTuple):
    """Figures by month; each stands until the next."""

    months: tuple[str, ...]
    values: tuple[float, ...]

    def month_at(self, month: str) -> str | None:
        found = bisect_right(self.months, month)
        return self.months[found - 1] if found else None

    def at(self, month: str) -> float | None:
        found = bisect_right(self.months, month)
        return self.values[found - 1] if found else None


class PriceInPlace(NamedTuple):
    usd_per_lb: float
    low_usd_per_lb: float
    high_usd_per_lb: float


def price_in_place(mill_usd_per_lb: float, margin_usd_per_lb: float, spread: float) -> PriceInPlace:
    return PriceInPlace(*(mill_usd_per_lb + margin_usd_per_lb * factor for factor in (1, 1 / spread, spread)))


def _lot(bid: Bid) -> object:
    return (bid.date, bid.owner, bid.contract, bid.kind, bid.unit) if bid.contract else bid


@dataclass(frozen=True, eq=False)
class Market:
    """As one owner sees it at the start of `month`."""

    every_bid: tuple[Bid, ...]
    mill: Series
    index: Series
    month: str
    owner: str

    @cached_property
    def bids(self) -> list[Bid]:
        return [bid for bid in self.every_bid if bid.month < self.month]

    def escalation(self, since: str) -> float | None:
        """By the cost index; None where it has no reading that early."""
        then, now = self.index.at(since), self.index.at(self.month)
        return now / then if then and now else None

    def contract(self, bid: Bid) -> Contract | None:
        """None for a bid that says nothing of the price of girders."""
        if not bid.kind or why_no_girder_price(bid):
            return None
        mill, index = self.mill.at(bid.month), self.index.at(bid.month)
        return Contract(bid, mill, index) if mill and index else None

    @cached_property
    def _steel_lots(self) -> dict[object, Bid]:
        """A contract that lists one kind of steel on several lines counts once."""
        lots: dict[object, list[Bid]] = {}
        for bid in self.bids:
            if bid.kind:
                lots.setdefault(_lot(bid), []).append(bid)
        return {lot: as_one(bids) for lot, bids in lots.items()}

    @cached_property
    def contracts(self) -> list[Contract]:
        """In order of date, outliers and all."""
        lots = sorted(self._steel_lots.values(), key=lambda bid: bid.date)
        return [contract for bid in lots if (contract := self.contract(bid))]

    @cached_property
    def fit(self) -> SteelFit | None:
        return fit_steel(self.contracts)

    def part_in_fit(self, bid: Bid) -> str:
        """Yes, or why not. Empty for what is no structural steel."""
        if not bid.kind:
            return ""
        lot = self._steel_lots[_lot(bid)]
        if (contract := self.contract(lot)) is None:
            return f"no: {why_no_girder_price(lot) or 'its month has no mill price or cost index'}"
        if self.fit is None:
            return "no: too few contracts"
        return "no: an outlier" if contract in self.fit.outliers else "yes"

    @cached_property
    def spread(self) -> float:
        assert self.fit is not None
        return self.fit.spread(self.owner)

    def margin_usd_per_lb(self, pounds: float, kind: str) -> float:
        """All that a pound in place costs above the mill price. Only where there is a fit."""
        index = self.index.at(self.month)
        assert self.fit is not None and index is not None
        return index * self.fit.margin(pounds, kind, self.owner)

    def price(self, pounds: float, kind: str, mill_usd_per_lb: float) -> PriceInPlace:
        return price_in_place(mill_usd_per_lb, self.margin_usd_per_lb(pounds, kind), self.spread)

    def brought_forward(self, contract: Contract, mill_usd_per_lb: float) -> float:
        """A contract's $/lb at this month's mill price and index."""
        margin = contract.bid.unit_usd - contract.mill_usd_per_lb
        return mill_usd_per_lb + margin * (self.escalation(contract.bid.month) or 1.0)

    def nearest(self, pounds: float, kind: str, count: int) -> list[Contract]:
        """The owner's own first. Ten years, three times the size and the other kind each count as one step away."""

        def distance(contract: Contract) -> tuple[bool, float]:
            bid = contract.bid
            years = months_between(bid.month, self.month) / 12
            other_kind = {bid.kind, kind} == {"rolled", "plate"}
            return bid.owner != self.owner, years / 10 + abs(math.log(bid.quantity / pounds, 3)) + other_kind

        return sorted(self.fit.contracts if self.fit else (), key=distance)[:count]

    @property
    def basis(self) -> str:
        """Which bids the fit rests on, in a sentence."""
        assert self.fit is not None
        contracts, local, name = self.fit.contracts, self.fit.local_count(self.owner), self.owner.title()
        years = sorted(contract.bid.date[:4] for contract in contracts)
        words = f"Steel is priced from {len(contracts)} contracts of {years[0]} to {years[-1]}"
        if local >= FEW_CONTRACTS or local == len(contracts):
            return f"{words}, {local} of them {name}’s."
        others = " and ".join(sorted({each.bid.owner.title() for each in contracts} - {name}))
        few = f"only {local}" if local else "no local bids"
        return f"{words}. {name} has {few}, so its price leans on those of {others}."

    def size_warning(self, pounds: float) -> str | None:
        assert self.fit is not None
        least, most = self.fit.sizes_lb
        if least <= pounds <= most:
            return None
        return (
            f"{pounds:,.0f} lb is outside the {least:,.0f} to {most:,.0f} lb of the contracts, "
            "so its price is extrapolated."
        )

    @property
    def warnings(self) -> list[str]:
        assert self.fit is not None
        found, read = [], self.index.month_at(self.month)
        if read and months_between(read, self.month) > _STALE_INDEX_MONTHS:
            found.append(f"The cost index is stale: it dates from {month_name(read)}, and is held level since.")
        latest = max(contract.bid.month for contract in self.fit.contracts)
        if months_between(latest, self.month) > _STALE_BIDS_MONTHS:
            found.append(f"The latest girder contract was let in {month_name(latest)}; import newer bids.")
        return found
