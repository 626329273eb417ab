"""The loads on a bare girder during the pour, standing alone and with the diaphragms acting."""

from typing import NamedTuple

import numpy as np

from spanbook.analysis.beam import Effect
from spanbook.base.arrays import Array
from spanbook.design.model.effects import pick
from spanbook.design.model.line import Line
from spanbook.design.model.records import Case, Terms


class PourEffects(NamedTuple):
    """Unfactored, and positive in the sense being checked."""

    dead: Array  # steel and wet deck
    work: Array  # construction loads

    def factored(self, factors: Terms) -> Array:
        return factors["gamma_DC1"] * self.dead + factors["gamma_C"] * self.work

    def where_worse(self, other: "PourEffects", factors: Terms) -> tuple[Array, "PourEffects"]:
        """Where `other` is the worse under each load case, and the worse of the two."""
        is_worse = other.factored(factors) > self.factored(factors) + 1e-9
        return is_worse, PourEffects(
            np.where(is_worse, other.dead, self.dead), np.where(is_worse, other.work, self.work)
        )


def pour_cases(line: Line) -> tuple[tuple[Case, ...], Terms]:
    factors = line.provisions.pour_load_factors[: None if line.assumptions.pour.special_combination else 1]
    dead, construction = np.array(factors).T[:, :, None, None]
    cases = tuple(Case(f"Deck pour, {dc:g} DC + {c:g} C") for dc, c in factors)
    return cases, {"gamma_DC1": dead, "gamma_C": construction}


def under_unit_loads(line: Line, effect: Effect, sign: int) -> tuple[Array, Array]:
    """The effect in one sense of 1 klf on the worst spans, and of 1 kip at its worst place."""
    spread = line.wet.patterned(effect)
    if effect == "shear":  # at most the whole of a point load
        return (spread.max if sign > 0 else -spread.min), np.ones_like(spread.max)
    point = line.wet.point(effect)
    return (spread.max, point.max) if sign > 0 else (-spread.min, -point.min)


def standing_alone(line: Line, effect: Effect, sign: int, at: Array | None = None) -> PourEffects:
    """On a line girder, at every station or at some, with the deck on whichever spans are worst."""
    figures = [sign * line.bare.steel_effect(effect), *under_unit_loads(line, effect, sign)]
    steel, spread, point = figures if at is None else [pick(each, at) for each in figures]
    line_klf, point_kip = line.construction_loads
    return PourEffects(np.maximum(steel, 0.0) + line.loads.deck_klf * spread, line_klf * spread + point_kip * point)


def with_diaphragms(line: Line, effect: Effect, sign: int) -> PourEffects | None:
    """On the worst of a line's real girders at each station; None in a screen, which has chosen no diaphragms."""
    if line.shared_pour is None:
        return None
    found = []
    for position in line.real_positions:
        dead, work = line.shared_pour.worst_in_the_pour(position, effect, sign)
        if position == "exterior":
            work = work + line.construction_loads[1] * under_unit_loads(line, effect, sign)[1]
        found.append(PourEffects(dead, work))
    if len(found) == 1:
        return found[0]
    return found[0].where_worse(found[1], {"gamma_DC1": 1.0, "gamma_C": 1.0})[1]


def at_worst(line: Line, effect: Effect, sign: int) -> PourEffects:
    """The worse of those two, by load case, candidate and station."""
    alone = standing_alone(line, effect, sign)
    shared = with_diaphragms(line, effect, sign)
    return alone if shared is None else alone.where_worse(shared, pour_cases(line)[1])[1]
