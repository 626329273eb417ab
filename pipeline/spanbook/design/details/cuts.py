"""The lengths of rolled shape and of plate that a girder line is cut from."""

from dataclasses import dataclass, replace
from itertools import pairwise

from spanbook.base.arrays import item_at
from spanbook.design.model.beam_ends import BeamEnds
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.girders import HAIR_FT, Girder
from spanbook.design.model.splices import piece_ends_ft
from spanbook.sections.steel import STEEL_PLF_PER_IN2, Plate, Steel

PARTS = ("beam", "top_flange", "web", "bottom_flange", "top_cover", "bottom_cover")


@dataclass(frozen=True, order=True)
class Stock:
    """What a part is cut from: a rolled shape, whose width and thickness are 0; or a plate, whose shape is empty."""

    shape: str
    width_in: float
    thickness_in: float
    fy_ksi: float
    weight_plf: float


@dataclass(frozen=True)
class Cut:
    """One length of a shape or plate. Its stations are its real ends, from the centerline of the first abutment."""

    part: str  # one of PARTS
    stock: Stock
    from_ft: float
    to_ft: float

    @property
    def length_ft(self) -> float:
        """The length as cut."""
        return self.to_ft - self.from_ft


def _plate_stock(plate: Plate, row: int) -> Stock:
    width_in = item_at(plate.width_in, row, 0)
    thickness_in = item_at(plate.thickness_in, row, 0)
    return Stock("", width_in, thickness_in, plate.fy_ksi, width_in * thickness_in * STEEL_PLF_PER_IN2)


def _stock_by_part(steel: Steel, row: int) -> dict[str, Stock]:
    """What one cross section is made of: three plates, or a rolled shape and any cover plates."""
    if steel.shape is None:
        return {
            "top_flange": _plate_stock(steel.top, row),
            "web": _plate_stock(steel.web, row),
            "bottom_flange": _plate_stock(steel.bottom, row),
        }
    by_part = {}
    if steel.top_cover is not None:
        by_part["top_cover"] = _plate_stock(steel.top_cover, row)
    if steel.bottom_cover is not None:
        by_part["bottom_cover"] = _plate_stock(steel.bottom_cover, row)
    bare_plf = round(item_at(steel.weight_plf - steel.cover_plates_plf, row, 0), 6)
    by_part["beam"] = Stock(str(steel.shape[row, 0]), 0.0, 0.0, steel.web.fy_ksi, bare_plf)
    return by_part


def _lengths_of_one_section(girder: Girder, start_ft: float, end_ft: float) -> list[tuple[float, float, int]]:
    """The steel between two stations, divided at each change of section: from, to, and the section's index."""
    changes_ft = [piece.to_ft for piece in girder.pieces if start_ft + HAIR_FT < piece.to_ft < end_ft - HAIR_FT]
    lengths = []
    for from_ft, to_ft in pairwise([start_ft, *changes_ft, end_ft]):
        section = next(piece.section for piece in girder.pieces if piece.to_ft > to_ft - HAIR_FT)
        lengths.append((from_ft, to_ft, section))
    return lengths


def girder_cuts(
    bridge: Bridge, girder: Girder, row: int, splices_ft: tuple[float, ...], ends: BeamEnds[float]
) -> list[Cut]:
    """Every cut of one girder line.

    A shape or plate runs on until its size changes, or it meets a field splice or the end of a beam.
    """
    stock_by_section = [_stock_by_part(steel, row) for steel in girder.sections]
    cuts: list[Cut] = []
    for start_ft, end_ft in piece_ends_ft(bridge, splices_ft):
        # The cuts that reach the last change of section, and so may run on: the index in `cuts` of each.
        reaching: dict[tuple[str, Stock], int] = {}
        for from_ft, to_ft, section in _lengths_of_one_section(girder, start_ft, end_ft):
            cut_from_ft, cut_to_ft = ends.cut_ends_ft(bridge, from_ft, to_ft)
            reaching_next = {}
            for part, stock in stock_by_section[section].items():
                index = reaching.get((part, stock))
                if index is None:
                    index = len(cuts)
                    cuts.append(Cut(part, stock, cut_from_ft, cut_to_ft))
                else:
                    cuts[index] = replace(cuts[index], to_ft=cut_to_ft)
                reaching_next[part, stock] = index
            reaching = reaching_next
    return cuts
