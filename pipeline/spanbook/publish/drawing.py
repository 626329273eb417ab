"""What charts and plan views are made of, and its SVG. Places are in points from the bottom left."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from markupsafe import Markup, escape

from spanbook.publish.templating import FONT_FAMILY

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]


@dataclass(frozen=True)
class Lines:
    """Runs of straight lines in one pen. A run that ends where it starts is closed."""

    runs: Sequence[Sequence[Point]]
    colour: str
    width_pt: float
    fill: str = "none"
    dashes_pt: Sequence[float] = ()


@dataclass(frozen=True)
class Words:
    at: Point  # on the baseline
    words: str
    anchor: Anchor
    size_pt: float
    colour: str
    upright: bool = False  # reads from the bottom up


@dataclass(frozen=True)
class Drawing:
    width_pt: float
    height_pt: float
    lines: Sequence[Lines]  # in painting order
    words: Sequence[Words]  # over them all

    def _place(self, point: Point) -> str:
        return f"{point[0]:.2f} {self.height_pt - point[1]:.2f}"

    def _steps(self, run: Sequence[Point]) -> str:
        closed = len(run) > 2 and run[0] == run[-1]
        return "M" + "L".join(map(self._place, run[: len(run) - closed])) + "Z" * closed

    def _path(self, lines: Lines) -> str:
        dashes = " ".join(f"{dash:g}" for dash in lines.dashes_pt)
        pen = f'stroke="{lines.colour}" stroke-width="{lines.width_pt:g}"' + f' stroke-dasharray="{dashes}"' * bool(
            dashes
        )
        return f'<path d="{"".join(map(self._steps, lines.runs))}" fill="{lines.fill}" {pen}/>'

    def _text(self, text: Words) -> str:
        x, y = self._place(text.at).split()
        more = f' text-anchor="{text.anchor}"' * (text.anchor != "start")
        more += f' transform="rotate(-90 {x} {y})"' * text.upright
        return (
            f'<text x="{x}" y="{y}" font-size="{text.size_pt:g}" fill="{text.colour}"{more}>{escape(text.words)}</text>'
        )

    def svg(self, description: str, css_class: str) -> Markup:
        """`data-drawing` promises `pdf_drawing.py` that there is nothing in it but these paths and texts."""
        body = [*(self._path(lines) for lines in self.lines if lines.runs), *map(self._text, self.words)]
        return Markup(
            '<svg xmlns="http://www.w3.org/2000/svg" class="{0}" role="img" aria-label="{1}" width="{2:.2f}pt" '
            'height="{3:.2f}pt" viewBox="0 0 {2:.2f} {3:.2f}" font-family="{4}" stroke-linejoin="round" '
            'data-drawing="">{5}</svg>'
        ).format(css_class, description, self.width_pt, self.height_pt, FONT_FAMILY, Markup("".join(body)))
