"""The connection plates and transverse stiffeners on a girder's elevation, and the rows that dimension them.

The coordinates are those of `elevations`. A row's title ends just before `left`.
"""

from collections.abc import Iterable

from spanbook.design.details.as_built import BuiltGirder
from spanbook.design.details.described.framing import Side
from spanbook.publish.plans.chains import draw_chain
from spanbook.publish.plans.girder import HAIR_IN, GirderLine, plate_size
from spanbook.publish.plans.spacings import girder_names, spacing_links
from spanbook.publish.plans.subject import Subject
from spanbook.publish.plans.view import Layer, View

Stations = tuple[float, ...]  # in inches from the first abutment
GirdersBySide = dict[Side, list[int]]  # their numbers

_SIDE_MARKS: dict[Side, str] = {"near": "NS", "far": "FS"}
_SIDE_LAYERS: dict[Side, Layer] = {"near": "NEAR-PLATES", "far": "FAR-PLATES"}
_CLASH_IN = 1.0  # two plates whose centers are nearer than this would run into each other's welds


def _in_span(subject: Subject, span: int, stations_ft: Iterable[float]) -> Stations:
    """The stations that lie in one span, turned into inches."""
    start, end = subject.span_ends(span)
    stations = [12 * station_ft for station_ft in stations_ft]
    return tuple(x for x in stations if start - HAIR_IN <= x <= end + HAIR_IN)


def _plates_on(subject: Subject, span: int, girder: BuiltGirder, side: Side) -> Stations:
    """The stations of the connection plates on one side of a girder, in one span."""
    return _in_span(subject, span, (plate.station_ft for plate in girder.connection_plates if plate.side == side))


def _draw_on_web(view: View, layer: Layer, line: GirderLine, x: float) -> None:
    """Draws a plate edge on, as one line down the web."""
    web = line.at(x).web
    view.line(layer, (x, web.bottom), (x, web.top))


def _sides_text(girders_by_side: GirdersBySide) -> str:
    """Sides of girders in words, such as "G1 FS; G5 NS"."""
    return "; ".join(f"{girder_names(numbers)} {_SIDE_MARKS[side]}" for side, numbers in girders_by_side.items())


def _plate_rows(subject: Subject, span: int, girders: list[BuiltGirder]) -> dict[Stations, GirdersBySide]:
    """Each different row of connection plates in a span, with the girders and sides that have it."""
    rows: dict[Stations, GirdersBySide] = {}
    for girder in girders:
        for side in _SIDE_MARKS:
            stations = _plates_on(subject, span, girder, side)
            if stations:
                rows.setdefault(stations, {}).setdefault(side, []).append(girder.number)
    return rows


def _sides_with_plates(girder: BuiltGirder) -> int:
    return len({plate.side for plate in girder.connection_plates})


def connection_plates(view: View, subject: Subject, line: GirderLine, span: int, y: float, left: float) -> float:
    """Draws one girder's connection plates, and dimensions every girder's below `y`.

    Returns the level at which the next row may start.
    """
    girders = subject.girders_of(line)
    drawn_girder = max(girders, key=_sides_with_plates)
    for plate in drawn_girder.connection_plates:
        if not plate.is_bearing_stiffener and _in_span(subject, span, [plate.station_ft]):
            _draw_on_web(view, _SIDE_LAYERS[plate.side], line, 12 * plate.station_ft)
    for stations, girders_by_side in _plate_rows(subject, span, girders).items():
        y = draw_chain(view, spacing_links(stations), y, "below", _sides_text(girders_by_side), left, one_tier=True)
    size = subject.details["diaphragms"]["plate"]
    view.remark += (
        f"Connection plates, {plate_size(size['width_in'], size['thickness_in'])}, are dimensioned for every girder "
        f"and drawn for G{drawn_girder.number}: heavy on the near side (NS), which faces G1’s edge of the deck, and "
        "dashed on the far side (FS). "
    )
    if _in_span(subject, span, drawn_girder.bearing_stiffeners_ft):
        view.remark += "Where there are bearing stiffeners, they serve instead. "
    return y


def _meets_a_plate(subject: Subject, span: int, girder: BuiltGirder, stiffeners: Stations) -> bool:
    """Whether any of a girder's transverse stiffeners falls on a connection plate on the same side of its web."""
    plates = _plates_on(subject, span, girder, girder.transverse_stiffener_side)
    return any(abs(stiffener_x - plate_x) < _CLASH_IN for stiffener_x in stiffeners for plate_x in plates)


def transverse_stiffeners(view: View, subject: Subject, line: GirderLine, span: int, y: float, left: float) -> float:
    """Draws a span's transverse stiffeners, if it has any, and dimensions them from its bearings below `y`.

    Returns the level at which the next row may start.
    """
    size = subject.details["transverse_stiffeners"]
    girders = subject.girders_of(line)
    stations = _in_span(subject, span, girders[0].transverse_stiffeners_ft)
    if size is None or not stations:
        return y
    for x in stations:
        _draw_on_web(view, "PLATES", line, x)

    girders_by_side: GirdersBySide = {}
    for girder in girders:
        girders_by_side.setdefault(girder.transverse_stiffener_side, []).append(girder.number)
    plate = plate_size(size["width_in"], size["thickness_in"])
    view.remark += f"Thin lines are transverse stiffeners, {plate}: {_sides_text(girders_by_side)}. "
    if any(_meets_a_plate(subject, span, girder, stations) for girder in girders):
        view.remark += "Where one meets a connection plate, use one plate of the greater width and thickness. "

    bearings = _in_span(subject, span, subject.as_built.bearings_ft[span])
    links = spacing_links(sorted({*bearings, *stations}))
    return draw_chain(view, links, y, "below", "Stiffeners", left, one_tier=True)
