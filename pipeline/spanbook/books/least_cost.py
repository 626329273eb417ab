"""The least-cost search over a whole book, in tasks that workers share. No price is seen here."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from spanbook.base.workers import Workers
from spanbook.books.book import Book
from spanbook.design.model.bridge import Bridge, usual_slab_in
from spanbook.design.search.layouts import Crossing
from spanbook.results.row_types import ShortlistRow
from spanbook.results.shortlists import ShortlistTask, searched_rows
from spanbook.sections.shapes import Shapes

_WIDTHS_PER_TASK = 4


def shortlist_rows(task: ShortlistTask) -> list[ShortlistRow]:
    """The designs of one task that could be cheapest."""
    return searched_rows(task).found


def _layouts(usual: list[Bridge]) -> list[Bridge]:
    """The girder counts and overhangs to try, given a book's bridges of one span arrangement and width."""
    crossing = Crossing(usual[0].rules, usual[0].spans_ft, usual[0].width_ft)
    if all(bridge.slab_in == usual_slab_in(bridge.assumptions, bridge.spacing_ft) for bridge in usual):
        return crossing.layouts(usual)
    # A book that sets its own slabs does not say what another girder count or a wider spacing would need.
    layouts = []
    for bridge in usual:
        same_slab = replace(crossing, girders=bridge.girders, slab_in=bridge.slab_in)
        layouts += [layout for layout in same_slab.layouts([bridge]) if layout.spacing_ft <= bridge.spacing_ft]
    return layouts


def _batches(book: Book) -> Iterator[tuple[str, list[list[Bridge]]]]:
    """For each task, its family's name and its bridges, in a list for each width."""
    for family, spans_ft in book.arrangements():
        bridges = book.bridges(family, spans_ft)
        widths = [list(same_width) for _, same_width in groupby(bridges, key=lambda bridge: bridge.width_ft)]
        for start in range(0, len(widths), _WIDTHS_PER_TASK):
            yield family.name, widths[start : start + _WIDTHS_PER_TASK]


def task_count(book: Book) -> int:
    """How many lists of rows `sweep` yields."""
    return sum(1 for _ in _batches(book))


def _tasks(book: Book, shapes: Shapes) -> Iterator[ShortlistTask]:
    for family, widths in _batches(book):
        usual = [bridge for same_width in widths for bridge in same_width]
        layouts = [layout for same_width in widths for layout in _layouts(same_width)]
        yield ShortlistTask(usual, layouts, book.searches[0], shapes, family=family)


def sweep(book: Book, shapes: Shapes, workers: Workers) -> Iterator[list[ShortlistRow]]:
    """The designs that could be cheapest, a few whole widths of one span arrangement at a time."""
    return workers.map(shortlist_rows, _tasks(book, shapes))
