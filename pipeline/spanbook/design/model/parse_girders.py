"""Girders from the names that people type, or from the pieces that a bridge file lists.

Names are matched in lower case with their spaces removed. names.py prints them.
"""

import re
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from spanbook.base.errors import InputError
from spanbook.base.quantities import parse_length
from spanbook.design.model.bridge import Bridge, GivenPiece
from spanbook.design.model.decks import Decks
from spanbook.design.model.girders import Girder, Girders, in_a_row
from spanbook.design.model.names import LEAST_FRACTION, MOST_FRACTION, line_name, section_name
from spanbook.sections.shapes import Shapes
from spanbook.sections.steel import Plate, Steel, cover_plated, welded

NAME_EXAMPLES = "W40X215, PG-12x0.75-48x0.5-16x1.25 (top flange, web, bottom flange) or W36X150+11x0.75@0.15"

_AT_SUPPORT_FT = 0.011  # an end within a rounding of a support is at it
_SHORTEST_PIECE_FT = 0.1

# One section.
_PLATE = r"[0-9./]+x[0-9./]+"  # 12x0.75
_WELDED = re.compile(rf"(?P<kind>pg|hg)-?(?P<top>{_PLATE})-(?P<web>{_PLATE})-(?P<bottom>{_PLATE})")
_COVERED = re.compile(rf"(?P<shape>[a-z0-9.]+)(?P<plus>\+\+?)(?P<cover>{_PLATE})")  # w36x150+11x0.75

# One girder line.
_FRACTION = r"@(?P<fraction>0?\.[0-9]+)"
_PIECE = re.compile(r"(?P<section>.+)to(?P<to_ft>[0-9]{1,5}(?:\.[0-9]+)?)(?:ft)?")  # w40x215 to 64
_BETWEEN_SPANS = re.compile(r"/(?=[a-z])")  # w40x215/w40x249; a slash before a digit belongs to a size
_WITH_PIER_PIECES = re.compile(rf"(?P<field>.+)~(?P<pier>.+){_FRACTION}")  # w40x215~w40x297@0.2
_WITH_ENDS = re.compile(rf"(?P<middle>.+?)(?:-(?P<thickness>[0-9./]+))?{_FRACTION}")  # pg-...-16x1.25-0.75@0.2

# The whole bridge.
_BOTH_LINES = re.compile(r"(?P<exterior>.+)exterior,(?P<interior>.+)interior")
_INTERIOR_FIRST = re.compile(r"^(?P<interior>.+interior),(?P<exterior>.+exterior)$")
_STIFFENED = re.compile(r"-s(?=$|[/~@,]|to|exterior|interior)")  # "-S" at the end of any section


def _plain(typed: str) -> str:
    """A name in lower case, without spaces, and with "x" for a multiplication sign."""
    return re.sub(r"\s", "", str(typed)).lower().replace("×", "x")


def _plate(text: str, fy_ksi: float) -> Plate:
    width, thickness = text.split("x")
    width_in = parse_length(width, "in")
    thickness_in = parse_length(thickness, "in")
    if not (0.1 <= thickness_in <= 8 and max(2, thickness_in) <= width_in <= 240):
        raise InputError(f"shape: a plate {text} is not 2 to 240 in wide by 0.1 to 8 in thick")
    return Plate(np.array([[width_in]]), np.array([[thickness_in]]), fy_ksi)


def _section(text: str, bridge: Bridge, shapes: Shapes) -> Steel:
    """A rolled shape, a plate girder (PG, or HG for a hybrid), or a shape with cover plates."""
    grades = bridge.assumptions.steel
    if match := _WELDED.fullmatch(text):
        bottom_fy_ksi = grades.hybrid_fy_ksi if match["kind"] == "hg" else grades.fy_ksi
        bottom = _plate(match["bottom"], bottom_fy_ksi)
        return welded(_plate(match["top"], grades.fy_ksi), _plate(match["web"], grades.fy_ksi), bottom)
    if match := _COVERED.fullmatch(text):
        beam = shapes.steel([shapes.row(match["shape"])], grades.fy_ksi)
        return cover_plated(beam, _plate(match["cover"], grades.fy_ksi), both_flanges=match["plus"] == "++")
    if text.startswith(("pg", "hg")) or any(mark in text for mark in "+@~"):
        raise InputError(f"shape: '{text[:80]}' is not a girder; write it as {NAME_EXAMPLES}")
    return shapes.steel([shapes.row(text)], grades.fy_ksi)


def _fraction(typed: str) -> float:
    if not LEAST_FRACTION <= float(typed) <= MOST_FRACTION:
        raise InputError(f"shape: @{typed} is not a fraction of the span from {LEAST_FRACTION} to {MOST_FRACTION}")
    return float(typed)


def _cover_plates(steel: Steel) -> int:
    return len([cover for cover in (steel.bottom_cover, steel.top_cover) if cover is not None])


def _refuse_loose_cover_plates(girder: Girder, field: str) -> None:
    """Refuses a cover plate that does not stop on its own bare beam, where it is developed and checked for fatigue."""
    for left, right in pairwise(girder.pieces):
        fewer, more = sorted((girder.sections[left.section], girder.sections[right.section]), key=_cover_plates)
        if _cover_plates(fewer) == _cover_plates(more):
            continue
        plated_name = section_name(more, 0)
        neighbor_name = section_name(fewer, 0)
        bare_name, _, _ = plated_name.partition("+")
        if neighbor_name != bare_name:
            raise InputError(
                f"{field}: the cover plate of {plated_name} stops at {left.to_ft:g} ft against {neighbor_name}; "
                f"put a piece of bare {bare_name} between them"
            )


def _with_ends(match: re.Match[str], bridge: Bridge, shapes: Shapes) -> Girder:
    """A girder whose bottom flange is thinner near the supports, or whose cover plate stops short of them."""
    if match["thickness"]:
        all_but_thickness, _, _ = match["middle"].rpartition("x")
        ends_text = f"{all_but_thickness}x{match['thickness']}"
    else:
        ends_text, _, _ = match["middle"].partition("+")
    middle = _section(match["middle"], bridge, shapes)
    ends = _section(ends_text, bridge, shapes)
    if ends.weight_plf > middle.weight_plf:
        raise InputError("shape: the bottom flange must be thinner near the supports than at midspan")
    return Girder.with_ends(bridge, middle, ends, _fraction(match["fraction"]))


def _with_pier_pieces(match: re.Match[str], bridge: Bridge, shapes: Shapes) -> Girder:
    if not bridge.has_piers:
        raise InputError("shape: one span has no pier piece; leave out the ~ and what follows")
    field = _section(match["field"], bridge, shapes)
    pier = _section(match["pier"], bridge, shapes)
    girder = Girder.with_pier_pieces(bridge, field, pier, _fraction(match["fraction"]))
    _refuse_loose_cover_plates(girder, "shape")
    return girder


def _snapped_to_support_ft(bridge: Bridge, to_ft: float) -> float:
    for support_ft in bridge.supports_ft:
        if abs(support_ft - to_ft) < _AT_SUPPORT_FT:
            return support_ft
    return to_ft


def _from_pieces(ends: Sequence[tuple[float, str]], bridge: Bridge, shapes: Shapes, field: str) -> Girder:
    """A girder from where each piece ends, and its section as typed. Errors name `field`."""
    ends_ft = [_snapped_to_support_ft(bridge, to_ft) for to_ft, _ in ends]
    for before_ft, to_ft in pairwise([0.0, *ends_ft]):
        if to_ft < before_ft + _SHORTEST_PIECE_FT:
            raise InputError(
                f"{field}: a piece ends at {to_ft:g} ft, not beyond the {before_ft:g} ft of the one before; "
                "measure each end from the first abutment"
            )
    if ends_ft[-1] != bridge.supports_ft[-1]:
        raise InputError(
            f"{field}: the last piece ends at {ends_ft[-1]:g} ft, but the bridge at {bridge.length_ft:g} ft"
        )
    steels = [_section(text, bridge, shapes) for _, text in ends]
    distinct = {section_name(steel, 0): steel for steel in steels}
    sections = [list(distinct).index(section_name(steel, 0)) for steel in steels]
    girder = Girder(tuple(distinct.values()), in_a_row(zip(ends_ft, sections, strict=True)))
    _refuse_loose_cover_plates(girder, field)
    return girder


def _listed_pieces(text: str) -> list[tuple[float, str]]:
    """The end and section of each piece in a list such as "A to 64, B to 160"; empty for any other form."""
    ends = []
    for entry in text.split(","):
        match = _PIECE.fullmatch(entry)
        if match is None:
            return []
        ends.append((float(match["to_ft"]), match["section"]))
    return ends


def _girder(text: str, bridge: Bridge, shapes: Shapes) -> Girder:
    """One girder line, in any of the forms that `line_name` prints."""
    if ends := _listed_pieces(text):
        return _from_pieces(ends, bridge, shapes, "shape")

    beams = _BETWEEN_SPANS.split(text)
    if len(beams) > 1:
        if len(beams) != len(bridge.spans_ft):
            raise InputError(
                f"shape: {len(beams)} beams for {len(bridge.spans_ft)} spans; give one for each span, or one for all"
            )
        return _from_pieces(list(zip(bridge.supports_ft[1:], beams, strict=True)), bridge, shapes, "shape")

    if match := _WITH_PIER_PIECES.fullmatch(text):
        return _with_pier_pieces(match, bridge, shapes)

    if match := _WITH_ENDS.fullmatch(text):
        has_thinner_flange = match["thickness"] is not None
        has_cover_plate = "+" in text
        if has_thinner_flange != has_cover_plate:  # one or the other, but not both
            return _with_ends(match, bridge, shapes)

    return Girder.prismatic(bridge, _section(text, bridge, shapes))


def _girders(bridge: Bridge, exterior: Girder, interior: Girder, stiffened: bool) -> Girders:
    """A batch of one candidate, from its two girder lines."""
    if stiffened and all(steel.rolled for steel in (*exterior.sections, *interior.sections)):
        raise InputError("shape: only a welded web is stiffened; leave out -S")
    alike = line_name(exterior, bridge, 0) == line_name(interior, bridge, 0)
    if not alike and bridge.girder == "envelope":
        raise InputError("girder: an envelope girder stands for both lines, so they cannot differ; check both")
    return Girders(Decks((bridge,)), exterior, None if alike else interior, stiffened)


def parse_girder(typed: str, bridge: Bridge, shapes: Shapes) -> Girders:
    """The girders that a name describes, as a batch of one candidate."""
    text, stiffened_marks = _STIFFENED.subn("", _plain(typed))
    exterior_first = _INTERIOR_FIRST.sub(r"\g<exterior>,\g<interior>", text)
    if match := _BOTH_LINES.fullmatch(exterior_first):
        exterior = _girder(match["exterior"], bridge, shapes)
        interior = _girder(match["interior"], bridge, shapes)
    else:
        exterior = _girder(text, bridge, shapes)
        interior = exterior
    return _girders(bridge, exterior, interior, stiffened=stiffened_marks > 0)


def _pieces_of(bridge: Bridge, position: str) -> list[GivenPiece]:
    """The bridge file's pieces for one line. Where its own overlap those given for both, its own replace them."""
    pieces = [piece for piece in bridge.pieces if piece.girder in (position, "both")]
    for_this_line_only = [piece for piece in pieces if piece.girder == position]
    overlap = any(left.to_ft >= right.to_ft for left, right in pairwise(pieces))
    if overlap and for_this_line_only:
        return for_this_line_only
    return pieces


def given_girders(typed: str | None, bridge: Bridge, shapes: Shapes) -> Girders | None:
    """The girders that are named, or else those of the bridge file's pieces; None where there are neither."""
    if typed is not None:
        return parse_girder(typed, bridge, shapes)
    lines = {}
    for position in ("exterior", "interior"):
        ends = [(piece.to_ft, _plain(piece.section).removesuffix("-s")) for piece in _pieces_of(bridge, position)]
        if ends:
            lines[position] = _from_pieces(ends, bridge, shapes, f"pieces, {position} girder")
    if not lines:
        return None
    if len(lines) == 1 and bridge.girder not in lines:
        missing = "interior" if "exterior" in lines else "exterior"
        raise InputError(f'pieces: the {missing} girder has none; add some with girder = "{missing}"')
    # Where only one line is given and checked, it stands on the other too.
    exterior = lines.get("exterior") or lines["interior"]
    interior = lines.get("interior") or lines["exterior"]
    stiffened = any(_plain(piece.section).endswith("-s") for piece in bridge.pieces)
    return _girders(bridge, exterior, interior, stiffened)
