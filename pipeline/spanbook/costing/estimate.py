"""The erected cost of a take-off."""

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
    """Linear in the mill price, so that a workbook or a web page can reprice it exactly."""

    items_usd: dict[CostItem, float]
    assumed: list[CostItem]  # the items that rest on an assumed rate, not a quote
    mill_usd_per_lb: float  # for this shape
    mill_lb: float  # dollars that the total gains for each $1/lb on the month's mill price
    outside_quote: bool  # beyond the quoted beam weights, or the sizes of the contracts
    range_usd: tuple[float, float] | None  # where bids set the price, 80% of them should fall in this

    @property
    def total_usd(self) -> float:
        return sum(self.items_usd.values())


class _Charge(NamedTuple):
    item: CostItem
    usd: float
    quote: Quote  # whose date it has
    other: OptionalRate | None = None  # its key, if the rate is from the table [other]


def _mean(takeoff: Takeoff, rate: Callable[[Lot], float]) -> float:
    """Over the lots, by weight."""
    return sum(rate(lot) * (lot.weight_lb / takeoff.beams_lb) for lot in takeoff.lots)


@dataclass(frozen=True, eq=False)
class Pricing:
    model: CostModel
    price: MillPrice
    month: str
    market: Market | None = None  # of a model that follows bids

    @cached_property
    def fitted(self) -> Market | None:
        """The market, if its bids are enough to set the level, and any quote follows them."""
        follows = any(map(self.model.follows_bids, (self.model.fabrication, self.model.erection)))
        return self.market if follows and self.market and self.market.fit else None

    @cached_property
    def warnings(self) -> list[str]:
        found = [
            self.model.stale_warning(self.month),
            self.price.warning(self.month, self.model.price_stale_after_months),
            *(self.fitted.warnings if self.fitted else ()),
        ]
        if self.model.bids and self.market and not self.market.fit:
            found.append(
                f"Too few bids were let before {month_name(self.month)} to price steel from them. The rates of "
                f"{month_name(self.model.bids.rates_of)} are escalated by the cost index, which runs well below bids."
            )
        return [warning for warning in found if warning]

    def bid_level(self, steel_lb: float, make: str) -> float:
        """The factor on the quotes that follow bids."""
        assert self.model.bids is not None and self.market is not None
        if not self.market.fit:
            return self.market.escalation(self.model.bids.rates_of) or 1.0
        return self.market.margin_usd_per_lb(steel_lb, girder_kind(make)) / self.model.bids.typical_usd_per_lb

    def missing_rate(self, takeoff: Takeoff) -> str | None:
        """The key of a rate that this design needs and the model lacks."""
        quoted, makes = not self.model.follows_bids(self.model.fabrication), {lot.make for lot in takeoff.lots}
        needed = {
            "plate_usd_per_lb": "plate" in makes and quoted,
            "hybrid_usd_per_lb": "hybrid" in makes and quoted,
            "cover_plate_usd_per_lb": takeoff.cover_plates_lb > 0,
            "field_splice_usd": takeoff.field_splices > 0,
        }
        return next((key for key, used in needed.items() if used and getattr(self.model.other, key) is None), None)

    def _own_making_rate(self, make: str) -> OptionalRate | None:
        key: OptionalRate = "hybrid_usd_per_lb" if make == "hybrid" else "plate_usd_per_lb"
        return key if make != "rolled" and getattr(self.model.other, key) is not None else None

    def _diaphragm_members_usd(self, takeoff: Takeoff) -> float:
        """The rate by the foot is for one weight. A chosen diaphragm pays for each pound more, and saves each less."""
        shop, site, plf = self.model.fabrication, self.model.erection, takeoff.beam_plf
        more_lb = (
            takeoff.diaphragms_lb - shop.diaphragm_plf * takeoff.diaphragms_ft if takeoff.diaphragms_chosen else 0.0
        )
        usd_per_lb = shop.diaphragm_usd_per_ft / shop.diaphragm_plf
        if self.model.follows_bids(shop):  # a bid prices every pound alike
            usd_per_lb = min(usd_per_lb, shop.rate(plf)[0] + site.rate(plf)[0])
        return shop.diaphragm_usd_per_ft * takeoff.diaphragms_ft + usd_per_lb * more_lb

    def _charges(self, takeoff: Takeoff) -> list[_Charge]:
        """All but the mill price, at the quotes' own dates."""
        model, shop, site = self.model, self.model.fabrication, self.model.erection

        def other(item: CostItem, key: OptionalRate, quantity: float, quote: Quote = shop) -> _Charge:
            return _Charge(item, (getattr(model.other, key) or 0.0) * quantity, quote, key)

        # Plates and bolts go at the beam's own rates.
        pounds, shipped_lb, pieces = takeoff.beams_lb + takeoff.plates_lb, takeoff.shipped_lb, takeoff.pieces
        making = [
            other(CostItem.FABRICATION, key, share * pounds)
            if (key := self._own_making_rate(lot.make))
            else _Charge(CostItem.FABRICATION, shop.rate(lot.beam_plf)[0] * share * pounds, shop)
            for lot in takeoff.lots
            for share in [lot.weight_lb / takeoff.beams_lb]
        ]
        long_lines = takeoff.girder_lines * (takeoff.longest_piece_ft >= shop.long_beam_from_ft)
        diaphragms_usd = self._diaphragm_members_usd(takeoff) + shop.diaphragm_usd * takeoff.diaphragms
        erection_usd = _mean(takeoff, lambda lot: site.rate(lot.beam_plf)[0]) * shipped_lb + site.usd_per_piece * pieces
        return [
            *making,
            _Charge(CostItem.FABRICATION, shop.usd_per_piece * pieces, shop),
            other(CostItem.COVER_PLATES, "cover_plate_usd_per_lb", takeoff.cover_plates_lb),
            _Charge(CostItem.STUDS, shop.stud_usd * takeoff.studs, shop),
            _Charge(CostItem.DIAPHRAGMS, diaphragms_usd, shop),
            _Charge(CostItem.FREIGHT, shop.freight_usd_per_lb * shipped_lb + shop.freight_usd_per_piece * pieces, shop),
            _Charge(CostItem.LONG_BEAMS, shop.long_beam_usd * long_lines, shop),
            other(CostItem.FIELD_SPLICES, "field_splice_usd", takeoff.field_splices),
            _Charge(CostItem.ERECTION, erection_usd + site.diaphragm_usd * takeoff.diaphragms, site),
            other(CostItem.PIER_BARS, "pier_bar_usd_per_lb", takeoff.pier_bars_lb, site),
        ]

    def _outside_quote(self, takeoff: Takeoff) -> bool:
        shop, site = self.model.fabrication, self.model.erection
        least_lb, most_lb = self.fitted.fit.sizes_lb if self.fitted and self.fitted.fit else (0, takeoff.steel_lb)
        covered = all(
            site.rate(lot.beam_plf)[1] and (lot.make != "rolled" or shop.rate(lot.beam_plf)[1]) for lot in takeoff.lots
        )
        return not (covered and least_lb <= takeoff.steel_lb <= most_lb)

    def estimate(self, takeoff: Takeoff) -> Estimate | None:
        if self.missing_rate(takeoff):
            return None
        model, site = self.model, self.model.erection
        mill_rate = _mean(
            takeoff, lambda lot: self.price.for_shape(lot.rolled_shape, lot.beam_plf, lot.flange_width_in)
        )
        # A bid is for every pound of the pay item; a fabricator quotes studs and diaphragms with their steel.
        by_bids = model.follows_bids(model.fabrication)
        items = {CostItem.MILL_STEEL: mill_rate * (takeoff.steel_lb if by_bids else takeoff.shipped_lb)}
        level = self.bid_level(takeoff.steel_lb, takeoff.make) if model.bids else 1.0
        assumed, levelled_usd = [], 0.0
        for item, usd, quote, other in self._charges(takeoff):
            if not model.follows_bids(quote):
                usd *= model.escalation(quote, self.month)
            elif not other:  # [other] is then in today's dollars
                usd *= level
                levelled_usd += usd
            items[item] = items.get(item, 0.0) + usd
            assumed += [item] * bool(usd and other in model.other.assumed)
        hybrid_lb = sum(lot.weight_lb for lot in takeoff.lots if lot.make == "hybrid")
        if model.bids and hybrid_lb and not self._own_making_rate("hybrid"):
            items[CostItem.HYBRID_FLANGE] = model.bids.hybrid_extra_usd_per_lb * hybrid_lb
            assumed.append(CostItem.HYBRID_FLANGE)
        lesser = [lot.weight_lb for lot in takeoff.lots[1:] if lot.make == "rolled"]
        items[CostItem.SMALL_ORDERS] = model.small_order_usd_per_lb * sum(
            lb for lb in lesser if lb < model.small_order.under_lb
        )
        assumed += [CostItem.SMALL_ORDERS] * bool(items[CostItem.SMALL_ORDERS])
        escalation = 1.0 if model.follows_bids(site) else model.escalation(site, self.month)
        items[CostItem.CONTINGENCY] = model.contingency_usd_per_lb * takeoff.shipped_lb * escalation
        margin = model.contingency_percent / 100
        items[CostItem.CONTINGENCY] += margin * sum(items.values())
        mill_lb, range_usd = (1 + margin) * items[CostItem.MILL_STEEL] / self.price.usd_per_lb, None
        if self.fitted:
            total_usd, spread, uncertain_usd = sum(items.values()), self.fitted.spread, (1 + margin) * levelled_usd
            range_usd = total_usd + uncertain_usd * (1 / spread - 1), total_usd + uncertain_usd * (spread - 1)
        used = {name: usd for name, usd in items.items() if usd or name == CostItem.CONTINGENCY}  # programs look it up
        return Estimate(used, assumed, mill_rate, mill_lb, self._outside_quote(takeoff), range_usd)
