"""The pier connection of a whole bridge: a band of deck bars for each girder line, and the steel below them."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any, cast

import numpy as np

from spanbook.aashto import bars, deck
from spanbook.aashto.load_factors import SERVICE_II_LIVE
from spanbook.base.arrays import Array, greatest, item_at
from spanbook.design.checks.open_joint import sagging_at_piers_kipft
from spanbook.design.details import part_names
from spanbook.design.details.bearings.pads import Pads
from spanbook.design.details.described.pier import PierSizes
from spanbook.design.details.detail import Detail
from spanbook.design.details.notes import Note
from spanbook.design.details.pier.bars import Band
from spanbook.design.details.pier.steel import BearingPath, beam_ends
from spanbook.design.details.pier.welded_plate import WeldedPlate
from spanbook.design.model.grid import DIVISIONS
from spanbook.design.model.line import Line
from spanbook.design.model.records import PASSING_RATIO, Check, Rule
from spanbook.sections.composite import deck_top_in
from spanbook.sections.steel import STEEL_PLF_PER_IN2

_STOCK_BAR_FT = 60.0
_DIAPHRAGM_COVER_IN = 6.0  # of a concrete diaphragm, beyond the bearings and the outer girders
_MUCH_SAGGING = 0.15  # of the greatest hogging

CUT_OFF = Rule(
    "pier-bar-cut-off",
    "Pier bars",
    "Bars developed beyond where the deck needs them",
    "connection",
    "6.10.1.7, 5.10.8.2.1",
    "L_min",
    "L_bar",
    (
        "by_fy_squared: l_db = 0.17 * d_bar * (F_yb / 1.97)**2 / sqrt(f_c)",
        "not by_fy_squared: l_db = 2.4 * d_bar * F_yb / sqrt(f_c)",
        "l_d = max(l_db * lambda_d, 12)",
        "L_min = L_hog + l_d / 12",
    ),
)


def _needed_reach_ft(line: Line) -> Array:
    """Each way from a pier: to dead-load contraflexure, and as far as Service II cracks the deck (Art. 6.10.1.7)."""
    grid, needed = line.grid, line.long_term.spread("moment") < 0
    moment = line.hogging.dc2 + line.hogging.dw + SERVICE_II_LIVE * line.hogging.share * line.hogging.live[0]
    for part in line.parts:
        to_deck_in = deck_top_in(part.steel, part.slab) - part.short.neutral_axis_in
        stress = moment * (12 * to_deck_in / (line.modular_ratio * part.short.inertia_in4))
        needed = needed | (part.covers & (stress > deck.cracking_stress_ksi(part.slab.fc_ksi)))
    return (needed * (grid.to_pier_ft + grid.span_ft / DIVISIONS)).max(axis=1, keepdims=True)


class Pier(Detail):
    def __init__(self, lines: list[Line], pads: Pads) -> None:
        self._pads = pads
        self.lines, self.bridge, self.decks = lines, lines[0].bridge, lines[0].decks
        self.rules, self.piers = self.bridge.assumptions.pier, len(self.bridge.spans_ft) - 1
        self.bands = {line.position: Band(line) for line in lines}

    def feasibility(self) -> Iterable[Check]:
        """Whether a connection can be detailed for these beams at all."""
        for band in self.bands.values():
            yield from band.feasibility()
            yield from beam_ends(band) if self.bridge.made_continuous else ()

    def as_provided(self) -> Iterable[Check]:
        for position, band in self.bands.items():
            yield from band.as_provided()
            t = band.bars.development_terms() | {"L_hog": self._needed_ft, "L_bar": self.reach_ft}
            yield Check(CUT_OFF, position, self.bridge.supports_ft[1], t | {"L_min": t["L_hog"] + t["l_d"] / 12})
        for path in self._paths.values():
            yield from (check.only_where(~self._welded) for check in path.as_provided())
        for plate in self._plates.values() if self.rules.compression == "welded-plate" else ():
            yield from (check.only_where(self._welded) for check in plate.as_provided())

    @cached_property
    def _needed_ft(self) -> Array:
        return greatest(map(_needed_reach_ft, self.lines))

    @cached_property
    def _development_in(self) -> Array:
        return greatest(band.bars.development_terms()["l_d"] for band in self.bands.values())

    @cached_property
    def reach_ft(self) -> Array:
        return np.ceil(self._needed_ft + np.maximum(self._development_in / 12, self.rules.bar_development_ft) - 1e-9)

    @cached_property
    def zone_ft(self) -> Array:
        """The length of deck that has these bars."""
        piers_on_span = np.array([1, *[2] * (self.piers - 1), 1])
        return np.minimum(self.reach_ft * piers_on_span, self.bridge.spans_ft).sum(axis=1, keepdims=True)

    @cached_property
    def lap_in(self) -> Array:
        return np.ceil(bars.LAP_FACTOR * self._development_in - 1e-9)

    @cached_property
    def bars_lb(self) -> Array:
        laps = self.piers * (np.ceil(self.zone_ft / self.piers / _STOCK_BAR_FT - 1e-9) - 1)
        area_in2 = sum(band.bars.area_per_in * 12 * band.width_ft for band in self.bands.values())
        return area_in2 * STEEL_PLF_PER_IN2 * (self.zone_ft + laps * self.lap_in / 12)

    @cached_property
    def _paths(self) -> dict[str, BearingPath]:
        return {position: BearingPath(band) for position, band in self.bands.items() if self.bridge.made_continuous}

    @cached_property
    def _plates(self) -> dict[str, WeldedPlate]:
        return {position: WeldedPlate(band) for position, band in self.bands.items() if self.bridge.made_continuous}

    @cached_property
    def sagging_kipft(self) -> Array:
        """By load case and candidate: the greatest factored moment that would open the joint at any pier, or 0."""
        return greatest(sagging_at_piers_kipft(line, "strength") for line in self.lines).max(axis=2)

    @cached_property
    def _welded(self) -> Array:
        """Where the owner asks for a welded plate and it passes. It is never asked to hold a sagging joint shut."""
        if self.rules.compression != "welded-plate" or not self.bridge.made_continuous:
            return np.zeros((1, 1), dtype=bool)
        worst = greatest(check.worst for plate in self._plates.values() for check in plate.as_provided())
        return ((worst <= PASSING_RATIO) & ~self.sagging_kipft.any(axis=0))[:, None]

    @cached_property
    def gap_in(self) -> Array:
        """The owner's, unless the end plates and wedges need more."""
        needed_in = greatest([self.rules.gap_in, *(path.least_gap_in for path in self._paths.values())])
        return np.where(self._welded, self.rules.gap_in, needed_in)

    @cached_property
    def bearing_offset_in(self) -> Array:
        """The owner's, or with each sole plate flush with its beam's end."""
        return np.maximum(self.rules.bearing_offset_in, (self.gap_in + self._pads.pier_seat_in) / 2)

    @cached_property
    def _diaphragm_in(self) -> Array:
        """The thickness of a concrete diaphragm, which encases the beam ends and their bearings."""
        reach_in = self.bearing_offset_in + self._pads.pier_seat_in / 2 + _DIAPHRAGM_COVER_IN
        return np.ceil(2 * reach_in) * (self.bridge.made_continuous and self.rules.diaphragm == "concrete")

    @cached_property
    def concrete_cy(self) -> Array:
        length_ft = ((self.decks.girders - 1) * self.decks.spacing_ft + 2 * _DIAPHRAGM_COVER_IN / 12) / np.cos(
            np.radians(self.bridge.rules.skew_deg)
        )
        depth_in = greatest(part.steel.depth_in for line in self.lines for part in line.at_beam_ends[1:-1])
        return self.piers * length_ft * depth_in * self._diaphragm_in / 144 / 27

    @cached_property
    def parts_lb(self) -> dict[str, Array]:
        count, found = self.decks.girders, dict[str, Any]()
        lines: dict[str, Any] = (
            {"interior": count - 2, "exterior": 2} if len(self.lines) > 1 else {self.lines[0].position: count}
        )
        for position, path in self._paths.items():
            parts = {
                part_names.PIER_BLOCKS: path.blocks_lb(self.gap_in),
                part_names.PIER_END_PLATES: path.end_plates_lb,
            }
            parts = {name: lb * ~self._welded for name, lb in parts.items()}
            if self._welded.any():
                parts[part_names.PIER_PLATES] = self._plates[position].weight_lb(self.gap_in) * self._welded
            found |= {name: found.get(name, 0.0) + self.piers * lines[position] * lb for name, lb in parts.items()}
        return found

    def is_welded(self, row: int) -> bool:
        return bool(item_at(self._welded, row, 0))

    def _band(self, position: str, row: int) -> dict[str, Any]:
        band, gap_in = self.bands[position], item_at(self.gap_in, row, 0)
        found = band.bars.describe(row)
        used = item_at(band.used, row)
        found["area_needed_in2_per_ft"] = found["area_provided_in2_per_ft"] * used  # at the lever arm provided
        found["band_width_ft"] = item_at(band.width_ft, row, 0) / (
            2 if position == "exterior" and self.lines[1:] else 1
        )
        for steel in (self._paths, self._plates) if self.bridge.made_continuous else ():
            found |= steel[position].describe(row, gap_in)
        return found

    def describe(self, row: int) -> PierSizes:
        """Each band's sizes, and beside them the largest, which would serve throughout."""
        sagging, bands = (
            self.sagging_kipft[:, row].tolist(),
            {position: self._band(position, row) for position in self.bands},
        )
        heavier = max(bands.values(), key=lambda band: band["area_provided_in2_per_ft"])
        cases, layers = self.lines[0].strength_cases, self.bands[self.lines[0].position].bars.layers(1.0)
        largest = {name: max(band[name] for band in bands.values()) for name in heavier if name != "band_width_ft"}
        found = largest | {
            **{name: heavier[name] for name in ("top_bar", "bottom_bar", "bar_spacing_in")},
            "bands": bands,
            "effective_widths_in": {
                name: item_at(band.joints[0].width_in, row, 0) for name, band in self.bands.items()
            },
            "sagging_kipft": max(sagging),
            "sagging_by_case_kipft": {case.name: moment for case, moment in zip(cases, sagging, strict=True)},
            "bar_reach_ft": item_at(self.reach_ft, row, 0),
            "bar_lap_in": item_at(self.lap_in, row, 0),
            "bar_depths_in": [item_at(layer.depth_in, row, 0) for layer in layers],
        }
        if not self.bridge.made_continuous:
            return cast(PierSizes, found)
        welded, concrete = self.is_welded(row), self.rules.diaphragm == "concrete"
        return cast(
            PierSizes,
            found
            | {
                "compression": "welded-plate" if welded else "block" if concrete else "wedges",
                "diaphragm": self.rules.diaphragm,
                "diaphragm_thickness_in": item_at(self._diaphragm_in, row, 0),
                "diaphragm_concrete_cy": item_at(self.concrete_cy, row, 0),
                "blocks": 0 if welded else self.bridge.girders * self.piers,
                "blocks_lb": self.steel_lb(row).get(part_names.PIER_BLOCKS, 0.0),
                "gap_in": item_at(self.gap_in, row, 0),
                "bearing_offset_in": item_at(self.bearing_offset_in, row, 0),
            },
        )

    @cached_property
    def _share_shed(self) -> Array:
        """The most that an open joint sheds, over the greatest hogging."""
        return greatest(
            sagging_at_piers_kipft(line, "strength").max(axis=(0, 2)) / line.hogging.total.max(axis=(0, 2), initial=1.0)
            for line in self.lines
        )

    def notes(self, row: int) -> list[Note]:
        found, largest = [], max(band.bars.describe(row)["top_bar"] for band in self.bands.values())
        if largest > deck.ADVISED_BAR:
            checked = "; crack control is checked with these (Art. 5.6.7)" * self.bridge.made_continuous
            found.append(f"The piers need more steel than No. 6 bars give at a spacing that can be placed{checked}.")
        if not self.bridge.made_continuous:
            return [Note(text) for text in found]
        if self.rules.compression == "welded-plate" and not self.is_welded(row):
            found.append("A welded plate does not pass at these piers, so the beam ends bear steel on steel.")
        if 0 < self.rules.bearing_offset_in < (offset_in := item_at(self.bearing_offset_in, row, 0)):
            found.append(f"The pier bearings fit no nearer the centreline than {offset_in:g} in, and stand there.")
        if item_at(self._share_shed, row) > _MUCH_SAGGING:
            found.append(
                "Traffic opens the joint at a pier so far that hogging in the next span grows; that is not checked."
            )
        return [Note(text) for text in found]
