"""The columns of catalog/bids.csv, and its quick reading: all that most runs need, so it imports little."""

import datetime

from spanbook.base.layered_tables import rows_as_written
from spanbook.costing.bids.bid import Bid
from spanbook.costing.bids.checks import refuse_impossible, refuse_unlikely

BIDS = "catalog/bids.csv"
COLUMNS = (*Bid._fields, "status", "format_version")
# The statuses of a row.
CURRENT = "current"
STRUCK = "struck"  # by the user, so that it does not count and no import brings it back
REPLACED = "replaced"  # by a later import, and kept for the record
UNITS = frozenset(("lb", "cy", "sy", "sf", "lf", "each"))


def _bid_as_written(row: list[str]) -> Bid:
    """The bid of a current row in spanbook's own form. Raises ValueError for any other row."""
    date, owner, contract, code, item, kind, quantity, unit, unit_usd, engineer_usd, source, status, _ = row
    is_lower_case = (kind + owner).islower()  # both of them, as spanbook writes them
    has_kind_or_code = bool(kind or code)  # with neither, the full reader works out the kind from the item's name
    if not (status == CURRENT and unit in UNITS and has_kind_or_code and is_lower_case):
        raise ValueError("the row has been edited")
    estimate_usd = float(engineer_usd) if engineer_usd else None
    bid = Bid(date, owner, contract, code, item, kind, float(quantity), unit, float(unit_usd), estimate_usd, source)
    refuse_impossible(bid)
    return bid


def bids_as_written(data: bytes) -> list[Bid] | None:
    """The bids of a file just as spanbook wrote it, read quickly. None if a row needs the full reader."""
    rows = rows_as_written(data, COLUMNS)
    has_escaped_cell = b",'" in data  # an apostrophe keeps a spreadsheet from reading a cell as a formula
    if rows is None or has_escaped_cell:
        return None
    try:
        bids = [_bid_as_written(row) for row in rows]
        bid_by_date = {bid.date: bid for bid in bids}
        if any(str(datetime.date.fromisoformat(date)) != date for date in bid_by_date):
            return None
        if bids:  # if the first and last dates are likely, all are
            refuse_unlikely(bid_by_date[min(bid_by_date)])
            refuse_unlikely(bid_by_date[max(bid_by_date)])
    except ValueError:  # InputError is one too
        return None
    return bids
