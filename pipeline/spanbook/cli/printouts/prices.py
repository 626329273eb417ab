"""The printouts of the `price` commands."""

from collections import Counter

from spanbook.cli.tables import table
from spanbook.cli.terminal import number, say
from spanbook.jobs.prices import ChangeRecord, ImportPricesResult, ListPricesResult, PriceRecord, SetPriceResult

_LB_PER_CWT = 100
_PRICE_HEADINGS = [">$/lb", ">$/cwt", "Kind"]


def _action_text(change: ChangeRecord) -> str:
    if change["action"] == "replaced":
        return f"replaces ${change['was_usd_per_lb']:.4f}/lb"
    if change["action"] == "skipped":
        return "skipped: the month has a quote"
    return change["action"]


def _kind_text(price: PriceRecord) -> str:
    if price["estimate"]:
        return "estimate"
    if price["groups"]:
        return f"quote, {len(price['groups'])} groups"
    return "quote"


def _price_cells(price: PriceRecord) -> list[str]:
    usd_per_lb = price["usd_per_lb"]
    return [price["month"], number(usd_per_lb, 4), number(_LB_PER_CWT * usd_per_lb), _kind_text(price)]


def _print_groups(changes: list[ChangeRecord]) -> None:
    rows = []
    for change in changes:
        for group in change["groups"]:
            weights = f"{group['min_plf']:g}-{group['max_plf']:g}"
            rows.append([change["month"], group["group"], weights, number(group["usd_per_lb"], 4)])
    if rows:
        table(["Month", "Group", "lb/ft", ">$/lb"], rows)


def print_set_price(result: SetPriceResult) -> None:
    """Prints the price as it was read, and where it was recorded."""
    usd_per_lb = result["usd_per_lb"]
    price = f"${usd_per_lb:.4f}/lb (${_LB_PER_CWT * usd_per_lb:.2f}/cwt)"
    say(f"{result['month']}: {price}, {_action_text(result)} in {result['path']}.")


def print_imported(result: ImportPricesResult, dry_run: bool) -> None:
    """Prints each month that a file gave, and what became of it."""
    changes = result["changes"]
    if not changes:
        unsaved = " Dry run; nothing was saved." if dry_run else ""
        say(f"Read {result['layout']}. No mill price changes.{unsaved}")
        return
    say(f"Read {result['layout']}.")
    table(["Month", *_PRICE_HEADINGS, "Action"], [[*_price_cells(change), _action_text(change)] for change in changes])
    _print_groups(changes)

    actions = Counter(change["action"] for change in changes)
    summary = ", ".join(f"{count} {action}" for action, count in actions.items())
    say()
    if dry_run:
        say(f"Dry run; nothing was saved. It would give: {summary}.")
    else:
        say(f"Months: {summary}.")


def print_ledger(result: ListPricesResult) -> None:
    """Prints the current prices, and then any that were replaced."""
    for title, prices in (("Month", result["prices"]), ("Replaced", result["replaced"])):
        if prices:
            table([title, *_PRICE_HEADINGS, "Source"], [[*_price_cells(price), price["source"]] for price in prices])
