"""The command line. Each command imports its job when run, so that `--help` and `price list` start at once."""

import atexit
import os
import sys
from collections.abc import Sequence
from contextlib import suppress

from spanbook.base.errors import NothingPassesError, SpanbookError
from spanbook.base.notices import telling
from spanbook.base.tuning import tune_process


def _end_at_once(statuses: list[int]) -> None:
    """Taking every module apart would add a twentieth to a short command."""
    for status in statuses:
        with suppress(Exception):  # a closed stream is left to the usual way out
            sys.stdout.flush()
            sys.stderr.flush()
            os._exit(status)


def main() -> None:
    """The `spanbook` program: `run`, with the whole process tuned for a short life."""
    statuses: list[int] = []
    atexit.register(_end_at_once, statuses)  # first, so that every library's own handler runs before it
    tune_process()
    for stream in (sys.stdout, sys.stderr):
        if reconfigure := getattr(stream, "reconfigure", None):
            reconfigure(errors="replace")  # a Windows pipe may not take ² or ×
    try:
        run(sys.argv[1:])
    except SystemExit as stop:
        statuses += [stop.code] if isinstance(stop.code, int) else []
        raise


def run(words: Sequence[str]) -> None:
    """Ends by raising SystemExit."""
    try:
        from spanbook.cli.app import make_app
        from spanbook.cli.terminal import warn

        with telling(warn):
            make_app(words[0] if words else None)(words, prog_name="spanbook")
    except SpanbookError as error:
        print(f"spanbook: {error}", file=sys.stderr)
        sys.exit(1 if isinstance(error, NothingPassesError) else 2)
    except OSError as error:
        print(f"spanbook: {error.filename or 'a file'}: {error.strerror or error}; check the path", file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
