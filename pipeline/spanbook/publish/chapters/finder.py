"""The results table in the compact form that the web page's finder reads."""

from collections.abc import Hashable, Iterable, Iterator
from itertools import groupby
from typing import Any

from spanbook.books.book import Book
from spanbook.books.results_table import SHALLOW_KEYS
from spanbook.costing.estimate import Pricing
from spanbook.costing.pay_items.superstructure import Estimator
from spanbook.publish.chapters.studies import kind_name
from spanbook.results.superstructures import estimate_in_brief
from spanbook.results.untyped import Row

_COLUMNS = (
    "spans_ft width_ft girders spacing_ft overhang_ft slab_in girder shape depth_in flange_width_in "
    "flange_thickness_in weight_plf steel_psf mill_lb_psf other_usd_psf governing_label ratio outside_quote "
    "assumed_rate over_shipping_limit uplift cost_usd_psf cost_low_usd_psf cost_high_usd_psf detail_fails"
)
_WHEN_CHOSEN = ("items", "details", "notes", "precast", "rating")


def _why(row: Row) -> str:
    return "" if row["shape"] else f": {row['blocked']['label']} blocks it. {row['blocked'].get('advice', '')}".strip()


class _Pool(dict[Hashable, int]):
    """Lines that many rows share are stored once, and a row holds their places."""

    def places(self, lines: Iterable[Any]) -> list[int]:
        return [self.setdefault(line if isinstance(line, str) else tuple(line), len(self)) for line in lines]


def _chosen(row: Row, book: Book, pricing: Pricing, estimator: Estimator | None, pool: _Pool) -> list[Any]:
    """The cells of `_WHEN_CHOSEN`."""
    priced = row["shape"] and row["cost_usd_psf"] is not None
    estimate = estimate_in_brief(row, book.rules, pricing, estimator)._asdict() if estimator and priced else {}
    lines = estimate.get("items", ()), row.get("detail_lines", ()), row.get("own_notes", ())
    return [*map(pool.places, lines), estimate.get("precast"), row.get("rating")]


def _with_shallowest(rows: list[Row]) -> Iterator[Row]:
    """A bridge's shallowest beams follow its other rows, where they are not among them."""
    for _, same in groupby(rows, key=lambda row: (row["spans_ft"], row["width_ft"], row["girders"])):
        yield from (listed := list(same))
        shallow = {own["shape"]: own for key in reversed(SHALLOW_KEYS) if (own := listed[0].get(key))}
        yield from (listed[0] | own for shape, own in shallow.items() if shape not in {row["shape"] for row in listed})


def finder_data(
    book: Book, rows: list[Row], pricing: Pricing, command: str, estimator: Estimator | None
) -> dict[str, Any]:
    names, owner, pool = _COLUMNS.split(), book.rules.assumptions, _Pool()
    cells = [
        [
            *(row.get(name) for name in names),
            kind_name(row) if book.file.types else "",
            _why(row),
            *_chosen(row, book, pricing, estimator, pool),
        ]
        for row in _with_shallowest(rows)
    ]
    return {
        "columns": [*names, "kind", "blocked", *_WHEN_CHOSEN],
        "rows": cells,
        "lines": list(pool),
        "price": pricing.price.usd_per_lb,
        "study": bool(book.file.types),
        "barrierWidthFt": owner.loads.barrier_width_ft,
        "shippingLimitFt": owner.framing.shipping_limit_ft,
        "command": command,
    }
