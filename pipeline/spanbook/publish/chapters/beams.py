"""The chapters of a chart book: weight against span, and each family's charts and tables."""

import math
from collections.abc import Callable, Iterator
from statistics import fmean
from typing import Any

from spanbook.publish.chapters.outline import (
    CAPTION_LINES,
    MOST_ROWS_IN_A_TABLE,
    Chapter,
    Part,
    even_batches,
    figure_sizes_in,
    grouped,
)
from spanbook.publish.charts.chart import FULL_PAGE_PAIR_IN, MOST_LINES, Chart, Series
from spanbook.results.rows import spans_of
from spanbook.results.untyped import Row

DeckName = Callable[[Row], str]

_MOST_GIRDER_COUNTS = 7
_LINES_ON_A_PAGE = 54
_GIRDER_LINES = 3  # spacing, overhang and slab
_QUANTITIES = {
    "steel_psf": ("Steel weight", "Steel, lb/ft² of deck"),
    "cost_usd_psf": ("Erected cost", "Cost, $/ft² of deck"),
}
_SPAN_WORDS = {1: "One span", 2: "Two equal spans", 3: "Three spans"}


def _arrangement(row: Row) -> tuple[float, str]:
    spans = spans_of(row)
    if len(spans) == 2 and spans[0] != spans[1]:
        return 2.5, "Two unequal spans"
    return len(spans), _SPAN_WORDS.get(len(spans), f"{len(spans)} spans")


def summary_parts(new_chapter: Callable[[str], Chapter], rows: list[Row], deck_name: DeckName) -> list[Part]:
    """No chapter unless some line would join two spans."""
    lines = {}
    for _, own in sorted(grouped((row for row in rows if row["shape"]), lambda row: row["width_ft"]).items()):
        series = []
        for (_, name), alike in sorted(grouped(own, _arrangement).items()):
            by_span = grouped(alike, lambda row: round(fmean(spans_of(row)), 6))
            spans_ft = sorted(by_span)
            series.append(Series(name, spans_ft, [min(row["steel_psf"] for row in by_span[span]) for span in spans_ft]))
        if any(len(each.x) > 1 for each in series):
            lines[f"Least steel at any girder count, {deck_name(own[0])}"] = series[:MOST_LINES]
    if not lines:
        return []
    chapter, queue, pages = new_chapter("Steel weight against span"), iter(lines.items()), []
    for sizes_in in figure_sizes_in(len(lines), 2):
        figures = [
            chapter.figure(caption, Chart(series, "Mean span, ft", "Steel, lb/ft² of deck", size_in))
            for size_in, (caption, series) in zip(sizes_in, queue, strict=False)
        ]
        pages.append({"section": None, "figures": figures})
    return list(chapter.chart_parts(pages))


def _chart(by_spans: dict[str, list[Row]], counts: list[int], quantity: str) -> Chart:
    series = []
    for spans, own in by_spans.items():
        by_count = grouped(
            (row for row in own if row["shape"] and row[quantity] is not None), lambda row: row["girders"]
        )
        picks = [
            min(by_count[count], key=lambda row: (row[quantity], row["rank"])) if count in by_count else None
            for count in counts
        ]
        values = [row[quantity] if row else math.nan for row in picks]
        series.append(Series(f"{spans} ft", counts, values, [row["shape"] if row else "" for row in picks]))
    ticks = {float(count): str(count) for count in counts}
    return Chart(series, "Number of girders", _QUANTITIES[quantity][1], FULL_PAGE_PAIR_IN, ticks)


def _chart_pages(chapter: Chapter, deck: str, rows: list[Row]) -> Iterator[dict[str, Any]]:
    section: dict[str, str] | None = chapter.section(f"Charts, {deck}")
    for lines in even_batches(list(grouped(rows, lambda row: row["spans_ft"]).items()), MOST_LINES):
        for counts in even_batches(sorted({row["girders"] for _, own in lines for row in own}), _MOST_GIRDER_COUNTS):
            figures = [
                chapter.figure(f"{title}, {deck}", _chart(dict(lines), counts, quantity))
                for quantity, (title, _) in _QUANTITIES.items()
            ]
            yield {"section": section, "figures": figures}
            section = None


def _tables(chapter: Chapter, deck: str, rows: list[Row]) -> Iterator[dict[str, Any]]:
    section: dict[str, str] | None = chapter.section(f"Tables, {deck}")
    for own in grouped(rows, lambda row: row["spans_ft"]).values():
        bridges = list(grouped(own, lambda row: row["girders"]).values())
        for some in even_batches(bridges, MOST_ROWS_IN_A_TABLE // max(_GIRDER_LINES, *map(len, bridges))):
            table = {"number": chapter.table_number(), "bridges": some, "rows": [row for each in some for row in each]}
            yield table | {
                "section": section,
                "deck": deck,
                "lines": CAPTION_LINES + sum(max(len(each), _GIRDER_LINES) for each in some),
            }
            section = None


def family_parts(chapter: Chapter, rows: list[Row], deck_name: DeckName) -> Iterator[Part]:
    widths = [(deck_name(own[0]), own) for _, own in sorted(grouped(rows, lambda row: row["width_ft"]).items())]
    yield from chapter.chart_parts([page for width in widths for page in _chart_pages(chapter, *width)])
    tables = [table for width in widths for table in _tables(chapter, *width)]
    yield from chapter.table_parts("beam_tables", tables, _LINES_ON_A_PAGE)
