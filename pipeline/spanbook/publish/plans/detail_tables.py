"""The standard plans' tables of details: a row for each design, and a column for each lettered size."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypedDict

from spanbook.design.details.described.stiffeners import BearingStiffenerSizes
from spanbook.publish.batches import even_batches
from spanbook.publish.plans import sizes
from spanbook.publish.plans.notes import Notes
from spanbook.publish.plans.sizes import Detail, Size
from spanbook.results.detail_words import bearings_by_kind
from spanbook.results.plan_rows import Plan
from spanbook.results.report_types import BridgeReport

_ROWS_ON_A_SHEET = 22
_CHARACTERS_ACROSS_A_SHEET = 226

_EIGHTHS = {"1/8": "⅛", "1/4": "¼", "3/8": "⅜", "1/2": "½", "5/8": "⅝", "3/4": "¾", "7/8": "⅞"}
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_FRACTION_OF_AN_INCH = re.compile(r'(?:(?<=\d) )?(\d+)/(\d+)"')  # with the space after any whole inches

# The sizes in each column. Two in one column stand one over the other.
_PIER_COLUMNS = [
    [sizes.PIER_BARS],
    [sizes.BAND_WIDTH],
    [sizes.BAR_CUTOFF, sizes.BAR_LAP],
    [sizes.END_PLATE],
    [sizes.JOINT_WELD],
    [sizes.FILLER],
    [sizes.WEB_FILLER],
    [sizes.BEAM_GAP, sizes.BEARING_OFFSET],
    [sizes.PIER_CONCRETE],
    [sizes.WELDED_PLATE],
]
_BEARING_COLUMNS = [[size] for size in sizes.OF_A_BEARING]
_DIAPHRAGM_COLUMNS = [
    [sizes.MEMBER, sizes.BOLT_GROUP],
    [sizes.CONNECTION_PLATE, sizes.CONNECTION_WELD],
    [sizes.PLATE_CLIP],
    [sizes.FRAME_DEPTH, sizes.GUSSETS],
]
_STIFFENER_COLUMNS = [[sizes.STIFFENER, sizes.STIFFENER_WELD]]


class Column(NamedTuple):
    """One column of sizes, under the heading of its group."""

    group: str
    heads: list[tuple[str, str]]  # the letter and heading of each of its sizes
    cells: list[list[str]]  # by row and line

    @property
    def characters(self) -> int:
        """The column's width, with its padding."""
        lines = [line for cell in self.cells for line in cell]
        for letter, heading in self.heads:
            # A lone size has its letter on a line above its heading.
            head = f"({letter}) {heading}" if len(self.heads) > 1 else heading
            lines += head.splitlines()
        return 1 + max(len(line) for line in lines)


class DetailRow(TypedDict):
    """What a row gives besides its sizes."""

    bridge: BridgeReport
    shape: str
    fixed: int | None  # the number of the support with the fixed bearings
    notes: list[int]  # the numbers of the general notes that apply


class DetailTable(TypedDict):
    """The table on one sheet."""

    rows: list[DetailRow]
    columns: list[Column]


def _small_fraction(match: re.Match[str]) -> str:
    numerator, denominator = match.groups()
    in_small_digits = f"{numerator.translate(_RAISED)}/{denominator.translate(_LOWERED)}"
    return _EIGHTHS.get(f"{numerator}/{denominator}", in_small_digits)


def _compact(size: str) -> str:
    """A size without inch marks and with each fraction set close, so that a plate's three sides read as one."""
    return _FRACTION_OF_AN_INCH.sub(_small_fraction, size).replace('"', "")


def _cell(column_sizes: Sequence[Size[Detail]], details: Sequence[Detail]) -> list[str]:
    """The lines of one design's cell. `details` are those of one group, such as its abutment and pier bearings.

    A column of one size has a line for each detail. A column of two has a line for each size, of the first detail only.
    """
    if len(column_sizes) > 1:
        details = details[:1]
    return [_compact(size.text(detail)) for detail in details for size in column_sizes]


def _columns(
    group: str, sizes_by_column: Sequence[Sequence[Size[Detail]]], details_by_row: Sequence[Sequence[Detail]]
) -> list[Column]:
    """The columns of one group, without any that no design needs."""
    columns = []
    for column_sizes in sizes_by_column:
        cells = [_cell(column_sizes, details) for details in details_by_row]
        if any(line for cell in cells for line in cell):
            columns.append(Column(group, [(size.letter, size.heading) for size in column_sizes], cells))
    return columns


def _pier_columns(plans: list[Plan]) -> list[Column]:
    bands = [list(sizes.bands(plan["details"]["pier"]).values()) for plan in plans]
    return _columns("Pier: exterior beam above, interior below", _PIER_COLUMNS, bands)


def _bearing_stiffeners(plan: Plan) -> list[BearingStiffenerSizes]:
    """A design's one size of bearing stiffener, or nothing if it needs none."""
    stiffeners = plan["details"]["bearing_stiffeners"]
    return [stiffeners] if stiffeners["plates"] else []


def _other_columns(plans: list[Plan]) -> list[Column]:
    bearings = [list(bearings_by_kind(plan["details"]["bearings"]).values()) for plan in plans]
    diaphragms = [[plan["details"]["diaphragms"]] for plan in plans]
    stiffeners = [_bearing_stiffeners(plan) for plan in plans]
    return [
        *_columns("Bearings: abutment above, pier below", _BEARING_COLUMNS, bearings),
        *_columns("Diaphragms", _DIAPHRAGM_COLUMNS, diaphragms),
        *_columns("Stiffeners", _STIFFENER_COLUMNS, stiffeners),
    ]


def _fixed_support(plan: Plan) -> int | None:
    """The number, from 1, of the support with the fixed bearings."""
    bearings = plan["details"]["bearings"]
    if not bearings:
        return None
    for number, support in enumerate(bearings["supports"], start=1):
        if support["fixed"]:
            return number
    return None


def _row(plan: Plan, notes: Notes) -> DetailRow:
    return {
        "bridge": plan["bridge"],
        "shape": plan["shape"],
        "fixed": _fixed_support(plan),
        "notes": notes.cited_by(plan),
    }


def detail_tables(plans: list[Plan], notes: Notes) -> Iterator[DetailTable]:
    """The designs' details, a sheet's worth at a time. Where the columns are too many, the pier's stand apart."""
    for sheet_plans in even_batches(plans, _ROWS_ON_A_SHEET):
        rows = [_row(plan, notes) for plan in sheet_plans]
        pier_columns = _pier_columns(sheet_plans)
        other_columns = _other_columns(sheet_plans)
        columns = pier_columns + other_columns
        if pier_columns and sum(column.characters for column in columns) > _CHARACTERS_ACROSS_A_SHEET:
            yield {"rows": rows, "columns": pier_columns}
            yield {"rows": rows, "columns": other_columns}
        else:
            yield {"rows": rows, "columns": columns}
