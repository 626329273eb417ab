"""One bridge: its geometry, and the rules and loads it is designed to."""

from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import Field

from spanbook.aashto.distribution import MAX_SKEW_DEG
from spanbook.analysis.vehicles import Vehicle, load_vehicle
from spanbook.base import limits
from spanbook.base.catalog import Catalog
from spanbook.base.errors import InputError, suggest
from spanbook.base.quantities import spans_label
from spanbook.base.schema import Count, Feet, Inches, Line, Model, Number, Spans
from spanbook.design.model.assumptions import REPORT_DIAPHRAGM, Assumptions, load_assumptions
from spanbook.design.model.diaphragm_choice import diaphragm_members
from spanbook.sections.members import Member

DEFAULT_BASIS = "lrfd-2024"
DEFAULT_ASSUMPTIONS = {
    "lrfd-2024": "colorado",
    "lrfd-2007": "colorado",
    "cdot-2008": "colorado-2008",
    "asd-1969": "colorado",
}
_BASIS_VEHICLE = {"cdot-2008": "cdot-2008", "asd-1969": "hs20"}

Position = Literal["interior", "exterior", "envelope"]
Construction = Literal["simple-made-continuous", "continuous"]
GirderCount = Annotated[Count, Field(ge=limits.MIN_GIRDERS, le=limits.MAX_GIRDERS)]
Width = Annotated[Feet, Field(gt=0, le=limits.MAX_WIDTH_FT)]
Overhang = Annotated[Feet, Field(gt=0, le=20)]
SlabDepth = Annotated[Inches, Field(ge=2, le=24)]


class RulesFile(Model):
    """The keys that bridge files and book files share."""

    basis: Line = DEFAULT_BASIS
    assumptions: Any = ""
    construction: Construction = "simple-made-continuous"
    composite: bool = True
    skew_deg: Number = Field(default=0.0, ge=0, le=MAX_SKEW_DEG)


class GivenPiece(Model):
    to_ft: Feet = Field(gt=0)  # from the first abutment
    section: Line
    girder: Literal["both", "interior", "exterior"] = "both"


class BridgeFile(RulesFile):
    title: Line = ""
    spans_ft: Spans
    width_ft: Width
    girders: GirderCount | None = None
    overhang_ft: Overhang | None = None
    slab_in: SlabDepth | None = None
    girder: Literal["both", "interior", "exterior", "envelope"] = "both"
    pieces: tuple[GivenPiece, ...] = Field(default=(), max_length=limits.MAX_PIECES)


@dataclass(frozen=True)
class LiveLoads:
    design: Vehicle
    permits: tuple[Vehicle, ...]
    fatigue: Vehicle
    deflection: Vehicle

    @property
    def together(self) -> tuple[Vehicle, ...]:
        """Those that are analysed in one pass, since they share its influence lines."""
        return self.design, *self.permits, self.fatigue


@dataclass(frozen=True, eq=False)
class Rules:
    basis: str
    assumptions: Assumptions
    live_loads: LiveLoads
    construction: Construction
    composite: bool
    skew_deg: float
    diaphragms: tuple[Member, ...] = ()  # to choose from, where the basis designs them


@dataclass(frozen=True, eq=False)
class Bridge:
    spans_ft: tuple[float, ...]
    width_ft: float
    girders: int
    overhang_ft: float
    slab_in: float
    rules: Rules
    girder: str = "both"
    title: str = ""
    pieces: tuple[GivenPiece, ...] = ()  # the girders, where the bridge file gives them

    @cached_property
    def assumptions(self) -> Assumptions:
        return self.rules.assumptions

    @property
    def owner(self) -> Assumptions:
        """The assumptions, by the name that a user's edited template may know them."""
        return self.assumptions

    @cached_property
    def spacing_ft(self) -> float:
        return (self.width_ft - 2 * self.overhang_ft) / (self.girders - 1)

    @cached_property
    def roadway_ft(self) -> float:
        return self.width_ft - 2 * self.assumptions.loads.barrier_width_ft

    @cached_property
    def curb_offset_ft(self) -> float:
        """de: from the exterior web out to the face of the barrier."""
        return self.overhang_ft - self.assumptions.loads.barrier_width_ft

    @cached_property
    def structural_slab_in(self) -> float:
        """The concrete above any corrugated forms."""
        return self.slab_in - self.assumptions.deck.form_depth_in

    @cached_property
    def length_ft(self) -> float:
        return sum(self.spans_ft)

    @cached_property
    def supports_ft(self) -> tuple[float, ...]:
        return tuple(accumulate(self.spans_ft, initial=0.0))

    @cached_property
    def midspans_ft(self) -> tuple[float, ...]:
        return tuple((left + right) / 2 for left, right in pairwise(self.supports_ft))

    @cached_property
    def longest_midspan_ft(self) -> float:
        return self.midspans_ft[self.spans_ft.index(max(self.spans_ft))]

    @cached_property
    def has_piers(self) -> bool:
        return len(self.spans_ft) > 1

    @cached_property
    def made_continuous(self) -> bool:
        return self.has_piers and self.rules.construction == "simple-made-continuous"

    @cached_property
    def poured_continuous(self) -> bool:
        return self.has_piers and not self.made_continuous

    @cached_property
    def positions(self) -> tuple[Position, ...]:
        everything: tuple[Position, ...] = ("interior", "exterior", "envelope")
        return everything[:2] if self.girder == "both" else tuple(p for p in everything if p == self.girder)

    @property
    def label(self) -> str:
        return f"{spans_label(self.spans_ft)} ft, {self.width_ft:g} ft wide, {self.girders} girders"


def _permit_vehicles(catalog: Catalog, names: tuple[str, ...]) -> tuple[Vehicle, ...]:
    vehicles = [load_vehicle(catalog, name) for name in names if name != "*"]
    if "*" in names:
        everything = (load_vehicle(catalog, name) for name in catalog.names("vehicles"))
        vehicles += [vehicle for vehicle in everything if vehicle.role == "permit"]
    return tuple(dict.fromkeys(vehicles))


def load_rules(catalog: Catalog, file: RulesFile, origin: Path | str) -> Rules:
    basis = file.basis.strip().lower()
    if basis not in DEFAULT_ASSUMPTIONS:
        raise InputError(f"{origin}: basis: no basis '{file.basis}'. {suggest(basis, DEFAULT_ASSUMPTIONS)}")
    if not isinstance(file.assumptions, str | dict):
        raise InputError(f'{origin}: assumptions: give a name such as "colorado", or a table of changes')
    owner = load_assumptions(catalog, file.assumptions, DEFAULT_ASSUMPTIONS[basis], origin)
    live_loads = LiveLoads(
        load_vehicle(catalog, _BASIS_VEHICLE.get(basis, owner.traffic.design_vehicle)),
        () if basis in _BASIS_VEHICLE else _permit_vehicles(catalog, owner.traffic.permit_vehicles),
        load_vehicle(catalog, "fatigue"),
        load_vehicle(catalog, "deflection"),
    )
    if file.composite and owner.deck.weight_psf:
        raise InputError(f"{origin}: a deck given by deck.weight_psf cannot act compositely; set composite = false")
    members = diaphragm_members(catalog, owner.framing) if basis.startswith("lrfd") else ()
    if owner.framing.is_auto and not members:
        owner = owner.model_copy(update={"framing": owner.framing.model_copy(update={"diaphragm": REPORT_DIAPHRAGM})})
    return Rules(basis, owner, live_loads, file.construction, file.composite, file.skew_deg, members)


def usual_slab_in(owner: Assumptions, spacing_ft: float) -> float:
    table = sorted(owner.deck.slab_by_spacing)
    return next((slab for up_to_ft, slab in table if spacing_ft <= up_to_ft + 1e-9), table[-1][1])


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
    owner = rules.assumptions
    overhang_ft = owner.deck.overhang_ft if overhang_ft is None else overhang_ft
    spacing_ft = (width_ft - 2 * overhang_ft) / (girders - 1)
    if spacing_ft < 2:
        raise InputError(
            f"width_ft: {width_ft:g} ft with an overhang of {overhang_ft:g} ft leaves {girders} girders less than "
            "2 ft apart; widen the deck, or use fewer girders or a shorter overhang"
        )
    slab_in = usual_slab_in(owner, spacing_ft) if slab_in is None else slab_in
    bridge = Bridge(spans_ft, width_ft, girders, overhang_ft, slab_in, rules, girder, title)
    if bridge.roadway_ft < 10:
        raise InputError(f"width_ft: {width_ft:g} ft leaves less than 10 ft between the barriers; widen the deck")
    if bridge.structural_slab_in < 2:
        raise InputError(f"slab_in: {slab_in:g} in leaves less than 2 in above the forms; thicken the slab")
    if owner.framing.braces_ft and max(owner.framing.braces_ft) >= min(spans_ft):
        raise InputError("framing.braces_ft: a brace lies beyond the end of a span; measure from each span's start")
    return bridge
