"""One bridge's load rating as plain values, which the terminal, the JSON and the report all print."""

import math

from spanbook.aashto import rating as manual
from spanbook.base.arrays import item_at
from spanbook.design.rating.factors import Rated, Rating
from spanbook.design.rating.loadings import Loading
from spanbook.design.rating.working import working
from spanbook.results import rating_words
from spanbook.results.girder_report import reported_check
from spanbook.results.rating_words import factor_text, tons_text
from spanbook.results.report_types import RatingInputs, RatingReport, VehicleRating

# The key in `by_limit_state` for each limit state that is rated.
_LIMIT_STATE_KEYS = {"strength": "flexure", "shear": "shear", "service": "service", "connection": "pier"}
_CANDIDATE = 0  # a rating can hold many candidate girders, and the report is of the first


def _least_by(groups: list[str], factors: list[float]) -> dict[str, float]:
    """The least factor in each group, given each factor's group. A group that no load bears on is left out."""
    least: dict[str, float] = {}
    for group, factor in zip(groups, factors, strict=True):
        if factor < least.get(group, math.inf):
            least[group] = factor
    return least


def _vehicle_rating(rated_checks: list[Rated], loading: Loading, loading_index: int) -> VehicleRating:
    """The least factor of any check under one loading, with the working of the check that gives it."""
    factors = [item_at(rated.least, loading_index, _CANDIDATE) for rated in rated_checks]
    least_factor = min(factors)
    tied = [rated for rated, factor in zip(rated_checks, factors, strict=True) if factor == least_factor]
    governing = min(tied, key=lambda rated: (rated.check.rule.id, rated.check.girder))  # by name, as in `check`
    record = working(governing, loading, loading_index, _CANDIDATE)
    truck = loading.truck
    can_be_posted = loading.level == "legal" and truck is not None and not truck.notional
    limit_states = [_LIMIT_STATE_KEYS[rated.check.rule.limit_state] for rated in rated_checks]
    return {
        "vehicle": loading.vehicle.name,
        "level": loading.level,
        "factor": least_factor,
        "tons": max(least_factor, 0.0) * loading.tons,
        "governing": record.id,
        "governing_label": record.label,
        "girder": record.girder,
        "x_ft": record.x_ft,
        "posting_tons": manual.posting_tons(least_factor, loading.tons) if can_be_posted else None,
        "kind": truck.kind if truck else "design",
        "weight_tons": loading.tons,
        "strength_load_factor": loading.strength_factor,
        "service_load_factor": loading.service_factor,
        "by_limit_state": _least_by(limit_states, factors),
        "by_girder": _least_by([rated.check.girder for rated in rated_checks], factors),
        "sets_colour": bool(truck and truck.colour_tons),
        "second_hand": bool(truck and truck.second_hand),
        "axles_kip": list(truck.train.axles_kip) if truck else None,
        "spacings_ft": [list(spacing_ft) for spacing_ft in truck.train.spacings_ft] if truck else None,
        "working": reported_check(record),
    }


def _inputs(rating: Rating) -> RatingInputs:
    """The rating's rules, with the design's figures wherever they give none."""
    rules = rating.rules
    loads = rating.designed.bridge.assumptions.loads
    wearing_surface_psf = rules.wearing_surface_psf
    if wearing_surface_psf is None and loads.on_each_girder.dw_plf is None:
        wearing_surface_psf = loads.wearing_surface_psf
    return {
        "wearing_surface_psf": wearing_surface_psf,
        "wearing_surface_measured": rules.wearing_surface_measured,
        "condition_factor": rules.condition_factor,
        "system_factor": rules.system_factor,
        "adtt": rating.adtt,
        "wearing_surface_load_factor": rules.dw_factor,
        "condition_and_system_factor": rules.resistance_factor,
        "dw_klf": {line.position: item_at(line.loads.dw_klf, _CANDIDATE, 0) for line in rating.lines},
    }


def rating_report(rating: Rating) -> RatingReport:
    """The load rating of the first of the candidates that were rated."""
    rows = [_vehicle_rating(rating.rated, loading, index) for index, loading in enumerate(rating.loadings)]
    color = rating.headline(_CANDIDATE).color
    inputs = _inputs(rating)
    return {
        "color": color,
        "colour": color,
        "needs_posting": any(row["posting_tons"] is not None for row in rows),
        "findings": rating_words.findings(rating, rows, color),
        "ratings": rows,
        "inputs": inputs,
        "conditions": rating_words.conditions(rating, inputs["wearing_surface_psf"]),
        "notes": rating_words.notes(rating, rows),
        "not_rated": rating_words.not_rated(rating),
    }


def _posting_text(posting_tons: float | None) -> str:
    if posting_tons is None:
        return ""
    if int(posting_tons) == 0:
        return "closed"
    return str(int(posting_tons))


def printed(row: VehicleRating) -> dict[str, str]:
    """A row's figures as the terminal and the summary sheet show them.

    The keys are "level", "factor", "tons" and "posting", then each limit state and each position of a girder.
    """
    figures = {
        "level": "legal, SHV" if row["kind"] == "shv" else row["level"],
        "factor": factor_text(row["factor"]),
        "tons": tons_text(row["tons"]),
        "posting": _posting_text(row["posting_tons"]),
    }
    for limit_state in _LIMIT_STATE_KEYS.values():
        figures[limit_state] = factor_text(row["by_limit_state"].get(limit_state))
    for position, factor in row["by_girder"].items():
        figures[position] = factor_text(factor)
    return figures
