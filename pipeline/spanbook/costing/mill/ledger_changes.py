"""The rules for taking new prices and index readings into the ledger."""

from dataclasses import dataclass
from itertools import pairwise
from math import isclose

from spanbook.base.errors import InputError
from spanbook.base.months import month_name, months_between
from spanbook.costing.mill.estimates import is_steel_series, readings_behind
from spanbook.costing.mill.indexes import COST_INDEX, SERIES_ID, Reading
from spanbook.costing.mill.ledger import Ledger
from spanbook.costing.mill.price import MillPrice
from spanbook.costing.mill.price_checks import out_of_range, unlikely_month

_CONFIRM = "check the month, figure and unit, or confirm it with --force"
_PERIODS = {3: "quarterly", 6: "half-yearly", 12: "annual"}
_SAME_BASE = 0.05  # revisions of an index stay well within this fraction
_SAME_COST_BASE = 0.35  # more than the cost index has moved in any year


@dataclass(frozen=True)
class Change:
    price: MillPrice
    action: str  # added, replaced, unchanged, confirmed, or skipped (an estimate for a month that has a quote)
    was_usd_per_lb: float | None = None


def _record(ledger: Ledger, price: MillPrice, old: MillPrice | None, replace: bool) -> Change:
    """An estimate gives way to anything newer for its month; a quote only to a quote, and on request."""
    if old is not None:
        if price.estimate and not old.estimate:
            return Change(price, "skipped", old.usd_per_lb)
        same = (old.usd_per_lb, set(old.groups), old.estimate) == (price.usd_per_lb, set(price.groups), price.estimate)
        if same and not (replace and old.source != price.source):
            return Change(old, "unchanged", old.usd_per_lb)
        if not old.estimate and not replace:
            raise InputError(
                f"{month_name(price.month)} already has a quote, ${old.usd_per_lb:.4g}/lb; "
                "add --replace to replace it (the old value stays on record)"
            )
        ledger.keep_on_record(old)
    ledger.put(price)
    return Change(price, "replaced", old.usd_per_lb) if old else Change(price, "added")


def record_prices(ledger: Ledger, prices: list[tuple[str, MillPrice]], replace: bool, force: bool) -> list[Change]:
    """Each price comes with the place to name in an error. A doubtful ledger takes only an edit that mends it."""
    before, current = ledger.doubts(), ledger.current
    places = {price.month: f"{where}: " if where else "" for where, price in prices}
    if not before.keys() & places.keys():
        ledger.refuse(before)
    changes = []
    for _, price in prices:
        old = current.get(price.month)
        if force and old and price.month in before and not price.groups and old.usd_per_lb == price.usd_per_lb:
            changes.append(Change(old, "confirmed", old.usd_per_lb))
            continue
        try:
            changes.append(_record(ledger, price, old, replace))
        except InputError as error:
            raise InputError(f"{places[price.month]}{error}") from None
    # A price may pass, and leave the one after it as the jump.
    while new := {month: doubt for month, doubt in ledger.doubts().items() if month in places or month not in before}:
        month = min(new)
        cause = max((each for each in places if each <= month), default=min(places))
        if not force:
            later = "" if cause == month else f"the ledger's {month_name(month)} price of "
            raise InputError(f"{places[cause]}{later}{new[month]}; {_CONFIRM}")
        ledger.confirm([month])
    current = ledger.current
    return [
        Change(current.get(each.price.month, each.price), each.action, each.was_usd_per_lb)
        if each.action != "skipped"
        else each
        for each in changes
    ]


def _refuse_other_periods(readings: list[Reading]) -> None:
    """FRED dates the average of a quarter or a year by its first month."""
    gaps = [months_between(earlier.month, later.month) for earlier, later in pairwise(readings)]
    on_quarter = int(readings[0].month[5:]) % 3 != 2
    if len(gaps) > 1 and on_quarter and min(gaps) in _PERIODS and all(gap % min(gaps) == 0 for gap in gaps):
        raise InputError(
            f"its dates are {_PERIODS[min(gaps)]}, and an average over a quarter or more is not a month's reading; "
            "download the monthly series or, if these are single months, confirm it with --force"
        )


def _refuse_other_base(ledger: Ledger, readings: list[Reading]) -> None:
    """An index with no BLS id continues an earlier one of its name only if the two meet."""
    series = readings[0].series
    known = {month: each.value for month, each in ledger.indexes.series(series).items()}
    shared = [isclose(each.value, known[each.month], rel_tol=_SAME_BASE) for each in readings if each.month in known]
    if series == COST_INDEX and known:
        nearest = min(known, key=lambda month: abs(months_between(month, readings[0].month)))
        if isclose(readings[0].value, known[nearest], rel_tol=_SAME_COST_BASE):
            return
        raise InputError(
            f"{readings[0].value:g} is far from the {known[nearest]:.3f} that {series} has for {month_name(nearest)}; "
            "download the index itself, on which the first quarter of 2003 is 1"
        )
    if SERIES_ID.match(series) or not known or (shared and all(shared)):
        return
    raise InputError(
        f"nothing shows that this is the index already imported as {series}; include a month that both have, "
        "or give this one a name of its own with --series"
    )


def _remarks(ledger: Ledger, readings: list[Reading]) -> list[str]:
    series, index = readings[0].series, ledger.index
    if series == COST_INDEX:
        return []
    if series in index.for_other_costs:
        return [f"{series} is not an index of mill prices, so it gives no mill estimate."]
    remarks = [f"{series} is not a BLS index of steel."] * bool(SERIES_ID.match(series) and not is_steel_series(series))
    quotes = [month for month, entry in ledger.entered.items() if not entry.price.estimate]
    quote = max((month for month in quotes if month <= readings[-1].month), default=None)
    if quote is None or not index.covers(series, quote):
        needed = f"the quote of {month_name(quote)}" if quote else "a month with a quote"
        remarks.append(
            f"{series} has no reading for {needed}, so it gives no estimate after it; "
            "download a longer range, or add a quote with `spanbook price set`."
        )
    return remarks


def record_readings(ledger: Ledger, readings: list[Reading], force: bool) -> tuple[list[Change], list[str]]:
    """What one series does to the estimates of its months, and remarks on it."""
    ledger.refuse(ledger.doubts())
    if not force and readings[0].series not in ledger.index.for_other_costs:
        _refuse_other_periods(readings)
    if not force and (doubt := unlikely_month(readings[-1].month)):
        raise InputError(f"{doubt}; {_CONFIRM}")
    _refuse_other_base(ledger, readings)
    before = ledger.current
    ledger.indexes.add(readings)
    after, changes = ledger.current, []
    for reading in readings:
        price, old = after.get(reading.month), before.get(reading.month)
        cited = readings_behind(price) if price else []
        if price is None or not cited or cited[0].series != reading.series:
            continue
        if not force and (doubt := out_of_range(price)) and not out_of_range(after[cited[0].month]):
            raise InputError(f"{price.month}: an estimate of {doubt}; {_CONFIRM}")
        if old is None:
            changes.append(Change(price, "added"))
        elif old.usd_per_lb == price.usd_per_lb:
            changes.append(Change(price, "unchanged", old.usd_per_lb))
        else:
            ledger.keep_on_record(old)
            changes.append(Change(price, "replaced", old.usd_per_lb))
    remarks = _remarks(ledger, readings)
    for month, doubt in ledger.doubts().items():
        if not force:
            raise InputError(f"by this index the ledger's {month_name(month)} price of {doubt}; {_CONFIRM}")
        ledger.confirm([month])
    return changes, remarks
