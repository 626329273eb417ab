"""Live loadings as catalog data: axle trains, lane loads, and the cases that combine them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, PrivateAttr, model_validator

from spanbook.analysis import vehicle_units
from spanbook.base import limits
from spanbook.base.catalog import Catalog
from spanbook.base.places import stem
from spanbook.base.quantities import parse_length
from spanbook.base.schema import Model, Number, Paragraph, ShortText, validate

_MOST_AXLE_KIP = 1000
_MOST_LANE_KLF = 100
_NAME_THE_UNIT = 'a bare number is in feet, so write any other unit, as in "54 in" or "1370 mm"'


def _axle_kip(load: float) -> float:
    if load > _MOST_AXLE_KIP:
        raise ValueError(f"{load:g} is over {_MOST_AXLE_KIP:,} kips; if it is in pounds, divide by 1,000")
    return load


def _lane_klf(load: float) -> float:
    if load > _MOST_LANE_KLF:
        raise ValueError(f"{load:g} is over {_MOST_LANE_KLF} kips per foot; if it is in lb/ft, divide by 1,000")
    return load


def _gap(value: object) -> tuple[float, float | None]:
    """The least and greatest length of a spacing, typed as a length, [least, most], or [least] with no upper bound."""
    typed = list(value) if isinstance(value, list | tuple) else [value, value]
    bounds = [parse_length(bound, "ft") for bound in typed if bound is not None]
    if len(bounds) not in (1, 2) or not 0 < bounds[0] <= bounds[-1] <= limits.MAX_VEHICLE_FT:
        raise ValueError(
            f"a spacing is a length up to {limits.MAX_VEHICLE_FT:g} ft, or [least, most]; {_NAME_THE_UNIT}"
        )
    most_ft = bounds[1] if len(bounds) == 2 else None
    return bounds[0], most_ft


class Train(Model):
    """A row of axles. Each spacing is its least and its greatest length, which is None where it has no limit."""

    name: ShortText = ""
    axles_kip: tuple[Annotated[Number, Field(gt=0), AfterValidator(_axle_kip)], ...] = Field(
        min_length=1, max_length=limits.MAX_AXLES
    )
    spacings_ft: tuple[Annotated[tuple[float, float | None], BeforeValidator(_gap)], ...] = ()

    @model_validator(mode="after")
    def _is_a_train(self) -> Self:
        if len(self.spacings_ft) != len(self.axles_kip) - 1:
            raise ValueError(f"spacings_ft: {len(self.axles_kip)} axles need {len(self.axles_kip) - 1} spacings")
        if sum(least != most for least, most in self.spacings_ft) > 1:
            raise ValueError("spacings_ft: only one spacing may vary; give each other one a case or truck of its own")
        if sum(least for least, _ in self.spacings_ft) > limits.MAX_VEHICLE_FT:
            raise ValueError(f"spacings_ft: the vehicle is longer than {limits.MAX_VEHICLE_FT:g} ft; {_NAME_THE_UNIT}")
        return self


class LoadCase(Train):
    """One axle train, with any lane load that goes with it."""

    lane_klf: Annotated[Number, Field(ge=0), AfterValidator(_lane_klf)] = 0.0
    factor: Number = Field(default=1.0, gt=0, le=10)
    applies_to: Literal["all", "piers", "moment", "shear"] = "all"


@dataclass(frozen=True)
class _Origin:
    """For messages only: the same vehicle in two files is still one vehicle."""

    file_name: str = field(default="", compare=False)


class Vehicle(Model):
    """A loading: the worst of its cases, run in both directions."""

    name: ShortText
    source: Paragraph = ""
    role: Literal["permit", "design"] = "permit"
    load_factor: Number = Field(default=1.35, gt=0, le=10)
    impact: Number = Field(default=0.33, ge=0, le=1)
    lane_impact: Number = Field(default=0.0, ge=0, le=1)
    neglect_relieving_axles: bool = False
    pattern_lane_load: bool = True
    cases: tuple[LoadCase, ...] = Field(min_length=1, max_length=20)
    units_checked: bool = False  # the user's word that an unusual vehicle is meant
    _origin: _Origin = PrivateAttr(default=_Origin())

    @model_validator(mode="after")
    def _loads_every_effect(self) -> Self:
        covered = {case.applies_to for case in self.cases}
        if "all" not in covered and not {"moment", "shear"} <= covered:
            raise ValueError('cases: one case must have applies_to = "all"')
        return self

    def from_file(self, file_name: str) -> Self:
        """The same vehicle, whose warnings name that file."""
        copy = self.model_copy()
        copy._origin = _Origin(file_name)
        return copy

    def unit_warnings(self) -> list[str]:
        """A message for each figure that looks typed in other units than kips and feet."""
        if self.units_checked:
            return []
        heaviest = max(self.cases, key=lambda case: max(case.axles_kip))
        doubts = [vehicle_units.axle_doubt(heaviest.axles_kip)]
        for case in self.cases:
            doubts.append(vehicle_units.spacing_doubt(case.axles_kip, case.spacings_ft))
            doubts.append(vehicle_units.lane_doubt(case.lane_klf))
        return [
            f"Check the units of '{self.name}' in {self._origin.file_name}: {doubt} "
            "It was used as typed; if it is right, add units_checked = true."
            for doubt in dict.fromkeys(doubts)
            if doubt
        ]


def _with_single_case(table: Mapping[str, Any]) -> dict[str, Any]:
    """Lets a plain truck list its axles at the top of the file."""
    case = {key: table[key] for key in ("axles_kip", "spacings_ft", "lane_klf") if key in table}
    if not case or "cases" in table:
        return dict(table)
    return {key: value for key, value in table.items() if key not in case} | {"cases": [case]}


def load_vehicle(catalog: Catalog, name: str) -> Vehicle:
    """A vehicle of catalog/vehicles, by name."""
    table, path = catalog.toml_at("vehicles", name)
    return validate(Vehicle, {"name": stem(path), **_with_single_case(table)}, path).from_file(path.name)
