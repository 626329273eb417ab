"""Fitting a plan set's index and notes on its first sheets."""

import pytest

from spanbook.publish.plans.front_sheets import with_front_sheets
from spanbook.publish.plans.notes import Notes
from spanbook.publish.plans.sheet import Sheet

STEPS, SCOPE = [f"Step {number}. " + "x" * 110 for number in range(10)], ["Checked: " + "x" * 700, "Not: " + "x" * 500]


@pytest.mark.parametrize("drawn", range(1, 30, 2))
def test_no_paragraph_is_lost_or_doubled_wherever_the_index_ends(drawn):
    notes = Notes([f"Note {number}. " + "x" * 150 for number in range(13)], {"Sequence": STEPS, "Scope": SCOPE}, {})
    sheets = with_front_sheets([Sheet(f"Sheet {number}", "views", {}) for number in range(drawn)], notes, [])
    front, more = sheets[0].values, [sheet.values for sheet in sheets if sheet.macro == "more_notes"]
    numbered = [*front["notes"], *(note for own in more for column in own["columns"] for note in column)]
    printed = "\n".join([*(text for own in front["blocks"].values() for text in own), *(text for _, text in numbered)])
    assert all(printed.count(text) == 1 for text in (*notes.texts, *STEPS, *SCOPE))
    assert [number for number, _ in numbered] == list(range(1, len(numbered) + 1))
    assert not more or drawn > 9
