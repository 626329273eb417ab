"""`check`: every check of one girder, and its calculation."""

from spanbook.base.catalog import Catalog
from spanbook.base.errors import InputError
from spanbook.base.storage import replace_file
from spanbook.design.details.notes import NoteKind
from spanbook.design.model.parse_girders import given_girders
from spanbook.design.search.selection import Design, evaluate
from spanbook.jobs.inputs import bridge_and_pricing
from spanbook.jobs.printing import is_pdf, sources
from spanbook.jobs.provenance import Provenance, provenance, vehicle_warnings
from spanbook.jobs.requests import CheckRequest
from spanbook.results.girder_report import girder_report
from spanbook.results.price_report import PriceReport, price_report
from spanbook.results.report_types import GirderReport
from spanbook.results.rows import all_notes
from spanbook.sections.shape_files import load_shapes


class CheckResult(GirderReport, Provenance):
    """The result of `check`."""

    price: PriceReport
    warnings: list[str]


def _calculation(catalog: Catalog, result: CheckResult, design: Design, as_pdf: bool) -> bytes:
    """The calculation that an engineer can follow by hand, as a PDF or a web page."""
    from spanbook.publish.reports import calculation

    given_loads = [note.text for note in all_notes(design) if note.kind is NoteKind.GIVEN_LOADS]
    diagrams = design.evaluation.diagrams(design.row)
    return calculation(sources(catalog), result, given_loads, design.bridge.rules, diagrams, as_pdf)


def check(request: CheckRequest) -> CheckResult:
    """Checks the girder that the request names, or else the pieces in the bridge's file."""
    catalog = Catalog(request.folder)
    bridge, pricing = bridge_and_pricing(catalog, request.bridge, request.pricing)
    as_pdf = request.report is not None and is_pdf(request.report)  # a bad ending is refused before the work
    girders = given_girders(request.shape, bridge, load_shapes(catalog))
    if girders is None:
        raise InputError("shape: name the girder, as in --shape W40X215, or give [[pieces]] in the bridge file")

    design = Design(evaluate(girders), row=0)
    about_vehicles = vehicle_warnings(bridge.rules)
    result: CheckResult = {
        **girder_report(design, pricing),
        "price": price_report(pricing),
        "warnings": [*about_vehicles, *pricing.warnings],
        **provenance(about_vehicles),
    }
    if request.report is not None:
        replace_file(request.report, _calculation(catalog, result, design, as_pdf))
    return result
