"""Section properties of one candidate, as plain values for reports."""

from dataclasses import fields
from typing import cast

from spanbook.base.arrays import item_at
from spanbook.design.details.described.lines import LineLoads
from spanbook.design.details.described.sections import (
    ElasticProperties,
    HaunchedSection,
    PieceDimensions,
    SectionDimensions,
)
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.dead_loads import DeadLoads, haunch_in
from spanbook.design.model.girders import Girder
from spanbook.design.model.names import named_pieces
from spanbook.sections.steel import Elastic, Steel


def load_table(loads: DeadLoads, row: int) -> LineLoads:
    return cast(LineLoads, {name: item_at(getattr(loads, name), row, 0) for name in ("dc1_klf", "dc2_klf", "dw_klf")})


def section_table(sections: dict[str, Elastic], row: int) -> dict[str, ElasticProperties]:
    return cast(
        dict[str, ElasticProperties],
        {
            name: {field.name: item_at(getattr(section, field.name), row, 0) for field in fields(section)}
            for name, section in sections.items()
        },
    )


def dimensions(steel: Steel, row: int) -> SectionDimensions:
    plates = {
        "top_flange": steel.top,
        "web": steel.web,
        "bottom_flange": steel.bottom,
        "bottom_cover": steel.bottom_cover,
        "top_cover": steel.top_cover,
    }
    return cast(
        SectionDimensions,
        {"depth_in": item_at(steel.depth_in, row, 0), "weight_plf": item_at(steel.weight_plf, row, 0)}
        | {
            name: {field.name: item_at(getattr(plate, field.name), row, 0) for field in fields(plate)}
            for name, plate in plates.items()
            if plate is not None
        },
    )


def haunched_section(bridge: Bridge, steel: Steel, row: int) -> HaunchedSection:
    return {**dimensions(steel, row), "haunch_in": item_at(haunch_in(bridge, steel), row, 0)}


def piece_table(bridge: Bridge, girder: Girder, row: int) -> list[PieceDimensions]:
    found = []
    for from_ft, to_ft, section, name in named_pieces(girder, row):
        steel = girder.sections[section]
        place = {"from_ft": round(from_ft, 6), "to_ft": round(to_ft, 6), "section": name}
        found.append({**place, **haunched_section(bridge, steel, row)})
    return cast(list[PieceDimensions], found)
