"""The shapes and plates that a bridge is cut from. A girder's lengths run between support centrelines."""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from spanbook.design.model.bridge import Bridge
from spanbook.sections.steel import STEEL_PLF_PER_IN2

Report = dict[str, Any]

_PLATES, _COVERS = ("top_flange", "web", "bottom_flange"), ("top_cover", "bottom_cover")
_PARTS = ("beam", *_PLATES, *_COVERS)


def _stock(piece: Report) -> dict[str, Report]:
    """What each part of a piece is cut from."""
    welded = piece["section"].startswith(("PG-", "HG-"))
    found = {
        part: plate | {"shape": "", "weight_plf": plate["width_in"] * plate["thickness_in"] * STEEL_PLF_PER_IN2}
        for part in (_PLATES if welded else _COVERS)
        if (plate := piece.get(part))
    }
    if not welded:
        bare_plf = round(piece["weight_plf"] - sum(cover["weight_plf"] for cover in found.values()), 6)
        shape = piece["section"].partition("+")[0]
        found["beam"] = {"shape": shape, "fy_ksi": piece["web"]["fy_ksi"], "weight_plf": bare_plf}
    return found


def line_cuts(bridge: Bridge, pieces: list[Report], splices_ft: list[float]) -> list[Report]:
    """A shape or plate runs on until its size changes, or it meets a field splice or the end of a beam."""
    joints_ft = {round(at, 6) for at in (*splices_ft, *(bridge.supports_ft if bridge.made_continuous else ()))}
    cuts: list[Report] = []
    for from_ft, to_ft in pairwise(sorted({0.0, *joints_ft, *(piece["to_ft"] for piece in pieces)})):
        running = [] if from_ft in joints_ft else [cut for cut in cuts if cut["to_ft"] == from_ft]
        for part, stock in _stock(next(piece for piece in pieces if piece["to_ft"] >= to_ft)).items():
            if same := [cut for cut in running if (cut["part"], cut["stock"]) == (part, stock)]:
                same[0]["to_ft"] = to_ft
            else:
                cuts.append({"part": part, "stock": stock, "from_ft": from_ft, "to_ft": to_ft})
    return cuts


def bill(bridge: Bridge, cuts: dict[str, list[Report]]) -> list[Report]:
    """A row for each part, size and length in the whole bridge, from the cuts of each line."""
    lines = {"exterior": 2, "interior": bridge.girders - 2} if len(cuts) > 1 else dict.fromkeys(cuts, bridge.girders)
    counts = Counter(
        (_PARTS.index(cut["part"]), tuple(cut["stock"].items()), round(cut["to_ft"] - cut["from_ft"], 5))
        for name, count in lines.items()
        for cut in cuts[name] * count
    )
    return [
        {"part": _PARTS[part], "stock": dict(stock), "length_ft": length_ft, "count": count}
        | {"weight_lb": count * length_ft * dict(stock)["weight_plf"]}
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
        each_lb = bridge.owner.studs.weight_lb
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
