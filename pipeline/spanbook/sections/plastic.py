"""Plastic moments by equilibrium of layers. As in Art. D6.1, a rolled shape's fillets are left out."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from spanbook.base.arrays import Array, Real
from spanbook.sections.composite import BarLayer, Slab, deck_top_in
from spanbook.sections.steel import Steel


class _Layer(NamedTuple):
    """A slab, bar layer, flange or web."""

    force_kip: Real  # when it has all yielded or crushed
    top_in: Real  # above the underside of the steel
    height_in: Real


@dataclass(frozen=True, eq=False)
class Plastic:
    """A section's plastic moment, and where its plastic neutral axis lies."""

    moment_kipft: Array
    neutral_axis_in: Array  # above the underside of the steel
    web_above_axis_in: Array

    def web_in_compression_in(self, steel: Steel, sign: int) -> Array:
        """Dcp, for sagging (1) or hogging (-1) (Art. D6.3.2)."""
        return self.web_above_axis_in if sign > 0 else steel.web.width_in - self.web_above_axis_in


def _steel_layers(steel: Steel) -> list[_Layer]:
    """The steel's plates, from the top down."""
    layers = []
    top_in: Real = steel.depth_in
    for plate in (steel.top_cover, steel.top, steel.web, steel.bottom, steel.bottom_cover):
        if plate is not None:
            height_in = plate.width_in if plate is steel.web else plate.thickness_in
            layers.append(_Layer(plate.yield_force_kip, top_in, height_in))
            top_in = top_in - height_in
    return layers


def steel_yield_force_kip(steel: Steel) -> Real:
    """The force that yields the whole steel section."""
    return sum(layer.force_kip for layer in _steel_layers(steel))


def _solve(steel: Steel, concrete: list[_Layer], metal: list[_Layer]) -> Plastic:
    """The plastic moment of some layers, each list from the top down.

    All the metal starts in tension. Layers then go into compression from the top, until the forces balance. That
    changes a concrete layer's force by its whole strength, since it had none, and a metal layer's by twice that.
    Metal is as strong in tension as in compression, so with no concrete the result holds for hogging too.
    """
    unbalanced_kip: Real = sum(layer.force_kip for layer in metal)
    moment_kipin: Real = -sum(layer.force_kip * (layer.top_in - layer.height_in / 2) for layer in metal)
    axis_in = np.zeros((1, 1))
    most_changes_kip = [layer.force_kip for layer in concrete] + [2 * layer.force_kip for layer in metal]
    for layer, most_change_kip in zip(concrete + metal, most_changes_kip, strict=True):
        change_kip = np.minimum(unbalanced_kip, most_change_kip)
        compressed_in = layer.height_in * change_kip / most_change_kip
        moment_kipin = moment_kipin + change_kip * (layer.top_in - compressed_in / 2)
        axis_in = np.where(change_kip > 1e-9, layer.top_in - compressed_in, axis_in)
        unbalanced_kip = unbalanced_kip - change_kip
    web_above_in = np.minimum(np.maximum(steel.web_top_in - axis_in, 0.0), steel.web.width_in)
    return Plastic(np.asarray(moment_kipin / 12), axis_in, web_above_in)


def plastic_with_slab(steel: Steel, slab: Slab) -> Plastic:
    """The plastic moment in sagging, with the deck bars neglected."""
    concrete = _Layer(slab.crushing_force_kip, deck_top_in(steel, slab), slab.thickness_in)
    return _solve(steel, [concrete], _steel_layers(steel))


def plastic_with_bars(steel: Steel, slab: Slab, bars: tuple[BarLayer, ...]) -> Plastic:
    """The plastic moment in hogging, with layers of `bars` from the top down."""
    top_in = deck_top_in(steel, slab)
    layers = [_Layer(layer.area_in2 * layer.fy_ksi, top_in - layer.depth_in, 0.0) for layer in bars]
    return _solve(steel, [], layers + _steel_layers(steel))


def plastic_bare(steel: Steel) -> Plastic:
    """The plastic moment of the steel alone."""
    return _solve(steel, [], _steel_layers(steel))
