"""An estimate's pay items as plain values, each with its quantity's arithmetic and the bids behind its price."""

from spanbook.costing.bids.bid import Bid
from spanbook.costing.pay_items.quantities import PayLine, QuantityTerm
from spanbook.results.superstructure_types import BidFields, PayItem, QuantityPart


def bid_fields(bid: Bid, now_usd: float) -> BidFields:
    """A bid, and its unit price brought forward to the estimate's month."""
    return {
        "date": bid.date,
        "owner": bid.owner,
        "contract": bid.contract,
        "code": bid.code,
        "item": bid.item,
        "quantity": bid.quantity,
        "unit": bid.unit,
        "unit_usd": bid.unit_usd,
        "now_usd": round(now_usd, 4),
    }


def _price_source(line: PayLine) -> str:
    """Where a unit price comes from, such as "3 bids, 2024 to 2026"."""
    if line.price.unit_usd is None:
        return "no bids"
    years = sorted(comparable.bid.date[:4] for comparable in line.price.bids)
    if not years:
        return "assumed"
    bids = "1 bid" if len(years) == 1 else f"{len(years)} bids"
    if years[0] == years[-1]:
        return f"{bids}, {years[0]}"
    return f"{bids}, {years[0]} to {years[-1]}"


def _quantity_part(term: QuantityTerm) -> QuantityPart:
    return {
        "name": term.name,
        "quantity": round(term.quantity, 4),
        "factors": [
            {"name": factor.name, "value": factor.value, "unit": factor.unit, "assumed": factor.assumed}
            for factor in term.factors
        ],
        "divisor": term.divisor,
    }


def pay_item_fields(line: PayLine) -> PayItem:
    """One line of an estimate, with all its working."""
    price = line.price
    bids = []
    for comparable in price.bids:
        bid = bid_fields(comparable.bid, comparable.unit_usd)
        bid["escalation"] = comparable.escalation
        bids.append(bid)
    return {
        "code": line.item.code,
        "item": line.item.item,
        "quantity": line.quantity,
        "unit": line.unit,
        "unit_usd": price.unit_usd,
        "usd": line.usd,
        "source": _price_source(line),
        "assumed": price.unit_usd is not None and not price.bids,
        "bids": bids,
        "parts": [_quantity_part(term) for term in line.parts],
    }
