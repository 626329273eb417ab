"""Plastic moments by equilibrium of layers. As in Art. D6.1, a rolled shape's fillets are left out."""

from dataclasses import dataclass

import numpy as np

from spanbook.base.arrays import Array, Real
from spanbook.sections.composite import BarLayer, Slab, deck_top_in
from spanbook.sections.steel import Steel

_Layer = tuple[Real, Real, Real]  # yield force, height of its top, thickness


@dataclass(frozen=True, eq=False)
class Plastic:
    moment_kipft: Array
    neutral_axis_in: Array  # above the underside of the steel
    web_above_axis_in: Array

    def web_in_compression_in(self, steel: Steel, sign: int) -> Array:
        """Dcp, for sagging (1) or hogging (-1) (Art. D6.3.2)."""
        return self.web_above_axis_in if sign > 0 else steel.web.width_in - self.web_above_axis_in


def _steel_layers(steel: Steel) -> list[_Layer]:
    layers: list[_Layer] = []
    top: Real = steel.depth_in
    for plate in (steel.top_cover, steel.top, steel.web, steel.bottom, steel.bottom_cover):
        if plate is not None:
            height = plate.width_in if plate is steel.web else plate.thickness_in
            layers.append((plate.yield_force_kip, top, height))
            top = top - height
    return layers


def steel_yield_force_kip(steel: Steel) -> Real:
    return sum(force for force, _, _ in _steel_layers(steel))


def _solve(steel: Steel, concrete: list[_Layer], metal: list[_Layer]) -> Plastic:
    """Start with all metal yielding one way and turn layers over from the top until the forces balance."""
    unbalanced: Real = sum(force for force, _, _ in metal)
    moment: Real = -sum(force * (top - height / 2) for force, top, height in metal)
    axis = np.zeros((1, 1))
    for index, (force, top, height) in enumerate(concrete + metal):
        swing = force if index < len(concrete) else 2 * force  # concrete carries no tension
        turned = np.minimum(unbalanced, swing)
        reach = height * turned / swing
        moment = moment + turned * (top - reach / 2)
        axis = np.where(turned > 1e-9, top - reach, axis)
        unbalanced = unbalanced - turned
    web_above = np.minimum(np.maximum(steel.web_top_in - axis, 0.0), steel.web.width_in)
    return Plastic(np.asarray(moment / 12), axis, web_above)


def plastic_with_slab(steel: Steel, slab: Slab) -> Plastic:
    """Sagging, with the deck bars neglected."""
    concrete = (slab.crushing_force_kip, deck_top_in(steel, slab), slab.thickness_in)
    return _solve(steel, [concrete], _steel_layers(steel))


def plastic_with_bars(steel: Steel, slab: Slab, bars: tuple[BarLayer, ...]) -> Plastic:
    """Hogging; `bars` run from the top down."""
    top = deck_top_in(steel, slab)
    layers: list[_Layer] = [(layer.area_in2 * layer.fy_ksi, top - layer.depth_in, 0.0) for layer in bars]
    return _solve(steel, [], layers + _steel_layers(steel))


def plastic_bare(steel: Steel) -> Plastic:
    return _solve(steel, [], _steel_layers(steel))
