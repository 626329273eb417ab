"""The camber of one span: its diagram, and each real girder's own figures."""

from typing import NamedTuple

from spanbook.base.quantities import inches_text
from spanbook.design.details.as_built import BuiltGirder
from spanbook.publish.plans.girder import GirderLine
from spanbook.publish.plans.spacings import girder_names
from spanbook.publish.plans.subject import Subject
from spanbook.publish.plans.view import View, length_text

_CAMBER_HEIGHT_PT = 44  # of the diagram, whatever the camber
_FIGURE_OVER_CURVE_PT = 10
_SPAN_DIMENSION_PT = 20  # under the diagram
_TENTH_POINTS = 11  # in a span, with both its ends
_MIDSPAN = 5


class GirderRow(NamedTuple):
    """Figures that are the same, as printed, for some girders."""

    girders: str
    figures: tuple[str, ...]


class _Camber(NamedTuple):
    """One span's camber at tenth points, and whose it is."""

    name: str
    ordinates_in: list[float]
    stands_alone: bool = False  # worked out for one girder, with no diaphragms acting


def _in_span(at_tenth_points: list[float], span: int) -> list[float]:
    """One span's part of a list that runs through the tenth points of every span."""
    return at_tenth_points[_TENTH_POINTS * span : _TENTH_POINTS * (span + 1)]


def at_midspan(at_tenth_points: list[float], span: int) -> float:
    """The value at the middle of one span, from a list that runs through the tenth points of every span."""
    return _in_span(at_tenth_points, span)[_MIDSPAN]


def _rows(figures_by_girder_in: dict[int, list[float]]) -> list[GirderRow]:
    """A row for each group of girders whose figures print alike."""
    numbers_by_figures: dict[tuple[str, ...], list[int]] = {}
    for number, figures_in in figures_by_girder_in.items():
        figures = tuple(inches_text(figure_in) for figure_in in figures_in)
        numbers_by_figures.setdefault(figures, []).append(number)
    return [GirderRow(girder_names(numbers), figures) for figures, numbers in numbers_by_figures.items()]


def deck_deflection_rows(girders: list[BuiltGirder], span: int) -> list[GirderRow]:
    """Each girder's own deflection at midspan under the wet deck."""
    return _rows({girder.number: [at_midspan(girder.deflections["deck_in"], span)] for girder in girders})


def camber_rows(girders: list[BuiltGirder], span: int) -> list[GirderRow]:
    """Each girder's own camber at tenth points."""
    return _rows({girder.number: _in_span(girder.deflections["camber_in"], span) for girder in girders})


def _greatest_camber(subject: Subject, line: GirderLine, span: int) -> _Camber:
    """The camber that is greatest at midspan, of the girders that `line` stands for."""
    cambers = []
    if subject.as_built.cambered_by_girder:
        for girder in subject.girders_of(line):
            cambers.append(_Camber(f"Girder G{girder.number}", _in_span(girder.deflections["camber_in"], span)))
    else:
        for position, checked in subject.checked(line).items():
            ordinates_in = _in_span(checked["deflections"]["camber_in"], span)
            cambers.append(_Camber(f"{position.capitalize()} beam", ordinates_in, stands_alone=position == "envelope"))
    return max(cambers, key=lambda camber: camber.ordinates_in[_MIDSPAN])


def camber_diagram(subject: Subject, line: GirderLine, span: int, view: View) -> None:
    """Draws a span's camber, for the most cambered of the girders that `line` stands for.

    The origin is at the start of the span, on the chord. Lengths are true; the rise is exaggerated.
    """
    camber = _greatest_camber(subject, line, span)
    ordinates_in = camber.ordinates_in
    start, end = subject.span_ends(span)
    length = end - start
    exaggeration = view.pt(_CAMBER_HEIGHT_PT) / (max(ordinates_in) - min(ordinates_in))
    points = [(length * tenth / 10, exaggeration * ordinate_in) for tenth, ordinate_in in enumerate(ordinates_in)]
    view.line("STEEL", *points)
    view.line("CENTERLINES", (0, 0), (length, 0))
    for (x, y), ordinate_in in zip(points, ordinates_in, strict=True):
        view.line("DIMENSIONS", (x, 0), (x, y))
        view.text((x, max(y, 0) + view.pt(_FIGURE_OVER_CURVE_PT)), inches_text(ordinate_in))
    lowest = min(y for _, y in points)
    dimension_y = lowest - view.pt(_SPAN_DIMENSION_PT)
    view.dimension_across((0, lowest), (length, lowest), dimension_y, f"10 equal spaces = {length_text(length)}")

    how = "standing alone" if camber.stands_alone else "from the real loads with the diaphragms acting"
    view.remark = f"{camber.name}, for all dead load but the wearing surface, {how}. The rise is not to scale."
    view.description = f"Camber of span {span + 1} at tenth points, {inches_text(ordinates_in[_MIDSPAN])} at midspan."
