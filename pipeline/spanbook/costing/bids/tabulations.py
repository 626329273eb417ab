"""Bid tabulations, such as the Michigan DOT's: a row for each item and each bidder of a letting.

Only the low bidder's girder steel is kept: other owners' deck items are not CDOT's, and a letting has thousands.
"""

import math
import re
from collections import defaultdict
from contextlib import suppress

from spanbook.base.errors import InputError
from spanbook.base.tables import Row
from spanbook.costing.bids.bid import GIRDER_KINDS, UNSTATED_STEEL
from spanbook.costing.bids.bid_rows import NoBidError, RowReader
from spanbook.costing.bids.columns import Columns
from spanbook.costing.bids.found import Found, FoundBid, LeftOut
from spanbook.costing.bids.items import FURNISH_ONLY, INSTALL_ONLY
from spanbook.costing.bids.pairing import paired
from spanbook.costing.bids.steel_fit import LEAST_LB

# The engineer's estimate is listed as a bidder: with the rank 0, or with a name such as "Engineer's Estimate".
_ENGINEER_RANK = re.compile(r"0+([.,]0*)?")
_ENGINEER_NAME = re.compile(r"\beng(r|ineer)?\b.*\best|^(engineer|estimate|ee)$")
_LOW_RANK = re.compile(r"0*1([.,]0*|st)?|low")
_NEW_GIRDER_KINDS = (*GIRDER_KINDS, UNSTATED_STEEL, "mixed")
_WHY_HALF_A_PAIR = {FURNISH_ONLY: "no erection item by weight", INSTALL_ONLY: "no furnishing item by weight"}


def is_tabulation(columns: Columns) -> bool:
    """Whether a table has a row for each bidder: it has ranks, or some item of a contract has several bidders."""
    if columns.has("rank"):
        return True
    if not (columns.has("bidder") and columns.has("contract")):
        return False
    bidders_by_item = defaultdict(set)
    for row in columns.body:
        item = tuple(columns.cell(row, role) for role in ("date", "contract", "code", "item"))
        bidders_by_item[item].add(columns.cell(row, "bidder"))
    return any(len(bidders) > 1 for bidders in bidders_by_item.values())


def _offer_usd(reader: RowReader, rows: list[Row]) -> float:
    """One bidder's total for a contract. It is infinite if the bidder gave no prices, so that it is never the low."""
    total_usd = 0.0
    for row in rows:
        with reader.table.at(row):
            total_usd += reader.number(row, "total") or reader.number(row, "quantity") * reader.number(row, "price")
    return total_usd or math.inf


def _low_and_engineer_rows(reader: RowReader) -> tuple[list[Row], list[Row]]:
    """The rows of each contract's low bidder, by rank or else by total, and those of the engineer's estimate."""
    low_rows = []
    engineer_rows = []
    offers_by_contract: dict[tuple[str, str], dict[str, list[Row]]] = defaultdict(lambda: defaultdict(list))
    for row in reader.columns.body:
        rank = str(reader.columns.cell(row, "rank")).lower()
        bidder = str(reader.columns.cell(row, "bidder")).lower()
        if _ENGINEER_RANK.fullmatch(rank) or (not rank.isdigit() and _ENGINEER_NAME.search(bidder or rank)):
            engineer_rows.append(row)
        elif _LOW_RANK.fullmatch(rank):
            low_rows.append(row)
        elif not reader.columns.has("rank"):
            contract = reader.text(row, "date"), reader.text(row, "contract")
            offers_by_contract[contract][bidder].append(row)
    for offers in offers_by_contract.values():
        low_rows += min(offers.values(), key=lambda rows: _offer_usd(reader, rows))
    return low_rows, engineer_rows


def _lot_key(reader: RowReader, row: Row) -> tuple[str, ...]:
    """What every bidder's row for one item of a contract has in common."""
    return tuple(reader.text(row, role) for role in ("date", "contract", "code", "item", "quantity"))


def _steel_estimates_usd(reader: RowReader, engineer_rows: list[Row]) -> dict[tuple[str, ...], list[float]]:
    """The engineer's unit prices for steel, by lot. A contract that lists a lot twice has two, in order."""
    estimates_usd: dict[tuple[str, ...], list[float]] = {}
    for row in engineer_rows:
        if reader.item(row).steel_kind:
            with reader.table.at(row), suppress(NoBidError):
                unit_usd = reader.figures(row).unit_usd
                estimates_usd.setdefault(_lot_key(reader, row), []).append(unit_usd)
    return estimates_usd


def _keep_girders(steel_lines: list[FoundBid], found: Found) -> None:
    """Adds to `found` the lots of new girders, furnished and erected, and why each other steel item is left out."""
    girder_lines = []
    for line in steel_lines:
        if line.bid.kind in _NEW_GIRDER_KINDS and line.bid.unit == "lb":
            girder_lines.append(line)
        else:
            found.leave_out(line, "not new girders by weight")
    for line in paired(girder_lines):
        if line.bid.kind in _WHY_HALF_A_PAIR:
            found.leave_out(line, _WHY_HALF_A_PAIR[line.bid.kind])
        elif line.bid.quantity < LEAST_LB:
            found.leave_out(line, f"a lot under {LEAST_LB:,} lb")
        else:
            found.lines.append(line)


def read_tabulation(reader: RowReader) -> Found:
    """The low bids for girder steel, each with the engineer's estimate where the tabulation has one."""
    low_rows, engineer_rows = _low_and_engineer_rows(reader)
    if not low_rows:
        raise InputError(f"{reader.table.path}: no row has the rank 1; give the low bidder's rows that rank")
    estimates_usd = _steel_estimates_usd(reader, engineer_rows)
    steel_rows = [row for row in low_rows if reader.item(row).steel_kind]
    found = Found("a tabulation with a row for each bidder", other_rows=len(reader.columns.body) - len(steel_rows))
    steel_lines = []
    for row in steel_rows:
        line = reader.read(row)
        if isinstance(line, LeftOut):
            found.left_out.append(line)
            continue
        bid = line.bid
        unused_estimates_usd = estimates_usd.get(_lot_key(reader, row))
        if unused_estimates_usd:
            bid = bid._replace(engineer_usd=unused_estimates_usd.pop(0))
        steel_lines.append(FoundBid(line.where, bid))
    _keep_girders(steel_lines, found)
    return found
