"""A book's least-cost designs at one edition's prices, and least-cost.csv."""

import io
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import groupby
from statistics import fmean, median
from typing import Any

from spanbook.books.results_table import CsvWriter
from spanbook.costing.estimate import Pricing
from spanbook.costing.pay_items.superstructure import Estimator
from spanbook.design.model.bridge import Rules
from spanbook.results.rows import NO_PASSING_SHAPE
from spanbook.results.savings import SOURCES, Choice
from spanbook.results.shortlists import CUT_SHORT
from spanbook.results.untyped import STEEL, TOTAL, Row

_COLUMNS = (
    "spans_ft width_ft girders spacing_ft overhang_ft slab_in exterior_shapes interior_shapes "
    "exterior_diaphragm_spacing_ft interior_diaphragm_spacing_ft steel_psf cost_usd_psf slab_usd_psf bars_usd_psf "
    "total_usd_psf governing ratio baseline_girders baseline_shape baseline_cost_usd_psf baseline_total_usd_psf "
    "steel_saving_percent saving_percent saving_usd_psf"
)
_LAST = (
    "family shape governing_label governing_girder depth_in pier_bars_psf mill_lb_psf other_usd_psf cost_low_usd_psf "
    "cost_high_usd_psf outside_quote assumed_rate over_shipping_limit uplift detail_fails search_cut_short"
)


def _flat(choice: Choice, best: Row) -> Row:
    row: Row = choice.with_saving(best)
    usual: Row = choice.baseline or {}
    row |= {f"baseline_{key}": usual.get(key) for key in ("girders", "shape", STEEL, TOTAL)}
    return row | {f"saving_{name}_usd_psf": usd for name, usd in (row["saving_from_usd_psf"] or {}).items()}


@dataclass(frozen=True)
class LeastCost:
    choices: list[Choice]  # for each span arrangement and width that has a design
    rows: list[Row]  # the best of each

    @classmethod
    def of(cls, shortlists: Iterable[list[Row]], rules: Rules, pricing: Pricing, estimator: Estimator) -> "LeastCost":
        choices = [
            Choice(list(own), rules, pricing, estimator)
            for rows in shortlists
            for _, own in groupby(rows, key=lambda row: row["width_ft"])
        ]
        return cls(choices, [_flat(choice, choice.best) for choice in choices if choice.best])

    @property
    def warnings(self) -> list[str]:
        count = sum(row["search_cut_short"] for row in self.rows)
        if not count:
            return []
        return [f"{CUT_SHORT} That holds for {count} of the least-cost designs, which least-cost.csv marks."]

    def summary(self) -> dict[str, Any] | None:
        """In percent of the usual design's erected steel, but for the total's."""
        if not (rows := [row for row in self.rows if row["baseline_shape"]]):
            return None
        steel = [row["steel_saving_percent"] for row in rows]
        return {
            "count": len(rows),
            "steel_percent": median(steel),
            "least_percent": min(steel),
            "most_percent": max(steel),
            "total_percent": median(row["saving_percent"] for row in rows),
            "sources": {
                label: fmean(100 * row[f"saving_{name}_usd_psf"] / row[f"baseline_{STEEL}"] for row in rows)
                for name, label in SOURCES.items()
            },
        }

    def csv(self, book_rows: list[Row]) -> bytes:
        """A row for each span arrangement and width of the book, even where nothing passes."""
        found = {(row["spans_ft"], row["width_ft"]): row for row in self.rows}
        table = {}
        for key, family in (((row["spans_ft"], row["width_ft"]), row["family"]) for row in book_rows):
            row = found.get(key) or {"spans_ft": key[0], "width_ft": key[1], "governing": NO_PASSING_SHAPE}
            beams = {name: "/".join(row.get(name, ())) for name in ("exterior_shapes", "interior_shapes")}
            table[key] = row | beams | {"family": family}
        text, sources = io.StringIO(), [f"saving_{name}_usd_psf" for name in SOURCES]
        CsvWriter(text, [*_COLUMNS.split(), *sources, *_LAST.split()]).write(table.values())
        return text.getvalue().encode()
