"""The views of a joint over a pier: its elevation, an enlargement, a section, and its filler in plan.

In an elevation x runs along the beams from the pier's centerline, and in the section across them from the middle of
the web. In both, y is the height above the underside of the deck.
"""

from spanbook.base.quantities import inches_text
from spanbook.publish.plans import sizes
from spanbook.publish.plans.bearings import SEAT_BEYOND_IN, draw_stack_across, draw_stack_from_side
from spanbook.publish.plans.callouts import Callout, Fillet, draw_callouts
from spanbook.publish.plans.joints import Joint
from spanbook.publish.plans.subject import Subject
from spanbook.publish.plans.view import View

_WEDGE_TAPER = 24  # 1 in so many

# How much of a beam is shown.
_BEYOND_IN = 4.0  # past the last thing that matters
_ENLARGED_LENGTH_IN = 2.5  # behind its end plate
_ENLARGED_OVER_PLATE_IN = 2  # above its end plate
_ENLARGED_WELDED_DEPTH_IN = 8.0  # above a welded plate
_IN_PLAN_IN = 2  # behind its end plate
_BAR_TO_BREAK_IN = 1  # in the section, the least from a bar to where the deck is broken off

_CENTERLINE_OVER_DECK_PT = 3  # on paper

# Gaps on paper, to a dimension line.
_OVER_DECK_PT = 6
_UNDER_SEAT_PT = 15
_OVER_OR_BESIDE_STEEL_PT = 8
_UNDER_STEEL_PT = 18
_BESIDE_SECTION_PT = 4

# Gaps on paper, to a column of callouts.
_ELEVATION_CALLOUTS_PT = 18
_ENLARGED_CALLOUTS_PT = 22
_SECTION_CALLOUTS_PT = 20
_PLAN_CALLOUTS_PT = 16


def _steel_words(subject: Subject, joint: Joint) -> str:
    """The joint's steel and its sizes, for the description of a view."""
    if joint.welded:
        return f"a welded plate {subject.size(sizes.WELDED_PLATE, joint.band)}"
    end_plates = subject.size(sizes.END_PLATE, joint.band)
    return f"end plates {end_plates} and {joint.filler_name.lower()} {subject.size(sizes.FILLER, joint.band)}"


def _bearing_end(subject: Subject, joint: Joint) -> float:
    """The distance from the pier's centerline to the far end of a bearing's sole plate."""
    return joint.band["bearing_offset_in"] + subject.bearing("pier")["sole_plate"]["length_in"] / 2


def _draw_deck_from_side(view: View, subject: Subject, joint: Joint, shown: float) -> None:
    """Draws the deck and its two layers of bars, for `shown` each way from the pier."""
    deck_top = subject.deck_top
    underside = [(-shown, joint.back.top), (0, joint.back.top), (0, joint.ahead.top), (shown, joint.ahead.top)]
    view.polygon("CONCRETE", *underside, (shown, deck_top), (-shown, deck_top))
    for depth in joint.band["bar_depths_in"]:
        view.line("REBAR", (-shown, deck_top - depth), (shown, deck_top - depth))


def _elevation_callouts(subject: Subject, joint: Joint, shown: float, seat: float) -> list[Callout]:
    band = joint.band
    depth = joint.ahead.web.top - joint.bottom
    on_top_bars = (shown - 1, subject.deck_top - band["bar_depths_in"][0])
    on_bearing = (_bearing_end(subject, joint) - 2, (seat + joint.bearing_top) / 2)
    steel = "Welded plate" if joint.welded else f"End plates and\n{joint.filler_name.lower()}"
    callouts = [
        Callout(on_top_bars, f"Bars, top and bottom:\n{subject.size(sizes.PIER_BARS, band)}"),
        Callout(on_bearing, "Bearing"),
        Callout((joint.half_gap, joint.bottom + 1), steel),
    ]
    if not subject.lettered:
        callouts.append(Callout((shown - 2, joint.bottom + 0.65 * depth), joint.ahead.label))
        if joint.back.name != joint.ahead.name:
            callouts.append(Callout((2 - shown, joint.bottom + 0.85 * depth), joint.back.label))
    if band["diaphragm_thickness_in"]:
        on_concrete = (band["diaphragm_thickness_in"] / 2 - 1, joint.bottom + 0.4 * depth)
        callouts.append(Callout(on_concrete, f"Concrete diaphragm,\n{subject.size(sizes.PIER_CONCRETE, band)} thick"))
    return callouts


def elevation(subject: Subject, joint: Joint, view: View) -> None:
    """Draws the two beam ends on their bearings, from the side, under the deck and its bars."""
    band = joint.band
    gap = joint.half_gap
    offset = band["bearing_offset_in"]
    concrete = band["diaphragm_thickness_in"]
    plate_end = band["sole_plate_length_in"] / 2 if joint.welded else 0.0
    shown = max(_bearing_end(subject, joint), concrete / 2, plate_end) + _BEYOND_IN

    for beam, side in joint.sides:
        beam.draw_side(view, side * gap, side * shown)
        seat = draw_stack_from_side(view, subject.bearing("pier"), side * offset, joint.bearing_top)
        view.line("CENTERLINES", (side * offset, seat), (side * offset, beam.web.top))
    joint.draw_steel(view)
    _draw_deck_from_side(view, subject, joint, shown)
    view.line("BY-ENGINEER", (-shown, seat), (shown, seat))
    view.line("CENTERLINES", (0, seat), (0, subject.deck_top + view.pt(_CENTERLINE_OVER_DECK_PT)))
    if concrete:
        view.centered_box("CONCRETE", 0, joint.bottom, concrete, min(joint.back.top, joint.ahead.top) - joint.bottom)

    gap_y = subject.deck_top + view.pt(_OVER_DECK_PT)
    view.dimension_across((-gap, joint.back.top), (gap, joint.ahead.top), gap_y, subject.mark(sizes.BEAM_GAP))
    offset_y = seat - view.pt(_UNDER_SEAT_PT)
    offset_mark = subject.mark(sizes.BEARING_OFFSET)
    view.dimension_across((-offset, seat), (0, seat), offset_y, offset_mark, overflow="left")
    view.dimension_across((0, seat), (offset, seat), offset_y, offset_mark, overflow="right")
    draw_callouts(view, shown + view.pt(_ELEVATION_CALLOUTS_PT), _elevation_callouts(subject, joint, shown, seat))

    view.remark = "Set the bottom flanges level. Diaphragms are not shown."
    if len(joint.numbers) > 1 and joint.back.name != joint.ahead.name:
        view.remark += f" Pier {joint.numbers[0]} is drawn; another may be its mirror image."
    view.description = (
        f"{view.title}: beam ends {subject.size(sizes.BEAM_GAP, band)} apart with {_steel_words(subject, joint)}, "
        f"under deck bars {subject.size(sizes.PIER_BARS, band)}."
    )


def _draw_bottom_corners(view: View, subject: Subject, joint: Joint, shown: float, top: float) -> None:
    """Draws the beam ends below `top` and for `shown` each way from the pier, with their steel and their gap."""
    gap = joint.half_gap
    for beam, side in joint.sides:
        beam.below(top).draw_side(view, side * gap, side * shown)
    joint.draw_steel(view)
    gap_y = top + view.pt(_OVER_OR_BESIDE_STEEL_PT)
    view.dimension_across((-gap, top), (gap, top), gap_y, subject.mark(sizes.BEAM_GAP))


def _enlarged_welded_plate(subject: Subject, joint: Joint, view: View) -> None:
    plate_end = joint.band["sole_plate_length_in"] / 2
    underside = joint.bearing_top
    shown = plate_end + _BEYOND_IN
    _draw_bottom_corners(view, subject, joint, shown, top=joint.bottom + _ENLARGED_WELDED_DEPTH_IN)
    length_y = underside - view.pt(_UNDER_STEEL_PT)
    length_mark = subject.mark(sizes.WELDED_PLATE, "l")
    view.dimension_across((-plate_end, underside), (plate_end, underside), length_y, length_mark)
    weld = Fillet(subject.size(sizes.JOINT_WELD, joint.band), "Each edge,\nfull lap", both_sides=False, field=True)
    callouts = [
        Callout((plate_end - 2, joint.bottom), weld),
        Callout((plate_end - 1, underside), f"Plate\n{subject.size(sizes.WELDED_PLATE, joint.band)}"),
    ]
    draw_callouts(view, shown + view.pt(_ENLARGED_CALLOUTS_PT), callouts)
    view.remark = "Weld only after the deck is placed."


def _enlarged_end_plates(subject: Subject, joint: Joint, view: View) -> None:
    band = joint.band
    gap = joint.half_gap
    bottom = joint.bottom
    plate_top = bottom + band["end_plate_height_in"]
    filler_end = band["block_length_in"] / 2
    weld_leg = band["end_plate_weld_in"]
    shown = gap + _ENLARGED_LENGTH_IN
    shown_height = band["end_plate_height_in"] + _ENLARGED_OVER_PLATE_IN
    _draw_bottom_corners(view, subject, joint, shown, top=bottom + shown_height)
    for beam, side in joint.sides:  # the welds to the webs
        view.box("STUDS", side * gap, beam.web.bottom, side * weld_leg, plate_top - beam.web.bottom)

    length_y = bottom - view.pt(_UNDER_STEEL_PT)
    view.dimension_across((-filler_end, bottom), (filler_end, bottom), length_y, subject.mark(sizes.FILLER, "l"))
    height_x = -shown - view.pt(_OVER_OR_BESIDE_STEEL_PT)
    view.dimension_up((-gap, bottom), (-gap, plate_top), height_x, subject.mark(sizes.END_PLATE, "h"))
    weld = subject.size(sizes.JOINT_WELD, band)
    on_filler = (filler_end / 2, bottom + band["block_height_in"] / 4)
    callouts = [
        Callout((gap - 0.3, plate_top), f"End plate\n{subject.size(sizes.END_PLATE, band)}"),
        Callout((gap + weld_leg, plate_top - 0.5), Fillet(weld, "To web")),
        Callout((gap + weld_leg, joint.ahead.web.bottom), Fillet(weld, "To top of\nflange", both_sides=False)),
        Callout(on_filler, f"{joint.filler_name}\n{subject.size(sizes.FILLER, band)}"),
    ]
    draw_callouts(view, shown + view.pt(_ENLARGED_CALLOUTS_PT), callouts)
    view.remark = "Finish the beam ends to bear. End plates are flush with the underside."


def enlarged(subject: Subject, joint: Joint, view: View) -> None:
    """Draws the joint at the bottom flanges from the side, with its welds."""
    if joint.welded:
        _enlarged_welded_plate(subject, joint, view)
    else:
        _enlarged_end_plates(subject, joint, view)
    weld = subject.size(sizes.JOINT_WELD, joint.band)
    view.description = f"{view.title}: {_steel_words(subject, joint)}, with {weld} fillet welds."


def _draw_deck_in_section(view: View, subject: Subject, joint: Joint, shown: float) -> list[Callout]:
    """Draws the deck, its haunch and its bars, for `shown` each way from the web. Returns the bars' callouts."""
    band = joint.band
    beam = joint.ahead
    deck_top = subject.deck_top
    flange_tip = beam.parts["top_flange"].width / 2
    haunch = [(-flange_tip, 0), (-flange_tip, beam.top), (flange_tip, beam.top), (flange_tip, 0)]
    view.polygon("CONCRETE", (-shown, 0), *haunch, (shown, 0), (shown, deck_top), (-shown, deck_top))

    spacing = band["bar_spacing_in"]
    bars_each_side = int((shown - _BAR_TO_BREAK_IN) / spacing)
    top_bar_depth, bottom_bar_depth = band["bar_depths_in"]
    top_bar_y = deck_top - top_bar_depth
    bottom_bar_y = deck_top - bottom_bar_depth
    for y, bar_number in ((top_bar_y, band["top_bar"]), (bottom_bar_y, band["bottom_bar"])):
        for index in range(-bars_each_side, bars_each_side + 1):
            view.circle("STUDS", (index * spacing, y), bar_number / 8)  # a bar's number is its eighths of an inch
    spacing_y = deck_top + view.pt(_OVER_DECK_PT)
    view.dimension_across((0, deck_top), (spacing, deck_top), spacing_y, subject.mark(sizes.PIER_BARS))

    last_bar_x = bars_each_side * spacing
    below_poured_surface = top_bar_depth + subject.assumptions.deck.sacrificial_in
    return [
        Callout((last_bar_x, top_bar_y), f"Top bars, centers\n{inches_text(below_poured_surface)} down"),
        Callout((last_bar_x, bottom_bar_y), f"Bottom bars,\n{inches_text(bottom_bar_y)} up"),
    ]


def _draw_welded_plate_in_section(view: View, subject: Subject, joint: Joint) -> list[Callout]:
    """Draws the welded plate, cut across. Returns its callout."""
    width = joint.band["sole_plate_width_in"]
    view.centered_box("PLATES", 0, joint.bearing_top, width, joint.bottom - joint.bearing_top)
    on_edge = (width / 2, (joint.bottom + joint.bearing_top) / 2)
    return [Callout(on_edge, f"Plate\n{subject.size(sizes.WELDED_PLATE, joint.band)}")]


def _draw_end_plate_in_section(view: View, subject: Subject, joint: Joint, shown: float) -> list[Callout]:
    """Draws the face of an end plate, with the filler in front of it. Returns their callouts."""
    band = joint.band
    bottom = joint.bottom
    plate_edge = band["end_plate_width_in"] / 2
    filler_height = band["block_height_in"]
    filler_top = bottom + filler_height
    view.centered_box("PLATES", 0, bottom, band["end_plate_width_in"], band["end_plate_height_in"])
    view.centered_box("DIAPHRAGMS", 0, bottom, band["block_width_in"], filler_height)
    height_x = -shown - view.pt(_BESIDE_SECTION_PT)
    view.dimension_up((-plate_edge, bottom), (-plate_edge, filler_top), height_x, subject.mark(sizes.FILLER, "h"))
    callouts = [
        Callout((plate_edge - 1, bottom + filler_height / 2), joint.filler_name),
        Callout((plate_edge - 1, bottom + band["end_plate_height_in"]), "End plate"),
    ]
    web_filler_height = band["web_block_height_in"]
    if web_filler_height:
        view.centered_box("DIAPHRAGMS", 0, filler_top, band["web_block_width_in"], web_filler_height)
        words = f"{joint.filler_name} at web,\n{subject.size(sizes.WEB_FILLER, band)}"
        if subject.lettered:
            words += ", if listed"
        callouts.append(Callout((1, filler_top + web_filler_height / 2), words))
    return callouts


def section(subject: Subject, joint: Joint, view: View) -> None:
    """Draws a section at the pier's centerline, looking at the end of the beam ahead on its bearing."""
    band = joint.band
    bearing = subject.bearing("pier")
    shown = max(bearing["sole_plate"]["width_in"], joint.ahead.width + _BEYOND_IN) / 2
    hidden_height = 0.0 if joint.welded else band["end_plate_height_in"]
    joint.ahead.above(joint.bottom + hidden_height).draw_cut(view, 0, solid=False)
    callouts = _draw_deck_in_section(view, subject, joint, shown)
    seat = draw_stack_across(view, bearing, joint.bearing_top)
    seat_edge = bearing["masonry_plate"]["width_in"] / 2 + SEAT_BEYOND_IN
    view.line("BY-ENGINEER", (-seat_edge, seat), (seat_edge, seat))

    if joint.welded:
        callouts += _draw_welded_plate_in_section(view, subject, joint)
        plate_edge = band["sole_plate_width_in"] / 2
        width_mark = subject.mark(sizes.WELDED_PLATE, "w")
    else:
        callouts += _draw_end_plate_in_section(view, subject, joint, shown)
        plate_edge = band["end_plate_width_in"] / 2
        width_mark = subject.mark(sizes.END_PLATE, "w")
    view.dimension_across((-plate_edge, seat), (plate_edge, seat), seat - view.pt(_UNDER_SEAT_PT), width_mark)
    draw_callouts(view, shown + view.pt(_SECTION_CALLOUTS_PT), callouts)
    view.description = f"{view.title}: the beam end on its bearing, with {_steel_words(subject, joint)}."


def filler_plan(subject: Subject, joint: Joint, view: View) -> None:
    """Draws the block or wedges from above, between the end plates. The origin is at their middle."""
    band = joint.band
    gap = joint.half_gap
    end = band["block_length_in"] / 2  # the x of the filler's end
    edge = band["block_width_in"] / 2  # the y of its edge
    plate_width = band["end_plate_width_in"]
    shown = gap + _IN_PLAN_IN
    for beam, side in joint.sides:
        for part in (beam.parts["bottom_flange"], beam.web):
            view.box("STEEL", side * gap, -part.width / 2, side * (shown - gap), part.width)
        view.box("PLATES", side * end, -plate_width / 2, side * (gap - end), plate_width)
    view.centered_box("DIAPHRAGMS", 0, -edge, band["block_length_in"], band["block_width_in"])

    width_x = -shown - view.pt(_OVER_OR_BESIDE_STEEL_PT)
    view.dimension_up((-end, -edge), (-end, edge), width_x, subject.mark(sizes.FILLER, "w"))
    length_y = -max(joint.back.width, joint.ahead.width) / 2 - view.pt(_UNDER_STEEL_PT)
    view.dimension_across((-end, -edge), (end, -edge), length_y, subject.mark(sizes.FILLER, "l"))

    on_welded_face = (end, -edge / 2)
    if joint.has_wedges:
        view.line("DIAPHRAGMS", (-edge / _WEDGE_TAPER, -edge), (edge / _WEDGE_TAPER, edge))
        callouts = [
            Callout((edge / 2 / _WEDGE_TAPER, edge / 2), f"Two wedges,\ntaper 1 in {_WEDGE_TAPER}"),
            Callout(on_welded_face, "Drive tight; weld\ntogether and to\nthis plate only"),
        ]
    else:
        callouts = [Callout(on_welded_face, "Fit tight, then\nweld to this\nend plate only")]
    draw_callouts(view, shown + view.pt(_PLAN_CALLOUTS_PT), callouts)
    view.remark = "The joint must be free to open."
    view.description = f"{view.title}: {_steel_words(subject, joint)}, welded to one end plate only."
