"""Load factors (Art. 3.4.1 and 3.4.2) and rating (Manual for Bridge Evaluation, Art. 6A.4.2)."""

from spanbook.base.arrays import Real

DC_MAX = 1.25
DC_MIN = 0.90
DW_MAX = 1.50  # a future wearing surface never relieves an effect, so it has no least factor
STRENGTH_I_LIVE = 1.75
SERVICE_II_LIVE = 1.30
STRENGTH_OPERATING_LIVE = 1.35
SERVICE_II_OPERATING_LIVE = 1.00

# On dead load and on construction load.
POUR_STRENGTH_I = (1.25, 1.5)
POUR_SPECIAL = (1.4, 1.4)


def rating_factor(capacity: Real, factored_dead: Real, factored_live: Real) -> Real:
    """RF, with the condition and system factors at 1 (Eq. 6A.4.2.1-1)."""
    return (capacity - factored_dead) / factored_live
