"""designs.xlsx: the results table, with every cost a formula on one mill-price cell."""

import datetime
import io
from collections.abc import Mapping, Sequence

import xlsxwriter
from xlsxwriter.utility import xl_col_to_name

from spanbook.base.months import month_name
from spanbook.base.version import VERSION
from spanbook.books.book_rows import BookRow
from spanbook.books.results_table import figure_in
from spanbook.costing.estimate import Pricing
from spanbook.publish.rate_descriptions import rate_lines
from spanbook.results.rows import steel_usd_psf

_NUMBER_FORMATS = {
    "spacing_ft": "0.00",
    "steel_psf": "0.00",
    "pier_bars_psf": "0.00",
    "mill_lb_psf": "0.00",
    "weight_tons": "0.00",
    "span_to_depth": "0.00",
    "cost_usd_psf": "$0.00",
    "cost_low_usd_psf": "$0.00",
    "cost_high_usd_psf": "$0.00",
    "other_usd_psf": "$0.00",
    "mill_usd_per_lb": "$0.0000",
    "ratio": "0.000",
    "deflection_in": "0.000",
    "depth_in": "0.0",
    "total_depth_in": "0.0",
    "pick_tons": "0.0",
}
_HEADING_STYLE = {"bold": True, "font_color": "white", "bg_color": "#16365c", "valign": "vcenter"}
_CHEAPEST_STYLE = {"bg_color": "#e3ebf5", "bold": True}
_MILL_PRICE_STYLE = {"num_format": "$0.0000", "bg_color": "#fff2b3", "border": 1, "align": "left"}
_FROZEN_COLUMNS = 3  # spans, width and girders
# Column widths, in characters.
_FILTER_BUTTON_WIDTH = 3
_NARROWEST_TEXT = 8
_WIDEST_COLUMN = 45


def _price_lines(title: str, pricing: Pricing, warnings: list[str]) -> list[tuple[str, str]]:
    """The name and text of each line beneath the mill price."""
    price = pricing.price
    lines = [
        (
            "How to use it",
            "Type another price in the yellow cell and every cost follows: cost_usd_psf = other_usd_psf + "
            "mill_lb_psf × price. Ranks and the cheapest marks stay as published.",
        ),
        (
            "Edition",
            f"{title}, {month_name(pricing.month)}. For preliminary design only. Made with spanbook {VERSION}.",
        ),
        ("Published price", f"${price.usd_per_lb:g}/lb, {month_name(price.month)}. {price.source}"),
    ]
    lines += [("Warning", warning) for warning in warnings]
    if pricing.fitted:
        lines.append(("Bids", pricing.fitted.basis))
    lines += rate_lines(pricing.model)
    return lines


def _add_price_sheet(book: xlsxwriter.Workbook, title: str, pricing: Pricing, warnings: list[str]) -> None:
    """The sheet with the cell named MillPrice, and the cost model in words."""
    sheet = book.add_worksheet("Price")
    sheet.set_column(0, 0, 22, book.add_format({"bold": True, "valign": "top"}))
    sheet.set_column(1, 1, 100, book.add_format({"text_wrap": True, "valign": "top"}))
    sheet.write_string(0, 0, "Mill price, $/lb")
    sheet.write_number(0, 1, pricing.price.usd_per_lb, book.add_format(_MILL_PRICE_STYLE))
    book.define_name("MillPrice", "=Price!$B$1")
    for row_index, (name, text) in enumerate(_price_lines(title, pricing, warnings), start=2):
        sheet.write_string(row_index, 0, name)
        sheet.write_string(row_index, 1, text)


def _column_width(name: str, rows: Sequence[Mapping[str, object]]) -> int:
    """The width that a column's heading and its longest text need."""
    values = [row.get(name) for row in rows]
    longest_text = max((len(value) for value in values if isinstance(value, str)), default=0)
    return min(max(len(name) + _FILTER_BUTTON_WIDTH, longest_text, _NARROWEST_TEXT) + 1, _WIDEST_COLUMN)


class _DesignsSheet:
    """The sheet of designs, whose columns are those of designs.csv."""

    def __init__(self, book: xlsxwriter.Workbook, names: list[str], mill_usd_per_lb: float) -> None:
        self._book = book
        self._sheet = book.add_worksheet("Designs")
        self._names = names
        self._mill_usd_per_lb = mill_usd_per_lb
        self._letters = {name: xl_col_to_name(column) for column, name in enumerate(names)}
        patterns = [_NUMBER_FORMATS.get(figure_in(name)) for name in names]
        self._formats = [book.add_format({"num_format": pattern}) if pattern else None for pattern in patterns]

    def _formula(self, name: str, value: float, row: BookRow, excel_row: int) -> str | None:
        """The formula of a figure that moves with the mill price; None for any other."""
        if figure_in(name) == "cost_usd_psf":
            prefix = name.removesuffix("cost_usd_psf")  # such as "shallowest_", or nothing
            other = self._letters[f"{prefix}other_usd_psf"]
            mill = self._letters[f"{prefix}mill_lb_psf"]
            return f"=ROUND({other}{excel_row}+{mill}{excel_row}*MillPrice,4)"
        if name in ("cost_low_usd_psf", "cost_high_usd_psf"):  # the range moves with the cost
            return f"=ROUND({self._letters['cost_usd_psf']}{excel_row}{value - steel_usd_psf(row):+.4f},4)"
        if name == "mill_usd_per_lb":
            return f"={value / self._mill_usd_per_lb:.9g}*MillPrice"
        return None

    def _write_row(self, row_index: int, row: BookRow) -> None:
        """Writes one design. A figure that it lacks is left blank."""
        for column, name in enumerate(self._names):
            value = row.get(name)
            if isinstance(value, bool):
                self._sheet.write_string(row_index, column, "yes" if value else "no")
            elif isinstance(value, str):  # never write(), which would take "=..." for a formula
                self._sheet.write_string(row_index, column, value)
            elif isinstance(value, int | float):
                formula = self._formula(name, value, row, excel_row=row_index + 1)
                if formula:
                    self._sheet.write_formula(row_index, column, formula, self._formats[column], value)
                else:
                    self._sheet.write_number(row_index, column, value, self._formats[column])

    def write(self, rows: list[BookRow]) -> None:
        """Writes the heading and the rows, shades the cheapest, and sets the sheet up to filter and print."""
        sheet = self._sheet
        for column, name in enumerate(self._names):
            sheet.set_column(column, column, _column_width(name, rows))
        sheet.write_row(0, 0, self._names, self._book.add_format(_HEADING_STYLE))
        for row_index, row in enumerate(rows, start=1):
            self._write_row(row_index, row)

        last_column = len(self._names) - 1
        shading = {
            "type": "formula",
            "criteria": f'=${self._letters["cheapest"]}2="yes"',
            "format": self._book.add_format(_CHEAPEST_STYLE),
        }
        sheet.conditional_format(1, 0, len(rows), last_column, shading)
        sheet.autofilter(0, 0, len(rows), last_column)
        sheet.freeze_panes(1, _FROZEN_COLUMNS)
        sheet.set_landscape()
        sheet.repeat_rows(0)
        sheet.fit_to_pages(1, 0)


def workbook(title: str, names: list[str], rows: list[BookRow], pricing: Pricing, warnings: list[str]) -> bytes:
    """The contents of designs.xlsx, with the columns `names`. It is dated by its month, so a rebuild is the same."""
    data = io.BytesIO()
    book = xlsxwriter.Workbook(data, {"in_memory": True})
    book.set_properties({"title": title, "created": datetime.datetime.strptime(pricing.month, "%Y-%m")})
    _DesignsSheet(book, names, pricing.price.usd_per_lb).write(rows)
    _add_price_sheet(book, title, pricing, warnings)
    book.close()
    return data.getvalue()
