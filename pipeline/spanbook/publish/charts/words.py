"""What a chart shows, in words, for a reader who cannot see it."""

import math

from spanbook.publish.charts.chart import Chart, Series


def _rounded(value: float, places: int) -> float:
    return round(value, places) + 0.0  # adding zero turns −0.0 into 0.0


def _y_text(value: float) -> str:
    """A value to two decimal places, or to none if it is in thousands."""
    places = 0 if abs(value) >= 1000 else 2
    return f"{_rounded(value, places):,.{places}f}".replace("-", "−")


def _x_text(chart: Chart, x: float) -> str:
    """A position along the x axis, in the chart's own words if it has any."""
    if chart.x_words:
        return chart.x_words(x)
    if chart.x_ticks and chart.x_ticks.get(x):
        return chart.x_ticks[x]
    return f"{_rounded(x, 1):,.10g}"


def _point_text(chart: Chart, series: Series, index: int) -> str:
    """One point with its label and range, such as "21.50 (W33X130) at 5"."""
    notes = []
    if index < len(series.labels) and series.labels[index]:
        notes.append(series.labels[index])
    if series.band:
        lows, highs = series.band
        notes.append(f"range {_y_text(lows[index])} to {_y_text(highs[index])}")
    aside = f" ({', '.join(notes)})" if notes else ""
    return f"{_y_text(series.y[index])}{aside} at {_x_text(chart, series.x[index])}"


def _direction(start: float, end: float) -> str:
    if _y_text(start) == _y_text(end):
        return "stays level"
    return "rises" if end > start else "falls"


def _trend(chart: Chart, series: Series) -> str:
    """A line's ends, with any least or greatest value between them. A series with no ends gives its extremes."""
    shown = [index for index, y in enumerate(series.y) if not math.isnan(y)]
    if not shown:
        return "no values"
    first, last = shown[0], shown[-1]
    if first == last:
        return _point_text(chart, series, first)

    least = min(shown, key=lambda index: series.y[index])
    greatest = max(shown, key=lambda index: series.y[index])
    least_text = f"least {_point_text(chart, series, least)}"
    greatest_text = f"greatest {_point_text(chart, series, greatest)}"
    if not series.joined:
        return f"{len(shown)} points, {least_text}, {greatest_text}"
    if series.x[first] == series.x[last]:  # an envelope, drawn out and back
        return f"{least_text}, {greatest_text}"

    end_values = (_y_text(series.y[first]), _y_text(series.y[last]))
    turns = []
    if _y_text(series.y[least]) not in end_values:
        turns.append(least_text)
    if _y_text(series.y[greatest]) not in end_values:
        turns.append(greatest_text)
    verb = "goes" if turns else _direction(series.y[first], series.y[last])
    course = f"{verb} from {_point_text(chart, series, first)} to {_point_text(chart, series, last)}"
    return ", ".join([course, *turns])


def described(chart: Chart, title: str) -> str:
    """A chart's description: every bar's value, or the axes and the trend of each line."""
    if chart.bars:
        (series,) = chart.series
        bars = "; ".join(f"{label}: {_y_text(y)}" for label, y in zip(series.labels, series.y, strict=True))
        return f"{title}. Bar chart. {bars}."
    sentences = [f"{title}. Line chart.", f"Up: {chart.y_title}."]
    if chart.x_title:
        sentences.append(f"Across: {chart.x_title}.")
    for series in chart.series:
        sentences.append(f"{series.name or 'The line'}: {_trend(chart, series)}.")
    return " ".join(sentences)
