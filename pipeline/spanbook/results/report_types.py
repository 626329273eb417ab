"""The keys and types of one girder's report and of its load rating.

Each is a plain dict, so it is its own JSON, and templates read it by key. No key may be renamed.
"""

from typing import TypedDict

from spanbook.design.details.described.sections import HaunchedSection, PieceDimensions
from spanbook.design.details.described.whole import Details
from spanbook.results.row_types import BridgeFields, PricedDesign


class BridgeReport(BridgeFields):
    """A bridge's spans and cross-section, with its basis and names."""

    basis: str
    construction: str
    skew_deg: float
    title: str  # from its file, or empty
    label: str  # its spans, width and girders in words


class CheckSummary(TypedDict):
    """What a table of ratios prints of a check."""

    limit_state: str
    title: str
    case: str
    ratio: float


class ReportedCheck(CheckSummary):
    """One check of one girder at its worst station: the fields of a `Record`."""

    id: str
    label: str
    article: str
    girder: str
    x_ft: float
    demand: float
    capacity: float
    unit: str
    terms: dict[str, float]  # by symbol
    steps: tuple[str, ...]  # each "symbol = expression"
    compares: tuple[str, str]  # the symbols of the demand and the capacity
    feasibility: bool  # asks only whether some detail could be made to work
    permit_vehicle: str  # its name, at Strength II; otherwise empty


class DescribedGirder(PricedDesign):
    """Everything in a girder's report but its own checks, which a set of plans keeps in a shorter form."""

    passes: bool
    bridge: BridgeReport
    section: HaunchedSection  # the main one
    pieces: dict[str, list[PieceDimensions]]  # by position
    detail_checks: list[ReportedCheck]  # of the details as they are built
    details: Details
    notes: list[str]
    not_checked: list[str]


class GirderReport(DescribedGirder):
    """Everything known about one girder on one bridge."""

    checks: list[ReportedCheck]


class VehicleRating(TypedDict):
    """One vehicle's least rating factor at one level."""

    vehicle: str
    level: str  # "inventory", "operating", "legal", "emergency" or "permit"
    factor: float
    tons: float  # the factor times the vehicle's weight
    governing: str  # the check's id
    governing_label: str
    girder: str
    x_ft: float
    posting_tons: float | None  # None if it needs no posting
    kind: str  # the truck's, or "design"
    weight_tons: float
    strength_load_factor: float
    service_load_factor: float | None
    by_limit_state: dict[str, float]  # the least factor for "flexure", "shear", "service" and "pier"
    by_girder: dict[str, float]  # and for each position
    sets_colour: bool
    second_hand: bool
    axles_kip: list[float] | None  # None for the design vehicle, like the spacings
    spacings_ft: list[list[float | None]] | None  # the least and greatest of each; None for no greatest
    working: ReportedCheck


class RatingInputs(TypedDict):
    """The loads and factors that a rating was made with."""

    wearing_surface_psf: float | None  # None where the design gives a load on each girder instead
    wearing_surface_measured: bool
    condition_factor: float
    system_factor: float
    adtt: float  # in one direction
    wearing_surface_load_factor: float
    condition_and_system_factor: float
    dw_klf: dict[str, float]  # by position


class RatingReport(TypedDict):
    """One bridge's load rating."""

    color: str | None  # CDOT's overload color
    colour: str | None  # the same, as the key was first released
    needs_posting: bool
    findings: list[str]
    ratings: list[VehicleRating]  # the design vehicle's two come first
    inputs: RatingInputs
    conditions: list[tuple[str, str]]  # the inputs as (label, words)
    notes: list[str]
    not_rated: list[str]
