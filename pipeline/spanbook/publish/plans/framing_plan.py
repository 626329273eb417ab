"""The framing plan."""

import math

from spanbook.publish.drawing import Point
from spanbook.publish.plans.girder import HAIR_IN, GirderLine
from spanbook.publish.plans.spacings import girder_names, spaces_text, spacing_links
from spanbook.publish.plans.subject import Subject
from spanbook.publish.plans.view import LINE_PT, Link, View, length_text, text_width_pt


def _span_links(view: View, subject: Subject, spans: range, shift: float) -> list[Link]:
    """Along the last girder, which the skew has moved along the page by `shift`."""
    links = []
    for span in spans:
        start, end = subject.supports[span : span + 2]
        words = f"Span {span + 1}: {length_text(end - start)}"
        fits = view.pt(text_width_pt(words) + 4) <= end - start
        links.append(Link(start + shift, end + shift, words if fits else length_text(end - start)))
    return links


def _bay_links(subject: Subject, bay: int, spans: range, shift: float) -> list[Link]:
    """A bay's diaphragms along its lower-numbered girder, which the skew has moved along the page by `shift`."""
    stations_ft = subject.as_built.bay_stations_ft(bay)
    links = []
    for span in spans:
        links += spacing_links([subject.supports[span] + shift + 12 * at_ft for at_ft in stations_ft[span]])
    return links


def _field_pieces(subject: Subject, line: GirderLine, spans: range) -> list[Link]:
    """Between field splices and beam ends, as far as the plan shows them."""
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


def framing_plan(subject: Subject, spans: range, view: View) -> None:
    bridge, built, supports = subject.bridge, subject.as_built, subject.supports
    lines = [y - subject.girder_offsets[0] for y in subject.girder_offsets]
    slope = math.tan(math.radians(bridge.rules.skew_deg))

    def at(along: float, y: float) -> Point:
        return along + slope * y, y

    support_names = []
    for support in range(spans.start, spans.stop + 1):
        view.line("CENTERLINES", at(supports[support], -view.pt(8)), at(supports[support], lines[-1] + view.pt(8)))
        support_names.append((at(supports[support], lines[-1])[0], subject.support_name(support)))
    span_links = _span_links(view, subject, spans, slope * lines[-1])
    above = view.chain(span_links, lines[-1] + view.pt(8), 1, "", span_links[0].start, one_tier=True)
    view.texts_in_a_row(above + view.pt(3), support_names)
    for span in spans:
        start, end = subject.steel_ends(span)
        for y in lines:
            view.line("STEEL", at(start, y), at(end, y))
    left, right = supports[spans.start], supports[spans.stop]
    for diaphragm in built.diaphragms:
        lower, higher = (12 * at_ft for at_ft in diaphragm.stations_ft)
        if left - HAIR_IN <= lower <= right + HAIR_IN:
            view.line("DIAPHRAGMS", at(lower, lines[diaphragm.bay - 1]), at(higher, lines[diaphragm.bay]))
    steel_left = min(left, subject.steel_ends(spans[0])[0])
    steel_right = max(right, subject.steel_ends(spans[-1])[1])
    row_y = -view.pt(6)
    bays = {1: "Outer bays", 2: "Inner bays"} if bridge.girders > 3 else {1: "Both bays"}
    for bay, name in bays.items():
        links = _bay_links(subject, bay, spans, slope * lines[bay - 1])
        row_y = view.chain(links, row_y, -1, f"{name}, on G{bay}" if slope else name, steel_left, one_tier=True)
    for line in subject.lines:
        names = girder_names(girder.number for girder in subject.girders_of(line))
        row_y = view.chain(_field_pieces(subject, line, spans), row_y, -1, names, steel_left, one_tier=True)
    for index, line_y in enumerate(lines):
        for x, y in (at(splice, line_y) for splice in subject.line(index).splices if left <= splice <= right):
            view.box("BY-ENGINEER", x - view.pt(4), y - view.pt(2), view.pt(8), view.pt(4))
    roomy = lines[1] > view.pt(LINE_PT - 1)
    for index, y in enumerate(lines):
        if roomy or index in (0, len(lines) - 1):
            view.text((at(steel_right, y)[0] + view.pt(8), y - view.pt(3)), f"G{index + 1}", "start")
    view.up(at(left, 0), at(left, lines[-1]), steel_left - view.pt(16), spaces_text(len(lines) - 1, lines[-1]))
    shape = subject.details["diaphragms"]["shape"]
    view.remark = f"Diaphragms {shape}. Girders are given at their cut lengths."
    plated = any(cut.part != "beam" for line in subject.lines for cut in line.cuts)
    view.remark += " The elevations give the girders’ plates." * plated
    view.remark += f" Skew {bridge.rules.skew_deg:g}°." * bool(slope)
    if built.plan.is_staggered_for_skew:
        stagger = length_text(12 * built.plan.stagger_ft)
        view.remark += (
            " Every bay is spaced along its lower-numbered girder, from where that girder crosses the supports. Its"
            f" square diaphragms meet the next girder {stagger} nearer the span’s start."
        )
    if subject.bridge.made_continuous:
        view.remark += f" Pier diaphragms stand {length_text(subject.bearing_offset(1))} each side of the centerline."
    spliced = any(line.splices for line in subject.lines)
    view.remark += " Dashed boxes are field splices; see the general notes." * spliced
    view.description = (
        f"{view.title}: {bridge.girders} girder lines at {length_text(lines[1])} over {length_text(right - left)}, "
        f"with {shape} diaphragms and a skew of {bridge.rules.skew_deg:g}°."
    )
