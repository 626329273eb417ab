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
# The source that `MillIndex.estimate` writes. Stored ledgers keep their readings nowhere else, so it is a file format.
_SOURCE = re.compile(
    rf"Estimate: \${_NUMBER}/lb in (\w+ \d{{4}}) x {_NUMBER}/{_NUMBER}, (?:BLS )?index (.+?)( \(preliminary\))?",
    re.ASCII,
)
# `init` once copied this row into every ledger. It is not the user's, so the installed readings stand in for it.
COPIED_ESTIMATE = "Estimate: $0.46/lb in April 2008 x 348.53/209.7, BLS index WPU1017"
_EXCEL_ROUNDING_USD_PER_LB = 0.0051


def is_steel_series(series: str) -> bool:
    """Whether a series is one of the BLS's for iron and steel."""
    return bool(_STEEL_SERIES.match(series))


def readings_behind(price: MillPrice) -> list[Reading]:
    """The two readings that a stored estimate cites, the quote's first. Empty if a person wrote or changed it."""
    match = _SOURCE.fullmatch(price.source) if price.estimate else None
    if match is None or not is_date(match[2]):
        return []
    quote_usd_per_lb, quote_month, value_now, value_then, series, preliminary = match.groups()
    recomputed_usd_per_lb = float(quote_usd_per_lb) * float(value_now) / float(value_then)
    if abs(recomputed_usd_per_lb - price.usd_per_lb) > _EXCEL_ROUNDING_USD_PER_LB:
        return []
    return [
        Reading(series, parse_month(quote_month), float(value_then)),
        Reading(series, price.month, float(value_now), bool(preliminary)),
    ]


def same_price(one: MillPrice, other: MillPrice | None) -> bool:
    """Whether two prices are equal, but for a credit: release 1.0.0 gave every index to the BLS, a user's too."""
    return other is not None and _uncredited(one) == _uncredited(other)


def _uncredited(price: MillPrice) -> MillPrice:
    return replace(price, source=price.source.replace(", BLS index ", ", index "))


def _is_for_other_costs(series: str) -> bool:
    """Whether a series is the highway cost index, or one of the BLS's for something other than steel."""
    return series == COST_INDEX or (bool(SERIES_ID.match(series)) and not is_steel_series(series))


def _cited_readings(prices: Iterable[MillPrice], imported_series: set[str]) -> list[Reading]:
    """The readings that stored estimates cite.

    Two indexes with no BLS id may share a name and not a base, so those named like an imported one are left out.
    """
    readings = [reading for price in prices for reading in readings_behind(price)]
    return [reading for reading in readings if SERIES_ID.match(reading.series) or reading.series not in imported_series]


def _source(quote: MillPrice, then: Reading, now: Reading) -> str:
    """An estimate's source, in the form that `readings_behind` reads back."""
    index = "BLS index" if SERIES_ID.match(now.series) else "index"
    arithmetic = f"${quote.usd_per_lb:g}/lb in {month_name(quote.month)} x {now.value:g}/{then.value:g}"
    source = f"Estimate: {arithmetic}, {index} {now.series}"
    return f"{source} (preliminary)" if now.preliminary else source


class MillIndex:
    """The readings that may move a mill price. Of two series that cover a month, the one imported last is used."""

    def __init__(
        self, indexes: Indexes, stored: Iterable[MillPrice] = (), superseded: Iterable[MillPrice] = ()
    ) -> None:
        """Gathers the shipped and imported readings, and those that a ledger's estimates cite.

        `stored` are the current prices in the user's file, and `superseded` those that an entered price has replaced.
        Only the estimates among them cite readings.
        """
        shipped_series = {reading.series for reading in indexes.shipped}
        imported_series = {reading.series for reading in indexes.own}
        self.for_other_costs = {series for series in shipped_series if _is_for_other_costs(series)}
        users_estimates = [price for price in stored if price.source != COPIED_ESTIMATE]
        # Each layer overrides those before it, so a superseded estimate's readings only fill gaps.
        readings = layered(
            _cited_readings(superseded, imported_series),
            indexes.shipped,
            _cited_readings(users_estimates, imported_series),
            indexes.own,
        )
        self._readings = {
            key: reading for key, reading in readings.items() if reading.series not in self.for_other_costs
        }
        self._by_month: dict[str, list[Reading]] = {}  # the one imported last comes first
        for reading in self._readings.values():
            self._by_month.setdefault(reading.month, []).insert(0, reading)
        self.months = sorted(self._by_month)

    def covers(self, series: str, month: str) -> bool:
        """Whether a series has a reading for a month."""
        return (series, month) in self._readings

    def estimate(self, quote: MillPrice, month: str) -> MillPrice | None:
        """A quote moved to another month. None unless one series has readings for both months."""
        for now in self._by_month.get(month, ()):
            then = self._readings.get((now.series, quote.month))
            if then is not None:
                usd_per_lb = round(quote.usd_per_lb * now.value / then.value, 4)
                return MillPrice(month, usd_per_lb, _source(quote, then, now), estimate=True)
        return None

    def filled(self, prices: dict[str, MillPrice]) -> dict[str, MillPrice]:
        """The prices by month and in order, with an estimate for each other month that can have one."""
        filled = {}
        latest_quote = None
        for month in sorted({*prices, *self.months}):
            price = prices.get(month)
            if price is None and latest_quote is not None:
                price = self.estimate(latest_quote, month)
            if price is None:
                continue
            filled[month] = price
            if not price.estimate:
                latest_quote = price
        return filled
