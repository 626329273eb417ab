"""The sheets of one bridge's framing, beams and camber."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from typing import Any

from spanbook.publish.chapters.outline import even_batches
from spanbook.publish.plans import cambers, elevations, sections
from spanbook.publish.plans.framing_plan import framing_plan
from spanbook.publish.plans.girder import HAIR_IN, GirderLine
from spanbook.publish.plans.sheet import Sheet
from spanbook.publish.plans.subject import Subject, distinct_spans
from spanbook.publish.plans.view import View, fitted

_SPANS_IN_A_PLAN = 3
_CAMBER_ROWS_BESIDE = 14  # by girder, that fit under the diagram and the table of deflections
_DECK_DEFLECTIONS_IN_A_LINE = 6
_SAME_CAMBER_IN = 1 / 32


def _one(name: str, title: str, draw: Callable[[View], None], room_in: tuple[float, float]) -> list[View]:
    return fitted([(name, title, draw)], room_in)


def _framing_sheets(subject: Subject, shared: dict[str, Any]) -> Iterator[Sheet]:
    groups = even_batches(list(range(len(subject.bridge.spans_ft))), _SPANS_IN_A_PLAN)
    for number, spans in enumerate(groups, start=1):
        which = f", spans {spans[0] + 1} to {spans[-1] + 1}" if spans[1:] else f", span {spans[0] + 1}"
        which *= len(groups) > 1
        draw = partial(framing_plan, subject, range(spans[0], spans[-1] + 1))
        views = _one(f"framing-plan{f'-{number}' * (len(groups) > 1)}", f"Framing plan{which}", draw, (15.2, 4.8))
        span = max(spans, key=lambda span: subject.bridge.spans_ft[span])
        if cut := number == 1 or not subject.prismatic:
            title = "Typical cross-section" if subject.prismatic else f"Cross-section at the middle of span {span + 1}"
            draw = partial(sections.cross_section, subject, sum(subject.supports[span : span + 2]) / 2)
            views += _one(f"cross-section{f'-{number}' * (number > 1)}", title, draw, (15.2, 3.0))
        yield Sheet(f"Framing plan{which}{' and cross-section' * cut}", "stacked", shared, views)


def _beam_sheets(subject: Subject, line: GirderLine, span: int, numbers: str) -> Iterator[Sheet]:
    """An elevation with many rows of plates gets a sheet to itself."""
    girders = subject.checked(line)
    beam, tag = f"{line.name} beam".strip().capitalize(), f"{line.name}-span-{span + 1}".lstrip("-")
    mirror = f" (span {len(subject.bridge.spans_ft) - span} is its mirror image)" * ("," in numbers)
    drawings = [
        (
            f"beam-elevation-{tag}",
            f"{beam} elevation, span {span + 1}{mirror}",
            partial(elevations.beam_elevation, subject, line, span),
        ),
        (f"camber-{tag}", "Camber diagram", partial(cambers.camber_diagram, subject, line, span)),
    ]
    real_girders = subject.girders_of(line)
    plan = subject.report | {
        "details": subject.details | {"girders": girders},
        "deck_deflections": cambers.deck_deflection_rows(real_girders, span),
    }
    values, views = {"plan": plan, "owner": subject.assumptions}, fitted(drawings, (15.2, 8.0))
    spans = f"span{'s' * (',' in numbers)} {numbers}"
    by_girder = subject.as_built.cambered_by_girder
    has_room = views[0].fill((15.2, 3.1 if len(girders) > 1 else 4.3)) <= 1
    if has_room and not by_girder and len(plan["deck_deflections"]) <= _DECK_DEFLECTIONS_IN_A_LINE:
        yield Sheet(f"{beam}, studs and camber, {spans}", "beam", values | {"span": span}, views)
        return
    yield Sheet(f"{beam} and studs, {spans}", "stacked", values, views[:1])
    camber_values = {"plan": plan, "span": span}
    if not by_girder:
        yield Sheet(f"{beam} camber, {spans}", "camber", camber_values, views[1:])
        return
    rows = cambers.camber_rows(real_girders, span)
    fits = len(rows) <= _CAMBER_ROWS_BESIDE
    yield Sheet(
        f"{beam} camber, {spans}", "camber_by_girder", camber_values | {"rows": rows if fits else []}, views[1:]
    )
    if not fits:
        yield Sheet(f"{beam} camber by girder, {spans}", "girder_cambers", {"rows": rows})


def _is_symmetric(subject: Subject) -> bool:
    """Whether every girder's steel, plates and camber are the same from either end of the bridge."""
    if not all(line.symmetric for line in subject.lines):
        return False
    for girder in subject.as_built.girders:
        for side in ("near", "far"):
            stations = [12 * plate.station_ft for plate in girder.connection_plates if plate.side == side]
            if any(abs(a + b - subject.supports[-1]) > HAIR_IN for a, b in zip(stations, stations[::-1], strict=True)):
                return False
        camber_in = girder.deflections["camber_in"]
        if any(abs(a - b) > _SAME_CAMBER_IN for a, b in zip(camber_in, camber_in[::-1], strict=True)):
            return False
    return True


def girder_sheets(subject: Subject) -> Iterator[Sheet]:
    bridge, shared = subject.bridge, {"plan": subject.report, "owner": subject.assumptions}
    yield from _framing_sheets(subject, shared)
    spans = distinct_spans(list(bridge.spans_ft), _is_symmetric(subject))
    for line, (span, numbers) in product(subject.lines, spans):
        yield from _beam_sheets(subject, line, span, numbers)
