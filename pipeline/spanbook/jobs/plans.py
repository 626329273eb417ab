"""`plans`: standard plan sheets for a book, or the sheets and DXF files of one bridge."""

import re
from dataclasses import replace
from pathlib import Path
from typing import Any

from spanbook.base import limits
from spanbook.base.catalog import Catalog
from spanbook.base.errors import InputError, NothingPassesError, named, suggest
from spanbook.base.notices import ask_at_the_end
from spanbook.base.quantities import parse_length, spans_label
from spanbook.base.storage import carry_over, locked, replace_file, replacing_folder
from spanbook.base.workers import Workers
from spanbook.books.book import Book, Family, Owner, folder_name
from spanbook.costing.estimate import Pricing
from spanbook.costing.takeoff import Takeoff
from spanbook.design.model.bridge import Bridge, Rules
from spanbook.design.model.decks import Decks
from spanbook.design.model.names import given_girders
from spanbook.design.rating.trucks import Truck, load_trucks
from spanbook.design.search.blockers import blocker
from spanbook.design.search.lightest import Search, lightest
from spanbook.design.search.selection import Design, evaluate
from spanbook.jobs.printing import printable, sources
from spanbook.jobs.progress import StageProgress
from spanbook.jobs.provenance import vehicle_warnings
from spanbook.jobs.requests import (
    Selection,
)
from spanbook.publish.descriptions import assumption_tables
from spanbook.publish.logo import logo_url
from spanbook.publish.plans.detail_sheets import detail_sheets, typical_sheets
from spanbook.publish.plans.front_sheets import with_front_sheets
from spanbook.publish.plans.girder_sheets import girder_sheets
from spanbook.publish.plans.notes import Notes, general_notes
from spanbook.publish.plans.sheet import Sheet
from spanbook.publish.plans.sheets import print_sheets
from spanbook.publish.plans.subject import Subject
from spanbook.publish.plans.tables import table_sheets
from spanbook.results.plan_rows import PlanTask, chosen_plan, plan_of, plan_rows
from spanbook.sections.shape_files import load_shapes

# Files of an earlier run, which might show another beam.
OUR_FILES = (
    r"plans(-letter)?\.(pdf|html)|(framing-plan|cross-section|.*-span|pier-.*-stage)(-\d+)?\.dxf|"
    r"(pier-(elevation|joint|section)(-\d+-[a-z]+)?|pier-(filler|deck-bars)|diaphragm(-connection|-support|-skew)?|"
    r"bearing-(abutment|pier)-(across|side|plates|pad)|stiffener-(transverse|bearing(-(ex|in)terior)?))\.dxf"
)


def _require_details(rules: Rules) -> None:
    if not rules.basis.startswith("lrfd"):
        raise InputError(f"basis: {rules.basis} designs no studs, camber or pier to draw; add --basis lrfd-2024")


def _is_letter(paper: str) -> bool:
    if paper.lower() not in ("11x17", "tabloid", "letter"):
        raise InputError(f"paper: write 11x17 or letter, not '{paper}'")
    return paper.lower() == "letter"


def _trucks_and_warnings(catalog: Catalog, rules: Rules) -> tuple[tuple[Truck, ...], list[str]]:
    """The trucks to rate for, and any doubts about vehicles, which are told even if nothing can be drawn."""
    trucks = load_trucks(catalog, rules.live_loads.permits)
    warnings = vehicle_warnings(rules, trucks)
    ask_at_the_end(lambda _: warnings)
    return trucks, warnings


def _front(sheets: list[Sheet], rules: Rules, notes: Notes, warnings: list[str]) -> list[Sheet]:
    notes = notes._replace(texts=[*notes.texts, *(f"WARNING. {warning}" for warning in warnings)])
    data = [line for lines in assumption_tables(rules).values() for line in lines]
    return with_front_sheets(sheets, notes, data)


def _block(owner: Owner, logo: str, title: str, subtitle: str, pricing: Pricing, example: str = "") -> dict[str, Any]:
    return {
        "owner": owner.name,
        "logo": logo,
        "title": title,
        "subtitle": subtitle,
        "month": pricing.month,
        "example": example,
    }


def _selected(book: Book, selection: Selection) -> list[tuple[Family, list[Bridge]]]:
    names = {family.name.lower(): family.name for family in book.file.families}
    for name in selection.families:
        if name.lower() not in names:
            raise InputError(f"family: {book.name} has no family '{name}'. {suggest(name, names.values())}")
    widths = [named("width", parse_length, width, "ft") for width in selection.widths]
    least = 0 if selection.min_span is None else named("min_span", parse_length, selection.min_span, "ft")
    most = (
        limits.MAX_SPAN_FT if selection.max_span is None else named("max_span", parse_length, selection.max_span, "ft")
    )
    found, count = [], 0
    for family, spans in book.arrangements():
        if least <= max(spans) <= most and (
            not selection.families or family.name.lower() in map(str.lower, selection.families)
        ):
            bridges = [
                b
                for b in book.bridges(family, spans)
                if not widths or any(abs(b.width_ft - width) < 0.005 for width in widths)
            ]
            found += [(family, bridges)] * bool(bridges)
            if (count := count + len(bridges)) > limits.MAX_PRINTED_BRIDGES:
                raise InputError(
                    f"{book.path}: over the limit of {limits.MAX_PRINTED_BRIDGES:,} bridges; "
                    "choose a family, width or span range"
                )
    if not found:
        raise InputError(f"{book.path}: no bridge has that family, width and span; widen the choice")
    return found


def book_plans(
    catalog: Catalog,
    book: Book,
    selection: Selection,
    pricing: Pricing,
    paper: str,
    root: Path,
    workers: Workers,
    progress: StageProgress,
) -> list[Path]:
    _require_details(book.rules)
    letter, groups, shapes = _is_letter(paper), _selected(book, selection), load_shapes(catalog)
    logo, search = logo_url(catalog, book), Search(count=1, max_depth_in=book.file.max_depth_in)
    search = search.widened() if book.file.rank_by == "cost" else search
    by_family: dict[Family, list[dict[str, Any]]] = {}
    drawable: list[Subject] = []
    trucks, warnings = _trucks_and_warnings(catalog, book.rules)
    tasks = (PlanTask(bridges, shapes, search, pricing, trucks) for _, bridges in groups)
    for done, ((family, bridges), rows) in enumerate(zip(groups, workers.map(plan_rows, tasks), strict=True), start=1):
        by_family.setdefault(family, []).extend(rows)
        drawable += [Subject(bridge, row) for bridge, row in zip(bridges, rows, strict=True) if row["shape"]]
        progress("Designing", done, len(groups))
    notes = general_notes(book.rules, pricing, list(book.file.owner.notes), [each.report for each in drawable])
    sheets = [
        sheet for family, rows in by_family.items() for sheet in table_sheets(family.title or family.name, rows, notes)
    ]
    example = ""
    if drawable:
        # A middling bridge among those with the most spans shows the framing and a beam.
        most = max(len(each.bridge.spans_ft) for each in drawable)
        alike = sorted(
            (each for each in drawable if len(each.bridge.spans_ft) == most), key=lambda each: each.report["weight_plf"]
        )
        bridge = alike[len(alike) // 2].bridge
        subject = Subject(bridge, chosen_plan(bridge, PlanTask([bridge], shapes, search, pricing, trucks)))
        sheets += [*typical_sheets(drawable, subject), *girder_sheets(subject)]
        example = f"Drawn for {subject.bridge.label}, as an example."
    sheets = _front(sheets, book.rules, notes, warnings)
    progress("Printing", 0, 1)
    block = _block(book.file.owner, logo, book.file.title, "Standard plans", pricing, example)
    data = print_sheets(sheets, block, sources(catalog), letter, workers)
    progress("Printing", 1, 1)
    bounds = [
        f"{word}-{bound}"
        for word, bound in (("from", selection.min_span), ("to", selection.max_span))
        if bound is not None
    ]
    words = ["plans", pricing.month, *selection.families, *map(str, selection.widths), *bounds, *["letter"] * letter]
    name = re.sub(r"[^A-Za-z0-9.]+", "-", "-".join(words))[:150]
    path = printable(root / book.name / "plans" / f"{name}.pdf")
    with locked(path.parent):
        replace_file(path, data)
    return [path]


def bridge_plans(
    catalog: Catalog,
    bridge: Bridge,
    name: str | None,
    shape: str | None,
    max_depth_in: float | None,
    book: Book,
    pricing: Pricing,
    paper: str,
    root: Path,
) -> list[Path]:
    from spanbook.publish.plans.dxf import to_dxf

    _require_details(bridge.rules)
    letter, shapes = _is_letter(paper), load_shapes(catalog)
    trucks, warnings = _trucks_and_warnings(catalog, bridge.rules)
    girders = given_girders(shape, bridge, shapes)
    if bridge.girder in ("interior", "exterior"):
        bridge = replace(bridge, girder="both")  # every line is drawn, so every line is checked
    if girders is None:
        search = Search(count=1, max_depth_in=max_depth_in)
        if not (found := lightest(bridge, shapes, search)):
            raise NothingPassesError("{reason} {advice}".format(**blocker(bridge, shapes, search)))
        design = found[0]
    else:
        design = Design(evaluate(replace(girders, decks=Decks((bridge,)))), 0)
        if not design.passes:
            governing = design.evaluation.governing(0)
            raise NothingPassesError(
                f"{design.name} fails {governing.id} at {governing.ratio:.3f}, so it is not drawn; see `spanbook check`"
            )
    plan, owner = plan_of(design, shapes, pricing, trucks), book.file.owner
    subject = Subject(bridge, plan)
    drawn = [*girder_sheets(subject), *detail_sheets(subject)]
    sheets = _front(drawn, bridge.rules, general_notes(bridge.rules, pricing, list(owner.notes), [plan]), warnings)
    rolled = all(lot.make == "rolled" for lot in Takeoff(**plan["takeoff"]).lots)
    title = bridge.title or ("Rolled steel beam bridge" if rolled else "Steel plate girder bridge")
    block = _block(owner, logo_url(catalog, book), title, bridge.label, pricing)
    default = f"{spans_label(bridge.spans_ft)[:50]}-ft-{bridge.width_ft:g}-wide-{bridge.girders}-girders"
    folder = root / folder_name(name or default, "bridge") / "plans"
    printed = print_sheets(sheets, block, sources(catalog), letter, Workers())
    files = {printable(folder / f"plans{'-letter' * letter}.pdf").name: printed}
    files |= {f"{view.name}.dxf": to_dxf(view) for sheet in drawn for view in sheet.views}
    with locked(folder), replacing_folder(folder) as draft:
        for file_name, data in files.items():
            (draft / file_name).write_bytes(data)
        carry_over(folder, draft, lambda path: not re.fullmatch(OUR_FILES, path.name))
    return [folder / file_name for file_name in files]
