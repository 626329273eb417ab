"""The standard plans' tables: a row for each design's beam, followed by the table of its details."""

import math
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple, TypedDict

from spanbook.base.quantities import feet_inches_text
from spanbook.design.details.described.whole import Details
from spanbook.publish.batches import even_batches, grouped
from spanbook.publish.plans.cambers import at_midspan
from spanbook.publish.plans.detail_tables import detail_tables
from spanbook.publish.plans.notes import Notes
from spanbook.publish.plans.sheet import Sheet
from spanbook.publish.plans.subject import ShownSpan, distinct_spans
from spanbook.results.plan_rows import Plan, PlanRow
from spanbook.results.rows import spans_of

_LINES_ON_A_SHEET = 42
_LINES_OVER_DETAILS = 20  # the most that leave room for the table of details on the same sheet
_LEAST_LINES_IN_A_ROW = 2
_PITCHES_IN_A_LINE = 5
_SPANS_IN_A_LINE = 3
_EIGHTHS = 8  # the fraction of an inch to which diaphragms' spaces are given


class SpanFigures(TypedDict):
    """What a row gives about one span."""

    numbers: str  # the span's, and that of any mirror image
    bays: dict[str, str]  # the spaces between diaphragms in words, for an "exterior" and an "interior" bay
    middle: dict[str, dict[str, float]]  # by position, the "total_in" of deflection and the "camber_in" at midspan
    pitches: list[float]  # of the studs in each zone, in inches


class _BeamRow(NamedTuple):
    """One row of the table of beams."""

    values: Mapping[str, object]  # for the template: a `PlanRow`, with "spans", "cut_lengths" and "lines"
    lines: int  # its height


def _spaces_text(braces_ft: list[float]) -> str:
    """The spaces between a span's diaphragms: their number, and their length or else the longest."""
    spaces_ft = [end - start for start, end in pairwise(braces_ft)]
    if max(spaces_ft) - min(spaces_ft) < 1e-6:
        return f"{len(spaces_ft)} at {feet_inches_text(spaces_ft[0], _EIGHTHS)}"
    return f"{len(spaces_ft)}, to {feet_inches_text(max(spaces_ft), _EIGHTHS)}"


def _span_figures(details: Details, shown: ShownSpan) -> SpanFigures:
    span = shown.span
    framing = details["framing"]
    zones = details["studs"]["zones"] if details["studs"] else []
    middle = {}
    for position, girder in details["girders"].items():
        deflections = girder["deflections"]
        middle[position] = {
            "total_in": at_midspan(deflections["total_in"], span),
            "camber_in": at_midspan(deflections["camber_in"], span),
        }
    return {
        "numbers": shown.numbers,
        "bays": {
            "exterior": _spaces_text(framing["exterior"]["braces_ft"][span]),
            "interior": _spaces_text(framing["interior"]["braces_ft"][span]),
        },
        "middle": middle,
        "pitches": [zone["pitch_in"] for zone in zones if zone["span"] == span + 1],
    }


def _cut_lengths(plan: Plan, shown_spans: list[ShownSpan]) -> list[str]:
    """The lines of cut lengths: one for each span shown, if each span is one beam; otherwise one for each piece.

    Where the exterior and the interior girders are cut differently, one list follows the other.
    """
    span_count = len(spans_of(plan["bridge"]))
    different_girders = dict.fromkeys(tuple(lengths_ft) for lengths_ft in plan["piece_lengths_ft"].values())
    lines = []
    for lengths_ft in different_girders:
        if not plan["takeoff"]["field_splices"] and len(lengths_ft) == span_count:
            lines += [feet_inches_text(lengths_ft[shown.span]) for shown in shown_spans]
        else:
            lines += [feet_inches_text(length_ft) for length_ft in lengths_ft]
    return lines


def _names_a_pier_piece(girder_name: str) -> bool:
    """Whether a girder's name has a second shape, as "W36X150~W36X194@0.2" does. The template breaks its line there."""
    return "~" in girder_name


def _name_lines(plan: Plan) -> int:
    """The lines that the names of the beam and of any shallower one take, with the figure under each."""
    names = [plan["shape"]]
    if plan["shallower"]:
        names.append(plan["shallower"]["shape"])
    if any(_names_a_pier_piece(name) for name in names):
        return _LEAST_LINES_IN_A_ROW + 1
    return _LEAST_LINES_IN_A_ROW


def _without_pier_gap(details: Details) -> Details:
    """The details with no gap at the pier.

    Release 1.0.0's template takes a gap to mean that a welded plate may be used, and would print one that fails.
    """
    if not details["pier"]:
        return details
    pier = details["pier"].copy()
    pier.pop("gap_in", None)
    return {**details, "pier": pier}


def _beam_row(plan: PlanRow) -> _BeamRow:
    if "blocked" in plan:
        return _BeamRow({**plan, "spans": [], "lines": _LEAST_LINES_IN_A_ROW}, _LEAST_LINES_IN_A_ROW)
    spans_ft = spans_of(plan["bridge"])
    shown_spans = distinct_spans(spans_ft)
    spans = [_span_figures(plan["details"], shown) for shown in shown_spans]
    cut_lengths = _cut_lengths(plan, shown_spans)
    pitch_lines = sum(max(math.ceil(len(span["pitches"]) / _PITCHES_IN_A_LINE), 1) for span in spans)
    span_lines = math.ceil(len(spans_ft) / _SPANS_IN_A_LINE)
    lines = max(_name_lines(plan), pitch_lines, len(cut_lengths), span_lines)
    details = _without_pier_gap(plan["details"])
    return _BeamRow({**plan, "details": details, "spans": spans, "cut_lengths": cut_lengths, "lines": lines}, lines)


def _sheets_of_one_width(title: str, plans: list[PlanRow], notes: Notes) -> Iterator[Sheet]:
    """The table of beams and that of details: on one sheet if they are short, and otherwise each on its own."""
    rows = [_beam_row(plan) for plan in plans]
    row_values = [row.values for row in rows]
    details = list(detail_tables([plan for plan in plans if "blocked" not in plan], notes))
    if len(details) == 1 and sum(row.lines for row in rows) <= _LINES_OVER_DETAILS:
        yield Sheet(title, "both_tables", {"rows": row_values, "details": details[0]})
        return

    rows_on_a_sheet = max(_LINES_ON_A_SHEET // max(row.lines for row in rows), 1)
    *first_sheets, last_sheet = even_batches(row_values, rows_on_a_sheet)
    for sheet_rows in first_sheets:
        yield Sheet(title, "plan_table", {"rows": sheet_rows})
    # The index lists no sheet of details, but says that they follow.
    yield Sheet(title, "plan_table", {"rows": last_sheet}, entry=f"{title}; details follow" if details else None)
    for table in details:
        yield Sheet(f"{title}: details", "detail_table", table, entry="")


def table_sheets(title: str, plans: list[PlanRow], notes: Notes) -> Iterator[Sheet]:
    """The tables of one family of bridges, from its narrowest deck to its widest."""
    plans_by_width = grouped(plans, lambda plan: plan["bridge"]["width_ft"])
    for width_ft in sorted(plans_by_width):
        yield from _sheets_of_one_width(f"{title}, {width_ft:g} ft wide", plans_by_width[width_ft], notes)
