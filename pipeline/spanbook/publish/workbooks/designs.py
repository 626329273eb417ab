"""designs.xlsx: the results table, with every cost a formula on one mill-price cell."""

import datetime
import io

import xlsxwriter
from xlsxwriter.utility import xl_col_to_name

from spanbook.base.months import month_name
from spanbook.base.version import VERSION
from spanbook.books.results_table import figure_in
from spanbook.costing.estimate import Pricing
from spanbook.publish.rate_descriptions import rate_lines
from spanbook.results.rows import COST_COLUMNS
from spanbook.results.untyped import Row

_NUMBER_FORMATS = {
    **dict.fromkeys(
        ["steel_psf", "spacing_ft", "pier_bars_psf", "mill_lb_psf", "weight_tons", "span_to_depth"], "0.00"
    ),
    **dict.fromkeys([*COST_COLUMNS, "other_usd_psf"], "$0.00"),
    "ratio": "0.000",
    "deflection_in": "0.000",
    **dict.fromkeys(["depth_in", "total_depth_in", "pick_tons"], "0.0"),
    "mill_usd_per_lb": "$0.0000",
}
_HEADING = {"bold": True, "font_color": "white", "bg_color": "#16365c", "valign": "vcenter"}


def _price_sheet(book: xlsxwriter.Workbook, title: str, pricing: Pricing, warnings: list[str]) -> None:
    sheet, price = book.add_worksheet("Price"), pricing.price
    bold, wrapped = (
        book.add_format({"bold": True, "valign": "top"}),
        book.add_format({"text_wrap": True, "valign": "top"}),
    )
    sheet.set_column(0, 0, 22, bold)
    sheet.set_column(1, 1, 100, wrapped)
    sheet.write_string(0, 0, "Mill price, $/lb")
    sheet.write_number(
        0,
        1,
        price.usd_per_lb,
        book.add_format({"num_format": "$0.0000", "bg_color": "#fff2b3", "border": 1, "align": "left"}),
    )
    book.define_name("MillPrice", "=Price!$B$1")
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
        *(("Warning", warning) for warning in warnings),
        *([("Bids", pricing.fitted.basis)] if pricing.fitted else []),
        *rate_lines(pricing.model),
    ]
    for number, (name, text) in enumerate(lines, start=2):
        sheet.write_string(number, 0, name)
        sheet.write_string(number, 1, text)


def workbook(title: str, names: list[str], rows: list[Row], pricing: Pricing, warnings: list[str]) -> bytes:
    data = io.BytesIO()
    book = xlsxwriter.Workbook(data, {"in_memory": True})
    book.set_properties({"title": title, "created": datetime.datetime.strptime(pricing.month, "%Y-%m")})
    sheet = book.add_worksheet("Designs")
    patterns = (_NUMBER_FORMATS.get(figure_in(name)) for name in names)
    formats = [book.add_format({"num_format": pattern}) if pattern else None for pattern in patterns]
    for column, name in enumerate(names):
        widest = max(len(name) + 3, *(len(value) for row in rows if isinstance(value := row.get(name, ""), str)), 8)
        sheet.set_column(column, column, min(widest + 1, 45))
    sheet.write_row(0, 0, names, book.add_format(_HEADING))
    letters = {name: xl_col_to_name(column) for column, name in enumerate(names)}
    cost, cheapest = letters["cost_usd_psf"], letters["cheapest"]
    for number, row in enumerate(rows, start=1):
        for column, name in enumerate(names):
            value = row.get(name)
            if isinstance(value, bool):
                sheet.write_string(number, column, "yes" if value else "no")
            elif isinstance(value, str):
                sheet.write_string(number, column, value)  # never write(), which would take "=..." for a formula
            elif value is None:
                continue
            elif figure_in(name) == "cost_usd_psf":
                other, mill = (letters[name.replace("cost_usd", term)] for term in ("other_usd", "mill_lb"))
                formula = f"=ROUND({other}{number + 1}+{mill}{number + 1}*MillPrice,4)"
                sheet.write_formula(number, column, formula, formats[column], value)
            elif name in COST_COLUMNS:  # the range moves with the cost
                formula = f"=ROUND({cost}{number + 1}{value - row['cost_usd_psf']:+.4f},4)"
                sheet.write_formula(number, column, formula, formats[column], value)
            elif name == "mill_usd_per_lb":
                sheet.write_formula(
                    number, column, f"={value / pricing.price.usd_per_lb:.9g}*MillPrice", formats[column], value
                )
            else:
                sheet.write_number(number, column, value, formats[column])
    shading = {
        "type": "formula",
        "criteria": f'=${cheapest}2="yes"',
        "format": book.add_format({"bg_color": "#e3ebf5", "bold": True}),
    }
    sheet.conditional_format(1, 0, len(rows), len(names) - 1, shading)
    sheet.autofilter(0, 0, len(rows), len(names) - 1)
    sheet.freeze_panes(1, 3)
    sheet.set_landscape()
    sheet.repeat_rows(0)
    sheet.fit_to_pages(1, 0)
    _price_sheet(book, title, pricing, warnings)
    book.close()
    return data.getvalue()
