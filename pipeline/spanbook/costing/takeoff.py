"""The quantities of one design, for the whole bridge."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from spanbook.base.arrays import item_at
from spanbook.design.details.part_names import DIAPHRAGMS
from spanbook.design.model.beam_ends import BeamEnds
from spanbook.design.model.girders import Girder
from spanbook.design.model.splices import girder_splices_ft
from spanbook.design.search.selection import Design
from spanbook.sections.steel import Steel


class Lot(NamedTuple):
    """Steel that is ordered together: all of one rolled shape, or all welded girders of one make."""

    make: str  # rolled, plate or hybrid
    rolled_shape: str  # empty for a welded girder
    flange_width_in: float
    beam_plf: float
    weight_lb: float


@dataclass(frozen=True, eq=False)
class Takeoff:
    """The quantities that a design is priced from. It is stored as JSON, so its fields are plain values."""

    deck_ft2: float
    girder_lines: int
    make: str  # of the largest lot, as are rolled_shape and flange_width_in
    rolled_shape: str
    flange_width_in: float
    beam_plf: float  # the mean over the bridge, without cover plates
    beams_lb: float  # as cut, like the cover plates and the longest piece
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
        """The weight of each part of the structural steel, by name. They add up to `steel_lb`."""
        parts = self.parts or [(DIAPHRAGMS, self.diaphragms_lb), ("Stiffeners and pier blocks", self.plates_lb)]
        every_part = [("Girders", self.beams_lb + self.cover_plates_lb), ("Studs", self.studs_lb), *parts]
        return {name: weight_lb for name, weight_lb in every_part if weight_lb}

    @property
    def lots(self) -> list[Lot]:
        """The lots of girder steel, heaviest first."""
        if self.several_lots:
            return [Lot(*fields) for fields in self.several_lots]
        return [Lot(self.make, self.rolled_shape, self.flange_width_in, self.beam_plf, self.beams_lb)]

    @property
    def shipped_lb(self) -> float:
        """The weight of the girders as they leave the shop, without studs or diaphragms."""
        return self.beams_lb + self.plates_lb + self.cover_plates_lb

    @property
    def steel_lb(self) -> float:
        """The weight of all the structural steel."""
        return self.beams_lb + self.cover_plates_lb + self.studs_lb + self.diaphragms_lb + self.plates_lb


class _Run(NamedTuple):
    """The length of one section of a girder, summed over the lines that have that girder."""

    steel: Steel
    nominal_ft: float  # between the centerlines of supports
    cut_ft: float


def _runs(design: Design, ends: BeamEnds[float]) -> list[_Run]:
    """A run for each section of each different girder."""
    runs = []
    for girder, lines in _girder_lines(design):
        added_by_section_ft = ends.added_by_section_ft(design.bridge, girder)
        for steel, length_ft, added_ft in zip(girder.sections, girder.lengths_ft, added_by_section_ft, strict=True):
            runs.append(_Run(steel, lines * length_ft, lines * (length_ft + added_ft)))
    return runs


def _bare_plf(steel: Steel, row: int) -> float:
    """The weight of a candidate's section without its cover plates."""
    return item_at(steel.weight_plf - steel.cover_plates_plf, row, 0)


def _mean_plf(runs: list[_Run], row: int) -> float:
    """The mean beam weight, taken between centerlines so that it does not depend on the bearings."""
    nominal_lb = sum(run.nominal_ft * _bare_plf(run.steel, row) for run in runs)
    return round(nominal_lb / sum(run.nominal_ft for run in runs), 9)


def _make(steel: Steel) -> str:
    """How a section is made: rolled, plate or hybrid."""
    if steel.rolled:
        return "rolled"
    return "hybrid" if steel.hybrid else "plate"


def _lots(design: Design, runs: list[_Run]) -> list[Lot]:
    """The design's lots, heaviest first: one for each rolled shape, and one for each make of welded girder."""
    row = design.row
    runs_by_lot: dict[tuple[str, str], list[_Run]] = {}
    for run in runs:
        shape = "" if run.steel.shape is None else str(run.steel.shape[row, 0])
        runs_by_lot.setdefault((_make(run.steel), shape), []).append(run)
    lots = []
    for (make, shape), lot_runs in runs_by_lot.items():
        steel = lot_runs[0].steel if make == "rolled" else design.evaluation.girders.main
        weight_lb = sum(run.cut_ft * _bare_plf(run.steel, row) for run in lot_runs)
        flange_width_in = item_at(steel.bottom.width_in, row, 0)
        lots.append(Lot(make, shape, flange_width_in, _mean_plf(lot_runs, row), weight_lb))
    return sorted(lots, key=lambda lot: -lot.weight_lb)


def _girder_lines(design: Design) -> list[tuple[Girder, int]]:
    """Each different girder of the design, with the number of lines that have it."""
    girders = design.evaluation.girders
    count = design.bridge.girders
    if girders.lighter_interior:
        return [(girders.exterior, 2), (girders.interior, count - 2)]
    return [(girders.exterior, count)]


def take_off(design: Design) -> Takeoff:
    """The quantities of one design, for the whole bridge."""
    bridge = design.bridge
    fittings = design.evaluation.fittings(design.row)
    ends = design.evaluation.beam_ends(design.row)
    runs = _runs(design, ends)
    lots = _lots(design, runs)
    pieces_ft: list[float] = []  # the cut length of every piece in the bridge
    field_splices = 0
    for girder, lines in _girder_lines(design):
        splices_ft = girder_splices_ft(bridge, girder)
        one_line_ft = [round(to_ft - from_ft, 6) for from_ft, to_ft in ends.pieces_ft(bridge, splices_ft)]
        pieces_ft += one_line_ft * lines
        field_splices += lines * len(splices_ft)
    framing = bridge.assumptions.framing
    nominal_diaphragms_ft = fittings.diaphragms * bridge.spacing_ft / math.cos(math.radians(bridge.rules.skew_deg))
    if fittings.parts:  # the basis has detailed the diaphragms
        diaphragms_lb = dict(fittings.parts).get(DIAPHRAGMS, 0.0)
    else:
        diaphragms_lb = nominal_diaphragms_ft * framing.diaphragm_plf
    return Takeoff(
        deck_ft2=bridge.length_ft * bridge.width_ft,
        girder_lines=bridge.girders,
        make=lots[0].make,
        rolled_shape=lots[0].rolled_shape,
        flange_width_in=lots[0].flange_width_in,
        beam_plf=_mean_plf(runs, design.row),
        beams_lb=sum(lot.weight_lb for lot in lots),
        cover_plates_lb=sum(run.cut_ft * item_at(run.steel.cover_plates_plf, design.row, 0) for run in runs),
        pieces=len(pieces_ft),
        longest_piece_ft=max(pieces_ft),
        field_splices=field_splices,
        studs=fittings.studs,
        studs_lb=fittings.studs * bridge.assumptions.studs.weight_lb,
        diaphragms=fittings.diaphragms,
        diaphragms_ft=fittings.diaphragms_ft or nominal_diaphragms_ft,
        diaphragms_lb=diaphragms_lb,
        plates_lb=fittings.plates_lb,
        pier_bars_lb=fittings.pier_bars_lb,
        several_lots=[list(lot) for lot in lots] if len(lots) > 1 else (),
        diaphragms_chosen=bool(fittings.parts) and framing.chooses_diaphragm,
        parts=[list(part) for part in fittings.parts],
        pier_bars_ft=fittings.pier_bars_ft,
        pier_concrete_cy=fittings.pier_concrete_cy,
    )
