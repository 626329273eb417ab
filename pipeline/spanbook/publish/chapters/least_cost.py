"""The chapter of least-cost designs."""

from spanbook.books.least_cost_table import BestRow, LeastCost
from spanbook.design.model.assumptions import Assumptions
from spanbook.publish.batches import even_batches, grouped
from spanbook.publish.chapters.outline import CAPTION_LINES, MOST_ROWS_IN_A_TABLE, Chapter, NewChapter, PageRun, Table
from spanbook.results.savings import shapes_text

_LINES_ON_A_PAGE = 60
_HEADING_LINES = CAPTION_LINES + 2
_SPANS_FOR_ANOTHER_LINE = 4  # a row's lists of shapes and bays wrap at every so many spans
_INTRODUCTION_EFFORT = 20


class PrintedRow(BestRow):
    """A least-cost design, with the shapes of each girder line in short."""

    exterior: str
    interior: str


class LeastCostTable(Table):
    """The least-cost designs of one family."""

    title: str
    rows: list[PrintedRow]


def _short_shapes(shapes: list[str]) -> str:
    """A girder line's shapes, with their nominal depth written once if they share it: W40X167/215/167."""
    text = shapes_text(shapes)
    series = shapes[0].partition("X")[0] + "X"
    if all(shape.startswith(series) for shape in shapes):
        return text.replace(f"/{series}", "/")
    return text


def _printed_row(row: BestRow) -> PrintedRow:
    return {**row, "exterior": _short_shapes(row["exterior_shapes"]), "interior": _short_shapes(row["interior_shapes"])}


def _row_lines(row: BestRow) -> int:
    span_count = len(row["exterior_bays"])
    return 1 + span_count // _SPANS_FOR_ANOTHER_LINE


def _tables(chapter: Chapter, rows: list[BestRow], family_titles: dict[str, str]) -> list[LeastCostTable]:
    tables = []
    for family, family_rows in grouped(rows, lambda row: row["family"]).items():
        for table_rows in even_batches(family_rows, MOST_ROWS_IN_A_TABLE):
            table: LeastCostTable = {
                "number": chapter.table_number(),
                "title": family_titles[family],
                "rows": [_printed_row(row) for row in table_rows],
                "lines": _HEADING_LINES + sum(_row_lines(row) for row in table_rows),
            }
            tables.append(table)
    return tables


def least_cost_runs(
    new_chapter: NewChapter, least_cost: LeastCost | None, family_titles: dict[str, str], assumptions: Assumptions
) -> list[PageRun]:
    """The chapter's summary and tables; no chapter for a book that has no least-cost designs."""
    if not least_cost or not least_cost.rows:
        return []
    chapter = new_chapter("Least-cost designs")
    tables = _tables(chapter, least_cost.rows, family_titles)
    values = {
        "chapter": chapter,
        "summary": least_cost.summary(),
        "limits": assumptions.optimize,
        "deck_priced": all(None not in choice.unit_prices.values() for choice in least_cost.choices),
    }
    introduction = PageRun("least_cost", values, _INTRODUCTION_EFFORT)
    return [introduction, *chapter.table_runs("least_cost_tables", tables, _LINES_ON_A_PAGE)]
