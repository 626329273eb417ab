"""The rolled shapes of the catalog."""

import re
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path
from typing import Any

import numpy as np

from spanbook.base import limits
from spanbook.base.arrays import Array
from spanbook.base.catalog import Catalog
from spanbook.base.errors import InputError, named, suggest
from spanbook.base.numbers import decimal_mark, parse_number
from spanbook.base.tables import Row, Table, check_row_version, heading_key, parse_table
from spanbook.sections.steel import STEEL_PLF_PER_IN2, Elastic, Plate, Steel

FIGURES = (
    "weight_plf",
    "area_in2",
    "depth_in",
    "flange_width_in",
    "flange_thickness_in",
    "web_thickness_in",
    "k_in",
    "ix_in4",
    "sx_in3",
    "zx_in3",
    "j_in4",
)
# The headings of the AISC Shapes Database for those figures. It repeats them further right, in metric.
_AISC_FIGURES = ("w", "a", "d", "bf", "tf", "tw", "kdes", "ix", "sx", "zx", "j")
_AISC_NAMES = ("aisc_manual_label", "edi_std_nomenclature", "shape")
_AVAILABLE = {"": True, "yes": True, "y": True, "true": True, "no": False, "n": False, "false": False}
_NAME = re.compile(r"([A-Z]{1,3})([0-9]{1,3})X([0-9]{1,4}(?:\.[0-9])?)")


def shape_name(typed: object) -> str:
    """W40X215, from w40x215 or W40 × 215."""
    name = re.sub(r"\s", "", str(typed)).upper().replace("×", "X").replace("*", "X")
    if not _NAME.fullmatch(name):
        raise InputError(f"'{str(typed)[:60]}' is not a shape name; write it as W40X215")
    return name


def nominal_depth_in(name: str) -> int:
    return int(name.partition("X")[0].lstrip("ABCDEFGHIJKLMNOPQRSTUVWXYZ"))


@dataclass(frozen=True, eq=False)
class Shapes:
    """A row per shape, lightest first; of two equal weights the deeper comes first."""

    names: Array
    figures: Array
    nominal_depth_in: Array
    available: Array

    def row(self, typed: object) -> int:
        name = shape_name(typed)
        rows = np.flatnonzero(self.names == name)
        if not len(rows):
            depths_off = abs(self.nominal_depth_in - nominal_depth_in(name))
            weights_off = abs(self.figures[:, 0] - float(name.rpartition("X")[2]))
            nearest = self.names[np.lexsort((weights_off, depths_off))[0]]
            raise InputError(f"no shape {name} in catalog/shapes. Did you mean '{nearest}'?")
        return int(rows[0])

    def steel(self, rows: Array | list[int], fy_ksi: float) -> Steel:
        weight, area, depth, bf, tf, tw, k, ix, sx, _, j = self.figures[rows].T[:, :, None]
        flange = Plate(bf, tf, fy_ksi)
        web = Plate(depth - 2 * tf, tw, fy_ksi)
        section = Elastic(area, ix, depth / 2, sx, sx)
        return Steel(flange, web, flange, depth, weight, section, self.names[rows][:, None], k, j)


def _refuse_inconsistent(figures: list[float]) -> None:
    """A slipped digit here would be a wrong beam, so each row must agree with its own dimensions."""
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
    """Of a workbook, the one sheet with a column of shape names."""

    def lists_shapes(table: Table) -> bool:
        return table.split_at_header(lambda keys: "shape" in keys or _are_aiscs(keys)) is not None

    try:
        return parse_table(data, path, wanted=lists_shapes)
    except InputError as error:
        advice = "name the sheet that holds the table with --sheet"  # a flag of `price import` alone
        raise InputError(str(error).replace(advice, "exactly one sheet must have the column 'shape'")) from None


def _are_aiscs(keys: list[str]) -> bool:
    return {"bf", "tf", "tw"} <= set(keys) and bool(set(_AISC_NAMES) & set(keys))


def _from_aisc(table: Table) -> Table | None:
    """The W rows of a table with AISC's headings, under ours."""
    found = table.split_at_header(_are_aiscs)
    if found is None:
        return None
    _, header, body = found
    keys = [heading_key(cell) for cell in header.cells]
    for key in (key for key in _AISC_FIGURES if key not in keys):
        raise InputError(f"{table.path}, row {header.number}: AISC's column '{key}' is missing; add it")
    name_at = next(keys.index(key) for key in _AISC_NAMES if key in keys)
    columns = {"shape": name_at} | {ours: keys.index(key) for ours, key in zip(FIGURES, _AISC_FIGURES, strict=True)}
    columns |= {key: keys.index(key) for key in get_close_matches("available", keys, n=1, cutoff=0.75)}
    rows = [row for row in body if re.match(r"W\s*\d", str(row.get(name_at)), re.I)]
    if body and not rows:
        raise InputError(f"{table.path}: it has no W shapes, and no others are read; move it out of catalog")
    rows = [Row(row.number, [row.get(at) for at in columns.values()]) for row in rows]
    return Table(table.path, [Row(header.number, list(columns)), *rows], table.delimiter)


def _read_shapes(table: Table) -> dict[str, _Entry]:
    aisc = _from_aisc(table)
    table = aisc or table
    records = table.records(["shape"], [*FIGURES, "available", "format_version"], extra=True)
    if len(records) > limits.MAX_SHAPES:
        raise InputError(f"{table.path}: more than the limit of {limits.MAX_SHAPES:,} shapes")
    header = table.split_at_header(lambda keys: "shape" in keys)
    says_available = header is not None and "available" in map(heading_key, header[1].cells)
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
            figures, missing = None, [key for key in FIGURES if cells[key] == ""]
            if not missing:
                figures = [named(key, parse_number, cells[key], mark) for key in FIGURES]
                _refuse_inconsistent(figures)
            elif len(missing) < len(FIGURES) or cells["available"] == "":
                raise InputError(f"{name} has no {missing[0]}; give every figure, or none and set available to no")
            where = f"{table.path}, row {row.number}"
            shapes[name] = _Entry(figures, available if says_available else None, where, aisc is not None)
    return shapes


def _refuse_unread_no(cells: dict[str, Any]) -> None:
    """A yes-or-no column under another heading may have been meant to keep the shape out."""
    for heading, cell in cells.items():
        if cell != "" and str(cell).lower() in _AVAILABLE:
            raise InputError(f"only the column 'available' keeps a shape out; rename '{heading}', or add that column")


def load_shapes(catalog: Catalog) -> Shapes:
    """Every table in catalog/shapes. The user's own files, which must agree, replace what the shipped ones say."""
    shipped: dict[str, _Entry] = {}
    own: dict[str, _Entry] = {}
    for relative in catalog.files("shapes"):
        entries = _read_shapes(_shapes_table(*catalog.read(relative)))
        if catalog.ships(relative):
            shipped |= entries
            continue
        for name, entry in entries.items():
            earlier = own.get(name, entry)
            pairs = (earlier.figures, entry.figures), (earlier.available, entry.available)
            # An edition of release 1.0.0 may hold such files, and there the last one won.
            if any(None not in pair and pair[0] != pair[1] for pair in pairs) and not catalog.is_edition:
                raise InputError(f"{earlier.where} and {entry.where} disagree about {name}; remove one row or file")
            available = earlier.available if entry.available is None else entry.available
            own[name] = _Entry(
                entry.figures or earlier.figures, available, entry.where, earlier.is_reference and entry.is_reference
            )
    shapes: dict[str, tuple[list[float], bool]] = {}
    for name, entry in [*shipped.items(), *own.items()]:
        figures, available = shapes.get(name, (None, True))
        if not (figures := entry.figures or figures):
            raise InputError(f"{entry.where}: there is no {name}, so it needs its figures. {suggest(name, shapes)}")
        shapes[name] = figures, (available or not entry.is_reference) if entry.available is None else entry.available
    names = sorted(shapes, key=lambda name: (shapes[name][0][0], -shapes[name][0][2]))
    return Shapes(
        np.array(names),
        np.array([shapes[name][0] for name in names]),
        np.array([nominal_depth_in(name) for name in names]),
        np.array([shapes[name][1] for name in names]),
    )
