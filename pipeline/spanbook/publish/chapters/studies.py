"""The chapters of a type study: each kind of girder against span and against span-to-depth ratio."""

import math
from typing import Literal, NamedTuple, cast

from spanbook.books.book_rows import BookRow, SearchFields, passing_rows
from spanbook.design.search.lightest import KINDS
from spanbook.publish.batches import even_batches, grouped
from spanbook.publish.chapters.outline import (
    CAPTION_LINES,
    MOST_ROWS_IN_A_TABLE,
    Chapter,
    DesignPages,
    FigurePage,
    Listing,
    Section,
    Table,
)
from spanbook.publish.charts.chart import FULL_PAGE_PAIR_IN, Chart, Series

_LINES_ON_A_PAGE = 63
_SPANS_CHARTED_BY_DEPTH = (0.4, 0.7, 1.0)  # as shares of the way along the list of span arrangements
_SMALL_CHART_IN = (3.45, 2.45)
_SMALL_CHART_WITH_LEGEND_IN = (3.45, 2.95)


class _Quantity(NamedTuple):
    """Something that is charted for each kind of girder."""

    key: Literal["weight_tons", "deflection_in"]
    title: str
    axis_title: str


_WEIGHT = _Quantity("weight_tons", "Weight", "One girder, tons")
_DEFLECTION = _Quantity("deflection_in", "Live-load deflection", "Deflection, in")


class StudyTable(Table):
    """The girders of one span arrangement."""

    section: Section | None
    rows: list[BookRow]  # each also has `kind_name`, and `targets`: the span-to-depth ratios that arrive at it


def kind_name(row: SearchFields) -> str:
    """A row's kind of girder in words, such as "Plate girder, stiffened"."""
    name = KINDS[row["kind"]]
    return f"{name}, stiffened" if row["stiffened"] else name


def _kind(row: SearchFields) -> tuple[str, bool]:
    return row["kind"], row["stiffened"]


def studies_in(family_rows: list[BookRow]) -> list[list[BookRow]]:
    """A family's rows by study: one roadway, girder count and girder line. Each study is a chapter."""
    return list(grouped(family_rows, lambda row: (row["roadway_ft"], row["girders"], row["girder"])).values())


def study_title(row: SearchFields) -> str:
    """The title of the study that a row belongs to."""
    title = f"{row['roadway_ft']:g} ft roadway, {row['girders']} girders"
    return title if row["girder"] == "both" else f"{title}, {row['girder']} girder"


def _of_the_lightest(same_kind: list[BookRow], span_ft: float, quantity: _Quantity) -> float:
    """A quantity for the lightest girder of this span, at any depth; NaN, a gap in the line, where there is none."""
    same_span = [row for row in passing_rows(same_kind) if row["longest_span_ft"] == span_ft]
    if not same_span:
        return math.nan
    value = min(same_span, key=lambda row: row["weight_tons"])[quantity.key]
    return math.nan if value is None else value


def _against_span(rows: list[BookRow], quantity: _Quantity, deflection_span_over: float) -> Chart:
    spans_ft = sorted({row["longest_span_ft"] for row in rows})
    series = []
    for same_kind in grouped(rows, _kind).values():
        values = [_of_the_lightest(same_kind, span_ft, quantity) for span_ft in spans_ft]
        series.append(Series(kind_name(same_kind[0]), spans_ft, values))
    if quantity is _DEFLECTION and deflection_span_over:
        limits_in = [12 * span_ft / deflection_span_over for span_ft in spans_ft]
        series.append(Series(f"L/{deflection_span_over:g}", spans_ft, limits_in, reference=True))
    return Chart(series, "Span, ft", quantity.axis_title, FULL_PAGE_PAIR_IN, from_zero=True)


def _against_depth(same_spans: list[BookRow], quantity: _Quantity, with_legend: bool) -> Chart:
    series = []
    for same_kind in grouped(same_spans, _kind).values():
        points = set()
        for row in passing_rows(same_kind):
            value = row[quantity.key]
            if value is not None:
                points.add((row["span_to_depth"], value))
        ratios = [ratio for ratio, _ in sorted(points)]
        values = [value for _, value in sorted(points)]
        series.append(Series(kind_name(same_kind[0]) if with_legend else "", ratios, values))
    size_in = _SMALL_CHART_WITH_LEGEND_IN if with_legend else _SMALL_CHART_IN
    return Chart(series, "Span over total depth", quantity.axis_title, size_in)


def _chart_pages(chapter: Chapter, rows: list[BookRow], deflection_span_over: float) -> list[FigurePage]:
    """A page against span, and a page against span-to-depth ratio for up to three span arrangements."""
    against_span = []
    for quantity in (_WEIGHT, _DEFLECTION):
        chart = _against_span(rows, quantity, deflection_span_over)
        against_span.append(chapter.figure(f"{quantity.title} of the lightest girder of each kind", chart))

    arrangements = list(grouped(rows, lambda row: row["spans_ft"]).items())
    charted = sorted({round((len(arrangements) - 1) * share) for share in _SPANS_CHARTED_BY_DEPTH})
    against_depth = []
    for index in charted:
        spans, same_spans = arrangements[index]
        for quantity in (_WEIGHT, _DEFLECTION):
            chart = _against_depth(same_spans, quantity, with_legend=index == charted[0])
            against_depth.append(chapter.figure(f"{quantity.title}, {spans} ft", chart))
    return [
        {"section": chapter.section("Weight and deflection against span"), "figures": against_span},
        {"section": chapter.section("Weight and deflection against span-to-depth"), "figures": against_depth},
    ]


def _distinct_girders(same_spans: list[BookRow]) -> list[BookRow]:
    """The rows of a table: span-to-depth targets that arrive at the same girder share one."""
    rows = []
    for same_girder in grouped(same_spans, lambda row: (_kind(row), row["shape"])).values():
        ratios = [row["target_span_to_depth"] for row in same_girder]
        targets = ", ".join(f"{ratio:g}" if ratio else "any" for ratio in ratios)
        first = same_girder[0]
        rows.append(cast(BookRow, {**first, "kind_name": kind_name(first), "targets": targets}))
    return rows


def _row_lines(row: BookRow) -> int:
    """A stiffened girder takes a second line, for its stiffeners."""
    return 2 if row["stiffened"] else 1


def _tables(chapter: Chapter, rows: list[BookRow]) -> list[StudyTable]:
    tables: list[StudyTable] = []
    for same_spans in grouped(rows, lambda row: row["spans_ft"]).values():
        most_rows = MOST_ROWS_IN_A_TABLE // max(_row_lines(row) for row in same_spans)
        for table_rows in even_batches(_distinct_girders(same_spans), most_rows):
            table: StudyTable = {
                "number": chapter.table_number(),
                "section": None if tables else chapter.section("Tables"),
                "rows": table_rows,
                "lines": CAPTION_LINES + sum(_row_lines(row) for row in table_rows),
            }
            tables.append(table)
    return tables


def study_pages(chapter: Chapter, rows: list[BookRow], deflection_span_over: float) -> DesignPages:
    """One study's chapter. Its deflection chart shows the limit L / `deflection_span_over`, unless that is 0."""
    pages = _chart_pages(chapter, rows, deflection_span_over)
    tables = _tables(chapter, rows)
    runs = chapter.chart_runs(pages) + chapter.table_runs("study_tables", tables, _LINES_ON_A_PAGE)
    return DesignPages(runs, [Listing(table["number"], table["rows"]) for table in tables])
