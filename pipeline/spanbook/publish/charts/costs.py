"""The charts of the cost chapters: the mill price over time, and the bids with their fit."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from spanbook.base.months import MONTH_NAMES, months_between
from spanbook.books.summaries import BidsAndFit
from spanbook.costing.mill.price import MillPrice
from spanbook.publish.charts.chart import Chart, Series

_SIZE_TICKS_LB = [step * 10**power for power in range(3, 9) for step in (1, 2, 5)]
_LOG_SIZE_MARGIN = 0.1  # a tick this far past an end of the curve is still drawn

_TICK_STEPS_MONTHS = (1, 3, 6, 12, 24, 60)
_LONGEST_TICK_STEP_MONTHS = 120
_MOST_TICK_STEPS = 10
_LONGEST_JOINED_GAP_MONTHS = 6  # no line is drawn across years with no price
_TOO_MANY_TO_MARK = 40  # of the estimates


class _BidPoint(NamedTuple):
    """One contract on a chart."""

    group: str
    x: float
    usd_per_lb: float


def _month_number(date: str) -> int:
    """The months from the year 0 to a YYYY-MM or YYYY-MM-DD date."""
    return int(date[:4]) * 12 + int(date[5:7]) - 1


def _month_words(month_number: float) -> str:
    year, month_index = divmod(int(month_number), 12)
    return f"{MONTH_NAMES[month_index]} {year}"


def _size_words(log_lb: float) -> str:
    return f"{math.exp(log_lb):,.0f} lb"


def _month_ticks(first: str, last: str) -> dict[float, str]:
    """Ticks by month number that enclose these months: "Jan 2026", or just "2026" if a year or more apart."""
    start = _month_number(first)
    months = months_between(first, last)
    long_enough = (step for step in _TICK_STEPS_MONTHS if months / step <= _MOST_TICK_STEPS)
    step = next(long_enough, _LONGEST_TICK_STEP_MONTHS)
    ticks = {}
    for month_number in range(start // step * step, start + months + step, step):
        year, month_index = divmod(month_number, 12)
        ticks[float(month_number)] = f"{MONTH_NAMES[month_index][:3]} {year}" if step < 12 else str(year)
    return ticks


def _price_series(name: str, prices: list[MillPrice], markers: bool) -> Series:
    """A line through prices in order of month, broken where they are far apart."""
    month_numbers = []
    usd_per_lb = []
    previous = prices[0]
    for price in prices:
        if months_between(previous.month, price.month) > _LONGEST_JOINED_GAP_MONTHS:
            month_numbers.append(_month_number(price.month))
            usd_per_lb.append(math.nan)
        month_numbers.append(_month_number(price.month))
        usd_per_lb.append(price.usd_per_lb)
        previous = price
    return Series(name, month_numbers, usd_per_lb, markers=markers)


def history_chart(history: list[MillPrice]) -> Chart:
    """The chart of the mill price by month, with a line for quotes and one for estimates."""
    quotes = [price for price in history if not price.estimate]
    estimates = [price for price in history if price.estimate]
    series = []
    if quotes:
        series.append(_price_series("Quote", quotes, markers=True))
    if estimates:
        markers = len(estimates) < _TOO_MANY_TO_MARK
        series.append(_price_series("Estimate from a price index", estimates, markers))
    ticks = _month_ticks(history[0].month, history[-1].month)
    return Chart(series, "", "Mill price, $/lb", (7.1, 3.2), ticks, from_zero=True, x_words=_month_words)


def _fit_and_contracts(fit: Mapping[float, Sequence[float]], points: list[_BidPoint]) -> list[Series]:
    """The fitted line in its band, then the points of each group. `fit` has the middle, low and high $/lb at each x."""
    middles, lows, highs = zip(*fit.values(), strict=True)
    series = [Series("Fit, with its 80% range", list(fit), middles, markers=False, band=(lows, highs))]
    for group in sorted({point.group for point in points}):
        in_group = [point for point in points if point.group == group]
        xs = [point.x for point in in_group]
        series.append(Series(group, xs, [point.usd_per_lb for point in in_group], joined=False))
    return series


def size_chart(bids: BidsAndFit) -> Chart:
    """The chart of bid prices, brought to this month, against the size of the contract on a logarithmic scale."""
    fit = {math.log(pounds): prices for pounds, prices in bids["by_size"].items()}
    points = [
        _BidPoint(contract["group"], math.log(contract["pounds"]), contract["now_usd_per_lb"])
        for contract in bids["contracts"]
    ]
    ticks = {
        math.log(pounds): f"{pounds:,}"
        for pounds in _SIZE_TICKS_LB
        if min(fit) - _LOG_SIZE_MARGIN <= math.log(pounds) <= max(fit) + _LOG_SIZE_MARGIN
    }
    series = _fit_and_contracts(fit, points)
    return Chart(
        series, "Steel in the contract, lb", "In place, $/lb", (7.1, 3.3), ticks, from_zero=True, x_words=_size_words
    )


def date_chart(bids: BidsAndFit) -> Chart:
    """The chart of prices as they were bid, against the date."""
    fit = {float(_month_number(month)): prices for month, prices in bids["by_month"].items()}
    points = [
        _BidPoint(contract["group"], float(_month_number(contract["date"])), contract["usd_per_lb"])
        for contract in bids["contracts"]
    ]
    ticks = _month_ticks(min(bids["by_month"]), max(bids["by_month"]))
    series = _fit_and_contracts(fit, points)
    return Chart(series, "", "In place, $/lb", (7.1, 2.7), ticks, from_zero=True, x_words=_month_words)
