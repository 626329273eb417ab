"""The price of a pay item: the median of its nearest bids, brought forward by the cost index."""

import math
from collections.abc import Iterable
from statistics import median
from typing import NamedTuple

from spanbook.base.months import months_between
from spanbook.costing.bids.bid import Bid
from spanbook.costing.bids.market import Market
from spanbook.costing.pay_items.items_file import PayItem

FEWEST_BIDS, MOST_BIDS = 5, 15
OUTLIER_FACTOR = 4  # from the median of all the item's bids


class Comparable(NamedTuple):
    bid: Bid
    escalation: float

    @property
    def unit_usd(self) -> float:
        return self.bid.unit_usd * self.escalation


class ItemPrice(NamedTuple):
    unit_usd: float | None  # None where there is no bid
    bids: tuple[Comparable, ...] = ()  # none where the price is assumed


def rounded(value: float, places: int = 0) -> float:
    """Halves go up, as by hand and in a spreadsheet."""
    return math.floor(round(value * 10**places, 6) + 0.5) / 10**places


def _plain(name: str) -> str:
    return " ".join(name.lower().split())


class ItemPrices:
    """Each price is worked out once, so that thousands of candidates on one deck cost no more than one."""

    def __init__(self, market: Market, owner: str) -> None:
        self.market = market
        self._bids = [bid for bid in market.bids if bid.owner in (_plain(owner), market.owner) and bid.unit_usd > 0]
        self._comparables: dict[tuple[tuple[str, ...], str], list[Comparable]] = {}
        self._prices: dict[tuple[tuple[str, ...], str, float], ItemPrice] = {}

    def _sound_bids(self, names: tuple[str, ...], unit: str) -> list[Comparable]:
        if (names, unit) not in self._comparables:
            wanted = {_plain(name) for name in names if name}
            found = [
                Comparable(bid, round(self.market.escalation(bid.month) or 1.0, 4))
                for bid in self._bids
                if _plain(bid.unit) == _plain(unit) and {_plain(bid.code), _plain(bid.item)} & wanted
            ]
            if len(found) > 2:  # of two, either may be the odd one
                usual_usd = median(each.unit_usd for each in found)
                found = [each for each in found if 1 / OUTLIER_FACTOR <= each.unit_usd / usual_usd <= OUTLIER_FACTOR]
            self._comparables[names, unit] = found
        return self._comparables[names, unit]

    def _nearest(self, found: list[Comparable], lot: float) -> ItemPrice:
        """The nearest third. Three times the quantity and ten years each count as one step away."""

        def distance(each: Comparable) -> float:
            years = months_between(each.bid.month, self.market.month) / 12
            return abs(math.log(each.bid.quantity / lot, 3)) + years / 10

        once: dict[object, Comparable] = {}  # a contract may list one item, at one price, for each of its structures
        for each in sorted(found, key=distance):
            bid = each.bid
            once.setdefault((bid.date, bid.contract, bid.item, bid.unit_usd) if bid.contract else bid, each)
        nearest = list(once.values())[: min(max(len(once) // 3, FEWEST_BIDS), MOST_BIDS)]
        unit_usd = rounded(median(each.unit_usd for each in nearest), 2) if nearest else None
        return ItemPrice(unit_usd, tuple(sorted(nearest, key=lambda each: each.unit_usd)))

    def of(self, item: PayItem, unit: str, lot: float, pool: Iterable[PayItem] = ()) -> ItemPrice:
        """For a job of `lot` units. The bids of the items in `pool` count as the item's own."""
        if item.unit_usd is not None:
            return ItemPrice(item.unit_usd)
        names = tuple(name for each in (item, *pool) for name in each.names)
        lot = float(f"{lot:.2g}")  # like jobs share a price
        if (key := (names, unit, lot)) not in self._prices:
            self._prices[key] = self._nearest(self._sound_bids(names, unit), max(lot, 1.0))
        return self._prices[key]
