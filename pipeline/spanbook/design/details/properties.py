"""The dead loads, section properties and dimensions of one candidate, as plain values for reports."""

from spanbook.base.arrays import item_at
from spanbook.design.details.described.lines import LineLoads
from spanbook.design.details.described.sections import (
    ElasticProperties,
    HaunchedSection,
    PieceDimensions,
    PlateDimensions,
    SectionDimensions,
)
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.dead_loads import DeadLoads, haunch_in
from spanbook.design.model.girders import Girder
from spanbook.design.model.names import named_pieces
from spanbook.sections.steel import Elastic, Plate, Steel


def load_table(loads: DeadLoads, row: int) -> LineLoads:
    """The dead loads on one girder."""
    return {
        "dc1_klf": item_at(loads.dc1_klf, row, 0),
        "dc2_klf": item_at(loads.dc2_klf, row, 0),
        "dw_klf": item_at(loads.dw_klf, row, 0),
    }


def _elastic_properties(section: Elastic, row: int) -> ElasticProperties:
    return {
        "area_in2": item_at(section.area_in2, row, 0),
        "inertia_in4": item_at(section.inertia_in4, row, 0),
        "neutral_axis_in": item_at(section.neutral_axis_in, row, 0),
        "s_bottom_in3": item_at(section.s_bottom_in3, row, 0),
        "s_top_in3": item_at(section.s_top_in3, row, 0),
    }


def section_table(sections: dict[str, Elastic], row: int) -> dict[str, ElasticProperties]:
    """The elastic properties of some sections, under the titles that they are given by."""
    return {title: _elastic_properties(section, row) for title, section in sections.items()}


def _plate_dimensions(plate: Plate, row: int) -> PlateDimensions:
    return {
        "width_in": item_at(plate.width_in, row, 0),
        "thickness_in": item_at(plate.thickness_in, row, 0),
        "fy_ksi": item_at(plate.fy_ksi, row, 0),
    }


def dimensions(steel: Steel, row: int) -> SectionDimensions:
    """The depth, weight and plates of one cross section."""
    section: SectionDimensions = {
        "depth_in": item_at(steel.depth_in, row, 0),
        "weight_plf": item_at(steel.weight_plf, row, 0),
        "top_flange": _plate_dimensions(steel.top, row),
        "web": _plate_dimensions(steel.web, row),
        "bottom_flange": _plate_dimensions(steel.bottom, row),
    }
    if steel.bottom_cover is not None:
        section["bottom_cover"] = _plate_dimensions(steel.bottom_cover, row)
    if steel.top_cover is not None:
        section["top_cover"] = _plate_dimensions(steel.top_cover, row)
    return section


def haunched_section(bridge: Bridge, steel: Steel, row: int) -> HaunchedSection:
    """The dimensions of one cross section, with the haunch over it."""
    return {**dimensions(steel, row), "haunch_in": item_at(haunch_in(bridge, steel), row, 0)}


def piece_table(bridge: Bridge, girder: Girder, row: int) -> list[PieceDimensions]:
    """The stations, name and dimensions of each piece of a girder, in order along it."""
    return [
        {
            "from_ft": round(from_ft, 6),
            "to_ft": round(to_ft, 6),
            "section": name,
            **haunched_section(bridge, girder.sections[section], row),
        }
        for from_ft, to_ft, section, name in named_pieces(girder, row)
    ]
