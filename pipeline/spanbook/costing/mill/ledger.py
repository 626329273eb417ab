"""Every mill price ever recorded: the user's over the shipped ones, and the estimates that follow from them."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from spanbook.base.catalog import Catalog
from spanbook.base.errors import InputError
from spanbook.base.months import month_name
from spanbook.base.storage import locked, replace_file
from spanbook.base.tables import parse_table
from spanbook.costing.mill.estimates import COPIED_ESTIMATE, MillIndex, readings_behind, same_price
from spanbook.costing.mill.indexes import INDEXES, Indexes, Reading, load_indexes
from spanbook.costing.mill.ledger_file import Entry, LedgerFile, read_ledger_file
from spanbook.costing.mill.price import MillPrice
from spanbook.costing.mill.price_checks import doubts

LEDGER = "catalog/prices.csv"
_DOUBTS_SHOWN = 5


class _Derived(NamedTuple):
    """What follows from a ledger, with the entries and readings that it was worked out from."""

    entries: list[Entry]
    readings: list[Reading]
    mill_index: MillIndex
    current: dict[str, MillPrice]


@dataclass
class Ledger:
    """The user's prices and the shipped ones. A month that the user has entered hides the shipped price for it."""

    file: LedgerFile  # the user's
    path: Path
    shipped: list[Entry] = field(default_factory=list)
    indexes: Indexes = field(default_factory=Indexes)
    as_stored: bool = False  # the ledger of an edition from before estimates were derived
    _derived: _Derived | None = field(default=None, repr=False, compare=False)

    @property
    def entered(self) -> dict[str, Entry]:
        """The current entries that were not worked out from an index, by month."""
        users_entries = [entry for entry in self.file.entries if self.as_stored or not readings_behind(entry.price)]
        users_months = {entry.price.month for entry in users_entries}
        shipped = [entry for entry in self.shipped if entry.price.month not in users_months]
        return {entry.price.month: entry for entry in (*shipped, *users_entries) if not entry.replaced}

    def _derive(self) -> _Derived:
        """The index and the current prices. They are worked out again only when the entries or readings change."""
        entries = list(self.file.entries)
        readings = list(self.indexes.own)
        if self._derived and self._derived.entries == entries and self._derived.readings == readings:
            return self._derived
        entered = self.entered
        stored = [entry.price for entry in entries if not entry.replaced]
        superseded = [entry.price for entry in entries if entry.replaced and entry.price.month in entered]
        index = MillIndex(self.indexes, stored, superseded)
        prices = {month: entered[month].price for month in sorted(entered)}
        if not self.as_stored:
            prices = index.filled(prices)
        self._derived = _Derived(entries, readings, index, prices)
        return self._derived

    @property
    def index(self) -> MillIndex:
        """The index readings that may move a mill price."""
        return self._derive().mill_index

    @property
    def current(self) -> dict[str, MillPrice]:
        """The price of every month that has one, entered or estimated, in order of month."""
        return dict(self._derive().current)

    @property
    def replaced(self) -> list[MillPrice]:
        """The prices marked as replaced, and stored estimates that a newer quote or reading has overtaken."""
        current = self.current
        prices = []
        for entry in self.file.entries:
            price = entry.price
            overtaken = not same_price(price, current.get(price.month)) and price.source != COPIED_ESTIMATE
            if entry.replaced or overtaken:
                prices.append(price)
        return prices

    def as_of(self, month: str) -> MillPrice:
        """The latest price at or before a month."""
        earlier = [price for price in self.current.values() if price.month <= month]
        if not earlier:
            raise InputError(
                f"{LEDGER} has no price at or before {month_name(month)}; add one: spanbook price set {month} PRICE"
            )
        return earlier[-1]

    def keep_on_record(self, old: MillPrice) -> None:
        """Gives a row to a shipped or derived price that is being replaced. One of the user's has its row already."""
        has_row = any(same_price(entry.price, old) and not entry.replaced for entry in self.file.entries)
        if not has_row:
            self.file.entries.append(Entry(old, replaced=True))

    def put(self, price: MillPrice) -> None:
        """Enters a price, and marks the month's earlier entries as replaced."""
        self.file.entries = [
            entry._replace(replaced=True) if entry.price.month == price.month else entry for entry in self.file.entries
        ]
        self.file.entries.append(Entry(price))

    def confirm(self, months: Iterable[str]) -> None:
        """Marks some months' prices as confirmed. A shipped price is copied to the user's file to hold the mark."""
        entered = self.entered
        chosen = [entered[month] for month in months if month in entered]
        chosen_shipped = [entry for entry in chosen if entry not in self.file.entries]
        entries = self.file.entries + chosen_shipped
        self.file.entries = [entry._replace(confirmed=True) if entry in chosen else entry for entry in entries]

    def doubts(self) -> dict[str, str]:
        """By month, what is wrong with each unconfirmed price. A stored edition's ledger is not tested."""
        return {} if self.as_stored else doubts(self.entered.values(), self.index)

    def refuse(self, doubtful: dict[str, str]) -> None:
        """Raises InputError for the first few of some doubts, if there are any, with the command to confirm each."""
        lines = []
        entered = self.entered
        for month, doubt in list(doubtful.items())[:_DOUBTS_SHOWN]:
            entry = entered[month]
            lines.append(
                f"{self.path}, row {entry.row}: {doubt}. Correct the row or, if it is right, confirm it: "
                f"spanbook price set {month} {entry.price.usd_per_lb:.10g}/lb --force"
            )
        if lines:
            raise InputError("\n".join(lines))


def starter_bytes() -> bytes:
    """The contents of a new working folder's ledger: only the header."""
    return LedgerFile([]).to_bytes()


def open_ledger(catalog: Catalog) -> Ledger:
    """A working folder's ledger, with its prices not yet tested."""
    data, path = catalog.read(LEDGER)
    shipped = catalog.read_shipped(LEDGER)
    if shipped is None:  # an old edition stored its whole ledger as one file
        return Ledger(read_ledger_file(parse_table(data, path)), path, as_stored=True)
    shipped_data, shipped_path = shipped
    # Where the user has no file, the catalog gives the shipped one. In a clone of the project they are one file.
    has_own = data != shipped_data or catalog.is_clone
    own_file = read_ledger_file(parse_table(data if has_own else starter_bytes(), path))
    shipped_file = read_ledger_file(parse_table(shipped_data, shipped_path))
    return Ledger(own_file, path, shipped_file.entries, load_indexes(catalog))


def load_ledger(catalog: Catalog) -> Ledger:
    """A working folder's ledger. Raises InputError if it holds a doubtful price."""
    ledger = open_ledger(catalog)
    ledger.refuse(ledger.doubts())
    return ledger


@contextmanager
def editing(catalog: Catalog) -> Iterator[Ledger]:
    """The working folder's ledger and index readings, each saved whole on success."""
    path = catalog.folder / LEDGER
    with locked(path):
        ledger = open_ledger(catalog)
        if catalog.is_clone:  # the file that is saved is the shipped one, so it must keep its readings
            ledger.indexes.own = list(ledger.indexes.shipped)
        entries_before = list(ledger.file.entries)
        readings_before = list(ledger.indexes.own)
        yield ledger
        # An import of readings adds only replaced rows to the ledger, so stopping between these changes no price.
        if ledger.file.entries != entries_before:
            replace_file(path, ledger.file.to_bytes())
        if ledger.indexes.own != readings_before:
            replace_file(catalog.folder / INDEXES, ledger.indexes.to_bytes())
