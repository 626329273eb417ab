"""What studs must resist, whatever their layout: the range of shear flow, and the force to be anchored.

For its pitches, each span is divided into equal zones. For strength, it is divided at its peak sagging moment into
two regions (Art. 6.10.10.4.2).
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from spanbook.aashto import studs
from spanbook.aashto.fatigue import Resistance
from spanbook.base.arrays import Array, Real, greatest
from spanbook.design.details.pier.bars import Band
from spanbook.design.model.bridge import LiveLoads
from spanbook.design.model.grid import Grid
from spanbook.design.model.line import Line, Part
from spanbook.design.model.records import Terms
from spanbook.design.model.stage import Stage
from spanbook.sections.composite import slab_first_moment_in3
from spanbook.sections.plastic import steel_yield_force_kip

_PEAK_FROM_SUPPORT = 0.35 - 1e-9  # the peak moment is looked for no nearer a support than this fraction of the span


@dataclass(frozen=True, eq=False)
class Zones:
    """The zones and regions of all the spans."""

    stations: Array  # a row for each zone of each span: the stations in it, and out to the first at or past each end
    length_in: Array  # of one zone, by span
    overlap_in: Array  # the length that a region and a zone share, by span, region and zone
    ends_at_pier: Array  # by span and region


def _zone_stations(grid: Grid, zone_starts: Array) -> Array:
    """`Zones.stations`, for zones that start at those fractions of each span. A short row repeats its last station."""
    # One rising scale for the whole bridge: span i runs from 2i to 2i + 1, which keeps a pier's two stations apart.
    places = 2 * grid.span + grid.stations.fraction
    spans = np.arange(len(grid.beam.spans_ft))
    starts = (2 * spans[:, None] + zone_starts).ravel()
    ends = starts + 1 / len(zone_starts)
    first = np.searchsorted(places, starts + 1e-9) - 1  # the station at or before each start
    last = np.searchsorted(places, ends - 1e-9)  # the station at or after each end
    most_stations = (last - first).max() + 1
    return np.minimum(first[:, None] + np.arange(most_stations), last[:, None])


def _peak_fraction(grid: Grid, sagging_kipft: Array, span: int) -> float:
    """Where a span's sagging moment peaks, as a fraction of it. Two equal peaks give the point between them."""
    # Traffic on other spans may sag a short one most at its pier; its own peak is near the middle.
    near_middle = (grid.span == span) & (grid.to_support >= _PEAK_FROM_SUPPORT)
    moments_kipft = sagging_kipft[near_middle]
    is_peak = moments_kipft > moments_kipft.max() - 1e-6
    return grid.stations.fraction[near_middle][is_peak].mean()


@lru_cache(maxsize=32)
def zones_of(grid: Grid, vehicles: LiveLoads, zones_per_span: int) -> Zones:
    """The zones and regions of a whole grid. The peak moment is the design vehicle's, on a prismatic beam."""
    spans_ft = grid.beam.spans_ft
    zone_fraction = 1 / zones_per_span
    zone_starts = np.linspace(0, 1, zones_per_span + 1)[:-1]
    envelopes = Stage(grid, continuous=True).traffic("moment", *vehicles.together)
    sagging_kipft = envelopes.max[0, 0]  # the design vehicle comes first, and a prismatic beam has one row
    overlaps_in = []
    for span, span_ft in enumerate(spans_ft):
        before_peak = np.clip(_peak_fraction(grid, sagging_kipft, span) - zone_starts, 0, zone_fraction)
        after_peak = zone_fraction - before_peak
        overlaps_in.append(12 * span_ft * np.array([before_peak, after_peak]))
    ends_at_pier = np.ones((len(spans_ft), 2), dtype=bool)
    ends_at_pier[0, 0] = False
    ends_at_pier[-1, 1] = False
    return Zones(_zone_stations(grid, zone_starts), 12 * spans_ft / zones_per_span, np.array(overlaps_in), ends_at_pier)


def _first_moment_and_inertia(line: Line) -> tuple[Real, Array]:
    """The short-term Q (in³) and I (in⁴) along a line. A station at a change of section takes the greater Q / I."""
    q_in3 = slab_first_moment_in3(line.main.steel, line.main.short)
    inertia_in4 = line.main.short.inertia_in4
    is_covered = line.main.covers
    for part in line.parts:
        if part is line.main:
            continue
        part_q_in3 = slab_first_moment_in3(part.steel, part.short)
        part_inertia_in4 = part.short.inertia_in4
        is_worse = part_q_in3 / part_inertia_in4 > q_in3 / inertia_in4
        governs = part.covers & (~is_covered | is_worse)
        q_in3 = np.where(governs, part_q_in3, q_in3)
        inertia_in4 = np.where(governs, part_inertia_in4, inertia_in4)
        is_covered = is_covered | part.covers
    return q_in3, inertia_in4


def single_stud_fatigue(line: Line, resistance: Resistance) -> Terms:
    """The terms of fatigue at each station. `p_f` is the widest pitch with one stud to a row (Art. 6.10.10.1.2)."""
    q_in3, inertia_in4 = _first_moment_and_inertia(line)
    share = line.shares.fatigue_shear[:, line.grid.span]
    shear_range_kip = line.fatigue_truck("shear").range
    flow_kip_per_in = resistance.load_factor * shear_range_kip * share * (q_in3 / inertia_in4)
    return {
        "Z_r": resistance.value,
        "gamma_LL": resistance.load_factor,
        "g": share,
        "V_sr": shear_range_kip,
        "Q": q_in3,
        "I_st": inertia_in4,
        "p_f": studs.fatigue_pitch_in(1, resistance.value, flow_kip_per_in),
    }


def region_force_kip(line: Line, band: Band | None, zones: Zones) -> Array:
    """The force that the studs of a region must anchor, by candidate, span and region (Art. 6.10.10.4.2).

    It is the deck's compression at the peak moment, plus its tension at the pier where the region ends at one.
    """

    def compression_kip(part: Part) -> Array:
        return np.minimum(steel_yield_force_kip(part.steel), part.slab.crushing_force_kip)

    def tension_kip(part: Part) -> Array:
        """The article's force, or the yield force of the bars over the pier if that is more."""
        slab_in2 = part.slab.width_in * part.slab.thickness_in
        by_article_kip = studs.hogging_force_kip(steel_yield_force_kip(part.steel), part.slab.fc_ksi, slab_in2)
        bars_in2 = band.bars.area_per_in * part.pier_width_in if band else 0.0
        return np.maximum(by_article_kip, bars_in2 * line.assumptions.deck.bar_fy_ksi)

    at_peaks_kip = greatest(line.gather(parts, compression_kip) for parts in line.near_midspans)
    at_beam_ends_kip = np.where(zones.ends_at_pier.ravel(), line.gather(line.at_beam_ends, tension_kip), 0.0)
    return at_peaks_kip[:, :, None] + at_beam_ends_kip.reshape(len(at_beam_ends_kip), -1, 2)
