"""Why a search found nothing, and what to change.

The candidate that comes nearest to passing names the check in the way. Then changes are tried, one kind at a time:
other studs, no depth limit, more girders, a plate girder, full continuity and temporary braces. A change is offered
only if some girder has passed every check with it. Welded and cover-plated girders are only sampled, so a change that
is not offered may still work.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from spanbook.aashto import studs
from spanbook.base.errors import InputError
from spanbook.design.bases import basis_named
from spanbook.design.model.bridge import Bridge, make_bridge, usual_slab_in
from spanbook.design.model.girders import Girders
from spanbook.design.model.names import girder_name
from spanbook.design.search.blocker_types import Blocker, Remedy
from spanbook.design.search.lightest import KINDS, Search, lightest, sample
from spanbook.design.search.screens import screen_ratios, usual_screens
from spanbook.design.search.selection import evaluate, first_passing
from spanbook.sections.shapes import Shapes

_MOST_REMEDIES = 3
_EXTRA_GIRDERS = (1, 2, 3, 4, 6)
_STUD_SIZE_CHECKS = ("stud-height", "stud-penetration", "stud-cover")
_LONGEST_STUD_IN = 12.0
_THINNEST_STUD_IN = 0.5


class _Change(NamedTuple):
    """A changed bridge or search to try, and the words that describe it."""

    words: str
    bridge: Bridge
    search: Search


def _with_assumptions(bridge: Bridge, table: str, **keys: Any) -> Bridge:
    """The bridge with some keys changed in one table of its assumptions."""
    changed_table = getattr(bridge.assumptions, table).model_copy(update=keys)
    assumptions = bridge.assumptions.model_copy(update={table: changed_table})
    return replace(bridge, rules=replace(bridge.rules, assumptions=assumptions))


def _other_studs(bridge: Bridge, search: Search) -> Iterator[_Change]:
    """The longest studs that have their cover, to the half inch, made thinner by eighths if they are too stubby."""
    haunch_in = bridge.assumptions.deck.haunch_in
    usual_diameter_in = bridge.assumptions.studs.diameter_in
    for concrete_in in (haunch_in + bridge.slab_in, bridge.slab_in):  # a haunch from the web may be all flange
        length_in = min(math.floor(2 * (concrete_in - studs.LEAST_COVER_IN)) / 2, _LONGEST_STUD_IN)
        diameter_in = min(usual_diameter_in, math.floor(8 * length_in / studs.LEAST_HEIGHT_DIAMETERS) / 8)
        if diameter_in < _THINNEST_STUD_IN:
            continue
        keys = f"studs.length_in = {length_in:g}"
        if diameter_in != usual_diameter_in:
            keys += f" and studs.diameter_in = {diameter_in:g}"
        changed = _with_assumptions(bridge, "studs", length_in=length_in, diameter_in=diameter_in)
        yield _Change(f"{keys} in the assumptions", changed, search)


def _more_girders(bridge: Bridge, search: Search, more_words: str = "") -> Iterator[_Change]:
    """The same deck on more girders. A slab of the usual thickness follows the new spacing."""
    slab_in = None if bridge.slab_in == usual_slab_in(bridge.assumptions, bridge.spacing_ft) else bridge.slab_in
    for extra in _EXTRA_GIRDERS:
        girders = bridge.girders + extra
        try:
            changed = make_bridge(
                bridge.rules, bridge.spans_ft, bridge.width_ft, girders, bridge.overhang_ft, slab_in, bridge.girder
            )
        except InputError:
            continue  # the deck has no room for so many
        yield _Change(f"--girders {girders}{more_words}", changed, search)


def _kinds_of_change(bridge: Bridge, search: Search, check_id: str) -> Iterator[Iterable[_Change]]:
    """Each kind of change that might get past a check, as its steps from the least to the greatest."""
    if check_id in _STUD_SIZE_CHECKS:
        yield _other_studs(bridge, search)
    any_depth = replace(search, max_depth_in=None, span_to_depth=None)
    if any_depth != search:
        yield [_Change("no depth limit", bridge, any_depth)]
    yield _more_girders(bridge, search)
    if search.kind != "plate":
        yield [_Change("--kind plate", bridge, replace(search, kind="plate"))]
    if bridge.made_continuous:
        continuous = replace(bridge, rules=replace(bridge.rules, construction="continuous"))
        yield [_Change("--continuous", continuous, search)]
    if check_id.startswith("pour-") and not bridge.assumptions.pour.temporary_braces_from_span_ft:
        from_ft = math.floor(min(bridge.spans_ft))
        braced = _with_assumptions(bridge, "pour", temporary_braces_from_span_ft=from_ft)
        yield [_Change(f"pour.temporary_braces_from_span_ft = {from_ft} in the assumptions", braced, search)]


def _as_remedy(change: _Change, shapes: Shapes) -> Remedy | None:
    """The change as a remedy, or None if no girder passes with it."""
    basis_named(change.bridge.rules.basis).refuse(change.bridge)
    if change.search.kind == "rolled":
        designs = lightest(change.bridge, shapes, replace(change.search, count=1))
        return Remedy(change=change.words, shape=designs[0].name) if designs else None
    # A sampled girder that passes proves as much as a whole search, in a fraction of the time.
    if first_passing(sample(change.bridge, shapes, change.search), 1):
        return Remedy(change=change.words, shape="")
    return None


def _first_that_works(steps: Iterable[_Change], shapes: Shapes) -> Remedy | None:
    for change in steps:
        try:
            remedy = _as_remedy(change, shapes)
        except InputError:
            continue  # the change takes the bridge outside the range of its basis
        if remedy:
            return remedy
    return None


def _remedies(bridge: Bridge, shapes: Shapes, search: Search, check_id: str) -> list[Remedy]:
    """The first few kinds of change that work alone; failing those, more and deeper plate girders together."""
    remedies = []
    for steps in _kinds_of_change(bridge, search, check_id):
        remedy = _first_that_works(steps, shapes)
        if remedy:
            remedies.append(remedy)
        if len(remedies) == _MOST_REMEDIES:
            break
    if remedies:
        return remedies

    more_words = ""
    if search.kind != "plate":
        more_words += " --kind plate"
    if search.max_depth_in or search.span_to_depth:
        more_words += ", with no depth limit"
    any_plate_girder = Search("plate", stiffened=search.stiffened)
    together = _first_that_works(_more_girders(bridge, any_plate_girder, more_words), shapes)
    return [together] if together else []


def _advice(remedies: list[Remedy]) -> str:
    if not remedies:
        return "More girders and a plate girder fail too: try other spans."
    ways = [f"{remedy['change']} ({remedy['shape']})" if remedy["shape"] else remedy["change"] for remedy in remedies]
    return f"It works with {'; or '.join(ways)}."


def _could_be_nearest(girders: Girders) -> Girders:
    """The candidates that could be the nearest to passing.

    A screen's ratio is never more than that of the full check. So one candidate is checked in full, and any that
    does worse than it in a screen is dropped.
    """
    if not basis_named(girders.bridge.rules.basis).names_checks:
        return girders
    lower_bounds = np.max([screen_ratios(girders, screen) for screen in usual_screens(girders)], axis=0)
    ratio_to_beat = evaluate(girders.take(lower_bounds.argmin(keepdims=True))).ratio[0]
    return girders.take(np.flatnonzero(lower_bounds <= max(ratio_to_beat, lower_bounds.min()) + 1e-6))


def _check_in_the_way(bridge: Bridge, shapes: Shapes, search: Search) -> Blocker:
    """The worst check of the candidate that is nearest to passing."""
    kind = KINDS[search.kind].lower()
    girders = sample(bridge, shapes, search)
    if not len(girders):
        return Blocker(check="depth", label="Depth", reason=f"No {kind} is within the limits on depth.")

    girders = _could_be_nearest(girders)
    evaluation = evaluate(girders)
    row = int(evaluation.ratio.argmin())
    name = girder_name(girders, row)
    worst = max(evaluation.records(row), key=lambda record: record.ratio)
    nearest = "The nearest" if search.kind == "rolled" else "The nearest sampled"
    title = worst.title[0].lower() + worst.title[1:]
    return Blocker(
        check=worst.id,
        label=worst.label,
        shape=name,
        ratio=round(worst.ratio, 3),
        reason=f"No {kind} passes. {nearest}, {name}, fails {worst.id} ({title}) at a ratio of {worst.ratio:.2f}.",
    )


def blocker(bridge: Bridge, shapes: Shapes, search: Search, with_remedies: bool = True) -> Blocker:
    """What stopped a search that found nothing. Remedies take further searches, so they can be left out."""
    blocked = _check_in_the_way(bridge, shapes, search)
    if with_remedies:
        blocked["remedies"] = _remedies(bridge, shapes, search, blocked["check"])
        blocked["advice"] = _advice(blocked["remedies"])
    return blocked
