"""The framing plan: where diaphragms and field splices stand."""

import math
from functools import lru_cache
from itertools import pairwise
from typing import Any

import numpy as np

from spanbook.aashto.bracing import CLEAR_OF_BEARING_FT, MOST_PARALLEL_SKEW_DEG
from spanbook.analysis.beam import Beam
from spanbook.analysis.envelopes import uniform
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.girders import Girder, splices_for_rolled_ft

_SHORTEST_PIECE_FT = 10.0
_SLIVER_FT = 2.0  # a piece grows by this much sooner than leave a plate so short

Fractions = tuple[tuple[float, ...], ...]  # for each span, as fractions of it, both ends included


def is_staggered_for_skew(bridge: Bridge) -> bool:
    """Diaphragms then stand square to the girders, each bay's set back from the last (Art. 6.7.4.2)."""
    return bridge.rules.skew_deg > MOST_PARALLEL_SKEW_DEG and bool(bridge.rules.diaphragms)


def diaphragm_skew_deg(bridge: Bridge) -> float:
    """Of those between the supports."""
    return 0.0 if is_staggered_for_skew(bridge) else bridge.rules.skew_deg


def _stagger_ft(bridge: Bridge) -> float:
    """How much nearer its bearing one end of an intermediate diaphragm is than the other."""
    return bridge.spacing_ft * math.tan(math.radians(bridge.rules.skew_deg)) if is_staggered_for_skew(bridge) else 0.0


def _clear_of_bearings(bridge: Bridge, span_ft: float, braces: tuple[float, ...]) -> tuple[float, ...]:
    """Moves the first and last in, at both ends alike, so that one set of stations serves either side of the bridge."""
    clear, inner = math.ceil(_stagger_ft(bridge) + CLEAR_OF_BEARING_FT - 1e-9) / span_ft, braces[1:-1]
    if not inner or (inner[0] >= clear and inner[-1] <= 1 - clear):
        return braces
    if (1 - 2 * clear) * span_ft < CLEAR_OF_BEARING_FT:
        return (0.0, 0.5, 1.0) if clear <= 0.5 else (0.0, 1.0)
    if bridge.owner.framing.braces_ft:
        return (0.0, *sorted({min(max(at, clear), 1 - clear) for at in inner}), 1.0)
    bays = math.ceil((1 - 2 * clear) / inner[0] - 1e-9)
    return (0.0, *(clear + (1 - 2 * clear) * bay / bays for bay in range(bays + 1)), 1.0)


@lru_cache(maxsize=2048)
def brace_fractions(bridge: Bridge, position: str) -> Fractions:
    usual = _usual_fractions(bridge, position)
    if not is_staggered_for_skew(bridge):
        return usual
    return tuple(_clear_of_bearings(bridge, span, braces) for span, braces in zip(bridge.spans_ft, usual, strict=True))


def _usual_fractions(bridge: Bridge, position: str) -> Fractions:
    """Equal bays no longer than the owner's spacing, unless the owner places the braces."""
    framing = bridge.owner.framing
    if framing.braces_ft:
        return tuple((0.0, *sorted({at / span for at in framing.braces_ft}), 1.0) for span in bridge.spans_ft)
    # With three girders both bays are exterior ones.
    inner = position == "interior" and bridge.girders > 3
    most_ft = framing.interior_spacing_ft if inner else framing.exterior_spacing_ft
    bays = [framing.bays_per_span or math.ceil(span / most_ft - 1e-9) for span in bridge.spans_ft]
    return tuple(tuple(bay / count for bay in range(count + 1)) for count in bays)


@lru_cache(maxsize=2048)
def pour_brace_fractions(bridge: Bridge, position: str) -> Fractions:
    """The permanent braces, and on long spans any temporary ones midway between them."""
    from_ft = bridge.owner.pour.temporary_braces_from_span_ft
    return tuple(
        tuple(sorted([*braces, *((a + b) / 2 for a, b in pairwise(braces))])) if 0 < from_ft <= span else braces
        for span, braces in zip(bridge.spans_ft, brace_fractions(bridge, position), strict=True)
    )


def lines_are_contiguous(bridge: Bridge) -> bool:
    alike = brace_fractions(bridge, "interior") == brace_fractions(bridge, "exterior")
    return alike and not is_staggered_for_skew(bridge)


def support_lines(bridge: Bridge) -> int:
    """A beam that is simple during the pour is braced at both its ends, so such a pier has two lines."""
    return 2 * len(bridge.spans_ft) if bridge.made_continuous else len(bridge.spans_ft) + 1


@lru_cache(maxsize=2048)
def diaphragms_per_bay(bridge: Bridge, position: str) -> int:
    return sum(len(braces) - 2 for braces in brace_fractions(bridge, position)) + support_lines(bridge)


@lru_cache(maxsize=2048)
def diaphragm_count(bridge: Bridge) -> int:
    inner_bays = bridge.girders - 3
    return 2 * diaphragms_per_bay(bridge, "exterior") + inner_bays * diaphragms_per_bay(bridge, "interior")


def diaphragm_plan(bridge: Bridge) -> list[dict[str, Any]]:
    """Each bay's intermediate diaphragms, as stations along its two girders from each one's own first bearing.

    On a skew each girder starts farther along than the one before. A bay keeps to `brace_fractions` on its first
    girder, and the last bay on the exterior one.
    """
    plan, stagger_ft = [], _stagger_ft(bridge)
    for bay in range(1, bridge.girders):
        last = bay == bridge.girders - 1
        position = "exterior" if bay == 1 or last else "interior"
        by_span = zip(bridge.supports_ft, bridge.spans_ft, brace_fractions(bridge, position), strict=False)
        first_ft = [start + at * span + stagger_ft * last for start, span, braces in by_span for at in braces[1:-1]]
        stations_ft = [[round(at, 6), round(at - stagger_ft, 6)] for at in first_ft]
        plan.append({"girders": [bay, bay + 1], "position": position, "stations_ft": stations_ft})
    return plan


@lru_cache(maxsize=2048)
def splices_ft(bridge: Bridge, needed_ft: tuple[float, ...] = ()) -> tuple[float, ...]:
    """Those `needed_ft`, and the fewest more, at points of dead-load contraflexure, that keep pieces shippable."""
    if not bridge.poured_continuous:
        return needed_ft
    beam = Beam(bridge.spans_ft)
    stations = beam.divided(100)
    hogging = uniform(beam, "moment", stations) < -1e-9
    changes = np.flatnonzero(hogging[1:] != hogging[:-1])
    choices = [float(x) for x in (stations.x_ft[changes] + stations.x_ft[changes + 1]) / 2]
    limit_ft, splices = bridge.owner.framing.shipping_limit_ft, [0.0]
    for end_ft in (*needed_ft, beam.length_ft):
        while end_ft - splices[-1] > limit_ft and (
            ahead := [x for x in choices if splices[-1] + _SHORTEST_PIECE_FT < x < end_ft - _SHORTEST_PIECE_FT]
        ):
            splices.append(max((x for x in ahead if x - splices[-1] <= limit_ft), default=ahead[0]))
        splices.append(end_ft)
    return tuple(splices[1:-1])


def girder_splices_ft(bridge: Bridge, girder: Girder) -> tuple[float, ...]:
    """A splice for shipping moves to a nearby change of section, if its two pieces can still be shipped."""
    needed_ft, limit_ft = splices_for_rolled_ft(girder, bridge), bridge.owner.framing.shipping_limit_ft
    ends_ft = [0.0, *splices_ft(bridge, needed_ft), bridge.length_ft]
    for index in range(1, len(ends_ft) - 1):
        before, at, after = ends_ft[index - 1 : index + 2]
        near_ft = [
            x
            for _, x, _ in girder.pieces[:-1]
            if abs(x - at) < _SHORTEST_PIECE_FT
            and x - before <= max(limit_ft, at - before + _SLIVER_FT)
            and after - x <= max(limit_ft, after - at + _SLIVER_FT)
        ]
        ends_ft[index] = min(((abs(x - at), x) for x in near_ft), default=(0.0, at))[1]
    return tuple(ends_ft[1:-1])


@lru_cache(maxsize=2048)
def piece_lengths_ft(bridge: Bridge, needed_ft: tuple[float, ...] = ()) -> tuple[float, ...]:
    """The pieces of one girder line as shipped."""
    joints = sorted(splices_ft(bridge, needed_ft) + (bridge.supports_ft[1:-1] if bridge.made_continuous else ()))
    return tuple(round(end - start, 6) for start, end in pairwise([0.0, *joints, bridge.length_ft]))
