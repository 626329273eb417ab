"""Charts as a file of their own: png, svg or pdf."""

import io
from typing import Any

from matplotlib import font_manager, style
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from spanbook.base.catalog import SHIPPED
from spanbook.publish.drawing import Drawing, Lines, Words
from spanbook.publish.templating import FONT_FILES

_ALIGNMENTS = {"start": "left", "middle": "center", "end": "right"}  # matplotlib's word for each anchor
_PT_PER_IN = 72
_DOTS_PER_IN = 200


def _draw_lines(lines: Lines, axes: Axes) -> None:
    line_style: Any = "-"
    if lines.dashes_pt:
        line_style = (0, [length_pt / lines.width_pt for length_pt in lines.dashes_pt])  # in line widths
    patch = PathPatch(
        Path.make_compound_path(*[Path(run) for run in lines.runs]),
        facecolor=lines.fill,
        edgecolor=lines.color,
        linewidth=lines.width_pt,
        linestyle=line_style,
        joinstyle="round",
    )
    axes.add_artist(patch)


def _draw_words(text: Words, axes: Axes) -> None:
    x, y = text.at
    axes.text(
        x,
        y,
        text.words,
        horizontalalignment=_ALIGNMENTS[text.anchor],
        rotation=90 if text.upright else 0,
        rotation_mode="anchor",
        font=font_manager.FontProperties(fname=SHIPPED / "templates" / FONT_FILES[400], size=text.size_pt),
        color=text.color,
        parse_math=False,
    )


def _draw(drawing: Drawing, axes: Axes) -> None:
    axes.set(xlim=(0, drawing.width_pt), ylim=(0, drawing.height_pt))
    axes.set_axis_off()
    for lines in drawing.lines:
        _draw_lines(lines, axes)
    for text in drawing.words:
        _draw_words(text, axes)


def image(stacked: list[Drawing], kind: str) -> bytes:
    """An image file of drawings of one size, the first on top. `kind` is "png", "svg" or "pdf"."""
    count = len(stacked)
    width_in = stacked[0].width_pt / _PT_PER_IN
    height_in = count * stacked[0].height_pt / _PT_PER_IN
    data = io.BytesIO()
    # The default style sets aside the user's matplotlibrc, and a fixed salt gives an SVG the same ids on every run.
    with style.context(["default", {"svg.hashsalt": "spanbook"}]):
        figure = Figure((width_in, height_in))
        for index, drawing in enumerate(reversed(stacked)):
            _draw(drawing, figure.add_axes((0, index / count, 1, 1 / count)))
        figure.savefig(data, format=kind, dpi=_DOTS_PER_IN)
    return data.getvalue()
