"""The printout of `compare`."""

import sys

from spanbook.cli.printouts.shared import cost_text, print_cost_key, print_heading
from spanbook.cli.tables import table
from spanbook.cli.terminal import bullets, number, say
from spanbook.jobs.compare import CompareResult
from spanbook.jobs.girder_types import BlockedType, PassingType, passing_types
from spanbook.jobs.result_parts import blocked_text

_LONGEST_BAR = 30  # characters


def _type_cells(row: PassingType | BlockedType) -> list[str]:
    if "blocked" in row:
        return [row["type"], "no passing section"]
    shape = row["shape"]
    if sys.stdout.isatty():
        shape = shape.replace("~", " ~")  # so that a long name folds before its pier piece
    return [
        row["type"],
        shape,
        number(row["depth_in"], 1),
        number(row["steel_psf"]),
        cost_text(row),
        row["governing_label"],
        number(row["ratio"], 3),
    ]


def _print_weight_bars(passing: list[PassingType]) -> None:
    """Prints a bar chart of the steel's weight."""
    heaviest_psf = max(row["steel_psf"] for row in passing)
    has_unicode = (sys.stdout.encoding or "").lower().startswith("utf")
    block = "█" if has_unicode else "#"
    lines = []
    for row in passing:
        length = round(_LONGEST_BAR * row["steel_psf"] / heaviest_psf)
        lines.append([row["type"], f"{block * length} {row['steel_psf']:.1f}"])
    table(["Type", "Steel, lb/ft²"], lines)


def print_comparison(result: CompareResult) -> None:
    """Prints the types side by side, why any has no girder, and the findings."""
    print_heading(result["bridge"])
    types = result["types"]
    table(
        ["Type", "Section", ">Depth, in", ">lb/ft²", ">$/ft²", "Governing", ">Ratio"],
        [_type_cells(row) for row in types],
    )
    passing = passing_types(types)
    if passing:
        _print_weight_bars(passing)
    say()
    print_cost_key(passing, result["price"])
    bullets("Blocked", [f"{row['type']}. {blocked_text(row['blocked'])}" for row in types if "blocked" in row])
    bullets("Against field splices", result["findings"])
    bullets("Notes", result["notes"])
    bullets("Not checked", result["not_checked"])
