"""What a command has to say besides its result, gathered while it runs and said when it ends."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

# A source of notices is told whether the command succeeded, and returns what it has to say.
Source = Callable[[bool], list[str]]

_SUCCESSFUL_STATUSES = (None, 0, 1)  # 1 is an answer too: the beam fails

_sources: ContextVar[list[Source] | None] = ContextVar("sources", default=None)


def ask_at_the_end(source: Source) -> None:
    """Has the running command ask `source` for its notices when it ends. Outside `telling`, this does nothing."""
    sources = _sources.get()
    if sources is not None:
        sources.append(source)


@contextmanager
def telling(show: Callable[[list[str]], None]) -> Iterator[None]:
    """Surrounds a command. However that ends, its notices are then given to `show`, each once."""
    sources: list[Source] = []
    token = _sources.set(sources)
    succeeded = False
    try:
        yield
        succeeded = True
    except SystemExit as stop:
        succeeded = stop.code in _SUCCESSFUL_STATUSES
        raise
    finally:
        _sources.reset(token)
        notices = [notice for source in sources for notice in source(succeeded)]
        if notices:
            show(list(dict.fromkeys(notices)))
