"""Loading a working folder's bids, mill prices and cost index as a `Market`."""

from collections.abc import Mapping

from spanbook.base.catalog import Catalog
from spanbook.base.layered_tables import read_layers
from spanbook.costing.bids.bid import Bid, owner_name
from spanbook.costing.bids.market import Market, Series
from spanbook.costing.bids.stored_form import BIDS, bids_as_written
from spanbook.costing.mill.indexes import COST_INDEX
from spanbook.costing.mill.ledger import Ledger


def _series(values: Mapping[str, float]) -> Series:
    months = tuple(sorted(values))
    return Series(months, tuple(values[month] for month in months))


def _bids(catalog: Catalog) -> tuple[Bid, ...]:
    """The current bids, shipped and the user's, in order of date."""
    shipped, users_file = read_layers(catalog, BIDS)
    if shipped and not users_file:
        data, _ = shipped
        if bids := bids_as_written(data):
            return tuple(sorted(bids, key=lambda bid: bid.date))
    # Imported here, since most runs have only the shipped bids and need none of the store.
    from spanbook.costing.bids.store import open_store

    return open_store(catalog).bids


def load_market(catalog: Catalog, ledger: Ledger, month: str, owner: str) -> Market:
    """The market as an owner sees it at the start of a month."""
    mill = {price_month: price.usd_per_lb for price_month, price in ledger.current.items()}
    index = {reading.month: reading.value for reading in ledger.indexes.series(COST_INDEX).values()}
    return Market(_bids(catalog), _series(mill), _series(index), month, owner_name(owner))
