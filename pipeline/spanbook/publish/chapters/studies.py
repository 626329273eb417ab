"""The chapters of a type study: each kind of girder against span and span-to-depth ratio."""

import math
from collections.abc import Iterator
from typing import Any

from spanbook.design.search.lightest import KINDS
from spanbook.publish.chapters.outline import CAPTION_LINES, MOST_ROWS_IN_A_TABLE, Chapter, Part, even_batches, grouped
from spanbook.publish.charts.chart import FULL_PAGE_PAIR_IN, Chart, Series
from spanbook.results.untyped import Row

_QUANTITIES = {
    "weight_tons": ("Weight", "One girder, tons"),
    "deflection_in": ("Live-load deflection", "Deflection, in"),
}
_LINES_ON_A_PAGE = 63


def kind_name(row: Row) -> str:
    return KINDS[row["kind"]] + (", stiffened" if row["stiffened"] else "")


def study_title(row: Row) -> str:
    girder = "" if row["girder"] == "both" else f", {row['girder']} girder"
    return f"{row['roadway_ft']:g} ft roadway, {row['girders']} girders{girder}"


def _against_span(rows: list[Row], quantity: str, limit: float) -> Chart:
    spans_ft = sorted({row["longest_span_ft"] for row in rows})
    series = []
    for name, own in grouped(rows, kind_name).items():
        by_span = grouped((row for row in own if row["shape"]), lambda row: row["longest_span_ft"])
        picks = [
            min(by_span[span], key=lambda row: row["weight_tons"])[quantity] if span in by_span else None
            for span in spans_ft
        ]
        series.append(Series(name, spans_ft, [math.nan if pick is None else pick for pick in picks]))
    if quantity == "deflection_in" and limit:
        series.append(Series(f"L/{limit:g}", spans_ft, [12 * span / limit for span in spans_ft], reference=True))
    return Chart(series, "Span, ft", _QUANTITIES[quantity][1], FULL_PAGE_PAIR_IN, from_zero=True)


def _against_depth(rows: list[Row], quantity: str, keyed: bool) -> Chart:
    series = []
    for name, own in grouped(rows, kind_name).items():
        points = sorted(
            {(row["span_to_depth"], row[quantity]) for row in own if row["shape"] and row[quantity] is not None}
        )
        series.append(Series(name if keyed else "", [x for x, _ in points], [y for _, y in points]))
    return Chart(series, "Span over total depth", _QUANTITIES[quantity][1], (3.45, 2.95 if keyed else 2.45))


def _chart_pages(chapter: Chapter, rows: list[Row], limit: float) -> list[dict[str, Any]]:
    against_span = [
        chapter.figure(f"{title} of the lightest girder of each kind", _against_span(rows, quantity, limit))
        for quantity, (title, _) in _QUANTITIES.items()
    ]
    pages = [{"section": chapter.section("Weight and deflection against span"), "figures": against_span}]
    by_spans = list(grouped(rows, lambda row: row["spans_ft"]).items())
    chosen = sorted({round((len(by_spans) - 1) * share) for share in (0.4, 0.7, 1.0)})
    against_depth = [
        chapter.figure(
            f"{title}, {by_spans[index][0]} ft", _against_depth(by_spans[index][1], quantity, index == chosen[0])
        )
        for index in chosen
        for quantity, (title, _) in _QUANTITIES.items()
    ]
    return [
        *pages,
        {"section": chapter.section("Weight and deflection against span-to-depth"), "figures": against_depth},
    ]


def _tables(chapter: Chapter, rows: list[Row]) -> Iterator[dict[str, Any]]:
    section: dict[str, str] | None = chapter.section("Tables")
    for own in grouped(rows, lambda row: row["spans_ft"]).values():
        lines: list[Row] = []
        # Targets that arrive at the same girder share a line.
        for same in grouped(own, lambda row: (kind_name(row), row["shape"])).values():
            targets = ", ".join(
                f"{row['target_span_to_depth']:g}" if row["target_span_to_depth"] else "any" for row in same
            )
            lines.append(same[0] | {"kind_name": kind_name(same[0]), "targets": targets})
        for some in even_batches(lines, MOST_ROWS_IN_A_TABLE // (1 + any(row["stiffened"] for row in own))):
            yield {
                "number": chapter.table_number(),
                "rows": some,
                "section": section,
                "lines": CAPTION_LINES + sum(1 + row["stiffened"] for row in some),
            }
            section = None


def study_parts(chapter: Chapter, rows: list[Row], deflection_limit: float) -> Iterator[Part]:
    yield from chapter.chart_parts(_chart_pages(chapter, rows, deflection_limit))
    yield from chapter.table_parts("study_tables", list(_tables(chapter, rows)), _LINES_ON_A_PAGE)
