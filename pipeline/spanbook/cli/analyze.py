"""The command `analyze`."""

from pathlib import Path
from typing import Annotated

from typer import Option

from spanbook.cli import options as o
from spanbook.cli import terminal
from spanbook.cli.printouts import Result
from spanbook.cli.terminal import number, say, table
from spanbook.jobs.requests import (
    AnalyzeRequest,
)


def _print(result: Result) -> None:
    si = "x_m" in result["stations"][0]
    units = (
        {"m": "m", "knm": "kN·m", "kn": "kN", "mm": "mm"}
        if si
        else {"ft": "ft", "kipft": "kip-ft", "kip": "kip", "in": "in"}
    )
    symbols = {"x": "x", "moment": "M", "shear": "V", "reaction": "R", "deflection": "Defl."}
    say(f"{result['vehicle']} on {'-'.join(f'{span:g}' for span in result['spans_ft'])} ft, per lane with impact")
    for rows in (result["stations"], result["reactions"]):
        keys = {key: key.split("_") for key in rows[0] if key.rpartition("_")[2] in units}
        headings = [f">{' '.join([symbols[effect], *sense])}, {units[unit]}" for effect, *sense, unit in keys.values()]
        table(headings, ([number(row[key], 2 if key[0] in "xd" else 1) for key in keys] for row in rows))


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
    as_json: o.Json = False,
) -> None:
    """Print live-load envelopes, per lane with impact."""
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
        _print(result)
        if plot:
            say(f"Wrote {plot}")
    terminal.warn(result["warnings"])
