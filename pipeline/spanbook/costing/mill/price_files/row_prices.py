"""The price of one row of a list: its base, with surcharges and discounts, or the total of them."""

import re
from itertools import product

from spanbook.base.errors import InputError
from spanbook.base.numbers import decimal_mark, parse_number
from spanbook.base.tables import Row, Table, heading_key
from spanbook.costing.mill.price_files.columns import ADDITIONS, Layout, ListOptions, is_figure, without_footnote
from spanbook.costing.mill.price_files.titles import stated_unit
from spanbook.costing.mill.price_units import LB_PER_UNIT, parse_unit, price_and_unit, unit_named_in

_NOTHING = re.compile(r"[-–—$\s]*|n/?a|none|nil|incl(\.|uded)?", re.I)
_AMOUNT = re.compile(r"([-−+($\s]*)([\d.,]*\d)\s*(%?)\)?(.*)")
_ROUNDING_USD_PER_LB = 0.0003
_MOST_OPTIONAL_COLUMNS = 8


class RowPricer:
    def __init__(self, table: Table, layout: Layout, rows: list[Row], options: ListOptions) -> None:
        self.layout, self.column = layout, layout.columns["price"]
        is_total = layout.roles[self.column] == "total"
        self.added = [] if is_total else [at for at in layout.having("surcharge", "discount") if at != self.column]
        bases = layout.having("price") if is_total and layout.having(*ADDITIONS) else []
        self.base_to_check = bases[0] if bases and not layout.price_was_named else None
        figures = [row.get(at) for row in rows for at in {self.column, *bases, *layout.having(*ADDITIONS)}]
        self.mark = decimal_mark(figures, "")
        with table.at(layout.header or rows[0]):
            self.unit = self._unit(table, options.unit, bases)
            if not is_total and not layout.price_was_named and (optional := layout.having("optional")):
                raise InputError(
                    f"'{layout.heading(optional[0])}' may or may not apply; add a column headed Total, "
                    f'or leave it out with --column "{layout.heading(self.column)}"'
                )
        self.remarks = self._remarks(rows, is_total)

    def _unit(self, table: Table, given: str | None, bases: list[int]) -> str | None:
        headings = [self.layout.heading(at) for at in (self.column, *bases)]
        stated = next(filter(None, map(unit_named_in, headings)), None) or stated_unit(table, self.layout)
        if stated and given and stated != given:
            raise InputError(f"the file says per {stated} but --unit says per {given}; drop one")
        return given or stated

    def _remarks(self, rows: list[Row], is_total: bool) -> list[str]:
        layout = self.layout
        terms = [f"{'less' if layout.roles[at] == 'discount' else 'plus'} '{layout.heading(at)}'" for at in self.added]
        remarks = []
        if terms or (is_total and layout.having("price")):
            remarks.append(f"The price is {' '.join([repr(layout.heading(self.column)), *terms])}.")
        unread = [
            f"'{layout.heading(at)}'"
            for at in layout.having(None, *(() if is_total else ("optional",)))
            if at != self.column and any(is_figure(row.get(at)) for row in rows)
        ]
        return remarks + [f"Not part of the price: {', '.join(unread)}."] * bool(unread)

    def _read(self, row: Row, column: int) -> tuple[float, str]:
        heading, cell = self.layout.heading(column), without_footnote(row.get(column))[0]
        unit = parse_unit(str(row.get(self.layout.columns.get("unit")))) or unit_named_in(heading) or self.unit
        neutral = re.search(r"value|index", heading_key(heading)) and not re.search(r"\$|usd|dollar", heading.lower())
        if unit is None and neutral and not re.search(r"[$a-z]", str(cell), re.I):
            raise InputError(
                f"'{heading}' could be a price or an index; for a price give --unit (lb, cwt, ton or tonne), "
                "and for an index name it with --series, as in --series WPU1017"
            )
        return price_and_unit(cell, unit, self.mark)

    def _addition(self, row: Row, column: int, unit: str) -> tuple[float, float]:
        """What a column adds: dollars per pound, and a fraction of the price."""
        heading, text = self.layout.heading(column), str(row.get(column))
        if _NOTHING.fullmatch(text):
            return 0.0, 0.0
        if not (match := _AMOUNT.fullmatch(text)):
            raise InputError(f"{heading}: '{text}' is not an amount; write it as 5.80 or 2%")
        amount = parse_number(match[2], self.mark if isinstance(row.get(column), str) else ".")
        if self.layout.roles[column] == "discount" or re.search(r"[-−(]", match[1]):
            amount = -amount
        if match[3] or re.search(r"%|percent|pct", heading, re.I):
            return 0.0, amount / 100
        return amount / LB_PER_UNIT[parse_unit(match[4]) or unit_named_in(heading) or unit], 0.0

    def _sums(self, row: Row, base: int, columns: list[int]) -> tuple[float, float]:
        """The price with percentages taken on the base, and with them taken on everything."""
        usd_per_lb, unit = self._read(row, base)
        additions = [self._addition(row, column, unit) for column in columns]
        dollars, fraction = sum(each for each, _ in additions), sum(each for _, each in additions)
        return round(usd_per_lb * (1 + fraction) + dollars, 9), round((usd_per_lb + dollars) * (1 + fraction), 9)

    def _check_total(self, row: Row, base: int, total_usd_per_lb: float) -> None:
        certain = self.layout.having("surcharge", "discount")
        optional = [((at,), ()) for at in self.layout.having("optional")[:_MOST_OPTIONAL_COLUMNS]]
        choices = ([*certain, *(at for each in chosen for at in each)] for chosen in product(*optional))
        sums = [each for columns in choices for each in self._sums(row, base, columns)]
        if all(abs(each - total_usd_per_lb) > _ROUNDING_USD_PER_LB for each in sums):
            heading = self.layout.heading(self.column)
            raise InputError(
                f"'{heading}' is ${total_usd_per_lb:.4f}/lb but its parts come to ${sums[0]:.4f}/lb; "
                f'correct the row, or take it as it is with --column "{heading}"'
            )

    def usd_per_lb(self, row: Row) -> float:
        price, other_way = self._sums(row, self.column, self.added)
        if price != other_way:
            raise InputError("the percentage could apply before or after the other amounts; add a column headed Total")
        if price <= 0:
            raise InputError("the discount is as large as the price; check its unit")
        if self.base_to_check is not None and is_figure(row.get(self.base_to_check)):
            self._check_total(row, self.base_to_check, price)
        return price
