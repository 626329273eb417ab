"""The chosen diaphragms as they stand in the bridge, where some ends bolt to bearing stiffeners."""

from collections.abc import Iterable
from functools import cached_property
from typing import cast

from spanbook.base.arrays import Array
from spanbook.design.details.described.diaphragms import DiaphragmSizes
from spanbook.design.details.detail import Detail
from spanbook.design.details.diaphragms.choice import Diaphragms
from spanbook.design.details.notes import Note
from spanbook.design.details.stiffeners import BearingStiffeners
from spanbook.design.model.records import Check


class PlacedDiaphragms(Detail):
    """The diaphragms with their plates and bolts. The last of `stiffeners` is that of the exterior girders."""

    def __init__(self, diaphragms: Diaphragms, stiffeners: list[BearingStiffeners]) -> None:
        self._diaphragms = diaphragms
        # Every plate of a pair of bearing stiffeners takes a diaphragm, but for the outer plate of an exterior girder.
        self._on_stiffeners = sum(each.plates for each in stiffeners) - 2 * stiffeners[-1].pairs_per_girder

    def as_provided(self) -> Iterable[Check]:
        return self._diaphragms.as_provided()

    @cached_property
    def parts_lb(self) -> dict[str, Array]:
        return self._diaphragms.weigh(self._on_stiffeners[:, None])

    def notes(self, row: int) -> list[Note]:
        return self._diaphragms.notes(row)

    def failures(self, row: int) -> list[Note]:
        return self._diaphragms.failures(row)

    def describe(self, row: int) -> DiaphragmSizes:
        sizes = self._diaphragms.describe(row, int(self._on_stiffeners[row]))
        return cast(DiaphragmSizes, sizes | {"steel_lb": self.steel_lb(row)})
