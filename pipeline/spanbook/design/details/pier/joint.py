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

LEAST_LEVER_IN = 0.1  # keeps a lever arm positive where the compression is as high as the bars
_LEAST_RESISTANCE_KIPFT = 1.0  # likewise, for a ratio
_BLOCK_STEP_IN = 0.25


class Forces(NamedTuple):
    """The couple at a joint when its bars yield, or else its beam ends do. Heights are above the beams' underside."""

    bar_area_in2: Array
    bar_height_in: Array  # of their centroid
    compression_kip: Array
    block_height_in: Array
    at_block_kip: Array  # what the flange and web can bear within the block's height
    web_height_in: Array  # above the block, that bears the rest
    compression_height_in: Array  # of its centroid
    resistance_kipft: Array  # factored


@dataclass(frozen=True, eq=False)
class Joint:
    """The piers of one line at which the same two sections meet. Their bottom flanges are set level."""

    line: Line
    sides: tuple[Part, ...]  # the two sections, or one where both sides are alike
    stations: Array  # of the line's grid: two for each of these piers

    @cached_property
    def _sides_at_every_pier(self) -> set[Part]:
        """A line has one band of bars and one size of block, which must suit its other joints too."""
        return set(self.line.at_beam_ends[1:-1])

    @cached_property
    def width_in(self) -> Array:
        """The effective width of deck, whose bars count."""
        return least(part.pier_width_in for part in self._sides_at_every_pier)

    @cached_property
    def block_width_in(self) -> Array:
        """The width of the compression block, which is that of the narrowest bottom flange."""
        return least(part.steel.bottom.width_in for part in self._sides_at_every_pier)

    @cached_property
    def _least_block_height_in(self) -> Array:
        return greatest(part.steel.bottom.thickness_in for part in self._sides_at_every_pier)

    @cached_property
    def deck_top_in(self) -> Array:
        """The height of the top of the deck above the underside of the beams, on the shallower side."""
        return least(deck_top_in(part.steel, part.slab) for part in self.sides)

    @cached_property
    def deck_area_in2(self) -> Array:
        """The cross section of the whole deck, for the 1% rule."""
        return greatest(deck_area_in2(self.line.decks, part.steel) for part in self.sides)

    @cached_property
    def web_kip_per_in(self) -> Array:
        """The yield force of each inch of the weaker web's height."""
        return least(part.steel.web.thickness_in * part.steel.web.fy_ksi for part in self.sides)

    @cached_property
    def beam_end_kip(self) -> Array:
        """The most compression that the weaker beam end takes: its bottom flange and half its web, at yield."""
        return least(part.steel.bottom.yield_force_kip + part.steel.web.yield_force_kip / 2 for part in self.sides)

    @cached_property
    def moments(self) -> Effects:
        """The hogging moments at these piers, in kip-ft."""
        return self.line.hogging.at(self.stations)

    @property
    def x_ft(self) -> Array:
        """The distance to each of `stations` from the first abutment."""
        return self.line.grid.x_ft[self.stations]

    def _yield_force_below_kip(self, height_in: Real) -> Array:
        """The yield force of the weaker beam end's flange and web, up to a height."""
        forces_kip = []
        for part in self.sides:
            flange = part.steel.bottom
            web = part.steel.web
            web_kip = (height_in - flange.thickness_in) * (web.thickness_in * web.fy_ksi)
            forces_kip.append(flange.yield_force_kip + web_kip)
        return least(forces_kip)

    def _block_height_in(self, bar_area_in2: Array, bar_fy_ksi: float) -> Array:
        """The height of a block that is stronger than the bars with their overstrength, and covers the flanges."""
        assumptions = self.line.assumptions
        block_in2 = bar_area_in2 * (assumptions.pier.bar_overstrength * bar_fy_ksi / assumptions.steel.fy_ksi)
        return round_up(np.maximum(block_in2 / self.block_width_in, self._least_block_height_in), _BLOCK_STEP_IN)

    def forces(self, layers: tuple[BarLayer, ...]) -> Forces:
        """The couple that a top and a bottom layer of bars make with the beam ends.

        Each strip of a beam's end bears straight through, so what cannot be taken within the block's height is taken
        by the web above it. That raises the compression and shortens the lever arm.
        """
        top, bottom = layers
        area_in2 = np.asarray(top.area_in2 + bottom.area_in2)
        bar_depth_in = (top.area_in2 * top.depth_in + bottom.area_in2 * bottom.depth_in) / area_in2
        bar_height_in = self.deck_top_in - bar_depth_in

        compression_kip = np.minimum(area_in2 * top.fy_ksi, self.beam_end_kip)
        block_in = self._block_height_in(area_in2, top.fy_ksi)
        at_block_kip = self._yield_force_below_kip(block_in)
        above_block_kip = np.maximum(compression_kip - at_block_kip, 0.0)
        web_in = above_block_kip / self.web_kip_per_in
        # The force within the block acts at its mid-height, and the rest at the middle of the web that bears it.
        block_to_web_in = (block_in + web_in) / 2
        compression_height_in = block_in / 2 + above_block_kip / compression_kip * block_to_web_in

        resistance_kipft = deck.pier_moment_resistance_kipft(compression_kip, bar_height_in - compression_height_in)
        return Forces(
            bar_area_in2=area_in2,
            bar_height_in=bar_height_in,
            compression_kip=compression_kip,
            block_height_in=block_in,
            at_block_kip=at_block_kip,
            web_height_in=web_in,
            compression_height_in=compression_height_in,
            resistance_kipft=np.maximum(resistance_kipft, _LEAST_RESISTANCE_KIPFT),
        )

    def terms(self, forces: Forces) -> Terms:
        """The joint and its `forces`, by the symbols that the checks print."""
        return {
            "A_s": forces.bar_area_in2,
            "d_b": forces.bar_height_in,
            "H": forces.block_height_in,
            "C_n": forces.compression_kip,
            "P_H": forces.at_block_kip,
            "h_web": forces.web_height_in,
            "y_c": forces.compression_height_in,
            "M_r": forces.resistance_kipft,
            "F_yb": self.line.assumptions.deck.bar_fy_ksi,
            "P_end": self.beam_end_kip,
            "q_w": self.web_kip_per_in,
        }


def joints(line: Line) -> list[Joint]:
    """A line's joints: one for each different pair of sections that meet at a pier."""
    behind_piers = line.at_beam_ends[1:-1:2]
    ahead_of_piers = line.at_beam_ends[2::2]
    stations_by_pier = line.grid.piers.reshape(-1, 2)
    piers_by_sides: dict[tuple[Part, Part], list[int]] = {}
    for pier, sides in enumerate(zip(behind_piers, ahead_of_piers, strict=True)):
        piers_by_sides.setdefault(sides, []).append(pier)
    return [
        Joint(line, tuple(dict.fromkeys(sides)), stations_by_pier[piers].ravel())
        for sides, piers in piers_by_sides.items()
    ]
