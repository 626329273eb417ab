"""The rows of `compare`: one girder of each type for a bridge, sized and priced."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from spanbook.base.workers import Workers
from spanbook.costing.estimate import Pricing
from spanbook.design.model.bridge import Bridge
from spanbook.design.search.blockers import blocker
from spanbook.design.search.lightest import KINDS, WELDED_KINDS, Search
from spanbook.design.search.pier_pieces import contenders, pier_piece_notes
from spanbook.design.search.selection import Design
from spanbook.results.rows import COST_COLUMNS, blocked_fields, by_cost, design_fields, design_notes, price_fields
from spanbook.results.untyped import Row
from spanbook.sections.shapes import Shapes

_NO_OPTION_FROM = 1.5  # times the weight of the plain girder

Sized = tuple[Row, list[str]]  # a row and its notes


class _Task(NamedTuple):
    """Some of the types. A variant goes with its plain girder."""

    alternatives: list[tuple[str, str, Bridge]]
    shapes: Shapes
    pricing: Pricing
    max_depth_in: float | None
    progress: Callable[[float], None] | None = None


def _alternatives(bridge: Bridge) -> Iterator[tuple[str, str, Bridge]]:
    """Each type's name and kind, with the bridge built that way."""

    def built(**changes: Any) -> Bridge:
        return replace(bridge, rules=replace(bridge.rules, **changes))

    kinds = [kind for kind in KINDS if bridge.rules.basis != "asd-1969" or "hybrid" not in kind]
    composite = not bridge.assumptions.deck.weight_psf
    if not bridge.has_piers:
        own = built(composite=composite)
        yield from ((KINDS[kind], kind, own) for kind in kinds)
        if composite:
            yield "Rolled beam, noncomposite", "rolled", built(composite=False)
        return
    if composite and bridge.assumptions.method.composite_over_piers:
        made = built(construction="simple-made-continuous", composite=True)
        yield from ((f"{KINDS[kind]}, made continuous", kind, made) for kind in kinds)
    spliced = built(construction="continuous", composite=composite)
    yield from ((f"{KINDS[kind]}, fully continuous", kind, spliced) for kind in ("rolled", "plate", "hybrid"))
    if composite:
        yield "Rolled, noncomposite, continuous", "rolled", built(construction="continuous", composite=False)


def _plain_kin(row: Row, rows: list[Row]) -> Row | None:
    """The earlier row, a rolled beam or a plate girder that passes, of which this one is a variant."""
    wanted = "plate" if row["kind"] in WELDED_KINDS else "rolled", row["construction"]
    return next((each for each in rows if (each["kind"], each["construction"]) == wanted and each["shape"]), None)


def _why_no_option(row: Row, kin: Row | None) -> str | None:
    if kin is None:
        return None
    cheaper = row["cost_usd_psf"] and kin["cost_usd_psf"] and row["cost_usd_psf"] < kin["cost_usd_psf"]
    heavier = row["weight_plf"] / kin["weight_plf"]
    if cheaper or heavier < _NO_OPTION_FROM:
        return None
    return f"{heavier:.1f} times as heavy as the {KINDS[kin['kind']].lower()}"


def _priced(design: Design, pricing: Pricing) -> Row:
    row: Row = {**design_fields(design), "assumed_rate": False}
    return row | price_fields(row, pricing)


def _chosen(designs: list[Design], pricing: Pricing) -> tuple[Design, Row]:
    """The cheapest, field splices and all; or the lightest, where one has no rate."""
    rows = [_priced(design, pricing) for design in designs]
    best = rows.index(by_cost(rows)[0])
    return designs[best], rows[best]


def _sized(row: Row, bridge: Bridge, kin: Row | None, task: _Task, progress: Callable[[float], None]) -> Sized:
    search, plated = Search(row["kind"], 1, task.max_depth_in), row["kind"] == "cover-plated"
    if kin and plated:
        search = replace(search, below_plf=kin["weight_plf"])
    if found := contenders(bridge, task.shapes, search, progress):
        design, fields = _chosen(found, task.pricing)
        if reason := _why_no_option(fields, kin):
            return row | fields | {"reason": reason}, []
        return row | fields, design_notes(design) + pier_piece_notes(design)
    if kin and plated:
        return row | {"shape": "", "reason": "no lighter than the bare beam"}, []
    return row | blocked_fields(blocker(bridge, task.shapes, search)) | dict.fromkeys(["steel_psf", *COST_COLUMNS]), []


def _size_all(task: _Task) -> list[Sized]:
    sized: list[Sized] = []

    def advance(share: float) -> None:
        if task.progress:
            task.progress((len(sized) + share) / len(task.alternatives))

    for name, kind, own in task.alternatives:
        advance(0)
        row = {"type": name, "kind": kind, "construction": own.rules.construction, "composite": own.rules.composite}
        sized.append(_sized(row, own, _plain_kin(row, [earlier for earlier, _ in sized]), task, advance))
    return sized


def size_types(
    bridge: Bridge,
    shapes: Shapes,
    pricing: Pricing,
    max_depth_in: float | None,
    workers: Workers,
    progress: Callable[[float], None],
) -> list[Sized]:
    """A row that is no real option has a `reason`."""
    every = list(_alternatives(bridge))
    # Welded girders with pier pieces share their analyses, and take about as long as all the rest.
    slowest = [(name, kind, own) for name, kind, own in every if own.poured_continuous and kind in WELDED_KINDS]
    *others, last = (
        _Task(own, shapes, pricing, max_depth_in)
        for own in ([each for each in every if each not in slowest], slowest)
        if own
    )
    tasks = [*others, last._replace(progress=progress)]  # the last task is always this process's
    by_name = {row["type"]: (row, notes) for own in workers.map(_size_all, tasks) for row, notes in own}
    return [by_name[name] for name, _, _ in every]
