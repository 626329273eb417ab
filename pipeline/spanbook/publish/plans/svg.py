"""A drawing as SVG, at its paper scale."""

from markupsafe import Markup

from spanbook.publish.drawing import Drawing, Lines, Point, Words
from spanbook.publish.plans.view import TEXT_PT, Dimension, View

_BLACK = "#000"
# In painting order: line width, fill of a closed shape, and dashes.
_PENS: dict[str, tuple[float, str, tuple[float, ...]]] = {
    "CONCRETE": (0.7, "#e4e4e4", ()),
    "BY-ENGINEER": (0.6, "none", (3, 2)),
    "BEARINGS": (0.6, "#f2f2f2", ()),
    "PLATES": (0.7, "#d2d2d2", ()),
    "FAR-PLATES": (1.2, "none", (2.5, 1.5)),
    "NEAR-PLATES": (1.8, "none", ()),
    "GUSSETS": (0.6, "#ececec", ()),
    "DIAPHRAGMS": (0.6, "#b4b4b4", ()),
    "STEEL": (1.0, "none", ()),
    "BOLTS": (0.6, "#fff", ()),
    "STUDS": (0.5, _BLACK, ()),
    "REBAR": (1.4, "none", ()),
    "CENTERLINES": (0.4, "none", (9, 2, 2, 2)),
    "DIMENSIONS": (0.35, "none", ()),
    "TEXT": (0.4, _BLACK, ()),
}


def dimension_lines(view: View, each: Dimension) -> list[list[Point]]:
    lines, tick = [], view.pt(2.5)
    ends = [(each.line_at, y) if each.vertical else (x, each.line_at) for x, y in (each.start, each.end)]
    for (x0, y0), (x, y) in zip((each.start, each.end), ends, strict=True):
        lines.append([(x - tick, y - tick), (x + tick, y + tick)])
        if reach := abs(x - x0) + abs(y - y0):
            dx, dy = tick * (x - x0) / reach, tick * (y - y0) / reach
            lines.append([(x0 + dx, y0 + dy), (x + dx, y + dy)])
    return [ends, *lines]


def to_svg(view: View) -> Markup:
    left, bottom, right, top = view.bounds()
    unit = view.pt(1)

    def place(point: Point) -> Point:
        return (point[0] - left) / unit, (point[1] - bottom) / unit

    runs: dict[tuple[str, str], list[list[Point]]] = {}
    for outline in view.outlines:
        fill = _BLACK if outline.solid else _PENS[outline.layer][1] if outline.closed else "none"
        points = [*outline.points, *outline.points[: outline.closed]]
        runs.setdefault((outline.layer, fill), []).append([*map(place, points)])
    for line in (line for each in view.dimensions for line in dimension_lines(view, each)):
        runs.setdefault(("DIMENSIONS", "none"), []).append([*map(place, line)])
    lines = [
        Lines(own, _BLACK, 0.3 if fill == _BLACK else width, fill, dashes)
        for name, (width, _, dashes) in _PENS.items()
        for (layer, fill), own in runs.items()
        if layer == name
    ]
    words = [Words(place(text.at), text.words, text.anchor, TEXT_PT, _BLACK, text.upright) for text in view.all_texts()]
    return Drawing((right - left) / unit, (top - bottom) / unit, lines, words).svg(view.description, "drawing")
