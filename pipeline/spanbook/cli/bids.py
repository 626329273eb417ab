"""The `bids` commands."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option, Typer

from spanbook.cli import options, terminal
from spanbook.cli.progress import spinner_if_slow
from spanbook.cli.repeated_flags import Command
from spanbook.jobs.requests import FolderRequest, ImportBidsRequest, ListBidsRequest, PriceFromBidsRequest

app = Typer(no_args_is_help=True, help="Import and list bids, and price steel from them.", rich_markup_mode=None)


@app.command("import", cls=Command)
def import_bids(
    file: Annotated[
        Path,
        Argument(metavar="FILE", help="A table of bids, a row-per-bidder tabulation, or a CDOT Cost Data Book PDF."),
    ],
    date: Annotated[str | None, Option(metavar="YYYY-MM-DD", help="The letting, if the file does not say.")] = None,
    owner: Annotated[
        str | None, Option(metavar="NAME", help="Whose bids, if the file does not say. Default: colorado.")
    ] = None,
    dry_run: Annotated[bool, Option("--dry-run", help="Show what would change, and change nothing.")] = False,
    replace: Annotated[bool, Option("--replace", help="Take this file's figures where the catalog's differ.")] = False,
    sheet: Annotated[str | None, Option(metavar="NAME", help="The worksheet, if there are several.")] = None,
    dates: Annotated[str | None, Option(metavar="mdy|dmy", help="How to read a date such as 03/04/2026.")] = None,
    as_json: options.Json = False,
) -> None:
    """Import a file of bids. A bid that the catalog has is not added again."""
    from spanbook.cli.printouts import bids as printout
    from spanbook.jobs import bids as job

    request = ImportBidsRequest(
        file=file,
        date=date,
        owner=owner,
        dry_run=dry_run,
        replace=replace,
        sheet=sheet,
        dates=dates,
    )
    with spinner_if_slow("Reading"):
        result = job.import_bids(request)
    if as_json:
        terminal.print_json(result)
    else:
        printout.print_imported(result, dry_run)
    terminal.warn(result["warnings"])


@app.command("list", cls=Command)
def list_bids(
    owner: Annotated[str | None, Option(metavar="NAME", help="Only this owner's.")] = None,
    item: Annotated[str | None, Option(metavar="TEXT", help="Only items with this in their code or name.")] = None,
    as_json: options.Json = False,
) -> None:
    """List the bids, yours and the shipped ones."""
    from spanbook.cli.printouts import bids as printout
    from spanbook.jobs import bids as job

    result = job.list_bids(ListBidsRequest(owner=owner, item=item))
    if as_json:
        terminal.print_json(result)
    else:
        printout.print_listed(result)
    terminal.warn(result["warnings"])


@app.command("price", cls=Command)
def price_from_bids(
    pounds: Annotated[str, Option(metavar="N", help="The job's structural steel.")],
    kind: Annotated[str, Option(metavar="rolled|plate", help="The kind of girder.")],
    owner: Annotated[str | None, Option(metavar="NAME", help="Who lets the job. Default: colorado.")] = None,
    as_of: Annotated[
        str | None, Option(metavar="YYYY-MM", help="Price for this month, from earlier bids. Default: this month.")
    ] = None,
    as_json: options.Json = False,
) -> None:
    """Price girder steel in place, with an 80% range."""
    from spanbook.cli.printouts import bids as printout
    from spanbook.jobs import bids as job

    result = job.price_from_bids(PriceFromBidsRequest(pounds=pounds, kind=kind, owner=owner, as_of=as_of))
    if as_json:
        terminal.print_json(result)
    else:
        printout.print_priced(result)
    terminal.warn(result["warnings"])


@app.command("check", cls=Command)
def check_bids(as_json: options.Json = False) -> None:
    """Predict each girder contract from earlier lettings alone, and show the errors."""
    from spanbook.cli.printouts import bids as printout
    from spanbook.jobs import bids as job

    with spinner_if_slow("Fitting"):
        result = job.check_bids(FolderRequest())
    if as_json:
        terminal.print_json(result)
    else:
        printout.print_checked(result)
    terminal.warn(result["warnings"])
