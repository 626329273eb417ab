"""The tests that every price passes, whether it was entered, imported or typed into the ledger."""

from collections.abc import Iterable

from spanbook.base.months import month_name, months_between, this_month
from spanbook.costing.mill.estimates import MillIndex
from spanbook.costing.mill.ledger_file import Entry
from spanbook.costing.mill.price import MillPrice
from spanbook.costing.mill.price_units import PLAUSIBLE_USD_PER_LB, is_plausible

# Wide enough for the sharpest real markets, and well inside the factor of 10 or 20 of a slipped unit.
_JUMP_AT_ONCE, _JUMP_PER_MONTH, _JUMP_AT_MOST = 1.40, 0.02, 3.0
_REMARK_MONTHS_AHEAD, _MOST_MONTHS_AHEAD = 6, 24
_FIRST_MONTH = "1960-01"
_RECENT_MONTHS = 12


def out_of_range(price: MillPrice) -> str | None:
    low, high = PLAUSIBLE_USD_PER_LB
    figures = {"": price.usd_per_lb} | {
        f" for {each.group}, {each.min_plf:g} lb/ft,": each.usd_per_lb for each in price.groups
    }
    for what, usd_per_lb in figures.items():
        if not is_plausible(usd_per_lb):
            hint = f" (${usd_per_lb:.2f}/cwt is ${usd_per_lb / 100:.4g}/lb)" * is_plausible(usd_per_lb / 100)
            return f"${usd_per_lb:.4g}/lb{what} is outside the plausible ${low:.2f} to ${high:.2f}/lb{hint}"
    return None


def unlikely_month(month: str) -> str | None:
    if months_between(this_month(), month) > _MOST_MONTHS_AHEAD:
        return f"{month_name(month)} is more than {_MOST_MONTHS_AHEAD} months in the future"
    return None


def early_remarks(prices: Iterable[MillPrice]) -> list[str]:
    return [
        f"{month_name(price.month)} is {ahead} months in the future; check the year."
        for price in prices
        if (ahead := months_between(this_month(), price.month)) > _REMARK_MONTHS_AHEAD
    ]


def _jump(price: MillPrice, other: MillPrice) -> str | None:
    allowed = min(_JUMP_AT_ONCE + _JUMP_PER_MONTH * abs(months_between(other.month, price.month)), _JUMP_AT_MOST)
    ratio = price.usd_per_lb / other.usd_per_lb
    if 1 / allowed <= ratio <= allowed:
        return None
    return (
        f"${price.usd_per_lb:.4g}/lb is a jump of {ratio - 1:+.0%} from ${other.usd_per_lb:.4g}/lb "
        f"in {month_name(other.month)}"
    )


def _jump_from(earlier: MillPrice, price: MillPrice, index: MillIndex) -> str | None:
    """From the earlier price if it is recent, or else from the nearest estimate that it leads to."""
    direct = _jump(price, earlier)
    if direct is None and months_between(earlier.month, price.month) <= _RECENT_MONTHS:
        return None
    estimates = filter(None, (index.estimate(earlier, month) for month in index.months if month > earlier.month))
    return _jump(price, min([earlier, *estimates], key=lambda each: abs(months_between(each.month, price.month))))


def doubts(entries: Iterable[Entry], index: MillIndex) -> dict[str, str]:
    """What is wrong with each month's price that fails a test and has not been confirmed."""
    found = {}
    latest: MillPrice | None = None
    usual: MillPrice | None = None  # the latest that needed no confirming, since a market may come back
    for entry in sorted(entries, key=lambda entry: entry.price.month):
        price = entry.price
        jump = latest and usual and _jump_from(usual, price, index) and _jump_from(latest, price, index)
        too_old = f"{month_name(price.month)} is too long ago" if price.month < _FIRST_MONTH else None
        doubt = out_of_range(price) or unlikely_month(price.month) or too_old or jump
        if doubt and not entry.confirmed:
            found[price.month] = doubt
        else:
            latest, usual = price, usual if doubt else price
    return found
