"""Charts as a file of their own: png, svg or pdf."""

import io

from matplotlib import font_manager, style
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from spanbook.base.catalog import SHIPPED
from spanbook.publish.drawing import Drawing
from spanbook.publish.templating import FONT_FILES

_ACROSS = {"start": "left", "middle": "center", "end": "right"}


def _draw(drawing: Drawing, axes: Axes) -> None:
    axes.set(xlim=(0, drawing.width_pt), ylim=(0, drawing.height_pt))
    axes.set_axis_off()
    for lines in drawing.lines:
        dashes = (0, [dash / lines.width_pt for dash in lines.dashes_pt]) if lines.dashes_pt else "-"
        path = Path.make_compound_path(*map(Path, lines.runs))
        axes.add_artist(
            PathPatch(path, fc=lines.fill, ec=lines.colour, lw=lines.width_pt, ls=dashes, joinstyle="round")
        )
    for text in drawing.words:
        font = font_manager.FontProperties(fname=SHIPPED / "templates" / FONT_FILES[400], size=text.size_pt)
        placed = {"ha": _ACROSS[text.anchor], "rotation": 90 * text.upright, "rotation_mode": "anchor"}
        axes.text(*text.at, text.words, placed, font=font, color=text.colour, parse_math=False)


def image(stacked: list[Drawing], kind: str) -> bytes:
    """Drawings of one size, the first on top, whatever the user's matplotlibrc says."""
    data, count = io.BytesIO(), len(stacked)
    with style.context(["default", {"svg.hashsalt": "spanbook"}]):
        figure = Figure((stacked[0].width_pt / 72, count * stacked[0].height_pt / 72))
        for index, drawing in enumerate(reversed(stacked)):
            _draw(drawing, figure.add_axes((0, index / count, 1, 1 / count)))
        figure.savefig(data, format=kind, dpi=200)
    return data.getvalue()
