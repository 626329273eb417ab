"""What one girder line puts on each of its seats: reactions, rotation, and the flange that stands there.

A seat is the place of one bearing: a beam end, or a support where the steel is continuous. Every term here is by
candidate and seat, or broadcasts to that.
"""

import numpy as np

from spanbook.base.arrays import Array, greatest, least
from spanbook.design.details.reactions import LIFTING, PRESSING, reactions
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.effects import Effects, pick
from spanbook.design.model.line import Line, Part
from spanbook.design.model.records import Terms
from spanbook.sections.steel import E_KSI

_LEAST_REACTION_KIP = 0.01  # keeps the friction under a pad above zero, so that slip has a ratio


def support_of_each_seat(bridge: Bridge) -> Array:
    """The support under each seat, from 0. Beams that stop at a pier have two seats there."""
    supports = np.arange(len(bridge.supports_ft))
    if bridge.poured_continuous:
        return supports
    return np.repeat(supports, 2)[1:-1]


def _pressing_and_lifting(line: Line) -> tuple[Effects, Effects]:
    """The loads that press each seat down, and those that lift it."""
    if line.bridge.poured_continuous:
        return reactions(line, PRESSING), reactions(line, LIFTING)
    # Each beam end has its own seat, which takes its shear. `shears` lists the upward ones, then the downward.
    shears = line.shears(line.grid.beam_ends)
    upward = np.arange(len(line.at_beam_ends))
    downward = upward + len(line.at_beam_ends)
    is_left_end = upward % 2 == 0
    pressing = shears.at(np.where(is_left_end, upward, downward))
    lifting = shears.at(np.where(is_left_end, downward, upward))
    return pressing, lifting


def _reaction_terms(line: Line) -> Terms:
    pressing, lifting = _pressing_and_lifting(line)
    holding_down_kip = -(lifting.dc1 + lifting.dc2)  # only the load that is sure to be there
    return {
        "R_DCpad": pressing.dc1 + pressing.dc2,
        "R_DWpad": pressing.dw,
        "R_LLpad": pressing.share * pressing.live[0],
        "R_minpad": np.maximum(holding_down_kip, _LEAST_REACTION_KIP),
        "R_upad": pressing.total.max(axis=0),
    }


def _cantilever_root_in(part: Part) -> Array:
    """From the web's center to where the flange cantilevers: k of a rolled beam, or the face of a welded web."""
    steel = part.steel
    return np.asarray(steel.web.thickness_in / 2 if steel.k_in is None else steel.k_in)


def _flange_terms(line: Line) -> Terms:
    """The bottom flange on each seat. Continuous steel may change section there, so both sides count."""
    ends = line.at_beam_ends
    sides = [ends]
    if line.bridge.poured_continuous:
        # At each support, the part that starts there and the part that ends there. An abutment has only one.
        ahead = [*ends[0::2], ends[-1]]
        behind = [ends[0], *ends[1::2]]
        sides = [ahead, behind]
    widths_in = [line.gather(parts, lambda part: part.steel.bottom.width_in) for parts in sides]
    thicknesses_in = [line.gather(parts, lambda part: part.steel.bottom.thickness_in) for parts in sides]
    roots_in = [line.gather(parts, _cantilever_root_in) for parts in sides]
    return {
        "b_f": greatest(widths_in),
        "b_fmin": least(widths_in),
        "t_f": greatest(thicknesses_in),
        "k_web": least(roots_in),
    }


def _equivalent_inertia_in4(line: Line, inertias_in4: list[Array]) -> Array:
    """The inertia of a prismatic beam whose ends turn as far as each span's, by candidate and span.

    `inertias_in4` has a column for each section. By virtual work under a parabola of moment, the steel between a
    span's start and a fraction u of it gives 6u² − 8u³ + 3u⁴ of the left end's rotation and 4u³ − 3u⁴ of the
    right's. Those shares weight 1 / I of each piece, and the end that turns more is taken.
    """
    beam = line.grid.beam
    if len(inertias_in4) == 1:
        return inertias_in4[0].repeat(len(beam.spans_ft), axis=1)
    pieces = line.girder.acting
    piece_ends_ft = np.array([0.0, *(piece.to_ft for piece in pieces)])
    u = np.clip((piece_ends_ft[:, None] - beam.supports_ft[:-1]) / beam.spans_ft, 0, 1)  # by piece end and span
    left_share = 6 * u**2 - 8 * u**3 + 3 * u**4
    right_share = 4 * u**3 - 3 * u**4
    weights = np.diff([left_share, right_share], axis=1)  # by end of the span, piece and span
    flexibilities = 1 / np.hstack([inertias_in4[piece.section] for piece in pieces])  # by candidate and piece
    return 1 / (flexibilities @ weights).max(axis=0)


def _rotation_terms(line: Line, support: Array) -> Terms:
    """The rotation at each seat, as M L / 3 E I with a span's greatest moment from traffic and the wearing surface.

    That is exact for a uniform load on a simple span, and more than the truth for axles or continuity. Camber
    takes out the rotation from the other dead loads.
    """
    spans_ft = line.grid.beam.spans_ft
    first_stations = np.searchsorted(line.grid.span, np.arange(len(spans_ft)))
    # By candidate and span.
    live_kipft = np.maximum.reduceat(line.sagging.share * line.sagging.live[0], first_stations, axis=1)
    surface_kipft = np.maximum.reduceat(line.sagging.dw, first_stations, axis=1)
    short_in4 = _equivalent_inertia_in4(line, [part.short.inertia_in4 for part in line.sections])
    long_in4 = _equivalent_inertia_in4(line, [part.long.inertia_in4 for part in line.sections])
    rotation_rad = 144 / (3 * E_KSI) * spans_ft * (live_kipft / short_in4 + surface_kipft / long_in4)

    # A seat takes the worse of the two nearest spans, even at an abutment: a long second span can turn it more than
    # a short end span does.
    last_span = len(spans_ft) - 1
    left_span_of_last_pair = max(last_span - 1, 0)
    left_span = np.clip(support - 1, 0, left_span_of_last_pair)
    right_span = np.minimum(left_span + 1, last_span)
    span = np.where(rotation_rad[:, left_span] >= rotation_rad[:, right_span], left_span, right_span)
    return {
        "M_LLspan": pick(live_kipft, span),
        "M_DWspan": pick(surface_kipft, span),
        "theta_load": pick(rotation_rad, span),
        "L_rot": spans_ft[span],
        "I_strot": pick(short_in4, span),
        "I_ltrot": pick(long_in4, span),
    }


def seat_terms(line: Line, support: Array) -> Terms:
    """The reactions, flange and rotation at each seat of a line. `support` is `support_of_each_seat`."""
    return _reaction_terms(line) | _flange_terms(line) | _rotation_terms(line, support)
