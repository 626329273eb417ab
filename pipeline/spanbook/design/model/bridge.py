"""One bridge: its geometry, and the rules and loads it is designed to."""

from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from pathlib import Path
from typing import Annotated, Any, Literal, get_args

from pydantic import Field

from spanbook.aashto.distribution import MAX_SKEW_DEG
from spanbook.analysis.vehicles import Vehicle, load_vehicle
from spanbook.base import limits
from spanbook.base.catalog import Catalog
from spanbook.base.errors import InputError, suggest
from spanbook.base.quantities import spans_label
from spanbook.base.schema import Count, Feet, Inches, Model, Number, ShortText, Spans
from spanbook.design.model.assumptions import REPORT_DIAPHRAGM, Assumptions, Traffic, load_assumptions
from spanbook.design.model.diaphragm_choice import diaphragm_members
from spanbook.sections.members import Member

DEFAULT_BASIS = "lrfd-2024"
DEFAULT_ASSUMPTIONS = {
    "lrfd-2024": "colorado",
    "lrfd-2007": "colorado",
    "cdot-2008": "colorado-2008",
    "asd-1969": "colorado",
}
# These bases have a design vehicle of their own, and take no permit vehicles.
_BASIS_VEHICLE = {"cdot-2008": "cdot-2008", "asd-1969": "hs20"}
_BASES_THAT_DESIGN_DIAPHRAGMS = ("lrfd-2024", "lrfd-2007")

Position = Literal["interior", "exterior", "envelope"]
Construction = Literal["simple-made-continuous", "continuous"]
GirderCount = Annotated[Count, Field(ge=limits.MIN_GIRDERS, le=limits.MAX_GIRDERS)]
Width = Annotated[Feet, Field(gt=0, le=limits.MAX_WIDTH_FT)]
Overhang = Annotated[Feet, Field(gt=0, le=20)]
SlabDepth = Annotated[Inches, Field(ge=2, le=24)]


class RulesFile(Model):
    """The keys that bridge files and book files share."""

    basis: ShortText = DEFAULT_BASIS
    assumptions: Any = ""
    construction: Construction = "simple-made-continuous"
    composite: bool = True
    skew_deg: Number = Field(default=0.0, ge=0, le=MAX_SKEW_DEG)


class GivenPiece(Model):
    """One piece of a girder, as a bridge file lists it."""

    to_ft: Feet = Field(gt=0)  # from the first abutment
    section: ShortText
    girder: Literal["both", "interior", "exterior"] = "both"


class BridgeFile(RulesFile):
    """The keys of a bridge file. Those left as None are filled in from the assumptions, or by a search."""

    title: ShortText = ""
    spans_ft: Spans
    width_ft: Width
    girders: GirderCount | None = None
    overhang_ft: Overhang | None = None
    slab_in: SlabDepth | None = None
    girder: Literal["both", "interior", "exterior", "envelope"] = "both"
    pieces: tuple[GivenPiece, ...] = Field(default=(), max_length=limits.MAX_PIECES)


@dataclass(frozen=True)
class LiveLoads:
    """The vehicles that a bridge is designed for."""

    design: Vehicle
    permits: tuple[Vehicle, ...]
    fatigue: Vehicle
    deflection: Vehicle

    @property
    def together(self) -> tuple[Vehicle, ...]:
        """The vehicles that share influence lines, and so are analyzed in one pass: design, permits, then fatigue."""
        return self.design, *self.permits, self.fatigue


@dataclass(frozen=True, eq=False)
class Rules:
    """Everything that a design follows but its geometry. The bridges of a book share one."""

    basis: str
    assumptions: Assumptions
    live_loads: LiveLoads
    construction: Construction
    composite: bool
    skew_deg: float
    diaphragms: tuple[Member, ...] = ()  # to choose from, where the basis designs them


@dataclass(frozen=True, eq=False)
class Bridge:
    """A bridge's spans and cross-section, and its rules. `make_bridge` checks them and fills in defaults."""

    spans_ft: tuple[float, ...]
    width_ft: float
    girders: int
    overhang_ft: float
    slab_in: float
    rules: Rules
    girder: str = "both"  # which lines to check: "both", or one Position
    title: str = ""
    pieces: tuple[GivenPiece, ...] = ()  # the girders, where the bridge file gives them

    @cached_property
    def assumptions(self) -> Assumptions:
        """The owner's loads, materials, detailing rules and limits."""
        return self.rules.assumptions

    @property
    def owner(self) -> Assumptions:
        """The assumptions, by the name that a user's edited template may know them."""
        return self.assumptions

    @cached_property
    def spacing_ft(self) -> float:
        """The spacing of the girders."""
        return (self.width_ft - 2 * self.overhang_ft) / (self.girders - 1)

    @cached_property
    def roadway_ft(self) -> float:
        """The clear width between the barriers."""
        return self.width_ft - 2 * self.assumptions.loads.barrier_width_ft

    @cached_property
    def curb_offset_ft(self) -> float:
        """de, the distance from the exterior web out to the face of the barrier."""
        return self.overhang_ft - self.assumptions.loads.barrier_width_ft

    @cached_property
    def structural_slab_in(self) -> float:
        """The thickness of concrete above any corrugated forms."""
        return self.slab_in - self.assumptions.deck.form_depth_in

    @cached_property
    def length_ft(self) -> float:
        """The sum of the spans."""
        return sum(self.spans_ft)

    @cached_property
    def supports_ft(self) -> tuple[float, ...]:
        """The distance of each abutment and pier from the first abutment."""
        return tuple(accumulate(self.spans_ft, initial=0.0))

    @cached_property
    def midspans_ft(self) -> tuple[float, ...]:
        """The distance of each midspan from the first abutment."""
        return tuple((left + right) / 2 for left, right in pairwise(self.supports_ft))

    @cached_property
    def longest_midspan_ft(self) -> float:
        """The distance to the middle of the longest span; the first, where several are as long."""
        return self.midspans_ft[self.spans_ft.index(max(self.spans_ft))]

    @cached_property
    def has_piers(self) -> bool:
        """Whether there is more than one span."""
        return len(self.spans_ft) > 1

    @cached_property
    def made_continuous(self) -> bool:
        """Whether the beams are simple spans for the pour, and continuous once the deck has hardened."""
        return self.has_piers and self.rules.construction == "simple-made-continuous"

    @cached_property
    def poured_continuous(self) -> bool:
        """Whether the steel runs on over the piers, and so is continuous for the pour too."""
        return self.has_piers and not self.made_continuous

    @cached_property
    def positions(self) -> tuple[Position, ...]:
        """The girder lines to check."""
        if self.girder == "both":
            return ("interior", "exterior")
        return tuple(position for position in get_args(Position) if position == self.girder)

    @property
    def label(self) -> str:
        """The spans, width and number of girders, as a phrase."""
        return f"{spans_label(self.spans_ft)} ft, {self.width_ft:g} ft wide, {self.girders} girders"


def _permit_vehicles(catalog: Catalog, names: tuple[str, ...]) -> tuple[Vehicle, ...]:
    """The named vehicles without repeats. A name of "*" stands for every permit vehicle in the catalog."""
    vehicles = [load_vehicle(catalog, name) for name in names if name != "*"]
    if "*" in names:
        in_catalog = [load_vehicle(catalog, name) for name in catalog.names("vehicles")]
        vehicles += [vehicle for vehicle in in_catalog if vehicle.role == "permit"]
    return tuple(dict.fromkeys(vehicles))


def _live_loads(catalog: Catalog, basis: str, traffic: Traffic) -> LiveLoads:
    return LiveLoads(
        design=load_vehicle(catalog, _BASIS_VEHICLE.get(basis, traffic.design_vehicle)),
        permits=() if basis in _BASIS_VEHICLE else _permit_vehicles(catalog, traffic.permit_vehicles),
        fatigue=load_vehicle(catalog, "fatigue"),
        deflection=load_vehicle(catalog, "deflection"),
    )


def load_rules(catalog: Catalog, file: RulesFile, origin: Path | str) -> Rules:
    """The rules that a bridge file or book file asks for. Errors name `origin`."""
    basis = file.basis.strip().lower()
    if basis not in DEFAULT_ASSUMPTIONS:
        raise InputError(f"{origin}: basis: no basis '{file.basis}'. {suggest(basis, DEFAULT_ASSUMPTIONS)}")
    if not isinstance(file.assumptions, str | dict):
        raise InputError(f'{origin}: assumptions: give a name such as "colorado", or a table of changes')
    assumptions = load_assumptions(catalog, file.assumptions, DEFAULT_ASSUMPTIONS[basis], origin)
    live_loads = _live_loads(catalog, basis, assumptions.traffic)
    if file.composite and assumptions.deck.weight_psf:
        raise InputError(f"{origin}: a deck given by deck.weight_psf cannot act compositely; set composite = false")
    members = diaphragm_members(catalog, assumptions.framing) if basis in _BASES_THAT_DESIGN_DIAPHRAGMS else ()
    if assumptions.framing.is_auto and not members:
        framing = assumptions.framing.model_copy(update={"diaphragm": REPORT_DIAPHRAGM})
        assumptions = assumptions.model_copy(update={"framing": framing})
    return Rules(basis, assumptions, live_loads, file.construction, file.composite, file.skew_deg, members)


def usual_slab_in(assumptions: Assumptions, spacing_ft: float) -> float:
    """The owner's slab for a girder spacing; the last in the table, for a spacing beyond it."""
    table = sorted(assumptions.deck.slab_by_spacing)
    for up_to_ft, slab_in in table:
        if spacing_ft <= up_to_ft + 1e-9:
            return slab_in
    _, last_slab_in = table[-1]
    return last_slab_in


def make_bridge(
    rules: Rules,
    spans_ft: tuple[float, ...],
    width_ft: float,
    girders: int,
    overhang_ft: float | None = None,
    slab_in: float | None = None,
    girder: str = "both",
    title: str = "",
) -> Bridge:
    """A bridge with the owner's defaults filled in and impossible geometry refused."""
    assumptions = rules.assumptions
    if overhang_ft is None:
        overhang_ft = assumptions.deck.overhang_ft
    spacing_ft = (width_ft - 2 * overhang_ft) / (girders - 1)
    if spacing_ft < 2:
        raise InputError(
            f"width_ft: {width_ft:g} ft with an overhang of {overhang_ft:g} ft leaves {girders} girders less than "
            "2 ft apart; widen the deck, or use fewer girders or a shorter overhang"
        )
    if slab_in is None:
        slab_in = usual_slab_in(assumptions, spacing_ft)
    bridge = Bridge(spans_ft, width_ft, girders, overhang_ft, slab_in, rules, girder, title)
    if bridge.roadway_ft < 10:
        raise InputError(f"width_ft: {width_ft:g} ft leaves less than 10 ft between the barriers; widen the deck")
    if bridge.structural_slab_in < 2:
        raise InputError(f"slab_in: {slab_in:g} in leaves less than 2 in above the forms; thicken the slab")
    if assumptions.framing.braces_ft and max(assumptions.framing.braces_ft) >= min(spans_ft):
        raise InputError("framing.braces_ft: a brace lies beyond the end of a span; measure from each span's start")
    return bridge
