"""The two kinds of price list: a buyer's own list of months and prices, and a mill's by section group and weight."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from spanbook.base.errors import InputError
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
from spanbook.costing.mill.price_files.row_months import row_months
from spanbook.costing.mill.price_files.row_prices import RowPricer
from spanbook.costing.mill.price_files.titles import (
    check_notes,
    is_beam,
    is_only_other_product,
    is_other_product,
    title_month,
)
from spanbook.costing.mill.price_units import refuse_foreign

# 55-62, "55 to 62 lb/ft" or one weight.
_WEIGHTS = re.compile(r"(\d+(?:\.\d+)?)(?:\s*(?:-|–|—|to|thru|through)\s*(\d+(?:\.\d+)?))?\s*(?:lbs?/ft|plf|#)?", re.I)
_HEAVIEST_PLF = 2000  # more is a date, which is what Excel makes of a range such as 10-12
_SUMMARY = re.compile(
    r"\b((sub)?totals?|sum|averages?|avg|mean|median|min(imum)?|max(imum)?|high|low|ytd|annual|change|count)\b", re.I
)
_DITTO = ("", '"', "''", "”", "〃", "ditto", "do.")
_US_DOLLARS = re.compile(r"(usd?|u\.s\.|\$|dollars?|\s)*(/.*|per .*)?", re.I)


class _PricedRow(NamedTuple):
    """A price, with the row that it was read from."""

    row: Row
    price: MillPrice


@dataclass
class PriceList:
    """What was read from one file: a price for each month, with the row to name in an error about it."""

    layout: str  # the kind of file, in words
    prices: list[tuple[Row, MillPrice]] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)


def _weights_plf(row: Row, columns: dict[str, int]) -> tuple[float, float]:
    """The least and greatest weight of a mill list's row, from one column or from two."""
    if "least" in columns and "most" in columns:
        typed = f"{row.get(columns['least'])}-{row.get(columns['most'])}"
    else:
        typed = str(row.get(columns.get("weights")))
    if match := _WEIGHTS.fullmatch(typed.replace(",", ".").lstrip("'")):
        min_plf = float(match[1])
        max_plf = float(match[2] or match[1])
        if min_plf <= max_plf and min_plf <= _HEAVIEST_PLF:
            return min_plf, max_plf
    raise InputError(f"'{typed}' is not a weight range; write it as 55-62, in a cell formatted as text")


def _monthly_prices(table: Table, priced_rows: list[_PricedRow]) -> list[tuple[Row, MillPrice]]:
    """The prices of a list of months, in order. A month may stand twice only at one price."""
    first_by_month: dict[str, _PricedRow] = {}
    for priced in priced_rows:
        month = priced.price.month
        first = first_by_month.setdefault(month, priced)
        if first.price.usd_per_lb != priced.price.usd_per_lb:
            with table.at(priced.row):
                raise InputError(f"{month} has another price in row {first.row.number}; keep one")
    return [first_by_month[month] for month in sorted(first_by_month)]


def _groups(table: Table, priced_rows: list[_PricedRow]) -> list[GroupPrice]:
    """The group prices of one month of a mill list. A group's weight ranges may overlap only at one price."""
    row_by_group: dict[GroupPrice, Row] = {}
    for row, price in priced_rows:
        group = price.groups[0]
        for other, other_row in row_by_group.items():
            overlap = other.group == group.group and other.min_plf <= group.max_plf and group.min_plf <= other.max_plf
            if overlap and other.usd_per_lb != group.usd_per_lb:
                with table.at(row):
                    raise InputError(f"these weights have another price in row {other_row.number}; keep one")
        row_by_group[group] = row
    return list(row_by_group)


def _mill_prices(
    table: Table, priced_rows: list[_PricedRow], known: dict[str, MillPrice]
) -> list[tuple[Row, MillPrice]]:
    """The prices of a mill list, one for each month with all its groups.

    The reference price is that of the list's W36 beams, or else the ledger's quote for the month.
    """
    prices = []
    for month in sorted({priced.price.month for priced in priced_rows}):
        month_rows = [priced for priced in priced_rows if priced.price.month == month]
        groups = _groups(table, month_rows)
        reference_usd_per_lb = w36_average(groups)
        if reference_usd_per_lb is None:
            if month not in known or known[month].estimate:
                raise InputError(
                    f"{table.path}: no W36 135-256 row gives the price for unlisted shapes; add one, or first run "
                    f"`spanbook price set {month} PRICE` and import with --replace"
                )
            reference_usd_per_lb = known[month].usd_per_lb
        first = month_rows[0]
        prices.append((first.row, MillPrice(month, reference_usd_per_lb, first.price.source, groups=tuple(groups))))
    return prices


def _filled_down(body: list[Row], columns: list[int]) -> list[Row]:
    """The rows, with each blank, merged or ditto cell of some columns repeating the one above."""
    width = max(columns, default=0) + 1
    above: dict[int, object] = {}
    rows = []
    for row in body:
        cells = [row.get(column) for column in range(max(width, len(row.cells)))]
        for column in columns:
            if str(cells[column]).lower() in _DITTO:
                cells[column] = above.get(column, "")
            above[column] = cells[column]
        rows.append(Row(row.number, cells))
    return rows


def _reason_to_leave_out(row: Row, layout: Layout, force: bool) -> str | None:
    """Why a row is plainly no beam price: lists have subtotals, lines for extras, and other products.

    A row that is merely odd is refused, not left out.
    """
    price = str(row.get(layout.columns["price"]))
    if EXCEL_ERROR.fullmatch(price) and price != "#N/A":
        raise InputError(f"'{price}' is an Excel error; mend the cell")
    if not re.search(r"\d", price):
        return "has no price"
    label_columns = (0, layout.columns.get("month"), layout.columns.get("group"))
    labels = [str(row.get(column)) for column in label_columns if not is_group(row.get(column))]
    if any(_SUMMARY.search(label) for label in labels):
        return "is a total or an average"
    if any(role_of(label) in ADDITIONS for label in labels):
        return "is an extra"
    products = [str(row.get(column)) for column in layout.having("product", "group")]
    notes = [str(row.get(column)) for column in layout.having(None, "source")]
    if any(is_other_product(product) for product in products) or any(is_only_other_product(note) for note in notes):
        return "is for another product"
    for product in products:
        if product and not (layout.by_group or force or is_beam(product)):
            raise InputError(f"'{product}' may not be rolled beams; remove the row, or confirm it with --force")
    return None


def _refuse_other_currency(row: Row, layout: Layout) -> None:
    """Refuses a row whose currency column, or any of whose notes, names other money than US dollars."""
    for column in layout.having("currency"):
        if not _US_DOLLARS.fullmatch(str(row.get(column))):
            raise InputError(f"'{row.get(column)}' cannot be converted; give US dollars")
    for column in layout.having(None, "source"):
        refuse_foreign(row.get(column))


def _beam_rows(table: Table, layout: Layout, force: bool) -> tuple[list[Row], list[str]]:
    """The rows that hold a beam price, and remarks on those that are left out or preliminary."""
    repeated_columns = layout.having("year", "product")
    if layout.by_group:
        repeated_columns += layout.having("group", "month")
    rows = []
    remarks = []
    for typed_row, row in zip(layout.body, _filled_down(layout.body, repeated_columns), strict=True):
        with table.at(row):
            reason = _reason_to_leave_out(row, layout, force)
        if reason:
            contents = ", ".join(str(cell) for cell in typed_row.cells)
            remarks.append(f"Row {row.number} {reason} and is left out: {contents[:60]}")
            continue
        table.refuse_extra_cells(typed_row, layout.header or layout.body[0])
        with table.at(row):
            _refuse_other_currency(row, layout)
        if without_footnote(row.get(layout.columns["price"])).preliminary:
            remarks.append(f"Row {row.number} is marked preliminary.")
        rows.append(row)
    return rows, remarks


def _months(table: Table, layout: Layout, rows: list[Row], options: ListOptions) -> list[str]:
    """Each row's month: from its own date, or else from --month or the title. On a mill list --month always wins."""
    month_overrides_dates = options.month and layout.by_group
    if "month" in layout.columns and not month_overrides_dates:
        return row_months(table, layout, rows, options.order)
    month = options.month or title_month(table, layout, options.order)
    return [month] * len(rows)


def read_price_list(table: Table, options: ListOptions, known: dict[str, MillPrice]) -> PriceList:
    """The prices of a list of either kind. `known` are the ledger's prices, by month."""
    layout = read_layout(table, options.column)
    columns = layout.columns
    note_remarks = check_notes(table, layout, options.force)
    rows, row_remarks = _beam_rows(table, layout, options.force)
    remarks = note_remarks + row_remarks
    if not rows:
        problem = f"{table.path}: no row holds a beam price; if the cells are formulas, open and save the file first"
        raise InputError(f"{problem}. {remarks[-1]}" if remarks else problem)
    pricer = RowPricer(table, layout, rows, options)
    priced_rows = []
    for row, month in zip(rows, _months(table, layout, rows, options), strict=True):
        groups: tuple[GroupPrice, ...] = ()
        with table.at(row):
            usd_per_lb = pricer.usd_per_lb(row)
            if layout.by_group:
                group = group_name(row.get(columns["group"]))
                min_plf, max_plf = _weights_plf(row, columns)
                groups = (GroupPrice(group, min_plf, max_plf, usd_per_lb),)
        source = options.source or from_inert(str(row.get(columns.get("source")))) or table.path.name
        priced_rows.append(_PricedRow(row, MillPrice(month, usd_per_lb, source, groups=groups)))
    remarks += pricer.remarks
    if layout.by_group:
        return PriceList("a mill list by section group", _mill_prices(table, priced_rows, known), remarks)
    return PriceList("a list of months and prices", _monthly_prices(table, priced_rows), remarks)
