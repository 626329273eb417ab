"""Steel acting with the deck: transformed concrete when sagging, deck bars when hogging."""

from dataclasses import dataclass

from spanbook.base.arrays import Real
from spanbook.sections.steel import Area, Elastic, Steel, combined, rectangle


@dataclass(frozen=True, eq=False)
class Slab:
    """The width of deck that acts with one girder."""

    width_in: Real
    thickness_in: Real
    gap_in: Real  # from the top of the steel to the underside of the structural concrete
    fc_ksi: float

    @property
    def crushing_force_kip(self) -> Real:
        """The slab's force when it is all in compression, at 0.85 f'c."""
        return 0.85 * self.fc_ksi * self.width_in * self.thickness_in


@dataclass(frozen=True, eq=False)
class BarLayer:
    """The longitudinal deck bars of one layer that act with a girder."""

    area_in2: Real
    depth_in: Real  # below the top of the deck
    fy_ksi: float


def deck_top_in(steel: Steel, slab: Slab) -> Real:
    """The height of the top of the deck above the underside of the steel."""
    return steel.depth_in + slab.gap_in + slab.thickness_in


def _bare(steel: Steel) -> Area:
    return Area(steel.elastic.area_in2, steel.elastic.neutral_axis_in, steel.elastic.inertia_in4)


def with_slab(steel: Steel, slab: Slab, modular_ratio: float) -> Elastic:
    """The elastic section of the steel and the transformed slab."""
    area_in2 = slab.width_in * slab.thickness_in / modular_ratio
    concrete = rectangle(area_in2, steel.depth_in + slab.gap_in, slab.thickness_in)
    return combined([_bare(steel), concrete], steel.depth_in)


def with_bars(steel: Steel, slab: Slab, bars: tuple[BarLayer, ...]) -> Elastic:
    """The elastic section of the steel and the deck bars, with the concrete cracked."""
    top_in = deck_top_in(steel, slab)
    layers = [Area(layer.area_in2, top_in - layer.depth_in, 0.0) for layer in bars]
    return combined([_bare(steel), *layers], steel.depth_in)


def slab_eccentricity_in(steel: Steel, slab: Slab) -> Real:
    """eg, the distance from the centroid of the steel to that of the slab."""
    return deck_top_in(steel, slab) - slab.thickness_in / 2 - steel.elastic.neutral_axis_in


def slab_first_moment_in3(steel: Steel, section: Elastic) -> Real:
    """Q of the transformed slab about the composite axis, which equals that of the steel."""
    return steel.elastic.area_in2 * (section.neutral_axis_in - steel.elastic.neutral_axis_in)
