"""The market of a working folder."""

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
    shipped, own = read_layers(catalog, BIDS)
    if shipped and not own and (bids := bids_as_written(shipped[0])):
        return tuple(sorted(bids, key=lambda bid: bid.date))
    from spanbook.costing.bids.store import open_store

    return open_store(catalog).bids


def load_market(catalog: Catalog, ledger: Ledger, month: str, owner: str) -> Market:
    mill = {each: price.usd_per_lb for each, price in ledger.current.items()}
    index = {each: reading.value for each, reading in ledger.indexes.series(COST_INDEX).items()}
    return Market(_bids(catalog), _series(mill), _series(index), month, owner_name(owner))
