"""The printouts of the `bids` commands."""

from collections import Counter

from spanbook.cli.tables import table
from spanbook.cli.terminal import number, say
from spanbook.costing.bids.bid import UNSTATED_STEEL
from spanbook.jobs.bid_records import (
    BidRecord,
    CheckBidsResult,
    ImportBidsResult,
    ImportedBid,
    ListBidsResult,
    PredictedBid,
    PriceFromBidsResult,
    ScoreRecord,
)

# These follow a first column of letting dates, whose heading differs from table to table.
_BID_HEADINGS = ["Owner", "Contract", "Item", ">Quantity", "Unit", ">$/unit"]
_STEEL_HEADINGS = ["Owner", "Contract", "Kind", ">Pounds", ">Awarded"]
_ACTION_WORDS = {"unchanged": "already there", "struck": "struck out", "differs": "with other figures"}
_GIRDER_WORDS = {"rolled": "rolled beams", "plate": "plate girders"}


def _counted(count: int, noun: str) -> str:
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"


def _percent(fraction: float | None, signed: bool = False) -> str:
    if fraction is None:
        return "-"
    percent = round(100 * fraction)
    return f"{percent:+,}%" if signed else f"{percent:,}%"


def _item_text(bid: BidRecord) -> str:
    """A bid's code and name, and its kind of steel unless the name already says so."""
    item = f"{bid['code']} {bid['item']}".strip()
    first_word = bid["kind"].split("-")[0]
    kind_word = first_word.replace("galvanized", "galv")  # as item names shorten it
    if kind_word and kind_word not in item.lower():
        item += f" ({bid['kind']})"
    return item


def _bid_cells(bid: BidRecord) -> list[str]:
    is_whole = bid["quantity"] % 1 == 0
    quantity = number(bid["quantity"], 0 if is_whole else 1)
    return [bid["date"], bid["owner"], bid["contract"], _item_text(bid), quantity, bid["unit"], number(bid["unit_usd"])]


def _steel_cells(bid: BidRecord) -> list[str]:
    kind = "unstated" if bid["kind"] == UNSTATED_STEEL else bid["kind"]
    return [bid["date"], bid["owner"], bid["contract"], kind, number(bid["quantity"], 0), number(bid["unit_usd"])]


def _action_text(bid: ImportedBid) -> str:
    """What became of a bid, with the catalog's own figures where they differed."""
    action = bid["action"]
    old_bid = bid["was"]
    if old_bid is None or action not in ("differs", "replaced"):
        return _ACTION_WORDS.get(action, action)
    verb = "kept" if action == "differs" else "replaced"
    text = f"{verb} {number(old_bid['quantity'], 0)} at {number(old_bid['unit_usd'])}"
    if old_bid["date"] != bid["date"]:
        text += f", let {old_bid['date']}"
    return text


def _import_summary(result: ImportBidsResult, dry_run: bool) -> str:
    actions = Counter(bid["action"] for bid in result["bids"])
    counts = [f"{result['added']:,} added"]
    for action, count in actions.items():
        if action != "added":
            counts.append(f"{count:,} {_ACTION_WORDS.get(action, action)}")
    counts.append(f"{len(result['left_out']):,} left out")
    summary = ", ".join(counts)

    if dry_run:
        return f"Dry run; nothing was saved. It would give: {summary}."
    if actions["added"] or actions["replaced"]:
        return f"Bids: {summary}. Saved in {result['path']}."
    return f"Bids: {summary}."


def print_imported(result: ImportBidsResult, dry_run: bool) -> None:
    """Prints each bid that a file gave and what became of it, and then the rows left out."""
    say(f"Read {result['layout']}.")
    if result["bids"]:
        table(["Let", *_BID_HEADINGS, "Action"], [[*_bid_cells(bid), _action_text(bid)] for bid in result["bids"]])
    if result["left_out"]:
        table(["Left out", "Item", "Why"], [[row["where"], row["item"], row["reason"]] for row in result["left_out"]])
    say()
    if result["other_rows"]:
        say(f"Passed over {_counted(result['other_rows'], 'row')} for other work or other bidders.")
    say(_import_summary(result, dry_run))


def print_listed(result: ListBidsResult) -> None:
    """Prints the bids, and then any that are struck out."""
    bids = result["bids"]
    if bids:
        table(["Let", *_BID_HEADINGS, "In the steel fit"], [[*_bid_cells(bid), bid["in_fit"]] for bid in bids])
    if result["struck"]:
        table(["Struck out", *_BID_HEADINGS], [_bid_cells(bid) for bid in result["struck"]])
    say()
    say(f"{_counted(len(bids), 'bid')}, in dollars as awarded.")


def print_priced(result: PriceFromBidsResult) -> None:
    """Prints a job's price and its range, and the contracts most like it."""
    girders = _GIRDER_WORDS[result["kind"]]
    say(f"{result['pounds']:,.0f} lb of {girders} for {result['owner'].title()} in {result['month']}:")
    say(
        f"${result['usd_per_lb']:,.2f}/lb furnished and erected, "
        f"with an 80% range of ${result['low_usd_per_lb']:,.2f} to ${result['high_usd_per_lb']:,.2f}. "
        f"The mill price is ${result['mill_usd_per_lb']:.3f} of it."
    )
    say(result["basis"])
    table(
        ["Nearest", *_STEEL_HEADINGS, f">In {result['month']}"],
        [[*_steel_cells(bid), number(bid["now_usd_per_lb"])] for bid in result["nearest"]],
    )


def _prediction_cells(contract: PredictedBid) -> list[str]:
    return [
        *_steel_cells(contract),
        number(contract["usd_per_lb"]),
        f"{number(contract['low_usd_per_lb'])}-{number(contract['high_usd_per_lb'])}",
        _percent(contract["error"], signed=True),
        _percent(contract["engineer_error"], signed=True),
        "yes" if contract["in_range"] else "no",
    ]


def _score_cells(owner: str, score: ScoreRecord) -> list[object]:
    return [
        owner,
        score["contracts"],
        _percent(score["median_error"]),
        _percent(score["share_in_range"]),
        score["estimated_contracts"],
        _percent(score["median_error_where_estimated"]),
        _percent(score["engineer_median_error"]),
    ]


def print_checked(result: CheckBidsResult) -> None:
    """Prints each contract's prediction, and then the errors by owner and overall."""
    say("Each girder contract, priced from the lettings of earlier months alone, in $/lb.")
    say("Outliers are scored too, though a price does not rest on them.")
    table(
        ["Let", *_STEEL_HEADINGS, ">Fit", ">80% range", ">Error", ">Engineer's", "In range"],
        [_prediction_cells(contract) for contract in result["contracts"]],
    )
    scores = [*result["owners"].items(), ("all", result["overall"])]
    table(
        ["Owner", ">Contracts", ">Median error", ">In range", ">With an estimate", ">Fit's error", ">Engineer's"],
        [_score_cells(owner, score) for owner, score in scores],
    )
    if result["too_early"]:
        say()
        say(f"Not predicted, for want of earlier bids: {_counted(result['too_early'], 'contract')}.")
