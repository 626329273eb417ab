"""Where a girder's steel really stops, and so the lengths to which it is cut."""

from dataclasses import dataclass
from typing import Generic, TypeVar

from spanbook.base.arrays import Array
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.girders import HAIR_FT, Girder
from spanbook.design.model.splices import piece_ends_ft

Inches = TypeVar("Inches", float, Array)  # for one design, or a column with a row for each candidate


@dataclass(frozen=True)
class BeamEnds(Generic[Inches]):
    """Where the beams end, from the centerline of a support. At a pier these are 0 where the steel runs on over it."""

    past_abutment_in: Inches
    short_of_pier_in: Inches
    pier_bearing_offset_in: Inches  # to the middle of each beam's own bearing

    def _added_ft(self, bridge: Bridge, station_ft: float) -> Inches | float:
        """The length gained by steel whose nominal end is at a station."""
        if station_ft < HAIR_FT or station_ft > bridge.length_ft - HAIR_FT:
            return self.past_abutment_in / 12
        if any(abs(station_ft - pier_ft) < HAIR_FT for pier_ft in bridge.supports_ft[1:-1]):
            return -self.short_of_pier_in / 12
        return 0.0

    def cut_ends_ft(self: "BeamEnds[float]", bridge: Bridge, from_ft: float, to_ft: float) -> tuple[float, float]:
        """The real ends of steel that runs between two stations, such as the centerlines of two supports."""
        return from_ft - self._added_ft(bridge, from_ft), to_ft + self._added_ft(bridge, to_ft)

    def pieces_ft(self: "BeamEnds[float]", bridge: Bridge, splices_ft: tuple[float, ...]) -> list[tuple[float, float]]:
        """The real ends of each piece of a girder line as it is shipped."""
        return [self.cut_ends_ft(bridge, *ends_ft) for ends_ft in piece_ends_ft(bridge, splices_ft)]

    def added_by_section_ft(self, bridge: Bridge, girder: Girder) -> list[Inches | float]:
        """How much longer each section of a girder line is as cut than between centerlines, in all."""
        added_ft: list[Inches | float] = [0.0] * len(girder.sections)
        for from_ft, to_ft, section in girder.pieces:
            piers_crossed = [x_ft for x_ft in bridge.supports_ft if from_ft + HAIR_FT < x_ft < to_ft - HAIR_FT]
            gaps_ft = len(piers_crossed) * 2 * self.short_of_pier_in / 12
            at_ends_ft = self._added_ft(bridge, from_ft) + self._added_ft(bridge, to_ft)
            added_ft[section] = added_ft[section] + at_ends_ft - gaps_ft
        return added_ft


ON_CENTERLINES = BeamEnds(0.0, 0.0, 0.0)  # for a basis that does not detail the ends
