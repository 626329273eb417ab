"""Our own drawings, painted straight onto a page.

WeasyPrint sets an SVG's text a letter at a time, and takes ten times as long. Any other SVG is still left to it.
"""

import re
from math import inf
from typing import Any

from weasyprint.css.properties import INITIAL_VALUES
from weasyprint.draw.text import draw_first_line
from weasyprint.matrix import Matrix
from weasyprint.svg.text import Style, TextBox
from weasyprint.svg.utils import color
from weasyprint.text.line_break import split_first_line

_STEP = re.compile(r"([ML])([^MLZ]+)")
_SHARE_BEFORE = {"start": 0.0, "middle": 0.5, "end": 1.0}
_ROUND = 1


def _path(stream: Any, path: Any) -> None:
    filled = path.get("fill") != "none"
    if filled:
        stream.set_color(color(path.get("fill")))
    stream.set_color(color(path.get("stroke")), stroke=True)
    steps = _STEP.sub(lambda step: f"{step[2]} {step[1].lower()} ", path.get("d")).replace("Z", "h ")
    pen = f"{path.get('stroke-width')} w [{path.get('stroke-dasharray', '')}] 0 d"
    stream.stream.append(f"{pen} {steps}{'B' if filled else 'S'}".encode())


def _text(stream: Any, text: Any, style: Any) -> None:
    style["font_size"] = float(text.get("font-size"))
    layout, _, _, width, _, _ = split_first_line(" ".join((text.text or "").split()), style, None, inf, 0)
    x, y, before = float(text.get("x")), float(text.get("y")), width * _SHARE_BEFORE[text.get("text-anchor", "start")]
    matrix = Matrix(0, -1, -1, 0, x, y + before) if text.get("transform") else Matrix(1, 0, 0, -1, x - before, y)
    layout.reactivate(style)
    stream.set_color(color(text.get("fill")))
    stream.begin_text()
    draw_first_line(stream, TextBox(layout, style), "none", "none", matrix)
    stream.end_text()


def paint(svg: Any, stream: Any, width_px: float, height_px: float, box_style: Any) -> None:
    """Stands in for the `draw` of WeasyPrint's image. As there, the drawing keeps its shape and is centred."""
    _, _, width, height = map(float, svg.get("viewBox").split())
    scale = min(width_px / width, height_px / height)
    stream.transform(a=scale, d=scale, e=(width_px - scale * width) / 2, f=(height_px - scale * height) / 2)
    stream.set_line_join(_ROUND)
    style = Style(INITIAL_VALUES, font_family=[svg.get("font-family")])
    style.font_config = box_style.font_config
    for shape in svg:
        _path(stream, shape) if shape.tag.endswith("path") else _text(stream, shape, style)
