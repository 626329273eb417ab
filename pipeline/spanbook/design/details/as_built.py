"""One chosen design as it is built: every real girder and diaphragm. The JSON, the bill and the drawings read it.

A station is measured along a girder from where it crosses the centerline of the first abutment. Girders and bays are
numbered from 1, and bay n lies between girders n and n + 1. A girder is seen with girder 1 nearest, so its near side
faces the lower-numbered bay and its far side the higher.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from spanbook.base.arrays import Array
from spanbook.design.details.camber import girder_deflections, line_deflections
from spanbook.design.details.cuts import Cut, girder_cuts
from spanbook.design.details.described.diaphragms import DiaphragmBay
from spanbook.design.details.described.framing import (
    Framing,
    ListedConnectionPlate,
    ListedCut,
    ListedGirder,
    ListedPiece,
    Side,
    TypicalBay,
)
from spanbook.design.details.described.lines import GirderDeflections
from spanbook.design.model.beam_ends import BeamEnds
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.framing import FramingPlan, framing_of
from spanbook.design.model.line import Line
from spanbook.design.model.splices import girder_splices_ft

OWN_CAMBER_BEYOND_IN = 0.5  # where any girder's camber is farther than this from its line's, each takes its own


@dataclass(frozen=True)
class BuiltDiaphragm:
    """One diaphragm, between two neighboring girders."""

    bay: int
    stations_ft: tuple[float, float]  # on the lower-numbered girder, and on the higher
    support: int | None  # from 0; None between the supports


@dataclass(frozen=True)
class ConnectionPlate:
    """Where the end of a diaphragm meets a girder."""

    station_ft: float
    bay: int
    side: Side
    is_bearing_stiffener: bool  # the diaphragm bolts to one of the pair, and has no plate of its own

    def listed(self) -> ListedConnectionPlate:
        """The plate as plain values."""
        return {
            "station_ft": self.station_ft,
            "bay": self.bay,
            "side": self.side,
            "is_bearing_stiffener": self.is_bearing_stiffener,
        }


@dataclass(frozen=True)
class ShippedPiece:
    """A piece of girder as it is shipped, which ends at a field splice or the real end of a beam."""

    from_ft: float
    to_ft: float
    length_ft: float

    def listed(self) -> ListedPiece:
        """The piece as plain values."""
        return {"from_ft": self.from_ft, "to_ft": self.to_ft, "length_ft": self.length_ft}


def listed_cut(cut: Cut) -> ListedCut:
    """A cut as plain values."""
    return {
        "part": cut.part,
        "stock": {
            "shape": cut.stock.shape,
            "width_in": cut.stock.width_in,
            "thickness_in": cut.stock.thickness_in,
            "fy_ksi": cut.stock.fy_ksi,
            "weight_plf": cut.stock.weight_plf,
        },
        "from_ft": round(cut.from_ft, 6),
        "to_ft": round(cut.to_ft, 6),
        "length_ft": round(cut.length_ft, 6),
    }


@dataclass(frozen=True)
class BuiltGirder:
    """One real girder, from one end of the bridge to the other."""

    number: int
    position: str  # exterior or interior
    braces_ft: list[list[float]]  # by span, from its start, with both its supports
    connection_plates: list[ConnectionPlate]
    bearing_stiffeners_ft: list[float]  # the station of each pair
    transverse_stiffeners_ft: list[float]
    transverse_stiffener_side: Side
    splices_ft: tuple[float, ...]  # made in the field
    pieces: list[ShippedPiece]
    cuts: list[Cut]
    deflections: GirderDeflections
    dc1_alone_kipft: list[float]  # by span, the greatest sagging moment as a line girder
    dc1_in_grid_kipft: list[float]  # and with the diaphragms acting

    def listed(self) -> ListedGirder:
        """The girder as plain values."""
        return {
            "number": self.number,
            "position": self.position,
            "braces_ft": self.braces_ft,
            "connection_plates": [plate.listed() for plate in self.connection_plates],
            "bearing_stiffeners_ft": self.bearing_stiffeners_ft,
            "transverse_stiffeners_ft": self.transverse_stiffeners_ft,
            "transverse_stiffener_side": self.transverse_stiffener_side,
            "splices_ft": self.splices_ft,
            "pieces": [piece.listed() for piece in self.pieces],
            "cuts": [listed_cut(cut) for cut in self.cuts],
            "deflections": self.deflections,
            "dc1_alone_kipft": self.dc1_alone_kipft,
            "dc1_in_grid_kipft": self.dc1_in_grid_kipft,
        }


@dataclass(frozen=True)
class AsBuilt:
    """The steel of a whole bridge. Its girders are in order of their numbers."""

    plan: FramingPlan
    beam_ends: BeamEnds[float]
    bearings_ft: list[tuple[float, float]]  # by span: the stations of the bearings under its two ends
    diaphragms: list[BuiltDiaphragm]
    girders: list[BuiltGirder]
    cambered_by_girder: bool  # rather than by line

    def first_in(self, position: str) -> BuiltGirder:
        """The lowest-numbered girder of a line. An envelope has the exterior one's steel."""
        return self.girders[1] if position == "interior" else self.girders[0]

    def bay_stations_ft(self, bay: int) -> list[list[float]]:
        """Where a bay's diaphragms meet its lower-numbered girder: by span, from its start, with both its supports."""
        diaphragms = self.plan.diaphragms(bay)  # each one's `near` is its fraction of the span on that girder
        by_span = []
        for span, span_ft in enumerate(self.plan.spans_ft):
            between_ft = [diaphragm.near * span_ft for diaphragm in diaphragms if diaphragm.span == span]
            by_span.append([0.0, *between_ft, span_ft])
        return by_span

    def listed_bays(self) -> list[DiaphragmBay]:
        """Each bay's diaphragms between the supports, as plain values."""
        intermediate = [diaphragm for diaphragm in self.diaphragms if diaphragm.support is None]
        return [
            {
                "girders": [bay, bay + 1],
                "position": self.plan.bay_position(bay),
                "stations_ft": [list(diaphragm.stations_ft) for diaphragm in intermediate if diaphragm.bay == bay],
            }
            for bay in range(1, self.plan.girders)
        ]

    def _typical_bay(self, position: str, bay: int) -> TypicalBay:
        return {"braces_ft": self.bay_stations_ft(bay), "diaphragms": self.plan.diaphragms_per_bay(position)}

    def listed(self) -> Framing:
        """The framing as plain values."""
        return {
            "exterior": self._typical_bay("exterior", bay=1),
            "interior": self._typical_bay("interior", bay=2),
            "splices_ft": self.girders[0].splices_ft,
            "beam_ends": {
                "past_abutment_in": self.beam_ends.past_abutment_in,
                "short_of_pier_in": self.beam_ends.short_of_pier_in,
                "pier_bearing_offset_in": self.beam_ends.pier_bearing_offset_in,
            },
            "cambered_by_girder": self.cambered_by_girder,
            "girders": [girder.listed() for girder in self.girders],
        }


def _bearings_ft(bridge: Bridge, ends: BeamEnds[float]) -> list[tuple[float, float]]:
    """By span, the stations of its two bearings. Only those at a pier stand off the support's centerline."""
    piers = len(bridge.spans_ft) - 1
    offsets_ft = [0.0] + piers * [ends.pier_bearing_offset_in / 12] + [0.0]
    return [
        (round(start_ft + offsets_ft[span], 9), round(end_ft - offsets_ft[span + 1], 9))
        for span, (start_ft, end_ft) in enumerate(pairwise(bridge.supports_ft))
    ]


def _supports_by_station(bearings_ft: list[tuple[float, float]]) -> dict[float, int]:
    """The support under each bearing, by the bearing's station. Two spans of continuous steel share one bearing."""
    supports = {}
    for span, (start_ft, end_ft) in enumerate(bearings_ft):
        supports[start_ft] = span
        supports[end_ft] = span + 1
    return supports


def _diaphragms(plan: FramingPlan, supports: dict[float, int]) -> list[BuiltDiaphragm]:
    """Every diaphragm, by bay and then by station. Those at a support stand over the bearings."""
    built = []
    for bay in range(1, plan.girders):
        for station_ft, support in supports.items():
            built.append(BuiltDiaphragm(bay, (station_ft, station_ft), support))
        for planned in plan.diaphragms(bay):
            lower_ft = round(plan.station_ft(planned.span, planned.near), 6)
            higher_ft = round(plan.station_ft(planned.span, planned.far), 6)
            built.append(BuiltDiaphragm(bay, (lower_ft, higher_ft), None))
    return sorted(built, key=lambda diaphragm: (diaphragm.bay, diaphragm.stations_ft))


def _connection_plates(
    girder_number: int, diaphragms: list[BuiltDiaphragm], is_stiffened: Sequence[bool]
) -> list[ConnectionPlate]:
    """The plates on one girder, in order along it. `is_stiffened` says which supports have bearing stiffeners."""
    plates = []
    for diaphragm in diaphragms:
        is_stiffener = diaphragm.support is not None and is_stiffened[diaphragm.support]
        on_lower_ft, on_higher_ft = diaphragm.stations_ft
        if diaphragm.bay == girder_number - 1:
            plates.append(ConnectionPlate(on_higher_ft, diaphragm.bay, "near", is_stiffener))
        elif diaphragm.bay == girder_number:
            plates.append(ConnectionPlate(on_lower_ft, diaphragm.bay, "far", is_stiffener))
    return sorted(plates, key=lambda plate: plate.station_ft)


def _braces_ft(plan: FramingPlan, girder_number: int) -> list[list[float]]:
    by_span = []
    for span_ft, fractions in zip(plan.spans_ft, plan.braces(girder_number), strict=True):
        by_span.append([round(fraction * span_ft, 6) for fraction in fractions])
    return by_span


def _greatest_by_span(line: Line, moments_kipft: Array, row: int) -> list[float]:
    by_station_kipft = np.broadcast_to(moments_kipft, (len(line.girders), len(line.grid.span)))[row]
    spans = range(len(line.bridge.spans_ft))
    return [round(float(by_station_kipft[line.grid.span == span].max()), 6) for span in spans]


def _is_cambered_by_girder(girders: list[BuiltGirder], lines: Mapping[str, Line], row: int) -> bool:
    """Whether any girder's camber is far from what it would otherwise be given: the envelope's, or else its line's."""
    cambers_in = {position: line_deflections(line).camber_in[row] for position, line in lines.items()}
    for girder in girders:
        line_camber_in = cambers_in.get("envelope", cambers_in[girder.position])
        if np.abs(girder.deflections["camber_in"] - line_camber_in).max() > OWN_CAMBER_BEYOND_IN:
            return True
    return False


def build(
    lines: Mapping[str, Line],
    row: int,
    ends: BeamEnds[float],
    stiffened_supports: Mapping[str, Sequence[bool]],
    transverse_stiffeners_ft: list[float],
) -> AsBuilt:
    """One candidate as it is built.

    `lines` holds at least the interior and the exterior line, by position. For each of those two,
    `stiffened_supports` says which supports have bearing stiffeners.
    """
    bridge = lines["exterior"].decks.bridge_of(row)
    plan = framing_of(bridge)
    bearings_ft = _bearings_ft(bridge, ends)
    supports = _supports_by_station(bearings_ft)
    diaphragms = _diaphragms(plan, supports)

    numbers_by_position = {"exterior": [1, plan.girders], "interior": list(range(2, plan.girders))}
    girders = []
    for position, numbers in numbers_by_position.items():
        line = lines[position]
        assert line.shared_pour is not None
        is_stiffened = stiffened_supports[position]
        splices_ft = girder_splices_ft(bridge, line.girder)
        pieces = [
            ShippedPiece(round(from_ft, 6), round(to_ft, 6), round(to_ft - from_ft, 6))
            for from_ft, to_ft in ends.pieces_ft(bridge, splices_ft)
        ]
        cuts = girder_cuts(bridge, line.girder, row, splices_ft, ends)
        alone_kipft = _greatest_by_span(line, line.dc1_effects("moment")[0], row)
        in_grid_kipft = line.shared_pour.dead(position, "moment")
        for index, number in enumerate(numbers):
            girder = BuiltGirder(
                number=number,
                position=position,
                braces_ft=_braces_ft(plan, number),
                connection_plates=_connection_plates(number, diaphragms, is_stiffened),
                bearing_stiffeners_ft=[station_ft for station_ft, support in supports.items() if is_stiffened[support]],
                transverse_stiffeners_ft=transverse_stiffeners_ft,
                transverse_stiffener_side="far" if number == 1 else "near",  # so that none shows on a fascia
                splices_ft=splices_ft,
                pieces=pieces,
                cuts=cuts,
                deflections=girder_deflections(line, index).listed(row),
                dc1_alone_kipft=alone_kipft,
                dc1_in_grid_kipft=_greatest_by_span(line, in_grid_kipft[index], row),
            )
            girders.append(girder)
    girders.sort(key=lambda girder: girder.number)
    return AsBuilt(plan, ends, bearings_ft, diaphragms, girders, _is_cambered_by_girder(girders, lines, row))
