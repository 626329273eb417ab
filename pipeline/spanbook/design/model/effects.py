"""Moments, shears and reactions of one girder line, and their combination for strength."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from spanbook.aashto.load_factors import DC_MAX, DC_MIN, DW_MAX
from spanbook.base.arrays import Array


@dataclass(frozen=True, eq=False)
class Effects:
    """Positive in the sense being checked. The last axis runs over stations, and the one before over candidates."""

    dc1: Array
    dc2: Array
    dw: Array
    live: Array  # per lane with impact; a layer for the design vehicle, then one for each permit vehicle
    share: Array  # lanes per girder
    gamma_dc1: Array
    gamma_dc2: Array
    gamma_live: Array
    gamma_dw: float = DW_MAX

    @classmethod
    def factored(cls, permanent: tuple[Array, Array, Array], live: Array, share: Array, gamma_live: Array) -> "Effects":
        """A permanent load that relieves the effect takes its least factor."""
        adds = (effect >= 0 for effect in permanent[:2])
        gamma_dc1, gamma_dc2 = (
            np.where(each[:1] if (each == each[:1]).all() else each, DC_MAX, DC_MIN) for each in adds
        )
        return cls(*permanent, live, share, gamma_dc1, gamma_dc2, gamma_live)

    @cached_property
    def on_steel(self) -> Array:
        return self.gamma_dc1 * self.dc1

    @cached_property
    def later(self) -> Array:
        return self.gamma_dc2 * self.dc2 + self.gamma_dw * self.dw

    @cached_property
    def traffic(self) -> Array:
        return self.gamma_live * self.live * self.share

    @cached_property
    def total(self) -> Array:
        return self.on_steel + self.later + self.traffic

    @cached_property
    def _taken(self) -> dict[object, "Effects"]:
        """Several checks ask for the stations of each part."""
        return {}

    def _changed(self, change: Callable[[str], Array]) -> "Effects":
        dc1, dc2, dw, live, share, gamma_dc1, gamma_dc2 = map(change, _BY_STATION)
        return Effects(dc1, dc2, dw, live, share, gamma_dc1, gamma_dc2, self.gamma_live, self.gamma_dw)

    def at(self, columns: Array | slice) -> "Effects":
        """Some stations; they may differ by load case and candidate."""
        if isinstance(columns, slice):
            return self
        if (key := (columns.shape, columns.tobytes())) not in self._taken:
            self._taken[key] = self._changed(lambda name: pick(getattr(self, name), columns))
        return self._taken[key]

    def beside(self, other: "Effects") -> "Effects":
        return self._changed(
            lambda name: np.concatenate(np.broadcast_arrays(getattr(self, name), getattr(other, name)), axis=-1)
        )

    def terms(self, letter: str) -> dict[str, Any]:
        """As a check records them."""
        sizes = {"DC1": self.dc1, "DC2": self.dc2, "DW": self.dw, "LL": self.live}
        sizes |= {"D1": self.on_steel, "D2": self.later, "L": self.traffic, "u": self.total}
        factors = {"gamma_DC1": self.gamma_dc1, "gamma_DC2": self.gamma_dc2, "gamma_DW": self.gamma_dw}
        factors |= {"gamma_LL": self.gamma_live, "g": self.share}
        return factors | {f"{letter}_{name}": size for name, size in sizes.items()}


_BY_STATION = ("dc1", "dc2", "dw", "live", "share", "gamma_dc1", "gamma_dc2")


def pick(values: Array, columns: Array) -> Array:
    """`values` at some stations. The axes before the last broadcast against each other."""
    if columns.ndim == 1:
        return values[..., columns]
    leading = np.ix_(*(range(size) for size in values.shape[:-1]))
    return values[(*(index[..., None] for index in leading), columns)]
