"""What changed from one edition to the next."""

from collections.abc import Iterable, Sequence
from statistics import fmean
from typing import NamedTuple, TypedDict, cast

from spanbook.base import limits
from spanbook.base.catalog import input_name
from spanbook.base.errors import InputError
from spanbook.base.numbers import decimal_mark, parse_number
from spanbook.base.tables import heading_key, parse_table
from spanbook.base.text_files import read_bytes
from spanbook.books.book_rows import BookRow
from spanbook.books.edition import DESIGNS, MAX_EDITION_FILE_BYTES, Edition
from spanbook.books.manifest import BeamChange, Changes, CostCauses, EditionHeading, Manifest, Spread

_NEEDED_COLUMNS = ("spans_ft", "width_ft", "girders", "rank", "shape", "cost_usd_psf")
_NUMBER_COLUMNS = ("width_ft", "girders", "rank", "cost_usd_psf", "target_span_to_depth", "steel_psf", "other_usd_psf")
_ROWS_THAT_SHOW_THE_DECIMAL_MARK = 1000


class StoredRow(TypedDict):
    """The columns of designs.csv that a comparison reads."""

    spans_ft: str
    width_ft: float
    girders: float
    girder: str
    kind: str
    target_span_to_depth: float | None
    stiffened: bool
    rank: float
    shape: str
    cost_usd_psf: float | None
    steel_psf: float | None
    other_usd_psf: float | None


class _Place(NamedTuple):
    """A place in a book's tables."""

    bridge: str  # in words, with whatever sets its search apart
    rank: int


class _CostPair(NamedTuple):
    """A bridge's first-ranked beam in two editions, both of which price it."""

    old: StoredRow
    new: StoredRow
    old_usd_psf: float
    new_usd_psf: float


def _stored_row(cells: dict[str, str], numbers: dict[str, float]) -> StoredRow:
    """A chart book's table has no columns for the girder line or the kind, so those have defaults."""
    if not {"width_ft", "girders", "rank"} <= set(numbers):
        raise InputError("width_ft, girders or rank is blank; build the edition again")
    return {
        "spans_ft": cells["spans_ft"],
        "width_ft": numbers["width_ft"],
        "girders": numbers["girders"],
        "girder": cells.get("girder", "both"),
        "kind": cells.get("kind", "rolled"),
        "target_span_to_depth": numbers.get("target_span_to_depth"),
        "stiffened": cells.get("stiffened") == "yes",
        "rank": numbers["rank"],
        "shape": cells["shape"],
        "cost_usd_psf": numbers.get("cost_usd_psf"),
        "steel_psf": numbers.get("steel_psf"),
        "other_usd_psf": numbers.get("other_usd_psf"),
    }


def read_results(edition: Edition) -> list[StoredRow]:
    """The rows of an edition's designs.csv, even after a spreadsheet has saved the file."""
    path = edition.folder / DESIGNS
    table = parse_table(read_bytes(path, MAX_EDITION_FILE_BYTES), path, max_rows=limits.MAX_RESULT_ROWS)
    split = table.split_at_header(lambda keys: set(_NEEDED_COLUMNS) <= set(keys))
    if split is None:
        raise InputError(f"{path}: it lacks one of the columns {', '.join(_NEEDED_COLUMNS)}; build the edition again")
    _, header, body = split
    headings = [heading_key(cell) for cell in header.cells]
    columns = {key: index for index, key in enumerate(headings) if key in StoredRow.__annotations__}
    costs = [row.get(columns["cost_usd_psf"]) for row in body[:_ROWS_THAT_SHOW_THE_DECIMAL_MARK]]
    mark = decimal_mark(costs, table.delimiter)
    rows = []
    for row in body:
        with table.at(row):
            cells = {key: str(row.get(index)) for key, index in columns.items()}
            numbers = {key: parse_number(cells[key], mark) for key in _NUMBER_COLUMNS if cells.get(key)}
            rows.append(_stored_row(cells, numbers))
    return rows


def _bridge_name(row: StoredRow) -> str:
    words = [f"{row['spans_ft']} ft", f"{row['width_ft']:g} ft wide", f"{row['girders']:g} girders"]
    if row["girder"] not in ("", "both"):
        words.append(row["girder"])
    if row["kind"] not in ("", "rolled"):
        words.append(row["kind"])
    if row["target_span_to_depth"]:
        words.append(f"L/D {row['target_span_to_depth']:g}")
    if row["stiffened"]:
        words.append("stiffened")
    return ", ".join(words)


def _by_place(rows: Iterable[StoredRow]) -> dict[_Place, StoredRow]:
    """A bridge for which nothing passes has rank 0 in the table, and stands in the first place here."""
    return {_Place(_bridge_name(row), max(int(row["rank"]), 1)): row for row in rows}


def _beams_changed(old: dict[_Place, StoredRow], new: dict[_Place, StoredRow], shared: set[str]) -> list[BeamChange]:
    """The places whose shape differs, among the `shared` bridges."""
    changed: list[BeamChange] = []
    for place in new | old:
        old_shape = old[place]["shape"] if place in old else ""
        new_shape = new[place]["shape"] if place in new else ""
        if place.bridge in shared and old_shape != new_shape:
            changed.append({"bridge": place.bridge, "rank": place.rank, "old_shape": old_shape, "new_shape": new_shape})
    return changed


def _cost_pairs(old: dict[_Place, StoredRow], new: dict[_Place, StoredRow]) -> list[_CostPair]:
    pairs = []
    for place, new_row in new.items():
        if place.rank == 1 and place in old:
            old_usd_psf = old[place]["cost_usd_psf"]
            new_usd_psf = new_row["cost_usd_psf"]
            if old_usd_psf and new_usd_psf:
                pairs.append(_CostPair(old[place], new_row, old_usd_psf, new_usd_psf))
    return pairs


def _spread(values: list[float]) -> Spread | None:
    if not values:
        return None
    return {"least": round(min(values), 2), "mean": round(fmean(values), 2), "most": round(max(values), 2)}


def _rounded_mean(values: list[float]) -> float:
    return round(fmean(values), 2) + 0.0  # + 0.0 turns -0.0 into 0.0


def _by_cause(pairs: list[_CostPair]) -> CostCauses | None:
    """The mean change in $/ft²: from each part of the price a pound, on the old weight; and from the weight itself.

    The new cost is scaled to the old weight of steel. What that scaling takes off is due to weight. The rest of the
    change is due to the rates, as far as it lies in `other_usd_psf`, and otherwise to the mill price.
    """
    from_mill = []
    from_rates = []
    from_weight = []
    for old, new, old_usd_psf, new_usd_psf in pairs:
        if not old["steel_psf"] or not new["steel_psf"] or old["other_usd_psf"] is None or new["other_usd_psf"] is None:
            continue
        to_old_weight = old["steel_psf"] / new["steel_psf"]
        rates_usd_psf = to_old_weight * new["other_usd_psf"] - old["other_usd_psf"]
        at_old_weight_usd_psf = to_old_weight * new_usd_psf
        from_mill.append(at_old_weight_usd_psf - old_usd_psf - rates_usd_psf)
        from_rates.append(rates_usd_psf)
        from_weight.append(new_usd_psf - at_old_weight_usd_psf)
    if not from_mill:
        return None
    return {"mill": _rounded_mean(from_mill), "rates": _rounded_mean(from_rates), "weight": _rounded_mean(from_weight)}


def _heading(manifest: Manifest) -> EditionHeading:
    return {
        "book": manifest["book"],
        "month": manifest["month"],
        "basis": manifest["basis"],
        "price": manifest["price"],
        "spanbook_version": manifest.get("spanbook_version"),
    }


def _inputs_changed(old: Manifest, new: Manifest) -> list[str]:
    """The names of the files that were changed, added or removed."""
    old_digests = {key: stored["sha256"] for key, stored in old["inputs"].items()}
    new_digests = {key: stored["sha256"] for key, stored in new["inputs"].items()}
    keys = {*old_digests, *new_digests}
    return sorted({input_name(key) for key in keys if old_digests.get(key) != new_digests.get(key)})


def changes(
    old: Manifest, old_rows: Sequence[StoredRow], new: Manifest, new_rows: Sequence[StoredRow | BookRow]
) -> Changes:
    """What changed between two editions, each given as its manifest and its rows.

    Costs are compared on each bridge's first-ranked beam. The new rows can be those of a build that is under way.
    """
    before = _by_place(old_rows)
    after = _by_place(cast(Sequence[StoredRow], new_rows))  # a book's row has those keys, wherever it has a cost
    shared = {place.bridge for place in before} & {place.bridge for place in after}
    pairs = _cost_pairs(before, after)
    old_usd_per_lb = old["price"]["usd_per_lb"]
    new_usd_per_lb = new["price"]["usd_per_lb"]
    return {
        "old": _heading(old),
        "new": _heading(new),
        "price_change_usd_per_lb": round(new_usd_per_lb - old_usd_per_lb, 6),
        "price_change_percent": round(100 * (new_usd_per_lb / old_usd_per_lb - 1), 2),
        "bridges_compared": len(shared),
        "cost_change_usd_psf": _spread([pair.new_usd_psf - pair.old_usd_psf for pair in pairs]),
        "cost_change_percent": _spread([100 * (pair.new_usd_psf / pair.old_usd_psf - 1) for pair in pairs]),
        "cost_change_by_cause_usd_psf": _by_cause(pairs),
        "beams_changed": _beams_changed(before, after, shared),
        "bridges_added": [place.bridge for place in after if place.rank == 1 and place.bridge not in shared],
        "bridges_removed": [place.bridge for place in before if place.rank == 1 and place.bridge not in shared],
        "inputs_changed": _inputs_changed(old, new),
    }
