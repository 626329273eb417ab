"""The chapter that sets a book's cheapest designs beside the precast benchmark."""

from collections.abc import Callable
from statistics import fmean

from spanbook.publish.chapters.outline import CHART_WEIGHT, Chapter, Part, grouped
from spanbook.publish.charts.chart import Chart, Series
from spanbook.results import verdicts
from spanbook.results.rows import spans_of
from spanbook.results.untyped import Report

_TEMPLATE = "estimate.html.j2"
_WIDE_IN, _CAPTION_IN, _HALF_SIZE_IN = 7.1, 0.35, (3.5, 2.9)
_COSTS_HEIGHT_IN = 6.9  # what the first page has left under its text
_GROUPS = {1: "one span", 2: "two spans", 3: "three or more spans"}


def _by_mean_span(results: list[Report]) -> dict[float, Report]:
    return dict(sorted({fmean(spans_of(each)): each for each in results}.items()))


def _chart(results: list[Report], key: str, y_title: str, size_in: tuple[float, float]) -> Chart:
    """Depth is charted as it is, and the rest by the square foot."""
    by_span = _by_mean_span(results)
    spans_ft, scale = list(by_span), {"depth_in": None, "weight_kip": 1000}.get(key, 1)

    def values(pick: Callable[[Report], float]) -> list[float]:
        return [pick(each) * (scale / each["deck_ft2"] if scale else 1) for each in by_span.values()]

    name, band = "Steel", None
    if key == "total_usd":
        name = "Steel, with its 80% range"
        band = values(lambda each: each["total_low_usd"]), values(lambda each: each["total_high_usd"])
    series = [
        Series(name, spans_ft, values(lambda each: each[key]), band=band),
        Series("Precast", spans_ft, values(lambda each: each["precast"][key])),
    ]
    return Chart(series, "Mean span, ft", y_title, size_in, from_zero=key == "weight_kip")


def precast_parts(new_chapter: Callable[[str], Chapter], results: list[Report]) -> list[Part]:
    """No chapter where nothing can be compared, as before an owner's first precast bids."""
    results = [each for each in results if each["cheaper"] and each["complete"]]
    if not results:
        return []
    chapter = new_chapter("Steel or precast")
    results.sort(key=lambda each: (len(spans_of(each)), sum(spans_of(each))))
    groups = grouped(results, lambda each: _GROUPS[min(len(spans_of(each)), 3)])
    # Depth and weight depend little on the number of spans, so one group shows them: that with most lengths.
    fullest = max(groups, key=lambda name: len({max(spans_of(each)) for each in groups[name]}))
    cost_size_in = (_WIDE_IN, _COSTS_HEIGHT_IN / max(len(groups), 2) - _CAPTION_IN)
    figures = [
        chapter.figure(f"Cost, {name}", _chart(own, "total_usd", "Superstructure, $/ft²", cost_size_in))
        for name, own in groups.items()
    ]
    figures += [
        chapter.figure(f"{name}, {fullest}", _chart(groups[fullest], key, y_title, _HALF_SIZE_IN))
        for name, key, y_title in (
            ("Depth", "depth_in", "With the slab, in"),
            ("Weight", "weight_kip", "lb/ft² of deck"),
        )
    ]
    values = {
        "chapter": chapter,
        "results": results,
        "findings": verdicts.book_findings(results),
        "left_out": verdicts.LEFT_OUT,
        "table_number": chapter.table_number(),
        "pages": [{"figures": figures}],
    }
    return [Part("precast_chapter", values, CHART_WEIGHT * len(figures) + 2 * len(results), _TEMPLATE)]
