"""The bill of materials: the shapes and plates that a bridge's girders are cut from, and its fittings."""

import math
from collections import Counter
from collections.abc import Iterator
from typing import TypedDict, cast

from spanbook.design.details import part_names
from spanbook.design.details.as_built import AsBuilt
from spanbook.design.details.cuts import PARTS
from spanbook.design.details.described.bearings import BearingSizes
from spanbook.design.details.described.diaphragms import ConnectionPlateSizes, DiaphragmSizes
from spanbook.design.details.described.framing import ListedStock
from spanbook.design.details.described.pier import BandSizes, PierSizes
from spanbook.design.details.described.stiffeners import BearingStiffenerSizes, TransverseStiffenerSizes
from spanbook.design.details.described.whole import Details
from spanbook.design.model.bridge import Bridge
from spanbook.results.detail_words import bearings_by_kind
from spanbook.results.report_types import DescribedGirder
from spanbook.sections.steel import STEEL_PLF_PER_IN2


class BilledCut(TypedDict):
    """All the pieces of one part, size and length in a bridge's girders."""

    part: str  # one of `cuts.PARTS`
    stock: ListedStock
    length_ft: float
    count: int
    weight_lb: float  # of all of them


class Fitting(TypedDict):
    """All the pieces of one size of some steel other than the girders."""

    item: str
    count: int
    shape: str  # a diaphragm's; empty for the rest
    length_in: float  # a diaphragm's; 0 for the rest
    sizes_in: tuple[float, ...]  # a plate's three sides, or the size of a bolt or stud
    where: str  # such as "exterior" or "abutment"; empty if it serves everywhere
    weight_lb: float  # of all of them


def bill(built: AsBuilt) -> list[BilledCut]:
    """A row for each part, size and cut length of the girders in the whole bridge."""
    counts = Counter(
        (PARTS.index(cut.part), cut.stock, round(cut.length_ft, 6)) for girder in built.girders for cut in girder.cuts
    )
    return [
        {
            "part": PARTS[part_index],
            "stock": cast(ListedStock, vars(stock)),
            "length_ft": length_ft,
            "count": count,
            "weight_lb": count * length_ft * stock.weight_plf,
        }
        for (part_index, stock, length_ft), count in sorted(counts.items())
    ]


def _fitting(item: str, count: float, each_lb: float, sizes_in: tuple[float, ...] = (), where: str = "") -> Fitting:
    return {
        "item": item,
        "count": round(count),
        "shape": "",
        "length_in": 0.0,
        "sizes_in": sizes_in,
        "where": where,
        "weight_lb": count * each_lb,
    }


def _plates(item: str, count: int, sides_in: tuple[float, float, float], where: str = "") -> Fitting:
    """Some rectangular plates, weighed before any clips and holes."""
    each_lb = math.prod(sides_in) * STEEL_PLF_PER_IN2 / 12
    return _fitting(item, count, each_lb, sides_in, where)


def _web_plate_sides_in(
    plate: ConnectionPlateSizes | BearingStiffenerSizes | TransverseStiffenerSizes,
) -> tuple[float, float, float]:
    return plate["width_in"], plate["thickness_in"], plate["height_in"]


def _diaphragm_steel(diaphragms: DiaphragmSizes) -> Iterator[Fitting]:
    item = "Cross-frames, with gussets" if diaphragms["frame"] else "Diaphragms"
    for place, cut in (("intermediate", diaphragms["intermediate"]), ("support", diaphragms["support"])):
        members = _fitting(item, cut["count"], cut["weight_lb"], where=place)
        yield {**members, "shape": diaphragms["shape"], "length_in": cut["length_in"]}
    plate = diaphragms["plate"]
    yield _plates("Connection plates", plate["count"], _web_plate_sides_in(plate))
    bolts = diaphragms["bolts"]
    bolt_lb = diaphragms["steel_lb"][part_names.BOLTS] / bolts["count"]
    yield _fitting("Bolts", bolts["count"], bolt_lb, (bolts["diameter_in"],))


def _stiffener_steel(details: Details) -> Iterator[Fitting]:
    by_position = {position: girder["bearing_stiffeners"] for position, girder in details["girders"].items()}
    whole_bridge = details["bearing_stiffeners"]
    # Where one design of stiffener serves every girder, each position reports the whole bridge's plates.
    # Their sum then counts each plate more than once, so the bridge total is listed, with no position.
    plates_reported = sum(stiffeners["plates"] for stiffeners in by_position.values())
    if plates_reported > whole_bridge["plates"]:
        by_position = {"": whole_bridge}
    for position, stiffeners in by_position.items():
        yield _plates("Bearing stiffeners", stiffeners["plates"], _web_plate_sides_in(stiffeners), position)
    transverse = details["transverse_stiffeners"]
    if transverse:
        yield _plates("Transverse stiffeners", transverse["count"], _web_plate_sides_in(transverse))


def _joint_steel(compression: str, band: BandSizes, joints: int, position: str) -> Iterator[Fitting]:
    """The steel between the beam ends, in all the joints of the girders at one position."""
    if compression == "welded-plate":
        plate_in = (band["sole_plate_length_in"], band["sole_plate_width_in"], band["sole_plate_thickness_in"])
        yield _plates("Pier plates", joints, plate_in, position)
        return
    end_plate_in = (band["end_plate_width_in"], band["end_plate_height_in"], band["end_plate_thickness_in"])
    block_in = (band["block_width_in"], band["block_height_in"], band["block_length_in"])
    web_block_in = (band["web_block_width_in"], band["web_block_height_in"], band["block_length_in"])
    filler = "Pairs of wedges" if compression == "wedges" else "Pier blocks"
    yield _plates("Pier end plates", 2 * joints, end_plate_in, position)
    yield _plates(filler, joints, block_in, position)
    yield _plates(f"{filler} at web", joints, web_block_in, position)


def _pier_steel(bridge: Bridge, pier: PierSizes) -> Iterator[Fitting]:
    piers = len(bridge.spans_ft) - 1
    for position, band in pier["bands"].items():
        if len(pier["bands"]) == 1:
            girders = bridge.girders
        elif position == "exterior":
            girders = 2
        else:
            girders = bridge.girders - 2
        yield from _joint_steel(pier["compression"], band, girders * piers, position)


def _bearing_steel(bearings: BearingSizes) -> Iterator[Fitting]:
    """The sole plates, then the masonry plates, then the shear blocks."""
    by_kind = bearings_by_kind(bearings)
    for kind, bearing in by_kind.items():
        sole = bearing["sole_plate"]
        expansion_in = (sole["length_in"], sole["width_in"], sole["thickness_in"])
        fixed_in = (sole["length_in"], sole["fixed_width_in"], sole["thickness_in"])
        yield _plates("Sole plates", bearing["count"] - bearing["fixed_count"], expansion_in, kind)
        yield _plates("Sole plates", bearing["fixed_count"], fixed_in, "fixed")
    for kind, bearing in by_kind.items():
        masonry = bearing["masonry_plate"]
        masonry_in = (masonry["length_in"], masonry["width_in"], masonry["thickness_in"])
        yield _plates("Masonry plates", bearing["count"], masonry_in, kind)
    for kind, bearing in by_kind.items():
        blocks = bearing["shear_blocks"]
        block_in = (blocks["length_in"], blocks["thickness_in"], blocks["height_in"])
        yield _plates("Shear blocks", bearing["count"] * blocks["per_bearing"], block_in, kind)


def _every_fitting(bridge: Bridge, report: DescribedGirder) -> Iterator[Fitting]:
    """The fittings in the bill's order, with any of which there are none, and with like ones still apart."""
    details = report["details"]
    yield from _diaphragm_steel(details["diaphragms"])
    studs = details["studs"]
    if studs:
        stud_in = (studs["diameter_in"], studs["length_in"])
        yield _fitting("Studs", report["takeoff"]["studs"], bridge.assumptions.studs.weight_lb, stud_in)
    yield from _stiffener_steel(details)
    if details["pier"] and bridge.made_continuous:
        yield from _pier_steel(bridge, details["pier"])
    if details["bearings"]:
        yield from _bearing_steel(details["bearings"])


def fittings(bridge: Bridge, report: DescribedGirder) -> list[Fitting]:
    """All the structural steel but the girders, weighed from the sizes that the sheets print.

    Fittings that differ only in where they go share a row.
    """
    rows: dict[tuple[str, tuple[float, ...], float], Fitting] = {}
    for fitting in _every_fitting(bridge, report):
        if not fitting["weight_lb"]:
            continue
        key = (fitting["item"], fitting["sizes_in"], fitting["length_in"])
        if key in rows:
            count = fitting["count"] + rows[key]["count"]
            weight_lb = fitting["weight_lb"] + rows[key]["weight_lb"]
            rows[key] = {**fitting, "where": "", "count": count, "weight_lb": weight_lb}
        else:
            rows[key] = fitting
    return list(rows.values())
