"""The keys and types of an edition's manifest.json, and of what changed between two editions."""

from typing import NotRequired, TypedDict

from spanbook.results.price_report import PriceReport


class EditionCosts(TypedDict):
    """An edition's cost model, and the months of its quotes."""

    title: str
    fabrication_date: str
    erection_date: str


class BuildOptions(TypedDict):
    """What was asked of `build`, as it was typed."""

    book: str
    basis: str | None
    price: str | float | None


class EditionFacts(TypedDict):
    """What a build says of its edition."""

    book: str
    title: str
    month: str
    basis: str
    bridges: int
    price: PriceReport  # an edition of release 1.0.0 has no `bids` in it
    warnings: list[str]
    costs: EditionCosts
    options: BuildOptions
    program_sha256: str


class StoredInput(TypedDict):
    """One input file, whole: as text if it is UTF-8, and otherwise in base 64."""

    sha256: str
    text: NotRequired[str]
    base64: NotRequired[str]


class EditionHeading(TypedDict):
    """What names one side of a comparison."""

    book: str
    month: str
    basis: str
    price: PriceReport
    spanbook_version: str | None


class Spread(TypedDict):
    """A change over many bridges."""

    least: float
    mean: float
    most: float


class CostCauses(TypedDict):
    """The mean change of cost in $/ft², by its cause. The first two are on the old weight of steel."""

    mill: float
    rates: float  # all that a pound costs beyond the mill price
    weight: float


class BeamChange(TypedDict):
    """A place in the tables whose beam has changed. A shape is empty where that edition has none there."""

    bridge: str
    rank: int
    old_shape: str
    new_shape: str


class Changes(TypedDict):
    """What changed from one edition to another. The changes of cost are None where no bridge is priced in both."""

    old: EditionHeading
    new: EditionHeading
    price_change_usd_per_lb: float
    price_change_percent: float
    bridges_compared: int
    cost_change_usd_psf: Spread | None
    cost_change_percent: Spread | None
    cost_change_by_cause_usd_psf: NotRequired[CostCauses | None]  # a stored edition may be older than this key
    beams_changed: list[BeamChange]
    bridges_added: list[str]
    bridges_removed: list[str]
    inputs_changed: list[str]


class Manifest(EditionFacts):
    """All of manifest.json, from which an edition can be built again."""

    format_version: int
    spanbook_version: str
    inputs: dict[str, StoredInput]  # by each file's name in the catalog
    files: list[str]  # those that the edition's folder holds
    since_last_edition: Changes | None
