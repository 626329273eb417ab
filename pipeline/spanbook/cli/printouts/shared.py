"""The parts that the printouts about one bridge share."""

from collections.abc import Sequence

from spanbook.cli.terminal import bullets, number, say
from spanbook.design.bases.lrfd_scope import NEVER_CHECKED, NEVER_CHECKED_IN_BRIEF, NO_DEPTH_LIMITS
from spanbook.jobs.result_parts import CrossingReport, SearchOutcome, blocked_text
from spanbook.results.price_report import PriceReport
from spanbook.results.report_types import BridgeReport
from spanbook.results.row_types import DesignFields, PriceFields


def unusual(bridge: BridgeReport | CrossingReport) -> str:
    """What sets a bridge apart from a square one of simple spans made continuous, to follow its label."""
    text = ""
    if bridge["skew_deg"]:
        text += f"; skew {bridge['skew_deg']:g}°"
    has_piers = "-" in bridge["spans_ft"]
    if has_piers and bridge["construction"] == "continuous":
        text += "; fully continuous"
    return text


def print_heading(bridge: BridgeReport) -> None:
    """Prints a bridge's spans, cross-section and basis."""
    say(
        f"{bridge['label']} at {bridge['spacing_ft']:.2f} ft; overhang {bridge['overhang_ft']:g} ft, "
        f"slab {bridge['slab_in']:g} in{unusual(bridge)}; {bridge['basis']}"
    )


def print_not_checked(items: list[str], everything: bool) -> None:
    """Prints what is not checked. Unless `everything` is wanted, what no bridge is checked for takes one line."""
    has_usual_items = all(item in items for item in NEVER_CHECKED)  # the older bases have lists of their own
    if everything or not has_usual_items:
        bullets("Not checked", items)
        return
    bullets("Not checked", [item for item in items if item not in (*NEVER_CHECKED, *NO_DEPTH_LIMITS)])
    say()
    say(f"No design covers {NEVER_CHECKED_IN_BRIEF} (see --all).")


def cost_text(row: PriceFields) -> str:
    """A cost in $/ft², after any of the marks that `print_cost_key` explains."""
    marks = ""
    if row.get("outside_quote"):
        marks += "†"
    if row.get("assumed_rate"):
        marks += "*"
    return marks + number(row["cost_usd_psf"])


def governing_text(row: DesignFields, detail_fails: bool) -> str:
    """The governing check and its girder, with the notes that a reader of this row must not miss."""
    text = f"{row['governing_label']}, {row['governing_girder']}"
    if row["uplift"]:
        text += "; uplift"
    if detail_fails:
        text += "; a detail fails"
    return text


def print_cost_key(rows: Sequence[PriceFields], price: PriceReport) -> None:
    """Prints the price behind a table's costs, and the meaning of each mark that the table has."""
    estimated = " (estimate)" if price["estimate"] else ""
    sentences = [f"Mill price ${price['usd_per_lb']:g}/lb, {price['month']}{estimated}."]
    if price["bids"]:
        sentences.append(price["bids"])
    if any(row.get("outside_quote") for row in rows):
        sentences.append("† outside the sizes of the contracts." if price["bids"] else "† outside the quoted weights.")
    if any(row.get("assumed_rate") for row in rows):
        sentences.append("* rests on an assumed rate, not a quote.")
    if any(row["cost_usd_psf"] is None for row in rows):
        sentences.append("- no fabrication rate, so weight only.")
    say(" ".join(sentences))


def search_warnings(result: SearchOutcome, cut_short: bool = False) -> list[str]:
    """The warnings to print after a search. If nothing passes, the reason takes the place of those about prices."""
    blocked = result["blocked"]
    if not blocked:
        return result["warnings"]
    opening = ""
    if cut_short:
        opening = "The search reached its limit of work before it found a design; fix --girders to search more fully. "
    elif "girders" in blocked:
        opening = f"No girder count works; the most tried is {blocked['girders']}. "
    return [*result["vehicle_warnings"], opening + blocked_text(blocked)]
