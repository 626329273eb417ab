"""Stand-ins for modules that do not yet use `row_types` and `superstructure_types`."""

from typing import Any

Row = Any
Report = Any
STEEL = "cost_usd_psf"
TOTAL = "total_usd_psf"
