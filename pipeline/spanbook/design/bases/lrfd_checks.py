"""Every LRFD check by name, so that a screen or a rating can run just some of them."""

from collections.abc import Callable, Iterable
from functools import partial

from spanbook.aashto.buckling import SYSTEM_BUCKLING_MOST_GIRDERS
from spanbook.design.bases.lrfd_details import DetailedGirders
from spanbook.design.checks import fatigue, service
from spanbook.design.checks.composite_flexure import composite_flexure
from spanbook.design.checks.pour import deck_pour
from spanbook.design.checks.proportions import exterior_no_weaker, proportions, web_slenderness
from spanbook.design.checks.shear import web_shear
from spanbook.design.checks.system_buckling import system_buckling
from spanbook.design.checks.unbraced_flexure import unbraced_flexure
from spanbook.design.details.studs import Studs
from spanbook.design.model.line import Line, Part
from spanbook.design.model.records import Check


def _fatigue(line: Line, details_of: Callable[[Line, Part], Iterable[fatigue.FatigueDetail]]) -> Iterable[Check]:
    """The fatigue checks of one kind of detail, on every part of a line."""
    for part in line.parts:
        yield from fatigue.fatigue_at(line, part, details_of(line, part))


def _stiffener_fatigue(design: DetailedGirders, line: Line) -> Iterable[Check]:
    if design.stiffener_layout is None:
        return ()
    return _fatigue(line, partial(fatigue.web_stiffeners, layout=design.stiffener_layout))


def _pier(design: DetailedGirders) -> Iterable[Check]:
    return design.pier.feasibility() if design.designs_connection and design.pier else ()


def _system_buckling(design: DetailedGirders) -> Iterable[Check]:
    if design.bridge.girders > SYSTEM_BUCKLING_MOST_GIRDERS:
        return ()
    return system_buckling(*design.both_lines)


def _web_slenderness(design: DetailedGirders) -> Iterable[Check]:
    for lines, _ in design.lines_by_girder:
        yield from web_slenderness(lines[0])


def _proportions(design: DetailedGirders) -> Iterable[Check]:
    for lines, _ in design.lines_by_girder:
        yield from proportions(lines[0])


def _studs(design: DetailedGirders) -> Iterable[Check]:
    return design.studs.feasibility() if design.studs else ()


def _stud_room(design: DetailedGirders) -> Iterable[Check]:
    return [Studs(design.lines, {}).room_for_strength()] if design.designs_connection else ()


# The checks of each girder line.
LINE_CHECKS: dict[str, Callable[[DetailedGirders, Line], Iterable[Check]]] = {
    "composite-flexure": lambda design, line: composite_flexure(line),
    "unbraced-flexure": lambda design, line: unbraced_flexure(line, design.bars),
    "service-bottom": lambda design, line: service.service_sagging(line, "bottom"),
    "service-top": lambda design, line: service.service_sagging(line, "top"),
    "service-hogging": lambda design, line: service.service_hogging(line, design.bars),
    "pour": lambda design, line: deck_pour(line),
    "fatigue-connection-plates": lambda design, line: _fatigue(line, fatigue.connection_plates),
    "fatigue-stiffeners": _stiffener_fatigue,
    "fatigue-base-metal": lambda design, line: _fatigue(line, fatigue.base_metal),
    "fatigue-cover-plates": lambda design, line: _fatigue(line, fatigue.cover_plate_ends),
    "shear": lambda design, line: web_shear(line, design.stiffener_layout),
    "deflection": lambda design, line: service.deflection(line),
}
# The checks of the whole bridge.
BRIDGE_CHECKS: dict[str, Callable[[DetailedGirders], Iterable[Check]]] = {
    "pier": _pier,
    "system-buckling": _system_buckling,
    "web-slenderness": _web_slenderness,
    "proportions": _proportions,
    "exterior-no-weaker": lambda design: exterior_no_weaker(design.girders),
    "studs": _studs,
}
# For screens only: parts of those above that need no station.
PARTIAL_CHECKS: dict[str, Callable[[DetailedGirders], Iterable[Check]]] = {"stud-room": _stud_room}
# Named beside some checks of a line, this runs them again with the joint at a pier open.
OPEN_JOINT = "open-joint"
