"""The chapter that sets each bridge's shallowest passing beam beside its lightest."""

import math
from collections.abc import Callable
from statistics import fmean
from typing import Any

from spanbook.publish.chapters.outline import CAPTION_LINES, Chapter, Part, even_batches, figure_sizes_in, grouped
from spanbook.publish.charts.chart import Chart, Series
from spanbook.results.rows import spans_of
from spanbook.results.untyped import Row

_LINES_ON_A_PAGE = 60
_MOST_ROWS = 52
_HEADING_LINES = CAPTION_LINES + 3
_INTRODUCTION_IN = 2.2
_BEAMS = {"lightest": "Lightest", "detailed": "Shallowest with standard details", "shallowest": "Shallowest"}


def _chart(rows: list[Row], size_in: tuple[float, float]) -> Chart:
    ordered = sorted(rows, key=lambda row: fmean(spans_of(row)))
    spans_ft = [fmean(spans_of(row)) for row in ordered]
    series = [
        Series(name, spans_ft, [row[key]["total_depth_in"] if key in row else math.nan for row in ordered])
        for key, name in _BEAMS.items()
    ]
    return Chart(series, "Mean span, ft", "Total depth, in", size_in)


def shallowest_parts(
    new_chapter: Callable[[str], Chapter], rows: list[Row], titles: dict[str, str], deck_name: Callable[[Row], str]
) -> list[Part]:
    if not any("shallowest" in row for row in rows):
        return []
    chapter, charted = new_chapter("Shallowest beams"), []
    tables: list[dict[str, Any]] = []
    for name, family in grouped((row for row in rows if row["rank"] <= 1), lambda row: row["family"]).items():
        for _, own in sorted(grouped(family, lambda row: row["width_ft"]).items()):
            title = f"{titles[name]}, {deck_name(own[0])}"
            if passing := [row for row in own if row["shape"]]:
                count, alike = min(
                    grouped(passing, lambda row: row["girders"]).items(), key=lambda item: (-len(item[1]), item[0])
                )
                charted.append((f"{title}: total depth with {count} girders", alike))
            for some in even_batches(own, _MOST_ROWS):
                table = {"number": chapter.table_number(), "title": title, "lines": _HEADING_LINES + len(some)}
                tables.append(table | {"by_spans": list(grouped(some, lambda row: row["spans_ft"]).values())})
    pages, queue = list[dict[str, Any]](), iter(charted)
    for sizes_in in figure_sizes_in(len(charted), 3, _INTRODUCTION_IN):
        drawn = zip(sizes_in, queue, strict=False)
        figures = [chapter.figure(caption, _chart(own, size_in)) for size_in, (caption, own) in drawn]
        pages.append({"section": None, "figures": figures})
    pages[0]["section"], tables[0]["section"] = chapter.section("Charts"), chapter.section("Tables")
    return [
        *chapter.chart_parts(pages, "shallowest_charts"),
        *chapter.table_parts("shallowest_tables", tables, _LINES_ON_A_PAGE),
    ]
