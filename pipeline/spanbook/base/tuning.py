"""Settings for a process of our own: the command line's, or a worker. A library caller's is left alone."""

import atexit
import gc
import os

_ALLOCATIONS_BETWEEN_SWEEPS = 100_000  # of the garbage collector; Python's own is some hundreds
_LARGE_BLOCK_BYTES = 30_000_000


def tune_process() -> None:
    """Sets up this process to start quickly and to make many small arrays. Call it before importing numpy."""
    # The arrays are small, and a thread pool in every worker would only slow the start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")  # the search for them reads every package
    gc.set_threshold(_ALLOCATIONS_BETWEEN_SWEEPS)
    atexit.register(gc.freeze)  # spares the interpreter a last sweep of every module
    # Once glibc has freed a block this large, it keeps freed arrays for reuse instead of unmapping each.
    bytes(_LARGE_BLOCK_BYTES)
