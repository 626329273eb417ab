"""What a pay item's code, name and unit say about it."""

import re

from spanbook.base.errors import InputError
from spanbook.costing.bids.bid import GIRDER_KINDS, UNSTATED_STEEL
from spanbook.costing.mill.price_units import LB_PER_UNIT, refuse_foreign

CDOT_CODE = re.compile(r"\b\d{3}-\d{5}\b")
FURNISH_ONLY = "furnish-only"
INSTALL_ONLY = "install-only"

# The patterns below are matched against `words(text)`: lower case, with no punctuation.
_UNITS = {
    "lb": r"lbs?|pounds?|#",
    "cwt": r"cwt|hundredweight",
    "ton": r"(short |us |net )?tons?|tn",
    "tonne": r"tonnes?|metric tons?|mt",
    "kg": r"kgs?|kilograms?",
    "kip": r"kips?",
    "cy": r"c ?y|cyds?|cu(bic)? ?(yds?|yards?)|yd[3³]",
    "sy": r"s ?y|syds?|sq(uare)? ?(yds?|yards?)|yd[2²]",
    "sf": r"s ?f|sft|sq(uare)? ?(ft|foot|feet)|ft[2²]",
    "lf": r"l ?f|lft|lnft|(lin(ear|eal)? ?)?(ft|foot|feet)",
    "each": r"ea|each",
}
POUNDS_IN = {unit: LB_PER_UNIT[unit] for unit in ("lb", "cwt", "ton", "tonne", "kg")} | {"kip": 1000.0}

# Names of structural steel, from CDOT's "Str Steel" to a hand-typed "W36x150" or "rolled".
_STEEL = re.compile(
    r"\bstr\w* ?(steel|stl)\b|\bsteel\b.*\b(girder|beam|superstructure|structural|rolled)|\b(erect|furnish)\w* steel"
    r"|\b(girders?|beams?|bridge|fabricated|weathering|rolled|a709) steel|plate girder|wide flange|\bw(\d+x\d+| shape)"
    r"|\brolled (beam|shape|girder|section)|^(steel|rolled|plate|plate steel|steel plate)$|^steel (in place|furn|erect)"
)
# Items that mention steel but are something else: bars, piles, rails, signs, or work on steel that is already there.
_NOT_STEEL = re.compile(
    r"reinf|rebar|prestress|precast|\bconc|\bpil(e|ing)|\b(guard|gd|hand)?rail(s|ings?)?\b|\bsigns?\b"
    r"|^(paint|coat|clean|remov|rem\b|bearing)"
)
# Kinds of structural steel whose price is not that of new girders. The first that fits is taken.
_NO_NEW_GIRDERS = {
    "repair": r"\brep(ai)?r|retrofit|rehab|strengthen|straighten|salvage|\brem(ov\w*)?\b|pin and hanger",
    "mixed": r"\bmixed\b",
    "miscellaneous": r"\bmisc|pedestrian|truss",
}
_GIRDERS = {"rolled": r"\brolled\b|wide flange|\bw\d+x\d+|\bw shape", "plate": r"\bplate\b|\bwelded\b"}
_FURNISHES = re.compile(r"\b(furn|fab|suppl)")
_ERECTS = re.compile(r"\b(erect|instal|in place|plac(e|ing)\b)")
_COMPLETE_IN_PLACE = re.compile(r"in place|\b(erected|installed)\b(?! only)")
# CDOT's names for its steel items, for a table that gives only their codes.
_CDOT_STEEL_NAMES = {"509-00000": "str steel", "509-00001": "str steel galv"}
# The rest of a superstructure, in a table with no CDOT codes.
_OTHER_ITEMS = re.compile(
    r"\bconc|\bdeck|reinf|rebar|\bbars?\b|\b(bridge|brdg) (rail|barrier)|^rail|membrane|waterproof|bearing|prestress"
    r"|precast|girder|\bcbt"
)
# Of CDOT's sections, the superstructure's items: structural steel, bearings, membrane, deck concrete, bars, bridge
# rail, and precast girders.
_CDOT_FAMILIES = {
    "509": r"^str\w* steel",
    "512": r"bearing",
    "515": r"membrane",
    "601": r"^conc\w* cl\w* (df|[a-z]+\d* bridge)\b",
    "602": r"^reinf\w* (steel|bar)",
    "606": r"^(brdg|bridge) rail",
    "618": r"^prestr\w* conc",
}


def words(text: object) -> str:
    """Text in lower case, with its punctuation turned to single spaces. The sign # counts as a word."""
    return " ".join(re.findall(r"[^\W_]+|#", str(text).lower()))


def known_unit(text: object) -> str | None:
    """The unit that some text is, such as "cy" for "$ per Cu. Yd.". None if the text says anything more."""
    refuse_foreign(text)
    plain = re.sub(r"^(usd? )?(per )?", "", words(text))
    for unit, spelling in _UNITS.items():
        if re.fullmatch(spelling, plain):
            return unit
    return None


def unit_in_heading(heading: object) -> str | None:
    """The unit that a heading such as "Quantity (metric tons)" names. A unit of two words wins over one of one."""
    heading_words = words(heading).removesuffix("#").split()  # a last # means "number", not pounds
    for length in (2, 1):
        for start in range(len(heading_words)):
            unit = known_unit(" ".join(heading_words[start : start + length]))
            if unit:
                return unit
    return None


def quantity_in_pounds(quantity: float, unit: str) -> tuple[float, str]:
    """A weight in pounds, with its new unit. Any other measure is returned as it is."""
    if unit not in POUNDS_IN:
        return quantity, unit
    return round(quantity * POUNDS_IN[unit], 3), "lb"


def price_by_the_pound(unit_usd: float, unit: str) -> float:
    """A price by weight in $/lb. Any other unit price is returned as it is."""
    if unit not in POUNDS_IN:
        return unit_usd
    return round(unit_usd / POUNDS_IN[unit], 9)


def steel_kind(code: str, item: str, stated: str = "") -> str:
    """The kind of structural steel that an item is for, such as rolled, plate or repair. Empty for any other item.

    `stated` is the word in a table's own column for the kind, if it has one.
    """
    name = words(item)
    stated_kind = words(stated)
    if code.startswith("509-0000") and not name:
        name = _CDOT_STEEL_NAMES.get(code, "str steel misc")
    if _NOT_STEEL.search(name) or not (_STEEL.search(name) or _STEEL.search(stated_kind)):
        return ""
    description = f"{name} {stated_kind}"
    for kind, pattern in _NO_NEW_GIRDERS.items():
        if re.search(pattern, description):
            return kind
    if stated_kind in GIRDER_KINDS:
        return stated_kind
    girder_kinds = [kind for kind, pattern in _GIRDERS.items() if re.search(pattern, description)]
    if len(girder_kinds) == 1:
        return girder_kinds[0]
    if "galv" in description and not girder_kinds:
        return "galvanized"  # with no girder named, it is railing, grating and the like
    return UNSTATED_STEEL


def part_of_the_work(item: str) -> str | None:
    """FURNISH_ONLY or INSTALL_ONLY, for a steel item that pays for just one of the two. None if it pays for both."""
    name = words(item)
    if _COMPLETE_IN_PLACE.search(name):
        return None
    furnishes = _FURNISHES.search(name.removeprefix("fabricated "))  # "Fabricated steel" names the material
    erects = _ERECTS.search(name)
    if furnishes and not erects:
        return FURNISH_ONLY
    if erects and not furnishes:
        return INSTALL_ONLY
    return None


def kind_by_name(code: str, item: str) -> str:
    """The kind of an item that is not paired with another: its part of the work, or else its kind of steel."""
    kind = steel_kind(code, item)
    if not kind:
        return ""
    return part_of_the_work(item) or kind


def in_cdot_family(code: str, item: str) -> bool:
    """Whether an item of a CDOT Cost Data Book, which lists every item there is, belongs to a superstructure."""
    pattern = _CDOT_FAMILIES.get(code[:3])
    return pattern is not None and bool(re.search(pattern, words(item)))


def is_superstructure(code: str, item: str) -> bool:
    """Whether an item other than steel belongs to a superstructure. The test is loose: a person chose these rows."""
    if CDOT_CODE.fullmatch(code):
        return code[:3] in _CDOT_FAMILIES
    return bool(_OTHER_ITEMS.search(words(item)))


def stored_kind(typed: str, code: str, item: str) -> str:
    """The kind of a row of catalog/bids.csv: as typed, or else as the item's name has it."""
    kind = words(typed).replace(" ", "-")
    if not kind:
        return kind_by_name(code, item)
    # Any other word would keep the row out of the fit in silence, so "roll" or "plate girder" is refused.
    for girder_kind in GIRDER_KINDS:
        if kind != girder_kind and kind.startswith(girder_kind[:4]):
            raise InputError(f"kind: write {girder_kind}, not '{typed}'")
    return kind
