"""The columns of catalog/bids.csv, and its quick reading: all that most runs need, so it imports little."""

import datetime

from spanbook.base.layered_tables import rows_as_written
from spanbook.costing.bids.bid import Bid
from spanbook.costing.bids.checks import refuse_impossible, refuse_unlikely

BIDS = "catalog/bids.csv"
COLUMNS = (*Bid._fields, "status", "format_version")
CURRENT, STRUCK, REPLACED = "current", "struck", "replaced"
UNITS = frozenset(("lb", "cy", "sy", "sf", "lf", "each"))


def bids_as_written(data: bytes) -> list[Bid] | None:
    """The quick reading of the shipped file. None if a row needs a closer look."""
    if (rows := rows_as_written(data, COLUMNS)) is None or b",'" in data:
        return None
    try:
        bids = [
            Bid(day, owner, job, code, item, kind, float(size), unit, float(usd), float(own) if own else None, source)
            for day, owner, job, code, item, kind, size, unit, usd, own, source, status, _ in rows
            if status == CURRENT and unit in UNITS and (kind or code) and (kind + owner).islower()
        ]
        for bid in bids:
            refuse_impossible(bid)
        dates = {bid.date: bid for bid in bids}
        if len(bids) != len(rows) or any(str(datetime.date.fromisoformat(date)) != date for date in dates):
            return None
        for date in sorted(dates)[:: max(len(dates) - 1, 1)]:
            refuse_unlikely(dates[date])
    except ValueError:
        return None
    return bids
