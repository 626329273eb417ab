"""The command `design`."""

from typing import Annotated

from typer import Exit, Option

from spanbook.base.quantities import about
from spanbook.cli import options, terminal
from spanbook.cli.printouts.shared import Result, blocked_or_warnings, cost, cost_key, governing, heading, not_checked
from spanbook.cli.progress import progress_if_slow
from spanbook.cli.tables import table
from spanbook.cli.terminal import bullets, number, say
from spanbook.costing.cost_items import CostItem
from spanbook.jobs.requests import (
    BridgeRequest,
    DesignRequest,
    PricingRequest,
)


def _print_each_count(result: Result) -> None:
    say(f"{result['bridge']['label']}; {result['bridge']['basis']}")
    if not (rows := result["designs"]):
        return
    others = list(rows[0].get("other_costs_usd_psf", ()))
    headings = [">Girders", ">Spacing, ft", ">Slab, in", "Shape", ">Steel, lb/ft²", ">Cost, $/ft²"]
    table(
        [*headings, *(f">{name}" for name in others), "Governing check", ">Ratio"],
        (
            [
                row["girders"],
                number(row["spacing_ft"]),
                f"{row['slab_in']:g}",
                row["shape"],
                number(row["steel_psf"]),
                cost(row),
                *(number(row["other_costs_usd_psf"][name]) for name in others),
                governing(row),
                number(row["ratio"], 3),
            ]
            for row in rows
        ),
    )
    words = [f"Overhang {rows[0]['overhang_ft']:g} ft."]
    words += [f"The steel costs least with {row['girders']} girders." for row in rows if row["cheapest"]]
    if failing := result["girders_with_no_design"]:
        words.append(f"Nothing passes with {' or '.join(map(str, failing))} girders.")
    say()
    say(" ".join(words))
    cost_key(rows, result["price"])
    say("Add --girders for more shapes and their notes. `spanbook optimize` also varies the framing and each beam.")


def _print(result: Result, everything: bool) -> None:
    if result["bridge"]["girders"] is None:
        _print_each_count(result)
        return
    heading(result["bridge"])
    if not (rows := result["designs"]):
        return
    others, ranged = list(rows[0].get("other_costs_usd_psf", ())), rows[0]["cost_low_usd_psf"] is not None
    table(
        [
            "Shape",
            ">Depth, in",
            ">Steel, lb/ft²",
            ">Cost, $/ft²",
            *[">80% range"] * ranged,
            *(f">{name}" for name in others),
            "Governing check",
            ">Ratio",
        ],
        (
            [
                row["shape"],
                number(row["depth_in"], 1),
                number(row["steel_psf"]),
                cost(row),
                *[f"{number(row['cost_low_usd_psf'], 0)} to {number(row['cost_high_usd_psf'], 0)}"] * ranged,
                *(number(row["other_costs_usd_psf"][name]) for name in others),
                governing(row),
                number(row["ratio"], 3),
            ]
            for row in rows
        ),
    )
    first, takeoff = rows[0], rows[0]["takeoff"]
    if first["cost_usd_psf"] is not None:
        items = [
            (CostItem(name).label + " (assumed rate)" * (name in first["assumed_items"]), usd)
            for name, usd in first["cost_items_usd"].items()
            if usd
        ]
        lines = (
            [name, number(usd, 0), number(usd / takeoff["deck_ft2"])]
            for name, usd in [*items, ("Total", first["cost_usd"])]
        )
        table([f"Cost of {first['shape']}", ">$", ">$/ft²"], lines)
    say()
    if first["cost_usd_psf"] is not None:
        say(f"That is about ${about(first['cost_usd'] / first['steel_lb'])}/lb in place.")
    cost_key(rows, result["price"])
    if takeoff["pier_bars_lb"]:
        say(
            f"{first['shape']} also needs {takeoff['pier_bars_lb']:,.0f} lb of "
            "deck bars at the piers, not in the steel above."
        )
    if first.get("stiffener_spacing_in"):
        say(f"Its stiffener panels, from each support, are {first['stiffener_spacing_in'].replace(' ', ', ')} in.")
    bullets(f"Notes on {first['shape']}", first["notes"])
    not_checked(result["not_checked"], everything)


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
    from spanbook.jobs import one_bridge as job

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
        _print(result, everything)
    terminal.warn(blocked_or_warnings(result))
    raise Exit(0 if result["designs"] else 1)
