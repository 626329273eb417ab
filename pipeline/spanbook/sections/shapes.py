"""The rolled shapes of the catalog."""

import re
from dataclasses import dataclass

import numpy as np

from spanbook.base.arrays import Array
from spanbook.base.errors import InputError
from spanbook.sections.steel import Elastic, Plate, Steel

FIGURES = (
    "weight_plf",
    "area_in2",
    "depth_in",
    "flange_width_in",
    "flange_thickness_in",
    "web_thickness_in",
    "k_in",
    "ix_in4",
    "sx_in3",
    "zx_in3",
    "j_in4",
)
_NAME = re.compile(r"([A-Z]{1,3})([0-9]{1,3})X([0-9]{1,4}(?:\.[0-9])?)")


def shape_name(typed: object) -> str:
    """A shape's name as the catalog spells it: W40X215, from w40x215 or W40 × 215."""
    name = re.sub(r"\s", "", str(typed)).upper().replace("×", "X").replace("*", "X")
    if not _NAME.fullmatch(name):
        raise InputError(f"'{str(typed)[:60]}' is not a shape name; write it as W40X215")
    return name


def nominal_depth_in(name: str) -> int:
    """The series of a shape: 40, for W40X215."""
    return int(name.partition("X")[0].lstrip("ABCDEFGHIJKLMNOPQRSTUVWXYZ"))


@dataclass(frozen=True, eq=False)
class Shapes:
    """The shape table, lightest first; of two equal weights the deeper comes first. `figures` has those of FIGURES."""

    names: Array
    figures: Array
    nominal_depth_in: Array
    available: Array

    def row(self, typed: object) -> int:
        """The row of a shape by its typed name. An unknown one is refused, with the nearest as a suggestion."""
        name = shape_name(typed)
        rows = np.flatnonzero(self.names == name)
        if not len(rows):
            depths_off = abs(self.nominal_depth_in - nominal_depth_in(name))
            weights_off = abs(self.figures[:, 0] - float(name.rpartition("X")[2]))
            nearest = self.names[np.lexsort((weights_off, depths_off))[0]]
            raise InputError(f"no shape {name} in catalog/shapes. Did you mean '{nearest}'?")
        return int(rows[0])

    def steel(self, rows: Array | list[int], fy_ksi: float) -> Steel:
        """The sections of some rows, as a batch of candidates."""
        weight, area, depth, bf, tf, tw, k, ix, sx, _, j = self.figures[rows].T[:, :, None]
        flange = Plate(bf, tf, fy_ksi)
        web = Plate(depth - 2 * tf, tw, fy_ksi)
        section = Elastic(area, ix, depth / 2, sx, sx)
        return Steel(flange, web, flange, depth, weight, section, self.names[rows][:, None], k, j)
