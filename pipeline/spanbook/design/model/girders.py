"""A girder line as a row of pieces, for a batch of candidates."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from spanbook.base.arrays import Array, greatest, item_at, take_rows
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.decks import Decks
from spanbook.sections.steel import Steel

# The length that a cover plate needs to develop is the greater of these: a distance, and a multiple of its width.
COVER_PLATE_TERMINAL_FT = 2.0
COVER_PLATE_TERMINAL_WIDTHS = 1.5  # Art. 6.10.12.2.2, for a plate welded across its end

HAIR_FT = 1e-6  # two points nearer than this are one, and a step this long passes a change of section


class Piece(NamedTuple):
    """A length of one section, measured from the first abutment."""

    from_ft: float
    to_ft: float
    section: int  # an index into the girder's `sections`


class CoverPlateEnd(NamedTuple):
    """A point at which a cover plate stops, and the pieces on each side of it."""

    at_ft: float
    toward_plate: int  # 1 where the plate lies ahead of the point, and -1 where it lies behind
    bare: Piece
    plated: Piece


def whole_span(bridge: Bridge, span: int) -> Piece:
    """A span as a length to load."""
    return Piece(bridge.supports_ft[span], bridge.supports_ft[span + 1], 0)


def in_a_row(ends: Iterable[tuple[float, int]]) -> tuple[Piece, ...]:
    """Pieces from where each ends and its section. Neighbors of one section are joined, and empty ones dropped."""
    pieces: list[Piece] = []
    for to_ft, section in ends:
        from_ft = pieces[-1].to_ft if pieces else 0.0
        if pieces and pieces[-1].section == section:
            pieces[-1] = pieces[-1]._replace(to_ft=to_ft)
        elif to_ft > from_ft + HAIR_FT:
            pieces.append(Piece(from_ft, to_ft, section))
    return tuple(pieces)


def stepped_at_supports(spans_ft: Sequence[float], fraction: float, abutments: bool = True) -> tuple[Piece, ...]:
    """Pieces with section 0 in each span's middle, and section 1 for a fraction of the span from each support.

    Without `abutments`, section 1 stands only over the piers.
    """
    ends = []
    start_ft = 0.0
    for span_ft in spans_ft:
        ends.append((start_ft + fraction * span_ft, 1))
        ends.append((start_ft + (1 - fraction) * span_ft, 0))
        ends.append((start_ft + span_ft, 1))
        start_ft += span_ft
    if not abutments:
        length_ft, _ = ends[-1]
        ends = [*ends[1:-1], (length_ft, 0)]
    return in_a_row(ends)


@dataclass(frozen=True, eq=False)
class Girder:
    """One girder line of each candidate. The candidates share where their pieces stand, and differ in section."""

    sections: tuple[Steel, ...]
    pieces: tuple[Piece, ...]

    @classmethod
    def prismatic(cls, bridge: Bridge, steel: Steel) -> "Girder":
        """A girder of one section from end to end."""
        return cls((steel,), (Piece(0.0, bridge.length_ft, 0),))

    @classmethod
    def with_ends(cls, bridge: Bridge, middle: Steel, ends: Steel, fraction: float) -> "Girder":
        """A girder with another section for a fraction of each span from every support."""
        return cls((middle, ends), stepped_at_supports(bridge.spans_ft, fraction))

    @classmethod
    def by_span(cls, bridge: Bridge, sections: Sequence[Steel], of_each_span: Sequence[int]) -> "Girder":
        """A girder with one section in each span. `of_each_span` are indexes into `sections`."""
        return cls(tuple(sections), in_a_row(zip(bridge.supports_ft[1:], of_each_span, strict=True)))

    @classmethod
    def with_pier_pieces(cls, bridge: Bridge, field: Steel, pier: Steel, fraction: float) -> "Girder":
        """A girder with another section for a fraction of each span from every pier."""
        return cls((field, pier), stepped_at_supports(bridge.spans_ft, fraction, abutments=False))

    @cached_property
    def lengths_ft(self) -> list[float]:
        """The total length of each section."""
        lengths_ft = [0.0] * len(self.sections)
        for from_ft, to_ft, section in self.pieces:
            lengths_ft[section] += to_ft - from_ft
        return lengths_ft

    @cached_property
    def mean_weight_plf(self) -> Array:
        """The weight per foot of each candidate, averaged along the line."""
        first_plf = self.sections[0].weight_plf
        mean_plf = first_plf
        for length_ft, steel in zip(self.lengths_ft[1:], self.sections[1:], strict=True):
            fraction = round(length_ft / self.pieces[-1].to_ft, 12)
            mean_plf = mean_plf - fraction * (first_plf - steel.weight_plf)
        return mean_plf

    def cover_plate_ends(self) -> Iterable[CoverPlateEnd]:
        """Each point at which a bottom cover plate stops."""
        for left, right in pairwise(self.pieces):
            left_is_plated = self.sections[left.section].bottom_cover is not None
            right_is_plated = self.sections[right.section].bottom_cover is not None
            if right_is_plated and not left_is_plated:
                yield CoverPlateEnd(left.to_ft, 1, bare=left, plated=right)
            elif left_is_plated and not right_is_plated:
                yield CoverPlateEnd(left.to_ft, -1, bare=right, plated=left)

    @cached_property
    def acting(self) -> tuple[Piece, ...]:
        """The pieces as they carry load, with each cover plate shortened by the length that it needs to develop."""
        moved_ft = {}
        for end in self.cover_plate_ends():
            cover = self.sections[end.plated.section].bottom_cover
            assert cover is not None
            widest_in = float(np.max(cover.width_in))
            terminal_ft = max(COVER_PLATE_TERMINAL_FT, COVER_PLATE_TERMINAL_WIDTHS * widest_in / 12)
            short_of_middle_ft = (end.plated.to_ft - end.plated.from_ft) / 2 - 0.01
            moved_ft[end.at_ft] = end.at_ft + end.toward_plate * min(terminal_ft, short_of_middle_ft)
        return in_a_row((moved_ft.get(piece.to_ft, piece.to_ft), piece.section) for piece in self.pieces)

    def section_at(self, x_ft: Array | float) -> Array:
        """The index of the section that acts at each distance. At a change of section, it is the one behind."""
        changes_ft = [piece.to_ft for piece in self.acting[:-1]]
        sections = np.array([piece.section for piece in self.acting])
        return sections[np.searchsorted(changes_ft, x_ft)]

    def covers(self, section: int, x_ft: Array) -> Array:
        """Whether a section acts at each of some points. A change of section belongs to both."""
        if len(self.sections) == 1:
            return np.ones(len(x_ft), dtype=bool)
        just_behind = self.section_at(x_ft - HAIR_FT / 10)
        just_ahead = self.section_at(x_ft + HAIR_FT / 10)
        return (just_behind == section) | (just_ahead == section)

    def take(self, rows: Array | slice) -> "Girder":
        """The girder of some of the candidates."""
        return Girder(tuple(take_rows(steel, rows) for steel in self.sections), self.pieces)


def depth_steps_ft(girder: Girder, row: int) -> Iterable[float]:
    """The changes of section at which, with the webs' tops in line, one bottom flange lies wholly above the next."""
    for left, right in pairwise(girder.pieces):
        steels = (girder.sections[left.section], girder.sections[right.section])
        # The depths from the top of the web to the top and to the underside of each bottom flange.
        tops_in = [item_at(steel.web.width_in, row, 0) for steel in steels]
        undersides_in = [item_at(steel.web_top_in, row, 0) for steel in steels]  # that height, measured downward
        if max(tops_in) >= min(undersides_in):
            yield left.to_ft


def _rolled_shapes(steel: Steel) -> list[str] | None:
    """The name of each candidate's rolled shape; None for a welded section."""
    return None if steel.shape is None else steel.shape.ravel().tolist()


def splices_for_rolled_ft(girder: Girder, bridge: Bridge) -> tuple[float, ...]:
    """The field splices that changes of rolled shape need, unless the beams already stop there, at a pier.

    Plates are joined in the shop, and a cover plate stops on its beam, so those changes need none.
    """
    joints_ft = bridge.supports_ft if bridge.made_continuous else ()
    splices_ft = []
    for left, right in pairwise(girder.pieces):
        same_shape = _rolled_shapes(girder.sections[left.section]) == _rolled_shapes(girder.sections[right.section])
        at_a_joint = any(abs(left.to_ft - joint_ft) <= HAIR_FT for joint_ft in joints_ft)
        if not same_shape and not at_a_joint:
            splices_ft.append(left.to_ft)
    return tuple(splices_ft)


@dataclass(frozen=True, eq=False)
class Girders:
    """A batch of candidate bridges: the deck of each, and its exterior and interior girders."""

    decks: Decks
    exterior: Girder
    lighter_interior: Girder | None = None  # where the interior lines differ
    stiffened: bool = False  # whether the webs may have transverse stiffeners

    @classmethod
    def of(cls, bridge: Bridge, girder: Girder | Steel, stiffened: bool = False) -> "Girders":
        """Candidates for one bridge, each with the same girder on every line."""
        if not isinstance(girder, Girder):
            girder = Girder.prismatic(bridge, girder)
        return cls(Decks((bridge,)), girder, stiffened=stiffened)

    def __len__(self) -> int:
        return len(self.exterior.sections[0])

    @property
    def bridge(self) -> Bridge:
        """One of the candidates' bridges, for what they all share."""
        return self.decks.bridge

    @property
    def interior(self) -> Girder:
        """The girder of the interior lines."""
        return self.lighter_interior or self.exterior

    def on(self, position: str) -> Girder:
        """The girder in a position. An envelope takes the exterior one."""
        return self.interior if position == "interior" else self.exterior

    @cached_property
    def lines_are_alike(self) -> Array:
        """Whether each candidate has one girder on every line, as a column.

        Where the batch has two girders, only plain rolled beams can be found alike, by their names.
        """
        exterior = self.exterior
        interior = self.lighter_interior
        if interior is None:
            return np.ones((1, 1), dtype=bool)
        every_section = exterior.sections + interior.sections
        plain_rolled = all(steel.shape is not None and steel.bottom_cover is None for steel in every_section)
        if exterior.pieces != interior.pieces or not plain_rolled:
            return np.zeros((1, 1), dtype=bool)
        pairs = zip(exterior.sections, interior.sections, strict=True)
        return np.all([outer.shape == inner.shape for outer, inner in pairs], axis=0)

    @cached_property
    def main(self) -> Steel:
        """The exterior section in the middle of the longest span, which stands for the bridge in tables."""
        return self.exterior.sections[self.exterior.section_at(self.bridge.longest_midspan_ft)]

    @cached_property
    def depth_in(self) -> Array:
        """The depth of each candidate's deepest section."""
        return greatest(steel.depth_in for steel in (*self.exterior.sections, *self.interior.sections))

    @cached_property
    def mean_weight_plf(self) -> Array:
        """The weight per foot of one girder of each candidate, averaged over all its girders."""
        exterior_plf = self.exterior.mean_weight_plf
        interior_plf = self.interior.mean_weight_plf
        return interior_plf + (exterior_plf - interior_plf) * (2 / self.decks.girders)

    def take(self, rows: Array | slice) -> "Girders":
        """A batch of some of the candidates."""
        interior = None if self.lighter_interior is None else self.lighter_interior.take(rows)
        return replace(self, decks=self.decks.take(rows), exterior=self.exterior.take(rows), lighter_interior=interior)
