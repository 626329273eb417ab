"""The bids of a working folder: the user's, laid over the shipped ones."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from spanbook.base import limits
from spanbook.base.catalog import Catalog
from spanbook.base.errors import InputError
from spanbook.base.layered_tables import read_layers
from spanbook.base.storage import locked, replace_file
from spanbook.costing.bids.bid import Bid
from spanbook.costing.bids.bids_file import BidRow, BidsFile, read_bids_file
from spanbook.costing.bids.matching import matches, repeat_key, same_figures, same_item_of_contract
from spanbook.costing.bids.stored_form import BIDS, CURRENT, REPLACED, STRUCK, bids_as_written


@dataclass
class Store:
    shipped: list[Bid]
    file: BidsFile

    def _own(self) -> list[BidRow]:
        """A row typed twice counts once, and not at all if either is struck out."""
        rows: dict[object, BidRow] = {}
        for row in self.file.rows:
            if row.status == STRUCK or (row.status == CURRENT and repeat_key(row.bid) not in rows):
                rows[repeat_key(row.bid)] = row
        return list(rows.values())

    def _showing(self, own: list[BidRow]) -> list[Bid]:
        """The shipped bids that no row of the user's stands for."""
        hidden = set(matches([row.bid for row in own], self.shipped).values()) if own else set()
        return [bid for at, bid in enumerate(self.shipped) if at not in hidden]

    @property
    def bids(self) -> tuple[Bid, ...]:
        own = self._own()
        current = [*self._showing(own), *(row.bid for row in own if row.status == CURRENT)]
        return tuple(sorted(current, key=lambda bid: bid.date))

    @property
    def struck(self) -> list[Bid]:
        return [row.bid for row in self._own() if row.status == STRUCK]

    def record(self, bids: list[Bid], any_owner: bool, replace: bool) -> list[tuple[Bid, str, Bid | None]]:
        """Each bid, what became of it, and the bid that the catalog had for it."""
        own = self._own()
        showing = self._showing(own)
        known = [*own, *map(BidRow, showing)]
        found = matches(bids, [row.bid for row in known], any_owner)
        outcomes = []
        for at, bid in enumerate(bids):
            old = known[found[at]] if at in found else None
            if old is None:
                action = "added"
                # A row of the user's hides a shipped one for its contract and item, unless that is copied too.
                for beside in [
                    each for each in showing if each.owner == bid.owner and same_item_of_contract(bid, each)
                ]:
                    self.file.rows.append(BidRow(beside))
                    showing.remove(beside)
                self.file.rows.append(BidRow(bid))
            else:
                bid = bid._replace(owner=old.bid.owner, contract=bid.contract or old.bid.contract)
                action = STRUCK if old.status == STRUCK else "unchanged" if same_figures(bid, old.bid) else "differs"
                if action == "differs" and replace:
                    action = REPLACED
                    rows = [row._replace(status=REPLACED) if row.bid == old.bid else row for row in self.file.rows]
                    self.file.rows = [*rows, BidRow(bid)]
                    showing = [each for each in showing if each != old.bid]
            outcomes.append((bid, action, old.bid if old else None))
        if len(self.file.rows) + len(self.file.above) > limits.MAX_BIDS:
            raise InputError(f"{BIDS} would hold more than the limit of {limits.MAX_BIDS:,} bids; import fewer")
        return outcomes


def open_store(catalog: Catalog, to_edit: bool = False) -> Store:
    shipped, own = read_layers(catalog, BIDS)
    if shipped is None:
        return Store([], BidsFile())
    if to_edit and catalog.is_clone:
        return Store([], read_bids_file(*shipped))
    if (beneath := bids_as_written(shipped[0])) is None:
        beneath = list(Store([], read_bids_file(*shipped)).bids)
    return Store(beneath, read_bids_file(*own) if own else BidsFile())


@contextmanager
def editing(catalog: Catalog) -> Iterator[Store]:
    """Saved whole on success."""
    path = catalog.folder / BIDS
    with locked(path):
        store = open_store(catalog, to_edit=True)
        rows = list(store.file.rows)
        yield store
        if store.file.rows != rows:
            replace_file(path, store.file.to_bytes())
