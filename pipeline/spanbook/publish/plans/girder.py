"""A girder line as it is drawn: in inches from the first abutment, and upward from the underside of the deck."""

from dataclasses import dataclass, replace
from itertools import groupby, pairwise
from typing import NamedTuple

from spanbook.base.quantities import inches_text
from spanbook.design.details.described.framing import ListedStock
from spanbook.design.details.described.sections import PieceDimensions
from spanbook.design.details.described.stiffeners import BearingStiffenerSizes
from spanbook.publish.plans.view import View
from spanbook.results.plan_rows import Plan

HAIR_IN = 1e-3  # two stations nearer than this are the same


def plate_size(*sizes_in: float) -> str:
    """Sizes in inches and fractions, with × between them."""
    return " × ".join(inches_text(size_in) for size_in in sizes_in)


def stock_text(stock: ListedStock) -> str:
    """A rolled shape's name, or a plate's width and thickness."""
    return stock["shape"] or f"PL {plate_size(stock['width_in'], stock['thickness_in'])}"


def _rolled_shape_in(section_name: str) -> str:
    """The rolled shape in a section's name, without its cover plates; empty for a plate or hybrid girder.

    A piece is reported with only its name to say whether it is rolled, so the name is parsed here and nowhere else.
    """
    if section_name.startswith(("PG-", "HG-")):
        return ""
    shape, _, _cover_plates = section_name.partition("+")
    return shape


class Rectangle(NamedTuple):
    """A flange, web or cover plate, cut across."""

    width: float
    bottom: float
    top: float

    @property
    def height(self) -> float:
        """A web's depth, or a flange's thickness."""
        return self.top - self.bottom


@dataclass(frozen=True)
class Section:
    """A girder's cross section, set at some height."""

    name: str
    shape: str  # the rolled shape; empty for a welded girder
    parts: dict[str, Rectangle]  # from the top down
    haunch: float  # as the design counts it

    @classmethod
    def of(cls, piece: PieceDimensions) -> "Section":
        """The section of a piece, with its top one haunch below the deck."""
        plates_from_the_top = {
            "top_cover": piece.get("top_cover"),
            "top_flange": piece["top_flange"],
            "web": piece["web"],
            "bottom_flange": piece["bottom_flange"],
            "bottom_cover": piece.get("bottom_cover"),
        }
        parts = {}
        top = -piece["haunch_in"]
        for name, plate in plates_from_the_top.items():
            if plate is None:
                continue
            if name == "web":  # the one plate that stands on edge
                parts[name] = Rectangle(plate["thickness_in"], top - plate["width_in"], top)
            else:
                parts[name] = Rectangle(plate["width_in"], top - plate["thickness_in"], top)
            top = parts[name].bottom
        return cls(piece["section"], _rolled_shape_in(piece["section"]), parts, piece["haunch_in"])

    @property
    def web(self) -> Rectangle:
        """The web, between the flanges."""
        return self.parts["web"]

    @property
    def top(self) -> float:
        """The level of the top of the steel."""
        return max(part.top for part in self.parts.values())

    @property
    def bottom(self) -> float:
        """The level of the underside of the steel."""
        return min(part.bottom for part in self.parts.values())

    @property
    def width(self) -> float:
        """The width of the widest flange or cover plate."""
        return max(part.width for part in self.parts.values())

    @property
    def label(self) -> str:
        """The section in one or two short lines. The elevations give every plate."""
        if not self.shape:
            return f"Plate girder,\nweb {plate_size(self.web.height, self.web.width)}"
        cover = self.parts.get("bottom_cover")
        if cover is None:
            return self.shape
        covers = "covers" if "top_cover" in self.parts else "cover"
        return f"{self.shape},\n{covers} {plate_size(cover.width, cover.height)}"

    def with_web_top(self, y: float) -> "Section":
        """The section moved up or down until the top of its web is at `y`."""
        rise = y - self.web.top
        moved = {name: Rectangle(part.width, part.bottom + rise, part.top + rise) for name, part in self.parts.items()}
        return replace(self, parts=moved)

    def with_bottom(self, y: float) -> "Section":
        """The section moved up or down until its underside is at `y`."""
        return self.with_web_top(y + self.web.top - self.bottom)

    def below(self, y: float) -> "Section":
        """The part of the section that is below `y`."""
        kept = {name: part._replace(top=min(part.top, y)) for name, part in self.parts.items() if part.bottom < y}
        return replace(self, parts=kept)

    def above(self, y: float) -> "Section":
        """The part of the section that is above `y`."""
        kept = {name: part._replace(bottom=max(part.bottom, y)) for name, part in self.parts.items() if part.top > y}
        return replace(self, parts=kept)

    def draw_cut(self, view: View, x: float, solid: bool = True) -> None:
        """Draws the section cut across, with its web centered on `x`: in black, or else in outline."""
        half_widths = [(part.width / 2, y) for part in self.parts.values() for y in (part.top, part.bottom)]
        down_the_right = [(x + half_width, y) for half_width, y in half_widths]
        up_the_left = [(x - half_width, y) for half_width, y in reversed(half_widths)]
        if solid:
            view.solid("STEEL", *down_the_right, *up_the_left)
        else:
            view.polygon("STEEL", *down_the_right, *up_the_left)

    def draw_side(self, view: View, start: float, end: float) -> None:
        """Draws a length of the section from the side, between two values of x."""
        for part in self.parts.values():
            view.box("STEEL", start, part.bottom, end - start, part.height)


class Piece(NamedTuple):
    """A length of a girder that has one section."""

    start: float
    end: float
    section: Section


class Cut(NamedTuple):
    """One length of a shape or plate."""

    start: float
    end: float
    part: str  # "beam" for a rolled shape; otherwise a key of `Section.parts`
    stock: ListedStock


def _split_at_beam_ends(reported: list[PieceDimensions], beam_ends: list[float]) -> list[Piece]:
    """The reported pieces in inches, each divided wherever one beam stops and the next starts."""
    pieces = []
    for piece in reported:
        start = 12 * piece["from_ft"]
        end = 12 * piece["to_ft"]
        ends_within = [x for x in beam_ends if start + HAIR_IN < x < end - HAIR_IN]
        pieces += [Piece(left, right, Section.of(piece)) for left, right in pairwise([start, *ends_within, end])]
    return pieces


def _with_level_webs(pieces: list[Piece], beam_ends: list[float]) -> list[Piece]:
    """The pieces with the web straight through each beam, so that a thinner top flange has a deeper haunch."""

    def beam_of(piece: Piece) -> tuple[str, int]:
        """A key that pieces of one beam share. It changes at a beam end, and where the rolled shape changes."""
        beam_ends_passed = sum(1 for x in beam_ends if x < piece.end - HAIR_IN)
        return piece.section.shape, beam_ends_passed

    leveled = []
    for _, group in groupby(pieces, beam_of):
        beam = list(group)
        web_top = min(piece.section.web.top for piece in beam)
        leveled += [piece._replace(section=piece.section.with_web_top(web_top)) for piece in beam]
    return leveled


@dataclass(frozen=True)
class GirderLine:
    """The steel of the exterior or the interior girders, from one end of the bridge to the other.

    One "line" stands for all the girders that are made alike, so a bridge has one or two, however many its girders.
    """

    name: str  # exterior or interior; empty where one girder serves every line
    pieces: list[Piece]
    cuts: list[Cut]
    splices: list[float]  # made in the field
    bearing_stiffeners: BearingStiffenerSizes

    @classmethod
    def of(cls, plan: Plan, position: str, name: str, beam_ends: list[float]) -> "GirderLine":
        """The line at one of a plan's positions. `beam_ends` are the supports at which the steel is not continuous."""
        details = plan["details"]["girders"][position]
        cuts = [
            Cut(12 * cut["from_ft"], 12 * cut["to_ft"], cut["part"], cut["stock"]) for cut in plan["cuts"][position]
        ]
        splices = [12 * station_ft for station_ft in details["splices_ft"]]
        pieces = _with_level_webs(_split_at_beam_ends(plan["pieces"][position], beam_ends), beam_ends)
        # The first and the last run on past the abutments.
        pieces[0] = pieces[0]._replace(start=cuts[0].start)
        pieces[-1] = pieces[-1]._replace(end=max(cut.end for cut in cuts))
        return cls(name, pieces, cuts, splices, details["bearing_stiffeners"])

    def stands_for(self, position: str) -> bool:
        """Whether this is the steel of the girders at a position, "exterior" or "interior"."""
        return not self.name or self.name == position

    def at(self, x: float) -> Section:
        """The section at a station; at a change of section, the one before it."""
        for piece in self.pieces:
            if x <= piece.end:
                return piece.section
        return self.pieces[-1].section

    def between(self, start: float, end: float) -> list[Piece]:
        """The pieces between two stations, cut off at them."""
        return [
            Piece(max(piece.start, start), min(piece.end, end), piece.section)
            for piece in self.pieces
            if piece.start < end - HAIR_IN and piece.end > start + HAIR_IN
        ]

    @property
    def prismatic(self) -> bool:
        """Whether the line has one section throughout."""
        return len({piece.section.name for piece in self.pieces}) == 1

    @property
    def symmetric(self) -> bool:
        """Whether the line's steel is the same from either end of the bridge."""
        bridge_length = self.pieces[0].start + self.pieces[-1].end  # the two projections past the abutments cancel

        def are_mirror_images(cut: Cut, other: Cut) -> bool:
            mismatch = abs(cut.start + other.end - bridge_length) + abs(cut.end + other.start - bridge_length)
            return cut.part == other.part and cut.stock == other.stock and mismatch < HAIR_IN

        return all(any(are_mirror_images(cut, other) for other in self.cuts) for cut in self.cuts)
