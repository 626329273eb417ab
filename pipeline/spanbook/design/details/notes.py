"""A note on a design: words for the reader, and a kind for the program, which never reads the words."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum, auto


class NoteKind(Enum):
    """What a note is about, as far as any output treats notes differently."""

    GENERAL = auto()
    UPLIFT = auto()  # a support needs a hold-down
    SHIPPING = auto()  # a piece is over the owner's shipping limit
    FAILING_DETAIL = auto()  # no size will do, so the detail needs a design of its own
    GIVEN_LOADS = auto()  # the assumptions give dead loads in place of the deck's own


@dataclass(frozen=True)
class Note:
    """Something that a reader must know about a design. JSON, caches and templates take only its text."""

    text: str
    kind: NoteKind = NoteKind.GENERAL
    book_text: str | None = None  # without what is true of one bridge only; None if `text` has nothing of the sort

    @property
    def text_for_many(self) -> str:
        """The wording for a book, where like notes on many bridges count as one."""
        return self.book_text or self.text


def note_texts(notes: Iterable[Note]) -> list[str]:
    """The notes as plain strings."""
    return [note.text for note in notes]
