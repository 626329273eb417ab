"""Worker processes and progress bars, for the commands that design a whole book."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from spanbook.cli.progress import progress_bars
from spanbook.jobs.progress import StageProgress

if TYPE_CHECKING:
    from spanbook.base.workers import Workers


@contextmanager
def workers_and_progress(count: int | None) -> Iterator[tuple["Workers", StageProgress]]:
    """`count` processes, by default one for each core, and progress bars.

    Import the job inside the `with`, so that the other processes do their own importing meanwhile.
    """
    from spanbook.base.workers import Workers, available_cores

    if count is None:
        count = available_cores()
    with Workers(count) as workers, progress_bars() as progress:
        workers.preload("spanbook.books.sweep")
        yield workers, progress
