"""The printout of `estimate`."""

from spanbook.cli.printouts.shared import unusual
from spanbook.cli.tables import table
from spanbook.cli.terminal import bullets, number, say
from spanbook.jobs.estimate import EstimateResult
from spanbook.results.superstructure_types import Alternative, PayItem, Precast, SteelAlternative
from spanbook.results.verdicts import total_label


def _item_cells(item: PayItem) -> list[str]:
    source = item["source"]
    if item["assumed"] and source != "assumed":
        source += ", part assumed"
    return [
        item["code"],
        item["item"],
        number(item["quantity"], 1 if item["unit"] == "cy" else 0),
        item["unit"],
        number(item["unit_usd"]),
        "unpriced" if item["usd"] is None else number(item["usd"], 0),
        source,
    ]


def _print_items(title: str, alternative: Alternative) -> None:
    rows = [_item_cells(item) for item in alternative["items"]]
    total = ["", total_label(alternative), "", "", "", number(alternative["total_usd"], 0)]
    table(["Code", title, ">Quantity", "Unit", ">$/unit", ">$", "Price from"], [*rows, total])


def _summary_cells(title: str, alternative: SteelAlternative | Precast) -> list[str]:
    return [
        title,
        f"{alternative['girders']} of {alternative['shape']}",
        number(alternative["total_usd_psf"], 0) if alternative["complete"] else "incomplete",
        number(alternative["depth_in"], 1),
        number(alternative["weight_kip"], 0),
    ]


def print_estimate(result: EstimateResult) -> None:
    """Prints the pay items of the steel and of any precast benchmark, the two side by side, and the findings."""
    bridge = result["bridge"]
    say(f"{bridge['label']}{unusual(bridge)}; slab {result['slab_in']:g} in; prices of {result['month']}")
    alternatives: dict[str, SteelAlternative | Precast] = {"Steel": result}
    precast = result["precast"]
    if precast["shape"] is not None:
        alternatives["Precast benchmark"] = precast
    for title, alternative in alternatives.items():
        _print_items(title, alternative)
    table(
        ["Superstructure", "Girders", ">$/ft²", ">Depth, in", ">Weight, kip"],
        [_summary_cells(title, alternative) for title, alternative in alternatives.items()],
    )
    say()
    for finding in result["findings"]:
        say(finding)
    notes = result["notes"]
    if result["price"]["bids"]:
        notes = [result["price"]["bids"], *notes]
    bullets("Notes", notes)
