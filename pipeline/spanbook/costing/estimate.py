"""The erected cost of a take-off: mill steel, shop and site charges, premiums and contingency."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from spanbook.base.months import month_name
from spanbook.costing.bids.bid import girder_kind
from spanbook.costing.bids.market import Market
from spanbook.costing.cost_items import CostItem
from spanbook.costing.cost_model import CostModel, OptionalRate, Quote
from spanbook.costing.mill.price import MillPrice
from spanbook.costing.takeoff import Lot, Takeoff


class Estimate(NamedTuple):
    """The erected cost of a bridge's steel, by item.

    It is linear in the mill price, so that a workbook or a web page can reprice it exactly.
    """

    items_usd: dict[CostItem, float]  # those that cost something, and always the contingency
    assumed: list[CostItem]  # the items that rest on an assumed rate, not a quote
    mill_usd_per_lb: float  # for this design's shapes
    # The pounds that the month's mill price is paid on, scaled for the shapes' own prices and the contingency:
    # a rise of $1/lb in that price adds this many dollars to the total.
    mill_lb: float
    outside_quote: bool  # beyond the quoted beam weights, or the sizes of the contracts
    range_usd: tuple[float, float] | None  # where bids set the price, 80% of them should fall in this

    @property
    def total_usd(self) -> float:
        """The sum of the items."""
        return sum(self.items_usd.values())


class _Charge(NamedTuple):
    """An amount for shop or site work."""

    item: CostItem
    usd: float
    quote: Quote  # the quote whose date the amount has
    optional_rate: OptionalRate | None = None  # the rate's key, if it is from the cost model's table [other]


def _mean_rate(takeoff: Takeoff, usd_per_lb: Callable[[Lot], float]) -> float:
    """The mean of a rate over the take-off's lots, by weight, in $/lb."""
    return sum(usd_per_lb(lot) * (lot.weight_lb / takeoff.beams_lb) for lot in takeoff.lots)


@dataclass(frozen=True, eq=False)
class Pricing:
    """All that prices a take-off in one month: a cost model, the mill price and any bids."""

    model: CostModel
    price: MillPrice
    month: str
    market: Market | None = None  # of a model that follows bids

    @cached_property
    def fitted(self) -> Market | None:
        """The market whose fit to bids sets the level of prices. None if bids are too few, or no quote follows them."""
        model = self.model
        follows_bids = model.follows_bids(model.fabrication) or model.follows_bids(model.erection)
        if follows_bids and self.market and self.market.fit:
            return self.market
        return None

    @cached_property
    def warnings(self) -> list[str]:
        """Sentences on rates, prices and bids that are stale, estimated or too few."""
        warnings = [
            self.model.stale_warning(self.month),
            self.price.warning(self.month, self.model.price_stale_after_months),
        ]
        if self.fitted:
            warnings.extend(self.fitted.warnings)
        if self.model.bids and self.market and not self.market.fit:
            warnings.append(
                f"Too few bids were let before {month_name(self.month)} to price steel from them. The rates of "
                f"{month_name(self.model.bids.rates_of)} are escalated by the cost index, which runs well below bids."
            )
        return [warning for warning in warnings if warning]

    def bid_level(self, steel_lb: float, make: str) -> float:
        """The factor on the quotes that follow bids, for a job of this weight. Without a fit, the cost index's."""
        assert self.model.bids is not None and self.market is not None
        if not self.market.fit:
            return self.market.escalation(self.model.bids.rates_of) or 1.0
        return self.market.margin_usd_per_lb(steel_lb, girder_kind(make)) / self.model.bids.typical_usd_per_lb

    def missing_rate(self, takeoff: Takeoff) -> str | None:
        """The key of a rate that this design needs and the cost model lacks."""
        rates = self.model.other
        makes = {lot.make for lot in takeoff.lots}
        if not self.model.follows_bids(self.model.fabrication):  # bids price welded girders too
            if "plate" in makes and rates.plate_usd_per_lb is None:
                return "plate_usd_per_lb"
            if "hybrid" in makes and rates.hybrid_usd_per_lb is None:
                return "hybrid_usd_per_lb"
        if takeoff.cover_plates_lb > 0 and rates.cover_plate_usd_per_lb is None:
            return "cover_plate_usd_per_lb"
        if takeoff.field_splices > 0 and rates.field_splice_usd is None:
            return "field_splice_usd"
        return None

    def estimate(self, takeoff: Takeoff) -> Estimate | None:
        """The erected cost of a take-off. None if the cost model lacks a rate for it; see `missing_rate`."""
        if self.missing_rate(takeoff):
            return None
        model = self.model
        mill_usd_per_lb = _mean_rate(
            takeoff, lambda lot: self.price.for_shape(lot.rolled_shape, lot.beam_plf, lot.flange_width_in)
        )
        # A bid is for every pound of the pay item; a fabricator quotes studs and diaphragms with their steel.
        bought_lb = takeoff.steel_lb if model.follows_bids(model.fabrication) else takeoff.shipped_lb
        items_usd = {CostItem.MILL_STEEL: mill_usd_per_lb * bought_lb}
        assumed: list[CostItem] = []

        bid_level = self.bid_level(takeoff.steel_lb, takeoff.make) if model.bids else 1.0
        from_bids_usd = 0.0  # the part of the total that is as uncertain as the fit to bids
        for charge in self._charges(takeoff):
            if not model.follows_bids(charge.quote):
                usd = charge.usd * model.escalation(charge.quote, self.month)
            elif charge.optional_rate:
                usd = charge.usd  # beside quotes that follow bids, [other] is in today's dollars
            else:
                usd = charge.usd * bid_level
                from_bids_usd += usd
            items_usd[charge.item] = items_usd.get(charge.item, 0.0) + usd
            if usd and charge.optional_rate in model.other.assumed:
                assumed.append(charge.item)

        premiums_usd = self._assumed_premiums_usd(takeoff)
        items_usd.update(premiums_usd)
        assumed.extend(premiums_usd)

        # The percentage is taken on everything, the contingency by the pound included.
        contingency_fraction = model.contingency_percent / 100
        items_usd[CostItem.CONTINGENCY] = self._contingency_by_weight_usd(takeoff)
        items_usd[CostItem.CONTINGENCY] += contingency_fraction * sum(items_usd.values())
        markup = 1 + contingency_fraction

        return Estimate(
            # Users' programs look the contingency up, so it is there even at zero.
            items_usd={item: usd for item, usd in items_usd.items() if usd or item is CostItem.CONTINGENCY},
            assumed=assumed,
            mill_usd_per_lb=mill_usd_per_lb,
            mill_lb=markup * items_usd[CostItem.MILL_STEEL] / self.price.usd_per_lb,
            outside_quote=self._is_outside_quote(takeoff),
            range_usd=self._range_usd(sum(items_usd.values()), markup * from_bids_usd),
        )

    def _charges(self, takeoff: Takeoff) -> list[_Charge]:
        """The shop and site charges, in dollars of the quotes' own dates."""
        shop = self.model.fabrication
        site = self.model.erection
        diaphragms_usd = self._diaphragm_members_usd(takeoff) + shop.diaphragm_usd * takeoff.diaphragms
        freight_usd = shop.freight_usd_per_lb * takeoff.shipped_lb + shop.freight_usd_per_piece * takeoff.pieces
        long_lines = takeoff.girder_lines if takeoff.longest_piece_ft >= shop.long_beam_from_ft else 0
        erection_usd = (
            _mean_rate(takeoff, lambda lot: site.rate(lot.beam_plf).usd_per_lb) * takeoff.shipped_lb
            + site.usd_per_piece * takeoff.pieces
            + site.diaphragm_usd * takeoff.diaphragms
        )
        return [
            *(self._fabrication_charge(takeoff, lot) for lot in takeoff.lots),
            _Charge(CostItem.FABRICATION, shop.usd_per_piece * takeoff.pieces, shop),
            self._optional_charge(CostItem.COVER_PLATES, "cover_plate_usd_per_lb", takeoff.cover_plates_lb, shop),
            _Charge(CostItem.STUDS, shop.stud_usd * takeoff.studs, shop),
            _Charge(CostItem.DIAPHRAGMS, diaphragms_usd, shop),
            _Charge(CostItem.FREIGHT, freight_usd, shop),
            _Charge(CostItem.LONG_BEAMS, shop.long_beam_usd * long_lines, shop),
            self._optional_charge(CostItem.FIELD_SPLICES, "field_splice_usd", takeoff.field_splices, shop),
            _Charge(CostItem.ERECTION, erection_usd, site),
            self._optional_charge(CostItem.PIER_BARS, "pier_bar_usd_per_lb", takeoff.pier_bars_lb, site),
        ]

    def _optional_charge(self, item: CostItem, key: OptionalRate, quantity: float, quote: Quote) -> _Charge:
        """A charge at a rate of the table [other]: zero where the table lacks that rate."""
        rate = getattr(self.model.other, key) or 0.0
        return _Charge(item, rate * quantity, quote, key)

    def _fabrication_charge(self, takeoff: Takeoff, lot: Lot) -> _Charge:
        """Fabrication by the pound of one lot, with its share of the plates and bolts at the same rate."""
        shop = self.model.fabrication
        share = lot.weight_lb / takeoff.beams_lb
        fabricated_lb = takeoff.beams_lb + takeoff.plates_lb
        welded_rate = self._welded_girder_rate(lot.make)
        if welded_rate:
            return self._optional_charge(CostItem.FABRICATION, welded_rate, share * fabricated_lb, shop)
        return _Charge(CostItem.FABRICATION, shop.rate(lot.beam_plf).usd_per_lb * share * fabricated_lb, shop)

    def _welded_girder_rate(self, make: str) -> OptionalRate | None:
        """The key of the model's fabrication rate for a plate or hybrid girder, if it has one."""
        if make == "plate" and self.model.other.plate_usd_per_lb is not None:
            return "plate_usd_per_lb"
        if make == "hybrid" and self.model.other.hybrid_usd_per_lb is not None:
            return "hybrid_usd_per_lb"
        return None

    def _diaphragm_members_usd(self, takeoff: Takeoff) -> float:
        """The diaphragms' members, at the shop's rate by the foot.

        That rate is for a member of `diaphragm_plf`. Where the design chose the member, the difference in weight is
        charged or credited by the pound.
        """
        shop = self.model.fabrication
        site = self.model.erection
        extra_lb = 0.0
        if takeoff.diaphragms_chosen:
            extra_lb = takeoff.diaphragms_lb - shop.diaphragm_plf * takeoff.diaphragms_ft
        usd_per_lb = shop.diaphragm_usd_per_ft / shop.diaphragm_plf
        if self.model.follows_bids(shop):  # a bid prices every pound alike
            beam_usd_per_lb = shop.rate(takeoff.beam_plf).usd_per_lb + site.rate(takeoff.beam_plf).usd_per_lb
            usd_per_lb = min(usd_per_lb, beam_usd_per_lb)
        return shop.diaphragm_usd_per_ft * takeoff.diaphragms_ft + usd_per_lb * extra_lb

    def _assumed_premiums_usd(self, takeoff: Takeoff) -> dict[CostItem, float]:
        """The premiums that apply: for a hybrid girder priced from bids, and for small orders of further shapes."""
        model = self.model
        premiums_usd = {}
        hybrid_lb = sum(lot.weight_lb for lot in takeoff.lots if lot.make == "hybrid")
        if model.bids and hybrid_lb and not self._welded_girder_rate("hybrid"):
            premiums_usd[CostItem.HYBRID_FLANGE] = model.bids.hybrid_extra_usd_per_lb * hybrid_lb
        further_shapes = [lot for lot in takeoff.lots[1:] if lot.make == "rolled"]
        small_orders_lb = sum(lot.weight_lb for lot in further_shapes if lot.weight_lb < model.small_order.under_lb)
        small_orders_usd = model.small_order_usd_per_lb * small_orders_lb
        if small_orders_usd:
            premiums_usd[CostItem.SMALL_ORDERS] = small_orders_usd
        return premiums_usd

    def _contingency_by_weight_usd(self, takeoff: Takeoff) -> float:
        """The contingency by the pound shipped, which has the date of the erection quote."""
        model = self.model
        escalation = 1.0 if model.follows_bids(model.erection) else model.escalation(model.erection, self.month)
        return model.contingency_usd_per_lb * takeoff.shipped_lb * escalation

    def _range_usd(self, total_usd: float, uncertain_usd: float) -> tuple[float, float] | None:
        """The 80% range of a total, of which only `uncertain_usd` varies. None where no bids set the price."""
        if not self.fitted:
            return None
        spread = self.fitted.spread
        return total_usd + uncertain_usd * (1 / spread - 1), total_usd + uncertain_usd * (spread - 1)

    def _is_outside_quote(self, takeoff: Takeoff) -> bool:
        """Whether a beam's weight is beyond those quoted, or the job's is beyond those of the fitted contracts."""
        for lot in takeoff.lots:
            if not self.model.erection.rate(lot.beam_plf).covered:
                return True
            if lot.make == "rolled" and not self.model.fabrication.rate(lot.beam_plf).covered:
                return True
        if self.fitted and self.fitted.fit:
            least_lb, most_lb = self.fitted.fit.sizes_lb
            return not least_lb <= takeoff.steel_lb <= most_lb
        return False
