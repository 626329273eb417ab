"""The designs that could be cheapest, as rows of plain values. No price is seen here."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import chain, groupby

from spanbook.base.arrays import item_at
from spanbook.base.workers import Workers
from spanbook.books.book import Book
from spanbook.costing.price_scenarios import equivalent_lb
from spanbook.design.model.bridge import Bridge, usual_slab_in
from spanbook.design.model.framing import framing_of
from spanbook.design.model.names import span_names
from spanbook.design.search.layouts import Crossing
from spanbook.design.search.least_cost.search import Shortlist, shortlist
from spanbook.design.search.lightest import Search, lightest_of_each
from spanbook.design.search.selection import Design
from spanbook.results.rows import Row, bridge_fields, design_fields
from spanbook.sections.shapes import Shapes

CUT_SHORT = (
    "The search reached its limit of work and was cut short. It tried the most promising designs first, "
    "but a cheaper one may exist."
)
_WIDTHS_PER_TASK = 4


@dataclass(frozen=True, eq=False)
class Task:
    """Some widths of one span arrangement."""

    usual: list[Bridge]
    layouts: list[Bridge]
    search: Search  # for the usual designs
    shapes: Shapes
    varied: bool = False  # also keeps the best of each girder count, and simpler designs
    family: str = ""


def _row(design: Design, task: Task, usual: bool) -> Row:
    bridge, girders = design.bridge, design.evaluation.girders
    row = {"family": task.family, **bridge_fields(bridge), **design_fields(design), "usual": usual}
    row["detail_fails"] = bool(design.failures)
    row["usual_diaphragms"] = bridge.rules is task.usual[0].rules
    for position in ("exterior", "interior"):
        girder = girders.on(position)
        row[f"{position}_mean_plf"] = round(item_at(girder.mean_weight_plf, design.row, 0), 6)
        row[f"{position}_heaviest_plf"] = max(item_at(steel.weight_plf, design.row, 0) for steel in girder.sections)
        row[f"{position}_shapes"] = span_names(girder, bridge, design.row)
        row[f"{position}_diaphragm_spacing_ft"] = getattr(bridge.assumptions.framing, f"{position}_spacing_ft")
        row[f"{position}_bays"] = framing_of(bridge).spaces(position)
    return row


def _one_shape(task: Task, found: list[Row]) -> list[Design]:
    """With the usual framing, for girder counts that a book does not list, to show what the count alone is worth."""
    wanted = {(row["width_ft"], row["girders"]) for row in found}
    wanted -= {(round(bridge.width_ft, 4), bridge.girders) for bridge in task.usual}
    firsts = {(round(bridge.width_ft, 4), bridge.girders): bridge for bridge in reversed(task.layouts)}
    bridges = [firsts[key] for key in sorted(wanted)]
    lightest = lightest_of_each(bridges, task.shapes, [replace(task.search, count=1)])
    return [design for own in lightest.values() for design in own]


def searched_rows(task: Task, progress: Callable[[float], None] = lambda share: None) -> Shortlist[Row]:
    """The rows by width, with the usual designs first. Each says whether its search was cut short."""
    usual = [each for own in lightest_of_each(task.usual, task.shapes, [task.search]).values() for each in own]

    def describe(design: Design, is_usual: bool = False) -> tuple[Bridge, Row]:
        return design.bridge, _row(design, task, is_usual)

    depth_in = task.search.max_depth_in
    searched = shortlist(task.layouts, usual, task.shapes, depth_in, equivalent_lb, describe, task.varied, progress)
    described = [describe(design, is_usual=True) for design in usual]
    described += [describe(design) for design in _one_shape(task, [row for _, row in searched.found])]
    rows: dict[object, Row] = {}
    for bridge, row in described + searched.found:
        rows.setdefault((bridge, row["shape"]), row | {"search_cut_short": searched.cut_short})
    return Shortlist(sorted(rows.values(), key=lambda row: row["width_ft"]), searched.cut_short)


def shortlist_rows(task: Task) -> list[Row]:
    return searched_rows(task).found


def _layouts(usual: list[Bridge]) -> list[Bridge]:
    """A book that sets its own slabs does not say what another girder count would need, so it keeps to its counts."""
    crossing = Crossing(usual[0].rules, usual[0].spans_ft, usual[0].width_ft)
    if all(bridge.slab_in == usual_slab_in(bridge.assumptions, bridge.spacing_ft) for bridge in usual):
        return crossing.layouts(usual)
    return [
        layout
        for bridge in usual
        for layout in replace(crossing, girders=bridge.girders, slab_in=bridge.slab_in).layouts([bridge])
        if layout.spacing_ft <= bridge.spacing_ft
    ]


def _batches(book: Book) -> Iterator[tuple[str, list[list[Bridge]]]]:
    """A family's name, and the bridges of a few widths."""
    for family, spans_ft in book.arrangements():
        widths = [list(own) for _, own in groupby(book.bridges(family, spans_ft), key=lambda bridge: bridge.width_ft)]
        for start in range(0, len(widths), _WIDTHS_PER_TASK):
            yield family.name, widths[start : start + _WIDTHS_PER_TASK]


def task_count(book: Book) -> int:
    return sum(1 for _ in _batches(book))


def _tasks(book: Book, shapes: Shapes) -> Iterator[Task]:
    for family, widths in _batches(book):
        usual, layouts = list(chain(*widths)), list(chain(*map(_layouts, widths)))
        yield Task(usual, layouts, book.searches[0], shapes, family=family)


def sweep(book: Book, shapes: Shapes, workers: Workers) -> Iterator[list[Row]]:
    return workers.map(shortlist_rows, _tasks(book, shapes))
