"""Reading the tables of catalog/shapes, under our headings or those of the AISC Shapes Database."""

import re
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path
from typing import Any

import numpy as np

from spanbook.base import limits
from spanbook.base.catalog import Catalog
from spanbook.base.errors import InputError, named, suggest
from spanbook.base.numbers import decimal_mark, parse_number
from spanbook.base.tables import Row, Table, check_row_version, heading_key, parse_table
from spanbook.sections.shapes import FIGURES, Shapes, nominal_depth_in, shape_name
from spanbook.sections.steel import STEEL_PLF_PER_IN2

# The headings of the AISC Shapes Database for FIGURES. It repeats them further right, in metric.
_AISC_FIGURES = ("w", "a", "d", "bf", "tf", "tw", "kdes", "ix", "sx", "zx", "j")
_AISC_NAMES = ("aisc_manual_label", "edi_std_nomenclature", "shape")
_AVAILABLE = {"": True, "yes": True, "y": True, "true": True, "no": False, "n": False, "false": False}


def _refuse_inconsistent(figures: list[float]) -> None:
    """Refuses a row that does not agree with its own dimensions, since a slipped digit would be a wrong beam."""
    weight, area, depth, bf, tf, tw, k, ix, sx, zx, j = figures
    if min(figures) <= 0 or depth <= 2 * tf or k < tf:
        raise InputError("figures must be positive, the depth more than both flanges, and k_in at least tf")
    web = depth - 2 * tf
    for name, given, expected, tolerance in (
        ("area_in2", area, 2 * bf * tf + web * tw, 0.06),
        ("weight_plf", weight, area * STEEL_PLF_PER_IN2, 0.03),
        ("ix_in4", ix, (bf * depth**3 - (bf - tw) * web**3) / 12, 0.06),
        ("sx_in3", sx, 2 * ix / depth, 0.02),
        ("zx_in3", zx, bf * tf * (depth - tf) + tw * web**2 / 4, 0.06),
        ("j_in4", j, (2 * bf * tf**3 + web * tw**3) / 3, 0.6),
    ):
        if abs(given / expected - 1) > tolerance:
            raise InputError(f"{name} is {given:g}, but the other figures give about {expected:.4g}; check the row")


@dataclass(frozen=True, eq=False)
class _Entry:
    """What one row says of a shape; None where it says nothing."""

    figures: list[float] | None
    available: bool | None
    where: str
    is_reference: bool = False  # a row of AISC's, which does not say that a discontinued shape can be had


def _shapes_table(data: bytes, path: Path) -> Table:
    """The table in a file; in a workbook, the one sheet with a column of shape names."""

    def lists_shapes(table: Table) -> bool:
        return table.split_at_header(lambda keys: "shape" in keys or _are_aiscs(keys)) is not None

    try:
        return parse_table(data, path, wanted=lists_shapes)
    except InputError as error:
        advice = "name the sheet that holds the table with --sheet"  # a flag of `price import` alone
        raise InputError(str(error).replace(advice, "exactly one sheet must have the column 'shape'")) from None


def _are_aiscs(keys: list[str]) -> bool:
    """Whether some headings are those of the AISC Shapes Database."""
    return {"bf", "tf", "tw"} <= set(keys) and bool(set(_AISC_NAMES) & set(keys))


def _from_aisc(table: Table) -> Table | None:
    """The W rows of a table with AISC's headings, under ours."""
    split = table.split_at_header(_are_aiscs)
    if split is None:
        return None
    _, header, body = split
    keys = [heading_key(cell) for cell in header.cells]
    for key in _AISC_FIGURES:
        if key not in keys:
            raise InputError(f"{table.path}, row {header.number}: AISC's column '{key}' is missing; add it")
    name_at = next(keys.index(key) for key in _AISC_NAMES if key in keys)
    columns = {"shape": name_at} | {ours: keys.index(key) for ours, key in zip(FIGURES, _AISC_FIGURES, strict=True)}
    # The user may have added a column `available`. One that is spelled nearly so is carried along too.
    columns |= {key: keys.index(key) for key in get_close_matches("available", keys, n=1, cutoff=0.75)}
    rows = [row for row in body if re.match(r"W\s*\d", str(row.get(name_at)), re.I)]
    if body and not rows:
        raise InputError(f"{table.path}: it has no W shapes, and no others are read; move it out of catalog")
    rows = [Row(row.number, [row.get(at) for at in columns.values()]) for row in rows]
    return Table(table.path, [Row(header.number, list(columns)), *rows], table.delimiter)


def _figures(name: str, cells: dict[str, Any], mark: str | None) -> list[float] | None:
    """A row's figures, or None for a row that only says whether its shape is available."""
    missing = [key for key in FIGURES if cells[key] == ""]
    if not missing:
        figures = [named(key, parse_number, cells[key], mark) for key in FIGURES]
        _refuse_inconsistent(figures)
        return figures
    if len(missing) < len(FIGURES) or cells["available"] == "":
        raise InputError(f"{name} has no {missing[0]}; give every figure, or none and set available to no")
    return None


def _has_available_column(table: Table) -> bool:
    """Whether a table says which of its shapes can be had."""
    split = table.split_at_header(lambda keys: "shape" in keys)
    if split is None:
        return False
    _, header, _ = split
    return "available" in map(heading_key, header.cells)


def _read_shapes(table: Table) -> dict[str, _Entry]:
    """What each row of one table says, by shape."""
    aisc = _from_aisc(table)
    table = aisc or table
    records = table.records(["shape"], [*FIGURES, "available", "format_version"], extra=True)
    if len(records) > limits.MAX_SHAPES:
        raise InputError(f"{table.path}: more than the limit of {limits.MAX_SHAPES:,} shapes")
    says_available = _has_available_column(table)
    mark = decimal_mark((cells["flange_thickness_in"] for _, cells in records), table.delimiter)
    shapes: dict[str, _Entry] = {}
    for row, cells in records:
        with table.at(row):
            check_row_version(cells)
            name = shape_name(cells["shape"])
            if name in shapes:
                raise InputError(f"{name} stands twice; remove one")
            available = _AVAILABLE.get(str(cells["available"]).lower())
            if available is None:
                raise InputError(f"available: write yes or no, not '{cells['available']}'")
            if not says_available:
                _refuse_unread_no(cells)
            figures = _figures(name, cells, mark)
            where = f"{table.path}, row {row.number}"
            shapes[name] = _Entry(figures, available if says_available else None, where, aisc is not None)
    return shapes


def _refuse_unread_no(cells: dict[str, Any]) -> None:
    """Refuses a yes-or-no column under another heading, which may have been meant to keep the shape out."""
    for heading, cell in cells.items():
        if cell != "" and str(cell).lower() in _AVAILABLE:
            raise InputError(f"only the column 'available' keeps a shape out; rename '{heading}', or add that column")


def _disagree(earlier: _Entry, later: _Entry) -> bool:
    """Whether two rows say different things of one shape. To say nothing is no disagreement."""
    if earlier.figures is not None and later.figures is not None and earlier.figures != later.figures:
        return True
    return earlier.available is not None and later.available is not None and earlier.available != later.available


def _add_users_rows(users: dict[str, _Entry], entries: dict[str, _Entry], may_disagree: bool) -> None:
    """Merges one of the user's files into what their other files say."""
    for name, entry in entries.items():
        earlier = users.get(name, entry)
        if _disagree(earlier, entry) and not may_disagree:
            raise InputError(f"{earlier.where} and {entry.where} disagree about {name}; remove one row or file")
        available = earlier.available if entry.available is None else entry.available
        is_reference = earlier.is_reference and entry.is_reference
        users[name] = _Entry(entry.figures or earlier.figures, available, entry.where, is_reference)


def load_shapes(catalog: Catalog) -> Shapes:
    """Every table in catalog/shapes. The user's own files, which must agree, replace what the shipped ones say."""
    shipped: dict[str, _Entry] = {}
    users: dict[str, _Entry] = {}
    for relative in catalog.files("shapes"):
        entries = _read_shapes(_shapes_table(*catalog.read(relative)))
        if catalog.ships(relative):
            shipped |= entries
        else:
            # An edition of release 1.0.0 may hold files that disagree, and there the last one won.
            _add_users_rows(users, entries, may_disagree=catalog.is_edition)

    figures: dict[str, list[float]] = {}
    available: dict[str, bool] = {}
    for name, entry in [*shipped.items(), *users.items()]:
        if entry.figures:
            figures[name] = entry.figures
        elif name not in figures:
            raise InputError(f"{entry.where}: there is no {name}, so it needs its figures. {suggest(name, figures)}")
        if entry.available is not None:
            available[name] = entry.available
        elif name not in available or not entry.is_reference:
            # To list a shape makes it available, but a row of AISC's leaves a known shape as it was.
            available[name] = True

    weight_at = FIGURES.index("weight_plf")
    depth_at = FIGURES.index("depth_in")
    names = sorted(figures, key=lambda name: (figures[name][weight_at], -figures[name][depth_at]))
    return Shapes(
        np.array(names),
        np.array([figures[name] for name in names]),
        np.array([nominal_depth_in(name) for name in names]),
        np.array([available[name] for name in names]),
    )
