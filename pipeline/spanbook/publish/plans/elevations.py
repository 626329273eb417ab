"""The elevation of one span of one girder line: its steel, studs, plates and stiffeners."""

from itertools import groupby
from operator import itemgetter

from spanbook.base.quantities import feet_inches_text, inches_text
from spanbook.publish.plans import web_plates
from spanbook.publish.plans.girder import HAIR_IN, Cut, GirderLine, Piece, plate_size, stock_text
from spanbook.publish.plans.subject import Subject
from spanbook.publish.plans.view import LINE_PT, Link, View, length_text

_I_SECTION = ("top_flange", "web", "bottom_flange")
# The rows of dimensions, outward from the steel.
_ABOVE = {"Top flange": ("top_flange",), "Top cover": ("top_cover",)}
_BELOW = {"Cover plate": ("bottom_cover",), "Bottom flange": ("bottom_flange",), "Web": ("web", "beam")}


def _titles_end(subject: Subject, span: int) -> float:
    """The titles of the rows of dimensions stand to the left of this."""
    return min(subject.supports[span], subject.steel_ends(span)[0])


def _studs(view: View, subject: Subject, line: GirderLine, span: int, y: float) -> None:
    studs, (left, right) = subject.details["studs"], subject.steel_ends(span)
    rows, dimension_y = set(), y + view.pt(14)
    for zone in (zone for zone in studs["zones"] if zone["span"] == span + 1):
        start, end = 12 * zone["from_ft"], 12 * zone["to_ft"]
        rows |= {round(start + (end - start) * index / zone["spaces"], 6) for index in range(zone["spaces"] + 1)}
        view.across((start, y), (end, y), dimension_y)
        words = f"{zone['spaces']} at {inches_text(zone['pitch_in'])} max"
        view.text(((start + end) / 2, dimension_y + view.pt(4 + LINE_PT)), words)
    view.text((_titles_end(subject, span) - view.pt(8), dimension_y - view.pt(3)), "Studs", "end")
    clear = studs["diameter_in"]
    for x in sorted(min(max(x, left + clear), right - clear) for x in rows):
        view.line("STUDS", (x, line.at(x).top), (x, line.at(x).top + studs["length_in"]))
    size = plate_size(studs["diameter_in"], studs["length_in"])
    view.remark += f"Rows of {studs['per_row']} studs, {size}, evenly spaced in each zone. "


def _draw_cut(view: View, cut: Cut, pieces: list[Piece]) -> None:
    """A flange steps where its web changes depth."""
    for name in _I_SECTION if cut.part == "beam" else (cut.part,):
        levels = [(round(piece.section.parts[name].bottom, 6), piece) for piece in pieces]
        for bottom, group in groupby(levels, itemgetter(0)):
            run = [piece for _, piece in group]
            view.box("STEEL", run[0].start, bottom, run[-1].end - run[0].start, run[0].section.parts[name].top - bottom)


def _cut_link(subject: Subject, cut: Cut, span: int) -> Link:
    """A cut that runs on past a pier is dimensioned to the pier, beside its whole length."""
    start, end = cut.start, cut.end
    left, right = subject.steel_ends(span)
    words = f"{stock_text(cut.stock)} × {feet_inches_text((end - start) / 12)}"
    if start < left - HAIR_IN or end > right + HAIR_IN:
        start, end = max(start, left), min(end, right)
        words = f"{length_text(end - start)} of {words}"
    return Link(start, end, words + "*" * (cut.stock["fy_ksi"] != subject.assumptions.steel.fy_ksi))


def _cut_rows(view: View, subject: Subject, cuts: list[Cut], span: int, y: float, sense: int) -> float:
    for title, parts in (_ABOVE if sense > 0 else _BELOW).items():
        if own := [cut for cut in cuts if cut.part in parts]:
            title = "Beam" if any(cut.part == "beam" for cut in own) else title
            y = view.chain([_cut_link(subject, cut, span) for cut in own], y, sense, title, _titles_end(subject, span))
    return y


def _splices(view: View, line: GirderLine, cuts: list[Cut], left: float, right: float) -> None:
    field = [x for x in line.splices if left - HAIR_IN <= x <= right + HAIR_IN]
    for x in field:
        web = line.at(x).web
        height = web.top - web.bottom
        view.box("BY-ENGINEER", x - view.pt(7), web.bottom + 0.15 * height, view.pt(14), 0.7 * height)
    shop = [
        cut
        for cut in cuts
        if cut.part in _I_SECTION
        and left + HAIR_IN < cut.end < right - HAIR_IN
        and all(abs(cut.end - x) > HAIR_IN for x in field)
    ]
    for cut in shop:
        x, web = cut.end, line.at(cut.end - HAIR_IN).web
        places = {"top_flange": (web.top, -1), "bottom_flange": (web.bottom, 1)}
        if cut.part in places:
            y, sense = places[cut.part]
            base = y + sense * view.pt(6)
            view.solid("TEXT", (x, y), (x - view.pt(2.5), base), (x + view.pt(2.5), base))
        else:
            y = (web.top + web.bottom) / 2
            view.solid("TEXT", (x, y), (x - view.pt(6), y - view.pt(2.5)), (x - view.pt(6), y + view.pt(2.5)))
    view.remark += "Triangles point to butt-welded shop splices. " * bool(shop)
    view.remark += "Dashed boxes are field splices; see the general notes. " * bool(field)


def _span_rows(view: View, subject: Subject, span: int, y: float) -> float:
    """From the beam's ends to its bearings, and between the centerlines. Returns the level of the last row."""
    start, end = subject.supports[span : span + 2]
    left, right = subject.steel_ends(span)
    first, last = (12 * at_ft for at_ft in subject.as_built.bearings_ft[span])
    words = f"{length_text(last - first)} between bearings"
    row_y = view.chain([Link(first, last, words)], y, -1, "", start)
    line_y = view.dimensions[-1].line_at
    if left < first - HAIR_IN:
        view.across((left, y), (first, y), line_y, f"{length_text(first - left)} to end", outside="end")
    if right > last + HAIR_IN:
        view.across((last, y), (right, y), line_y, f"{length_text(right - last)} to end")
    if subject.bridge.made_continuous:
        row_y = view.chain([Link(start, end, length_text(end - start))], row_y - view.pt(4), -1, "", start)
    return row_y


def _support(view: View, subject: Subject, line: GirderLine, support: int, inward: int, y: float) -> None:
    x, stiffeners = subject.supports[support], line.bearing_stiffeners
    section = line.at(x + inward * HAIR_IN)
    view.line("CENTERLINES", (x, section.bottom - view.pt(10)), (x, section.top + view.pt(4)))
    view.text((x, y), subject.support_name(support))
    if stiffeners["supports"][support]["needed"]:
        centre, thick, web = x + inward * subject.bearing_offset(support), stiffeners["thickness_in"], section.web
        view.box("STEEL", centre - thick / 2, web.bottom, thick, web.top - web.bottom)
        view.text((x, y - view.pt(LINE_PT)), f"2 stiffeners, {plate_size(stiffeners['width_in'], thick)}")


def beam_elevation(subject: Subject, line: GirderLine, span: int, view: View) -> None:
    start, end = subject.supports[span : span + 2]
    left, right = subject.steel_ends(span)
    pieces = line.between(left, right)
    cuts = [cut for cut in line.cuts if cut.start < end - HAIR_IN and cut.end > start + HAIR_IN]
    for cut in cuts:
        _draw_cut(view, cut, line.between(max(cut.start, left), min(cut.end, right)))
    studs = subject.details["studs"]
    top = max(piece.section.top for piece in pieces) + (studs["length_in"] if studs else 0)
    y = _cut_rows(view, subject, cuts, span, top, 1)
    if studs:
        _studs(view, subject, line, span, y)
    _splices(view, line, cuts, left, right)
    y = _cut_rows(view, subject, cuts, span, min(piece.section.bottom for piece in pieces), -1)
    y = web_plates.connection_plates(view, subject, line, span, y, _titles_end(subject, span))
    y = web_plates.transverse_stiffeners(view, subject, line, span, y, _titles_end(subject, span))
    y = _span_rows(view, subject, span, y)
    for support, inward in ((span, 1), (span + 1, -1)):
        _support(view, subject, line, support, inward, y - view.pt(16))
    if stronger := {cut.stock["fy_ksi"] for cut in cuts} - {subject.assumptions.steel.fy_ksi}:
        view.remark += f"* Fy = {max(stronger):g} ksi. "
    first = pieces[0].section
    view.up((left, first.bottom), (left, first.top), _titles_end(subject, span) - view.pt(14))
    if subject.bridge.made_continuous:
        view.remark += f"Beams stop {inches_text(subject.end_gap(1))} short of a pier’s centerline."
    steel = ", ".join(dict.fromkeys(stock_text(cut.stock) for cut in cuts))
    view.description = f"{view.title}: {length_text(end - start)} of {steel}{', with its studs' * bool(studs)}."
