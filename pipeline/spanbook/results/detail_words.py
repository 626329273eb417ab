"""A design's details in a few lines, for the terminal and the finder."""

from spanbook.base.quantities import in_words
from spanbook.design.details.described.bearings import BearingSize, BearingSizes
from spanbook.design.details.described.diaphragms import DiaphragmSizes
from spanbook.design.details.described.lines import LineDetails
from spanbook.design.details.described.pier import BandSizes, PierSizes
from spanbook.design.details.described.stiffeners import BearingStiffenerSizes, TransverseStiffenerSizes
from spanbook.design.details.described.studs import StudSizes
from spanbook.design.details.described.whole import DesignLoadRating, Details, Sizes

Line = tuple[str, str]  # a label and its words


def bearings_by_kind(bearings: BearingSizes | None) -> dict[str, BearingSize]:
    """The bearing at an "abutment" and that at a "pier", of those that a bridge has."""
    if not bearings:
        return {}
    by_kind = {"abutment": bearings["abutment"]}
    if bearings["pier"]:
        by_kind["pier"] = bearings["pier"]
    return by_kind


def _studs(studs: StudSizes) -> Line:
    pitches_in = [zone["pitch_in"] for zone in studs["zones"]]
    pitches = f"{min(pitches_in):g}"
    if max(pitches_in) > min(pitches_in):
        pitches += f" to {max(pitches_in):g}"
    return "Studs", f"{studs['per_girder']} a girder line, in rows of {studs['per_row']} at {pitches} in."


def _pier_steel(compression: str, band: BandSizes) -> str:
    if compression == "welded-plate":
        return (
            f"a welded plate {band['sole_plate_width_in']:g} x {band['sole_plate_thickness_in']:g} x "
            f"{band['sole_plate_length_in']:g} in."
        )
    return (
        f"{band['end_plate_thickness_in']:g} in end plates; {compression} "
        f"{band['block_width_in']:g} in wide and {band['block_height_in']:g} in high."
    )


def _pier(pier: PierSizes) -> list[Line]:
    has_joint = "compression" in pier  # continuous steel has none
    lines = []
    for position, band in pier["bands"].items():
        bars = f"No. {band['top_bar']} top and No. {band['bottom_bar']} bottom at {band['bar_spacing_in']:g} in"
        lines.append((f"Pier bars, {position}", f"{bars}, {pier['bar_reach_ft']:g} ft each side."))
    if has_joint:
        for position, band in pier["bands"].items():
            lines.append((f"Pier steel, {position}", _pier_steel(pier["compression"], band)))
    if pier["sagging_kipft"]:
        words = f"{pier['sagging_kipft']:,.0f} kip-ft factored, with no wearing surface"
        if has_joint:
            words += "; the spans are checked with the joint open"
        lines.append(("Sagging at a pier", f"{words}."))
    return lines


def _diaphragms(diaphragms: DiaphragmSizes) -> Line:
    plate = diaphragms["plate"]
    bolts_per_end = diaphragms["bolts"]["count"] // (2 * diaphragms["count"])
    members = f"{diaphragms['count']} {diaphragms['shape']}"
    if diaphragms["frame"]:
        members += " K-frames"
    plate_size = f"{plate['width_in']:g} x {plate['thickness_in']:g} in"
    return "Diaphragms", f"{members}, on {plate_size} plates, with {bolts_per_end} bolts at each end."


def _bearings(bearings: BearingSizes) -> Line:
    pads = []
    for kind, bearing in bearings_by_kind(bearings).items():
        pad = bearing["pad"]
        pads.append(f"{pad['length_in']:g} x {pad['width_in']:g} x {pad['height_in']:.2f} in at {kind}s")
    return "Bearings", f"elastomeric pads, {'; '.join(pads)}."


def _bearing_stiffeners(stiffeners: BearingStiffenerSizes) -> Line:
    stations = ", ".join(f"{support['x_ft']:g}" for support in stiffeners["supports"] if support["needed"])
    if not stations:
        return "Bearing stiffeners", "not needed."
    size = f"{stiffeners['width_in']:g} x {stiffeners['thickness_in']:g} in"
    return "Bearing stiffeners", f"pairs of {size} at {stations} ft."


def _transverse_stiffeners(stiffeners: TransverseStiffenerSizes) -> Line:
    rows = []
    for row in stiffeners["panels"]:
        panels = ", ".join(f"{panel_in:g}" for panel_in in row["panels_in"])
        spans = "spans" if len(row["spans"]) > 1 else "span"
        rows.append(f"{panels} in, in {spans} {in_words([str(span) for span in row['spans']])}")
    size = f"{stiffeners['width_in']:g} x {stiffeners['thickness_in']:g} in"
    return "Web stiffeners", f"{size}, at panels from each support of {'; '.join(rows)}."


def _reactions(position: str, girder: LineDetails) -> Line:
    supports = [f"{reaction['dead_kip']:.0f} + {reaction['live_max_kip']:.0f}" for reaction in girder["reactions"]]
    return f"Reactions, {position}", f"dead + live, {', '.join(supports)} kip."


def _rating(rating: DesignLoadRating) -> Line:
    inventory = rating["inventory"]["factor"]
    operating = rating["operating"]["factor"]
    return "Rating factors", f"inventory {inventory:.2f}, operating {operating:.2f}."


def _lines(sizes: Sizes, load_effects: list[Line]) -> list[Line]:
    """The lines for the sizes that a bridge has, with any for its load effects in their place among them."""
    lines = []
    if sizes["studs"]:
        lines.append(_studs(sizes["studs"]))
    if sizes["pier"]:
        lines += _pier(sizes["pier"])
    lines.append(_diaphragms(sizes["diaphragms"]))
    if sizes["bearings"]:
        lines.append(_bearings(sizes["bearings"]))
    lines.append(_bearing_stiffeners(sizes["bearing_stiffeners"]))
    if sizes["erection"]:
        lines.append(("Camber", f"up to {sizes['erection']['camber_in']:.2f} in."))
    lines += load_effects
    if sizes["transverse_stiffeners"]:
        lines.append(_transverse_stiffeners(sizes["transverse_stiffeners"]))
    return lines


def size_lines(sizes: Sizes) -> list[Line]:
    """A label and its words for each detail's size; none on a basis that designs no details."""
    if "diaphragms" not in sizes:
        return []
    return _lines(sizes, [])


def detail_lines(details: Details) -> list[Line]:
    """The lines of `size_lines`, with the reactions and the rating factors."""
    if "diaphragms" not in details:
        return []
    load_effects = [_reactions(position, girder) for position, girder in details["girders"].items()]
    if details.get("rating"):
        load_effects.append(_rating(details["rating"]))
    return _lines(details, load_effects)
