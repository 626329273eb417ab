"""One steel section of a girder line with the slab over it, and its section properties at each stage."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from spanbook.aashto import flexure
from spanbook.aashto.buckling import Flexed
from spanbook.base.arrays import Array, Real
from spanbook.design.model.grid import ALL, Columns
from spanbook.sections.composite import BarLayer, Slab, with_bars, with_slab
from spanbook.sections.plastic import Plastic, plastic_with_slab
from spanbook.sections.steel import Elastic, Steel

_CREEP_FACTOR = 3  # on the modular ratio, for permanent load (Art. 6.10.1.1.1b)
_LEAST_DC_IN = 0.01  # keeps the formulas finite where none of the web is in compression


@dataclass(frozen=True, eq=False)
class Part:
    """The pieces of a line that have one section, with the slab over them."""

    steel: Steel
    slab: Slab
    pier_width_in: Real  # the width whose bars count over a pier
    modular_ratio: float | None  # None where the deck does not act with the steel
    covers: Array  # true at each station of the grid that has this section

    @cached_property
    def columns(self) -> Columns:
        """The stations that have this section, as an index into a line's arrays."""
        return ALL if self.covers.all() else np.flatnonzero(self.covers)

    @cached_property
    def short(self) -> Elastic:
        """The short-term section, which carries sagging live load."""
        if not self.modular_ratio:
            return self.steel.elastic
        return with_slab(self.steel, self.slab, self.modular_ratio)

    @cached_property
    def long(self) -> Elastic:
        """The long-term section, which carries sagging permanent load on the finished bridge."""
        if not self.modular_ratio:
            return self.steel.elastic
        return with_slab(self.steel, self.slab, _CREEP_FACTOR * self.modular_ratio)

    def cracked(self, bars: tuple[BarLayer, ...]) -> Elastic:
        """The steel with the deck's bars, which carries hogging moment on the finished bridge."""
        return with_bars(self.steel, self.slab, bars) if bars else self.steel.elastic

    @cached_property
    def plastic(self) -> Plastic:
        """The plastic moment and neutral axis of the composite section in sagging."""
        return plastic_with_slab(self.steel, self.slab)

    def flexed(self, section: Elastic, sign: int) -> Flexed:
        """The plates named by which flange is in compression, with Dc and Rh. `sign` is 1 sagging and -1 hogging."""
        steel = self.steel
        if sign > 0:
            compression, tension = steel.top, steel.bottom
            dc_in = steel.web_top_in - section.neutral_axis_in
        else:
            compression, tension = steel.bottom, steel.top
            dc_in = section.neutral_axis_in - steel.web_bottom_in
        dc_in = np.minimum(np.maximum(dc_in, _LEAST_DC_IN), steel.web.width_in)
        return Flexed(compression, steel.web, tension, dc_in, flexure.hybrid_factor(steel, section))


def section_modulus_in3(section: Elastic, flange: str) -> Array:
    """The elastic section modulus to the "top" or the "bottom" flange."""
    return section.s_bottom_in3 if flange == "bottom" else section.s_top_in3


def compression_and_tension_flanges(sign: int) -> tuple[str, str]:
    """Which flange is in compression and which in tension. `sign` is 1 for sagging and -1 for hogging."""
    return ("top", "bottom") if sign > 0 else ("bottom", "top")
