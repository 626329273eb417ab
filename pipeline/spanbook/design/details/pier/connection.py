"""The pier connection of a whole bridge: a band of deck bars for each girder line, and the steel below them."""

from collections.abc import Iterable
from functools import cached_property
from typing import cast

import numpy as np

from spanbook.aashto import bars, deck
from spanbook.aashto.load_factors import SERVICE_II_LIVE
from spanbook.base.arrays import Array, Real, greatest, item_at, round_up
from spanbook.design.checks.open_joint import sagging_at_piers_kipft
from spanbook.design.details.bearings.pads import Pads
from spanbook.design.details.described.pier import BandSizes, JointSizes, PierSizes
from spanbook.design.details.detail import Detail
from spanbook.design.details.notes import Note
from spanbook.design.details.part_names import PIER_BLOCKS, PIER_END_PLATES, PIER_PLATES
from spanbook.design.details.pier.bars import Band
from spanbook.design.details.pier.rules import CUT_OFF
from spanbook.design.details.pier.steel import BearingPath, beam_end_checks
from spanbook.design.details.pier.welded_plate import WeldedPlate
from spanbook.design.model.grid import DIVISIONS
from spanbook.design.model.line import Line
from spanbook.design.model.records import PASSING_RATIO, Check
from spanbook.sections.composite import deck_top_in
from spanbook.sections.steel import STEEL_PLF_PER_IN2

_LONGEST_BAR_FT = 60.0  # as it is sold
_DIAPHRAGM_COVER_IN = 6.0  # of a concrete diaphragm, beyond the bearings and the outer girders
_MUCH_SAGGING = 0.15  # of the greatest hogging


def _reach_needed_by_line_ft(line: Line) -> Array:
    """How far each way from a pier the deck needs its bars, as a column (Art. 6.10.1.7).

    They are needed to the dead-load contraflexure, and as far as Service II cracks the deck.
    """
    grid = line.grid
    hogging = line.hogging
    needs_bars = line.long_term.spread("moment") < 0
    service_kipft = hogging.dc2 + hogging.dw + SERVICE_II_LIVE * hogging.share * hogging.live[0]
    for part in line.parts:
        to_deck_top_in = deck_top_in(part.steel, part.slab) - part.short.neutral_axis_in
        stress_ksi = service_kipft * (12 * to_deck_top_in / (line.modular_ratio * part.short.inertia_in4))
        is_cracked = part.covers & (stress_ksi > deck.cracking_stress_ksi(part.slab.fc_ksi))
        needs_bars = needs_bars | is_cracked
    to_next_station_ft = grid.to_pier_ft + grid.span_ft / DIVISIONS  # the need may run on that far
    return np.where(needs_bars, to_next_station_ft, 0.0).max(axis=1, keepdims=True)


def _largest_sizes(bands: list[BandSizes]) -> JointSizes:
    """The largest of each size in any band, with the bars of the heaviest. These would serve throughout."""
    heaviest = max(bands, key=lambda band: band["area_provided_in2_per_ft"])
    by_band = cast(list[dict[str, float]], bands)  # every size is a number
    names = [name for name in heaviest if name != "band_width_ft"]
    largest = cast(JointSizes, {name: max(band[name] for band in by_band) for name in names})
    largest["top_bar"] = heaviest["top_bar"]
    largest["bottom_bar"] = heaviest["bottom_bar"]
    largest["bar_spacing_in"] = heaviest["bar_spacing_in"]
    return largest


class Pier(Detail):
    """The connection at all of a bridge's piers. Unless said otherwise, each figure is a column.

    Continuous steel has only the bars. Simple spans made continuous have a compression path too: a welded plate where
    the owner asks for one and it will do, and otherwise end plates that bear on blocks or wedges.
    """

    def __init__(self, lines: list[Line], pads: Pads) -> None:
        self._pads = pads
        self.lines = lines
        self.bridge = lines[0].bridge
        self.decks = lines[0].decks
        self.settings = self.bridge.assumptions.pier
        self.piers = len(self.bridge.spans_ft) - 1
        self.bands = {line.position: Band(line) for line in lines}

    def feasibility(self) -> Iterable[Check]:
        """The checks of whether a connection can be detailed for these beams at all."""
        for band in self.bands.values():
            yield from band.feasibility()
            if self.bridge.made_continuous:
                yield from beam_end_checks(band)

    def as_provided(self) -> Iterable[Check]:
        """The checks of the bars, and of whichever compression path each candidate has."""
        for band in self.bands.values():
            yield from band.as_provided()
            yield self._cut_off_check(band)
        for path in self._bearing_paths.values():
            for check in path.as_provided():
                yield check.only_where(~self._is_welded)
        if self.settings.compression == "welded-plate":
            for plate in self._welded_plates.values():
                for check in plate.as_provided():
                    yield check.only_where(self._is_welded)

    # The length of the bars, which is the same in every band.

    @cached_property
    def _needed_reach_ft(self) -> Array:
        return greatest(_reach_needed_by_line_ft(line) for line in self.lines)

    @cached_property
    def _development_in(self) -> Array:
        return greatest(band.bars.development_terms()["l_d"] for band in self.bands.values())

    @cached_property
    def reach_ft(self) -> Array:
        """How far the bars run each way from a pier: past where they are needed, by enough to develop them."""
        beyond_ft = np.maximum(self._development_in / 12, self.settings.bar_development_ft)
        return round_up(self._needed_reach_ft + beyond_ft, 1.0)

    def _cut_off_check(self, band: Band) -> Check:
        terms = band.bars.development_terms()
        terms["L_hog"] = self._needed_reach_ft
        terms["L_bar"] = self.reach_ft
        terms["L_min"] = self._needed_reach_ft + terms["l_d"] / 12
        return Check(CUT_OFF, band.line.position, self.bridge.supports_ft[1], terms)

    @cached_property
    def zone_ft(self) -> Array:
        """The length of deck that has these bars. In a short span, those from its two piers may meet."""
        piers_at_span = np.full(len(self.bridge.spans_ft), 2)
        piers_at_span[[0, -1]] = 1
        return np.minimum(self.reach_ft * piers_at_span, self.bridge.spans_ft).sum(axis=1, keepdims=True)

    @cached_property
    def lap_in(self) -> Array:
        """The length of a lap splice in the bars."""
        return round_up(bars.LAP_FACTOR * self._development_in, 1.0)

    @cached_property
    def bars_lb(self) -> Array:
        """The weight of the bars over all the piers, with their laps."""
        lengths_per_pier = round_up(self.zone_ft / self.piers / _LONGEST_BAR_FT, 1.0)
        laps = self.piers * (lengths_per_pier - 1)
        area_in2 = sum(band.bars.area_per_in * 12 * band.width_ft for band in self.bands.values())
        return area_in2 * STEEL_PLF_PER_IN2 * (self.zone_ft + laps * self.lap_in / 12)

    # The compression path. Both kinds are sized for each line, by position, whichever is used.

    @cached_property
    def _bearing_paths(self) -> dict[str, BearingPath]:
        if not self.bridge.made_continuous:
            return {}
        return {position: BearingPath(band) for position, band in self.bands.items()}

    @cached_property
    def _welded_plates(self) -> dict[str, WeldedPlate]:
        if not self.bridge.made_continuous:
            return {}
        return {position: WeldedPlate(band) for position, band in self.bands.items()}

    @cached_property
    def sagging_kipft(self) -> Array:
        """The greatest factored moment that would open the joint at any pier, or 0: by load case and candidate."""
        return greatest(sagging_at_piers_kipft(line, "strength") for line in self.lines).max(axis=2)

    @cached_property
    def _is_welded(self) -> Array:
        """Whether the owner asks for a welded plate and it passes. It is never asked to hold a sagging joint shut."""
        if self.settings.compression != "welded-plate" or not self.bridge.made_continuous:
            return np.zeros((1, 1), dtype=bool)
        worst_ratio = greatest(check.worst for plate in self._welded_plates.values() for check in plate.as_provided())
        ever_sags = self.sagging_kipft.any(axis=0)
        return ((worst_ratio <= PASSING_RATIO) & ~ever_sags)[:, None]

    def is_welded(self, row: int) -> bool:
        """Whether one candidate's beams are joined by welded plates."""
        return bool(item_at(self._is_welded, row, 0))

    @cached_property
    def gap_in(self) -> Array:
        """The gap between the beam ends: the owner's, unless the end plates and wedges need more."""
        needed_in = greatest([self.settings.gap_in, *(path.least_gap_in for path in self._bearing_paths.values())])
        return np.where(self._is_welded, self.settings.gap_in, needed_in)

    @cached_property
    def bearing_offset_in(self) -> Array:
        """From a pier's centerline to each bearing: the owner's distance, or with the sole plate flush with the end."""
        flush_in = (self.gap_in + self._pads.pier_seat_in) / 2
        return np.maximum(self.settings.bearing_offset_in, flush_in)

    @cached_property
    def _concrete_diaphragm_in(self) -> Array:
        """The thickness of a concrete diaphragm, which encases the beam ends and their bearings; 0 for none."""
        if not self.bridge.made_continuous or self.settings.diaphragm != "concrete":
            return np.zeros((1, 1))
        each_way_in = self.bearing_offset_in + self._pads.pier_seat_in / 2 + _DIAPHRAGM_COVER_IN
        return np.ceil(2 * each_way_in)

    @cached_property
    def concrete_cy(self) -> Array:
        """The concrete in all the pier diaphragms, which are as deep as the beams."""
        square_ft = (self.decks.girders - 1) * self.decks.spacing_ft + 2 * _DIAPHRAGM_COVER_IN / 12
        length_ft = square_ft / np.cos(np.radians(self.bridge.rules.skew_deg))
        depth_in = greatest(part.steel.depth_in for line in self.lines for part in line.at_beam_ends[1:-1])
        volume_ft3 = self.piers * length_ft * depth_in * self._concrete_diaphragm_in / 144
        return volume_ft3 / 27

    def _girders_in_line(self, position: str) -> Real:
        """The number of girders that a line stands for: all of them, where it is the only line."""
        if len(self.lines) == 1:
            return self.decks.girders
        return 2 if position == "exterior" else self.decks.girders - 2

    def _joint_parts_lb(self, position: str) -> dict[str, Array]:
        """The steel at one joint of a line."""
        path = self._bearing_paths[position]
        parts_lb = {
            PIER_BLOCKS: np.where(self._is_welded, 0.0, path.blocks_lb(self.gap_in)),
            PIER_END_PLATES: np.where(self._is_welded, 0.0, path.end_plates_lb),
        }
        if self._is_welded.any():
            parts_lb[PIER_PLATES] = np.where(self._is_welded, self._welded_plates[position].weight_lb(self.gap_in), 0.0)
        return parts_lb

    @cached_property
    def parts_lb(self) -> dict[str, Array]:
        """The weight of the blocks, end plates and welded plates. The bars are not structural steel: see `bars_lb`."""
        totals_lb: dict[str, Array] = {}
        for position in self._bearing_paths:
            joints = self.piers * self._girders_in_line(position)
            for name, weight_lb in self._joint_parts_lb(position).items():
                totals_lb[name] = totals_lb.get(name, 0.0) + joints * weight_lb
        return totals_lb

    # Reporting.

    def _describe_band(self, position: str, row: int) -> BandSizes:
        band = self.bands[position]
        bar_sizes = band.bars.describe(row)
        width_ft = item_at(band.width_ft, row, 0)
        if position == "exterior" and len(self.lines) > 1:
            width_ft /= 2  # there is a band along each edge of the deck
        sizes = cast(BandSizes, bar_sizes)
        # The area needed is at the lever arm of the bars provided.
        sizes["area_needed_in2_per_ft"] = bar_sizes["area_provided_in2_per_ft"] * item_at(band.highest_ratio, row)
        sizes["band_width_ft"] = width_ft
        if not self.bridge.made_continuous:
            return sizes
        gap_in = item_at(self.gap_in, row, 0)
        return {
            **sizes,
            **self._bearing_paths[position].describe(row, gap_in),
            **self._welded_plates[position].describe(row, gap_in),
        }

    def _compression_name(self, row: int) -> str:
        if self.is_welded(row):
            return "welded-plate"
        return "block" if self.settings.diaphragm == "concrete" else "wedges"

    def describe(self, row: int) -> PierSizes:
        """Each band's sizes, and beside them the largest, which would serve throughout."""
        first_line = self.lines[0]
        bands = {position: self._describe_band(position, row) for position in self.bands}
        sagging_by_case_kipft = {
            case.name: float(self.sagging_kipft[index, row]) for index, case in enumerate(first_line.strength_cases)
        }
        layers = self.bands[first_line.position].bars.layers(width_in=1.0)  # every band's are at the same depths

        sizes = cast(PierSizes, _largest_sizes(list(bands.values())))
        sizes["bands"] = bands
        sizes["effective_widths_in"] = {
            position: item_at(band.joints[0].width_in, row, 0) for position, band in self.bands.items()
        }
        sizes["sagging_kipft"] = float(self.sagging_kipft[:, row].max())
        sizes["sagging_by_case_kipft"] = sagging_by_case_kipft
        sizes["bar_reach_ft"] = item_at(self.reach_ft, row, 0)
        sizes["bar_lap_in"] = item_at(self.lap_in, row, 0)
        sizes["bar_depths_in"] = [item_at(layer.depth_in, row, 0) for layer in layers]
        if self.bridge.made_continuous:
            sizes["compression"] = self._compression_name(row)
            sizes["diaphragm"] = self.settings.diaphragm
            sizes["diaphragm_thickness_in"] = item_at(self._concrete_diaphragm_in, row, 0)
            sizes["diaphragm_concrete_cy"] = item_at(self.concrete_cy, row, 0)
            sizes["blocks"] = 0 if self.is_welded(row) else self.decks.bridge_of(row).girders * self.piers
            sizes["blocks_lb"] = self.steel_lb(row).get(PIER_BLOCKS, 0.0)
            sizes["gap_in"] = item_at(self.gap_in, row, 0)
            sizes["bearing_offset_in"] = item_at(self.bearing_offset_in, row, 0)
        return sizes

    @cached_property
    def _sagging_over_hogging(self) -> Array:
        """The greatest moment that an open joint sheds, over the line's greatest hogging moment: by candidate."""
        fractions = []
        for line in self.lines:
            shed_kipft = sagging_at_piers_kipft(line, "strength").max(axis=(0, 2))
            hogging_kipft = line.hogging.total.max(axis=(0, 2), initial=1.0)
            fractions.append(shed_kipft / hogging_kipft)
        return greatest(fractions)

    def _notes_on_joint(self, row: int) -> Iterable[str]:
        if self.settings.compression == "welded-plate" and not self.is_welded(row):
            yield "A welded plate does not pass at these piers, so the beam ends bear steel on steel."
        offset_in = item_at(self.bearing_offset_in, row, 0)
        if 0 < self.settings.bearing_offset_in < offset_in:
            yield f"The pier bearings fit no nearer the centerline than {offset_in:g} in, and stand there."
        if item_at(self._sagging_over_hogging, row) > _MUCH_SAGGING:
            yield "Traffic opens the joint at a pier so far that hogging in the next span grows; that is not checked."

    def notes(self, row: int) -> list[Note]:
        """Notes on large bars, on where the joint departs from the owner's choices, and on a joint that opens far."""
        texts = []
        largest_bar = max(band.bars.describe(row)["top_bar"] for band in self.bands.values())
        if largest_bar > deck.ADVISED_BAR:
            text = "The piers need more steel than No. 6 bars give at a spacing that can be placed"
            if self.bridge.made_continuous:
                text += "; crack control is checked with these (Art. 5.6.7)"
            texts.append(f"{text}.")
        if self.bridge.made_continuous:
            texts += self._notes_on_joint(row)
        return [Note(text) for text in texts]
