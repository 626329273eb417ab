"""The command `estimate`."""

from pathlib import Path
from typing import Annotated

from typer import Exit, Option

from spanbook.cli import options, terminal
from spanbook.cli.progress import spinner_if_slow
from spanbook.cli.terminal import say
from spanbook.jobs.requests import BridgeRequest, EstimateRequest, PricingRequest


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
    from spanbook.cli.printouts.estimate import print_estimate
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
    elif result["shape"] is not None:
        print_estimate(result)
        say(f"\nWrote {report}" if report else "\nAdd --report FILE.pdf for the working and each price's bids.")
    terminal.warn(result["warnings"])
    raise Exit(0 if result["passes"] else 1)
