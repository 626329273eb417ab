"""What a design's other parts might cost, in pounds of beam. The least-cost search needs no more than this range."""

import numpy as np

from spanbook.base.arrays import Array
from spanbook.design.search.least_cost.equivalent_cost import Quantities

# A foot of beam, a pound of diaphragm, a diaphragm and a stud. First under quotes whose rate falls with weight,
# with the mill at $3/lb and at $0.30; then under rates at the level of bids.
_FITTINGS_LB = ((5.0, 0.15, 20.0, 0.3), (27.0, 0.7, 90.0, 1.2), (0.0, 1.2, 130.0, 1.1))
# A cubic yard of slab with its usual bars, and a pound of pier bars: from nothing, to today's bids with steel at $1/lb.
_DECK_LB = ((0.0, 0.0), (300.0, 0.3), (800.0, 0.8), (2500.0, 2.5))
_PRICE_SCENARIOS = np.array(
    [[(1.0, *fittings, per_cy / 27, bars) for per_cy, bars in _DECK_LB] for fittings in _FITTINGS_LB]
)


def equivalent_lb(quantities: Quantities) -> Array:
    return np.tensordot(np.stack(np.broadcast_arrays(*quantities), axis=-1), _PRICE_SCENARIOS, (-1, -1))
