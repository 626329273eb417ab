"""A superstructure by pay item: the deck that every alternative shares, and what each one's girders add to it.

Everything here is a function of plain quantities, so a new price needs no redesign.
"""

from dataclasses import dataclass
from functools import cached_property

from spanbook.costing.bids.item_prices import ItemPrice, ItemPrices
from spanbook.costing.pay_items.items_file import Extra, Named, PayItem, PayItems
from spanbook.costing.pay_items.quantities import Factor, Line, Part
from spanbook.costing.takeoff import Takeoff
from spanbook.design.model.assumptions import Assumptions

FT2_IN_PER_CY = 12 * 27
FT_IN2_PER_CY = 144 * 27
_STEEL_LB_PER_CY = 490 * 27


@dataclass(frozen=True)
class Deck:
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
    def slab(self) -> Part:
        """In cubic yards. Corrugated forms are half full."""
        poured_in = self.slab_in + self.assumptions.deck.sacrificial_in - self.assumptions.deck.form_depth_in / 2
        factors = self.length, Factor("Width", self.width_ft, "ft"), Factor("Slab, as poured", poured_in, "in")
        return Part("Slab", factors, FT2_IN_PER_CY)

    @property
    def is_slab(self) -> bool:
        """A deck given by its weight alone may be of planks or grating."""
        return not self.assumptions.deck.weight_psf


@dataclass(frozen=True)
class Girders:
    """What one alternative puts under the deck."""

    material: str  # steel or precast
    count: Factor
    line: Line
    weight_lb: float
    concrete: tuple[Part, ...]  # haunches and diaphragms
    bars: tuple[Part, ...] = ()
    bearings_included: bool = False  # in the girders' own price
    continuous: bool = False  # over the piers, on one bearing


def steel_girders(
    deck: Deck, items: PayItems, takeoff: Takeoff, haunch_in: float, top_flange_in: float, usd: float | None
) -> Girders:
    """The whole take-off is one pay item, which costs `usd`."""
    count = Factor("Steel girder lines", takeoff.girder_lines)
    parts = tuple(Part(name, (Factor(f"{name}, as designed", lb, "lb"),)) for name, lb in takeoff.by_part_lb.items())
    line = Line(items.steel, "lb", parts, ItemPrice(None))
    section = Factor("Steel top flange", top_flange_in, "in"), Factor("Haunch on steel", haunch_in, "in")
    haunches = Part("Haunches", (count, deck.length, *section), FT_IN2_PER_CY)
    at_piers = Part("Pier diaphragms", (Factor("Pier diaphragms, as designed", takeoff.pier_concrete_cy, "cy"),))
    concrete = (haunches, at_piers) if takeoff.pier_concrete_cy else (haunches,)
    price = ItemPrice(None if usd is None else usd / line.quantity)
    return Girders("steel", count, line._replace(price=price), takeoff.steel_lb, concrete)


@dataclass(frozen=True, eq=False)
class Estimator:
    items: PayItems
    prices: ItemPrices

    def concrete_price(self, deck: Deck) -> ItemPrice:
        """The slab alone sets the lot, so that every alternative under it pays one price."""
        return self.prices.of(self.items.concrete, "cy", deck.slab.quantity)

    def bar_price(self, deck: Deck, pier_bars_lb: float) -> ItemPrice:
        return self.prices.of(self.items.bars, "lb", sum(part.quantity for part in self.deck_bars(deck, pier_bars_lb)))

    def deck_bars(self, deck: Deck, pier_bars_lb: float) -> tuple[Part, ...]:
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
        pier = Part("Pier bars", (Factor("Pier bars, as designed", pier_bars_lb, "lb"),))
        if not pier_bars_lb:
            density = Factor("Pier bars", bars.pier_percent / 100 * _STEEL_LB_PER_CY, "lb/cy", True)
            pier = Part(f"Pier bars, {bars.pier_percent:g}% of the slab", (*zone, density), slab.divisor)
        return *usual, pier, Part("Less the bars they replace", (*zone, along), -slab.divisor)

    def _line(self, item: PayItem, unit: str, *parts: Part) -> Line:
        return Line(item, unit, parts, self.prices.of(item, unit, sum(part.quantity for part in parts)))

    def _bearings(self, deck: Deck, girders: Girders) -> Line:
        bearings = self.items.bearings
        usual = 2 * bearings.per_abutment + deck.piers * bearings.per_pier
        on_a_line = Factor("Bearings on a line", usual, "", True)
        if girders.continuous:
            on_a_line = Factor("Bearings on a continuous line", 2 * bearings.per_abutment + deck.piers, "", True)
        # One lot for every girder count, or the choice of bids would pass for a difference between alternatives.
        lot = usual * round(deck.width_ft / self.items.precast.most_spacing_ft + 1)
        parts = (Part("Lines × bearings on each", (girders.count, on_a_line)),)
        return Line(bearings, "each", parts, self.prices.of(bearings, "each", lot))

    def _extra(self, deck: Deck, extra: Extra) -> Line:
        length, width, _ = deck.slab.factors
        per = {"bridge": (), "deck_ft2": (length, width), "length_ft": (length,), "width_ft": (width,)}[extra.per]
        rate = Factor(f"{extra.item}, per {extra.per.replace('_', ' ')}", extra.quantity, "", True)
        return self._line(extra, extra.unit, Part("As listed", (*per, rate)))

    def lines(self, deck: Deck, girders: Girders, pier_bars_lb: float) -> list[Line]:
        """Each pay item once. One of which the bridge has none is left out."""
        items, loads, lines = self.items, deck.assumptions.loads, [girders.line]
        concrete, bars = girders.concrete, girders.bars
        if deck.is_slab:
            concrete, bars = (deck.slab, *concrete), (*self.deck_bars(deck, pier_bars_lb), *bars)
        else:
            area = Part("Area", deck.slab.factors[:2])
            lines.append(Line(Named(item="Deck, given only by its weight"), "sf", (area,), ItemPrice(None)))
        lines.append(Line(items.concrete, "cy", concrete, self.concrete_price(deck)))
        lines.append(Line(items.bars, "lb", bars, self.bar_price(deck, pier_bars_lb)))
        if loads.barrier_plf:
            rail = min(items.rails.values(), key=lambda each: abs(each.weight_plf - loads.barrier_plf))
            lines.append(self._line(rail, "lf", Part("Both sides", (Factor("Rails", 2), deck.length))))
        if loads.wearing_surface_psf and deck.is_slab:
            roadway = Factor("Roadway", deck.width_ft - 2 * loads.barrier_width_ft, "ft")
            lines.append(self._line(items.membrane, "sy", Part("Between the rails", (deck.length, roadway), 9)))
        if not girders.bearings_included:
            lines.append(self._bearings(deck, girders))
        lines += [self._extra(deck, each) for each in items.extras.values() if each.on in ("both", girders.material)]
        return [line._replace(parts=tuple(p for p in line.parts if p.quantity)) for line in lines if line.quantity]


def weight_lb(deck: Deck, girders: Girders) -> float:
    """Girders, reinforced concrete and rails: what the substructure carries before any surfacing."""
    concrete_cy = sum(part.quantity for part in girders.concrete) + deck.slab.quantity * deck.is_slab
    deck_lb = 27 * concrete_cy * deck.assumptions.deck.concrete_pcf + deck.assumptions.deck.weight_psf * deck.area_ft2
    return girders.weight_lb + deck_lb + 2 * deck.assumptions.loads.barrier_plf * deck.length.value
