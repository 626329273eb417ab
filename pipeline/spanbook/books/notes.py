"""The notes on a book's designs, each with the bridges that it applies to."""

from spanbook.books.results_table import SHALLOW_KEYS
from spanbook.results.untyped import Row

_MOST_NOTES = 12


def _extent(lightest: list[Row], shallow: list[Row], total: int) -> str:
    if len(lightest) == total:
        return "all the lightest designs" + f" and {len(shallow)} of the shallowest" * bool(shallow)
    counts = [
        f"{len(own):,} of the {total:,} {name}"
        for own, name in ((lightest, "lightest designs"), (shallow, "shallowest"))
        if own
    ]
    least_ft, most_ft = (pick(row["longest_span_ft"] for row in lightest + shallow) for pick in (min, max))
    lengths = f"{least_ft:g}" + f" to {most_ft:g}" * (most_ft > least_ft)
    continuous = "continuous, " * all("-" in row["spans_ft"] for row in lightest + shallow)
    return f"{' and '.join(counts)} ({continuous}longest span {lengths} ft)"


def scoped_notes(rows: list[Row]) -> list[str]:
    """Commonest first. Only a bridge's lightest design has notes, and its shallow ones, which count as one."""
    firsts = [row for row in rows if "notes" in row]
    found: dict[str, tuple[list[Row], list[Row]]] = {}
    for row in firsts:
        shallow = [note for key in SHALLOW_KEYS if key in row for note in row[key]["notes"]]
        for group, own in enumerate((row["notes"], shallow)):
            for note in dict.fromkeys(own):
                found.setdefault(note, ([], []))[group].append(row)
    notes = [
        f"For {_extent(*where, len(firsts))}: {note}"
        for note, where in sorted(found.items(), key=lambda item: -sum(map(len, item[1])))
    ]
    return notes[:_MOST_NOTES] + ["There are more notes, each on fewer designs."] * (len(notes) > _MOST_NOTES)
