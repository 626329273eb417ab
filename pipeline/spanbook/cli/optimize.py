"""The command `optimize`."""

from pathlib import Path
from typing import Annotated

from typer import Exit, Option

from spanbook.cli import options, terminal
from spanbook.cli.printouts.shared import Result, blocked_or_warnings, cost, cost_key, governing, unusual
from spanbook.cli.progress import progress_if_slow
from spanbook.cli.tables import table
from spanbook.cli.terminal import bullets, number, say
from spanbook.jobs.requests import (
    BridgeRequest,
    OptimizeRequest,
    PricingRequest,
)


def _print_designs(rows: dict[str, Result]) -> None:
    """Two tables, so that each fits a narrow terminal."""
    from spanbook.results.savings import bays_text, shapes_text

    table(
        ["Design", ">Girders", ">Spacing, ft", ">Overhang, ft", ">Slab, in", "Bays", "Exterior", "Interior"],
        (
            [
                name,
                row["girders"],
                number(row["spacing_ft"]),
                f"{row['overhang_ft']:g}",
                f"{row['slab_in']:g}",
                bays_text(row),
                *(shapes_text(row[f"{line}_shapes"], " ") for line in ("exterior", "interior")),
            ]
            for name, row in rows.items()
        ),
    )
    table(
        ["Design", ">Steel, lb/ft²", ">Steel, $/ft²", ">Total, $/ft²", ">Saving, $", "Governing check", ">Ratio"],
        (
            [
                name,
                number(row["steel_psf"]),
                cost(row),
                number(row["total_usd_psf"]),
                number(row.get("saving_usd"), 0),
                governing(row),
                number(row["ratio"], 3),
            ]
            for name, row in rows.items()
        ),
    )


def _print(result: Result) -> None:
    from spanbook.results.savings import SOURCES

    best = result["designs"][0]
    rows = {str(row["rank"]): row for row in result["designs"]}
    rows |= {name: result[key] for name, key in (("Least steel", "least_steel"), ("Usual", "baseline")) if result[key]}
    say(f"{result['bridge']['label']}{unusual(result['bridge'])}; {result['bridge']['basis']}")
    _print_designs(rows)
    if sources := best["saving_from_usd_psf"]:
        parts = [*((SOURCES[name], usd) for name, usd in sources.items() if usd), ("Total", best["saving_usd_psf"])]
        lines = ([name, number(usd * best["takeoff"]["deck_ft2"], 0), number(usd)] for name, usd in parts)
        table(["Saving of design 1", ">$", ">$/ft²"], lines)
        say()
        say(
            f"Design 1 saves {best['steel_saving_percent']:.1f}% of the steel's cost, "
            f"and {best['saving_percent']:.1f}% of the total."
        )
    say()
    say(
        "Designs are in order of the total: erected steel, slab concrete and deck bars. Usual is the cheapest steel "
        "with one shape and the owner's framing. Bays lie between diaphragms, span by span."
    )
    cost_key(list(rows.values()), result["price"])
    bullets("Notes", result["notes"])
    say()
    say(
        f"Wrote design 1 to {result['saved']}; give that file to check, estimate, rate or plans."
        if result["saved"]
        else "Add --save FILE.toml to check, estimate, rate or draw design 1."
    )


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
        _print(result)
    terminal.warn(blocked_or_warnings(result))
    raise Exit(0 if result["designs"] else 1)
