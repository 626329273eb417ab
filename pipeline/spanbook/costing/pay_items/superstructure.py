"""A superstructure by pay item: the deck that every alternative shares, and what each one's girders add to it.

Everything here is a function of plain quantities, so a new price needs no redesign.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from spanbook.costing.bids.item_prices import ItemPrice, ItemPrices
from spanbook.costing.pay_items.items_file import Extra, Named, PayItem, PayItems
from spanbook.costing.pay_items.quantities import Factor, PayItemId, PayLine, QuantityTerm
from spanbook.costing.takeoff import Takeoff
from spanbook.design.model.assumptions import Assumptions

_FT3_PER_CY = 27
_FT2_PER_SY = 9
FT2_IN_PER_CY = 12 * _FT3_PER_CY
FT_IN2_PER_CY = 144 * _FT3_PER_CY
_STEEL_LB_PER_CY = 490 * _FT3_PER_CY
_NO_PRICE = ItemPrice(None)


def _total(terms: Iterable[QuantityTerm]) -> float:
    return sum(term.quantity for term in terms)


@dataclass(frozen=True)
class BridgeDeck:
    """The deck of one bridge, with its dimensions as factors for quantities."""

    spans_ft: tuple[float, ...]
    width_ft: float
    slab_in: float  # the structural thickness
    skew_deg: float
    assumptions: Assumptions
    pier_bars_ft: float = 0.0  # the length of deck that has pier bars, where they are designed

    @property
    def piers(self) -> int:
        """The number of piers."""
        return len(self.spans_ft) - 1

    @property
    def area_ft2(self) -> float:
        """The deck's area in plan, out to out."""
        return sum(self.spans_ft) * self.width_ft

    @cached_property
    def length(self) -> Factor:
        """The sum of the spans, in feet."""
        return Factor("Length", sum(self.spans_ft), "ft")

    @cached_property
    def width(self) -> Factor:
        """The width out to out, in feet."""
        return Factor("Width", self.width_ft, "ft")

    @cached_property
    def poured_thickness(self) -> Factor:
        """The slab's mean thickness in inches, with its sacrificial layer. Corrugated forms are half full."""
        poured_in = self.slab_in + self.assumptions.deck.sacrificial_in - self.assumptions.deck.form_depth_in / 2
        return Factor("Slab, as poured", poured_in, "in")

    @cached_property
    def slab(self) -> QuantityTerm:
        """The slab's concrete, in cubic yards."""
        return QuantityTerm("Slab", (self.length, self.width, self.poured_thickness), FT2_IN_PER_CY)

    @property
    def is_slab(self) -> bool:
        """Whether the deck is a concrete slab. One given by its weight alone may be of planks or grating."""
        return not self.assumptions.deck.weight_psf


@dataclass(frozen=True)
class Girders:
    """What one alternative puts under the deck."""

    material: str  # steel or precast
    count: Factor  # of girder lines
    line: PayLine  # the girders' own pay item
    weight_lb: float
    concrete: tuple[QuantityTerm, ...]  # haunches and diaphragms, in cubic yards
    bars: tuple[QuantityTerm, ...] = ()  # in that concrete, in pounds
    bearings_included: bool = False  # in the girders' own price
    continuous: bool = False  # over the piers, on one bearing


def steel_girders(
    deck: BridgeDeck, items: PayItems, takeoff: Takeoff, haunch_in: float, top_flange_in: float, usd: float | None
) -> Girders:
    """The steel alternative's girders. The whole take-off is one pay item, which costs `usd` if it has a price."""
    weights = tuple(
        QuantityTerm(name, (Factor(f"{name}, as designed", part_lb, "lb"),))
        for name, part_lb in takeoff.by_part_lb.items()
    )
    line = PayLine(PayItemId.GIRDERS, items.steel, "lb", weights, _NO_PRICE)
    if usd is not None:
        line = line._replace(price=ItemPrice(usd / line.quantity))

    count = Factor("Steel girder lines", takeoff.girder_lines)
    haunch_width = Factor("Steel top flange", top_flange_in, "in")
    haunch_height = Factor("Haunch on steel", haunch_in, "in")
    concrete = [QuantityTerm("Haunches", (count, deck.length, haunch_width, haunch_height), FT_IN2_PER_CY)]
    if takeoff.pier_concrete_cy:
        volume = Factor("Pier diaphragms, as designed", takeoff.pier_concrete_cy, "cy")
        concrete.append(QuantityTerm("Pier diaphragms", (volume,)))
    return Girders("steel", count, line, takeoff.steel_lb, tuple(concrete))


@dataclass(frozen=True, eq=False)
class Estimator:
    """Measures and prices an owner's pay items."""

    items: PayItems
    prices: ItemPrices

    def concrete_price(self, deck: BridgeDeck) -> ItemPrice:
        """The price of concrete by the cubic yard. The slab alone sets the lot, so every alternative pays the same."""
        return self.prices.of(self.items.concrete, "cy", deck.slab.quantity)

    def bar_price(self, deck: BridgeDeck, pier_bars_lb: float) -> ItemPrice:
        """The price of reinforcement by the pound, for a lot the size of the deck's bars."""
        return self.prices.of(self.items.bars, "lb", _total(self.deck_bars(deck, pier_bars_lb)))

    def deck_bars(self, deck: BridgeDeck, pier_bars_lb: float) -> tuple[QuantityTerm, ...]:
        """The deck's reinforcement, in pounds. `pier_bars_lb` is 0 where none are designed, and some are assumed.

        Pier bars are all the longitudinal steel where they lie, so the usual bars there are taken off.
        """
        bars = self.items.bars
        transverse = Factor("Transverse deck bars", bars.transverse_lb_per_cy, "lb/cy", assumed=True)
        longitudinal = Factor("Longitudinal deck bars", bars.longitudinal_lb_per_cy, "lb/cy", assumed=True)
        usual_bars = (
            deck.slab.times("Transverse bars", transverse),
            deck.slab.times("Longitudinal bars", longitudinal),
        )
        if not deck.piers:
            return usual_bars

        pier_slab = (self._length_with_pier_bars(deck), deck.width, deck.poured_thickness)
        if pier_bars_lb:
            pier_bars = QuantityTerm("Pier bars", (Factor("Pier bars, as designed", pier_bars_lb, "lb"),))
        else:
            density = Factor("Pier bars", bars.pier_percent / 100 * _STEEL_LB_PER_CY, "lb/cy", assumed=True)
            name = f"Pier bars, {bars.pier_percent:g}% of the slab"
            pier_bars = QuantityTerm(name, (*pier_slab, density), FT2_IN_PER_CY)
        deduction = QuantityTerm("Less the bars they replace", (*pier_slab, longitudinal), -FT2_IN_PER_CY)
        return (*usual_bars, pier_bars, deduction)

    def _length_with_pier_bars(self, deck: BridgeDeck) -> Factor:
        """The length of deck that has pier bars: as designed, or else a fraction of each span beside each pier."""
        beside_piers_ft = sum(deck.spans_ft[:-1]) + sum(deck.spans_ft[1:])
        length_ft = deck.pier_bars_ft or self.items.bars.pier_zone * beside_piers_ft
        return Factor("Deck with pier bars", length_ft, "ft", assumed=not deck.pier_bars_ft)

    def lines(self, deck: BridgeDeck, girders: Girders, pier_bars_lb: float) -> list[PayLine]:
        """The pay items of one alternative, girders first. Items and terms that come to nothing are left out."""
        loads = deck.assumptions.loads
        lines = [girders.line, *self._deck_lines(deck, girders, pier_bars_lb)]
        if loads.barrier_plf:
            lines.append(self._rail_line(deck))
        if loads.wearing_surface_psf and deck.is_slab:
            lines.append(self._membrane_line(deck))
        if not girders.bearings_included:
            lines.append(self._bearings_line(deck, girders))
        for extra in self.items.extras.values():
            if extra.on in ("both", girders.material):
                lines.append(self._extra_line(deck, extra))
        return [_without_zero_terms(line) for line in lines if line.quantity]

    def _deck_lines(self, deck: BridgeDeck, girders: Girders, pier_bars_lb: float) -> list[PayLine]:
        """The concrete and the bars. A deck that is no slab is an item of its own, with no price."""
        lines = []
        concrete = girders.concrete
        bars = girders.bars
        if deck.is_slab:
            concrete = (deck.slab, *concrete)
            bars = (*self.deck_bars(deck, pier_bars_lb), *bars)
        else:
            item = Named(item="Deck, given only by its weight")
            area = QuantityTerm("Area", (deck.length, deck.width))
            lines.append(PayLine(PayItemId.DECK_BY_WEIGHT, item, "sf", (area,), _NO_PRICE))
        lines.append(PayLine(PayItemId.CONCRETE, self.items.concrete, "cy", concrete, self.concrete_price(deck)))
        lines.append(PayLine(PayItemId.BARS, self.items.bars, "lb", bars, self.bar_price(deck, pier_bars_lb)))
        return lines

    def _priced_line(self, item_id: PayItemId, item: PayItem, unit: str, term: QuantityTerm) -> PayLine:
        """A pay item of one term, priced for a lot of that size."""
        return PayLine(item_id, item, unit, (term,), self.prices.of(item, unit, term.quantity))

    def _rail_line(self, deck: BridgeDeck) -> PayLine:
        """The owner's rail that is nearest in weight to the barrier of the design."""
        barrier_plf = deck.assumptions.loads.barrier_plf
        nearest = min(self.items.rails.values(), key=lambda rail: abs(rail.weight_plf - barrier_plf))
        length = QuantityTerm("Both sides", (Factor("Rails", 2), deck.length))
        return self._priced_line(PayItemId.RAIL, nearest, "lf", length)

    def _membrane_line(self, deck: BridgeDeck) -> PayLine:
        """Waterproofing under the wearing surface."""
        roadway = Factor("Roadway", deck.width_ft - 2 * deck.assumptions.loads.barrier_width_ft, "ft")
        area = QuantityTerm("Between the rails", (deck.length, roadway), _FT2_PER_SY)
        return self._priced_line(PayItemId.MEMBRANE, self.items.membrane, "sy", area)

    def _bearings_line(self, deck: BridgeDeck, girders: Girders) -> PayLine:
        """The bearings. A girder that is continuous over a pier has only one there."""
        bearings = self.items.bearings
        at_abutments = 2 * bearings.per_abutment
        usual_per_line = at_abutments + deck.piers * bearings.per_pier
        if girders.continuous:
            per_line = Factor("Bearings on a continuous line", at_abutments + deck.piers, assumed=True)
        else:
            per_line = Factor("Bearings on a line", usual_per_line, assumed=True)
        count = QuantityTerm("Lines × bearings on each", (girders.count, per_line))
        # One lot for every girder count, or the choice of bids would pass for a difference between alternatives.
        typical_lines = round(deck.width_ft / self.items.precast.most_spacing_ft + 1)
        price = self.prices.of(bearings, "each", usual_per_line * typical_lines)
        return PayLine(PayItemId.BEARINGS, bearings, "each", (count,), price)

    def _extra_line(self, deck: BridgeDeck, extra: Extra) -> PayLine:
        """An item that the owner's file adds."""
        dimensions = {
            "bridge": (),
            "deck_ft2": (deck.length, deck.width),
            "length_ft": (deck.length,),
            "width_ft": (deck.width,),
        }[extra.per]
        rate = Factor(f"{extra.item}, per {extra.per.replace('_', ' ')}", extra.quantity, assumed=True)
        return self._priced_line(PayItemId.EXTRA, extra, extra.unit, QuantityTerm("As listed", (*dimensions, rate)))


def _without_zero_terms(line: PayLine) -> PayLine:
    return line._replace(parts=tuple(term for term in line.parts if term.quantity))


def weight_lb(deck: BridgeDeck, girders: Girders) -> float:
    """The weight of girders, reinforced concrete and rails: what the substructure carries before any surfacing."""
    assumptions = deck.assumptions
    concrete_cy = _total(girders.concrete)
    if deck.is_slab:
        concrete_cy += deck.slab.quantity
    deck_lb = _FT3_PER_CY * concrete_cy * assumptions.deck.concrete_pcf + assumptions.deck.weight_psf * deck.area_ft2
    rails_lb = 2 * assumptions.loads.barrier_plf * deck.length.value
    return girders.weight_lb + deck_lb + rails_lb
