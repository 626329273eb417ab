"""The sheets of one bridge's framing, beams and camber."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from typing import Any

from spanbook.publish.outline import even_batches
from spanbook.publish.plans import elevations, sections
from spanbook.publish.plans.framing_plan import framing_plan
from spanbook.publish.plans.girder import GirderLine
from spanbook.publish.plans.sheet import Sheet
from spanbook.publish.plans.subject import Subject, distinct_spans
from spanbook.publish.plans.view import View, fitted

_SPANS_IN_A_PLAN = 3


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
    girders = {name: own for name, own in subject.details["girders"].items() if line.name in (name, "")}
    beam, tag = f"{line.name} beam".strip().capitalize(), f"{line.name}-span-{span + 1}".lstrip("-")
    mirror = f" (span {len(subject.bridge.spans_ft) - span} is its mirror image)" * ("," in numbers)
    drawings = [
        (
            f"beam-elevation-{tag}",
            f"{beam} elevation, span {span + 1}{mirror}",
            partial(elevations.beam_elevation, subject, line, span),
        ),
        (f"camber-{tag}", "Camber diagram", partial(elevations.camber_diagram, subject, girders, span)),
    ]
    plan = subject.report | {"details": subject.details | {"girders": girders}}
    values, views = {"plan": plan, "owner": subject.owner}, fitted(drawings, (15.2, 8.0))
    spans = f"span{'s' * (',' in numbers)} {numbers}"
    if views[0].fill((15.2, 3.35 if len(girders) > 1 else 4.55)) <= 1:
        yield Sheet(f"{beam}, studs and camber, {spans}", "beam", values | {"span": span}, views)
    else:
        yield Sheet(f"{beam} and studs, {spans}", "stacked", values, views[:1])
        yield Sheet(f"{beam} camber, {spans}", "camber", {"plan": plan, "span": span}, views[1:])


def girder_sheets(subject: Subject) -> Iterator[Sheet]:
    bridge, shared = subject.bridge, {"plan": subject.report, "owner": subject.owner}
    yield from _framing_sheets(subject, shared)
    spans = distinct_spans(list(bridge.spans_ft), all(line.symmetric for line in subject.lines))
    for line, (span, numbers) in product(subject.lines, spans):
        yield from _beam_sheets(subject, line, span, numbers)
