"""The Python interface: the command line's jobs, with DataFrames for tables.

A `bridge` is the path of a bridge file, the name of an example, or a dict with a bridge file's keys.
`folder` is the working folder, by default the current one or the nearest above it that has a catalog; other paths
are relative to the current one.
"""

from spanbook.api.books import build, diff, init, plans, read_edition, rebuild
from spanbook.api.bridges import analyze, check_bridge, compare, design_bridge, estimate, optimize, rate
from spanbook.api.prices import (
    check_bids,
    import_bids,
    import_prices,
    list_bids,
    list_prices,
    price_from_bids,
    set_price,
)

__all__ = [
    "analyze",
    "build",
    "check_bids",
    "check_bridge",
    "compare",
    "design_bridge",
    "diff",
    "estimate",
    "import_bids",
    "import_prices",
    "init",
    "list_bids",
    "list_prices",
    "optimize",
    "plans",
    "price_from_bids",
    "rate",
    "read_edition",
    "rebuild",
    "set_price",
]
