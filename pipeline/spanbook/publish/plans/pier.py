"""The pier connection: the beam ends and the steel between them, and the deck bars above."""

import math
from itertools import accumulate, pairwise
from typing import NamedTuple

from spanbook.base.quantities import inches_text
from spanbook.publish.plans.bearings import draw_stack
from spanbook.publish.plans.girder import HAIR_IN, Section
from spanbook.publish.plans.sizes import Part, bands, is_welded
from spanbook.publish.plans.subject import Subject
from spanbook.publish.plans.view import Fillet, Note, View

_TAPER = 24
_BEYOND_IN = 4.0  # how much of a beam is shown past what matters
_STOCK_BAR_IN = 720.0


class Joint(NamedTuple):
    """The two beam ends that meet over a pier, with their undersides level."""

    back: Section
    ahead: Section
    line: str
    band: Part
    numbers: list[int]  # of the supports that have it, or its mirror image

    @property
    def bottom(self) -> float:
        return self.back.bottom

    @property
    def seat(self) -> float:
        """The top of the sole plates."""
        return self.bottom - is_welded(self.band) * self.band["sole_plate_thickness_in"]

    @property
    def filler(self) -> str:
        return "Wedges" if self.band["compression"] == "wedges" else "Block"


def distinct_joints(subject: Subject) -> list[Joint]:
    """Where one beam serves every line, the exterior girder's."""
    found: dict[tuple[str, frozenset[str]], Joint] = {}
    own = bands(subject.pier)
    for line in subject.lines:
        name = line.name if line.name in own else next(iter(own))
        for number, x in enumerate(subject.supports[1:-1], start=2):
            ends = line.at(x - HAIR_IN), line.at(x + HAIR_IN)
            back, ahead = (end.on(min(end.bottom for end in ends)) for end in ends)
            key = name, frozenset(end.name for end in ends)
            found.setdefault(key, Joint(back, ahead, name, own[name], [])).numbers.append(number)
    return list(found.values())


def _draw_steel(view: View, joint: Joint) -> None:
    """From the side."""
    band, gap = joint.band, joint.band["gap_in"] / 2
    if is_welded(band):
        view.centred("PLATES", 0, joint.seat, band["sole_plate_length_in"], band["sole_plate_thickness_in"])
        for side in (-1, 1):
            view.box(
                "STUDS", side * gap, joint.bottom, side * band["sole_plate_weld_length_in"], band["sole_plate_weld_in"]
            )
        return
    for side in (-1, 1):
        view.box(
            "PLATES", side * gap, joint.bottom, -side * band["end_plate_thickness_in"], band["end_plate_height_in"]
        )
    y = joint.bottom
    for height in filter(None, (band["block_height_in"], band["web_block_height_in"])):
        view.centred("DIAPHRAGMS", 0, y, band["block_length_in"], height)
        if joint.filler == "Wedges":
            view.line("DIAPHRAGMS", (0, y), (0, y + height))
        y += height


def _steel_words(subject: Subject, joint: Joint) -> str:
    if is_welded(joint.band):
        return f"a welded plate {subject.size('M', joint.band)}"
    return f"end plates {subject.size('E', joint.band)} and {joint.filler.lower()} {subject.size('G', joint.band)}"


def elevation(subject: Subject, joint: Joint, view: View) -> None:
    band, bearing, top = joint.band, subject.details["bearings"]["pier"], subject.deck_top
    gap, offset, concrete = band["gap_in"] / 2, band["bearing_offset_in"], band["diaphragm_thickness_in"]
    edge = offset + bearing["sole_plate"]["length_in"] / 2
    cut = max(edge, concrete / 2, is_welded(band) * band["sole_plate_length_in"] / 2) + _BEYOND_IN
    back, ahead = joint.back.top, joint.ahead.top
    for section, side in ((joint.back, -1), (joint.ahead, 1)):
        section.draw_side(view, side * gap, side * cut)
        seat = draw_stack(view, bearing, side * offset, joint.seat, "length_in")
        view.line("CENTERLINES", (side * offset, seat), (side * offset, section.web.top))
    _draw_steel(view, joint)
    view.polygon("CONCRETE", (-cut, back), (0, back), (0, ahead), (cut, ahead), (cut, top), (-cut, top))
    for depth in band["bar_depths_in"]:
        view.line("REBAR", (-cut, top - depth), (cut, top - depth))
    view.line("BY-ENGINEER", (-cut, seat), (cut, seat))
    view.line("CENTERLINES", (0, seat), (0, top + view.pt(3)))
    view.across((-gap, back), (gap, ahead), top + view.pt(6), subject.mark("J"))
    for start in (-offset, 0):
        view.across(
            (start, seat), (start + offset, seat), seat - view.pt(15), subject.mark("K"), "end" if start else "start"
        )
    depth = joint.ahead.web.top - joint.bottom
    notes: list[Note] = [
        ((cut - 1, top - band["bar_depths_in"][0]), f"Bars, top and bottom:\n{subject.size('A', band)}"),
        ((edge - 2, (seat + joint.seat) / 2), "Bearing"),
        ((gap, joint.bottom + 1), "Welded plate" if is_welded(band) else f"End plates and\n{joint.filler.lower()}"),
    ]
    if not subject.lettered:
        notes.append(((cut - 2, joint.bottom + 0.65 * depth), joint.ahead.label))
        notes += [((2 - cut, joint.bottom + 0.85 * depth), joint.back.label)] * (joint.back.name != joint.ahead.name)
    if concrete:
        view.centred("CONCRETE", 0, joint.bottom, concrete, min(back, ahead) - joint.bottom)
        notes.append(
            ((concrete / 2 - 1, joint.bottom + 0.4 * depth), f"Concrete diaphragm,\n{subject.size('L', band)} thick")
        )
    view.callouts(cut + view.pt(18), notes)
    view.remark = "Set the bottom flanges level. Diaphragms are not shown."
    if joint.numbers[1:] and joint.back.name != joint.ahead.name:
        view.remark += f" Pier {joint.numbers[0]} is drawn; another may be its mirror image."
    view.description = (
        f"{view.title}: beam ends {subject.size('J', band)} apart with {_steel_words(subject, joint)}, "
        f"under deck bars {subject.size('A', band)}."
    )


def enlarged(subject: Subject, joint: Joint, view: View) -> None:
    band, gap, bottom = joint.band, joint.band["gap_in"] / 2, joint.bottom
    welded, height, weld = is_welded(band), band["end_plate_height_in"], subject.size("F", band)
    cut = band["sole_plate_length_in"] / 2 + _BEYOND_IN if welded else gap + 2.5
    top = bottom + (2 * _BEYOND_IN if welded else height + 2)
    for section, side in ((joint.back, -1), (joint.ahead, 1)):
        section.below(top).draw_side(view, side * gap, side * cut)
    _draw_steel(view, joint)
    view.across((-gap, top), (gap, top), top + view.pt(8), subject.mark("J"))
    notes: list[Note]
    if welded:
        end, length = band["sole_plate_length_in"] / 2, subject.size("M", band)
        view.across((-end, joint.seat), (end, joint.seat), joint.seat - view.pt(18), subject.mark("M", "l"))
        notes = [
            ((end - 2, bottom), Fillet(weld, "Each edge,\nfull lap", both_sides=False, field=True)),
            ((end - 1, joint.seat), f"Plate\n{length}"),
        ]
        view.remark = "Weld only after the deck is placed."
    else:
        half, block, leg = band["block_length_in"] / 2, band["block_height_in"], band["end_plate_weld_in"]
        for section, side in ((joint.back, -1), (joint.ahead, 1)):
            view.box("STUDS", side * gap, section.web.bottom, side * leg, bottom + height - section.web.bottom)
        view.across((-half, bottom), (half, bottom), bottom - view.pt(18), subject.mark("G", "l"))
        view.up((-gap, bottom), (-gap, bottom + height), -cut - view.pt(8), subject.mark("E", "h"))
        notes = [
            ((gap - 0.3, bottom + height), f"End plate\n{subject.size('E', band)}"),
            ((gap + leg, bottom + height - 0.5), Fillet(weld, "To web")),
            ((gap + leg, joint.ahead.web.bottom), Fillet(weld, "To top of\nflange", both_sides=False)),
            ((half / 2, bottom + block / 4), f"{joint.filler}\n{subject.size('G', band)}"),
        ]
        view.remark = "Finish the beam ends to bear. End plates are flush with the underside."
    view.callouts(cut + view.pt(22), notes)
    view.description = f"{view.title}: {_steel_words(subject, joint)}, with {weld} fillet welds."


def section(subject: Subject, joint: Joint, view: View) -> None:
    band, beam, bottom, top = joint.band, joint.ahead, joint.bottom, subject.deck_top
    bearing, flange = subject.details["bearings"]["pier"], beam.parts["top_flange"].width / 2
    cut = max(bearing["sole_plate"]["width_in"], beam.width + _BEYOND_IN) / 2
    beam.above(bottom + (not is_welded(band)) * band["end_plate_height_in"]).draw_cut(view, 0, solid=False)
    haunch = [(-flange, 0), (-flange, beam.top), (flange, beam.top), (flange, 0)]
    view.polygon("CONCRETE", (-cut, 0), *haunch, (cut, 0), (cut, top), (-cut, top))
    pitch = band["bar_spacing_in"]
    count = int((cut - 1) / pitch)
    for depth, bar in zip(band["bar_depths_in"], (band["top_bar"], band["bottom_bar"]), strict=True):
        for index in range(-count, count + 1):
            view.hole("STUDS", (index * pitch, top - depth), bar / 8)
    view.across((0, top), (pitch, top), top + view.pt(6), subject.mark("A"))
    seat = draw_stack(view, bearing, 0, joint.seat, "width_in")
    seat_edge = bearing["masonry_plate"]["width_in"] / 2 + 2
    view.line("BY-ENGINEER", (-seat_edge, seat), (seat_edge, seat))
    above, below = band["bar_depths_in"][0], top - band["bar_depths_in"][1]
    notes: list[Note] = [
        (
            (count * pitch, top - above),
            f"Top bars, centres\n{inches_text(above + subject.assumptions.deck.sacrificial_in)} down",
        ),
        ((count * pitch, below), f"Bottom bars,\n{inches_text(below)} up"),
    ]
    if is_welded(band):
        width = band["sole_plate_width_in"]
        view.centred("PLATES", 0, joint.seat, width, bottom - joint.seat)
        notes.append(((width / 2, (bottom + joint.seat) / 2), f"Plate\n{subject.size('M', band)}"))
    else:
        width, block, web_block = band["end_plate_width_in"], band["block_height_in"], band["web_block_height_in"]
        view.centred("PLATES", 0, bottom, width, band["end_plate_height_in"])
        view.centred("DIAPHRAGMS", 0, bottom, band["block_width_in"], block)
        view.up((-width / 2, bottom), (-width / 2, bottom + block), -cut - view.pt(4), subject.mark("G", "h"))
        notes.append(((width / 2 - 1, bottom + block / 2), joint.filler))
        notes.append(((width / 2 - 1, bottom + band["end_plate_height_in"]), "End plate"))
        if web_block:
            view.centred("DIAPHRAGMS", 0, bottom + block, band["web_block_width_in"], web_block)
            words = f"{joint.filler} at web,\n{subject.size('H', band)}" + ", if listed" * subject.lettered
            notes.append(((1, bottom + block + web_block / 2), words))
    view.across(
        (-width / 2, seat), (width / 2, seat), seat - view.pt(15), subject.mark("M" if is_welded(band) else "E", "w")
    )
    view.callouts(cut + view.pt(20), notes)
    view.description = f"{view.title}: the beam end on its bearing, with {_steel_words(subject, joint)}."


def filler_plan(subject: Subject, joint: Joint, view: View) -> None:
    band, gap = joint.band, joint.band["gap_in"] / 2
    half, wide, cut = band["block_length_in"] / 2, band["block_width_in"] / 2, gap + 2
    for beam, side in ((joint.back, -1), (joint.ahead, 1)):
        for part in (beam.parts["bottom_flange"], beam.web):
            view.box("STEEL", side * gap, -part.width / 2, side * (cut - gap), part.width)
        view.box(
            "PLATES", side * half, -band["end_plate_width_in"] / 2, side * (gap - half), band["end_plate_width_in"]
        )
    view.centred("DIAPHRAGMS", 0, -wide, 2 * half, 2 * wide)
    view.up((-half, -wide), (-half, wide), -cut - view.pt(8), subject.mark("G", "w"))
    view.across(
        (-half, -wide),
        (half, -wide),
        -max(joint.back.width, joint.ahead.width) / 2 - view.pt(18),
        subject.mark("G", "l"),
    )
    notes: list[Note] = [((half, -wide / 2), "Fit tight, then\nweld to this\nend plate only")]
    if joint.filler == "Wedges":
        view.line("DIAPHRAGMS", (-wide / _TAPER, -wide), (wide / _TAPER, wide))
        notes = [
            ((wide / 2 / _TAPER, wide / 2), f"Two wedges,\ntaper 1 in {_TAPER}"),
            ((half, -wide / 2), "Drive tight; weld\ntogether and to\nthis plate only"),
        ]
    view.callouts(cut + view.pt(16), notes)
    view.remark = "The joint must be free to open."
    view.description = f"{view.title}: {_steel_words(subject, joint)}, welded to one end plate only."


def deck_bars(subject: Subject, view: View) -> None:
    own, pier, width = bands(subject.pier), subject.pier, 12 * subject.bridge.width_ft
    reach, lap, slope = (
        12 * pier["bar_reach_ft"],
        pier["bar_lap_in"],
        math.tan(math.radians(subject.bridge.rules.skew_deg)),
    )
    strips = [*own.items(), *list(own.items())[:-1]]
    edges = list(accumulate((12 * band["band_width_ft"] for _, band in strips), initial=0.0))
    cut, lap_at = 1.08 * reach, max(min(reach / 2, _STOCK_BAR_IN - reach), reach / 8)
    left, notes = -cut - view.pt(10), list[Note]()
    for (name, band), (near, far) in zip(strips, pairwise(edges), strict=True):
        corners = ((-reach, near), (reach, near), (reach, far), (-reach, far))
        view.polygon("BEARINGS" if name == "interior" else "CONCRETE", *((x + slope * y, y) for x, y in corners))
        y = (
            (near + far + 6 * subject.bridge.spacing_ft) / 2
            if name == "interior"
            else min(far - 12, near + 12, key=lambda y: abs(y - width / 2))
        )
        shift = slope * y
        view.line("REBAR", (shift - reach, y), (shift + lap_at, y))
        view.line("REBAR", (shift + lap_at - lap, y + view.pt(2.5)), (shift + reach, y + view.pt(2.5)))
        view.up((slope * near - cut, near), (slope * far - cut, far), left, subject.mark("B"))
        notes.append(((shift + 0.9 * reach, y + view.pt(2.5)), f"{name.capitalize()} band:\n{subject.size('A', band)}"))
        if not near:
            ends = (shift + lap_at - lap, y), (shift + lap_at, y)
            view.across(*ends, -view.pt(14), f"{subject.size('D', pier)} lap")
    for y in subject.girder_offsets:
        view.line("CENTERLINES", (slope * y - cut, y), (slope * y + cut, y))
    middle = slope * width
    view.line("CENTERLINES", (0, 0), (middle, width))
    for start in (middle - reach, middle):
        view.across((start, width), (start + reach, width), width + view.pt(8), subject.mark("C"))
    view.text((middle, width + view.pt(22)), "CL pier")
    view.callouts(middle + cut + view.pt(16), notes)
    view.remark = "One bar of each band is drawn. Lap only where a bar must be spliced, on alternate sides of the pier."
    if subject.lettered or 2 * pier["bar_reach_ft"] > min(subject.bridge.spans_ft):
        view.remark += " Bars that meet run through; stop them at the deck’s end."
    listed = "; ".join(f"{name} {subject.size('A', band)}" for name, band in own.items())
    view.description = f"{view.title}: {listed}; cut off {subject.size('C', pier)} each side of the pier."
