"""A book's least-cost designs at one edition's prices, and least-cost.csv."""

import io
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import groupby
from statistics import fmean, median
from typing import TypedDict, cast

from spanbook.books.book_rows import BookRow
from spanbook.books.results_table import CsvWriter
from spanbook.costing.estimate import Pricing
from spanbook.costing.pay_items.superstructure import Estimator
from spanbook.design.model.bridge import Rules
from spanbook.results.row_types import LeastCostRow, SavingRow, ShortlistRow
from spanbook.results.rows import NO_PASSING_SHAPE
from spanbook.results.savings import SOURCES, Choice
from spanbook.results.shortlists import CUT_SHORT

_FIRST_COLUMNS = (
    "spans_ft width_ft girders spacing_ft overhang_ft slab_in exterior_shapes interior_shapes "
    "exterior_diaphragm_spacing_ft interior_diaphragm_spacing_ft steel_psf cost_usd_psf slab_usd_psf bars_usd_psf "
    "total_usd_psf governing ratio baseline_girders baseline_shape baseline_cost_usd_psf baseline_total_usd_psf "
    "steel_saving_percent saving_percent saving_usd_psf"
)
_SOURCE_COLUMNS = {source: f"saving_{source}_usd_psf" for source in SOURCES}
_LAST_COLUMNS = (
    "family shape governing_label governing_girder depth_in pier_bars_psf mill_lb_psf other_usd_psf cost_low_usd_psf "
    "cost_high_usd_psf outside_quote assumed_rate over_shipping_limit uplift detail_fails search_cut_short"
)


class BestRow(SavingRow):
    """A least-cost design beside the usual one, whose figures are None where no usual design passes.

    Each source of the saving is also a column of the row, such as `saving_overhang_usd_psf`.
    """

    baseline_girders: int | None
    baseline_shape: str | None
    baseline_cost_usd_psf: float | None
    baseline_total_usd_psf: float | None


class SavingsSummary(TypedDict):
    """A book's savings, in percent of the usual design's erected steel; but `total_percent` is of its total."""

    count: int
    steel_percent: float  # the median, like the total's
    least_percent: float
    most_percent: float
    total_percent: float
    sources: dict[str, float]  # the mean of each, by its words


def _best_row(choice: Choice, best: LeastCostRow) -> BestRow:
    baseline = choice.baseline
    row: BestRow = {
        **choice.with_saving(best),
        "baseline_girders": baseline["girders"] if baseline else None,
        "baseline_shape": baseline["shape"] if baseline else None,
        "baseline_cost_usd_psf": baseline["cost_usd_psf"] if baseline else None,
        "baseline_total_usd_psf": baseline["total_usd_psf"] if baseline else None,
    }
    sources = row["saving_from_usd_psf"] or {}
    source_columns = {_SOURCE_COLUMNS[source]: usd_psf for source, usd_psf in sources.items()}
    return cast(BestRow, {**row, **source_columns})


def _mean_percent_from(source: str, rows: list[BestRow]) -> float:
    """The mean saving from one source, in percent of the usual design's erected steel."""
    return fmean(
        100 * row["saving_from_usd_psf"][source] / row["baseline_cost_usd_psf"]
        for row in rows
        if row["saving_from_usd_psf"] and row["baseline_cost_usd_psf"]
    )


@dataclass(frozen=True)
class LeastCost:
    """A book's least-cost designs."""

    choices: list[Choice]  # for each span arrangement and width that has a design
    rows: list[BestRow]  # the best of each

    @classmethod
    def of(
        cls, shortlists: Iterable[list[ShortlistRow]], rules: Rules, pricing: Pricing, estimator: Estimator
    ) -> "LeastCost":
        """Prices the shortlists, each of which holds whole widths of one span arrangement, and picks among them."""
        choices = []
        for shortlist in shortlists:
            for _, same_width in groupby(shortlist, key=lambda row: row["width_ft"]):
                choices.append(Choice(list(same_width), rules, pricing, estimator))
        return cls(choices, [_best_row(choice, choice.best) for choice in choices if choice.best])

    @property
    def warnings(self) -> list[str]:
        """A warning if any design's search was cut short."""
        cut_short = [row for row in self.rows if row["search_cut_short"]]
        if not cut_short:
            return []
        return [f"{CUT_SHORT} That holds for {len(cut_short)} of the least-cost designs, which least-cost.csv marks."]

    def summary(self) -> SavingsSummary | None:
        """The savings over the whole book; None if no design has a usual one to be measured from."""
        steel_percents = [row["steel_saving_percent"] for row in self.rows if row["steel_saving_percent"] is not None]
        total_percents = [row["saving_percent"] for row in self.rows if row["saving_percent"] is not None]
        if not steel_percents:
            return None
        return {
            "count": len(steel_percents),
            "steel_percent": median(steel_percents),
            "least_percent": min(steel_percents),
            "most_percent": max(steel_percents),
            "total_percent": median(total_percents),
            "sources": {words: _mean_percent_from(source, self.rows) for source, words in SOURCES.items()},
        }

    def csv(self, book_rows: list[BookRow]) -> bytes:
        """The contents of least-cost.csv: a row for each span arrangement and width, even where nothing passes."""
        best_rows = {(row["spans_ft"], row["width_ft"]): row for row in self.rows}
        families = {(row["spans_ft"], row["width_ft"]): row["family"] for row in book_rows}
        lines: list[dict[str, object]] = []
        for (spans_ft, width_ft), family in families.items():
            best = best_rows.get((spans_ft, width_ft))
            if best is None:
                lines.append(
                    {"spans_ft": spans_ft, "width_ft": width_ft, "governing": NO_PASSING_SHAPE, "family": family}
                )
            else:
                exterior = "/".join(best["exterior_shapes"])
                interior = "/".join(best["interior_shapes"])
                lines.append({**best, "exterior_shapes": exterior, "interior_shapes": interior, "family": family})
        text = io.StringIO()
        CsvWriter(text, [*_FIRST_COLUMNS.split(), *_SOURCE_COLUMNS.values(), *_LAST_COLUMNS.split()]).write(lines)
        return text.getvalue().encode()
