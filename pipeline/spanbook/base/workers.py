"""Running tasks on several cores, in order and in bounded memory. Helper processes are spawned, as on Windows.

A helper hands back its result in a scratch file, and sends only the file's name. A long message could be cut short
when a helper is stopped, and the executor would then wait forever for the rest of it.
"""

import io
import multiprocessing
import os
import pickle
import signal
import tempfile
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import redirect_stderr, redirect_stdout, suppress
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from itertools import islice
from multiprocessing.context import SpawnContext, SpawnProcess
from pathlib import Path
from typing import Any, Self, TypeVar

from spanbook.base.errors import InputError, SpanbookError
from spanbook.base.storage import explained
from spanbook.base.tuning import tune_process

Result = TypeVar("Result")

_MAX_WORKERS = 60  # Windows cannot wait on more
_MAX_PENDING_PER_WORKER = 16  # results that may pile up behind a slow task
_TASKS_LOOKED_AHEAD = 3  # enough to see that the end is near
_HELPER_DIED = "a worker process died, perhaps for lack of memory; try --workers 1. Nothing was changed."


def available_cores() -> int:
    """The number of cores that this process may use, up to the most workers that can run."""
    if hasattr(os, "sched_getaffinity"):
        return min(len(os.sched_getaffinity(0)), _MAX_WORKERS)
    return min(os.cpu_count() or 1, _MAX_WORKERS)


def _exit_with_parent() -> None:
    """Ends a helper whose parent was killed. This runs in a thread, where only `os._exit` can end the process."""
    parent = multiprocessing.parent_process()
    assert parent is not None
    parent.join()
    os._exit(1)


def _set_up_helper(scratch_folder: str) -> None:
    tune_process()
    tempfile.tempdir = scratch_folder  # a helper is terminated, so the parent clears up after it
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent answers Ctrl-C for all
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _import_silently(*modules: str) -> None:
    """Imports modules in a helper. A failure is the parent's to report, when it needs the module."""
    with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()):
        for module in modules:
            import_module(module)


def _run_in_helper(pickled_task: bytes) -> Path:
    """Runs a task, and returns the path of the scratch file that holds its result."""
    function, arguments = pickle.loads(pickled_task)
    result = function(*arguments)
    with explained(Path(tempfile.gettempdir())), tempfile.NamedTemporaryFile(delete=False) as file:
        pickle.dump(result, file)
    return Path(file.name)


@dataclass(frozen=True)
class _HelpersTask:
    """A task that was given to a helper."""

    result_path: Future[Path]

    def is_done(self) -> bool:
        return self.result_path.done()

    def result(self) -> Any:
        """Waits for the task's result, or raises its error. Call it once."""
        try:
            path = self.result_path.result()
        except BrokenProcessPool:
            raise SpanbookError(_HELPER_DIED) from None
        result = pickle.loads(path.read_bytes())
        with suppress(OSError):  # a virus scanner may hold it; it then goes with the scratch folder
            path.unlink()
        return result


@dataclass(frozen=True)
class _OwnTask:
    """A task that this process has done itself."""

    value: Any

    def is_done(self) -> bool:
        return True

    def result(self) -> Any:
        return self.value


class _Spawner(SpawnContext):
    """Keeps the processes that an executor starts through it, since the executor does not offer them."""

    def __init__(self) -> None:
        self.processes: list[SpawnProcess] = []

    def Process(self, *arguments: Any, **keywords: Any) -> SpawnProcess:  # type: ignore[override]
        process = SpawnProcess(*arguments, **keywords)
        self.processes.append(process)
        return process


class _Helpers:
    """Helper processes, and the scratch folder that they share."""

    def __init__(self, count: int) -> None:
        self._scratch = tempfile.TemporaryDirectory(prefix="spanbook-", ignore_cleanup_errors=True)
        self._spawner = _Spawner()
        self._executor = ProcessPoolExecutor(count, self._spawner, _set_up_helper, (self._scratch.name,))

    def submit(self, function: Callable[..., Any], *arguments: Any) -> _HelpersTask:
        """Queues a task for the next helper that is free."""
        # Left to the executor's thread, a task would be pickled while this one fills the caches in it.
        pickled_task = pickle.dumps((function, arguments))
        try:
            return _HelpersTask(self._executor.submit(_run_in_helper, pickled_task))
        except BrokenProcessPool:
            raise SpanbookError(_HELPER_DIED) from None

    def stop(self) -> None:
        """Ends the helpers at once. The executor would finish its queue first, and Ctrl-C would seem to hang."""
        for process in self._spawner.processes:
            if process.pid is not None:
                process.terminate()
        self._executor.shutdown(cancel_futures=True)
        self._scratch.cleanup()


def _tasks_per_helper(tasks_left: int) -> int:
    """How many tasks each helper should have in hand, when this many are known to follow the current one.

    A spare task keeps a helper busy while this process works, but near the end it would delay the finish.
    """
    if tasks_left >= _TASKS_LOOKED_AHEAD:
        return 2
    if tasks_left > 0:
        return 1
    return 0


class Workers:
    """This process and `count - 1` helpers, which start when first needed. Use it in a `with` statement."""

    def __init__(self, count: int = 1) -> None:
        if not 1 <= count <= _MAX_WORKERS:
            raise InputError(f"workers: {count} is outside 1 to {_MAX_WORKERS}")
        self._helper_count = count - 1
        self._helpers: _Helpers | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._helpers is not None:
            self._helpers.stop()

    def _submit(self, function: Callable[..., Any], *arguments: Any) -> _HelpersTask:
        if self._helpers is None:
            self._helpers = _Helpers(self._helper_count)
        return self._helpers.submit(function, *arguments)

    def preload(self, *modules: str) -> None:
        """Starts the helpers importing these modules now, while this process does the same."""
        for _ in range(self._helper_count):
            self._submit(_import_silently, *modules)

    def start(self, function: Callable[..., Result], *arguments: Any) -> Callable[[], Result]:
        """Gives a helper one task, and returns a function that waits for the result.

        Call that function once, inside the `with` statement. With no helper, calling it does the work.
        """
        if self._helper_count == 0:
            return partial(function, *arguments)
        return self._submit(function, *arguments).result

    def map(self, function: Callable[[Any], Result], tasks: Iterable[Any]) -> Iterator[Result]:
        """The function's result for each task, in order. This process takes a task whenever the helpers have enough."""
        max_pending = _MAX_PENDING_PER_WORKER * (self._helper_count + 1)
        pending: deque[_HelpersTask | _OwnTask] = deque()
        remaining = iter(tasks)
        upcoming = deque(islice(remaining, _TASKS_LOOKED_AHEAD))
        while upcoming:
            task = upcoming.popleft()
            upcoming.extend(islice(remaining, 1))
            with_helpers = [started for started in pending if not started.is_done()]
            if len(with_helpers) < _tasks_per_helper(len(upcoming)) * self._helper_count:
                pending.append(self._submit(function, task))
            else:
                pending.append(_OwnTask(function(task)))
            while pending and (pending[0].is_done() or len(pending) > max_pending):
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
