"""Load and resistance factor rating (Manual for Bridge Evaluation, Section 6A). The figures are second-hand."""

import numpy as np

LEAST_CONDITION_AND_SYSTEM = 0.85  # Eq. 6A.4.2.1-3
DW_MEASURED = 1.25  # the load factor on a wearing surface measured in the field
EMERGENCY_LIVE = 1.30
SERVICE_II_LEGAL_LIVE = 1.30
SERVICE_II_PERMIT_LIVE = 1.00
CLOSED_BELOW = 0.3  # the rating factor under which a truck may not cross

# Lane-type loadings (Art. 6A.4.4.2.1a and 6A.4.5.4.1).
LANE_KLF = 0.2
LANE_TYPE_AXLES = 0.75
LANE_TYPE_GAP_FT = 30.0
LONG_SPAN_FT = 200.0

LEAST_SHARE_IN_ONE_LANE = 0.80  # of one direction's trucks (LRFD Table 3.6.1.4.2-1)


def legal_live_factor(adtt: float) -> float:
    """The load factor on legal and specialized hauling trucks, by one direction's trucks a day (Art. 6A.4.4.2.3)."""
    return float(np.interp(adtt, (1000, 5000), (1.30, 1.45)))


def permit_live_factor(adtt: float, weight_klf: float) -> float:
    """The load factor on a routine permit, by its weight over the length of its axles (Table 6A.4.5.4.2a-1)."""
    if weight_klf < 2:
        by_adtt = (1.30, 1.35, 1.40)
    elif weight_klf <= 3:
        by_adtt = (1.20, 1.25, 1.35)
    else:
        by_adtt = (1.15, 1.20, 1.30)
    return float(np.interp(adtt, (100, 1000, 5000), by_adtt))


def condition_and_system(condition: float, system: float) -> float:
    """φc φs, with its lower limit."""
    return max(condition * system, LEAST_CONDITION_AND_SYSTEM)


def posting_tons(factor: float, weight_tons: float) -> float | None:
    """The posted weight: None where none is needed, and 0 where the truck may not cross (Eq. 6A.8.3-1)."""
    if factor >= 1:
        return None
    return weight_tons * max(factor - CLOSED_BELOW, 0.0) / (1 - CLOSED_BELOW)
