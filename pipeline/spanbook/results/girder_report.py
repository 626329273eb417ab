"""Everything known about one girder on one bridge, as plain values. `check --json`, the calculation and the
plan sheets all print this one structure."""

from typing import Any

from spanbook.costing.estimate import Pricing
from spanbook.design.bases import basis_named
from spanbook.design.details.properties import haunched_section, piece_table
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.records import PASSING_RATIO
from spanbook.design.search.selection import Design
from spanbook.results.rows import bridge_fields, design_fields, design_notes, price_fields

_PLAIN_NAMES = {"strength": "flexure", "connection": "detailing"}  # the other limit states name themselves


def bridge_report(bridge: Bridge) -> dict[str, Any]:
    rules = bridge.rules
    settings = {"basis": rules.basis, "construction": rules.construction, "skew_deg": rules.skew_deg}
    return bridge_fields(bridge) | settings | {"title": bridge.title, "label": bridge.label}


def limit_state_name(check: dict[str, Any]) -> str:
    return _PLAIN_NAMES.get(check["limit_state"], check["limit_state"]).capitalize()


def as_provided(report: dict[str, Any]) -> list[dict[str, Any]]:
    """The checks for people to read, with each limit state in plain words.

    Details stand as they are built, in place of the question whether they could be.
    """
    checks = [check for check in report["checks"] if not check["feasibility"] or check["ratio"] > PASSING_RATIO]
    failing = {check["id"] for check in checks}
    checks += [check | {"limit_state": "connection"} for check in report["detail_checks"] if check["id"] not in failing]
    return [check | {"limit_state": limit_state_name(check)} for check in checks]


def girder_report(design: Design, pricing: Pricing) -> dict[str, Any]:
    evaluation, row, fields = design.evaluation, design.row, design_fields(design)
    bridge, steel, details = evaluation.bridge, evaluation.girders.main, evaluation.details(row)
    return {
        "shape": design.name,
        "passes": design.passes,
        **fields,
        "ratio": evaluation.governing(row).ratio,
        **price_fields(fields, pricing),
        "bridge": bridge_report(bridge),
        "section": haunched_section(bridge, steel, row),
        "pieces": {
            position: piece_table(bridge, evaluation.girders.on(position), row) for position in bridge.positions
        },
        "checks": [vars(record) for record in evaluation.records(row)],
        "detail_checks": [vars(record) for record in evaluation.detail_records(row)],
        "details": details,
        "notes": design_notes(design),
        "not_checked": basis_named(bridge.rules.basis).not_checked(bridge.rules),
    }
