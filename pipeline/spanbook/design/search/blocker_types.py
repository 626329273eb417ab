"""What `blockers` finds, as plain values. Code that only shows them need not import the search."""

from typing import NotRequired, TypedDict


class Remedy(TypedDict):
    """A change with which some girder passes."""

    change: str  # as the user would make it: a flag, or a key of the assumptions
    shape: str  # the lightest rolled beam that then passes; empty for other kinds of girder


class Blocker(TypedDict):
    """What stops every candidate of a search. `reason` and `advice` say it in words."""

    check: str  # the id of the failing check, or "depth" where no candidate is shallow enough
    label: str
    shape: NotRequired[str]  # the candidate nearest to passing, and its ratio
    ratio: NotRequired[float]
    reason: str
    remedies: NotRequired[list[Remedy]]
    advice: NotRequired[str]
    girders: NotRequired[int]  # added by a command that tried several girder counts
