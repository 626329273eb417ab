"""Girders by name, as people type them and tables print them."""

import re
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from spanbook.base.arrays import item_at
from spanbook.base.errors import InputError
from spanbook.base.quantities import parse_length
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.decks import Decks
from spanbook.design.model.girders import Girder, Girders, in_a_row, stepped_at_supports
from spanbook.sections.shapes import Shapes
from spanbook.sections.steel import Plate, Steel, cover_plated, welded

NAME_EXAMPLES = "W40X215, PG-12x0.75-48x0.5-16x1.25 (top flange, web, bottom flange) or W36X150+11x0.75@0.15"
_LEAST_FRACTION, _MOST_FRACTION = 0.005, 0.4
_PLATE = r"([0-9./]+)x([0-9./]+)"
_WELDED = re.compile(rf"(pg|hg)-?{_PLATE}-{_PLATE}-{_PLATE}")
_COVERED = re.compile(rf"([a-z0-9.]+)(\+\+?){_PLATE}")
_PIECE = re.compile(r"(.+)to([0-9]{1,5}(?:\.[0-9]+)?)(?:ft)?")
_BOTH_LINES = re.compile(r"(.+)exterior,(.+)interior")
_INTERIOR_FIRST = re.compile(r"^(.+interior),(.+exterior)$")
_STIFFENED = re.compile(r"-s(?=$|[/~@,]|to|exterior|interior)")
_WITH_PIER_PIECES = re.compile(r"(.+)~(.+)@(0?\.[0-9]+)")
_WITH_ENDS = re.compile(r"(.+?)(?:-([0-9./]+))?@(0?\.[0-9]+)")


def plate_text(plate: Plate, row: int, times: str = " x ") -> str:
    return f"{item_at(plate.width_in, row, 0):g}{times}{item_at(plate.thickness_in, row, 0):g}"


def section_name(steel: Steel, row: int) -> str:
    if steel.shape is None:
        plates = "-".join(plate_text(plate, row, "x") for plate in (steel.top, steel.web, steel.bottom))
        return f"{'HG' if steel.hybrid else 'PG'}-{plates}"
    cover = steel.bottom_cover and ("++" if steel.top_cover else "+") + plate_text(steel.bottom_cover, row, "x")
    return f"{steel.shape[row, 0]}{cover or ''}"


def named_pieces(girder: Girder, row: int) -> list[tuple[float, float, int, str]]:
    """One candidate's pieces, with their sections' names. Two sections of a batch may be one in this row."""
    names = [section_name(steel, row) for steel in girder.sections]
    pieces = in_a_row((to_ft, names.index(names[section])) for _, to_ft, section in girder.pieces)
    return [(*piece, names[piece.section]) for piece in pieces]


def span_names(girder: Girder, bridge: Bridge, row: int) -> list[str]:
    """The section in the middle of each span."""
    return [section_name(girder.sections[index], row) for index in girder.section_at(np.array(bridge.midspans_ft))]


def step_fraction(girder: Girder, bridge: Bridge, abutments: bool = True) -> float:
    """How far a second section reaches from every support, or from every pier; 0 for any other layout."""
    first = girder.pieces[0].to_ft / bridge.spans_ft[0]
    fraction = round(first if abutments else 1 - first, 6)
    pattern = stepped_at_supports(bridge.spans_ft, fraction, abutments) if 0 < fraction < 0.5 else ()
    return (
        fraction
        if len(pattern) == len(girder.pieces) and np.allclose(pattern, girder.pieces, rtol=0, atol=1e-6)
        else 0.0
    )


def _line_name(girder: Girder, bridge: Bridge, row: int) -> str:
    pieces = named_pieces(girder, row)
    if len(pieces) == 1:
        return pieces[0][3]
    if all(to_ft in bridge.supports_ft for _, to_ft, _, _ in pieces):
        return "/".join(span_names(girder, bridge, row))
    middle, other = (section_name(steel, row) for steel in girder.sections[:2])
    if fraction := step_fraction(girder, bridge):
        if middle.startswith(f"{other}+"):
            return f"{middle}@{fraction:g}"
        if middle[1] == "G" and middle.rpartition("x")[0] == other.rpartition("x")[0]:
            return f"{middle}-{other.rpartition('x')[2]}@{fraction:g}"
    if _LEAST_FRACTION <= (fraction := step_fraction(girder, bridge, abutments=False)) <= _MOST_FRACTION:
        return f"{middle}~{other}@{fraction:g}"
    return ", ".join(f"{name} to {to_ft:.10g}" for _, to_ft, _, name in pieces)


def girder_name(girders: Girders, row: int) -> str:
    """A name that `parse_girder` reads back."""
    name = _line_name(girders.exterior, girders.bridge, row)
    if girders.lighter_interior and (interior := _line_name(girders.interior, girders.bridge, row)) != name:
        name = f"{name} exterior, {interior} interior"
    return name + "-S" * girders.stiffened


def _plate(width: str, thickness: str, fy_ksi: float) -> Plate:
    width_in, thickness_in = parse_length(width, "in"), parse_length(thickness, "in")
    if not (0.1 <= thickness_in <= 8 and max(2, thickness_in) <= width_in <= 240):
        raise InputError(f"shape: a plate {width}x{thickness} is not 2 to 240 in wide by 0.1 to 8 in thick")
    return Plate(np.array([[width_in]]), np.array([[thickness_in]]), fy_ksi)


def _section(text: str, bridge: Bridge, shapes: Shapes) -> Steel:
    """A rolled shape, a plate girder (PG, or HG for a hybrid), or a shape with cover plates."""
    fy_ksi = bridge.assumptions.steel.fy_ksi
    if match := _WELDED.fullmatch(text):
        bottom = _plate(match[6], match[7], bridge.assumptions.steel.hybrid_fy_ksi if match[1] == "hg" else fy_ksi)
        return welded(_plate(match[2], match[3], fy_ksi), _plate(match[4], match[5], fy_ksi), bottom)
    if match := _COVERED.fullmatch(text):
        beam = shapes.steel([shapes.row(match[1])], fy_ksi)
        return cover_plated(beam, _plate(match[3], match[4], fy_ksi), both_flanges=match[2] == "++")
    if text.startswith(("pg", "hg")) or any(mark in text for mark in "+@~"):
        raise InputError(f"shape: '{text[:80]}' is not a girder; write it as {NAME_EXAMPLES}")
    return shapes.steel([shapes.row(text)], fy_ksi)


def _fraction(typed: str) -> float:
    if not _LEAST_FRACTION <= float(typed) <= _MOST_FRACTION:
        raise InputError(f"shape: @{typed} is not a fraction of the span from {_LEAST_FRACTION} to {_MOST_FRACTION}")
    return float(typed)


def _with_ends(match: re.Match[str], bridge: Bridge, shapes: Shapes) -> Girder:
    lighter = f"{match[1].rpartition('x')[0]}x{match[2]}" if match[2] else match[1].partition("+")[0]
    middle, ends = _section(match[1], bridge, shapes), _section(lighter, bridge, shapes)
    if ends.weight_plf > middle.weight_plf:
        raise InputError("shape: the bottom flange must be thinner near the supports than at midspan")
    return Girder.with_ends(bridge, middle, ends, _fraction(match[3]))


def _refuse_loose_cover_plates(girder: Girder, field: str) -> None:
    """A plate's end is developed, and checked for fatigue, on its own bare beam."""
    for left, right in pairwise(girder.pieces):
        names = (section_name(girder.sections[piece.section], 0) for piece in (left, right))
        fewer, more = sorted(names, key=lambda name: name.count("+"))
        if fewer.count("+") != more.count("+") and fewer != (beam := more.partition("+")[0]):
            raise InputError(
                f"{field}: the cover plate of {more} stops at {left.to_ft:g} ft against {fewer}; "
                f"put a piece of bare {beam} between them"
            )


def _in_a_row(ends: Sequence[tuple[float, str]], bridge: Bridge, shapes: Shapes, field: str) -> Girder:
    """From where each piece ends, and its section as typed."""
    # An end within a rounding of a support is at it.
    ends_ft = [next((at for at in bridge.supports_ft if abs(at - to_ft) < 0.011), to_ft) for to_ft, _ in ends]
    for before_ft, to_ft in pairwise([0.0, *ends_ft]):
        if to_ft < before_ft + 0.1:
            raise InputError(
                f"{field}: a piece ends at {to_ft:g} ft, not beyond the {before_ft:g} ft of the one before; "
                "measure each end from the first abutment"
            )
    if ends_ft[-1] != bridge.supports_ft[-1]:
        raise InputError(
            f"{field}: the last piece ends at {ends_ft[-1]:g} ft, but the bridge at {bridge.length_ft:g} ft"
        )
    steels = [_section(text, bridge, shapes) for _, text in ends]
    by_name = {section_name(steel, 0): steel for steel in steels}
    sections = [list(by_name).index(section_name(steel, 0)) for steel in steels]
    girder = Girder(tuple(by_name.values()), in_a_row(zip(ends_ft, sections, strict=True)))
    _refuse_loose_cover_plates(girder, field)
    return girder


def _girder(text: str, bridge: Bridge, shapes: Shapes) -> Girder:
    if all(pieces := [_PIECE.fullmatch(each) for each in text.split(",")]):
        return _in_a_row([(float(each[2]), each[1]) for each in pieces if each], bridge, shapes, "shape")
    if len(beams := re.split(r"/(?=[a-z])", text)) > 1:
        if len(beams) != len(bridge.spans_ft):
            raise InputError(
                f"shape: {len(beams)} beams for {len(bridge.spans_ft)} spans; give one for each span, or one for all"
            )
        return _in_a_row(list(zip(bridge.supports_ft[1:], beams, strict=True)), bridge, shapes, "shape")
    if match := _WITH_PIER_PIECES.fullmatch(text):
        if not bridge.has_piers:
            raise InputError("shape: one span has no pier piece; leave out the ~ and what follows")
        field, pier = (_section(each, bridge, shapes) for each in match.groups()[:2])
        girder = Girder.with_pier_pieces(bridge, field, pier, _fraction(match[3]))
        _refuse_loose_cover_plates(girder, "shape")
        return girder
    if (match := _WITH_ENDS.fullmatch(text)) and bool(match[2]) != ("+" in text):
        return _with_ends(match, bridge, shapes)
    return Girder.prismatic(bridge, _section(text, bridge, shapes))


def _plain(typed: str) -> str:
    return re.sub(r"\s", "", str(typed)).lower().replace("×", "x")


def _girders(bridge: Bridge, exterior: Girder, interior: Girder, stiffened: bool) -> Girders:
    if stiffened and all(steel.rolled for steel in (*exterior.sections, *interior.sections)):
        raise InputError("shape: only a welded web is stiffened; leave out -S")
    alike = _line_name(exterior, bridge, 0) == _line_name(interior, bridge, 0)
    if not alike and bridge.girder == "envelope":
        raise InputError("girder: an envelope girder stands for both lines, so they cannot differ; check both")
    return Girders(Decks((bridge,)), exterior, None if alike else interior, stiffened)


def parse_girder(typed: str, bridge: Bridge, shapes: Shapes) -> Girders:
    text, stiffened = _STIFFENED.subn("", _plain(typed))
    lines = _BOTH_LINES.fullmatch(_INTERIOR_FIRST.sub(r"\2,\1", text))
    exterior, *interior = (_girder(each, bridge, shapes) for each in (lines.groups() if lines else [text]))
    return _girders(bridge, exterior, interior[0] if interior else exterior, bool(stiffened))


def given_girders(typed: str | None, bridge: Bridge, shapes: Shapes) -> Girders | None:
    """Those named, or else the bridge file's pieces, if it has any."""
    if typed is not None:
        return parse_girder(typed, bridge, shapes)
    lines = {}
    for position in ("exterior", "interior"):
        own = [piece for piece in bridge.pieces if piece.girder in (position, "both")]
        if any(left.to_ft >= right.to_ft for left, right in pairwise(own)):  # a line's own row replaces that of both
            own = [piece for piece in own if piece.girder == position] or own
        if own:
            ends = [(piece.to_ft, _plain(piece.section).removesuffix("-s")) for piece in own]
            lines[position] = _in_a_row(ends, bridge, shapes, f"pieces, {position} girder")
    if not lines:
        return None
    if len(lines) == 1 and bridge.girder not in lines:
        missing = "interior" if "exterior" in lines else "exterior"
        raise InputError(f'pieces: the {missing} girder has none; add some with girder = "{missing}"')
    stiffened = any(_plain(piece.section).endswith("-s") for piece in bridge.pieces)
    return _girders(bridge, next(iter(lines.values())), list(lines.values())[-1], stiffened)
