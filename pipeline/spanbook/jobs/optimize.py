"""`optimize`: the framing and beams of least cost for one crossing."""

import json
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from spanbook.base.catalog import Catalog
from spanbook.base.errors import InputError
from spanbook.base.schema import FORMAT_VERSION, merged
from spanbook.base.storage import replace_file
from spanbook.design.bases import basis_named
from spanbook.design.model.bridge import DEFAULT_ASSUMPTIONS, RulesFile
from spanbook.design.model.parse_girders import given_girders
from spanbook.design.search.blockers import blocker
from spanbook.design.search.least_cost.effort import affordable
from spanbook.design.search.lightest import Search
from spanbook.design.search.selection import Design, evaluate
from spanbook.jobs.estimate import load_estimator
from spanbook.jobs.inputs import (
    OpenBridge,
    book_file,
    bridge_pricing,
    depth_limit_in,
    load_bridge,
    open_bridge,
    price_report,
)
from spanbook.jobs.progress import ShareProgress, ignore_progress
from spanbook.jobs.provenance import vehicle_warnings, with_provenance
from spanbook.jobs.requests import (
    OptimizeRequest,
)
from spanbook.results.rows import design_notes, steel_usd_psf
from spanbook.results.savings import Choice
from spanbook.results.shortlists import CUT_SHORT, ShortlistTask, searched_rows
from spanbook.results.untyped import TOTAL, Row
from spanbook.sections.shape_files import load_shapes

_MOST_SHOWN = 5
_CUT_SHORT = f"{CUT_SHORT} Fix --girders or --overhang to search fewer framings more fully."
_SEARCHED = ("girders", "overhang_ft", "slab_in")


def _bridge_table(given: OpenBridge, row: Row) -> dict[str, Any]:
    """The keys of a bridge file that holds this design and all its rules."""
    file = given.file
    own = file.assumptions if isinstance(file.assumptions, dict) else {"extends": file.assumptions}
    assumptions = own | {"extends": own.get("extends") or DEFAULT_ASSUMPTIONS[given.rules.basis]}
    if not row["usual_diaphragms"]:
        spacings = {f"{line}_spacing_ft": row[f"{line}_diaphragm_spacing_ft"] for line in ("exterior", "interior")}
        assumptions = merged(assumptions, {"framing": spacings})
    layout = next(each for each in given.layouts if all(round(getattr(each, k), 4) == row[k] for k in _SEARCHED))
    pieces = [
        {"to_ft": round(to_ft, 6), "section": shape, "girder": line}
        for line in ("exterior", "interior")
        for to_ft, shape in zip(layout.supports_ft[1:], row[f"{line}_shapes"], strict=True)
    ]
    return {
        "format_version": FORMAT_VERSION,
        **({"title": file.title} if file.title else {}),
        **{key: getattr(layout, key) for key in ("spans_ft", "width_ft", *_SEARCHED)},
        **{key: getattr(file, key) for key in RulesFile.model_fields},
        "assumptions": assumptions,
        "pieces": pieces,
    }


def _toml_lines(table: Mapping[str, Any], prefix: str = "") -> Iterator[str]:
    """JSON's strings, numbers and lists are TOML's too, once the delete character is escaped."""
    for key, value in table.items():
        if isinstance(value, Mapping):
            yield from _toml_lines(value, f"{prefix}{key}.")
        elif value is not None:
            yield f"{prefix}{key} = {json.dumps(value, ensure_ascii=False, default=float)}".replace("\x7f", r"\u007f")


def _toml(table: dict[str, Any]) -> bytes:
    lines = ["# Written by `spanbook optimize`. `check`, `estimate`, `rate` and `plans` read it."]
    lines += _toml_lines({key: value for key, value in table.items() if key not in ("assumptions", "pieces")})
    lines += ["", "[assumptions]", *_toml_lines(table["assumptions"])]
    for piece in table["pieces"]:
        lines += ["", "[[pieces]]", *_toml_lines(piece)]
    return "\n".join([*lines, ""]).encode()


def _refuse(given: OpenBridge, save: Path | None) -> None:
    if not basis_named(given.rules.basis).names_checks:
        raise InputError(f"basis: {given.rules.basis} has one shape throughout; optimize under lrfd-2024 or lrfd-2007")
    if given.file.girder != "both":
        raise InputError(f'{given.origin}: girder: optimize sizes both lines; remove the key, or write "both"')
    if save is not None and save.suffix.lower() != ".toml":
        raise InputError(f"save: '{save}' must end in .toml")
    if save is not None and save.is_file() and isinstance(given.origin, Path) and save.samefile(given.origin):
        raise InputError(f"save: '{save}' is the bridge file itself; choose another name")


def _notes(given: OpenBridge, choice: Choice) -> list[str]:
    free = [key for key in _SEARCHED if getattr(given.file, key) and not getattr(given.crossing, key)]
    free += ["pieces"] * bool(given.file.pieces)
    unpriced = [name for name, usd in zip(("slab", "bars"), choice.unit_prices.values(), strict=True) if usd is None]
    notes = [
        f"The search sets aside the bridge's own {', '.join(free)}; fix one with --girders, --overhang or --slab."
    ] * bool(free)
    notes += [f"No price was found for the {' or '.join(unpriced)}, so the totals leave that out."] * bool(unpriced)
    notes += ["No one shape passes with the usual framing, so there is no saving to show."] * (not choice.baseline)
    return [*notes, "The totals leave out bearings, haunches and rails. The slab and its overhang are not designed."]


def optimize(request: OptimizeRequest, progress: ShareProgress = ignore_progress) -> dict[str, Any]:
    catalog = Catalog(request.folder)
    book = book_file(catalog, request.bridge.book)
    given = open_bridge(catalog, request.bridge.source, request.bridge.file_keys(), book).with_framing_open(
        request.bridge
    )
    pricing = bridge_pricing(catalog, request.pricing, given.rules, book)
    save = request.save
    max_depth_in = depth_limit_in(request.max_depth)
    _refuse(given, save)
    shapes, search, usual, rules = load_shapes(catalog), Search(max_depth_in=max_depth_in), given.usual, given.rules
    widened = search.widened()
    tried = affordable(usual, 2 * widened.count)  # about as many fail as pass
    rows, is_cut_short = searched_rows(ShortlistTask(tried, given.layouts, widened, shapes, varied=True), progress)
    is_cut_short |= len(tried) < len(usual)
    choice = Choice(rows, rules, pricing, load_estimator(catalog, pricing))
    result: dict[str, Any] = {
        "bridge": given.report,
        "ordered_by": TOTAL,
        "designs": [],
        **dict.fromkeys(["baseline", "least_steel", "unit_prices", "blocked", "saved"]),
        "search_cut_short": is_cut_short,
        "price": price_report(pricing),
        "notes": [],
        "warnings": [*pricing.warnings, _CUT_SHORT] if is_cut_short else pricing.warnings,
        "not_checked": basis_named(rules.basis).not_checked(rules),
    }
    result = with_provenance(result, vehicle_warnings(rules))
    if not rows:
        return result | {"blocked": blocker(usual[-1], shapes, search) | {"girders": usual[-1].girders}}
    if not choice.best:
        raise InputError(f"costs: '{pricing.model.title}' cannot price these beams; add other.field_splice_usd to it")
    # The best is checked once more, alone, from the very keys that are saved.
    table = _bridge_table(given, choice.best)
    girders = given_girders(None, load_bridge(catalog, table, {}), shapes)
    assert girders is not None
    design = Design(evaluate(girders), 0)
    assert design.passes
    if save is not None:
        replace_file(save, _toml(table))
    least_steel = min(choice.ranked, key=steel_usd_psf)
    return result | {
        "designs": [{"rank": n} | choice.with_saving(row) for n, row in enumerate(choice.best_few(_MOST_SHOWN), 1)],
        "baseline": choice.baseline,
        "least_steel": None if least_steel is choice.best else choice.with_saving(least_steel),
        "unit_prices": choice.unit_prices,
        "saved": save and str(save),
        "notes": _notes(given, choice) + design_notes(design),
    }
