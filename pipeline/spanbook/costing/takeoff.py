"""The quantities of one design, for the whole bridge."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from spanbook.base.arrays import item_at
from spanbook.base.structs import struct
from spanbook.design.details.diaphragms import MEMBERS
from spanbook.design.model.girders import Girder
from spanbook.design.model.splices import girder_splices_ft, piece_lengths_ft
from spanbook.design.search.selection import Design


class Lot(NamedTuple):
    make: str  # rolled, plate or hybrid
    rolled_shape: str
    flange_width_in: float
    beam_plf: float
    weight_lb: float


@struct
class Takeoff:
    deck_ft2: float
    girder_lines: int
    make: str  # this and the next two are of the largest lot
    rolled_shape: str
    flange_width_in: float
    beam_plf: float  # the mean
    beams_lb: float
    cover_plates_lb: float
    pieces: int
    longest_piece_ft: float
    field_splices: int
    studs: float
    studs_lb: float
    diaphragms: int
    diaphragms_ft: float
    diaphragms_lb: float
    plates_lb: float  # every plate and block that is no part of a girder, and the bolts
    pier_bars_lb: float  # reinforcement, so no part of the structural steel
    several_lots: Sequence[Sequence[Any]] = ()  # each a Lot's fields, where there is more than one
    pier_bars_ft: float = 0.0  # the length of deck that has them
    pier_concrete_cy: float = 0.0  # in concrete diaphragms
    diaphragms_chosen: bool = False  # rather than named by the owner, who then quotes for that one
    parts: Sequence[Sequence[Any]] = ()  # the name and pounds of the diaphragms, and of each kind in `plates_lb`

    @property
    def by_part_lb(self) -> dict[str, float]:
        """These add up to `steel_lb`."""
        parts = self.parts or [(MEMBERS, self.diaphragms_lb), ("Stiffeners and pier blocks", self.plates_lb)]
        girders = ("Girders", self.beams_lb + self.cover_plates_lb), ("Studs", self.studs_lb)
        return {name: lb for name, lb in (*girders, *parts) if lb}

    @property
    def lots(self) -> list[Lot]:
        one = Lot(self.make, self.rolled_shape, self.flange_width_in, self.beam_plf, self.beams_lb)
        return [Lot(*lot) for lot in self.several_lots] if self.several_lots else [one]

    @property
    def shipped_lb(self) -> float:
        """The girders as they leave the shop."""
        return self.beams_lb + self.plates_lb + self.cover_plates_lb

    @property
    def steel_lb(self) -> float:
        return self.beams_lb + self.cover_plates_lb + self.studs_lb + self.diaphragms_lb + self.plates_lb


def _lots(design: Design) -> list[Lot]:
    """Each rolled shape is a lot, and so are all welded girders of one make."""
    girders, row, found = design.evaluation.girders, design.row, dict[tuple[str, str], list[float]]()
    for girder, lines in _lines(design):
        for steel, length_ft in zip(girder.sections, girder.lengths_ft, strict=True):
            make = "rolled" if steel.rolled else "hybrid" if steel.hybrid else "plate"
            shape = "" if steel.shape is None else str(steel.shape[row, 0])
            flange_in = item_at((steel if steel.rolled else girders.main).bottom.width_in, row, 0)
            sums = found.setdefault((make, shape), [flange_in, 0.0, 0.0])
            sums[1] += lines * length_ft
            sums[2] += lines * length_ft * item_at(steel.weight_plf - steel.cover_plates_plf, row, 0)
    lots = (Lot(*key, flange_in, round(lb / length_ft, 9), lb) for key, (flange_in, length_ft, lb) in found.items())
    return sorted(lots, key=lambda lot: -lot.weight_lb)


def _lines(design: Design) -> list[tuple[Girder, int]]:
    girders, count = design.evaluation.girders, design.bridge.girders
    return (
        [(girders.exterior, 2), (girders.interior, count - 2)]
        if girders.lighter_interior
        else [(girders.exterior, count)]
    )


def take_off(design: Design) -> Takeoff:
    bridge, fittings, lots = design.bridge, design.evaluation.fittings(design.row), _lots(design)
    line_ft, beams_lb = bridge.girders * bridge.length_ft, sum(lot.weight_lb for lot in lots)
    cuts = [(girder_splices_ft(bridge, girder), lines) for girder, lines in _lines(design)]
    covers_lb = sum(
        lines * length_ft * item_at(steel.cover_plates_plf, design.row, 0)
        for girder, lines in _lines(design)
        for steel, length_ft in zip(girder.sections, girder.lengths_ft, strict=True)
    )
    framing = bridge.owner.framing
    between_ft = fittings.diaphragms * bridge.spacing_ft / math.cos(math.radians(bridge.rules.skew_deg))
    diaphragms_lb = dict(fittings.parts).get(MEMBERS, 0.0) if fittings.parts else between_ft * framing.diaphragm_plf
    return Takeoff(
        deck_ft2=bridge.length_ft * bridge.width_ft,
        girder_lines=bridge.girders,
        make=lots[0].make,
        rolled_shape=lots[0].rolled_shape,
        flange_width_in=lots[0].flange_width_in,
        beam_plf=round(beams_lb / line_ft, 9),
        beams_lb=beams_lb,
        cover_plates_lb=covers_lb,
        pieces=sum(lines * len(piece_lengths_ft(bridge, needed)) for needed, lines in cuts),
        longest_piece_ft=max(max(piece_lengths_ft(bridge, needed)) for needed, _ in cuts),
        field_splices=sum(lines * len(needed) for needed, lines in cuts),
        studs=fittings.studs,
        studs_lb=fittings.studs * bridge.owner.studs.weight_lb,
        diaphragms=fittings.diaphragms,
        diaphragms_ft=fittings.diaphragms_ft or between_ft,
        diaphragms_lb=diaphragms_lb,
        plates_lb=fittings.plates_lb,
        pier_bars_lb=fittings.pier_bars_lb,
        several_lots=[list(lot) for lot in lots] if len(lots) > 1 else (),
        diaphragms_chosen=bool(fittings.parts) and framing.chooses_diaphragm,
        parts=[list(part) for part in fittings.parts],
        pier_bars_ft=fittings.pier_bars_ft,
        pier_concrete_cy=fittings.pier_concrete_cy,
    )
