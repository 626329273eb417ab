"""Months, held as YYYY-MM text, read from dates as people and spreadsheets write them."""

import datetime
import re
from collections.abc import Sequence
from typing import Annotated, Literal

from pydantic import BeforeValidator

from spanbook.base.errors import InputError

DateOrder = Literal["mdy", "dmy"]

# Not the calendar module's names, which follow the locale.
_NAMES = "January February March April May June July August September October November December"
MONTH_NAMES = _NAMES.split()
_EXCEL_EPOCH = datetime.date(1899, 12, 30)
_TIME = re.compile(r"[t ]\d{1,2}:\d\d(:\d\d(\.\d+)?)? ?([ap]m|z|[+-]\d\d:?\d\d)?$")
_DAY_AND_MONTH = re.compile(
    r"(\d{1,2})(?:st|nd|rd|th)?[-/. ]*(?:of )?([a-z]{3,9})\.?|([a-z]{3,9})\.? (\d{1,2})(?:st|nd|rd|th)", re.ASCII
)


def _day(year: int, month: int, day: int = 1) -> list[str]:
    if year < 100:
        year += 2000 if year < 70 else 1900
    try:
        date = datetime.date(year, month, day)
    except ValueError:
        return []
    return [date.isoformat()] if 1900 <= year <= 2199 else []


def _named_day(words: list[str], numbers: list[str]) -> list[str]:
    matching = [
        number
        for word in words
        for number, name in enumerate(MONTH_NAMES, start=1)
        if len(word) >= 3 and name.lower().startswith(word)
    ]
    if len(matching) != 1 or not 1 <= len(numbers) <= 2:
        return []
    year, *day = numbers if len(numbers[0]) == 4 else numbers[::-1]
    return _day(int(year), matching[0], *map(int, day)) if len(year) in (2, 4) else []


def _lacks_year(value: object) -> bool:
    """14-Dec, as Excel shows a date of this year."""
    match = _DAY_AND_MONTH.fullmatch(str(value).lower().strip())
    return match is not None and bool(_named_day([match[2] or match[3]], ["2000"])) and int(match[1] or match[4]) < 32


def _days(value: object) -> dict[str, str]:
    """What day the value is under each order of day and month that makes it a real date."""
    if isinstance(value, datetime.date):
        found = _day(value.year, value.month, value.day)
        return dict.fromkeys(["mdy", "dmy"], found[0]) if found else {}
    text = _TIME.sub("", " ".join(str(value).lower().split()))
    numbers = re.findall(r"[0-9]+", text)
    words = [word for word in re.findall(r"[^\W\d]+", text) if word not in ("m", "st", "nd", "rd", "th")]
    parts = [int(number[:9]) for number in numbers]
    found = []
    if _lacks_year(text):
        return {}
    if words:
        found = _named_day(words, numbers)
    elif re.fullmatch(r"[1-7][0-9]{4}(\.[0-9]+)?", text):
        return _days(_EXCEL_EPOCH + datetime.timedelta(days=parts[0]))
    elif re.fullmatch(r"[0-9]{6}|[0-9]{8}", text):
        found = _day(int(text[:4]), int(text[4:6]), int(text[6:] or 1))
    elif len(parts) in (2, 3) and len(numbers[0]) == 4:
        found = _day(*parts)
    elif len(parts) == 2 and len(numbers[1]) == 4:
        found = _day(parts[1], parts[0])
    elif len(parts) == 3 and len(numbers[2]) in (2, 4):
        first, second, year = parts
        orders = {"mdy": _day(year, first, second), "dmy": _day(year, second, first)}
        return {order: days[0] for order, days in orders.items() if days}
    return dict.fromkeys(["mdy", "dmy"], found[0]) if found else {}


def _readings(value: object) -> dict[str, str]:
    return {order: day[:7] for order, day in _days(value).items()}


def parse_day(value: object, order: DateOrder | None) -> str:
    """YYYY-MM-DD. A month alone is its first day."""
    days = _days(value)
    found = {days.get(order)} if order else set(days.values())
    if len(found) != 1 or (day := found.pop()) is None:
        raise InputError(f"'{value}' is not a date{' that reads one way only' * bool(days)}; write it as 2026-12-14")
    return day


def day_order(values: Sequence[object]) -> tuple[DateOrder, str]:
    """The order that a column of days proves. Or else the American one, unless they have points, with the doubt."""
    days = {value: found for value in dict.fromkeys(values) if (found := _days(value))}
    if proven := next((found for found in days.values() if len(found) == 1), None):
        return "mdy" if "mdy" in proven else "dmy", ""
    doubtful = next((value for value, found in days.items() if found["mdy"] != found["dmy"]), None)
    order: DateOrder = "dmy" if "." in str(doubtful) else "mdy"
    return order, "" if doubtful is None else f"'{doubtful}' is read as {days[doubtful][order]}, and so on"


def date_order(typed: str | None) -> DateOrder | None:
    orders: dict[str | None, DateOrder | None] = {None: None, "mdy": "mdy", "dmy": "dmy"}
    if typed not in orders:
        raise InputError(f"dates: write mdy or dmy, not '{typed}'")
    return orders[typed]


def is_date(value: object) -> bool:
    return bool(_readings(value))


def parse_month(value: object, order: DateOrder | None = None) -> str:
    readings = _readings(value)
    months = {readings[order]} if order and order in readings else set() if order else set(readings.values())
    if _lacks_year(value):
        raise InputError(f"'{value}' has no year; write it as 2026-12")
    if not months:
        raise InputError(f"'{value}' is not a month; write it as 2026-12")
    if len(months) > 1:
        first, second = (month_name(readings[key]) for key in ("mdy", "dmy"))
        raise InputError(f"'{value}' could be {first} or {second}; write it as {readings['mdy']}")
    return months.pop()


def parse_listed_month(value: object, order: DateOrder | None) -> str:
    """For a command that has --dates."""
    try:
        return parse_month(value, order)
    except InputError as error:
        raise InputError(f"{error}, or give --dates mdy or dmy" if is_date(value) else str(error)) from None


def settle_date_order(values: Sequence[object]) -> DateOrder | None:
    """The order of day and month that a whole column proves, if it proves one."""
    readings = [reading for reading in map(_readings, values) if reading]
    orders: list[DateOrder] = ["mdy", "dmy"]
    possible = [order for order in orders if all(order in reading for reading in readings)]
    if len(possible) == 2:
        # Firsts of three or more months, read the wrong way, would be days of one January.
        dates = len(set(map(str, values)))
        possible = [order for order in possible if 3 <= dates == len({each[order] for each in readings})]
    return possible[0] if len(possible) == 1 else None


def stored_month(month: str) -> str:
    """A month for a file that Excel may save: it keeps the year of a whole date, and loses that of 2008-04."""
    return f"{month}-01"


def parse_stored_month(value: object, order: DateOrder | None) -> str:
    """A stored month is its first day, so whichever of day and month is not 1 is the month."""
    if _lacks_year(value):
        number, name = re.findall(r"\d+", str(value))[0], re.sub(r"[\W\d]|(?<=\d)[a-z]{2}\b", "", str(value).lower())
        likely = "".join(_named_day([name], [number.zfill(2)]))[:7] or "2026-12"
        raise InputError(
            f"'{value}' has no year. Excel does this to a month when it saves the file twice, and the number was the "
            f"year. Retype each such month as a whole date, which Excel keeps: this one was probably {likely}-01"
        )
    try:
        return parse_month(value, order)
    except InputError:
        readings = {parse_month(value, each) for each in ("mdy", "dmy")}
        not_january = [month for month in readings if not month.endswith("-01")]
        if len(not_january) != 1:
            raise
        return not_january[0]


def this_month() -> str:
    return f"{datetime.date.today():%Y-%m}"


def month_name(month: str) -> str:
    return f"{MONTH_NAMES[int(month[5:]) - 1]} {month[:4]}"


def months_between(earlier: str, later: str) -> int:
    return (int(later[:4]) - int(earlier[:4])) * 12 + int(later[5:]) - int(earlier[5:])


Month = Annotated[str, BeforeValidator(lambda value: parse_month(value))]
