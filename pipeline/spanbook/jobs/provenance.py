"""What a result says of its own making: the version, and any doubt about the vehicles behind it."""

from collections.abc import Iterable
from typing import TypedDict

from spanbook.analysis.vehicles import Vehicle
from spanbook.base.version import VERSION
from spanbook.design.model.bridge import Rules
from spanbook.design.rating.trucks import Truck


class Provenance(TypedDict):
    """The keys that end the result of every job about one bridge."""

    vehicle_warnings: list[str]  # these lead the result's `warnings` too
    spanbook_version: str


def provenance(about_vehicles: list[str]) -> Provenance:
    """The closing keys of a result, given the warnings about its vehicles."""
    return {"vehicle_warnings": about_vehicles, "spanbook_version": VERSION}


def vehicle_warnings(rules: Rules, trucks: Iterable[Truck] = ()) -> list[str]:
    """Doubts about the units of the design's vehicles, and of any trucks that it is rated for."""
    loads = rules.live_loads
    vehicles: list[Vehicle] = [loads.design, *loads.permits, loads.fatigue, loads.deflection]
    vehicles += [truck.vehicle for truck in trucks]
    warnings = []
    for vehicle in vehicles:
        warnings += vehicle.unit_warnings()
    return list(dict.fromkeys(warnings))  # each once, in order
