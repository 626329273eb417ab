"""The printout of `diff`."""

from spanbook.books.manifest import BeamChange, Changes
from spanbook.cli.tables import table
from spanbook.cli.terminal import bullets, say

_MOST_BRIDGES_LISTED = 8


def _print_costs(changes: Changes) -> None:
    """Prints the change in the mill price, and what has become of the cost of each bridge's first beam."""
    old_usd_per_lb = changes["old"]["price"]["usd_per_lb"]
    new_usd_per_lb = changes["new"]["price"]["usd_per_lb"]
    say(f"Mill price: ${old_usd_per_lb:g} to ${new_usd_per_lb:g}/lb ({changes['price_change_percent']:+.1f}%)")
    usd_psf = changes["cost_change_usd_psf"]
    percent = changes["cost_change_percent"]
    if usd_psf and percent:
        say(
            f"Cost of first beams: {usd_psf['mean']:+.2f} $/ft² on average ({percent['mean']:+.1f}%), "
            f"from {usd_psf['least']:+.2f} to {usd_psf['most']:+.2f}"
        )
    causes = changes["cost_change_by_cause_usd_psf"]
    if causes:
        say(
            f"Of that, {causes['mill']:+.2f} is the mill price; {causes['rates']:+.2f} bids, indexes and rates; "
            f"and {causes['weight']:+.2f} the weight of steel."
        )


def _print_beams(beams: list[BeamChange]) -> None:
    if not beams:
        say("No beam changed.")
        return
    say(f"Beams changed: {len(beams)}")
    table(
        ["Bridge", ">Rank", "Was", "Now"],
        [[beam["bridge"], beam["rank"], beam["old_shape"] or "none", beam["new_shape"] or "none"] for beam in beams],
    )


def _first_few(bridges: list[str]) -> list[str]:
    """The first few of some bridges' names, and then how many more there are."""
    unlisted = len(bridges) - _MOST_BRIDGES_LISTED
    if unlisted <= 0:
        return bridges
    return [*bridges[:_MOST_BRIDGES_LISTED], f"and {unlisted:,} more; --json lists them all"]


def print_changes(changes: Changes) -> None:
    """Prints what changed between two editions: prices, costs, beams, bridges and input files."""
    old = changes["old"]
    new = changes["new"]
    say(f"{old['book']} {old['month']} to {new['book']} {new['month']}: {changes['bridges_compared']} bridges in both")
    if old["spanbook_version"] != new["spanbook_version"]:
        say(f"Made by spanbook {old['spanbook_version']}, then {new['spanbook_version']}")
    _print_costs(changes)
    _print_beams(changes["beams_changed"])
    bullets("Bridges added", _first_few(changes["bridges_added"]))
    bullets("Bridges removed", _first_few(changes["bridges_removed"]))
    bullets("Inputs changed", changes["inputs_changed"])
