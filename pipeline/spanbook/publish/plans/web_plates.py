"""The connection plates and transverse stiffeners on a girder's elevation, and the rows that dimension them."""

from collections.abc import Iterable

from spanbook.design.details.as_built import BuiltGirder
from spanbook.design.details.described.framing import Side
from spanbook.publish.plans.girder import HAIR_IN, GirderLine, plate_size
from spanbook.publish.plans.spacings import girder_names, spacing_links
from spanbook.publish.plans.subject import Subject
from spanbook.publish.plans.view import Layer, View

_SIDE_MARKS: dict[Side, str] = {"near": "NS", "far": "FS"}
_SIDE_LAYERS: dict[Side, Layer] = {"near": "NEAR-PLATES", "far": "FAR-PLATES"}
_CLASH_IN = 1.0  # two plates whose centers are nearer than this would run into each other's welds


def _in_span(subject: Subject, span: int, stations_ft: Iterable[float]) -> tuple[float, ...]:
    """Those of some stations that are in a span, in inches."""
    start, end = subject.supports[span : span + 2]
    return tuple(12 * at_ft for at_ft in stations_ft if start - HAIR_IN <= 12 * at_ft <= end + HAIR_IN)


def _plates_on(subject: Subject, span: int, girder: BuiltGirder, side: Side) -> tuple[float, ...]:
    return _in_span(subject, span, (plate.station_ft for plate in girder.connection_plates if plate.side == side))


def _across_web(view: View, layer: Layer, line: GirderLine, x: float) -> None:
    web = line.at(x).web
    view.line(layer, (x, web.bottom), (x, web.top))


def _plate_rows(subject: Subject, span: int, girders: list[BuiltGirder]) -> dict[str, tuple[float, ...]]:
    """Each different row of plates, under a title that names the girders and sides that have it."""
    alike: dict[tuple[float, ...], dict[Side, list[int]]] = {}
    for girder in girders:
        for side in _SIDE_MARKS:
            if stations := _plates_on(subject, span, girder, side):
                alike.setdefault(stations, {}).setdefault(side, []).append(girder.number)
    return {
        "; ".join(f"{girder_names(numbers)} {_SIDE_MARKS[side]}" for side, numbers in sides.items()): stations
        for stations, sides in alike.items()
    }


def connection_plates(view: View, subject: Subject, line: GirderLine, span: int, y: float, left: float) -> float:
    """Draws one girder's, and dimensions every girder's below `y`. Returns where the next row may start."""
    girders = subject.girders_of(line)
    drawn = max(girders, key=lambda girder: len({plate.side for plate in girder.connection_plates}))
    for plate in drawn.connection_plates:
        if not plate.is_bearing_stiffener:
            for x in _in_span(subject, span, [plate.station_ft]):
                _across_web(view, _SIDE_LAYERS[plate.side], line, x)
    for title, stations in _plate_rows(subject, span, girders).items():
        y = view.chain(spacing_links(stations), y, -1, title, left, one_tier=True)
    size = subject.details["diaphragms"]["plate"]
    view.remark += (
        f"Connection plates, {plate_size(size['width_in'], size['thickness_in'])}, are dimensioned for every girder "
        f"and drawn for G{drawn.number}: heavy on the near side (NS), which faces G1’s edge of the deck, and dashed "
        "on the far side (FS). "
    )
    if _in_span(subject, span, drawn.bearing_stiffeners_ft):
        view.remark += "Where there are bearing stiffeners, they serve instead. "
    return y


def transverse_stiffeners(view: View, subject: Subject, line: GirderLine, span: int, y: float, left: float) -> float:
    """Draws the span's own, and dimensions them from its bearings. Returns where the next row may start."""
    girders = subject.girders_of(line)
    stations = _in_span(subject, span, girders[0].transverse_stiffeners_ft)
    if not stations:
        return y
    for x in stations:
        _across_web(view, "PLATES", line, x)

    numbers_by_side: dict[Side, list[int]] = {}
    clashes = False
    for girder in girders:
        side = girder.transverse_stiffener_side
        numbers_by_side.setdefault(side, []).append(girder.number)
        if any(abs(x - plate_x) < _CLASH_IN for x in stations for plate_x in _plates_on(subject, span, girder, side)):
            clashes = True
    sides = "; ".join(f"{girder_names(numbers)} {_SIDE_MARKS[side]}" for side, numbers in numbers_by_side.items())
    size = subject.details["transverse_stiffeners"]
    view.remark += (
        f"Thin lines are transverse stiffeners, {plate_size(size['width_in'], size['thickness_in'])}: {sides}. "
    )
    if clashes:
        view.remark += "Where one meets a connection plate, use one plate of the greater width and thickness. "
    bearings = _in_span(subject, span, subject.as_built.bearings_ft[span])
    return view.chain(spacing_links(sorted({*bearings, *stations})), y, -1, "Stiffeners", left, one_tier=True)
