"""What the words around a list's figures say: its month, unit, currency and product."""

import datetime
import re
from typing import NamedTuple

from spanbook.base.errors import InputError
from spanbook.base.months import DateOrder, is_date, month_name, parse_month, settle_date_order
from spanbook.base.tables import Row, Table
from spanbook.costing.mill.price_files.columns import ADDITIONS, Layout, is_figure, is_group
from spanbook.costing.mill.price_units import FILLER, refuse_foreign, units_and_other_words

# The patterns are matched against text in lower case.
_MONTH_NAME = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?"
_DATE = re.compile(
    rf"\b(?:\d{{1,2}}-{_MONTH_NAME}-\d{{2,4}}"  # 1-may-26
    rf"|{_MONTH_NAME},?[ -](?:\d{{1,2}}(?:st|nd|rd|th)?,? )?\d{{4}}"  # may 1st, 2026
    rf"|{_MONTH_NAME}(?:-| ')\d\d"  # may '26
    r"|\d{4}[-/]\d\d?(?:[-/]\d\d?)?"  # 2026-05-01
    r"|\d{1,2}[/.-]\d{1,2}[/.-](?:\d{4}|\d\d)"  # 5/1/26
    r"|\d{1,2}[/.]\d{4})\b"  # 5/2026
)
# Words before a date that is not the list's own, as in "Supersedes the list of March 1, 2026".
_NOT_ITS_MONTH = re.compile(
    r"super[sc]ed|replac|cancel|previous|prior|expir|until|through|thru|\bto\s*$|printed|download|next|\bwas\b"
)
_EFFECTIVE = re.compile(r"effective|\beff\b|as of|valid from|starting|beginning")
_BEAM = re.compile(r"\b(beams?|wide.?flanges?|wf|w.?(shapes?|sections?)|w ?\d+(x.*)?|structurals?|girders?)\b")
# A product that says only steel or its grade, such as "Rolled steel, A992".
_STEEL = re.compile(r"((rolled|steel|shapes?|sections?|w|astm|a ?\d{3}|gr|grade|50[sw]?)\W*)+")
# Other shapes, and the other products of a steel mill or a buyer's list.
_OTHER = (
    r"(hp|mc|c|s|m|l|wt|mt|st|hss|pzc?) ?\d[\dx×./ -]*|hp|hss|hrc|crc|re-?bars?|reinforcing|plates?|coils?|sheets?"
    r"|channels?|angles?|tees?|(h-?)?pil(es?|ing)|pipes?|tub(es?|ing)|scrap|wire|rods?|bars?|rails?|billets?|flats?"
    r"|strand|stainless|alumini?um|copper|concrete|cement|asphalt|fuel|diesel|lumber|bolts?"
)
_QUALIFIER = r"((steel|hot|cold|rolled|carbon|merchant|shredded|sheet|bearing)[ -])*"
_OTHER_SHAPE = re.compile(r"(hp|mc|c|s|m|l|wt|mt|st|hss) ?\d")
_UNIT_PHRASE = re.compile(r"(?:cents?|¢|\bc)? ?(?:/|\bper\b|\busd\b|\$) ?\w+(?: \w+)?|cwt|hundredweight")
_ADJUSTMENT = re.compile(r"surcharge|discount|rebate")
# Words that make a note on an adjustment harmless, since it is in the prices already.
_ALLOWED_FOR = re.compile(
    r"(?<!not )(?<!n't )\binclu|\bincl\b|\bno surcharge|\bnet of\b|\bafter (\S+ ){0,2}(surcharge|discount|rebate)"
)
# A note on a discount alone that counts days is about prompt payment, which is no part of the price.
_PROMPT_PAYMENT = re.compile(r"^(?!.*surcharge).*\bdays\b")


class _TitleDate(NamedTuple):
    """A date in the text above a list."""

    row: Row
    label: str  # the words that lead up to it
    date: str


def _text(row: Row) -> str:
    """A row as one line in lower case, with a workbook's dates as YYYY-MM-DD."""
    cells = [f"{cell:%Y-%m-%d}" if isinstance(cell, datetime.date) else str(cell) for cell in row.cells]
    return " ".join(" ".join(cells).lower().split())


def is_beam(text: str) -> bool:
    """Whether a product's name is that of rolled beams, or says only that it is steel."""
    return bool(_BEAM.search(text.lower()) or _STEEL.fullmatch(text.lower()))


def is_other_product(text: str) -> bool:
    """Whether a product's name, such as "HP14x73" or "Rebar", is of something other than W shapes."""
    words = text.lower()
    if _OTHER_SHAPE.match(words):
        return True
    return bool(re.search(rf"\b({_OTHER})\b", words)) and not _BEAM.search(words)


def is_only_other_product(text: str) -> bool:
    """Whether a note is the name of another product and nothing more: "Steel plate", but not "Scrap is up"."""
    words = text.lower()
    return bool(re.fullmatch(rf"{_QUALIFIER}({_OTHER})", words)) and not re.search(r"\d", words)


def comment_rows(table: Table) -> list[Row]:
    """A table's comment lines, each as a row of one cell."""
    return [Row(number, [text]) for number, text in table.comments.items()]


def _notes(table: Table, layout: Layout) -> list[Row]:
    """The rows of text: titles, comments, and rows of the body that are footnotes or a line for a surcharge."""
    key_column = layout.columns["group" if layout.by_group else "month"]
    notes = [*layout.titles, *comment_rows(table)]
    for row in layout.body:
        key = row.get(key_column)
        if is_group(key) or is_figure(key):
            continue
        has_price = is_figure(row.get(layout.columns["price"]))
        if not has_price or _ADJUSTMENT.search(f"{row.get(0)} {key}".lower()):
            notes.append(row)
    return notes


def _units_in_title(text: object) -> set[str]:
    """The units of price that a title names: after "per" or the like, or as all that it says ("Prices in tons").

    Other mentions do not count, since St. Louis and a 20-ton minimum order name no unit of price.
    """
    words = re.sub(r"(?<=\d),(?=\d{3})|\b(?:usd|\$)(?= per\b)", "", str(text).lower())
    units_after_per: set[str] = set()
    for phrase in _UNIT_PHRASE.findall(words):
        units, _ = units_and_other_words(phrase)
        units_after_per |= units
    units_anywhere, other_words = units_and_other_words(words)
    if units_after_per:
        return units_after_per
    says_more = re.sub(r"prices?|units?|in|\s", "", FILLER.sub("", other_words))
    return set() if says_more else units_anywhere


def stated_unit(table: Table, layout: Layout) -> str | None:
    """The unit of price that a list's notes name, if just one. A note on a surcharge has a unit of its own."""
    units: set[str] = set()
    for row in _notes(table, layout):
        for cell in row.cells:
            if not _ADJUSTMENT.search(str(cell).lower()):
                units |= _units_in_title(cell)
    return units.pop() if len(units) == 1 else None


def _refuse_other_product(table: Table, layout: Layout) -> None:
    """Refuses a list whose title or price heading is for another product, unless it marks which prices are beams'."""
    heading = layout.heading(layout.columns["price"])
    if layout.by_group or layout.having("product", "group") or _BEAM.search(heading.lower()):
        return
    description = " ".join([*(_text(row) for row in layout.titles), heading])
    # A "price sheet" is no sheet steel, and a reference such as "S 12" is no shape.
    telling_words = re.sub(r"price sheet|\b\w{1,3} ?\d+", "", description)
    if is_other_product(heading) or is_other_product(telling_words):
        raise InputError(
            f"{table.path}: '{description[:80]}' may not be rolled beams; if it is, confirm it with --force"
        )


def check_notes(table: Table, layout: Layout, force: bool) -> list[str]:
    """Remarks on notes that may change what a list's figures mean.

    Raises InputError for those that do: a foreign currency, another product, or a surcharge or discount that has
    an amount in a note and no column.
    """
    remarks = []
    for row in _notes(table, layout):
        text = _text(row)
        with table.at(row):
            refuse_foreign(text)
            if not _ADJUSTMENT.search(text) or _ALLOWED_FOR.search(text) or _PROMPT_PAYMENT.search(text):
                continue
            gives_amount = re.search(r"\d", _DATE.sub("", text))
            if gives_amount and not force and not layout.having(*ADDITIONS, "total"):
                raise InputError(
                    "a surcharge or discount is part of the price; give it in a column headed Surcharge or Discount, "
                    "or leave it out with --force"
                )
        remarks.append(f"Row {row.number} is not applied to the prices: {text[:80]}")
    if not force:
        _refuse_other_product(table, layout)
    return remarks


def _labeled_dates(rows: list[Row]) -> list[_TitleDate]:
    """Each date in some rows, with the words before it, back to the last date or semicolon."""
    dates = []
    for row in rows:
        text = _text(row)
        label_start = 0
        for match in _DATE.finditer(text):
            if is_date(match[0]):
                label = text[label_start : match.start()].split(";")[-1]
                dates.append(_TitleDate(row, label, match[0]))
                label_start = match.end()
    return dates


def _speaks_of_taking_effect(row: Row) -> bool:
    """Whether a title says "effective" or the like, before it turns to any other list."""
    about_this_list = _NOT_ITS_MONTH.split(_text(row))[0]
    return bool(_EFFECTIVE.search(about_this_list))


def title_month(table: Table, layout: Layout, order: DateOrder | None) -> str:
    """The month in which a list takes effect, not that of the list it replaces or the day it was printed."""
    rows = [*layout.titles, *comment_rows(table)]
    if layout.header:
        rows.append(Row(layout.header.number, [layout.heading(layout.columns["price"])]))
    all_dates = _labeled_dates(rows)
    order = order or settle_date_order([dated.date for dated in all_dates])
    dates = [dated for dated in all_dates if not _NOT_ITS_MONTH.search(dated.label)]
    effective_dates = [dated for dated in dates if _EFFECTIVE.search(dated.label)]
    # Under "Effective immediately" no other date will do, and the user is asked.
    if effective_dates or any(_speaks_of_taking_effect(row) for row in rows):
        dates = effective_dates
    months = set()
    for row, _, date in dates:
        with table.at(row):
            try:
                months.add(parse_month(date, order))
            except InputError as error:
                raise InputError(f"{error}, or give --dates mdy or dmy, or --month YYYY-MM") from None
    if len(months) != 1:
        named = " and ".join(month_name(month) for month in sorted(months))
        problem = f"its title names {named}" if months else "it does not say which month it is for"
        raise InputError(f"{table.path}: {problem}; add --month YYYY-MM")
    return months.pop()
