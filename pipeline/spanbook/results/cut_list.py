"""The bill of materials: the shapes and plates that a bridge is cut from, and its fittings."""

import math
from collections import Counter
from collections.abc import Iterator
from typing import Any

from spanbook.design.details.as_built import AsBuilt
from spanbook.design.details.cuts import PARTS
from spanbook.design.model.bridge import Bridge
from spanbook.sections.steel import STEEL_PLF_PER_IN2

Report = dict[str, Any]


def bill(built: AsBuilt) -> list[Report]:
    """A row for each part, size and cut length of the girders in the whole bridge."""
    counts = Counter(
        (PARTS.index(cut.part), cut.stock, round(cut.length_ft, 6)) for girder in built.girders for cut in girder.cuts
    )
    return [
        {
            "part": PARTS[part],
            "stock": vars(stock),
            "length_ft": length_ft,
            "count": count,
            "weight_lb": count * length_ft * stock.weight_plf,
        }
        for (part, stock, length_ft), count in sorted(counts.items())
    ]


def _row(item: str, count: float, each_lb: float, *sizes_in: float, **words: Any) -> Report:
    blank = {"shape": "", "length_in": 0.0, "where": ""}
    return blank | {"item": item, "count": round(count), "sizes_in": sizes_in, "weight_lb": count * each_lb} | words


def _plates(item: str, count: int, part: Report, sides: str, where: str = "", prefix: str = "") -> Report:
    sizes_in = [part[f"{prefix}{side}_in"] for side in sides.split()]
    return _row(item, count, math.prod(sizes_in) * STEEL_PLF_PER_IN2 / 12, *sizes_in, where=where)


def _pier_steel(bridge: Bridge, pier: Report) -> Iterator[Report]:
    for name, band in pier["bands"].items():
        lines = bridge.girders if len(pier["bands"]) == 1 else 2 if name == "exterior" else bridge.girders - 2
        joints = lines * (len(bridge.spans_ft) - 1)
        if pier["compression"] == "welded-plate":
            yield _plates("Pier plates", joints, band, "length width thickness", name, "sole_plate_")
            continue
        item = "Pairs of wedges" if pier["compression"] == "wedges" else "Pier blocks"
        yield _plates("Pier end plates", 2 * joints, band, "width height thickness", name, "end_plate_")
        yield _plates(item, joints, band, "width height length", name, "block_")
        at_web = band | {"web_block_length_in": band["block_length_in"]}
        yield _plates(f"{item} at web", joints, at_web, "width height length", name, "web_block_")


def _bearing_steel(bearings: Report) -> Iterator[Report]:
    kinds = {kind: bearings[kind] for kind in ("abutment", "pier") if bearings[kind]}
    flat = "length width thickness"
    for kind, own in kinds.items():
        yield _plates("Sole plates", own["count"] - own["fixed_count"], own["sole_plate"], flat, kind)
        yield _plates("Sole plates", own["fixed_count"], own["sole_plate"], "length fixed_width thickness", "fixed")
    for kind, own in kinds.items():
        yield _plates("Masonry plates", own["count"], own["masonry_plate"], flat, kind)
    for kind, own in kinds.items():
        blocks = own["shear_blocks"]
        yield _plates("Shear blocks", own["count"] * blocks["per_bearing"], blocks, "length thickness height", kind)


def _fittings(bridge: Bridge, report: Report) -> Iterator[Report]:
    details, upright = report["details"], "width thickness height"
    own, studs = details["diaphragms"], details["studs"]
    for place, cut in ((place, own[place]) for place in ("intermediate", "support")):
        item = "Cross-frames, with gussets" if own["frame"] else "Diaphragms"
        yield _row(item, cut["count"], cut["weight_lb"], shape=own["shape"], length_in=cut["length_in"], where=place)
    yield _plates("Connection plates", own["plate"]["count"], own["plate"], upright)
    bolts = own["bolts"]
    yield _row("Bolts", bolts["count"], own["steel_lb"]["Bolts"] / bolts["count"], bolts["diameter_in"])
    if studs:
        each_lb = bridge.assumptions.studs.weight_lb
        yield _row("Studs", report["takeoff"]["studs"], each_lb, studs["diameter_in"], studs["length_in"])
    pairs = {name: girder["bearing_stiffeners"] for name, girder in details["girders"].items()}
    if sum(each["plates"] for each in pairs.values()) > details["bearing_stiffeners"]["plates"]:
        pairs = {"": details["bearing_stiffeners"]}  # one set serves every line
    yield from (_plates("Bearing stiffeners", each["plates"], each, upright, name) for name, each in pairs.items())
    if transverse := details["transverse_stiffeners"]:
        yield _plates("Transverse stiffeners", transverse["count"], transverse, upright)
    if details["pier"] and bridge.made_continuous:
        yield from _pier_steel(bridge, details["pier"])
    if details["bearings"]:
        yield from _bearing_steel(details["bearings"])


def fittings(bridge: Bridge, report: Report) -> list[Report]:
    """All the structural steel but the girders, weighed from the sizes that the sheets print."""
    found: dict[tuple[Any, ...], Report] = {}
    for row in (row for row in _fittings(bridge, report) if row["weight_lb"]):
        key = row["item"], row["sizes_in"], row["length_in"]
        if alike := found.get(key):
            row |= {"where": ""} | {name: row[name] + alike[name] for name in ("count", "weight_lb")}
        found[key] = row
    return list(found.values())
