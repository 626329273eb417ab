"""The girder counts, overhangs and diaphragm spacings that an owner allows under one deck."""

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
        deck = self.width_ft, girders, overhang_ft, self.slab_in
        bridge = make_bridge(self.rules, self.spans_ft, *deck, self.girder, self.title)
        basis_named(self.rules.basis).refuse(bridge)
        return bridge

    def _counts(self, overhang_ft: float) -> list[int]:
        allowed, between_ft = self.rules.assumptions.optimize, self.width_ft - 2 * overhang_ft
        spaced = (
            count
            for count in range(allowed.min_girders, limits.MAX_GIRDERS + 1)
            if allowed.min_spacing_ft - 1e-9 <= between_ft / (count - 1) <= allowed.max_spacing_ft + 1e-9
        )
        return [self.girders] if self.girders else list(spaced)

    def _at(self, overhang_ft: float) -> tuple[list[Bridge], list[InputError]]:
        found, refusals = [], []
        for girders in self._counts(overhang_ft):
            try:
                found.append(self._bridge(girders, overhang_ft))
            except InputError as refusal:
                refusals.append(refusal)
        return found, refusals

    def usual(self) -> list[Bridge]:
        """Each practical girder count, with the owner's usual overhang and diaphragms."""
        owner = self.rules.assumptions
        found, refusals = self._at(self.overhang_ft or owner.deck.overhang_ft)
        if found:
            return found
        if refusals:
            raise refusals[0]
        raise InputError(
            f"width_ft: {self.width_ft:g} ft has no room for {owner.optimize.min_girders} to {limits.MAX_GIRDERS} "
            f"girders {owner.optimize.min_spacing_ft:g} to {owner.optimize.max_spacing_ft:g} ft apart; give --girders, "
            "or change [optimize] in the assumptions"
        )

    def layouts(self, usual: list[Bridge]) -> list[Bridge]:
        """The usual bridges first; then the other decks; then all of those with each other diaphragm spacing."""
        allowed = self.rules.assumptions.optimize
        decks = {(bridge.girders, bridge.overhang_ft): bridge for bridge in usual}
        usual_ft = sorted({bridge.overhang_ft for bridge in usual})
        for overhang_ft in [self.overhang_ft] if self.overhang_ft else [*usual_ft, *allowed.overhangs_ft]:
            for bridge in self._at(overhang_ft)[0]:
                if overhang_ft in usual_ft or overhang_ft <= allowed.max_overhang_to_spacing * bridge.spacing_ft + 1e-9:
                    decks.setdefault((bridge.girders, overhang_ft), bridge)
        found: dict[object, Bridge] = {}
        for rules in (self.rules, *(braced_at(self.rules, each) for each in allowed.diaphragm_spacings_ft)):
            for deck, bridge in decks.items():
                bridge = bridge if rules is self.rules else replace(bridge, rules=rules)
                found.setdefault((deck, framing_of(bridge)), bridge)
        return list(found.values())


def _with_framing(rules: Rules, changes: dict[str, object]) -> Rules:
    owner = rules.assumptions
    return replace(rules, assumptions=owner.model_copy(update={"framing": owner.framing.model_copy(update=changes)}))


@lru_cache(maxsize=64)
def braced_at(rules: Rules, spacing_ft: float) -> Rules:
    """The rules with every bay's diaphragms at most so far apart."""
    return _with_framing(rules, {"interior_spacing_ft": spacing_ft, "exterior_spacing_ft": spacing_ft})


@lru_cache(maxsize=64)
def unbraced(rules: Rules) -> Rules:
    """The rules with no diaphragms between the supports."""
    return _with_framing(rules, {"bays_per_span": 1, "braces_ft": ()})
