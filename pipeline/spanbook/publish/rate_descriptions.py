"""A cost model's rates as the labeled lines that the book, its workbook and the comparison print."""

from spanbook.base.months import month_name
from spanbook.costing.cost_model import CostModel, Quote
from spanbook.publish.descriptions import Lines

_ASSUMED = " (an assumption, not a quote)"
# The rates that a cost model may leave out, by their keys in its [other] table: a label, and the words after the rate.
_OPTIONAL_RATES = {
    "field_splice_usd": ("Field splices", " each"),
    "plate_usd_per_lb": ("Plate girders", "/lb to make"),
    "hybrid_usd_per_lb": ("Hybrid girders", "/lb to make"),
    "cover_plate_usd_per_lb": ("Cover plates", "/lb to fit"),
    "pier_bar_usd_per_lb": ("Pier bars", "/lb in place"),
}


def _usd(amount: float) -> str:
    """An amount in whole dollars, in cents, or with as many more places as it has."""
    if amount == int(amount):
        return f"${amount:,.0f}"
    if amount == round(amount, 2):
        return f"${amount:,.2f}"
    return f"${amount:g}"


def _rate_per_pound(quote: Quote) -> str:
    """A quote's rate by the pound: a table by the beam's weight, or a straight line in it."""
    if quote.by_weight:
        return ", ".join(
            f"{_usd(band.usd_per_lb)}/lb for {band.from_plf:g} to {band.to_plf:g} lb/ft" for band in quote.by_weight
        )
    words = f"{_usd(quote.usd_per_lb)}/lb"
    slope = quote.usd_per_lb_per_plf
    if slope:
        sign = "+" if slope > 0 else "−"
        digits = f"{abs(slope):.8f}".rstrip("0")
        words += f" {sign} {digits} × lb/ft"
    if quote.quoted_plf:
        lightest_plf, heaviest_plf = quote.quoted_plf
        words += f", quoted for {lightest_plf:g} to {heaviest_plf:g} lb/ft"
    return words


def _quote_rate(quote: Quote) -> str:
    words = _rate_per_pound(quote)
    if quote.usd_per_piece:
        words += f"; {_usd(quote.usd_per_piece)} a piece"
    return words


def _bid_level(model: CostModel) -> str:
    """How awarded bids scale the quoted rates; empty if they do not."""
    if not model.bids:
        return ""
    if not model.follows_bids(model.fabrication) and not model.follows_bids(model.erection):
        return ""
    return (
        f"The rates of {month_name(model.bids.rates_of)} below come to {_usd(model.bids.typical_usd_per_lb)}/lb on a "
        "typical bridge. Each is multiplied by the bids’ price above the mill, for the job’s size and kind, over that."
    )


def _freight(model: CostModel) -> str:
    shop = model.fabrication
    phrases = []
    if shop.freight_usd_per_lb:
        phrases.append(f"{_usd(shop.freight_usd_per_lb)}/lb")
    if shop.freight_usd_per_piece:
        phrases.append(f"{_usd(shop.freight_usd_per_piece)} a piece")
    return "; ".join(phrases)


def _long_beams(model: CostModel) -> str:
    shop = model.fabrication
    if not shop.long_beam_usd:
        return ""
    return f"{_usd(shop.long_beam_usd)} a girder line with a piece of {shop.long_beam_from_ft:g} ft or more"


def _diaphragms(model: CostModel) -> str:
    each_usd = round(model.fabrication.diaphragm_usd + model.erection.diaphragm_usd, 6)
    return f"{_usd(model.fabrication.diaphragm_usd_per_ft)}/ft, plus {_usd(each_usd)} each in place"


def _small_orders(model: CostModel) -> str:
    if not model.small_order_usd_per_lb:
        return ""
    return (
        f"{_usd(model.small_order_usd_per_lb)}/lb (assumed) on each shape after a bridge’s main one, "
        f"if under {model.small_order.under_lb:,.0f} lb"
    )


def _contingency(model: CostModel) -> str:
    phrases = []
    if model.contingency_usd_per_lb:
        phrases.append(f"{_usd(model.contingency_usd_per_lb)}/lb")
    if model.contingency_percent:
        phrases.append(f"{model.contingency_percent:g}%")
    return "; ".join(phrases)


def _escalation(model: CostModel) -> str:
    if model.escalation_percent_per_year:
        return f"{model.escalation_percent_per_year:g}% a year on all but the mill price"
    if model.bids:
        return ""  # the bids set the level, and its line says so
    return "None"


def _optional_lines(model: CostModel) -> Lines:
    other = model.other
    lines = []
    if model.bids and model.follows_bids(model.fabrication) and other.hybrid_usd_per_lb is None:
        lines.append(("Hybrid girders", f"{_usd(model.bids.hybrid_extra_usd_per_lb)}/lb more{_ASSUMED}"))
    for key, (label, unit) in _OPTIONAL_RATES.items():
        rate = getattr(other, key)
        if rate is not None:
            caution = _ASSUMED if key in other.assumed else ""
            lines.append((label, f"{_usd(rate)}{unit}{caution}"))
    return lines


def rate_lines(model: CostModel) -> Lines:
    """Every rate that a cost model has, with its source, as (label, words)."""
    shop = model.fabrication
    site = model.erection
    lines = [
        ("Level", _bid_level(model)),
        ("Fabricator", f"{shop.vendor}, {month_name(shop.date)}. {shop.source}"),
        ("Fabrication", _quote_rate(shop)),
        ("Freight", _freight(model)),
        ("Long beams", _long_beams(model)),
        ("Studs", f"{_usd(shop.stud_usd)} each"),
        ("Diaphragms", _diaphragms(model)),
        ("Small orders", _small_orders(model)),
        ("Erector", f"{site.vendor}, {month_name(site.date)}. {site.source}"),
        ("Erection", _quote_rate(site)),
        ("Contingency", _contingency(model)),
        ("Escalation", _escalation(model)),
        *_optional_lines(model),
    ]
    return [(label, words) for label, words in lines if words]
