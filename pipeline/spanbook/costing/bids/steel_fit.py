"""The price of girder steel in place, fitted to bids. docs/costs.md explains the method.

$/lb = mill price + cost index x exp(a + b ln(pounds / 100,000) + a term for the kind + a term for the owner)
"""

import math
from dataclasses import dataclass
from functools import cached_property
from statistics import NormalDist, median
from typing import NamedTuple

import numpy as np

from spanbook.base.arrays import Array
from spanbook.base.months import months_between
from spanbook.costing.bids.bid import GIRDER_KINDS, UNSTATED_STEEL, Bid

LEAST_CONTRACTS = 8  # with fewer there is no fit
LEAST_LB = 20_000  # a smaller lot says nothing of the price of girders
LEAST_UNSTATED_LB = 50_000  # an item that names no kind also pays for repairs, and the small lots are those
OUTLIER_FACTOR = 2.5  # on the part above the mill price, against the fit to the other contracts
HALF_LIFE_YEARS = 5  # a contract's weight in the fit halves with each such span of age
FEW_CONTRACTS = 8  # an owner with fewer is told that its price leans on other owners'
_PRIOR_CONTRACTS = 2.0  # a kind's or an owner's term starts as if this many new contracts showed no difference
_SIZE_EXPONENT_LIMITS = (-0.3, 0.0)  # on b, so that a larger job never costs more by the pound, nor less in total
_SIZE_TERM = 1  # the position of the size's term, after the constant's
_SIZE_PRIOR = 1e-6  # just enough to solve a fit whose contracts are all of one size
_REFERENCE_LB = 100_000
_KIND_TERMS = {"rolled": -0.5, "plate": 0.5}  # steel of no stated kind lies midway
_LEAST_UNEXPLAINED = 0.05  # a floor on 1 - leverage, for a contract that alone sets a term
_LEAST_SCATTER = 0.1
_EIGHTY_PERCENT = NormalDist().inv_cdf(0.9)  # standard deviations each side of the mean
_SD_PER_MEDIAN_MISS = 1 / NormalDist().inv_cdf(0.75)


class Contract(NamedTuple):
    """A bid for steel, with the mill price and the cost index of its month."""

    bid: Bid
    mill_usd_per_lb: float
    cost_index: float

    @property
    def log_margin(self) -> float:
        """The logarithm of the $/lb above the mill price, at a cost index of 1: the quantity that is fitted."""
        return math.log((self.bid.unit_usd - self.mill_usd_per_lb) / self.cost_index)


def why_no_girder_price(bid: Bid) -> str | None:
    """Why a bid for structural steel says nothing of the price of girders. None if it does."""
    if bid.kind not in (*GIRDER_KINDS, UNSTATED_STEEL) or bid.unit != "lb":
        return "not new girders"
    least_lb = LEAST_LB if bid.kind in GIRDER_KINDS else LEAST_UNSTATED_LB
    return "a small lot" if bid.quantity < least_lb else None


def _terms(pounds: float, kind: str, owner: str, owners: tuple[str, ...]) -> list[float]:
    """What the coefficients multiply for one job: a constant, its size, its kind, and a 1 or 0 for each owner."""
    owner_terms = [1.0 if fitted_owner == owner else 0.0 for fitted_owner in owners]
    return [1.0, math.log(pounds / _REFERENCE_LB), _KIND_TERMS.get(kind, 0.0), *owner_terms]


@dataclass(frozen=True, eq=False)
class SteelFit:
    """The fitted formula, with the contracts that it rests on and those that it set aside."""

    contracts: tuple[Contract, ...]
    outliers: tuple[Contract, ...]
    owners: tuple[str, ...]
    coefficients: tuple[float, ...]  # in the order of `_terms`
    scatter: float  # the standard deviation of the logarithm, from the median miss of a contract left out

    @property
    def size_exponent(self) -> float:
        """The formula's b: the margin by the pound varies as the job's weight to this power."""
        return self.coefficients[_SIZE_TERM]

    @cached_property
    def sizes_lb(self) -> tuple[float, float]:
        """The weights of the least and the greatest fitted contract."""
        pounds = [contract.bid.quantity for contract in self.contracts]
        return min(pounds), max(pounds)

    def margin(self, pounds: float, kind: str, owner: str) -> float:
        """The $/lb above the mill price for a job of this weight, at a cost index of 1."""
        terms = _terms(pounds, kind, owner, self.owners)
        return math.exp(sum(term * factor for term, factor in zip(terms, self.coefficients, strict=True)))

    def local_count(self, owner: str) -> int:
        """The number of an owner's contracts in the fit."""
        return sum(1 for contract in self.contracts if contract.bid.owner == owner)

    def spread(self, owner: str) -> float:
        """The factor that the margin is divided and multiplied by for its 80% range: more where bids are few."""
        widening = math.sqrt(1 + 1 / (self.local_count(owner) + _PRIOR_CONTRACTS))
        return math.exp(_EIGHTY_PERCENT * self.scatter * widening)


def _least_squares(terms: Array, log_margins: Array, weights: Array) -> tuple[Array, Array]:
    """Weighted ridge regression: the coefficients, and each contract's miss had it been left out of the fit.

    `terms` has a row for each contract. The prior pulls the coefficients of the kind and the owners toward zero.
    """
    kind_and_owner_count = terms.shape[1] - 2
    prior = np.diag([0.0, _SIZE_PRIOR] + [_PRIOR_CONTRACTS] * kind_and_owner_count)
    inverse = np.linalg.inv(terms.T @ (weights[:, None] * terms) + prior)
    coefficients = inverse @ (terms.T @ (weights * log_margins))
    # Move to the nearest answer whose size exponent is within bounds.
    excess = coefficients[_SIZE_TERM] - np.clip(coefficients[_SIZE_TERM], *_SIZE_EXPONENT_LIMITS)
    coefficients -= inverse[_SIZE_TERM] / inverse[_SIZE_TERM, _SIZE_TERM] * excess
    # Leaving a contract out would divide its residual by 1 - leverage, so no refit is needed.
    leverage = weights * ((terms @ inverse) * terms).sum(axis=1)
    residuals = log_margins - terms @ coefficients
    return coefficients, residuals / np.maximum(1 - leverage, _LEAST_UNEXPLAINED)


def fit_steel(contracts: list[Contract]) -> SteelFit | None:
    """The fit to some contracts, or None if there are too few.

    A bid at or below the mill price is an outlier at once. Other outliers go one at a time, the worst first.
    """
    kept = [contract for contract in contracts if contract.bid.unit_usd > contract.mill_usd_per_lb]
    outliers = [contract for contract in contracts if contract.bid.unit_usd <= contract.mill_usd_per_lb]
    if len(kept) < LEAST_CONTRACTS:
        return None
    bids = [contract.bid for contract in kept]
    owners = tuple(sorted({bid.owner for bid in bids}))
    latest_month = max(bid.month for bid in bids)
    terms = np.array([_terms(bid.quantity, bid.kind, bid.owner, owners) for bid in bids])
    log_margins = np.array([contract.log_margin for contract in kept])
    ages_years = np.array([months_between(bid.month, latest_month) / 12 for bid in bids])
    weights = 0.5 ** (ages_years / HALF_LIFE_YEARS)
    while True:
        coefficients, misses = _least_squares(terms, log_margins, weights)
        worst = int(np.abs(misses).argmax())
        if abs(misses[worst]) <= math.log(OUTLIER_FACTOR) or len(kept) == LEAST_CONTRACTS:
            break
        outliers.append(kept.pop(worst))
        terms = np.delete(terms, worst, axis=0)
        log_margins = np.delete(log_margins, worst)
        weights = np.delete(weights, worst)
    median_miss = median(np.abs(misses).tolist())
    scatter = max(_SD_PER_MEDIAN_MISS * median_miss, _LEAST_SCATTER)
    return SteelFit(tuple(kept), tuple(outliers), owners, tuple(coefficients.round(12).tolist()), round(scatter, 12))
