"""A drawing as SVG, at its paper scale."""

from typing import NamedTuple

from markupsafe import Markup

from spanbook.publish.drawing import Drawing, Lines, Point, Words
from spanbook.publish.plans.view import TEXT_PT, TICK_PT, Dimension, Layer, Outline, View

_BLACK = "#000"
_NO_FILL = "none"
_SOLID_EDGE_PT = 0.3  # a heavier line would fatten a thin black shape


class _Pen(NamedTuple):
    """How a layer is printed."""

    width_pt: float
    fill: str = _NO_FILL  # of a closed shape
    dashes_pt: tuple[float, ...] = ()


# In painting order: a later layer covers an earlier one.
_PENS: dict[Layer, _Pen] = {
    "CONCRETE": _Pen(0.7, fill="#e4e4e4"),
    "BY-ENGINEER": _Pen(0.6, dashes_pt=(3, 2)),
    "BEARINGS": _Pen(0.6, fill="#f2f2f2"),
    "PLATES": _Pen(0.7, fill="#d2d2d2"),
    "FAR-PLATES": _Pen(1.2, dashes_pt=(2.5, 1.5)),
    "NEAR-PLATES": _Pen(1.8),
    "GUSSETS": _Pen(0.6, fill="#ececec"),
    "DIAPHRAGMS": _Pen(0.6, fill="#b4b4b4"),
    "STEEL": _Pen(1.0),
    "BOLTS": _Pen(0.6, fill="#fff"),
    "STUDS": _Pen(0.5, fill=_BLACK),
    "REBAR": _Pen(1.4),
    "CENTERLINES": _Pen(0.4, dashes_pt=(9, 2, 2, 2)),
    "DIMENSIONS": _Pen(0.35),
    "TEXT": _Pen(0.4, fill=_BLACK),
}


def dimension_lines(view: View, dimension: Dimension) -> list[list[Point]]:
    """The strokes of a dimension, at full size: its line, then at each end a slash and any extension line."""
    tick = view.pt(TICK_PT)
    strokes = [dimension.line_ends]
    for (from_x, from_y), (x, y) in zip((dimension.start, dimension.end), dimension.line_ends, strict=True):
        strokes.append([(x - tick, y - tick), (x + tick, y + tick)])
        extension = abs(x - from_x) + abs(y - from_y)
        if extension:
            # The extension line starts a tick clear of the object, and runs a tick past the dimension line.
            dx = tick * (x - from_x) / extension
            dy = tick * (y - from_y) / extension
            strokes.append([(from_x + dx, from_y + dy), (x + dx, y + dy)])
    return strokes


def _fill(outline: Outline) -> str:
    if outline.solid:
        return _BLACK
    if outline.closed:
        return _PENS[outline.layer].fill
    return _NO_FILL


def _strokes(view: View) -> dict[Layer, dict[str, list[list[Point]]]]:
    """Every stroke of the drawing at full size, by layer in painting order and then by fill."""
    strokes: dict[Layer, dict[str, list[list[Point]]]] = {layer: {} for layer in _PENS}
    for outline in view.outlines:
        points = list(outline.points)
        if outline.closed:
            points.append(points[0])
        strokes[outline.layer].setdefault(_fill(outline), []).append(points)
    for dimension in view.dimensions:
        strokes["DIMENSIONS"].setdefault(_NO_FILL, []).extend(dimension_lines(view, dimension))
    return strokes


def to_svg(view: View) -> Markup:
    """The drawing as an <svg> element, sized to print at its scale."""
    left, bottom, right, top = view.bounds()
    inches_per_pt = view.pt(1)

    def on_paper(point: Point) -> Point:
        """A full-size point, in points on paper from the drawing's lower left corner."""
        return (point[0] - left) / inches_per_pt, (point[1] - bottom) / inches_per_pt

    lines = []
    for layer, strokes_by_fill in _strokes(view).items():
        pen = _PENS[layer]
        for fill, strokes in strokes_by_fill.items():
            paper_strokes = [[on_paper(point) for point in stroke] for stroke in strokes]
            width_pt = _SOLID_EDGE_PT if fill == _BLACK else pen.width_pt
            lines.append(Lines(paper_strokes, _BLACK, width_pt, fill, pen.dashes_pt))
    words = [
        Words(on_paper(text.at), text.words, text.anchor, TEXT_PT, _BLACK, text.upright) for text in view.all_texts()
    ]
    paper_width_pt, paper_height_pt = on_paper((right, top))
    return Drawing(paper_width_pt, paper_height_pt, lines, words).svg(view.description, "drawing")
