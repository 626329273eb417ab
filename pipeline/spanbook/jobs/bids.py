"""`bids import`, `bids list`, `bids price` and `bids check`."""

from contextlib import nullcontext
from pathlib import Path
from typing import Any

from spanbook.base import limits
from spanbook.base.catalog import Catalog
from spanbook.base.errors import InputError, named, suggest
from spanbook.base.months import date_order, month_name, parse_day, parse_month, this_month
from spanbook.base.tables import one_line, parse_table
from spanbook.base.text_files import read_bytes
from spanbook.costing.bids import hindsight
from spanbook.costing.bids.bid import GIRDER_KINDS, Bid, owner_name
from spanbook.costing.bids.bid_tables import read_bid_table
from spanbook.costing.bids.bids_file import is_bids_file, read_bids_table
from spanbook.costing.bids.cdot_book import page_texts, read_cdot_book
from spanbook.costing.bids.cells import figure_and_unit
from spanbook.costing.bids.checks import refuse_unlikely
from spanbook.costing.bids.columns import has_bids
from spanbook.costing.bids.found import Found, FoundBid, ReadOptions
from spanbook.costing.bids.items import POUNDS_IN, words
from spanbook.costing.bids.load import load_market
from spanbook.costing.bids.matching import repeat_key
from spanbook.costing.bids.steel_fit import LEAST_CONTRACTS
from spanbook.costing.bids.store import editing, open_store
from spanbook.costing.bids.stored_form import BIDS, CURRENT
from spanbook.costing.mill.ledger import load_ledger

_AFTER_EVERY_BID = "9999-12"
_NEAREST = 5
_POUNDS = (1_000, 100_000_000)


def _read(path: Path, options: ReadOptions, sheet: str | None) -> Found:
    data = read_bytes(path, limits.MAX_PDF_BYTES if path.suffix.lower() == ".pdf" else limits.MAX_FILE_BYTES)
    if b"%PDF-" in data[:1024]:
        return read_cdot_book(page_texts(data, path), path, options)
    if path.suffix.lower() == ".pdf":
        raise InputError(f"{path}: this is no PDF, whatever its name; download it again, or correct its ending")
    table = parse_table(data, path, sheet, wanted=has_bids)
    if not is_bids_file(table):
        return read_bid_table(table, options)
    file = read_bids_table(table)
    found = Found("another catalog's bids", remarks=file.remarks)
    for at, row in enumerate(file.rows, start=1):
        line = FoundBid(f"bid {at}", row.bid)
        found.lines.append(line) if row.status == CURRENT else found.leave_out(line, row.status)
    return found


def _checked(found: Found, path: Path) -> list[Bid]:
    bids: dict[object, Bid] = {}
    for line in found.lines:
        bid = line.bid._replace(source=one_line(line.bid.source))
        named(f"{path}, {line.where}", refuse_unlikely, bid)
        if bids.setdefault(repeat_key(bid), bid) is not bid:
            found.leave_out(line, "stands twice")
    if len(bids) > limits.MAX_BIDS:
        raise InputError(f"{path}: more than the limit of {limits.MAX_BIDS:,} bids; trim the file")
    return list(bids.values())


def _with_codes(bids: list[Bid], known: tuple[Bid, ...]) -> list[Bid]:
    """An item typed by its owner's name for it gets its code, and one typed by its code gets its name."""
    codes = {(bid.owner, words(bid.item), bid.unit): bid.code for bid in known if bid.code}
    names = {bid.code: bid.item for bid in known if bid.code}
    return [
        bid._replace(
            code=bid.code or codes.get((bid.owner, words(bid.item), bid.unit), ""),
            item=bid.item or names.get(bid.code, bid.code),
        )
        for bid in bids
    ]


def import_bids(
    catalog: Catalog,
    path: Path,
    date: str | None = None,
    owner: str | None = None,
    dry_run: bool = False,
    replace: bool = False,
    sheet: str | None = None,
    dates: str | None = None,
) -> dict[str, Any]:
    """All or nothing: the catalog is saved only once every row has been accepted or left out for a reason."""
    order = date_order(dates)
    day = named("date", parse_day, date, order) if date else None
    found = _read(path, ReadOptions(owner_name(owner) if owner else None, day, order), sheet)
    bids = _checked(found, path)
    with nullcontext(open_store(catalog, to_edit=True)) if dry_run else editing(catalog) as store:
        outcomes = store.record(_with_codes(bids, store.bids), found.owner_assumed, replace)
    if any(action == "differs" for _, action, _ in outcomes):
        found.remarks.append("Where a bid differs, the catalog keeps its own figures unless you add --replace.")
    if uncoded := [bid.item for bid, action, _ in outcomes if action == "added" and not (bid.kind or bid.code)]:
        others = f" and {len(uncoded) - 1} more" * (len(uncoded) > 1)
        found.remarks.append(f"No CDOT code for '{uncoded[0]}'{others}; add it in {BIDS}, so that estimates find it.")
    return {
        "layout": found.layout,
        "path": str((catalog.folder / BIDS).resolve()),
        "bids": [bid._asdict() | {"action": action, "was": old and old._asdict()} for bid, action, old in outcomes],
        "added": sum(action == "added" for _, action, _ in outcomes),
        "left_out": [each._asdict() for each in sorted(found.left_out, key=lambda each: int(each.where.split()[1]))],
        "other_rows": found.other_rows,
        "warnings": found.remarks + store.file.remarks,
    }


def list_bids(catalog: Catalog, owner: str | None = None, item: str | None = None) -> dict[str, Any]:
    """`item` is any part of an item's code, name or kind."""
    store = open_store(catalog)
    market = load_market(catalog, load_ledger(catalog), _AFTER_EVERY_BID, "")

    def wanted(bid: Bid) -> bool:
        named_so = words(item or "") in words(f"{bid.code} {bid.item} {bid.kind}")
        return named_so and (not owner or bid.owner == owner_name(owner))

    return {
        "bids": [bid._asdict() | {"in_fit": market.part_in_fit(bid)} for bid in market.bids if wanted(bid)],
        "struck": [bid._asdict() for bid in store.struck if wanted(bid)],
        "warnings": store.file.remarks,
    }


def _pounds(typed: str | float) -> float:
    figure, unit = figure_and_unit(typed, ".")
    pounds = figure * POUNDS_IN.get(unit or "lb", 0)
    if not _POUNDS[0] <= pounds <= _POUNDS[1]:
        raise InputError(f"give the job's steel as {_POUNDS[0]:,} to {_POUNDS[1]:,} lb, not '{typed}'")
    return pounds


def price_from_bids(
    catalog: Catalog, pounds: str | float, kind: str, owner: str | None = None, as_of: str | None = None
) -> dict[str, Any]:
    pounds, kind = named("pounds", _pounds, pounds), kind.strip().lower()
    if kind not in GIRDER_KINDS:
        raise InputError(f"kind: there is no '{kind}'. {suggest(kind, GIRDER_KINDS)}")
    month = named("as_of", parse_month, as_of) if as_of is not None else this_month()
    ledger = load_ledger(catalog)
    market = load_market(catalog, ledger, month, owner or "")
    if market.fit is None:
        raise InputError(
            f"fewer than {LEAST_CONTRACTS} girder contracts were let before {month_name(month)}, too few to fit; "
            "give a later --as-of, or add some with `spanbook bids import`"
        )
    mill = ledger.as_of(month)
    warnings = [*market.warnings, market.size_warning(pounds), mill.warning(month, stale_after_months=3)]
    return {
        **market.price(pounds, kind, mill.usd_per_lb)._asdict(),
        "pounds": pounds,
        "kind": kind,
        "owner": market.owner,
        "month": month,
        "mill_usd_per_lb": mill.usd_per_lb,
        "cost_index": market.index.at(month),
        "contracts": len(market.fit.contracts),
        "local_contracts": market.fit.local_count(market.owner),
        "basis": market.basis,
        "nearest": [
            contract.bid._asdict() | {"now_usd_per_lb": market.brought_forward(contract, mill.usd_per_lb)}
            for contract in market.nearest(pounds, kind, _NEAREST)
        ],
        "warnings": [warning for warning in warnings if warning] + open_store(catalog).file.remarks,
    }


def check_bids(catalog: Catalog) -> dict[str, Any]:
    market = load_market(catalog, load_ledger(catalog), _AFTER_EVERY_BID, "")
    predicted = hindsight.predictions(market)
    if not predicted:
        raise InputError(f"no girder contract has {LEAST_CONTRACTS} before it; add some with `spanbook bids import`")
    owners = sorted({each.bid.owner for each in predicted})
    return {
        "contracts": [
            each.bid._asdict()
            | each.price._asdict()
            | {"error": each.error, "engineer_error": each.engineer_error, "in_range": each.in_range}
            for each in predicted
        ],
        "overall": hindsight.score(predicted)._asdict(),
        "owners": {
            owner: hindsight.score([each for each in predicted if each.bid.owner == owner])._asdict()
            for owner in owners
        },
        "too_early": len(market.contracts) - len(predicted),
        "warnings": open_store(catalog).file.remarks,
    }
