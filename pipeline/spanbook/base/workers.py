"""Running tasks on several cores, in order and in bounded memory. Workers are spawned, as on Windows."""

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
from contextlib import redirect_stderr, redirect_stdout
from functools import partial
from importlib import import_module
from multiprocessing.context import SpawnContext, SpawnProcess
from typing import Any, Self, TypeVar

from spanbook.base.errors import InputError, SpanbookError
from spanbook.base.tuning import tune_process

Result = TypeVar("Result")

_MAX_WORKERS = 60  # Windows cannot wait on more
_DIED = "a worker process died, perhaps for lack of memory; try --workers 1. Nothing was changed."


def available_cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return min(len(affinity(0)) if affinity else os.cpu_count() or 1, _MAX_WORKERS)


def _exit_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent is not None
    parent.join()
    os._exit(1)


def _start_worker(scratch: str) -> None:
    tune_process()
    tempfile.tempdir = scratch  # a helper is terminated, so the parent clears up after it
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent answers Ctrl-C for all
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _import(*modules: str) -> None:
    """In silence: a failure is the parent's to report, when it needs the module."""
    with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()):
        for module in modules:
            import_module(module)


def _run(task: bytes) -> Any:
    function, arguments = pickle.loads(task)
    return function(*arguments)


def _result(future: "Future[Result]") -> Result:
    try:
        return future.result()
    except BrokenProcessPool:
        raise SpanbookError(_DIED) from None


class _Spawner(SpawnContext):
    """Keeps the processes that an executor starts through it, since the executor does not offer them."""

    def __init__(self) -> None:
        self.processes: list[SpawnProcess] = []

    def Process(self, *arguments: Any, **keywords: Any) -> SpawnProcess:  # type: ignore[override]
        self.processes.append(SpawnProcess(*arguments, **keywords))
        return self.processes[-1]


class Workers:
    """This process and `count - 1` helpers, which start when first needed."""

    def __init__(self, count: int = 1) -> None:
        if not 1 <= count <= _MAX_WORKERS:
            raise InputError(f"workers: {count} is outside 1 to {_MAX_WORKERS}")
        self._helpers = count - 1
        self._spawner = _Spawner()
        self._pool: ProcessPoolExecutor | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._pool is not None:
            # The executor would otherwise finish its queue first, and Ctrl-C would seem to hang.
            for process in self._spawner.processes:
                if process.pid is not None:
                    process.terminate()
            # And it would wait for ever for the rest of a result that a helper was sending.
            self._pool._result_queue._writer.close()  # type: ignore[attr-defined]
            self._pool.shutdown(cancel_futures=True)
            self._scratch.cleanup()

    def _submit(self, function: Callable[..., Result], *arguments: Any) -> "Future[Result]":
        if self._pool is None:
            self._scratch = tempfile.TemporaryDirectory(prefix="spanbook-", ignore_cleanup_errors=True)
            self._pool = ProcessPoolExecutor(self._helpers, self._spawner, _start_worker, (self._scratch.name,))
        try:
            # Left to the executor's thread, a task would be pickled while this one fills the caches in it.
            return self._pool.submit(_run, pickle.dumps((function, arguments)))
        except BrokenProcessPool:
            raise SpanbookError(_DIED) from None

    def preload(self, *modules: str) -> None:
        """Starts the helpers importing now, while this process does the same."""
        for _ in range(self._helpers):
            self._submit(_import, *modules)

    def start(self, function: Callable[..., Result], *arguments: Any) -> Callable[[], Result]:
        """Gives a helper one task. Call what is returned, once, for the result; with no helper, that does the work."""
        if not self._helpers:
            return partial(function, *arguments)
        return partial(_result, self._submit(function, *arguments))

    def map(self, function: Callable[[Any], Result], tasks: Iterable[Any]) -> Iterator[Result]:
        """Results in the order of `tasks`. This process takes a task whenever the helpers have enough."""
        pending: deque[Future[Result]] = deque()
        waiting = iter(tasks)
        upcoming = deque(task for _, task in zip(range(3), waiting, strict=False))
        while upcoming:
            task = upcoming.popleft()
            upcoming.extend(task for _, task in zip(range(1), waiting, strict=False))
            # A spare task keeps a helper busy while this process works, but would delay the finish.
            depth = 2 if len(upcoming) > 2 else 1 if upcoming else 0
            if sum(not future.done() for future in pending) < depth * self._helpers:
                pending.append(self._submit(function, task))
            else:
                pending.append(Future())
                pending[-1].set_result(function(task))
            while pending and (pending[0].done() or len(pending) > 16 * (self._helpers + 1)):
                yield _result(pending.popleft())
        while pending:
            yield _result(pending.popleft())
