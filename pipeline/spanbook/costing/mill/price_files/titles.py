"""What the words around a list's figures say: its month, unit, currency and product."""

import datetime
import re

from spanbook.base.errors import InputError
from spanbook.base.months import DateOrder, is_date, month_name, parse_month, settle_date_order
from spanbook.base.tables import Row, Table
from spanbook.costing.mill.price_files.columns import ADDITIONS, Layout, is_figure, is_group
from spanbook.costing.mill.price_units import FILLER, refuse_foreign, struck_units

_NAME = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?"
_DATE = re.compile(
    rf"\b(?:\d{{1,2}}-{_NAME}-\d{{2,4}}|{_NAME},?[ -](?:\d{{1,2}}(?:st|nd|rd|th)?,? )?\d{{4}}|{_NAME}(?:-| ')\d\d"
    r"|\d{4}[-/]\d\d?(?:[-/]\d\d?)?|\d{1,2}[/.-]\d{1,2}[/.-](?:\d{4}|\d\d)|\d{1,2}[/.]\d{4})\b"
)
_NOT_ITS_MONTH = re.compile(
    r"super[sc]ed|replac|cancel|previous|prior|expir|until|through|thru|\bto\s*$|printed|download|next|\bwas\b"
)
_EFFECTIVE = re.compile(r"effective|\beff\b|as of|valid from|starting|beginning")
_BEAM = re.compile(r"\b(beams?|wide.?flanges?|wf|w.?(shapes?|sections?)|w ?\d+(x.*)?|structurals?|girders?)\b")
_STEEL = re.compile(r"((rolled|steel|shapes?|sections?|w|astm|a ?\d{3}|gr|grade|50[sw]?)\W*)+")
_OTHER = (
    r"(hp|mc|c|s|m|l|wt|mt|st|hss|pzc?) ?\d[\dx×./ -]*|hp|hss|hrc|crc|re-?bars?|reinforcing|plates?|coils?|sheets?"
    r"|channels?|angles?|tees?|(h-?)?pil(es?|ing)|pipes?|tub(es?|ing)|scrap|wire|rods?|bars?|rails?|billets?|flats?"
    r"|strand|stainless|alumini?um|copper|concrete|cement|asphalt|fuel|diesel|lumber|bolts?"
)
_QUALIFIER = r"((steel|hot|cold|rolled|carbon|merchant|shredded|sheet|bearing)[ -])*"
_UNIT_PHRASE = re.compile(r"(?:cents?|¢|\bc)? ?(?:/|\bper\b|\busd\b|\$) ?\w+(?: \w+)?|cwt|hundredweight")
_ADJUSTMENT = re.compile(r"surcharge|discount|rebate")
_ALLOWED_FOR = re.compile(r"(?<!not )(?<!n't )\binclu|\bincl\b|\bno surcharge|\bnet of\b|\bafter\b|\bdays\b")


def _text(row: Row) -> str:
    cells = [f"{cell:%Y-%m-%d}" if isinstance(cell, datetime.date) else str(cell) for cell in row.cells]
    return " ".join(" ".join(cells).lower().split())


def is_beam(text: str) -> bool:
    return bool(_BEAM.search(text.lower()) or _STEEL.fullmatch(text.lower()))


def is_other_product(text: str, alone: bool = False) -> bool:
    """Whether text names something other than W shapes; with `alone`, whether it says nothing else."""
    words = text.lower()
    if alone:
        return bool(re.fullmatch(rf"{_QUALIFIER}({_OTHER})", words)) and not re.search(r"\d", words)
    if re.match(r"(hp|mc|c|s|m|l|wt|mt|st|hss) ?\d", words):
        return True
    return bool(re.search(rf"\b({_OTHER})\b", words)) and not _BEAM.search(words)


def comment_rows(table: Table) -> list[Row]:
    return [Row(number, [text]) for number, text in table.comments.items()]


def _notes(table: Table, layout: Layout) -> list[Row]:
    """Titles, footnotes, and rows of the table that are for no month or section."""
    key = layout.columns["group" if layout.by_group else "month"]
    labelled = [
        row
        for row in layout.body
        if not is_figure(row.get(layout.columns["price"])) or _ADJUSTMENT.search(f"{row.get(0)} {row.get(key)}".lower())
    ]
    others = [row for row in labelled if not is_group(row.get(key)) and not is_figure(row.get(key))]
    return [*layout.titles, *comment_rows(table), *others]


def _units_in_title(text: object) -> set[str]:
    """Only what follows "per" or the like, since St. Louis and a 20-ton minimum order name no unit of price."""
    words = re.sub(r"(?<=\d),(?=\d{3})|\b(?:usd|\$)(?= per\b)", "", str(text).lower())
    found = {unit for phrase in _UNIT_PHRASE.findall(words) for unit in struck_units(phrase)[0]}
    alone, rest = struck_units(words)
    return found or (set() if re.sub(r"prices?|units?|in|\s", "", FILLER.sub("", rest)) else alone)


def stated_unit(table: Table, layout: Layout) -> str | None:
    cells = [cell for row in _notes(table, layout) for cell in row.cells if not _ADJUSTMENT.search(str(cell).lower())]
    units = {unit for cell in cells for unit in _units_in_title(cell)}
    return units.pop() if len(units) == 1 else None


def check_notes(table: Table, layout: Layout, force: bool) -> list[str]:
    """Refuses a list whose notes change what its figures mean; gives remarks on those that may."""
    remarks = []
    for row in _notes(table, layout):
        text = _text(row)
        with table.at(row):
            refuse_foreign(text)
            if not _ADJUSTMENT.search(text) or _ALLOWED_FOR.search(text):
                continue
            if re.search(r"\d", _DATE.sub("", text)) and not force and not layout.having(*ADDITIONS, "total"):
                raise InputError(
                    "a surcharge or discount is part of the price; give it in a column headed Surcharge or Discount, "
                    "or leave it out with --force"
                )
        remarks.append(f"Row {row.number} is not applied to the prices: {text[:80]}")
    heading = layout.heading(layout.columns["price"])
    about = " ".join([*map(_text, layout.titles), heading])
    beams_marked = layout.by_group or layout.having("product", "group") or _BEAM.search(heading.lower())
    named = is_other_product(heading) or is_other_product(re.sub(r"price sheet|\b\w{1,3} ?\d+", "", about))
    if named and not beams_marked and not force:
        raise InputError(f"{table.path}: '{about[:80]}' may not be rolled beams; if it is, confirm it with --force")
    return remarks


def _labelled_dates(rows: list[Row]) -> list[tuple[Row, str, str]]:
    """Each date, with the words between it and the date before."""
    found = []
    for row in rows:
        text, start = _text(row), 0
        for match in _DATE.finditer(text):
            if is_date(match[0]):
                found.append((row, text[start : match.start()].rpartition(";")[2], match[0]))
                start = match.end()
    return found


def title_month(table: Table, layout: Layout, order: DateOrder | None) -> str:
    """The month in which a list takes effect, not that of the list it replaces or the day it was printed."""
    rows = [*layout.titles, *comment_rows(table)]
    if layout.header:
        rows.append(Row(layout.header.number, [layout.heading(layout.columns["price"])]))
    dates = _labelled_dates(rows)
    order = order or settle_date_order([date for _, _, date in dates])
    dates = [(row, label, date) for row, label, date in dates if not _NOT_ITS_MONTH.search(label)]
    effective = [(row, label, date) for row, label, date in dates if _EFFECTIVE.search(label)]
    if effective or any(_EFFECTIVE.search(_NOT_ITS_MONTH.split(_text(row))[0]) for row in rows):
        dates = effective
    months = set()
    for row, _, date in dates:
        with table.at(row):
            try:
                months.add(parse_month(date, order))
            except InputError as error:
                raise InputError(f"{error}, or give --dates mdy or dmy, or --month YYYY-MM") from None
    if len(months) != 1:
        named = " and ".join(map(month_name, sorted(months)))
        problem = f"its title names {named}" if months else "it does not say which month it is for"
        raise InputError(f"{table.path}: {problem}; add --month YYYY-MM")
    return months.pop()
