"""The tests that every bid passes, whether it was imported or typed into the catalog."""

from spanbook.base.errors import InputError
from spanbook.costing.bids.bid import Bid
from spanbook.costing.bids.steel_fit import why_no_girder_price
from spanbook.costing.mill.price_checks import unlikely_month

_FIRST_DATE = "1960-01-01"
_LARGEST_FIGURE = 1e9
# A penny bid or a dear one is real, and the fit sets it aside. This much is a price per cwt or ton.
_MOST_GIRDER_USD_PER_LB = 100.0
_LONGEST_TEXT = 500


def refuse_impossible(bid: Bid) -> None:
    """Raises InputError for a quantity or a price that cannot be right."""
    figures = [("quantity", bid.quantity), ("price", bid.unit_usd)]
    if bid.engineer_usd:
        figures.append(("estimate", bid.engineer_usd))
    for column, figure in figures:
        if not 0 < figure < _LARGEST_FIGURE:
            raise InputError(f"a {column} of {figure:g} is not possible; correct it")
    if bid.kind and bid.unit_usd >= _MOST_GIRDER_USD_PER_LB and not why_no_girder_price(bid):
        raise InputError(f"${bid.unit_usd:,.2f}/lb is no price for {bid.quantity:,.0f} lb of girders; check the unit")


def refuse_unlikely(bid: Bid) -> None:
    """Raises InputError for impossible figures, an unlikely year, a nameless item or an overlong cell."""
    refuse_impossible(bid)
    if doubt := unlikely_month(bid.month):
        raise InputError(f"{doubt}; check the year")
    if bid.date < _FIRST_DATE:
        raise InputError(f"{bid.date} is too long ago; check the year")
    if not (bid.item or bid.code):
        raise InputError("the item has no name; add one")
    if any(len(text) > _LONGEST_TEXT for text in (bid.owner, bid.contract, bid.code, bid.item, bid.source)):
        raise InputError(f"a cell is longer than {_LONGEST_TEXT} characters; shorten it")
