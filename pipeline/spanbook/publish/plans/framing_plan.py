"""The framing plan: the girders and diaphragms of some spans, from above.

The origin is where girder G1 crosses the first abutment. x runs along the girders, and y across them from G1, which is
at the bottom of the page. A skew moves each girder to the right of the one below it.
"""

import math

from spanbook.publish.drawing import Point
from spanbook.publish.plans.chains import Link, draw_chain, draw_texts_in_a_row
from spanbook.publish.plans.girder import HAIR_IN, GirderLine
from spanbook.publish.plans.spacings import girder_names, spaces_text, spacing_links
from spanbook.publish.plans.subject import Subject
from spanbook.publish.plans.view import HALF_CAPITAL_PT, LINE_PT, View, length_text

# Gaps and sizes on paper.
_CENTERLINE_PAST_GIRDERS_PT = 8
_SUPPORT_NAMES_PT = 3  # over the row of spans
_FIRST_ROW_PT = 6  # under G1
_GIRDER_NAMES_PT = 8
_LEAST_BETWEEN_NAMES_PT = LINE_PT - 1
_SPACING_DIMENSION_PT = 16
_SPLICE_BOX_WIDTH_PT = 8
_SPLICE_BOX_HEIGHT_PT = 4


def _girder_ys(subject: Subject) -> list[float]:
    """The y of each girder."""
    offsets = subject.girder_offsets
    return [offset - offsets[0] for offset in offsets]


def _skew_shift(subject: Subject, y: float) -> float:
    """How far to the right the skew moves whatever is at `y`."""
    return math.tan(math.radians(subject.bridge.rules.skew_deg)) * y


def _at(subject: Subject, station: float, y: float) -> Point:
    """The point at a station, measured along the line at `y` from where that line crosses the first abutment."""
    return station + _skew_shift(subject, y), y


def _draw_supports(view: View, subject: Subject, spans: range) -> None:
    """Draws the supports' centerlines, with a row of spans and a row of names above the last girder."""
    last_y = _girder_ys(subject)[-1]
    past_girders = view.pt(_CENTERLINE_PAST_GIRDERS_PT)
    shift = _skew_shift(subject, last_y)
    names = []
    for support in range(spans.start, spans.stop + 1):
        station = subject.supports[support]
        view.line("CENTERLINES", _at(subject, station, -past_girders), _at(subject, station, last_y + past_girders))
        names.append((station + shift, subject.support_name(support)))

    links = []
    for span in spans:
        start, end = subject.span_ends(span)
        length = length_text(end - start)
        named_length = f"Span {span + 1}: {length}"
        words = named_length if view.text_fits(named_length, end - start) else length
        links.append(Link(start + shift, end + shift, words))
    next_y = draw_chain(view, links, last_y + past_girders, "above", "", links[0].start, one_tier=True)
    draw_texts_in_a_row(view, next_y + view.pt(_SUPPORT_NAMES_PT), names)


def _draw_steel(view: View, subject: Subject, spans: range) -> None:
    """Draws each girder and each diaphragm as one line."""
    girder_ys = _girder_ys(subject)
    for span in spans:
        start, end = subject.steel_ends(span)
        for y in girder_ys:
            view.line("STEEL", _at(subject, start, y), _at(subject, end, y))
    left = subject.supports[spans.start]
    right = subject.supports[spans.stop]
    for diaphragm in subject.as_built.diaphragms:
        on_lower_ft, on_upper_ft = diaphragm.stations_ft
        if left - HAIR_IN <= 12 * on_lower_ft <= right + HAIR_IN:
            lower_end = _at(subject, 12 * on_lower_ft, girder_ys[diaphragm.bay - 1])
            upper_end = _at(subject, 12 * on_upper_ft, girder_ys[diaphragm.bay])
            view.line("DIAPHRAGMS", lower_end, upper_end)


def _bay_links(subject: Subject, bay: int, spans: range) -> list[Link]:
    """The dimensions between a bay's diaphragms, along its lower-numbered girder. Bays are counted from 1."""
    shift = _skew_shift(subject, _girder_ys(subject)[bay - 1])
    stations_ft = subject.as_built.bay_stations_ft(bay)
    links = []
    for span in spans:
        links += spacing_links([subject.supports[span] + shift + 12 * station_ft for station_ft in stations_ft[span]])
    return links


def _piece_links(subject: Subject, line: GirderLine, spans: range) -> list[Link]:
    """The dimensions of a line's shipped pieces, between field splices and beam ends, as far as the plan shows them."""
    left = subject.steel_ends(spans[0])[0]
    right = subject.steel_ends(spans[-1])[1]
    links = []
    for piece in subject.girders_of(line)[0].pieces:
        start = max(12 * piece.from_ft, left)
        end = min(12 * piece.to_ft, right)
        if end > start + HAIR_IN:
            name = line.at((start + end) / 2).shape or "Plate girder"
            if end - start < 12 * piece.length_ft - HAIR_IN:
                name += ", part"
            links.append(Link(start, end, f"{name}: {length_text(end - start)}"))
    return links


def _draw_rows_below(view: View, subject: Subject, spans: range, left: float) -> None:
    """Dimensions the diaphragms of an outer and an inner bay, then each line's pieces. Titles end before `left`."""
    y = -view.pt(_FIRST_ROW_PT)
    bay_names = {1: "Outer bays", 2: "Inner bays"} if subject.bridge.girders > 3 else {1: "Both bays"}
    for bay, name in bay_names.items():
        title = f"{name}, on G{bay}" if subject.bridge.rules.skew_deg else name
        y = draw_chain(view, _bay_links(subject, bay, spans), y, "below", title, left, one_tier=True)
    for line in subject.lines:
        title = girder_names(girder.number for girder in subject.girders_of(line))
        y = draw_chain(view, _piece_links(subject, line, spans), y, "below", title, left, one_tier=True)


def _mark_field_splices(view: View, subject: Subject, left: float, right: float) -> None:
    """Draws a dashed box on every field splice between two stations."""
    width = view.pt(_SPLICE_BOX_WIDTH_PT)
    height = view.pt(_SPLICE_BOX_HEIGHT_PT)
    for index, girder_y in enumerate(_girder_ys(subject)):
        for station in subject.line(index).splices:
            if left <= station <= right:
                x, y = _at(subject, station, girder_y)
                view.centered_box("BY-ENGINEER", x, y - height / 2, width, height)


def _name_girders(view: View, subject: Subject, station: float) -> None:
    """Names each girder just past a station; or only the first and the last, if the names would touch."""
    girder_ys = _girder_ys(subject)
    has_room = girder_ys[1] > view.pt(_LEAST_BETWEEN_NAMES_PT)
    for number, girder_y in enumerate(girder_ys, start=1):
        if has_room or number in (1, len(girder_ys)):
            x, y = _at(subject, station, girder_y)
            view.text((x + view.pt(_GIRDER_NAMES_PT), y - view.pt(HALF_CAPITAL_PT)), f"G{number}", "start")


def _remark(subject: Subject) -> str:
    skew_deg = subject.bridge.rules.skew_deg
    framing = subject.as_built.plan
    sentences = [f"Diaphragms {subject.details['diaphragms']['shape']}. Girders are given at their cut lengths."]
    if any(cut.part != "beam" for line in subject.lines for cut in line.cuts):
        sentences.append("The elevations give the girders’ plates.")
    if skew_deg:
        sentences.append(f"Skew {skew_deg:g}°.")
    if framing.is_staggered_for_skew:
        sentences.append(
            "Every bay is spaced along its lower-numbered girder, from where that girder crosses the supports. Its "
            f"square diaphragms meet the next girder {length_text(12 * framing.stagger_ft)} nearer the span’s start."
        )
    if subject.bridge.made_continuous:
        sentences.append(f"Pier diaphragms stand {length_text(subject.bearing_offset(1))} each side of the centerline.")
    if any(line.splices for line in subject.lines):
        sentences.append("Dashed boxes are field splices; see the general notes.")
    return " ".join(sentences)


def framing_plan(subject: Subject, spans: range, view: View) -> None:
    """Draws the framing of some consecutive spans, which are counted from 0."""
    girder_ys = _girder_ys(subject)
    first_support = subject.supports[spans.start]
    last_support = subject.supports[spans.stop]
    # At an abutment the steel runs on past the centerline.
    left = min(first_support, subject.steel_ends(spans[0])[0])
    right = max(last_support, subject.steel_ends(spans[-1])[1])

    _draw_supports(view, subject, spans)
    _draw_steel(view, subject, spans)
    _draw_rows_below(view, subject, spans, left)
    _mark_field_splices(view, subject, first_support, last_support)
    _name_girders(view, subject, right)
    on_first_girder = _at(subject, first_support, 0)
    on_last_girder = _at(subject, first_support, girder_ys[-1])
    spacing = spaces_text(len(girder_ys) - 1, girder_ys[-1])
    view.dimension_up(on_first_girder, on_last_girder, left - view.pt(_SPACING_DIMENSION_PT), spacing)

    view.remark = _remark(subject)
    view.description = (
        f"{view.title}: {len(girder_ys)} girder lines at {length_text(girder_ys[1])} over "
        f"{length_text(last_support - first_support)}, with {subject.details['diaphragms']['shape']} diaphragms and a "
        f"skew of {subject.bridge.rules.skew_deg:g}°."
    )
