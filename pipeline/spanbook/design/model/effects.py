"""Moments, shears and reactions of one girder line, and their combination for strength."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from spanbook.aashto.load_factors import DC_MAX, DC_MIN, DW_MAX
from spanbook.base.arrays import Array
from spanbook.design.model.records import Terms

_FIELDS_BY_STATION = ("dc1", "dc2", "dw", "live", "share", "gamma_dc1", "gamma_dc2")


def _dc_load_factor(effect: Array) -> Array:
    """The greatest factor where a permanent load adds to the effect, and the least where it relieves it."""
    adds = effect >= 0
    if (adds == adds[:1]).all():  # one row then serves every candidate
        adds = adds[:1]
    return np.where(adds, DC_MAX, DC_MIN)


@dataclass(frozen=True, eq=False)
class Effects:
    """The unfactored effects of each load, in kips or kip-ft, with their load factors.

    They are positive in the sense being checked. The last axis runs over stations, and the one before over candidates.
    """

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
        """The effects with their strength factors (Table 3.4.1-2). `permanent` holds those of DC1, DC2 and DW."""
        dc1, dc2, dw = permanent
        return cls(dc1, dc2, dw, live, share, _dc_load_factor(dc1), _dc_load_factor(dc2), gamma_live)

    @cached_property
    def on_steel(self) -> Array:
        """The factored effect on the bare steel."""
        return self.gamma_dc1 * self.dc1

    @cached_property
    def later(self) -> Array:
        """The factored effect of permanent load on the finished bridge."""
        return self.gamma_dc2 * self.dc2 + self.gamma_dw * self.dw

    @cached_property
    def traffic(self) -> Array:
        """The factored effect of live load on this girder, with a layer for each vehicle."""
        return self.gamma_live * self.live * self.share

    @cached_property
    def total(self) -> Array:
        """The factored effect of every load, with a layer for each vehicle."""
        return self.on_steel + self.later + self.traffic

    @cached_property
    def _known_selections(self) -> dict[tuple[tuple[int, ...], bytes], "Effects"]:
        """The results of `at`, by their columns, since several checks ask for the stations of each part."""
        return {}

    def _with_stations(self, new_values: Callable[[str], Array]) -> "Effects":
        """A copy in which each field that varies by station is replaced by `new_values` of its name."""
        changes: Terms = {name: new_values(name) for name in _FIELDS_BY_STATION}
        return replace(self, **changes)

    def at(self, columns: Array | slice) -> "Effects":
        """The effects at some stations, which may differ by load case and candidate. A slice stands for all."""
        if isinstance(columns, slice):
            return self
        key = (columns.shape, columns.tobytes())
        if key not in self._known_selections:
            self._known_selections[key] = self._with_stations(lambda name: pick(getattr(self, name), columns))
        return self._known_selections[key]

    def beside(self, other: "Effects") -> "Effects":
        """These effects' stations followed by those of `other`."""

        def joined(name: str) -> Array:
            return np.concatenate(np.broadcast_arrays(getattr(self, name), getattr(other, name)), axis=-1)

        return self._with_stations(joined)

    def terms(self, letter: str) -> Terms:
        """The factors and effects by their symbols in a check. `letter` is "M" for moments, or "V" for shears."""
        return {
            "gamma_DC1": self.gamma_dc1,
            "gamma_DC2": self.gamma_dc2,
            "gamma_DW": self.gamma_dw,
            "gamma_LL": self.gamma_live,
            "g": self.share,
            f"{letter}_DC1": self.dc1,
            f"{letter}_DC2": self.dc2,
            f"{letter}_DW": self.dw,
            f"{letter}_LL": self.live,
            f"{letter}_D1": self.on_steel,
            f"{letter}_D2": self.later,
            f"{letter}_L": self.traffic,
            f"{letter}_u": self.total,
        }


def pick(values: Array, columns: Array) -> Array:
    """The entries of `values` at some stations. The axes before the last broadcast against those of `columns`."""
    if columns.ndim == 1:
        return values[..., columns]
    every_entry = np.ix_(*[range(size) for size in values.shape[:-1]])
    leading_indexes = [index[..., None] for index in every_entry]
    return values[(*leading_indexes, columns)]
