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
    """A rolled shape, whose width and thickness are 0; or a plate, whose shape is empty."""

    shape: str
    width_in: float
    thickness_in: float
    fy_ksi: float
    weight_plf: float


@dataclass(frozen=True)
class Cut:
    """One length of stock. Its stations are its real ends, from the centerline of the first abutment."""

    part: str  # one of PARTS
    stock: Stock
    from_ft: float
    to_ft: float

    @property
    def length_ft(self) -> float:
        return self.to_ft - self.from_ft


def _plate_stock(plate: Plate, row: int) -> Stock:
    width_in = item_at(plate.width_in, row, 0)
    thickness_in = item_at(plate.thickness_in, row, 0)
    return Stock("", width_in, thickness_in, plate.fy_ksi, width_in * thickness_in * STEEL_PLF_PER_IN2)


def _stock_by_part(steel: Steel, row: int) -> dict[str, Stock]:
    if steel.shape is None:
        plates = {"top_flange": steel.top, "web": steel.web, "bottom_flange": steel.bottom}
        return {part: _plate_stock(plate, row) for part, plate in plates.items()}
    covers = {"top_cover": steel.top_cover, "bottom_cover": steel.bottom_cover}
    stock = {part: _plate_stock(plate, row) for part, plate in covers.items() if plate is not None}
    bare_plf = round(item_at(steel.weight_plf - steel.cover_plates_plf, row, 0), 6)
    return stock | {"beam": Stock(str(steel.shape[row, 0]), 0.0, 0.0, steel.web.fy_ksi, bare_plf)}


def girder_cuts(
    bridge: Bridge, girder: Girder, row: int, splices_ft: tuple[float, ...], ends: BeamEnds[float]
) -> list[Cut]:
    """A shape or plate runs on until its size changes, or it meets a field splice or the end of a beam."""
    stock_by_section = [_stock_by_part(steel, row) for steel in girder.sections]
    cuts: list[Cut] = []
    for start_ft, end_ft in piece_ends_ft(bridge, splices_ft):
        changes_ft = [piece.to_ft for piece in girder.pieces if start_ft + HAIR_FT < piece.to_ft < end_ft - HAIR_FT]
        running: dict[tuple[str, Stock], int] = {}  # the cuts that reach this far, by their place in `cuts`
        for from_ft, to_ft in pairwise([start_ft, *changes_ft, end_ft]):
            section = next(piece.section for piece in girder.pieces if piece.to_ft > to_ft - HAIR_FT)
            cut_from_ft, cut_to_ft = ends.cut_ends_ft(bridge, from_ft, to_ft)
            before = running
            running = {}
            for part, stock in stock_by_section[section].items():
                place = before.get((part, stock))
                if place is None:
                    place = len(cuts)
                    cuts.append(Cut(part, stock, cut_from_ft, cut_to_ft))
                else:
                    cuts[place] = replace(cuts[place], to_ft=cut_to_ft)
                running[part, stock] = place
    return cuts
