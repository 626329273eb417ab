"""The lettered sizes of the details. The drawings and the tables both word them from here.

A typical detail shows a size's letter, and the tables have a column for it. One bridge's detail shows the size itself.
In a heading, l is along the beam, w across it, h a height and t a thickness.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

from spanbook.base.quantities import feet_inches_text, inches_text
from spanbook.design.details.described.bearings import BearingSize, MasonryPlateSizes, SolePlateSizes
from spanbook.design.details.described.diaphragms import DiaphragmSizes
from spanbook.design.details.described.pier import PierSizes
from spanbook.design.details.described.stiffeners import BearingStiffenerSizes, TransverseStiffenerSizes
from spanbook.publish.plans.girder import plate_size

Detail = TypeVar("Detail")
Stiffener = BearingStiffenerSizes | TransverseStiffenerSizes


class Band(PierSizes):
    """The pier connection of one girder line: the pier's figures, with the line's own sizes in place of the largest."""

    band_width_ft: float


@dataclass(frozen=True)
class Size(Generic[Detail]):
    """One size of a detail: its letter, the heading of its column, and how to word it."""

    letter: str
    heading: str
    text: Callable[[Detail], str]  # empty where a design has no such thing


def bands(pier: PierSizes | None) -> dict[str, Band]:
    """A pier's bands by position, the exterior one first; none for a bridge with no pier."""
    if not pier:
        return {}
    return {position: {**pier, **pier["bands"][position]} for position in sorted(pier["bands"])}


def is_welded(pier: PierSizes) -> bool:
    """Whether a plate welded under the beams carries the compression, in place of end plates and a block or wedges."""
    return pier.get("compression") == "welded-plate"


def gauge_text(thickness_in: float) -> str:
    """A thickness as a fraction, or as a decimal where it is no whole sixteenth, as sheet steel is not."""
    if (16 * thickness_in).is_integer():
        return inches_text(thickness_in)
    return f'{thickness_in:g}"'


def _inches(*sizes_in: float | None) -> str:
    """Sizes with × between them; empty if any is missing or zero, for then there is no such part."""
    given_in = [size_in for size_in in sizes_in if size_in]
    if len(given_in) < len(sizes_in):
        return ""
    return plate_size(*given_in)


def _bars(band: Band) -> str:
    return f"#{band['top_bar']}, #{band['bottom_bar']} at {_inches(band['bar_spacing_in'])}"


def _end_plate(band: Band) -> str:
    if is_welded(band):
        return ""
    return _inches(band.get("end_plate_width_in"), band.get("end_plate_height_in"), band.get("end_plate_thickness_in"))


def _joint_weld(band: Band) -> str:
    if is_welded(band):
        return _inches(band["sole_plate_weld_in"])
    return _inches(band.get("end_plate_weld_in"))


def _filler(band: Band) -> str:
    if is_welded(band):
        return ""
    return _inches(band.get("block_width_in"), band.get("block_height_in"), band.get("block_length_in"))


def _web_filler(band: Band) -> str:
    if is_welded(band):
        return ""
    return _inches(band.get("web_block_width_in"), band.get("web_block_height_in"))


def _welded_plate(band: Band) -> str:
    if not is_welded(band):
        return ""
    return _inches(band["sole_plate_length_in"], band["sole_plate_width_in"], band["sole_plate_thickness_in"])


PIER_BARS = Size("A", "Bars, top\nand bottom", _bars)
BAND_WIDTH = Size[Band]("B", "Band\nwidth", lambda band: feet_inches_text(band["band_width_ft"], 2))
BAR_CUTOFF = Size[Band]("C", "Cut-off", lambda band: feet_inches_text(band["bar_reach_ft"]))
BAR_LAP = Size[Band]("D", "Lap", lambda band: feet_inches_text(band["bar_lap_in"] / 12))
END_PLATE = Size("E", "End plate\nw × h × t", _end_plate)
JOINT_WELD = Size("F", "Weld", _joint_weld)
FILLER = Size("G", "Wedges or block\nw × h × l", _filler)
WEB_FILLER = Size("H", "At web\nw × h", _web_filler)
BEAM_GAP = Size[Band]("J", "Gap", lambda band: _inches(band.get("gap_in")))
BEARING_OFFSET = Size[Band]("K", "Offset", lambda band: _inches(band.get("bearing_offset_in")))
PIER_CONCRETE = Size[Band]("L", "Concrete\nthickness", lambda band: _inches(band.get("diaphragm_thickness_in")))
WELDED_PLATE = Size("M", "Welded plate\nl × w × t", _welded_plate)

AT_A_PIER = (
    PIER_BARS,
    BAND_WIDTH,
    BAR_CUTOFF,
    BAR_LAP,
    END_PLATE,
    JOINT_WELD,
    FILLER,
    WEB_FILLER,
    BEAM_GAP,
    BEARING_OFFSET,
    PIER_CONCRETE,
    WELDED_PLATE,
)


def _pad(bearing: BearingSize) -> str:
    pad = bearing["pad"]
    return _inches(pad["length_in"], pad["width_in"], pad["height_in"])


def _pad_layers(bearing: BearingSize) -> str:
    pad = bearing["pad"]
    return f"{pad['layers']} at {_inches(pad['layer_in'])}"


def _flat_plate(plate: SolePlateSizes | MasonryPlateSizes) -> str:
    return _inches(plate["length_in"], plate["width_in"], plate["thickness_in"])


def _bearing_welds(bearing: BearingSize) -> str:
    return f"{_inches(bearing['sole_plate']['weld_in'])}, {_inches(bearing['shear_blocks']['weld_in'])}"


def _anchor_rod(bearing: BearingSize) -> str:
    rods = bearing["anchor_rods"]
    return _inches(rods["diameter_in"], rods["embedment_in"])


def _shear_block(bearing: BearingSize) -> str:
    blocks = bearing["shear_blocks"]
    return _inches(blocks["length_in"], blocks["thickness_in"], blocks["height_in"])


PAD = Size("N", "Pad\nl × w × h", _pad)
PAD_LAYERS = Size("P", "Inner\nlayers", _pad_layers)
SOLE_PLATE = Size[BearingSize]("Q", "Sole plate\nl × w × t", lambda bearing: _flat_plate(bearing["sole_plate"]))
BEARING_WELDS = Size("R", "Welds:\nflange, block", _bearing_welds)
MASONRY_PLATE = Size[BearingSize](
    "S", "Masonry plate\nl × w × t", lambda bearing: _flat_plate(bearing["masonry_plate"])
)
ANCHOR_ROD = Size("T", "Rod ×\nembedment", _anchor_rod)
ROD_GAUGE = Size[BearingSize]("U", "Gauge", lambda bearing: _inches(bearing["anchor_rods"]["gauge_in"]))
SHEAR_BLOCK = Size("V", "Shear block\nl × t × h", _shear_block)

OF_A_BEARING = (PAD, PAD_LAYERS, SOLE_PLATE, BEARING_WELDS, MASONRY_PLATE, ANCHOR_ROD, ROD_GAUGE, SHEAR_BLOCK)


def _connection_plate(diaphragms: DiaphragmSizes) -> str:
    plate = diaphragms["plate"]
    return _inches(plate["width_in"], plate["thickness_in"])


def _bolt_group(diaphragms: DiaphragmSizes) -> str:
    bolts = diaphragms["bolts"]
    return f"{bolts['rows']} × {bolts['columns']}"


def _frame_depth(diaphragms: DiaphragmSizes) -> str:
    if not diaphragms["frame"]:
        return ""
    return _inches(diaphragms["depth_in"])


def _gussets(diaphragms: DiaphragmSizes) -> str:
    if not diaphragms["frame"]:
        return ""
    cut = diaphragms["intermediate"]
    gussets_in = (cut["top_gusset_in"], cut["bottom_gusset_in"], cut["middle_gusset_in"])
    return ", ".join(plate_size(*gusset_in) for gusset_in in gussets_in)


MEMBER = Size[DiaphragmSizes]("W", "Member", lambda diaphragms: diaphragms["shape"])
CONNECTION_PLATE = Size("X", "Plate w × t", _connection_plate)
CONNECTION_WELD = Size[DiaphragmSizes]("Y", "Weld", lambda diaphragms: _inches(diaphragms["plate"]["weld_in"]))
BOLT_GROUP = Size("Z", "Bolts", _bolt_group)
PLATE_CLIP = Size[DiaphragmSizes]("AA", "Clip", lambda diaphragms: _inches(diaphragms["plate"]["clip_in"]))
FRAME_DEPTH = Size("BB", "Frame depth", _frame_depth)
GUSSETS = Size("CC", "Gussets: top, bottom, middle", _gussets)

STIFFENER = Size[Stiffener]("DD", "w × t", lambda plate: _inches(plate["width_in"], plate["thickness_in"]))
STIFFENER_WELD = Size[Stiffener]("EE", "Weld", lambda plate: _inches(plate["weld_in"]))
