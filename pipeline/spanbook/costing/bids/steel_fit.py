"""The price of girder steel in place, fitted to bids. docs/costs.md explains the method.

$/lb = mill price + cost index x exp(a + b ln(pounds / 100,000) + a term for the kind + a term for the owner)
"""

import math
from dataclasses import dataclass
from functools import cached_property
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from spanbook.base.arrays import Array
from spanbook.base.months import months_between
from spanbook.costing.bids.bid import GIRDER_KINDS, UNSTATED_STEEL, Bid

LEAST_CONTRACTS = 8
LEAST_LB = 20_000
LEAST_UNSTATED_LB = 50_000  # an item that names no kind also pays for repairs, and the small lots are those
OUTLIER_FACTOR = 2.5  # on the part above the mill price, against the fit to the other contracts
HALF_LIFE_YEARS = 5
FEW_CONTRACTS = 8
_PRIOR_CONTRACTS = 2.0  # a kind's or an owner's term starts as if this many new contracts showed no difference
_SIZE_EXPONENTS = (-0.3, 0.0)  # a larger job is never dearer by the pound, nor cheaper in all
_LEAST_SCATTER = 0.1
_EIGHTY_PERCENT = NormalDist().inv_cdf(0.9)
_SD_PER_MEDIAN_MISS = 1 / NormalDist().inv_cdf(0.75)


class Contract(NamedTuple):
    """A bid for steel, with the mill price and the cost index of its month."""

    bid: Bid
    mill_usd_per_lb: float
    cost_index: float

    @property
    def log_margin(self) -> float:
        return math.log((self.bid.unit_usd - self.mill_usd_per_lb) / self.cost_index)


def why_no_girder_price(bid: Bid) -> str | None:
    """For a bid of structural steel."""
    if bid.kind not in (*GIRDER_KINDS, UNSTATED_STEEL) or bid.unit != "lb":
        return "not new girders"
    return "a small lot" if bid.quantity < (LEAST_LB if bid.kind in GIRDER_KINDS else LEAST_UNSTATED_LB) else None


def _terms(pounds: float, kind: str, owner: str, owners: tuple[str, ...]) -> list[float]:
    by_kind = {"rolled": -0.5, "plate": 0.5}.get(kind, 0.0)
    return [1.0, math.log(pounds / 100_000), by_kind, *(float(owner == each) for each in owners)]


@dataclass(frozen=True, eq=False)
class SteelFit:
    contracts: tuple[Contract, ...]
    outliers: tuple[Contract, ...]
    owners: tuple[str, ...]
    coefficients: tuple[float, ...]
    scatter: float  # the standard deviation of the logarithm, from the median miss of a contract left out

    @property
    def size_exponent(self) -> float:
        return self.coefficients[1]

    @cached_property
    def sizes_lb(self) -> tuple[float, float]:
        """Of the least and the greatest contract."""
        pounds = [contract.bid.quantity for contract in self.contracts]
        return min(pounds), max(pounds)

    def margin(self, pounds: float, kind: str, owner: str) -> float:
        """Dollars a pound above the mill price, at an index of 1."""
        terms = _terms(pounds, kind, owner, self.owners)
        return math.exp(sum(term * factor for term, factor in zip(terms, self.coefficients, strict=True)))

    def local_count(self, owner: str) -> int:
        return sum(contract.bid.owner == owner for contract in self.contracts)

    def spread(self, owner: str) -> float:
        """The margin over and times this bounds the 80% range, which is wider where an owner has few bids."""
        return math.exp(
            _EIGHTY_PERCENT * self.scatter * math.sqrt(1 + 1 / (self.local_count(owner) + _PRIOR_CONTRACTS))
        )


def _least_squares(x: Array, y: Array, weights: Array) -> tuple[Array, Array]:
    """The coefficients, and each contract's miss had it been left out."""
    prior = np.diag([0.0, 1e-6, *[_PRIOR_CONTRACTS] * (x.shape[1] - 2)])
    inverse = np.linalg.inv(x.T @ (weights[:, None] * x) + prior)
    coefficients = inverse @ (x.T @ (weights * y))
    # The nearest answer whose exponent is within bounds.
    coefficients -= inverse[1] / inverse[1, 1] * (coefficients[1] - np.clip(coefficients[1], *_SIZE_EXPONENTS))
    leverage = weights * ((x @ inverse) * x).sum(axis=1)
    return coefficients, (y - x @ coefficients) / np.maximum(1 - leverage, 0.05)


def fit_steel(contracts: list[Contract]) -> SteelFit | None:
    """None where there are too few. Outliers go one at a time, the worst first."""
    kept = [each for each in contracts if each.bid.unit_usd > each.mill_usd_per_lb]
    outliers = [each for each in contracts if each.bid.unit_usd <= each.mill_usd_per_lb]
    if len(kept) < LEAST_CONTRACTS:
        return None
    owners, latest = tuple(sorted({each.bid.owner for each in kept})), max(each.bid.month for each in kept)
    x = np.array([_terms(each.bid.quantity, each.bid.kind, each.bid.owner, owners) for each in kept])
    y = np.array([each.log_margin for each in kept])
    weights = 0.5 ** np.array([months_between(each.bid.month, latest) / 12 / HALF_LIFE_YEARS for each in kept])
    while True:
        coefficients, misses = _least_squares(x, y, weights)
        worst = int(np.abs(misses).argmax())
        if abs(misses[worst]) <= math.log(OUTLIER_FACTOR) or len(kept) == LEAST_CONTRACTS:
            break
        outliers.append(kept.pop(worst))
        x, y, weights = (np.delete(each, worst, axis=0) for each in (x, y, weights))
    sizes = sorted(np.abs(misses).tolist())
    median_miss = (sizes[len(sizes) // 2] + sizes[(len(sizes) - 1) // 2]) / 2
    scatter = max(_SD_PER_MEDIAN_MISS * median_miss, _LEAST_SCATTER)
    return SteelFit(tuple(kept), tuple(outliers), owners, tuple(coefficients.round(12).tolist()), round(scatter, 12))
