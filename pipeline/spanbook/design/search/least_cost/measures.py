"""Weighing candidates in pounds of beam, and the least that one can weigh before it is checked.

A `Measure` weighs quantities once for each of several outlooks on what they might cost.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from spanbook.base.arrays import Array, Real
from spanbook.design.bases.basis import Evaluation
from spanbook.design.bases.lrfd import Lrfd
from spanbook.design.details.diaphragms.choice import lightest_kits
from spanbook.design.details.part_names import BEARING_STIFFENERS, BOLTS, CONNECTION_PLATES, DIAPHRAGMS
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.framing import framing_of
from spanbook.sections.steel import Steel

_ENDS_FT = 0.2  # a diaphragm is shorter than the girder spacing by a web and two gaps


class Quantities(NamedTuple):
    """For the whole bridge. They broadcast together."""

    steel_lb: Real = 0.0  # beams, plates and bolts
    beams_ft: Real = 0.0
    diaphragms_lb: Real = 0.0
    diaphragms: Real = 0.0
    studs: Real = 0.0
    slab_ft3: Real = 0.0
    pier_bars_lb: Real = 0.0


# It is linear. It adds an axis for the outlooks on the steel's prices, and one for those on the deck's, of which the
# first is the steel alone.
Measure = Callable[[Quantities], Array]


class Weighed(NamedTuple):
    """By candidate."""

    beams_lb: Array
    whole: Array
    unbraced: Array  # all but the beams and what depends on the diaphragms


def bracing(evaluation: Evaluation, measure: Measure) -> Array:
    """Of the diaphragms with their plates and bolts, which needs no check of the girders. NaN where none will do."""
    assert isinstance(evaluation, Lrfd)
    parts_lb = evaluation.diaphragms.weigh(on_stiffeners=0)
    count = evaluation.diaphragms.count
    own = Quantities(
        parts_lb[CONNECTION_PLATES] + parts_lb[BOLTS], diaphragms_lb=parts_lb[DIAPHRAGMS], diaphragms=count
    )
    return np.where(evaluation.diaphragms.none_will_do[:, None, None], np.nan, measure(own)[:, 0])


def weigh(evaluation: Evaluation, measure: Measure) -> Weighed:
    assert isinstance(evaluation, Lrfd)
    girders, parts_lb, count = evaluation.girders, evaluation.parts_lb, evaluation.diaphragms.count
    decks, length_ft = girders.decks, girders.bridge.length_ft
    beams_lb = girders.mean_weight_plf * decks.girders * length_ft
    # A bearing stiffener stands in for a connection plate, and is no smaller.
    bracing_lb = parts_lb[CONNECTION_PLATES] + parts_lb[BOLTS] + parts_lb[BEARING_STIFFENERS]
    unbraced = Quantities(
        sum(parts_lb.values()) - parts_lb[DIAPHRAGMS] - bracing_lb + evaluation.beam_ends_lb,
        decks.girders * length_ft,
        studs=evaluation.stud_count,
        slab_ft3=length_ft * decks.width_ft * decks.slab_in / 12,
        pier_bars_lb=evaluation.pier_bars_lb,
    )
    own = measure(unbraced)
    whole = own + measure(Quantities(beams_lb + bracing_lb, diaphragms_lb=parts_lb[DIAPHRAGMS], diaphragms=count))
    return Weighed(beams_lb[:, 0], whole[:, 0], own[:, 0])


class LightestBracing:
    """The least that the diaphragms of a layout can measure, with their plates and bolts, on each beam."""

    def __init__(self, bridges: list[Bridge], beams: Steel, measure: Measure) -> None:
        self._measure, (self._plf, self._fastenings_lb) = measure, lightest_kits(bridges[0], beams)
        self._counts = np.array([framing_of(bridge).diaphragm_count for bridge in bridges])
        self._lengths_ft = self._counts * (np.array([bridge.spacing_ft for bridge in bridges]) - _ENDS_FT)

    def on(self, layout: Array, beam: Array) -> Array:
        count, members_lb = self._counts[layout], self._lengths_ft[layout] * self._plf[beam]
        return self._measure(Quantities(count * self._fastenings_lb[beam], diaphragms_lb=members_lb, diaphragms=count))
