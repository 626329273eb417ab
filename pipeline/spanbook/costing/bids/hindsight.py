"""How well the fit would have priced each contract, knowing only the lettings of earlier months."""

from itertools import groupby
from statistics import median
from typing import NamedTuple

from spanbook.costing.bids.bid import Bid
from spanbook.costing.bids.market import Market, PriceInPlace, price_in_place
from spanbook.costing.bids.steel_fit import fit_steel


class Prediction(NamedTuple):
    """An awarded bid, and the price that the fit to earlier lettings gives for it."""

    bid: Bid
    price: PriceInPlace

    @property
    def error(self) -> float:
        """The fit's error, as a fraction of the awarded price: positive where the fit is high."""
        return self.price.usd_per_lb / self.bid.unit_usd - 1

    @property
    def engineer_error(self) -> float | None:
        """The error of the engineer's estimate, as a fraction of the awarded price. None without an estimate."""
        return self.bid.engineer_usd / self.bid.unit_usd - 1 if self.bid.engineer_usd else None

    @property
    def in_range(self) -> bool:
        """Whether the awarded price fell within the fit's 80% range."""
        return self.price.low_usd_per_lb <= self.bid.unit_usd <= self.price.high_usd_per_lb


class Score(NamedTuple):
    """The fit's accuracy, beside that of the owners' engineers. Errors are unsigned fractions of the awarded price."""

    contracts: int
    median_error: float
    share_in_range: float
    estimated_contracts: int
    engineer_median_error: float | None
    median_error_where_estimated: float | None  # the fit's, on the contracts that have an engineer's estimate


def predictions(market: Market) -> list[Prediction]:
    """A prediction for each contract that has enough before it. Outliers too: nobody knew that they would be."""
    predicted = []
    for month, contracts in groupby(market.contracts, lambda contract: contract.bid.month):
        fit = fit_steel([earlier for earlier in market.contracts if earlier.bid.month < month])
        if fit is None:
            continue
        for bid, mill_usd_per_lb, cost_index in contracts:
            margin_usd_per_lb = cost_index * fit.margin(bid.quantity, bid.kind, bid.owner)
            price = price_in_place(mill_usd_per_lb, margin_usd_per_lb, fit.spread(bid.owner))
            predicted.append(Prediction(bid, price))
    return predicted


def score(predicted: list[Prediction]) -> Score:
    """The accuracy of one or more predictions."""
    engineer_errors = []
    errors_where_estimated = []
    for prediction in predicted:
        if prediction.engineer_error is not None:
            engineer_errors.append(abs(prediction.engineer_error))
            errors_where_estimated.append(abs(prediction.error))
    return Score(
        contracts=len(predicted),
        median_error=median(abs(prediction.error) for prediction in predicted),
        share_in_range=sum(1 for prediction in predicted if prediction.in_range) / len(predicted),
        estimated_contracts=len(engineer_errors),
        engineer_median_error=median(engineer_errors) if engineer_errors else None,
        median_error_where_estimated=median(errors_where_estimated) if errors_where_estimated else None,
    )
