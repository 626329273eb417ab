"""The results table: the sweep's beams priced, ranked and marked, and their CSV form."""

import csv
from collections.abc import Iterable, Mapping
from typing import IO, cast

from spanbook.base.tables import inert
from spanbook.books.book import Book
from spanbook.books.book_rows import (
    BeamsByDepth,
    BlockedRow,
    BookRow,
    PassingRow,
    PricedBeam,
    PricedShallowBeam,
    ShallowBeam,
    SweptBridge,
    passing_rows,
    shallow_beams,
)
from spanbook.costing.estimate import Pricing
from spanbook.results.rows import by_cost, no_cost, price_fields, steel_usd_psf

# The columns of designs.csv, in order. New ones go at the end, so that no released column moves.
_EVERY_BOOK_COLUMNS = (
    "spans_ft width_ft girders spacing_ft overhang_ft slab_in rank shape steel_psf cost_usd_psf governing ratio "
    "family governing_label limit_state governing_girder depth_in weight_plf deflection_in pier_bars_psf "
    "mill_usd_per_lb mill_lb_psf other_usd_psf cheapest outside_quote assumed_rate over_shipping_limit uplift"
)
_TYPE_STUDY_COLUMNS = (
    "kind roadway_ft girder span_to_depth weight_tons target_span_to_depth stiffened top_flange web bottom_flange "
    "end_bottom_flange end_length_ft stiffener_spacing_in"
)
_RANGE_COLUMNS = "cost_low_usd_psf cost_high_usd_psf"
_SITE_COLUMNS = "total_depth_in pick_tons detail_fails"
# A book that lists the shallowest beams has each of these figures under each prefix, as in `shallowest_shape`.
_SHALLOW_PREFIXES = ("shallowest", "detailed")
_SHALLOW_FIGURES = (
    f"shape depth_in {_SITE_COLUMNS} weight_plf steel_psf cost_usd_psf governing ratio mill_lb_psf other_usd_psf "
    "outside_quote assumed_rate uplift"
)


def columns(book: Book) -> list[str]:
    """The names of the columns of a book's designs.csv."""
    names = _EVERY_BOOK_COLUMNS.split()
    if book.file.types:
        names += _TYPE_STUDY_COLUMNS.split()
    names += _RANGE_COLUMNS.split()
    if book.file.shallowest:
        names += _SITE_COLUMNS.split()
        names += [f"{prefix}_{figure}" for prefix in _SHALLOW_PREFIXES for figure in _SHALLOW_FIGURES.split()]
    return names


def figure_in(column: str) -> str:
    """What a column holds, whichever of a row's designs it is for: `shallowest_uplift` holds `uplift`."""
    prefix, _, figure = column.partition("_")
    return figure if prefix in _SHALLOW_PREFIXES else column


def _priced_shallow(beam: ShallowBeam, pricing: Pricing) -> PricedShallowBeam:
    return {**beam, **price_fields(beam, pricing), "cheapest": False}


def _beams_by_depth(bridge: SweptBridge, lightest: PricedBeam, pricing: Pricing) -> BeamsByDepth:
    """A bridge's shallow beams priced, both whole and as columns, with its lightest; empty if it has none."""
    if bridge["shallowest"] is None:
        return {}
    beams: BeamsByDepth = {"lightest": lightest, "shallowest": _priced_shallow(bridge["shallowest"], pricing)}
    if bridge["detailed"] is not None:
        beams["detailed"] = _priced_shallow(bridge["detailed"], pricing)
    shallow_columns = {
        f"{prefix}_{figure}": beam.get(figure)
        for prefix, beam in shallow_beams(beams).items()
        for figure in _SHALLOW_FIGURES.split()
    }
    return cast(BeamsByDepth, {**beams, **shallow_columns})


def _ranked_rows(bridge: SweptBridge, book: Book, pricing: Pricing) -> list[PassingRow]:
    """A bridge's beams in the book's order. The first row also holds what is said of the bridge as a whole."""
    beams: list[PricedBeam] = [{**beam, **price_fields(beam, pricing), "cheapest": False} for beam in bridge["beams"]]
    by_depth = _beams_by_depth(bridge, beams[0], pricing)
    if book.file.rank_by == "cost":
        beams = by_cost(beams)
    rows: list[PassingRow] = [{**beams[0], **bridge["remarks"], **by_depth, "rank": 1}]
    for rank, beam in enumerate(beams[1 : book.file.shapes_per_bridge], start=2):
        rows.append(cast(PassingRow, {**beam, "rank": rank}))
    return rows


def _mark_cheapest(rows: list[PassingRow]) -> None:
    """Marks the first row of least cost for each span arrangement, width and girder line."""
    alternatives: dict[tuple[str, float, str], list[PassingRow]] = {}
    for row in rows:
        if row["cost_usd_psf"] is not None:
            alternatives.setdefault((row["spans_ft"], row["width_ft"], row["girder"]), []).append(row)
    for same_crossing in alternatives.values():
        min(same_crossing, key=steel_usd_psf)["cheapest"] = True


def priced(bridges: list[SweptBridge], book: Book, pricing: Pricing) -> list[BookRow]:
    """The table's rows for a batch of the sweep, which holds whole widths.

    A bridge with no passing shape keeps one row, of rank 0.
    """
    rows: list[BookRow] = []
    for bridge in bridges:
        if bridge["blocked"] is None:
            rows += _ranked_rows(bridge, book, pricing)
        else:
            blocked: BlockedRow = {
                **bridge["search"],
                **bridge["blocked"],
                **bridge["remarks"],
                **BeamsByDepth(),
                **no_cost(),
                "cheapest": False,
                "rank": 0,
            }
            rows.append(blocked)
    _mark_cheapest(passing_rows(rows))
    return rows


def _cell(value: object) -> object:
    if isinstance(value, float):
        return f"{value:.12g}"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, str):
        return inert(value)  # so that no spreadsheet takes it for a formula
    return value


class CsvWriter:
    """Writes a heading at once, and then rows as they come. A key that a row lacks is a blank cell."""

    def __init__(self, file: IO[str], names: list[str]) -> None:
        self._writer = csv.writer(file, lineterminator="\n")
        self._names = names
        self._writer.writerow(names)

    def write(self, rows: Iterable[Mapping[str, object]]) -> None:
        """Adds these rows to the file."""
        for row in rows:
            self._writer.writerow([_cell(row.get(name)) for name in self._names])
