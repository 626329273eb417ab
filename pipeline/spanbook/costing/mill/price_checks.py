"""The tests that every price passes, whether it was entered, imported or typed into the ledger."""

from collections.abc import Iterable

from spanbook.base.months import month_name, months_between, this_month
from spanbook.costing.mill.estimates import MillIndex
from spanbook.costing.mill.ledger_file import Entry
from spanbook.costing.mill.price import MillPrice
from spanbook.costing.mill.price_units import PLAUSIBLE_USD_PER_LB, is_plausible

# The ratio allowed between two prices grows with the months between them. It is wide enough for the sharpest real
# markets, and well inside the factor of 10 or 20 of a slipped unit.
_JUMP_AT_ONCE = 1.40
_JUMP_PER_MONTH = 0.02
_JUMP_AT_MOST = 3.0
_REMARK_MONTHS_AHEAD = 6
_MOST_MONTHS_AHEAD = 24
_FIRST_MONTH = "1960-01"
_RECENT_MONTHS = 12


def out_of_range(price: MillPrice) -> str | None:
    """What is implausible about a month's price, or one of its groups' prices. None if nothing is."""
    low, high = PLAUSIBLE_USD_PER_LB
    figures = {"": price.usd_per_lb}
    for group in price.groups:
        figures[f" for {group.group}, {group.min_plf:g} lb/ft,"] = group.usd_per_lb
    for which, usd_per_lb in figures.items():
        if is_plausible(usd_per_lb):
            continue
        doubt = f"${usd_per_lb:.4g}/lb{which} is outside the plausible ${low:.2f} to ${high:.2f}/lb"
        if is_plausible(usd_per_lb / 100):
            doubt += f" (${usd_per_lb:.2f}/cwt is ${usd_per_lb / 100:.4g}/lb)"
        return doubt
    return None


def unlikely_month(month: str) -> str | None:
    """Words for a month that is too far in the future. None for any other."""
    if months_between(this_month(), month) > _MOST_MONTHS_AHEAD:
        return f"{month_name(month)} is more than {_MOST_MONTHS_AHEAD} months in the future"
    return None


def early_remarks(prices: Iterable[MillPrice]) -> list[str]:
    """A remark on each price that is dated well ahead, though not so far as to be refused."""
    remarks = []
    for price in prices:
        months_ahead = months_between(this_month(), price.month)
        if months_ahead > _REMARK_MONTHS_AHEAD:
            remarks.append(f"{month_name(price.month)} is {months_ahead} months in the future; check the year.")
    return remarks


def _jump(price: MillPrice, other: MillPrice) -> str | None:
    """Words for a price that is too far from another month's. None if it is near enough."""
    months_apart = abs(months_between(other.month, price.month))
    allowed = min(_JUMP_AT_ONCE + _JUMP_PER_MONTH * months_apart, _JUMP_AT_MOST)
    ratio = price.usd_per_lb / other.usd_per_lb
    if 1 / allowed <= ratio <= allowed:
        return None
    return (
        f"${price.usd_per_lb:.4g}/lb is a jump of {ratio - 1:+.0%} from ${other.usd_per_lb:.4g}/lb "
        f"in {month_name(other.month)}"
    )


def _jump_from(earlier: MillPrice, price: MillPrice, index: MillIndex) -> str | None:
    """The jump from an earlier price, once the index has carried that as near as it can to this month.

    A recent price that is close as it stands needs no index.
    """
    is_recent = months_between(earlier.month, price.month) <= _RECENT_MONTHS
    if is_recent and _jump(price, earlier) is None:
        return None
    references = [earlier]
    for month in index.months:
        if month > earlier.month and (estimate := index.estimate(earlier, month)):
            references.append(estimate)
    nearest = min(references, key=lambda reference: abs(months_between(reference.month, price.month)))
    return _jump(price, nearest)


def doubts(entries: Iterable[Entry], index: MillIndex) -> dict[str, str]:
    """By month, what is wrong with each price that fails a test and has not been confirmed.

    A market may come back after a spike. So a price is a jump only if it is far both from the latest accepted price
    and from the latest that needed no confirming.
    """
    doubt_by_month = {}
    last_accepted: MillPrice | None = None
    last_undoubted: MillPrice | None = None
    for entry in sorted(entries, key=lambda entry: entry.price.month):
        price = entry.price
        doubt = out_of_range(price) or unlikely_month(price.month)
        if not doubt and price.month < _FIRST_MONTH:
            doubt = f"{month_name(price.month)} is too long ago"
        if not doubt and last_accepted and last_undoubted and _jump_from(last_undoubted, price, index):
            doubt = _jump_from(last_accepted, price, index)

        if not doubt:
            last_accepted = price
            last_undoubted = price
        elif entry.confirmed:
            last_accepted = price
        else:
            doubt_by_month[price.month] = doubt
    return doubt_by_month
