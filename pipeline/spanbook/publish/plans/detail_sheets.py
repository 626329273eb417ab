"""The sheets of details: which views a bridge needs, or a set of standard plans, and how they share the half sheets.

The widths here are inches on paper, and those in one half add up to no more than its width.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from spanbook.publish.plans import bearings, diaphragms, pier, sizes, stiffeners
from spanbook.publish.plans.deck_bars import deck_bars
from spanbook.publish.plans.half_sheets import HALF_WIDTH_IN, Cell, Half, fitted_cell, sheets_of
from spanbook.publish.plans.joints import Joint, distinct_joints
from spanbook.publish.plans.quantities import quantity_halves
from spanbook.publish.plans.sheet import Sheet
from spanbook.publish.plans.subject import Subject
from spanbook.results.detail_words import bearings_by_kind

_FILLER_WIDTH_IN = 3.6
_PIER_TABLE_WIDTH_IN = 4.9
_DIAPHRAGM_WIDTH_IN = 11.0  # with nothing beside it but its connection
_SMALL_WIDTH_IN = 3.8
_MOST_PIERS_NAMED = 3
_TYPICAL_DIAPHRAGM_TITLES = {
    "channel": "Channel diaphragm",
    "beam": "W-shape diaphragm",
    "k-frame": "Cross-frame",
    "unknown": "Diaphragm",
}


class _FramingCell(NamedTuple):
    """A view of the framing, and its topic for the sheet's title: "diaphragms" or "stiffeners"."""

    topic: str
    cell: Cell


def _joint_title(subject: Subject, joint: Joint) -> str:
    """The title of a joint's elevation, which says where the joint is used."""
    if subject.lettered:
        if joint.welded:
            return f"Elevation at pier, where ({sizes.WELDED_PLATE.letter}) is listed"
        return "Elevation at pier"
    title = f"Elevation at pier, {joint.position} beam"
    if len(distinct_joints(subject)) > 1:
        title += f", pier {', '.join(str(number) for number in joint.numbers[:_MOST_PIERS_NAMED])}"
        if len(joint.numbers) > _MOST_PIERS_NAMED:
            title += " and alike"
    return title


def _joint_half(subject: Subject, joint: Joint, name_ending: str = "") -> Half:
    elevation = partial(pier.elevation, subject, joint)
    enlarged = partial(pier.enlarged, subject, joint)
    section = partial(pier.section, subject, joint)
    cells = [
        fitted_cell(f"pier-elevation{name_ending}", _joint_title(subject, joint), 5.6, elevation),
        fitted_cell(f"pier-joint{name_ending}", "Joint at the bottom flange", 5.3, enlarged),
        fitted_cell(f"pier-section{name_ending}", "Section at the pier’s centerline", 4.4, section),
    ]
    return Half(["pier connection"], cells)


def _pier_table(subject: Subject) -> dict[str, object]:
    """The table of a pier's sizes: the position of each band, and a heading and figures for each size that it has."""
    bands = sizes.bands(subject.pier)
    rows = []
    for size in sizes.AT_A_PIER:
        figures = [size.text(band) for band in bands.values()]
        if any(figures):
            rows.append((size.heading, figures))
    return {"bands": list(bands), "rows": rows}


def _deck_bars_half(subject: Subject, joint: Joint | None) -> Half:
    """The deck bars, after the plan of any filler in the joint; and for one bridge, the table of the pier's sizes."""
    cells = []
    width_in = HALF_WIDTH_IN
    if joint and not joint.welded:
        draw_filler = partial(pier.filler_plan, subject, joint)
        cells.append(fitted_cell("pier-filler", f"{joint.filler_name} in plan", _FILLER_WIDTH_IN, draw_filler))
        width_in -= _FILLER_WIDTH_IN
    if not subject.lettered:
        width_in -= _PIER_TABLE_WIDTH_IN
    cells.append(fitted_cell("pier-deck-bars", "Deck bars over a pier", width_in, partial(deck_bars, subject)))
    topics = ["pier connection" if joint else "deck bars"]
    if subject.lettered:
        return Half(topics, cells)
    return Half(topics, cells, "pier_sizes", _pier_table(subject))


def _pier_halves(subject: Subject) -> list[Half]:
    """The first joint, the deck bars, and for one bridge any other joints. Continuous steel has only the bars."""
    if not subject.pier:
        return []
    if not subject.bridge.made_continuous:
        return [_deck_bars_half(subject, None)]
    first_joint, *other_joints = distinct_joints(subject)
    halves = [_joint_half(subject, first_joint), _deck_bars_half(subject, first_joint)]
    if not subject.lettered:
        halves += [_joint_half(subject, joint, f"-{joint.numbers[0]}-{joint.position}") for joint in other_joints]
    return halves


def _bearing_half(subject: Subject, kind: str) -> Half:
    title = "Bearing" if subject.lettered else f"{kind.capitalize()} bearing"
    name = f"bearing-{kind}"
    cells = [
        fitted_cell(f"{name}-across", f"{title}, looking along the beam", 5.6, partial(bearings.across, subject, kind)),
        fitted_cell(f"{name}-side", "From the side", 2.9, partial(bearings.from_the_side, subject, kind)),
        fitted_cell(f"{name}-plates", "Plan of the plates", 3.9, partial(bearings.plans, subject, kind)),
        fitted_cell(f"{name}-pad", "Section of pad", 2.9, partial(bearings.pad_section, subject, kind)),
    ]
    return Half(["bearings"], cells)


def _framing_half(cells: Sequence[_FramingCell]) -> Half:
    return Half([topic for topic, _ in cells], [cell for _, cell in cells])


def _diaphragm_half(subject: Subject, beside: Sequence[_FramingCell] = ()) -> Half:
    """An intermediate diaphragm and its connection, narrowed to make room for any small views `beside` them."""
    kind = subject.details["diaphragms"]["kind"]
    if subject.lettered:
        title = _TYPICAL_DIAPHRAGM_TITLES[kind]
    elif kind == "k-frame":
        title = "Intermediate cross-frame"
    else:
        title = "Intermediate diaphragm"
    width_in = _DIAPHRAGM_WIDTH_IN - _SMALL_WIDTH_IN * len(beside)
    elevation = fitted_cell("diaphragm", title, width_in, partial(diaphragms.elevation, subject, "intermediate"))
    connection = fitted_cell("diaphragm-connection", "Connection", 4.3, partial(diaphragms.connection, subject))
    return _framing_half([_FramingCell("diaphragms", elevation), _FramingCell("diaphragms", connection), *beside])


def _small_cells(subject: Subject) -> list[_FramingCell]:
    """The small views of the skewed connection and the stiffeners, where there are any."""
    cells = []
    if subject.bridge.rules.skew_deg:
        draw = partial(diaphragms.skewed_plan, subject)
        cell = fitted_cell("diaphragm-skew", "Skewed connection in plan", _SMALL_WIDTH_IN, draw)
        cells.append(_FramingCell("diaphragms", cell))
    for line in subject.lines:
        if line.bearing_stiffeners["plates"]:
            name = f"stiffener-bearing-{line.name}" if line.name else "stiffener-bearing"
            title = f"{line.name.capitalize()} bearing stiffeners" if line.name else "Bearing stiffeners"
            cell = fitted_cell(name, title, _SMALL_WIDTH_IN, partial(stiffeners.at_bearing, subject, line))
            cells.append(_FramingCell("stiffeners", cell))
    if subject.details["transverse_stiffeners"]:
        draw = partial(stiffeners.transverse, subject)
        cell = fitted_cell("stiffener-transverse", "Transverse stiffener", _SMALL_WIDTH_IN, draw)
        cells.append(_FramingCell("stiffeners", cell))
    return cells


def _framing_halves(subject: Subject, small: list[_FramingCell], other_halves: int) -> list[Half]:
    """The diaphragm and the small views. One small view fits beside the diaphragm, and more need a half of their own.

    If the set would then end on half a sheet, a view of the diaphragm at a support is added to fill it.
    """
    needed_halves = 2 if len(small) > 1 else 1
    fills_whole_sheets = (other_halves + needed_halves) % 2 == 0
    if fills_whole_sheets:
        if needed_halves == 1:
            return [_diaphragm_half(subject, beside=small)]
        return [_diaphragm_half(subject), _framing_half(small)]

    draw = partial(diaphragms.elevation, subject, "support")
    at_support = fitted_cell("diaphragm-support", "Diaphragm at supports", _DIAPHRAGM_WIDTH_IN, draw)
    halves = [_diaphragm_half(subject), _framing_half([_FramingCell("diaphragms", at_support), *small[:1]])]
    if len(small) > 1:
        halves.append(_framing_half(small[1:]))
    return halves


def detail_sheets(subject: Subject) -> Iterator[Sheet]:
    """One bridge's details and quantities: the pier, bearings, diaphragms, stiffeners and bill of materials."""
    before = _pier_halves(subject)
    before += [_bearing_half(subject, kind) for kind in bearings_by_kind(subject.details["bearings"])]
    after = list(quantity_halves(subject))
    framing = _framing_halves(subject, _small_cells(subject), len(before) + len(after))
    return sheets_of(before + framing + after)


def _has_web_filler(subject: Subject) -> bool:
    """Whether the exterior girder's joint has a second filler, at the web."""
    bands = list(sizes.bands(subject.pier).values())
    return bool(bands and bands[0].get("web_block_height_in"))


def _typical(subject: Subject) -> Subject:
    return replace(subject, lettered=True)


def typical_sheets(subjects: list[Subject], example: Subject) -> Iterator[Sheet]:
    """Lettered details for every kind of pier, bearing, diaphragm and stiffener that the tables' designs have.

    Each is drawn from the design that has it and whose beam is nearest in weight to the example's.
    """

    def weight_from_example_plf(subject: Subject) -> float:
        return abs(subject.report["weight_plf"] - example.report["weight_plf"])

    # In each of these lists and dicts, a later design replaces an earlier one.
    nearest_last = sorted(subjects, key=weight_from_example_plf, reverse=True)
    by_joint = {
        subject.pier.get("compression", "bars"): subject  # continuous steel has no joint, only deck bars
        for subject in sorted(nearest_last, key=_has_web_filler)  # a joint with both fillers shows the most
        if subject.pier
    }
    by_diaphragm = {subject.details["diaphragms"]["kind"]: subject for subject in nearest_last}
    with_bearings = [subject for subject in nearest_last if subject.details["bearings"]]
    with_stiffeners = [subject for subject in nearest_last if subject.details["bearing_stiffeners"]["plates"]]

    halves = []
    for kind in sorted(by_joint):
        halves += _pier_halves(_typical(by_joint[kind]))
    if with_bearings:
        halves.append(_bearing_half(_typical(with_bearings[-1]), "abutment"))
    *other_diaphragms, last_diaphragm = [_typical(by_diaphragm[kind]) for kind in sorted(by_diaphragm)]
    halves += [_diaphragm_half(subject) for subject in other_diaphragms]
    small = _small_cells(_typical(with_stiffeners[-1]) if with_stiffeners else last_diaphragm)
    halves += _framing_halves(last_diaphragm, small, len(halves))
    return sheets_of(halves, typical=True)
