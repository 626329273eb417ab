"""`price set`, `price import` and `price list`."""

import dataclasses
from contextlib import nullcontext
from pathlib import Path
from typing import Any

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

_LONGEST_SOURCE = 2000


@dataclasses.dataclass(frozen=True)
class ImportOptions:
    dry_run: bool
    replace: bool
    force: bool
    unit: str | None
    month: str | None
    source: str | None
    column: str | None
    sheet: str | None
    series: str | None
    dates: str | None


def _plain(price: MillPrice) -> dict[str, Any]:
    return vars(price) | {"groups": [group._asdict() for group in price.groups]}


def _plain_change(change: Change) -> dict[str, Any]:
    return _plain(change.price) | {"action": change.action, "was_usd_per_lb": change.was_usd_per_lb}


def _source(source: str) -> str:
    if len(source) > _LONGEST_SOURCE:
        raise InputError(f"source: longer than {_LONGEST_SOURCE:,} characters; shorten it")
    return one_line(source)


def list_prices(catalog: Catalog) -> dict[str, Any]:
    ledger = load_ledger(catalog)
    return {
        "prices": [_plain(price) for price in ledger.current.values()],
        "replaced": [_plain(price) for price in ledger.replaced],
    }


def set_price(
    catalog: Catalog, month: str, price: str | float, source: str, replace: bool, force: bool
) -> dict[str, Any]:
    quote = MillPrice(
        named("month", parse_month, month), named("price", parse_price, price), _source(source) or NO_SOURCE
    )
    with editing(catalog) as ledger:
        (change,) = record_prices(ledger, [("", quote)], replace, force)
    return _plain_change(change) | {"remarks": early_remarks([quote])}


def _holds_prices(table: Table, options: ListOptions) -> bool:
    table = by_month(by_quarter(table, options.series))
    return is_ledger(table) or is_index(table, options) or find_header(table, options.column) is not None


def _import_index(table: Table, ledger: Ledger, options: ListOptions) -> tuple[PriceList, list[Change]]:
    readings = read_index(table, options)
    known = ledger.indexes.series(readings[0].series)
    new = sum(reading != known.get(reading.month) for reading in readings)
    changes, remarks = named(table.path, record_readings, ledger, readings, options.force)
    layout = f"the price index {readings[0].series}, {readings[0].month} to {readings[-1].month}"
    layout += f", with {new} new or revised of {len(readings)} readings"
    return PriceList(layout, remarks=remarks), changes


def _import_list(table: Table, ledger: Ledger, options: ListOptions, replace: bool) -> tuple[PriceList, list[Change]]:
    if is_ledger(table):
        entries = [entry for entry in read_ledger_file(table).entries if not entry.replaced]
        found = PriceList("another ledger", [(Row(entry.row, []), entry.price) for entry in entries])
    else:
        found = read_price_list(table, options, ledger.current)
    current, prices = ledger.current, []
    shipped = {
        entry.price.month: entry.price for entry in ledger.shipped if current.get(entry.price.month) == entry.price
    }
    for row, price in found.prices:
        # A price history is not refused for the sake of a month that the user never entered.
        if not replace and price.month in shipped and shipped[price.month].usd_per_lb != price.usd_per_lb:
            found.remarks.append(
                f"Row {row.number} is left out: {price.month} keeps the shipped quote unless you add --replace."
            )
            continue
        where = f"{table.path}, row {row.number}, {price.month}"
        prices.append((where, dataclasses.replace(price, source=named(where, _source, price.source))))
    found.remarks += early_remarks([price for _, price in prices])
    return found, record_prices(ledger, prices, replace, options.force)


def import_prices(catalog: Catalog, path: Path, given: ImportOptions) -> dict[str, Any]:
    """All or nothing: the ledger is saved only once every row has been accepted."""
    order = date_order(given.dates)
    unit = given.unit and named("unit", parse_unit, given.unit)
    month = given.month and named("month", parse_month, given.month)
    options = ListOptions(unit, month, given.source, given.column, order, given.series, given.force)
    table = parse_table(read_bytes(path), path, given.sheet, wanted=lambda sheet: _holds_prices(sheet, options))
    table = by_month(by_quarter(table, options.series))
    with nullcontext(open_ledger(catalog)) if given.dry_run else editing(catalog) as ledger:
        if not is_ledger(table) and is_index(table, options):
            found, changes = _import_index(table, ledger, options)
        else:
            found, changes = _import_list(table, ledger, options, given.replace)
    return {"layout": found.layout, "remarks": found.remarks, "changes": [_plain_change(change) for change in changes]}
