"""The elevation of one span of one girder line: its steel, studs, plates and stiffeners.

x is the station in inches from the first abutment, and y the height above the underside of the deck. Rows of
dimensions stack outward from the steel: each function that draws one takes the level `y` at which it may start, and
returns the level for the next.
"""

from itertools import groupby

from spanbook.base.quantities import feet_inches_text, inches_text
from spanbook.design.details.described.studs import StudSizes
from spanbook.publish.plans import web_plates
from spanbook.publish.plans.chains import ChainSide, Link, chain_line_y, draw_chain, draw_row_title
from spanbook.publish.plans.girder import HAIR_IN, Cut, GirderLine, Piece, Rectangle, plate_size, stock_text
from spanbook.publish.plans.subject import Subject
from spanbook.publish.plans.view import LINE_PT, View, length_text

_I_SECTION = ("top_flange", "web", "bottom_flange")
# The rows that dimension the cuts, outward from the steel: each one's title, and the parts that it lists.
_CUT_ROWS: dict[ChainSide, dict[str, tuple[str, ...]]] = {
    "above": {"Top flange": ("top_flange",), "Top cover": ("top_cover",)},
    "below": {"Cover plate": ("bottom_cover",), "Bottom flange": ("bottom_flange",), "Web": ("web", "beam")},
}

# Gaps on paper.
_STUD_ROW_PT = 14
_STUD_PITCH_TEXT_PT = 4 + LINE_PT  # over the stud row's line, and over its lengths
_SPAN_ROW_PT = 4
_SUPPORT_NAMES_PT = 16  # under the last row
_DEPTH_DIMENSION_PT = 14
_CENTERLINE_UNDER_PT = 10
_CENTERLINE_OVER_PT = 4

# The marks of splices.
_SPLICE_BOX_PT = 14  # wide
_SPLICE_BOX_HEIGHT = 0.7  # as a fraction of the web's depth
_SPLICE_BOX_MARGIN = 0.15  # under the box, as a fraction of the web's depth
_TRIANGLE_LENGTH_PT = 6
_TRIANGLE_HALF_BASE_PT = 2.5


def _titles_end(subject: Subject, span: int) -> float:
    """The x before which the titles of the rows of dimensions end."""
    return min(subject.supports[span], subject.steel_ends(span)[0])


def _draw_studs(view: View, subject: Subject, studs: StudSizes, line: GirderLine, span: int, y: float) -> None:
    """Draws every row of studs in the span, and dimensions their zones above `y`."""
    dimension_y = y + view.pt(_STUD_ROW_PT)
    row_stations = set()
    for zone in studs["zones"]:
        if zone["span"] != span + 1:
            continue
        start = 12 * zone["from_ft"]
        end = 12 * zone["to_ft"]
        for index in range(zone["spaces"] + 1):
            row_stations.add(round(start + (end - start) * index / zone["spaces"], 6))
        view.dimension_across((start, y), (end, y), dimension_y)
        pitch = f"{zone['spaces']} at {inches_text(zone['pitch_in'])} max"
        view.text(((start + end) / 2, dimension_y + view.pt(_STUD_PITCH_TEXT_PT)), pitch)
    draw_row_title(view, "Studs", _titles_end(subject, span), dimension_y)

    # Zones run to the centerlines, so an end row is moved in until it stands on the steel.
    left, right = subject.steel_ends(span)
    first_x = left + studs["diameter_in"]
    last_x = right - studs["diameter_in"]
    for station in sorted(row_stations):
        x = min(max(station, first_x), last_x)
        flange_top = line.at(x).top
        view.line("STUDS", (x, flange_top), (x, flange_top + studs["length_in"]))
    size = plate_size(studs["diameter_in"], studs["length_in"])
    view.remark += f"Rows of {studs['per_row']} studs, {size}, evenly spaced in each zone. "


def _draw_part(view: View, part: str, pieces: list[Piece]) -> None:
    """Draws one flange, web or cover plate through some pieces. It steps where its level changes."""
    for bottom, level_pieces in groupby(pieces, lambda piece: round(piece.section.parts[part].bottom, 6)):
        run = list(level_pieces)
        height = run[0].section.parts[part].top - bottom
        view.box("STEEL", run[0].start, bottom, run[-1].end - run[0].start, height)


def _draw_cuts(view: View, line: GirderLine, cuts: list[Cut], left: float, right: float) -> None:
    """Draws each length of shape or plate, as far as it lies between `left` and `right`."""
    for cut in cuts:
        pieces = line.between(max(cut.start, left), min(cut.end, right))
        parts = _I_SECTION if cut.part == "beam" else (cut.part,)
        for part in parts:
            _draw_part(view, part, pieces)


def _is_of_other_grade(subject: Subject, cut: Cut) -> bool:
    return cut.stock["fy_ksi"] != subject.assumptions.steel.fy_ksi


def _cut_link(subject: Subject, cut: Cut, span: int) -> Link:
    """A cut's dimension. One that runs on past a pier is dimensioned to the pier, beside its whole length."""
    left, right = subject.steel_ends(span)
    words = f"{stock_text(cut.stock)} × {feet_inches_text((cut.end - cut.start) / 12)}"
    if _is_of_other_grade(subject, cut):
        words += "*"
    if cut.start < left - HAIR_IN or cut.end > right + HAIR_IN:
        start = max(cut.start, left)
        end = min(cut.end, right)
        return Link(start, end, f"{length_text(end - start)} of {words}")
    return Link(cut.start, cut.end, words)


def _draw_cut_rows(view: View, subject: Subject, cuts: list[Cut], span: int, y: float, side: ChainSide) -> float:
    """Draws the rows that give the size and length of each cut, on one side of the steel."""
    for plate_title, parts in _CUT_ROWS[side].items():
        listed = [cut for cut in cuts if cut.part in parts]
        if not listed:
            continue
        title = "Beam" if any(cut.part == "beam" for cut in listed) else plate_title
        links = [_cut_link(subject, cut, span) for cut in listed]
        y = draw_chain(view, links, y, side, title, _titles_end(subject, span))
    return y


def _mark_field_splice(view: View, x: float, web: Rectangle) -> None:
    """Draws a dashed box on the web."""
    bottom = web.bottom + _SPLICE_BOX_MARGIN * web.height
    view.centered_box("BY-ENGINEER", x, bottom, view.pt(_SPLICE_BOX_PT), _SPLICE_BOX_HEIGHT * web.height)


def _mark_shop_splice(view: View, part: str, x: float, web: Rectangle) -> None:
    """Draws a triangle on the web that points to a butt weld: up to the top flange, down to the bottom, or along."""
    length = view.pt(_TRIANGLE_LENGTH_PT)
    half_base = view.pt(_TRIANGLE_HALF_BASE_PT)
    if part == "top_flange":
        view.solid("TEXT", (x, web.top), (x - half_base, web.top - length), (x + half_base, web.top - length))
    elif part == "bottom_flange":
        view.solid("TEXT", (x, web.bottom), (x - half_base, web.bottom + length), (x + half_base, web.bottom + length))
    else:
        y = (web.top + web.bottom) / 2
        view.solid("TEXT", (x, y), (x - length, y - half_base), (x - length, y + half_base))


def _mark_splices(view: View, line: GirderLine, cuts: list[Cut], left: float, right: float) -> None:
    """Marks the field splices between `left` and `right`; any other end of a flange or web is a shop splice."""
    field_splices = [x for x in line.splices if left - HAIR_IN <= x <= right + HAIR_IN]
    for x in field_splices:
        _mark_field_splice(view, x, line.at(x).web)
    shop_spliced = [
        cut
        for cut in cuts
        if cut.part in _I_SECTION
        and left + HAIR_IN < cut.end < right - HAIR_IN
        and all(abs(cut.end - x) > HAIR_IN for x in field_splices)
    ]
    for cut in shop_spliced:
        _mark_shop_splice(view, cut.part, cut.end, line.at(cut.end - HAIR_IN).web)
    if shop_spliced:
        view.remark += "Triangles point to butt-welded shop splices. "
    if field_splices:
        view.remark += "Dashed boxes are field splices; see the general notes. "


def _draw_span_rows(view: View, subject: Subject, span: int, y: float) -> float:
    """Dimensions the beam between its bearings and out to its ends; then, if that differs, between the centerlines."""
    start, end = subject.span_ends(span)
    left, right = subject.steel_ends(span)
    first_bearing_ft, last_bearing_ft = subject.as_built.bearings_ft[span]
    first_bearing = 12 * first_bearing_ft
    last_bearing = 12 * last_bearing_ft
    between = Link(first_bearing, last_bearing, f"{length_text(last_bearing - first_bearing)} between bearings")
    next_y = draw_chain(view, [between], y, "below", "", start)
    line_y = chain_line_y(view, y, "below")
    if left < first_bearing - HAIR_IN:
        words = f"{length_text(first_bearing - left)} to end"
        view.dimension_across((left, y), (first_bearing, y), line_y, words, overflow="left")
    if right > last_bearing + HAIR_IN:
        words = f"{length_text(right - last_bearing)} to end"
        view.dimension_across((last_bearing, y), (right, y), line_y, words)
    if subject.bridge.made_continuous:
        whole_span = Link(start, end, length_text(end - start))
        next_y = draw_chain(view, [whole_span], next_y - view.pt(_SPAN_ROW_PT), "below", "", start)
    return next_y


def _draw_support(view: View, subject: Subject, line: GirderLine, support: int, inward: int, name_y: float) -> None:
    """Draws a support's centerline, name and any bearing stiffeners. The span is to its right (1) or left (-1)."""
    x = subject.supports[support]
    section = line.at(x + inward * HAIR_IN)
    centerline_bottom = section.bottom - view.pt(_CENTERLINE_UNDER_PT)
    view.line("CENTERLINES", (x, centerline_bottom), (x, section.top + view.pt(_CENTERLINE_OVER_PT)))
    view.text((x, name_y), subject.support_name(support))
    stiffeners = line.bearing_stiffeners
    if stiffeners["supports"][support]["needed"]:
        bearing_x = x + inward * subject.bearing_offset(support)
        view.centered_box("STEEL", bearing_x, section.web.bottom, stiffeners["thickness_in"], section.web.height)
        size = plate_size(stiffeners["width_in"], stiffeners["thickness_in"])
        view.text((x, name_y - view.pt(LINE_PT)), f"2 stiffeners, {size}")


def beam_elevation(subject: Subject, line: GirderLine, span: int, view: View) -> None:
    """Draws one span of a girder line from the side, with its rows of dimensions above and below."""
    start, end = subject.span_ends(span)
    left, right = subject.steel_ends(span)
    titles_end = _titles_end(subject, span)
    studs = subject.details["studs"]
    sections = [piece.section for piece in line.between(left, right)]
    cuts = [cut for cut in line.cuts if cut.start < end - HAIR_IN and cut.end > start + HAIR_IN]
    _draw_cuts(view, line, cuts, left, right)

    y = max(section.top for section in sections)
    if studs:
        y += studs["length_in"]
    y = _draw_cut_rows(view, subject, cuts, span, y, "above")
    if studs:
        _draw_studs(view, subject, studs, line, span, y)
    _mark_splices(view, line, cuts, left, right)

    y = min(section.bottom for section in sections)
    y = _draw_cut_rows(view, subject, cuts, span, y, "below")
    y = web_plates.connection_plates(view, subject, line, span, y, titles_end)
    y = web_plates.transverse_stiffeners(view, subject, line, span, y, titles_end)
    y = _draw_span_rows(view, subject, span, y)
    names_y = y - view.pt(_SUPPORT_NAMES_PT)
    _draw_support(view, subject, line, span, inward=1, name_y=names_y)
    _draw_support(view, subject, line, span + 1, inward=-1, name_y=names_y)
    view.dimension_up((left, sections[0].bottom), (left, sections[0].top), titles_end - view.pt(_DEPTH_DIMENSION_PT))

    other_grades_ksi = [cut.stock["fy_ksi"] for cut in cuts if _is_of_other_grade(subject, cut)]
    if other_grades_ksi:
        view.remark += f"* Fy = {max(other_grades_ksi):g} ksi. "
    if subject.bridge.made_continuous:
        view.remark += f"Beams stop {inches_text(subject.end_gap(1))} short of a pier’s centerline."
    steel = ", ".join(dict.fromkeys(stock_text(cut.stock) for cut in cuts))
    with_studs = ", with its studs" if studs else ""
    view.description = f"{view.title}: {length_text(end - start)} of {steel}{with_studs}."
