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
    entries: list[Entry]
    readings: list[Reading]
    mill_index: MillIndex
    current: dict[str, MillPrice]


@dataclass
class Ledger:
    file: LedgerFile
    path: Path
    shipped: list[Entry] = field(default_factory=list)
    indexes: Indexes = field(default_factory=Indexes)
    as_stored: bool = False  # the ledger of an edition from before estimates were derived
    _derived: _Derived | None = field(default=None, repr=False, compare=False)

    @property
    def entered(self) -> dict[str, Entry]:
        """The current prices that were not worked out from an index."""
        own = [entry for entry in self.file.entries if self.as_stored or not readings_behind(entry.price)]
        months = {entry.price.month for entry in own}
        beneath = [entry for entry in self.shipped if entry.price.month not in months]
        return {entry.price.month: entry for entry in (*beneath, *own) if not entry.replaced}

    def _derive(self) -> _Derived:
        """Worked out again only after an edit."""
        entries, readings = list(self.file.entries), list(self.indexes.own)
        if self._derived is None or (self._derived.entries, self._derived.readings) != (entries, readings):
            entered = self.entered
            anchors = [entry.price for entry in entries if entry.replaced and entry.price.month in entered]
            index = MillIndex(self.indexes, [entry.price for entry in entries if not entry.replaced], anchors)
            prices = {month: entry.price for month, entry in sorted(entered.items())}
            self._derived = _Derived(entries, readings, index, prices if self.as_stored else index.filled(prices))
        return self._derived

    @property
    def index(self) -> MillIndex:
        return self._derive().mill_index

    @property
    def current(self) -> dict[str, MillPrice]:
        return dict(self._derive().current)

    @property
    def replaced(self) -> list[MillPrice]:
        """Those marked so, and stored estimates that a newer quote or reading has overtaken."""
        current = self.current
        return [
            entry.price
            for entry in self.file.entries
            if entry.replaced
            or (not same_price(entry.price, current.get(entry.price.month)) and entry.price.source != COPIED_ESTIMATE)
        ]

    def as_of(self, month: str) -> MillPrice:
        earlier = [price for price in self.current.values() if price.month <= month]
        if not earlier:
            raise InputError(
                f"{LEDGER} has no price at or before {month_name(month)}; add one: spanbook price set {month} PRICE"
            )
        return earlier[-1]

    def keep_on_record(self, old: MillPrice) -> None:
        """A shipped or derived price gets a row when it is replaced; one of the user's has its row already."""
        if all(not same_price(entry.price, old) or entry.replaced for entry in self.file.entries):
            self.file.entries.append(Entry(old, replaced=True))

    def put(self, price: MillPrice) -> None:
        self.file.entries = [
            entry._replace(replaced=True) if entry.price.month == price.month else entry for entry in self.file.entries
        ]
        self.file.entries.append(Entry(price))

    def confirm(self, months: Iterable[str]) -> None:
        entered = self.entered
        chosen = [entered[month] for month in months if month in entered]
        entries = [*self.file.entries, *(entry for entry in chosen if entry not in self.file.entries)]
        self.file.entries = [entry._replace(confirmed=True) if entry in chosen else entry for entry in entries]

    def doubts(self) -> dict[str, str]:
        return {} if self.as_stored else doubts(self.entered.values(), self.index)

    def refuse(self, doubtful: dict[str, str]) -> None:
        lines, entered = [], self.entered
        for month, doubt in list(doubtful.items())[:_DOUBTS_SHOWN]:
            entry = entered[month]
            lines.append(
                f"{self.path}, row {entry.row}: {doubt}. Correct the row or, if it is right, confirm it: "
                f"spanbook price set {month} {entry.price.usd_per_lb:.10g}/lb --force"
            )
        if lines:
            raise InputError("\n".join(lines))


def starter_bytes() -> bytes:
    """The ledger of a new working folder."""
    return LedgerFile([]).to_bytes()


def open_ledger(catalog: Catalog) -> Ledger:
    """The ledger, with its prices not yet tested."""
    data, path = catalog.read(LEDGER)
    if (shipped := catalog.read_shipped(LEDGER)) is None:
        return Ledger(read_ledger_file(parse_table(data, path)), path, as_stored=True)
    has_own = data != shipped[0] or catalog.is_clone
    own = read_ledger_file(parse_table(data if has_own else starter_bytes(), path))
    return Ledger(own, path, read_ledger_file(parse_table(*shipped)).entries, load_indexes(catalog))


def load_ledger(catalog: Catalog) -> Ledger:
    ledger = open_ledger(catalog)
    ledger.refuse(ledger.doubts())
    return ledger


@contextmanager
def editing(catalog: Catalog) -> Iterator[Ledger]:
    """The working folder's ledger and index readings, each saved whole on success."""
    path = catalog.folder / LEDGER
    with locked(path):
        ledger = open_ledger(catalog)
        if catalog.is_clone:
            ledger.indexes.own = list(ledger.indexes.shipped)
        entries, readings = list(ledger.file.entries), list(ledger.indexes.own)
        yield ledger
        # An import of readings adds only replaced rows to the ledger, so stopping between these changes no price.
        if ledger.file.entries != entries:
            replace_file(path, ledger.file.to_bytes())
        if ledger.indexes.own != readings:
            replace_file(catalog.folder / INDEXES, ledger.indexes.to_bytes())
