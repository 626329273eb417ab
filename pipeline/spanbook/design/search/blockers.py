"""When nothing passes: the check in the way, and changes that have been tried and found to work."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import Any

import numpy as np

from spanbook.aashto import studs
from spanbook.base.errors import InputError
from spanbook.design.bases import basis_named
from spanbook.design.model.bridge import Bridge, make_bridge, usual_slab_in
from spanbook.design.model.girders import Girders
from spanbook.design.model.names import girder_name
from spanbook.design.search.lightest import KINDS, WELDED_KINDS, Search, lightest, sample
from spanbook.design.search.screens import screen_ratios, usual_screens
from spanbook.design.search.selection import evaluate, first_passing
from spanbook.sections.shapes import Shapes

_MOST_REMEDIES = 3
_MORE_GIRDERS = (1, 2, 3, 4, 6)

_Change = tuple[str, Bridge, Search]


def _assuming(bridge: Bridge, table: str, **keys: Any) -> Bridge:
    owner = bridge.assumptions.model_copy(update={table: getattr(bridge.assumptions, table).model_copy(update=keys)})
    return replace(bridge, rules=replace(bridge.rules, assumptions=owner))


def _other_studs(bridge: Bridge, search: Search) -> Iterator[_Change]:
    haunch_in, own = bridge.assumptions.deck.haunch_in, bridge.assumptions.studs
    for deepest_in in (haunch_in + bridge.slab_in, bridge.slab_in):  # a haunch from the web may be all flange
        length_in = min(math.floor(2 * (deepest_in - studs.LEAST_COVER_IN)) / 2, 12.0)
        diameter_in = min(own.diameter_in, math.floor(8 * length_in / studs.LEAST_HEIGHT_DIAMETERS) / 8)
        if diameter_in >= 0.5:
            keys = f"studs.length_in = {length_in:g}"
            keys += f" and studs.diameter_in = {diameter_in:g}" * (diameter_in != own.diameter_in)
            changed = _assuming(bridge, "studs", length_in=length_in, diameter_in=diameter_in)
            yield f"{keys} in the assumptions", changed, search


def _more_girders(bridge: Bridge, search: Search, also: str = "") -> Iterator[_Change]:
    slab_in = None if bridge.slab_in == usual_slab_in(bridge.assumptions, bridge.spacing_ft) else bridge.slab_in
    for girders in (bridge.girders + more for more in _MORE_GIRDERS):
        with suppress(InputError):
            deck = bridge.width_ft, girders, bridge.overhang_ft, slab_in, bridge.girder
            yield f"--girders {girders}{also}", make_bridge(bridge.rules, bridge.spans_ft, *deck), search


def _changes(bridge: Bridge, search: Search, check_id: str) -> Iterator[Iterator[_Change] | list[_Change]]:
    """Each item holds the steps of one kind of change, least first."""
    if check_id in ("stud-height", "stud-penetration", "stud-cover"):
        yield _other_studs(bridge, search)
    any_depth = replace(search, max_depth_in=None, span_to_depth=None)
    if any_depth != search:
        yield [("no depth limit", bridge, any_depth)]
    yield _more_girders(bridge, search)
    if search.kind != "plate":
        yield [("--kind plate", bridge, replace(search, kind="plate"))]
    if bridge.made_continuous:
        yield [("--continuous", replace(bridge, rules=replace(bridge.rules, construction="continuous")), search)]
    if check_id.startswith("pour-") and not bridge.assumptions.pour.temporary_braces_from_span_ft:
        from_ft = math.floor(min(bridge.spans_ft))
        braced = _assuming(bridge, "pour", temporary_braces_from_span_ft=from_ft)
        yield [(f"pour.temporary_braces_from_span_ft = {from_ft} in the assumptions", braced, search)]


def _remedy(change: _Change, shapes: Shapes) -> dict[str, Any] | None:
    """A sampled girder that passes proves as much as a whole search, in a fraction of the time."""
    words, bridge, search = change
    with suppress(InputError):
        basis_named(bridge.rules.basis).refuse(bridge)
        if search.kind == "rolled":
            found = lightest(bridge, shapes, replace(search, count=1))
            return {"change": words, "shape": found[0].name} if found else None
        if first_passing(sample(bridge, shapes, search), 1):
            return {"change": words, "shape": ""}
    return None


def _remedies(bridge: Bridge, shapes: Shapes, search: Search, check_id: str) -> list[dict[str, Any]]:
    def working(steps: Iterator[_Change] | list[_Change]) -> dict[str, Any] | None:
        return next(filter(None, (_remedy(step, shapes) for step in steps)), None)

    found = list(islice(filter(None, map(working, _changes(bridge, search, check_id))), _MOST_REMEDIES))
    if found:
        return found
    limited = search.max_depth_in or search.span_to_depth
    also = " --kind plate" * (search.kind != "plate") + ", with no depth limit" * bool(limited)
    together = working(_more_girders(bridge, Search("plate", stiffened=search.stiffened), also))
    return [together] if together else []


def _nearest_to_passing(girders: Girders) -> Girders:
    """Some that include the nearest: a screen's ratio is never more than the whole's."""
    if not basis_named(girders.bridge.rules.basis).names_checks:
        return girders
    at_least = np.max([screen_ratios(girders, screen) for screen in usual_screens(girders)], axis=0)
    to_beat = evaluate(girders.take(at_least.argmin(keepdims=True))).ratio[0]
    return girders.take(np.flatnonzero(at_least <= max(to_beat, at_least.min()) + 1e-6))


def blocker(bridge: Bridge, shapes: Shapes, search: Search, with_remedies: bool = True) -> dict[str, Any]:
    """For a search that found nothing. `reason` and `advice` say it in words."""
    girders, kind = sample(bridge, shapes, search), KINDS[search.kind].lower()
    found: dict[str, Any] = {"check": "depth", "label": "Depth", "reason": f"No {kind} is within the limits on depth."}
    if len(girders):
        evaluation = evaluate(girders := _nearest_to_passing(girders))
        row = int(evaluation.ratio.argmin())
        worst = max(evaluation.records(row), key=lambda record: record.ratio)
        nearest = "The nearest sampled" if search.kind in (*WELDED_KINDS, "cover-plated") else "The nearest"
        found = {
            "check": worst.id,
            "label": worst.label,
            "shape": girder_name(girders, row),
            "ratio": round(worst.ratio, 3),
        }
        found["reason"] = (
            f"No {kind} passes. {nearest}, {found['shape']}, fails {worst.id} ({worst.title[0].lower()}"
            f"{worst.title[1:]}) at a ratio of {worst.ratio:.2f}."
        )
    if not with_remedies:
        return found
    remedies = _remedies(bridge, shapes, search, found["check"])
    ways = "; or ".join(each["change"] + f" ({each['shape']})" * bool(each["shape"]) for each in remedies)
    advice = f"It works with {ways}." if ways else "More girders and a plate girder fail too: try other spans."
    return found | {"remedies": remedies, "advice": advice}
