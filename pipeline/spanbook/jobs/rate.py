"""`rate`: one bridge's load rating."""

from typing import Any

from spanbook.base.catalog import Catalog
from spanbook.base.schema import validate
from spanbook.base.storage import replace_file
from spanbook.design.bases import basis_named
from spanbook.design.details.notes import NoteKind
from spanbook.design.details.properties import piece_table
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.parse_girders import given_girders
from spanbook.design.model.rating_rules import RatingRules
from spanbook.design.rating.factors import rating_of, refuse_other_bases
from spanbook.design.rating.trucks import load_trucks
from spanbook.design.search.blockers import blocker
from spanbook.design.search.lightest import Search, lightest
from spanbook.design.search.selection import Design, evaluate
from spanbook.jobs.inputs import book_file, depth_limit_in, load_bridge
from spanbook.jobs.printing import is_pdf, sources
from spanbook.jobs.provenance import vehicle_warnings, with_provenance
from spanbook.jobs.requests import (
    RateRequest,
)
from spanbook.results.girder_report import bridge_report
from spanbook.results.rating_report import rating_report
from spanbook.sections.shape_files import load_shapes


def _rating_rules(bridge: Bridge, request: RateRequest) -> RatingRules:
    """The [rating] table of the assumptions, with whatever the request gives in its place."""
    requested = {
        "wearing_surface_psf": request.wearing_surface_psf,
        "wearing_surface_measured": request.wearing_surface_measured,
        "condition_factor": request.condition_factor,
        "system_factor": request.system_factor,
        "adtt": request.adtt,
    }
    given = {key: value for key, value in requested.items() if value is not None}
    return validate(RatingRules, bridge.assumptions.rating.model_dump() | given, "rating")


def rate(request: RateRequest) -> dict[str, Any]:
    """Without a shape, of the lightest rolled beam; if none passes, of the lightest plate girder."""
    catalog = Catalog(request.folder)
    book = book_file(catalog, request.bridge.book)
    bridge = load_bridge(catalog, request.bridge.source, request.bridge.file_keys(), book)
    rules = _rating_rules(bridge, request)
    max_depth_in = depth_limit_in(request.max_depth)
    report = request.report
    shape = request.shape
    as_pdf = report is not None and is_pdf(report)
    refuse_other_bases(bridge)
    trucks, shapes = load_trucks(catalog, bridge.rules.live_loads.permits), load_shapes(catalog)
    about_vehicles = vehicle_warnings(bridge.rules, trucks)
    rolled, plate = (Search(kind, 1, max_depth_in) for kind in ("rolled", "plate"))
    girders = given_girders(shape, bridge, shapes)
    given = [Design(evaluate(girders), 0)] if girders else []
    if not (designs := given or lightest(bridge, shapes, rolled) or lightest(bridge, shapes, plate)):
        blocked = blocker(bridge, shapes, rolled)
        nothing: dict[str, Any] = {"shape": None, "passes": False, "colour": None, "ratings": [], "blocked": blocked}
        nothing["warnings"] = [f"{blocked['reason']} {blocked['advice']}"]
        return with_provenance({"bridge": bridge_report(bridge), **nothing}, about_vehicles)
    design, rating = designs[0], rating_of(designs[:1], trucks, rules)
    basis, governing = basis_named(bridge.rules.basis), design.evaluation.governing(design.row)
    failure = f"{design.name} fails as a design: {governing.label}, at a ratio of {governing.ratio:.3f}; see `check`."
    heading: dict[str, Any] = {"bridge": bridge_report(bridge), "shape": design.name, "passes": design.passes}
    result: dict[str, Any] = {**heading, **rating_report(rating)}
    result["notes"] += [note.text for note in basis.notes(bridge) if note.kind is not NoteKind.SHIPPING]
    result |= {"warnings": [] if design.passes else [failure], "blocked": None}
    result = with_provenance(result, about_vehicles)
    if report is not None:
        from spanbook.publish import reports

        designed = rating.designed
        pieces = {line: piece_table(bridge, designed.girders.on(line), 0) for line in bridge.positions}
        shown = result | {"pieces": pieces, "details": designed.details(0)}
        replace_file(report, reports.rating(sources(catalog), shown, basis.title, as_pdf))
    return result
