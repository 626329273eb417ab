"""I-sections. Every figure is a number or a column with a row per candidate."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from spanbook.base.arrays import Array, Real

E_KSI = 29_000.0
STEEL_PLF_PER_IN2 = 490 / 144
LB_PER_IN3 = STEEL_PLF_PER_IN2 / 12


@dataclass(frozen=True, eq=False)
class Plate:
    """A flange, cover plate or web; a web's width is its clear depth."""

    width_in: Real
    thickness_in: Real
    fy_ksi: float

    @cached_property
    def area_in2(self) -> Real:
        return self.width_in * self.thickness_in

    @cached_property
    def yield_force_kip(self) -> Real:
        return self.area_in2 * self.fy_ksi

    @property
    def lateral_inertia_in4(self) -> Real:
        """A flange's moment of inertia for bending sideways."""
        return self.area_in2 * self.width_in * self.width_in / 12

    @property
    def lateral_modulus_in3(self) -> Real:
        """A flange's section modulus for bending sideways."""
        return self.area_in2 * self.width_in / 6


@dataclass(frozen=True, eq=False)
class Elastic:
    """An elastic section. Heights are above the underside of the steel."""

    area_in2: Array
    inertia_in4: Array
    neutral_axis_in: Array
    s_bottom_in3: Array
    s_top_in3: Array  # to the top of the steel; negative where the neutral axis is above it


def elastic(area_in2: Array, inertia_in4: Array, neutral_axis_in: Array, steel_depth_in: Array) -> Elastic:
    """An elastic section with its moduli to the bottom and the top of the steel."""
    to_top_in = steel_depth_in - neutral_axis_in + 1e-13  # never exactly zero
    return Elastic(area_in2, inertia_in4, neutral_axis_in, inertia_in4 / neutral_axis_in, inertia_in4 / to_top_in)


@dataclass(frozen=True, eq=False)
class Steel:
    """The steel section of a rolled beam, with any cover plates, or of a welded girder."""

    top: Plate
    web: Plate
    bottom: Plate
    depth_in: Array
    weight_plf: Array
    elastic: Elastic
    shape: Array | None = None  # the fields from here on belong to rolled shapes
    k_in: Array | None = None
    rolled_torsion_in4: Array | None = None
    bottom_cover: Plate | None = None
    top_cover: Plate | None = None

    def __len__(self) -> int:
        return len(self.weight_plf)

    @property
    def rolled(self) -> bool:
        return self.shape is not None

    @cached_property
    def hybrid(self) -> bool:
        """Whether the web is of weaker steel than a flange."""
        return self.web.fy_ksi < max(self.top.fy_ksi, self.bottom.fy_ksi)

    @property
    def cover_plates_plf(self) -> Real:
        return sum(plate.area_in2 for plate in (self.bottom_cover, self.top_cover) if plate) * STEEL_PLF_PER_IN2

    @cached_property
    def web_bottom_in(self) -> Real:
        """The height of the foot of the web above the underside of the steel."""
        if self.bottom_cover is None:
            return self.bottom.thickness_in
        return self.bottom.thickness_in + self.bottom_cover.thickness_in

    @cached_property
    def web_top_in(self) -> Real:
        """The height of the top of the web above the underside of the steel."""
        return self.web_bottom_in + self.web.width_in

    @cached_property
    def web_slenderness(self) -> Real:
        """D / tw."""
        return self.web.width_in / self.web.thickness_in

    @cached_property
    def torsion_in4(self) -> Real:
        """St. Venant constant J: the catalog's, or Eq. A6.3.3-9 for plates."""
        if self.rolled_torsion_in4 is not None:
            return self.rolled_torsion_in4
        flanges = sum(
            flange.thickness_in**3 / 3 * (flange.width_in - 0.63 * flange.thickness_in)
            for flange in (self.top, self.bottom)
        )
        return self.web.area_in2 * self.web.thickness_in**2 / 3 + flanges


class Area(NamedTuple):
    """One part of a cross-section."""

    area_in2: Real
    centroid_in: Real  # above the underside of the steel
    inertia_in4: Real  # about its own centroid


def combined(parts: list[Area], steel_depth_in: Array) -> Elastic:
    """The elastic section that some parts make together, by the parallel-axis theorem."""
    area_in2: Real = 0.0
    first_moment_in3: Real = 0.0
    second_moment_in4: Real = 0.0
    for part in parts:
        moment_in3 = part.area_in2 * part.centroid_in
        area_in2 = area_in2 + part.area_in2
        first_moment_in3 = first_moment_in3 + moment_in3
        second_moment_in4 = second_moment_in4 + (moment_in3 * part.centroid_in + part.inertia_in4)
    area_column_in2 = np.atleast_2d(area_in2)
    neutral_axis_in = first_moment_in3 / area_column_in2
    inertia_in4 = second_moment_in4 - first_moment_in3 * neutral_axis_in
    return elastic(area_column_in2, inertia_in4, neutral_axis_in, steel_depth_in)


def rectangle(area_in2: Real, underside_in: Real, height_in: Real) -> Area:
    """A rectangular part of a section."""
    return Area(area_in2, underside_in + height_in / 2, area_in2 * (height_in * height_in / 12))


def welded(top: Plate, web: Plate, bottom: Plate) -> Steel:
    """A plate girder's section."""
    web_top = bottom.thickness_in + web.width_in
    depth = np.atleast_2d(web_top + top.thickness_in)
    parts = [
        rectangle(bottom.area_in2, 0.0, bottom.thickness_in),
        rectangle(web.area_in2, bottom.thickness_in, web.width_in),
        rectangle(top.area_in2, web_top, top.thickness_in),
    ]
    section = combined(parts, depth)
    depth = depth + np.zeros_like(section.area_in2)  # a row for every candidate
    return Steel(top, web, bottom, depth, section.area_in2 * STEEL_PLF_PER_IN2, section)


def cover_plated(beam: Steel, plate: Plate, both_flanges: bool = False) -> Steel:
    """A rolled beam with a plate under its bottom flange, or the same plate on both flanges."""
    bare = beam.elastic
    thickness = plate.thickness_in
    parts = [
        rectangle(plate.area_in2, 0.0, thickness),
        Area(bare.area_in2, thickness + bare.neutral_axis_in, bare.inertia_in4),
    ]
    if both_flanges:
        parts.append(rectangle(plate.area_in2, thickness + beam.depth_in, thickness))
    plates = len(parts) - 1
    depth = beam.depth_in + plates * thickness
    return replace(
        beam,
        depth_in=depth,
        weight_plf=beam.weight_plf + plates * plate.area_in2 * STEEL_PLF_PER_IN2,
        elastic=combined(parts, depth),
        bottom_cover=plate,
        top_cover=plate if both_flanges else None,
    )
