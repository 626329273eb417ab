"""A design's details in a few lines, for the terminal and the finder."""

from collections.abc import Iterable
from typing import Any

from spanbook.base.quantities import in_words

Details = dict[str, Any]
Lines = Iterable[tuple[str, str]]


def _studs(studs: Details) -> Lines:
    pitches = [zone["pitch_in"] for zone in studs["zones"]]
    at = " to ".join(f"{pitch:g}" for pitch in sorted({min(pitches), max(pitches)}))
    yield "Studs", f"{studs['per_girder']} a girder line, in rows of {studs['per_row']} at {at} in."


def _pier_steel(pier: Details, band: Details) -> str:
    if pier["compression"] == "welded-plate":
        sizes = (f"{band[f'sole_plate_{size}_in']:g}" for size in ("width", "thickness", "length"))
        return f"a welded plate {' x '.join(sizes)} in."
    return (
        f"{band['end_plate_thickness_in']:g} in end plates; {pier['compression']} "
        f"{band['block_width_in']:g} in wide and {band['block_height_in']:g} in high."
    )


def _pier(pier: Details) -> Lines:
    for name, band in pier["bands"].items():
        bars = f"No. {band['top_bar']} top and No. {band['bottom_bar']} bottom at {band['bar_spacing_in']:g} in"
        yield f"Pier bars, {name}", f"{bars}, {pier['bar_reach_ft']:g} ft each side."
    for name, band in pier["bands"].items() if "compression" in pier else ():
        yield f"Pier steel, {name}", _pier_steel(pier, band)
    if pier["sagging_kipft"]:
        opens = "; the spans are checked with the joint open" * ("compression" in pier)
        yield "Sagging at a pier", f"{pier['sagging_kipft']:,.0f} kip-ft factored, with no wearing surface{opens}."


def _diaphragms(own: Details) -> Lines:
    plate, bolts = own["plate"], own["bolts"]["count"] // (2 * own["count"])
    members = f"{own['count']} {own['shape']}{' K-frames' * bool(own['frame'])}"
    sizes = f"{plate['width_in']:g} x {plate['thickness_in']:g} in"
    yield "Diaphragms", f"{members}, on {sizes} plates, with {bolts} bolts at each end."


def _bearings(bearings: Details) -> Lines:
    pads = {kind: bearings[kind]["pad"] for kind in ("abutment", "pier") if bearings[kind]}
    sizes = (f"{p['length_in']:g} x {p['width_in']:g} x {p['height_in']:.2f} in at {kind}s" for kind, p in pads.items())
    yield "Bearings", f"elastomeric pads, {'; '.join(sizes)}."


def _bearing_stiffeners(own: Details) -> Lines:
    places = ", ".join(f"{each['x_ft']:g}" for each in own["supports"] if each["needed"])
    size = f"pairs of {own['width_in']:g} x {own['thickness_in']:g} in at {places} ft"
    yield "Bearing stiffeners", f"{size if places else 'not needed'}."


def _transverse_stiffeners(own: Details) -> Lines:
    rows = []
    for each in own["panels"]:
        panels = ", ".join(f"{panel_in:g}" for panel_in in each["panels_in"])
        spans = "spans" if len(each["spans"]) > 1 else "span"
        rows.append(f"{panels} in, in {spans} {in_words([str(span) for span in each['spans']])}")
    size = f"{own['width_in']:g} x {own['thickness_in']:g} in"
    yield "Web stiffeners", f"{size}, at panels from each support of {'; '.join(rows)}."


def _erection(own: Details) -> Lines:
    yield "Camber", f"up to {own['camber_in']:.2f} in."


def _girders(girders: Details) -> Lines:
    for name, girder in girders.items():
        reactions = ", ".join(f"{each['dead_kip']:.0f} + {each['live_max_kip']:.0f}" for each in girder["reactions"])
        yield f"Reactions, {name}", f"dead + live, {reactions} kip."


def _rating(rating: Details) -> Lines:
    yield (
        "Rating factors",
        f"inventory {rating['inventory']['factor']:.2f}, operating {rating['operating']['factor']:.2f}.",
    )


_WORDS = {
    "studs": _studs,
    "pier": _pier,
    "diaphragms": _diaphragms,
    "bearings": _bearings,
    "bearing_stiffeners": _bearing_stiffeners,
    "erection": _erection,
    "girders": _girders,
    "rating": _rating,
    "transverse_stiffeners": _transverse_stiffeners,
}


def detail_lines(details: Details) -> Lines:
    """A name and its words for each detail given. The bases that design none have no diaphragms."""
    for name, words in _WORDS.items() if "diaphragms" in details else ():
        yield from words(details[name]) if details.get(name) else ()
