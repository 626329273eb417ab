"""The command `compare`."""

import sys

from typer import Exit

from spanbook.cli import options, terminal
from spanbook.cli.printouts.shared import Result, cost, cost_key, heading
from spanbook.cli.progress import progress_if_slow
from spanbook.cli.tables import table
from spanbook.cli.terminal import bullets, number, say
from spanbook.jobs.requests import (
    BridgeRequest,
    CompareRequest,
    PricingRequest,
)

_BAR_WIDTH = 30


def _print(result: Result) -> None:
    heading(result["bridge"])
    types = result["types"]
    table(
        ["Type", "Section", ">Depth, in", ">lb/ft²", ">$/ft²", "Governing", ">Ratio"],
        (
            [
                row["type"],
                row["shape"].replace("~", " ~") if sys.stdout.isatty() else row["shape"],  # so that it folds there
                number(row["depth_in"], 1),
                number(row["steel_psf"]),
                cost(row),
                row["governing_label"],
                number(row["ratio"], 3),
            ]
            if row["shape"]
            else [row["type"], "no passing section"]
            for row in types
        ),
    )
    if passing := [row for row in types if row["shape"]]:
        most = max(row["steel_psf"] for row in passing)
        block = "█" if (sys.stdout.encoding or "").lower().startswith("utf") else "#"
        table(
            ["Type", "Steel, lb/ft²"],
            (
                [row["type"], f"{block * round(_BAR_WIDTH * row['steel_psf'] / most)} {row['steel_psf']:.1f}"]
                for row in passing
            ),
        )
    say()
    cost_key(types, result["price"])
    blocked = (row for row in types if not row["shape"])
    bullets("Blocked", ("{type}. {blocked[reason]} {blocked[advice]}".format(**row) for row in blocked))
    bullets("Against field splices", result["findings"])
    bullets("Notes", result["notes"])
    bullets("Not checked", result["not_checked"])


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
        _print(result)
        if report:
            say(f"Wrote {report}")
    terminal.warn(result["warnings"])
    raise Exit(0 if any(row["shape"] for row in result["types"]) else 1)
