"""The views of a diaphragm or K-frame: between two girders, at its bolted connection, and in plan on a skew.

Each shows an outer bay, with the exterior girder on the left. But for the plan, the origin is on the centerline of
that girder's web, at the underside of the deck.
"""

import math
from typing import Literal

from spanbook.base.quantities import inches_text
from spanbook.design.details.described.studs import StudSizes
from spanbook.publish.drawing import Point
from spanbook.publish.plans import sizes
from spanbook.publish.plans.callouts import Callout, Fillet, draw_callouts
from spanbook.publish.plans.diaphragm_parts import Bay, GirderEnd
from spanbook.publish.plans.girder import HAIR_IN, GirderLine, plate_size
from spanbook.publish.plans.subject import Subject
from spanbook.publish.plans.view import View, length_text

Place = Literal["intermediate", "support"]

_MEMBER_SHOWN_IN = 4  # in the connection, past the flange, plate or gusset
_PLAN_SHOWN_IN = 6  # in the skewed plan: of the girder each way from the plate, and of the member past the flange
_BOLT_CENTERLINE_IN = 2  # in the skewed plan, each way from the plate

# Gaps on paper.
_DIMENSION_PT = 8  # from a part to a dimension over it or beside it
_DEPTH_DIMENSION_PT = 10
_SPACING_DIMENSION_PT = 20
_BOLT_DIMENSION_PT = 14
_FLANGE_DIMENSION_PT = 18
_CALLOUTS_PT = 20
_PLAN_CALLOUTS_PT = 16


def _outer_bay(subject: Subject, place: Place) -> Bay:
    """An outer bay's diaphragm: that at the first abutment, or the one nearest the middle of the longest span."""
    diaphragms = subject.details["diaphragms"]
    station = 0.0
    if place == "intermediate":
        midspan = subject.midspan(subject.longest_span)
        stations = [12 * on_exterior_ft for on_exterior_ft, _ in diaphragms["bays"][0]["stations_ft"]]
        station = min(stations, key=lambda x: abs(x - midspan), default=midspan)

    def girder_end(line: GirderLine, x: float, inward: int) -> GirderEnd:
        is_stiffened = place == "support" and line.bearing_stiffeners["supports"][0]["needed"]
        return GirderEnd(x, line.at(station + HAIR_IN), inward, line.bearing_stiffeners if is_stiffened else None)

    cut = diaphragms[place]
    exterior = girder_end(subject.line(0), 0.0, inward=1)
    interior = girder_end(subject.line(1), cut["centres_in"], inward=-1)
    return Bay(diaphragms, cut, exterior, interior)


def _member_callouts(subject: Subject, bay: Bay) -> list[Callout]:
    """The callouts of a diaphragm's one member, or of a K-frame's struts, diagonals and middle gusset."""
    shape = subject.size(sizes.MEMBER, bay.sizes)

    def member(length_in: float) -> str:
        return shape if subject.lettered else f"{shape} × {length_text(length_in)}"

    near_right_end = 0.2 * bay.left.x + 0.8 * bay.right.x
    if not bay.sizes["frame"]:
        return [Callout((near_right_end, (bay.bottom + bay.top) / 2), member(bay.cut["length_in"]))]
    bottom_strut_y, top_strut_y = bay.bolt_group_levels
    middle_x = (bay.left.x + bay.right.x) / 2
    work_point_x, _ = bay.work_point(bay.right)
    gusset_width, gusset_height = bay.cut["middle_gusset_in"]
    on_diagonal = ((middle_x + work_point_x) / 2, (bottom_strut_y + top_strut_y) / 2)
    on_gusset = (middle_x, bay.bottom + gusset_height - 1)
    gusset = subject.mark(sizes.GUSSETS) or plate_size(gusset_width, gusset_height)
    return [
        Callout((near_right_end, top_strut_y), f"Struts\n{member(bay.cut['strut_in'])}"),
        Callout(on_diagonal, f"Diagonals\n{member(bay.cut['diagonal_in'])}"),
        Callout(on_gusset, f"Middle gusset\n{gusset}"),
    ]


def _support_frame_remark(subject: Subject) -> str:
    """How a skewed K-frame at a support differs from a square intermediate one; empty if it does not."""
    diaphragms = subject.details["diaphragms"]
    cut = diaphragms["support"]
    if not diaphragms["frame"] or cut["skew_deg"] == diaphragms["intermediate"]["skew_deg"]:
        return ""
    if subject.lettered:
        return "At supports, enlarge the gussets to keep the laps."
    return (
        f"At supports: struts {length_text(cut['strut_in'])}, diagonals {length_text(cut['diagonal_in'])}, top "
        f"gussets {plate_size(*cut['top_gusset_in'])}, middle {plate_size(*cut['middle_gusset_in'])}."
    )


def _draw_studs(view: View, studs: StudSizes, girder: GirderEnd) -> None:
    """Draws one row of studs across a girder's top flange."""
    middle_index = (studs["per_row"] - 1) / 2
    for index in range(studs["per_row"]):
        x = girder.x + (index - middle_index) * studs["transverse_pitch_in"]
        view.centered_box("STUDS", x, girder.section.top, studs["diameter_in"], studs["length_in"])


def _stud_callout(studs: StudSizes, girder: GirderEnd) -> Callout:
    words = f"{studs['per_row']} studs, {plate_size(studs['diameter_in'], studs['length_in'])}"
    if studs["per_row"] > 1:
        words += f",\n{inches_text(studs['transverse_pitch_in'])} apart"
    return Callout((girder.x, girder.section.top + studs["length_in"]), words)


def _elevation_remark(subject: Subject, bay: Bay, place: Place) -> str:
    exterior = bay.left.section
    remark = ""
    if not subject.lettered and exterior.name != bay.right.section.name:
        label = exterior.label.replace("\n", " ")
        remark += f"An outer bay is drawn; at left is the exterior {label}. "
    remark += "Center it on the shallowest web. "
    if place == "support":
        differences = _support_frame_remark(subject)
        if differences:
            remark += f"{differences} "
        remark += "It stands over the bearings, along the line of supports. "
    if not bay.sizes["passes"] and not subject.lettered:
        remark += "THIS DIAPHRAGM FAILS; see the notes."
    return remark


def elevation(subject: Subject, place: Place, view: View) -> None:
    """Draws a whole diaphragm, square to itself, between the sections of its two girders."""
    bay = _outer_bay(subject, place)
    studs = subject.details["studs"]
    exterior = bay.left.section
    interior = bay.right.section
    bay.draw(view)
    for girder in (bay.left, bay.right):
        bay.draw_bolts(view, girder)
        girder.section.draw_cut(view, girder.x)
        if studs:
            _draw_studs(view, studs, girder)

    spacing_y = min(exterior.bottom, interior.bottom) - view.pt(_SPACING_DIMENSION_PT)
    under_interior = (bay.right.x, interior.bottom)
    view.dimension_across((0, exterior.bottom), under_interior, spacing_y, subject.if_typical("Beam spacing"))
    flange_tip = -exterior.width / 2
    depth_mark = subject.mark(sizes.FRAME_DEPTH if bay.sizes["frame"] else sizes.MEMBER)
    view.dimension_up((0, bay.bottom), (0, bay.top), flange_tip - view.pt(_DEPTH_DIMENSION_PT), depth_mark)

    callouts = _member_callouts(subject, bay)
    if not subject.lettered:
        girder_depth_x = view.bounds().left - view.pt(_DIMENSION_PT)
        view.dimension_up((flange_tip, exterior.bottom), (flange_tip, exterior.top), girder_depth_x)
        callouts.append(Callout(under_interior, interior.label))
        if studs:
            callouts.append(_stud_callout(studs, bay.right))
    draw_callouts(view, bay.right.x + interior.width / 2 + view.pt(_CALLOUTS_PT), callouts)

    view.remark = _elevation_remark(subject, bay, place)
    member = subject.size(sizes.MEMBER, bay.sizes)
    plates = subject.size(sizes.CONNECTION_PLATE, bay.sizes)
    view.description = f"{view.title}: {member}, bolted to plates {plates} on the webs."


def _dimension_connection(view: View, subject: Subject, bay: Bay) -> None:
    """Dimensions the plate's width and the bolts' distance from the web; for one bridge, also their heights."""
    girder = bay.left
    beam = girder.section
    bolts = bay.sizes["bolts"]
    lowest_group = bay.bolt_group(girder, bay.bolt_group_levels[0])
    first_bolt = lowest_group[0]
    web_face = girder.from_web(0)
    plate_edge = girder.from_web(bay.sizes["plate"]["width_in"])

    bolt_y = beam.bottom - view.pt(_BOLT_DIMENSION_PT)
    view.dimension_across((web_face, beam.bottom), first_bolt, bolt_y, overflow="left")
    width_y = beam.top + view.pt(_DIMENSION_PT)
    width_mark = subject.mark(sizes.CONNECTION_PLATE, "w")
    view.dimension_across((web_face, beam.web.top), (plate_edge, beam.web.top), width_y, width_mark)
    if subject.lettered:
        return

    heights_x = -beam.width / 2 - view.pt(_DIMENSION_PT)
    view.dimension_up((0, bay.top), (0, beam.web.top), heights_x)
    spaces = bolts["rows"] - 1
    if spaces > 0:
        pitch = inches_text(bolts["pitch_in"])
        top_of_first_column = lowest_group[spaces]
        view.dimension_up(first_bolt, top_of_first_column, heights_x, f"{spaces} at {pitch}" if spaces > 1 else pitch)


def _connection_callouts(subject: Subject, bay: Bay) -> list[Callout]:
    girder = bay.left
    web = girder.section.web
    bolts = bay.sizes["bolts"]
    plate_width = bay.sizes["plate"]["width_in"]
    outermost_bolt = bay.bolt_group(girder, bay.bolt_group_levels[0])[-1]
    in_plate_corner = (girder.from_web(plate_width - 0.5), web.bottom + 0.5)
    weld = Fillet(subject.size(sizes.CONNECTION_WELD, bay.sizes), "To web and\nboth flanges")
    bolt_words = (
        f"{subject.size(sizes.BOLT_GROUP, bay.sizes)} bolts, {inches_text(bolts['diameter_in'])},\n"
        f"at {inches_text(bolts['pitch_in'])} each way"
    )
    plate = subject.size(sizes.CONNECTION_PLATE, bay.sizes)
    callouts = [
        Callout((girder.from_web(plate_width / 2), web.top), weld),
        Callout(outermost_bolt, bolt_words),
        Callout(in_plate_corner, f"Plate {plate},\nclipped {subject.size(sizes.PLATE_CLIP, bay.sizes)}"),
    ]
    if bay.sizes["frame"]:
        past_plate = girder.from_web(plate_width + 1)
        top_width, top_height = bay.cut["top_gusset_in"]
        top_gusset = subject.mark(sizes.GUSSETS) or plate_size(top_width, top_height)
        bottom_gusset = subject.mark(sizes.GUSSETS) or plate_size(*bay.cut["bottom_gusset_in"])
        callouts.append(Callout((past_plate, bay.top - top_height + 1), f"Top gusset\n{top_gusset}"))
        callouts.append(Callout((past_plate, bay.bottom + 0.5), f"Bottom gusset\n{bottom_gusset}"))
    return callouts


def _connection_remark(subject: Subject) -> str:
    diaphragms = subject.details["diaphragms"]
    frame = diaphragms["frame"]
    gap = inches_text(diaphragms["end_gap_in"])
    remark = f"The member stops {gap} from the web. Holes are {inches_text(diaphragms['bolts']['hole_in'])}."
    if frame:
        lap = "by their leg" if subject.lettered else inches_text(frame["lap_in"])
        remark += f" Gussets are {inches_text(frame['gusset_in'])}. Angles lap them {lap},"
        remark += f" with {inches_text(frame['weld_in'])} fillets all round."
    elif diaphragms["flange_cut_in"]:
        remark += " Cut its flanges flush on the plate’s side, to clear the plate."
    return remark


def connection(subject: Subject, view: View) -> None:
    """Draws the end of an intermediate diaphragm, bolted to its plate on the exterior girder."""
    bay = _outer_bay(subject, "intermediate")
    girder = bay.left
    widest_plate = bay.cut["top_gusset_in"][0] if bay.sizes["frame"] else bay.sizes["plate"]["width_in"]
    shown = max(girder.section.width / 2, widest_plate) + _MEMBER_SHOWN_IN
    bay.draw_left_end(view, shown)
    bay.draw_bolts(view, girder)
    girder.section.draw_cut(view, 0)
    _dimension_connection(view, subject, bay)
    draw_callouts(view, girder.from_web(shown) + view.pt(_CALLOUTS_PT), _connection_callouts(subject, bay))

    view.remark = _connection_remark(subject)
    plate = subject.size(sizes.CONNECTION_PLATE, bay.sizes)
    weld = subject.size(sizes.CONNECTION_WELD, bay.sizes)
    bolts = subject.size(sizes.BOLT_GROUP, bay.sizes)
    view.description = f"{view.title}: a plate {plate} with {weld} fillet welds and {bolts} bolts."


def _skewed_plan_remark(subject: Subject) -> str:
    if subject.details["diaphragms"]["intermediate"]["skew_deg"] == 0:
        remark = "Intermediate diaphragms are square to the girders."
    else:
        remark = "All diaphragms follow the skew."
    return f"{remark} {_support_frame_remark(subject)}".rstrip()


def skewed_plan(subject: Subject, view: View) -> None:
    """Draws a connection at a support from above, with its plate turned to the line of supports.

    The girder runs up the page. The origin is on its centerline, level with where the plate meets the web.
    """
    bay = _outer_bay(subject, "support")
    girder = bay.left
    plate = bay.plate_at(girder)
    frame = bay.sizes["frame"]
    bolts = bay.sizes["bolts"]
    skew_deg = bay.cut["skew_deg"]
    cosine = math.cos(math.radians(skew_deg))
    sine = math.sin(math.radians(skew_deg))

    def turned(along: float, aside: float) -> Point:
        """The point at some distance along the plate from the face of the web, and to one side of its middle."""
        return girder.from_web(0) + along * cosine - aside * sine, along * sine + aside * cosine

    flange_width = girder.section.parts["bottom_flange"].width
    member_end = girder.section.width / 2 + _PLAN_SHOWN_IN
    girder_start = -_PLAN_SHOWN_IN
    for width in (flange_width, girder.section.web.width):
        view.centered_box("STEEL", 0, girder_start, width, 2 * _PLAN_SHOWN_IN + member_end * sine)

    face = plate["thickness_in"] / 2
    bevel = face * sine / cosine  # the plate's edge is cut to lie flat on the web
    edge = plate["width_in"]
    view.polygon("PLATES", turned(-bevel, -face), turned(edge, -face), turned(edge, face), turned(bevel, face))

    gap = bay.sizes["end_gap_in"]
    lapped_thickness = frame["gusset_in"] if frame else bay.sizes["section"]["web_thickness_in"]
    back = -face - lapped_thickness
    member_corners = [turned(gap, -face), turned(member_end, -face), turned(member_end, back), turned(gap, back)]
    view.polygon("DIAPHRAGMS", *member_corners)
    for column in range(bolts["columns"]):
        along = bolts["from_web_in"] + column * bolts["pitch_in"]
        view.line("CENTERLINES", turned(along, -_BOLT_CENTERLINE_IN), turned(along, _BOLT_CENTERLINE_IN))

    flange_tips = ((-flange_width / 2, girder_start), (flange_width / 2, girder_start))
    view.dimension_across(*flange_tips, girder_start - view.pt(_FLANGE_DIMENSION_PT), subject.if_typical("Flange"))
    plate_name = "Stiffener" if girder.stiffener else "Plate"
    callouts = [
        Callout(turned(edge - 0.3, face), f"{plate_name}, turned\n{skew_deg:g}° from square"),
        Callout(turned(member_end - 1, back), "Gusset" if frame else "Member’s web"),
    ]
    draw_callouts(view, girder.from_web(member_end) + view.pt(_PLAN_CALLOUTS_PT), callouts)
    view.remark = _skewed_plan_remark(subject)
    view.description = f"{view.title}: the connection plate turned {skew_deg:g}° to the line of supports."
