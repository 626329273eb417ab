"""The printout of `optimize`."""

from typing import NamedTuple

from spanbook.cli.printouts.shared import cost_text, governing_text, print_cost_key, unusual
from spanbook.cli.tables import table
from spanbook.cli.terminal import bullets, number, say
from spanbook.jobs.optimize import OptimizeResult
from spanbook.results.row_types import LeastCostRow, SavingRow
from spanbook.results.savings import SOURCES, bays_text, shapes_text


class _ListedDesign(NamedTuple):
    """A design as both tables list it."""

    name: str  # its rank, "Least steel" or "Usual"
    row: LeastCostRow
    saving_usd: float | None


def _framing_cells(design: _ListedDesign) -> list[object]:
    row = design.row
    return [
        design.name,
        row["girders"],
        number(row["spacing_ft"]),
        f"{row['overhang_ft']:g}",
        f"{row['slab_in']:g}",
        bays_text(row),
        shapes_text(row["exterior_shapes"], " "),
        shapes_text(row["interior_shapes"], " "),
    ]


def _cost_cells(design: _ListedDesign) -> list[str]:
    row = design.row
    return [
        design.name,
        number(row["steel_psf"]),
        cost_text(row),
        number(row["total_usd_psf"]),
        number(design.saving_usd, 0),
        governing_text(row, row["detail_fails"]),
        number(row["ratio"], 3),
    ]


def _listed_designs(result: OptimizeResult) -> list[_ListedDesign]:
    """The ranked designs, and then any design of least steel and any usual one."""
    listed: list[_ListedDesign] = []
    for row in result["designs"]:
        listed.append(_ListedDesign(str(row["rank"]), row, row["saving_usd"]))
    if result["least_steel"]:
        listed.append(_ListedDesign("Least steel", result["least_steel"], result["least_steel"]["saving_usd"]))
    if result["baseline"]:
        listed.append(_ListedDesign("Usual", result["baseline"], None))
    return listed


def _print_saving(best: SavingRow) -> None:
    """Prints where the best design's saving comes from; or nothing, if there is no usual design to measure from."""
    by_source = best["saving_from_usd_psf"]
    if not by_source or best["saving_usd_psf"] is None:
        return
    amounts = [(SOURCES[source], usd_psf) for source, usd_psf in by_source.items() if usd_psf]
    amounts.append(("Total", best["saving_usd_psf"]))
    deck_ft2 = best["takeoff"]["deck_ft2"]
    table(
        ["Saving of design 1", ">$", ">$/ft²"],
        [[label, number(usd_psf * deck_ft2, 0), number(usd_psf)] for label, usd_psf in amounts],
    )
    say()
    say(
        f"Design 1 saves {best['steel_saving_percent']:.1f}% of the steel's cost, "
        f"and {best['saving_percent']:.1f}% of the total."
    )


def print_least_cost(result: OptimizeResult) -> None:
    """Prints the designs of a result that has some: in two tables, so that each fits a narrow terminal."""
    bridge = result["bridge"]
    say(f"{bridge['label']}{unusual(bridge)}; {bridge['basis']}")
    listed = _listed_designs(result)
    table(
        ["Design", ">Girders", ">Spacing, ft", ">Overhang, ft", ">Slab, in", "Bays", "Exterior", "Interior"],
        [_framing_cells(design) for design in listed],
    )
    table(
        ["Design", ">Steel, lb/ft²", ">Steel, $/ft²", ">Total, $/ft²", ">Saving, $", "Governing check", ">Ratio"],
        [_cost_cells(design) for design in listed],
    )
    _print_saving(result["designs"][0])
    say()
    say(
        "Designs are in order of the total: erected steel, slab concrete and deck bars. Usual is the cheapest steel "
        "with one shape and the owner's framing. Bays lie between diaphragms, span by span."
    )
    print_cost_key([design.row for design in listed], result["price"])
    bullets("Notes", result["notes"])
    say()
    if result["saved"]:
        say(f"Wrote design 1 to {result['saved']}; give that file to check, estimate, rate or plans.")
    else:
        say("Add --save FILE.toml to check, estimate, rate or draw design 1.")
