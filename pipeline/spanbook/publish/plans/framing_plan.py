"""The framing plan."""

import math
from itertools import pairwise

from spanbook.publish.drawing import Point
from spanbook.publish.plans.girder import HAIR_IN, GirderLine
from spanbook.publish.plans.subject import Subject, spaces_text
from spanbook.publish.plans.view import LINE_PT, Link, View, length_text, text_width_pt


def _bay_dimensions(view: View, braces: list[Point], y: float) -> None:
    gaps = [b[0] - a[0] for a, b in pairwise(braces)]
    if max(gaps) - min(gaps) > 1e-6:
        for start, end in pairwise(braces):
            view.across(start, end, y)
        return
    words = spaces_text(len(gaps), sum(gaps))
    fits = view.pt(text_width_pt(words) + 4) <= sum(gaps)
    view.across(braces[0], braces[-1], y, words if fits else f"{len(gaps)} equal")


def _field_pieces(subject: Subject, line: GirderLine, left: float, right: float) -> list[Link]:
    """Between field splices and beam ends, as far as the plan shows them."""
    ends = subject.supports if subject.bridge.made_continuous else [0.0, subject.supports[-1]]
    links = []
    for start, end in pairwise(sorted([*ends, *line.splices])):
        if start < right - HAIR_IN and end > left + HAIR_IN:
            whole = left - HAIR_IN < start and end < right + HAIR_IN
            start, end = subject.trimmed(max(start, left), min(end, right))
            name = line.at((start + end) / 2).shape or "Plate girder"
            links.append(Link(start, end, f"{name}{'' if whole else ', part'}: {length_text(end - start)}"))
    return links


def _line_numbers(line: GirderLine, count: int) -> str:
    interior = {3: "G2", 4: "G2, G3"}.get(count, f"G2 to G{count - 1}")
    return {"exterior": f"G1, G{count}", "interior": interior}.get(line.name, f"G1 to G{count}")


def framing_plan(subject: Subject, spans: range, view: View) -> None:
    bridge, framing, supports = subject.bridge, subject.details["framing"], subject.supports
    lines = [y - subject.girder_offsets[0] for y in subject.girder_offsets]
    slope = math.tan(math.radians(bridge.rules.skew_deg))

    def at(along: float, y: float) -> Point:
        return along + slope * y, y

    below, above = -view.pt(16), lines[-1] + view.pt(16)
    for support in range(spans.start, spans.stop + 1):
        view.line("CENTERLINES", at(supports[support], -view.pt(8)), at(supports[support], lines[-1] + view.pt(8)))
        view.text((at(supports[support], lines[-1])[0], above + view.pt(18)), subject.support_name(support))
    for span in spans:
        start, end = subject.steel_ends(span)
        for y in lines:
            view.line("STEEL", at(start, y), at(end, y))
        # At a pier each beam's end diaphragm stands over the middle of its own bearing.
        inset = subject.bearing_offset(span), subject.bearing_offset(span + 1)
        for bay, (near, far) in enumerate(pairwise(lines)):
            along = supports[span] + inset[0], supports[span + 1] - inset[1]
            for x in along[span > spans.start and not bridge.made_continuous :]:
                view.line("DIAPHRAGMS", at(x, near), at(x, far))
            for near_ft, far_ft in subject.details["diaphragms"]["bays"][bay]["stations_ft"]:
                if supports[span] < 12 * near_ft < supports[span + 1]:
                    view.line("DIAPHRAGMS", at(12 * near_ft, near), at(12 * far_ft, far))
        words = f"Span {span + 1}: {length_text(supports[span + 1] - supports[span])}"
        fits = view.pt(text_width_pt(words) + 4) <= supports[span + 1] - supports[span]
        view.across(at(supports[span], lines[-1]), at(supports[span + 1], lines[-1]), above, words if fits else "")
        for row, bay_name in enumerate(["exterior", "interior"][: 1 + (bridge.girders > 3)]):
            braces = [(supports[span] + 12 * brace, 0.0) for brace in framing[bay_name]["braces_ft"][span]]
            _bay_dimensions(view, braces, below - view.pt(4 + 18 * row))
    left, right = supports[spans.start], supports[spans.stop]
    for row, name in enumerate(["Outer bays", "Inner bays"][: 1 + (bridge.girders > 3)]):
        view.text((left - view.pt(8), below - view.pt(7 + 18 * row)), name, "end")
    row_y = below - view.pt(8 + 18 * (bridge.girders > 3))
    for line in subject.lines:
        links = _field_pieces(subject, line, left, right)
        row_y = view.chain(links, row_y, -1, _line_numbers(line, bridge.girders), left)
    for index, line_y in enumerate(lines):
        for x, y in (at(splice, line_y) for splice in subject.line(index).splices if left <= splice <= right):
            view.box("BY-ENGINEER", x - view.pt(4), y - view.pt(2), view.pt(8), view.pt(4))
    roomy = lines[1] > view.pt(LINE_PT - 1)
    for index, y in enumerate(lines):
        if roomy or index in (0, len(lines) - 1):
            view.text((at(right, y)[0] + view.pt(8), y - view.pt(3)), f"G{index + 1}", "start")
    view.up(at(left, 0), at(left, lines[-1]), left - view.pt(16), spaces_text(len(lines) - 1, lines[-1]))
    diaphragm = subject.details["diaphragms"]["shape"]
    view.remark = f"Diaphragms {diaphragm}."
    plated = any(cut.part != "beam" for line in subject.lines for cut in line.cuts)
    view.remark += " The elevations give the girders’ plates." * plated
    view.remark += f" Skew {bridge.rules.skew_deg:g}°." * bool(slope)
    if slope and not subject.details["diaphragms"]["intermediate"]["skew_deg"]:
        view.remark += " Each bay is spaced along its lower girder, but the top bay along the exterior one."
    if subject.bridge.made_continuous and subject.pier:
        view.remark += f" Pier diaphragms stand {length_text(subject.bearing_offset(1))} each side of the centreline."
    spliced = any(line.splices for line in subject.lines)
    view.remark += " Dashed boxes are field splices; see the general notes." * spliced
    view.description = (
        f"{view.title}: {bridge.girders} girder lines at {length_text(lines[1])} over {length_text(right - left)}, "
        f"with {diaphragm} diaphragms and a skew of {bridge.rules.skew_deg:g}°."
    )
