"""What changed from one edition to the next."""

from collections.abc import Iterable
from statistics import fmean
from typing import Any

from spanbook.base import limits
from spanbook.base.catalog import input_name
from spanbook.base.errors import InputError
from spanbook.base.numbers import decimal_mark, parse_number
from spanbook.base.tables import heading_key, parse_table
from spanbook.base.text_files import read_bytes
from spanbook.books.edition import DESIGNS, MAX_EDITION_FILE_BYTES, Edition
from spanbook.results.untyped import Row

_NUMBERS = ("width_ft", "girders", "rank", "cost_usd_psf", "target_span_to_depth", "steel_psf", "other_usd_psf")
_NEEDED = ("spans_ft", "width_ft", "girders", "rank", "shape", "cost_usd_psf")


def read_results(edition: Edition) -> list[Row]:
    """The columns that a comparison needs, even after a spreadsheet has saved the file."""
    path = edition.folder / DESIGNS
    table = parse_table(read_bytes(path, MAX_EDITION_FILE_BYTES), path, max_rows=limits.MAX_RESULT_ROWS)
    found = table.split_at_header(lambda keys: set(_NEEDED) <= set(keys))
    if found is None:
        raise InputError(f"{path}: it lacks one of the columns {', '.join(_NEEDED)}; build the edition again")
    _, header, body = found
    wanted = {*_NEEDED, *_NUMBERS, "kind", "girder", "stiffened"}
    columns = {key: index for index, key in enumerate(map(heading_key, header.cells)) if key in wanted}
    mark = decimal_mark((row.get(columns["cost_usd_psf"]) for row in body[:1000]), table.delimiter)
    results = []
    for row in body:
        with table.at(row):
            cells = {key: row.get(index) for key, index in columns.items()}
            cells |= {key: parse_number(cells[key], mark) if cells.get(key) else None for key in _NUMBERS}
            if None in (cells["width_ft"], cells["girders"], cells["rank"]):
                raise InputError("width_ft, girders or rank is blank; build the edition again")
            results.append(cells | {"stiffened": cells.get("stiffened") == "yes"})
    return results


def _by_need(rows: Iterable[Row]) -> dict[tuple[str, int], Row]:
    """By a description of the bridge, and rank."""
    found = {}
    for row in rows:
        name = f"{row['spans_ft']} ft, {row['width_ft']:g} ft wide, {row['girders']:g} girders"
        extras = [
            "" if row.get("girder", "both") == "both" else row["girder"],
            "" if row.get("kind", "rolled") == "rolled" else row["kind"],
            f"L/D {row['target_span_to_depth']:g}" if row.get("target_span_to_depth") else "",
            "stiffened" if row.get("stiffened") else "",
        ]
        found[", ".join([name, *filter(None, extras)]), max(int(row["rank"]), 1)] = row
    return found


def _spread(values: list[float]) -> dict[str, float] | None:
    return (
        {"least": round(min(values), 2), "mean": round(fmean(values), 2), "most": round(max(values), 2)}
        if values
        else None
    )


def _by_cause(pairs: list[tuple[Row, Row]]) -> dict[str, float] | None:
    """The mean change in $/ft²: from each part of the price a pound, on the old weight; and from the weight itself."""
    parts = []
    for was, now in pairs:
        if all(row["steel_psf"] and row["other_usd_psf"] is not None for row in (was, now)):
            scale = was["steel_psf"] / now["steel_psf"]
            rates = scale * now["other_usd_psf"] - was["other_usd_psf"]
            at_old_weight = scale * now["cost_usd_psf"]
            parts.append((at_old_weight - was["cost_usd_psf"] - rates, rates, now["cost_usd_psf"] - at_old_weight))
    means = [round(fmean(column), 2) + 0.0 for column in zip(*parts, strict=True)]
    return dict(zip(("mill", "rates", "weight"), means, strict=True)) if parts else None


def changes(old: dict[str, Any], old_rows: list[Row], new: dict[str, Any], new_rows: list[Row]) -> dict[str, Any]:
    """From two manifests and their results. Costs are compared on each bridge's first-ranked beam."""
    before, after = _by_need(old_rows), _by_need(new_rows)
    shared = {name for name, _ in before} & {name for name, _ in after}
    beams = [
        {"bridge": key[0], "rank": key[1], "old_shape": was, "new_shape": now}
        for key in {**after, **before}
        if key[0] in shared
        and (was := before.get(key, {}).get("shape", "")) != (now := after.get(key, {}).get("shape", ""))
    ]
    firsts = [
        (before[key], row)
        for key, row in after.items()
        if key[1] == 1 and row["cost_usd_psf"] and before.get(key, {}).get("cost_usd_psf")
    ]
    costs = [(was["cost_usd_psf"], now["cost_usd_psf"]) for was, now in firsts]
    was_price, now_price = old["price"]["usd_per_lb"], new["price"]["usd_per_lb"]
    old_inputs, new_inputs = ({name: each["sha256"] for name, each in side["inputs"].items()} for side in (old, new))
    summary = ("book", "month", "basis", "price", "spanbook_version")
    return {
        "old": {key: old.get(key) for key in summary},
        "new": {key: new.get(key) for key in summary},
        "price_change_usd_per_lb": round(now_price - was_price, 6),
        "price_change_percent": round(100 * (now_price / was_price - 1), 2),
        "bridges_compared": len(shared),
        "cost_change_usd_psf": _spread([now - was for was, now in costs]),
        "cost_change_percent": _spread([100 * (now / was - 1) for was, now in costs]),
        "cost_change_by_cause_usd_psf": _by_cause(firsts),
        "beams_changed": beams,
        "bridges_added": [name for name, rank in after if rank == 1 and name not in shared],
        "bridges_removed": [name for name, rank in before if rank == 1 and name not in shared],
        "inputs_changed": sorted(
            {input_name(key) for key in {*old_inputs, *new_inputs} if old_inputs.get(key) != new_inputs.get(key)}
        ),
    }
