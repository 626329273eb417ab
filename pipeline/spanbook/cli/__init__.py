"""The command line. Each command imports its job when run, so that `--help` and `price list` start at once."""

import io
import sys
from collections.abc import Sequence

from spanbook.base.errors import NothingPassesError, SpanbookError
from spanbook.base.notices import telling
from spanbook.base.tuning import tune_process

_STATUS_NOTHING_PASSES = 1
_STATUS_ERROR = 2
_STATUS_INTERRUPTED = 130  # as a shell reports Ctrl-C


def main() -> None:
    """The `spanbook` program: `run`, with the whole process tuned for a short life."""
    tune_process()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a Windows pipe may not take ² or ×
    run(sys.argv[1:])


def run(words: Sequence[str]) -> None:
    """Runs the command that these words spell, and ends by raising SystemExit with its status."""
    try:
        from spanbook.cli.app import make_app
        from spanbook.cli.terminal import warn

        command_name = words[0] if words else None
        with telling(warn):
            app = make_app(command_name)
            app(words, prog_name="spanbook")
    except SpanbookError as error:
        print(f"spanbook: {error}", file=sys.stderr)
        sys.exit(_STATUS_NOTHING_PASSES if isinstance(error, NothingPassesError) else _STATUS_ERROR)
    except OSError as error:
        print(f"spanbook: {error.filename or 'a file'}: {error.strerror or error}; check the path", file=sys.stderr)
        sys.exit(_STATUS_ERROR)
    except KeyboardInterrupt:
        sys.exit(_STATUS_INTERRUPTED)
