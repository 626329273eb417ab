"""The bids of a working folder: the user's, laid over the shipped ones."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import NamedTuple

from spanbook.base import limits
from spanbook.base.catalog import Catalog
from spanbook.base.errors import InputError
from spanbook.base.layered_tables import read_layers
from spanbook.base.storage import locked, replace_file
from spanbook.costing.bids.bid import Bid
from spanbook.costing.bids.bids_file import BidRow, BidsFile, read_bids_file
from spanbook.costing.bids.matching import matches, repeat_key, same_figures, same_item_of_contract
from spanbook.costing.bids.stored_form import BIDS, CURRENT, REPLACED, STRUCK, bids_as_written


class Outcome(NamedTuple):
    """What became of an imported bid."""

    bid: Bid
    action: str  # added, unchanged, differs (the old bid is kept), replaced, or struck (the user struck it out)
    old: Bid | None  # the bid that the catalog had for it


@dataclass
class Store:
    """The shipped bids and the user's file. A row of the user's hides the shipped bid that it matches."""

    shipped: list[Bid]
    file: BidsFile  # the user's

    def _own_rows(self) -> list[BidRow]:
        """The user's current and struck rows. A row typed twice counts once, and is struck if either copy is."""
        rows: dict[object, BidRow] = {}
        for row in self.file.rows:
            if row.status == STRUCK or (row.status == CURRENT and repeat_key(row.bid) not in rows):
                rows[repeat_key(row.bid)] = row
        return list(rows.values())

    def _visible_shipped(self, own_rows: list[BidRow]) -> list[Bid]:
        """The shipped bids that no row of the user's stands for."""
        if not own_rows:
            return list(self.shipped)
        hidden = set(matches([row.bid for row in own_rows], self.shipped).values())
        return [bid for index, bid in enumerate(self.shipped) if index not in hidden]

    @property
    def bids(self) -> tuple[Bid, ...]:
        """The bids that count, in order of date."""
        own_rows = self._own_rows()
        current = self._visible_shipped(own_rows) + [row.bid for row in own_rows if row.status == CURRENT]
        return tuple(sorted(current, key=lambda bid: bid.date))

    @property
    def struck(self) -> list[Bid]:
        """The bids that the user has struck out."""
        return [row.bid for row in self._own_rows() if row.status == STRUCK]

    def record(self, bids: list[Bid], any_owner: bool, replace: bool) -> list[Outcome]:
        """Takes imported bids into the user's file, and says what became of each.

        With `any_owner`, the bids' owner is only a default. With `replace`, a bid that differs replaces the old one.
        """
        own_rows = self._own_rows()
        visible_shipped = self._visible_shipped(own_rows)
        known_rows = own_rows + [BidRow(bid) for bid in visible_shipped]
        matched = matches(bids, [row.bid for row in known_rows], any_owner)
        outcomes = []
        for index, bid in enumerate(bids):
            if index not in matched:
                # The new row would hide the shipped bids for its contract and item, so they are copied beside it.
                for shipped in list(visible_shipped):
                    if shipped.owner == bid.owner and same_item_of_contract(bid, shipped):
                        self.file.rows.append(BidRow(shipped))
                        visible_shipped.remove(shipped)
                self.file.rows.append(BidRow(bid))
                outcomes.append(Outcome(bid, "added", None))
                continue
            old = known_rows[matched[index]]
            bid = bid._replace(owner=old.bid.owner, contract=bid.contract or old.bid.contract)
            if old.status == STRUCK:
                action = STRUCK
            elif same_figures(bid, old.bid):
                action = "unchanged"
            elif replace:
                action = REPLACED
                self._replace_bid(old.bid, bid)
                visible_shipped = [shipped for shipped in visible_shipped if shipped != old.bid]
            else:
                action = "differs"
            outcomes.append(Outcome(bid, action, old.bid))
        if len(self.file.rows) + len(self.file.above) > limits.MAX_BIDS:
            raise InputError(f"{BIDS} would hold more than the limit of {limits.MAX_BIDS:,} bids; import fewer")
        return outcomes

    def _replace_bid(self, old: Bid, new: Bid) -> None:
        """Adds a row for the new bid, and marks any row of the user's for the old one as replaced."""
        self.file.rows = [row._replace(status=REPLACED) if row.bid == old else row for row in self.file.rows]
        self.file.rows.append(BidRow(new))


def open_store(catalog: Catalog, to_edit: bool = False) -> Store:
    """A working folder's bids. In a clone of the project, edits go to the shipped file itself."""
    shipped, users_file = read_layers(catalog, BIDS)
    if shipped is None:
        return Store([], BidsFile())
    if to_edit and catalog.is_clone:
        return Store([], read_bids_file(*shipped))
    shipped_data, _ = shipped
    shipped_bids = bids_as_written(shipped_data)
    if shipped_bids is None:
        shipped_bids = list(Store([], read_bids_file(*shipped)).bids)
    return Store(shipped_bids, read_bids_file(*users_file) if users_file else BidsFile())


@contextmanager
def editing(catalog: Catalog) -> Iterator[Store]:
    """The store, locked for editing. The user's file is saved whole if it changed and no error was raised."""
    path = catalog.folder / BIDS
    with locked(path):
        store = open_store(catalog, to_edit=True)
        rows_before = list(store.file.rows)
        yield store
        if store.file.rows != rows_before:
            replace_file(path, store.file.to_bytes())
