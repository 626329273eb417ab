"""The colors, markers and dashes of a chart's lines. Each has its own marker, so they read in grayscale."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from spanbook.publish.charts.chart import MOST_LINES
from spanbook.publish.drawing import Point

INK = "#1a1a1a"
GRAY = "#777777"
WHITE = "#ffffff"
GRID_COLOR = "#d5d9de"
BAND_COLOR = "#e3ebf5"


@dataclass(frozen=True)
class LineStyle:
    """How one series is drawn."""

    color: str
    marker: Sequence[Point]  # a closed outline, in points from its center; empty for none
    dashes: Sequence[float]  # the lengths of dash and gap in turn, in line widths
    width_pt: float = 1.2


def _rosette(corners: Sequence[Point], times: int, turned_deg: float = 0) -> list[Point]:
    """A closed outline made of the corners, repeated that many times around the center."""
    outline = []
    for step in range(times):
        angle = math.radians(turned_deg + 360 * step / times)
        for x, y in corners:
            outline.append((x * math.cos(angle) - y * math.sin(angle), x * math.sin(angle) + y * math.cos(angle)))
    return [*outline, outline[0]]


_ARM_OF_CROSS = ((2.25, -0.75), (2.25, 0.75), (0.75, 0.75))
_CIRCLE = _rosette([(2.25, 0)], 16)
_SQUARE = _rosette([(2.25, 2.25)], 4)
_TRIANGLE_UP = [(0, 2.25), (-2.25, -2.25), (2.25, -2.25), (0, 2.25)]
_DIAMOND = _rosette([(3.2, 0)], 4)
_TRIANGLE_DOWN = [(0, -2.25), (2.25, 2.25), (-2.25, 2.25), (0, -2.25)]
_PLUS = _rosette(_ARM_OF_CROSS, 4)
_CROSS = _rosette(_ARM_OF_CROSS, 4, turned_deg=45)
_STAR = _rosette([(0, 2.6), (-0.6, 0.8)], 5)

_SOLID = ()
_DASHED = (3.7, 1.6)
_DASH_DOT = (6.4, 1.6, 1, 1.6)
_DOTTED = (1, 1.65)

_SERIES_STYLES = (
    LineStyle("#16365c", _CIRCLE, _SOLID),
    LineStyle("#a8431b", _SQUARE, _DASHED),
    LineStyle("#23704f", _TRIANGLE_UP, _DASH_DOT),
    LineStyle("#5b3f8c", _DIAMOND, _DOTTED),
    LineStyle("#7a6400", _TRIANGLE_DOWN, _SOLID),
    LineStyle("#1f7391", _PLUS, _DASHED),
    LineStyle("#444444", _CROSS, _DASH_DOT),
    LineStyle("#962d5c", _STAR, _DOTTED),
)
REFERENCE_STYLE = LineStyle(GRAY, marker=(), dashes=_DASHED, width_pt=0.8)


def series_style(index: int) -> LineStyle:
    """The style of a chart's series, by its place from 0. The styles repeat after MOST_LINES."""
    return _SERIES_STYLES[index % MOST_LINES]
