"""The trucks that a bridge is rated for: those of catalog/rating, and the permit vehicles of catalog/vehicles."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import Field, StringConstraints, model_validator

from spanbook.analysis.vehicles import LoadCase, Train, Vehicle, load_vehicle
from spanbook.base.catalog import Catalog
from spanbook.base.errors import InputError
from spanbook.base.schema import Model, Number, Paragraph

Kind = Literal["legal", "shv", "emergency", "permit"]
COLOURS = ("white", "yellow", "orange", "black")
_MOST_TRUCKS = 200
_Tons = Annotated[Number, Field(gt=0, le=1000)]


class _Entry(Train):
    name: Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=60)]
    kind: Kind
    impact: Number = Field(default=0.33, ge=0, le=1)
    neglect_relieving_axles: bool = False
    lane_type: bool = False
    notional: bool = False
    colour_tons: tuple[_Tons, ...] = ()
    second_hand: bool = False
    units_checked: bool = False

    @model_validator(mode="after")
    def _colours_in_order(self) -> Self:
        if self.colour_tons and (len(self.colour_tons) != 3 or sorted(self.colour_tons)[::-1] != [*self.colour_tons]):
            raise ValueError("colour_tons: give the tons for white, yellow and orange, heaviest first")
        return self


class _File(Model):
    source: Paragraph = ""
    trucks: tuple[_Entry, ...] = Field(default=(), max_length=_MOST_TRUCKS)

    @classmethod
    def over_shipped(cls, shipped: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
        """Trucks are added to the shipped ones, or replace them by name."""
        own = changes.get("trucks", [])
        if not isinstance(own, list):
            return dict(changes)
        names = {_key(str(each.get("name"))) for each in own if isinstance(each, Mapping)}
        return {**shipped, **changes, "trucks": [t for t in shipped["trucks"] if _key(t["name"]) not in names] + own}


@dataclass(frozen=True)
class Truck:
    vehicle: Vehicle
    kind: Kind
    lane_type: bool = False  # also stands for the Manual's lane-type legal loading
    notional: bool = False  # an envelope of other trucks, so never posted
    colour_tons: tuple[float, ...] = ()
    second_hand: bool = False

    @property
    def name(self) -> str:
        return self.vehicle.name

    @property
    def train(self) -> LoadCase:
        """The heaviest of its cases."""
        return max(self.vehicle.cases, key=lambda case: case.factor * sum(case.axles_kip))

    @property
    def tons(self) -> float:
        return round(self.train.factor * sum(self.train.axles_kip) / 2, 9)


def _key(name: str) -> str:
    return " ".join(name.lower().split())


def _truck(entry: _Entry, path: Path) -> Truck:
    case = LoadCase(axles_kip=entry.axles_kip, spacings_ft=entry.spacings_ft)
    vehicle = Vehicle(
        name=entry.name,
        impact=entry.impact,
        neglect_relieving_axles=entry.neglect_relieving_axles,
        cases=(case,),
        units_checked=entry.units_checked,
    ).from_file(path.name)
    return Truck(vehicle, entry.kind, entry.lane_type, entry.notional, entry.colour_tons, entry.second_hand)


def _listed(catalog: Catalog) -> dict[str, Truck]:
    """The shipped file first, so that a user's truck of the same name replaces one of it."""
    found: dict[str, Truck] = {}
    given_in: dict[str, Path] = {}
    shipped = {name: catalog.ships(f"catalog/rating/{name}.toml") for name in catalog.names("rating")}
    for name in sorted(shipped, key=lambda name: not shipped[name]):
        table, path = catalog.toml("rating", name)
        if "axles_kip" in table or isinstance(table.get("trucks"), Mapping):
            raise InputError(f"{path}: trucks: put a line [[trucks]] above each truck's keys")
        in_this_file = set[str]()
        for entry in catalog.model(_File, "rating", table, path).trucks:
            truck = _truck(entry, path)
            key = _key(truck.name)
            if key in in_this_file or (key in given_in and found[key] != truck):
                where = "twice here" if key in in_this_file else f"in {given_in[key].name} too"
                raise InputError(f"{path}: trucks: '{truck.name}' is given {where}; rename or remove one")
            found[key] = truck
            in_this_file.add(key)
        given_in |= {} if shipped[name] else dict.fromkeys(in_this_file, path)
    return found


def _loads(vehicle: Vehicle) -> object:
    return vehicle.impact, [case.model_dump(exclude={"name"}) for case in vehicle.cases]


def load_trucks(catalog: Catalog, designed_for: Iterable[Vehicle] = ()) -> tuple[Truck, ...]:
    """By kind. A permit vehicle that only shares its name with a truck is rated beside it, under its file's name."""
    found = _listed(catalog)
    in_catalog = {name: load_vehicle(catalog, name) for name in catalog.names("vehicles")}
    permits = {name: vehicle for name, vehicle in in_catalog.items() if vehicle.role == "permit"}
    others = [("design", vehicle) for vehicle in designed_for if vehicle not in permits.values()]
    for file, vehicle in [*permits.items(), *others]:
        if namesake := found.get(_key(vehicle.name)):
            if _loads(namesake.vehicle) == _loads(vehicle):
                continue
            vehicle = vehicle.model_copy(update={"name": f"{vehicle.name} ({file})"})
        found[_key(vehicle.name)] = Truck(vehicle, "permit")
    if len(found) > _MOST_TRUCKS:
        raise InputError(f"catalog/rating: there are {len(found)} trucks to rate; keep to {_MOST_TRUCKS}")
    kinds = ("legal", "shv", "emergency", "permit")
    return tuple(sorted(found.values(), key=lambda truck: kinds.index(truck.kind)))
