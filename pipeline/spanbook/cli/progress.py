"""Progress bars and spinners, on standard error."""

import sys
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from spanbook.jobs.progress import ShareProgress, StageProgress

QUIET_S = 1.0  # a job that ends sooner shows no progress


@contextmanager
def spinner_if_slow(stage: str) -> Iterator[None]:
    """A spinner for a job that cannot say how much is left. A quick job shows none, and neither does a log."""
    if not sys.stderr.isatty():
        yield
        return

    with ExitStack() as stack:

        def start_spinner() -> None:
            from rich.console import Console
            from rich.progress import Progress, SpinnerColumn, TimeElapsedColumn

            columns = (SpinnerColumn("line"), "{task.description}", TimeElapsedColumn())
            spinner = stack.enter_context(Progress(*columns, console=Console(stderr=True), transient=True))
            spinner.add_task(stage)

        timer = threading.Timer(QUIET_S, start_spinner)
        timer.start()
        try:
            yield
        finally:
            timer.cancel()
            timer.join()


def _log_finished_stage(stage: str, done: int, total: int) -> None:
    if done == total:
        print(f"{stage}: 100%", file=sys.stderr)


@contextmanager
def progress_bars() -> Iterator[StageProgress]:
    """A bar for each stage of a job; or, in a log, a line as each stage ends."""
    if not sys.stderr.isatty():
        yield _log_finished_stage
        return
    from rich.console import Console
    from rich.progress import Progress, TaskID

    with Progress(console=Console(stderr=True)) as bars:
        bar_of_stage: dict[str, TaskID] = {}

        def update(stage: str, done: int, total: int) -> None:
            if stage not in bar_of_stage:
                bar_of_stage[stage] = bars.add_task(stage)
            bars.update(bar_of_stage[stage], completed=done, total=total)

        yield update


@contextmanager
def progress_if_slow(stage: str) -> Iterator[ShareProgress]:
    """One bar for a job that knows what share of it is done. A quick job shows none."""
    show_from_s = time.monotonic() + QUIET_S
    bar: StageProgress | None = None
    with ExitStack() as stack:

        def update(share: float) -> None:
            nonlocal bar
            if bar is None and time.monotonic() >= show_from_s:
                bar = stack.enter_context(progress_bars())
            if bar is not None:
                percent = min(int(100 * share), 99)  # 100 is kept for the end
                bar(stage, percent, 100)

        yield update
        if bar is not None:
            bar(stage, 100, 100)
