"""The chapter that sets a book's cheapest designs beside the precast benchmark."""

from statistics import fmean

from spanbook.publish.batches import grouped
from spanbook.publish.chapters.outline import CHART_EFFORT, CHART_WIDTH_IN, NewChapter, PageRun
from spanbook.publish.charts.chart import Chart, Series
from spanbook.results import verdicts
from spanbook.results.rows import spans_of
from spanbook.results.superstructure_types import Superstructure
from spanbook.results.superstructures import benchmark_of, known

_TEMPLATE = "estimate.html.j2"
_CAPTION_IN = 0.35
_HALF_SIZE_IN = (3.5, 2.9)
_COSTS_HEIGHT_IN = 6.9  # what the first page has left under its text
_SPAN_AXIS = "Mean span, ft"
_GROUP_NAMES = {1: "one span", 2: "two spans", 3: "three or more spans"}


def _by_mean_span(results: list[Superstructure]) -> dict[float, Superstructure]:
    """The estimates in order of their mean span in feet; of several with the same, the last."""
    by_span = {fmean(spans_of(result)): result for result in results}
    return {span_ft: by_span[span_ft] for span_ft in sorted(by_span)}


def _cost_chart(results: list[Superstructure], size_in: tuple[float, float]) -> Chart:
    by_span = _by_mean_span(results)
    steel_usd_psf = []
    low_usd_psf = []
    high_usd_psf = []
    precast_usd_psf = []
    for result in by_span.values():
        per_ft2 = 1 / result["deck_ft2"]
        steel_usd_psf.append(known(result["total_usd"]) * per_ft2)
        low_usd_psf.append(known(result["total_low_usd"]) * per_ft2)
        high_usd_psf.append(known(result["total_high_usd"]) * per_ft2)
        precast_usd_psf.append(known(result["precast"]["total_usd"]) * per_ft2)
    series = [
        Series("Steel, with its 80% range", list(by_span), steel_usd_psf, band=(low_usd_psf, high_usd_psf)),
        Series("Precast", list(by_span), precast_usd_psf),
    ]
    return Chart(series, _SPAN_AXIS, "Superstructure, $/ft²", size_in)


def _depth_chart(results: list[Superstructure]) -> Chart:
    by_span = _by_mean_span(results)
    steel_in = [result["depth_in"] for result in by_span.values()]
    precast_in = [benchmark_of(result)["depth_in"] for result in by_span.values()]
    series = [Series("Steel", list(by_span), steel_in), Series("Precast", list(by_span), precast_in)]
    return Chart(series, _SPAN_AXIS, "With the slab, in", _HALF_SIZE_IN)


def _weight_chart(results: list[Superstructure]) -> Chart:
    by_span = _by_mean_span(results)
    steel_psf = []
    precast_psf = []
    for result in by_span.values():
        psf_per_kip = 1000 / result["deck_ft2"]
        steel_psf.append(result["weight_kip"] * psf_per_kip)
        precast_psf.append(benchmark_of(result)["weight_kip"] * psf_per_kip)
    series = [Series("Steel", list(by_span), steel_psf), Series("Precast", list(by_span), precast_psf)]
    return Chart(series, _SPAN_AXIS, "lb/ft² of deck", _HALF_SIZE_IN, from_zero=True)


def _distinct_span_count(results: list[Superstructure]) -> int:
    return len({max(spans_of(result)) for result in results})


def precast_runs(new_chapter: NewChapter, estimates: list[Superstructure]) -> list[PageRun]:
    """The chapter "Steel or precast"; none where nothing can be compared, as before an owner's first precast bids."""
    results = [result for result in estimates if result["cheaper"] and result["complete"]]
    if not results:
        return []
    results.sort(key=lambda result: (len(spans_of(result)), sum(spans_of(result))))
    groups = grouped(results, lambda result: min(len(spans_of(result)), max(_GROUP_NAMES)))

    chapter = new_chapter("Steel or precast")
    cost_size_in = (CHART_WIDTH_IN, _COSTS_HEIGHT_IN / max(len(groups), 2) - _CAPTION_IN)
    figures = [
        chapter.figure(f"Cost, {_GROUP_NAMES[span_count]}", _cost_chart(group, cost_size_in))
        for span_count, group in groups.items()
    ]
    # Depth and weight depend little on the number of spans, so one group shows them: that with most lengths.
    fullest = max(groups, key=lambda span_count: _distinct_span_count(groups[span_count]))
    figures.append(chapter.figure(f"Depth, {_GROUP_NAMES[fullest]}", _depth_chart(groups[fullest])))
    figures.append(chapter.figure(f"Weight, {_GROUP_NAMES[fullest]}", _weight_chart(groups[fullest])))
    values = {
        "chapter": chapter,
        "results": results,
        "findings": verdicts.book_findings(results),
        "left_out": verdicts.LEFT_OUT,
        "table_number": chapter.table_number(),
        "pages": [{"figures": figures}],
    }
    effort = CHART_EFFORT * len(figures) + 2 * len(results)
    return [PageRun("precast_chapter", values, effort, figures, _TEMPLATE)]
