"""The parts of a printout that several commands share."""

from typing import Any

from spanbook.cli.terminal import bullets, number, say

Result = Any


def unusual(bridge: Result) -> str:
    """What sets a bridge apart from a square one of simple spans made continuous."""
    continuous = bridge["construction"] == "continuous" and "-" in bridge["spans_ft"]
    return f"; skew {bridge['skew_deg']:g}°" * bool(bridge["skew_deg"]) + "; fully continuous" * continuous


def heading(bridge: Result) -> None:
    say(
        f"{bridge['label']} at {bridge['spacing_ft']:.2f} ft; overhang {bridge['overhang_ft']:g} ft, "
        f"slab {bridge['slab_in']:g} in{unusual(bridge)}; {bridge['basis']}"
    )


def not_checked(items: list[str], everything: bool) -> None:
    """What no bridge is checked for takes one line."""
    from spanbook.design.bases.lrfd_scope import NEVER_CHECKED, NEVER_CHECKED_IN_BRIEF, SPAN_TO_DEPTH

    if everything or not set(NEVER_CHECKED) <= set(items):
        bullets("Not checked", items)
        return
    bullets("Not checked", (item for item in items if item not in NEVER_CHECKED and not item.startswith(SPAN_TO_DEPTH)))
    say()
    say(f"No design covers {NEVER_CHECKED_IN_BRIEF} (see --all).")


def cost(row: Result) -> str:
    return "†" * bool(row.get("outside_quote")) + "*" * bool(row.get("assumed_rate")) + number(row["cost_usd_psf"])


def governing(row: Result) -> str:
    """The check, with marks for the notes that a reader of this row must not miss."""
    marks = "; uplift" * row["uplift"] + "; a detail fails" * row.get("detail_fails", False)
    return f"{row['governing_label']}, {row['governing_girder']}{marks}"


def cost_key(rows: list[Result], price: Result) -> None:
    keys = [f"Mill price ${price['usd_per_lb']:g}/lb, {price['month']}{' (estimate)' * price['estimate']}."]
    keys += [price["bids"]] * bool(price["bids"])
    keys += [f"† outside the {'sizes of the contracts' if price['bids'] else 'quoted weights'}."] * any(
        row.get("outside_quote") for row in rows
    )
    keys += ["* rests on an assumed rate, not a quote."] * any(row.get("assumed_rate") for row in rows)
    keys += ["- no fabrication rate, so weight only."] * any(
        row["shape"] and row["cost_usd_psf"] is None for row in rows
    )
    say(" ".join(keys))


def blocked_or_warnings(result: Result) -> list[str]:
    if not (blocked := result["blocked"]):
        return result["warnings"]
    count = f"No girder count works; the most tried is {blocked['girders']}. " if "girders" in blocked else ""
    if result.get("search_cut_short"):
        count = "The search reached its limit of work before it found a design; fix --girders to search more fully. "
    return [*result["vehicle_warnings"], f"{count}{blocked['reason']} {blocked['advice']}"]
