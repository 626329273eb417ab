"""`rate`: one bridge's load rating."""

from spanbook.base.catalog import Catalog
from spanbook.base.schema import validate
from spanbook.base.storage import replace_file
from spanbook.design.bases import basis_named
from spanbook.design.details.described.sections import PieceDimensions
from spanbook.design.details.notes import NoteKind
from spanbook.design.details.properties import piece_table
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.parse_girders import given_girders
from spanbook.design.model.rating_rules import RatingRules
from spanbook.design.rating.factors import Rating, rating_of, refuse_other_bases
from spanbook.design.rating.trucks import load_trucks
from spanbook.design.search.blocker_types import Blocker
from spanbook.design.search.blockers import blocker
from spanbook.design.search.lightest import Search, lightest
from spanbook.design.search.selection import Design, evaluate
from spanbook.jobs.inputs import book_file, depth_limit_in, load_bridge
from spanbook.jobs.printing import is_pdf, sources
from spanbook.jobs.provenance import Provenance, provenance, vehicle_warnings
from spanbook.jobs.requests import RateRequest
from spanbook.jobs.result_parts import blocked_text
from spanbook.results.girder_report import bridge_report
from spanbook.results.rating_report import rating_report
from spanbook.results.report_types import BridgeReport, RatingReport, VehicleRating
from spanbook.sections.shape_files import load_shapes
from spanbook.sections.shapes import Shapes


class RateResult(RatingReport, Provenance):
    """The result of `rate`."""

    bridge: BridgeReport
    shape: str
    passes: bool  # as a design; a girder that fails is rated all the same
    warnings: list[str]
    blocked: None


class NoRating(Provenance):
    """The result of `rate` when no girder is named and none passes."""

    bridge: BridgeReport
    shape: None
    passes: bool  # always false
    color: None
    colour: None  # the key as it was first released
    ratings: list[VehicleRating]  # always empty
    blocked: Blocker
    warnings: list[str]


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


def _design_to_rate(bridge: Bridge, shape: str | None, shapes: Shapes, searches: list[Search]) -> Design | None:
    """The girders that were named; or else the lightest that passes, from the first search that finds any."""
    girders = given_girders(shape, bridge, shapes)
    if girders:
        return Design(evaluate(girders), row=0)
    for search in searches:
        designs = lightest(bridge, shapes, search)
        if designs:
            return designs[0]
    return None


def _no_rating(bridge: Bridge, blocked: Blocker, about_vehicles: list[str]) -> NoRating:
    return {
        "bridge": bridge_report(bridge),
        "shape": None,
        "passes": False,
        "color": None,
        "colour": None,
        "ratings": [],
        "blocked": blocked,
        "warnings": [*about_vehicles, blocked_text(blocked)],
        **provenance(about_vehicles),
    }


def _failure_warning(design: Design) -> str:
    governing = design.evaluation.governing(design.row)
    return f"{design.name} fails as a design: {governing.label}, at a ratio of {governing.ratio:.3f}; see `check`."


def _summary_sheet(catalog: Catalog, result: RateResult, bridge: Bridge, rating: Rating, as_pdf: bool) -> bytes:
    """The rating's summary sheet and its working, as a PDF or a web page."""
    from spanbook.publish import reports

    designed = rating.designed
    pieces: dict[str, list[PieceDimensions]] = {
        position: piece_table(bridge, designed.girders.on(position), 0) for position in bridge.positions
    }
    basis_title = basis_named(bridge.rules.basis).title
    return reports.rating(sources(catalog), result, pieces, designed.details(0), basis_title, as_pdf)


def rate(request: RateRequest) -> RateResult | NoRating:
    """Rates the girder that is named, or else the lightest rolled beam, or failing that the lightest plate girder."""
    catalog = Catalog(request.folder)
    book = book_file(catalog, request.bridge.book)
    bridge = load_bridge(catalog, request.bridge.source, request.bridge.file_keys(), book)
    rating_rules = _rating_rules(bridge, request)
    max_depth_in = depth_limit_in(request.max_depth)
    as_pdf = request.report is not None and is_pdf(request.report)  # a bad ending is refused before the work
    refuse_other_bases(bridge)
    trucks = load_trucks(catalog, bridge.rules.live_loads.permits)
    shapes = load_shapes(catalog)
    about_vehicles = vehicle_warnings(bridge.rules, trucks)

    rolled = Search(kind="rolled", count=1, max_depth_in=max_depth_in)
    plate = Search(kind="plate", count=1, max_depth_in=max_depth_in)
    design = _design_to_rate(bridge, request.shape, shapes, [rolled, plate])
    if design is None:
        return _no_rating(bridge, blocker(bridge, shapes, rolled), about_vehicles)

    rating = rating_of([design], trucks, rating_rules)
    report = rating_report(rating)
    bridge_notes = basis_named(bridge.rules.basis).notes(bridge)
    notes = report["notes"] + [note.text for note in bridge_notes if note.kind is not NoteKind.SHIPPING]
    warnings = list(about_vehicles)
    if not design.passes:
        warnings.append(_failure_warning(design))
    result: RateResult = {
        "bridge": bridge_report(bridge),
        "shape": design.name,
        "passes": design.passes,
        **report,
        "notes": notes,
        "warnings": warnings,
        "blocked": None,
        **provenance(about_vehicles),
    }
    if request.report is not None:
        replace_file(request.report, _summary_sheet(catalog, result, bridge, rating, as_pdf))
    return result
