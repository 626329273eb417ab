"""Each job's result, for reading in a terminal."""

import sys
from collections import Counter
from pathlib import Path
from typing import Any

from spanbook.base.quantities import about
from spanbook.cli.terminal import bullets, number, say, table, warn

Result = dict[str, Any]

_BAR_WIDTH = 30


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
    return [f"{count}{blocked['reason']} {blocked['advice']}"]


def _each_count(result: Result) -> None:
    say(f"{result['bridge']['label']}; {result['bridge']['basis']}")
    if not (rows := result["designs"]):
        return
    others = list(rows[0].get("other_costs_usd_psf", ()))
    headings = [">Girders", ">Spacing, ft", ">Slab, in", "Shape", ">Steel, lb/ft²", ">Cost, $/ft²"]
    table(
        [*headings, *(f">{name}" for name in others), "Governing check", ">Ratio"],
        (
            [
                row["girders"],
                number(row["spacing_ft"]),
                f"{row['slab_in']:g}",
                row["shape"],
                number(row["steel_psf"]),
                cost(row),
                *(number(row["other_costs_usd_psf"][name]) for name in others),
                f"{row['governing_label']}, {row['governing_girder']}" + "; uplift" * row["uplift"],
                number(row["ratio"], 3),
            ]
            for row in rows
        ),
    )
    words = [f"Overhang {rows[0]['overhang_ft']:g} ft."]
    words += [f"The steel costs least with {row['girders']} girders." for row in rows if row["cheapest"]]
    if failing := result["girders_with_no_design"]:
        words.append(f"Nothing passes with {' or '.join(map(str, failing))} girders.")
    say()
    say(" ".join(words))
    cost_key(rows, result["price"])
    say("Add --girders for more shapes and their notes. `spanbook optimize` also varies the framing and each beam.")


def designs(result: Result, everything: bool) -> None:
    if result["bridge"]["girders"] is None:
        _each_count(result)
        return
    heading(result["bridge"])
    if not (rows := result["designs"]):
        return
    others, ranged = list(rows[0].get("other_costs_usd_psf", ())), rows[0]["cost_low_usd_psf"] is not None
    table(
        [
            "Shape",
            ">Depth, in",
            ">Steel, lb/ft²",
            ">Cost, $/ft²",
            *[">80% range"] * ranged,
            *(f">{name}" for name in others),
            "Governing check",
            ">Ratio",
        ],
        (
            [
                row["shape"],
                number(row["depth_in"], 1),
                number(row["steel_psf"]),
                cost(row),
                *[f"{number(row['cost_low_usd_psf'], 0)} to {number(row['cost_high_usd_psf'], 0)}"] * ranged,
                *(number(row["other_costs_usd_psf"][name]) for name in others),
                f"{row['governing_label']}, {row['governing_girder']}",
                number(row["ratio"], 3),
            ]
            for row in rows
        ),
    )
    first, takeoff = rows[0], rows[0]["takeoff"]
    if first["cost_usd_psf"] is not None:
        items = [
            (name + " (assumed rate)" * (name in first["assumed_items"]), usd)
            for name, usd in first["cost_items_usd"].items()
            if usd
        ]
        lines = (
            [name, number(usd, 0), number(usd / takeoff["deck_ft2"])]
            for name, usd in [*items, ("Total", first["cost_usd"])]
        )
        table([f"Cost of {first['shape']}", ">$", ">$/ft²"], lines)
    say()
    if first["cost_usd_psf"] is not None:
        say(f"That is about ${about(first['cost_usd'] / first['steel_lb'])}/lb in place.")
    cost_key(rows, result["price"])
    if takeoff["pier_bars_lb"]:
        say(
            f"{first['shape']} also needs {takeoff['pier_bars_lb']:,.0f} lb of "
            "deck bars at the piers, not in the steel above."
        )
    if first.get("stiffener_spacing_in"):
        say(f"Its stiffener panels, from each support, are {first['stiffener_spacing_in'].replace(' ', ', ')} in.")
    uplift = [note for row in rows[1:] for note in row["notes"] if note.startswith("UPLIFT")]
    bullets("Notes", dict.fromkeys(first["notes"] + uplift))
    not_checked(result["not_checked"], everything)


def comparison(result: Result) -> None:
    heading(result["bridge"])
    types = result["types"]
    table(
        ["Type", "Section", ">Depth, in", ">lb/ft²", ">$/ft²", "Governing", ">Ratio"],
        (
            [
                row["type"],
                row["shape"].replace("~", " ~") if sys.stdout.isatty() else row["shape"],  # so that it folds there
                number(row["depth_in"], 1),
                number(row["steel_psf"]),
                cost(row),
                row["governing_label"],
                number(row["ratio"], 3),
            ]
            if row["shape"]
            else [row["type"], "no passing section"]
            for row in types
        ),
    )
    if passing := [row for row in types if row["shape"]]:
        most = max(row["steel_psf"] for row in passing)
        block = "█" if (sys.stdout.encoding or "").lower().startswith("utf") else "#"
        table(
            ["Type", "Steel, lb/ft²"],
            (
                [row["type"], f"{block * round(_BAR_WIDTH * row['steel_psf'] / most)} {row['steel_psf']:.1f}"]
                for row in passing
            ),
        )
    say()
    cost_key(types, result["price"])
    blocked = (row for row in types if not row["shape"])
    bullets("Blocked", ("{type}. {blocked[reason]} {blocked[advice]}".format(**row) for row in blocked))
    bullets("Against field splices", result["findings"])
    bullets("Notes", result["notes"])
    bullets("Not checked", result["not_checked"])


def envelopes(result: Result) -> None:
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


def built(files: list[Path], warnings: list[str], reused_design: bool) -> None:
    if reused_design:
        print("No design input has changed, so the design was reused.", file=sys.stderr)
    warn(warnings)
    print(*files, sep="\n")


def changes(result: Result) -> None:
    old, new = result["old"], result["new"]
    say(f"{old['book']} {old['month']} to {new['book']} {new['month']}: {result['bridges_compared']} bridges in both")
    say(
        f"Mill price: ${old['price']['usd_per_lb']:g} to ${new['price']['usd_per_lb']:g}/lb "
        f"({result['price_change_percent']:+.1f}%)"
    )
    if cost := result["cost_change_usd_psf"]:
        percent = result["cost_change_percent"]["mean"]
        say(
            f"Cost of first beams: {cost['mean']:+.2f} $/ft² on average ({percent:+.1f}%), "
            f"from {cost['least']:+.2f} to {cost['most']:+.2f}"
        )
    if causes := result["cost_change_by_cause_usd_psf"]:
        say(
            f"Of that, {causes['mill']:+.2f} is the mill price; {causes['rates']:+.2f} bids, indexes and rates; "
            f"and {causes['weight']:+.2f} the weight of steel."
        )
    beams = result["beams_changed"]
    say(f"Beams changed: {len(beams)}" if beams else "No beam changed.")
    if beams:
        table(
            ["Bridge", ">Rank", "Was", "Now"],
            (
                [each["bridge"], each["rank"], each["old_shape"] or "none", each["new_shape"] or "none"]
                for each in beams
            ),
        )
    for change in ("added", "removed"):
        names = result[f"bridges_{change}"]
        rest = [f"and {len(names) - 8:,} more; --json lists them all"] * (len(names) > 8)
        bullets(f"Bridges {change}", names[:8] + rest)
    bullets("Inputs changed", result["inputs_changed"])


def price_text(price: Result) -> str:
    return f"${price['usd_per_lb']:.4f}/lb (${100 * price['usd_per_lb']:.2f}/cwt)"


def action_text(change: Result) -> str:
    if change["action"] == "replaced":
        return f"replaces ${change['was_usd_per_lb']:.4f}/lb"
    return "skipped: the month has a quote" if change["action"] == "skipped" else change["action"]


def _price_cells(price: Result) -> list[str]:
    kind = "estimate" if price["estimate"] else f"quote, {len(price['groups'])} groups" if price["groups"] else "quote"
    return [price["month"], number(price["usd_per_lb"], 4), number(100 * price["usd_per_lb"]), kind]


def imported(result: Result, dry_run: bool) -> None:
    say(f"Read {result['layout']}.")
    table(
        ["Month", ">$/lb", ">$/cwt", "Kind", "Action"],
        ([*_price_cells(change), action_text(change)] for change in result["changes"]),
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


def ledger(result: Result) -> None:
    for title, prices in (("Month", result["prices"]), ("Replaced", result["replaced"])):
        if prices:
            table(
                [title, ">$/lb", ">$/cwt", "Kind", "Source"],
                ([*_price_cells(price), price["source"]] for price in prices),
            )
