"""Months, held as YYYY-MM text, read from dates as people and spreadsheets write them.

Three functions say whether 3/4/2026 has its month or its day first. `date_order` reads the --dates flag.
`settle_date_order` looks at a column of months, and may give no answer. `day_order` looks at a column of days, and
guesses if it must.
"""

import datetime
import re
from collections.abc import Sequence
from typing import Annotated, Literal

from pydantic import BeforeValidator

from spanbook.base.errors import InputError

DateOrder = Literal["mdy", "dmy"]  # whether 3/4/2026 is month, day, year or day, month, year
_ORDERS: tuple[DateOrder, ...] = ("mdy", "dmy")

# Not the calendar module's names, which follow the locale.
_NAMES = "January February March April May June July August September October November December"
MONTH_NAMES = _NAMES.split()

_FIRST_YEAR = 1900
_LAST_YEAR = 2199
_TWO_DIGIT_YEARS_FROM = 70  # 70 is 1970, and 69 is 2069
_EXCEL_EPOCH = datetime.date(1899, 12, 30)
_EXCEL_DAY_NUMBER = re.compile(r"[1-7][0-9]{4}(\.[0-9]+)?")
_DIGITS_ONLY = re.compile(r"[0-9]{6}|[0-9]{8}")  # YYYYMM or YYYYMMDD
_TIME_OF_DAY = re.compile(r"[t ]\d{1,2}:\d\d(:\d\d(\.\d+)?)? ?([ap]m|z|[+-]\d\d:?\d\d)?$")
_DAY_THEN_MONTH = re.compile(r"(?P<day>\d{1,2})(?:st|nd|rd|th)?[-/. ]*(?:of )?(?P<month>[a-z]{3,9})\.?", re.ASCII)
_MONTH_THEN_DAY = re.compile(r"(?P<month>[a-z]{3,9})\.? (?P<day>\d{1,2})(?:st|nd|rd|th)", re.ASCII)
_NOT_WORDS = ("m", "st", "nd", "rd", "th")  # as in 2026M12 and 14th


def _day(year: int, month: int, day: int = 1) -> str | None:
    """A day as YYYY-MM-DD, or None if there is no such day in the years that we take."""
    if year < _TWO_DIGIT_YEARS_FROM:
        year += 2000
    elif year < 100:
        year += 1900
    try:
        date = datetime.date(year, month, day)
    except ValueError:
        return None
    return date.isoformat() if _FIRST_YEAR <= year <= _LAST_YEAR else None


def _month_named(words: list[str]) -> int | None:
    """The number of the one month that these lower-case words name, in three letters or more; or None."""
    months = []
    for word in words:
        for month, name in enumerate(MONTH_NAMES, start=1):
            if len(word) >= 3 and name.lower().startswith(word):
                months.append(month)
    return months[0] if len(months) == 1 else None


def _day_with_named_month(words: list[str], numbers: list[str]) -> str | None:
    """The day of a date such as "14 Dec 2026" or "Dec-26". The year is last, unless four digits come first."""
    month = _month_named(words)
    if month is None or len(numbers) not in (1, 2):
        return None
    if len(numbers) == 1:
        year, day = numbers[0], "1"
    elif len(numbers[0]) == 4:
        year, day = numbers
    else:
        day, year = numbers
    return _day(int(year), month, int(day)) if len(year) in (2, 4) else None


def _lacks_year(value: object) -> bool:
    """Whether a date is only a day and a month, such as 14-Dec, which is how Excel shows a date of this year."""
    text = str(value).lower().strip()
    match = _DAY_THEN_MONTH.fullmatch(text) or _MONTH_THEN_DAY.fullmatch(text)
    return match is not None and _month_named([match["month"]]) is not None and int(match["day"]) <= 31


def _by_order(mdy: str | None, dmy: str | None) -> dict[DateOrder, str]:
    """The readings that are real days."""
    return {order: day for order, day in zip(_ORDERS, (mdy, dmy), strict=True) if day is not None}


def _days_by_order(value: object) -> dict[DateOrder, str]:
    """The day that a value is, as YYYY-MM-DD, under each order of day and month that makes it a real date."""
    if isinstance(value, datetime.date):
        day = _day(value.year, value.month, value.day)
        return _by_order(mdy=day, dmy=day)
    text = _TIME_OF_DAY.sub("", " ".join(str(value).lower().split()))
    if _lacks_year(text):
        return {}
    words = [word for word in re.findall(r"[^\W\d]+", text) if word not in _NOT_WORDS]
    digits = re.findall(r"[0-9]+", text)
    numbers = [int(run[:9]) for run in digits]  # a longer one is no date, and may overflow
    if words:
        day = _day_with_named_month(words, digits)
    elif _EXCEL_DAY_NUMBER.fullmatch(text):
        return _days_by_order(_EXCEL_EPOCH + datetime.timedelta(days=numbers[0]))
    elif _DIGITS_ONLY.fullmatch(text):
        day = _day(int(text[:4]), int(text[4:6]), int(text[6:] or 1))
    elif len(numbers) in (2, 3) and len(digits[0]) == 4:  # 2026-12 or 2026-12-14
        day = _day(*numbers)
    elif len(numbers) == 2 and len(digits[1]) == 4:  # 12/2026
        day = _day(year=numbers[1], month=numbers[0])
    elif len(numbers) == 3 and len(digits[2]) in (2, 4):  # 3/4/2026, the one form that can be read two ways
        first, second, year = numbers
        return _by_order(mdy=_day(year, first, second), dmy=_day(year, second, first))
    else:
        return {}
    return _by_order(mdy=day, dmy=day)


def _months_by_order(value: object) -> dict[DateOrder, str]:
    """The month that a value is, as YYYY-MM, under each order that makes it a real date."""
    return {order: day[:7] for order, day in _days_by_order(value).items()}


def _possible(readings: dict[DateOrder, str], order: DateOrder | None) -> set[str]:
    """The distinct readings under the order given, or under both if none is."""
    if order is None:
        return set(readings.values())
    return {readings[order]} if order in readings else set()


def parse_day(value: object, order: DateOrder | None) -> str:
    """A date as YYYY-MM-DD. A month alone is its first day."""
    readings = _days_by_order(value)
    if not readings:
        raise InputError(f"'{value}' is not a date; write it as 2026-12-14")
    days = _possible(readings, order)
    if len(days) != 1:
        raise InputError(f"'{value}' is not a date that reads one way only; write it as 2026-12-14")
    return days.pop()


def day_order(values: Sequence[object]) -> tuple[DateOrder, str]:
    """The order of day and month in a column of days, and words that say so if it is a guess, or else "".

    Where no date proves the order, it is the American one, unless the dates are written with points.
    """
    readings_by_value = {value: _days_by_order(value) for value in dict.fromkeys(values)}
    for readings in readings_by_value.values():
        if len(readings) == 1:
            (proven_order,) = readings
            return proven_order, ""
    for value, readings in readings_by_value.items():
        if readings and readings["mdy"] != readings["dmy"]:
            order: DateOrder = "dmy" if "." in str(value) else "mdy"
            return order, f"'{value}' is read as {readings[order]}, and so on"
    return "mdy", ""


def date_order(typed: str | None) -> DateOrder | None:
    """The order that the user gave with --dates, or None if they gave none."""
    if typed is None:
        return None
    for order in _ORDERS:
        if typed == order:
            return order
    raise InputError(f"dates: write mdy or dmy, not '{typed}'")


def is_date(value: object) -> bool:
    """Whether a value is a date or a month, under either order."""
    return bool(_days_by_order(value))


def parse_month(value: object, order: DateOrder | None = None) -> str:
    """The month of a date, as YYYY-MM. With no order, a date that could be in either of two months is refused."""
    if _lacks_year(value):
        raise InputError(f"'{value}' has no year; write it as 2026-12")
    readings = _months_by_order(value)
    months = _possible(readings, order)
    if not months:
        raise InputError(f"'{value}' is not a month; write it as 2026-12")
    if len(months) > 1:
        choices = f"{month_name(readings['mdy'])} or {month_name(readings['dmy'])}"
        raise InputError(f"'{value}' could be {choices}; write it as {readings['mdy']}")
    return months.pop()


def parse_listed_month(value: object, order: DateOrder | None) -> str:
    """The month of a date in an imported list. It is `parse_month`, with an error that offers --dates."""
    try:
        return parse_month(value, order)
    except InputError as error:
        if not is_date(value):
            raise
        raise InputError(f"{error}, or give --dates mdy or dmy") from None


def settle_date_order(values: Sequence[object]) -> DateOrder | None:
    """The order of day and month that a whole column of monthly dates proves, if it proves one."""
    dates = [readings for readings in map(_months_by_order, values) if readings]
    possible = [order for order in _ORDERS if all(order in readings for readings in dates)]
    distinct_count = len({str(value) for value in values})
    if len(possible) == 2 and distinct_count >= 3:
        # The firsts of three or more months, read the wrong way, would be days of one January.
        possible = [order for order in possible if len({readings[order] for readings in dates}) == distinct_count]
    return possible[0] if len(possible) == 1 else None


def stored_month(month: str) -> str:
    """A month for a file that Excel may save: it keeps the year of a whole date, and loses that of 2008-04."""
    return f"{month}-01"


def _likely_first_day(garbled: str) -> str:
    """The stored month that Excel probably turned into a date such as 8-Apr, whose number was the year."""
    year = re.findall(r"\d+", garbled)[0].zfill(2)
    name = re.sub(r"[\W\d]|(?<=\d)[a-z]{2}\b", "", garbled.lower())  # without the number, its "th" and any marks
    return _day_with_named_month([name], [year]) or "2026-12-01"


def parse_stored_month(value: object, order: DateOrder | None) -> str:
    """The month of a date that `stored_month` wrote, as YYYY-MM, however Excel has since rewritten it."""
    if _lacks_year(value):
        raise InputError(
            f"'{value}' has no year. Excel does this to a month when it saves the file twice, and the number was the "
            "year. Retype each such month as a whole date, which Excel keeps: this one was probably "
            f"{_likely_first_day(str(value))}"
        )
    try:
        return parse_month(value, order)
    except InputError:
        # The date may read two ways. If either order makes it no date at all, the next line raises that error.
        # A stored month is its first day, so whichever of day and month is not 1 is the month.
        months = {parse_month(value, "mdy"), parse_month(value, "dmy")}
        not_january = [month for month in months if not month.endswith("-01")]
        if len(not_january) != 1:
            raise
        return not_january[0]


def this_month() -> str:
    """Today's month, as YYYY-MM."""
    return f"{datetime.date.today():%Y-%m}"


def month_name(month: str) -> str:
    """A YYYY-MM month in words, such as "December 2026"."""
    return f"{MONTH_NAMES[int(month[5:]) - 1]} {month[:4]}"


def months_between(earlier: str, later: str) -> int:
    """The number of months from one YYYY-MM month to another."""
    years = int(later[:4]) - int(earlier[:4])
    return 12 * years + int(later[5:]) - int(earlier[5:])


# The type of a month in a catalog file. The lambda keeps pydantic from passing its own second argument.
Month = Annotated[str, BeforeValidator(lambda value: parse_month(value))]
