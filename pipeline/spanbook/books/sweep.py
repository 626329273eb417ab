"""Designing every bridge of a book. No price is seen here."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby, product

from spanbook.base.workers import Workers
from spanbook.books.book import Book
from spanbook.books.earlier_beams import against_earlier
from spanbook.books.fatigue_life import fatigue_lives
from spanbook.books.particulars import particulars
from spanbook.costing.takeoff import Takeoff
from spanbook.design.model.bridge import Bridge
from spanbook.design.rating.trucks import Truck
from spanbook.design.search.blockers import blocker
from spanbook.design.search.lightest import Search, lightest_of_each
from spanbook.design.search.selection import Design
from spanbook.results.rows import blocked_fields, book_notes, bridge_fields, design_fields, site_fields
from spanbook.results.untyped import Row
from spanbook.sections.shapes import Shapes

_BRIDGES_PER_TASK = 96

Trucks = tuple[Truck, ...] | None  # to rate by; None where the rows need no particulars


@dataclass(frozen=True, eq=False)
class Task:
    """Whole widths of one span arrangement, so that its analysis is done once."""

    family: str
    bridges: list[Bridge]
    earlier: dict[Bridge, Bridge]  # the same bridges in the book that this one is compared with
    searches: list[Search]
    positions: tuple[str, ...]
    shapes: Shapes
    trucks: Trucks = None
    with_notes: bool = True  # a plain CSV has no use for them


def _geometry(bridge: Bridge) -> tuple[object, ...]:
    return bridge.width_ft, bridge.girders, bridge.overhang_ft, bridge.slab_in


def tasks(book: Book, shapes: Shapes, earlier: Book | None, trucks: Trucks = None) -> Iterator[Task]:
    with_notes = trucks is not None or book.file.shallowest
    earlier_families = {spans: family for family, spans in earlier.arrangements()} if earlier else {}
    for family, spans in book.arrangements():
        twins = earlier.bridges(earlier_families[spans], spans) if earlier and spans in earlier_families else []
        twin_of = {_geometry(twin): twin for twin in twins}
        batches: list[list[Bridge]] = []
        for _, same_width in groupby(book.bridges(family, spans), key=lambda bridge: bridge.width_ft):
            if not batches or len(batches[-1]) >= _BRIDGES_PER_TASK:
                batches.append([])
            batches[-1] += same_width
        for batch in batches:
            twinned = {bridge: twin_of[_geometry(bridge)] for bridge in batch if _geometry(bridge) in twin_of}
            yield Task(family.name, batch, twinned, book.searches, book.file.girder, shapes, trucks, with_notes)


def _fields(design: Design, task: Task, for_the_site: bool) -> Row:
    fields: Row = design_fields(design)
    if task.with_notes:
        fields["detail_fails"] = bool(design.failures)
    return fields | site_fields(design, Takeoff(**fields["takeoff"])) if for_the_site else fields


def _shallow_picks(by_depth: list[Design]) -> dict[str, Design]:
    """The shallowest, and the shallowest whose details pass too: a very shallow web has no room for a diaphragm."""
    detailed = (design for design in by_depth if not design.failures)
    picks = {"shallowest": next(iter(by_depth), None), "detailed": next(detailed, None)}
    return {key: each for key, each in picks.items() if each}


def design_task(task: Task) -> list[Row]:
    sized = {
        whole: [whole if position == whole.girder else replace(whole, girder=position) for position in task.positions]
        for whole in task.bridges
    }
    designs = lightest_of_each([bridge for own in sized.values() for bridge in own], task.shapes, task.searches)
    listed = [search for search in task.searches if not search.shallowest]
    shallow = {bridge: _shallow_picks(own) for (bridge, search), own in designs.items() if search.shallowest}
    shown = [design for (_, search), own in designs.items() if search in listed for design in own]
    shown += [design for picks in shallow.values() for design in picks.values()]
    more = {} if task.trucks is None else particulars(list(dict.fromkeys(shown)), task.trucks)
    firsts = {bridge: own[0] for (bridge, search), own in designs.items() if own and search == listed[0]}
    earlier = {bridge: twin for whole, twin in task.earlier.items() for bridge in sized[whole]}
    compared = against_earlier(earlier, firsts, task.shapes, listed[0])
    rows: list[Row] = []
    for whole in task.bridges:
        shared = {"family": task.family, **bridge_fields(whole)}
        for bridge, search in product(sized[whole], listed):
            fields = shared | {"girder": bridge.girder, "kind": search.kind, "stiffened": search.stiffened}
            fields["target_span_to_depth"] = search.span_to_depth
            own = designs[bridge, search]
            found = [fields | _fields(design, task, bool(shallow)) | more.get(design, {}) for design in own] or [
                # A study's other rows are its remedies.
                fields | blocked_fields(blocker(bridge, task.shapes, search, with_remedies=len(listed) == 1))
            ]
            if own and task.with_notes:
                found[0] |= {"notes": book_notes(own[0]), "fatigue_lives": fatigue_lives(own[0])}
            for key, design in shallow.get(bridge, {}).items():
                found[0][key] = (
                    fields | _fields(design, task, True) | more.get(design, {}) | {"notes": book_notes(design)}
                )
            if bridge in compared:
                found[0]["comparison"] = compared[bridge]
            rows += found
    return rows


def sweep(book: Book, shapes: Shapes, earlier: Book | None, trucks: Trucks, workers: Workers) -> Iterator[list[Row]]:
    return workers.map(design_task, tasks(book, shapes, earlier, trucks))
