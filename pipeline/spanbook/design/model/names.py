"""The names of girders, as tables print them. parse_girders.py reads them back."""

from typing import NamedTuple

import numpy as np

from spanbook.base.arrays import item_at
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.girders import HAIR_FT, Girder, Girders, in_a_row, stepped_at_supports
from spanbook.sections.steel import Plate, Steel

# The range of the fraction of a span that follows "@" in a name.
LEAST_FRACTION = 0.005
MOST_FRACTION = 0.4


class NamedPiece(NamedTuple):
    """A piece of one candidate's girder, with the name of its section."""

    from_ft: float
    to_ft: float
    section: int
    name: str


def plate_text(plate: Plate, row: int, times: str = " x ") -> str:
    """One candidate's plate as its width and thickness in inches, such as "12 x 0.75"."""
    return f"{item_at(plate.width_in, row, 0):g}{times}{item_at(plate.thickness_in, row, 0):g}"


def section_name(steel: Steel, row: int) -> str:
    """One candidate's section, such as "W36X150", "W36X150+11x0.75" or "PG-12x0.75-48x0.5-16x1.25"."""
    if steel.shape is None:
        kind = "HG" if steel.hybrid else "PG"
        plates = "-".join(plate_text(plate, row, "x") for plate in (steel.top, steel.web, steel.bottom))
        return f"{kind}-{plates}"
    shape = str(steel.shape[row, 0])
    if steel.bottom_cover is None:
        return shape
    plus = "+" if steel.top_cover is None else "++"
    return shape + plus + plate_text(steel.bottom_cover, row, "x")


def named_pieces(girder: Girder, row: int) -> list[NamedPiece]:
    """One candidate's pieces, with their sections' names. Two sections of a batch may be one in this row."""
    names = [section_name(steel, row) for steel in girder.sections]
    first_of_that_name = [names.index(name) for name in names]
    pieces = in_a_row((piece.to_ft, first_of_that_name[piece.section]) for piece in girder.pieces)
    return [NamedPiece(from_ft, to_ft, section, names[section]) for from_ft, to_ft, section in pieces]


def span_names(girder: Girder, bridge: Bridge, row: int) -> list[str]:
    """The name of one candidate's section in the middle of each span."""
    sections = girder.section_at(np.array(bridge.midspans_ft))
    return [section_name(girder.sections[section], row) for section in sections]


def step_fraction(girder: Girder, bridge: Bridge, abutments: bool = True) -> float:
    """The fraction of each span that a second section reaches from every support; 0 for any other layout.

    Without `abutments`, it is the fraction from every pier.
    """
    first_change = girder.pieces[0].to_ft / bridge.spans_ft[0]
    fraction = round(first_change if abutments else 1 - first_change, 6)
    if not 0 < fraction < 0.5:
        return 0.0
    pattern = stepped_at_supports(bridge.spans_ft, fraction, abutments)
    if len(pattern) == len(girder.pieces) and np.allclose(pattern, girder.pieces, rtol=0, atol=HAIR_FT):
        return fraction
    return 0.0


def _stepped_name(girder: Girder, bridge: Bridge, row: int) -> str | None:
    """The short name of a girder whose second section stands at the supports; None where no short form fits."""
    middle = section_name(girder.sections[0], row)
    other = section_name(girder.sections[1], row)

    fraction = step_fraction(girder, bridge)
    if fraction:
        if middle.startswith(f"{other}+"):  # a cover plate that stops short of the supports
            return f"{middle}@{fraction:g}"
        # A welded section's name ends with "x" and the thickness of its bottom flange.
        middle_plates, _, _ = middle.rpartition("x")
        other_plates, _, other_thickness = other.rpartition("x")
        if girder.sections[0].shape is None and middle_plates == other_plates:
            return f"{middle}-{other_thickness}@{fraction:g}"

    fraction = step_fraction(girder, bridge, abutments=False)
    if LEAST_FRACTION <= fraction <= MOST_FRACTION:
        return f"{middle}~{other}@{fraction:g}"
    return None


def line_name(girder: Girder, bridge: Bridge, row: int) -> str:
    """The name of one girder line of one candidate, in the shortest form that describes it."""
    pieces = named_pieces(girder, row)
    if len(pieces) == 1:
        return pieces[0].name
    if all(piece.to_ft in bridge.supports_ft for piece in pieces):
        return "/".join(span_names(girder, bridge, row))
    stepped = _stepped_name(girder, bridge, row)
    if stepped is not None:
        return stepped
    return ", ".join(f"{piece.name} to {piece.to_ft:.10g}" for piece in pieces)


def girder_name(girders: Girders, row: int) -> str:
    """The name of one candidate's girders, which `parse_girder` reads back."""
    name = line_name(girders.exterior, girders.bridge, row)
    if girders.lighter_interior is not None:
        interior = line_name(girders.interior, girders.bridge, row)
        if interior != name:
            name = f"{name} exterior, {interior} interior"
    if girders.stiffened:
        name += "-S"
    return name
