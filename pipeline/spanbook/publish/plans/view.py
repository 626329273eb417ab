"""One drawing on a plan sheet: shapes at full size, and text and dimensions sized for one paper scale.

Coordinates are full-size inches, with x to the right and y up. Anything that should be the same size on paper at
every scale is given in points, and `View.pt` turns it into full-size inches.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from spanbook.base.quantities import feet_inches_text, inches_text
from spanbook.publish.drawing import Anchor, Point

Layer = Literal[
    "STEEL",
    "PLATES",
    "NEAR-PLATES",
    "FAR-PLATES",
    "GUSSETS",
    "DIAPHRAGMS",
    "BEARINGS",
    "BOLTS",
    "STUDS",
    "CONCRETE",
    "REBAR",
    "CENTERLINES",
    "BY-ENGINEER",
    "DIMENSIONS",
    "TEXT",
]

TEXT_PT = 9.5
LINE_PT = 11.5  # from one line of text to the next
HALF_CAPITAL_PT = 3  # text whose baseline is this far below a level looks centered on it
TEXT_OVER_LINE_PT = 3  # from a dimension line to the baseline of its text
TICK_PT = 2.5  # half the width and height of the slash at the end of a dimension

# Full-size inches to one on paper: the architect's scales, then the engineer's.
SCALES = (4, 8, 12, 16, 24, 32, 48, 64, 96, 120, 128, 192, 240, 300, 360, 480, 600, 720, 960, 1200, 1800, 2400)

_POINTS_PER_IN = 72
_CHARACTER_PT = 0.49 * TEXT_PT  # a little over the font's mean width
_DESCENT_PT = 0.25 * TEXT_PT
_ASCENT_PT = 0.8 * TEXT_PT
_TEXT_PADDING_PT = 4  # the least that a dimension is longer than the text inside it
_TEXT_OUTSIDE_PT = 5  # from a dimension to text that is too long to stand inside it
_MARGIN_PT = 5  # around the whole drawing
_SIDES_IN_A_HALF_CIRCLE = 8


@dataclass(frozen=True)
class Outline:
    """A line through some points. A closed one is filled with its layer's tint, or with black if it is solid."""

    layer: Layer
    points: Sequence[Point]
    closed: bool = False
    solid: bool = False


@dataclass(frozen=True)
class Text:
    """One line of words. `anchor` says whether their start, middle or end is at the point."""

    at: Point  # on the baseline
    words: str
    anchor: Anchor = "middle"
    upright: bool = False  # reads from the bottom up


@dataclass(frozen=True)
class Dimension:
    """The distance between two points, along x or y. Its line is drawn at `line_at` on the other axis."""

    start: Point
    end: Point
    line_at: float
    text: Text
    vertical: bool

    @property
    def line_ends(self) -> list[Point]:
        """The two ends of the dimension line, opposite the points that it measures."""
        if self.vertical:
            return [(self.line_at, self.start[1]), (self.line_at, self.end[1])]
        return [(self.start[0], self.line_at), (self.end[0], self.line_at)]


class Bounds(NamedTuple):
    """The edges of a rectangle, in full-size inches."""

    left: float
    bottom: float
    right: float
    top: float


def length_text(length_in: float) -> str:
    """A length as a drawing gives it: in inches under a foot, and otherwise in feet and inches."""
    if length_in < 12:
        return inches_text(length_in)
    return feet_inches_text(length_in / 12)


def text_width_pt(words: str) -> float:
    """An estimate of the width of one line of text on paper."""
    return _CHARACTER_PT * len(words)


@dataclass
class View:
    """A drawing under one title. It starts empty, and the function that draws it adds to it."""

    name: str  # of its DXF file
    title: str
    scale: float  # full-size inches to one on paper
    outlines: list[Outline] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)
    dimensions: list[Dimension] = field(default_factory=list)
    remark: str = ""  # printed under the title
    description: str = ""  # what it shows, for a reader who cannot see it

    def pt(self, points: float) -> float:
        """A distance on paper, turned from points into full-size inches."""
        return points * self.scale / _POINTS_PER_IN

    @property
    def scale_text(self) -> str:
        """The scale in words: an engineer's, such as 1" = 20', or an architect's, such as 1/4" = 1'-0"."""
        if self.scale % 60 == 0:  # a multiple of 5 ft to the inch
            return f"1\" = {self.scale / 12:g}'"
        return f"{inches_text(12 / self.scale, 32)} = 1'-0\""

    def line(self, layer: Layer, *points: Point) -> None:
        """Draws an open line through the points."""
        self.outlines.append(Outline(layer, points))

    def polygon(self, layer: Layer, *points: Point) -> None:
        """Draws a closed shape, filled with its layer's tint."""
        self.outlines.append(Outline(layer, points, closed=True))

    def solid(self, layer: Layer, *points: Point) -> None:
        """Draws a closed shape, filled with black."""
        self.outlines.append(Outline(layer, points, closed=True, solid=True))

    def box(self, layer: Layer, left: float, bottom: float, width: float, height: float) -> None:
        """Draws a rectangle from one corner. A negative width runs to the left, and a negative height down."""
        right = left + width
        top = bottom + height
        self.polygon(layer, (left, bottom), (right, bottom), (right, top), (left, top))

    def centered_box(self, layer: Layer, x: float, bottom: float, width: float, height: float) -> None:
        """Draws a rectangle that stands on `bottom`, centered on `x`."""
        self.box(layer, x - width / 2, bottom, width, height)

    def circle(self, layer: Layer, center: Point, diameter: float) -> None:
        """Draws a hole, or a bar seen from its end."""
        x, y = center
        radius = diameter / 2
        angles = [math.pi * step / _SIDES_IN_A_HALF_CIRCLE for step in range(_SIDES_IN_A_HALF_CIRCLE + 1)]
        offsets = [(radius * math.cos(angle), radius * math.sin(angle)) for angle in angles]
        upper_half = [(x + dx, y + dy) for dx, dy in offsets]
        lower_half = [(x - dx, y - dy) for dx, dy in offsets]
        self.polygon(layer, *upper_half, *lower_half)

    def text(self, at: Point, words: str, anchor: Anchor = "middle") -> None:
        """Writes one line of words, with `at` on their baseline."""
        self.texts.append(Text(at, words, anchor))

    def text_fits(self, words: str, length: float) -> bool:
        """Whether the words can stand inside a dimension of that full-size length."""
        return self.pt(text_width_pt(words) + _TEXT_PADDING_PT) <= length

    def dimension_across(
        self, start: Point, end: Point, y: float, words: str = "", overflow: Literal["left", "right"] = "right"
    ) -> None:
        """Draws a horizontal dimension from `start` rightward to `end`, with its line at `y`.

        Without `words` it gives its own length. Text too long for it stands outside, on the `overflow` side.
        """
        length = end[0] - start[0]
        words = words or length_text(length)
        if self.text_fits(words, length):
            text = Text(((start[0] + end[0]) / 2, y + self.pt(TEXT_OVER_LINE_PT)), words)
        elif overflow == "right":
            text = Text((end[0] + self.pt(_TEXT_OUTSIDE_PT), y - self.pt(HALF_CAPITAL_PT)), words, "start")
        else:
            text = Text((start[0] - self.pt(_TEXT_OUTSIDE_PT), y - self.pt(HALF_CAPITAL_PT)), words, "end")
        self.dimensions.append(Dimension(start, end, y, text, vertical=False))

    def dimension_up(self, start: Point, end: Point, x: float, words: str = "") -> None:
        """Draws a vertical dimension from `start` up to `end`, with its line at `x`.

        Without `words` it gives its own length. Text too long for it stands level, to its left.
        """
        length = end[1] - start[1]
        middle = (start[1] + end[1]) / 2
        words = words or length_text(length)
        if self.text_fits(words, length):
            text = Text((x - self.pt(TEXT_OVER_LINE_PT), middle), words, upright=True)
        else:
            text = Text((x - self.pt(_TEXT_OUTSIDE_PT), middle - self.pt(HALF_CAPITAL_PT)), words, "end")
        self.dimensions.append(Dimension(start, end, x, text, vertical=True))

    def all_texts(self) -> list[Text]:
        """Every text in the drawing, with those of its dimensions."""
        return [*self.texts, *(dimension.text for dimension in self.dimensions)]

    def text_box(self, text: Text) -> Bounds:
        """The rectangle that a text covers."""
        x, y = text.at
        length = self.pt(text_width_pt(text.words))
        before_anchor = {"start": 0.0, "middle": length / 2, "end": length}[text.anchor]
        descent = self.pt(_DESCENT_PT)
        ascent = self.pt(_ASCENT_PT)
        if text.upright:
            return Bounds(x - ascent, y - before_anchor, x + descent, y - before_anchor + length)
        return Bounds(x - before_anchor, y - descent, x - before_anchor + length, y + ascent)

    def bounds(self) -> Bounds:
        """The rectangle around everything drawn so far, with a small margin."""
        points = [point for outline in self.outlines for point in outline.points]
        for text in self.all_texts():
            box = self.text_box(text)
            points += [(box.left, box.bottom), (box.right, box.top)]
        for dimension in self.dimensions:
            points += dimension.line_ends
        xs = [x for x, _ in points]
        ys = [y for _, y in points]
        margin = self.pt(_MARGIN_PT)
        return Bounds(min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin)

    def fill(self, room_in: tuple[float, float]) -> float:
        """The greater of the shares that the drawing takes of a width and a height on paper. Up to 1, it fits."""
        left, bottom, right, top = self.bounds()
        width_in, height_in = room_in
        return max((right - left) / width_in, (top - bottom) / height_in) / self.scale


class UnscaledView(NamedTuple):
    """A view whose scale is still to be chosen: its names, and the function that draws it at any scale."""

    name: str
    title: str
    draw: Callable[[View], None]

    def at_scale(self, scale: float) -> View:
        """The finished view at one scale."""
        view = View(self.name, self.title, scale)
        self.draw(view)
        return view


def fitted(unscaled: Sequence[UnscaledView], room_in: tuple[float, float]) -> list[View]:
    """The views at the largest standard scale at which each fits a width and height on paper.

    If they fit at no scale, it is the scale at which they come nearest.
    """
    too_large: list[tuple[float, list[View]]] = []
    for scale in SCALES:
        views = [view.at_scale(scale) for view in unscaled]
        fill = max(view.fill(room_in) for view in views)
        if fill <= 1:
            return views
        too_large.append((fill, views))
    _, nearest = min(too_large, key=lambda attempt: attempt[0])
    return nearest
