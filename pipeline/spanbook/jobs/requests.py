"""What a user asks of each job, as the command line and the Python interface both build it.

A request holds values as they were typed, so a length may be 80 or "24 m"; the job reads and checks them. None means
"not given". This module imports nothing of the engine, so that `--help` starts at once.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

Length = float | str  # a number in the field's usual unit, or text with a unit of its own
BridgeSource = str | Path | Mapping[str, Any] | None  # a bridge file, an example's name, or a bridge file's keys


@dataclass(frozen=True, kw_only=True)
class BridgeRequest:
    """One bridge: a file or an example, and the flags that replace its keys or stand in for it."""

    source: BridgeSource = None
    book: str | None = None  # a book whose basis, assumptions and costs apply where the bridge gives none
    spans: str | None = None  # ft
    width: Length | None = None  # ft
    girders: int | None = None
    overhang: Length | None = None  # ft
    slab: Length | None = None  # in
    skew_deg: float | None = None
    basis: str | None = None
    assumptions: str | None = None
    girder: str | None = None  # which girder lines to check
    continuous: bool = False
    noncomposite: bool = False

    def file_keys(self) -> dict[str, object]:
        """The flags that were given, under the names that a bridge file has for them."""
        keys: dict[str, object] = {
            "spans_ft": self.spans,
            "width_ft": self.width,
            "girders": self.girders,
            "overhang_ft": self.overhang,
            "slab_in": self.slab,
            "skew_deg": self.skew_deg,
            "basis": self.basis,
            "assumptions": self.assumptions,
            "girder": self.girder,
        }
        if self.continuous:
            keys["construction"] = "continuous"
        if self.noncomposite:
            keys["composite"] = False
        return {key: value for key, value in keys.items() if value is not None}


@dataclass(frozen=True, kw_only=True)
class PricingRequest:
    """How to price one bridge."""

    costs: str | None = None  # a file in catalog/costs
    as_of: str | None = None  # YYYY-MM
    price: str | float | None = None  # a mill price to try in place of the ledger's


@dataclass(frozen=True, kw_only=True)
class FolderRequest:
    """Any request that reads a working folder. By itself, it is all that `price list` and `bids check` need."""

    folder: str | Path = "."  # "." is the current folder, or the nearest above it that has a catalog


# One bridge


@dataclass(frozen=True, kw_only=True)
class DesignRequest(FolderRequest):
    """`design`: the lightest girders that pass."""

    bridge: BridgeRequest
    pricing: PricingRequest
    other_costs: tuple[str, ...] = ()  # cost models to show beside the first
    kind: str
    count: int
    max_depth: Length | None  # in
    span_to_depth: float | None
    stiffened: bool
    rank_by: str


@dataclass(frozen=True, kw_only=True)
class CheckRequest(FolderRequest):
    """`check`: every check of one girder."""

    bridge: BridgeRequest
    pricing: PricingRequest = field(default_factory=PricingRequest)
    shape: str | None
    report: Path | None


@dataclass(frozen=True, kw_only=True)
class CompareRequest(FolderRequest):
    """`compare`: the girder types side by side."""

    bridge: BridgeRequest
    pricing: PricingRequest
    max_depth: Length | None  # in
    report: Path | None


@dataclass(frozen=True, kw_only=True)
class OptimizeRequest(FolderRequest):
    """`optimize`: the framing and beams of least cost. Only the bridge's flags fix any framing, never its file."""

    bridge: BridgeRequest
    pricing: PricingRequest
    max_depth: Length | None  # in
    save: Path | None


@dataclass(frozen=True, kw_only=True)
class EstimateRequest(FolderRequest):
    """`estimate`: the superstructure by pay item."""

    bridge: BridgeRequest
    pricing: PricingRequest
    shape: str | None
    max_depth: Length | None  # in
    report: Path | None


@dataclass(frozen=True, kw_only=True)
class RateRequest(FolderRequest):
    """`rate`: the load rating. Any condition that is not given comes from [rating] in the assumptions."""

    bridge: BridgeRequest
    shape: str | None
    max_depth: Length | None  # in
    wearing_surface_psf: float | None
    wearing_surface_measured: bool | None
    condition_factor: float | None
    system_factor: float | None
    adtt: float | None
    report: Path | None


@dataclass(frozen=True, kw_only=True)
class AnalyzeRequest(FolderRequest):
    """`analyze`: live-load envelopes of a continuous beam."""

    spans: object  # ft: a number, a list, or text such as "80,100,80"
    vehicle: str
    stations: tuple[Length, ...]  # ft from the first support; none means the tenth points and peaks
    units: str
    inertia_in4: float | None
    plot: Path | None


# Books and plans


@dataclass(frozen=True, kw_only=True)
class BuildRequest(FolderRequest):
    """`build`: an edition of a book."""

    book: str | Path
    as_of: str | None
    basis: str | None
    price: str | float | None
    formats: tuple[str, ...] | None  # each may be a list with commas; None means every format
    out: str | Path | None


@dataclass(frozen=True, kw_only=True)
class RebuildRequest:
    """`rebuild`: an edition again, from the inputs in its manifest."""

    edition: Path
    out: Path | None


@dataclass(frozen=True, kw_only=True)
class DiffRequest:
    """`diff`: what changed between the editions in two folders."""

    old_edition: Path
    new_edition: Path


@dataclass(frozen=True, kw_only=True)
class Selection:
    """Which of a book's bridges to draw. The span bounds apply to a bridge's longest span."""

    families: tuple[str, ...]
    widths: tuple[Length, ...]  # ft
    min_span: Length | None  # ft
    max_span: Length | None  # ft


@dataclass(frozen=True, kw_only=True)
class PlansRequest(FolderRequest):
    """`plans`: sheets for a book or for one bridge. `target.source` may name either."""

    target: BridgeRequest
    selection: Selection  # for one bridge, it may hold only that bridge's width
    shape: str | None
    max_depth: Length | None  # in
    as_of: str | None
    paper: str
    out: str | Path | None


@dataclass(frozen=True, kw_only=True)
class InitRequest:
    """`init`: a working folder with files to edit."""

    folder: Path
    templates: bool


# Mill prices and bids


@dataclass(frozen=True, kw_only=True)
class SetPriceRequest(FolderRequest):
    """`price set`: one month's mill price."""

    month: str
    price: str | float
    source: str
    replace: bool
    force: bool


@dataclass(frozen=True, kw_only=True)
class ImportPricesRequest(FolderRequest):
    """`price import`: a file of prices or index readings, with whatever the file itself does not say."""

    file: Path
    dry_run: bool
    replace: bool
    force: bool
    unit: str | None
    month: str | None
    source: str | None
    column: str | None
    sheet: str | None
    series: str | None
    dates: str | None  # mdy or dmy


@dataclass(frozen=True, kw_only=True)
class ImportBidsRequest(FolderRequest):
    """`bids import`: a file of bids, with whatever the file itself does not say."""

    file: Path
    date: str | None  # of the letting
    owner: str | None
    dry_run: bool
    replace: bool
    sheet: str | None
    dates: str | None  # mdy or dmy


@dataclass(frozen=True, kw_only=True)
class ListBidsRequest(FolderRequest):
    """`bids list`: the bids, or some of them."""

    owner: str | None
    item: str | None  # any part of an item's code, name or kind


@dataclass(frozen=True, kw_only=True)
class PriceFromBidsRequest(FolderRequest):
    """`bids price`: girder steel in place, for one job."""

    pounds: str | float
    kind: str
    owner: str | None
    as_of: str | None
