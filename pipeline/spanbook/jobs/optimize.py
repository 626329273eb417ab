"""`optimize`: the framing and beams of least cost for one crossing."""

from collections.abc import Mapping
from pathlib import Path
from typing import Literal

from spanbook.base.catalog import Catalog
from spanbook.base.errors import InputError
from spanbook.base.storage import replace_file
from spanbook.costing.estimate import Pricing
from spanbook.design.bases import basis_named
from spanbook.design.model.parse_girders import given_girders
from spanbook.design.search.blockers import blocker
from spanbook.design.search.least_cost.effort import affordable
from spanbook.design.search.lightest import Search
from spanbook.design.search.selection import Design, evaluate
from spanbook.jobs.estimate import load_estimator
from spanbook.jobs.inputs import OpenBridge, book_file, bridge_pricing, depth_limit_in, load_bridge, open_bridge
from spanbook.jobs.progress import ShareProgress, ignore_progress
from spanbook.jobs.provenance import provenance, vehicle_warnings
from spanbook.jobs.requests import OptimizeRequest
from spanbook.jobs.result_parts import CrossingReport, SearchOutcome, crossing_report
from spanbook.jobs.saved_bridge import as_toml, bridge_file_keys
from spanbook.results.price_report import price_report
from spanbook.results.row_types import DeckUnitPrices, LeastCostRow, SavingRow, ShortlistRow
from spanbook.results.rows import design_notes, steel_usd_psf
from spanbook.results.savings import Choice
from spanbook.results.shortlists import CUT_SHORT, ShortlistTask, searched_rows
from spanbook.sections.shape_files import load_shapes
from spanbook.sections.shapes import Shapes

_MOST_SHOWN = 5
_CUT_SHORT_WARNING = f"{CUT_SHORT} Fix --girders or --overhang to search fewer framings more fully."


class RankedSaving(SavingRow):
    """One of the designs of least cost."""

    rank: int  # from 1


class OptimizeResult(SearchOutcome):
    """The result of `optimize`. If nothing passes, it has no designs, and None for what would go with them."""

    bridge: CrossingReport
    ordered_by: Literal["total_usd_psf"]
    designs: list[RankedSaving]
    baseline: LeastCostRow | None  # the usual design, from which savings are measured
    least_steel: SavingRow | None  # the design whose steel costs least, unless that is the first
    unit_prices: DeckUnitPrices | None
    saved: str | None  # the path of the bridge file that was written
    search_cut_short: bool
    notes: list[str]


def _refuse_bad_request(given: OpenBridge, save: Path | None) -> None:
    """Refuses a bridge that cannot be optimized, or a file that the design cannot be saved in."""
    if not basis_named(given.rules.basis).names_checks:  # the search runs single checks, by name
        raise InputError(f"basis: {given.rules.basis} has one shape throughout; optimize under lrfd-2024 or lrfd-2007")
    if given.file.girder != "both":
        raise InputError(f'{given.origin}: girder: optimize sizes both lines; remove the key, or write "both"')
    if save is not None and save.suffix.lower() != ".toml":
        raise InputError(f"save: '{save}' must end in .toml")
    if save is not None and save.is_file() and isinstance(given.origin, Path) and save.samefile(given.origin):
        raise InputError(f"save: '{save}' is the bridge file itself; choose another name")


def _search(
    given: OpenBridge, shapes: Shapes, search: Search, progress: ShareProgress
) -> tuple[list[ShortlistRow], bool]:
    """The designs that could be cheapest, and whether the search reached its limit of work."""
    wide_search = search.widened()
    beams_to_check = 2 * wide_search.count  # about as many fail as pass
    usual = affordable(given.usual, beams_to_check)
    rows, cut_short = searched_rows(ShortlistTask(usual, given.layouts, wide_search, shapes, varied=True), progress)
    return rows, cut_short or len(usual) < len(given.usual)


def _checked_again(catalog: Catalog, file_keys: Mapping[str, object], shapes: Shapes) -> Design:
    """The best design, checked once more by itself, from the very keys that are saved."""
    girders = given_girders(None, load_bridge(catalog, file_keys, {}), shapes)
    assert girders is not None
    design = Design(evaluate(girders), row=0)
    assert design.passes
    return design


def _keys_set_aside(given: OpenBridge) -> list[str]:
    """The keys of the bridge's file that the search does not keep to."""
    keys = []
    if given.file.girders and not given.crossing.girders:
        keys.append("girders")
    if given.file.overhang_ft and not given.crossing.overhang_ft:
        keys.append("overhang_ft")
    if given.file.slab_in and not given.crossing.slab_in:
        keys.append("slab_in")
    if given.file.pieces:
        keys.append("pieces")
    return keys


def _search_notes(given: OpenBridge, choice: Choice) -> list[str]:
    """What the search and its totals leave out."""
    notes = []
    set_aside = _keys_set_aside(given)
    if set_aside:
        notes.append(
            f"The search sets aside the bridge's own {', '.join(set_aside)}; "
            "fix one with --girders, --overhang or --slab."
        )
    unpriced = []
    if choice.unit_prices["concrete_usd_per_cy"] is None:
        unpriced.append("slab")
    if choice.unit_prices["bars_usd_per_lb"] is None:
        unpriced.append("bars")
    if unpriced:
        notes.append(f"No price was found for the {' or '.join(unpriced)}, so the totals leave that out.")
    if not choice.baseline:
        notes.append("No one shape passes with the usual framing, so there is no saving to show.")
    notes.append("The totals leave out bearings, haunches and rails. The slab and its overhang are not designed.")
    return notes


def _result_without_designs(given: OpenBridge, pricing: Pricing, cut_short: bool) -> OptimizeResult:
    """What the result says whether or not any design passes."""
    about_vehicles = vehicle_warnings(given.rules)
    warnings = [*about_vehicles, *pricing.warnings]
    if cut_short:
        warnings.append(_CUT_SHORT_WARNING)
    return {
        "bridge": crossing_report(given.usual[0]),
        "ordered_by": "total_usd_psf",
        "designs": [],
        "baseline": None,
        "least_steel": None,
        "unit_prices": None,
        "blocked": None,
        "saved": None,
        "search_cut_short": cut_short,
        "price": price_report(pricing),
        "notes": [],
        "warnings": warnings,
        "not_checked": basis_named(given.rules.basis).not_checked(given.rules),
        **provenance(about_vehicles),
    }


def optimize(request: OptimizeRequest, progress: ShareProgress = ignore_progress) -> OptimizeResult:
    """Finds the girder count, overhang, diaphragms and beams of least cost, and saves the best if asked to."""
    catalog = Catalog(request.folder)
    book = book_file(catalog, request.bridge.book)
    given = open_bridge(catalog, request.bridge.source, request.bridge.file_keys(), book)
    given = given.with_framing_open(request.bridge)
    pricing = bridge_pricing(catalog, request.pricing, given.rules, book)
    max_depth_in = depth_limit_in(request.max_depth)
    _refuse_bad_request(given, request.save)
    shapes = load_shapes(catalog)
    search = Search(max_depth_in=max_depth_in)

    shortlist, cut_short = _search(given, shapes, search, progress)
    choice = Choice(shortlist, given.rules, pricing, load_estimator(catalog, pricing))
    result = _result_without_designs(given, pricing, cut_short)
    if not shortlist:
        with_most_girders = given.usual[-1]
        blocked = blocker(with_most_girders, shapes, search)
        blocked["girders"] = with_most_girders.girders
        return {**result, "blocked": blocked}
    if not choice.best:
        raise InputError(f"costs: '{pricing.model.title}' cannot price these beams; add other.field_splice_usd to it")

    file_keys = bridge_file_keys(given, choice.best)
    best_design = _checked_again(catalog, file_keys, shapes)
    if request.save is not None:
        replace_file(request.save, as_toml(file_keys))

    designs: list[RankedSaving] = []
    for rank, row in enumerate(choice.best_few(_MOST_SHOWN), start=1):
        designs.append({"rank": rank, **choice.with_saving(row)})
    least_steel = min(choice.ranked, key=steel_usd_psf)
    return {
        **result,
        "designs": designs,
        "baseline": choice.baseline,
        "least_steel": None if least_steel is choice.best else choice.with_saving(least_steel),
        "unit_prices": choice.unit_prices,
        "saved": str(request.save) if request.save else None,
        "notes": _search_notes(given, choice) + design_notes(best_design),
    }
