"""The command `design`."""

from typing import Annotated

from typer import Exit, Option

from spanbook.cli import options, terminal
from spanbook.cli.progress import progress_if_slow
from spanbook.jobs.requests import BridgeRequest, DesignRequest, PricingRequest


def design(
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
    kind: Annotated[
        str, Option("--kind", metavar="KIND", help="rolled, cover-plated, plate, hybrid, stock or stock-hybrid.")
    ] = "rolled",
    count: Annotated[int, Option(metavar="N", help="How many to list.")] = 5,
    max_depth: options.MaxDepth = None,
    span_to_depth: Annotated[
        float | None, Option(metavar="RATIO", help="Target span over steel, haunch and slab.")
    ] = None,
    stiffened: Annotated[bool, Option("--stiffened", help="Allow a few stiffeners on a welded web.")] = False,
    rank_by: Annotated[str, Option(metavar="KEY", help="weight or cost.")] = "weight",
    costs: Annotated[
        list[str] | None, Option(metavar="NAME", help="A file in catalog/costs; repeat to compare.")
    ] = None,
    as_of: options.AsOf = None,
    price: options.Price = None,
    as_json: options.Json = False,
    everything: Annotated[bool, Option("--all", help="List everything that is not checked.")] = False,
) -> None:
    """List the lightest girders that pass, with their cost; without --girders, the best for each count."""
    from spanbook.cli.printouts.design import print_designs
    from spanbook.cli.printouts.shared import search_warnings
    from spanbook.jobs import design as job

    first_costs = costs[0] if costs else None
    other_costs = tuple(costs[1:]) if costs else ()
    request = DesignRequest(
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
        pricing=PricingRequest(costs=first_costs, as_of=as_of, price=price),
        other_costs=other_costs,
        kind=kind.lower(),
        count=count,
        max_depth=max_depth,
        span_to_depth=span_to_depth,
        stiffened=stiffened,
        rank_by=rank_by.lower(),
    )
    with progress_if_slow("Sizing girders") as progress:
        result = job.design(request, progress)
    if as_json:
        terminal.print_json(result)
    else:
        print_designs(result, everything)
    terminal.warn(search_warnings(result))
    raise Exit(0 if result["designs"] else 1)
