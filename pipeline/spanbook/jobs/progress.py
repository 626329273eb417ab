"""How a long job says how far it has got."""

from collections.abc import Callable

StageProgress = Callable[[str, int, int], None]  # takes a stage's name, the steps done, and the steps in all
ShareProgress = Callable[[float], None]  # takes the share that is done, from 0 to 1


def ignore_progress(*progress: object) -> None:
    """Either kind of progress, for a caller that shows none."""
