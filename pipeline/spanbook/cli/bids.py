"""The `bids` commands."""

from collections import Counter
from pathlib import Path
from typing import Annotated

from typer import Argument, Option, Typer

from spanbook.cli import options as o
from spanbook.cli import terminal
from spanbook.cli.printouts import Result
from spanbook.cli.repeated_flags import Command
from spanbook.cli.terminal import number, say, table
from spanbook.jobs.requests import (
    FolderRequest,
    ImportBidsRequest,
    ListBidsRequest,
    PriceFromBidsRequest,
)

app = Typer(no_args_is_help=True, help="Import and list bids, and price steel from them.", rich_markup_mode=None)

_BID_HEADINGS = ["Let", "Owner", "Contract", "Item", ">Quantity", "Unit", ">$/unit"]
_STEEL_HEADINGS = ["Let", "Owner", "Contract", "Kind", ">Pounds", ">Awarded"]
_ACTIONS = {"unchanged": "already there", "struck": "struck out", "differs": "with other figures"}


def _count(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def _bid_cells(bid: Result) -> list[str]:
    item = f"{bid['code']} {bid['item']}".strip()
    item += f" ({bid['kind']})" * (bid["kind"].split("-")[0].removesuffix("anized") not in item.lower())
    quantity = number(bid["quantity"], 0 if bid["quantity"] % 1 == 0 else 1)
    return [bid["date"], bid["owner"], bid["contract"], item, quantity, bid["unit"], number(bid["unit_usd"])]


def _steel_cells(bid: Result) -> list[str]:
    kind = "unstated" if bid["kind"] == "steel" else bid["kind"]
    return [bid["date"], bid["owner"], bid["contract"], kind, number(bid["quantity"], 0), number(bid["unit_usd"])]


def _percent(fraction: float | None, sign: str = "") -> str:
    return "-" if fraction is None else f"{round(100 * fraction):{sign},}%"


def _action(bid: Result) -> str:
    if bid["action"] not in ("differs", "replaced"):
        return str(_ACTIONS.get(bid["action"], bid["action"]))
    verb = "kept" if bid["action"] == "differs" else "replaced"
    was = bid["was"]
    figures = f"{number(was['quantity'], 0)} at {number(was['unit_usd'])}"
    return f"{verb} {figures}" + f", let {was['date']}" * (was["date"] != bid["date"])


def _print_imported(result: Result, dry_run: bool) -> None:
    say(f"Read {result['layout']}.")
    if result["bids"]:
        table([*_BID_HEADINGS, "Action"], ([*_bid_cells(bid), _action(bid)] for bid in result["bids"]))
    if result["left_out"]:
        table(["Left out", "Item", "Why"], (list(each.values()) for each in result["left_out"]))
    say()
    if result["other_rows"]:
        say(f"Passed over {_count(result['other_rows'], 'row')} for other work or other bidders.")
    actions = Counter(bid["action"] for bid in result["bids"])
    counts = [f"{count:,} {_ACTIONS.get(action, action)}" for action, count in actions.items() if action != "added"]
    summary = ", ".join([f"{result['added']:,} added", *counts, f"{len(result['left_out']):,} left out"])
    if dry_run:
        say(f"Dry run; nothing was saved. It would give: {summary}.")
    else:
        say(f"Bids: {summary}." + f" Saved in {result['path']}." * bool(actions["added"] or actions["replaced"]))


def _print_listed(result: Result) -> None:
    if result["bids"]:
        table([*_BID_HEADINGS, "In the steel fit"], ([*_bid_cells(bid), bid["in_fit"]] for bid in result["bids"]))
    if result["struck"]:
        table(["Struck out", *_BID_HEADINGS[1:]], map(_bid_cells, result["struck"]))
    say()
    say(f"{_count(len(result['bids']), 'bid')}, in dollars as awarded.")


def _print_priced(result: Result) -> None:
    usd, low, high = (f"${result[f'{key}usd_per_lb']:,.2f}" for key in ("", "low_", "high_"))
    mill = f"${result['mill_usd_per_lb']:.3f}"
    girders = {"rolled": "rolled beams", "plate": "plate girders"}[result["kind"]]
    say(f"{result['pounds']:,.0f} lb of {girders} for {result['owner'].title()} in {result['month']}:")
    say(f"{usd}/lb furnished and erected, with an 80% range of {low} to {high}. The mill price is {mill} of it.")
    say(result["basis"])
    table(
        ["Nearest", *_STEEL_HEADINGS[1:], f">In {result['month']}"],
        ([*_steel_cells(bid), number(bid["now_usd_per_lb"])] for bid in result["nearest"]),
    )


def _print_checked(result: Result) -> None:
    say("Each girder contract, priced from the lettings of earlier months alone, in $/lb.")
    say("Outliers are scored too, though a price does not rest on them.")
    table(
        [*_STEEL_HEADINGS, ">Fit", ">80% range", ">Error", ">Engineer's", "In range"],
        (
            [
                *_steel_cells(each),
                number(each["usd_per_lb"]),
                f"{number(each['low_usd_per_lb'])}-{number(each['high_usd_per_lb'])}",
                _percent(each["error"], "+"),
                _percent(each["engineer_error"], "+"),
                "yes" if each["in_range"] else "no",
            ]
            for each in result["contracts"]
        ),
    )
    table(
        ["Owner", ">Contracts", ">Median error", ">In range", ">With an estimate", ">Fit's error", ">Engineer's"],
        (
            [
                owner,
                score["contracts"],
                _percent(score["median_error"]),
                _percent(score["share_in_range"]),
                score["estimated_contracts"],
                _percent(score["median_error_where_estimated"]),
                _percent(score["engineer_median_error"]),
            ]
            for owner, score in [*result["owners"].items(), ("all", result["overall"])]
        ),
    )
    if result["too_early"]:
        say()
        say(f"Not predicted, for want of earlier bids: {_count(result['too_early'], 'contract')}.")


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
    as_json: o.Json = False,
) -> None:
    """Import a file of bids. A bid that the catalog has is not added again."""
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
    with terminal.spinner_if_slow("Reading"):
        result = job.import_bids(request)
    if as_json:
        terminal.print_json(result)
    else:
        _print_imported(result, dry_run)
    terminal.warn(result["warnings"])


@app.command("list", cls=Command)
def list_bids(
    owner: Annotated[str | None, Option(metavar="NAME", help="Only this owner's.")] = None,
    item: Annotated[str | None, Option(metavar="TEXT", help="Only items with this in their code or name.")] = None,
    as_json: o.Json = False,
) -> None:
    """List the bids, yours and the shipped ones."""
    from spanbook.jobs import bids as job

    result = job.list_bids(ListBidsRequest(owner=owner, item=item))
    if as_json:
        terminal.print_json(result)
    else:
        _print_listed(result)
    terminal.warn(result["warnings"])


@app.command("price", cls=Command)
def price_from_bids(
    pounds: Annotated[str, Option(metavar="N", help="The job's structural steel.")],
    kind: Annotated[str, Option(metavar="rolled|plate", help="The kind of girder.")],
    owner: Annotated[str | None, Option(metavar="NAME", help="Who lets the job. Default: colorado.")] = None,
    as_of: Annotated[
        str | None, Option(metavar="YYYY-MM", help="Price for this month, from earlier bids. Default: this month.")
    ] = None,
    as_json: o.Json = False,
) -> None:
    """Price girder steel in place, with an 80% range."""
    from spanbook.jobs import bids as job

    result = job.price_from_bids(PriceFromBidsRequest(pounds=pounds, kind=kind, owner=owner, as_of=as_of))
    if as_json:
        terminal.print_json(result)
    else:
        _print_priced(result)
    terminal.warn(result["warnings"])


@app.command("check", cls=Command)
def check_bids(as_json: o.Json = False) -> None:
    """Predict each girder contract from earlier lettings alone, and show the errors."""
    from spanbook.jobs import bids as job

    with terminal.spinner_if_slow("Fitting"):
        result = job.check_bids(FolderRequest())
    if as_json:
        terminal.print_json(result)
    else:
        _print_checked(result)
    terminal.warn(result["warnings"])
