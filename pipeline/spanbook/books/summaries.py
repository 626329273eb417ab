"""Figures that a book draws from its results table as a whole: the price in place, the bids, and what-ifs."""

from statistics import fmean
from typing import TypedDict, cast

from spanbook.books.book_rows import BookRow, PassingRow, cheapest_rows
from spanbook.costing.bids.bid import GIRDER_KINDS, girder_kind
from spanbook.costing.bids.market import Market
from spanbook.costing.bids.steel_fit import Contract
from spanbook.costing.estimate import Pricing
from spanbook.results.rows import price_fields, steel_usd_psf

_PRICE_STEPS = (-0.25, -0.10, 0.0, 0.10, 0.25, 0.50)  # changes of the mill price, as shares of it
_NEAREST_CONTRACTS = 8
_STEPS_OF_SIZE = 30  # along the fit's curve

PriceRange = tuple[float, float, float]  # $/lb in place: the fit, and the low and high ends of its 80% range


class PriceInPlace(TypedDict):
    """The price of a book's middle job, furnished and erected."""

    usd_per_lb: float
    low_usd_per_lb: float | None  # the 80% range, where bids set the price
    high_usd_per_lb: float | None
    pounds: int
    kind: str  # "rolled" or "plate"


class ContractFields(TypedDict):
    """A contract for steel, as a book charts and lists it. It has every other field of its `Bid` too."""

    date: str
    owner: str
    contract: str
    kind: str
    group: str  # the name of its series in a chart
    pounds: float
    usd_per_lb: float  # as bid
    now_usd_per_lb: float  # at this month's mill price and cost index


class BidsAndFit(TypedDict):
    """The contracts behind a book's price, and their fit for its middle job."""

    pounds: int
    kind: str
    owner: str
    doubling_percent: float  # how much less a pound costs, beyond the mill price, in a job of twice the size
    contracts: list[ContractFields]
    outliers: list[ContractFields]
    nearest: list[ContractFields]
    by_size: dict[float, PriceRange]  # by pounds, this month
    by_month: dict[str, PriceRange]


class FamilySensitivity(TypedDict):
    """A family's mean cost in $/ft² at each mill price, and what ten cents a pound adds to it."""

    costs: list[float]
    per_ten_cents: float


class Sensitivity(TypedDict):
    """A book's costs at other mill prices."""

    steps: tuple[float, ...]
    prices: list[float]  # $/lb, for each step
    families: dict[str, FamilySensitivity]


def _cheapest_by_family(rows: list[BookRow]) -> dict[str, list[PassingRow]]:
    by_family: dict[str, list[PassingRow]] = {}
    for row in cheapest_rows(rows):
        by_family.setdefault(row["family"], []).append(row)
    return by_family


def price_in_place(rows: list[BookRow]) -> PriceInPlace | None:
    """Dollars a pound for the middle job, by weight, among the cheapest designs; None if no design has a cost."""
    by_weight = sorted(cheapest_rows(rows), key=lambda row: row["steel_lb"])
    if not by_weight:
        return None
    job = by_weight[len(by_weight) // 2]

    def per_pound(usd_psf: float | None) -> float | None:
        return None if usd_psf is None else usd_psf / job["steel_psf"]

    return {
        "usd_per_lb": steel_usd_psf(job) / job["steel_psf"],
        "low_usd_per_lb": per_pound(job["cost_low_usd_psf"]),
        "high_usd_per_lb": per_pound(job["cost_high_usd_psf"]),
        "pounds": job["steel_lb"],
        "kind": girder_kind(job["takeoff"]["make"]),
    }


def _contract_fields(contract: Contract, market: Market, mill_usd_per_lb: float) -> ContractFields:
    bid = contract.bid
    group = bid.owner.title() if bid.owner == market.owner else "Other owners"
    kind = "not stated"
    if bid.kind in GIRDER_KINDS:
        kind = bid.kind
        group += f", {kind}"
    fields = {
        **bid._asdict(),
        "kind": kind,
        "group": group,
        "pounds": bid.quantity,
        "usd_per_lb": bid.unit_usd,
        "now_usd_per_lb": market.brought_forward(contract, mill_usd_per_lb),
    }
    return cast(ContractFields, fields)


def _fit_by_size(market: Market, kind: str, mill_usd_per_lb: float) -> dict[float, PriceRange]:
    """This month's price over the contracts' range of sizes, in steps that are even on a logarithmic scale."""
    assert market.fit is not None
    least_lb, most_lb = market.fit.sizes_lb
    sizes_lb = [least_lb * (most_lb / least_lb) ** (step / _STEPS_OF_SIZE) for step in range(_STEPS_OF_SIZE + 1)]
    return {size_lb: market.price(size_lb, kind, mill_usd_per_lb) for size_lb in sizes_lb}


def _fit_by_month(market: Market, job: PriceInPlace, mill_usd_per_lb: float) -> dict[str, PriceRange]:
    """The job's price from the first contract's month to this one: the mill price then, plus the indexed margin."""
    assert market.fit is not None
    first_month = min(contract.bid.month for contract in market.fit.contracts)
    margin_at_unit_index = market.fit.margin(job["pounds"], job["kind"], market.owner)
    prices: dict[str, PriceRange] = {}
    for month in sorted({first_month, *market.mill.months, *market.index.months}):
        if first_month <= month < market.month:
            mill = market.mill.at(month) or 0
            margin = (market.index.at(month) or 0) * margin_at_unit_index
            prices[month] = (mill + margin, mill + margin * (1 / market.spread), mill + margin * market.spread)
    prices[market.month] = market.price(job["pounds"], job["kind"], mill_usd_per_lb)
    return prices


def bids_and_fit(rows: list[BookRow], pricing: Pricing) -> BidsAndFit | None:
    """The contracts behind the price, and the fit against size and date. None unless bids price the book."""
    market = pricing.fitted
    job = price_in_place(rows)
    if market is None or market.fit is None or job is None:
        return None
    mill_usd_per_lb = pricing.price.usd_per_lb
    nearest = market.nearest(job["pounds"], job["kind"], _NEAREST_CONTRACTS)
    return {
        "pounds": job["pounds"],
        "kind": job["kind"],
        "owner": market.owner.title(),
        "doubling_percent": 100 * (1 - 2**market.fit.size_exponent),
        "contracts": [_contract_fields(contract, market, mill_usd_per_lb) for contract in market.fit.contracts],
        "outliers": [_contract_fields(contract, market, mill_usd_per_lb) for contract in market.fit.outliers],
        "nearest": [_contract_fields(contract, market, mill_usd_per_lb) for contract in nearest],
        "by_size": _fit_by_size(market, job["kind"], mill_usd_per_lb),
        "by_month": _fit_by_month(market, job, mill_usd_per_lb),
    }


def sensitivity(rows: list[BookRow], pricing: Pricing) -> Sensitivity:
    """The mean cost of each family's cheapest designs, in $/ft², at other mill prices."""
    mill_prices = [pricing.price.usd_per_lb * (1 + step) for step in _PRICE_STEPS]
    families: dict[str, FamilySensitivity] = {}
    for family, designs in _cheapest_by_family(rows).items():
        mill_lb_psf = fmean(row["mill_lb_psf"] for row in designs)
        other_usd_psf = fmean(row["other_usd_psf"] for row in designs)
        families[family] = {
            "costs": [other_usd_psf + mill_lb_psf * mill_price for mill_price in mill_prices],
            "per_ten_cents": mill_lb_psf * 0.10,
        }
    return {"steps": _PRICE_STEPS, "prices": mill_prices, "families": families}


def _mean_cost_usd_psf(designs: list[PassingRow], pricing: Pricing) -> float | None:
    prices = [price_fields(row, pricing) for row in designs]
    if any(price["cost_usd_psf"] is None for price in prices):
        return None
    return fmean(steel_usd_psf(price) for price in prices)


def side_by_side(rows: list[BookRow], pricings: list[Pricing]) -> dict[str, list[float | None]]:
    """By family, its cheapest designs' mean cost in $/ft² under each cost model; None where a model lacks a rate."""
    return {
        family: [_mean_cost_usd_psf(designs, pricing) for pricing in pricings]
        for family, designs in _cheapest_by_family(rows).items()
    }
