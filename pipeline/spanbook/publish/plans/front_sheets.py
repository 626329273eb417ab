"""The sheets that open a plan set: its index, design data and general notes."""

from itertools import accumulate

from spanbook.publish.chapters.outline import batches
from spanbook.publish.plans.notes import Notes
from spanbook.publish.plans.sheet import Sheet

_INDEX_LINES, _INDEX_LINES_ALONE = 36, 108
_NOTE_LINES, _NOTE_LINE_CHARACTERS = 46, 64
_NOTE_PT, _LARGEST_NOTE_PT = 11, 14
_SMALL_NOTE_LINES, _SMALL_NOTE_LINE_CHARACTERS = 56, 80
_SHEET_IN, _HEADING_IN, _INDEX_LINE_IN, _BLOCK_LINE_IN, _BLOCK_LINE_CHARACTERS = 8.9, 0.32, 0.24, 0.153, 88


def _note_lines(note: str, characters: int = _NOTE_LINE_CHARACTERS) -> float:
    return len(note) // characters + 1.3


def _note_columns(notes: list[str]) -> list[list[tuple[int, str]]]:
    """Numbered notes in columns that each fit a sheet: one beside the index, and the rest shared over whole sheets."""
    lines = [*map(_note_lines, notes)]

    def filled(most: float) -> list[list[tuple[int, str]]]:
        columns: list[list[tuple[int, str]]] = [[]]
        used = 0.0
        for number, (note, own) in enumerate(zip(notes, lines, strict=True), start=1):
            if columns[-1] and used + own > (most if columns[1:] else _NOTE_LINES):
                columns.append([])
                used = 0.0
            columns[-1].append((number, note))
            used += own
        return columns

    room = 1 + 3 * -(-(len(filled(_NOTE_LINES)) - 1) // 3)
    return next(columns for most in range(1, _NOTE_LINES + 1) if len(columns := filled(most)) <= room)


def _more_notes(columns: list[list[tuple[int, str]]]) -> Sheet:
    """Where they are few, larger type fills the sheet. A column's length goes with the square of its type."""
    lines = max(sum(_note_lines(note) for _, note in column) for column in columns)
    size_pt = min(max(_NOTE_PT * (0.9 * _NOTE_LINES / lines) ** 0.5, _NOTE_PT), _LARGEST_NOTE_PT)
    return Sheet("General notes, continued", "more_notes", {"columns": columns, "size_pt": round(size_pt, 1)})


def _under_the_index(notes: Notes, entries: int) -> tuple[dict[str, list[str]], list[str]]:
    """The blocks that fit there, and the numbered notes, which take in the rest."""
    room_in, texts = _SHEET_IN - _HEADING_IN - entries * _INDEX_LINE_IN, list(notes.texts)
    blocks: dict[str, list[str]] = {}
    for heading, own in notes.blocks.items():
        lines = (len(text) // _BLOCK_LINE_CHARACTERS + 1.2 for text in own)
        used_in = [_HEADING_IN + 0.1 + so_far * _BLOCK_LINE_IN for so_far in accumulate(lines)]
        fitting = sum(each <= room_in for each in used_in)
        fitting *= len(own) - fitting <= 1  # a block may lose its last paragraph, but is not cut in two
        room_in -= used_in[-1]
        blocks |= {heading: own[:fitting]} if fitting else {}
        texts += [f"{heading.upper()}. {text}" for text in own[fitting : fitting + 1]] + own[fitting + 1 :]
    return blocks, texts


def with_front_sheets(sheets: list[Sheet], notes: Notes, data: list[tuple[str, str]]) -> list[Sheet]:
    """The first sheet holds the index, design data and notes; what does not fit follows it."""
    listed = sum(sheet.entry != "" for sheet in sheets)
    for front_sheets in (1, 2):  # a second sheet lengthens the index, and so may crowd out more
        blocks, texts = _under_the_index(notes, listed + front_sheets)
        first, *more = _note_columns(texts)
        small_lines = sum(_note_lines(text, _SMALL_NOTE_LINE_CHARACTERS) for text in texts)
        if small := bool(more) and small_lines <= _SMALL_NOTE_LINES:  # rather than a sheet for a few lines
            first, more = list(enumerate(texts, start=1)), []
        if not more:
            break
    extra = [*map(_more_notes, batches(more, 3))]
    overflow = max(1 + len(extra) + listed - _INDEX_LINES, 0)
    indexes = [
        Sheet("Index, continued", "more_index", {"columns": []})
        for _ in range(-(-overflow // (_INDEX_LINES_ALONE - 1)))
    ]
    front = Sheet(
        "Index, design data and general notes",
        "front",
        {"notes": first, "data": data, "blocks": blocks, "small": small},
    )
    everything = [front, *indexes, *extra, *sheets]
    entries = [
        (number, sheet.entry or sheet.title) for number, sheet in enumerate(everything, start=1) if sheet.entry != ""
    ]
    front.values["index"] = entries[:_INDEX_LINES]
    for sheet, some in zip(indexes, batches(entries[_INDEX_LINES:], _INDEX_LINES_ALONE), strict=False):
        sheet.values["columns"] = batches(some, _INDEX_LINES)
    return everything
