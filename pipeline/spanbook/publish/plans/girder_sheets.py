"""The sheets of one bridge's framing, beams and camber."""

from collections.abc import Iterator
from functools import partial

from spanbook.design.details.as_built import BuiltGirder
from spanbook.publish.batches import even_batches
from spanbook.publish.plans import cambers
from spanbook.publish.plans.elevations import beam_elevation
from spanbook.publish.plans.framing_plan import framing_plan
from spanbook.publish.plans.girder import HAIR_IN, GirderLine
from spanbook.publish.plans.sections import cross_section
from spanbook.publish.plans.sheet import Sheet
from spanbook.publish.plans.subject import ShownSpan, Subject, distinct_spans
from spanbook.publish.plans.view import UnscaledView, View, fitted

_SPANS_IN_A_PLAN = 3
_CAMBER_ROWS_BESIDE = 14  # by girder, that fit under the diagram and the table of deflections
_DECK_DEFLECTIONS_IN_A_LINE = 6
_SAME_CAMBER_IN = 1 / 32

# The width and height on paper that each view may take.
_FRAMING_PLAN_ROOM_IN = (15.2, 4.8)
_CROSS_SECTION_ROOM_IN = (15.2, 3.0)
_ELEVATION_ROOM_IN = (15.2, 8.0)  # on a sheet to itself
_ROOM_OVER_ONE_TABLE_IN = (15.2, 4.3)  # over the camber diagram and one line's deflections
_ROOM_OVER_TWO_TABLES_IN = (15.2, 3.1)  # over the diagram and two lines' deflections


def _cross_section_view(subject: Subject, spans: list[int], sheet_number: int) -> View:
    """The cross-section at the middle of the longest of the spans on one sheet."""
    span = max(spans, key=lambda span: subject.bridge.spans_ft[span])
    name = "cross-section" if sheet_number == 1 else f"cross-section-{sheet_number}"
    title = "Typical cross-section" if subject.prismatic else f"Cross-section at the middle of span {span + 1}"
    draw = partial(cross_section, subject, subject.midspan(span))
    return fitted([UnscaledView(name, title, draw)], _CROSS_SECTION_ROOM_IN)[0]


def _framing_sheets(subject: Subject) -> Iterator[Sheet]:
    """A sheet for every few spans. Where the girders change section, each has a cross-section; otherwise the first."""
    values = {"plan": subject.report, "owner": subject.assumptions}
    groups = even_batches(list(range(len(subject.bridge.spans_ft))), _SPANS_IN_A_PLAN)
    for number, spans in enumerate(groups, start=1):
        name = "framing-plan"
        title = "Framing plan"
        if len(groups) > 1:
            name += f"-{number}"
            title += f", spans {spans[0] + 1} to {spans[-1] + 1}" if len(spans) > 1 else f", span {spans[0] + 1}"
        draw = partial(framing_plan, subject, range(spans[0], spans[-1] + 1))
        views = fitted([UnscaledView(name, title, draw)], _FRAMING_PLAN_ROOM_IN)
        if number == 1 or not subject.prismatic:
            views.append(_cross_section_view(subject, spans, number))
            title += " and cross-section"
        yield Sheet(title, "stacked", values, views)


def _beam_name(line: GirderLine) -> str:
    return f"{line.name.capitalize()} beam" if line.name else "Beam"


def _beam_views(subject: Subject, line: GirderLine, shown: ShownSpan) -> list[View]:
    """A span's elevation and its camber diagram, at one scale."""
    span = shown.span
    name_ending = f"{line.name}-span-{span + 1}" if line.name else f"span-{span + 1}"
    title = f"{_beam_name(line)} elevation, span {span + 1}"
    if shown.mirror is not None:
        title += f" (span {shown.mirror + 1} is its mirror image)"
    unscaled = [
        UnscaledView(f"beam-elevation-{name_ending}", title, partial(beam_elevation, subject, line, span)),
        UnscaledView(f"camber-{name_ending}", "Camber diagram", partial(cambers.camber_diagram, subject, line, span)),
    ]
    return fitted(unscaled, _ELEVATION_ROOM_IN)


def _beam_sheets(subject: Subject, line: GirderLine, shown: ShownSpan) -> Iterator[Sheet]:
    """The elevation and camber of one span of one line: on one sheet if they fit, and otherwise on two or three."""
    span = shown.span
    elevation, camber = _beam_views(subject, line, shown)
    checked = subject.checked(line)
    girders = subject.girders_of(line)
    deck_deflections = cambers.deck_deflection_rows(girders, span)
    # The template tabulates every girder in the plan's details, so it is given only this line's.
    plan = {**subject.report, "details": {**subject.details, "girders": checked}, "deck_deflections": deck_deflections}
    beam = _beam_name(line)
    spans = f"span {shown.numbers}" if shown.mirror is None else f"spans {shown.numbers}"

    by_girder = subject.as_built.cambered_by_girder
    room_in = _ROOM_OVER_TWO_TABLES_IN if len(checked) > 1 else _ROOM_OVER_ONE_TABLE_IN
    if elevation.fill(room_in) <= 1 and not by_girder and len(deck_deflections) <= _DECK_DEFLECTIONS_IN_A_LINE:
        values = {"plan": plan, "owner": subject.assumptions, "span": span}
        yield Sheet(f"{beam}, studs and camber, {spans}", "beam", values, [elevation, camber])
        return

    yield Sheet(f"{beam} and studs, {spans}", "stacked", {"plan": plan, "owner": subject.assumptions}, [elevation])
    camber_title = f"{beam} camber, {spans}"
    if not by_girder:
        yield Sheet(camber_title, "camber", {"plan": plan, "span": span}, [camber])
        return
    rows = cambers.camber_rows(girders, span)
    if len(rows) <= _CAMBER_ROWS_BESIDE:
        yield Sheet(camber_title, "camber_by_girder", {"plan": plan, "span": span, "rows": rows}, [camber])
    else:
        yield Sheet(camber_title, "camber_by_girder", {"plan": plan, "span": span, "rows": []}, [camber])
        yield Sheet(f"{beam} camber by girder, {spans}", "girder_cambers", {"rows": rows})


def _has_symmetric_plates(girder: BuiltGirder, bridge_length_in: float) -> bool:
    """Whether the connection plates on each side of a girder are the same from either end."""
    for side in ("near", "far"):
        stations = [12 * plate.station_ft for plate in girder.connection_plates if plate.side == side]
        for x, mirror_x in zip(stations, reversed(stations), strict=True):
            if abs(x + mirror_x - bridge_length_in) > HAIR_IN:
                return False
    return True


def _has_symmetric_camber(girder: BuiltGirder) -> bool:
    camber_in = girder.deflections["camber_in"]
    pairs = zip(camber_in, reversed(camber_in), strict=True)
    return all(abs(ordinate_in - mirror_in) <= _SAME_CAMBER_IN for ordinate_in, mirror_in in pairs)


def _is_symmetric(subject: Subject) -> bool:
    """Whether every girder's steel, plates and camber are the same from either end of the bridge."""
    girders = subject.as_built.girders
    return (
        all(line.symmetric for line in subject.lines)
        and all(_has_symmetric_plates(girder, subject.supports[-1]) for girder in girders)
        and all(_has_symmetric_camber(girder) for girder in girders)
    )


def girder_sheets(subject: Subject) -> Iterator[Sheet]:
    """The framing plans, then the beam sheets of each line and span."""
    yield from _framing_sheets(subject)
    spans = distinct_spans(list(subject.bridge.spans_ft), _is_symmetric(subject))
    for line in subject.lines:
        for shown in spans:
            yield from _beam_sheets(subject, line, shown)
