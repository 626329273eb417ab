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
# In choosing the bids nearest to a job, each of these counts as one step away.
_YEARS_PER_STEP = 10
_SIZE_RATIO_PER_STEP = 3


class Series(NamedTuple):
    """Figures by month, in order. Each stands until the next."""

    months: tuple[str, ...]
    values: tuple[float, ...]

    def month_at(self, month: str) -> str | None:
        """The month of the figure that stands in a month. None before the first."""
        count = bisect_right(self.months, month)
        return self.months[count - 1] if count else None

    def at(self, month: str) -> float | None:
        """The figure that stands in a month. None before the first."""
        count = bisect_right(self.months, month)
        return self.values[count - 1] if count else None


class PriceInPlace(NamedTuple):
    """The price of steel furnished and erected, with the range in which 80% of bids should fall."""

    usd_per_lb: float
    low_usd_per_lb: float
    high_usd_per_lb: float


def price_in_place(mill_usd_per_lb: float, margin_usd_per_lb: float, spread: float) -> PriceInPlace:
    """The mill price plus a margin. Only the margin is uncertain: it ranges from 1/`spread` to `spread` times."""
    return PriceInPlace(
        usd_per_lb=mill_usd_per_lb + margin_usd_per_lb,
        low_usd_per_lb=mill_usd_per_lb + margin_usd_per_lb * (1 / spread),
        high_usd_per_lb=mill_usd_per_lb + margin_usd_per_lb * spread,
    )


def _lot_key(bid: Bid) -> object:
    """What a contract's lines for one kind of steel have in common. A bid with no contract is a lot by itself."""
    return (bid.date, bid.owner, bid.contract, bid.kind, bid.unit) if bid.contract else bid


@dataclass(frozen=True, eq=False)
class Market:
    """The bids and prices as one owner sees them at the start of `month`."""

    every_bid: tuple[Bid, ...]
    mill: Series  # the mill price, in $/lb
    index: Series  # the highway construction cost index
    month: str
    owner: str

    @cached_property
    def bids(self) -> list[Bid]:
        """The bids let before this month."""
        return [bid for bid in self.every_bid if bid.month < self.month]

    def escalation(self, since: str) -> float | None:
        """The factor from an earlier month to this one, by the cost index. None if it has no reading that early."""
        then = self.index.at(since)
        now = self.index.at(self.month)
        return now / then if then and now else None

    def contract(self, bid: Bid) -> Contract | None:
        """A bid with its month's mill price and index. None if it says nothing of the price of girders."""
        if not bid.kind or why_no_girder_price(bid):
            return None
        mill_usd_per_lb = self.mill.at(bid.month)
        cost_index = self.index.at(bid.month)
        if not (mill_usd_per_lb and cost_index):
            return None
        return Contract(bid, mill_usd_per_lb, cost_index)

    @cached_property
    def _steel_lots(self) -> dict[object, Bid]:
        """One bid for each lot of steel: a contract that lists one kind on several lines counts once."""
        lots: dict[object, list[Bid]] = {}
        for bid in self.bids:
            if bid.kind:
                lots.setdefault(_lot_key(bid), []).append(bid)
        return {lot: as_one(bids) for lot, bids in lots.items()}

    @cached_property
    def contracts(self) -> list[Contract]:
        """The girder contracts in order of date, outliers and all."""
        lots = sorted(self._steel_lots.values(), key=lambda bid: bid.date)
        contracts = [self.contract(bid) for bid in lots]
        return [contract for contract in contracts if contract is not None]

    @cached_property
    def fit(self) -> SteelFit | None:
        """The fit to the girder contracts. None if there are too few."""
        return fit_steel(self.contracts)

    def part_in_fit(self, bid: Bid) -> str:
        """Whether a bid is in the fit, for a table: "yes", or "no" and why. Empty for what is no structural steel."""
        if not bid.kind:
            return ""
        lot = self._steel_lots[_lot_key(bid)]
        contract = self.contract(lot)
        if contract is None:
            return f"no: {why_no_girder_price(lot) or 'its month has no mill price or cost index'}"
        if self.fit is None:
            return "no: too few contracts"
        return "no: an outlier" if contract in self.fit.outliers else "yes"

    @cached_property
    def spread(self) -> float:
        """The factor on the margin that bounds this owner's 80% range. It needs a fit."""
        assert self.fit is not None
        return self.fit.spread(self.owner)

    def margin_usd_per_lb(self, pounds: float, kind: str) -> float:
        """All that a pound in place costs above the mill price, in a job of this weight. It needs a fit."""
        index = self.index.at(self.month)
        assert self.fit is not None and index is not None
        return index * self.fit.margin(pounds, kind, self.owner)

    def price(self, pounds: float, kind: str, mill_usd_per_lb: float) -> PriceInPlace:
        """The price in place for a job of this weight and kind. It needs a fit."""
        return price_in_place(mill_usd_per_lb, self.margin_usd_per_lb(pounds, kind), self.spread)

    def brought_forward(self, contract: Contract, mill_usd_per_lb: float) -> float:
        """A contract's $/lb at this month's mill price and index."""
        margin_usd_per_lb = contract.bid.unit_usd - contract.mill_usd_per_lb
        return mill_usd_per_lb + margin_usd_per_lb * (self.escalation(contract.bid.month) or 1.0)

    def steps_away(self, bid: Bid, quantity: float) -> float:
        """How unlike a bid is to a job of this quantity today. Ten years, or three times the size, is one step."""
        years = months_between(bid.month, self.month) / 12
        return years / _YEARS_PER_STEP + abs(math.log(bid.quantity / quantity, _SIZE_RATIO_PER_STEP))

    def nearest(self, pounds: float, kind: str, count: int) -> list[Contract]:
        """The fitted contracts most like a job, the owner's own first. The other kind of girder is one more step."""
        if self.fit is None:
            return []

        def distance(contract: Contract) -> tuple[bool, float]:
            bid = contract.bid
            steps = self.steps_away(bid, pounds)
            if {bid.kind, kind} == {"rolled", "plate"}:
                steps += 1
            return bid.owner != self.owner, steps

        return sorted(self.fit.contracts, key=distance)[:count]

    @property
    def basis(self) -> str:
        """Which bids the fit rests on, in a sentence."""
        assert self.fit is not None
        contracts = self.fit.contracts
        local_count = self.fit.local_count(self.owner)
        name = self.owner.title()
        years = sorted(contract.bid.date[:4] for contract in contracts)
        opening = f"Steel is priced from {len(contracts)} contracts of {years[0]} to {years[-1]}"
        if local_count >= FEW_CONTRACTS or local_count == len(contracts):
            return f"{opening}, {local_count} of them {name}’s."
        others = " and ".join(sorted({contract.bid.owner.title() for contract in contracts} - {name}))
        few = f"only {local_count}" if local_count else "no local bids"
        return f"{opening}. {name} has {few}, so its price leans on those of {others}."

    def size_warning(self, pounds: float) -> str | None:
        """A warning for a job that is lighter or heavier than every fitted contract. None for any other."""
        assert self.fit is not None
        least_lb, most_lb = self.fit.sizes_lb
        if least_lb <= pounds <= most_lb:
            return None
        return (
            f"{pounds:,.0f} lb is outside the {least_lb:,.0f} to {most_lb:,.0f} lb of the contracts, "
            "so its price is extrapolated."
        )

    @property
    def warnings(self) -> list[str]:
        """Sentences on a cost index or bids that are stale. It needs a fit."""
        assert self.fit is not None
        warnings = []
        index_month = self.index.month_at(self.month)
        if index_month and months_between(index_month, self.month) > _STALE_INDEX_MONTHS:
            dated = month_name(index_month)
            warnings.append(f"The cost index is stale: it dates from {dated}, and is held level since.")
        latest = max(contract.bid.month for contract in self.fit.contracts)
        if months_between(latest, self.month) > _STALE_BIDS_MONTHS:
            warnings.append(f"The latest girder contract was let in {month_name(latest)}; import newer bids.")
        return warnings
