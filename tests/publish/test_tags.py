"""Every PDF is tagged, whatever its templates say."""

import math

import pytest
from pypdf import PdfReader

from pdf_tags import assert_accessible
from spanbook.publish.charts.chart import Chart, Series
from spanbook.publish.charts.words import described
from spanbook.publish.pdf import printing as pdf
from spanbook.publish.templating import Templates
from support import ROOT, pdf_pages, read_csv, small_book, write

pytestmark = pytest.mark.usefixtures("shared_designs")
BRIDGE = "--spans 60 --width 44 --girders 5"
SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20" {}>{}<path d="M0 0H9V9Z"/></svg>'


@pytest.fixture
def printed(tmp_path):
    """Binds a part for each piece of HTML, and returns the tree."""

    def bind(*bodies, title="Title", **options):
        sources = pdf.Sources(Templates(), tmp_path)
        pages = (sources.templates.render("document.html.j2", title="Head", body="@@", embed=False),) * len(bodies)
        parts = [pdf.lay_out(str(page).replace("@@", body), sources) for page, body in zip(pages, bodies, strict=True)]
        (tmp_path / "out.pdf").write_bytes(pdf.bind(parts, title, **options))
        return assert_accessible(tmp_path / "out.pdf")

    return bind


def cells(table):
    return [[(cell.text.strip(), cell.attribute("/Scope")) for cell in row.kids] for row in table.all("TR")]


def test_a_book_is_one_tree(cli, folder):
    small_book(folder)
    cli("build small --as-of 2026-12 --format pdf --workers 1")
    path = folder / "output/small/2026-12/book.pdf"
    tree, reader = assert_accessible(path), PdfReader(path)
    assert tree.headings[:3] == [("H1", "Small book"), ("H1", "1  Selection table"), ("H1", "Contents")]
    assert ("H2", "Tables, 39 ft wide") in tree.headings
    assert "Preliminary design" in pdf_pages(path)[3] and "· Preliminary design" not in tree.text
    for link in (
        each for each in tree.all("Link") if "×" not in each.text
    ):  # each of the contents leads to the page that it names
        (annotation,) = link.annotations
        assert reader.get_page_number(annotation["/Dest"][0].get_object()) + 1 == int(link.text.split()[-1])
    rows = [row for row in read_csv(path.with_name("designs.csv")) if (row["spans_ft"], row["girders"]) == ("60", "5")]
    lightest = min(rows, key=lambda row: float(row["steel_psf"]))
    chart = next(each.source["/Alt"] for each in tree.all("Figure") if each.source["/Alt"].startswith("Steel weight"))
    assert f"to {float(lightest['steel_psf']):.2f} ({lightest['shape']}) at 5." in chart


def test_templates_edited_under_the_first_release_are_tagged(cli, folder):
    for old in (ROOT / "tests/fixtures/first-init/templates").glob("*.*"):
        write(folder / "templates" / old.name, old.read_text(encoding="utf-8").replace("Contents", "Inside"))
    small_book(folder, "least_cost = false")
    cli("build small --as-of 2026-12 --format pdf --workers 1")
    assert ("H1", "Inside") in assert_accessible(folder / "output/small/2026-12/book.pdf").headings


@pytest.mark.parametrize("command", ["rate --shape W40X183", "estimate"])
def test_a_report(cli, folder, command):
    """test_reports.py prints the calculation and the comparison, and checks their tags."""
    cli(f"{command} {BRIDGE} --report out.pdf")
    assert assert_accessible(folder / "out.pdf").all("TH")


def test_each_plan_sheet_has_a_heading(cli):
    path = cli(f"plans {BRIDGE} --paper letter --workers 1").out.splitlines()[0]
    tree = assert_accessible(path)
    assert [int(text.split()[0]) for role, text in tree.headings if role == "H1"] == [
        number + 1 for number in range(len(PdfReader(path).pages))
    ]
    assert tree.all("Figure")


def test_headings_skip_no_level_across_parts(printed):
    tree = printed("<h2>A</h2><h4>B</h4>", '<h4>C</h4><h5>D</h5><p role="heading" aria-level="2">E</p>')
    assert tree.headings == [("H1", "A"), ("H2", "B"), ("H2", "C"), ("H3", "D"), ("H1", "E")]


def test_headers_get_their_scope(printed):
    tree = printed(
        "<h1>A</h1><table><tr><td></td><th>a</th><th>b</th></tr><tr><td>c</td><th>d</th></tr></table>"
        '<table><tr><td rowspan="2">e</td><td>f</td></tr><tr><td>g</td></tr><tr><td colspan="2">h</td></tr></table>'
    )
    first, second = map(cells, tree.all("Table"))
    assert first == [[("", None), ("a", "/Column"), ("b", "/Column")], [("c", None), ("d", "/Row"), ("", None)]]
    assert second == [[("e", "/Row"), ("f", None)], [("g", None)], [("h", None)]]


def test_a_table_over_two_pages_is_one_table_with_one_head(printed, tmp_path):
    rows = "".join(f"<tr><td>{number}</td><td>x</td></tr>" for number in range(70))
    tree = printed(f'<h1>A</h1><table class="long"><thead><tr><th>No.</th><th>X</th></tr></thead>{rows}</table>')
    (table,) = tree.all("Table")
    assert [row[0][0] for row in cells(table)] == ["No.", *map(str, range(70))]
    assert ["No. X" in page for page in pdf_pages(tmp_path / "out.pdf")] == [True, True]


def test_an_image_takes_the_best_description_that_it_has(printed):
    tree = printed(
        "<h1>A</h1>"
        + SVG.format('aria-label="Label"', "<title>No</title>")
        + SVG.format("", "<title>Title</title><desc>More</desc>")
        + f"<figure>{SVG.format('', '')}<figcaption>Caption</figcaption></figure>"
        + SVG.format("", '<text y="9">Words</text>')
        + SVG.format('aria-hidden="true"', "")
    )
    assert [figure.source["/Alt"] for figure in tree.all("Figure")] == ["Label", "Title. More", "Caption", "Words"]


def test_text_is_read_whole_and_in_order(printed):
    words = " ".join(f"word{number}" for number in range(60))
    tree = printed(
        f'<h1>A</h1><div>{words}</div><div style="opacity:0.5">Pale</div>Loose<ol><li>One<ul><li>Two</ul></ol>'
        '<p style="visibility:hidden">Hidden</p><p><b>Last</b> <a href="#nowhere">link</a></p>'
    )
    assert [each.text.strip() for each in tree.all("P") if each.text] == [words, "Loose", "Last link"]
    assert [each.text[:3] for each in tree.all("LBody")] == ["One", "Two"]


def test_a_link_crosses_parts_and_shrinks_with_its_page(printed, tmp_path):
    bodies = '<h1>A</h1><a href="#b" title="To B">go</a>', '<h1 id="b">B</h1>'
    (whole,), (half,) = (printed(*bodies, size_pt=size).all("Link")[0].annotations for size in (None, (306, 396)))
    assert half["/Contents"] == "To B" and half["/Dest"][0].get_object()["/StructParents"] == 1
    assert half["/Rect"] == pytest.approx([edge / 2 for edge in whole["/Rect"]], abs=0.02)


def test_a_title_stays_text(printed, tmp_path):
    printed("<h1>A</h1>", title="Peña </rdf:li> & (b) \\")
    assert PdfReader(tmp_path / "out.pdf").metadata.title == "Peña </rdf:li> & (b) \\"


@pytest.mark.parametrize(
    ("series", "words"),
    [
        (Series("A", [4, 5], [1, 2], ["W1", "W2"]), "A: rises from 1.00 (W1) at 4 to 2.00 (W2) at 5."),
        (Series("A", [4, 5, 6], [math.nan, 2, -1]), "A: falls from 2.00 at 5 to −1.00 at 6."),
        (Series("A", [4, 5, 6], [3, 1, 2]), "A: goes from 3.00 at 4 to 2.00 at 6, least 1.00 at 5."),
        (Series("A", [0, 9, 9, 0], [0, 2500, -7, 0]), "A: least −7.00 at 9, greatest 2,500 at 9."),
        (Series("A", [4], [math.nan]), "A: no values."),
    ],
)
def test_a_chart_in_words(series, words):
    assert described(Chart([series], "Girders", "Tons"), "T") == f"T. Line chart. Up: Tons. Across: Girders. {words}"


def test_bars_in_words():
    chart = Chart([Series("", [], [20, 31.5], ["Rolled", "Plate"])], "Steel", "", bars=True)
    assert described(chart, "Steel") == "Steel. Bar chart. Rolled: 20.00; Plate: 31.50."
