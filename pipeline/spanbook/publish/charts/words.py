"""What a chart shows, in words, for a reader who cannot see it."""

import math

from spanbook.publish.charts.chart import Chart, Series


def _figure(value: float) -> str:
    """To the cent, unless it is in thousands."""
    places = 0 if abs(value) >= 1000 else 2
    return f"{round(value, places) + 0.0:,.{places}f}".replace("-", "−")


def _along(chart: Chart, x: float) -> str:
    if chart.x_words:
        return chart.x_words(x)
    return (chart.x_ticks or {}).get(x) or f"{round(x, 1) + 0.0:,.10g}"


def _trend(chart: Chart, series: Series) -> str:
    shown = [index for index, y in enumerate(series.y) if not math.isnan(y)]
    if not shown:
        return "no values"

    def point(index: int) -> str:
        notes = [*filter(None, series.labels[index : index + 1])]
        if series.band:
            notes.append("range " + " to ".join(_figure(edge[index]) for edge in series.band))
        aside = f" ({', '.join(notes)})" if notes else ""
        return f"{_figure(series.y[index])}{aside} at {_along(chart, series.x[index])}"

    first, last = shown[0], shown[-1]
    least, greatest = (pick(shown, key=lambda index: series.y[index]) for pick in (min, max))
    if first == last:
        return point(first)
    if not series.joined or series.x[first] == series.x[last]:  # scattered points, or an envelope out and back
        return f"{len(shown)} points, " * (not series.joined) + f"least {point(least)}, greatest {point(greatest)}"
    start, end = series.y[first], series.y[last]
    level = _figure(start) == _figure(end)
    turns = [
        f"{word} {point(index)}"
        for word, index in (("least", least), ("greatest", greatest))
        if _figure(series.y[index]) not in (_figure(start), _figure(end))
    ]
    verb = "goes" if turns else "stays level" if level else "rises" if end > start else "falls"
    return ", ".join([f"{verb} from {point(first)} to {point(last)}", *turns])


def described(chart: Chart, title: str) -> str:
    """Every bar's value; or each line's ends, with any least or greatest value between them."""
    if chart.bars:
        (series,) = chart.series
        bars = "; ".join(f"{label}: {_figure(y)}" for label, y in zip(series.labels, series.y, strict=True))
        return f"{title}. Bar chart. {bars}."
    axes = f"Up: {chart.y_title}." + f" Across: {chart.x_title}." * bool(chart.x_title)
    lines = (f"{series.name or 'The line'}: {_trend(chart, series)}." for series in chart.series)
    return " ".join([f"{title}. Line chart.", axes, *lines])
