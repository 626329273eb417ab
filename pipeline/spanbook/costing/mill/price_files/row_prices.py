"""The price of one row of a list: its base, with surcharges and discounts, or the total of them.

Mills list a base price and add a scrap surcharge; quotes may show a discount, and a total too. Where there is a
total it is taken, and checked against its parts.
"""

import re
from itertools import product
from typing import NamedTuple

from spanbook.base.errors import InputError
from spanbook.base.numbers import decimal_mark, parse_number
from spanbook.base.tables import Row, Table, heading_key
from spanbook.costing.mill.price_files.columns import ADDITIONS, Layout, ListOptions, is_figure, without_footnote
from spanbook.costing.mill.price_files.titles import stated_unit
from spanbook.costing.mill.price_units import LB_PER_UNIT, parse_unit, price_and_unit, unit_named_in

_NOTHING = re.compile(r"[-–—$\s]*|n/?a|none|nil|incl(\.|uded)?", re.I)
# 5.80, -$2.00/cwt, (1.50) or 2%.
_AMOUNT = re.compile(r"(?P<sign>[-−+($\s]*)(?P<digits>[\d.,]*\d)\s*(?P<percent>%?)\)?(?P<unit>.*)")
_ROUNDING_USD_PER_LB = 0.0003
_MOST_OPTIONAL_COLUMNS = 8  # every combination of them is tried


class _Addition(NamedTuple):
    """What one column adds to a price. A discount is negative."""

    usd_per_lb: float = 0.0
    fraction: float = 0.0


class _Sums(NamedTuple):
    """A price with its additions, in $/lb, by the two ways to take a percentage."""

    percent_on_base: float
    percent_on_all: float


class RowPricer:
    """Prices the rows of one list. `remarks` say which columns make up the price, and which do not."""

    def __init__(self, table: Table, layout: Layout, rows: list[Row], options: ListOptions) -> None:
        self.layout = layout
        self.price_column = layout.columns["price"]
        self.is_total = layout.roles[self.price_column] == "total"

        # A base price has its surcharges and discounts added to it. A total has none added, but is checked against
        # its base price where the list shows both that and the additions.
        self.added_columns: list[int] = []
        base_columns: list[int] = []  # of a total
        if not self.is_total:
            certain_columns = layout.having("surcharge", "discount")
            self.added_columns = [column for column in certain_columns if column != self.price_column]
        elif layout.having(*ADDITIONS):
            base_columns = layout.having("price")
        # A total that the user named with --column is taken as it is.
        self.base_to_check = base_columns[0] if base_columns and not layout.price_was_named else None

        figure_columns = {self.price_column, *base_columns, *layout.having(*ADDITIONS)}
        self.decimal_mark = decimal_mark([row.get(column) for row in rows for column in figure_columns], "")
        with table.at(layout.header or rows[0]):
            self.unit = self._list_unit(table, options.unit, base_columns)
            self._refuse_optional_columns()
        self.remarks = self._remarks(rows)

    def usd_per_lb(self, row: Row) -> float:
        """A row's price with its surcharges and discounts."""
        sums = self._sums(row, self.price_column, self.added_columns)
        if sums.percent_on_base != sums.percent_on_all:
            raise InputError("the percentage could apply before or after the other amounts; add a column headed Total")
        usd_per_lb = sums.percent_on_base
        if usd_per_lb <= 0:
            raise InputError("the discount is as large as the price; check its unit")
        if self.base_to_check is not None and is_figure(row.get(self.base_to_check)):
            self._check_total(row, self.base_to_check, usd_per_lb)
        return usd_per_lb

    def _list_unit(self, table: Table, given_unit: str | None, base_columns: list[int]) -> str | None:
        """The unit of the whole list: from --unit, or a price's heading, or else the titles and notes."""
        file_unit = None
        for column in (self.price_column, *base_columns):
            file_unit = file_unit or unit_named_in(self.layout.heading(column))
        file_unit = file_unit or stated_unit(table, self.layout)
        if file_unit and given_unit and file_unit != given_unit:
            raise InputError(f"the file says per {file_unit} but --unit says per {given_unit}; drop one")
        return given_unit or file_unit

    def _refuse_optional_columns(self) -> None:
        """Refuses a list with a column such as freight or tax, unless a total or the user settles if it applies."""
        layout = self.layout
        optional_columns = layout.having("optional")
        if optional_columns and not self.is_total and not layout.price_was_named:
            raise InputError(
                f"'{layout.heading(optional_columns[0])}' may or may not apply; add a column headed Total, "
                f'or leave it out with --column "{layout.heading(self.price_column)}"'
            )

    def _remarks(self, rows: list[Row]) -> list[str]:
        layout = self.layout
        remarks = []
        terms = [repr(layout.heading(self.price_column))]
        for column in self.added_columns:
            sign = "less" if layout.roles[column] == "discount" else "plus"
            terms.append(f"{sign} '{layout.heading(column)}'")
        if self.added_columns or (self.is_total and layout.having("price")):
            remarks.append(f"The price is {' '.join(terms)}.")
        unread_columns = layout.having(None) if self.is_total else layout.having(None, "optional")
        unread_headings = [
            f"'{layout.heading(column)}'"
            for column in unread_columns
            if column != self.price_column and any(is_figure(row.get(column)) for row in rows)
        ]
        if unread_headings:
            remarks.append(f"Not part of the price: {', '.join(unread_headings)}.")
        return remarks

    def _listed_price(self, row: Row, column: int) -> tuple[float, str]:
        """The $/lb in one cell, and the unit that it is listed in."""
        heading = self.layout.heading(column)
        cell = without_footnote(row.get(column)).cell
        row_unit = parse_unit(str(row.get(self.layout.columns.get("unit"))))
        unit = row_unit or unit_named_in(heading) or self.unit
        # Bare numbers under "Value" could as well be a download of an index.
        could_be_index = re.search(r"value|index", heading_key(heading))
        says_money = re.search(r"\$|usd|dollar", heading.lower()) or re.search(r"[$a-z]", str(cell), re.I)
        if unit is None and could_be_index and not says_money:
            raise InputError(
                f"'{heading}' could be a price or an index; for a price give --unit (lb, cwt, ton or tonne), "
                "and for an index name it with --series, as in --series WPU1017"
            )
        return price_and_unit(cell, unit, self.decimal_mark)

    def _addition(self, row: Row, column: int, price_unit: str) -> _Addition:
        """The surcharge or discount in one cell. With no unit of its own, it has the price's."""
        heading = self.layout.heading(column)
        cell = row.get(column)
        if _NOTHING.fullmatch(str(cell)):
            return _Addition()
        match = _AMOUNT.fullmatch(str(cell))
        if not match:
            raise InputError(f"{heading}: '{cell}' is not an amount; write it as 5.80 or 2%")
        amount = parse_number(match["digits"], self.decimal_mark if isinstance(cell, str) else ".")
        if self.layout.roles[column] == "discount" or re.search(r"[-−(]", match["sign"]):
            amount = -amount
        if match["percent"] or re.search(r"%|percent|pct", heading, re.I):
            return _Addition(fraction=amount / 100)
        unit = parse_unit(match["unit"]) or unit_named_in(heading) or price_unit
        return _Addition(usd_per_lb=amount / LB_PER_UNIT[unit])

    def _sums(self, row: Row, base_column: int, added_columns: list[int]) -> _Sums:
        base_usd_per_lb, unit = self._listed_price(row, base_column)
        additions = [self._addition(row, column, unit) for column in added_columns]
        added_usd_per_lb = sum(addition.usd_per_lb for addition in additions)
        factor = 1 + sum(addition.fraction for addition in additions)
        return _Sums(
            percent_on_base=round(base_usd_per_lb * factor + added_usd_per_lb, 9),
            percent_on_all=round((base_usd_per_lb + added_usd_per_lb) * factor, 9),
        )

    def _check_total(self, row: Row, base_column: int, total_usd_per_lb: float) -> None:
        """Refuses a total that its base, surcharges and discounts do not give, with or without each optional column."""
        certain_columns = self.layout.having("surcharge", "discount")
        optional_columns = self.layout.having("optional")[:_MOST_OPTIONAL_COLUMNS]
        sums_usd_per_lb: list[float] = []  # the first has every optional column
        for choices in product((True, False), repeat=len(optional_columns)):
            chosen = [column for column, applies in zip(optional_columns, choices, strict=True) if applies]
            sums_usd_per_lb.extend(self._sums(row, base_column, certain_columns + chosen))
        if all(abs(usd_per_lb - total_usd_per_lb) > _ROUNDING_USD_PER_LB for usd_per_lb in sums_usd_per_lb):
            heading = self.layout.heading(self.price_column)
            raise InputError(
                f"'{heading}' is ${total_usd_per_lb:.4f}/lb but its parts come to ${sums_usd_per_lb[0]:.4f}/lb; "
                f'correct the row, or take it as it is with --column "{heading}"'
            )
