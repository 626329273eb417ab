"""The notes on a book's designs, each with the bridges that it applies to."""

from collections import defaultdict
from dataclasses import dataclass, field

from spanbook.books.book_rows import BookRow, shallow_beams
from spanbook.results.rows import spans_of

_MOST_NOTES = 12


@dataclass
class _Noted:
    """The bridges that have one note, each as its first row."""

    on_lightest: list[BookRow] = field(default_factory=list)
    on_shallowest: list[BookRow] = field(default_factory=list)

    @property
    def rows(self) -> list[BookRow]:
        return self.on_lightest + self.on_shallowest


def _spans_words(rows: list[BookRow]) -> str:
    """What the rows' spans have in common, such as "continuous, longest span 90 to 100 ft"."""
    least_ft = min(row["longest_span_ft"] for row in rows)
    most_ft = max(row["longest_span_ft"] for row in rows)
    lengths = f"{least_ft:g} to {most_ft:g}" if most_ft > least_ft else f"{least_ft:g}"
    if all(len(spans_of(row)) > 1 for row in rows):
        return f"continuous, longest span {lengths} ft"
    return f"longest span {lengths} ft"


def _extent(noted: _Noted, bridge_count: int) -> str:
    """Which designs have a note, in words."""
    if len(noted.on_lightest) == bridge_count:
        if noted.on_shallowest:
            return f"all the lightest designs and {len(noted.on_shallowest)} of the shallowest"
        return "all the lightest designs"
    counts = []
    if noted.on_lightest:
        counts.append(f"{len(noted.on_lightest):,} of the {bridge_count:,} lightest designs")
    if noted.on_shallowest:
        counts.append(f"{len(noted.on_shallowest):,} of the {bridge_count:,} shallowest")
    return f"{' and '.join(counts)} ({_spans_words(noted.rows)})"


def scoped_notes(rows: list[BookRow]) -> list[str]:
    """A book's notes, commonest first, each opening with the designs that it is for.

    Only a bridge's lightest design has notes, and its two shallow ones, which count as one.
    """
    first_rows = [row for row in rows if "notes" in row]
    by_note: dict[str, _Noted] = defaultdict(_Noted)
    for row in first_rows:
        for note in dict.fromkeys(row["notes"]):
            by_note[note].on_lightest.append(row)
        for note in dict.fromkeys(note for beam in shallow_beams(row).values() for note in beam["notes"]):
            by_note[note].on_shallowest.append(row)
    commonest_first = sorted(by_note, key=lambda note: -len(by_note[note].rows))
    notes = [f"For {_extent(by_note[note], len(first_rows))}: {note}" for note in commonest_first[:_MOST_NOTES]]
    if len(commonest_first) > _MOST_NOTES:
        notes.append("There are more notes, each on fewer designs.")
    return notes
