"""The Python functions about books, editions, plans and the working folder."""

from collections.abc import Iterable, Sequence
from pathlib import Path

import pandas as pd

from spanbook.api.arguments import BridgeLike, PathLike, one_or_many
from spanbook.api.frames import edition_frame, result_frame
from spanbook.api.notices import warn_caller, with_notices
from spanbook.base.workers import Workers
from spanbook.books.book import DEFAULT_BOOK
from spanbook.jobs import build as build_job
from spanbook.jobs import editions
from spanbook.jobs import init as init_job
from spanbook.jobs.requests import (
    BridgeRequest,
    BuildRequest,
    DiffRequest,
    InitRequest,
    PlansRequest,
    RebuildRequest,
    Selection,
)


@with_notices
def build(
    book: PathLike = DEFAULT_BOOK,
    *,
    as_of: str | None = None,
    formats: Iterable[str] | str = ("pdf", "html", "csv", "xlsx"),  # a PDF or HTML brings least-cost with it
    basis: str | None = None,
    price: str | float | None = None,
    out: PathLike | None = None,
    workers: int = 1,
    folder: PathLike = ".",
) -> Path:
    """Writes an edition and returns its folder. More than one worker needs an `if __name__ == "__main__"` guard."""
    request = BuildRequest(
        book=book, as_of=as_of, basis=basis, price=price, formats=one_or_many(formats), out=out, folder=folder
    )
    with Workers(workers) as pool:
        built = build_job.build(request, pool)
    warn_caller(built.warnings)
    return built.folder


@with_notices
def rebuild(edition: PathLike, *, out: PathLike, workers: int = 1) -> Path:
    """Writes an edition again under `out`, from the inputs in its manifest."""
    request = RebuildRequest(edition=Path(edition), out=Path(out))
    with Workers(workers) as pool:
        built = build_job.rebuild(request, pool)
    warn_caller(built.warnings)
    return built.folder


def read_edition(edition: PathLike) -> pd.DataFrame:
    """An edition's designs.csv, with its manifest in `attrs`."""
    return edition_frame(Path(edition))


def diff(old_edition: PathLike, new_edition: PathLike) -> pd.DataFrame:
    """The beams that changed, a row each. `attrs` holds the price and cost changes."""
    request = DiffRequest(old_edition=Path(old_edition), new_edition=Path(new_edition))
    return result_frame(editions.diff(request), "beams_changed", ["bridge", "rank", "old_shape", "new_shape"])


@with_notices
def plans(
    book_or_bridge: BridgeLike = DEFAULT_BOOK,
    *,
    families: Sequence[str] | str = (),
    widths: Sequence[float | str] | float | str = (),
    min_span: float | str | None = None,
    max_span: float | str | None = None,
    shape: str | None = None,
    max_depth: float | str | None = None,
    basis: str | None = None,
    as_of: str | None = None,
    paper: str = "11x17",
    out: PathLike | None = None,
    workers: int = 1,
    folder: PathLike = ".",
) -> list[Path]:
    """Writes plan sheets, and for one bridge its DXF files too. Returns the paths."""
    from spanbook.jobs import plans as plans_job  # the drawings are slow to load, and no other job needs them

    request = PlansRequest(
        target=BridgeRequest(source=book_or_bridge, basis=basis),
        selection=Selection(
            families=one_or_many(families),
            widths=one_or_many(widths),
            min_span=min_span,
            max_span=max_span,
        ),
        shape=shape,
        max_depth=max_depth,
        as_of=as_of,
        paper=paper,
        out=out,
        folder=folder,
    )
    with Workers(workers) as pool:
        return plans_job.plans(request, pool)


def init(folder: PathLike, *, templates: bool = False) -> list[Path]:
    """Makes a working folder, and returns the files it wrote."""
    return init_job.init(InitRequest(folder=Path(folder), templates=templates))
