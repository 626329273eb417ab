"""Dated fabrication, shipping and erection rates. The files in catalog/costs explain each key."""

from typing import Literal, NamedTuple, Self

from pydantic import Field, model_validator

from spanbook.base.catalog import Catalog
from spanbook.base.months import Month, month_name, months_between
from spanbook.base.schema import Amount, Count, Feet, Model, Number, Paragraph, ShortText

DEFAULT_COSTS = "colorado"
_FIRST_DEFAULT_COSTS = "colorado-2008"  # of release 1.0.0; this one never changes

# The keys of the table [other].
OptionalRate = Literal[
    "field_splice_usd", "plate_usd_per_lb", "hybrid_usd_per_lb", "cover_plate_usd_per_lb", "pier_bar_usd_per_lb"
]


class WeightRange(Model):
    """A rate for beams within a range of weight."""

    from_plf: Amount
    to_plf: Amount
    usd_per_lb: Amount

    def distance_plf(self, weight_plf: float) -> float:
        """How far a beam's weight lies outside this range: 0 within it."""
        return max(self.from_plf - weight_plf, weight_plf - self.to_plf, 0)


class QuotedRate(NamedTuple):
    """A quote's rate for one weight of beam."""

    usd_per_lb: float
    covered: bool  # whether that weight is within those quoted


class Quote(Model):
    """One vendor's dated rates. The rate by the pound is a table by weight, or else a straight line in the weight."""

    vendor: ShortText
    date: Month
    source: Paragraph = Field(min_length=1)
    usd_per_lb: Amount = 0.0
    usd_per_lb_per_plf: Number = Field(default=0.0, ge=-1, le=1)
    quoted_plf: tuple[Amount, Amount] | None = None
    by_weight: tuple[WeightRange, ...] = Field(default=(), max_length=100)
    usd_per_piece: Amount = 0.0
    diaphragm_usd: Amount = 0.0

    @model_validator(mode="after")
    def _has_a_rate(self) -> Self:
        if not self.by_weight and not {"usd_per_lb", "usd_per_piece"} & self.model_fields_set:
            raise ValueError("give usd_per_lb, by_weight or usd_per_piece")
        if any(weights.from_plf > weights.to_plf for weights in self.by_weight):
            raise ValueError("by_weight: from_plf must not be more than to_plf")
        return self

    @property
    def range_plf(self) -> tuple[float, float] | None:
        """The lightest and heaviest beams quoted. None if the quote sets no limit."""
        if self.by_weight:
            lightest_plf = min(weights.from_plf for weights in self.by_weight)
            heaviest_plf = max(weights.to_plf for weights in self.by_weight)
            return lightest_plf, heaviest_plf
        return self.quoted_plf

    def rate(self, weight_plf: float) -> QuotedRate:
        """The rate by the pound for a beam of this weight. Outside the quoted ranges, the nearest one serves."""
        if self.by_weight:
            nearest = min(self.by_weight, key=lambda weights: weights.distance_plf(weight_plf))
            return QuotedRate(nearest.usd_per_lb, covered=nearest.from_plf <= weight_plf <= nearest.to_plf)
        usd_per_lb = max(self.usd_per_lb + self.usd_per_lb_per_plf * weight_plf, 0.0)
        covered = self.quoted_plf is None or self.quoted_plf[0] <= weight_plf <= self.quoted_plf[1]
        return QuotedRate(usd_per_lb, covered)


class Fabrication(Quote):
    """The shop's quote, which also covers freight, studs and diaphragms."""

    freight_usd_per_lb: Amount = 0.0
    freight_usd_per_piece: Amount = 0.0
    long_beam_usd: Amount = 0.0
    long_beam_from_ft: Feet = Field(default=120.0, gt=0)
    stud_usd: Amount = 0.0
    diaphragm_usd_per_ft: Amount = 0.0
    diaphragm_plf: Number = Field(default=33.9, ge=1, le=1000)


class OtherRates(Model):
    """The table [other]: rates that only some designs need. `assumed` lists those that nobody quoted."""

    field_splice_usd: Amount | None = None
    plate_usd_per_lb: Amount | None = None
    hybrid_usd_per_lb: Amount | None = None
    cover_plate_usd_per_lb: Amount | None = None
    pier_bar_usd_per_lb: Amount | None = None
    assumed: tuple[OptionalRate, ...] = ()


class BidLevel(Model):
    """The table [bids]: it scales the quotes dated `rates_of` to the level of an owner's bids."""

    owner: ShortText = Field(min_length=1)
    rates_of: Month
    typical_usd_per_lb: Number = Field(gt=0, le=100)
    hybrid_extra_usd_per_lb: Amount = 0.0


class SmallOrder(Model):
    """An assumed premium on each rolled shape of a bridge, after its main one, that comes to less than `under_lb`."""

    usd_per_lb: Amount = 0.0
    under_lb: Amount = 40_000.0
    with_own_quote: bool = False  # a quote that replaces the rates of a model with [bids] stands as it is


class CostModel(Model):
    """One file of catalog/costs: every rate but the mill price."""

    title: ShortText
    bids: BidLevel | None = None
    fabrication: Fabrication
    erection: Quote
    other: OtherRates = Field(default_factory=OtherRates)
    small_order: SmallOrder = Field(default_factory=SmallOrder)
    contingency_usd_per_lb: Amount = 0.0
    contingency_percent: Number = Field(default=0.0, ge=0, le=200)
    escalation_percent_per_year: Number = Field(default=0.0, ge=-20, le=50)
    rates_stale_after_months: Count = Field(default=24, ge=0)
    price_stale_after_months: Count = Field(default=3, ge=0)

    def follows_bids(self, quote: Quote) -> bool:
        """Whether a quote is scaled to bids. One of another date is the user's own, and is escalated instead."""
        return self.bids is not None and quote.date == self.bids.rates_of

    @property
    def small_order_usd_per_lb(self) -> float:
        """The small-order premium. It lapses, unless asked for, where the user's own quote has replaced the bids."""
        has_own_quote = self.bids is not None and not self.follows_bids(self.fabrication)
        if has_own_quote and not self.small_order.with_own_quote:
            return 0.0
        return self.small_order.usd_per_lb

    def escalation(self, quote: Quote, month: str) -> float:
        """The factor that brings a quote from its date to a month, at the model's yearly percentage."""
        years = months_between(quote.date, month) / 12
        return (1 + self.escalation_percent_per_year / 100) ** years

    def stale_warning(self, month: str) -> str | None:
        """A warning of quotes that are too old for this month. None if there are none."""
        quotes = {"fabrication": self.fabrication, "erection": self.erection}
        stale_dates = {
            name: quote.date
            for name, quote in quotes.items()
            if months_between(quote.date, month) > self.rates_stale_after_months and not self.follows_bids(quote)
        }
        if not stale_dates:
            return None
        oldest = min(stale_dates.values())
        months = months_between(oldest, month)
        age = f"{months // 12} years" if months >= 24 else f"{months} months"
        percent = self.escalation_percent_per_year
        handling = f"are escalated at an assumed {percent:g}% a year" if percent else "are not escalated"
        return (
            f"The {' and '.join(stale_dates)} rates are stale: they date from {month_name(oldest)}, {age} earlier, "
            f"and {handling}. Compare beams with these costs, but get current quotes for a budget."
        )


def default_costs(catalog: Catalog) -> str:
    """The name of the cost model to use where the user names none."""
    return catalog.default("costs", _FIRST_DEFAULT_COSTS, DEFAULT_COSTS)


def load_cost_model(catalog: Catalog, name: str) -> CostModel:
    """The cost model of this name, read from the catalog and validated."""
    return catalog.model(CostModel, "costs", *catalog.toml_at("costs", name))
