"""The results of the `bids` commands, under the keys that their JSON has."""

from typing import TypedDict

from spanbook.costing.bids.bid import Bid
from spanbook.costing.bids.hindsight import Prediction, Score
from spanbook.costing.bids.market import PriceInPlace


class BidRecord(TypedDict):
    """One pay item of one contract, as awarded. `Bid` explains each key."""

    date: str
    owner: str
    contract: str
    code: str
    item: str
    kind: str
    quantity: float
    unit: str
    unit_usd: float
    engineer_usd: float | None
    source: str


class PriceRange(TypedDict):
    """A price of steel furnished and erected, with its 80% range."""

    usd_per_lb: float
    low_usd_per_lb: float
    high_usd_per_lb: float


class ImportedBid(BidRecord):
    """A bid read from a file, and what became of it."""

    action: str  # added, unchanged, struck, differs or replaced
    was: BidRecord | None  # the bid that the catalog already had for it


class LeftOutRecord(TypedDict):
    """A row of a file that was not imported."""

    where: str
    item: str
    reason: str


class ImportBidsResult(TypedDict):
    """The result of `bids import`."""

    layout: str  # what kind of file it was read as, in words
    path: str  # of the catalog's bids
    bids: list[ImportedBid]
    added: int
    left_out: list[LeftOutRecord]
    other_rows: int  # those for other work, or of other bidders
    warnings: list[str]


class ListedBid(BidRecord):
    """A bid in the catalog."""

    in_fit: str  # its part in the fit of steel prices, in words


class ListBidsResult(TypedDict):
    """The result of `bids list`."""

    bids: list[ListedBid]
    struck: list[BidRecord]
    warnings: list[str]


class NearestBid(BidRecord):
    """A contract like the job being priced."""

    now_usd_per_lb: float  # its price brought forward to the job's month


class PriceFromBidsResult(PriceRange):
    """The result of `bids price`."""

    pounds: float
    kind: str
    owner: str
    month: str
    mill_usd_per_lb: float
    cost_index: float | None
    contracts: int  # in the fit
    local_contracts: int  # those of this owner
    basis: str  # what the price rests on, in words
    nearest: list[NearestBid]
    warnings: list[str]


class PredictedBid(BidRecord, PriceRange):
    """A girder contract, with the price that earlier lettings gave it. Errors are fractions of the awarded price."""

    error: float
    engineer_error: float | None
    in_range: bool


class ScoreRecord(TypedDict):
    """How well a set of contracts was predicted. `Score` explains each key."""

    contracts: int
    median_error: float
    share_in_range: float
    estimated_contracts: int
    engineer_median_error: float | None
    median_error_where_estimated: float | None


class CheckBidsResult(TypedDict):
    """The result of `bids check`."""

    contracts: list[PredictedBid]
    overall: ScoreRecord
    owners: dict[str, ScoreRecord]
    too_early: int  # contracts with too few before them to be predicted
    warnings: list[str]


def bid_record(bid: Bid) -> BidRecord:
    """A bid as a result holds it."""
    return {
        "date": bid.date,
        "owner": bid.owner,
        "contract": bid.contract,
        "code": bid.code,
        "item": bid.item,
        "kind": bid.kind,
        "quantity": bid.quantity,
        "unit": bid.unit,
        "unit_usd": bid.unit_usd,
        "engineer_usd": bid.engineer_usd,
        "source": bid.source,
    }


def price_range(price: PriceInPlace) -> PriceRange:
    """A price and its range as a result holds them."""
    return {
        "usd_per_lb": price.usd_per_lb,
        "low_usd_per_lb": price.low_usd_per_lb,
        "high_usd_per_lb": price.high_usd_per_lb,
    }


def predicted_bid(prediction: Prediction) -> PredictedBid:
    """A contract and its predicted price as a result holds them."""
    return {
        **bid_record(prediction.bid),
        **price_range(prediction.price),
        "error": prediction.error,
        "engineer_error": prediction.engineer_error,
        "in_range": prediction.in_range,
    }


def score_record(score: Score) -> ScoreRecord:
    """A score as a result holds it."""
    return {
        "contracts": score.contracts,
        "median_error": score.median_error,
        "share_in_range": score.share_in_range,
        "estimated_contracts": score.estimated_contracts,
        "engineer_median_error": score.engineer_median_error,
        "median_error_where_estimated": score.median_error_where_estimated,
    }
