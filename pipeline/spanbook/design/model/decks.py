"""The decks under a batch of candidates. They share spans, rules and bracing, and may differ in any figure."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from operator import attrgetter
from typing import Any

import numpy as np

from spanbook.base.arrays import Array
from spanbook.design.model.bridge import Bridge


def _column(name: str) -> "cached_property[Array]":
    """A property that gives one attribute of the bridges as a column."""
    return cached_property(lambda decks: decks.each(attrgetter(name)))


@dataclass(frozen=True, eq=False)
class Decks:
    """The bridge under each candidate. Each figure is a column, with a row for each candidate or one row for all."""

    bridges: tuple[Bridge, ...]
    which: Array = field(default_factory=lambda: np.zeros(1, dtype=int))  # each row's index into `bridges`

    width_ft = _column("width_ft")
    roadway_ft = _column("roadway_ft")
    girders = _column("girders")
    spacing_ft = _column("spacing_ft")
    overhang_ft = _column("overhang_ft")
    curb_offset_ft = _column("curb_offset_ft")
    slab_in = _column("slab_in")
    structural_slab_in = _column("structural_slab_in")

    def each(self, figure: Callable[[Bridge], Any]) -> Array:
        """A figure of each candidate's bridge, as a column."""
        by_bridge = np.array([figure(bridge) for bridge in self.bridges])
        return by_bridge[self.which, None]

    @property
    def bridge(self) -> Bridge:
        """One of the bridges, for what they all share: their spans and rules."""
        return self.bridges[0]

    def bridge_of(self, row: int) -> Bridge:
        """The bridge of one candidate."""
        if len(self.bridges) == 1:
            return self.bridge
        return self.bridges[self.which[row]]

    def take(self, rows: Array | slice) -> "Decks":
        """The decks of some of the candidates."""
        if len(self.bridges) == 1:
            return self
        return Decks(self.bridges, self.which[rows])
