"""Studs for fatigue and strength, in equal pitch zones. One layout serves every girder (Art. 6.10.10)."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import cast

import numpy as np

from spanbook.aashto import studs
from spanbook.aashto.fatigue import Resistance, by_traffic
from spanbook.base.arrays import Array, greatest, item_at, least
from spanbook.design.details.described.studs import StudSizes
from spanbook.design.details.detail import Detail
from spanbook.design.details.pier.bars import Band
from spanbook.design.model.bridge import LiveLoads
from spanbook.design.model.dead_loads import haunch_in
from spanbook.design.model.grid import Grid
from spanbook.design.model.line import Line, Part
from spanbook.design.model.records import Check, Rule, Terms
from spanbook.design.model.stage import Stage
from spanbook.sections.composite import slab_first_moment_in3
from spanbook.sections.plastic import steel_yield_force_kip

_PEAK_FROM_SUPPORT = 0.35 - 1e-9  # of the span
_FATIGUE_STEP = "p_f = n_s * Z_r * I_st / (gamma_LL * g * V_sr * Q)"
FEASIBLE = Rule(
    "stud-pitch",
    "Studs",
    "Stud pitch needed with the fullest rows, against the least allowed",
    "connection",
    "6.10.10.1.2",
    "p_min",
    "p_max",
    (_FATIGUE_STEP, "p_max = min(p_f, p_s)"),
    feasibility=True,
)
GEOMETRY = [
    Rule(f"stud-{name}", f"Stud {name}", title, "connection", article, demand, capacity, (step,))
    for name, title, article, demand, capacity, step in (
        ("height", "Stud height, five diameters", "6.10.10.1.1", "h_min", "h_s", "h_min = 5 * d_s"),
        ("penetration", "Stud height, 2 in into the slab", "6.10.10.1.4", "h_min", "h_s", "h_min = t_h + 2"),
        ("cover", "Stud height, 2 in of cover", "6.10.10.1.4", "h_s", "h_max", "h_max = t_h + t_deck - 2"),
        ("row", "Flange width for a row of studs", "6.10.10.1.3", "b_min", "b_f", "b_min = (4 * n_s - 3) * d_s + 2"),
    )
]
FATIGUE = Rule("stud-fatigue", "Studs", "Stud pitch for fatigue", "fatigue", "6.10.10.2", "p", "p_f", (_FATIGUE_STEP,))
STRENGTH = Rule(
    "stud-strength",
    "Studs",
    "Studs between the peak moment and a support",
    "connection",
    "6.10.10.4",
    "P_s",
    "P_r",
    ("P_r = N_s * Q_r",),
)


@dataclass(frozen=True, eq=False)
class _Zones:
    """Zones (equal parts of a span) and regions (its two sides of the peak moment)."""

    stations: Array  # by zone and station: in it, or the next one outside it
    length_in: Array  # by span
    overlap_in: Array  # by span, region and zone
    at_pier: Array  # by span and region


@lru_cache(maxsize=32)
def _zones(grid: Grid, vehicles: LiveLoads, count: int) -> _Zones:
    spans_ft, edges = grid.beam.spans_ft, np.linspace(0, 1, count + 1)
    along = 2 * grid.span + grid.stations.fraction
    starts = (2 * np.arange(len(spans_ft))[:, None] + edges[:-1]).ravel()
    first, last = np.searchsorted(along, starts + 1e-9) - 1, np.searchsorted(along, starts + 1 / count - 1e-9)
    stations = np.minimum(first[:, None] + np.arange((last - first).max() + 1), last[:, None])
    sagging = Stage(grid, True).traffic("moment", *vehicles.together).max[0, 0]
    overlaps = []
    for span, span_ft in enumerate(spans_ft):
        # Traffic on other spans may sag a short one most at its pier; its own peak is near the middle.
        own = (grid.span == span) & (grid.to_support >= _PEAK_FROM_SUPPORT)
        peak = grid.stations.fraction[own][sagging[own] > sagging[own].max() - 1e-6].mean()
        before = np.clip(peak - edges[:-1], 0, 1 / count)
        overlaps.append(12 * span_ft * np.array([before, 1 / count - before]))
    at_pier = np.ones((len(spans_ft), 2), dtype=bool)
    at_pier[0, 0] = at_pier[-1, 1] = False
    return _Zones(stations, 12 * spans_ft / count, np.array(overlaps), at_pier)


class Studs(Detail):
    """`bands` are the bars over the piers, which the studs anchor too."""

    def __init__(self, lines: list[Line], bands: dict[str, Band]) -> None:
        self.lines, self.line, self.grid = lines, lines[0], lines[0].grid
        provisions, owner, parts = (
            self.line.provisions,
            self.line.assumptions,
            [part for line in lines for part in line.sections],
        )
        self.rules, diameter = owner.studs, owner.studs.diameter_in
        self.zones = _zones(self.grid.whole, self.line.bridge.rules.live_loads, self.rules.zones_per_span)
        self.flange_in = least((part.steel.top_cover or part.steel.top).width_in for part in parts)
        room = studs.most_per_row(diameter, self.flange_in)
        self.most_per_row = np.minimum(max(self.rules.per_row, self.rules.most_per_row), room)
        web_in = least(part.steel.web.width_in for part in parts)
        least_in, self.most_in = provisions.stud_pitch_limits_in(diameter, web_in)
        self.least_in = float(np.ceil(least_in / self.rules.pitch_step_in - 1e-9) * self.rules.pitch_step_in)
        self.qr_kip = provisions.stud_strength_kip(diameter, self.rules.fu_ksi, owner.deck.fc_ksi, self.line.ec_ksi)
        self.force_kip = greatest(self._region_force_kip(line, bands.get(line.position)) for line in lines)

    @cached_property
    def resistance(self) -> Resistance:
        provisions = self.line.provisions
        finite, infinite = provisions.stud_fatigue_kip(self.rules.diameter_in, self.line.life_cycles)
        return by_traffic(finite, infinite, provisions.fatigue_load_factors)

    @cached_property
    def _fatigue_of_singles(self) -> dict[str, Terms]:
        return {line.position: self._fatigue_terms(line) for line in self.lines}

    def _fatigue(self, per_row: Array) -> dict[str, Terms]:
        return {
            girder: t | {"n_s": per_row, "p_f": per_row * t["p_f"]} for girder, t in self._fatigue_of_singles.items()
        }

    @cached_property
    def per_row(self) -> Array:
        """The owner's usual row, or the least that keeps rows far enough apart, as far as the flange has room."""
        by_fatigue = least(t["p_f"].min(axis=1) for t in self._fatigue_of_singles.values())
        singles_in = np.minimum(by_fatigue, self._strength_pitch_of_singles_in.min(axis=1))
        needed = np.ceil(self.least_in / singles_in[:, None] - 1e-9)
        return np.minimum(np.maximum(needed, self.rules.per_row), self.most_per_row)

    @cached_property
    def fatigue(self) -> dict[str, Terms]:
        return self._fatigue(self.per_row)

    def _fatigue_terms(self, line: Line) -> Terms:
        q, inertia = slab_first_moment_in3(line.main.steel, line.main.short), line.main.short.inertia_in4
        seen = line.main.covers
        for part in (part for part in line.parts if part is not line.main):
            own_q, own_inertia = slab_first_moment_in3(part.steel, part.short), part.short.inertia_in4
            governs = part.covers & (~seen | (own_q / own_inertia > q / inertia))  # a change of section is on both
            q, inertia, seen = np.where(governs, own_q, q), np.where(governs, own_inertia, inertia), seen | part.covers
        g, shear_range = line.shares.fatigue_shear[:, self.grid.span], line.fatigue_truck("shear").range
        flow = self.resistance.load_factor * shear_range * g * (q / inertia)
        pitch = studs.fatigue_pitch_in(1, self.resistance.value, flow)
        given = {"Z_r": self.resistance.value, "gamma_LL": self.resistance.load_factor}
        return given | {"g": g, "V_sr": shear_range, "Q": q, "I_st": inertia, "p_f": pitch}

    def _region_force_kip(self, line: Line, band: Band | None) -> Array:
        """By candidate, span and region (Art. 6.10.10.4.2)."""

        def sagging_kip(part: Part) -> Array:
            return np.minimum(steel_yield_force_kip(part.steel), part.slab.crushing_force_kip)

        def hogging_kip(part: Part) -> Array:
            slab = part.slab
            force = studs.hogging_force_kip(
                steel_yield_force_kip(part.steel), slab.fc_ksi, slab.width_in * slab.thickness_in
            )
            bars_in2 = band.bars.area_per_in * part.pier_width_in if band else 0.0
            return np.maximum(force, bars_in2 * line.assumptions.deck.bar_fy_ksi)

        toward_piers = line.gather(line.at_beam_ends, hogging_kip) * self.zones.at_pier.ravel()
        at_peaks = greatest(line.gather(parts, sagging_kip) for parts in line.near_midspans)
        return at_peaks[:, :, None] + toward_piers.reshape(len(toward_piers), -1, 2)

    @cached_property
    def _rows_needed(self) -> Array:
        return self.force_kip / (self.qr_kip * self.per_row[:, :, None])

    @cached_property
    def _strength_pitch_of_singles_in(self) -> Array:
        """By candidate and span: the one pitch that would meet strength."""
        return (self.zones.overlap_in.sum(axis=2) * self.qr_kip / self.force_kip).min(axis=2)

    def room_for_strength(self) -> Check:
        """The part of `feasibility` that needs no stations."""
        widest_in = self.most_per_row * self._strength_pitch_of_singles_in.min(axis=1, keepdims=True)
        terms = {"p_min": self.least_in, "p_max": widest_in}
        return Check(FEASIBLE, self.line.position, 0.0, terms)

    def feasibility(self) -> Iterable[Check]:
        uniform = self.most_per_row * self._strength_pitch_of_singles_in[:, self.grid.span]
        for girder, t in self._fatigue(self.most_per_row).items():
            own = {"p_s": uniform, "p_min": self.least_in, "p_max": np.minimum(t["p_f"], uniform)}
            yield Check(FEASIBLE, girder, self.grid.x_ft, t | own)
        yield from (check.where_failing() for check in self._geometry())

    def _geometry(self) -> Iterable[Check]:
        line, diameter_in = self.line, self.rules.diameter_in
        haunches_in = [haunch_in(line.bridge, part.steel) for each in self.lines for part in each.sections]
        deepest, shallowest, slab_in = greatest(haunches_in), least(haunches_in), line.decks.slab_in
        t = {"d_s": diameter_in, "h_s": self.rules.length_in, "t_deck": slab_in, "n_s": self.per_row}
        limits: list[Terms] = [
            {"h_min": studs.LEAST_HEIGHT_DIAMETERS * diameter_in},
            {"t_h": deepest, "h_min": deepest + studs.LEAST_PENETRATION_IN},
            {"t_h": shallowest, "h_max": np.maximum(shallowest + slab_in - studs.LEAST_COVER_IN, 0.1)},
            {"b_min": studs.row_width_in(diameter_in, self.per_row), "b_f": self.flange_in},
        ]
        for rule, limit in zip(GEOMETRY, limits, strict=True):
            yield Check(rule, line.position, 0.0, t | limit)

    @cached_property
    def fatigue_pitch_in(self) -> Array:
        """By candidate, span and zone."""
        by_station = least(t["p_f"] for t in self.fatigue.values())
        return by_station[:, self.zones.stations].min(axis=2).reshape(len(by_station), len(self.zones.length_in), -1)

    @cached_property
    def pitch_in(self) -> Array:
        """The fatigue pitches, with the widest closed up until each region meets strength."""
        step = self.rules.pitch_step_in
        widest = np.minimum(self.fatigue_pitch_in, np.asarray(self.most_in)[..., None])
        pitch = np.maximum(np.floor(widest / step + 1e-9) * step, self.least_in)
        caps = np.arange(self.least_in, pitch.max() + step / 2, step)
        capped = np.minimum(pitch[:, :, None, :], caps[:, None])
        rows = (1 / capped) @ self.zones.overlap_in.transpose(0, 2, 1)
        enough = rows >= self._rows_needed[:, :, None, :] - 1e-9
        region_cap = np.maximum((enough * caps[:, None]).max(axis=2), self.least_in)
        zone_cap = np.where(self.zones.overlap_in > 1e-9, region_cap[..., None], np.inf).min(axis=2)
        return np.minimum(pitch, zone_cap)

    @cached_property
    def spaces(self) -> Array:
        return np.ceil(self.zones.length_in[:, None] / self.pitch_in - 1e-9)

    @cached_property
    def per_girder(self) -> Array:
        pieces = len(self.zones.length_in) if self.line.bridge.made_continuous else 1
        return self.per_row[:, 0] * (self.spaces.sum(axis=(1, 2)) + pieces)

    def as_provided(self) -> Iterable[Check]:
        candidates = len(self.pitch_in)
        columns = self.zones.stations.ravel()
        pitch = np.repeat(self.pitch_in.reshape(candidates, -1), self.zones.stations.shape[1], axis=1)
        for girder, t in self.fatigue.items():
            at_columns = {name: term[..., columns] if term.shape[-1] > 1 else term for name, term in t.items()}
            yield Check(FATIGUE, girder, self.grid.x_ft[columns], at_columns | {"p": pitch})
        rows = (self.zones.overlap_in / self.pitch_in[:, :, None, :]).sum(axis=3).reshape(candidates, -1)
        count, supports = rows * self.per_row, self.grid.beam.supports_ft
        terms = {
            "P_s": self.force_kip.reshape(candidates, -1),
            "N_s": count,
            "Q_r": self.qr_kip,
            "P_r": count * self.qr_kip,
        }
        yield Check(STRENGTH, self.line.position, np.repeat(supports, 2)[1:-1], terms)
        yield from self._geometry()

    def describe(self, row: int) -> StudSizes:
        supports_ft = self.grid.beam.supports_ft
        zones = [
            {
                "span": span + 1,
                "from_ft": float(supports_ft[span] + zone * length_in / 12),
                "to_ft": float(supports_ft[span] + (zone + 1) * length_in / 12),
                "pitch_in": float(self.pitch_in[row, span, zone]),
                "spaces": int(self.spaces[row, span, zone]),
                "fatigue_pitch_in": float(self.fatigue_pitch_in[row, span, zone]),
            }
            for span, length_in in enumerate(self.zones.length_in)
            for zone in range(self.rules.zones_per_span)
        ]
        return cast(
            StudSizes,
            {
                "diameter_in": self.rules.diameter_in,
                "length_in": self.rules.length_in,
                "per_row": int(item_at(self.per_row, row, 0)),
                "per_girder": int(self.per_girder[row]),
                "transverse_pitch_in": studs.TRANSVERSE_PITCH_DIAMETERS * self.rules.diameter_in,
                "least_for_strength": int(np.ceil(self.force_kip[row] / self.qr_kip).sum()),
                "zones": zones,
            },
        )
