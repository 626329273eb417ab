"""The table that opens a book: for each span arrangement and width, the cheapest design."""

from collections.abc import Hashable
from typing import Any

from spanbook.publish.chapters.outline import Chapter, Part, even_batches, grouped
from spanbook.results.untyped import Row

_MOST_COLUMNS = 4
_WORTH_OF_DETAILS = 0.1  # of the cost
_ROOM_PT, _LINE_PT = 500, 10.8  # rows spread to fill what the page has between its heading and its notes


def _key(row: Row) -> Hashable:
    return row["spans_ft"], row["width_ft"], row["girders"], row["girder"], row["shape"]


def _best(rows: list[Row]) -> Row:
    """The cheapest, unless its details fail and a little more buys one whose details pass. Unpriced, the lightest."""
    passing = [row for row in rows if row["shape"]]
    return min(
        passing,
        key=lambda row: (
            row["cost_usd_psf"] is None,
            (row["cost_usd_psf"] or row["steel_psf"]) * (1 + _WORTH_OF_DETAILS * row["detail_fails"]),
        ),
        default=rows[0],
    )


def selection(chapter: Chapter, rows: list[Row], parts: list[Part], titles: dict[str, str]) -> dict[str, Any]:
    """Each design names the table of `parts` that lists it. Widths that do not fit across go to further tables."""
    listed = [table for part in parts for page in part.values.get("table_pages", ()) for table in page]
    numbers = {_key(row): table["number"] for table in reversed(listed) for row in table["rows"]}
    columns = sorted(grouped(rows, lambda row: (row["width_ft"], row["girder"])).items(), key=lambda item: item[0][0])
    tables, lines, second_lines = list[dict[str, Any]](), 0, 0
    for some in even_batches(columns, _MOST_COLUMNS):
        cells = [
            {
                spans: (best := _best(alike)) | {"table": numbers[_key(best)]}
                for spans, alike in grouped(own, lambda row: row["spans_ft"]).items()
            }
            for _, own in some
        ]
        families = {
            name: {spans: [each.get(spans) for each in cells] for spans in grouped(own, lambda row: row["spans_ft"])}
            for name, own in grouped(
                (row for row in rows if any(row["spans_ft"] in each for each in cells)), lambda row: row["family"]
            ).items()
        }
        body = [line for own in families.values() for line in own.values()]
        lines += 4 + len(families) + len(body)
        second_lines += sum(any(cell and cell["kind"] != "rolled" for cell in line) for line in body)
        heads = [own[0] for _, own in some]
        tables.append({"heads": heads, "families": [(titles[name], own) for name, own in families.items()]})
    shown = [cell for table in tables for _, own in table["families"] for line in own.values() for cell in line if cell]
    return {
        "chapter": chapter,
        "tables": tables,
        "padding_pt": round(min(max(((_ROOM_PT - second_lines * _LINE_PT) / lines - _LINE_PT) / 2, 0.75), 5), 2),
        "cells": shown,
        "premium_percent": 100 * _WORTH_OF_DETAILS,
    }
