"""A design's cost in pounds of beam, which needs no price.

A price scenario says how many pounds of beam cost as much as a stud, a diaphragm or a cubic foot of slab. Under each
scenario, a design's equivalent cost is the weight of its steel, plus all its other parts counted as pounds of beam.

Every array of costs ends in two axes. The first is for the scenarios for the steel's prices. The second is for the
scenarios for the deck's, and begins with one in which the deck is free, so that it counts the steel alone.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from spanbook.base.arrays import Array, Real
from spanbook.design.bases.basis import Evaluation
from spanbook.design.bases.lrfd import Lrfd
from spanbook.design.details.part_names import BEARING_STIFFENERS, BOLTS, CONNECTION_PLATES, DIAPHRAGMS

PRICE_SCENARIO_AXES = (-2, -1)


class Quantities(NamedTuple):
    """What a whole bridge is made of. The entries broadcast together."""

    steel_lb: Real = 0.0  # beams, plates and bolts
    beams_ft: Real = 0.0
    diaphragms_lb: Real = 0.0
    diaphragms: Real = 0.0
    studs: Real = 0.0
    slab_ft3: Real = 0.0
    pier_bars_lb: Real = 0.0


# A function that gives quantities their equivalent cost under each price scenario. The cost of a sum of quantities must
# be the sum of their costs.
EquivalentCost = Callable[[Quantities], Array]


class CheckedCosts(NamedTuple):
    """The costs of checked designs, with a row for each."""

    beams_lb: Array  # their real weight
    cost_lb: Array
    deck_and_details_lb: Array  # the part of the cost that is neither beams nor bracing


def steel_alone(cost_lb: Array) -> Array:
    """Costs under only the scenarios in which the deck is free. Both axes are kept."""
    return cost_lb[..., :1]


def in_every_scenario(weight_lb: Array) -> Array:
    """Weights of beam as costs: the same under every scenario, with the two axes added."""
    return weight_lb[..., None, None]


def bracing_cost_lb(evaluation: Evaluation, cost_of: EquivalentCost) -> Array:
    """The cost of each design's diaphragms with their plates and bolts; NaN where no diaphragm will do.

    This needs no check of the girders.
    """
    assert isinstance(evaluation, Lrfd)
    diaphragms = evaluation.diaphragms
    parts_lb = diaphragms.weigh(on_stiffeners=0)
    bracing = Quantities(
        steel_lb=parts_lb[CONNECTION_PLATES] + parts_lb[BOLTS],
        diaphragms_lb=parts_lb[DIAPHRAGMS],
        diaphragms=diaphragms.count,
    )
    return np.where(diaphragms.none_will_do[:, None, None], np.nan, cost_of(bracing)[:, 0])


def checked_costs(evaluation: Evaluation, cost_of: EquivalentCost) -> CheckedCosts:
    """The costs of an evaluation's designs, with all their details sized."""
    assert isinstance(evaluation, Lrfd)
    decks = evaluation.girders.decks
    length_ft = evaluation.bridge.length_ft
    parts_lb = evaluation.parts_lb
    beams_lb = evaluation.girders.mean_weight_plf * decks.girders * length_ft
    # A bearing stiffener stands in for a connection plate, and is no smaller.
    fastenings_lb = parts_lb[CONNECTION_PLATES] + parts_lb[BOLTS] + parts_lb[BEARING_STIFFENERS]
    beams_and_bracing = Quantities(
        steel_lb=beams_lb + fastenings_lb, diaphragms_lb=parts_lb[DIAPHRAGMS], diaphragms=evaluation.diaphragms.count
    )
    deck_and_details = Quantities(
        steel_lb=sum(parts_lb.values()) - parts_lb[DIAPHRAGMS] - fastenings_lb + evaluation.beam_ends_lb,
        beams_ft=decks.girders * length_ft,
        studs=evaluation.stud_count,
        slab_ft3=length_ft * decks.width_ft * decks.slab_in / 12,
        pier_bars_lb=evaluation.pier_bars_lb,
    )
    deck_and_details_lb = cost_of(deck_and_details)
    cost_lb = deck_and_details_lb + cost_of(beams_and_bracing)
    return CheckedCosts(beams_lb[:, 0], cost_lb[:, 0], deck_and_details_lb[:, 0])
