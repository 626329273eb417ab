"""Pricing the designs that could be cheapest, picking among them, and saying where the saving comes from."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from spanbook.costing.cost_items import CostItem
from spanbook.costing.estimate import Pricing
from spanbook.costing.mill.price import WHAT_IF_USD_PER_LB
from spanbook.costing.pay_items.superstructure import BridgeDeck, Estimator
from spanbook.design.model.bridge import Rules, usual_slab_in
from spanbook.results.row_types import DeckUnitPrices, LeastCostRow, LineFields, Saving, SavingRow, ShortlistRow
from spanbook.results.rows import price_fields, spans_of, steel_usd_psf

# What a saving can come from: each key, and the words that a table prints for it.
SOURCES = {
    "girder_count": "Girder count",
    "overhang": "Overhang and exterior beams",
    "diaphragms": "Diaphragms",
    "interior_beams": "Lighter interior beams",
    "spans": "A beam for each span",
    "premium": "Small-order premium (assumed)",
    "slab_and_bars": "Slab and bars",
}


@dataclass(frozen=True)
class Choice:
    """The choice among the shortlisted designs of one span arrangement and width, at one month's prices.

    "Steel" is the cost of the erected steel. The "total" adds the slab and its bars.
    """

    shortlist: list[ShortlistRow]
    rules: Rules
    pricing: Pricing
    estimator: Estimator

    def _deck(self, slab_in: float) -> BridgeDeck:
        row = self.shortlist[0]
        spans_ft = tuple(spans_of(row))
        return BridgeDeck(spans_ft, row["width_ft"], slab_in, self.rules.skew_deg, self.rules.assumptions)

    @cached_property
    def unit_prices(self) -> DeckUnitPrices:
        """The prices of concrete and bars for the owner's thinnest slab.

        They serve every design, because prices step with the size of the lot, and a step is no saving.
        """
        deck = self._deck(usual_slab_in(self.rules.assumptions, spacing_ft=0.0))
        if not deck.is_slab:
            return {"concrete_usd_per_cy": None, "bars_usd_per_lb": None}
        return {
            "concrete_usd_per_cy": self.estimator.concrete_price(deck).unit_usd,
            "bars_usd_per_lb": self.estimator.bar_price(deck, 0.0).unit_usd,
        }

    def _priced(self, row: ShortlistRow) -> LeastCostRow | None:
        """A design with the costs of its steel and its deck; None if the cost model has no rate for it."""
        price = price_fields(row, self.pricing)
        if price["cost_usd_psf"] is None:
            return None
        deck = replace(self._deck(row["slab_in"]), pier_bars_ft=row["takeoff"]["pier_bars_ft"])
        pier_bars_lb = row["takeoff"]["pier_bars_lb"]
        bars_lb = sum(part.quantity for part in self.estimator.deck_bars(deck, pier_bars_lb))
        if CostItem.PIER_BARS in price["cost_items_usd"]:  # the steel's cost has them already
            bars_lb -= pier_bars_lb
        slab_usd_psf = _usd_psf(self.unit_prices["concrete_usd_per_cy"], deck.slab.quantity, deck)
        bars_usd_psf = _usd_psf(self.unit_prices["bars_usd_per_lb"], bars_lb, deck)
        deck_usd_psf = round((slab_usd_psf or 0.0) + (bars_usd_psf or 0.0), 4)
        return {
            **row,
            **price,
            "premium_usd_psf": round(price["cost_items_usd"].get(CostItem.SMALL_ORDERS, 0.0) / deck.area_ft2, 4),
            "slab_usd_psf": slab_usd_psf,
            "bars_usd_psf": bars_usd_psf,
            "deck_usd_psf": deck_usd_psf,
            "total_usd_psf": round(price["cost_usd_psf"] + deck_usd_psf, 4),
        }

    @cached_property
    def rows(self) -> list[LeastCostRow]:
        """The shortlisted designs that the cost model can price."""
        priced = [self._priced(row) for row in self.shortlist]
        return [row for row in priced if row is not None]

    @cached_property
    def baseline(self) -> LeastCostRow | None:
        """The usual design whose steel costs least, as marked in a book's tables. Savings are measured from it."""
        return min((row for row in self.rows if row["usual"]), key=steel_usd_psf, default=None)

    @cached_property
    def ranked(self) -> list[LeastCostRow]:
        """The priced designs in order of their total, and then of their steel."""
        return sorted(self.rows, key=lambda row: (row["total_usd_psf"], steel_usd_psf(row)))

    @cached_property
    def no_loss(self) -> list[LeastCostRow]:
        """The ranked designs that cost no more than the baseline, both in steel and in total."""
        baseline = self.baseline
        if baseline is None:
            return self.ranked
        return [
            row
            for row in self.ranked
            if steel_usd_psf(row) <= steel_usd_psf(baseline) and row["total_usd_psf"] <= baseline["total_usd_psf"]
        ]

    @property
    def best(self) -> LeastCostRow | None:
        """The design of least total whose steel costs no more than the baseline's."""
        return self.no_loss[0] if self.no_loss else None

    def best_few(self, count: int) -> list[LeastCostRow]:
        """Up to `count` designs to show: the best of each girder count and number of different shapes.

        One whose steel is cheaper than that of a design before it is left out, so that both costs rise down the list.
        """
        best_of_kind: dict[tuple[int, int], LeastCostRow] = {}
        for row in self.no_loss:
            shape_count = len({*row["interior_shapes"], *row["exterior_shapes"]})
            best_of_kind.setdefault((row["girders"], shape_count), row)
        shown: list[LeastCostRow] = []
        for row in best_of_kind.values():
            if not shown or steel_usd_psf(row) >= steel_usd_psf(shown[-1]):
                shown.append(row)
        return shown[:count]

    def at_any_mill_price(self) -> list[LeastCostRow]:
        """The designs that some mill price could make the best or the baseline, for a page that reprices them.

        Costs are linear in the mill price, so a design that is beaten at both ends of its range is beaten throughout.
        """
        if not self.rows:
            return []
        mill_prices = np.array(WHAT_IF_USD_PER_LB)
        # A row for each design, and a column for each end of the range.
        steel = np.array([row["other_usd_psf"] + row["mill_lb_psf"] * mill_prices for row in self.rows])
        total = steel + np.array([[row["deck_usd_psf"]] for row in self.rows])
        # Element [i, j] says whether design i is cheaper than design j at both ends.
        cheaper_in_steel = np.asarray((steel[:, None] < steel).all(axis=2))
        cheaper_in_total = np.asarray((total[:, None] < total).all(axis=2))
        usual = np.array([row["usual"] for row in self.rows])
        could_be_best = ~(cheaper_in_steel & cheaper_in_total).any(axis=0)
        could_be_baseline = usual & ~cheaper_in_steel[usual].any(axis=0)
        return [self.rows[index] for index in np.flatnonzero(could_be_best | could_be_baseline)]

    def _one_shape_design(self, girders: int, baseline: LeastCostRow) -> LeastCostRow:
        """The cheapest design of one shape on so many girders, with the usual framing; the baseline if none passes."""
        one_shape = [
            row
            for row in self.rows
            if row["girders"] == girders and row["usual_diaphragms"] and not row["takeoff"]["several_lots"]
        ]
        candidates = [row for row in one_shape if row["usual"]]
        if not candidates:  # the book's tables lack this girder count, so the baseline's overhang stands for the usual
            candidates = [row for row in one_shape if row["overhang_ft"] == baseline["overhang_ft"]]
        return min(candidates, key=steel_usd_psf, default=baseline)

    def _diaphragm_saving_usd_psf(self, row: LeastCostRow, one_shape: LeastCostRow) -> float:
        """What the one-shape design would save if it had the diaphragms of `row`."""
        takeoff = one_shape["takeoff"].copy()
        takeoff["diaphragms"] = row["takeoff"]["diaphragms"]
        takeoff["diaphragms_ft"] = row["takeoff"]["diaphragms_ft"]
        takeoff["diaphragms_lb"] = row["takeoff"]["diaphragms_lb"]
        takeoff["diaphragms_chosen"] = row["takeoff"]["diaphragms_chosen"]
        rebraced = one_shape.copy()
        rebraced["takeoff"] = takeoff
        return steel_usd_psf(one_shape) - steel_usd_psf(price_fields(rebraced, self.pricing))

    def _sources(self, row: LeastCostRow, baseline: LeastCostRow) -> dict[str, float]:
        """The saving in $/ft², split among the keys of `SOURCES`.

        The girder count takes the step from the baseline to one shape on this design's girders. From there, lighter
        beams count by their pounds. What is left is mostly in the exterior beams, and goes to the change behind it.
        """
        girders = row["girders"]
        one_shape = self._one_shape_design(girders, baseline)
        deck_ft2 = one_shape["takeoff"]["deck_ft2"]
        # What 1 lb/ft on one girder line adds to the cost of a square foot, at this design's mean price a pound.
        usd_psf_per_plf = steel_usd_psf(one_shape) / one_shape["steel_lb"] * deck_ft2 / one_shape["width_ft"]
        # This is zero unless no one shape passes on so few girders.
        fewer_girders_plf = (one_shape["girders"] - girders) * one_shape["weight_plf"]
        lighter_interior_plf = 0.0
        if row["interior_shapes"] != row["exterior_shapes"]:
            lighter_interior_plf = (girders - 2) * (one_shape["weight_plf"] - row["interior_heaviest_plf"])
        # What a beam for each span saves on a line's heaviest beam throughout.
        exterior_by_span_plf = row["exterior_heaviest_plf"] - row["exterior_mean_plf"]
        interior_by_span_plf = row["interior_heaviest_plf"] - row["interior_mean_plf"]
        sources = {
            "girder_count": steel_usd_psf(baseline) - steel_usd_psf(one_shape) + fewer_girders_plf * usd_psf_per_plf,
            "overhang": 0.0,
            "diaphragms": self._diaphragm_saving_usd_psf(row, one_shape),
            "interior_beams": lighter_interior_plf * usd_psf_per_plf,
            "spans": (2 * exterior_by_span_plf + (girders - 2) * interior_by_span_plf) * usd_psf_per_plf,
            "premium": -row["premium_usd_psf"],
        }
        remainder_usd_psf = steel_usd_psf(baseline) - steel_usd_psf(row) - sum(sources.values())
        sources[_source_of_remainder(row, one_shape)] += remainder_usd_psf
        sources["slab_and_bars"] = baseline["deck_usd_psf"] - row["deck_usd_psf"]
        return {source: round(usd_psf, 4) + 0.0 for source, usd_psf in sources.items()}  # + 0.0 turns -0.0 into 0.0

    def _saving(self, row: LeastCostRow) -> Saving:
        baseline = self.baseline
        if baseline is None:
            return {
                "saving_usd": None,
                "saving_usd_psf": None,
                "saving_percent": None,
                "steel_saving_usd_psf": None,
                "steel_saving_percent": None,
                "saving_from_usd_psf": None,
            }
        saving_usd_psf = baseline["total_usd_psf"] - row["total_usd_psf"]
        steel_saving_usd_psf = steel_usd_psf(baseline) - steel_usd_psf(row)
        return {
            "saving_usd": round(saving_usd_psf * row["takeoff"]["deck_ft2"]),
            "saving_usd_psf": round(saving_usd_psf, 4),
            "saving_percent": round(100 * saving_usd_psf / baseline["total_usd_psf"], 2),
            "steel_saving_usd_psf": round(steel_saving_usd_psf, 4),
            "steel_saving_percent": round(100 * steel_saving_usd_psf / steel_usd_psf(baseline), 2),
            "saving_from_usd_psf": self._sources(row, baseline),
        }

    def with_saving(self, row: LeastCostRow) -> SavingRow:
        """A design with what it saves on the baseline."""
        return {**row, **self._saving(row)}


def _usd_psf(unit_usd: float | None, quantity: float, deck: BridgeDeck) -> float | None:
    if unit_usd is None:
        return None
    return round(unit_usd * quantity / deck.area_ft2, 4)


def _source_of_remainder(row: LeastCostRow, one_shape: LeastCostRow) -> str:
    """The key of the first way in which a design differs from the one-shape design."""
    if row["overhang_ft"] != one_shape["overhang_ft"]:
        return "overhang"
    if not row["usual_diaphragms"]:
        return "diaphragms"
    if row["interior_shapes"] != row["exterior_shapes"]:
        return "interior_beams"
    if row["exterior_heaviest_plf"] > row["exterior_mean_plf"]:
        return "spans"
    return "girder_count"


def shapes_text(shapes: list[str], between: str = "/") -> str:
    """A girder line's shapes span by span, or the one shape that all its spans have."""
    if len(set(shapes)) == 1:
        return shapes[0]
    return between.join(shapes)


def bays_text(row: LineFields) -> str:
    """Into how many lengths the diaphragms divide each span, such as "4-5-4" or "4-4 outer, 3-3 inner"."""
    exterior = "-".join(map(str, row["exterior_bays"]))
    interior = "-".join(map(str, row["interior_bays"]))
    if exterior == interior:
        return exterior
    return f"{exterior} outer, {interior} inner"
