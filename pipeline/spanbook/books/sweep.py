"""Designing every bridge of a book, in tasks that workers share. No price is seen here."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby
from typing import NamedTuple

from spanbook.base.workers import Workers
from spanbook.books.book import Book
from spanbook.books.book_rows import (
    Beam,
    BridgeRemarks,
    EarlierBeam,
    Particulars,
    SearchFields,
    ShallowBeam,
    SweptBridge,
)
from spanbook.books.earlier_beams import against_earlier
from spanbook.books.fatigue_life import fatigue_lives
from spanbook.books.particulars import finder_particulars
from spanbook.costing.takeoff import Takeoff
from spanbook.design.model.bridge import Bridge
from spanbook.design.rating.trucks import Truck
from spanbook.design.search.blockers import blocker
from spanbook.design.search.lightest import Search, lightest_of_each
from spanbook.design.search.selection import Design
from spanbook.results.row_types import BlockedFields
from spanbook.results.rows import blocked_fields, book_notes, bridge_fields, design_fields, site_fields
from spanbook.sections.shapes import Shapes

_BRIDGES_PER_TASK = 96

Trucks = tuple[Truck, ...] | None  # to rate by, for the finder; None for a build that has no finder


@dataclass(frozen=True, eq=False)
class SweepTask:
    """Whole widths of one span arrangement, which go together so that its analysis is done once."""

    family: str
    bridges: list[Bridge]
    earlier: dict[Bridge, Bridge]  # the same bridges in the book that this one is compared with
    searches: list[Search]
    positions: tuple[str, ...]  # the girder lines that are sized, each on its own; usually just "both"
    shapes: Shapes
    trucks: Trucks = None
    with_notes: bool = True  # a plain CSV has no use for them

    @property
    def listed_searches(self) -> list[Search]:
        """The searches whose beams have rows of their own: all but that for the shallowest."""
        return [search for search in self.searches if not search.shallowest]

    @property
    def has_shallowest(self) -> bool:
        """Whether the book lists the shallowest beams too."""
        return any(search.shallowest for search in self.searches)


class _ShallowDesigns(NamedTuple):
    """A bridge's shallowest design, and the shallowest whose details pass too."""

    shallowest: Design | None = None
    detailed: Design | None = None  # often deeper: a very shallow web has no room for a diaphragm


def _cross_section(bridge: Bridge) -> tuple[float, int, float, float]:
    return bridge.width_ft, bridge.girders, bridge.overhang_ft, bridge.slab_in


def _batches(bridges: list[Bridge]) -> list[list[Bridge]]:
    """The bridges of one span arrangement, cut into tasks between one width and the next."""
    batches: list[list[Bridge]] = []
    for _, same_width in groupby(bridges, key=lambda bridge: bridge.width_ft):
        if not batches or len(batches[-1]) >= _BRIDGES_PER_TASK:
            batches.append([])
        batches[-1] += same_width
    return batches


def tasks(book: Book, shapes: Shapes, earlier: Book | None, trucks: Trucks = None) -> Iterator[SweepTask]:
    """A book's tasks, in the order of its rows. `earlier` is the book that it is compared with."""
    with_notes = trucks is not None or book.file.shallowest
    earlier_families = {spans_ft: family for family, spans_ft in earlier.arrangements()} if earlier else {}
    for family, spans_ft in book.arrangements():
        earlier_bridges = []
        if earlier and spans_ft in earlier_families:
            earlier_bridges = earlier.bridges(earlier_families[spans_ft], spans_ft)
        by_cross_section = {_cross_section(bridge): bridge for bridge in earlier_bridges}
        for batch in _batches(book.bridges(family, spans_ft)):
            in_both = {
                bridge: by_cross_section[_cross_section(bridge)]
                for bridge in batch
                if _cross_section(bridge) in by_cross_section
            }
            yield SweepTask(family.name, batch, in_both, book.searches, book.file.girder, shapes, trucks, with_notes)


def _for_each_position(bridge: Bridge, positions: tuple[str, ...]) -> list[Bridge]:
    """The bridge once for each girder line that is to be sized."""
    return [bridge if position == bridge.girder else replace(bridge, girder=position) for position in positions]


def _shallow_designs(by_depth: list[Design]) -> _ShallowDesigns:
    if not by_depth:
        return _ShallowDesigns()
    detailed = next((design for design in by_depth if not design.failures), None)
    return _ShallowDesigns(by_depth[0], detailed)


class _TaskDesigns:
    """The designs of one task, found all together, and then turned into plain values bridge by bridge."""

    def __init__(self, task: SweepTask) -> None:
        self.task = task
        # Each bridge has a copy for each girder line that is sized on its own. Designs are keyed by those copies.
        self.sized = {bridge: _for_each_position(bridge, task.positions) for bridge in task.bridges}
        all_sized = [sized for bridge in task.bridges for sized in self.sized[bridge]]
        self.designs = lightest_of_each(all_sized, task.shapes, task.searches)
        self.shallow = {
            bridge: _shallow_designs(designs) for (bridge, search), designs in self.designs.items() if search.shallowest
        }
        self.for_finder = self._finder_particulars()
        self.compared = self._compared_with_earlier()

    def _finder_particulars(self) -> dict[Design, Particulars]:
        if self.task.trucks is None:
            return {}
        shown: list[Design] = []
        for (_, search), designs in self.designs.items():
            if not search.shallowest:
                shown += designs
        for shallow in self.shallow.values():
            shown += [design for design in shallow if design]
        return finder_particulars(list(dict.fromkeys(shown)), self.task.trucks)

    def _compared_with_earlier(self) -> dict[Bridge, EarlierBeam]:
        main_search = self.task.listed_searches[0]
        lightest = {
            bridge: designs[0]
            for (bridge, search), designs in self.designs.items()
            if designs and search == main_search
        }
        earlier = {
            sized: earlier_bridge
            for bridge, earlier_bridge in self.task.earlier.items()
            for sized in self.sized[bridge]
        }
        return against_earlier(earlier, lightest, self.task.shapes, main_search)

    def _beam(self, design: Design, search_fields: SearchFields) -> Beam:
        beam: Beam = {**search_fields, **design_fields(design), **self.for_finder.get(design, Particulars())}
        if self.task.with_notes:
            beam["detail_fails"] = bool(design.failures)
        if self.task.has_shallowest:
            site = site_fields(design, Takeoff(**beam["takeoff"]))
            beam["total_depth_in"] = site["total_depth_in"]
            beam["pick_tons"] = site["pick_tons"]
        return beam

    def _shallow_beam(self, design: Design | None, search_fields: SearchFields) -> ShallowBeam | None:
        if design is None:
            return None
        return {**self._beam(design, search_fields), "notes": book_notes(design)}

    def _blocked(self, bridge: Bridge, search: Search) -> BlockedFields:
        with_remedies = len(self.task.listed_searches) == 1  # a study's other rows are its remedies
        return blocked_fields(blocker(bridge, self.task.shapes, search, with_remedies=with_remedies))

    def _remarks(self, bridge: Bridge, designs: list[Design]) -> BridgeRemarks:
        remarks: BridgeRemarks = {}
        if designs and self.task.with_notes:
            remarks["notes"] = book_notes(designs[0])
            remarks["fatigue_lives"] = fatigue_lives(designs[0])
        if bridge in self.compared:
            remarks["comparison"] = self.compared[bridge]
        return remarks

    def _swept_bridge(self, bridge: Bridge, search: Search, search_fields: SearchFields) -> SweptBridge:
        designs = self.designs[bridge, search]
        shallow = self.shallow.get(bridge, _ShallowDesigns())
        return {
            "search": search_fields,
            "beams": [self._beam(design, search_fields) for design in designs],
            "blocked": None if designs else self._blocked(bridge, search),
            "remarks": self._remarks(bridge, designs),
            "shallowest": self._shallow_beam(shallow.shallowest, search_fields),
            "detailed": self._shallow_beam(shallow.detailed, search_fields),
        }

    def swept_bridges(self) -> Iterator[SweptBridge]:
        """What was found, by bridge, then by girder line, then by search."""
        for bridge in self.task.bridges:
            geometry = bridge_fields(bridge)
            for sized in self.sized[bridge]:
                for search in self.task.listed_searches:
                    search_fields: SearchFields = {
                        "family": self.task.family,
                        **geometry,
                        "girder": sized.girder,
                        "kind": search.kind,
                        "stiffened": search.stiffened,
                        "target_span_to_depth": search.span_to_depth,
                    }
                    yield self._swept_bridge(sized, search, search_fields)


def design_task(task: SweepTask) -> list[SweptBridge]:
    """The beams of every bridge of one task."""
    return list(_TaskDesigns(task).swept_bridges())


def sweep(
    book: Book, shapes: Shapes, earlier: Book | None, trucks: Trucks, workers: Workers
) -> Iterator[list[SweptBridge]]:
    """The beams of every bridge of a book, a task at a time and in order."""
    return workers.map(design_task, tasks(book, shapes, earlier, trucks))
