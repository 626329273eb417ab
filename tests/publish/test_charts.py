"""A chart's lines keep clear of its labels, and its words are painted where a browser would put them."""

import io

import pdfplumber
import pytest

from spanbook.publish.charts.chart import Chart, Series
from spanbook.publish.charts.drawing import chart_svg, drawn
from spanbook.publish.pdf import printing as pdf
from spanbook.publish.templating import Templates

NAMES = ["W40X149", "W36X135", "W33X130"]
CHART = Chart(
    [Series(f"{span} ft", [4, 5, 6], [20 + span / 99, 25 - span / 9, 21], NAMES) for span in (50, 60, 70)],
    "Girders <&>",
    "Steel",
)


def page_of(body, folder):
    sources = pdf.Sources(Templates(), folder)
    html = str(sources.templates.render("document.html.j2", title="", body="@@", embed=False))
    part = pdf.lay_out(html.replace("@@", str(body)), sources)
    return pdfplumber.open(io.BytesIO(part.pdf)).pages[0]


def test_no_line_runs_through_a_label(tmp_path):
    page = page_of(chart_svg(CHART, "Title"), tmp_path)
    labels = [word for word in page.extract_words() if word["text"] in NAMES]
    joins = [line for line in page.lines if line["linewidth"] == pytest.approx(1.2) and line["width"] > 30]
    assert (len(labels), len(joins)) == (9, 6)
    assert all(join["x1"] <= label["x0"] or join["x0"] >= label["x1"] for join in joins for label in labels)


def test_a_drawing_is_printed_with_its_words_at_their_anchors(tmp_path):
    page, drawing = page_of(chart_svg(CHART, "Title"), tmp_path), drawn(CHART)
    letters = [char for char in page.chars if char["text"] != " "]
    printed = "".join(char["text"] for char in letters)
    assert "".join(text.words for text in drawing.words).replace(" ", "") in printed
    left_margin_pt = 0.7 * 72
    assert {text.anchor for text in drawing.words} == {"start", "middle", "end"}
    position = printed.index("50ft")
    for text in drawing.words:
        own_letters = letters[position : position + len(text.words.replace(" ", ""))]
        position += len(own_letters)
        if text.upright:
            continue
        start, end = own_letters[0]["x0"], own_letters[-1]["x1"]
        anchors = {"start": start, "middle": (start + end) / 2, "end": end}
        assert anchors[text.anchor] == pytest.approx(left_margin_pt + text.at[0], abs=0.6)


@pytest.mark.parametrize(
    ("values", "ticks"),
    [([17, 43], "15 20 25 30 35 40 45"), ([-0.3, 0.5], "−0.3 −0.2 −0.1 0.0 0.1 0.2 0.3 0.4 0.5"), ([0, 0], None)],
)
def test_an_axis_has_round_figures_that_enclose_the_values(values, ticks):
    words = [text.words for text in drawn(Chart([Series("", [1, 2], values)], "", "")).words if text.anchor == "end"]
    assert " ".join(words) == ticks if ticks else "0.00" in words
