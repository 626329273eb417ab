"""An estimate as a workbook: every quantity, price and total is a formula on the inputs and the bids."""

import datetime
import io
from typing import Any

import xlsxwriter

from spanbook.base.months import month_name
from spanbook.results.untyped import Report
from spanbook.results.verdicts import total_label

_STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 14, "font_color": "#16365c"},
    "heading": {"bold": True, "font_color": "white", "bg_color": "#16365c"},
    "right": {"align": "right"},
    "total": {"bold": True, "bg_color": "#e3ebf5"},
    "input": {"bg_color": "#fff2b3", "border": 1, "border_color": "#d5d9de"},
    "wrap": {"text_wrap": True, "valign": "top"},
    "indent": {"indent": 1},
    "0": {"num_format": "#,##0"},
    "1": {"num_format": "#,##0.0"},
    "4": {"num_format": "0.0000"},
    "$0": {"num_format": "$#,##0", "align": "right"},
    "$2": {"num_format": "$#,##0.00", "align": "right"},
}
_CHARACTERS_ON_A_LINE = 110
_UNPRICED = "unpriced"


class _Formula(str):
    """Only these are written as formulas: a name from a bid that starts with = stays text."""


class _Sheet:
    def __init__(self, book: xlsxwriter.Workbook, name: str, widths: list[int]) -> None:
        self._book, self._sheet, self.row = book, book.add_worksheet(name), 1  # the next row, as Excel numbers it
        for column, width in enumerate(widths):
            self._sheet.set_column(column, column, width)
        self._last_column = len(widths) - 1
        self._sheet.hide_gridlines(2)
        self._sheet.fit_to_pages(1, 0)

    def _format(self, styles: str) -> Any:
        return self._book.add_format({key: value for name in styles.split() for key, value in _STYLES[name].items()})

    def add(self, *cells: Any, style: str = "") -> int:
        """A cell is a value, (value, styles), or (formula, styles, its result). Returns the row's number."""
        for column, cell in enumerate(cells):
            value, styles, *result = cell if isinstance(cell, tuple) else (cell, "")
            place, look = (self.row - 1, column), self._format(f"{style} {styles}")
            if isinstance(value, _Formula):
                self._sheet.write_formula(*place, value, look, *result)
            elif isinstance(value, str) and value:
                self._sheet.write_string(*place, value, look)
            else:
                self._sheet.write(*place, value, look)
        self.row += 1
        return self.row - 1

    def headings(self, *names: str) -> None:
        """A name that starts with > is set to the right."""
        self.add(
            *((name.lstrip(">"), "right" if name[:1] == ">" else "indent" * (at > 0)) for at, name in enumerate(names)),
            style="heading",
        )

    def paragraph(self, text: str) -> None:
        self._sheet.merge_range(self.row - 1, 0, self.row - 1, self._last_column, "", self._format("wrap"))
        self._sheet.set_row(self.row - 1, 15 * (1 + len(text) // _CHARACTERS_ON_A_LINE) + 3)
        self.add((text, "wrap"))


class _Estimate:
    def __init__(self, book: xlsxwriter.Workbook, result: Report) -> None:
        self.result = result
        self.summary = _Sheet(book, "Estimate", [11, 42, 12, 7, 12, 14, 28])
        self.inputs = _Sheet(book, "Inputs", [42, 14, 9, 12])
        self.quantities = _Sheet(book, "Quantities", [20, 32, 32, 14, 7])
        self.bids = _Sheet(book, "Bids", [30, 12, 11, 44, 32, 12, 7, 12, 9, 12])
        self.inputs.headings("Input", ">Value", "Unit", "Kind")
        self.quantities.headings("Alternative", "Pay item", "Part", ">Quantity", "Unit")
        self.bids.headings(
            "Prices", "Let", "Owner", "Contract", "Item", ">Quantity", "Unit", ">As bid", ">Index", ">Today"
        )
        self._input_cells: dict[str, str] = {}
        self._bid_ranges: dict[str, str] = {}
        self.mill_price = self._input("Mill price", result["price"]["usd_per_lb"], "$/lb")
        book.define_name("MillPrice", f"={self.mill_price}")

    def _input(self, name: str, value: float, unit: str, assumed: bool = False) -> str:
        if name not in self._input_cells:
            row = self.inputs.add(name, (value, "input"), (unit, "indent"), ("assumed" * assumed, "indent"))
            self._input_cells[name] = f"Inputs!$B${row}"
        return self._input_cells[name]

    def _quantity(self, title: str, item: Report) -> _Formula:
        first = self.quantities.row
        for part in item["parts"]:
            product = "*".join(self._input(**factor) for factor in part["factors"])
            formula = _Formula(f"={product}" + f"/{part['divisor']:g}" * (part["divisor"] != 1))
            names = [(name, "indent") for name in (item["item"], part["name"])]
            self.quantities.add(title, *names, (formula, "1", part["quantity"]), (item["unit"], "indent"))
        return _Formula(f"=ROUND(SUM(Quantities!D{first}:D{self.quantities.row - 1}),{int(item['unit'] == 'cy')})")

    def _bids(self, item: Report) -> str:
        if item["item"] not in self._bid_ranges:
            first = self.bids.row
            for bid in item["bids"]:
                row, names = self.bids.row, (bid["date"], bid["owner"].title(), bid["contract"], bid["item"])
                now: list[Any] = [None, (bid["now_usd"], "$2")]  # steel's contracts are only for comparison
                if "escalation" in bid:
                    now = [(bid["escalation"], "4"), (_Formula(f"=H{row}*I{row}"), "$2", bid["now_usd"])]
                lot = (bid["quantity"], "0"), (bid["unit"], "indent")
                self.bids.add(item["item"], *((name, "indent") for name in names), *lot, (bid["unit_usd"], "$2"), *now)
            self._bid_ranges[item["item"]] = f"Bids!J{first}:J{self.bids.row - 1}"
        return self._bid_ranges[item["item"]]

    def _price(self, item: Report) -> _Formula:
        if item is self.result["items"][0] and item["usd"] is not None:
            self._bids(item)
            mill = self._input("Mill steel per pound in place", self.result["mill_lb"] / item["quantity"], "lb/lb")
            rest_usd = (item["usd"] - self.result["mill_lb"] * self.result["price"]["usd_per_lb"]) / item["quantity"]
            return _Formula(
                f"={self._input('Steel in place, above the mill price', rest_usd, '$/lb')}+{mill}*MillPrice"
            )
        if item["bids"]:
            return _Formula(f"=ROUND(MEDIAN({self._bids(item)}),2)")
        cell = self._input(f"Price of {item['item']}", item["unit_usd"], f"$/{item['unit']}", True)
        return _Formula(f'=IF(ISNUMBER({cell}),{cell},"{_UNPRICED}")')

    def alternative(self, title: str, own: Report) -> tuple[int, int]:
        """Returns the rows of its girders and of its total."""
        sheet = self.summary
        sheet.row += 1
        sheet.headings(
            "Code",
            f"{title}: {own['girders']} of {own['shape']}",
            ">Quantity",
            "Unit",
            ">Price",
            ">Amount",
            "Price from",
        )
        first = sheet.row
        for item in own["items"]:
            row = sheet.row
            amount = _Formula(f'=IF(ISNUMBER(E{row}),ROUND(C{row}*E{row},0),"{_UNPRICED}")')
            sheet.add(
                item["code"],
                (item["item"], "indent"),
                (self._quantity(title, item), str(int(item["unit"] == "cy")), item["quantity"]),
                (item["unit"], "indent"),
                (self._price(item), "$2", item["unit_usd"] or _UNPRICED),
                (amount, "$0", _UNPRICED if item["usd"] is None else item["usd"]),
                (item["source"], "indent"),
            )
        amounts = f"F{first}:F{sheet.row - 1}"
        gaps = f'COUNTIF({amounts},"{_UNPRICED}")'
        label = _Formula(f'=IF({gaps}=0,"Total","Incomplete: "&{gaps}&IF({gaps}=1," item"," items")&" unpriced")')
        total = _Formula(f'=IF(ISNUMBER(F{first}),SUM({amounts}),"{_UNPRICED}")'), "$0", own["total_usd"] or _UNPRICED
        return first, sheet.add("", (label, "indent", total_label(own)), "", "", "", total, "", style="total")

    def comparison(self, steel_row: int, steel_total: int, precast_total: int) -> None:
        result, sheet, room = self.result, self.summary, f"(F{precast_total}-F{steel_total})"
        mill = f"MillPrice+{room}/(C{steel_row}*{self._input_cells.get('Mill steel per pound in place', 1)})"
        # With a gap, only a comparison that was sound as published is kept.
        sound = "TRUE" if result["cheaper"] else f'AND(B{steel_total}="Total",B{precast_total}="Total")'
        sheet.row += 1
        for name, formula, style, value in (
            (
                "Cheaper" + ", on priced items" * (not result["complete"]),
                f'IF({room}<0,"precast","steel")',
                "right",
                result["cheaper"],
            ),
            (
                "Break-even steel price in place, $/lb",
                f"(F{steel_row}+{room})/C{steel_row}",
                "$2",
                result["break_even_usd_per_lb"],
            ),
            (
                "Break-even mill price, $/lb",
                f'IF({mill}>0,{mill},"none")',
                "$2",
                result["break_even_mill_usd_per_lb"] or "none",
            ),
        ):
            cell = _Formula(f'=IF({sound},{formula},"{_UNPRICED}")'), style, value if result["cheaper"] else _UNPRICED
            sheet.add("", (name, "indent"), "", "", "", cell, "", style="total")


def estimate_workbook(result: Report) -> bytes:
    data, title = io.BytesIO(), f"Superstructure estimate: {result['bridge']['label']}"
    book = xlsxwriter.Workbook(data, {"in_memory": True})
    book.set_properties({"title": title, "created": datetime.datetime.strptime(result["month"], "%Y-%m")})
    estimate, precast = _Estimate(book, result), result["precast"]
    sheet = estimate.summary
    sheet.add((title, "title"))
    sheet.paragraph(
        f"Prices of {month_name(result['month'])}. For preliminary design only. Change a yellow cell of Inputs, or a "
        "bid, and every figure follows; the girders are not redesigned. "
        f"Made with spanbook {result['spanbook_version']}."
    )
    for warning in result["warnings"]:
        sheet.paragraph(f"Warning: {warning}")
    steel_rows = estimate.alternative("Steel", result)
    if precast["shape"]:
        estimate.comparison(*steel_rows, estimate.alternative("Precast benchmark", precast)[1])
    sheet.row += 1
    sheet.headings("", "Depth and weight", ">Depth, in", "", ">Weight, kip", "", "")
    for name, own in (("Steel", result), ("Precast benchmark", precast)):
        if own["shape"]:
            sheet.add("", (name, "indent"), (own["depth_in"], "1"), "", (own["weight_kip"], "0"))
    sheet.row += 1
    for text in (
        f"As published: {' '.join(result['findings'])}",
        *filter(None, [result["price"]["bids"]]),
        *result["notes"],
    ):
        sheet.paragraph(text)
    book.close()
    return data.getvalue()
