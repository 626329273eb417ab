"""The parts that the results of several jobs share."""

from typing import TypedDict

from spanbook.design.model.bridge import Bridge
from spanbook.design.search.blocker_types import Blocker
from spanbook.jobs.provenance import Provenance
from spanbook.results.girder_report import bridge_report
from spanbook.results.price_report import PriceReport


class CrossingReport(TypedDict):
    """A `BridgeReport` for several girder counts at once, so with None for whatever depends on the count."""

    spans_ft: str
    width_ft: float
    roadway_ft: float
    girders: None
    spacing_ft: None
    overhang_ft: None
    slab_in: None
    longest_span_ft: float
    over_shipping_limit: bool
    basis: str
    construction: str
    skew_deg: float
    title: str
    label: str


class SearchOutcome(Provenance):
    """What the results of `design` and `optimize` have beside their designs."""

    blocked: Blocker | None  # None if any design passes
    price: PriceReport
    warnings: list[str]
    not_checked: list[str]


def crossing_report(bridge: Bridge) -> CrossingReport:
    """What a bridge shares with those that differ from it only in their framing."""
    report = bridge_report(bridge)
    return {
        "spans_ft": report["spans_ft"],
        "width_ft": report["width_ft"],
        "roadway_ft": report["roadway_ft"],
        "girders": None,
        "spacing_ft": None,
        "overhang_ft": None,
        "slab_in": None,
        "longest_span_ft": report["longest_span_ft"],
        "over_shipping_limit": report["over_shipping_limit"],
        "basis": report["basis"],
        "construction": report["construction"],
        "skew_deg": report["skew_deg"],
        "title": report["title"],
        "label": f"{report['spans_ft']} ft, {report['width_ft']:g} ft wide",
    }


def blocked_text(blocked: Blocker) -> str:
    """Why nothing passes, and what to try instead."""
    return f"{blocked['reason']} {blocked['advice']}"
