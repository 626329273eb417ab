"""A girder line as a row of pieces, for a batch of candidates."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from spanbook.base.arrays import Array, greatest, item_at, take_rows
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.decks import Decks
from spanbook.sections.steel import Steel

COVER_PLATE_TERMINAL_FT = 2.0
COVER_PLATE_TERMINAL_WIDTHS = 1.5  # Art. 6.10.12.2.2, for a plate welded across its end
HAIR_FT = 1e-6


class Piece(NamedTuple):
    from_ft: float
    to_ft: float
    section: int


def whole_span(bridge: Bridge, span: int) -> Piece:
    """A span as a length to load."""
    return Piece(bridge.supports_ft[span], bridge.supports_ft[span + 1], 0)


def in_a_row(ends: Iterable[tuple[float, int]]) -> tuple[Piece, ...]:
    """From where each piece ends, and its section. Neighbours of one section are one piece."""
    pieces: list[Piece] = []
    for to_ft, section in ends:
        if pieces and pieces[-1].section == section:
            pieces[-1] = pieces[-1]._replace(to_ft=to_ft)
        elif to_ft > (from_ft := pieces[-1].to_ft if pieces else 0.0) + HAIR_FT:
            pieces.append(Piece(from_ft, to_ft, section))
    return tuple(pieces)


def stepped_at_supports(spans_ft: Sequence[float], fraction: float, abutments: bool = True) -> tuple[Piece, ...]:
    """Section 0 in each span's middle, and section 1 for a fraction of the span from its supports."""
    ends = []
    for start_ft, span_ft in zip(accumulate(spans_ft, initial=0.0), spans_ft, strict=False):
        ends += [(start_ft + fraction * span_ft, 1), (start_ft + (1 - fraction) * span_ft, 0), (start_ft + span_ft, 1)]
    return in_a_row(ends if abutments else [*ends[1:-1], (ends[-1][0], 0)])


@dataclass(frozen=True, eq=False)
class Girder:
    """The candidates share where their pieces stand, and differ in their sections."""

    sections: tuple[Steel, ...]
    pieces: tuple[Piece, ...]

    @classmethod
    def prismatic(cls, bridge: Bridge, steel: Steel) -> "Girder":
        return cls((steel,), (Piece(0.0, bridge.length_ft, 0),))

    @classmethod
    def with_ends(cls, bridge: Bridge, middle: Steel, ends: Steel, fraction: float) -> "Girder":
        return cls((middle, ends), stepped_at_supports(bridge.spans_ft, fraction))

    @classmethod
    def by_span(cls, bridge: Bridge, sections: Sequence[Steel], of_each_span: Sequence[int]) -> "Girder":
        return cls(tuple(sections), in_a_row(zip(bridge.supports_ft[1:], of_each_span, strict=True)))

    @classmethod
    def with_pier_pieces(cls, bridge: Bridge, field: Steel, pier: Steel, fraction: float) -> "Girder":
        return cls((field, pier), stepped_at_supports(bridge.spans_ft, fraction, abutments=False))

    @cached_property
    def lengths_ft(self) -> list[float]:
        """Of each section, in all."""
        lengths_ft = [0.0] * len(self.sections)
        for from_ft, to_ft, section in self.pieces:
            lengths_ft[section] += to_ft - from_ft
        return lengths_ft

    @cached_property
    def mean_weight_plf(self) -> Array:
        mean_plf = first_plf = self.sections[0].weight_plf
        for own_ft, steel in zip(self.lengths_ft[1:], self.sections[1:], strict=True):
            mean_plf = mean_plf - round(own_ft / self.pieces[-1].to_ft, 12) * (first_plf - steel.weight_plf)
        return mean_plf

    def cover_plate_ends(self) -> Iterable[tuple[float, int, Piece, Piece]]:
        """Where each stops, the sense that leads onto it, and the bare and the plated piece."""
        for left, right in pairwise(self.pieces):
            plated = [self.sections[piece.section].bottom_cover is not None for piece in (left, right)]
            if plated[0] != plated[1]:
                yield (left.to_ft, 1, left, right) if plated[1] else (left.to_ft, -1, right, left)

    @cached_property
    def acting(self) -> tuple[Piece, ...]:
        """The pieces as they carry load: a cover plate needs a length to develop."""
        moved = {}
        for at_ft, sense, _, (from_ft, to_ft, section) in self.cover_plate_ends():
            width_in = float(np.max(getattr(self.sections[section].bottom_cover, "width_in", 0)))
            terminal_ft = max(COVER_PLATE_TERMINAL_FT, COVER_PLATE_TERMINAL_WIDTHS * width_in / 12)
            moved[at_ft] = at_ft + sense * min(terminal_ft, (to_ft - from_ft) / 2 - 0.01)
        return in_a_row((moved.get(to_ft, to_ft), section) for _, to_ft, section in self.pieces)

    def section_at(self, x_ft: Array | float) -> Array:
        found = np.searchsorted([piece.to_ft for piece in self.acting[:-1]], x_ft)
        return np.array([piece.section for piece in self.acting])[found]

    def covers(self, section: int, x_ft: Array) -> Array:
        """Which points a section carries. A change of section belongs to both."""
        if len(self.sections) == 1:
            return np.ones(len(x_ft), dtype=bool)
        return (self.section_at(x_ft - HAIR_FT / 10) == section) | (self.section_at(x_ft + HAIR_FT / 10) == section)

    def take(self, rows: Array | slice) -> "Girder":
        return Girder(tuple(take_rows(steel, rows) for steel in self.sections), self.pieces)


def depth_steps_ft(girder: Girder, row: int) -> Iterable[float]:
    """Where, with the webs' tops in line, one bottom flange lies wholly above the next."""
    for left, right in pairwise(girder.pieces):
        steels = girder.sections[left.section], girder.sections[right.section]
        tops_in = [item_at(steel.web.width_in, row, 0) for steel in steels]
        undersides_in = [item_at(steel.web_top_in, row, 0) for steel in steels]
        if max(tops_in) >= min(undersides_in):
            yield left.to_ft


def splices_for_rolled_ft(girder: Girder, bridge: Bridge) -> tuple[float, ...]:
    """Plates are joined in the shop, and a cover plate stops on its beam; other changes of section need a splice."""

    def beam(piece: Piece) -> object:
        shape = girder.sections[piece.section].shape
        return None if shape is None else tuple(shape.ravel().tolist())

    joints_ft = bridge.supports_ft if bridge.made_continuous else ()
    changes_ft = (left.to_ft for left, right in pairwise(girder.pieces) if beam(left) != beam(right))
    return tuple(at for at in changes_ft if all(abs(at - joint) > HAIR_FT for joint in joints_ft))


@dataclass(frozen=True, eq=False)
class Girders:
    """A batch of candidate bridges."""

    decks: Decks
    exterior: Girder
    lighter_interior: Girder | None = None  # where the interior lines differ
    stiffened: bool = False

    @classmethod
    def of(cls, bridge: Bridge, girder: Girder | Steel, stiffened: bool = False) -> "Girders":
        """The same girder on every line of one bridge."""
        girder = girder if isinstance(girder, Girder) else Girder.prismatic(bridge, girder)
        return cls(Decks((bridge,)), girder, None, stiffened)

    def __len__(self) -> int:
        return len(self.exterior.sections[0])

    @property
    def bridge(self) -> Bridge:
        return self.decks.bridge

    @property
    def interior(self) -> Girder:
        return self.lighter_interior or self.exterior

    def on(self, position: str) -> Girder:
        return self.interior if position == "interior" else self.exterior

    @cached_property
    def lines_are_alike(self) -> Array:
        """By candidate. Where the batch has two lines, only rolled beams are told apart, by name."""
        outer, inner = self.exterior, self.lighter_interior
        if inner is None:
            return np.ones((1, 1), dtype=bool)
        if outer.pieces != inner.pieces or any(
            s.shape is None or s.bottom_cover for s in outer.sections + inner.sections
        ):
            return np.zeros((1, 1), dtype=bool)
        return np.all([a.shape == b.shape for a, b in zip(outer.sections, inner.sections, strict=True)], axis=0)

    @cached_property
    def main(self) -> Steel:
        """The exterior section in the middle of the longest span, which stands for the bridge in tables."""
        return self.exterior.sections[self.exterior.section_at(self.bridge.longest_midspan_ft)]

    @cached_property
    def depth_in(self) -> Array:
        return greatest(steel.depth_in for steel in (*self.exterior.sections, *self.interior.sections))

    @cached_property
    def mean_weight_plf(self) -> Array:
        exterior, interior = self.exterior.mean_weight_plf, self.interior.mean_weight_plf
        return interior + (exterior - interior) * (2 / self.decks.girders)

    def take(self, rows: Array | slice) -> "Girders":
        interior = self.lighter_interior and self.lighter_interior.take(rows)
        return replace(self, decks=self.decks.take(rows), exterior=self.exterior.take(rows), lighter_interior=interior)
