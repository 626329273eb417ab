"""The lettered sizes of the details. The drawings and the tables both word them from here."""

from collections.abc import Callable
from typing import Any, NamedTuple

from spanbook.base.quantities import feet_inches_text, inches_text
from spanbook.publish.plans.girder import plate_size

Part = dict[str, Any]


class Size(NamedTuple):
    heading: str
    text: Callable[[Part], str]  # empty where a design has no such thing


def _of(part: Part | None, *keys: str, prefix: str = "") -> str:
    sizes_in = [part.get(f"{prefix}{key}_in") for key in keys] if part else [0]
    return plate_size(*filter(None, sizes_in)) if all(sizes_in) else ""


def is_welded(pier: Part) -> bool:
    return pier.get("compression") == "welded-plate"


def _bearing_steel(prefix: str, *keys: str) -> Callable[[Part], str]:
    return lambda band: "" if is_welded(band) else _of(band, *keys, prefix=prefix)


def _bearing_welds(bearing: Part) -> str:
    return f"{_of(bearing['sole_plate'], 'weld')}, {_of(bearing['shear_blocks'], 'weld')}"


def _gussets(diaphragm: Part) -> str:
    cut = diaphragm["intermediate"]
    return ", ".join(plate_size(*cut[f"{at}_gusset_in"]) for at in ("top", "bottom", "middle") if diaphragm["frame"])


# Of a band of the pier, with the pier's own figures.
PIER = {
    "A": Size("Bars, top\nand bottom", lambda b: f"#{b['top_bar']}, #{b['bottom_bar']} at {_of(b, 'bar_spacing')}"),
    "B": Size("Band\nwidth", lambda band: feet_inches_text(band["band_width_ft"], 2)),
    "C": Size("Cut-off", lambda pier: feet_inches_text(pier["bar_reach_ft"])),
    "D": Size("Lap", lambda pier: feet_inches_text(pier["bar_lap_in"] / 12)),
    "E": Size("End plate\nw × h × t", _bearing_steel("end_plate_", "width", "height", "thickness")),
    "F": Size("Weld", lambda band: _of(band, "sole_plate_weld" if is_welded(band) else "end_plate_weld")),
    "G": Size("Wedges or block\nw × h × l", _bearing_steel("block_", "width", "height", "length")),
    "H": Size("At web\nw × h", _bearing_steel("web_block_", "width", "height")),
    "J": Size("Gap", lambda pier: _of(pier, "gap")),
    "K": Size("Offset", lambda pier: _of(pier, "bearing_offset")),
    "L": Size("Concrete\nthickness", lambda pier: _of(pier, "diaphragm_thickness")),
    "M": Size(
        "Welded plate\nl × w × t",
        lambda band: _of(band, "length", "width", "thickness", prefix="sole_plate_") * is_welded(band),
    ),
}
BEARING = {
    "N": Size("Pad\nl × w × h", lambda bearing: _of(bearing["pad"], "length", "width", "height")),
    "P": Size("Inner\nlayers", lambda bearing: f"{bearing['pad']['layers']} at {_of(bearing['pad'], 'layer')}"),
    "Q": Size("Sole plate\nl × w × t", lambda bearing: _of(bearing["sole_plate"], "length", "width", "thickness")),
    "R": Size("Welds:\nflange, block", _bearing_welds),
    "S": Size(
        "Masonry plate\nl × w × t", lambda bearing: _of(bearing["masonry_plate"], "length", "width", "thickness")
    ),
    "T": Size("Rod ×\nembedment", lambda bearing: _of(bearing["anchor_rods"], "diameter", "embedment")),
    "U": Size("Gauge", lambda bearing: _of(bearing["anchor_rods"], "gauge")),
    "V": Size("Shear block\nl × t × h", lambda bearing: _of(bearing["shear_blocks"], "length", "thickness", "height")),
}
DIAPHRAGM = {
    "W": Size("Member", lambda diaphragm: diaphragm["shape"]),
    "X": Size("Plate w × t", lambda diaphragm: _of(diaphragm["plate"], "width", "thickness")),
    "Y": Size("Weld", lambda diaphragm: _of(diaphragm["plate"], "weld")),
    "Z": Size("Bolts", lambda diaphragm: "{rows} × {columns}".format(**diaphragm["bolts"])),
    "AA": Size("Clip", lambda diaphragm: _of(diaphragm["plate"], "clip")),
    "BB": Size("Frame depth", lambda diaphragm: _of(diaphragm, "depth") * bool(diaphragm["frame"])),
    "CC": Size("Gussets: top, bottom, middle", _gussets),
}
STIFFENER = {
    "DD": Size("w × t", lambda stiffener: _of(stiffener, "width", "thickness")),
    "EE": Size("Weld", lambda stiffener: _of(stiffener, "weld")),
}
SIZES = PIER | BEARING | DIAPHRAGM | STIFFENER


def bands(pier: Part | None) -> dict[str, Part]:
    """The exterior band first."""
    return {name: pier | band for name, band in sorted(pier["bands"].items())} if pier else {}


def bearings(details: Part) -> dict[str, Part]:
    return {kind: own for kind in ("abutment", "pier") if (own := (details["bearings"] or {}).get(kind))}


def gauge_text(thickness_in: float) -> str:
    """Sheet steel is no whole sixteenth."""
    return inches_text(thickness_in) if (16 * thickness_in).is_integer() else f'{thickness_in:g}"'
