"""The price of a pay item: the median of its nearest bids, brought forward by the cost index."""

import math
from collections.abc import Iterable
from statistics import median
from typing import NamedTuple

from spanbook.costing.bids.bid import Bid
from spanbook.costing.bids.market import Market
from spanbook.costing.pay_items.items_file import PayItem

# The nearest third of an item's bids set its price, but within these numbers.
FEWEST_BIDS = 5
MOST_BIDS = 15
OUTLIER_FACTOR = 4  # above or below the median of all the item's bids


class Comparable(NamedTuple):
    """A bid for a pay item, with the factor that brings it to this month."""

    bid: Bid
    escalation: float

    @property
    def unit_usd(self) -> float:
        """The bid's unit price in this month's dollars."""
        return self.bid.unit_usd * self.escalation


class ItemPrice(NamedTuple):
    """A pay item's unit price, with the bids that it is the median of, cheapest first."""

    unit_usd: float | None  # None where there is no bid
    bids: tuple[Comparable, ...] = ()  # none where the price is assumed


def rounded(value: float, places: int = 0) -> float:
    """A value rounded with halves going up, as by hand and in a spreadsheet."""
    return math.floor(round(value * 10**places, 6) + 0.5) / 10**places


def _plain(name: str) -> str:
    """A name in lower case with single spaces, for comparing."""
    return " ".join(name.lower().split())


def _without_outliers(comparables: list[Comparable]) -> list[Comparable]:
    if len(comparables) <= 2:  # of two, either may be the odd one
        return comparables
    median_usd = median(comparable.unit_usd for comparable in comparables)
    return [
        comparable
        for comparable in comparables
        if 1 / OUTLIER_FACTOR <= comparable.unit_usd / median_usd <= OUTLIER_FACTOR
    ]


def _without_repeats(comparables: list[Comparable]) -> list[Comparable]:
    """The first of each set of repeats. A contract may list one item, at one price, for each of its structures."""
    distinct: dict[object, Comparable] = {}
    for comparable in comparables:
        bid = comparable.bid
        key = (bid.date, bid.contract, bid.item, bid.unit_usd) if bid.contract else bid
        distinct.setdefault(key, comparable)
    return list(distinct.values())


class ItemPrices:
    """One owner's prices for pay items in one month.

    Each price is worked out once, so that thousands of candidates on one deck cost no more than one.
    """

    def __init__(self, market: Market, owner: str) -> None:
        self.market = market
        owners = (_plain(owner), market.owner)
        self._bids = [bid for bid in market.bids if bid.owner in owners and bid.unit_usd > 0]
        self._comparables: dict[tuple[tuple[str, ...], str], list[Comparable]] = {}  # by names and unit
        self._prices: dict[tuple[tuple[str, ...], str, float], ItemPrice] = {}  # by names, unit and lot

    def of(self, item: PayItem, unit: str, lot: float, similar_items: Iterable[PayItem] = ()) -> ItemPrice:
        """An item's price for a job of `lot` units. The bids for `similar_items` count as the item's own."""
        if item.unit_usd is not None:
            return ItemPrice(item.unit_usd)
        names = item.names
        for similar in similar_items:
            names += similar.names
        lot = float(f"{lot:.2g}")  # to two figures, so that like jobs share a price
        key = names, unit, lot
        if key not in self._prices:
            self._prices[key] = self._median_of_nearest(self._sound_bids(names, unit), max(lot, 1.0))
        return self._prices[key]

    def _sound_bids(self, names: tuple[str, ...], unit: str) -> list[Comparable]:
        """The bids in this unit whose code or name is one of `names`, without outliers."""
        if (names, unit) not in self._comparables:
            wanted = {_plain(name) for name in names if name}
            comparables = [
                Comparable(bid, round(self.market.escalation(bid.month) or 1.0, 4))
                for bid in self._bids
                if _plain(bid.unit) == _plain(unit) and (_plain(bid.code) in wanted or _plain(bid.item) in wanted)
            ]
            self._comparables[names, unit] = _without_outliers(comparables)
        return self._comparables[names, unit]

    def _median_of_nearest(self, comparables: list[Comparable], lot: float) -> ItemPrice:
        """The price from the third of the bids that are nearest in quantity and date."""
        if not comparables:
            return ItemPrice(None)
        by_distance = sorted(comparables, key=lambda comparable: self.market.steps_away(comparable.bid, lot))
        distinct = _without_repeats(by_distance)
        count = min(max(len(distinct) // 3, FEWEST_BIDS), MOST_BIDS)
        nearest = sorted(distinct[:count], key=lambda comparable: comparable.unit_usd)
        unit_usd = rounded(median(comparable.unit_usd for comparable in nearest), 2)
        return ItemPrice(unit_usd, tuple(nearest))
