"""A chart as a drawing. Every x and y on the drawing is in points from its bottom left."""

import math
from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from markupsafe import Markup

from spanbook.publish.charts.axes import Axis, round_ticks, ticks_within
from spanbook.publish.charts.chart import Chart, Series
from spanbook.publish.charts.styles import BAND_COLOR, GRAY, GRID_COLOR, INK, REFERENCE_STYLE, WHITE, series_style
from spanbook.publish.charts.words import described
from spanbook.publish.drawing import Anchor, Drawing, Lines, Point, Words
from spanbook.publish.label_spacing import spread

_PT_PER_IN = 72

_TEXT_SIZE_PT = 8.5
_CHARACTER_WIDTH_PT = 4.3  # on average
_BASELINE_BELOW_MIDDLE = 0.33  # of the text's size
_AXIS_WIDTH_PT = 0.7
_GRID_WIDTH_PT = 0.5

# The margins around the plot, and what stands in them.
_LEFT_PT = 42.0
_RIGHT_PT = 8.0
_BOTTOM_PT = 32.0
_X_TITLE_HEIGHT_PT = 7
_Y_TITLE_BASELINE_PT = 8
_LEAST_X_STEP_PT = 50
_LEAST_Y_STEP_PT = 26

# An entry in the legend is a sample of the line, then its name, then a gap.
_LEGEND_ROW_PT = 13.0
_LEGEND_SAMPLE_PT = 22
_LEGEND_NAME_OFFSET_PT = 26
_LEGEND_ENTRY_PT = 40  # besides the name
_LEGEND_OVERRUN_PT = 12  # of the gap, which may run off the edge

# A point's label stands to its right, at the end of a leader. The offsets are from the point.
_LABEL_SIZE_PT = 7.5
_LABEL_PITCH_PT = 9.6
_LEADER_START_PT = 3
_LEADER_END_PT = 11
_LABEL_OFFSET_PT = 12.5
_BACKING_PT = 13  # a label's white backing ends this far out, plus the label's width
_LINE_RESUMES_PT = 15  # the line goes on from this far out, plus the widest label's width


class _Label(NamedTuple):
    """The label of a point at height `y`."""

    y: float
    words: str
    color: str


class _Canvas:
    """A drawing as it is being made."""

    def __init__(self, size_in: tuple[float, float]) -> None:
        width_in, height_in = size_in
        self.width_pt = _PT_PER_IN * width_in
        self.height_pt = _PT_PER_IN * height_in
        self.lines: list[Lines] = []
        self.words: list[Words] = []

    def write(
        self, x: float, y: float, words: str, anchor: Anchor, size_pt: float = _TEXT_SIZE_PT, color: str = INK
    ) -> None:
        """Adds words whose mid-height is at `y`."""
        if words:
            self.words.append(Words((x, y - _BASELINE_BELOW_MIDDLE * size_pt), words, anchor, size_pt, color))

    def draw_series(self, index: int, series: Series, runs: Sequence[Sequence[Point]], points: Sequence[Point]) -> None:
        """Adds a line along the runs and a marker at each point, in the style of the chart's series `index`."""
        style = REFERENCE_STYLE if series.reference else series_style(index)
        if series.joined:
            dashes_pt = [dash * style.width_pt for dash in style.dashes]
            self.lines.append(Lines(runs, style.color, style.width_pt, dashes_pt=dashes_pt))
        if series.markers and style.marker:
            markers = [[(x + dx, y + dy) for dx, dy in style.marker] for x, y in points]
            self.lines.append(Lines(markers, style.color, width_pt=0.5, fill=style.color))


def _draw_legend(canvas: _Canvas, chart: Chart) -> float:
    """Draws the legend in rows along the top, and returns the height that is left below it."""
    x = _LEFT_PT
    y = canvas.height_pt - 7
    for index, series in enumerate(chart.series):
        if not series.name:
            continue
        entry_pt = _LEGEND_ENTRY_PT + _CHARACTER_WIDTH_PT * len(series.name)
        if x > _LEFT_PT and x + entry_pt - _LEGEND_OVERRUN_PT > canvas.width_pt:
            x = _LEFT_PT
            y -= _LEGEND_ROW_PT
        sample = [(x, y), (x + _LEGEND_SAMPLE_PT, y)]
        canvas.draw_series(index, series, [sample], [(x + _LEGEND_SAMPLE_PT / 2, y)])
        canvas.write(x + _LEGEND_NAME_OFFSET_PT, y, series.name, "start")
        x += entry_pt
    has_legend = x > _LEFT_PT
    return y - _LEGEND_ROW_PT if has_legend else y


def _widest_label_pt(chart: Chart) -> float:
    """The width of the longest label on any point, or 0 if there is none."""
    return _CHARACTER_WIDTH_PT * max((len(label) for series in chart.series for label in series.labels), default=0)


def _x_axis(chart: Chart, width_pt: float) -> Axis:
    """The x axis, which stops short of the plot's edges to leave room for markers and labels."""
    values = [x for series in chart.series for x in series.x]
    ticks = chart.x_ticks
    if not ticks:
        ticks = ticks_within(round_ticks(values or [0.0], int(width_pt / _LEAST_X_STEP_PT)), values)
    label_pt = _widest_label_pt(chart)
    if label_pt:
        left_room_pt, right_room_pt = 24.0, label_pt + 22
    else:
        left_room_pt, right_room_pt = 0.0, 6.0
    shown = [*ticks, *values]
    return Axis(ticks, min(shown), max(shown), _LEFT_PT + left_room_pt, width_pt - _RIGHT_PT - right_room_pt)


def _y_axis(chart: Chart, top_pt: float) -> Axis:
    """The y axis, from a round figure below every line and band to one above."""
    heights: list[float] = []
    for series in chart.series:
        heights.extend(series.y)
        for edge in series.band or ():
            heights.extend(edge)
    values = [y for y in heights if not math.isnan(y)]
    if chart.from_zero or not values:
        values.append(0.0)
    ticks = round_ticks(values, int((top_pt - _BOTTOM_PT) / _LEAST_Y_STEP_PT))
    return Axis(ticks, min(ticks), max(ticks), _BOTTOM_PT, top_pt)


def _plotted(xs: Sequence[float], ys: Sequence[float], x_axis: Axis, y_axis: Axis) -> list[Point]:
    return [(x_axis.position_pt(x), y_axis.position_pt(y)) for x, y in zip(xs, ys, strict=True)]


def _draw_bands(canvas: _Canvas, chart: Chart, x_axis: Axis, y_axis: Axis) -> None:
    for series in chart.series:
        if series.band:
            lows, highs = series.band
            lower_edge = _plotted(series.x, lows, x_axis, y_axis)
            upper_edge = _plotted(series.x, highs, x_axis, y_axis)
            outline = [*lower_edge, *reversed(upper_edge), lower_edge[0]]
            canvas.lines.append(Lines([outline], BAND_COLOR, width_pt=0.1, fill=BAND_COLOR))


def _draw_axes(canvas: _Canvas, chart: Chart, x_axis: Axis, y_axis: Axis) -> None:
    """Draws the grid, the axes with their figures, and their titles."""
    right = canvas.width_pt - _RIGHT_PT
    top = y_axis.end_pt
    grid = []
    for value, words in y_axis.ticks.items():
        y = y_axis.position_pt(value)
        grid.append([(_LEFT_PT, y), (right, y)])
        canvas.write(_LEFT_PT - 4, y, words, "end")
    for value, words in x_axis.ticks.items():
        x = x_axis.position_pt(value)
        grid.append([(x, _BOTTOM_PT), (x, top)])
        canvas.write(x, _BOTTOM_PT - 9, words, "middle")
    canvas.lines.append(Lines(grid, GRID_COLOR, _GRID_WIDTH_PT))

    crosses_zero = y_axis.least < 0 <= y_axis.greatest
    base = y_axis.position_pt(0) if crosses_zero else _BOTTOM_PT
    horizontal = [(_LEFT_PT, base), (right, base)]
    vertical = [(_LEFT_PT, _BOTTOM_PT), (_LEFT_PT, top)]
    canvas.lines.append(Lines([horizontal, vertical], INK, _AXIS_WIDTH_PT))

    canvas.write((_LEFT_PT + right) / 2, _X_TITLE_HEIGHT_PT, chart.x_title, "middle")
    y_title_at = (_Y_TITLE_BASELINE_PT, (_BOTTOM_PT + top) / 2)
    canvas.words.append(Words(y_title_at, chart.y_title, "middle", _TEXT_SIZE_PT, INK, upright=True))


def _unbroken_runs(points: list[Point]) -> list[list[Point]]:
    """The stretches of a line between its gaps, which are the points with a y of NaN."""
    return [list(run) for is_gap, run in groupby(points, key=lambda point: math.isnan(point[1])) if not is_gap]


def _clear_of_labels(runs: list[list[Point]], label_pt: float) -> list[list[Point]]:
    """A line as one segment between each two points, which starts to the right of the labels at the first of them."""
    past_labels_pt = label_pt + _LINE_RESUMES_PT
    pieces = []
    for run in runs:
        for (x, y), next_point in pairwise(run):
            pieces.append([(x + past_labels_pt, y), next_point])
    return pieces


def _draw_labels(canvas: _Canvas, labels_by_x: dict[float, list[_Label]], top_pt: float) -> None:
    """Draws each label right of its point, moved up or down only as far as its neighbors force it."""
    leaders = []
    backings = []  # white strips, which hide the grid behind the labels
    for x, unsorted_labels in labels_by_x.items():
        labels = sorted(unsorted_labels)
        heights = spread([label.y for label in labels], _LABEL_PITCH_PT, low=_BOTTOM_PT + 6, high=top_pt - 4)
        for label, height in zip(labels, heights, strict=True):
            leader_end = (x + _LEADER_END_PT, height)
            label_end = (x + _BACKING_PT + _CHARACTER_WIDTH_PT * len(label.words), height)
            leaders.append([(x + _LEADER_START_PT, label.y), leader_end])
            backings.append([leader_end, label_end])
            canvas.write(x + _LABEL_OFFSET_PT, height, label.words, "start", _LABEL_SIZE_PT, label.color)
    canvas.lines.append(Lines(leaders, GRAY, width_pt=0.4))
    canvas.lines.append(Lines(backings, WHITE, width_pt=_LABEL_PITCH_PT - 1))


def _draw_line_chart(canvas: _Canvas, chart: Chart) -> None:
    top_pt = _draw_legend(canvas, chart)
    x_axis = _x_axis(chart, canvas.width_pt)
    y_axis = _y_axis(chart, top_pt)
    _draw_bands(canvas, chart, x_axis, y_axis)
    _draw_axes(canvas, chart, x_axis, y_axis)
    labels_by_x: dict[float, list[_Label]] = {}
    for index, series in enumerate(chart.series):
        points = _plotted(series.x, series.y, x_axis, y_axis)
        runs = _unbroken_runs(points)
        shown_points = [point for run in runs for point in run]
        if series.labels:
            runs = _clear_of_labels(runs, _widest_label_pt(chart))
        canvas.draw_series(index, series, runs, shown_points)
        for (x, y), words in zip(points, series.labels, strict=False):
            if words:
                labels_by_x.setdefault(x, []).append(_Label(y, words, series_style(index).color))
    _draw_labels(canvas, labels_by_x, top_pt)


def _draw_bar_chart(canvas: _Canvas, chart: Chart) -> None:
    """Draws horizontal bars from the top down, each with its name to the left and its value to the right."""
    (series,) = chart.series
    left = 10 + _CHARACTER_WIDTH_PT * max(len(label) for label in series.labels)
    right = canvas.width_pt - 30
    bottom = 20
    pitch_pt = (canvas.height_pt - bottom) / len(series.y)
    for index, (value, label) in enumerate(zip(series.y, series.labels, strict=True)):
        y = canvas.height_pt - pitch_pt * (index + 0.5)
        bar_end = left + (right - left) * value / max(series.y)
        canvas.lines.append(Lines([[(left, y), (bar_end, y)]], series_style(0).color, width_pt=0.6 * pitch_pt))
        canvas.write(left - 5, y, label, "end")
        canvas.write(bar_end + 4, y, f"{value:.2f}", "start")
    canvas.lines.append(Lines([[(left, bottom), (left, canvas.height_pt)]], INK, _AXIS_WIDTH_PT))
    canvas.write((left + right) / 2, _X_TITLE_HEIGHT_PT, chart.x_title, "middle")


def drawn(chart: Chart) -> Drawing:
    """The drawing of a chart, at the chart's own size."""
    canvas = _Canvas(chart.size_in)
    if chart.bars:
        _draw_bar_chart(canvas, chart)
    else:
        _draw_line_chart(canvas, chart)
    return Drawing(canvas.width_pt, canvas.height_pt, canvas.lines, canvas.words)


def chart_svg(chart: Chart, title: str) -> Markup:
    """A chart as an `svg` element, with its description for a screen reader."""
    return drawn(chart).svg(described(chart, title), "chart")
