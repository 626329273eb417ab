"""Steel prices as typed or listed, converted to dollars per pound."""

import re

from spanbook.base.errors import InputError
from spanbook.base.numbers import EITHER_WAY, parse_number

LB_PER_UNIT = {
    "lb": 1.0,
    "cwt": 100.0,
    "ton": 2000.0,
    "tonne": 1000 / 0.45359237,
    "kg": 1 / 0.45359237,
    "cents/lb": 100.0,
}
PLAUSIBLE_USD_PER_LB = (0.15, 3.0)
_POSSIBLE_USD_PER_LB = (0.001, 1000.0)

# Longer phrases first: each match is struck out before the next is tried.
_SPELLINGS = {
    "cents/lb": r"(cents?|c|¢) (per )?(lbs?|pounds?)",
    "tonne": r"metric tons?|metric tonnes?|tonnes?|mt|1000 kg",
    "cwt": r"cwt|hundredweight|100 (lbs?|pounds?)",
    "ton": r"(short |net |us )?tons?|st|nt|2000 (lbs?|pounds?)",
    "kg": r"kg|kilos?|kilograms?",
    "lb": r"lbs?(?! (per )?(ft|foot))|pounds?(?! per foot)",
}
_FOREIGN = re.compile(
    r"[€£¥₹]|\b(eur|euros?|gbp|sterling|cad|cdn|mxn|pesos?|cny|rmb|yuan|jpy|yen|aud|nzd|chf|inr"
    r"|rupees?|krw|brl|(canadian|australian) (dollars?|funds)|long tons?|gross tons?)\b"
    r"|\b(ca?n?|au?|mx|nz|r|canadian )\$"
)
FILLER = re.compile(r"\b(usd|us|per|dollars?|a)\b")


def refuse_foreign(text: object) -> None:
    if foreign := _FOREIGN.search(str(text).lower().replace("_", " ")):
        raise InputError(f"'{foreign[0].upper()}' cannot be converted; give US dollars per lb, cwt, ton or tonne")


def struck_units(text: str) -> tuple[set[str], str]:
    """The units that some text names, and the words left over."""
    if not text:
        return set(), ""
    refuse_foreign(text)
    words = " ".join(re.findall(r"[^\W\d_]+|\d+|¢", text.lower()))
    found = set()
    for unit, spelling in _SPELLINGS.items():
        words, count = re.subn(rf"(?<!\S)({spelling})(?!\S)", "", words)
        if count:
            found.add(unit)
    return found, words


def unit_named_in(text: object) -> str | None:
    """The one unit that a heading names."""
    found, _ = struck_units(str(text))
    return found.pop() if len(found) == 1 else None


def parse_unit(text: str) -> str | None:
    """Text that is a unit and nothing else, or nothing at all."""
    found, rest = struck_units(text)
    if len(found) > 1 or FILLER.sub("", rest).strip():
        raise InputError(f"'{text.strip()}' is not a unit; use lb, cwt, ton (2,000 lb) or tonne")
    return found.pop() if found else None


def is_plausible(usd_per_lb: float) -> bool:
    return PLAUSIBLE_USD_PER_LB[0] <= usd_per_lb <= PLAUSIBLE_USD_PER_LB[1]


def _amounts(digits: str, mark: str | None) -> list[float]:
    """One reading, or both of a number such as 1,630 whose mark nothing settles."""
    if mark is None and EITHER_WAY.fullmatch(digits):
        return [parse_number(digits, "."), parse_number(digits, ",")]
    return [parse_number(digits, mark)]


def parse_price(value: object, unit: str | None = None, mark: str | None = None) -> float:
    """Dollars per pound. A unit in the value itself wins over `unit`."""
    return price_and_unit(value, unit, mark)[0]


def price_and_unit(value: object, unit: str | None, mark: str | None) -> tuple[float, str]:
    if isinstance(value, int | float) and not isinstance(value, bool):
        amounts, digits = [parse_number(value)], f"{value:g}"
    else:
        text = str(value).strip()
        refuse_foreign(text)
        match = re.fullmatch(
            r"(?:usd|us|\$|'|\s)*([0-9.,](?:[0-9.,'’]|\s(?=[0-9]{3}))*(?:e[+-]?\d+)?)(.*)", text, re.I | re.S
        )
        if not match:
            raise InputError(f"'{text[:60]}' is not a positive price; write it as 81.50/cwt or 0.815/lb")
        digits, unit = match[1], parse_unit(match[2]) or unit
        amounts = _amounts(digits, mark)
    units = [unit] if unit else ["lb", "cwt", "ton", "tonne"]
    readings = [(amount / LB_PER_UNIT[each], each) for amount in amounts for each in units]
    if len(readings) > 1:
        readings = [reading for reading in readings if is_plausible(reading[0])]
    if len(readings) != 1:
        choices = " or ".join(f"per {each} (${price:.4g}/lb)" for price, each in readings)
        problem = f"could be {choices}" if readings else "is no likely steel price as it stands"
        raise InputError(f"'{digits}' {problem}; give the unit, as in {digits}/{readings[0][1] if readings else 'lb'}")
    usd_per_lb = round(readings[0][0], 9)
    if not _POSSIBLE_USD_PER_LB[0] <= usd_per_lb <= _POSSIBLE_USD_PER_LB[1]:
        raise InputError(f"'{digits}' gives ${usd_per_lb:g}/lb, which is not a steel price; check the figure and unit")
    return usd_per_lb, readings[0][1]
