"""An elastomeric bearing: across, from the side, in plan, and its pad.

From the top down a bearing is a sole plate, a pad and a masonry plate, on the concrete seat. A shear block stands on
the masonry plate at each side. `kind` says which bearing is drawn: that at an "abutment" or a "pier".
"""

from spanbook.base.quantities import inches_text
from spanbook.design.details.described.bearings import BearingSize
from spanbook.publish.drawing import Point
from spanbook.publish.plans import sizes
from spanbook.publish.plans.callouts import Callout, Fillet, draw_callouts
from spanbook.publish.plans.girder import HAIR_IN, Section
from spanbook.publish.plans.subject import Subject
from spanbook.publish.plans.view import View, length_text

SEAT_BEYOND_IN = 2.0  # how much of the concrete, or of the beam, is shown past a plate
_WEB_SHOWN_IN = 5.0
_PAD_SHOWN_IN = 4.0
_MOST_SUPPORTS_NAMED = 4

# An anchor rod's sketch, in diameters of the rod.
_ROD_PROJECTION = 1.5  # above the masonry plate
_NUT_WIDTH = 1.6

# Gaps on paper.
_DIMENSION_PT = 8  # from a part to a dimension over it or beside it
_GAUGE_DIMENSION_PT = 18  # under the rods
_ACROSS_CALLOUTS_PT = 22
_PAD_CALLOUTS_PT = 16
_PAD_LENGTH_PT = 20  # under the seat, in the view from the side
_SOLE_LENGTH_PT = 38
_HEIGHT_DIMENSION_PT = 6
_CENTERLINE_UNDER_PT = 4
_CENTERLINE_OVER_PT = 6
_CENTERLINE_LABEL_PT = 10
_PLAN_TITLE_PT = 5  # over a plan of the plates
_PLAN_WIDTH_PT = 16  # under it
_BETWEEN_PLANS_PT = 40


def _block_middle_in(bearing: BearingSize) -> float:
    """The distance from the web to the middle of a shear block."""
    blocks = bearing["shear_blocks"]
    return bearing["sole_plate"]["width_in"] / 2 + blocks["gap_in"] + blocks["thickness_in"] / 2


def _draw_plates_and_pad(view: View, bearing: BearingSize, x: float, top: float, widths: list[float]) -> float:
    """Draws the sole plate, pad and masonry plate at those three widths on the page. Returns the level of the seat."""
    sole_width, pad_width, masonry_width = widths
    pad_top = top - bearing["sole_plate"]["thickness_in"]
    pad_bottom = pad_top - bearing["pad"]["height_in"]
    seat = pad_bottom - bearing["masonry_plate"]["thickness_in"]
    view.centered_box("PLATES", x, pad_top, sole_width, bearing["sole_plate"]["thickness_in"])
    view.centered_box("BEARINGS", x, pad_bottom, pad_width, bearing["pad"]["height_in"])
    view.centered_box("PLATES", x, seat, masonry_width, bearing["masonry_plate"]["thickness_in"])
    return seat


def draw_stack_from_side(view: View, bearing: BearingSize, x: float, top: float) -> float:
    """Draws a bearing from the side, with the middle of its top at (x, top). Returns the level of the seat."""
    lengths = [bearing["sole_plate"]["length_in"], bearing["pad"]["length_in"], bearing["masonry_plate"]["length_in"]]
    seat = _draw_plates_and_pad(view, bearing, x, top, lengths)
    blocks = bearing["shear_blocks"]
    block_foot = seat + bearing["masonry_plate"]["thickness_in"]
    view.centered_box("PLATES", x, block_foot, blocks["length_in"], blocks["height_in"])
    return seat


def draw_stack_across(view: View, bearing: BearingSize, top: float) -> float:
    """Draws a bearing as seen along the beam, with the middle of its top at (0, top). Returns the level of the seat."""
    widths = [bearing["sole_plate"]["width_in"], bearing["pad"]["width_in"], bearing["masonry_plate"]["width_in"]]
    seat = _draw_plates_and_pad(view, bearing, 0, top, widths)
    blocks = bearing["shear_blocks"]
    block_foot = seat + bearing["masonry_plate"]["thickness_in"]
    for side in (-1, 1):
        x = side * _block_middle_in(bearing)
        view.centered_box("PLATES", x, block_foot, blocks["thickness_in"], blocks["height_in"])
    return seat


def _draw_rod(view: View, bearing: BearingSize, x: float, seat: float) -> None:
    """Draws an anchor rod and its nut."""
    diameter = bearing["anchor_rods"]["diameter_in"]
    foot = seat - bearing["anchor_rods"]["embedment_in"]
    nut_bottom = seat + bearing["masonry_plate"]["thickness_in"]
    view.centered_box("BOLTS", x, foot, diameter, nut_bottom + _ROD_PROJECTION * diameter - foot)
    view.centered_box("STUDS", x, nut_bottom, _NUT_WIDTH * diameter, diameter)


def _draw_weld(view: View, side: int, root: Point, leg: float) -> None:
    """Draws a fillet weld cut across. `root` is given for the right side (1), and mirrored for the left (-1)."""
    x, y = root
    view.solid("STUDS", (side * x, y), (side * (x + leg), y), (side * x, y + leg))


def _supports_of(subject: Subject, kind: str) -> dict[int, bool]:
    """Whether each support of one kind is fixed, by its index from 0."""
    bearings = subject.details["bearings"]
    assert bearings is not None  # they are drawn only for a bridge that has some
    return {index: support["fixed"] for index, support in enumerate(bearings["supports"]) if support["kind"] == kind}


def _beam(subject: Subject, kind: str) -> Section:
    """The bottom of the widest beam that stands on one kind of bearing, with its underside at 0."""
    stations = []
    for index in _supports_of(subject, kind):
        stations += [subject.supports[index] - HAIR_IN, subject.supports[index] + HAIR_IN]
    stubs = [line.at(x).with_bottom(0).below(_WEB_SHOWN_IN) for line in subject.lines for x in stations]
    return max(stubs, key=lambda stub: stub.width)


def _block_face_in(bearing: BearingSize) -> float:
    """The distance from the web to the outer face of a shear block."""
    return _block_middle_in(bearing) + bearing["shear_blocks"]["thickness_in"] / 2


def _callouts_across(subject: Subject, bearing: BearingSize, beam: Section, seat: float) -> list[Callout]:
    """The callouts of the view along the beam. Each points at the right side of its part."""
    sole = bearing["sole_plate"]
    pad = bearing["pad"]
    blocks = bearing["shear_blocks"]
    masonry = bearing["masonry_plate"]
    rods = bearing["anchor_rods"]
    block_face = _block_face_in(bearing)
    block_foot = seat + masonry["thickness_in"]

    weld_letter = subject.mark(sizes.BEARING_WELDS)
    if subject.lettered:
        weld_length = '1" short of\nthe plate'
    else:
        weld_length = f"{inches_text(sole['weld_length_in'])} long,\neach edge"
    flange_weld = Fillet(weld_letter or inches_text(sole["weld_in"]), weld_length, both_sides=False, field=True)
    block_weld = Fillet(weld_letter or inches_text(blocks["weld_in"]), "All around\neach block", both_sides=False)

    on_sole_plate = (sole["width_in"] / 2 - 0.5, -sole["thickness_in"] / 2)
    on_pad = (pad["width_in"] / 2 - 1, block_foot + 0.7 * pad["height_in"])
    on_block = (block_face, block_foot + blocks["height_in"] / 3)
    on_masonry_plate = (masonry["width_in"] / 2, (seat + block_foot) / 2)
    on_rod = (rods["gauge_in"] / 2, seat - rods["embedment_in"] + 2)
    return [
        Callout((beam.width / 2, sole["weld_in"]), flange_weld),
        Callout(on_sole_plate, f"Sole plate\n{subject.size(sizes.SOLE_PLATE, bearing)}"),
        Callout(on_pad, f"Pad\n{subject.size(sizes.PAD, bearing)}"),
        Callout(on_block, f"2 shear blocks\n{subject.size(sizes.SHEAR_BLOCK, bearing)}"),
        Callout((block_face + blocks["weld_in"], block_foot), block_weld),
        Callout(on_masonry_plate, f"Masonry plate\n{subject.size(sizes.MASONRY_PLATE, bearing)}"),
        Callout(on_rod, f"2 anchor rods,\n{subject.size(sizes.ANCHOR_ROD, bearing)} embedded"),
    ]


def across(subject: Subject, kind: str, view: View) -> None:
    """Draws a bearing and its rods, looking along the beam. The origin is at the middle of the beam's underside."""
    bearing = subject.bearing(kind)
    beam = _beam(subject, kind)
    masonry = bearing["masonry_plate"]
    rods = bearing["anchor_rods"]
    sole_edge = bearing["sole_plate"]["width_in"] / 2
    rod_x = rods["gauge_in"] / 2
    seat_edge = masonry["width_in"] / 2 + SEAT_BEYOND_IN

    beam.draw_cut(view, 0)
    seat = draw_stack_across(view, bearing, top=0)
    rod_foot = seat - rods["embedment_in"]
    block_foot = seat + masonry["thickness_in"]
    view.line("BY-ENGINEER", (-seat_edge, rod_foot), (-seat_edge, seat), (seat_edge, seat), (seat_edge, rod_foot))
    for side in (-1, 1):
        _draw_rod(view, bearing, side * rod_x, seat)
        _draw_weld(view, side, (beam.width / 2, 0), bearing["sole_plate"]["weld_in"])
        _draw_weld(view, side, (_block_face_in(bearing), block_foot), bearing["shear_blocks"]["weld_in"])

    gauge_y = rod_foot - view.pt(_GAUGE_DIMENSION_PT)
    view.dimension_across((-rod_x, rod_foot), (rod_x, rod_foot), gauge_y, subject.mark(sizes.ROD_GAUGE))
    width_y = beam.top + view.pt(_DIMENSION_PT)
    view.dimension_across((-sole_edge, 0), (sole_edge, 0), width_y, subject.mark(sizes.SOLE_PLATE, "w"))
    embedment_x = -seat_edge - view.pt(_DIMENSION_PT)
    view.dimension_up((-rod_x, rod_foot), (-seat_edge, seat), embedment_x, subject.mark(sizes.ANCHOR_ROD))
    draw_callouts(view, seat_edge + view.pt(_ACROSS_CALLOUTS_PT), _callouts_across(subject, bearing, beam, seat))

    view.remark = "Set the masonry plate on the concrete, with no grout pad."
    if subject.lettered or masonry["pad_bonded"]:
        view.remark += " Bond the pad to both plates."
    view.description = (
        f"{view.title}: pad {subject.size(sizes.PAD, bearing)} under a sole plate "
        f"{subject.size(sizes.SOLE_PLATE, bearing)}, between two shear blocks on a masonry plate, with two anchor rods "
        f"{subject.size(sizes.ANCHOR_ROD, bearing)}."
    )


def from_the_side(subject: Subject, kind: str, view: View) -> None:
    """Draws a bearing from the side, with the span to the right. The origin is on its centerline, under the beam."""
    bearing = subject.bearing(kind)
    beam = _beam(subject, kind)
    sole_end = bearing["sole_plate"]["length_in"] / 2
    pad_end = bearing["pad"]["length_in"] / 2
    shown = sole_end + SEAT_BEYOND_IN  # each way from the centerline
    if kind == "abutment":
        beam_start = -sole_end
    elif subject.bridge.made_continuous:
        beam_start = subject.end_gap(1) - subject.bearing_offset(1)
    else:
        beam_start = -shown  # it runs on over the pier

    beam.draw_side(view, beam_start, shown)
    seat = draw_stack_from_side(view, bearing, x=0, top=0)
    view.line("BY-ENGINEER", (-shown, seat), (shown, seat))
    view.line("CENTERLINES", (0, seat - view.pt(_CENTERLINE_UNDER_PT)), (0, beam.top + view.pt(_CENTERLINE_OVER_PT)))
    view.text((0, beam.top + view.pt(_CENTERLINE_LABEL_PT)), "CL bearing")

    pad_y = seat - view.pt(_PAD_LENGTH_PT)
    view.dimension_across((-pad_end, seat), (pad_end, seat), pad_y, subject.mark(sizes.PAD, "l"))
    sole_y = seat - view.pt(_SOLE_LENGTH_PT)
    view.dimension_across((-sole_end, seat), (sole_end, seat), sole_y, subject.mark(sizes.SOLE_PLATE, "l"))
    if not subject.lettered:
        view.dimension_up((-sole_end, seat), (-sole_end, 0), min(beam_start, -shown) - view.pt(_HEIGHT_DIMENSION_PT))
    view.remark = "Rods are not shown."
    view.description = f"{view.title}: the beam on its sole plate and pad, {subject.size(sizes.PAD, bearing)}."


def _sole_plate_outline(bearing: BearingSize, fixed: bool) -> list[Point]:
    """A sole plate in plan, about its middle, with the beam along y. A fixed one is notched around the shear blocks."""
    sole = bearing["sole_plate"]
    blocks = bearing["shear_blocks"]
    end = sole["length_in"] / 2
    edge = sole["width_in"] / 2
    upper_right = [(edge, end)]
    if fixed:
        notch = blocks["length_in"] / 2 + blocks["gap_in"]
        ear = sole["fixed_width_in"] / 2
        upper_right = [(ear, end), (ear, notch), (edge, notch)]
    right = upper_right + [(x, -y) for x, y in reversed(upper_right)]
    return right + [(-x, -y) for x, y in right]


def _draw_plates_in_plan(view: View, bearing: BearingSize, middle_y: float, fixed: bool) -> None:
    """Draws one bearing's plates, blocks and holes from above, centered on (0, middle_y)."""
    masonry = bearing["masonry_plate"]
    blocks = bearing["shear_blocks"]
    rods = bearing["anchor_rods"]
    view.centered_box("PLATES", 0, middle_y - masonry["length_in"] / 2, masonry["width_in"], masonry["length_in"])
    view.polygon("STEEL", *((x, middle_y + y) for x, y in _sole_plate_outline(bearing, fixed)))
    block_end = middle_y - blocks["length_in"] / 2
    for side in (-1, 1):
        block_x = side * _block_middle_in(bearing)
        view.centered_box("DIAPHRAGMS", block_x, block_end, blocks["thickness_in"], blocks["length_in"])
        view.circle("BOLTS", (side * rods["gauge_in"] / 2, middle_y), rods["hole_in"])


def _dimension_plan(view: View, subject: Subject, bearing: BearingSize, top: float, fixed: bool) -> None:
    """Dimensions the length and width of the sole plate in the plan whose upper edge is at `top`."""
    sole = bearing["sole_plate"]
    bottom = top - sole["length_in"]
    left = -bearing["masonry_plate"]["width_in"] / 2
    view.dimension_up((left, bottom), (left, top), left - view.pt(_DIMENSION_PT), subject.mark(sizes.SOLE_PLATE, "l"))
    width = sole["fixed_width_in"] if fixed else sole["width_in"]
    if fixed and subject.lettered:
        words = "Ears flush with blocks"
    else:
        words = f"Sole plate {subject.mark(sizes.SOLE_PLATE, 'w') or length_text(width)}"
    view.dimension_across((-width / 2, bottom), (width / 2, bottom), bottom - view.pt(_PLAN_WIDTH_PT), words)


def _plan_title(subject: Subject, kind: str, fixed: bool, supports: list[int]) -> str:
    name = "Fixed" if fixed else "Expansion"
    if subject.lettered:
        return name
    if len(supports) > _MOST_SUPPORTS_NAMED:
        return f"{name}: {kind} others"
    return f"{name}: {kind} {', '.join(str(index + 1) for index in supports)}"


def plans(subject: Subject, kind: str, view: View) -> None:
    """Draws the fixed bearing from above, without the beam, and the expansion bearing under it on the page.

    The beam would run up the page. The origin is at the middle of the upper edge of the first sole plate.
    """
    bearing = subject.bearing(kind)
    length = bearing["sole_plate"]["length_in"]
    top = 0.0
    for fixed in (True, False):
        supports = [index for index, is_fixed in _supports_of(subject, kind).items() if is_fixed == fixed]
        if not supports and not subject.lettered:
            continue
        _draw_plates_in_plan(view, bearing, top - length / 2, fixed)
        view.text((0, top + view.pt(_PLAN_TITLE_PT)), _plan_title(subject, kind, fixed, supports))
        _dimension_plan(view, subject, bearing, top, fixed)
        top = top - length - view.pt(_BETWEEN_PLANS_PT)

    rods = bearing["anchor_rods"]
    gap = inches_text(bearing["shear_blocks"]["gap_in"])
    oversize = inches_text(rods["hole_in"] - rods["diameter_in"])
    view.remark = f"Square to the beam. Sole plate {gap} clear of the blocks; holes {oversize} over the rods."
    view.description = (
        f"{view.title}: a fixed sole plate is notched around the two shear blocks, and an expansion one slides "
        "between them."
    )


def pad_section(subject: Subject, kind: str, view: View) -> None:
    """Draws a section through the right edge of a pad, with its shims. The origin is at the lower left corner."""
    bearing = subject.bearing(kind)
    pad = bearing["pad"]
    shim_pitch = pad["layer_in"] + pad["shim_in"]
    shim_width = _PAD_SHOWN_IN - pad["side_cover_in"]
    view.box("BEARINGS", 0, 0, _PAD_SHOWN_IN, pad["height_in"])
    for shim in range(pad["shims"]):
        view.box("STUDS", 0, pad["cover_in"] + shim * shim_pitch, shim_width, pad["shim_in"])
    view.dimension_up((0, 0), (0, pad["height_in"]), -view.pt(_DIMENSION_PT), subject.mark(sizes.PAD, "h"))

    near_edge = _PAD_SHOWN_IN - 0.4
    in_top_cover = (near_edge, pad["height_in"] - pad["cover_in"] / 2)
    in_middle_layer = (near_edge, pad["cover_in"] + (pad["layers"] // 2 + 0.6) * shim_pitch)
    in_lowest_shim = (near_edge, pad["cover_in"] + pad["shim_in"] / 2)
    cover = f"Cover {inches_text(pad['cover_in'])};\n{inches_text(pad['side_cover_in'])} at the edges"
    layers = subject.size(sizes.PAD_LAYERS, bearing)
    shims = "Steel shims" if subject.lettered else f"{pad['shims']} steel shims"
    callouts = [
        Callout(in_top_cover, cover),
        Callout(in_middle_layer, f"Inner layers,\n{layers}"),
        Callout(in_lowest_shim, f"{shims},\n{sizes.gauge_text(pad['shim_in'])} thick"),
    ]
    draw_callouts(view, _PAD_SHOWN_IN + view.pt(_PAD_CALLOUTS_PT), callouts)
    view.remark = "One edge is shown." if bearing["passes"] or subject.lettered else "THIS PAD FAILS; see the notes."
    view.description = f"{view.title}: inner layers of elastomer, {layers}, between steel shims."
