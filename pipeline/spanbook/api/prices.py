"""The Python functions about mill prices and bids."""

from pathlib import Path

import pandas as pd

from spanbook.api.arguments import PathLike
from spanbook.api.frames import result_frame
from spanbook.api.notices import with_notices
from spanbook.costing.bids.bid import Bid
from spanbook.jobs import bids as bids_job
from spanbook.jobs import prices as prices_job
from spanbook.jobs.bid_records import PriceFromBidsResult
from spanbook.jobs.requests import (
    FolderRequest,
    ImportBidsRequest,
    ImportPricesRequest,
    ListBidsRequest,
    PriceFromBidsRequest,
    SetPriceRequest,
)


@with_notices
def list_prices(*, folder: PathLike = ".") -> pd.DataFrame:
    """The current price of each month. `attrs` holds those `replaced`."""
    result = prices_job.list_prices(FolderRequest(folder=folder))
    return result_frame(result, "prices", ["month", "usd_per_lb", "source"])


@with_notices
def set_price(
    month: str,
    price: str | float,
    *,
    source: str = "",
    replace: bool = False,
    force: bool = False,
    folder: PathLike = ".",
) -> float:
    """Records a quote such as "81.50/cwt", and returns it in dollars per pound."""
    request = SetPriceRequest(month=month, price=price, source=source, replace=replace, force=force, folder=folder)
    return prices_job.set_price(request)["usd_per_lb"]


@with_notices
def import_prices(
    file: PathLike,
    *,
    dry_run: bool = False,
    replace: bool = False,
    force: bool = False,
    unit: str | None = None,
    month: str | None = None,
    source: str | None = None,
    column: str | None = None,
    sheet: str | None = None,
    series: str | None = None,
    dates: str | None = None,
    folder: PathLike = ".",
) -> pd.DataFrame:
    """Imports all of a file or none of it. Returns what was read and what became of it, a row a month."""
    request = ImportPricesRequest(
        file=Path(file),
        dry_run=dry_run,
        replace=replace,
        force=force,
        unit=unit,
        month=month,
        source=source,
        column=column,
        sheet=sheet,
        series=series,
        dates=dates,
        folder=folder,
    )
    return result_frame(prices_job.import_prices(request), "changes", ["month", "usd_per_lb", "action"])


@with_notices
def import_bids(
    file: PathLike,
    *,
    date: str | None = None,
    owner: str | None = None,
    dry_run: bool = False,
    replace: bool = False,
    sheet: str | None = None,
    dates: str | None = None,
    folder: PathLike = ".",
) -> pd.DataFrame:
    """Returns each bid read and what became of it. `attrs["left_out"]` has the rest, with the reasons."""
    request = ImportBidsRequest(
        file=Path(file),
        date=date,
        owner=owner,
        dry_run=dry_run,
        replace=replace,
        sheet=sheet,
        dates=dates,
        folder=folder,
    )
    return result_frame(bids_job.import_bids(request), "bids", [*Bid._fields, "action"])


@with_notices
def list_bids(*, owner: str | None = None, item: str | None = None, folder: PathLike = ".") -> pd.DataFrame:
    """The bids, yours and the shipped ones, a row each. `item` is any part of an item's code, name or kind."""
    request = ListBidsRequest(owner=owner, item=item, folder=folder)
    return result_frame(bids_job.list_bids(request), "bids", Bid._fields)


@with_notices
def price_from_bids(
    pounds: float, kind: str, *, owner: str | None = None, as_of: str | None = None, folder: PathLike = "."
) -> PriceFromBidsResult:
    """The price of girder steel in place: `usd_per_lb`, with `low_usd_per_lb` and `high_usd_per_lb`."""
    request = PriceFromBidsRequest(pounds=pounds, kind=kind, owner=owner, as_of=as_of, folder=folder)
    return bids_job.price_from_bids(request)


@with_notices
def check_bids(*, folder: PathLike = ".") -> pd.DataFrame:
    """Each girder contract, predicted from earlier lettings alone. `attrs` has the errors overall and by owner."""
    return result_frame(bids_job.check_bids(FolderRequest(folder=folder)), "contracts")
