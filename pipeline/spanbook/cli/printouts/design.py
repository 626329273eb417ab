"""The printout of `design`."""

from spanbook.base.quantities import about
from spanbook.cli.printouts.shared import cost_text, governing_text, print_cost_key, print_heading, print_not_checked
from spanbook.cli.tables import table
from spanbook.cli.terminal import bullets, number, say
from spanbook.costing.cost_items import CostItem
from spanbook.jobs.design import BestForCount, DesignByCountResult, DesignResult, RankedDesign


def _other_cost_headings(row: RankedDesign) -> list[str]:
    return [f">{title}" for title in row.get("other_costs_usd_psf", {})]


def _last_cells(row: RankedDesign) -> list[str]:
    """A row's cost under any further cost models, its governing check and its ratio."""
    other_costs = [number(usd_psf) for usd_psf in row.get("other_costs_usd_psf", {}).values()]
    return [*other_costs, governing_text(row, row["detail_fails"]), number(row["ratio"], 3)]


def _count_cells(row: BestForCount) -> list[object]:
    framing = [row["girders"], number(row["spacing_ft"]), f"{row['slab_in']:g}"]
    return [*framing, row["shape"], number(row["steel_psf"]), cost_text(row), *_last_cells(row)]


def _print_best_for_each_count(result: DesignByCountResult) -> None:
    say(f"{result['bridge']['label']}; {result['bridge']['basis']}")
    rows = result["designs"]
    if not rows:
        return
    headings = [">Girders", ">Spacing, ft", ">Slab, in", "Shape", ">Steel, lb/ft²", ">Cost, $/ft²"]
    table([*headings, *_other_cost_headings(rows[0]), "Governing check", ">Ratio"], [_count_cells(row) for row in rows])

    sentences = [f"Overhang {rows[0]['overhang_ft']:g} ft."]
    for row in rows:
        if row["cheapest"]:
            sentences.append(f"The steel costs least with {row['girders']} girders.")
    if result["girders_with_no_design"]:
        counts = " or ".join(str(count) for count in result["girders_with_no_design"])
        sentences.append(f"Nothing passes with {counts} girders.")
    say()
    say(" ".join(sentences))
    print_cost_key(rows, result["price"])
    say("Add --girders for more shapes and their notes. `spanbook optimize` also varies the framing and each beam.")


def _print_shapes(rows: list[RankedDesign]) -> None:
    """Prints the table of girders, with a range for each cost if bids set the price."""
    has_range = rows[0]["cost_low_usd_psf"] is not None
    headings = ["Shape", ">Depth, in", ">Steel, lb/ft²", ">Cost, $/ft²"]
    if has_range:
        headings.append(">80% range")
    lines = []
    for row in rows:
        cells = [row["shape"], number(row["depth_in"], 1), number(row["steel_psf"]), cost_text(row)]
        if has_range:
            cells.append(f"{number(row['cost_low_usd_psf'], 0)} to {number(row['cost_high_usd_psf'], 0)}")
        lines.append(cells + _last_cells(row))
    table([*headings, *_other_cost_headings(rows[0]), "Governing check", ">Ratio"], lines)


def _print_cost_items(row: RankedDesign) -> None:
    """Prints what the cost of a priced girder is made of."""
    amounts = []
    for item, usd in row["cost_items_usd"].items():
        label = CostItem(item).label
        if item in row["assumed_items"]:
            label += " (assumed rate)"
        if usd:
            amounts.append((label, usd))
    amounts.append(("Total", row["cost_usd"]))
    deck_ft2 = row["takeoff"]["deck_ft2"]
    table(
        [f"Cost of {row['shape']}", ">$", ">$/ft²"],
        [[label, number(usd, 0), number(usd / deck_ft2)] for label, usd in amounts],
    )


def _print_ranked(result: DesignResult, everything: bool) -> None:
    print_heading(result["bridge"])
    rows = result["designs"]
    if not rows:
        return
    _print_shapes(rows)

    best = rows[0]
    if best["cost_usd_psf"] is None:
        say()
    else:
        _print_cost_items(best)
        say()
        say(f"That is about ${about(best['cost_usd'] / best['steel_lb'])}/lb in place.")
    print_cost_key(rows, result["price"])
    pier_bars_lb = best["takeoff"]["pier_bars_lb"]
    if pier_bars_lb:
        say(f"{best['shape']} also needs {pier_bars_lb:,.0f} lb of deck bars at the piers, not in the steel above.")
    if best.get("stiffener_spacing_in"):
        say(f"Its stiffener panels, from each support, are {best['stiffener_spacing_in'].replace(' ', ', ')} in.")
    bullets(f"Notes on {best['shape']}", best["notes"])
    print_not_checked(result["not_checked"], everything)


def print_designs(result: DesignResult | DesignByCountResult, everything: bool) -> None:
    """Prints the girders that pass. With `everything`, all that is not checked is listed in full."""
    if "girders_with_no_design" in result:
        _print_best_for_each_count(result)
    else:
        _print_ranked(result, everything)
