"""The framing layouts that the least-cost search may choose among.

A layout is a bridge with one girder count, overhang and diaphragm spacing. Every combination that the `[optimize]`
table of the assumptions allows is listed, but for those that the basis refuses and those that repeat a framing plan.
"""

from dataclasses import dataclass, replace
from functools import lru_cache

from spanbook.base import limits
from spanbook.base.errors import InputError
from spanbook.design.bases import basis_named
from spanbook.design.model.bridge import Bridge, Rules, make_bridge
from spanbook.design.model.framing import framing_of


@dataclass(frozen=True, eq=False)
class Crossing:
    """A bridge whose framing is still open. A figure given here is fixed, whatever the owner's limits."""

    rules: Rules
    spans_ft: tuple[float, ...]
    width_ft: float
    girders: int | None = None
    overhang_ft: float | None = None
    slab_in: float | None = None
    girder: str = "both"
    title: str = ""

    def _bridge(self, girders: int, overhang_ft: float) -> Bridge:
        bridge = make_bridge(
            self.rules, self.spans_ft, self.width_ft, girders, overhang_ft, self.slab_in, self.girder, self.title
        )
        basis_named(self.rules.basis).refuse(bridge)
        return bridge

    def _girder_counts(self, overhang_ft: float) -> list[int]:
        """The given count, or else each count whose spacing the owner allows."""
        if self.girders:
            return [self.girders]
        allowed = self.rules.assumptions.optimize
        between_exteriors_ft = self.width_ft - 2 * overhang_ft
        return [
            count
            for count in range(allowed.min_girders, limits.MAX_GIRDERS + 1)
            if allowed.min_spacing_ft - 1e-9 <= between_exteriors_ft / (count - 1) <= allowed.max_spacing_ft + 1e-9
        ]

    def _with_overhang(self, overhang_ft: float) -> tuple[list[Bridge], list[InputError]]:
        """A bridge for each girder count that can be designed with an overhang, and why the other counts cannot."""
        bridges = []
        refusals = []
        for girders in self._girder_counts(overhang_ft):
            try:
                bridges.append(self._bridge(girders, overhang_ft))
            except InputError as refusal:
                refusals.append(refusal)
        return bridges, refusals

    def usual(self) -> list[Bridge]:
        """A bridge for each practical girder count, with the owner's usual overhang and diaphragms."""
        assumptions = self.rules.assumptions
        bridges, refusals = self._with_overhang(self.overhang_ft or assumptions.deck.overhang_ft)
        if bridges:
            return bridges
        if refusals:
            raise refusals[0]
        allowed = assumptions.optimize
        raise InputError(
            f"width_ft: {self.width_ft:g} ft has no room for {allowed.min_girders} to {limits.MAX_GIRDERS} "
            f"girders {allowed.min_spacing_ft:g} to {allowed.max_spacing_ft:g} ft apart; give --girders, "
            "or change [optimize] in the assumptions"
        )

    def _decks(self, usual: list[Bridge]) -> list[Bridge]:
        """The usual bridges, then one for each other girder count and overhang that the owner allows."""
        allowed = self.rules.assumptions.optimize
        usual_overhangs_ft = sorted({bridge.overhang_ft for bridge in usual})
        overhangs_ft = [self.overhang_ft] if self.overhang_ft else [*usual_overhangs_ft, *allowed.overhangs_ft]
        decks = {(bridge.girders, bridge.overhang_ft): bridge for bridge in usual}
        for overhang_ft in overhangs_ft:
            bridges, _ = self._with_overhang(overhang_ft)
            for bridge in bridges:
                suits_spacing = overhang_ft <= allowed.max_overhang_to_spacing * bridge.spacing_ft + 1e-9
                if suits_spacing or overhang_ft in usual_overhangs_ft:
                    decks.setdefault((bridge.girders, overhang_ft), bridge)
        return list(decks.values())

    def layouts(self, usual: list[Bridge]) -> list[Bridge]:
        """Every layout: the usual bridges, then the other decks, then all those with each other diaphragm spacing."""
        decks = self._decks(usual)
        bridges = list(decks)
        for spacing_ft in self.rules.assumptions.optimize.diaphragm_spacings_ft:
            rules = braced_at(self.rules, spacing_ft)
            bridges += [replace(bridge, rules=rules) for bridge in decks]
        # Two limits on spacing can put the diaphragms in the same places.
        distinct: dict[object, Bridge] = {}
        for bridge in bridges:
            distinct.setdefault((bridge.girders, bridge.overhang_ft, framing_of(bridge)), bridge)
        return list(distinct.values())


def _with_framing(rules: Rules, changes: dict[str, object]) -> Rules:
    framing = rules.assumptions.framing.model_copy(update=changes)
    return replace(rules, assumptions=rules.assumptions.model_copy(update={"framing": framing}))


@lru_cache(maxsize=64)
def braced_at(rules: Rules, spacing_ft: float) -> Rules:
    """The rules with every bay's diaphragms at most so far apart."""
    return _with_framing(rules, {"interior_spacing_ft": spacing_ft, "exterior_spacing_ft": spacing_ft})


@lru_cache(maxsize=64)
def unbraced(rules: Rules) -> Rules:
    """The rules with no diaphragms between the supports."""
    return _with_framing(rules, {"bays_per_span": 1, "braces_ft": ()})
