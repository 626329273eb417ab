"""A girder line as it is drawn: in inches from the first abutment, and upward from the underside of the deck."""

from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any, NamedTuple

from spanbook.base.quantities import inches_text
from spanbook.publish.plans.view import View

HAIR_IN = 1e-3
_FROM_THE_TOP = ("top_cover", "top_flange", "web", "bottom_flange", "bottom_cover")


def plate_size(*sizes_in: float) -> str:
    return " × ".join(map(inches_text, sizes_in))


def stock_text(stock: dict[str, Any]) -> str:
    return stock["shape"] or f"PL {plate_size(stock['width_in'], stock['thickness_in'])}"


class Rectangle(NamedTuple):
    """A flange, web or cover plate, cut across."""

    width: float
    bottom: float
    top: float


@dataclass(frozen=True)
class Section:
    name: str
    parts: dict[str, Rectangle]  # from the top down
    haunch: float  # as the design counts it

    @classmethod
    def of(cls, piece: dict[str, Any]) -> "Section":
        parts, y = {}, -piece["haunch_in"]
        for name in (name for name in _FROM_THE_TOP if name in piece):
            sizes = piece[name]["width_in"], piece[name]["thickness_in"]
            width, height = sizes[::-1] if name == "web" else sizes
            parts[name], y = Rectangle(width, y - height, y), y - height
        return cls(piece["section"], parts, piece["haunch_in"])

    @property
    def shape(self) -> str:
        """Empty for a welded girder."""
        return "" if self.name.startswith(("PG-", "HG-")) else self.name.partition("+")[0]

    @property
    def web(self) -> Rectangle:
        return self.parts["web"]

    @property
    def top(self) -> float:
        return max(part.top for part in self.parts.values())

    @property
    def bottom(self) -> float:
        return min(part.bottom for part in self.parts.values())

    @property
    def width(self) -> float:
        return max(part.width for part in self.parts.values())

    @property
    def label(self) -> str:
        """In one or two short lines; the elevations give every plate."""
        if not self.shape:
            return f"Plate girder,\nweb {plate_size(self.web.top - self.web.bottom, self.web.width)}"
        cover = self.parts.get("bottom_cover")
        plates = "covers" if "top_cover" in self.parts else "cover"
        return f"{self.shape},\n{plates} {plate_size(cover.width, cover.top - cover.bottom)}" if cover else self.shape

    def with_web_top(self, y: float) -> "Section":
        rise = y - self.web.top
        return replace(
            self, parts={name: Rectangle(w, low + rise, high + rise) for name, (w, low, high) in self.parts.items()}
        )

    def on(self, y: float) -> "Section":
        """With its underside there."""
        return self.with_web_top(y + self.web.top - self.bottom)

    def below(self, y: float) -> "Section":
        """What is left when it is broken off at that height."""
        kept = {name: part._replace(top=min(part.top, y)) for name, part in self.parts.items() if part.bottom < y}
        return replace(self, parts=kept)

    def above(self, y: float) -> "Section":
        kept = {name: part._replace(bottom=max(part.bottom, y)) for name, part in self.parts.items() if part.top > y}
        return replace(self, parts=kept)

    def draw_cut(self, view: View, x: float, solid: bool = True) -> None:
        side = [(part.width / 2, y) for part in self.parts.values() for y in (part.top, part.bottom)]
        draw = view.solid if solid else view.polygon
        draw("STEEL", *((x + dx, y) for dx, y in side), *((x - dx, y) for dx, y in side[::-1]))

    def draw_side(self, view: View, left: float, right: float) -> None:
        for part in self.parts.values():
            view.box("STEEL", left, part.bottom, right - left, part.top - part.bottom)


class Piece(NamedTuple):
    start: float
    end: float
    section: Section


class Cut(NamedTuple):
    """One length of a shape or plate."""

    start: float
    end: float
    part: str
    stock: dict[str, Any]


def _placed(pieces: list[dict[str, Any]], beam_ends: list[float]) -> list[Piece]:
    """A web runs straight through the pieces of one beam, so a thinner top flange has a deeper haunch."""
    found = []
    for piece in pieces:
        start, end = 12 * piece["from_ft"], 12 * piece["to_ft"]
        for stop in [*(at for at in beam_ends if start + HAIR_IN < at < end - HAIR_IN), end]:
            found.append(Piece(start, stop, Section.of(piece)))
            start = stop
    placed = []
    for _, group in groupby(found, lambda own: (own.section.shape, sum(at < own.end - HAIR_IN for at in beam_ends))):
        beam = list(group)
        web_top = min(own.section.web.top for own in beam)
        placed += [own._replace(section=own.section.with_web_top(web_top)) for own in beam]
    return placed


@dataclass(frozen=True)
class GirderLine:
    name: str  # exterior or interior; empty where one girder serves every line
    pieces: list[Piece]
    cuts: list[Cut]
    splices: list[float]  # made in the field
    bearing_stiffeners: dict[str, Any]

    @classmethod
    def of(cls, report: dict[str, Any], position: str, name: str, beam_ends: list[float]) -> "GirderLine":
        own = report["details"]["girders"][position]
        cuts = [Cut(12 * c["from_ft"], 12 * c["to_ft"], c["part"], c["stock"]) for c in report["cuts"][position]]
        splices = [12 * at for at in own["splices_ft"]]
        pieces = _placed(report["pieces"][position], beam_ends)
        # The first and the last run on past the abutments.
        pieces[0] = pieces[0]._replace(start=cuts[0].start)
        pieces[-1] = pieces[-1]._replace(end=max(cut.end for cut in cuts))
        return cls(name, pieces, cuts, splices, own["bearing_stiffeners"])

    def at(self, x: float) -> Section:
        return next((piece for piece in self.pieces if x <= piece.end), self.pieces[-1]).section

    def between(self, start: float, end: float) -> list[Piece]:
        return [
            Piece(max(piece.start, start), min(piece.end, end), piece.section)
            for piece in self.pieces
            if piece.start < end - HAIR_IN and piece.end > start + HAIR_IN
        ]

    @property
    def prismatic(self) -> bool:
        return len({piece.section.name for piece in self.pieces}) == 1

    @property
    def symmetric(self) -> bool:
        length = self.pieces[0].start + self.pieces[-1].end  # between the abutments
        return all(
            any(
                (cut.part, cut.stock) == (other.part, other.stock)
                and abs(cut.start + other.end - length) + abs(cut.end + other.start - length) < HAIR_IN
                for other in self.cuts
            )
            for cut in self.cuts
        )
