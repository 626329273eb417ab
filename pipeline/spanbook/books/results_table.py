"""The results table: design rows priced, ranked and marked, and their CSV form."""

import csv
from collections.abc import Iterable
from itertools import groupby
from typing import IO

from spanbook.base.tables import inert
from spanbook.books.book import Book
from spanbook.costing.estimate import Pricing
from spanbook.results.rows import by_cost, no_cost, price_fields
from spanbook.results.untyped import Row

_FIRST = "spans_ft width_ft girders spacing_ft overhang_ft slab_in rank shape steel_psf cost_usd_psf governing ratio"
_EVERY_BOOK = (
    "family governing_label limit_state governing_girder depth_in weight_plf deflection_in pier_bars_psf "
    "mill_usd_per_lb mill_lb_psf other_usd_psf cheapest outside_quote assumed_rate over_shipping_limit uplift"
)
_TYPE_STUDY = (
    "kind roadway_ft girder span_to_depth weight_tons target_span_to_depth stiffened top_flange web bottom_flange "
    "end_bottom_flange end_length_ft stiffener_spacing_in"
)
_LATER = "cost_low_usd_psf cost_high_usd_psf"  # at the end, so that no released column moves
_SITE = "total_depth_in pick_tons detail_fails"
_OF_THE_SHALLOWEST = (
    f"shape depth_in {_SITE} weight_plf steel_psf cost_usd_psf governing ratio mill_lb_psf other_usd_psf outside_quote "
    "assumed_rate uplift"
)
SHALLOW_KEYS = ("shallowest", "detailed")  # the second is the shallowest whose details pass too
_OF_THE_BRIDGE = ("notes", "fatigue_lives", "comparison", *SHALLOW_KEYS)  # kept in its first row
# What makes two rows alternatives for one need.
SEARCH_KEYS = ("spans_ft", "width_ft", "girders", "girder", "kind", "target_span_to_depth", "stiffened")


def columns(book: Book) -> list[str]:
    names = f"{_FIRST} {_EVERY_BOOK} {_TYPE_STUDY if book.file.types else ''} {_LATER}".split()
    shallow = [f"{key}_{name}" for key in SHALLOW_KEYS for name in _OF_THE_SHALLOWEST.split()]
    return names + [*_SITE.split(), *shallow] * book.file.shallowest


def figure_in(column: str) -> str:
    """What a column holds, whichever of a row's designs it is for: `shallowest_uplift` holds `uplift`."""
    design, _, rest = column.partition("_")
    return rest if design in SHALLOW_KEYS else column


def _shallow_fields(lightest: Row, pricing: Pricing) -> Row:
    """Each shallow design priced, both whole and as columns. Ranking by cost can displace the lightest, so it too."""
    fields: Row = {}
    for key in (key for key in SHALLOW_KEYS if key in lightest):
        row = lightest[key] | price_fields(lightest[key], pricing) | {"cheapest": False}
        fields |= {key: row} | {f"{key}_{name}": row.get(name) for name in _OF_THE_SHALLOWEST.split()}
    return fields and fields | {"lightest": {key: lightest[key] for key in lightest if key not in _OF_THE_BRIDGE}}


def priced(rows: list[Row], book: Book, pricing: Pricing) -> list[Row]:
    """`rows` hold whole widths. A bridge with no passing shape keeps one row, of rank 0."""
    results: list[Row] = []
    for _, alternatives in groupby(rows, key=lambda row: [row[key] for key in SEARCH_KEYS]):
        own = [
            row | (price_fields(row, pricing) if row["shape"] else no_cost()) | {"cheapest": False}
            for row in alternatives
        ]
        shallow = _shallow_fields(own[0], pricing)
        of_the_bridge = {key: own[0].pop(key) for key in _OF_THE_BRIDGE if key in own[0]} | shallow
        own = (by_cost(own) if book.file.rank_by == "cost" else own)[: book.file.shapes_per_bridge]
        own[0] |= of_the_bridge
        results += [row | {"rank": rank if row["shape"] else 0} for rank, row in enumerate(own, start=1)]
    cheapest: dict[tuple[object, ...], Row] = {}
    for row in results:
        key = row["spans_ft"], row["width_ft"], row["girder"]
        if row["cost_usd_psf"] is not None and row["cost_usd_psf"] < cheapest.setdefault(key, row)["cost_usd_psf"]:  # type: ignore[index]
            cheapest[key] = row
    for row in cheapest.values():
        row["cheapest"] = True
    return results


def _cell(value: object) -> object:
    if isinstance(value, float):
        return f"{value:.12g}"
    if isinstance(value, bool):
        return "yes" if value else "no"
    return inert(value) if isinstance(value, str) else value


class CsvWriter:
    def __init__(self, file: IO[str], names: list[str]) -> None:
        self._writer, self._names = csv.writer(file, lineterminator="\n"), names
        self._writer.writerow(names)

    def write(self, rows: Iterable[Row]) -> None:
        self._writer.writerows([_cell(row.get(name)) for name in self._names] for row in rows)
