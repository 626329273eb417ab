"""Mill prices estimated from an index: the newest earlier quote, times the ratio of the index."""

import re
from collections.abc import Iterable
from dataclasses import replace

from spanbook.base.months import is_date, month_name, parse_month
from spanbook.costing.mill.indexes import COST_INDEX, SERIES_ID, Indexes, Reading, layered
from spanbook.costing.mill.price import MillPrice

# Iron and steel as commodities, and the industries that make them.
_STEEL_SERIES = re.compile(r"WP[US]101|PCU331[12]")
_NUMBER = r"([1-9]\d*(?:\.\d+)?|0\.\d*[1-9])"
_SOURCE = re.compile(
    rf"Estimate: \${_NUMBER}/lb in (\w+ \d{{4}}) x {_NUMBER}/{_NUMBER}, (?:BLS )?index (.+?)( \(preliminary\))?",
    re.ASCII,
)
# `init` once copied this row into every ledger. It is not the user's, so the installed readings stand in for it.
COPIED_ESTIMATE = "Estimate: $0.46/lb in April 2008 x 348.53/209.7, BLS index WPU1017"
_EXCEL_ROUNDING_USD_PER_LB = 0.0051


def is_steel_series(series: str) -> bool:
    return bool(_STEEL_SERIES.match(series))


def readings_behind(price: MillPrice) -> list[Reading]:
    """The two readings that a stored estimate cites. There are none if a person wrote or changed it."""
    match = _SOURCE.fullmatch(price.source) if price.estimate else None
    if match is None or not is_date(match[2]):
        return []
    quote, now, then = float(match[1]), float(match[3]), float(match[4])
    if abs(quote * now / then - price.usd_per_lb) > _EXCEL_ROUNDING_USD_PER_LB:
        return []
    return [Reading(match[5], parse_month(match[2]), then), Reading(match[5], price.month, now, bool(match[6]))]


def same_price(one: MillPrice, other: MillPrice | None) -> bool:
    """Release 1.0.0 credited every index to the BLS, a user's own too."""
    return other is not None and one == replace(other, source=one.source) and _uncredited(one) == _uncredited(other)


def _uncredited(price: MillPrice) -> str:
    return price.source.replace(", BLS index ", ", index ")


class MillIndex:
    """The readings that may move a mill price. Of two series that cover a month, the one imported last is used."""

    def __init__(self, indexes: Indexes, stored: Iterable[MillPrice] = (), anchors: Iterable[MillPrice] = ()) -> None:
        """`stored` are a ledger's current estimates, and `anchors` those that a quote has since replaced."""
        own = {each.series for each in indexes.own}
        self.for_other_costs = {
            series
            for series in {each.series for each in indexes.shipped}
            if series == COST_INDEX or (SERIES_ID.match(series) and not is_steel_series(series))
        }

        def cited(prices: Iterable[MillPrice]) -> list[Reading]:
            readings = [each for price in prices for each in readings_behind(price)]
            # Two indexes with no BLS id may share a heading and not a base.
            return [each for each in readings if SERIES_ID.match(each.series) or each.series not in own]

        users = cited(price for price in stored if price.source != COPIED_ESTIMATE)
        readings = layered(cited(anchors), indexes.shipped, users, indexes.own)
        self._readings = {key: each for key, each in readings.items() if each.series not in self.for_other_costs}
        self._by_month: dict[str, list[Reading]] = {}
        for reading in self._readings.values():
            self._by_month.setdefault(reading.month, []).insert(0, reading)
        self.months = sorted(self._by_month)

    def covers(self, series: str, month: str) -> bool:
        return (series, month) in self._readings

    def estimate(self, quote: MillPrice, month: str) -> MillPrice | None:
        """None unless one series has readings for both the quote's month and this one."""
        for now in self._by_month.get(month, ()):
            if then := self._readings.get((now.series, quote.month)):
                source = (
                    f"Estimate: ${quote.usd_per_lb:g}/lb in {month_name(quote.month)} x {now.value:g}/{then.value:g}, "
                    f"{'BLS ' * bool(SERIES_ID.match(now.series))}index {now.series}"
                    f"{' (preliminary)' * now.preliminary}"
                )
                return MillPrice(month, round(quote.usd_per_lb * now.value / then.value, 4), source, True)
        return None

    def filled(self, prices: dict[str, MillPrice]) -> dict[str, MillPrice]:
        """The prices, with an estimate for each other month that can have one."""
        filled, quote = {}, None
        for month in sorted({*prices, *self.months}):
            if price := prices.get(month) or (quote and self.estimate(quote, month)):
                filled[month] = price
                quote = quote if price.estimate else price
        return filled
