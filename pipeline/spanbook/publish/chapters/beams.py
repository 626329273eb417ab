"""The chapters of a chart book: each family's charts and tables, and weight against span."""

import math
from statistics import fmean
from typing import Literal, NamedTuple

from spanbook.books.book_rows import BookRow, PassingRow, passing_rows
from spanbook.publish.batches import even_batches, grouped
from spanbook.publish.chapters.outline import (
    CAPTION_LINES,
    MOST_ROWS_IN_A_TABLE,
    Chapter,
    DeckName,
    DesignPages,
    FigurePage,
    Listing,
    NewChapter,
    PageRun,
    Section,
    Table,
    figure_pages,
)
from spanbook.publish.charts.chart import FULL_PAGE_PAIR_IN, MOST_LINES, Chart, Series
from spanbook.results.rows import spans_of

_MOST_GIRDER_COUNTS = 7  # along one chart
_LINES_ON_A_PAGE = 54
_LEAST_LINES_OF_A_BRIDGE = 3  # for its spacing, overhang and slab
_SUMMARY_CHARTS_ON_A_PAGE = 2
_STEEL_AXIS = "Steel, lb/ft² of deck"
_SPAN_WORDS = {1: "One span", 2: "Two equal spans", 3: "Three spans"}


class _Quantity(NamedTuple):
    """Something that is charted against the number of girders."""

    key: Literal["steel_psf", "cost_usd_psf"]
    title: str
    axis_title: str


_QUANTITIES = (
    _Quantity("steel_psf", "Steel weight", _STEEL_AXIS),
    _Quantity("cost_usd_psf", "Erected cost", "Cost, $/ft² of deck"),
)


class _SpanPattern(NamedTuple):
    """The span arrangements that share a line in the chart of weight against span."""

    span_count: int
    is_unequal_pair: bool

    @property
    def name(self) -> str:
        if self.is_unequal_pair:
            return "Two unequal spans"
        return _SPAN_WORDS.get(self.span_count, f"{self.span_count} spans")


class BeamTable(Table):
    """The beams of one span arrangement and width."""

    section: Section | None
    deck: str  # the width in words
    bridges: list[list[BookRow]]  # the rows of each girder count
    rows: list[BookRow]  # the same, in one list


def _span_pattern(row: PassingRow) -> _SpanPattern:
    spans_ft = spans_of(row)
    return _SpanPattern(len(spans_ft), len(spans_ft) == 2 and spans_ft[0] != spans_ft[1])


def _least_steel_series(same_width: list[PassingRow]) -> list[Series]:
    """For each pattern of spans, the least steel at any girder count against the mean span."""
    series = []
    for pattern, rows in sorted(grouped(same_width, _span_pattern).items()):
        by_mean_span = grouped(rows, lambda row: round(fmean(spans_of(row)), 6))
        spans_ft = sorted(by_mean_span)
        least_psf = [min(row["steel_psf"] for row in by_mean_span[span_ft]) for span_ft in spans_ft]
        series.append(Series(pattern.name, spans_ft, least_psf))
    return series


def summary_runs(new_chapter: NewChapter, rows: list[BookRow], deck_name: DeckName) -> list[PageRun]:
    """The chapter of steel weight against span, with a chart for each width at which some line joins two spans."""
    charts = []
    for _, same_width in sorted(grouped(passing_rows(rows), lambda row: row["width_ft"]).items()):
        series = _least_steel_series(same_width)
        if any(len(line.x) > 1 for line in series):
            charts.append((f"Least steel at any girder count, {deck_name(same_width[0])}", series[:MOST_LINES]))
    if not charts:
        return []
    chapter = new_chapter("Steel weight against span")
    pages: list[FigurePage] = []
    for on_page, size_in in figure_pages(charts, _SUMMARY_CHARTS_ON_A_PAGE):
        figures = [
            chapter.figure(caption, Chart(series, "Mean span, ft", _STEEL_AXIS, size_in)) for caption, series in on_page
        ]
        pages.append({"section": None, "figures": figures})
    return chapter.chart_runs(pages)


def _least_at_count(rows: list[BookRow], girders: int, quantity: _Quantity) -> tuple[float, str]:
    """The least of a quantity on so many girders, and its shape; or a gap in the line, where there is none."""
    candidates = []
    for row in passing_rows(rows):
        value = row[quantity.key]
        if row["girders"] == girders and value is not None:
            candidates.append((value, row["rank"], row["shape"]))
    if not candidates:
        return math.nan, ""
    least, _, shape = min(candidates)
    return least, shape


def _chart(by_spans: dict[str, list[BookRow]], girder_counts: list[int], quantity: _Quantity) -> Chart:
    """A quantity against the number of girders, with a line for each span arrangement and a shape at each point."""
    series = []
    for spans, rows in by_spans.items():
        points = [_least_at_count(rows, girders, quantity) for girders in girder_counts]
        values = [value for value, _ in points]
        shapes = [shape for _, shape in points]
        series.append(Series(f"{spans} ft", girder_counts, values, shapes))
    ticks = {float(girders): str(girders) for girders in girder_counts}
    return Chart(series, "Number of girders", quantity.axis_title, FULL_PAGE_PAIR_IN, ticks)


def _chart_pages(chapter: Chapter, deck: str, same_width: list[BookRow]) -> list[FigurePage]:
    """A page of weight and cost for each batch of span arrangements and girder counts that one chart can hold."""
    pages: list[FigurePage] = []
    arrangements = list(grouped(same_width, lambda row: row["spans_ft"]).items())
    for charted in even_batches(arrangements, MOST_LINES):
        all_counts = sorted({row["girders"] for _, rows in charted for row in rows})
        for girder_counts in even_batches(all_counts, _MOST_GIRDER_COUNTS):
            figures = [
                chapter.figure(f"{quantity.title}, {deck}", _chart(dict(charted), girder_counts, quantity))
                for quantity in _QUANTITIES
            ]
            section = None if pages else chapter.section(f"Charts, {deck}")
            pages.append({"section": section, "figures": figures})
    return pages


def _bridge_lines(bridge_rows: list[BookRow]) -> int:
    return max(len(bridge_rows), _LEAST_LINES_OF_A_BRIDGE)


def _tables(chapter: Chapter, deck: str, same_width: list[BookRow]) -> list[BeamTable]:
    """A table for each span arrangement, or several if its girder counts are too many for one."""
    tables: list[BeamTable] = []
    for same_spans in grouped(same_width, lambda row: row["spans_ft"]).values():
        all_bridges = list(grouped(same_spans, lambda row: row["girders"]).values())
        most_bridges = MOST_ROWS_IN_A_TABLE // max(_bridge_lines(bridge) for bridge in all_bridges)
        for bridges in even_batches(all_bridges, most_bridges):
            table: BeamTable = {
                "number": chapter.table_number(),
                "section": None if tables else chapter.section(f"Tables, {deck}"),
                "deck": deck,
                "bridges": bridges,
                "rows": [row for bridge in bridges for row in bridge],
                "lines": CAPTION_LINES + sum(_bridge_lines(bridge) for bridge in bridges),
            }
            tables.append(table)
    return tables


def family_pages(chapter: Chapter, rows: list[BookRow], deck_name: DeckName) -> DesignPages:
    """One family's chapter: the charts of every width, and then the tables of every width."""
    by_width = grouped(rows, lambda row: row["width_ft"])
    widths = [by_width[width_ft] for width_ft in sorted(by_width)]
    pages = []
    for same_width in widths:
        pages += _chart_pages(chapter, deck_name(same_width[0]), same_width)
    tables = []
    for same_width in widths:
        tables += _tables(chapter, deck_name(same_width[0]), same_width)
    runs = chapter.chart_runs(pages) + chapter.table_runs("beam_tables", tables, _LINES_ON_A_PAGE)
    return DesignPages(runs, [Listing(table["number"], table["rows"]) for table in tables])
