"""The keys and types of a book's rows: as the sweep designs them, and as an edition prices and ranks them.

A row is one beam for one bridge. A bridge for which nothing passes has one "blocked" row, whose shape is empty.
"""

from collections.abc import Iterable, Sequence
from typing import TypedDict, TypeGuard

from spanbook.results.row_types import BlockedFields, BridgeFields, CostFields, DesignFields, PricedBridge


class SearchFields(BridgeFields):
    """A bridge of a book, and what was searched for on it."""

    family: str
    girder: str  # the line that is sized: "both", "interior", "exterior" or "envelope"
    kind: str  # of girder, such as "rolled" or "plate"
    stiffened: bool
    target_span_to_depth: float | None


class Particulars(TypedDict, total=False):
    """What only some builds need to know of a design."""

    detail_fails: bool  # all but a plain CSV have this
    total_depth_in: float  # a book that lists the shallowest beams has this and the next
    pick_tons: float
    detail_lines: Sequence[Sequence[str]]  # a printed book has this and the next two, for the finder
    own_notes: list[str]
    rating: Sequence[float | str | None] | None  # inventory, operating and legal factors, and the color


class Beam(SearchFields, DesignFields, Particulars):
    """A passing beam, before any price."""


class ShallowBeam(Beam):
    """A bridge's shallowest beam, which has its own notes."""

    notes: list[str]


class FatigueLives(TypedDict):
    """The names of the details that were checked for each fatigue life."""

    infinite: list[str]
    finite: list[str]


class EarlierBeam(TypedDict, total=False):
    """A bridge's lightest beam against that of the book that this one is compared with. Empty if that had none."""

    earlier_shape: str
    lightest_shape: str
    changed_by: str  # the label of the check that rules out the lighter of the two; absent if they are the same
    changed_ratio: float
    heavier: bool  # whether it is this book that rules it out


class BridgeRemarks(TypedDict, total=False):
    """What a bridge's first row says of the bridge as a whole, going by its lightest beam."""

    notes: list[str]
    fatigue_lives: FatigueLives
    comparison: EarlierBeam


class SweptBridge(TypedDict):
    """All that the sweep finds for one search on one bridge. The sweep's cache holds these, as JSON."""

    search: SearchFields
    beams: list[Beam]  # lightest first
    blocked: BlockedFields | None  # where there are no beams
    remarks: BridgeRemarks
    shallowest: ShallowBeam | None
    detailed: ShallowBeam | None  # the shallowest whose details pass too


class PricedBeam(Beam, PricedBridge):
    """A passing beam at an edition's price."""

    cheapest: bool  # of its span arrangement and width


class PricedShallowBeam(PricedBeam):
    """A bridge's shallowest beam at an edition's price."""

    notes: list[str]


class BeamsByDepth(TypedDict, total=False):
    """What a bridge's first row holds in a book that lists the shallowest beams.

    The row also has some of the shallow beams' figures as columns, such as `shallowest_depth_in`.
    """

    shallowest: PricedShallowBeam
    detailed: PricedShallowBeam
    lightest: PricedBeam  # ranking by cost can leave it out of the bridge's rows


class PassingRow(PricedBeam, BridgeRemarks, BeamsByDepth):
    """A row of the results table with a passing beam."""

    rank: int  # from 1, among its bridge's rows


class BlockedRow(SearchFields, BlockedFields, CostFields, BridgeRemarks, BeamsByDepth):
    """The one row of a bridge for which nothing passes. It has no cost, and is never the cheapest."""

    cheapest: bool
    rank: int  # always 0


BookRow = PassingRow | BlockedRow


def passes(row: BookRow) -> TypeGuard[PassingRow]:
    """Whether a row has a passing beam, and so all of a design's fields."""
    return bool(row["shape"])


def passing_rows(rows: Iterable[BookRow]) -> list[PassingRow]:
    """The rows that have a passing beam."""
    return [row for row in rows if passes(row)]


def cheapest_rows(rows: Iterable[BookRow]) -> list[PassingRow]:
    """The cheapest design of each span arrangement and width."""
    return [row for row in passing_rows(rows) if row["cheapest"]]


def shallow_beams(row: BeamsByDepth) -> dict[str, PricedShallowBeam]:
    """Those of "shallowest" and "detailed" that a row holds, by those keys and in that order."""
    beams = {}
    if "shallowest" in row:
        beams["shallowest"] = row["shallowest"]
    if "detailed" in row:
        beams["detailed"] = row["detailed"]
    return beams
