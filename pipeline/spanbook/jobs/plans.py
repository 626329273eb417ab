"""`plans`: standard plan sheets for a book, or the sheets and DXF files of one bridge."""

from collections.abc import Mapping
from pathlib import Path

from spanbook.base.catalog import Catalog
from spanbook.base.errors import InputError
from spanbook.base.workers import Workers
from spanbook.jobs.book_plans import book_plans
from spanbook.jobs.bridge_plans import bridge_plans
from spanbook.jobs.progress import StageProgress, ignore_progress
from spanbook.jobs.requests import BridgeRequest, PlansRequest, Selection


def _names_a_book(catalog: Catalog, target: BridgeRequest) -> bool:
    """Whether the target is a book, rather than one bridge. With no target and no spans, it is the default book."""
    source = target.source
    if source is None:
        return target.spans is None
    if isinstance(source, Mapping):
        return False
    is_example = str(source).lower() in catalog.names("examples") or Path(source).parent.name == "examples"
    keys, _path = catalog.toml_at("examples" if is_example else "books", source)
    return "spans_ft" not in keys and "girders" not in keys


def _refuse_bridge_flags(request: PlansRequest) -> None:
    """Refuses, for a book, whatever describes one bridge. Only the basis applies to both."""
    flags = request.target.file_keys()
    flags |= {"shape": request.shape, "max_depth": request.max_depth, "book": request.target.book}
    for key, value in flags.items():
        if key != "basis" and value is not None:
            raise InputError(f"{key}: this is for one bridge; give a bridge file, or --spans, --width and --girders")


def _refuse_book_flags(selection: Selection) -> None:
    """Refuses, for one bridge, whatever chooses among a book's bridges."""
    if selection.families or len(selection.widths) > 1 or selection.min_span or selection.max_span:
        raise InputError("family, span range and more than one width choose among a book's bridges; name a book")


def plans(request: PlansRequest, workers: Workers, progress: StageProgress = ignore_progress) -> list[Path]:
    """Writes the plans of whichever the request names, a book or a bridge, and returns the paths written."""
    catalog = Catalog(request.folder)
    root = Path(request.out or catalog.folder / "output")
    if _names_a_book(catalog, request.target):
        _refuse_bridge_flags(request)
        return [book_plans(catalog, request, root, workers, progress)]
    _refuse_book_flags(request.selection)
    return bridge_plans(catalog, request, root)
