"""Shear studs, laid out for fatigue and strength. One layout serves every girder (Art. 6.10.10).

Each span has equal zones, each with a pitch of its own, and two regions for strength: see `stud_demands`.
"""

from collections.abc import Iterable
from functools import cached_property

import numpy as np

from spanbook.aashto import studs
from spanbook.aashto.fatigue import Resistance, by_traffic
from spanbook.base.arrays import Array, greatest, item_at, least, round_up
from spanbook.design.details import stud_rules
from spanbook.design.details.described.studs import StudSizes, StudZone
from spanbook.design.details.detail import Detail
from spanbook.design.details.pier.bars import Band
from spanbook.design.details.stud_demands import region_force_kip, single_stud_fatigue, zones_of
from spanbook.design.model.dead_loads import haunch_in
from spanbook.design.model.line import Line
from spanbook.design.model.records import Check, Rule, Terms

_LEAST_ROOM_IN = 0.1  # for a stud's height, which keeps the ratio positive in a deck that is too thin


class Studs(Detail):
    """The studs of all the `lines`. `bands` are the bars over the piers, by position, which the studs anchor too."""

    def __init__(self, lines: list[Line], bands: dict[str, Band]) -> None:
        line = lines[0]
        self.lines = lines
        self.line = line
        self.grid = line.grid
        self.settings = line.assumptions.studs
        self.zones = zones_of(self.grid.whole, line.bridge.rules.live_loads, self.settings.zones_per_span)
        self._steels = [part.steel for each_line in lines for part in each_line.sections]
        diameter_in = self.settings.diameter_in

        self.flange_width_in = least((steel.top_cover or steel.top).width_in for steel in self._steels)
        allowed_per_row = max(self.settings.per_row, self.settings.most_per_row)
        self.most_per_row = np.minimum(allowed_per_row, studs.most_per_row(diameter_in, self.flange_width_in))

        web_depth_in = least(steel.web.width_in for steel in self._steels)
        least_pitch_in, most_pitch_in = line.provisions.stud_pitch_limits_in(diameter_in, web_depth_in)
        self.least_pitch_in = float(round_up(least_pitch_in, self.settings.pitch_step_in))
        self.most_pitch_in = most_pitch_in

        fc_ksi = line.assumptions.deck.fc_ksi
        self.qr_kip = line.provisions.stud_strength_kip(diameter_in, self.settings.fu_ksi, fc_ksi, line.ec_ksi)
        # By candidate, span and region.
        self.force_kip = greatest(
            region_force_kip(each_line, bands.get(each_line.position), self.zones) for each_line in lines
        )

    @cached_property
    def resistance(self) -> Resistance:
        """The fatigue resistance of one stud at each station, in kips, with its load factor."""
        provisions = self.line.provisions
        finite_kip, infinite_kip = provisions.stud_fatigue_kip(self.settings.diameter_in, self.line.life_cycles)
        return by_traffic(finite_kip, infinite_kip, provisions.fatigue_load_factors)

    @cached_property
    def _single_stud_fatigue(self) -> dict[str, Terms]:
        return {line.position: single_stud_fatigue(line, self.resistance) for line in self.lines}

    def _fatigue_with(self, per_row: Array) -> dict[str, Terms]:
        """Each line's terms of fatigue, by position, with so many studs to a row."""
        return {
            position: terms | {"n_s": per_row, "p_f": per_row * terms["p_f"]}
            for position, terms in self._single_stud_fatigue.items()
        }

    @cached_property
    def _single_stud_strength_pitch_in(self) -> Array:
        """The uniform pitch that meets strength in both regions with one stud to a row, by candidate and span."""
        region_length_in = self.zones.overlap_in.sum(axis=2)
        return (region_length_in * self.qr_kip / self.force_kip).min(axis=2)

    @cached_property
    def per_row(self) -> Array:
        """The studs in a row, as a column.

        It is the owner's usual number, or else the fewest that keep the rows far enough apart, as far as the flange
        has room for them.
        """
        for_fatigue_in = least(terms["p_f"].min(axis=1) for terms in self._single_stud_fatigue.values())
        for_strength_in = self._single_stud_strength_pitch_in.min(axis=1)
        single_stud_pitch_in = np.minimum(for_fatigue_in, for_strength_in)[:, None]
        needed = np.ceil(self.least_pitch_in / single_stud_pitch_in - 1e-9)
        return np.minimum(np.maximum(needed, self.settings.per_row), self.most_per_row)

    @cached_property
    def fatigue(self) -> dict[str, Terms]:
        """Each line's terms of fatigue at every station, by position, with the rows that were chosen."""
        return self._fatigue_with(self.per_row)

    @cached_property
    def fatigue_pitch_in(self) -> Array:
        """The widest pitch that fatigue allows on every line, by candidate, span and zone."""
        by_station_in = least(terms["p_f"] for terms in self.fatigue.values())
        by_zone_in = by_station_in[:, self.zones.stations].min(axis=2)
        return by_zone_in.reshape(len(by_zone_in), len(self.zones.length_in), -1)

    def _strength_caps_in(self, pitch_in: Array) -> Array:
        """The widest pitch that strength allows in each zone, by candidate, span and zone.

        Every cap is tried on `pitch_in`, closing up only the zones that are wider. Each region takes the widest cap
        that gives it enough rows, and a zone that lies in both regions takes the closer of the two.
        """
        step_in = self.settings.pitch_step_in
        caps_in = np.arange(self.least_pitch_in, pitch_in.max() + step_in / 2, step_in)[:, None]
        capped_in = np.minimum(pitch_in[:, :, None, :], caps_in)  # by candidate, span, cap and zone
        # The rows of studs in a region: the sum, over the zones, of the length in that region over the pitch.
        rows = (1 / capped_in) @ self.zones.overlap_in.transpose(0, 2, 1)  # by candidate, span, cap and region
        rows_needed = self.force_kip / (self.qr_kip * self.per_row[:, :, None])
        has_enough = rows >= rows_needed[:, :, None, :] - 1e-9
        region_cap_in = np.where(has_enough, caps_in, self.least_pitch_in).max(axis=2)
        is_in_region = self.zones.overlap_in > 1e-9
        return np.where(is_in_region, region_cap_in[..., None], np.inf).min(axis=2)

    @cached_property
    def pitch_in(self) -> Array:
        """The pitches, by candidate, span and zone: those for fatigue, with the widest closed up to meet strength."""
        step_in = self.settings.pitch_step_in
        widest_in = np.minimum(self.fatigue_pitch_in, np.asarray(self.most_pitch_in)[..., None])
        for_fatigue_in = np.maximum(np.floor(widest_in / step_in + 1e-9) * step_in, self.least_pitch_in)
        return np.minimum(for_fatigue_in, self._strength_caps_in(for_fatigue_in))

    @cached_property
    def spaces(self) -> Array:
        """The number of spaces between rows, by candidate, span and zone."""
        return np.ceil(self.zones.length_in[:, None] / self.pitch_in - 1e-9)

    @cached_property
    def per_girder(self) -> Array:
        """The studs on one girder line, by candidate. Each separate beam has one row more than it has spaces."""
        bridge = self.line.bridge
        beams = len(bridge.spans_ft) if bridge.made_continuous else 1
        return self.per_row[:, 0] * (self.spaces.sum(axis=(1, 2)) + beams)

    def room_for_strength(self) -> Check:
        """Whether the fullest rows at the closest pitch meet strength. It needs no stations, so a screen can ask it."""
        widest_in = self.most_per_row * self._single_stud_strength_pitch_in.min(axis=1, keepdims=True)
        return Check(stud_rules.FEASIBLE, self.line.position, 0.0, {"p_min": self.least_pitch_in, "p_max": widest_in})

    def feasibility(self) -> Iterable[Check]:
        """Whether studs can be fitted on these girders at all, with the fullest rows at the closest pitch."""
        for_strength_in = self.most_per_row * self._single_stud_strength_pitch_in[:, self.grid.span]
        for position, terms in self._fatigue_with(self.most_per_row).items():
            pitches = {
                "p_s": for_strength_in,
                "p_min": self.least_pitch_in,
                "p_max": np.minimum(terms["p_f"], for_strength_in),
            }
            yield Check(stud_rules.FEASIBLE, position, self.grid.x_ft, terms | pitches)
        for check in self._geometry_checks():
            yield check.where_failing()

    def _geometry_checks(self) -> Iterable[Check]:
        """The checks of a stud's height in the deck, and of a row's width on the flange."""
        diameter_in = self.settings.diameter_in
        slab_in = self.line.decks.slab_in
        haunches_in = [haunch_in(self.line.bridge, steel) for steel in self._steels]
        deepest_in = greatest(haunches_in)
        shallowest_in = least(haunches_in)
        tallest_in = np.maximum(shallowest_in + slab_in - studs.LEAST_COVER_IN, _LEAST_ROOM_IN)
        terms = {"d_s": diameter_in, "h_s": self.settings.length_in, "t_deck": slab_in, "n_s": self.per_row}
        limits: list[tuple[Rule, Terms]] = [
            (stud_rules.HEIGHT, {"h_min": studs.LEAST_HEIGHT_DIAMETERS * diameter_in}),
            (stud_rules.PENETRATION, {"t_h": deepest_in, "h_min": deepest_in + studs.LEAST_PENETRATION_IN}),
            (stud_rules.COVER, {"t_h": shallowest_in, "h_max": tallest_in}),
            (
                stud_rules.ROW_WIDTH,
                {"b_min": studs.row_width_in(diameter_in, self.per_row), "b_f": self.flange_width_in},
            ),
        ]
        for rule, limit in limits:
            yield Check(rule, self.line.position, 0.0, terms | limit)

    def _fatigue_checks(self) -> Iterable[Check]:
        """Each zone's pitch against what fatigue allows at each of that zone's stations."""
        stations = self.zones.stations.ravel()
        by_zone_in = self.pitch_in.reshape(len(self.pitch_in), -1)
        pitch_in = np.repeat(by_zone_in, self.zones.stations.shape[1], axis=1)
        for position, terms in self.fatigue.items():
            at_stations = {name: term[..., stations] if term.shape[-1] > 1 else term for name, term in terms.items()}
            yield Check(stud_rules.FATIGUE, position, self.grid.x_ft[stations], at_stations | {"p": pitch_in})

    def _strength_check(self) -> Check:
        """The studs in each region against its force. A region is reported at the support where it ends."""
        candidates = len(self.pitch_in)
        rows = (self.zones.overlap_in / self.pitch_in[:, :, None, :]).sum(axis=3)
        count = rows.reshape(candidates, -1) * self.per_row
        terms = {
            "P_s": self.force_kip.reshape(candidates, -1),
            "N_s": count,
            "Q_r": self.qr_kip,
            "P_r": count * self.qr_kip,
        }
        span_ends_ft = np.repeat(self.grid.beam.supports_ft, 2)[1:-1]
        return Check(stud_rules.STRENGTH, self.line.position, span_ends_ft, terms)

    def as_provided(self) -> Iterable[Check]:
        """The checks of the layout for fatigue, strength and geometry."""
        yield from self._fatigue_checks()
        yield self._strength_check()
        yield from self._geometry_checks()

    def _describe_zone(self, row: int, span: int, zone: int) -> StudZone:
        span_start_ft = self.grid.beam.supports_ft[span]
        length_in = self.zones.length_in[span]
        return {
            "span": span + 1,
            "from_ft": float(span_start_ft + zone * length_in / 12),
            "to_ft": float(span_start_ft + (zone + 1) * length_in / 12),
            "pitch_in": float(self.pitch_in[row, span, zone]),
            "spaces": int(self.spaces[row, span, zone]),
            "fatigue_pitch_in": float(self.fatigue_pitch_in[row, span, zone]),
        }

    def describe(self, row: int) -> StudSizes:
        """The size and number of the studs, and the pitch in each zone."""
        spans = range(len(self.zones.length_in))
        zones = range(self.settings.zones_per_span)
        return {
            "diameter_in": self.settings.diameter_in,
            "length_in": self.settings.length_in,
            "per_row": int(item_at(self.per_row, row, 0)),
            "per_girder": int(self.per_girder[row]),
            "transverse_pitch_in": studs.TRANSVERSE_PITCH_DIAMETERS * self.settings.diameter_in,
            "least_for_strength": int(np.ceil(self.force_kip[row] / self.qr_kip).sum()),
            "zones": [self._describe_zone(row, span, zone) for span in spans for zone in zones],
        }
