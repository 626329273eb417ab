"""A drawing: shapes at full size in inches, and annotation sized for one paper scale."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from spanbook.base.quantities import feet_inches_text, inches_text
from spanbook.publish.drawing import Anchor, Point
from spanbook.publish.label_spacing import spread

Layer = Literal[
    "STEEL", "PLATES", "NEAR-PLATES", "FAR-PLATES", "GUSSETS", "DIAPHRAGMS", "BEARINGS", "BOLTS", "STUDS",
    "CONCRETE", "REBAR", "CENTERLINES", "BY-ENGINEER", "DIMENSIONS", "TEXT",
]  # fmt: skip

TEXT_PT = 9.5
LINE_PT = 11.5
_CHARACTER_PT = 0.49 * TEXT_PT  # a little over the font's mean width
# Full-size inches to one on paper: the architect's scales, then the engineer's.
SCALES = (4, 8, 12, 16, 24, 32, 48, 64, 96, 120, 128, 192, 240, 300, 360, 480, 600, 720, 960, 1200, 1800, 2400)


@dataclass(frozen=True)
class Outline:
    layer: Layer
    points: Sequence[Point]
    closed: bool = False
    solid: bool = False


@dataclass(frozen=True)
class Text:
    at: Point  # on the baseline
    words: str
    anchor: Anchor = "middle"
    upright: bool = False  # reads from the bottom up


@dataclass(frozen=True)
class Dimension:
    """Between two points, along x or y, with its line at `line_at` on the other axis."""

    start: Point
    end: Point
    line_at: float
    text: Text
    vertical: bool


class Link(NamedTuple):
    """One dimension of a chain."""

    start: float
    end: float
    words: str


class Fillet(NamedTuple):
    """A weld symbol; its words stand in the tail."""

    size: str
    words: str
    both_sides: bool = True
    field: bool = False


Note = tuple[Point, str | Fillet]


def length_text(length_in: float) -> str:
    return inches_text(length_in) if length_in < 12 else feet_inches_text(length_in / 12)


def text_width_pt(words: str) -> float:
    return _CHARACTER_PT * len(words)


def _side_by_side(wanted: list[float], widths: list[float], left: float, right: float) -> list[float]:
    """The middles of labels in one row, each near where it is wanted."""
    middles = []
    for x, width in zip(wanted, widths, strict=True):
        middles.append(max(x, left + width / 2))
        left = middles[-1] + width / 2
    for index, width in reversed(list(enumerate(widths))):
        middles[index] = min(middles[index], right - width / 2)
        right = middles[index] - width / 2
    return middles


@dataclass
class View:
    name: str
    title: str
    scale: float
    outlines: list[Outline] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)
    dimensions: list[Dimension] = field(default_factory=list)
    remark: str = ""
    description: str = ""  # what it shows, for a reader who cannot see it

    def pt(self, points: float) -> float:
        """A distance on paper, in full-size inches."""
        return points * self.scale / 72

    @property
    def scale_text(self) -> str:
        if self.scale % 60 == 0:
            return f"1\" = {self.scale / 12:g}'"
        return f"{inches_text(12 / self.scale, 32)} = 1'-0\""

    def line(self, layer: Layer, *points: Point) -> None:
        self.outlines.append(Outline(layer, points))

    def polygon(self, layer: Layer, *points: Point) -> None:
        self.outlines.append(Outline(layer, points, closed=True))

    def solid(self, layer: Layer, *points: Point) -> None:
        self.outlines.append(Outline(layer, points, closed=True, solid=True))

    def box(self, layer: Layer, left: float, bottom: float, width: float, height: float) -> None:
        right, top = left + width, bottom + height
        self.polygon(layer, (left, bottom), (right, bottom), (right, top), (left, top))

    def centred(self, layer: Layer, x: float, bottom: float, width: float, height: float) -> None:
        self.box(layer, x - width / 2, bottom, width, height)

    def hole(self, layer: Layer, at: Point, diameter: float, length: float = 0.0) -> None:
        """Round, or a slot of that length along y."""
        reach, turns = max(length - diameter, 0.0) / 2, [math.pi * step / 8 for step in range(9)]
        half = [(diameter / 2 * math.cos(turn), reach + diameter / 2 * math.sin(turn)) for turn in turns]
        self.polygon(layer, *((at[0] + side * dx, at[1] + side * dy) for side in (1, -1) for dx, dy in half))

    def text(self, at: Point, words: str, anchor: Anchor = "middle") -> None:
        self.texts.append(Text(at, words, anchor))

    def texts_in_a_row(self, y: float, wanted: Sequence[tuple[float, str]]) -> None:
        """Each centered on its x, or moved to the right of the one before."""
        widths = [self.pt(text_width_pt(words) + 8) for _, words in wanted]
        middles = _side_by_side([x for x, _ in wanted], widths, -math.inf, math.inf)
        for x, (_, words) in zip(middles, wanted, strict=True):
            self.text((x, y), words)

    def across(self, start: Point, end: Point, y: float, words: str = "", outside: Anchor = "start") -> None:
        """A horizontal dimension. Text too long for it stands past its right end, or its left with `end`."""
        words = words or length_text(end[0] - start[0])
        text = Text(((start[0] + end[0]) / 2, y + self.pt(3)), words)
        if self.pt(text_width_pt(words) + 4) > end[0] - start[0]:
            x = end[0] + self.pt(5) if outside == "start" else start[0] - self.pt(5)
            text = Text((x, y - self.pt(3)), words, outside)
        self.dimensions.append(Dimension(start, end, y, text, False))

    def chain(
        self, links: Sequence[Link], y: float, sense: int, title: str, left: float, one_tier: bool = False
    ) -> float:
        """A row of dimensions above (1) or below (-1) `y`, titled before `left`; returns where the next may start.
        Text too long for its link stands further out, on a leader: in tiers, or in one that may run on to the right."""
        line_y = y + sense * self.pt(8 if sense > 0 else 17)
        right, widths = links[-1].end, {link: self.pt(text_width_pt(link.words) + 8) for link in links}
        moved = [link for link in links if widths[link] - self.pt(4) > link.end - link.start]
        moved_width = sum(widths[link] for link in moved)
        if one_tier:
            right = max(right, left + moved_width)
        tiers = min(math.ceil(moved_width / (right - left) - 1e-9), len(moved))
        places = {link: ((link.start + link.end) / 2, line_y + self.pt(3)) for link in links}
        for tier in range(tiers):
            baseline = line_y + self.pt(18 + tier * LINE_PT if sense > 0 else -17 - tier * LINE_PT)
            own = moved[tier::tiers]
            middles = _side_by_side([places[link][0] for link in own], [widths[link] for link in own], left, right)
            for link, x in zip(own, middles, strict=True):
                turn = places[link][0], line_y + self.pt(11 if sense > 0 else -3)
                self.line("DIMENSIONS", (turn[0], line_y), turn, (x, baseline + self.pt(-2 if sense > 0 else 8)))
                places[link] = x, baseline
        for link in links:
            text = Text(places[link], link.words)
            self.dimensions.append(Dimension((link.start, y), (link.end, y), line_y, text, False))
        if title:
            self.text((left - self.pt(8), line_y - self.pt(3)), title, "end")
        return line_y + sense * self.pt((15 if sense > 0 else 8 * bool(tiers)) + LINE_PT * tiers)

    def up(self, start: Point, end: Point, x: float, words: str = "") -> None:
        """A vertical dimension. Text too long for it stands level, to its left."""
        words, middle = words or length_text(end[1] - start[1]), (start[1] + end[1]) / 2
        text = Text((x - self.pt(3), middle), words, upright=True)
        if self.pt(text_width_pt(words) + 4) > end[1] - start[1]:
            text = Text((x - self.pt(5), middle - self.pt(3)), words, "end")
        self.dimensions.append(Dimension(start, end, x, text, True))

    def _fillet(self, x: float, y: float, weld: Fillet) -> float:
        """Returns where the tail's words start."""
        leg, size = self.pt(7), weld.size.replace('"', "")
        upright = x + self.pt(text_width_pt(size) + 5)
        tail = upright + 1.7 * leg
        self.line("TEXT", (x - self.pt(3), y), (tail, y))
        self.line("TEXT", (tail + leg / 2, y + leg / 2), (tail, y), (tail + leg / 2, y - leg / 2))
        for side in (-1, 1)[: 1 + weld.both_sides]:
            self.line("TEXT", (upright, y), (upright, y + side * leg), (upright + leg, y))
            self.text((upright - self.pt(3), y + self.pt(3 if side > 0 else -9)), size, "end")
        if weld.field:
            pole, top = x - self.pt(10), y + self.pt(12)
            self.line("TEXT", (pole, y), (pole, top))
            self.solid("TEXT", (pole, top), (pole + self.pt(7), top - self.pt(2.5)), (pole, top - self.pt(5)))
        return tail + leg

    def callouts(self, x: float, notes: Sequence[Note], anchor: Anchor = "start") -> None:
        """Notes of one or two lines in a column at `x`, each with a leader, none over another. Welds go at right."""
        notes = sorted(notes, key=lambda note: note[0][1])
        apart_pt = 2 * LINE_PT + (8 if any(isinstance(note, Fillet) for _, note in notes) else 3)
        heights = spread([at[1] for at, _ in notes], self.pt(apart_pt), -math.inf, math.inf)
        toward = self.pt(1 if anchor == "end" else -1)
        for (at, note), y in zip(notes, heights, strict=True):
            self.line("TEXT", at, (x + 10 * toward, y), (x + 3 * toward, y))
            self.box("TEXT", at[0] - self.pt(0.8), at[1] - self.pt(0.8), self.pt(1.6), self.pt(1.6))
            start, words = (self._fillet(x, y, note), note.words) if isinstance(note, Fillet) else (x, note)
            for index, line in enumerate(words.split("\n")):
                self.text((start, y - self.pt(3 + index * LINE_PT)), line, anchor)

    def all_texts(self) -> list[Text]:
        return [*self.texts, *(dimension.text for dimension in self.dimensions)]

    def text_box(self, text: Text) -> tuple[float, float, float, float]:
        (x, y), length = text.at, self.pt(text_width_pt(text.words))
        before = {"start": 0.0, "middle": length / 2, "end": length}[text.anchor]
        below, above = self.pt(0.25 * TEXT_PT), self.pt(0.8 * TEXT_PT)
        if text.upright:
            return x - above, y - before, x + below, y - before + length
        return x - before, y - below, x - before + length, y + above

    def bounds(self) -> tuple[float, float, float, float]:
        points = [point for outline in self.outlines for point in outline.points]
        points += [corner for box in map(self.text_box, self.all_texts()) for corner in (box[:2], box[2:])]
        for each in self.dimensions:
            points += [(each.line_at, y) if each.vertical else (x, each.line_at) for x, y in (each.start, each.end)]
        xs, ys, margin = [x for x, _ in points], [y for _, y in points], self.pt(5)
        return min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin

    def fill(self, room_in: tuple[float, float]) -> float:
        """The greater share that it takes of the room's width and height."""
        left, bottom, right, top = self.bounds()
        return max((right - left) / room_in[0], (top - bottom) / room_in[1]) / self.scale


def fitted(drawings: Sequence[tuple[str, str, Callable[[View], None]]], room_in: tuple[float, float]) -> list[View]:
    """Each (name, title, drawing) at the largest standard scale at which all of them fit, or come nearest to it."""
    tried = []
    for scale in SCALES:
        views = [View(name, title, scale) for name, title, _ in drawings]
        for view, (_, _, draw) in zip(views, drawings, strict=True):
            draw(view)
        tried.append((max(view.fill(room_in) for view in views), views))
        if tried[-1][0] <= 1:
            break
    return min(tried, key=lambda each: each[0])[1]
