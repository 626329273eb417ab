"""`price set`, `price import` and `price list`."""

import dataclasses
from contextlib import nullcontext
from typing import TypedDict

from spanbook.base.catalog import Catalog
from spanbook.base.errors import InputError, named
from spanbook.base.months import date_order, parse_month
from spanbook.base.tables import Row, Table, one_line, parse_table
from spanbook.base.text_files import read_bytes
from spanbook.costing.mill.ledger import Ledger, editing, load_ledger, open_ledger
from spanbook.costing.mill.ledger_changes import Change, record_prices, record_readings
from spanbook.costing.mill.ledger_file import NO_SOURCE, is_ledger, read_ledger_file
from spanbook.costing.mill.price import MillPrice
from spanbook.costing.mill.price_checks import early_remarks
from spanbook.costing.mill.price_files.columns import ListOptions, find_header
from spanbook.costing.mill.price_files.index_downloads import is_index, read_index
from spanbook.costing.mill.price_files.lists import PriceList, read_price_list
from spanbook.costing.mill.price_files.quarter_tables import by_quarter
from spanbook.costing.mill.price_files.year_tables import by_month
from spanbook.costing.mill.price_units import parse_price, parse_unit
from spanbook.jobs.requests import FolderRequest, ImportPricesRequest, SetPriceRequest

_MAX_SOURCE_CHARACTERS = 2000


class GroupRecord(TypedDict):
    """The price of one group of sections in a mill list."""

    group: str
    min_plf: float
    max_plf: float
    usd_per_lb: float


class PriceRecord(TypedDict):
    """One month's mill price."""

    month: str
    usd_per_lb: float
    source: str
    estimate: bool  # from a price index, rather than a quote
    groups: list[GroupRecord]


class ChangeRecord(PriceRecord):
    """A price offered to the ledger, and what became of it."""

    action: str  # added, replaced, unchanged, confirmed or skipped
    was_usd_per_lb: float | None


class SetPriceResult(ChangeRecord):
    """The result of `price set`."""

    path: str  # of the ledger
    remarks: list[str]


class ImportPricesResult(TypedDict):
    """The result of `price import`."""

    layout: str  # what kind of file it was read as, in words
    remarks: list[str]
    changes: list[ChangeRecord]


class ListPricesResult(TypedDict):
    """The result of `price list`."""

    prices: list[PriceRecord]
    replaced: list[PriceRecord]


def _price_record(price: MillPrice) -> PriceRecord:
    groups = [
        GroupRecord(group=group.group, min_plf=group.min_plf, max_plf=group.max_plf, usd_per_lb=group.usd_per_lb)
        for group in price.groups
    ]
    return {
        "month": price.month,
        "usd_per_lb": price.usd_per_lb,
        "source": price.source,
        "estimate": price.estimate,
        "groups": groups,
    }


def _change_record(change: Change) -> ChangeRecord:
    return {**_price_record(change.price), "action": change.action, "was_usd_per_lb": change.was_usd_per_lb}


def _checked_source(source: str) -> str:
    """The words that say where a price comes from, on one line."""
    if len(source) > _MAX_SOURCE_CHARACTERS:
        raise InputError(f"source: longer than {_MAX_SOURCE_CHARACTERS:,} characters; shorten it")
    return one_line(source)


def list_prices(request: FolderRequest) -> ListPricesResult:
    """The ledger: each month's current price, and the prices that were replaced."""
    ledger = load_ledger(Catalog(request.folder))
    return {
        "prices": [_price_record(price) for price in ledger.current.values()],
        "replaced": [_price_record(price) for price in ledger.replaced],
    }


def set_price(request: SetPriceRequest) -> SetPriceResult:
    """Records one month's quote in the ledger."""
    catalog = Catalog(request.folder)
    quote = MillPrice(
        month=named("month", parse_month, request.month),
        usd_per_lb=named("price", parse_price, request.price),
        source=_checked_source(request.source) or NO_SOURCE,
    )
    place_in_file = ""  # a typed quote has none for an error to name
    with editing(catalog) as ledger:
        changes = record_prices(ledger, [(place_in_file, quote)], request.replace, request.force)
    return {
        **_change_record(changes[0]),
        "path": str((catalog.folder / "catalog/prices.csv").resolve()),
        "remarks": early_remarks([quote]),
    }


def _month_to_a_row(table: Table, options: ListOptions) -> Table:
    """The table with a row for each month, if it came with a column for each quarter or month; otherwise as it is."""
    return by_month(by_quarter(table, options.series))


def _holds_prices(sheet: Table, options: ListOptions) -> bool:
    """Whether a worksheet is one that can be imported."""
    table = _month_to_a_row(sheet, options)
    return is_ledger(table) or is_index(table, options) or find_header(table, options.column) is not None


def _import_index(table: Table, ledger: Ledger, options: ListOptions) -> ImportPricesResult:
    """Records the readings of a price index, and the estimated prices that follow from them."""
    readings = read_index(table, options)
    series = readings[0].series
    known = ledger.indexes.series(series)
    new_readings = [reading for reading in readings if reading != known.get(reading.month)]
    changes, remarks = named(table.path, record_readings, ledger, readings, options.force)
    layout = (
        f"the price index {series}, {readings[0].month} to {readings[-1].month}, "
        f"with {len(new_readings)} new or revised of {len(readings)} readings"
    )
    return {"layout": layout, "remarks": remarks, "changes": [_change_record(change) for change in changes]}


def _read_prices(table: Table, ledger: Ledger, options: ListOptions) -> PriceList:
    """The prices in a list of months, a mill list, or another folder's ledger."""
    if not is_ledger(table):
        return read_price_list(table, options, ledger.current)
    entries = [entry for entry in read_ledger_file(table).entries if not entry.replaced]
    # Only each row's number is wanted, for messages, so its cells are left empty.
    return PriceList("another ledger", [(Row(entry.row, []), entry.price) for entry in entries])


def _shipped_prices_in_use(ledger: Ledger) -> dict[str, float]:
    """The price in $/lb of each month for which the ledger still has the shipped quote."""
    current = ledger.current
    shipped = [entry.price for entry in ledger.shipped]
    return {price.month: price.usd_per_lb for price in shipped if current.get(price.month) == price}


def _import_list(table: Table, ledger: Ledger, options: ListOptions, replace: bool) -> ImportPricesResult:
    """Records the prices of a file that gives them in dollars."""
    price_list = _read_prices(table, ledger, options)
    shipped_usd_per_lb = _shipped_prices_in_use(ledger)
    remarks = list(price_list.remarks)
    accepted: list[tuple[str, MillPrice]] = []  # each with its place in the file, for any error
    for row, price in price_list.prices:
        # A price history is not refused for the sake of a month that the user never entered.
        differs_from_shipped = price.month in shipped_usd_per_lb and shipped_usd_per_lb[price.month] != price.usd_per_lb
        if differs_from_shipped and not replace:
            remarks.append(
                f"Row {row.number} is left out: {price.month} keeps the shipped quote unless you add --replace."
            )
            continue
        where = f"{table.path}, row {row.number}, {price.month}"
        source = named(where, _checked_source, price.source)
        accepted.append((where, dataclasses.replace(price, source=source)))
    remarks += early_remarks([price for _, price in accepted])
    changes = record_prices(ledger, accepted, replace, options.force)
    return {"layout": price_list.layout, "remarks": remarks, "changes": [_change_record(change) for change in changes]}


def import_prices(request: ImportPricesRequest) -> ImportPricesResult:
    """Imports a file of prices, all or nothing: the ledger is saved only once every row has been accepted."""
    catalog = Catalog(request.folder)
    order = date_order(request.dates)
    unit = named("unit", parse_unit, request.unit) if request.unit else None
    month = named("month", parse_month, request.month) if request.month else None
    options = ListOptions(unit, month, request.source, request.column, order, request.series, request.force)

    data = read_bytes(request.file)
    table = parse_table(data, request.file, request.sheet, wanted=lambda sheet: _holds_prices(sheet, options))
    table = _month_to_a_row(table, options)

    # A dry run makes the same changes, to a ledger that is never saved.
    opened_ledger = nullcontext(open_ledger(catalog)) if request.dry_run else editing(catalog)
    with opened_ledger as ledger:
        if not is_ledger(table) and is_index(table, options):
            return _import_index(table, ledger, options)
        return _import_list(table, ledger, options, request.replace)
