"""The command `check`."""

from typing import Annotated

from typer import Exit, Option

from spanbook.cli import options, terminal
from spanbook.cli.progress import spinner_if_slow
from spanbook.cli.terminal import say
from spanbook.jobs.requests import BridgeRequest, CheckRequest, PricingRequest


def check(
    shape: Annotated[
        str | None,
        Option(
            "--shape",
            metavar="NAME",
            help="W40X215; a beam for each span, W40X167/W40X215; a plate girder PG-12x0.75-48x0.5-16x1.25 "
            "(top, web, bottom); or W36X150+11x0.75@0.1. Default: the bridge file's pieces.",
        ),
    ] = None,
    bridge: options.BridgeFile = None,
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
    costs: options.Costs = None,
    as_of: options.AsOf = None,
    price: options.Price = None,
    report: options.Report = None,
    as_json: options.Json = False,
    everything: Annotated[bool, Option("--all", help="List every check, not just the worst of each kind.")] = False,
) -> None:
    """Check one girder, and write its calculation."""
    from spanbook.cli.printouts.check import print_check
    from spanbook.jobs import check as job

    request = CheckRequest(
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
        report=report,
    )
    with spinner_if_slow("Checking"):
        result = job.check(request)
    if as_json:
        terminal.print_json(result)
    else:
        print_check(result, everything)
        if report:
            say(f"Wrote {report}")
    terminal.warn(result["vehicle_warnings"])  # the other warnings are about prices, which are not printed
    raise Exit(0 if result["passes"] else 1)
