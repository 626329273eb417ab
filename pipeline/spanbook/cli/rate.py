"""The command `rate`."""

from typing import Annotated

from typer import Exit, Option

from spanbook.cli import options, terminal
from spanbook.cli.progress import spinner_if_slow
from spanbook.cli.terminal import say
from spanbook.jobs.requests import BridgeRequest, RateRequest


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
    from spanbook.cli.printouts.rate import print_rating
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
    elif result["shape"] is not None:
        print_rating(result)
        say(f"\nWrote {report}" if report else "\nAdd --report FILE.pdf for a summary sheet and the working.")
    terminal.warn(result["warnings"])
    raise Exit(0 if result["passes"] else 1)
