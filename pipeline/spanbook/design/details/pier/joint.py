"""The statics of the joint over a pier: deck bars in tension, against steel bearing on steel below."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from spanbook.aashto import deck
from spanbook.base.arrays import Array, Real, greatest, least, round_up
from spanbook.design.model.dead_loads import deck_area_in2
from spanbook.design.model.effects import Effects
from spanbook.design.model.line import Line, Part
from spanbook.design.model.records import Terms
from spanbook.sections.composite import BarLayer, deck_top_in

_BLOCK_STEP_IN = 0.25


class Forces(NamedTuple):
    """When the bars yield. Heights are above the underside of the beams."""

    bar_area_in2: Array
    bar_height_in: Array
    compression_kip: Array
    block_height_in: Array
    at_block_kip: Array  # what the flange and web can bear within the block's height
    web_height_in: Array  # above the block, that bears the rest
    compression_height_in: Array
    resistance_kipft: Array


@dataclass(frozen=True, eq=False)
class Joint:
    """The piers of one line at which the same two parts meet. Their bottom flanges are set level."""

    line: Line
    sides: tuple[Part, ...]
    columns: Array

    @cached_property
    def _all_sides(self) -> set[Part]:
        """A line has one size of block, whatever meets at its other pier."""
        return set(self.line.at_beam_ends[1:-1])

    @cached_property
    def width_in(self) -> Array:
        return least(part.pier_width_in for part in self._all_sides)

    @cached_property
    def block_width_in(self) -> Array:
        return least(part.steel.bottom.width_in for part in self._all_sides)

    @cached_property
    def _least_block_in(self) -> Array:
        return greatest(part.steel.bottom.thickness_in for part in self._all_sides)

    @cached_property
    def deck_top_in(self) -> Array:
        return least(deck_top_in(part.steel, part.slab) for part in self.sides)

    @cached_property
    def deck_area_in2(self) -> Array:
        return greatest(deck_area_in2(self.line.decks, part.steel) for part in self.sides)

    @cached_property
    def web_kip_per_in(self) -> Array:
        return least(part.steel.web.thickness_in * part.steel.web.fy_ksi for part in self.sides)

    @cached_property
    def beam_end_kip(self) -> Array:
        """The bottom flange and the lower half of the web."""
        return least(part.steel.bottom.yield_force_kip + part.steel.web.yield_force_kip / 2 for part in self.sides)

    @cached_property
    def moments(self) -> Effects:
        return self.line.hogging.at(self.columns)

    @property
    def x_ft(self) -> Array:
        return self.line.grid.x_ft[self.columns]

    def _bearing_kip(self, height_in: Real) -> Array:
        steels = (part.steel for part in self.sides)
        return least(
            steel.bottom.yield_force_kip
            + (height_in - steel.bottom.thickness_in) * (steel.web.thickness_in * steel.web.fy_ksi)
            for steel in steels
        )

    def forces(self, layers: tuple[BarLayer, ...]) -> Forces:
        """Each strip of the beam's end bears straight through, so what the flange cannot take acts higher up."""
        (top, bottom), owner = layers, self.line.assumptions
        area = np.asarray(top.area_in2 + bottom.area_in2)
        bar_height = self.deck_top_in - (top.area_in2 * top.depth_in + bottom.area_in2 * bottom.depth_in) / area
        needed = area * (owner.pier.bar_overstrength * top.fy_ksi / owner.steel.fy_ksi) / self.block_width_in
        block = round_up(np.maximum(needed, self._least_block_in), _BLOCK_STEP_IN)
        force, at_block = np.minimum(area * top.fy_ksi, self.beam_end_kip), self._bearing_kip(block)
        above = np.maximum(force - at_block, 0.0)
        web = above / self.web_kip_per_in
        height = (block + above / force * (block + web)) / 2
        resistance = np.maximum(deck.pier_moment_resistance_kipft(force, bar_height - height), 1.0)
        return Forces(area, bar_height, force, block, at_block, web, height, resistance)

    def terms(self, found: Forces) -> Terms:
        sizes = {"A_s": found.bar_area_in2, "d_b": found.bar_height_in, "H": found.block_height_in}
        sizes |= {"C_n": found.compression_kip, "P_H": found.at_block_kip, "h_web": found.web_height_in}
        sizes |= {"y_c": found.compression_height_in, "M_r": found.resistance_kipft}
        return sizes | {
            "F_yb": self.line.assumptions.deck.bar_fy_ksi,
            "P_end": self.beam_end_kip,
            "q_w": self.web_kip_per_in,
        }


FORCE_STEPS = (
    "C_n = min(A_s * F_yb, P_end)",
    "h_web = max(C_n - P_H, 0) / q_w",
    "y_c = H / 2 + h_web * q_w / C_n * (H + h_web) / 2",
)


def joints(line: Line) -> list[Joint]:
    sides = list(zip(line.at_beam_ends[1:-1:2], line.at_beam_ends[2::2], strict=True))
    columns = line.grid.piers.reshape(-1, 2)
    return [
        Joint(line, tuple(dict.fromkeys(pair)), columns[[each == pair for each in sides]].ravel())
        for pair in dict.fromkeys(sides)
    ]
