"""The camber of one span: its diagram, and each real girder's own figures."""

from typing import NamedTuple

from spanbook.base.quantities import inches_text
from spanbook.design.details.as_built import BuiltGirder
from spanbook.publish.plans.girder import GirderLine
from spanbook.publish.plans.spacings import girder_names
from spanbook.publish.plans.subject import Subject
from spanbook.publish.plans.view import View, length_text

_CAMBER_HEIGHT_PT = 44
_TENTH_POINTS = 11
_MIDSPAN = 5


class GirderRow(NamedTuple):
    """Figures that are the same, as printed, for some girders."""

    girders: str
    figures: tuple[str, ...]


def _in_span(at_tenth_points: list[float], span: int) -> list[float]:
    return at_tenth_points[_TENTH_POINTS * span : _TENTH_POINTS * (span + 1)]


def _rows(figures_by_girder_in: dict[int, list[float]]) -> list[GirderRow]:
    alike: dict[tuple[str, ...], list[int]] = {}
    for number, figures_in in figures_by_girder_in.items():
        alike.setdefault(tuple(map(inches_text, figures_in)), []).append(number)
    return [GirderRow(girder_names(numbers), figures) for figures, numbers in alike.items()]


def deck_deflection_rows(girders: list[BuiltGirder], span: int) -> list[GirderRow]:
    """Each girder's own deflection at midspan under the wet deck."""
    return _rows({each.number: [_in_span(each.deflections["deck_in"], span)[_MIDSPAN]] for each in girders})


def camber_rows(girders: list[BuiltGirder], span: int) -> list[GirderRow]:
    """Each girder's own camber at tenth points."""
    return _rows({each.number: _in_span(each.deflections["camber_in"], span) for each in girders})


def camber_diagram(subject: Subject, line: GirderLine, span: int, view: View) -> None:
    """For the most cambered of the girders that `line` stands for. Lengths are true; the rise is exaggerated."""
    if subject.as_built.cambered_by_girder:
        deflections = {f"Girder G{girder.number}": girder.deflections for girder in subject.girders_of(line)}
    else:
        deflections = {f"{name.capitalize()} beam": own["deflections"] for name, own in subject.checked(line).items()}
    cambers = {name: _in_span(own["camber_in"], span) for name, own in deflections.items()}
    name, ordinates = max(cambers.items(), key=lambda item: item[1][_MIDSPAN])

    length = subject.supports[span + 1] - subject.supports[span]
    rise = view.pt(_CAMBER_HEIGHT_PT) / (max(ordinates) - min(ordinates))
    points = [(length * tenth / 10, rise * ordinate) for tenth, ordinate in enumerate(ordinates)]
    view.line("STEEL", *points)
    view.line("CENTERLINES", (0, 0), (length, 0))
    for (x, y), ordinate in zip(points, ordinates, strict=True):
        view.line("DIMENSIONS", (x, 0), (x, y))
        view.text((x, max(y, 0) + view.pt(10)), inches_text(ordinate))
    lowest = min(y for _, y in points)
    view.across((0, lowest), (length, lowest), lowest - view.pt(20), f"10 equal spaces = {length_text(length)}")
    how = "standing alone" if "envelope" in name.lower() else "from the real loads with the diaphragms acting"
    view.remark = f"{name}, for all dead load but the wearing surface, {how}. The rise is not to scale."
    view.description = f"Camber of span {span + 1} at tenth points, {inches_text(ordinates[_MIDSPAN])} at midspan."
