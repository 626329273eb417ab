"""Reading one row of a table of bids: its item, its figures and their units."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from spanbook.base.errors import InputError, named
from spanbook.base.months import DateOrder, parse_day
from spanbook.base.numbers import decimal_mark
from spanbook.base.tables import Row, Table, from_inert, one_line
from spanbook.costing.bids import items
from spanbook.costing.bids.bid import Bid, owner_name
from spanbook.costing.bids.cells import figure_and_unit, is_blank
from spanbook.costing.bids.checks import refuse_unlikely
from spanbook.costing.bids.columns import Columns
from spanbook.costing.bids.found import FoundBid, LeftOut

_FIGURE_COLUMNS = ("quantity", "price", "engineer", "total")
_ROWS_FOR_DECIMAL_MARK = 2000
_SUMMARY = re.compile(r"(sub|grand )?total|average|sum$", re.I)


class NoBidError(Exception):
    """A row is sound, but holds no bid of use; the message says why."""


class RowItem(NamedTuple):
    """The pay item that a row is for."""

    code: str
    name: str
    steel_kind: str  # empty for what is no structural steel


class RowFigures(NamedTuple):
    """A row's quantity and unit prices, with any weight in pounds."""

    quantity: float
    unit: str
    unit_usd: float
    engineer_usd: float | None


@dataclass
class RowReader:
    """Reads the rows of one table. A column is named by its role, such as "price"; see `columns.py`."""

    table: Table
    columns: Columns
    default_owner: str
    default_date: str | None
    date_order: DateOrder

    @cached_property
    def _decimal_mark(self) -> str | None:
        rows = self.columns.body[:_ROWS_FOR_DECIMAL_MARK]
        cells = (self.columns.cell(row, role) for row in rows for role in _FIGURE_COLUMNS)
        return decimal_mark(cells, self.table.delimiter)

    def text(self, row: Row, role: str) -> str:
        """A cell as one line of text: empty where the table has no such column."""
        return one_line(from_inert(one_line(self.columns.cell(row, role))))

    def number(self, row: Row, role: str) -> float:
        """A cell's figure, whatever its unit: 0 where there is none."""
        figure, _ = self._figure_and_unit(row, role)
        return figure

    def _figure_and_unit(self, row: Row, role: str) -> tuple[float, str | None]:
        """A cell's figure, 0 where there is none, and the unit that the cell or else its heading names."""
        cell = self.columns.cell(row, role)
        if is_blank(cell):
            return 0.0, None
        figure, unit = named(self.columns.heading(role), figure_and_unit, cell, self._decimal_mark)
        return figure, unit or self.columns.unit(role)

    def item(self, row: Row) -> RowItem:
        """A row's pay item. Tables copied from CDOT's books put the code at the start of the name."""
        code = self.text(row, "code")
        name = self.text(row, "item").lstrip("_")
        stated_kind = self.text(row, "kind")
        leading_code = items.CDOT_CODE.match(name)
        if leading_code and not code:
            code = leading_code[0]
            name = name[leading_code.end() :].strip(" -:,")
        return RowItem(code, name or stated_kind, items.steel_kind(code, name, stated_kind))

    def figures(self, row: Row) -> RowFigures:
        """A row's quantity and prices. Raises NoBidError for a lump sum, or a row that lacks either.

        A table may give units in a column, in its headings or beside the figures, and may give a quantity in tons
        with a price by the pound. One that gives only totals has its unit price worked out.
        """
        stated_unit = self.text(row, "unit")
        column_unit = items.known_unit(stated_unit)
        if stated_unit and not column_unit:
            raise NoBidError(f"priced by '{stated_unit}', not by weight, size or count")
        quantity, quantity_unit = self._figure_and_unit(row, "quantity")
        if not self.columns.has("price") and quantity:
            price, price_unit = self.number(row, "total") / quantity, None
        else:
            price, price_unit = self._figure_and_unit(row, "price")
        if not quantity:
            raise NoBidError("no quantity")
        if not price:
            raise NoBidError("no price")

        quantity_unit = quantity_unit or column_unit or price_unit
        if quantity_unit is None:
            raise InputError("no unit; add a column headed unit, with lb, ton, cy, sy, sf, lf or each")
        price_unit = price_unit or column_unit or quantity_unit
        estimate, estimate_unit = self._figure_and_unit(row, "engineer")
        units = {quantity_unit, price_unit, estimate_unit or quantity_unit}
        if len(units) > 1 and not units.issubset(items.POUNDS_IN):
            raise InputError(f"the row mixes {' and '.join(sorted(units))}; give its quantity and price in one unit")

        quantity, unit = items.quantity_in_pounds(quantity, quantity_unit)
        engineer_usd = items.price_by_the_pound(estimate, estimate_unit or price_unit)
        return RowFigures(quantity, unit, items.price_by_the_pound(price, price_unit), engineer_usd or None)

    def read(self, row: Row) -> FoundBid | LeftOut:
        """A row's bid, or the reason that it is left out."""
        self.table.refuse_extra_cells(row, self.columns.header)
        where = f"row {row.number}"
        item = self.item(row)
        try:
            with self.table.at(row):
                return FoundBid(where, self._bid(row, item))
        except NoBidError as reason:
            return LeftOut(where, f"{self.text(row, 'contract')} {item.name or item.code}".strip(), str(reason))

    def _bid(self, row: Row, item: RowItem) -> Bid:
        if _SUMMARY.match(str(row.cells[0])) or len(row.cells) == 1:
            raise NoBidError("a total or a note")
        if not (item.steel_kind or items.is_superstructure(item.code, item.name)):
            raise NoBidError("not known as an item of the superstructure")
        figures = self.figures(row)
        typed_date = self.columns.cell(row, "date")
        date = self.default_date if typed_date == "" else parse_day(typed_date, self.date_order)
        if not date:
            raise InputError("no date; fill it in, or give the letting's with --date YYYY-MM-DD")
        bid = Bid(
            date=date,
            owner=owner_name(self.text(row, "owner") or self.default_owner),
            contract=self.text(row, "contract"),
            code=item.code,
            item=item.name,
            kind=item.steel_kind,
            quantity=figures.quantity,
            unit=figures.unit,
            unit_usd=figures.unit_usd,
            engineer_usd=figures.engineer_usd,
            source=self.text(row, "source") or self.table.path.name,
        )
        refuse_unlikely(bid)
        return bid
