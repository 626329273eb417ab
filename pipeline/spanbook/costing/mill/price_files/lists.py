"""Lists of prices by month, and mill lists by section group and weight range."""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from spanbook.base.errors import InputError
from spanbook.base.months import DateOrder, is_date, months_between, parse_listed_month, parse_month, settle_date_order
from spanbook.base.tables import EXCEL_ERROR, Row, Table, from_inert
from spanbook.costing.mill.price import GroupPrice, MillPrice, group_name, w36_average
from spanbook.costing.mill.price_files.columns import (
    ADDITIONS,
    Layout,
    ListOptions,
    is_group,
    read_layout,
    role_of,
    without_footnote,
)
from spanbook.costing.mill.price_files.row_prices import RowPricer
from spanbook.costing.mill.price_files.titles import check_notes, is_beam, is_other_product, title_month
from spanbook.costing.mill.price_units import refuse_foreign

_WEIGHTS = re.compile(r"(\d+(?:\.\d+)?)(?:\s*(?:-|–|—|to|thru|through)\s*(\d+(?:\.\d+)?))?\s*(?:lbs?/ft|plf|#)?", re.I)
_SUMMARY = re.compile(
    r"\b((sub)?totals?|sum|averages?|avg|mean|median|min(imum)?|max(imum)?|high|low|ytd|annual|change|count)\b", re.I
)
_DITTO = ("", '"', "''", "”", "〃", "ditto", "do.")
_US_DOLLARS = re.compile(r"(usd?|u\.s\.|\$|dollars?|\s)*(/.*|per .*)?", re.I)


@dataclass
class PriceList:
    layout: str
    prices: list[tuple[Row, MillPrice]] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)


def _weights(row: Row, columns: dict[str, int]) -> tuple[float, float]:
    if "least" in columns and "most" in columns:
        typed = f"{row.get(columns['least'])}-{row.get(columns['most'])}"
    else:
        typed = str(row.get(columns.get("weights")))
    match = _WEIGHTS.fullmatch(typed.replace(",", ".").lstrip("'"))
    if not match or float(match[1]) > float(match[2] or match[1]) or float(match[1]) > 2000:
        raise InputError(f"'{typed}' is not a weight range; write it as 55-62, in a cell formatted as text")
    return float(match[1]), float(match[2] or match[1])


def _by_month(table: Table, rows: list[tuple[Row, MillPrice]]) -> list[tuple[Row, MillPrice]]:
    first: dict[str, tuple[Row, MillPrice]] = {}
    for row, price in rows:
        other_row, other = first.setdefault(price.month, (row, price))
        if other.usd_per_lb != price.usd_per_lb:
            with table.at(row):
                raise InputError(f"{price.month} has another price in row {other_row.number}; keep one")
    return [first[month] for month in sorted(first)]


def _mill_lists(
    table: Table, rows: list[tuple[Row, MillPrice]], known: dict[str, MillPrice]
) -> list[tuple[Row, MillPrice]]:
    prices = []
    for month in sorted({price.month for _, price in rows}):
        own = [(row, price) for row, price in rows if price.month == month]
        groups: dict[GroupPrice, Row] = {}
        for row, price in own:
            (group,) = price.groups
            for other, other_row in groups.items():
                overlap = (
                    other.group == group.group and other.min_plf <= group.max_plf and group.min_plf <= other.max_plf
                )
                if overlap and other.usd_per_lb != group.usd_per_lb:
                    with table.at(row):
                        raise InputError(f"these weights have another price in row {other_row.number}; keep one")
            groups[group] = row
        fallback = w36_average(list(groups)) or (
            known[month].usd_per_lb if month in known and not known[month].estimate else None
        )
        if fallback is None:
            raise InputError(
                f"{table.path}: no W36 135-256 row gives the price for unlisted shapes; add one, or first run "
                f"`spanbook price set {month} PRICE` and import with --replace"
            )
        prices.append((own[0][0], MillPrice(month, fallback, own[0][1].source, False, tuple(groups))))
    return prices


def _filled_down(body: list[Row], columns: list[int]) -> list[Row]:
    """A blank, merged or ditto cell repeats the one above."""
    above: dict[int, object] = {}
    rows = []
    for row in body:
        cells = [*row.cells, *[""] * (max(columns, default=0) + 1 - len(row.cells))]
        for column in columns:
            if str(cells[column]).lower() in _DITTO:
                cells[column] = above.get(column, "")
            above[column] = cells[column]
        rows.append(Row(row.number, cells))
    return rows


def _reason_to_leave_out(row: Row, layout: Layout, force: bool) -> str | None:
    """Why a row is plainly no beam price. One that is merely odd is refused later, not left out."""
    price = str(row.get(layout.columns["price"]))
    if EXCEL_ERROR.fullmatch(price) and price != "#N/A":
        raise InputError(f"'{price}' is an Excel error; mend the cell")
    if not re.search(r"\d", price):
        return "has no price"
    labels = [str(row.get(at)) for at in (0, layout.columns.get("month"), layout.columns.get("group"))]
    if any(_SUMMARY.search(label) and not is_group(label) for label in labels):
        return "is a total or an average"
    if any(role_of(label) in ADDITIONS and not is_group(label) for label in labels):
        return "is an extra"
    products = [str(row.get(at)) for at in layout.having("product", "group")]
    others = [str(row.get(at)) for at in layout.having(None, "source")]
    if any(map(is_other_product, products)) or any(is_other_product(cell, alone=True) for cell in others):
        return "is for another product"
    for product in products:
        if product and not (layout.by_group or force or is_beam(product)):
            raise InputError(f"'{product}' may not be rolled beams; remove the row, or confirm it with --force")
    return None


def _refuse_other_currency(row: Row, layout: Layout) -> None:
    for at in layout.having("currency"):
        if not _US_DOLLARS.fullmatch(str(row.get(at))):
            raise InputError(f"'{row.get(at)}' cannot be converted; give US dollars")
    for at in layout.having(None, "source"):
        refuse_foreign(row.get(at))


def _when(row: Row, layout: Layout, column: int) -> object:
    when = row.get(column)
    if "year" in layout.columns and not (is_date(when) and re.search(r"\d{4}|\d\D+\d+\D+\d", str(when))):
        return f"{when} {row.get(layout.columns['year'])}"
    return when


def _refuse_days_as_years(table: Table, dates: list[tuple[Row, object]]) -> None:
    """Dec-26 is how Excel shows a month, but Dec 14 is a day, and so are Oct-15, Nov-16 and Dec-14 in a row."""
    short = [(row, str(when)) for row, when in dates if re.fullmatch(r"[^\W\d]+\.?[ /-][0-3]?\d", str(when))]
    doubtful = [(row, when) for row, when in short if " " in when]
    steps = [
        (row, later, months_between(parse_month(earlier), parse_month(later)))
        for (_, earlier), (row, later) in pairwise(short)
        if is_date(earlier) and is_date(later)
    ]
    if all(step % 12 in (1, 11) for _, _, step in steps):
        doubtful += [(row, when) for row, when, step in steps if abs(step) > 1]
    for row, when in doubtful:
        with table.at(row):
            raise InputError(f"'{when}' could be a day with no year; write it as 2026-12")


def _months(table: Table, layout: Layout, rows: list[Row], order: DateOrder | None) -> list[str]:
    """Each row's month. Two columns of dates must agree."""
    readings = {}
    for column in layout.date_columns:
        dates = [(row, _when(row, layout, column)) for row in rows]
        _refuse_days_as_years(table, dates)
        own_order, months = order or settle_date_order([when for _, when in dates]), []
        for row, when in dates:
            with table.at(row):
                months.append(parse_listed_month(when, own_order))
        readings[layout.heading(column)] = months
    first, *others = readings.values()
    if any(months != first for months in others):
        flags = " or ".join(f'--column "{heading}"' for heading in readings)
        raise InputError(f"{table.path}: its dates give different months; say which counts with {flags}")
    return first


def _priced_rows(table: Table, layout: Layout, force: bool, remarks: list[str]) -> list[Row]:
    repeated = layout.having("year", "product", *(("group", "month") if layout.by_group else ()))
    rows = []
    for typed, row in zip(layout.body, _filled_down(layout.body, repeated), strict=True):
        with table.at(row):
            reason = _reason_to_leave_out(row, layout, force)
        if reason:
            remarks.append(f"Row {row.number} {reason} and is left out: {', '.join(map(str, typed.cells))[:60]}")
            continue
        table.refuse_extra_cells(typed, layout.header or layout.body[0])
        with table.at(row):
            _refuse_other_currency(row, layout)
        if without_footnote(row.get(layout.columns["price"]))[1]:
            remarks.append(f"Row {row.number} is marked preliminary.")
        rows.append(row)
    if not rows:
        problem = "no row holds a beam price; if the cells are formulas, open and save the file first"
        raise InputError(". ".join([f"{table.path}: {problem}", *remarks[-1:]]))
    return rows


def read_price_list(table: Table, options: ListOptions, known: dict[str, MillPrice]) -> PriceList:
    layout = read_layout(table, options.column)
    columns = layout.columns
    found = PriceList("a mill list by section group" if layout.by_group else "a list of months and prices")
    found.remarks += check_notes(table, layout, options.force)
    priced = _priced_rows(table, layout, options.force, found.remarks)
    pricer = RowPricer(table, layout, priced, options)
    found.remarks += pricer.remarks
    if "month" in columns and not (options.month and layout.by_group):
        months = _months(table, layout, priced, options.order)
    else:
        months = [options.month or title_month(table, layout, options.order)] * len(priced)
    rows = []
    for row, month in zip(priced, months, strict=True):
        with table.at(row):
            usd_per_lb = pricer.usd_per_lb(row)
            groups: tuple[GroupPrice, ...] = ()
            if layout.by_group:
                groups = (GroupPrice(group_name(row.get(columns["group"])), *_weights(row, columns), usd_per_lb),)
        source = options.source or from_inert(str(row.get(columns.get("source")))) or table.path.name
        rows.append((row, MillPrice(month, usd_per_lb, source, False, groups)))
    found.prices = _mill_lists(table, rows, known) if layout.by_group else _by_month(table, rows)
    return found
