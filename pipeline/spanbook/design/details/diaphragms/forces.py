"""What diaphragms must resist, whatever they are made of: the girders' twist and the brackets in the pour, and wind."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from spanbook.aashto import appendix_a6
from spanbook.base.arrays import Array, greatest
from spanbook.design.checks.pour import bracket_terms
from spanbook.design.checks.pour_loads import pour_cases, standing_alone, under_unit_loads
from spanbook.design.checks.system_buckling import inertias_in4
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.dead_loads import diaphragm_ft_per_ft
from spanbook.design.model.framing import framing_of
from spanbook.design.model.grid import Segments
from spanbook.design.model.line import Line, Part
from spanbook.design.model.records import Terms

_CONTINUOUS_REACTION = 1.25  # of the length between midspans, at most


class Braced(NamedTuple):
    """One section of a line, with a column for its worst unbraced length in each span."""

    girder: str
    x_ft: Array
    terms: Terms
    kipft_per_plf: Array  # what M_u gains as the diaphragms grow heavier than `line.diaphragm_plf`


def _braced(line: Line, part: Part, sign: int, segments: Segments, candidates: Array | None) -> Braced | None:
    grid = line.grid
    factors = pour_cases(line)[1]
    spread, _ = under_unit_loads(line, "moment", sign)
    peak = segments.peaks(spread.max(axis=0).round(9), part.covers)
    # The worst sagging length has next to no gradient.
    cb = np.ones((1, len(peak)))
    if sign < 0 and line.assumptions.method.moment_gradient and len(line.parts) == 1:
        cb = line.provisions.moment_gradient(spread[:, peak], segments.at_quarter_points(spread))
    severity = np.where(segments.holding(part.covers), (spread[:, peak] / cb).max(axis=0), 0.0)
    by_span = severity * (grid.span[peak] == np.arange(len(line.bridge.spans_ft))[:, None])
    if not len(worst := by_span.argmax(axis=1)[by_span.max(axis=1) > 1e-9]):
        return None
    at = peak[worst]
    poured, count = spread[:, at], np.array(line.framing.pour_braces_in_a_bay(line.position))[grid.span[at]]
    moment = standing_alone(line, "moment", sign, at).factored(factors)
    # On a skew the longest length is at a corner, away from the greatest moment; one diaphragm is sized for both.
    lb_in = np.array([segments.length_in[grid.span[peak] == span].max() for span in grid.span[at]])
    ieff, ix = inertias_in4(part.steel, sign)
    brackets = bracket_terms(line, part, factors, lb_in)
    is_braced = count > 0 if candidates is None else (count > 0) & candidates
    t = {"M_u": moment.max(axis=0) * is_braced, "C_b": cb[:, worst], "n_br": np.maximum(count, 1), "L_b": lb_in}
    t |= {"L": grid.span_ft[at], "I_eff": ieff, "I_x": ix, "brackets": brackets["brackets"], "F_h": 0.0}
    t["h"] = appendix_a6.flange_centres_in(part.flexed(part.steel.elastic, sign))
    if t["brackets"]:
        t |= {key: brackets[key].max(axis=0) for key in ("w_l", "P_l")}
        t["F_h"] = t["w_l"] * lb_in / 12 + t["P_l"]
    more = factors["gamma_DC1"].max() / 1000 * diaphragm_ft_per_ft(line.decks, line.position) * poured * is_braced
    return Braced(line.position, grid.x_ft[at], t, more)


def in_the_pour(lines: list[Line]) -> list[Braced]:
    signs = (1, -1) if lines[0].bridge.poured_continuous else (1,)
    found = [
        _braced(line, part, sign, *lengths)
        for line in lines
        for part in line.parts
        for sign in signs
        for lengths in line.unbraced_lengths(in_the_pour=True)
    ]
    return [each for each in found if each is not None]


def intermediate_skew_deg(bridge: Bridge) -> float:
    """The skew of the diaphragms between the supports."""
    return 0.0 if framing_of(bridge).is_staggered_for_skew else bridge.rules.skew_deg


def wind_between_supports(line: Line) -> tuple[float, Terms]:
    """The lower half of the outer girder spans between diaphragms; the rest goes to the deck (Art. 4.6.2.7.1)."""
    bridge, depth_in, pressure_ksf = line.bridge, line.girders.depth_in, line.assumptions.framing.wind_psf / 1000
    lb_ft, x_ft = max(
        ((end - start) * bridge.spans_ft[span], line.framing.station_ft(span, end))
        for braces in line.framing.bracing["exterior"]
        for span, stations in enumerate(braces)
        for start, end in pairwise(stations)
    )
    t = {"p_w": pressure_ksf, "d": depth_in, "L_b": 12 * lb_ft, "F_h": pressure_ksf * depth_in / 24 * lb_ft}
    return x_ft, t | {"k_sk": math.cos(math.radians(intermediate_skew_deg(bridge)))}


def wind_at_supports(line: Line) -> tuple[float, Terms]:
    """A line of diaphragms takes the wind on the whole height from the deck down to the bearings."""
    bridge, decks, framing = line.bridge, line.decks, line.assumptions.framing
    spans_ft = np.array([0.0, *bridge.spans_ft, 0.0])
    beside_ft = spans_ft[:-1], spans_ft[1:]
    # Where the beams stop at a pier, each side has a line of its own.
    lengths_ft = greatest(beside_ft) / 2 if bridge.made_continuous else (beside_ft[0] + beside_ft[1]) / 2
    lengths_ft[1:-1] *= _CONTINUOUS_REACTION
    height_in = line.girders.depth_in + line.assumptions.deck.haunch_in + decks.slab_in + framing.barrier_height_in
    t: Terms = {"p_w": framing.wind_psf / 1000, "h_w": height_in, "L_w": float(lengths_ft.max()), "n_g": decks.girders}
    t |= {"d": line.girders.depth_in, "F_h": t["p_w"] * height_in / 12 * t["L_w"] / (decks.girders - 1)}
    return bridge.supports_ft[int(lengths_ft.argmax())], t | {"k_sk": math.cos(math.radians(bridge.rules.skew_deg))}
