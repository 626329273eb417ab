"""The `price` commands."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option, Typer

from spanbook.cli import options, terminal
from spanbook.cli.repeated_flags import Command
from spanbook.jobs.requests import FolderRequest, ImportPricesRequest, SetPriceRequest

app = Typer(no_args_is_help=True, help="Record, import and list mill prices.", rich_markup_mode=None)

Replace = Annotated[bool, Option("--replace", help="Replace a month's quote; the old one stays on record.")]
Force = Annotated[bool, Option("--force", help="Confirm a price that looks implausible.")]
Source = Annotated[str, Option(metavar="TEXT", help="Where the price comes from.")]


@app.command("set", cls=Command)
def set_price(
    month: Annotated[str, Argument(metavar="YYYY-MM")],
    price: Annotated[str, Argument(metavar="PRICE", help="Dollars per lb, cwt, ton or tonne: 81.50/cwt.")],
    source: Source = "",
    replace: Replace = False,
    force: Force = False,
) -> None:
    """Record one month's mill price."""
    from spanbook.cli.printouts import prices as printout
    from spanbook.jobs import prices as job

    result = job.set_price(SetPriceRequest(month=month, price=price, source=source, replace=replace, force=force))
    printout.print_set_price(result)
    terminal.warn(result["remarks"])


@app.command("import", cls=Command)
def import_prices(
    file: Annotated[
        Path, Argument(metavar="FILE", help="CSV, TSV or xlsx: months and prices, a mill list, or a FRED or BLS index.")
    ],
    dry_run: Annotated[bool, Option("--dry-run", help="Show what would change, and change nothing.")] = False,
    replace: Replace = False,
    force: Force = False,
    source: Source = "",
    unit: Annotated[
        str | None, Option("--unit", metavar="UNIT", help="lb, cwt, ton or tonne, if the file does not say.")
    ] = None,
    month: Annotated[str | None, Option(metavar="YYYY-MM", help="The month of a mill list.")] = None,
    column: Annotated[
        str | None, Option(metavar="HEADING", help="The price or date column, if there are several.")
    ] = None,
    sheet: Annotated[str | None, Option(metavar="NAME", help="The worksheet, if there are several.")] = None,
    series: Annotated[
        str | None, Option(metavar="ID", help="The index series, if there are several or the file names none.")
    ] = None,
    dates: Annotated[str | None, Option(metavar="mdy|dmy", help="How to read a date such as 03/04/2026.")] = None,
    as_json: options.Json = False,
) -> None:
    """Import a file of prices: all of it, or nothing."""
    from spanbook.cli.printouts import prices as printout
    from spanbook.jobs import prices as job

    request = ImportPricesRequest(
        file=file,
        dry_run=dry_run,
        replace=replace,
        force=force,
        unit=unit,
        month=month,
        source=source,
        column=column,
        sheet=sheet,
        series=series,
        dates=dates,
    )
    result = job.import_prices(request)
    if as_json:
        terminal.print_json(result)
    else:
        printout.print_imported(result, dry_run)
    terminal.warn(result["remarks"])


@app.command("list", cls=Command)
def list_prices(as_json: options.Json = False) -> None:
    """List the ledger."""
    from spanbook.cli.printouts import prices as printout
    from spanbook.jobs import prices as job

    result = job.list_prices(FolderRequest())
    if as_json:
        terminal.print_json(result)
    else:
        printout.print_ledger(result)
