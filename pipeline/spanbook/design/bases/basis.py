"""What every design basis provides: a `Basis`, which checks a batch of candidate girders to give an `Evaluation`."""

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
    """A batch of candidates and their checks, at every station or only at those of a `grid`.

    A method that takes a `row` reports on one candidate. What a basis does not design or check, it leaves empty.
    """

    def __init__(self, girders: Girders, grid: Grid | None = None) -> None:
        self.bridge = girders.bridge
        self.girders = girders
        self.grid = grid or whole_grid(girders)

    def named_checks(self, names: Iterable[str]) -> Iterable[Check]:
        """The checks with some names, on a basis that `names_checks`."""
        return ()

    @abstractmethod
    def _checks(self) -> Iterable[Check]:
        """Every check that a candidate must pass."""

    @abstractmethod
    def fittings(self, row: int) -> Fittings:
        """The studs, diaphragms and other parts that go with the girders, for the take-off."""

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
        """The greatest deflection under live load; None on a basis that does not work it out."""
        return None

    def stiffener_panels_in(self, row: int) -> list[float]:
        """The lengths of web between transverse stiffeners, in the longest span."""
        return []

    def uplift_at_ft(self, row: int) -> list[float]:
        """The stations of the supports that the girders can lift off."""
        return []

    @cached_property
    def checks(self) -> list[Check]:
        """Every check that a candidate must pass, each for the whole batch."""
        return list(self._checks())

    @cached_property
    def _worst_ratios(self) -> Array:
        """The greatest ratio at any station, by check and candidate."""
        return worst_ratios(self.checks, len(self.girders))

    @cached_property
    def ratio(self) -> Array:
        """Each candidate's greatest ratio of demand to capacity in any check."""
        return self._worst_ratios.max(axis=0)

    def governing(self, row: int) -> Governing:
        """The check with the greatest ratio."""
        return self.checks[int(self._worst_ratios[:, row].argmax())].governing(row)

    def records(self, row: int) -> list[Record]:
        """Each check at its worst station, for the calculation."""
        return worst_of_each(self.checks, row)


def _a_batch_to_itself(bridge: Bridge) -> Hashable:
    """The batch key of a basis that checks one bridge at a time: a bridge is equal only to itself."""
    return bridge


@dataclass(frozen=True, eq=False)
class Basis:
    """One set of design rules, such as an edition of the LRFD specifications."""

    name: str
    title: str
    evaluate: Callable[[Girders, Grid | None], Evaluation]  # at every station, or only at a grid's
    refuse: Callable[[Bridge], None]  # raises for a bridge outside the basis's range
    checked: Callable[[Rules], list[str]]  # this and the next are sentences for the reports
    not_checked: Callable[[Rules], list[str]]
    notes: Callable[[Bridge], list[Note]]  # what a reader must know of a bridge, whatever its girders
    names_checks: bool = False  # whether its checks can be run by name, as screens and the least-cost search need
    is_lrfd: bool = False  # only an LRFD basis designs details and pier pieces, and can be load rated
    batch_key: Callable[[Bridge], Hashable] = _a_batch_to_itself  # bridges with equal keys can share a batch
