"""The sheets that open a plan set: its index, design data and general notes.

The first sheet has three columns: the index, with blocks of text under it; the design data; and the first of the
numbered notes. Heights are estimated here by counting characters, before anything is laid out.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from spanbook.publish.batches import batches
from spanbook.publish.plans.notes import Notes
from spanbook.publish.plans.sheet import Sheet

Numbered = tuple[int, str]  # a note or an entry of the index, after its number
NoteColumn = list[Numbered]

_COLUMNS_ON_A_SHEET = 3
_SHEET_HEIGHT_IN = 8.9  # inside the border
_HEADING_IN = 0.32

_INDEX_LINES = 36  # in a column
_INDEX_LINES_ON_A_SHEET = _COLUMNS_ON_A_SHEET * _INDEX_LINES
_INDEX_LINE_IN = 0.24

_NOTE_PT = 11
_LARGEST_NOTE_PT = 14
_NOTE_LINES = 46  # in a column
_NOTE_LINE_CHARACTERS = 64
_SMALL_NOTE_LINES = 56  # the same two in small type
_SMALL_NOTE_LINE_CHARACTERS = 80
_LINES_ENDING_A_NOTE = 1.3  # its last, short line and the space after it
_ENLARGED_FILL = 0.9  # the share of a column that notes in larger type should fill

_SPACE_OVER_BLOCK_IN = 0.1
_BLOCK_LINE_IN = 0.153
_BLOCK_LINE_CHARACTERS = 88
_LINES_ENDING_A_PARAGRAPH = 1.2


class _NotesLayout(NamedTuple):
    """Where the general notes stand."""

    blocks: dict[str, list[str]]  # under the index, by heading
    first_column: NoteColumn  # on the first sheet
    small_type: bool  # in that column
    later_columns: list[NoteColumn]


def _note_lines(note: str, line_characters: int = _NOTE_LINE_CHARACTERS) -> float:
    return len(note) // line_characters + _LINES_ENDING_A_NOTE


def _filled_columns(notes: list[str], later_column_lines: int) -> list[NoteColumn]:
    """The notes, numbered, in a full first column and then in columns of up to so many lines."""
    columns: list[NoteColumn] = [[]]
    room_lines = _NOTE_LINES
    used_lines = 0.0
    for number, note in enumerate(notes, start=1):
        lines = _note_lines(note)
        if columns[-1] and used_lines + lines > room_lines:
            columns.append([])
            room_lines = later_column_lines
            used_lines = 0.0
        columns[-1].append((number, note))
        used_lines += lines
    return columns


def _note_columns(notes: list[str]) -> list[NoteColumn]:
    """The notes, numbered, in one column for the first sheet and others spread evenly over as few sheets as can be."""
    full_columns = _filled_columns(notes, _NOTE_LINES)
    later_sheets = math.ceil((len(full_columns) - 1) / _COLUMNS_ON_A_SHEET)
    most_columns = 1 + _COLUMNS_ON_A_SHEET * later_sheets
    for lines in range(1, _NOTE_LINES):  # the shortest columns that need no more sheets
        columns = _filled_columns(notes, lines)
        if len(columns) <= most_columns:
            return columns
    return full_columns


def _more_notes_sheet(columns: Sequence[NoteColumn]) -> Sheet:
    """A further sheet of notes. Where they are few, larger type fills it."""
    longest_lines = max(sum(_note_lines(note) for _, note in column) for column in columns)
    # A column's length goes with the square of its type's size.
    filling_pt = _NOTE_PT * math.sqrt(_ENLARGED_FILL * _NOTE_LINES / longest_lines)
    size_pt = min(max(filling_pt, _NOTE_PT), _LARGEST_NOTE_PT)
    return Sheet("General notes, continued", "more_notes", {"columns": columns, "size_pt": round(size_pt, 1)})


def _block_height_in(paragraphs: list[str]) -> float:
    """The height of a block under the index, with its heading."""
    lines = sum(len(paragraph) // _BLOCK_LINE_CHARACTERS + _LINES_ENDING_A_PARAGRAPH for paragraph in paragraphs)
    return _HEADING_IN + _SPACE_OVER_BLOCK_IN + lines * _BLOCK_LINE_IN


def _paragraphs_that_fit(paragraphs: list[str], room_in: float) -> list[str]:
    """What stays under the index of one block. It may lose its last paragraph, but is not otherwise cut in two."""
    for kept in (paragraphs, paragraphs[:-1]):
        if _block_height_in(kept) <= room_in:
            return kept
    return []


def _under_the_index(notes: Notes, index_entries: int) -> tuple[dict[str, list[str]], list[str]]:
    """The blocks that fit under the index, by heading; and the notes to be numbered, which take in the rest."""
    room_in = _SHEET_HEIGHT_IN - _HEADING_IN - index_entries * _INDEX_LINE_IN
    blocks = {}
    texts = list(notes.texts)
    for heading, paragraphs in notes.blocks.items():
        kept = _paragraphs_that_fit(paragraphs, room_in)
        room_in -= _block_height_in(paragraphs)  # all of it, so that no block follows one that was cut or moved
        if kept:
            blocks[heading] = kept
        moved = paragraphs[len(kept) :]
        if moved:
            texts.append(f"{heading.upper()}. {moved[0]}")
            texts += moved[1:]
    return blocks, texts


def _lay_out_notes(notes: Notes, index_entries: int) -> _NotesLayout:
    """Places the notes beside and under an index of so many entries."""
    blocks, texts = _under_the_index(notes, index_entries)
    first_column, *later_columns = _note_columns(texts)
    lines_in_small_type = sum(_note_lines(text, _SMALL_NOTE_LINE_CHARACTERS) for text in texts)
    if later_columns and lines_in_small_type <= _SMALL_NOTE_LINES:  # rather than a sheet for a few lines
        return _NotesLayout(blocks, list(enumerate(texts, start=1)), small_type=True, later_columns=[])
    return _NotesLayout(blocks, first_column, small_type=False, later_columns=later_columns)


def _index_entries(sheets: list[Sheet], first_number: int) -> list[Numbered]:
    numbered = enumerate(sheets, start=first_number)
    return [(number, sheet.entry or sheet.title) for number, sheet in numbered if sheet.is_indexed]


def with_front_sheets(sheets: list[Sheet], notes: Notes, data: list[tuple[str, str]]) -> list[Sheet]:
    """The whole set: a first sheet of index, design data and notes, then what does not fit on it, then `sheets`."""
    indexed_count = sum(1 for sheet in sheets if sheet.is_indexed)
    layout = _lay_out_notes(notes, indexed_count + 1)  # the index lists the first sheet too
    if layout.later_columns:  # a second sheet lengthens the index, and so may crowd out more
        layout = _lay_out_notes(notes, indexed_count + 2)
    note_sheets = [_more_notes_sheet(columns) for columns in batches(layout.later_columns, _COLUMNS_ON_A_SHEET)]

    # Each further sheet of the index spends one of its lines on itself.
    entries_left_over = max(1 + len(note_sheets) + indexed_count - _INDEX_LINES, 0)
    index_sheet_count = math.ceil(entries_left_over / (_INDEX_LINES_ON_A_SHEET - 1))
    first_title = "Index, design data and general notes"
    index_title = "Index, continued"
    entries = [(1, first_title)]
    entries += [(2 + index, index_title) for index in range(index_sheet_count)]
    entries += _index_entries([*note_sheets, *sheets], first_number=2 + index_sheet_count)

    first_values = {
        "index": entries[:_INDEX_LINES],
        "data": data,
        "notes": layout.first_column,
        "blocks": layout.blocks,
        "small": layout.small_type,
    }
    index_sheets = [
        Sheet(index_title, "more_index", {"columns": batches(sheet_entries, _INDEX_LINES)})
        for sheet_entries in batches(entries[_INDEX_LINES:], _INDEX_LINES_ON_A_SHEET)
    ]
    return [Sheet(first_title, "front", first_values), *index_sheets, *note_sheets, *sheets]
