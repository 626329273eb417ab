"""Fillet welds (Art. 6.13.3)."""

import numpy as np

from spanbook.base.arrays import Array, Real, round_up

ELECTRODE_KSI = 70.0
PHI_WELD = 0.80
SIZE_STEP_IN = 1 / 16


def fillet_kip_per_in(leg_in: Real) -> Real:
    """The factored resistance of an inch of fillet, on its effective throat (Art. 6.13.3.2.4)."""
    return 0.6 * PHI_WELD * ELECTRODE_KSI * 0.707 * leg_in


def least_fillet_in(thicker_part_in: Real) -> Array:
    """The least leg of a fillet, by the thicker part joined (Table 6.13.3.4-1)."""
    return np.where(thicker_part_in <= 0.75, 0.25, 0.3125)


def fillet_for_in(kip_per_in: Real, thicker_part_in: Real) -> Array:
    """The smallest leg, in sixteenths, that carries this much along one weld."""
    needed_in = round_up(kip_per_in / fillet_kip_per_in(1.0), SIZE_STEP_IN)
    return np.maximum(needed_in, least_fillet_in(thicker_part_in))
