"""Rating factors from the design's own checks, by loading, candidate and station."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from spanbook.aashto.load_factors import SERVICE_II_LIVE, rating_factor
from spanbook.base.arrays import Array, Real, least
from spanbook.base.errors import InputError
from spanbook.design.bases.basis import Evaluation
from spanbook.design.bases.lrfd import LINE_CHECKS, Lrfd
from spanbook.design.checks.composite_flexure import PERMANENT_YIELD
from spanbook.design.details.pier.bars import MOMENT
from spanbook.design.details.pier.joint import joints
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.rating_rules import RatingRules
from spanbook.design.model.records import Check
from spanbook.design.rating.loadings import loadings
from spanbook.design.rating.rated_line import RatedLine
from spanbook.design.rating.trucks import COLOURS, Truck
from spanbook.design.search.selection import Design, evaluate

_RATED = ("composite-flexure", "unbraced-flexure", "shear", "service-bottom", "service-top", "service-hogging")


def refuse_other_bases(bridge: Bridge) -> None:
    if not can_rate(bridge):
        raise InputError(
            f"basis: a load rating is by LRFR, which {bridge.rules.basis} cannot give; "
            "add --basis lrfd-2024 or --basis lrfd-2007"
        )


def can_rate(bridge: Bridge) -> bool:
    return bridge.rules.basis.startswith("lrfd")


@dataclass(frozen=True, eq=False)
class Rated:
    """One check. `live_scale` takes its live load to each loading's own factor."""

    check: Check
    resistance_factor: float = 1.0
    live_scale: Real = 1.0

    @cached_property
    def factors(self) -> Array:
        """Infinite where the check does not apply, or no truck adds to its demand."""
        check, applies = self.check, True if self.check.applies is None else self.check.applies
        if check.live is None:  # a flange has yielded before any truck comes
            return np.where(check.ratios > 0, 0.0, np.inf) * np.ones_like(self.live_scale)
        capacity, demand = self.resistance_factor * check.terms[check.rule.capacity], check.terms[check.rule.demand]
        found = rating_factor(capacity, demand - check.live, np.maximum(check.live, 1e-9) * self.live_scale)
        return np.where((check.live > 1e-9) & applies, found, np.inf)

    @cached_property
    def least(self) -> Array:
        return self.factors.min(axis=2)


class Rating:
    """Of every candidate of an evaluation. Bars and stiffeners stay as they were sized for the design loads."""

    def __init__(self, designed: Lrfd, trucks: Iterable[Truck], rules: RatingRules) -> None:
        self.designed, self.rules = designed, rules
        self.adtt = rules.one_way_adtt(designed.bridge.assumptions.traffic.adtt_single_lane)
        self.loadings = loadings(designed.bridge, trucks, self.adtt)
        self.lines = [RatedLine(line, self.loadings, rules) for line in designed.lines]

    @property
    def rates_pier(self) -> bool:
        return self.designed.connected and self.designed.bridge.made_continuous

    def _checks(self, line: RatedLine) -> Iterable[Check]:
        for name in _RATED:
            yield from LINE_CHECKS[name](self.designed, line)
        if self.rates_pier and self.designed.pier:
            bars = replace(self.designed.pier.bands[line.position].bars, line=line)
            yield from (bars.moment(MOMENT, joint) for joint in joints(line))

    @cached_property
    def rated(self) -> list[Rated]:
        strength, service = np.array([(each.strength_factor, each.service_factor) for each in self.loadings]).T
        return [
            Rated(check, 1.0, service[:, None, None] / SERVICE_II_LIVE)
            if check.rule.limit_state == "service"
            else Rated(check, self.rules.resistance_factor, strength[:, None, None] / line.live_factors)
            for line in self.lines
            for check in self._checks(line)
            if check.live is not None or check.rule is PERMANENT_YIELD
        ]

    @cached_property
    def factors(self) -> Array:
        """By loading and candidate."""
        return least(each.least for each in self.rated)

    def colours_by_truck(self, row: int) -> dict[str, str]:
        return {
            each.vehicle.name: COLOURS[sum(factor * each.tons < tons for tons in each.truck.colour_tons)]
            for each, factor in zip(self.loadings, self.factors[:, row].tolist(), strict=True)
            if each.truck and each.truck.colour_tons
        }

    def headline(self, row: int) -> "Headline":
        factors = self.factors[:, row].tolist()
        legal = [factor for each, factor in zip(self.loadings, factors, strict=True) if each.level == "legal"]
        colour = max(self.colours_by_truck(row).values(), key=COLOURS.index, default=None)
        return Headline(factors[0], factors[1], min(legal, default=None), colour)


@dataclass(frozen=True)
class Headline:
    inventory: float
    operating: float
    legal: float | None  # the least of any legal truck; None, like the colour, if the catalog has no truck for it
    colour: str | None


def rating_of(designs: Sequence[Design], trucks: Iterable[Truck], rules: RatingRules | None = None) -> Rating:
    """Of designs of one evaluation, a row for each. `rules` are by default those of their assumptions."""
    evaluation, rows = designs[0].evaluation, [design.row for design in designs]
    refuse_other_bases(evaluation.bridge)
    if rows != list(range(len(evaluation.girders))):
        evaluation = evaluate(evaluation.girders.take(np.array(rows)))
    assert isinstance(evaluation, Lrfd)
    return Rating(evaluation, trucks, rules or evaluation.bridge.assumptions.rating)


def headline_ratings(designs: Sequence[Design], trucks: Iterable[Truck]) -> list[Headline | None]:
    """For tables; None on a basis that cannot be rated. Designs that were evaluated together are rated together."""
    wanted = [truck for truck in trucks if truck.kind in ("legal", "shv") or truck.colour_tons]
    batches: dict[Evaluation, list[Design]] = {}
    for design in designs:
        if can_rate(design.bridge):
            batches.setdefault(design.evaluation, []).append(design)
    found: dict[Design, Headline] = {}
    for batch in batches.values():
        rating = rating_of(batch, wanted)
        found |= {design: rating.headline(row) for row, design in enumerate(batch)}
    return [found.get(design) for design in designs]
