"""Load rating factors, from the design's own checks.

Each girder line is checked again with the rating trucks in place of the design load. Every check gives its capacity,
its demand and the live load's part of that demand, and the rating factor is the capacity left after dead load over
that part. A girder's rating under a loading is the least factor of any check at any station.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from spanbook.aashto.load_factors import SERVICE_II_LIVE, rating_factor
from spanbook.base.arrays import Array, Real, least
from spanbook.base.errors import InputError
from spanbook.design.bases import basis_named
from spanbook.design.bases.basis import Evaluation
from spanbook.design.bases.lrfd import Lrfd
from spanbook.design.bases.lrfd_checks import LINE_CHECKS
from spanbook.design.checks.composite_flexure import PERMANENT_YIELD
from spanbook.design.details.pier.joint import joints
from spanbook.design.details.pier.rules import MOMENT
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.rating_rules import RatingRules
from spanbook.design.model.records import Check
from spanbook.design.rating.loadings import loadings
from spanbook.design.rating.rated_line import RatedLine
from spanbook.design.rating.trucks import COLORS, Truck
from spanbook.design.search.selection import Design, evaluate

_RATED_CHECKS = ("composite-flexure", "unbraced-flexure", "shear", "service-bottom", "service-top", "service-hogging")
_NO_LIVE_LOAD = 1e-9


def can_rate(bridge: Bridge) -> bool:
    """Whether the bridge's basis gives the checks that a rating by LRFR needs."""
    return basis_named(bridge.rules.basis).is_lrfd


def refuse_other_bases(bridge: Bridge) -> None:
    """Raises an `InputError` for a bridge that cannot be rated."""
    if not can_rate(bridge):
        raise InputError(
            f"basis: a load rating is by LRFR, which {bridge.rules.basis} cannot give; "
            "add --basis lrfd-2024 or --basis lrfd-2007"
        )


@dataclass(frozen=True, eq=False)
class Rated:
    """One check, as rating factors."""

    check: Check
    resistance_factor: float = 1.0  # for condition and system, on top of the check's own
    # By loading: its live-load factor over the one that the check used. At operating, strength has 1.35 / 1.75.
    live_scale: Real = 1.0

    @cached_property
    def factors(self) -> Array:
        """By loading, candidate and station; infinite where the check does not apply, or no truck adds to it."""
        check = self.check
        if check.live is None:  # the check for yield under dead load alone: where that fails, every truck rates 0
            return np.where(check.ratios > 0, 0.0, np.inf) * np.ones_like(self.live_scale)
        capacity = self.resistance_factor * check.terms[check.rule.capacity]
        dead = check.terms[check.rule.demand] - check.live
        live = np.maximum(check.live, _NO_LIVE_LOAD) * self.live_scale
        is_rated = check.live > _NO_LIVE_LOAD
        if check.applies is not None:
            is_rated = is_rated & check.applies
        return np.where(is_rated, rating_factor(capacity, dead, live), np.inf)

    @cached_property
    def least(self) -> Array:
        """The least factor at any station, by loading and candidate."""
        return self.factors.min(axis=2)


@dataclass(frozen=True)
class Headline:
    """The few figures of a rating that a table shows. The last two are None if the catalog has no truck for them."""

    inventory: float
    operating: float
    legal: float | None  # the least factor of any legal truck
    color: str | None


def _overload_color(safe_tons: float, least_tons_by_color: tuple[float, ...]) -> str:
    """The best overload color whose tons a bridge can carry; or the last color, which asks for none."""
    for color, least_tons in zip(COLORS, least_tons_by_color, strict=False):
        if safe_tons >= least_tons:
            return color
    return COLORS[-1]


class Rating:
    """The rating of every candidate of an evaluation. Bars and stiffeners stay as sized for the design loads."""

    def __init__(self, designed: Lrfd, trucks: Iterable[Truck], rules: RatingRules) -> None:
        self.designed = designed
        self.rules = rules
        self.adtt = rules.one_way_adtt(designed.bridge.assumptions.traffic.adtt_single_lane)
        self.loadings = loadings(designed.bridge, trucks, self.adtt)
        self.lines = [RatedLine(line, self.loadings, rules) for line in designed.lines]

    @property
    def rates_pier(self) -> bool:
        """Whether the bridge has a designed pier connection, whose bars are rated too."""
        return self.designed.designs_connection and self.designed.bridge.made_continuous

    def _checks(self, line: RatedLine) -> Iterable[Check]:
        for name in _RATED_CHECKS:
            yield from LINE_CHECKS[name](self.designed, line)
        if self.rates_pier and self.designed.pier:
            bars = replace(self.designed.pier.bands[line.position].bars, line=line)
            for joint in joints(line):
                yield bars.moment(MOMENT, joint)

    @cached_property
    def rated(self) -> list[Rated]:
        """Every check that bears on the rating, on every girder line."""
        strength_factors = np.array([loading.strength_factor for loading in self.loadings])[:, None, None]
        service_factors = np.array([loading.service_factor for loading in self.loadings])[:, None, None]
        rated = []
        for line in self.lines:
            for check in self._checks(line):
                if check.live is None and check.rule is not PERMANENT_YIELD:
                    continue  # it has no live load to rate, as with ductility
                if check.rule.limit_state == "service":
                    rated.append(Rated(check, 1.0, service_factors / SERVICE_II_LIVE))
                else:
                    rated.append(Rated(check, self.rules.resistance_factor, strength_factors / line.live_factors))
        return rated

    @cached_property
    def factors(self) -> Array:
        """The governing rating factor, by loading and candidate."""
        return least(rated.least for rated in self.rated)

    def colors_by_truck(self, row: int) -> dict[str, str]:
        """One candidate's overload color under each truck that sets one, by the truck's name."""
        return {
            loading.vehicle.name: _overload_color(factor * loading.tons, loading.truck.colour_tons)
            for loading, factor in zip(self.loadings, self.factors[:, row].tolist(), strict=True)
            if loading.truck and loading.truck.colour_tons
        }

    def headline(self, row: int) -> Headline:
        """One candidate's design-load factors, least legal factor and worst overload color."""
        factors = self.factors[:, row].tolist()
        inventory, operating = factors[:2]
        legal = [factor for loading, factor in zip(self.loadings, factors, strict=True) if loading.level == "legal"]
        worst_color = max(self.colors_by_truck(row).values(), key=COLORS.index, default=None)
        return Headline(inventory, operating, min(legal, default=None), worst_color)


def rating_of(designs: Sequence[Design], trucks: Iterable[Truck], rules: RatingRules | None = None) -> Rating:
    """The rating of some designs of one evaluation, with a row for each. `rules` default to their assumptions'."""
    evaluation = designs[0].evaluation
    refuse_other_bases(evaluation.bridge)
    rows = [design.row for design in designs]
    if rows != list(range(len(evaluation.girders))):
        evaluation = evaluate(evaluation.girders.take(np.array(rows)))
    assert isinstance(evaluation, Lrfd)
    return Rating(evaluation, trucks, rules or evaluation.bridge.assumptions.rating)


def headline_ratings(designs: Sequence[Design], trucks: Iterable[Truck]) -> list[Headline | None]:
    """Each design's headline rating; None on a basis that cannot be rated."""
    headline_trucks = [truck for truck in trucks if truck.kind in ("legal", "shv") or truck.colour_tons]
    # Designs that were evaluated together are rated together.
    batches: dict[Evaluation, list[Design]] = {}
    for design in designs:
        if can_rate(design.bridge):
            batches.setdefault(design.evaluation, []).append(design)
    headlines: dict[Design, Headline] = {}
    for batch in batches.values():
        rating = rating_of(batch, headline_trucks)
        for row, design in enumerate(batch):
            headlines[design] = rating.headline(row)
    return [headlines.get(design) for design in designs]
