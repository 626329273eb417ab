"""The short cuts round WeasyPrint change no byte of a page."""

import re

import pytest
from weasyprint.layout import block, inline

from spanbook.publish.pdf import cells as pdf_cells
from spanbook.publish.pdf import layout as pdf_layout
from spanbook.publish.pdf import printing as pdf
from spanbook.publish.templating import Templates

WORDS = ["1.25", "W40X149 ◆", "", " padded ", "AVATAR fi", "words enough to need a second line", "x" * 40, "a<br>b"]
WORDS += ["<b>bold</b>", "שלום", "1.25", "a\tb"]
LOOKS = ["", "text-align:center", "text-align:justify", "text-indent:9pt", "letter-spacing:1pt", "word-spacing:4pt"]
LOOKS += ["white-space:nowrap;overflow:hidden;text-overflow:ellipsis", "white-space:pre", "direction:rtl"]
LOOKS += ["text-decoration:underline", "vertical-align:middle;height:30pt", "font-size:0", "overflow-wrap:anywhere"]
TABLE = (
    "<style>" + "".join(f".c{at} td{{{look}}}" for at, look in enumerate(LOOKS)) + "</style><table class='long'>"
    + "".join(f"<tr class='c{at}'>" + "".join(f"<td>{words}</td>" for words in some) + "</tr>"
              for at in range(len(LOOKS)) for some in (WORDS[:6], WORDS[6:]) * 2)
    + "</table><ol><li>One<ul><li>Two</ul></ol>"
)  # fmt: skip


@pytest.mark.parametrize(
    "more",
    [
        "",
        "<style>td::first-letter{font-weight:600}</style>",
        '<p dir="rtl">Right</p>',
        '<p style="display:list-item;list-style:decimal">Item</p>',
        '<p>Text<span style="float:footnote">Note</span></p>',
    ],
)
def test_the_same_bytes_with_and_without(tmp_path, monkeypatch, more):
    sources = pdf.Sources(Templates(), tmp_path)
    html = str(sources.templates.render("document.html.j2", title="", body="@@", embed=False))
    html, copied, line_like = html.replace("@@", TABLE + more), [], pdf_cells._Model.line_like
    monkeypatch.setattr(pdf_cells._Model, "line_like", lambda *given: copied.append(1) or line_like(*given))
    quick = pdf.lay_out(html, sources).pdf
    assert bool(copied) == ("first-letter" not in more)
    monkeypatch.setattr(block, "iter_line_boxes", inline.iter_line_boxes)
    monkeypatch.setattr(pdf_layout, "_NEEDS_EVERY_DEFAULT", re.compile(""))
    assert quick == pdf.lay_out(html, sources).pdf
