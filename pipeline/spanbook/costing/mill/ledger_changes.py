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
_PERIODS = {3: "quarterly", 6: "half-yearly", 12: "annual"}  # by the months between readings
_SAME_BASE = 0.05  # revisions of an index stay well within this fraction
_SAME_COST_BASE = 0.35  # more than the cost index has moved in any year


@dataclass(frozen=True)
class Change:
    """What an edit of the ledger did to one month's price."""

    price: MillPrice
    action: str  # added, replaced, unchanged, confirmed, or skipped (an estimate for a month that has a quote)
    was_usd_per_lb: float | None = None


def _same_figures(one: MillPrice, other: MillPrice) -> bool:
    """Whether two prices differ at most in their source and the order of their groups."""
    return (
        one.usd_per_lb == other.usd_per_lb and set(one.groups) == set(other.groups) and one.estimate == other.estimate
    )


def _record(ledger: Ledger, price: MillPrice, old: MillPrice | None, replace: bool) -> Change:
    """Enters one price. An estimate gives way to anything newer; a quote only to a quote, and only with `replace`."""
    if old is None:
        ledger.put(price)
        return Change(price, "added")
    if price.estimate and not old.estimate:
        return Change(price, "skipped", old.usd_per_lb)
    replaces_source = replace and old.source != price.source
    if _same_figures(old, price) and not replaces_source:
        return Change(old, "unchanged", old.usd_per_lb)
    if not old.estimate and not replace:
        raise InputError(
            f"{month_name(price.month)} already has a quote, ${old.usd_per_lb:.4g}/lb; "
            "add --replace to replace it (the old value stays on record)"
        )
    ledger.keep_on_record(old)
    ledger.put(price)
    return Change(price, "replaced", old.usd_per_lb)


def _settle_new_doubts(ledger: Ledger, prefixes: dict[str, str], old_doubts: dict[str, str], force: bool) -> None:
    """Refuses an edit that leaves a doubtful price; with `force`, confirms each such price, earliest first.

    A doubt counts if it is on an edited month, or is new: an edited price may pass, yet make the next one a jump.
    `prefixes` has, for each edited month, the words that start its error, such as the file and row.
    """
    while True:
        doubts = ledger.doubts()
        new_months = [month for month in doubts if month in prefixes or month not in old_doubts]
        if not new_months:
            return
        month = min(new_months)
        if not force:
            edited_month = max((edited for edited in prefixes if edited <= month), default=min(prefixes))
            whose = "" if edited_month == month else f"the ledger's {month_name(month)} price of "
            raise InputError(f"{prefixes[edited_month]}{whose}{doubts[month]}; {_CONFIRM}")
        ledger.confirm([month])


def record_prices(ledger: Ledger, prices: list[tuple[str, MillPrice]], replace: bool, force: bool) -> list[Change]:
    """Enters prices in the ledger, and says what became of each.

    Each price comes after the place to name in an error, which may be empty. A ledger that holds a doubtful price
    takes only an edit of a doubtful month.
    """
    old_doubts = ledger.doubts()
    old_prices = ledger.current
    prefixes = {price.month: f"{where}: " if where else "" for where, price in prices}
    if not any(month in old_doubts for month in prefixes):
        ledger.refuse(old_doubts)
    changes = []
    for _, price in prices:
        old = old_prices.get(price.month)
        repeats_old = old is not None and old.usd_per_lb == price.usd_per_lb and not price.groups
        if force and old and repeats_old and price.month in old_doubts:
            changes.append(Change(old, "confirmed", old.usd_per_lb))
            continue
        try:
            changes.append(_record(ledger, price, old, replace))
        except InputError as error:
            raise InputError(f"{prefixes[price.month]}{error}") from None
    _settle_new_doubts(ledger, prefixes, old_doubts, force)
    new_prices = ledger.current
    return [_as_it_stands(change, new_prices) for change in changes]


def _as_it_stands(change: Change, current: dict[str, MillPrice]) -> Change:
    """A change with its month's price as the ledger now has it, since the index may have moved an estimate."""
    if change.action == "skipped":
        return change
    return Change(current.get(change.price.month, change.price), change.action, change.was_usd_per_lb)


def _refuse_other_periods(readings: list[Reading]) -> None:
    """Refuses a quarterly or annual download. FRED dates such an average by its first month, so it looks monthly."""
    gaps_months = [months_between(earlier.month, later.month) for earlier, later in pairwise(readings)]
    if len(gaps_months) < 2:
        return
    period_months = min(gaps_months)
    # No average is dated by a quarter's middle month, so such readings are single months.
    starts_mid_quarter = int(readings[0].month[5:]) in (2, 5, 8, 11)
    if period_months in _PERIODS and not starts_mid_quarter and all(gap % period_months == 0 for gap in gaps_months):
        raise InputError(
            f"its dates are {_PERIODS[period_months]}, and an average over a quarter or more is not a month's reading; "
            "download the monthly series or, if these are single months, confirm it with --force"
        )


def _refuse_other_base(ledger: Ledger, readings: list[Reading]) -> None:
    """Refuses readings that may have another base than those already held under their series' name.

    The cost index must be near its nearest known reading. Any other index with no BLS id must overlap and agree.
    """
    first = readings[0]
    series = first.series
    known = {month: reading.value for month, reading in ledger.indexes.series(series).items()}
    if not known or SERIES_ID.match(series):
        return
    if series == COST_INDEX:
        nearest = min(known, key=lambda month: abs(months_between(month, first.month)))
        if isclose(first.value, known[nearest], rel_tol=_SAME_COST_BASE):
            return
        raise InputError(
            f"{first.value:g} is far from the {known[nearest]:.3f} that {series} has for {month_name(nearest)}; "
            "download the index itself, on which the first quarter of 2003 is 1"
        )
    overlap = [reading for reading in readings if reading.month in known]
    if overlap and all(isclose(reading.value, known[reading.month], rel_tol=_SAME_BASE) for reading in overlap):
        return
    raise InputError(
        f"nothing shows that this is the index already imported as {series}; include a month that both have, "
        "or give this one a name of its own with --series"
    )


def _remarks(ledger: Ledger, readings: list[Reading]) -> list[str]:
    """Remarks on a series that is not for steel, or that gives no estimate."""
    series = readings[0].series
    index = ledger.index
    if series == COST_INDEX:
        return []
    if series in index.for_other_costs:
        return [f"{series} is not an index of mill prices, so it gives no mill estimate."]
    remarks = []
    if SERIES_ID.match(series) and not is_steel_series(series):
        remarks.append(f"{series} is not a BLS index of steel.")
    quote_months = [month for month, entry in ledger.entered.items() if not entry.price.estimate]
    quote_month = max((month for month in quote_months if month <= readings[-1].month), default=None)
    if quote_month is None or not index.covers(series, quote_month):
        needed = f"the quote of {month_name(quote_month)}" if quote_month else "a month with a quote"
        remarks.append(
            f"{series} has no reading for {needed}, so it gives no estimate after it; "
            "download a longer range, or add a quote with `spanbook price set`."
        )
    return remarks


def record_readings(ledger: Ledger, readings: list[Reading], force: bool) -> tuple[list[Change], list[str]]:
    """Takes in the readings of one series, in order of month.

    Returns what they do to the estimates of their months, and remarks on the series.
    """
    ledger.refuse(ledger.doubts())
    if not force and readings[0].series not in ledger.index.for_other_costs:
        _refuse_other_periods(readings)
    if not force and (doubt := unlikely_month(readings[-1].month)):
        raise InputError(f"{doubt}; {_CONFIRM}")
    _refuse_other_base(ledger, readings)
    before = ledger.current
    ledger.indexes.add(readings)
    after = ledger.current
    changes = []
    for reading in readings:
        price = after.get(reading.month)
        cited = readings_behind(price) if price else []
        if price is None or not cited or cited[0].series != reading.series:
            continue  # the month's price is no estimate from this series
        quote_month = cited[0].month
        doubt = out_of_range(price)
        if doubt and not force and not out_of_range(after[quote_month]):
            raise InputError(f"{price.month}: an estimate of {doubt}; {_CONFIRM}")
        old = before.get(reading.month)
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
