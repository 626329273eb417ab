"""A chart as a drawing. Lines differ by marker and dash as well as colour, so they read in greyscale."""

import math
from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise

from markupsafe import Markup

from spanbook.publish.charts.chart import MOST_LINES, Chart, Series
from spanbook.publish.charts.words import described
from spanbook.publish.drawing import Anchor, Drawing, Lines, Point, Words
from spanbook.publish.label_spacing import spread

_INK, _GRID, _GREY, _BAND = "#1a1a1a", "#d5d9de", "#777777", "#e3ebf5"
_TEXT_PT, _LABEL_PT, _LABEL_PITCH_PT, _CHARACTER_PT = 8.5, 7.5, 9.6, 4.3
_LEFT_PT, _RIGHT_PT, _BOTTOM_PT, _LEGEND_ROW_PT = 42.0, 8.0, 32.0, 13.0


def _marker(corners: Sequence[Point], times: int, turned_deg: float = 0) -> list[Point]:
    """A closed outline: the corners, repeated that many times around the centre."""
    turns = [math.radians(turned_deg + 360 * step / times) for step in range(times)]
    points = [(x * math.cos(a) - y * math.sin(a), x * math.sin(a) + y * math.cos(a)) for a in turns for x, y in corners]
    return [*points, points[0]]


_ARM = ((2.25, -0.75), (2.25, 0.75), (0.75, 0.75))
_DASHED, _CHAINED, _DOTTED = (3.7, 1.6), (6.4, 1.6, 1, 1.6), (1, 1.65)  # in line widths
_STYLES: Sequence[tuple[str, Sequence[Point], Sequence[float]]] = (
    ("#16365c", _marker([(2.25, 0)], 16), ()),
    ("#a8431b", _marker([(2.25, 2.25)], 4), _DASHED),
    ("#23704f", [(0, 2.25), (-2.25, -2.25), (2.25, -2.25), (0, 2.25)], _CHAINED),
    ("#5b3f8c", _marker([(3.2, 0)], 4), _DOTTED),
    ("#7a6400", [(0, -2.25), (2.25, 2.25), (-2.25, 2.25), (0, -2.25)], ()),
    ("#1f7391", _marker(_ARM, 4), _DASHED),
    ("#444444", _marker(_ARM, 4, 45), _CHAINED),
    ("#962d5c", _marker([(0, 2.6), (-0.6, 0.8)], 5), _DOTTED),
)


def _ticks(values: list[float], most: int) -> dict[float, str]:
    """Round figures that enclose the values, at the least step of 1, 2 or 5 that needs no more than `most`."""
    low, high = min(values), max(values)
    if high - low < 1e-9:
        low, high = low - max(abs(low) / 10, 0.05), high + max(abs(high) / 10, 0.05)
    least = (high - low) / max(most, 3) * (1 - 1e-9)
    step = next(step for times in (1, 2, 5, 10) if (step := times * 10.0 ** math.floor(math.log10(least))) >= least)
    counts = range(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)
    places = max(0, -math.floor(math.log10(step) + 1e-6))
    return {round(count * step, 9): f"{count * step:,.{places}f}".replace("-", "−") for count in counts}


def _unbroken(points: Iterable[Point]) -> list[list[Point]]:
    """The stretches between gaps."""
    return [list(run) for gap, run in groupby(points, key=lambda point: math.isnan(point[1])) if not gap]


class _Plot:
    def __init__(self, chart: Chart) -> None:
        self.chart, self.lines, self.words = chart, list[Lines](), list[Words]()
        self.width, self.height = (72 * side for side in chart.size_in)

    def text(
        self, x: float, y: float, words: str, anchor: Anchor = "middle", size: float = _TEXT_PT, colour: str = _INK
    ) -> None:
        self.words += [Words((x, y - 0.33 * size), words, anchor, size, colour)] * bool(words)

    def line(self, index: int, series: Series, runs: Sequence[Sequence[Point]], marked: Sequence[Point]) -> None:
        colour, marker, dashes = (_GREY, (), _DASHED) if series.reference else _STYLES[index % MOST_LINES]
        width = 0.8 if series.reference else 1.2
        if series.joined:
            self.lines.append(Lines(runs, colour, width, dashes_pt=[dash * width for dash in dashes]))
        if series.markers and marker:
            self.lines.append(Lines([[(x + dx, y + dy) for dx, dy in marker] for x, y in marked], colour, 0.5, colour))

    def legend(self) -> float:
        """Draws the key in rows along the top, and returns the height left below it."""
        x, y = _LEFT_PT, self.height - 7
        for index, series in enumerate(self.chart.series):
            if series.name:
                needed = 40 + _CHARACTER_PT * len(series.name)
                if x > _LEFT_PT and x + needed - 12 > self.width:
                    x, y = _LEFT_PT, y - _LEGEND_ROW_PT
                self.line(index, series, [[(x, y), (x + 22, y)]], [(x + 11, y)])
                self.text(x + 26, y, series.name, "start")
                x += needed
        return y - (_LEGEND_ROW_PT if x > _LEFT_PT else 0)

    def line_chart(self) -> None:
        chart, top, right = self.chart, self.legend(), self.width - _RIGHT_PT
        xs = [x for series in chart.series for x in series.x] + list(chart.x_ticks or ())
        heights = (y for series in chart.series for own in (series.y, *(series.band or ())) for y in own)
        ys = [y for y in heights if not math.isnan(y)] + [0.0] * chart.from_zero
        y_ticks = _ticks(ys or [0.0], int((top - _BOTTOM_PT) / 26))
        x_ticks = chart.x_ticks or _ticks(xs or [0.0], int(self.width / 50))
        if not chart.x_ticks and xs and max(xs) > min(xs):  # end the axis with the data, if it still has ticks
            inside = {x: words for x, words in x_ticks.items() if min(xs) - 1e-6 <= x <= max(xs) + 1e-6}
            x_ticks = inside if len(inside) > 3 else x_ticks
        labelled = max((len(label) for series in chart.series for label in series.labels), default=0)
        first, last = (_LEFT_PT + (24 if labelled else 0), right - (_CHARACTER_PT * labelled + 22 if labelled else 6))
        least_x, most_x, least_y, most_y = min([*x_ticks, *xs]), max([*x_ticks, *xs]), min(y_ticks), max(y_ticks)

        def across(x: float) -> float:
            return first + (last - first) * ((x - least_x) / (most_x - least_x) if most_x > least_x else 0.5)

        def up(y: float) -> float:
            return _BOTTOM_PT + (top - _BOTTOM_PT) * (y - least_y) / (most_y - least_y)

        for series in chart.series:
            if series.band:
                low, high = ([*zip(map(across, series.x), map(up, edge), strict=True)] for edge in series.band)
                self.lines.append(Lines([[*low, *high[::-1], low[0]]], _BAND, 0.1, _BAND))
        grid = [[(_LEFT_PT, up(y)), (right, up(y))] for y in y_ticks]
        self.lines.append(Lines(grid + [[(across(x), _BOTTOM_PT), (across(x), top)] for x in x_ticks], _GRID, 0.5))
        base = up(0) if least_y < 0 <= most_y else _BOTTOM_PT
        self.lines.append(
            Lines([[(_LEFT_PT, base), (right, base)], [(_LEFT_PT, _BOTTOM_PT), (_LEFT_PT, top)]], _INK, 0.7)
        )
        for y, words in y_ticks.items():
            self.text(_LEFT_PT - 4, up(y), words, "end")
        for x, words in x_ticks.items():
            self.text(across(x), _BOTTOM_PT - 9, words)
        self.text((_LEFT_PT + right) / 2, 7, chart.x_title)
        self.words.append(Words((8, (_BOTTOM_PT + top) / 2), chart.y_title, "middle", _TEXT_PT, _INK, upright=True))
        columns: dict[float, list[tuple[float, str, str]]] = {}
        for index, series in enumerate(chart.series):
            points = list(zip(map(across, series.x), map(up, series.y), strict=True))
            runs = _unbroken(points)
            marked = [point for run in runs for point in run]
            if series.labels:  # the line stops at each point, and goes on from the far side of the labels
                past = _CHARACTER_PT * labelled + 15
                runs = [[(x + past, y), end] for run in runs for (x, y), end in pairwise(run)]
            self.line(index, series, runs, marked)
            for (x, y), label in zip(points, series.labels, strict=False):
                if label:
                    columns.setdefault(x, []).append((y, label, _STYLES[index % MOST_LINES][0]))
        self._labels(columns, top)

    def _labels(self, columns: dict[float, list[tuple[float, str, str]]], top: float) -> None:
        """Each label, in its line's colour, stands right of its point, moved only as far as its neighbours force it."""
        leaders, pads = [], []
        for x, points in columns.items():
            points.sort()
            heights = spread([y for y, *_ in points], _LABEL_PITCH_PT, _BOTTOM_PT + 6, top - 4)
            for (y, label, colour), height in zip(points, heights, strict=True):
                leaders.append([(x + 3, y), (x + 11, height)])
                pads.append([(x + 11, height), (x + 13 + _CHARACTER_PT * len(label), height)])
                self.text(x + 12.5, height, label, "start", _LABEL_PT, colour)
        self.lines += [Lines(leaders, _GREY, 0.4), Lines(pads, "#ffffff", _LABEL_PITCH_PT - 1)]

    def bar_chart(self) -> None:
        (series,) = self.chart.series
        left, right = 10 + _CHARACTER_PT * max(map(len, series.labels)), self.width - 30
        pitch = (self.height - 20) / len(series.y)
        for index, (value, label) in enumerate(zip(series.y, series.labels, strict=True)):
            y, end = self.height - pitch * (index + 0.5), left + (right - left) * value / max(series.y)
            self.lines.append(Lines([[(left, y), (end, y)]], _STYLES[0][0], 0.6 * pitch))
            self.text(left - 5, y, label, "end")
            self.text(end + 4, y, f"{value:.2f}", "start")
        self.lines.append(Lines([[(left, 20), (left, self.height)]], _INK, 0.7))
        self.text((left + right) / 2, 7, self.chart.x_title)


def drawn(chart: Chart) -> Drawing:
    plot = _Plot(chart)
    plot.bar_chart() if chart.bars else plot.line_chart()
    return Drawing(plot.width, plot.height, plot.lines, plot.words)


def chart_svg(chart: Chart, title: str) -> Markup:
    return drawn(chart).svg(described(chart, title), "chart")
