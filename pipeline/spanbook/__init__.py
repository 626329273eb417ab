"""Design charts, cost tables and standard plans for simple-made-continuous steel beam bridges.

The names in `__all__` are the public interface; the subpackages are not.
"""

from typing import TYPE_CHECKING, Any

from spanbook.base.errors import InputError, SpanbookError
from spanbook.base.version import VERSION

if TYPE_CHECKING:
    from spanbook.api import (
        analyze,
        build,
        check_bids,
        check_bridge,
        compare,
        design_bridge,
        diff,
        estimate,
        import_bids,
        import_prices,
        init,
        list_bids,
        list_prices,
        optimize,
        plans,
        price_from_bids,
        rate,
        read_edition,
        rebuild,
        set_price,
    )

__version__ = VERSION
__all__ = [
    "InputError",
    "SpanbookError",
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


def __getattr__(name: str) -> Any:
    """A public function, loaded on first use so that the command line need not import pandas."""
    if name not in __all__:
        raise AttributeError(f"module 'spanbook' has no attribute '{name}'")
    from spanbook import api

    return getattr(api, name)


def __dir__() -> list[str]:
    """The public names, including those that have not been loaded yet."""
    return [*__all__, "__version__"]
