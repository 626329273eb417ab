"""The tests that every bid passes, whether it was imported or typed into the catalog."""

from spanbook.base.errors import InputError
from spanbook.costing.bids.bid import Bid
from spanbook.costing.bids.steel_fit import why_no_girder_price
from spanbook.costing.mill.price_checks import unlikely_month

_FIRST_DATE = "1960-01-01"
_MOST = 1e9
# A penny bid or a dear one is real, and the fit sets it aside. This much is a price per cwt or ton.
_MOST_GIRDER_USD_PER_LB = 100.0
_LONGEST_TEXT = 500


def refuse_impossible(bid: Bid) -> None:
    for column, figure in (("quantity", bid.quantity), ("price", bid.unit_usd), ("estimate", bid.engineer_usd or 1)):
        if not 0 < figure < _MOST:
            raise InputError(f"a {column} of {figure:g} is not possible; correct it")
    if bid.kind and bid.unit_usd >= _MOST_GIRDER_USD_PER_LB and not why_no_girder_price(bid):
        raise InputError(f"${bid.unit_usd:,.2f}/lb is no price for {bid.quantity:,.0f} lb of girders; check the unit")


def refuse_unlikely(bid: Bid) -> None:
    refuse_impossible(bid)
    if doubt := unlikely_month(bid.month) or (bid.date < _FIRST_DATE and f"{bid.date} is too long ago"):
        raise InputError(f"{doubt}; check the year")
    if not (bid.item or bid.code):
        raise InputError("the item has no name; add one")
    if max(map(len, (bid.owner, bid.contract, bid.code, bid.item, bid.source))) > _LONGEST_TEXT:
        raise InputError(f"a cell is longer than {_LONGEST_TEXT} characters; shorten it")
