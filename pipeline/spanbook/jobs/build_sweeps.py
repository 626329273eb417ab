"""The designing steps of `build`: each sweeps a book's bridges, or reuses its cached sweep, and prices them."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from spanbook.base.workers import Workers
from spanbook.books import least_cost
from spanbook.books import results_table as results
from spanbook.books.book_rows import BookRow, SweptBridge
from spanbook.books.cache import SweepCache, design_key
from spanbook.books.least_cost_table import LeastCost
from spanbook.books.sweep import sweep
from spanbook.jobs.build_inputs import BuildInputs
from spanbook.jobs.progress import StageProgress
from spanbook.results.row_types import ShortlistRow


class PricedBook(NamedTuple):
    """A book's designs at this edition's prices."""

    rows: list[BookRow]  # empty if only the CSV is wanted, so that a very large book runs in bounded memory
    rows_with_no_shape: int
    from_cache: bool


class LeastCostDesigns(NamedTuple):
    """A book's designs of least cost at this edition's prices."""

    table: LeastCost
    from_cache: bool


def _designs(inputs: BuildInputs, workers: Workers) -> tuple[Iterator[list[SweptBridge]], bool]:
    """The unpriced rows of each span arrangement in turn, and whether they come from the cache.

    A printed book needs a full sweep, which also rates each design and designs the compared book. The other formats
    need only a plain sweep, but can use a full one that is already cached.
    """
    book = inputs.book
    path = inputs.book_folder / ".designs.cache"
    books = [book, inputs.compared_book] if inputs.compared_book else [book]
    full_cache = SweepCache[SweptBridge](path, design_key(books, inputs.shapes, inputs.trucks))
    if full_cache.is_valid():
        return full_cache.read(), True
    if inputs.is_printed:
        return full_cache.fill(lambda: sweep(book, inputs.shapes, inputs.compared_book, inputs.trucks, workers)), False

    plain_cache = SweepCache[SweptBridge](path, design_key([book], inputs.shapes))
    if plain_cache.is_valid():
        return plain_cache.read(), True
    return plain_cache.fill(lambda: sweep(book, inputs.shapes, None, None, workers)), False


def write_designs(inputs: BuildInputs, path: Path, workers: Workers, progress: StageProgress) -> PricedBook:
    """Designs and prices every bridge, writing the rows to the CSV file at `path` as they come."""
    arrangements, from_cache = _designs(inputs, workers)
    stage = "Pricing" if from_cache else "Designing"
    kept_rows: list[BookRow] = []
    bridges_done = 0
    rows_with_no_shape = 0
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = results.CsvWriter(file, results.columns(inputs.book))
        for designs in arrangements:
            rows = results.priced(designs, inputs.book, inputs.pricing)
            writer.write(rows)
            if inputs.formats != {"csv"}:
                kept_rows += rows
            rows_with_no_shape += len([row for row in rows if not row["shape"]])
            bridges_done += len({(row["width_ft"], row["girders"]) for row in rows})
            progress(stage, bridges_done, inputs.bridge_count)
    return PricedBook(kept_rows, rows_with_no_shape, from_cache)


def find_least_cost(inputs: BuildInputs, workers: Workers, progress: StageProgress) -> LeastCostDesigns | None:
    """Searches each crossing for a shortlist, and picks from it by price. None if the book has no such table."""
    book = inputs.book
    if not book.has_least_cost or not inputs.estimator:
        return None
    cache = SweepCache[ShortlistRow](inputs.book_folder / ".least-cost.cache", design_key([book], inputs.shapes))
    from_cache = cache.is_valid()
    shortlists = cache.read() if from_cache else cache.fill(lambda: least_cost.sweep(book, inputs.shapes, workers))
    stage = "Picking least cost" if from_cache else "Searching for least cost"
    task_count = least_cost.task_count(book)

    def shortlists_with_progress() -> Iterator[list[ShortlistRow]]:
        for done, rows in enumerate(shortlists, start=1):
            progress(stage, done, task_count)
            yield rows

    table = LeastCost.of(shortlists_with_progress(), book.rules, inputs.pricing, inputs.estimator)
    return LeastCostDesigns(table, from_cache)
