"""The command `analyze`."""

from pathlib import Path
from typing import Annotated

from typer import Option

from spanbook.cli import options, terminal
from spanbook.cli.terminal import say
from spanbook.jobs.requests import AnalyzeRequest


def analyze(
    spans: Annotated[str, Option(metavar="FT,FT", help="Span lengths, in feet unless a unit is typed.")],
    vehicle: Annotated[str, Option(metavar="NAME", help="A file in catalog/vehicles, or a path.")] = "hl-93",
    at: Annotated[
        list[str] | None, Option(metavar="X_FT", help="A station; repeat for more. Default: tenth points and peaks.")
    ] = None,
    units: Annotated[str, Option(metavar="us|si", help="Units of the results.")] = "us",
    inertia: Annotated[
        float | None, Option(metavar="IN4", help="Add deflections of a steel beam of this inertia.")
    ] = None,
    plot: Annotated[Path | None, Option(metavar="FILE", help="Also draw the envelopes as .png, .svg or .pdf.")] = None,
    as_json: options.Json = False,
) -> None:
    """Print live-load envelopes, per lane with impact."""
    from spanbook.cli.printouts import analyze as printout
    from spanbook.jobs import analyze as job

    request = AnalyzeRequest(
        spans=spans,
        vehicle=vehicle,
        stations=tuple(at or ()),
        units=units,
        inertia_in4=inertia,
        plot=plot,
    )
    result = job.analyze(request)
    if as_json:
        terminal.print_json(result)
    else:
        printout.print_envelopes(result)
        if plot:
            say(f"Wrote {plot}")
    terminal.warn(result["warnings"])
