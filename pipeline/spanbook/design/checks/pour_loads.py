"""The loads on a bare girder during the pour, standing alone and with the diaphragms acting."""

from typing import NamedTuple

import numpy as np

from spanbook.analysis.beam import Effect
from spanbook.base.arrays import Array
from spanbook.design.model.effects import pick
from spanbook.design.model.line import Line
from spanbook.design.model.records import Case, Terms

_UNFACTORED = {"gamma_DC1": 1.0, "gamma_C": 1.0}


class PourCases(NamedTuple):
    """The load combinations of the pour."""

    cases: tuple[Case, ...]
    factors: Terms  # gamma_DC1 and gamma_C, each with a layer for each case


class PourEffects(NamedTuple):
    """The effects of the pour on a girder: unfactored, and positive in the sense being checked."""

    dead: Array  # steel and wet deck
    work: Array  # construction loads

    def factored(self, factors: Terms) -> Array:
        """The combined effect under the load factors of `PourCases`."""
        return factors["gamma_DC1"] * self.dead + factors["gamma_C"] * self.work

    def exceeds(self, other: "PourEffects", factors: Terms) -> Array:
        """Where these effects are worse than `other`, under each load case."""
        return self.factored(factors) > other.factored(factors) + 1e-9

    def replaced_where(self, where: Array, other: "PourEffects") -> "PourEffects":
        """These effects, with those of `other` in their place wherever `where` is true."""
        return PourEffects(np.where(where, other.dead, self.dead), np.where(where, other.work, self.work))

    def or_worse(self, other: "PourEffects", factors: Terms) -> "PourEffects":
        """The worse of these effects and `other`, under each load case."""
        return self.replaced_where(other.exceeds(self, factors), other)


def pour_cases(line: Line) -> PourCases:
    """Strength I, then any special combination for the pour that the edition has and the assumptions keep."""
    pairs = line.provisions.pour_load_factors
    if not line.assumptions.pour.special_combination:
        pairs = pairs[:1]
    cases = tuple(Case(f"Deck pour, {on_dead:g} DC + {on_work:g} C") for on_dead, on_work in pairs)
    table = np.array(pairs)
    return PourCases(cases, {"gamma_DC1": table[:, 0, None, None], "gamma_C": table[:, 1, None, None]})


def under_unit_loads(line: Line, effect: Effect, sign: int) -> tuple[Array, Array]:
    """The effect in one sense of 1 klf on the worst lengths, and of 1 kip at its worst place."""
    spread = line.wet.patterned(effect)
    per_klf = spread.max if sign > 0 else -spread.min
    if effect == "shear":  # at most the whole of a point load
        return per_klf, np.ones_like(per_klf)
    point = line.wet.point(effect)
    per_kip = point.max if sign > 0 else -point.min
    return per_klf, per_kip


def standing_alone(line: Line, effect: Effect, sign: int, at: Array | None = None) -> PourEffects:
    """The effects on a girder by itself, with the deck on the worst lengths: at every station, or `at` some."""
    steel = sign * line.bare.steel_effect(effect)
    per_klf, per_kip = under_unit_loads(line, effect, sign)
    if at is not None:
        steel = pick(steel, at)
        per_klf = pick(per_klf, at)
        per_kip = pick(per_kip, at)
    work_klf, machine_kip = line.construction_loads
    return PourEffects(
        dead=np.maximum(steel, 0.0) + line.loads.deck_klf * per_klf,
        work=work_klf * per_klf + machine_kip * per_kip,
    )


def with_diaphragms(line: Line, effect: Effect, sign: int) -> PourEffects | None:
    """The effects on the worst of a line's real girders at each station, with the diaphragms sharing the load.

    It is None in a screen, which has chosen no diaphragms.
    """
    if line.shared_pour is None:
        return None
    worst = None
    for position in line.real_positions:
        dead, work = line.shared_pour.worst_in_the_pour(position, effect, sign)
        if position == "exterior":  # the grid gives only what the diaphragms add to the machine's own effect
            _, machine_kip = line.construction_loads
            _, per_kip = under_unit_loads(line, effect, sign)
            work = work + machine_kip * per_kip
        effects = PourEffects(dead, work)
        worst = effects if worst is None else worst.or_worse(effects, _UNFACTORED)
    return worst


def at_worst(line: Line, effect: Effect, sign: int) -> PourEffects:
    """The worse of a girder's effects standing alone and with the diaphragms, by load case, candidate and station."""
    alone = standing_alone(line, effect, sign)
    shared = with_diaphragms(line, effect, sign)
    if shared is None:
        return alone
    return alone.or_worse(shared, pour_cases(line).factors)
