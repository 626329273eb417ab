"""The mill price of a result or an edition, as plain values."""

from typing import TypedDict

from spanbook.costing.estimate import Pricing


class PriceReport(TypedDict):
    """The mill price behind a result's costs."""

    month: str  # of the price, which may be earlier than the month priced for
    usd_per_lb: float
    source: str
    estimate: bool  # from a price index, rather than a quote
    bids: str | None  # where bids set the erected price, what it rests on, in words


def price_report(pricing: Pricing) -> PriceReport:
    """The mill price of a pricing, and where it comes from."""
    price = pricing.price
    return {
        "month": price.month,
        "usd_per_lb": price.usd_per_lb,
        "source": price.source,
        "estimate": price.estimate,
        "bids": pricing.fitted.basis if pricing.fitted else None,
    }
