"""The standard plan tables: each design's beam, and on a second sheet the sizes of its details."""

import math
import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

from spanbook.base.quantities import feet_inches_text
from spanbook.publish.chapters.outline import even_batches, grouped
from spanbook.publish.plans import sizes
from spanbook.publish.plans.notes import Notes, Plan
from spanbook.publish.plans.sheet import Sheet
from spanbook.publish.plans.subject import distinct_spans
from spanbook.results.rows import spans_of

_TABLE_LINES = 42
_DETAIL_ROWS, _DETAIL_CHARACTERS = 22, 226
_LINES_BESIDE_DETAILS = 20
_FRACTIONS = dict(zip(("1/8", "1/4", "3/8", "1/2", "5/8", "3/4", "7/8"), "⅛¼⅜½⅝¾⅞", strict=True))
_RAISED, _LOWERED = (str.maketrans("0123456789", digits) for digits in ("⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉"))


class Column(NamedTuple):
    group: str
    heads: list[tuple[str, str]]  # the letter and heading of each line
    cells: list[list[str]]  # by row and line

    @property
    def characters(self) -> int:
        """Its width, with its padding."""
        heads = [f"({letter}) {heading}" if self.heads[1:] else heading for letter, heading in self.heads]
        return 1 + max(len(line) for lines in (*self.cells, *map(str.splitlines, heads)) for line in lines)


def _bays_text(braces_ft: list[float]) -> str:
    gaps = [end - start for start, end in pairwise(braces_ft)]
    equal = max(gaps) - min(gaps) < 1e-6
    return (
        f"{len(gaps)} at {feet_inches_text(gaps[0], 8)}"
        if equal
        else f"{len(gaps)}, to {feet_inches_text(max(gaps), 8)}"
    )


def _cut_lengths(plan: dict[str, Any], spans: list[int]) -> list[str]:
    """A line for each of `spans` where each is one beam; otherwise a line for each piece of a girder, in order."""
    lines = []
    for lengths_ft in dict.fromkeys(map(tuple, plan["piece_lengths_ft"].values())):
        if not plan["takeoff"]["field_splices"] and len(lengths_ft) == len(spans_of(plan["bridge"])):
            lengths_ft = tuple(lengths_ft[span] for span in spans)
        lines += [feet_inches_text(length_ft) for length_ft in lengths_ft]
    return lines


def _table_row(plan: dict[str, Any]) -> dict[str, Any]:
    if not plan["shape"]:
        return plan | {"spans": [], "lines": 2}
    details, spans = plan["details"], []
    lengths_ft = spans_of(plan["bridge"])
    for span, numbers in distinct_spans(lengths_ft):
        middle = {
            name: {key: girder["deflections"][key][11 * span + 5] for key in ("total_in", "camber_in")}
            for name, girder in details["girders"].items()
        }
        zones = details["studs"]["zones"] if details["studs"] else []
        bays = {bay: _bays_text(details["framing"][bay]["braces_ft"][span]) for bay in ("exterior", "interior")}
        spans.append(
            {
                "numbers": numbers,
                "bays": bays,
                "middle": middle,
                "pitches": [zone["pitch_in"] for zone in zones if zone["span"] == span + 1],
            }
        )
    pitch_lines = sum(max(math.ceil(len(span["pitches"]) / 5), 1) for span in spans)
    name_lines = 2 + any("~" in own["shape"] for own in (plan, plan["shallower"]) if own)
    # Release 1.0.0's template takes a gap to mean that a welded plate may be used, and would print one that fails.
    pier = details["pier"] and {name: size for name, size in details["pier"].items() if name != "gap_in"}
    plan = plan | {"details": details | {"pier": pier}}
    cut_lengths = _cut_lengths(plan, [span for span, _ in distinct_spans(lengths_ft)])
    lines = max(name_lines, pitch_lines, len(cut_lengths), math.ceil(len(lengths_ft) / 3))
    return plan | {"spans": spans, "cut_lengths": cut_lengths, "lines": lines}


def _compact(size: str) -> str:
    """Without inch marks, and with each fraction set close, so that a row of sizes reads as one."""

    def fraction(found: re.Match[str]) -> str:
        return (
            _FRACTIONS.get(f"{found[1]}/{found[2]}") or f"{found[1].translate(_RAISED)}/{found[2].translate(_LOWERED)}"
        )

    return re.sub(r'(?:(?<=\d) )?(\d+)/(\d+)"', fraction, size).replace('"', "")


def _cell(letters: str, parts: list[sizes.Part]) -> list[str]:
    """A line for each part, or for each letter of the first."""
    own = parts[:1] if " " in letters else parts
    return [_compact(sizes.SIZES[letter].text(part)) for part in own for letter in letters.split()]


def _detail_columns(plans: list[Plan]) -> list[Column]:
    """Those that no design needs are left out."""
    details = [plan["details"] for plan in plans]
    stiffeners = [[own["bearing_stiffeners"]] * bool(own["bearing_stiffeners"]["plates"]) for own in details]
    groups = {
        "Pier: exterior beam above, interior below": (
            ("A", "B", "C D", "E", "F", "G", "H", "J K", "L", "M"),
            [list(sizes.bands(own["pier"]).values()) for own in details],
        ),
        "Bearings: abutment above, pier below": (
            sizes.BEARING,
            [list(sizes.bearings(own).values()) for own in details],
        ),
        "Diaphragms": (("W Z", "X Y", "AA", "BB CC"), [[own["diaphragms"]] for own in details]),
        "Stiffeners": (("DD EE",), stiffeners),
    }
    columns = [
        Column(
            group,
            [(each, sizes.SIZES[each].heading) for each in letters.split()],
            [_cell(letters, own) for own in parts],
        )
        for group, (every, parts) in groups.items()
        for letters in every
    ]
    return [column for column in columns if any(map(any, column.cells))]


def _fixed_support(plan: Plan) -> int | None:
    supports = plan["details"]["bearings"]["supports"] if plan["details"]["bearings"] else []
    return next((number for number, own in enumerate(supports, start=1) if own["fixed"]), None)


def _detail_tables(plans: list[Plan], notes: Notes) -> Iterator[dict[str, Any]]:
    """Where the columns are too many for a sheet, the pier's stand apart."""
    for some in even_batches(plans, _DETAIL_ROWS):
        rows = [
            {
                "bridge": plan["bridge"],
                "shape": plan["shape"],
                "fixed": _fixed_support(plan),
                "notes": notes.cited_by(plan),
            }
            for plan in some
        ]
        columns = _detail_columns(some)
        at_pier = [column for column in columns if column.heads[0][0] in sizes.PIER]
        wide = sum(column.characters for column in columns) > _DETAIL_CHARACTERS
        for own in filter(None, (at_pier, columns[len(at_pier) :]) if wide else [columns]):
            yield {"rows": rows, "columns": own}


def table_sheets(title: str, plans: list[Plan], notes: Notes) -> Iterator[Sheet]:
    for width_ft, own in sorted(grouped(plans, lambda plan: plan["bridge"]["width_ft"]).items()):
        name, rows = f"{title}, {width_ft:g} ft wide", [_table_row(plan) for plan in own]
        details = list(_detail_tables([plan for plan in own if plan["shape"]], notes))
        if len(details) == 1 and sum(row["lines"] for row in rows) <= _LINES_BESIDE_DETAILS:
            yield Sheet(name, "both_tables", {"rows": rows, "details": details[0]})
            continue
        beams = even_batches(rows, max(_TABLE_LINES // max(row["lines"] for row in rows), 1))
        for some in beams:
            entry = f"{name}; details follow" if details and some is beams[-1] else None
            yield Sheet(name, "plan_table", {"rows": some}, entry=entry)
        yield from (Sheet(f"{name}: details", "detail_table", values, entry="") for values in details)
