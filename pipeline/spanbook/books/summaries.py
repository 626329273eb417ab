"""Figures that a book draws from its results table as a whole."""

from collections import Counter
from statistics import fmean
from typing import Any

from spanbook.costing.bids.bid import GIRDER_KINDS, girder_kind
from spanbook.costing.bids.steel_fit import Contract
from spanbook.costing.estimate import Pricing
from spanbook.results.rows import COST_COLUMNS, price_fields
from spanbook.results.untyped import Row

PRICE_STEPS = (-0.25, -0.10, 0.0, 0.10, 0.25, 0.50)
_BOUNDS = ("usd_per_lb", "low_usd_per_lb", "high_usd_per_lb")
_NEAREST_CONTRACTS = 8


def _representatives(rows: list[Row]) -> dict[str, list[Row]]:
    """The cheapest design of each span and width, by family."""
    found: dict[str, list[Row]] = {}
    for row in rows:
        if row["cheapest"]:
            found.setdefault(row["family"], []).append(row)
    return found


def price_in_place(rows: list[Row]) -> dict[str, Any] | None:
    """Dollars a pound for the middle job, by weight, among the cheapest designs."""
    cheapest = sorted((row for row in rows if row["cheapest"]), key=lambda row: row["steel_lb"])
    if not cheapest:
        return None
    row = cheapest[len(cheapest) // 2]
    prices = {
        name: row[column] and row[column] / row["steel_psf"] for name, column in zip(_BOUNDS, COST_COLUMNS, strict=True)
    }
    return prices | {"pounds": row["steel_lb"], "kind": girder_kind(row["takeoff"]["make"])}


def bids_and_fit(rows: list[Row], pricing: Pricing) -> dict[str, Any] | None:
    """The contracts behind the price, and the fit against size and against date, for the book's middle job."""
    market, job = pricing.fitted, price_in_place(rows)
    if market is None or market.fit is None or job is None:
        return None
    fit, mill, pounds, kind = market.fit, pricing.price.usd_per_lb, job["pounds"], job["kind"]

    def plain(contract: Contract) -> dict[str, Any]:
        bid, kind = contract.bid, contract.bid.kind if contract.bid.kind in GIRDER_KINDS else "not stated"
        group = bid.owner.title() if bid.owner == market.owner else "Other owners"
        return bid._asdict() | {
            "kind": kind,
            "group": group if kind == "not stated" else f"{group}, {kind}",
            "pounds": bid.quantity,
            "usd_per_lb": bid.unit_usd,
            "now_usd_per_lb": market.brought_forward(contract, mill),
        }

    (least_lb, most_lb), first = fit.sizes_lb, min(contract.bid.month for contract in fit.contracts)
    sizes_lb = [least_lb * (most_lb / least_lb) ** (step / 30) for step in range(31)]
    margin, spread = fit.margin(pounds, kind, market.owner), market.spread
    by_month = {
        month: [
            (market.mill.at(month) or 0) + (market.index.at(month) or 0) * margin * k for k in (1, 1 / spread, spread)
        ]
        for month in sorted({first, *market.mill.months, *market.index.months})
        if first <= month < market.month
    }
    return {
        "pounds": pounds,
        "kind": kind,
        "owner": market.owner.title(),
        "doubling_percent": 100 * (1 - 2**fit.size_exponent),
        "contracts": [plain(contract) for contract in fit.contracts],
        "outliers": [plain(contract) for contract in fit.outliers],
        "nearest": [plain(contract) for contract in market.nearest(pounds, kind, _NEAREST_CONTRACTS)],
        "by_size": {size: market.price(size, kind, mill) for size in sizes_lb},
        "by_month": by_month | {market.month: market.price(pounds, kind, mill)},
    }


def sensitivity(rows: list[Row], pricing: Pricing) -> dict[str, Any]:
    """Mean cost per square foot at other mill prices."""
    prices = [pricing.price.usd_per_lb * (1 + step) for step in PRICE_STEPS]
    families = {}
    for family, own in _representatives(rows).items():
        mill, other = fmean(row["mill_lb_psf"] for row in own), fmean(row["other_usd_psf"] for row in own)
        families[family] = {"costs": [other + mill * price for price in prices], "per_ten_cents": mill * 0.10}
    return {"steps": PRICE_STEPS, "prices": prices, "families": families}


def side_by_side(rows: list[Row], pricings: list[Pricing]) -> dict[str, list[float | None]]:
    """The same designs' mean cost under each cost model."""
    found: dict[str, list[float | None]] = {}
    for family, own in _representatives(rows).items():
        costs: list[list[Any]] = [[price_fields(row, pricing)["cost_usd_psf"] for row in own] for pricing in pricings]
        found[family] = [None if None in each else fmean(each) for each in costs]
    return found


def against_earlier_book(rows: list[Row]) -> dict[str, Any] | None:
    compared = [row | row["comparison"] | {"order": order} for order, row in enumerate(rows) if row.get("comparison")]
    if not compared:
        return None
    changed = [row for row in compared if "changed_by" in row]
    heavier, lighter = ([row for row in changed if row["heavier"] == side] for side in (True, False))
    return {
        "compared": len(compared),
        "unchanged": len(compared) - len(changed),
        "heavier": heavier,
        "lighter": lighter,
        "heavier_by_check": Counter(row["changed_by"] for row in heavier).most_common(),
        "lighter_by_check": Counter(row["changed_by"] for row in lighter).most_common(),
    }
