"""Pricing the designs that could be cheapest, picking among them, and saying where the saving comes from."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from spanbook.costing.cost_items import CostItem
from spanbook.costing.estimate import Pricing
from spanbook.costing.mill.price import WHAT_IF_USD_PER_LB
from spanbook.costing.pay_items.superstructure import BridgeDeck, Estimator
from spanbook.design.model.bridge import Rules, usual_slab_in
from spanbook.results.rows import Row, price_fields, spans_of

SOURCES = {
    "girder_count": "Girder count",
    "overhang": "Overhang and exterior beams",
    "diaphragms": "Diaphragms",
    "interior_beams": "Lighter interior beams",
    "spans": "A beam for each span",
    "premium": "Small-order premium (assumed)",
    "slab_and_bars": "Slab and bars",
}
_LINES = ("exterior", "interior")
STEEL, TOTAL = "cost_usd_psf", "total_usd_psf"


@dataclass(frozen=True)
class Choice:
    """Among the shortlisted rows of one span arrangement and width."""

    shortlist: list[Row]
    rules: Rules
    pricing: Pricing
    estimator: Estimator

    def _deck(self, slab_in: float) -> BridgeDeck:
        row = self.shortlist[0]
        spans_ft = tuple(spans_of(row))
        return BridgeDeck(spans_ft, row["width_ft"], slab_in, self.rules.skew_deg, self.rules.assumptions)

    @cached_property
    def unit_prices(self) -> dict[str, float | None]:
        """Of the owner's thinnest slab, for all: prices step with the lot, and a step is no saving."""
        deck = self._deck(usual_slab_in(self.rules.assumptions, 0.0))
        prices = self.estimator.concrete_price(deck).unit_usd, self.estimator.bar_price(deck, 0.0).unit_usd
        return {
            key: usd if deck.is_slab else None
            for key, usd in zip(("concrete_usd_per_cy", "bars_usd_per_lb"), prices, strict=True)
        }

    def _priced(self, row: Row) -> Row:
        row, deck = row | price_fields(row, self.pricing), self._deck(row["slab_in"])
        if row[STEEL] is None:
            return row
        pier_bars_lb, deck = row["takeoff"]["pier_bars_lb"], replace(deck, pier_bars_ft=row["takeoff"]["pier_bars_ft"])
        bars_lb = sum(part.quantity for part in self.estimator.deck_bars(deck, pier_bars_lb))
        bars_lb -= pier_bars_lb * (CostItem.PIER_BARS in row["cost_items_usd"])  # the cost model has priced them
        slab_usd_psf, bars_usd_psf = (
            None if usd is None else round(usd * quantity / deck.area_ft2, 4)
            for usd, quantity in zip(self.unit_prices.values(), (deck.slab.quantity, bars_lb), strict=True)
        )
        deck_usd_psf = round((slab_usd_psf or 0.0) + (bars_usd_psf or 0.0), 4)
        return row | {
            "premium_usd_psf": round(row["cost_items_usd"].get(CostItem.SMALL_ORDERS, 0.0) / deck.area_ft2, 4),
            "slab_usd_psf": slab_usd_psf,
            "bars_usd_psf": bars_usd_psf,
            "deck_usd_psf": deck_usd_psf,
            TOTAL: round(row[STEEL] + deck_usd_psf, 4),
        }

    @cached_property
    def rows(self) -> list[Row]:
        """Those that the cost model can price."""
        return [row for row in map(self._priced, self.shortlist) if row[STEEL] is not None]

    @cached_property
    def baseline(self) -> Row | None:
        """The usual design whose steel costs least, as marked in a book's tables."""
        return min((row for row in self.rows if row["usual"]), key=lambda row: row[STEEL], default=None)

    @cached_property
    def ranked(self) -> list[Row]:
        return sorted(self.rows, key=lambda row: (row[TOTAL], row[STEEL]))

    @cached_property
    def no_loss(self) -> list[Row]:
        """In order of the total, those that are dearer than the baseline neither in steel nor in all."""
        usual = self.baseline
        return [row for row in self.ranked if not usual or all(row[key] <= usual[key] for key in (STEEL, TOTAL))]

    @property
    def best(self) -> Row | None:
        return self.no_loss[0] if self.no_loss else None

    def best_few(self, count: int) -> list[Row]:
        """The best of each girder count and number of shapes, unless its steel is cheaper than one before it."""
        found: dict[tuple[int, int], Row] = {}
        for row in self.no_loss:
            kind = row["girders"], len({*row["interior_shapes"], *row["exterior_shapes"]})
            found.setdefault(kind, row)
        few: list[Row] = []
        for row in found.values():
            few += [row] * (not few or row[STEEL] >= few[-1][STEEL])
        return few[:count]

    def at_any_mill_price(self) -> list[Row]:
        """Without those that another beats, in steel and in total, at both ends of the range of mill prices."""

        def costs(row: Row) -> list[float]:
            steel = [row["other_usd_psf"] + row["mill_lb_psf"] * price for price in WHAT_IF_USD_PER_LB]
            return [*steel, *(usd + row["deck_usd_psf"] for usd in steel)]

        table, usual = np.array([*map(costs, self.rows)]).reshape(-1, 4), np.array([row["usual"] for row in self.rows])
        better = table[:, None] < table
        beaten = np.asarray(better.all(axis=2).any(axis=0))
        could_be_baseline = usual & ~better[usual, :, :2].all(axis=2).any(axis=0) if self.rows else []
        return [row for row, lost, base in zip(self.rows, beaten, could_be_baseline, strict=True) if base or not lost]

    def _usual_with(self, girders: int, baseline: Row) -> Row:
        """One shape on so many girders, with the usual framing; the baseline if there is none."""
        alike = [
            row
            for row in self.rows
            if row["girders"] == girders and row["usual_diaphragms"] and not row["takeoff"]["several_lots"]
        ]
        own = [row for row in alike if row["usual"]] or [
            r for r in alike if r["overhang_ft"] == baseline["overhang_ft"]
        ]
        return min(own, key=lambda row: row[STEEL], default=baseline)

    def _sources(self, row: Row, baseline: Row) -> dict[str, float]:
        """Beams count by their pounds. The rest is mostly the exterior beams, and goes to the change behind them."""
        plain, girders = self._usual_with(row["girders"], baseline), row["girders"]
        diaphragms = {key: value for key, value in row["takeoff"].items() if key.startswith("diaphragm")}
        rebraced = price_fields(plain | {"takeoff": plain["takeoff"] | diaphragms}, self.pricing)
        usd_psf_per_plf = plain[STEEL] / plain["steel_lb"] * plain["takeoff"]["deck_ft2"] / plain["width_ft"]
        outer_plf, inner_plf = (row[f"{line}_heaviest_plf"] - row[f"{line}_mean_plf"] for line in _LINES)
        fewer_plf, lighter_plf = (plain["girders"] - girders) * plain["weight_plf"], 0.0
        if row["interior_shapes"] != row["exterior_shapes"]:
            lighter_plf = (girders - 2) * (plain["weight_plf"] - row["interior_heaviest_plf"])
        found = {
            "girder_count": baseline[STEEL] - plain[STEEL] + fewer_plf * usd_psf_per_plf,
            "overhang": 0.0,
            "diaphragms": plain[STEEL] - rebraced[STEEL],
            "interior_beams": lighter_plf * usd_psf_per_plf,
            "spans": (2 * outer_plf + (girders - 2) * inner_plf) * usd_psf_per_plf,
            "premium": -row["premium_usd_psf"],
        }
        changes = {
            "overhang": row["overhang_ft"] != plain["overhang_ft"],
            "diaphragms": not row["usual_diaphragms"],
            "interior_beams": row["interior_shapes"] != row["exterior_shapes"],
            "spans": outer_plf > 0,
        }
        behind = next((name for name, changed in changes.items() if changed), "girder_count")
        found[behind] += baseline[STEEL] - row[STEEL] - sum(found.values())
        found["slab_and_bars"] = baseline["deck_usd_psf"] - row["deck_usd_psf"]
        return {name: round(usd, 4) + 0.0 for name, usd in found.items()}

    def with_saving(self, row: Row) -> Row:
        if not (baseline := self.baseline):
            keys = "saving_usd saving_usd_psf saving_percent steel_saving_usd_psf steel_saving_percent"
            return row | dict.fromkeys([*keys.split(), "saving_from_usd_psf"])
        total, steel = (baseline[key] - row[key] for key in (TOTAL, STEEL))
        return row | {
            "saving_usd": round(total * row["takeoff"]["deck_ft2"]),
            "saving_usd_psf": round(total, 4),
            "saving_percent": round(100 * total / baseline[TOTAL], 2),
            "steel_saving_usd_psf": round(steel, 4),
            "steel_saving_percent": round(100 * steel / baseline[STEEL], 2),
            "saving_from_usd_psf": self._sources(row, baseline),
        }


def shapes_text(shapes: list[str], between: str = "/") -> str:
    return between.join(shapes if len(set(shapes)) > 1 else shapes[:1])


def bays_text(row: Row) -> str:
    outer, inner = ("-".join(map(str, row[f"{line}_bays"])) for line in _LINES)
    return outer if outer == inner else f"{outer} outer, {inner} inner"
