"""Deciding whether `plans` was given a book or a bridge."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from spanbook.base.catalog import Catalog
from spanbook.base.errors import InputError
from spanbook.base.places import stem
from spanbook.base.workers import Workers
from spanbook.books.book import DEFAULT_BOOK, load_book
from spanbook.jobs.inputs import (
    bridge_pricing,
    depth_limit_in,
    edition_month,
    load_bridge,
    load_pricing,
)
from spanbook.jobs.plans import book_plans, bridge_plans
from spanbook.jobs.progress import StageProgress, ignore_progress
from spanbook.jobs.requests import (
    BridgeSource,
    PlansRequest,
    PricingRequest,
)


def _is_book(catalog: Catalog, target: BridgeSource, changes: Mapping[str, Any]) -> bool:
    if target is None or isinstance(target, Mapping):
        return target is None and changes.get("spans_ft") is None
    is_example = str(target).lower() in catalog.names("examples")
    table, _ = catalog.toml_at("examples" if is_example or Path(target).parent.name == "examples" else "books", target)
    return "spans_ft" not in table and "girders" not in table


def plans(request: PlansRequest, workers: Workers, progress: StageProgress = ignore_progress) -> list[Path]:
    catalog = Catalog(request.folder)
    target, changes, selection = request.target.source, request.target.file_keys(), request.selection
    shape, max_depth, book_name, as_of, paper = (
        request.shape,
        request.max_depth,
        request.target.book,
        request.as_of,
        request.paper,
    )
    root = Path(request.out or catalog.folder / "output")
    if _is_book(catalog, target, changes):
        given = {**changes, "basis": None, "shape": shape, "max_depth": max_depth, "book": book_name}
        for key in (key for key, value in given.items() if value is not None):
            raise InputError(f"{key}: this is for one bridge; give a bridge file, or --spans, --width and --girders")
        book = load_book(catalog, str(target or DEFAULT_BOOK), request.target.basis)
        pricing = load_pricing(catalog, book.file.costs, edition_month(as_of, book.file.default_month))
        return book_plans(catalog, book, selection, pricing, paper, root, workers, progress)
    if selection.families or len(selection.widths) > 1 or selection.min_span or selection.max_span:
        raise InputError("family, span range and more than one width choose among a book's bridges; name a book")
    changes = {**changes, "width_ft": selection.widths[0]} if selection.widths else changes
    own_book = load_book(catalog, book_name or DEFAULT_BOOK)  # for the owner's name, logo and notes
    rules_from = own_book.file if book_name else None
    bridge = load_bridge(catalog, target, changes, rules_from)
    name = stem(Path(target)) if isinstance(target, str | Path) else None
    pricing = bridge_pricing(catalog, PricingRequest(as_of=as_of), bridge.rules, rules_from)
    return bridge_plans(catalog, bridge, name, shape, depth_limit_in(max_depth), own_book, pricing, paper, root)
