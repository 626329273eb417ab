"""The loadings of a rating: each is a vehicle with the lane loads and the load factors of its level."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from spanbook.aashto import load_factors, rating
from spanbook.analysis.vehicles import LoadCase, Vehicle
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.records import Case
from spanbook.design.rating.trucks import KIP_PER_TON, Truck

_STRENGTH_I = Case("Strength I", "strength-i-", "Strength I ")
_STRENGTH_II = Case("Strength II", "strength-ii-", "Strength II ")


@dataclass(frozen=True)
class Loading:
    """One row of a rating."""

    vehicle: Vehicle
    level: str  # "inventory", "operating", "legal", "emergency" or "permit"
    tons: float
    strength_factor: float  # this and the next are on live load
    service_factor: float
    truck: Truck | None = None  # None for the design vehicle

    @property
    def case(self) -> Case:
        """The strength combination that this loading is rated under."""
        return _STRENGTH_II if self.level == "permit" else _STRENGTH_I


def _lane_type_cases(truck: LoadCase, has_long_span: bool) -> list[LoadCase]:
    """The lane-type legal loading: a lane load with two lightened trucks at the piers, and with one on a long span."""
    axles_kip = tuple(rating.LANE_TYPE_AXLES * axle_kip for axle_kip in truck.axles_kip)
    one_truck = truck.model_copy(update={"axles_kip": axles_kip, "lane_klf": rating.LANE_KLF})
    gap_ft = (rating.LANE_TYPE_GAP_FT, rating.LANE_TYPE_GAP_FT)  # its least and its greatest
    two_trucks = one_truck.model_copy(
        update={
            "axles_kip": (*axles_kip, *axles_kip),
            "spacings_ft": (*truck.spacings_ft, gap_ft, *truck.spacings_ft),
            "applies_to": "piers",
        }
    )
    return [two_trucks, one_truck] if has_long_span else [two_trucks]


def _permit_lane_cases(vehicle: Vehicle, has_long_span: bool) -> Iterable[LoadCase]:
    """A permit vehicle's cases with a lane load added: everywhere on a long span, and otherwise at the piers."""
    for case in vehicle.cases:
        if case.lane_klf >= rating.LANE_KLF:
            continue
        if has_long_span:
            yield case.model_copy(update={"lane_klf": rating.LANE_KLF})
        elif case.applies_to != "shear":
            yield case.model_copy(update={"lane_klf": rating.LANE_KLF, "applies_to": "piers"})


def _permit_live_factor(truck: Truck, adtt: float) -> float:
    """The load factor of a permit truck, which rises as its weight per foot falls.

    So every axle spacing is taken at its longest, and one with no upper limit as infinite.
    """
    length_ft = sum(longest_ft or math.inf for _, longest_ft in truck.train.spacings_ft)
    return rating.permit_live_factor(adtt, KIP_PER_TON * truck.tons / max(length_ft, 1e-9))


@lru_cache(maxsize=1024)
def _loading(truck: Truck, adtt: float, has_long_span: bool) -> Loading:
    cases = list(truck.vehicle.cases)
    if truck.lane_type:
        cases += _lane_type_cases(truck.train, has_long_span)
    if truck.kind == "permit":
        cases += _permit_lane_cases(truck.vehicle, has_long_span)
        level = "permit"
        strength_factor = _permit_live_factor(truck, adtt)
        service_factor = rating.SERVICE_II_PERMIT_LIVE
    elif truck.kind == "emergency":
        level = "emergency"
        strength_factor = rating.EMERGENCY_LIVE
        service_factor = rating.SERVICE_II_LEGAL_LIVE
    else:
        level = "legal"
        strength_factor = rating.legal_live_factor(adtt)
        service_factor = rating.SERVICE_II_LEGAL_LIVE
    vehicle = truck.vehicle.model_copy(update={"cases": tuple(cases)})
    return Loading(vehicle, level, truck.tons, strength_factor, service_factor, truck)


def has_long_span(bridge: Bridge) -> bool:
    """Whether some span is so long that a rating truck shares it with a lane load."""
    return max(bridge.spans_ft) > rating.LONG_SPAN_FT


def loadings(bridge: Bridge, trucks: Iterable[Truck], adtt: float) -> list[Loading]:
    """A bridge's loadings: the design vehicle at the inventory and the operating level, then each truck."""
    design = bridge.rules.live_loads.design
    tons = sum(design.cases[0].axles_kip) / KIP_PER_TON  # its first case is the design truck
    inventory = Loading(design, "inventory", tons, load_factors.STRENGTH_I_LIVE, load_factors.SERVICE_II_LIVE)
    operating = Loading(
        design, "operating", tons, load_factors.STRENGTH_OPERATING_LIVE, load_factors.SERVICE_II_OPERATING_LIVE
    )
    return [inventory, operating, *(_loading(truck, adtt, has_long_span(bridge)) for truck in trucks)]
