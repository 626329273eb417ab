"""The tests' own reading of a PDF finds what it is meant to."""

import pytest
from weasyprint import HTML

from printed import overlapping_words


@pytest.mark.parametrize(
    ("left_px", "top_px", "overlaps"), [(20, 3, True), (0, 20, False), (90, 0, False), (38, 0, True)]
)
def test_words_that_overlap_are_found(tmp_path, left_px, top_px, overlaps):
    word = '<p style="position:absolute; margin:0; font-size:16px; left:{}px; top:{}px">{}</p>'
    HTML(string=word.format(0, 0, "Girders") + word.format(left_px, top_px, "Beams")).write_pdf(tmp_path / "a.pdf")
    assert bool(overlapping_words(tmp_path / "a.pdf")) == overlaps
