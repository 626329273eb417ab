"""The charts of the cost chapters: the mill price over time, and the bids with their fit."""

import math
from typing import Any

from spanbook.base.months import MONTH_NAMES, months_between
from spanbook.costing.mill.price import MillPrice
from spanbook.publish.charts.chart import Chart, Series

_SIZE_TICKS_LB = [step * 10**power for power in range(3, 9) for step in (1, 2, 5)]


def _month_number(month: str) -> int:
    return int(month[:4]) * 12 + int(month[5:7]) - 1


def _month_words(number: float) -> str:
    return f"{MONTH_NAMES[int(number) % 12]} {int(number) // 12}"


def _size_words(log_lb: float) -> str:
    return f"{math.exp(log_lb):,.0f} lb"


def _month_ticks(first: str, last: str) -> dict[float, str]:
    origin, months = _month_number(first), months_between(first, last)
    step = next((step for step in (1, 3, 6, 12, 24, 60) if months / step <= 10), 120)
    marks = range(origin // step * step, origin + months + step, step)
    return {float(at): f"{MONTH_NAMES[at % 12][:3]} " * (step < 12) + str(at // 12) for at in marks}


def history_chart(history: list[MillPrice]) -> Chart:
    series = []
    for estimate, name in ((False, "Quote"), (True, "Estimate from a price index")):
        if own := [price for price in history if price.estimate == estimate]:
            xs, ys = [], []
            for before, price in zip([own[0], *own], own, strict=False):
                gap = months_between(before.month, price.month) > 6  # no line across years with no price
                xs += [_month_number(price.month)] * (1 + gap)
                ys += [math.nan] * gap + [price.usd_per_lb]
            series.append(Series(name, xs, ys, markers=not estimate or len(own) < 40))
    ticks = _month_ticks(history[0].month, history[-1].month)
    return Chart(series, "", "Mill price, $/lb", (7.1, 3.2), ticks, from_zero=True, x_words=_month_words)


def _fit_and_contracts(
    curve: dict[float, Any], contracts: list[dict[str, Any]], xs: list[float], y: str
) -> list[Series]:
    middle, low, high = zip(*curve.values(), strict=True)
    series = [Series("Fit, with its 80% range", list(curve), middle, markers=False, band=(low, high))]
    for name in sorted({contract["group"] for contract in contracts}):
        points = [(x, each[y]) for x, each in zip(xs, contracts, strict=True) if each["group"] == name]
        series.append(Series(name, [x for x, _ in points], [price for _, price in points], joined=False))
    return series


def size_chart(bids: dict[str, Any]) -> Chart:
    """On a logarithmic scale of size."""
    curve = {math.log(pounds): price for pounds, price in bids["by_size"].items()}
    sizes = [math.log(contract["pounds"]) for contract in bids["contracts"]]
    ticks = {math.log(lb): f"{lb:,}" for lb in _SIZE_TICKS_LB if min(curve) - 0.1 <= math.log(lb) <= max(curve) + 0.1}
    series = _fit_and_contracts(curve, bids["contracts"], sizes, "now_usd_per_lb")
    return Chart(
        series, "Steel in the contract, lb", "In place, $/lb", (7.1, 3.3), ticks, from_zero=True, x_words=_size_words
    )


def date_chart(bids: dict[str, Any]) -> Chart:
    curve = {float(_month_number(month)): price for month, price in bids["by_month"].items()}
    dates = [float(_month_number(contract["date"])) for contract in bids["contracts"]]
    ticks = _month_ticks(min(bids["by_month"]), max(bids["by_month"]))
    series = _fit_and_contracts(curve, bids["contracts"], dates, "usd_per_lb")
    return Chart(series, "", "In place, $/lb", (7.1, 2.7), ticks, from_zero=True, x_words=_month_words)
