"""The rows of `compare`: one girder of each type for a bridge, sized and priced.

Some types are variants of a plain one: a cover-plated or noncomposite beam of a rolled beam, and a hybrid or
stock-plate girder of a plate girder. A variant that gains nothing on its plain type is dropped as no real option.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple, TypedDict, final

from spanbook.base.workers import Workers
from spanbook.costing.estimate import Pricing
from spanbook.design.model.bridge import Bridge, Construction
from spanbook.design.search.blockers import blocker
from spanbook.design.search.lightest import KINDS, WELDED_KINDS, Search
from spanbook.design.search.pier_pieces import contenders, pier_piece_notes
from spanbook.design.search.selection import Design
from spanbook.jobs.progress import ShareProgress, ignore_progress
from spanbook.results.row_types import BlockedFields, CostFields, PricedDesign
from spanbook.results.rows import blocked_fields, by_cost, design_fields, design_notes, no_cost, price_fields
from spanbook.sections.shapes import Shapes

_TOO_HEAVY_RATIO = 1.5  # a variant at least this many times as heavy as its plain type is dropped, unless cheaper


class GirderType(TypedDict):
    """One way of building the bridge."""

    type: str  # its name, for people
    kind: str  # a key of KINDS
    construction: str
    composite: bool


@final
class PassingType(GirderType, PricedDesign):
    """A type with its lightest or cheapest girder."""


@final
class BlockedType(GirderType, BlockedFields, CostFields):
    """A type of which no girder passes. It has no weight or cost."""

    steel_psf: None


class DroppedType(GirderType):
    """A variant that is no real option."""

    shape: str  # empty if no girder was found
    reason: str


class TooHeavyType(DroppedType, PricedDesign):
    """A dropped variant whose girder passes, but is far heavier than the plain type's and no cheaper."""


class Sized(NamedTuple):
    """What became of one type: it has either a row for the table or a reason for being dropped."""

    row: PassingType | BlockedType | None = None
    dropped: DroppedType | None = None
    notes: Sequence[str] = ()  # on a passing girder


class _Alternative(NamedTuple):
    """A type to size, with the bridge built that way."""

    name: str
    kind: str
    bridge: Bridge


class _Task(NamedTuple):
    """The types that one process sizes. A variant must come after its plain type, in the same task."""

    alternatives: list[_Alternative]
    shapes: Shapes
    pricing: Pricing
    max_depth_in: float | None
    progress: ShareProgress = ignore_progress


def _built_as(bridge: Bridge, construction: Construction, composite: bool) -> Bridge:
    return replace(bridge, rules=replace(bridge.rules, construction=construction, composite=composite))


def _alternatives(bridge: Bridge) -> Iterator[_Alternative]:
    """The types that the bridge's spans, basis and assumptions allow, in the order of the table."""
    kinds = list(KINDS)
    if bridge.rules.basis == "asd-1969":
        kinds = [kind for kind in kinds if kind not in ("hybrid", "stock-hybrid")]
    composite = not bridge.assumptions.deck.weight_psf  # a deck that is given only by its weight is no slab

    if not bridge.has_piers:
        construction = bridge.rules.construction
        simple_span = _built_as(bridge, construction, composite)
        for kind in kinds:
            yield _Alternative(KINDS[kind], kind, simple_span)
        if composite:
            yield _Alternative("Rolled beam, noncomposite", "rolled", _built_as(bridge, construction, composite=False))
        return

    if composite and bridge.assumptions.method.composite_over_piers:
        made_continuous = _built_as(bridge, "simple-made-continuous", composite=True)
        for kind in kinds:
            yield _Alternative(f"{KINDS[kind]}, made continuous", kind, made_continuous)
    fully_continuous = _built_as(bridge, "continuous", composite)
    for kind in ("rolled", "plate", "hybrid"):
        yield _Alternative(f"{KINDS[kind]}, fully continuous", kind, fully_continuous)
    if composite:
        noncomposite = _built_as(bridge, "continuous", composite=False)
        yield _Alternative("Rolled, noncomposite, continuous", "rolled", noncomposite)


def passing_types(rows: Iterable[PassingType | BlockedType | None]) -> list[PassingType]:
    """Of some rows, those that have a girder."""
    return [row for row in rows if row is not None and "blocked" not in row]


def _plain_type(alternative: _Alternative, earlier: list[Sized]) -> PassingType | None:
    """The rolled beam or plate girder of which this type is a variant.

    None for a plain type itself, which comes first of its kind, and for a variant whose plain type does not pass.
    """
    plain_kind = "plate" if alternative.kind in WELDED_KINDS else "rolled"
    for row in passing_types(sized.row for sized in earlier):
        if row["kind"] == plain_kind and row["construction"] == alternative.bridge.rules.construction:
            return row
    return None


def _reason_to_drop(variant: PricedDesign, plain: PassingType) -> str | None:
    """Why a variant is no real option beside its plain type; None if it is one."""
    cost_usd_psf = variant["cost_usd_psf"]
    plain_usd_psf = plain["cost_usd_psf"]
    if cost_usd_psf and plain_usd_psf and cost_usd_psf < plain_usd_psf:
        return None
    weight_ratio = variant["weight_plf"] / plain["weight_plf"]
    if weight_ratio < _TOO_HEAVY_RATIO:
        return None
    return f"{weight_ratio:.1f} times as heavy as the {KINDS[plain['kind']].lower()}"


def _cheapest(designs: list[Design], pricing: Pricing) -> tuple[Design, PricedDesign]:
    """The cheapest design and its row, field splices and all; or the lightest, if any has no rate."""
    rows: list[PricedDesign] = []
    for design in designs:
        fields = design_fields(design)
        # A design with no price gets no "assumed_rate" from `price_fields`, so the False stands.
        rows.append({**fields, "assumed_rate": False, **price_fields(fields, pricing)})
    best = rows.index(by_cost(rows)[0])
    return designs[best], rows[best]


def _size(alternative: _Alternative, plain: PassingType | None, task: _Task, progress: ShareProgress) -> Sized:
    """Sizes and prices one type."""
    bridge = alternative.bridge
    girder_type: GirderType = {
        "type": alternative.name,
        "kind": alternative.kind,
        "construction": bridge.rules.construction,
        "composite": bridge.rules.composite,
    }
    search = Search(kind=alternative.kind, count=1, max_depth_in=task.max_depth_in)
    if plain and alternative.kind == "cover-plated":
        search = replace(search, below_plf=plain["weight_plf"])  # cover plates are only worth it if they save weight

    designs = contenders(bridge, task.shapes, search, progress)
    if not designs:
        if plain and alternative.kind == "cover-plated":
            return Sized(dropped={**girder_type, "shape": "", "reason": "no lighter than the bare beam"})
        fields = blocked_fields(blocker(bridge, task.shapes, search))
        blocked: BlockedType = {**girder_type, **fields, "steel_psf": None, **no_cost()}
        return Sized(row=blocked)

    design, priced = _cheapest(designs, task.pricing)
    reason = _reason_to_drop(priced, plain) if plain else None
    if reason:
        too_heavy: TooHeavyType = {**girder_type, **priced, "reason": reason}
        return Sized(dropped=too_heavy)
    passing: PassingType = {**girder_type, **priced}
    return Sized(row=passing, notes=design_notes(design) + pier_piece_notes(design))


def _size_all(task: _Task) -> dict[str, Sized]:
    """Sizes a task's types in turn, and returns them by name."""
    sized: dict[str, Sized] = {}

    def report_progress(share_of_this_type: float) -> None:
        task.progress((len(sized) + share_of_this_type) / len(task.alternatives))

    for alternative in task.alternatives:
        report_progress(0)
        plain = _plain_type(alternative, list(sized.values()))
        sized[alternative.name] = _size(alternative, plain, task, report_progress)
    return sized


def size_types(
    bridge: Bridge,
    shapes: Shapes,
    pricing: Pricing,
    max_depth_in: float | None,
    workers: Workers,
    progress: ShareProgress,
) -> list[Sized]:
    """Every type that the bridge could be built as, sized and priced, in the order of the table."""
    alternatives = list(_alternatives(bridge))
    # Welded girders with pier pieces share their analyses, and take about as long as all the rest.
    quick = []
    slow = []
    for alternative in alternatives:
        if alternative.bridge.poured_continuous and alternative.kind in WELDED_KINDS:
            slow.append(alternative)
        else:
            quick.append(alternative)
    tasks = [_Task(group, shapes, pricing, max_depth_in) for group in (quick, slow) if group]
    tasks[-1] = tasks[-1]._replace(progress=progress)  # the last task always runs in this process

    sized: dict[str, Sized] = {}
    for sized_in_task in workers.map(_size_all, tasks):
        sized |= sized_in_task
    return [sized[alternative.name] for alternative in alternatives]
