"""A diaphragm or K-frame between two girders, and its bolted connection."""

import math
from typing import NamedTuple

from spanbook.base.quantities import inches_text
from spanbook.publish.drawing import Point
from spanbook.publish.plans.girder import HAIR_IN, Section, plate_size
from spanbook.publish.plans.sizes import Part
from spanbook.publish.plans.subject import Subject
from spanbook.publish.plans.view import Fillet, Note, View, length_text


class End(NamedTuple):
    """A girder that a diaphragm bolts to."""

    x: float
    section: Section
    inward: int
    stiffener: Part | None = None  # a bearing stiffener, which takes the place of the plate

    def at(self, from_web: float) -> float:
        return self.x + self.inward * (self.section.web.width / 2 + from_web)


def draw_plate(view: View, end: End, width: float, clip: float, clip_height: float) -> None:
    """As deep as the web, with its corners clipped."""
    low, high = end.section.web.bottom, end.section.web.top
    corners = ((0, low + clip_height), (clip, low), (width, low), (width, high), (clip, high), (0, high - clip_height))
    view.polygon("PLATES", *((end.at(out), y) for out, y in corners))


def levels(own: Part, near: End, far: End) -> tuple[float, float]:
    """The diaphragm's underside and top."""
    top = min(near.section.web.top, far.section.web.top) - own["below_top_flange_in"]
    return top - own["depth_in"], top


def _groups(own: Part, low: float, high: float) -> list[float]:
    """The levels of the middles of the bolt groups."""
    apart = own["frame"]["strut_centres_in"] / 2 if own["frame"] else 0.0
    return sorted({(low + high) / 2 - apart, (low + high) / 2 + apart})


def _bolts(own: Part, end: End, level: float) -> list[Point]:
    bolts = own["bolts"]
    pitch, rows = bolts["pitch_in"], bolts["rows"]
    return [
        (end.at(bolts["from_web_in"] + column * pitch), level + (row - (rows - 1) / 2) * pitch)
        for column in range(bolts["columns"])
        for row in range(rows)
    ]


def _work_point(own: Part, end: End, level: float) -> Point:
    return end.at((own["plate"]["width_in"] + own["end_gap_in"]) / 2), level


def _draw_half(view: View, own: Part, cut: Part, near: End, far: End, shown: float = math.inf) -> None:
    """From one girder to the middle of the bay, or as far from its web as is `shown`."""
    (low, high), middle, size = levels(own, near, far), (near.at(0) + far.at(0)) / 2, own["section"]
    stop, gap = near.at(min(shown, abs(middle - near.at(0)))), own["end_gap_in"]
    plate = near.stiffener or own["plate"]
    draw_plate(view, near, plate["width_in"], plate["clip_in"], plate.get("clip_height_in") or plate["clip_in"])
    if not own["frame"]:
        if near.inward > 0:
            stop = far.at(gap) if shown == math.inf else stop
            view.box("DIAPHRAGMS", near.at(gap), low, stop - near.at(gap), high - low)
            for y in (low + size["flange_thickness_in"], high - size["flange_thickness_in"]):
                view.line("DIAPHRAGMS", (near.at(gap), y), (stop, y))
        return
    leg, (bottom, top) = size["depth_in"], _groups(own, low, high)
    for (width, height), y, sense in ((cut["top_gusset_in"], high, -1), (cut["bottom_gusset_in"], low, 1)):
        view.box("GUSSETS", near.at(gap), y, near.inward * width, sense * height)
    if near.inward > 0:
        start = middle - cut["strut_in"] / 2
        for y in (bottom, top):
            view.box("DIAPHRAGMS", start, y - leg / 2, cut["strut_in"] if shown == math.inf else stop - start, leg)
        if shown == math.inf:
            view.centred("GUSSETS", middle, low, *cut["middle_gusset_in"])
    x, y = _work_point(own, near, top)
    cosine, sine = (side / math.hypot(middle - x, bottom - y) for side in (middle - x, bottom - y))
    first, last = cut["setback_in"], min(cut["setback_in"] + cut["diagonal_in"], (stop - x) / cosine)
    corners = ((first, -leg / 2), (last, -leg / 2), (last, leg / 2), (first, leg / 2))
    view.polygon("DIAPHRAGMS", *((x + u * cosine - v * sine, y + u * sine + v * cosine) for u, v in corners))


def _draw_bolts(view: View, own: Part, near: End, far: End) -> None:
    for level in _groups(own, *levels(own, near, far)):
        for at in _bolts(own, near, level):
            view.hole("BOLTS", at, own["bolts"]["hole_in"])


def draw_between(view: View, own: Part, cut: Part, near: End, far: End) -> None:
    _draw_half(view, own, cut, near, far)
    _draw_half(view, own, cut, far, near)


def outer_bay(subject: Subject, place: str) -> tuple[End, End]:
    """At the first abutment, or the diaphragm nearest the middle of the longest span."""
    own, station = subject.details["diaphragms"], 0.0
    if place == "intermediate":
        middle = sum(subject.supports[subject.longest_span :][:2]) / 2
        stations = (12 * at for at, _ in own["bays"][0]["stations_ft"])
        station = min(stations, key=lambda at: abs(at - middle), default=middle)
    ends = []
    for line, x, inward in ((subject.line(0), 0.0, 1), (subject.line(1), own[place]["centres_in"], -1)):
        stiffened = place == "support" and line.bearing_stiffeners["supports"][0]["needed"]
        ends.append(End(x, line.at(station + HAIR_IN), inward, line.bearing_stiffeners if stiffened else None))
    return ends[0], ends[1]


def _member_notes(subject: Subject, own: Part, cut: Part, near: End, far: End) -> list[Note]:
    (low, high), shape, x = levels(own, near, far), subject.size("W", own), 0.2 * near.x + 0.8 * far.x
    if not own["frame"]:
        return [((x, (low + high) / 2), shape + f" × {length_text(cut['length_in'])}" * (not subject.lettered))]
    (bottom, top), middle = _groups(own, low, high), (near.x + far.x) / 2
    strut, diagonal = (f" × {length_text(cut[key])}" * (not subject.lettered) for key in ("strut_in", "diagonal_in"))
    gusset = subject.mark("CC") or plate_size(*cut["middle_gusset_in"])
    return [
        ((x, top), f"Struts\n{shape}{strut}"),
        (((middle + _work_point(own, far, top)[0]) / 2, (bottom + top) / 2), f"Diagonals\n{shape}{diagonal}"),
        ((middle, low + cut["middle_gusset_in"][1] - 1), f"Middle gusset\n{gusset}"),
    ]


def _support_frame(subject: Subject) -> str:
    """On a skew its angles and gussets differ from the intermediate frame's."""
    own = subject.details["diaphragms"]
    if not own["frame"] or own["support"]["skew_deg"] == own["intermediate"]["skew_deg"]:
        return ""
    if subject.lettered:
        return "At supports, enlarge the gussets to keep the laps. "
    cut = own["support"]
    return (
        f"At supports: struts {length_text(cut['strut_in'])}, diagonals {length_text(cut['diagonal_in'])}, top "
        f"gussets {plate_size(*cut['top_gusset_in'])}, middle {plate_size(*cut['middle_gusset_in'])}. "
    )


def elevation(subject: Subject, place: str, view: View) -> None:
    """In an outer bay, with the exterior girder on the left."""
    own, studs, (near, far) = subject.details["diaphragms"], subject.details["studs"], outer_bay(subject, place)
    outer, inner, cut, (low, high) = near.section, far.section, own[place], levels(own, near, far)
    draw_between(view, own, cut, near, far)
    for end, other in ((near, far), (far, near)):
        _draw_bolts(view, own, end, other)
        end.section.draw_cut(view, end.x)
        for index in range(studs["per_row"] if studs else 0):
            x = end.x + (index - (studs["per_row"] - 1) / 2) * studs["transverse_pitch_in"]
            view.centred("STUDS", x, end.section.top, studs["diameter_in"], studs["length_in"])
    below, left = min(outer.bottom, inner.bottom) - view.pt(20), -outer.width / 2 - view.pt(10)
    view.across((0, outer.bottom), (far.x, inner.bottom), below, "Beam spacing" * subject.lettered)
    view.up((0, low), (0, high), left, subject.mark("BB" if own["frame"] else "W"))
    notes = _member_notes(subject, own, cut, near, far)
    if not subject.lettered:
        view.up((-outer.width / 2, outer.bottom), (-outer.width / 2, outer.top), view.bounds()[0] - view.pt(8))
        notes.append(((far.x, inner.bottom), inner.label))
        view.remark = f"An outer bay is drawn; at left is the exterior {outer.label}. ".replace("\n", " ") * (
            outer.name != inner.name
        )
        if studs:
            at_least = f",\n{inches_text(studs['transverse_pitch_in'])} apart" * (studs["per_row"] > 1)
            size = plate_size(studs["diameter_in"], studs["length_in"])
            notes.append(((far.x, inner.top + studs["length_in"]), f"{studs['per_row']} studs, {size}{at_least}"))
    view.callouts(far.x + inner.width / 2 + view.pt(20), notes)
    view.remark += "Centre it on the shallowest web. "
    view.remark += _support_frame(subject) if place == "support" else ""
    view.remark += "It stands over the bearings, along the line of supports. " * (place == "support")
    view.remark += "THIS DIAPHRAGM FAILS; see the notes." * (not own["passes"] and not subject.lettered)
    view.description = f"{view.title}: {subject.size('W', own)}, bolted to plates {subject.size('X', own)} on the webs."


def connection(subject: Subject, view: View) -> None:
    own, (near, far) = subject.details["diaphragms"], outer_bay(subject, "intermediate")
    plate, bolts, cut, web = own["plate"], own["bolts"], own["intermediate"], near.section.web
    shown = max(near.section.width / 2, cut["top_gusset_in"][0] if own["frame"] else plate["width_in"]) + 4
    _draw_half(view, own, cut, near, far, shown)
    _draw_bolts(view, own, near, far)
    near.section.draw_cut(view, 0)
    (low, high), weld = levels(own, near, far), subject.size("Y", own)
    group, left = _bolts(own, near, _groups(own, low, high)[0]), -near.section.width / 2 - view.pt(8)
    first, last, under = group[0], group[-1], near.section.bottom
    view.across((near.at(0), under), first, under - view.pt(14), outside="end")
    view.across(
        (near.at(0), web.top),
        (near.at(plate["width_in"]), web.top),
        near.section.top + view.pt(8),
        subject.mark("X", "w"),
    )
    if not subject.lettered:
        view.up((0, high), (0, web.top), left)
        if bolts["rows"] > 1:
            view.up(
                first,
                (first[0], last[1]),
                left,
                f"{bolts['rows'] - 1} at " * (bolts["rows"] > 2) + inches_text(bolts["pitch_in"]),
            )
    size, pitch = inches_text(bolts["diameter_in"]), inches_text(bolts["pitch_in"])
    notes: list[Note] = [
        ((near.at(plate["width_in"] / 2), web.top), Fillet(weld, "To web and\nboth flanges")),
        (last, f"{subject.size('Z', own)} bolts, {size},\nat {pitch} each way"),
        (
            (near.at(plate["width_in"] - 0.5), web.bottom + 0.5),
            f"Plate {subject.size('X', own)},\nclipped {subject.size('AA', own)}",
        ),
    ]
    view.remark = (
        f"The member stops {inches_text(own['end_gap_in'])} from the web. Holes are {inches_text(bolts['hole_in'])}."
    )
    if frame := own["frame"]:
        for name, y in (("top", high - cut["top_gusset_in"][1] + 1), ("bottom", low + 0.5)):
            words = subject.mark("CC") or plate_size(*cut[f"{name}_gusset_in"])
            notes.append(((near.at(plate["width_in"] + 1), y), f"{name.capitalize()} gusset\n{words}"))
        lap = "by their leg" if subject.lettered else inches_text(frame["lap_in"])
        view.remark += f" Gussets are {inches_text(frame['gusset_in'])}. Angles lap them {lap},"
        view.remark += f" with {inches_text(frame['weld_in'])} fillets all round."
    elif own["flange_cut_in"]:
        view.remark += " Cut its flanges flush on the plate’s side, to clear the plate."
    view.callouts(near.at(shown) + view.pt(20), notes)
    view.description = (
        f"{view.title}: a plate {subject.size('X', own)} with {weld} fillet welds and {subject.size('Z', own)} bolts."
    )


def skewed_plan(subject: Subject, view: View) -> None:
    """The girder runs up the page; the plate turns to the line of supports."""
    own, (near, _) = subject.details["diaphragms"], outer_bay(subject, "support")
    skew_deg, plate, beam = own["support"]["skew_deg"], near.stiffener or own["plate"], near.section
    cosine, sine, reach = math.cos(math.radians(skew_deg)), math.sin(math.radians(skew_deg)), beam.width / 2 + 6

    def at(along: float, aside: float) -> Point:
        return near.at(0) + along * cosine - aside * sine, along * sine + aside * cosine

    half, gap = plate["thickness_in"] / 2, own["end_gap_in"]
    lap = own["frame"]["gusset_in"] if own["frame"] else own["section"]["web_thickness_in"]
    for width in (beam.parts["bottom_flange"].width, beam.web.width):
        view.centred("STEEL", 0, -6, width, 12 + reach * sine)
    view.polygon(
        "PLATES",
        at(-half * sine / cosine, -half),
        at(plate["width_in"], -half),
        at(plate["width_in"], half),
        at(half * sine / cosine, half),
    )
    view.polygon("DIAPHRAGMS", at(gap, -half), at(reach, -half), at(reach, -half - lap), at(gap, -half - lap))
    for column in range(own["bolts"]["columns"]):
        along = own["bolts"]["from_web_in"] + column * own["bolts"]["pitch_in"]
        view.line("CENTERLINES", at(along, -2), at(along, 2))
    view.across(
        (-beam.parts["bottom_flange"].width / 2, -6),
        (beam.parts["bottom_flange"].width / 2, -6),
        -6 - view.pt(18),
        "Flange" * subject.lettered,
    )
    notes: list[Note] = [
        (
            at(plate["width_in"] - 0.3, half),
            f"{'Stiffener' if near.stiffener else 'Plate'}, turned\n{skew_deg:g}° from square",
        ),
        (at(reach - 1, -half - lap), "Gusset" if own["frame"] else "Member’s web"),
    ]
    view.callouts(near.at(reach) + view.pt(16), notes)
    square = own["intermediate"]["skew_deg"] == 0
    view.remark = "Intermediate diaphragms are square to the girders." if square else "All diaphragms follow the skew."
    view.remark += f" {_support_frame(subject)}".rstrip()
    view.description = f"{view.title}: the connection plate turned {skew_deg:g}° to the line of supports."
