"""The chapter of least-cost designs, and their part of the finder."""

from collections.abc import Callable
from typing import Any

from spanbook.books.least_cost_table import LeastCost
from spanbook.design.model.assumptions import Assumptions
from spanbook.publish.chapters.outline import CAPTION_LINES, MOST_ROWS_IN_A_TABLE, Chapter, Part, even_batches, grouped
from spanbook.results.savings import bays_text, shapes_text
from spanbook.results.untyped import Row

_LINES_ON_A_PAGE = 60
_LINES = ("exterior", "interior")
_IN_THE_FINDER = (
    "girders spacing_ft overhang_ft slab_in depth_in steel_psf mill_lb_psf other_usd_psf deck_usd_psf governing_label "
    "ratio usual outside_quote assumed_rate uplift detail_fails"
)


def _short(shapes: list[str]) -> str:
    """W40X167/215/167, where the depth is one."""
    text, series = shapes_text(shapes), f"{shapes[0].partition('X')[0]}X"
    return text.replace(f"/{series}", "/") if all(shape.startswith(series) for shape in shapes) else text


def least_cost_parts(
    new_chapter: Callable[[str], Chapter], found: LeastCost | None, titles: dict[str, str], owner: Assumptions
) -> list[Part]:
    if not found or not found.rows:
        return []
    chapter, tables = new_chapter("Least-cost designs"), []
    for name, family in grouped(found.rows, lambda row: row["family"]).items():
        for own in even_batches(family, MOST_ROWS_IN_A_TABLE):
            rows = [row | {line: _short(row[f"{line}_shapes"]) for line in _LINES} for row in own]
            lines = sum(len(row["exterior_bays"]) // 4 + 1 for row in rows) + CAPTION_LINES + 2
            tables.append({"number": chapter.table_number(), "title": titles[name], "rows": rows, "lines": lines})
    priced = all(usd is not None for choice in found.choices for usd in choice.unit_prices.values())
    values = {"chapter": chapter, "summary": found.summary(), "limits": owner.optimize, "deck_priced": priced}
    return [Part("least_cost", values, 20), *chapter.table_parts("least_cost_tables", tables, _LINES_ON_A_PAGE)]


def _for_finder(row: Row) -> list[Any]:
    beams = (shapes_text(row[f"{line}_shapes"]) for line in _LINES)
    return [*(row[name] for name in _IN_THE_FINDER.split()), *beams, bays_text(row)]


def finder_choices(found: LeastCost | None) -> dict[str, Any]:
    """By spans and width, the designs that some mill price could make the best, or the usual one."""
    return {
        "columns": [*_IN_THE_FINDER.split(), *_LINES, "bays"],
        "choices": [
            [rows[0]["spans_ft"], rows[0]["width_ft"], [*map(_for_finder, rows)]]
            for choice in (found.choices if found else ())
            if (rows := choice.at_any_mill_price())
        ],
    }
