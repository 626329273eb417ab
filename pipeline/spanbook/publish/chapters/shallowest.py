"""The chapter that sets each bridge's shallowest passing beam beside its lightest."""

import math
from statistics import fmean
from typing import Literal

from spanbook.books.book_rows import BookRow, PassingRow, passing_rows
from spanbook.publish.batches import even_batches, grouped
from spanbook.publish.chapters.outline import (
    CAPTION_LINES,
    Chapter,
    DeckName,
    FigurePage,
    NewChapter,
    PageRun,
    Section,
    Table,
    figure_pages,
)
from spanbook.publish.charts.chart import Chart, Series
from spanbook.results.rows import spans_of

_LINES_ON_A_PAGE = 60
_MOST_ROWS = 52
_HEADING_LINES = CAPTION_LINES + 3
_CHARTS_ON_A_PAGE = 3
_INTRODUCTION_IN = 2.2
_SERIES_NAMES: dict[Literal["lightest", "detailed", "shallowest"], str] = {
    "lightest": "Lightest",
    "detailed": "Shallowest with standard details",
    "shallowest": "Shallowest",
}

_Deck = tuple[str, list[BookRow]]  # the title of one family at one width, and the first row of each of its bridges


class ShallowTable(Table):
    """The lightest and shallowest beams of one family at one width."""

    section: Section | None
    title: str
    by_spans: list[list[BookRow]]  # for each span arrangement, the first row of each girder count


def _decks(rows: list[BookRow], family_titles: dict[str, str], deck_name: DeckName) -> list[_Deck]:
    first_rows = [row for row in rows if row["rank"] <= 1]
    decks = []
    for family, family_rows in grouped(first_rows, lambda row: row["family"]).items():
        for _, same_width in sorted(grouped(family_rows, lambda row: row["width_ft"]).items()):
            decks.append((f"{family_titles[family]}, {deck_name(same_width[0])}", same_width))
    return decks


def _chart(rows: list[PassingRow], size_in: tuple[float, float]) -> Chart:
    by_span = sorted(rows, key=lambda row: fmean(spans_of(row)))
    spans_ft = [fmean(spans_of(row)) for row in by_span]
    series = []
    for beam, name in _SERIES_NAMES.items():
        depths_in = [row[beam]["total_depth_in"] if beam in row else math.nan for row in by_span]
        series.append(Series(name, spans_ft, depths_in))
    return Chart(series, "Mean span, ft", "Total depth, in", size_in)


def _chart_pages(chapter: Chapter, decks: list[_Deck]) -> list[FigurePage]:
    """A chart for each deck, at the girder count that passes on most spans; of several such, the least."""
    charts = []
    for title, first_rows in decks:
        by_count = grouped(passing_rows(first_rows), lambda row: row["girders"])
        if by_count:
            most_spans = max(len(rows) for rows in by_count.values())
            girders = min(count for count, rows in by_count.items() if len(rows) == most_spans)
            charts.append((f"{title}: total depth with {girders} girders", by_count[girders]))
    pages: list[FigurePage] = []
    for on_page, size_in in figure_pages(charts, _CHARTS_ON_A_PAGE, _INTRODUCTION_IN):
        figures = [chapter.figure(caption, _chart(rows, size_in)) for caption, rows in on_page]
        section = None if pages else chapter.section("Charts")
        pages.append({"section": section, "figures": figures})
    return pages


def _tables(chapter: Chapter, decks: list[_Deck]) -> list[ShallowTable]:
    tables: list[ShallowTable] = []
    for title, first_rows in decks:
        for table_rows in even_batches(first_rows, _MOST_ROWS):
            table: ShallowTable = {
                "number": chapter.table_number(),
                "section": None if tables else chapter.section("Tables"),
                "title": title,
                "by_spans": list(grouped(table_rows, lambda row: row["spans_ft"]).values()),
                "lines": _HEADING_LINES + len(table_rows),
            }
            tables.append(table)
    return tables


def shallowest_runs(
    new_chapter: NewChapter, rows: list[BookRow], family_titles: dict[str, str], deck_name: DeckName
) -> list[PageRun]:
    """The chapter's charts and tables; no chapter unless the book lists the shallowest beams."""
    if not any("shallowest" in row for row in rows):
        return []
    chapter = new_chapter("Shallowest beams")
    decks = _decks(rows, family_titles, deck_name)
    chart_runs = chapter.chart_runs(_chart_pages(chapter, decks), "shallowest_charts")
    return chart_runs + chapter.table_runs("shallowest_tables", _tables(chapter, decks), _LINES_ON_A_PAGE)
