"""The keys and types of a superstructure's estimate, with its pay items and the precast benchmark."""

from typing import Literal, NamedTuple, NotRequired, TypedDict

from spanbook.design.details.described.sections import PieceDimensions

# The pieces of the exterior and of the interior girder, from one end of the bridge to the other.
Pieces = dict[str, list[PieceDimensions]]


class BidFields(TypedDict):
    """An awarded bid that stands behind a unit price."""

    date: str
    owner: str
    contract: str
    code: str
    item: str
    quantity: float
    unit: str
    unit_usd: float  # as bid
    now_usd: float  # brought forward to the estimate's month
    escalation: NotRequired[float]  # not for the steel's contracts, which are listed only for comparison


class FactorFields(TypedDict):
    """One figure in the product that makes a quantity."""

    name: str
    value: float
    unit: str
    assumed: bool


class QuantityPart(TypedDict):
    """One term of a pay item's quantity: the product of its factors, over its divisor."""

    name: str
    quantity: float
    factors: list[FactorFields]
    divisor: float


class PayItem(TypedDict):
    """One line of an estimate."""

    code: str
    item: str
    quantity: float
    unit: str
    unit_usd: float | None  # None where it is unpriced, like the amount
    usd: float | None
    source: str  # of the price, in words
    assumed: bool
    bids: list[BidFields]
    parts: list[QuantityPart]


class Totals(TypedDict):
    """A superstructure's pay items, with the girders first, and their sum."""

    items: list[PayItem]
    total_usd: float | None  # None without a price for the girders
    complete: bool
    unpriced: list[str]  # the names of the items that the total leaves out


class Alternative(Totals):
    """What the steel and the precast superstructures each have."""

    girders: int
    total_usd_psf: float | None
    girder_weight_kip: float
    weight_kip: float  # with the deck and the rails


class CrossSection(TypedDict):
    """Where an alternative's girders stand, and how deep it is."""

    spacing_ft: float
    overhang_ft: float
    girder_depth_in: float
    top_flange_in: float
    haunch_in: float
    depth_in: float  # with the haunch and the slab


class SteelAlternative(Alternative, CrossSection):
    """The steel superstructure."""

    shape: str
    midspan_sections: dict[str, PieceDimensions]  # by girder line; empty for a book's row
    total_low_usd: float | None  # the 80% range, where bids set the steel's price
    total_high_usd: float | None
    mill_lb: float | None  # dollars that the total gains for each $1/lb on the mill price
    bearings_in_steel: bool


class BenchmarkRules(TypedDict):
    """The rules by which the precast girder is picked."""

    benchmark: bool  # always true: it is no design
    depth_ratio: float
    most_spacing_ft: float


class Precast(BenchmarkRules, Alternative, CrossSection):
    """The precast benchmark, which has the steel's slab."""

    shape: str
    own_slab_in: float  # the usual slab for its own spacing
    own_slab_usd: float  # what that slab would add


class NoPrecast(BenchmarkRules, Totals):
    """What stands in place of the benchmark where no listed girder is deep enough. It has no items."""

    shape: None


class BreakEven(TypedDict):
    """Which material is cheaper, and the steel prices at which they cost the same. All None if they cannot compare."""

    cheaper: Literal["steel", "precast"] | None
    break_even_usd_per_lb: float | None  # furnished and erected
    break_even_mill_usd_per_lb: float | None  # None too if it would be below zero


class Superstructure(SteelAlternative, BreakEven):
    """One bridge's estimate. The steel's keys stand at the top, and the benchmark's under `precast`."""

    spans_ft: str
    width_ft: float
    slab_in: float
    deck_ft2: float
    precast: Precast | NoPrecast


class BriefItem(NamedTuple):
    """A pay item without its working."""

    item: str
    quantity: float
    unit: str
    usd: float | None


class BriefPrecast(NamedTuple):
    """The precast benchmark without its working."""

    girders: int
    shape: str
    total_usd: float


class BriefEstimate(NamedTuple):
    """The steel's pay items, and the precast benchmark where the two totals compare."""

    items: list[BriefItem]
    precast: BriefPrecast | None
