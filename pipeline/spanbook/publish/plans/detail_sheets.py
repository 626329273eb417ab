"""The sheets of details and quantities. Each topic fills the width and half the height of a sheet."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from spanbook.publish.chapters.outline import batches, even_batches
from spanbook.publish.plans import bearings, diaphragms, pier, sizes, stiffeners
from spanbook.publish.plans.girder import plate_size, stock_text
from spanbook.publish.plans.sheet import Sheet
from spanbook.publish.plans.subject import Subject
from spanbook.publish.plans.view import View, fitted, length_text

_VIEW_HEIGHT_IN = 3.98  # above a title and one line of remarks
_REMARK_LINE_IN, _CHARACTERS_PER_IN = 0.17, 15
_SMALL_IN = 3.8
_BILL_LINES, _SUPPORTS_BESIDE = 19, 8
_TYPICAL = {
    "channel": "Channel diaphragm",
    "beam": "W-shape diaphragm",
    "k-frame": "Cross-frame",
    "unknown": "Diaphragm",
}


class Cell(NamedTuple):
    view: View
    width_in: float


class Half(NamedTuple):
    topic: str
    cells: Sequence[Cell] = ()
    table: str = ""  # the macro that follows the views
    values: Any = None


def _cell(name: str, title: str, width_in: float, draw: Callable[..., None], *given: Any) -> Cell:
    drawing = [(name, title, partial(draw, *given))]
    view = fitted(drawing, (width_in - 0.15, _VIEW_HEIGHT_IN))[0]
    if more_lines := len(f"Scale {view.scale_text}. {view.remark}") // (_CHARACTERS_PER_IN * width_in):
        view = fitted(drawing, (width_in - 0.15, _VIEW_HEIGHT_IN - more_lines * _REMARK_LINE_IN))[0]
    return Cell(view, width_in)


def _joint(subject: Subject, joint: pier.Joint, tag: str = "") -> Half:
    which = ", where (M) is listed" * sizes.is_welded(joint.band) if subject.lettered else f", {joint.line} beam"
    which += f", pier {', '.join(map(str, joint.numbers[:3]))}{' and alike' * bool(joint.numbers[3:])}" * (
        len(pier.distinct_joints(subject)) > 1 and not subject.lettered
    )
    cells = [
        _cell(f"pier-elevation{tag}", f"Elevation at pier{which}", 5.6, pier.elevation, subject, joint),
        _cell(f"pier-joint{tag}", "Joint at the bottom flange", 5.3, pier.enlarged, subject, joint),
        _cell(f"pier-section{tag}", "Section at the pier’s centreline", 4.4, pier.section, subject, joint),
    ]
    return Half("pier connection", cells)


def _deck_bars(subject: Subject, joints: list[pier.Joint]) -> Half:
    cells = [
        _cell("pier-filler", f"{joint.filler} in plan", 3.6, pier.filler_plan, subject, joint)
        for joint in joints[:1]
        if not sizes.is_welded(joint.band)
    ]
    width_in = 15.3 - 3.6 * len(cells) - 4.9 * (not subject.lettered)
    cells.append(_cell("pier-deck-bars", "Deck bars over a pier", width_in, pier.deck_bars, subject))
    bands = sizes.bands(subject.pier)
    rows = [(size.heading, [size.text(band) for band in bands.values()]) for size in sizes.PIER.values()]
    table = {"bands": list(bands), "rows": [row for row in rows if any(row[1])]}
    return Half("pier connection" if joints else "deck bars", cells, "pier_sizes" * (not subject.lettered), table)


def _pier(subject: Subject) -> Iterator[Half]:
    if subject.pier:
        joints = pier.distinct_joints(subject) if subject.bridge.made_continuous else []
        yield from (_joint(subject, joint) for joint in joints[:1])
        yield _deck_bars(subject, joints)
        others = [] if subject.lettered else joints[1:]
        yield from (_joint(subject, joint, f"-{joint.numbers[0]}-{joint.line}") for joint in others)


def _bearing(subject: Subject, kind: str) -> Half:
    title = "Bearing" if subject.lettered else f"{kind.capitalize()} bearing"
    cells = [
        _cell(f"bearing-{kind}-across", f"{title}, looking along the beam", 5.6, bearings.across, subject, kind),
        _cell(f"bearing-{kind}-side", "From the side", 2.9, bearings.side, subject, kind),
        _cell(f"bearing-{kind}-plates", "Plan of the plates", 3.9, bearings.plans, subject, kind),
        _cell(f"bearing-{kind}-pad", "Section of pad", 2.9, bearings.pad_section, subject, kind),
    ]
    return Half("bearings", cells)


def _diaphragm(subject: Subject, beside: Sequence[Cell] = ()) -> Half:
    kind = subject.details["diaphragms"]["kind"]
    title = (
        _TYPICAL[kind] if subject.lettered else f"Intermediate {'cross-frame' if kind == 'k-frame' else 'diaphragm'}"
    )
    width_in = 11.0 - _SMALL_IN * len(beside)
    cells = [
        _cell("diaphragm", title, width_in, diaphragms.elevation, subject, "intermediate"),
        _cell("diaphragm-connection", "Connection", 4.3, diaphragms.connection, subject),
    ]
    return Half(_topic([*cells, *beside]), [*cells, *beside])


def _topic(cells: Sequence[Cell]) -> str:
    return ", ".join(dict.fromkeys(f"{cell.view.name.partition('-')[0]}s" for cell in cells))


def _small_cells(subject: Subject) -> list[Cell]:
    """The skewed connection and the stiffeners, where there are any."""
    cells = []
    if subject.bridge.rules.skew_deg:
        cells.append(_cell("diaphragm-skew", "Skewed connection in plan", _SMALL_IN, diaphragms.skewed_plan, subject))
    for line in (line for line in subject.lines if line.bearing_stiffeners["plates"]):
        name, title = f"stiffener-bearing-{line.name}".rstrip("-"), f"{line.name} bearing stiffeners".strip()
        cells.append(_cell(name, title.capitalize(), _SMALL_IN, stiffeners.at_bearing, subject, line))
    if subject.details["transverse_stiffeners"]:
        cells.append(_cell("stiffener-transverse", "Transverse stiffener", _SMALL_IN, stiffeners.transverse, subject))
    return cells


def _framing(subject: Subject, small: list[Cell], others: int) -> list[Half]:
    """The diaphragm at a support is drawn where, with the `others`, it fills a sheet."""
    several = len(small) > 1
    if (others + 1 + several) % 2 == 0:
        return [_diaphragm(subject), Half(_topic(small), small)] if several else [_diaphragm(subject, small)]
    support = _cell("diaphragm-support", "Diaphragm at supports", 11.0, diaphragms.elevation, subject, "support")
    rows = [[support, *small[:1]], small[1:]]
    return [_diaphragm(subject), *(Half(_topic(cells), cells) for cells in rows if cells)]


def _whole_pounds(weights_lb: list[float]) -> list[int]:
    """Rounded so that they add up to their rounded sum."""
    floors = [int(lb + 1e-6) for lb in weights_lb]
    nearest = sorted(range(len(floors)), key=lambda at: floors[at] - weights_lb[at])
    raised = nearest[: round(sum(weights_lb)) - sum(floors)]
    return [lb + (at in raised) for at, lb in enumerate(floors)]


def _fitting_size(row: dict[str, Any]) -> str:
    size = row["shape"] or plate_size(*row["sizes_in"])
    return (
        size + f" × {length_text(row['length_in'])}" * bool(row["length_in"]) + f", {row['where']}" * bool(row["where"])
    )


def _cut_row(row: dict[str, Any]) -> dict[str, Any]:
    size = f"{stock_text(row['stock'])} × {length_text(12 * row['length_ft'])}, Fy = {row['stock']['fy_ksi']:g} ksi"
    return row | {"item": f"{row['part'].replace('_', ' ').capitalize()}s", "size": size}


def _quantities(subject: Subject) -> Iterator[Half]:
    plan = subject.report
    rows = [_cut_row(row) for row in plan["bill"]]
    rows += [row | {"size": _fitting_size(row)} for row in plan["fittings"]]
    pounds = _whole_pounds([row["weight_lb"] for row in rows])
    rows = [row | {"weight_lb": lb} for row, lb in zip(rows, pounds, strict=True)]
    before, last = rows[:-_BILL_LINES], rows
    if before:
        cuts = max(len(plan["bill"]), len(before) + 1)
        before, last = rows[:cuts], rows[cuts:]
        for columns in batches(even_batches(before, min(_BILL_LINES, -(-cuts // 2))), 2):
            yield Half("quantities", table="bill_columns", values=columns)
        carried = {"item": "Carried forward", "count": None, "size": "", "weight_lb": sum(pounds[:cuts])}
        last = [carried, *last]
    supports = list(range(len(subject.supports)))
    if len(supports) > _SUPPORTS_BESIDE:
        yield Half(
            "reactions", table="reactions", values={"plan": plan, "columns": batches(supports, -(-len(supports) // 2))}
        )
        supports = []
    yield Half("quantities", table="quantities", values={"plan": plan, "bill": last, "supports": supports})


def _sheets(halves: list[Half], typical: bool = False) -> Iterator[Sheet]:
    for some in batches(halves, 2):
        *topics, last = dict.fromkeys(topic for half in some for topic in half.topic.split(", "))
        title = "Typical " * typical + f"{', '.join(topics)} and " * bool(topics) + last
        values = [{"widths_in": [cell.width_in for cell in h.cells], "table": h.table, "given": h.values} for h in some]
        views = [cell.view for half in some for cell in half.cells]
        yield Sheet(title[0].upper() + title[1:], "details", {"halves": values}, views, typical)


def detail_sheets(subject: Subject) -> Iterator[Sheet]:
    first = [*_pier(subject), *(_bearing(subject, kind) for kind in sizes.bearings(subject.details))]
    last = list(_quantities(subject))
    return _sheets([*first, *_framing(subject, _small_cells(subject), len(first + last)), *last])


def _one_of_each(
    subjects: list[Subject], kind: Callable[[Subject], Hashable], fullest: Callable[[Subject], Any]
) -> list[Subject]:
    """For each kind of a detail, the design that has the most to show."""
    found = {kind(subject): subject for subject in sorted(subjects, key=fullest)}
    return [replace(subject, lettered=True) for name, subject in sorted(found.items(), key=str) if name]


def typical_sheets(subjects: list[Subject], example: Subject) -> Iterator[Sheet]:
    """Lettered details for every kind in the tables."""

    def middling(subject: Subject) -> float:
        return -abs(subject.report["weight_plf"] - example.report["weight_plf"])

    def web_block(subject: Subject) -> bool:
        return any(band.get("web_block_height_in") for band in list(sizes.bands(subject.pier).values())[:1])

    def joint(subject: Subject) -> str:
        return subject.pier.get("compression", "bars") if subject.pier else ""

    halves = [
        half for own in _one_of_each(subjects, joint, lambda s: (web_block(s), middling(s))) for half in _pier(own)
    ]
    for own in _one_of_each(subjects, lambda s: bool(s.details["bearings"]), middling):
        halves.append(_bearing(own, "abutment"))
    *others, last = _one_of_each(subjects, lambda s: s.details["diaphragms"]["kind"], middling)
    halves += map(_diaphragm, others)
    stiffened = _one_of_each(subjects, lambda s: bool(s.details["bearing_stiffeners"]["plates"]), middling)
    return _sheets([*halves, *_framing(last, _small_cells([*stiffened, last][0]), len(halves))], typical=True)
