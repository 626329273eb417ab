"""The command `compare`."""

from typer import Exit

from spanbook.cli import options, terminal
from spanbook.cli.progress import progress_if_slow
from spanbook.cli.terminal import say
from spanbook.jobs.requests import BridgeRequest, CompareRequest, PricingRequest


def compare(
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
    girder: options.Girder = None,
    max_depth: options.MaxDepth = None,
    costs: options.Costs = None,
    as_of: options.AsOf = None,
    price: options.Price = None,
    report: options.Report = None,
    as_json: options.Json = False,
) -> None:
    """Put the girder types side by side for one bridge."""
    from spanbook.base.workers import Workers, available_cores
    from spanbook.cli.printouts.compare import print_comparison
    from spanbook.jobs import compare as job

    request = CompareRequest(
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
        ),
        pricing=PricingRequest(costs=costs, as_of=as_of, price=price),
        max_depth=max_depth,
        report=report,
    )
    worker_count = min(available_cores(), 2)  # the job has two tasks at most
    with Workers(worker_count) as workers, progress_if_slow("Sizing girders") as progress:
        result = job.compare(request, workers, progress)
    if as_json:
        terminal.print_json(result)
    else:
        print_comparison(result)
        if report:
            say(f"Wrote {report}")
    terminal.warn(result["warnings"])
    raise Exit(0 if any(row["shape"] for row in result["types"]) else 1)
