"""The keys and types of a design's row. A row is a plain dict, so it is its own JSON, and templates read it by key."""

from collections.abc import Sequence
from typing import Any, NotRequired, TypedDict

from spanbook.design.search.blocker_types import Blocker


class BridgeFields(TypedDict):
    """A bridge's spans and cross-section."""

    spans_ft: str  # such as "80-100-80"
    width_ft: float
    roadway_ft: float
    girders: int
    spacing_ft: float
    overhang_ft: float
    slab_in: float
    longest_span_ft: float
    over_shipping_limit: bool


class TakeoffFields(TypedDict):
    """A take-off as plain values. `Takeoff` says what each one is, and `Takeoff(**fields)` makes one again."""

    deck_ft2: float
    girder_lines: int
    make: str
    rolled_shape: str
    flange_width_in: float
    beam_plf: float
    beams_lb: float
    cover_plates_lb: float
    pieces: int
    longest_piece_ft: float
    field_splices: int
    studs: float
    studs_lb: float
    diaphragms: int
    diaphragms_ft: float
    diaphragms_lb: float
    plates_lb: float
    pier_bars_lb: float
    several_lots: Sequence[Sequence[Any]]
    pier_bars_ft: float
    pier_concrete_cy: float
    diaphragms_chosen: bool
    parts: Sequence[Sequence[Any]]


class PlateFields(TypedDict, total=False):
    """The plates of a welded girder, each as "width x thickness" in inches, and where a girder's section changes."""

    top_flange: str
    web: str
    bottom_flange: str
    stiffener_spacing_in: str  # the panels' lengths, with spaces between them
    end_bottom_flange: str
    end_length_ft: float


class DesignFields(PlateFields):
    """A design's girders, its governing check and its quantities. No price is among them."""

    shape: str
    depth_in: float
    flange_width_in: float  # of the bottom flange, like the thickness
    flange_thickness_in: float
    weight_plf: float
    weight_tons: float  # of one girder line
    span_to_depth: float
    steel_lb: int
    steel_psf: float
    pier_bars_psf: float
    governing: str  # the check's id
    governing_label: str
    governing_girder: str
    limit_state: str
    ratio: float
    deflection_in: float | None  # under live load
    uplift: bool
    takeoff: TakeoffFields


class SiteFields(TypedDict):
    """What the freeboard and the crane must allow for."""

    total_depth_in: float
    pick_tons: float


class BlockedFields(TypedDict):
    """What stands in place of a design's fields where no girder passes."""

    shape: str  # always empty
    governing: str
    governing_label: str
    blocked: Blocker


class CostFields(TypedDict):
    """The erected steel's cost by area of deck, and its 80% range. All are None where the cost model has no rate."""

    cost_usd_psf: float | None
    cost_low_usd_psf: float | None  # None too where bids do not set the price
    cost_high_usd_psf: float | None


class PriceFields(CostFields):
    """A design's cost and, where it has one, its make-up: cost = other_usd_psf + mill_lb_psf × the mill price."""

    mill_usd_per_lb: NotRequired[float]
    mill_lb_psf: NotRequired[float]
    other_usd_psf: NotRequired[float]
    outside_quote: NotRequired[bool]
    assumed_rate: NotRequired[bool]
    cost_usd: NotRequired[int]
    cost_items_usd: NotRequired[dict[str, float]]  # by the value of a `CostItem`
    assumed_items: NotRequired[list[str]]


class PricedDesign(DesignFields, PriceFields):
    """A design with its price."""


class PricedBridge(BridgeFields, PricedDesign):
    """A bridge with its design and that design's price."""


class LineFields(TypedDict):
    """The beams and diaphragms of the exterior and the interior girder lines. Lists go span by span."""

    exterior_mean_plf: float
    exterior_heaviest_plf: float
    exterior_shapes: list[str]
    exterior_diaphragm_spacing_ft: float
    exterior_bays: list[int]  # into how many lengths the diaphragms divide a span
    interior_mean_plf: float
    interior_heaviest_plf: float
    interior_shapes: list[str]
    interior_diaphragm_spacing_ft: float
    interior_bays: list[int]


class ShortlistRow(BridgeFields, DesignFields, LineFields):
    """A design that the least-cost search keeps, before any price is known."""

    family: str
    usual: bool  # one shape throughout, on the framing that a book's tables have
    detail_fails: bool
    usual_diaphragms: bool
    search_cut_short: bool


class LeastCostRow(ShortlistRow, PriceFields):
    """A shortlisted design with the costs of its steel, which it always has, and of its deck."""

    premium_usd_psf: float  # the part of the steel's cost that is for small orders
    slab_usd_psf: float | None  # None without a unit price, like the bars
    bars_usd_psf: float | None
    deck_usd_psf: float
    total_usd_psf: float


class Saving(TypedDict):
    """What a design saves on the usual one. All are None where no usual design passes."""

    saving_usd: int | None
    saving_usd_psf: float | None
    saving_percent: float | None
    steel_saving_usd_psf: float | None
    steel_saving_percent: float | None
    saving_from_usd_psf: dict[str, float] | None  # by the keys of `savings.SOURCES`


class SavingRow(LeastCostRow, Saving):
    """A least-cost design with its saving."""


class DeckUnitPrices(TypedDict):
    """The prices of a slab's concrete and bars; None where there is none."""

    concrete_usd_per_cy: float | None
    bars_usd_per_lb: float | None
