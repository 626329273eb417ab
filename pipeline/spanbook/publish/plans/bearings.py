"""An elastomeric bearing: across, from the side, in plan, and its pad."""

from spanbook.base.quantities import inches_text
from spanbook.publish.drawing import Point
from spanbook.publish.plans.girder import HAIR_IN, Section
from spanbook.publish.plans.sizes import Part, gauge_text
from spanbook.publish.plans.subject import Subject
from spanbook.publish.plans.view import Fillet, Note, View, length_text

_WEB_SHOWN_IN, _SEAT_BEYOND_IN, _PAD_SHOWN_IN = 5.0, 2.0, 4.0


def _block_middle_in(bearing: Part) -> float:
    """From the web to the middle of a shear block."""
    blocks = bearing["shear_blocks"]
    return bearing["sole_plate"]["width_in"] / 2 + blocks["gap_in"] + blocks["thickness_in"] / 2


def draw_stack(view: View, bearing: Part, x: float, top: float, along: str) -> float:
    """Sole plate, pad, masonry plate and blocks, showing their `length_in` or `width_in`. Returns the seat's level."""
    for name in ("sole_plate", "pad", "masonry_plate"):
        height = bearing[name]["height_in" if name == "pad" else "thickness_in"]
        top -= height
        view.centred("BEARINGS" if name == "pad" else "PLATES", x, top, bearing[name][along], height)
    blocks = bearing["shear_blocks"]
    foot = top + bearing["masonry_plate"]["thickness_in"]
    if along == "length_in":
        view.centred("PLATES", x, foot, blocks["length_in"], blocks["height_in"])
    else:
        for side in (-1, 1):
            middle = x + side * _block_middle_in(bearing)
            view.centred("PLATES", middle, foot, blocks["thickness_in"], blocks["height_in"])
    return top


def _draw_rod(view: View, bearing: Part, x: float, seat: float) -> None:
    diameter = bearing["anchor_rods"]["diameter_in"]
    foot = seat - bearing["anchor_rods"]["embedment_in"]
    nut = seat + bearing["masonry_plate"]["thickness_in"]
    view.centred("BOLTS", x, foot, diameter, nut + 1.5 * diameter - foot)
    view.centred("STUDS", x, nut, 1.6 * diameter, diameter)


def supports_of(subject: Subject, kind: str, fixed: bool | None = None) -> list[int]:
    supports = enumerate(subject.details["bearings"]["supports"])
    return [index for index, own in supports if own["kind"] == kind and fixed in (None, own["fixed"])]


def _beam(subject: Subject, kind: str) -> Section:
    """The bottom of the widest beam on such a bearing, with its underside at 0."""
    places = [subject.supports[index] + side for index in supports_of(subject, kind) for side in (-HAIR_IN, HAIR_IN)]
    stubs = (line.at(x).on(0).below(_WEB_SHOWN_IN) for line in subject.lines for x in places)
    return max(stubs, key=lambda stub: stub.width)


def across(subject: Subject, kind: str, view: View) -> None:
    bearing = subject.details["bearings"][kind]
    beam = _beam(subject, kind)
    sole = bearing["sole_plate"]
    pad = bearing["pad"]
    blocks = bearing["shear_blocks"]
    masonry = bearing["masonry_plate"]
    rods = bearing["anchor_rods"]
    half = sole["width_in"] / 2
    gauge = rods["gauge_in"] / 2
    edge = masonry["width_in"] / 2 + _SEAT_BEYOND_IN
    block_face = _block_middle_in(bearing) + blocks["thickness_in"] / 2

    beam.draw_cut(view, 0)
    seat = draw_stack(view, bearing, 0, 0, "width_in")
    foot = seat - rods["embedment_in"]
    block_foot = seat + masonry["thickness_in"]
    view.line("BY-ENGINEER", (-edge, foot), (-edge, seat), (edge, seat), (edge, foot))
    for side in (-1, 1):
        _draw_rod(view, bearing, side * gauge, seat)
        for x, y, leg in ((beam.width / 2, 0, sole["weld_in"]), (block_face, block_foot, blocks["weld_in"])):
            view.solid("STUDS", (side * x, y), (side * (x + leg), y), (side * x, y + leg))
    view.across((-gauge, foot), (gauge, foot), foot - view.pt(18), subject.mark("U"))
    view.across((-half, 0), (half, 0), beam.top + view.pt(8), subject.mark("Q", "w"))
    view.up((-gauge, foot), (-edge, seat), -edge - view.pt(8), subject.mark("T"))

    length = '1" short of\nthe plate' if subject.lettered else f"{inches_text(sole['weld_length_in'])} long,\neach edge"
    flange_weld = Fillet(subject.mark("R") or inches_text(sole["weld_in"]), length, both_sides=False, field=True)
    block_weld = Fillet(subject.mark("R") or inches_text(blocks["weld_in"]), "All around\neach block", both_sides=False)
    notes: list[Note] = [
        ((beam.width / 2, sole["weld_in"]), flange_weld),
        ((half - 0.5, -sole["thickness_in"] / 2), f"Sole plate\n{subject.size('Q', bearing)}"),
        ((pad["width_in"] / 2 - 1, block_foot + 0.7 * pad["height_in"]), f"Pad\n{subject.size('N', bearing)}"),
        ((block_face, block_foot + blocks["height_in"] / 3), f"2 shear blocks\n{subject.size('V', bearing)}"),
        ((block_face + blocks["weld_in"], block_foot), block_weld),
        ((masonry["width_in"] / 2, (seat + block_foot) / 2), f"Masonry plate\n{subject.size('S', bearing)}"),
        ((gauge, foot + 2), f"2 anchor rods,\n{subject.size('T', bearing)} embedded"),
    ]
    view.callouts(edge + view.pt(22), notes)
    view.remark = "Set the masonry plate on the concrete, with no grout pad."
    if subject.lettered or masonry["pad_bonded"]:
        view.remark += " Bond the pad to both plates."
    view.description = (
        f"{view.title}: pad {subject.size('N', bearing)} under a sole plate {subject.size('Q', bearing)}, between two "
        f"shear blocks on a masonry plate, with two anchor rods {subject.size('T', bearing)}."
    )


def side(subject: Subject, kind: str, view: View) -> None:
    bearing, beam = subject.details["bearings"][kind], _beam(subject, kind)
    half, pad = bearing["sole_plate"]["length_in"] / 2, bearing["pad"]["length_in"] / 2
    end = -half
    if kind == "pier":
        joint = subject.bridge.made_continuous
        end = subject.end_gap(1) - subject.bearing_offset(1) if joint else -half - _SEAT_BEYOND_IN
    beam.draw_side(view, end, half + _SEAT_BEYOND_IN)
    seat = draw_stack(view, bearing, 0, 0, "length_in")
    view.line("BY-ENGINEER", (-half - _SEAT_BEYOND_IN, seat), (half + _SEAT_BEYOND_IN, seat))
    view.line("CENTERLINES", (0, seat - view.pt(4)), (0, beam.top + view.pt(6)))
    view.text((0, beam.top + view.pt(10)), "CL bearing")
    view.across((-pad, seat), (pad, seat), seat - view.pt(20), subject.mark("N", "l"))
    view.across((-half, seat), (half, seat), seat - view.pt(38), subject.mark("Q", "l"))
    if not subject.lettered:
        view.up((-half, seat), (-half, 0), min(end, -half - _SEAT_BEYOND_IN) - view.pt(6))
    view.remark = "Rods are not shown."
    view.description = f"{view.title}: the beam on its sole plate and pad, {subject.size('N', bearing)}."


def _sole_plate_outline(bearing: Part, fixed: bool) -> list[Point]:
    """In plan, about its middle, with the beam along y. A fixed one is notched around the shear blocks."""
    sole = bearing["sole_plate"]
    blocks = bearing["shear_blocks"]
    end = sole["length_in"] / 2
    edge = sole["width_in"] / 2
    corner = [(edge, end)]
    if fixed:
        notch = blocks["length_in"] / 2 + blocks["gap_in"]
        ear = sole["fixed_width_in"] / 2
        corner = [(ear, end), (ear, notch), (edge, notch)]
    right = corner + [(x, -y) for x, y in reversed(corner)]
    return right + [(-x, -y) for x, y in right]


def _draw_plan(view: View, bearing: Part, middle: float, fixed: bool) -> None:
    masonry = bearing["masonry_plate"]
    blocks = bearing["shear_blocks"]
    rods = bearing["anchor_rods"]
    view.centred("PLATES", 0, middle - masonry["length_in"] / 2, masonry["width_in"], masonry["length_in"])
    view.polygon("STEEL", *((x, middle + y) for x, y in _sole_plate_outline(bearing, fixed)))
    for side in (-1, 1):
        x = side * _block_middle_in(bearing)
        view.centred("DIAPHRAGMS", x, middle - blocks["length_in"] / 2, blocks["thickness_in"], blocks["length_in"])
        view.hole("BOLTS", (side * rods["gauge_in"] / 2, middle), rods["hole_in"])


def plans(subject: Subject, kind: str, view: View) -> None:
    """The fixed and the expansion bearing from above, without the beam."""
    bearing = subject.details["bearings"][kind]
    sole = bearing["sole_plate"]
    rods = bearing["anchor_rods"]
    length = sole["length_in"]
    half = bearing["masonry_plate"]["width_in"] / 2
    top = 0.0
    for fixed, name in ((True, "Fixed"), (False, "Expansion")):
        where = supports_of(subject, kind, fixed)
        if not where and not subject.lettered:
            continue
        bottom = top - length
        _draw_plan(view, bearing, top - length / 2, fixed)
        numbers = ", ".join(str(index + 1) for index in where) if len(where) < 5 else "others"
        view.text((0, top + view.pt(5)), name if subject.lettered else f"{name}: {kind} {numbers}")
        view.up((-half, bottom), (-half, top), -half - view.pt(8), subject.mark("Q", "l"))
        reach = sole["fixed_width_in" if fixed else "width_in"] / 2
        words = (
            "Ears flush with blocks"
            if fixed and subject.lettered
            else f"Sole plate {subject.mark('Q', 'w') or length_text(2 * reach)}"
        )
        view.across((-reach, bottom), (reach, bottom), bottom - view.pt(16), words)
        top = bottom - view.pt(40)
    gap = inches_text(bearing["shear_blocks"]["gap_in"])
    larger = inches_text(rods["hole_in"] - rods["diameter_in"])
    view.remark = f"Square to the beam. Sole plate {gap} clear of the blocks; holes {larger} over the rods."
    view.description = (
        f"{view.title}: a fixed sole plate is notched around the two shear blocks, and an expansion one slides "
        "between them."
    )


def pad_section(subject: Subject, kind: str, view: View) -> None:
    bearing = subject.details["bearings"][kind]
    pad, step = bearing["pad"], bearing["pad"]["layer_in"] + bearing["pad"]["shim_in"]
    view.box("BEARINGS", 0, 0, _PAD_SHOWN_IN, pad["height_in"])
    for shim in range(pad["shims"]):
        view.box("STUDS", 0, pad["cover_in"] + shim * step, _PAD_SHOWN_IN - pad["side_cover_in"], pad["shim_in"])
    view.up((0, 0), (0, pad["height_in"]), -view.pt(8), subject.mark("N", "h"))
    x, count = _PAD_SHOWN_IN - 0.4, "Steel" if subject.lettered else f"{pad['shims']} steel"
    cover = f"Cover {inches_text(pad['cover_in'])};\n{inches_text(pad['side_cover_in'])} at the edges"
    notes: list[Note] = [
        ((x, pad["height_in"] - pad["cover_in"] / 2), cover),
        ((x, pad["cover_in"] + (pad["layers"] // 2 + 0.6) * step), f"Inner layers,\n{subject.size('P', bearing)}"),
        ((x, pad["cover_in"] + pad["shim_in"] / 2), f"{count} shims,\n{gauge_text(pad['shim_in'])} thick"),
    ]
    view.callouts(_PAD_SHOWN_IN + view.pt(16), notes)
    view.remark = "One edge is shown." if bearing["passes"] or subject.lettered else "THIS PAD FAILS; see the notes."
    view.description = f"{view.title}: inner layers of elastomer, {subject.size('P', bearing)}, between steel shims."
