"""A design as one row of plain values, and its price."""

import math
from typing import Any

from spanbook.base.arrays import item_at
from spanbook.base.quantities import spans_label
from spanbook.costing.estimate import Pricing
from spanbook.costing.takeoff import Takeoff, take_off
from spanbook.design.bases import basis_named
from spanbook.design.details.notes import Note, NoteKind, note_texts
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.dead_loads import total_depth_in
from spanbook.design.model.names import plate_text, step_fraction
from spanbook.design.model.splices import piece_lengths_ft
from spanbook.design.search.selection import Design

Row = dict[str, Any]

COST_COLUMNS = ("cost_usd_psf", "cost_low_usd_psf", "cost_high_usd_psf")
NO_PASSING_SHAPE = "no passing shape"
NOTES_MARKED_BY_ROW = (NoteKind.UPLIFT, NoteKind.SHIPPING)  # the tables mark these where they occur


def bridge_fields(bridge: Bridge) -> Row:
    return {
        "spans_ft": spans_label(bridge.spans_ft),
        "width_ft": round(bridge.width_ft, 4),
        "roadway_ft": round(bridge.roadway_ft, 4),
        "girders": bridge.girders,
        "spacing_ft": round(bridge.spacing_ft, 4),
        "overhang_ft": round(bridge.overhang_ft, 4),
        "slab_in": round(bridge.slab_in, 4),
        "longest_span_ft": max(bridge.spans_ft),
        "over_shipping_limit": max(piece_lengths_ft(bridge)) > bridge.assumptions.framing.shipping_limit_ft,
    }


def spans_of(row: Row) -> list[float]:
    return [float(span) for span in row["spans_ft"].split("-")]


def _plate_fields(design: Design) -> Row:
    girders, row, fields = design.evaluation.girders, design.row, {}
    steel, fraction = girders.main, step_fraction(girders.exterior, design.bridge)
    if not steel.rolled:
        plates = {"top_flange": steel.top, "web": steel.web, "bottom_flange": steel.bottom}
        fields = {name: plate_text(plate, row) for name, plate in plates.items()}
        fields["stiffener_spacing_in"] = " ".join(f"{panel:g}" for panel in design.evaluation.stiffener_panels_in(row))
        if not fraction or (end := plate_text(girders.exterior.sections[1].bottom, row)) == fields["bottom_flange"]:
            return fields
        fields["end_bottom_flange"] = end
    return fields | ({"end_length_ft": round(fraction * max(design.bridge.spans_ft), 3)} if fraction else {})


def design_fields(design: Design) -> Row:
    evaluation, row = design.evaluation, design.row
    bridge, steel = design.bridge, evaluation.girders.main
    governing, takeoff, deflection_in = (
        evaluation.governing(row),
        take_off(design),
        evaluation.live_deflection_in(row),
    )
    return {
        "shape": design.name,
        "depth_in": round(item_at(evaluation.girders.depth_in, row, 0), 4),
        "flange_width_in": item_at(steel.bottom.width_in, row, 0),
        "flange_thickness_in": item_at(steel.bottom.thickness_in, row, 0),
        "weight_plf": round(design.weight_plf, 2),
        "weight_tons": round(design.weight_plf * bridge.length_ft / 2000, 3),
        "span_to_depth": round(12 * max(bridge.spans_ft) / item_at(total_depth_in(bridge, steel), row, 0), 2),
        "steel_lb": round(takeoff.steel_lb),
        "steel_psf": round(takeoff.steel_lb / takeoff.deck_ft2, 4),
        "pier_bars_psf": round(takeoff.pier_bars_lb / takeoff.deck_ft2, 2),
        "governing": governing.id,
        "governing_label": governing.label,
        "governing_girder": governing.girder,
        "limit_state": governing.limit_state,
        "ratio": round(governing.ratio, 3),
        "deflection_in": None if deflection_in is None else round(deflection_in, 3),
        "uplift": bool(evaluation.uplift_at_ft(row)),
        **_plate_fields(design),
        "takeoff": vars(takeoff),
    }


def site_fields(design: Design, takeoff: Takeoff) -> Row:
    """What the freeboard and the crane must allow for, with one rolled shape throughout."""
    bridge, piece_ft = design.bridge, takeoff.longest_piece_ft
    length_share = min(piece_ft / bridge.length_ft, 1.0)  # a single span's beam runs on past its abutments
    # Plates gather at the piers, and a piece between two of them has a whole pier's worth.
    plates_share = max(length_share, 1 / max(len(bridge.spans_ft) - 1, 2))
    attached_lb = (takeoff.studs_lb * length_share + takeoff.plates_lb * plates_share) / bridge.girders
    return {
        "total_depth_in": round(item_at(total_depth_in(bridge, design.evaluation.girders.main), design.row, 0), 4),
        "pick_tons": math.ceil(round((takeoff.beam_plf * piece_ft + attached_lb) / 200, 6)) / 10,
    }


def blocked_fields(blocked: dict[str, Any]) -> Row:
    return {"shape": "", "governing": NO_PASSING_SHAPE, "governing_label": blocked["label"], "blocked": blocked}


def all_notes(design: Design) -> list[Note]:
    """The notes on a design's girders and details, then those on its bridge."""
    bridge = design.bridge
    return [*design.evaluation.notes(design.row), *basis_named(bridge.rules.basis).notes(bridge)]


def design_notes(design: Design) -> list[str]:
    """The text of every note on a design."""
    return note_texts(all_notes(design))


def marked_notes(design: Design) -> list[str]:
    """The text of the notes that a mark in a table's row stands for."""
    return [note.text for note in all_notes(design) if note.kind in NOTES_MARKED_BY_ROW]


def unmarked_notes(design: Design) -> list[str]:
    """The text of the notes that no mark in a table's row stands for."""
    return [note.text for note in all_notes(design) if note.kind not in NOTES_MARKED_BY_ROW]


def book_notes(design: Design) -> list[str]:
    """The unmarked notes, without what is true of one bridge only, so that a book counts like notes as one."""
    return [note.text_for_many for note in all_notes(design) if note.kind not in NOTES_MARKED_BY_ROW]


def price_fields(row: Row, pricing: Pricing) -> Row:
    """The cost comes from the two rounded terms, so that anything that reprices them agrees exactly."""
    estimate = pricing.estimate(Takeoff(**row["takeoff"])) if row["shape"] else None
    if estimate is None:
        return dict.fromkeys(COST_COLUMNS)
    area_ft2, price = row["takeoff"]["deck_ft2"], pricing.price.usd_per_lb
    mill_lb_psf = round(estimate.mill_lb / area_ft2, 6)
    other_usd_psf = round((estimate.total_usd - estimate.mill_lb * price) / area_ft2, 6)
    cost = round(other_usd_psf + mill_lb_psf * price, 4)
    bounds = [round(cost + round((usd - estimate.total_usd) / area_ft2, 4), 4) for usd in estimate.range_usd or ()]
    return {
        **dict(zip(COST_COLUMNS, [cost, *(bounds or [None, None])], strict=True)),
        "mill_usd_per_lb": round(estimate.mill_usd_per_lb, 6),
        "mill_lb_psf": mill_lb_psf,
        "other_usd_psf": other_usd_psf,
        "outside_quote": estimate.outside_quote,
        "assumed_rate": bool(estimate.assumed),
        "cost_usd": round(estimate.total_usd),
        "cost_items_usd": {item.value: usd for item, usd in estimate.items_usd.items()},
        "assumed_items": [item.value for item in estimate.assumed],
    }


def by_cost(rows: list[Row]) -> list[Row]:
    """Cheapest first; without rates, as they are."""
    return (
        rows if any(row["cost_usd_psf"] is None for row in rows) else sorted(rows, key=lambda row: row["cost_usd_psf"])
    )
