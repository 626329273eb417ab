"""A superstructure by pay item: the deck that every alternative shares, and what each one's girders add to it.

Everything here is a function of plain quantities, so a new price needs no redesign.
"""

from dataclasses import dataclass
from functools import cached_property

from spanbook.costing.bids.item_prices import ItemPrice, ItemPrices
from spanbook.costing.pay_items.items_file import Extra, Named, PayItem, PayItems
from spanbook.costing.pay_items.quantities import Factor, PayItemId, PayLine, QuantityTerm
from spanbook.costing.takeoff import Takeoff
from spanbook.design.model.assumptions import Assumptions

FT2_IN_PER_CY = 12 * 27
FT_IN2_PER_CY = 144 * 27
_STEEL_LB_PER_CY = 490 * 27


@dataclass(frozen=True)
class BridgeDeck:
    spans_ft: tuple[float, ...]
    width_ft: float
    slab_in: float
    skew_deg: float
    assumptions: Assumptions
    pier_bars_ft: float = 0.0  # the length that has them, where they are designed

    @property
    def piers(self) -> int:
        return len(self.spans_ft) - 1

    @property
    def area_ft2(self) -> float:
        return sum(self.spans_ft) * self.width_ft

    @cached_property
    def length(self) -> Factor:
        return Factor("Length", sum(self.spans_ft), "ft")

    @cached_property
    def slab(self) -> QuantityTerm:
        """In cubic yards. Corrugated forms are half full."""
        poured_in = self.slab_in + self.assumptions.deck.sacrificial_in - self.assumptions.deck.form_depth_in / 2
        factors = self.length, Factor("Width", self.width_ft, "ft"), Factor("Slab, as poured", poured_in, "in")
        return QuantityTerm("Slab", factors, FT2_IN_PER_CY)

    @property
    def is_slab(self) -> bool:
        """A deck given by its weight alone may be of planks or grating."""
        return not self.assumptions.deck.weight_psf


@dataclass(frozen=True)
class Girders:
    """What one alternative puts under the deck."""

    material: str  # steel or precast
    count: Factor
    line: PayLine
    weight_lb: float
    concrete: tuple[QuantityTerm, ...]  # haunches and diaphragms
    bars: tuple[QuantityTerm, ...] = ()
    bearings_included: bool = False  # in the girders' own price
    continuous: bool = False  # over the piers, on one bearing


def steel_girders(
    deck: BridgeDeck, items: PayItems, takeoff: Takeoff, haunch_in: float, top_flange_in: float, usd: float | None
) -> Girders:
    """The whole take-off is one pay item, which costs `usd`."""
    count = Factor("Steel girder lines", takeoff.girder_lines)
    parts = tuple(
        QuantityTerm(name, (Factor(f"{name}, as designed", lb, "lb"),)) for name, lb in takeoff.by_part_lb.items()
    )
    line = PayLine(PayItemId.GIRDERS, items.steel, "lb", parts, ItemPrice(None))
    section = Factor("Steel top flange", top_flange_in, "in"), Factor("Haunch on steel", haunch_in, "in")
    haunches = QuantityTerm("Haunches", (count, deck.length, *section), FT_IN2_PER_CY)
    at_piers = QuantityTerm(
        "Pier diaphragms", (Factor("Pier diaphragms, as designed", takeoff.pier_concrete_cy, "cy"),)
    )
    concrete = (haunches, at_piers) if takeoff.pier_concrete_cy else (haunches,)
    price = ItemPrice(None if usd is None else usd / line.quantity)
    return Girders("steel", count, line._replace(price=price), takeoff.steel_lb, concrete)


@dataclass(frozen=True, eq=False)
class Estimator:
    items: PayItems
    prices: ItemPrices

    def concrete_price(self, deck: BridgeDeck) -> ItemPrice:
        """The slab alone sets the lot, so that every alternative under it pays one price."""
        return self.prices.of(self.items.concrete, "cy", deck.slab.quantity)

    def bar_price(self, deck: BridgeDeck, pier_bars_lb: float) -> ItemPrice:
        return self.prices.of(self.items.bars, "lb", sum(part.quantity for part in self.deck_bars(deck, pier_bars_lb)))

    def deck_bars(self, deck: BridgeDeck, pier_bars_lb: float) -> tuple[QuantityTerm, ...]:
        """Pier bars are all the longitudinal steel where they lie, so the usual bars there are taken off."""
        bars, slab = self.items.bars, deck.slab
        along = Factor("Longitudinal deck bars", bars.longitudinal_lb_per_cy, "lb/cy", True)
        usual = (
            slab.times("Transverse bars", Factor("Transverse deck bars", bars.transverse_lb_per_cy, "lb/cy", True)),
            slab.times("Longitudinal bars", along),
        )
        if not deck.piers:
            return usual
        beside_piers_ft = sum(deck.spans_ft[:-1]) + sum(deck.spans_ft[1:])
        zone_ft = deck.pier_bars_ft or bars.pier_zone * beside_piers_ft
        zone = Factor("Deck with pier bars", zone_ft, "ft", not deck.pier_bars_ft), *slab.factors[1:]
        pier = QuantityTerm("Pier bars", (Factor("Pier bars, as designed", pier_bars_lb, "lb"),))
        if not pier_bars_lb:
            density = Factor("Pier bars", bars.pier_percent / 100 * _STEEL_LB_PER_CY, "lb/cy", True)
            pier = QuantityTerm(f"Pier bars, {bars.pier_percent:g}% of the slab", (*zone, density), slab.divisor)
        return *usual, pier, QuantityTerm("Less the bars they replace", (*zone, along), -slab.divisor)

    def _line(self, item_id: PayItemId, item: PayItem, unit: str, *parts: QuantityTerm) -> PayLine:
        return PayLine(item_id, item, unit, parts, self.prices.of(item, unit, sum(part.quantity for part in parts)))

    def _bearings(self, deck: BridgeDeck, girders: Girders) -> PayLine:
        bearings = self.items.bearings
        usual = 2 * bearings.per_abutment + deck.piers * bearings.per_pier
        on_a_line = Factor("Bearings on a line", usual, "", True)
        if girders.continuous:
            on_a_line = Factor("Bearings on a continuous line", 2 * bearings.per_abutment + deck.piers, "", True)
        # One lot for every girder count, or the choice of bids would pass for a difference between alternatives.
        lot = usual * round(deck.width_ft / self.items.precast.most_spacing_ft + 1)
        parts = (QuantityTerm("Lines × bearings on each", (girders.count, on_a_line)),)
        return PayLine(PayItemId.BEARINGS, bearings, "each", parts, self.prices.of(bearings, "each", lot))

    def _extra(self, deck: BridgeDeck, extra: Extra) -> PayLine:
        length, width, _ = deck.slab.factors
        per = {"bridge": (), "deck_ft2": (length, width), "length_ft": (length,), "width_ft": (width,)}[extra.per]
        rate = Factor(f"{extra.item}, per {extra.per.replace('_', ' ')}", extra.quantity, "", True)
        return self._line(PayItemId.EXTRA, extra, extra.unit, QuantityTerm("As listed", (*per, rate)))

    def lines(self, deck: BridgeDeck, girders: Girders, pier_bars_lb: float) -> list[PayLine]:
        """Each pay item once. One of which the bridge has none is left out."""
        items, loads, lines = self.items, deck.assumptions.loads, [girders.line]
        concrete, bars = girders.concrete, girders.bars
        if deck.is_slab:
            concrete, bars = (deck.slab, *concrete), (*self.deck_bars(deck, pier_bars_lb), *bars)
        else:
            area = QuantityTerm("Area", deck.slab.factors[:2])
            lines.append(
                PayLine(
                    PayItemId.DECK_BY_WEIGHT,
                    Named(item="Deck, given only by its weight"),
                    "sf",
                    (area,),
                    ItemPrice(None),
                )
            )
        lines.append(PayLine(PayItemId.CONCRETE, items.concrete, "cy", concrete, self.concrete_price(deck)))
        lines.append(PayLine(PayItemId.BARS, items.bars, "lb", bars, self.bar_price(deck, pier_bars_lb)))
        if loads.barrier_plf:
            rail = min(items.rails.values(), key=lambda each: abs(each.weight_plf - loads.barrier_plf))
            lines.append(
                self._line(PayItemId.RAIL, rail, "lf", QuantityTerm("Both sides", (Factor("Rails", 2), deck.length)))
            )
        if loads.wearing_surface_psf and deck.is_slab:
            roadway = Factor("Roadway", deck.width_ft - 2 * loads.barrier_width_ft, "ft")
            lines.append(
                self._line(
                    PayItemId.MEMBRANE,
                    items.membrane,
                    "sy",
                    QuantityTerm("Between the rails", (deck.length, roadway), 9),
                )
            )
        if not girders.bearings_included:
            lines.append(self._bearings(deck, girders))
        lines += [self._extra(deck, each) for each in items.extras.values() if each.on in ("both", girders.material)]
        return [line._replace(parts=tuple(p for p in line.parts if p.quantity)) for line in lines if line.quantity]


def weight_lb(deck: BridgeDeck, girders: Girders) -> float:
    """Girders, reinforced concrete and rails: what the substructure carries before any surfacing."""
    concrete_cy = sum(part.quantity for part in girders.concrete) + deck.slab.quantity * deck.is_slab
    deck_lb = 27 * concrete_cy * deck.assumptions.deck.concrete_pcf + deck.assumptions.deck.weight_psf * deck.area_ft2
    return girders.weight_lb + deck_lb + 2 * deck.assumptions.loads.barrier_plf * deck.length.value
