"""The trucks that a bridge is rated for: those of catalog/rating, and the permit vehicles of catalog/vehicles."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Literal, Self, get_args

from pydantic import Field, StringConstraints, model_validator

from spanbook.analysis.vehicles import LoadCase, Train, Vehicle, load_vehicle
from spanbook.base.catalog import Catalog
from spanbook.base.errors import InputError
from spanbook.base.schema import Model, Number, Paragraph

Kind = Literal["legal", "shv", "emergency", "permit"]  # in the order listed; "shv" is a specialized hauling vehicle
COLORS = ("white", "yellow", "orange", "black")  # CDOT's overload colors, from the strongest bridges to the weakest
KIP_PER_TON = 2
_MOST_TRUCKS = 200
_Tons = Annotated[Number, Field(gt=0, le=1000)]


class _Entry(Train):
    """One `[[trucks]]` table of a file in catalog/rating. `Truck` says what its keys mean."""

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
    def _colors_in_order(self) -> Self:
        tons = list(self.colour_tons)
        if tons and (len(tons) != 3 or tons != sorted(tons, reverse=True)):
            raise ValueError("colour_tons: give the tons for white, yellow and orange, heaviest first")
        return self


class _File(Model):
    """A file in catalog/rating."""

    source: Paragraph = ""
    trucks: tuple[_Entry, ...] = Field(default=(), max_length=_MOST_TRUCKS)

    @classmethod
    def over_shipped(cls, shipped: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
        """A user's changes laid over the shipped file: their trucks are added to its own, or replace them by name."""
        users_trucks = changes.get("trucks", [])
        if not isinstance(users_trucks, list):
            return dict(changes)  # for validation to refuse
        replaced = {_name_key(str(truck.get("name"))) for truck in users_trucks if isinstance(truck, Mapping)}
        kept = [truck for truck in shipped["trucks"] if _name_key(truck["name"]) not in replaced]
        return {**shipped, **changes, "trucks": kept + users_trucks}


@dataclass(frozen=True)
class Truck:
    """A vehicle, and how it is rated."""

    vehicle: Vehicle
    kind: Kind
    lane_type: bool = False  # also stands for the Manual's lane-type legal loading
    notional: bool = False  # an envelope of other trucks, so never posted
    colour_tons: tuple[float, ...] = ()  # the least that a bridge must carry to be white, yellow and orange
    second_hand: bool = False  # its axles were not confirmed against the manual that defines it

    @property
    def name(self) -> str:
        """The vehicle's name."""
        return self.vehicle.name

    @property
    def train(self) -> LoadCase:
        """The heaviest of the vehicle's load cases."""
        return max(self.vehicle.cases, key=lambda case: case.factor * sum(case.axles_kip))

    @property
    def tons(self) -> float:
        """The weight of the heaviest load case's axles."""
        return round(self.train.factor * sum(self.train.axles_kip) / KIP_PER_TON, 9)


def _name_key(name: str) -> str:
    """A name as trucks are matched by it, whatever its capitals and spaces."""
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


def _given_twice(path: Path, truck: Truck, where: str) -> InputError:
    return InputError(f"{path}: trucks: '{truck.name}' is given {where}; rename or remove one")


def _listed_trucks(catalog: Catalog) -> dict[str, Truck]:
    """The trucks of catalog/rating, by their name keys.

    Shipped files are read first, so that a user's truck replaces a shipped one of the same name. Two of the user's own
    files may repeat a truck, but may not disagree about it.
    """
    file_names = catalog.names("rating")
    shipped_files = [name for name in file_names if catalog.ships(f"catalog/rating/{name}.toml")]
    users_files = [name for name in file_names if name not in shipped_files]
    trucks: dict[str, Truck] = {}
    users_file_of_truck: dict[str, Path] = {}
    for file_name in shipped_files + users_files:
        table, path = catalog.toml("rating", file_name)
        if "axles_kip" in table or isinstance(table.get("trucks"), Mapping):
            raise InputError(f"{path}: trucks: put a line [[trucks]] above each truck's keys")
        in_this_file: set[str] = set()
        for entry in catalog.model(_File, "rating", table, path).trucks:
            truck = _truck(entry, path)
            key = _name_key(truck.name)
            if key in in_this_file:
                raise _given_twice(path, truck, "twice here")
            if key in users_file_of_truck and trucks[key] != truck:
                raise _given_twice(path, truck, f"in {users_file_of_truck[key].name} too")
            trucks[key] = truck
            in_this_file.add(key)
            if file_name in users_files:
                users_file_of_truck[key] = path
    return trucks


def _same_loads(first: Vehicle, second: Vehicle) -> bool:
    """Whether two vehicles differ in no load, whatever their cases are called."""
    first_cases = [case.model_dump(exclude={"name"}) for case in first.cases]
    second_cases = [case.model_dump(exclude={"name"}) for case in second.cases]
    return first.impact == second.impact and first_cases == second_cases


def load_trucks(catalog: Catalog, designed_for: Iterable[Vehicle] = ()) -> tuple[Truck, ...]:
    """Every truck to rate, in order of kind: the catalog's, and any permit vehicles that a bridge is `designed_for`.

    A permit vehicle that only shares its name with a truck is rated beside it, with its file's name added.
    """
    trucks = _listed_trucks(catalog)
    vehicles = {file_name: load_vehicle(catalog, file_name) for file_name in catalog.names("vehicles")}
    permits = {file_name: vehicle for file_name, vehicle in vehicles.items() if vehicle.role == "permit"}
    not_in_catalog = [("design", vehicle) for vehicle in designed_for if vehicle not in permits.values()]
    for source, vehicle in [*permits.items(), *not_in_catalog]:
        namesake = trucks.get(_name_key(vehicle.name))
        if namesake and _same_loads(namesake.vehicle, vehicle):
            continue
        if namesake:
            vehicle = vehicle.model_copy(update={"name": f"{vehicle.name} ({source})"})
        trucks[_name_key(vehicle.name)] = Truck(vehicle, "permit")
    if len(trucks) > _MOST_TRUCKS:
        raise InputError(f"catalog/rating: there are {len(trucks)} trucks to rate; keep to {_MOST_TRUCKS}")
    return tuple(sorted(trucks.values(), key=lambda truck: get_args(Kind).index(truck.kind)))
