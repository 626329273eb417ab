"""The command `rate`."""

from typing import Annotated

from typer import Exit, Option

from spanbook.cli import options, terminal
from spanbook.cli.printouts.shared import Result, unusual
from spanbook.cli.progress import spinner_if_slow
from spanbook.cli.tables import table
from spanbook.cli.terminal import bullets, number, say
from spanbook.jobs.requests import (
    BridgeRequest,
    RateRequest,
)


def _print(result: Result) -> None:
    from spanbook.results.rating_report import printed

    bridge = result["bridge"]
    say(f"{result['shape']}; {bridge['label']}{unusual(bridge)}; {bridge['basis']}")
    say()
    for finding in result["findings"]:
        say(finding)
    posted, rows = result["needs_posting"], []
    for row in result["ratings"]:
        shown = printed(row)
        figures = [shown["level"], shown["factor"], shown["tons"], *[shown["posting"]] * posted]
        rows.append([row["vehicle"], *figures, row["governing_label"], row["girder"][:3], number(row["x_ft"], 1)])
    under_one = [index for index, row in enumerate(result["ratings"]) if row["factor"] < 1]
    table(["Vehicle", "Level", ">RF", ">Tons", *[">Post"] * posted, "Governs", "Line", ">x, ft"], rows, under_one)
    bullets("Rated with", [f"{name}: {text}." for name, text in result["conditions"]])
    bullets("Notes", [*result["notes"], f"Not rated: {'; '.join(result['not_rated'])}."])


def rate(
    bridge: options.BridgeFile = None,
    shape: Annotated[
        str | None,
        Option("--shape", metavar="NAME", help="The girder. Default: the file's pieces, or the lightest beam."),
    ] = None,
    spans: options.Spans = None,
    width: options.Width = None,
    girders: options.Girders = None,
    overhang: options.Overhang = None,
    slab: options.Slab = None,
    skew: options.Skew = None,
    basis: options.LrfdBasis = None,
    assumptions: options.Assumptions = None,
    book: options.RulesOf = None,
    continuous: options.Continuous = False,
    noncomposite: options.Noncomposite = False,
    girder: options.Girder = None,
    max_depth: options.MaxDepth = None,
    wearing_psf: Annotated[
        float | None,
        Option(metavar="PSF", help="Wearing surface in place; asphalt is 12 an inch. Default: as designed."),
    ] = None,
    measured: Annotated[
        bool | None, Option("--measured", help="Its thickness was measured, so its load factor is 1.25.")
    ] = None,
    condition: Annotated[float | None, Option(metavar="FACTOR", help="1 good (default), 0.95 fair, 0.85 poor.")] = None,
    system: Annotated[float | None, Option(metavar="FACTOR", help="For redundancy: 0.85 to 1 (default).")] = None,
    adtt: Annotated[
        float | None, Option(metavar="N", help="Trucks a day in one direction. Default: from the assumptions.")
    ] = None,
    report: options.Report = None,
    as_json: options.Json = False,
) -> None:
    """Load-rate one bridge for design, legal, emergency and permit trucks."""
    from spanbook.jobs import rate as job

    request = RateRequest(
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
        shape=shape,
        max_depth=max_depth,
        wearing_surface_psf=wearing_psf,
        wearing_surface_measured=measured,
        condition_factor=condition,
        system_factor=system,
        adtt=adtt,
        report=report,
    )
    with spinner_if_slow("Rating"):
        result = job.rate(request)
    if as_json:
        terminal.print_json(result)
    elif result["shape"]:
        _print(result)
        say(f"\nWrote {report}" if report else "\nAdd --report FILE.pdf for a summary sheet and the working.")
    terminal.warn(result["warnings"])
    raise Exit(0 if result["passes"] else 1)
