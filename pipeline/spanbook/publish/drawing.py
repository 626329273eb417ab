"""What charts and plan views are made of, and its SVG. Positions are in points from the bottom left."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from markupsafe import Markup, escape

from spanbook.publish.templating import FONT_FAMILY

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]

_SVG = Markup(
    '<svg xmlns="http://www.w3.org/2000/svg" class="{css_class}" role="img" aria-label="{description}" '
    'width="{width:.2f}pt" height="{height:.2f}pt" viewBox="0 0 {width:.2f} {height:.2f}" font-family="{font}" '
    'stroke-linejoin="round">{body}</svg>'
)


@dataclass(frozen=True)
class Lines:
    """Runs of straight lines in one pen. A run that ends where it starts is closed."""

    runs: Sequence[Sequence[Point]]
    color: str
    width_pt: float
    fill: str = "none"
    dashes_pt: Sequence[float] = ()  # the lengths of dash and gap, in turn


@dataclass(frozen=True)
class Words:
    """One line of text."""

    at: Point  # on the baseline
    words: str
    anchor: Anchor  # the part of the text that lies at that point
    size_pt: float
    color: str
    upright: bool = False  # reads from the bottom up


@dataclass(frozen=True)
class Drawing:
    """A picture made of lines and words."""

    width_pt: float
    height_pt: float
    lines: Sequence[Lines]  # in painting order
    words: Sequence[Words]  # over all the lines

    def svg(self, description: str, css_class: str) -> Markup:
        """The drawing as an `svg` element. `description` is what a screen reader says of it."""
        paths = [self._path_element(lines) for lines in self.lines if lines.runs]
        texts = [self._text_element(text) for text in self.words]
        return _SVG.format(
            css_class=css_class,
            description=description,
            width=self.width_pt,
            height=self.height_pt,
            font=FONT_FAMILY,
            body=Markup("".join(paths + texts)),
        )

    def _coordinates(self, point: Point) -> tuple[str, str]:
        """A point's x and y as SVG writes them, with y measured down from the top."""
        x, y = point
        return f"{x:.2f}", f"{self.height_pt - y:.2f}"

    def _path_data(self, run: Sequence[Point]) -> str:
        """A run in SVG's path language: M moves to a point, L draws a line to one, and Z closes the outline."""
        points = [" ".join(self._coordinates(point)) for point in run]
        is_closed = len(run) > 2 and run[0] == run[-1]
        if is_closed:
            return "M" + "L".join(points[:-1]) + "Z"
        return "M" + "L".join(points)

    def _path_element(self, lines: Lines) -> str:
        data = "".join(self._path_data(run) for run in lines.runs)
        attributes = f'd="{data}" fill="{lines.fill}" stroke="{lines.color}" stroke-width="{lines.width_pt:g}"'
        if lines.dashes_pt:
            dashes = " ".join(f"{length_pt:g}" for length_pt in lines.dashes_pt)
            attributes += f' stroke-dasharray="{dashes}"'
        return f"<path {attributes}/>"

    def _text_element(self, text: Words) -> str:
        x, y = self._coordinates(text.at)
        attributes = f'x="{x}" y="{y}" font-size="{text.size_pt:g}" fill="{text.color}"'
        if text.anchor != "start":
            attributes += f' text-anchor="{text.anchor}"'
        if text.upright:
            attributes += f' transform="rotate(-90 {x} {y})"'
        return f"<text {attributes}>{escape(text.words)}</text>"
