"""A book's lightest beams against those of the earlier book that it is compared with."""

from collections import Counter
from dataclasses import replace
from typing import TypedDict, cast

from spanbook.books.book_rows import BookRow, EarlierBeam, SearchFields
from spanbook.design.model.bridge import Bridge
from spanbook.design.search.lightest import Search, lightest_of_each, rolled_on_each
from spanbook.design.search.selection import Design
from spanbook.sections.shapes import Shapes


class ComparedRow(SearchFields, EarlierBeam):
    """A bridge's first row, passing or not, with its comparison's keys among its own."""

    order: int  # its place among the book's rows


class BookComparison(TypedDict):
    """How many bridges the two books share, and those whose lightest beam differs."""

    compared: int
    unchanged: int
    heavier: list[ComparedRow]  # in this book than in the earlier
    lighter: list[ComparedRow]
    heavier_by_check: list[tuple[str, int]]  # a check's label and its number of bridges, commonest first
    lighter_by_check: list[tuple[str, int]]


def against_earlier(
    earlier: dict[Bridge, Bridge], lightest: dict[Bridge, Design], shapes: Shapes, search: Search
) -> dict[Bridge, EarlierBeam]:
    """For each bridge, the earlier book's beam and, where it differs, the check that rules out the lighter of the two.

    `earlier` gives each bridge as the earlier book has it, and `lightest` its lightest design in this book.
    """
    search = replace(search, count=1)
    earlier_designs = lightest_of_each(list(earlier.values()), shapes, [search])
    compared: dict[Bridge, EarlierBeam] = {bridge: {} for bridge in earlier}
    # Where the two books differ, the lighter shape is checked under the rules of the book that passed it over.
    # So a key here is either this book's bridge or the earlier book's.
    ruled_out: dict[Bridge, str] = {}
    for bridge, earlier_bridge in earlier.items():
        if not earlier_designs[earlier_bridge, search]:
            continue
        old = earlier_designs[earlier_bridge, search][0]
        new = lightest.get(bridge)
        compared[bridge] = {"earlier_shape": old.name, "lightest_shape": new.name if new else ""}
        if new and new.weight_plf < old.weight_plf:
            ruled_out[earlier_bridge] = new.name
        elif not new or new.name != old.name:
            ruled_out[bridge] = old.name

    failing_designs = rolled_on_each(ruled_out, shapes)
    for bridge, earlier_bridge in earlier.items():
        failing = failing_designs.get(bridge) or failing_designs.get(earlier_bridge)
        if failing:
            governing = failing.evaluation.governing(failing.row)
            compared[bridge]["changed_by"] = governing.label
            compared[bridge]["changed_ratio"] = round(governing.ratio, 3)
            compared[bridge]["heavier"] = bridge in failing_designs  # this book's rules fail the earlier beam
    return compared


def book_comparison(rows: list[BookRow]) -> BookComparison | None:
    """The comparison of a whole book with the earlier one; None if no bridge has a beam in that."""
    compared = [
        cast(ComparedRow, {**row, **row["comparison"], "order": order})
        for order, row in enumerate(rows)
        if row.get("comparison")
    ]
    if not compared:
        return None
    changed = [row for row in compared if "changed_by" in row]
    heavier = [row for row in changed if row["heavier"]]
    lighter = [row for row in changed if not row["heavier"]]
    return {
        "compared": len(compared),
        "unchanged": len(compared) - len(changed),
        "heavier": heavier,
        "lighter": lighter,
        "heavier_by_check": Counter(row["changed_by"] for row in heavier).most_common(),
        "lighter_by_check": Counter(row["changed_by"] for row in lighter).most_common(),
    }
