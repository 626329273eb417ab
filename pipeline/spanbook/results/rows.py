"""A design as one row of plain values, and its price. `row_types` lists the keys."""

import math
from collections.abc import Sequence
from typing import Any, Literal, Protocol, TypeVar, cast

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
from spanbook.design.search.blocker_types import Blocker
from spanbook.design.search.selection import Design
from spanbook.results.row_types import (
    BlockedFields,
    BridgeFields,
    CostFields,
    DesignFields,
    PlateFields,
    PriceFields,
    SiteFields,
    TakeoffFields,
)

COST_COLUMNS = ("cost_usd_psf", "cost_low_usd_psf", "cost_high_usd_psf")
NO_PASSING_SHAPE = "no passing shape"
NOTES_MARKED_BY_ROW = (NoteKind.UPLIFT, NoteKind.SHIPPING)  # the tables mark these where they occur
_LB_PER_TON = 2000
_LB_PER_TENTH_TON = 200

Costed = TypeVar("Costed", bound=CostFields)


class HasSpans(Protocol):
    """Any row or result that names its spans."""

    def __getitem__(self, key: Literal["spans_ft"], /) -> Any: ...


def bridge_fields(bridge: Bridge) -> BridgeFields:
    """A bridge's spans and cross-section, rounded for a table."""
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


def spans_of(row: HasSpans) -> list[float]:
    """The lengths of a row's spans, in feet."""
    return [float(span) for span in row["spans_ft"].split("-")]


def _plate_fields(design: Design) -> PlateFields:
    """A welded girder's plates, and the length of any lighter section at a girder's ends."""
    girders = design.evaluation.girders
    steel = girders.main
    end_fraction = step_fraction(girders.exterior, design.bridge)
    fields: PlateFields = {}
    if not steel.rolled:
        fields["top_flange"] = plate_text(steel.top, design.row)
        fields["web"] = plate_text(steel.web, design.row)
        fields["bottom_flange"] = plate_text(steel.bottom, design.row)
        panels_in = design.evaluation.stiffener_panels_in(design.row)
        fields["stiffener_spacing_in"] = " ".join(f"{panel_in:g}" for panel_in in panels_in)
        if end_fraction:
            end_flange = plate_text(girders.exterior.sections[1].bottom, design.row)
            if end_flange == fields["bottom_flange"]:  # the flange does not step down, so there is no end length
                return fields
            fields["end_bottom_flange"] = end_flange
    if end_fraction:
        fields["end_length_ft"] = round(end_fraction * max(design.bridge.spans_ft), 3)
    return fields


def design_fields(design: Design) -> DesignFields:
    """A design's girders, its governing check and its take-off."""
    evaluation = design.evaluation
    row = design.row
    bridge = design.bridge
    steel = evaluation.girders.main
    governing = evaluation.governing(row)
    takeoff = take_off(design)
    deflection_in = evaluation.live_deflection_in(row)
    return {
        "shape": design.name,
        "depth_in": round(item_at(evaluation.girders.depth_in, row, 0), 4),
        "flange_width_in": item_at(steel.bottom.width_in, row, 0),
        "flange_thickness_in": item_at(steel.bottom.thickness_in, row, 0),
        "weight_plf": round(design.weight_plf, 2),
        "weight_tons": round(design.weight_plf * bridge.length_ft / _LB_PER_TON, 3),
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
        "takeoff": cast(TakeoffFields, vars(takeoff)),
    }


def site_fields(design: Design, takeoff: Takeoff) -> SiteFields:
    """The depth with the deck, and the weight of the longest piece, for one rolled shape throughout."""
    bridge = design.bridge
    piece_ft = takeoff.longest_piece_ft
    length_share = min(piece_ft / bridge.length_ft, 1.0)  # a single span's beam runs on past its abutments
    # Plates gather at the piers, and a piece between two of them has a whole pier's worth.
    # Beside a bridge's only pier, a piece has half of the plates.
    piers = len(bridge.spans_ft) - 1
    share_from_piers = 1 / max(piers, 2)
    plates_share = max(length_share, share_from_piers)
    attached_lb = (takeoff.studs_lb * length_share + takeoff.plates_lb * plates_share) / bridge.girders
    pick_lb = takeoff.beam_plf * piece_ft + attached_lb
    return {
        "total_depth_in": round(item_at(total_depth_in(bridge, design.evaluation.girders.main), design.row, 0), 4),
        "pick_tons": math.ceil(round(pick_lb / _LB_PER_TENTH_TON, 6)) / 10,
    }


def blocked_fields(blocked: Blocker) -> BlockedFields:
    """The fields of a row where no girder passes, from what `blocker` found."""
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


def no_cost() -> CostFields:
    """The cost of a row that has no design, or no rate for its design."""
    return {"cost_usd_psf": None, "cost_low_usd_psf": None, "cost_high_usd_psf": None}


def price_fields(row: DesignFields, pricing: Pricing) -> PriceFields:
    """The price of a design's erected steel.

    The cost comes from its two rounded terms, so that a workbook or a web page that reprices them agrees exactly.
    """
    estimate = pricing.estimate(Takeoff(**row["takeoff"]))
    if estimate is None:
        return cast(PriceFields, no_cost())
    deck_ft2 = row["takeoff"]["deck_ft2"]
    mill_price = pricing.price.usd_per_lb
    mill_lb_psf = round(estimate.mill_lb / deck_ft2, 6)
    other_usd_psf = round((estimate.total_usd - estimate.mill_lb * mill_price) / deck_ft2, 6)
    cost_usd_psf = round(other_usd_psf + mill_lb_psf * mill_price, 4)
    low_usd_psf = None
    high_usd_psf = None
    if estimate.range_usd:
        low_usd, high_usd = estimate.range_usd
        low_usd_psf = round(cost_usd_psf + round((low_usd - estimate.total_usd) / deck_ft2, 4), 4)
        high_usd_psf = round(cost_usd_psf + round((high_usd - estimate.total_usd) / deck_ft2, 4), 4)
    return {
        "cost_usd_psf": cost_usd_psf,
        "cost_low_usd_psf": low_usd_psf,
        "cost_high_usd_psf": high_usd_psf,
        "mill_usd_per_lb": round(estimate.mill_usd_per_lb, 6),
        "mill_lb_psf": mill_lb_psf,
        "other_usd_psf": other_usd_psf,
        "outside_quote": estimate.outside_quote,
        "assumed_rate": bool(estimate.assumed),
        "cost_usd": round(estimate.total_usd),
        "cost_items_usd": {item.value: usd for item, usd in estimate.items_usd.items()},
        "assumed_items": [item.value for item in estimate.assumed],
    }


def steel_usd_psf(row: CostFields) -> float:
    """The cost of the erected steel in a row that is known to have one."""
    cost_usd_psf = row["cost_usd_psf"]
    assert cost_usd_psf is not None
    return cost_usd_psf


def by_cost(rows: Sequence[Costed]) -> list[Costed]:
    """The rows with the cheapest first; or in their given order, if any has no cost."""
    if any(row["cost_usd_psf"] is None for row in rows):
        return list(rows)
    return sorted(rows, key=steel_usd_psf)
