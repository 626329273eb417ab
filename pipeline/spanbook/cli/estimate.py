"""The command `estimate`."""

from pathlib import Path
from typing import Annotated

from typer import Exit, Option

from spanbook.cli import options, terminal
from spanbook.cli.printouts.shared import Result, unusual
from spanbook.cli.progress import spinner_if_slow
from spanbook.cli.tables import table
from spanbook.cli.terminal import bullets, number, say
from spanbook.jobs.requests import (
    BridgeRequest,
    EstimateRequest,
    PricingRequest,
)


def _print_items(title: str, own: Result) -> None:
    from spanbook.results.verdicts import total_label

    rows = [
        [
            item["code"],
            item["item"],
            number(item["quantity"], int(item["unit"] == "cy")),
            item["unit"],
            number(item["unit_usd"]),
            "unpriced" if item["usd"] is None else number(item["usd"], 0),
            item["source"] + ", part assumed" * (item["assumed"] and item["source"] != "assumed"),
        ]
        for item in own["items"]
    ]
    total = ["", total_label(own), "", "", "", number(own["total_usd"], 0)]
    table(["Code", title, ">Quantity", "Unit", ">$/unit", ">$", "Price from"], [*rows, total])


def _print(result: Result) -> None:
    bridge = result["bridge"]
    say(f"{bridge['label']}{unusual(bridge)}; slab {result['slab_in']:g} in; prices of {result['month']}")
    both = {"Steel": result} | ({"Precast benchmark": result["precast"]} if result["precast"]["shape"] else {})
    for title, own in both.items():
        _print_items(title, own)
    rows = (
        [
            title,
            f"{own['girders']} of {own['shape']}",
            number(own["total_usd_psf"], 0) if own["complete"] else "incomplete",
            number(own["depth_in"], 1),
            number(own["weight_kip"], 0),
        ]
        for title, own in both.items()
    )
    table(["Superstructure", "Girders", ">$/ft²", ">Depth, in", ">Weight, kip"], rows)
    say()
    for finding in result["findings"]:
        say(finding)
    bullets("Notes", [*filter(None, [result["price"]["bids"]]), *result["notes"]])


def estimate(
    bridge: options.BridgeFile = None,
    shape: Annotated[
        str | None,
        Option("--shape", metavar="NAME", help="The girder. Default: the file's pieces, or the cheapest beam."),
    ] = None,
    spans: options.Spans = None,
    width: options.Width = None,
    girders: options.Girders = None,
    overhang: options.Overhang = None,
    slab: options.Slab = None,
    skew: options.Skew = None,
    basis: options.Basis = None,
    assumptions: options.Assumptions = None,
    book: options.RulesOf = None,
    continuous: options.Continuous = False,
    noncomposite: options.Noncomposite = False,
    girder: options.Girder = None,
    max_depth: options.MaxDepth = None,
    costs: options.Costs = None,
    as_of: options.AsOf = None,
    price: options.Price = None,
    report: Annotated[
        Path | None,
        Option(
            metavar="FILE",
            callback=options.printable_report,
            help="Also write a .pdf, .html or .xlsx, with the working and the bids.",
        ),
    ] = None,
    as_json: options.Json = False,
) -> None:
    """Price the whole superstructure by pay item, beside precast girders."""
    from spanbook.jobs import estimate as job

    request = EstimateRequest(
        bridge=BridgeRequest(
            source=bridge,
            book=book,
            spans=spans,
            width=width,
            girders=girders,
            overhang=overhang,
            slab=slab,
            skew_deg=skew,
            basis=basis,
            assumptions=assumptions,
            girder=girder,
            continuous=continuous,
            noncomposite=noncomposite,
        ),
        pricing=PricingRequest(costs=costs, as_of=as_of, price=price),
        shape=shape,
        max_depth=max_depth,
        report=report,
    )
    with spinner_if_slow("Estimating"):
        result = job.estimate(request)
    if as_json:
        terminal.print_json(result)
    elif result["shape"]:
        _print(result)
        say(f"\nWrote {report}" if report else "\nAdd --report FILE.pdf for the working and each price's bids.")
    terminal.warn(result["warnings"])
    raise Exit(0 if result["passes"] else 1)
