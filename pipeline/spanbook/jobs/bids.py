"""`bids import`, `bids list`, `bids price` and `bids check`."""

from contextlib import nullcontext
from pathlib import Path

from spanbook.base import limits
from spanbook.base.catalog import Catalog
from spanbook.base.errors import InputError, named, suggest
from spanbook.base.months import date_order, month_name, parse_day, parse_month, this_month
from spanbook.base.tables import Table, one_line, parse_table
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
from spanbook.jobs.bid_records import (
    CheckBidsResult,
    ImportBidsResult,
    ImportedBid,
    LeftOutRecord,
    ListBidsResult,
    ListedBid,
    NearestBid,
    PriceFromBidsResult,
    bid_record,
    predicted_bid,
    price_range,
    score_record,
)
from spanbook.jobs.requests import FolderRequest, ImportBidsRequest, ListBidsRequest, PriceFromBidsRequest

_AFTER_EVERY_BID = "9999-12"  # a market for this month knows every letting
_NEAREST_SHOWN = 5
_LEAST_POUNDS = 1_000
_MOST_POUNDS = 100_000_000
_STALE_AFTER_MONTHS = 3
_PDF_HEADER_BYTES = 1024  # a PDF says what it is within these


def _read_other_catalog(table: Table) -> Found:
    """The current bids in another working folder's bids file."""
    file = read_bids_table(table)
    reading = Found("another catalog's bids", remarks=file.remarks)
    for number, row in enumerate(file.rows, start=1):
        line = FoundBid(f"bid {number}", row.bid)
        if row.status == CURRENT:
            reading.lines.append(line)
        else:
            reading.leave_out(line, row.status)
    return reading


def _read_file(path: Path, options: ReadOptions, sheet: str | None) -> Found:
    """The bids in a file, by the reader that suits its contents."""
    is_named_pdf = path.suffix.lower() == ".pdf"
    data = read_bytes(path, limits.MAX_PDF_BYTES if is_named_pdf else limits.MAX_FILE_BYTES)
    if b"%PDF-" in data[:_PDF_HEADER_BYTES]:
        return read_cdot_book(page_texts(data, path), path, options)
    if is_named_pdf:
        raise InputError(f"{path}: this is no PDF, whatever its name; download it again, or correct its ending")
    table = parse_table(data, path, sheet, wanted=has_bids)
    if is_bids_file(table):
        return _read_other_catalog(table)
    return read_bid_table(table, options)


def _distinct_bids(reading: Found, path: Path) -> list[Bid]:
    """Each bid of a file once. A repeat joins the reading's rows left out, and an unlikely figure is refused."""
    bids: dict[object, Bid] = {}
    for line in reading.lines:
        bid = line.bid._replace(source=one_line(line.bid.source))
        named(f"{path}, {line.where}", refuse_unlikely, bid)
        key = repeat_key(bid)
        if key in bids:
            reading.leave_out(line, "stands twice")
        else:
            bids[key] = bid
    if len(bids) > limits.MAX_BIDS:
        raise InputError(f"{path}: more than the limit of {limits.MAX_BIDS:,} bids; trim the file")
    return list(bids.values())


def _with_codes_and_names(bids: list[Bid], known: tuple[Bid, ...]) -> list[Bid]:
    """The bids, with any missing item code or name taken from a known bid for the same item."""
    codes = {(bid.owner, words(bid.item), bid.unit): bid.code for bid in known if bid.code}
    names = {bid.code: bid.item for bid in known if bid.code}
    completed = []
    for bid in bids:
        code = bid.code or codes.get((bid.owner, words(bid.item), bid.unit), "")
        item = bid.item or names.get(bid.code, bid.code)
        completed.append(bid._replace(code=code, item=item))
    return completed


def _import_warnings(bids: list[ImportedBid]) -> list[str]:
    """What the user may still have to do about the bids of a file."""
    warnings = []
    if any(bid["action"] == "differs" for bid in bids):
        warnings.append("Where a bid differs, the catalog keeps its own figures unless you add --replace.")
    uncoded = [bid["item"] for bid in bids if bid["action"] == "added" and not bid["kind"] and not bid["code"]]
    if uncoded:
        others = f" and {len(uncoded) - 1} more" if len(uncoded) > 1 else ""
        warnings.append(f"No CDOT code for '{uncoded[0]}'{others}; add it in {BIDS}, so that estimates find it.")
    return warnings


def _place_in_file(row: LeftOutRecord) -> int:
    """The number in "row 12" or "page 113"."""
    return int(row["where"].split()[1])


def import_bids(request: ImportBidsRequest) -> ImportBidsResult:
    """Imports a file of bids, all or nothing: the catalog is saved only once every row is accepted or left out."""
    catalog = Catalog(request.folder)
    order = date_order(request.dates)
    day = named("date", parse_day, request.date, order) if request.date else None
    owner = owner_name(request.owner) if request.owner else None
    reading = _read_file(request.file, ReadOptions(owner, day, order), request.sheet)
    bids = _distinct_bids(reading, request.file)

    # A dry run makes the same changes, to a store that is never saved.
    opened_store = nullcontext(open_store(catalog, to_edit=True)) if request.dry_run else editing(catalog)
    with opened_store as store:
        outcomes = store.record(_with_codes_and_names(bids, store.bids), reading.owner_assumed, request.replace)

    imported: list[ImportedBid] = []
    for bid, action, old_bid in outcomes:
        imported.append({**bid_record(bid), "action": action, "was": bid_record(old_bid) if old_bid else None})
    left_out = [LeftOutRecord(where=row.where, item=row.item, reason=row.reason) for row in reading.left_out]
    return {
        "layout": reading.layout,
        "path": str((catalog.folder / BIDS).resolve()),
        "bids": imported,
        "added": len([bid for bid in imported if bid["action"] == "added"]),
        "left_out": sorted(left_out, key=_place_in_file),
        "other_rows": reading.other_rows,
        "warnings": [*reading.remarks, *_import_warnings(imported), *store.file.remarks],
    }


def _is_wanted(bid: Bid, request: ListBidsRequest) -> bool:
    if request.owner and bid.owner != owner_name(request.owner):
        return False
    return words(request.item or "") in words(f"{bid.code} {bid.item} {bid.kind}")


def list_bids(request: ListBidsRequest) -> ListBidsResult:
    """The bids of the owner and item asked for, the user's and the shipped ones; and any that are struck out."""
    catalog = Catalog(request.folder)
    store = open_store(catalog)
    market = load_market(catalog, load_ledger(catalog), _AFTER_EVERY_BID, "")
    bids: list[ListedBid] = [
        {**bid_record(bid), "in_fit": market.part_in_fit(bid)} for bid in market.bids if _is_wanted(bid, request)
    ]
    return {
        "bids": bids,
        "struck": [bid_record(bid) for bid in store.struck if _is_wanted(bid, request)],
        "warnings": store.file.remarks,
    }


def _parse_pounds(typed: str | float) -> float:
    """A job's steel in pounds, from a figure that may carry a unit of weight."""
    figure, unit = figure_and_unit(typed, ".")
    pounds = figure * POUNDS_IN.get(unit or "lb", 0)  # any other unit gives no pounds, and so is refused
    if not _LEAST_POUNDS <= pounds <= _MOST_POUNDS:
        raise InputError(f"give the job's steel as {_LEAST_POUNDS:,} to {_MOST_POUNDS:,} lb, not '{typed}'")
    return pounds


def price_from_bids(request: PriceFromBidsRequest) -> PriceFromBidsResult:
    """The price of one job's girder steel, furnished and erected, from the lettings before its month."""
    catalog = Catalog(request.folder)
    pounds = named("pounds", _parse_pounds, request.pounds)
    kind = request.kind.strip().lower()
    if kind not in GIRDER_KINDS:
        raise InputError(f"kind: there is no '{kind}'. {suggest(kind, GIRDER_KINDS)}")
    month = this_month() if request.as_of is None else named("as_of", parse_month, request.as_of)

    ledger = load_ledger(catalog)
    market = load_market(catalog, ledger, month, request.owner or "")
    if market.fit is None:
        raise InputError(
            f"fewer than {LEAST_CONTRACTS} girder contracts were let before {month_name(month)}, too few to fit; "
            "give a later --as-of, or add some with `spanbook bids import`"
        )
    mill_price = ledger.as_of(month)
    nearest: list[NearestBid] = [
        {**bid_record(contract.bid), "now_usd_per_lb": market.brought_forward(contract, mill_price.usd_per_lb)}
        for contract in market.nearest(pounds, kind, _NEAREST_SHOWN)
    ]
    warnings = [*market.warnings, market.size_warning(pounds), mill_price.warning(month, _STALE_AFTER_MONTHS)]
    return {
        **price_range(market.price(pounds, kind, mill_price.usd_per_lb)),
        "pounds": pounds,
        "kind": kind,
        "owner": market.owner,
        "month": month,
        "mill_usd_per_lb": mill_price.usd_per_lb,
        "cost_index": market.index.at(month),
        "contracts": len(market.fit.contracts),
        "local_contracts": market.fit.local_count(market.owner),
        "basis": market.basis,
        "nearest": nearest,
        "warnings": [warning for warning in warnings if warning] + open_store(catalog).file.remarks,
    }


def check_bids(request: FolderRequest) -> CheckBidsResult:
    """Each girder contract as earlier lettings alone would have priced it, with the errors overall and by owner."""
    catalog = Catalog(request.folder)
    market = load_market(catalog, load_ledger(catalog), _AFTER_EVERY_BID, "")
    predictions = hindsight.predictions(market)
    if not predictions:
        raise InputError(f"no girder contract has {LEAST_CONTRACTS} before it; add some with `spanbook bids import`")

    scores = {}
    for owner in sorted({prediction.bid.owner for prediction in predictions}):
        of_owner = [prediction for prediction in predictions if prediction.bid.owner == owner]
        scores[owner] = score_record(hindsight.score(of_owner))
    return {
        "contracts": [predicted_bid(prediction) for prediction in predictions],
        "overall": score_record(hindsight.score(predictions)),
        "owners": scores,
        "too_early": len(market.contracts) - len(predictions),
        "warnings": open_store(catalog).file.remarks,
    }
