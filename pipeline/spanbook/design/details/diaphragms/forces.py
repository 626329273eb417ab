"""What diaphragms must resist, whatever they are made of: the girders' twist and the brackets in the pour, and wind."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from spanbook.aashto import appendix_a6
from spanbook.base.arrays import Array
from spanbook.design.checks.pour import bracket_terms
from spanbook.design.checks.pour_loads import pour_cases, standing_alone, under_unit_loads
from spanbook.design.checks.system_buckling import inertias_in4
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.dead_loads import diaphragm_ft_per_ft
from spanbook.design.model.framing import framing_of
from spanbook.design.model.grid import Segments
from spanbook.design.model.line import Line, Part
from spanbook.design.model.records import Terms

_SAGGING = 1
_HOGGING = -1
_CONTINUOUS_REACTION = 1.25  # a pier's share of a uniform load, over the length between midspans, at most


class BracedSection(NamedTuple):
    """One section of one line in the pour. Its arrays have a column for its worst unbraced length in each span."""

    position: str
    x_ft: Array
    terms: Terms
    kipft_per_plf: Array  # what M_u gains as the diaphragms grow heavier than `line.diaphragm_plf`


class Wind(NamedTuple):
    """The wind on the most heavily loaded diaphragm of one kind. `F_h` among its terms is the force."""

    x_ft: float
    cos_skew: float  # of that diaphragm
    terms: Terms


class Forces(NamedTuple):
    """Everything that loads a bridge's diaphragms, but for their share of the pour, which depends on their size."""

    pour: list[BracedSection]
    wind_between_supports: Wind
    wind_at_supports: Wind


class _WorstLengths(NamedTuple):
    """The worst unbraced length in each span where a section is bent in the sense asked for."""

    stations: Array  # of the peak moment in each
    moment_gradient: Array  # Cb
    length_in: Array


def _worst_lengths(line: Line, part: Part, sign: int, segments: Segments, per_klf_kipft: Array) -> _WorstLengths | None:
    """The unbraced lengths with the greatest M / Cb under a uniform load; None if no span bends `part` that way."""
    peaks = segments.peaks(per_klf_kipft.max(axis=0).round(9), part.covers)  # a station for each unbraced length
    if sign == _HOGGING and line.assumptions.method.moment_gradient and len(line.parts) == 1:
        gradient = line.provisions.moment_gradient(per_klf_kipft[:, peaks], segments.at_quarter_points(per_klf_kipft))
    else:
        gradient = np.ones((1, len(peaks)))  # the worst sagging length has next to no gradient
    severity = np.where(segments.holding(part.covers), (per_klf_kipft[:, peaks] / gradient).max(axis=0), 0.0)

    span_of_length = line.grid.span[peaks]
    is_in_span = span_of_length == np.arange(len(line.bridge.spans_ft))[:, None]
    severity_by_span = np.where(is_in_span, severity, 0.0)  # by span and unbraced length
    is_bent = severity_by_span.max(axis=1) > 1e-9
    if not is_bent.any():
        return None
    worst = severity_by_span.argmax(axis=1)[is_bent]
    # On a skew the longest length is at a corner, away from the greatest moment; one diaphragm is sized for both.
    longest_in = np.array([segments.length_in[span_of_length == span].max() for span in span_of_length[worst]])
    return _WorstLengths(peaks[worst], gradient[:, worst], longest_in)


def _braced_section(
    line: Line, part: Part, sign: int, segments: Segments, candidates: Array | None
) -> BracedSection | None:
    """What one section asks of its braces. `candidates` marks those that have these `segments`; None is all."""
    per_klf_kipft, _ = under_unit_loads(line, "moment", sign)
    worst = _worst_lengths(line, part, sign, segments, per_klf_kipft)
    if worst is None:
        return None
    stations = worst.stations
    braces = np.array(line.framing.pour_braces_in_a_bay(line.position))[line.grid.span[stations]]
    is_braced = braces > 0
    if candidates is not None:
        is_braced = is_braced & candidates

    _, load_factors = pour_cases(line)
    moment_kipft = standing_alone(line, "moment", sign, stations).factored(load_factors).max(axis=0)
    ieff_in4, ix_in4 = inertias_in4(part.steel, sign)
    brackets = bracket_terms(line, part, load_factors, worst.length_in)
    terms = {
        "M_u": np.where(is_braced, moment_kipft, 0.0),
        "C_b": worst.moment_gradient,
        "n_br": np.maximum(braces, 1),
        "L_b": worst.length_in,
        "L": line.grid.span_ft[stations],
        "I_eff": ieff_in4,
        "I_x": ix_in4,
        "brackets": brackets["brackets"],
        "F_h": 0.0,
        "h": appendix_a6.flange_centers_in(part.flexed(part.steel.elastic, sign)),
    }
    if terms["brackets"]:
        terms["w_l"] = brackets["w_l"].max(axis=0)
        terms["P_l"] = brackets["P_l"].max(axis=0)
        terms["F_h"] = terms["w_l"] * worst.length_in / 12 + terms["P_l"]

    factored_klf_per_plf = load_factors["gamma_DC1"].max() / 1000 * diaphragm_ft_per_ft(line.decks, line.position)
    kipft_per_plf = np.where(is_braced, factored_klf_per_plf * per_klf_kipft[:, stations], 0.0)
    return BracedSection(line.position, line.grid.x_ft[stations], terms, kipft_per_plf)


def _braced_sections(line: Line) -> list[BracedSection]:
    """Every section of a line in the pour: sagging, and hogging too where the steel is continuous."""
    signs = [_SAGGING, _HOGGING] if line.bridge.poured_continuous else [_SAGGING]
    unbraced_lengths = line.unbraced_lengths(in_the_pour=True)
    sections = []
    for part in line.parts:
        for sign in signs:
            for segments, candidates in unbraced_lengths:
                section = _braced_section(line, part, sign, segments, candidates)
                if section is not None:
                    sections.append(section)
    return sections


def intermediate_skew_deg(bridge: Bridge) -> float:
    """The skew of the diaphragms between the supports. Staggered ones are square to the girders."""
    return 0.0 if framing_of(bridge).is_staggered_for_skew else bridge.rules.skew_deg


def _longest_exterior_length_ft(line: Line) -> tuple[float, float]:
    """The longest unbraced length of an exterior girder, and the station of its far end."""
    lengths = []
    for girder_braces in line.framing.bracing["exterior"]:
        for span, fractions in enumerate(girder_braces):
            for start, end in pairwise(fractions):
                length_ft = (end - start) * line.bridge.spans_ft[span]
                lengths.append((length_ft, line.framing.station_ft(span, end)))
    return max(lengths)


def _wind_between_supports(line: Line) -> Wind:
    """The lower half of the outer girder spans between diaphragms; the rest goes to the deck (Art. 4.6.2.7.1)."""
    length_ft, x_ft = _longest_exterior_length_ft(line)
    depth_in = line.girders.depth_in
    pressure_ksf = line.assumptions.framing.wind_psf / 1000
    cos_skew = math.cos(math.radians(intermediate_skew_deg(line.bridge)))
    terms = {
        "p_w": pressure_ksf,
        "d": depth_in,
        "L_b": 12 * length_ft,
        "F_h": pressure_ksf * depth_in / 12 / 2 * length_ft,
        "k_sk": cos_skew,
    }
    return Wind(x_ft, cos_skew, terms)


def _wind_lengths_ft(bridge: Bridge) -> Array:
    """The length of bridge whose wind one line of diaphragms takes, by support."""
    behind_ft = np.array([0.0, *bridge.spans_ft])
    ahead_ft = np.array([*bridge.spans_ft, 0.0])
    # Where the beams stop at a pier, each side has a line of its own.
    spans_served_ft = np.maximum(behind_ft, ahead_ft) if bridge.made_continuous else behind_ft + ahead_ft
    lengths_ft = spans_served_ft / 2
    lengths_ft[1:-1] *= _CONTINUOUS_REACTION
    return lengths_ft


def _wind_at_supports(line: Line) -> Wind:
    """The diaphragms of a support share the wind on the whole height, from the top of the barrier down."""
    framing = line.assumptions.framing
    decks = line.decks
    lengths_ft = _wind_lengths_ft(line.bridge)
    length_ft = float(lengths_ft.max())
    height_in = line.girders.depth_in + line.assumptions.deck.haunch_in + decks.slab_in + framing.barrier_height_in
    pressure_ksf = framing.wind_psf / 1000
    cos_skew = math.cos(math.radians(line.bridge.rules.skew_deg))
    terms = {
        "p_w": pressure_ksf,
        "h_w": height_in,
        "L_w": length_ft,
        "n_g": decks.girders,
        "d": line.girders.depth_in,
        "F_h": pressure_ksf * height_in / 12 * length_ft / (decks.girders - 1),
        "k_sk": cos_skew,
    }
    return Wind(line.bridge.supports_ft[int(lengths_ft.argmax())], cos_skew, terms)


def forces_on_diaphragms(interior: Line, exterior: Line) -> Forces:
    """The demands of both lines in the pour, and the wind on the exterior girder."""
    return Forces(
        pour=[*_braced_sections(interior), *_braced_sections(exterior)],
        wind_between_supports=_wind_between_supports(exterior),
        wind_at_supports=_wind_at_supports(exterior),
    )
