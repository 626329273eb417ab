"""What a pay item's code, name and unit say about it."""

import re

from spanbook.base.errors import InputError
from spanbook.costing.bids.bid import GIRDER_KINDS, UNSTATED_STEEL
from spanbook.costing.mill.price_units import LB_PER_UNIT, refuse_foreign

CDOT_CODE = re.compile(r"\b\d{3}-\d{5}\b")
FURNISH_ONLY, INSTALL_ONLY = "furnish-only", "install-only"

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

_STEEL = re.compile(
    r"\bstr\w* ?(steel|stl)\b|\bsteel\b.*\b(girder|beam|superstructure|structural|rolled)|\b(erect|furnish)\w* steel"
    r"|\b(girders?|beams?|bridge|fabricated|weathering|rolled|a709) steel|plate girder|wide flange|\bw(\d+x\d+| shape)"
    r"|\brolled (beam|shape|girder|section)|^(steel|rolled|plate|plate steel|steel plate)$|^steel (in place|furn|erect)"
)
_NOT_STEEL = re.compile(
    r"reinf|rebar|prestress|precast|\bconc|\bpil(e|ing)|\b(guard|gd|hand)?rail(s|ings?)?\b|\bsigns?\b"
    r"|^(paint|coat|clean|remov|rem\b|bearing)"
)
_NO_NEW_GIRDERS = {
    "repair": r"\brep(ai)?r|retrofit|rehab|strengthen|straighten|salvage|\brem(ov\w*)?\b|pin and hanger",
    "mixed": r"\bmixed\b",
    "miscellaneous": r"\bmisc|pedestrian|truss",
}
_GIRDERS = {"rolled": r"\brolled\b|wide flange|\bw\d+x\d+|\bw shape", "plate": r"\bplate\b|\bwelded\b"}
_FURNISHES, _ERECTS = re.compile(r"\b(furn|fab|suppl)"), re.compile(r"\b(erect|instal|in place|plac(e|ing)\b)")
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
    return " ".join(re.findall(r"[^\W_]+|#", str(text).lower()))


def known_unit(text: object) -> str | None:
    """Text that is a unit and nothing else, bar a 'per' or a dollar sign."""
    refuse_foreign(text)
    plain = re.sub(r"^(usd? )?(per )?", "", words(text))
    return next((unit for unit, spelling in _UNITS.items() if re.fullmatch(spelling, plain)), None)


def unit_in_heading(heading: object) -> str | None:
    parts = words(heading).removesuffix("#").split()
    phrases = (" ".join(parts[at : at + size]) for size in (2, 1) for at in range(len(parts)))
    return next(filter(None, map(known_unit, phrases)), None)


def in_pounds(quantity: float, unit: str, unit_usd: float) -> tuple[float, str, float]:
    """A weight and its price by the pound. Any other measure is returned as it is."""
    if unit not in POUNDS_IN:
        return quantity, unit, unit_usd
    return round(quantity * POUNDS_IN[unit], 3), "lb", round(unit_usd / POUNDS_IN[unit], 9)


def steel_kind(code: str, item: str, stated: str = "") -> str:
    """Empty for what is no structural steel. `stated` is a table's own word for the kind."""
    name, said = words(item), words(stated)
    if code.startswith("509-0000") and not name:
        name = {"509-00000": "str steel", "509-00001": "str steel galv"}.get(code, "str steel misc")
    if _NOT_STEEL.search(name) or not (_STEEL.search(name) or _STEEL.search(said)):
        return ""
    name = f"{name} {said}"
    if other := next((kind for kind, pattern in _NO_NEW_GIRDERS.items() if re.search(pattern, name)), None):
        return other
    if said in GIRDER_KINDS:
        return said
    kinds = [kind for kind, pattern in _GIRDERS.items() if re.search(pattern, name)]
    if len(kinds) == 1:
        return kinds[0]
    # Galvanized steel that names no girder is railing, grating and the like.
    return "galvanized" if "galv" in name and not kinds else UNSTATED_STEEL


def part_of_the_work(item: str) -> str | None:
    """Whether a steel item pays for furnishing alone or erecting alone."""
    name = words(item)
    furnishes, erects = _FURNISHES.search(re.sub(r"^fabricated ", "", name)), _ERECTS.search(name)
    if bool(furnishes) == bool(erects) or re.search(r"in place|\b(erected|installed)\b(?! only)", name):
        return None
    return FURNISH_ONLY if furnishes else INSTALL_ONLY


def in_cdot_family(code: str, item: str) -> bool:
    return code[:3] in _CDOT_FAMILIES and bool(re.search(_CDOT_FAMILIES[code[:3]], words(item)))


def is_superstructure(code: str, item: str) -> bool:
    """For an item, other than structural steel, of a table that a person has chosen."""
    return code[:3] in _CDOT_FAMILIES if CDOT_CODE.fullmatch(code) else bool(_OTHER_ITEMS.search(words(item)))


def stored_kind(typed: str, code: str, item: str) -> str:
    """The kind of a row of catalog/bids.csv: as typed, or else as the item's name has it."""
    kind = "-".join(words(typed).split())
    if not kind:
        kind = steel_kind(code, item)
        return kind and (part_of_the_work(item) or kind)
    if kind not in GIRDER_KINDS and (meant := [each for each in GIRDER_KINDS if kind.startswith(each[:4])]):
        raise InputError(f"kind: write {meant[0]}, not '{typed}'")
    return kind
