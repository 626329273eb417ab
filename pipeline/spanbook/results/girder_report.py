"""Everything known about one girder on one bridge, as plain values.

`check --json`, the calculation and the plan sheets all print this one structure. `report_types` lists its keys.
"""

from typing import cast

from spanbook.costing.estimate import Pricing
from spanbook.design.bases import basis_named
from spanbook.design.details.properties import haunched_section, piece_table
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.records import PASSING_RATIO, Record
from spanbook.design.search.selection import Design
from spanbook.results.report_types import BridgeReport, GirderReport, ReportedCheck
from spanbook.results.rows import bridge_fields, design_fields, design_notes, price_fields

_PLAIN_NAMES = {"strength": "flexure", "connection": "detailing"}  # the other limit states name themselves


def bridge_report(bridge: Bridge) -> BridgeReport:
    """A bridge's spans, cross-section, basis and names."""
    return {
        **bridge_fields(bridge),
        "basis": bridge.rules.basis,
        "construction": bridge.rules.construction,
        "skew_deg": bridge.rules.skew_deg,
        "title": bridge.title,
        "label": bridge.label,
    }


def reported_check(record: Record) -> ReportedCheck:
    """A check's record as plain values."""
    return cast(ReportedCheck, vars(record))


def _plain_name(limit_state: str) -> str:
    return _PLAIN_NAMES.get(limit_state, limit_state).capitalize()


def limit_state_name(check: ReportedCheck) -> str:
    """A check's limit state as people read it, such as "Flexure" for "strength"."""
    return _plain_name(check["limit_state"])


def as_provided(report: GirderReport) -> list[ReportedCheck]:
    """The checks for people to read, with each limit state in plain words.

    A feasibility check asks whether any detail could be made to work. Where it passes, the check of the detail as it
    is built stands in its place.
    """
    checks: list[ReportedCheck] = []
    for check in report["checks"]:
        if not check["feasibility"] or check["ratio"] > PASSING_RATIO:
            checks.append({**check, "limit_state": limit_state_name(check)})
    listed_ids = {check["id"] for check in checks}
    for check in report["detail_checks"]:
        if check["id"] not in listed_ids:
            checks.append({**check, "limit_state": _plain_name("connection")})
    return checks


def girder_report(design: Design, pricing: Pricing) -> GirderReport:
    """A design's row, price, sections, checks, details and notes."""
    evaluation = design.evaluation
    row = design.row
    bridge = evaluation.bridge
    fields = design_fields(design)
    return {
        "shape": design.name,
        "passes": design.passes,
        **fields,
        "ratio": evaluation.governing(row).ratio,  # a row's is rounded
        **price_fields(fields, pricing),
        "bridge": bridge_report(bridge),
        "section": haunched_section(bridge, evaluation.girders.main, row),
        "pieces": {
            position: piece_table(bridge, evaluation.girders.on(position), row) for position in bridge.positions
        },
        "checks": [reported_check(record) for record in evaluation.records(row)],
        "detail_checks": [reported_check(record) for record in evaluation.detail_records(row)],
        "details": evaluation.details(row),
        "notes": design_notes(design),
        "not_checked": basis_named(bridge.rules.basis).not_checked(bridge.rules),
    }
