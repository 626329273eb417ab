"""Bids in a table: a row for each award, or a row for each item and bidder."""

import re
from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from spanbook.base.errors import InputError, named
from spanbook.base.months import DateOrder, day_order, parse_day
from spanbook.base.numbers import decimal_mark
from spanbook.base.tables import Row, Table, from_inert, heading_key, one_line
from spanbook.costing.bids import items
from spanbook.costing.bids.bid import DEFAULT_OWNER, GIRDER_KINDS, UNSTATED_STEEL, Bid, owner_name
from spanbook.costing.bids.cells import figure_and_unit, is_blank
from spanbook.costing.bids.checks import refuse_unlikely
from spanbook.costing.bids.columns import Columns, find_columns
from spanbook.costing.bids.found import Found, FoundBid, LeftOut, ReadOptions, paired
from spanbook.costing.bids.matching import repeat_key
from spanbook.costing.bids.steel_fit import LEAST_LB

_DATE_IN_NAME = re.compile(
    r"(?<!\d)(\d{4}[-_. ]?\d\d[-_. ]?\d\d|\d\d?[-_.]\d\d?[-_.](\d{4}|\d\d))(?!\d)|[a-z]{3,9}[-_. ]+\d\d?[-_, ]+\d{4}",
    re.I,
)
_ENGINEER = re.compile(r"\beng(r|ineer)?\b.*\best|^(engineer|estimate|ee)$")
_MICHIGAN_HEADINGS = {"proposal_id", "vend_rank"}
_HALF_PAIRS = {items.FURNISH_ONLY: "no erection item by weight", items.INSTALL_ONLY: "no furnishing item by weight"}


class _NoBidError(Exception):
    """A row is sound, but holds no bid of use; the message says why."""


@dataclass
class _Reader:
    table: Table
    columns: Columns
    found: Found
    owner: str
    date: str | None
    order: DateOrder

    def text(self, row: Row, name: str) -> str:
        return one_line(from_inert(one_line(self.columns.cell(row, name))))

    @cached_property
    def mark(self) -> str | None:
        names, rows = ("quantity", "price", "engineer", "total"), self.columns.body[:2000]
        return decimal_mark((self.columns.cell(row, name) for row in rows for name in names), self.table.delimiter)

    def figure(self, row: Row, name: str) -> tuple[float, str | None]:
        """0 where there is none. The unit is the cell's own, or else its heading's."""
        if is_blank(cell := self.columns.cell(row, name)):
            return 0.0, None
        figure, unit = named(self.columns.heading(name), figure_and_unit, cell, self.mark)
        return figure, unit or self.columns.unit(name)

    def item(self, row: Row) -> tuple[str, str, str]:
        """Code, name and kind of steel."""
        code, item, stated = self.text(row, "code"), self.text(row, "item").lstrip("_"), self.text(row, "kind")
        if not code and (match := items.CDOT_CODE.match(item)):
            code, item = match[0], item[match.end() :].strip(" -:,")
        return code, item or stated, items.steel_kind(code, item, stated)

    def measure(self, row: Row) -> tuple[float, str, float, float | None]:
        """Quantity, unit, price and the engineer's price, with any weight in pounds."""
        stated = self.text(row, "unit")
        if stated and not items.known_unit(stated):
            raise _NoBidError(f"priced by '{stated}', not by weight, size or count")
        quantity, quantity_unit = self.figure(row, "quantity")
        price, price_unit = self.figure(row, "price")
        if "price" not in self.columns.at and quantity:
            price, price_unit = self.figure(row, "total")[0] / quantity, None
        if not (price and quantity):
            raise _NoBidError("no price" if quantity else "no quantity")
        if (unit := quantity_unit or items.known_unit(stated) or price_unit) is None:
            raise InputError("no unit; add a column headed unit, with lb, ton, cy, sy, sf, lf or each")
        price_unit = price_unit or items.known_unit(stated) or unit
        estimate, estimate_unit = self.figure(row, "engineer")
        units = {unit, price_unit, estimate_unit or unit}
        if len(units) > 1 and not units <= items.POUNDS_IN.keys():
            raise InputError(f"the row mixes {' and '.join(sorted(units))}; give its quantity and price in one unit")
        quantity, unit, _ = items.in_pounds(quantity, unit, price)
        estimate = items.in_pounds(1, estimate_unit or price_unit, estimate)[2]
        return quantity, unit, items.in_pounds(1, price_unit, price)[2], estimate or None

    def line(self, row: Row) -> FoundBid | None:
        """None, with the reason recorded, for a row that is left out."""
        self.table.refuse_extra_cells(row, self.columns.header)
        where, (code, item, kind) = f"row {row.number}", self.item(row)
        contract, date = self.text(row, "contract"), self.columns.cell(row, "date")
        try:
            with self.table.at(row):
                if re.match(r"(sub|grand )?total|average|sum$", str(row.cells[0]), re.I) or len(row.cells) == 1:
                    raise _NoBidError("a total or a note")
                if not (kind or items.is_superstructure(code, item)):
                    raise _NoBidError("not known as an item of the superstructure")
                measure = self.measure(row)
                if not (day := parse_day(date, self.order) if date != "" else self.date):
                    raise InputError("no date; fill it in, or give the letting's with --date YYYY-MM-DD")
                owner, source = self.text(row, "owner") or self.owner, self.text(row, "source") or self.table.path.name
                bid = Bid(day, owner_name(owner), contract, code, item, kind, *measure, source)
                refuse_unlikely(bid)
        except _NoBidError as reason:
            self.found.left_out.append(LeftOut(where, f"{contract} {item or code}".strip(), str(reason)))
            return None
        return FoundBid(where, bid)


def _date_in_name(name: str) -> str | None:
    for match in _DATE_IN_NAME.finditer(name):
        with suppress(InputError):
            return parse_day(match[0].replace("_", "-"), "mdy")
    return None


def _is_tabulation(columns: Columns) -> bool:
    """With no ranks, it is one if some item of a contract has several bidders."""
    if "rank" in columns.at or not {"bidder", "contract"} <= columns.at.keys():
        return "rank" in columns.at
    bidders = defaultdict(set)
    for row in columns.body:
        item = tuple(columns.cell(row, name) for name in ("date", "contract", "code", "item"))
        bidders[item].add(columns.cell(row, "bidder"))
    return any(len(names) > 1 for names in bidders.values())


def _low_and_engineer(reader: _Reader) -> tuple[list[Row], list[Row]]:
    """The rows of each contract's low bidder, by rank or else by total, and those of the owner's estimate."""
    low, engineer = [], []
    offers: dict[tuple[str, str], dict[str, list[Row]]] = defaultdict(lambda: defaultdict(list))
    for row in reader.columns.body:
        rank, bidder = str(reader.columns.cell(row, "rank")).lower(), str(reader.columns.cell(row, "bidder")).lower()
        if re.fullmatch(r"0+([.,]0*)?", rank) or (not rank.isdigit() and _ENGINEER.search(bidder or rank)):
            engineer.append(row)
        elif re.fullmatch(r"0*1([.,]0*|st)?|low", rank):
            low.append(row)
        elif "rank" not in reader.columns.at:
            offers[reader.text(row, "date"), reader.text(row, "contract")][bidder].append(row)

    def total_usd(rows: list[Row]) -> float:
        total = 0.0
        for row in rows:
            with reader.table.at(row):
                total += (
                    reader.figure(row, "total")[0] or reader.figure(row, "quantity")[0] * reader.figure(row, "price")[0]
                )
        return total or float("inf")

    return low + [row for bidders in offers.values() for row in min(bidders.values(), key=total_usd)], engineer


def _read_tabulation(reader: _Reader) -> None:
    """Only girder steel: other owners' deck items are not CDOT's, and a letting has thousands."""
    found, (low, engineer) = reader.found, _low_and_engineer(reader)
    if not low:
        raise InputError(f"{reader.table.path}: no row has the rank 1; give the low bidder's rows that rank")

    def lot(row: Row) -> tuple[str, ...]:
        return tuple(reader.text(row, name) for name in ("date", "contract", "code", "item", "quantity"))

    estimates = defaultdict(list)
    for row in engineer:
        if reader.item(row)[2]:
            with reader.table.at(row), suppress(_NoBidError):
                estimates[lot(row)].append(reader.measure(row)[2])
    steel, lines = [row for row in low if reader.item(row)[2]], []
    for row in steel:
        if line := reader.line(row):
            estimate = estimates[lot(row)].pop(0) if estimates[lot(row)] else line.bid.engineer_usd
            lines.append(FoundBid(line.where, line.bid._replace(engineer_usd=estimate)))
    found.other_rows = len(reader.columns.body) - len(steel)
    girders = (*GIRDER_KINDS, UNSTATED_STEEL, "mixed")
    for line in lines:
        if line.bid.kind not in girders or line.bid.unit != "lb":
            found.leave_out(line, "not new girders by weight")
    for line in paired([line for line in lines if line.bid.kind in girders and line.bid.unit == "lb"]):
        if line.bid.kind in _HALF_PAIRS:
            found.leave_out(line, _HALF_PAIRS[line.bid.kind])
        elif line.bid.quantity < LEAST_LB:
            found.leave_out(line, f"a lot under {LEAST_LB:,} lb")
        else:
            found.lines.append(line)


def _read_plain(reader: _Reader) -> None:
    lines = {}
    for line in filter(None, map(reader.line, reader.columns.body)):
        key = (*repeat_key(line.bid), items.part_of_the_work(line.bid.item))
        if key in lines:
            reader.found.leave_out(line, "stands twice")
        else:
            lines[key] = line
    reader.found.lines = paired(list(lines.values()))


def read_bid_table(table: Table, options: ReadOptions) -> Found:
    columns = find_columns(table)
    is_tabulation = _is_tabulation(columns)
    found = Found("a tabulation with a row for each bidder" if is_tabulation else "a table of bids")
    owner, date = options.owner, options.date
    if owner is None and {heading_key(cell) for cell in columns.header.cells} >= _MICHIGAN_HEADINGS:
        owner = "michigan"
        found.remarks.append("The headings are Michigan's, so the owner is taken as michigan; --owner names another.")
    elif owner is None and any(columns.cell(row, "owner") == "" and len(row.cells) > 1 for row in columns.body):
        found.owner_assumed = not any(columns.cell(row, "owner") for row in columns.body)
        found.remarks.append(f"Where no owner is given it is taken as {DEFAULT_OWNER}; --owner names another.")
    if date is None and "date" not in columns.at:
        if (date := _date_in_name(table.path.stem)) is None:
            raise InputError(f"{table.path}: no date in a column or the file's name; give it with --date YYYY-MM-DD")
        found.remarks.append(f"The letting is dated {date} from the file's name; --date gives another.")
    order, doubt = day_order(list({columns.cell(row, "date"): 0 for row in columns.body}))
    if doubt and not options.order:
        found.remarks.append(f"{doubt}; --dates mdy or dmy settles it.")
    reader = _Reader(table, columns, found, owner or DEFAULT_OWNER, date, options.order or order)
    (_read_tabulation if is_tabulation else _read_plain)(reader)
    return found
