"""An estimate as a workbook: every quantity, price and total is a formula on the inputs and the bids.

The sheet Estimate has a row for each pay item, with its quantity in column C, its price in E and its amount in F.
These come from the sheets Quantities and Bids, and in the end from the yellow cells of Inputs.
"""

import datetime
import io
from typing import NamedTuple

import xlsxwriter

from spanbook.base.months import month_name
from spanbook.publish.workbooks.sheets import BLANK, Cell, Formula, Sheet, indented, right
from spanbook.results.price_report import PriceReport
from spanbook.results.report_types import BridgeReport
from spanbook.results.superstructure_types import BidFields, PayItem, Precast, SteelAlternative, Superstructure
from spanbook.results.superstructures import girders_item, known
from spanbook.results.verdicts import total_label

_UNPRICED = "unpriced"


class PublishedEstimate(Superstructure):
    """What the workbook reads of the result of `estimate`."""

    bridge: BridgeReport
    month: str
    price: PriceReport
    findings: list[str]
    notes: list[str]
    warnings: list[str]
    spanbook_version: str


class _AlternativeRows(NamedTuple):
    """Where an alternative stands on the sheet Estimate."""

    girders: int
    total: int
    unpriced_count: str  # a formula


class _Inputs:
    """The sheet Inputs, on which each figure stands once, however many formulas use it."""

    def __init__(self, book: xlsxwriter.Workbook) -> None:
        self.sheet = Sheet(book, "Inputs", [42, 14, 9, 12])
        self.sheet.add_headings("Input", right("Value"), "Unit", "Kind")
        self._references: dict[str, str] = {}

    def reference(self, name: str, value: float | None, unit: str, assumed: bool = False) -> str:
        """The address of an input's cell. It is added to the sheet when it is first asked for."""
        if name not in self._references:
            kind = "assumed" if assumed else ""
            row = self.sheet.add_row([Cell(name), Cell(value, "input"), indented(unit), indented(kind)])
            self._references[name] = f"Inputs!$B${row}"
        return self._references[name]


class _Quantities:
    """The sheet Quantities, with a row for each part of each pay item."""

    def __init__(self, book: xlsxwriter.Workbook, inputs: _Inputs) -> None:
        self.inputs = inputs
        self.sheet = Sheet(book, "Quantities", [20, 32, 32, 14, 7])
        self.sheet.add_headings("Alternative", "Pay item", "Part", right("Quantity"), "Unit")

    def add(self, alternative_title: str, item: PayItem) -> Formula:
        """Lists a pay item's parts, and returns their sum: to a tenth of a cubic yard, or else to a whole unit."""
        first_row = self.sheet.next_row
        for part in item["parts"]:
            product = "*".join(self.inputs.reference(**factor) for factor in part["factors"])
            formula = f"={product}" if part["divisor"] == 1 else f"={product}/{part['divisor']:g}"
            names = [Cell(alternative_title), indented(item["item"]), indented(part["name"])]
            self.sheet.add_row([*names, Formula(formula, "tenths", part["quantity"]), indented(item["unit"])])
        parts = f"Quantities!D{first_row}:D{self.sheet.last_row}"
        if item["unit"] == "cy":
            return Formula(f"=ROUND(SUM({parts}),1)", "tenths", item["quantity"])
        return Formula(f"=ROUND(SUM({parts}),0)", "whole", item["quantity"])


class _Bids:
    """The sheet Bids. A bid's price as bid is in column H, its escalation in I, and its price today in J."""

    def __init__(self, book: xlsxwriter.Workbook) -> None:
        self.sheet = Sheet(book, "Bids", [30, 12, 11, 44, 32, 12, 7, 12, 9, 12])
        figures = right("As bid"), right("Index"), right("Today")
        self.sheet.add_headings("Prices", "Let", "Owner", "Contract", "Item", right("Quantity"), "Unit", *figures)
        self._ranges: dict[str, str] = {}

    def _add_bid(self, item_name: str, bid: BidFields) -> None:
        cells: list[Cell | Formula] = [
            Cell(item_name),
            indented(bid["date"]),
            indented(bid["owner"].title()),
            indented(bid["contract"]),
            indented(bid["item"]),
            Cell(bid["quantity"], "whole"),
            indented(bid["unit"]),
            Cell(bid["unit_usd"], "cents"),
        ]
        if "escalation" in bid:
            row = self.sheet.next_row
            cells += [Cell(bid["escalation"], "factor"), Formula(f"=H{row}*I{row}", "cents", bid["now_usd"])]
        else:  # the steel's contracts are only for comparison
            cells += [BLANK, Cell(bid["now_usd"], "cents")]
        self.sheet.add_row(cells)

    def prices_today(self, item: PayItem) -> str:
        """The range of a pay item's bids at today's prices. They are listed once, for both alternatives."""
        if item["item"] not in self._ranges:
            first_row = self.sheet.next_row
            for bid in item["bids"]:
                self._add_bid(item["item"], bid)
            self._ranges[item["item"]] = f"Bids!J{first_row}:J{self.sheet.last_row}"
        return self._ranges[item["item"]]


class _Workbook:
    """The four sheets of an estimate, and the steps that fill the first."""

    def __init__(self, book: xlsxwriter.Workbook, result: PublishedEstimate) -> None:
        self.result = result
        self.sheet = Sheet(book, "Estimate", [11, 42, 12, 7, 12, 14, 28])
        self.inputs = _Inputs(book)
        self.quantities = _Quantities(book, self.inputs)
        self.bids = _Bids(book)
        mill_price = self.inputs.reference("Mill price", result["price"]["usd_per_lb"], "$/lb")
        book.define_name("MillPrice", f"={mill_price}")

    def _mill_lb_per_lb(self) -> str:
        """The input for the pounds of mill steel that are paid for in each pound in place; 1 for unpriced steel."""
        steel = girders_item(self.result)
        if steel["usd"] is None:
            return "1"
        lb_per_lb = known(self.result["mill_lb"]) / steel["quantity"]
        return self.inputs.reference("Mill steel per pound in place", lb_per_lb, "lb/lb")

    def _steel_price(self, steel: PayItem) -> str:
        """The formula for the steel's price in place, which follows the mill price."""
        self.bids.prices_today(steel)  # its contracts are listed, though the price is not their median
        mill_lb_per_lb = self._mill_lb_per_lb()
        mill_usd = known(self.result["mill_lb"]) * self.result["price"]["usd_per_lb"]
        rest_usd_per_lb = (known(steel["usd"]) - mill_usd) / steel["quantity"]
        rest = self.inputs.reference("Steel in place, above the mill price", rest_usd_per_lb, "$/lb")
        return f"={rest}+{mill_lb_per_lb}*MillPrice"

    def _unit_price(self, item: PayItem) -> str:
        """The formula for a pay item's price: the steel's own, the median of its bids, or a cell to type one in."""
        if item is girders_item(self.result) and item["usd"] is not None:
            return self._steel_price(item)
        if item["bids"]:
            return f"=ROUND(MEDIAN({self.bids.prices_today(item)}),2)"
        price = self.inputs.reference(f"Price of {item['item']}", item["unit_usd"], f"$/{item['unit']}", assumed=True)
        return f'=IF(ISNUMBER({price}),{price},"{_UNPRICED}")'

    def _add_pay_item(self, alternative_title: str, item: PayItem) -> None:
        row = self.sheet.next_row
        amount = f'=IF(ISNUMBER(E{row}),ROUND(C{row}*E{row},0),"{_UNPRICED}")'
        cells: list[Cell | Formula] = [
            Cell(item["code"]),
            indented(item["item"]),
            self.quantities.add(alternative_title, item),
            indented(item["unit"]),
            Formula(self._unit_price(item), "cents", item["unit_usd"] or _UNPRICED),
            Formula(amount, "dollars", _UNPRICED if item["usd"] is None else item["usd"]),
            indented(item["source"]),
        ]
        self.sheet.add_row(cells)

    def _add_total_row(self, name: Cell | Formula, figure: Formula) -> int:
        """Writes a shaded row with its figure under the amounts. Returns the row's number."""
        return self.sheet.add_row([BLANK, name, BLANK, BLANK, BLANK, figure, BLANK], style="total")

    def add_alternative(self, title: str, alternative: SteelAlternative | Precast) -> _AlternativeRows:
        """Writes an alternative's pay items, with the girders first, and its total."""
        sheet = self.sheet
        sheet.skip_row()
        heading = f"{title}: {alternative['girders']} of {alternative['shape']}"
        sheet.add_headings("Code", heading, right("Quantity"), "Unit", right("Price"), right("Amount"), "Price from")
        girders_row = sheet.next_row
        for item in alternative["items"]:
            self._add_pay_item(title, item)
        amounts = f"F{girders_row}:F{sheet.last_row}"
        unpriced = f'COUNTIF({amounts},"{_UNPRICED}")'
        label = f'=IF({unpriced}=0,"Total","Incomplete: "&{unpriced}&IF({unpriced}=1," item"," items")&" unpriced")'
        total = f'=IF(ISNUMBER(F{girders_row}),SUM({amounts}),"{_UNPRICED}")'
        total_row = self._add_total_row(
            Formula(label, "indent", total_label(alternative)),
            Formula(total, "dollars", alternative["total_usd"] or _UNPRICED),
        )
        return _AlternativeRows(girders_row, total_row, unpriced)

    def add_comparison(self, steel: _AlternativeRows, precast: _AlternativeRows) -> None:
        """Writes which alternative is cheaper, and the steel prices at which they break even."""
        result = self.result
        # If the estimate could compare the totals, so can the workbook. If not, it compares them once the user has
        # typed in every missing price.
        can_compare = "TRUE" if result["cheaper"] else f"{steel.unpriced_count}+{precast.unpriced_count}=0"

        def add_finding(name: str, expression: str, style: str, published: str | float | None) -> None:
            formula = f'=IF({can_compare},{expression},"{_UNPRICED}")'
            self._add_total_row(indented(name), Formula(formula, style, published if result["cheaper"] else _UNPRICED))

        steel_saves = f"(F{precast.total}-F{steel.total})"
        price_in_place = f"(F{steel.girders}+{steel_saves})/C{steel.girders}"
        mill_price = f"MillPrice+{steel_saves}/(C{steel.girders}*{self._mill_lb_per_lb()})"
        cheaper = "Cheaper" if result["complete"] else "Cheaper, on priced items"
        self.sheet.skip_row()
        add_finding(cheaper, f'IF({steel_saves}<0,"precast","steel")', "right", result["cheaper"])
        add_finding("Break-even steel price in place, $/lb", price_in_place, "cents", result["break_even_usd_per_lb"])
        add_finding(
            "Break-even mill price, $/lb",
            f'IF({mill_price}>0,{mill_price},"none")',
            "cents",
            result["break_even_mill_usd_per_lb"] or "none",
        )

    def add_introduction(self, title: str) -> None:
        """Writes the title, how to use the workbook, and any warnings."""
        self.sheet.add_row([Cell(title, "title")])
        self.sheet.add_paragraph(
            f"Prices of {month_name(self.result['month'])}. For preliminary design only. Change a yellow cell of "
            "Inputs, or a bid, and every figure follows; the girders are not redesigned. "
            f"Made with spanbook {self.result['spanbook_version']}."
        )
        for warning in self.result["warnings"]:
            self.sheet.add_paragraph(f"Warning: {warning}")

    def add_depths_and_weights(self, alternatives: dict[str, SteelAlternative | Precast]) -> None:
        """Writes a line for each alternative, by its title."""
        self.sheet.skip_row()
        self.sheet.add_headings("", "Depth and weight", right("Depth, in"), "", right("Weight, kip"), "", "")
        for title, alternative in alternatives.items():
            depth = Cell(alternative["depth_in"], "tenths")
            weight = Cell(alternative["weight_kip"], "whole")
            self.sheet.add_row([BLANK, indented(title), depth, BLANK, weight])

    def add_notes(self) -> None:
        """Writes the findings as they were published, what the price rests on, and the notes."""
        self.sheet.skip_row()
        self.sheet.add_paragraph(f"As published: {' '.join(self.result['findings'])}")
        if self.result["price"]["bids"]:
            self.sheet.add_paragraph(self.result["price"]["bids"])
        for note in self.result["notes"]:
            self.sheet.add_paragraph(note)


def estimate_workbook(result: PublishedEstimate) -> bytes:
    """The contents of an estimate's .xlsx file."""
    data = io.BytesIO()
    title = f"Superstructure estimate: {result['bridge']['label']}"
    book = xlsxwriter.Workbook(data, {"in_memory": True})
    book.set_properties({"title": title, "created": datetime.datetime.strptime(result["month"], "%Y-%m")})

    workbook = _Workbook(book, result)
    workbook.add_introduction(title)
    alternatives: dict[str, SteelAlternative | Precast] = {"Steel": result}
    steel_rows = workbook.add_alternative("Steel", result)
    precast = result["precast"]
    if precast["shape"] is not None:
        alternatives["Precast benchmark"] = precast
        precast_rows = workbook.add_alternative("Precast benchmark", precast)
        workbook.add_comparison(steel_rows, precast_rows)
    workbook.add_depths_and_weights(alternatives)
    workbook.add_notes()
    book.close()
    return data.getvalue()
