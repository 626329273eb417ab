"""What a result says of its own making: the version, and any doubt about the vehicles behind it."""

from collections.abc import Iterable
from typing import Any

from spanbook.analysis.vehicles import Vehicle
from spanbook.base.version import VERSION
from spanbook.design.model.bridge import Rules
from spanbook.design.rating.trucks import Truck


def vehicle_warnings(rules: Rules, trucks: Iterable[Truck] = ()) -> list[str]:
    """Doubts about the units of the design's vehicles, and of any trucks that it is rated for."""
    loads = rules.live_loads
    vehicles: list[Vehicle] = [loads.design, *loads.permits, loads.fatigue, loads.deflection]
    vehicles += [truck.vehicle for truck in trucks]
    return list(dict.fromkeys(warning for vehicle in vehicles for warning in vehicle.unit_warnings()))


def with_provenance(result: dict[str, Any], about_vehicles: list[str]) -> dict[str, Any]:
    """`result` with the version. Doubts about vehicles lead its `warnings`, and have a key of their own too."""
    return result | {
        "warnings": [*about_vehicles, *result.get("warnings", ())],
        "vehicle_warnings": about_vehicles,
        "spanbook_version": VERSION,
    }
