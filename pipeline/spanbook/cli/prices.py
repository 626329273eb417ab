"""The `price` commands."""

from collections import Counter
from pathlib import Path
from typing import Annotated

from typer import Argument, Option, Typer

from spanbook.cli import options as o
from spanbook.cli import terminal
from spanbook.cli.printouts import Result
from spanbook.cli.repeated_flags import Command
from spanbook.cli.terminal import number, say, table, warn
from spanbook.jobs.requests import (
    FolderRequest,
    ImportPricesRequest,
    SetPriceRequest,
)

app = Typer(no_args_is_help=True, help="Record, import and list mill prices.", rich_markup_mode=None)

Replace = Annotated[bool, Option("--replace", help="Replace a month's quote; the old one stays on record.")]
Force = Annotated[bool, Option("--force", help="Confirm a price that looks implausible.")]
Source = Annotated[str, Option(metavar="TEXT", help="Where the price comes from.")]


def _price_text(price: Result) -> str:
    return f"${price['usd_per_lb']:.4f}/lb (${100 * price['usd_per_lb']:.2f}/cwt)"


def _action_text(change: Result) -> str:
    if change["action"] == "replaced":
        return f"replaces ${change['was_usd_per_lb']:.4f}/lb"
    return "skipped: the month has a quote" if change["action"] == "skipped" else change["action"]


def _price_cells(price: Result) -> list[str]:
    kind = "estimate" if price["estimate"] else f"quote, {len(price['groups'])} groups" if price["groups"] else "quote"
    return [price["month"], number(price["usd_per_lb"], 4), number(100 * price["usd_per_lb"]), kind]


def _print_imported(result: Result, dry_run: bool) -> None:
    say(f"Read {result['layout']}.")
    table(
        ["Month", ">$/lb", ">$/cwt", "Kind", "Action"],
        ([*_price_cells(change), _action_text(change)] for change in result["changes"]),
    )
    groups = [
        [change["month"], each["group"], f"{each['min_plf']:g}-{each['max_plf']:g}", number(each["usd_per_lb"], 4)]
        for change in result["changes"]
        for each in change["groups"]
    ]
    if groups:
        table(["Month", "Group", "lb/ft", ">$/lb"], groups)
    counts = ", ".join(
        f"{count} {action}" for action, count in Counter(change["action"] for change in result["changes"]).items()
    )
    say()
    say(
        f"Dry run; nothing was saved. It would give: {counts or 'no change'}."
        if dry_run
        else f"Months: {counts or 'none to add'}."
    )


def _print_ledger(result: Result) -> None:
    for title, prices in (("Month", result["prices"]), ("Replaced", result["replaced"])):
        if prices:
            table(
                [title, ">$/lb", ">$/cwt", "Kind", "Source"],
                ([*_price_cells(price), price["source"]] for price in prices),
            )


@app.command("set", cls=Command)
def set_price(
    month: Annotated[str, Argument(metavar="YYYY-MM")],
    price: Annotated[str, Argument(metavar="PRICE", help="Dollars per lb, cwt, ton or tonne: 81.50/cwt.")],
    source: Source = "",
    replace: Replace = False,
    force: Force = False,
) -> None:
    """Record one month's mill price."""
    from spanbook.jobs import prices as job

    result = job.set_price(SetPriceRequest(month=month, price=price, source=source, replace=replace, force=force))
    say(f"{result['month']}: {_price_text(result)}, {_action_text(result)} in {result['path']}.")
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
    as_json: o.Json = False,
) -> None:
    """Import a file of prices: all of it, or nothing."""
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
    elif result["changes"]:
        _print_imported(result, dry_run)
    else:
        say(f"Read {result['layout']}. No mill price changes.{' Dry run; nothing was saved.' * dry_run}")
    warn(result["remarks"])


@app.command("list", cls=Command)
def list_prices(as_json: o.Json = False) -> None:
    """List the ledger."""
    from spanbook.jobs import prices as job

    result = job.list_prices(FolderRequest())
    if as_json:
        terminal.print_json(result)
    else:
        _print_ledger(result)
