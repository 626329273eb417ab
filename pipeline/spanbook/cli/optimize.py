"""The command `optimize`."""

from pathlib import Path
from typing import Annotated

from typer import Exit, Option

from spanbook.cli import options, terminal
from spanbook.cli.progress import progress_if_slow
from spanbook.jobs.requests import BridgeRequest, OptimizeRequest, PricingRequest


def optimize(
    bridge: options.BridgeFile = None,
    spans: options.Spans = None,
    width: options.Width = None,
    girders: Annotated[int | None, Option(metavar="N", help="Keep to this number of girder lines.")] = None,
    overhang: Annotated[str | None, Option(metavar="FT", help="Keep to this overhang.")] = None,
    slab: options.Slab = None,
    skew: options.Skew = None,
    basis: options.LrfdBasis = None,
    assumptions: options.Assumptions = None,
    book: options.RulesOf = None,
    continuous: options.Continuous = False,
    noncomposite: options.Noncomposite = False,
    max_depth: options.MaxDepth = None,
    costs: options.Costs = None,
    as_of: options.AsOf = None,
    price: options.Price = None,
    save: Annotated[Path | None, Option(metavar="FILE", help="Write the best design as a .toml bridge file.")] = None,
    as_json: options.Json = False,
) -> None:
    """Find the girder count, overhang, diaphragms and beams of least cost."""
    from spanbook.cli.printouts.optimize import print_least_cost
    from spanbook.cli.printouts.shared import search_warnings
    from spanbook.jobs import optimize as job

    request = OptimizeRequest(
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
            continuous=continuous,
            noncomposite=noncomposite,
        ),
        pricing=PricingRequest(costs=costs, as_of=as_of, price=price),
        max_depth=max_depth,
        save=save,
    )
    with progress_if_slow("Searching") as progress:
        result = job.optimize(request, progress)
    if as_json:
        terminal.print_json(result)
    elif result["designs"]:
        print_least_cost(result)
    terminal.warn(search_warnings(result, result["search_cut_short"]))
    raise Exit(0 if result["designs"] else 1)
