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
    "cents/lb": 100.0,  # a price in cents a pound is one in dollars a hundred pounds
}
PLAUSIBLE_USD_PER_LB = (0.15, 3.0)  # a price beyond these must be confirmed
_POSSIBLE_USD_PER_LB = (0.001, 1000.0)  # a price beyond these is refused
_UNITS_TO_GUESS = ("lb", "cwt", "ton", "tonne")

# Longer phrases first: each match is struck out before the next is tried.
_SPELLINGS = {
    "cents/lb": r"(cents?|c|¢) (per )?(lbs?|pounds?)",
    "tonne": r"metric tons?|metric tonnes?|tonnes?|mt|1000 kg",
    "cwt": r"cwt|hundredweight|100 (lbs?|pounds?)",
    "ton": r"(short |net |us )?tons?|st|nt|2000 (lbs?|pounds?)",
    "kg": r"kg|kilos?|kilograms?",
    "lb": r"lbs?(?! (per )?(ft|foot))|pounds?(?! per foot)",
}
# Currencies and tons that have no fixed conversion here.
_FOREIGN = re.compile(
    r"[€£¥₹]|\b(eur|euros?|gbp|sterling|cad|cdn|mxn|pesos?|cny|rmb|yuan|jpy|yen|aud|nzd|chf|inr"
    r"|rupees?|krw|brl|(canadian|australian) (dollars?|funds)|long tons?|gross tons?)\b"
    r"|\b(ca?n?|au?|mx|nz|r|canadian )\$"
)
FILLER = re.compile(r"\b(usd|us|per|dollars?|a)\b")  # words that may stand beside a unit
# Any dollar sign, then the digits with their separators, then the rest, which is the unit.
_PRICE = re.compile(r"(?:usd|us|\$|'|\s)*([0-9.,](?:[0-9.,'’]|\s(?=[0-9]{3}))*(?:e[+-]?\d+)?)(.*)", re.I | re.S)


def refuse_foreign(text: object) -> None:
    """Raises InputError if text names a foreign currency or the long ton."""
    if foreign := _FOREIGN.search(str(text).lower().replace("_", " ")):
        raise InputError(f"'{foreign[0].upper()}' cannot be converted; give US dollars per lb, cwt, ton or tonne")


def units_and_other_words(text: str) -> tuple[set[str], str]:
    """The units that some text names, and the words left over."""
    if not text:
        return set(), ""
    refuse_foreign(text)
    words = " ".join(re.findall(r"[^\W\d_]+|\d+|¢", text.lower()))
    units = set()
    for unit, spelling in _SPELLINGS.items():
        words, count = re.subn(rf"(?<!\S)({spelling})(?!\S)", "", words)
        if count:
            units.add(unit)
    return units, words


def unit_named_in(text: object) -> str | None:
    """The unit that a heading names. None if it names none, or several."""
    units, _ = units_and_other_words(str(text))
    return units.pop() if len(units) == 1 else None


def parse_unit(text: str) -> str | None:
    """The unit that text such as "$ per cwt" is. None for no text; InputError for any other words."""
    units, rest = units_and_other_words(text)
    if len(units) > 1 or FILLER.sub("", rest).strip():
        raise InputError(f"'{text.strip()}' is not a unit; use lb, cwt, ton (2,000 lb) or tonne")
    return units.pop() if units else None


def is_plausible(usd_per_lb: float) -> bool:
    """Whether a mill price is within the usual range."""
    low, high = PLAUSIBLE_USD_PER_LB
    return low <= usd_per_lb <= high


def _amounts(digits: str, mark: str | None) -> list[float]:
    """What some digits mean: one amount, or two for a number such as 1,630 whose mark nothing settles."""
    if mark is None and EITHER_WAY.fullmatch(digits):
        return [parse_number(digits, "."), parse_number(digits, ",")]
    return [parse_number(digits, mark)]


def parse_price(value: object, unit: str | None = None, mark: str | None = None) -> float:
    """A typed or listed price in $/lb; see `price_and_unit`."""
    usd_per_lb, _ = price_and_unit(value, unit, mark)
    return usd_per_lb


def _settled_price(digits: str, amounts: list[float], unit: str | None) -> tuple[float, str]:
    """The $/lb and the unit of a figure. Where its amount or its unit is in doubt, just one must be plausible."""
    units = (unit,) if unit else _UNITS_TO_GUESS
    candidates = [(amount / LB_PER_UNIT[name], name) for amount in amounts for name in units]
    if len(candidates) > 1:
        candidates = [(usd_per_lb, name) for usd_per_lb, name in candidates if is_plausible(usd_per_lb)]
    if not candidates:
        raise InputError(f"'{digits}' is no likely steel price as it stands; give the unit, as in {digits}/lb")
    if len(candidates) > 1:
        choices = " or ".join(f"per {name} (${usd_per_lb:.4g}/lb)" for usd_per_lb, name in candidates)
        _, first_unit = candidates[0]
        raise InputError(f"'{digits}' could be {choices}; give the unit, as in {digits}/{first_unit}")
    return candidates[0]


def price_and_unit(value: object, unit: str | None, mark: str | None) -> tuple[float, str]:
    """The $/lb of a number or of text such as "$81.50/cwt", and the unit that it was given in.

    A unit in the value wins over `unit`. With neither, the unit is the one that makes the price plausible.
    `mark` is the file's decimal mark, if that is known.
    """
    if isinstance(value, int | float) and not isinstance(value, bool):
        digits = f"{value:g}"
        amounts = [parse_number(value)]
    else:
        text = str(value).strip()
        refuse_foreign(text)
        match = _PRICE.fullmatch(text)
        if not match:
            raise InputError(f"'{text[:60]}' is not a positive price; write it as 81.50/cwt or 0.815/lb")
        digits, unit_text = match.groups()
        unit = parse_unit(unit_text) or unit
        amounts = _amounts(digits, mark)
    usd_per_lb, unit = _settled_price(digits, amounts, unit)
    usd_per_lb = round(usd_per_lb, 9)
    low, high = _POSSIBLE_USD_PER_LB
    if not low <= usd_per_lb <= high:
        raise InputError(f"'{digits}' gives ${usd_per_lb:g}/lb, which is not a steel price; check the figure and unit")
    return usd_per_lb, unit
