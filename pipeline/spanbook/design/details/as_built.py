"""One chosen design as it is built: every real girder and diaphragm. The JSON, the bill and the drawings read it.

A station is measured along a girder from where it crosses the centerline of the first abutment. A girder is seen
with girder 1 nearest, so its near side faces the lower-numbered bay and its far side the higher.
"""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from itertools import pairwise
from typing import Any, cast

import numpy as np

from spanbook.base.arrays import Array
from spanbook.design.details.camber import girder_deflections, line_deflections
from spanbook.design.details.cuts import Cut, girder_cuts
from spanbook.design.details.described.diaphragms import DiaphragmBay
from spanbook.design.details.described.framing import Framing, ListedCut, Side
from spanbook.design.details.described.lines import GirderDeflections
from spanbook.design.model.beam_ends import BeamEnds
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.framing import FramingPlan, framing_of
from spanbook.design.model.line import Line
from spanbook.design.model.splices import girder_splices_ft

OWN_CAMBER_BEYOND_IN = 0.5  # where any girder's is farther than this from its line's, each takes its own


@dataclass(frozen=True)
class BuiltDiaphragm:
    bay: int  # between this girder and the next
    stations_ft: tuple[float, float]  # on those two girders
    support: int | None  # from 0; None between the supports


@dataclass(frozen=True)
class ConnectionPlate:
    station_ft: float
    bay: int
    side: Side
    is_bearing_stiffener: bool  # the diaphragm bolts to one of the pair, and has no plate of its own


@dataclass(frozen=True)
class ShippedPiece:
    """Between field splices and the real ends of the beams."""

    from_ft: float
    to_ft: float
    length_ft: float


@dataclass(frozen=True)
class BuiltGirder:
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
    deflections: GirderDeflections  # at the tenth points of each span, as `Deflections.listed` names them
    dc1_alone_kipft: list[float]  # by span, the greatest sagging moment as a line girder
    dc1_in_grid_kipft: list[float]  # and with the diaphragms acting

    def listed(self) -> dict[str, Any]:
        return vars(self) | {
            "connection_plates": [vars(plate) for plate in self.connection_plates],
            "pieces": [vars(piece) for piece in self.pieces],
            "cuts": [listed_cut(cut) for cut in self.cuts],
        }


def listed_cut(cut: Cut) -> ListedCut:
    lengths_ft = {"from_ft": cut.from_ft, "to_ft": cut.to_ft, "length_ft": cut.length_ft}
    return cast(
        ListedCut,
        {"part": cut.part, "stock": vars(cut.stock)} | {name: round(ft, 6) for name, ft in lengths_ft.items()},
    )


@dataclass(frozen=True)
class AsBuilt:
    plan: FramingPlan
    beam_ends: BeamEnds[float]
    bearings_ft: list[tuple[float, float]]  # by span: the stations of the bearings under its two ends
    diaphragms: list[BuiltDiaphragm]
    girders: list[BuiltGirder]
    cambered_by_girder: bool

    def first_in(self, position: str) -> BuiltGirder:
        """The lowest-numbered girder of a line. An envelope has the exterior one's steel."""
        return self.girders[1 if position == "interior" else 0]

    def bay_stations_ft(self, bay: int) -> list[list[float]]:
        """By span, from its start: both its supports, and where a bay's diaphragms meet its lower-numbered girder."""
        diaphragms = self.plan.diaphragms(bay)
        return [
            [0.0, *(each.near * span_ft for each in diaphragms if each.span == span), span_ft]
            for span, span_ft in enumerate(self.plan.spans_ft)
        ]

    def listed_bays(self) -> list[DiaphragmBay]:
        """Each bay's diaphragms between the supports."""
        return cast(
            list[DiaphragmBay],
            [
                {
                    "girders": [bay, bay + 1],
                    "position": self.plan.bay_position(bay),
                    "stations_ft": [
                        list(each.stations_ft) for each in self.diaphragms if each.bay == bay and each.support is None
                    ],
                }
                for bay in range(1, self.plan.girders)
            ],
        )

    def listed(self) -> Framing:
        bays = {
            position: {"braces_ft": self.bay_stations_ft(bay), "diaphragms": self.plan.diaphragms_per_bay(position)}
            for position, bay in (("exterior", 1), ("interior", 2))
        }
        return cast(
            Framing,
            bays
            | {
                "splices_ft": self.girders[0].splices_ft,
                "beam_ends": asdict(self.beam_ends),
                "cambered_by_girder": self.cambered_by_girder,
                "girders": [girder.listed() for girder in self.girders],
            },
        )


def _bearings_ft(bridge: Bridge, ends: BeamEnds[float]) -> list[tuple[float, float]]:
    piers = len(bridge.spans_ft) - 1
    offsets_ft = [0.0, *[ends.pier_bearing_offset_in / 12] * piers, 0.0]
    return [
        (round(start_ft + offsets_ft[span], 9), round(end_ft - offsets_ft[span + 1], 9))
        for span, (start_ft, end_ft) in enumerate(pairwise(bridge.supports_ft))
    ]


def _supports_by_station(bearings_ft: list[tuple[float, float]]) -> dict[float, int]:
    """The support under each bearing. Two spans of continuous steel share one."""
    return {station_ft: span + end for span, own in enumerate(bearings_ft) for end, station_ft in enumerate(own)}


def _diaphragms(plan: FramingPlan, supports: dict[float, int]) -> list[BuiltDiaphragm]:
    """Those at a support stand over the bearings."""
    found = []
    for bay in range(1, plan.girders):
        found += [BuiltDiaphragm(bay, (at_ft, at_ft), support) for at_ft, support in supports.items()]
        for each in plan.diaphragms(bay):
            lower_ft = round(plan.station_ft(each.span, each.near), 6)
            higher_ft = round(plan.station_ft(each.span, each.far), 6)
            found.append(BuiltDiaphragm(bay, (lower_ft, higher_ft), None))
    return sorted(found, key=lambda each: (each.bay, each.stations_ft))


def _connection_plates(
    number: int, diaphragms: list[BuiltDiaphragm], stiffened: Sequence[bool]
) -> list[ConnectionPlate]:
    plates = []
    for each in diaphragms:
        is_stiffener = each.support is not None and stiffened[each.support]
        if each.bay == number - 1:
            plates.append(ConnectionPlate(each.stations_ft[1], each.bay, "near", is_stiffener))
        elif each.bay == number:
            plates.append(ConnectionPlate(each.stations_ft[0], each.bay, "far", is_stiffener))
    return sorted(plates, key=lambda plate: plate.station_ft)


def _greatest_by_span(line: Line, moments_kipft: Array, row: int) -> list[float]:
    own_kipft = np.broadcast_to(moments_kipft, (len(line.girders), len(line.grid.span)))[row]
    return [round(float(own_kipft[line.grid.span == span].max()), 6) for span in range(len(line.bridge.spans_ft))]


def _is_cambered_by_girder(girders: list[BuiltGirder], lines: Mapping[str, Line], row: int) -> bool:
    """Against the camber that would otherwise be given: the envelope's where one is checked, or else the line's."""
    cambers_in = {position: line_deflections(line).camber_in[row] for position, line in lines.items()}
    for girder in girders:
        line_in = cambers_in.get("envelope", cambers_in[girder.position])
        if np.abs(girder.deflections["camber_in"] - line_in).max() > OWN_CAMBER_BEYOND_IN:
            return True
    return False


def build(
    lines: Mapping[str, Line],
    row: int,
    ends: BeamEnds[float],
    stiffened_supports: Mapping[str, Sequence[bool]],
    transverse_stiffeners_ft: list[float],
) -> AsBuilt:
    """One candidate of the interior and exterior `lines`. `stiffened_supports` says where each has stiffeners."""
    bridge = lines["exterior"].decks.bridge_of(row)
    plan = framing_of(bridge)
    bearings_ft = _bearings_ft(bridge, ends)
    supports = _supports_by_station(bearings_ft)
    diaphragms = _diaphragms(plan, supports)

    girders = []
    for position, numbers in (("exterior", (1, plan.girders)), ("interior", range(2, plan.girders))):
        line = lines[position]
        assert line.shared_pour is not None
        stiffened = stiffened_supports[position]
        splices_ft = girder_splices_ft(bridge, line.girder)
        pieces = [
            ShippedPiece(round(from_ft, 6), round(to_ft, 6), round(to_ft - from_ft, 6))
            for from_ft, to_ft in ends.pieces_ft(bridge, splices_ft)
        ]
        cuts = girder_cuts(bridge, line.girder, row, splices_ft, ends)
        alone_kipft = _greatest_by_span(line, line.dc1_effects("moment")[0], row)
        in_grid_kipft = line.shared_pour.dead(position, "moment")
        for index, number in enumerate(numbers):
            braces = zip(plan.spans_ft, plan.braces(number), strict=True)
            girder = BuiltGirder(
                number=number,
                position=position,
                braces_ft=[[round(at * span_ft, 6) for at in fractions] for span_ft, fractions in braces],
                connection_plates=_connection_plates(number, diaphragms, stiffened),
                bearing_stiffeners_ft=[at_ft for at_ft, support in supports.items() if stiffened[support]],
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
