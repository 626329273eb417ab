"""What every basis provides: a set of candidate girders, checked on one bridge."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from functools import cached_property

from spanbook.base.arrays import Array
from spanbook.design.details.described.whole import Details, Diagrams, Sizes
from spanbook.design.details.notes import Note
from spanbook.design.model.beam_ends import ON_CENTERLINES, BeamEnds
from spanbook.design.model.bridge import Bridge, Rules
from spanbook.design.model.girders import Girders
from spanbook.design.model.grid import Grid, whole_grid
from spanbook.design.model.records import Check, Governing, Record, worst_of_each, worst_ratios


@dataclass(frozen=True, eq=False)
class Fittings:
    """What a design needs besides its girders, for the whole bridge."""

    studs: float
    diaphragms: int
    plates_lb: float = 0.0
    pier_bars_lb: float = 0.0
    pier_bars_ft: float = 0.0  # of deck
    pier_concrete_cy: float = 0.0
    # The rest are from a basis that designs its details.
    parts: tuple[tuple[str, float], ...] = ()  # the pounds of the diaphragms, and of each kind in `plates_lb`
    diaphragms_ft: float | None = None


class Evaluation(ABC):
    def __init__(self, girders: Girders, grid: Grid | None = None) -> None:
        self.bridge, self.girders = girders.bridge, girders
        self.grid = grid or whole_grid(girders)

    def named_checks(self, names: Iterable[str]) -> Iterable[Check]:
        """Some of the checks, for a basis that names them."""
        return ()

    @abstractmethod
    def _checks(self) -> Iterable[Check]: ...

    @abstractmethod
    def fittings(self, row: int) -> Fittings: ...

    def beam_ends(self, row: int) -> BeamEnds[float]:
        """Where the steel stops. A basis that designs no bearings or pier measures between centerlines."""
        return ON_CENTERLINES

    @abstractmethod
    def details(self, row: int) -> Details:
        """Studs, camber, reactions and the like, as plain values; a basis gives those it designs. One bridge only."""

    def sizes(self, row: int) -> Sizes:
        """The part of `details` that a fabricator needs, for a row on any deck."""
        return {}

    def failures(self, row: int) -> list[str]:
        """The text of each note that says a detail needs a design of its own."""
        return []

    def detail_records(self, row: int) -> list[Record]:
        """Checks of the details as provided. They are sized to pass, so they never govern."""
        return []

    def notes(self, row: int) -> list[Note]:
        """What a reader must know about this girder in particular."""
        return []

    def diagrams(self, row: int) -> Diagrams:
        """Factored envelopes along each girder, for plotting."""
        return {}

    def live_deflection_in(self, row: int) -> float | None:
        return None

    def stiffener_panels_in(self, row: int) -> list[float]:
        return []

    def uplift_at_ft(self, row: int) -> list[float]:
        return []

    @cached_property
    def checks(self) -> list[Check]:
        return list(self._checks())

    @cached_property
    def _table(self) -> Array:
        return worst_ratios(self.checks, len(self.girders))

    @cached_property
    def ratio(self) -> Array:
        return self._table.max(axis=0)

    def governing(self, row: int) -> Governing:
        return self.checks[int(self._table[:, row].argmax())].governing(row)

    def records(self, row: int) -> list[Record]:
        return worst_of_each(self.checks, row)


def _a_batch_to_itself(bridge: Bridge) -> Hashable:
    """The batch key of a basis that checks one bridge at a time: a bridge is equal only to itself."""
    return bridge


@dataclass(frozen=True, eq=False)
class Basis:
    name: str
    title: str
    evaluate: Callable[[Girders, Grid | None], Evaluation]  # at every station, or only at a grid's
    refuse: Callable[[Bridge], None]  # raises for a bridge outside the basis's range
    checked: Callable[[Rules], list[str]]
    not_checked: Callable[[Rules], list[str]]
    notes: Callable[[Bridge], list[Note]]
    names_checks: bool = False  # whether its checks can be run by name, as screens and the least-cost search need
    is_lrfd: bool = False  # only an LRFD basis designs details and pier pieces, and can be load rated
    batch_key: Callable[[Bridge], Hashable] = _a_batch_to_itself  # bridges with equal keys can share a batch
