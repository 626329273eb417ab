"""Plans for one bridge: its sheets, and a DXF file of each view."""

import re
from dataclasses import replace
from pathlib import Path

from spanbook.base.catalog import Catalog
from spanbook.base.errors import NothingPassesError
from spanbook.base.places import stem
from spanbook.base.quantities import spans_label
from spanbook.base.storage import carry_over, locked, replacing_folder
from spanbook.base.workers import Workers
from spanbook.books.book import DEFAULT_BOOK, folder_name, load_book
from spanbook.costing.takeoff import Takeoff
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.decks import Decks
from spanbook.design.model.parse_girders import given_girders
from spanbook.design.search.blockers import blocker
from spanbook.design.search.lightest import Search, lightest
from spanbook.design.search.selection import Design, evaluate
from spanbook.jobs.inputs import bridge_pricing, depth_limit_in, load_bridge
from spanbook.jobs.plan_sets import is_letter, require_details, title_block, trucks_and_warnings, with_front_matter
from spanbook.jobs.printing import printable, sources
from spanbook.jobs.requests import BridgeSource, PlansRequest, PricingRequest
from spanbook.jobs.result_parts import blocked_text
from spanbook.publish.logo import logo_url
from spanbook.publish.plans.detail_sheets import detail_sheets
from spanbook.publish.plans.girder_sheets import girder_sheets
from spanbook.publish.plans.notes import general_notes
from spanbook.publish.plans.sheets import print_sheets
from spanbook.publish.plans.subject import Subject
from spanbook.results.plan_rows import plan_of
from spanbook.sections.shape_files import load_shapes
from spanbook.sections.shapes import Shapes

# The names of the files that this job writes: the sheets, and each view's name with .dxf. A new view needs adding here.
# An earlier run's files are not kept, since they might show another beam.
OUR_FILES = (
    r"plans(-letter)?\.(pdf|html)|(framing-plan|cross-section|.*-span|pier-.*-stage)(-\d+)?\.dxf|"
    r"(pier-(elevation|joint|section)(-\d+-[a-z]+)?|pier-(filler|deck-bars)|diaphragm(-connection|-support|-skew)?|"
    r"bearing-(abutment|pier)-(across|side|plates|pad)|stiffener-(transverse|bearing(-(ex|in)terior)?))\.dxf"
)
_LONGEST_SPANS_IN_NAME = 50  # characters


def _design_to_draw(bridge: Bridge, shape: str | None, max_depth_in: float | None, shapes: Shapes) -> Design:
    """The girders that were named, or else the lightest rolled beam. Girders that fail are never drawn."""
    girders = given_girders(shape, bridge, shapes)
    if bridge.girder in ("interior", "exterior"):
        bridge = replace(bridge, girder="both")  # every line is drawn, so every line is checked

    if girders is None:
        search = Search(count=1, max_depth_in=max_depth_in)
        designs = lightest(bridge, shapes, search)
        if not designs:
            raise NothingPassesError(blocked_text(blocker(bridge, shapes, search)))
        return designs[0]

    girders = replace(girders, decks=Decks((bridge,)))  # they were read for the bridge before that change
    design = Design(evaluate(girders), row=0)
    if not design.passes:
        governing = design.evaluation.governing(design.row)
        raise NothingPassesError(
            f"{design.name} fails {governing.id} at {governing.ratio:.3f}, so it is not drawn; see `spanbook check`"
        )
    return design


def _default_title(takeoff: Takeoff) -> str:
    if all(lot.make == "rolled" for lot in takeoff.lots):
        return "Rolled steel beam bridge"
    return "Steel plate girder bridge"


def _bridge_folder_name(source: BridgeSource, bridge: Bridge) -> str:
    """The name of the bridge's file; or, if it has none, its spans, width and girder count."""
    name = stem(Path(source)) if isinstance(source, str | Path) else ""
    if not name:
        spans = spans_label(bridge.spans_ft)[:_LONGEST_SPANS_IN_NAME]
        name = f"{spans}-ft-{bridge.width_ft:g}-wide-{bridge.girders}-girders"
    return folder_name(name, "bridge")


def _replace_files(folder: Path, files: dict[str, bytes]) -> None:
    """Writes the files in place of an earlier run's, all at once, and keeps any of the user's own."""
    with locked(folder), replacing_folder(folder) as draft:
        for name, data in files.items():
            (draft / name).write_bytes(data)
        carry_over(folder, draft, lambda path: not re.fullmatch(OUR_FILES, path.name))


def bridge_plans(catalog: Catalog, request: PlansRequest, root: Path) -> list[Path]:
    """Writes one bridge's plan sheets and DXF files, and returns their paths."""
    from spanbook.publish.plans.dxf import to_dxf

    target = request.target
    if request.selection.widths:
        target = replace(target, width=request.selection.widths[0])
    book = load_book(catalog, target.book or DEFAULT_BOOK)  # for the owner's name, logo and notes
    rules_book = book.file if target.book else None  # its rules apply only if it was named
    bridge = load_bridge(catalog, target.source, target.file_keys(), rules_book)
    pricing = bridge_pricing(catalog, PricingRequest(as_of=request.as_of), bridge.rules, rules_book)
    max_depth_in = depth_limit_in(request.max_depth)
    require_details(bridge.rules)
    letter = is_letter(request.paper)
    shapes = load_shapes(catalog)
    trucks, warnings = trucks_and_warnings(catalog, bridge.rules)

    design = _design_to_draw(bridge, request.shape, max_depth_in, shapes)
    plan = plan_of(design, shapes, pricing, trucks)
    subject = Subject(design.bridge, plan)
    drawings = [*girder_sheets(subject), *detail_sheets(subject)]
    owner = book.file.owner
    notes = general_notes(bridge.rules, pricing, list(owner.notes), [plan])
    sheets = with_front_matter(drawings, bridge.rules, notes, warnings)
    title = bridge.title or _default_title(Takeoff(**plan["takeoff"]))
    block = title_block(owner, logo_url(catalog, book), title, design.bridge.label, pricing.month)

    folder = root / _bridge_folder_name(target.source, bridge) / "plans"
    printed = print_sheets(sheets, block, sources(catalog), letter, Workers())
    pdf_name = "plans-letter.pdf" if letter else "plans.pdf"
    files = {printable(folder / pdf_name).name: printed}
    for sheet in drawings:
        for view in sheet.views:
            files[f"{view.name}.dxf"] = to_dxf(view)
    _replace_files(folder, files)
    return [folder / name for name in files]
