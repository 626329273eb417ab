"""The price scenarios of the least-cost search, which runs before any price is known.

A scenario says what each other part of a bridge costs, as pounds of beam that would cost the same. Three scenarios
for the steel's fittings and four for the deck make twelve, which span the prices that a book is likely to meet.
"""

from typing import NamedTuple

import numpy as np

from spanbook.base.arrays import Array
from spanbook.design.search.least_cost.equivalent_cost import Quantities

_FT3_PER_CY = 27


class _SteelScenario(NamedTuple):
    """What the steel's fittings cost, in pounds of beam."""

    per_beam_ft: float
    per_diaphragm_lb: float
    per_diaphragm: float
    per_stud: float


class _DeckScenario(NamedTuple):
    """What the deck costs, in pounds of beam."""

    per_slab_cy: float  # with its usual bars
    per_pier_bar_lb: float


_STEEL_SCENARIOS = (
    _SteelScenario(5.0, 0.15, 20.0, 0.3),  # quotes whose rate falls with weight, and the mill at $3/lb
    _SteelScenario(27.0, 0.7, 90.0, 1.2),  # the same quotes, and the mill at $0.30/lb
    _SteelScenario(0.0, 1.2, 130.0, 1.1),  # rates at the level of bids
)
_DECK_SCENARIOS = (
    _DeckScenario(0.0, 0.0),  # the steel alone
    _DeckScenario(300.0, 0.3),
    _DeckScenario(800.0, 0.8),
    _DeckScenario(2500.0, 2.5),  # today's bids for the deck, and steel at $1/lb
)


def _unit_costs_lb(steel: _SteelScenario, deck: _DeckScenario) -> Quantities:
    """What one unit of each quantity costs in a scenario, in pounds of beam."""
    return Quantities(
        steel_lb=1.0,
        beams_ft=steel.per_beam_ft,
        diaphragms_lb=steel.per_diaphragm_lb,
        diaphragms=steel.per_diaphragm,
        studs=steel.per_stud,
        slab_ft3=deck.per_slab_cy / _FT3_PER_CY,
        pier_bars_lb=deck.per_pier_bar_lb,
    )


# Shape: (steel scenarios, deck scenarios, quantities).
_PRICE_SCENARIOS = np.array([[_unit_costs_lb(steel, deck) for deck in _DECK_SCENARIOS] for steel in _STEEL_SCENARIOS])


def equivalent_lb(quantities: Quantities) -> Array:
    """The cost of the quantities in pounds of beam, with two axes added: the steel's scenarios and the deck's."""
    stacked = np.stack(np.broadcast_arrays(*quantities), axis=-1)
    return np.tensordot(stacked, _PRICE_SCENARIOS, (-1, -1))
