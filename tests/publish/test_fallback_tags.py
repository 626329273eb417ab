"""Where our tagging does not work with the installed WeasyPrint, its own PDF/UA is printed, with one warning."""

import re
import sys
from contextlib import nullcontext
from types import SimpleNamespace

import pdfua
import pytest
import weasyprint
from pypdf import PdfReader

from spanbook.publish.pdf import layout, weasyprint_internals
from spanbook.publish.pdf import printing as pdf
from spanbook.publish.templating import Templates
from support import pdf_pages, small_book

pytestmark = pytest.mark.usefixtures("shared_designs")
BRIDGE = "--spans 60 --width 44 --girders 5"
WARNING = "accessibility tags do not work"
TAGS_AN_SVG_AS_A_FIGURE = int(weasyprint.__version__.split(".")[0]) >= 70


@pytest.fixture(autouse=True)
def fresh_self_test():
    layout.renderer_for.cache_clear()
    yield
    layout.renderer_for.cache_clear()


def lose_an_import(monkeypatch):
    monkeypatch.delitem(sys.modules, "spanbook.publish.pdf.tagging", raising=False)
    monkeypatch.setitem(sys.modules, weasyprint_internals.__name__, None)


def lose_an_attribute(monkeypatch):
    monkeypatch.setattr(weasyprint_internals, "boxes", SimpleNamespace())


def change_a_signature(monkeypatch):
    monkeypatch.setattr(weasyprint_internals.LayoutPage, "_paint", lambda self: None)


def ignore_our_marks(monkeypatch):
    """No error shows this: the marks are on the page, but the content is not in them."""
    monkeypatch.setattr(weasyprint_internals._Marker, "_marked", lambda *_: nullcontext())


def lose_the_spans_of_cells(monkeypatch):
    monkeypatch.setattr(weasyprint_internals.LayoutBox, "row_span", 1)


def tags(element, role):
    found = [element] if element.get("/S") == role else []
    for kid in element.get("/K", []):
        if isinstance(kid.get_object(), dict):
            found += tags(kid.get_object(), role)
    return found


def assert_tagged_by_weasyprint(path):
    """Returns the reader and the structure tree."""
    assert [finding.message for finding in pdfua.validate(path).findings] == []
    reader = PdfReader(path)
    tree = reader.root_object["/StructTreeRoot"]
    assert tags(tree, "/TBody")  # ours have none
    return reader, tree


def linked_pages(reader, page):
    """The number of the page that each link on a page leads to."""
    destinations = reader.named_destinations
    return [
        reader.get_destination_page_number(destinations[link.get_object()["/Dest"]]) + 1 for link in page["/Annots"]
    ]


def test_our_tags_work_with_the_installed_weasyprint(tmp_path):
    assert pdf.lay_out("<p>Words", pdf.Sources(Templates(), tmp_path)).structure is not None


@pytest.mark.parametrize(
    "fault", [lose_an_import, lose_an_attribute, change_a_signature, ignore_our_marks, lose_the_spans_of_cells]
)
def test_the_self_test_notices(tmp_path, monkeypatch, fault):
    fault(monkeypatch)
    assert pdf.lay_out("<p>Words", pdf.Sources(Templates(), tmp_path)).structure is None


def test_a_book_keeps_its_page_numbers_contents_and_links(cli, folder, monkeypatch):
    lose_an_attribute(monkeypatch)
    small_book(folder, "least_cost = false")
    assert cli("build small --as-of 2026-12 --format pdf --workers 1").err.count(WARNING) == 1
    path = folder / "output/small/2026-12/book.pdf"
    reader, tree = assert_tagged_by_weasyprint(path)
    pages = pdf_pages(path)
    assert reader.metadata.title == "Small book, December 2026"
    assert [int(page.split()[-1]) for page in pages[1:]] == list(range(2, len(pages) + 1))
    assert not any("<svg" in page for page in pages)
    if TAGS_AN_SVG_AS_A_FIGURE:
        assert any(figure["/Alt"].startswith("Steel weight") for figure in tags(tree, "/Figure"))

    contents = next(index for index, page in enumerate(pages) if "Contents" in page)
    chapters = [item for item in reader.outline if not isinstance(item, list) and re.match(r"\w\s", item.title)]
    assert len(chapters) > 4
    for chapter in chapters:
        title = chapter.title[1:].strip()
        number = reader.get_destination_page_number(chapter) + 1
        assert title in pages[number - 1]
        assert number in linked_pages(reader, reader.pages[contents])
    lines = reader.pages[contents].extract_text(extraction_mode="layout")
    listed = {int(number) for number in re.findall(r"(?m)\s(\d+)\s*$", lines)} - {contents + 1}
    assert listed and listed <= set(linked_pages(reader, reader.pages[contents]))


def test_plans_shrink_to_letter_paper_with_their_links(cli, monkeypatch):
    lose_an_attribute(monkeypatch)
    outcome = cli(f"plans {BRIDGE} --paper letter --workers 1")
    assert outcome.err.count(WARNING) == 1
    path = outcome.out.splitlines()[0]
    reader, tree = assert_tagged_by_weasyprint(path)
    count = len(reader.pages)
    assert {(round(page.mediabox.width), round(page.mediabox.height)) for page in reader.pages} == {(792, 612)}
    assert all(f"Sheet {number} of {count}" in page for number, page in enumerate(pdf_pages(path), start=1))
    assert [reader.get_destination_page_number(item) for item in reader.outline] == list(range(count))
    if TAGS_AN_SVG_AS_A_FIGURE:
        assert tags(tree, "/Figure")
        assert not any("no description" in figure["/Alt"] for figure in tags(tree, "/Figure"))


def test_a_link_crosses_parts_and_shrinks_with_its_page(tmp_path, monkeypatch):
    lose_an_attribute(monkeypatch)
    sources = pdf.Sources(Templates(), tmp_path)
    parts = [
        pdf.lay_out(f"<style>@page{{size:letter}}</style>{body}", sources)
        for body in ('<a href="#b">go</a>', '<h1 id="b">B')
    ]
    rectangles = []
    for size_pt in (None, (306, 396)):
        (tmp_path / "out.pdf").write_bytes(pdf.bind(parts, "Title", size_pt=size_pt))
        reader = PdfReader(tmp_path / "out.pdf")
        assert linked_pages(reader, reader.pages[0]) == [2]
        rectangles.append(reader.pages[0]["/Annots"][0].get_object()["/Rect"])
    whole, half = rectangles
    assert half == pytest.approx([edge / 2 for edge in whole], abs=0.02)


def test_a_report(cli, folder, monkeypatch):
    lose_an_attribute(monkeypatch)
    assert cli(f"estimate {BRIDGE} --report out.pdf").err.count(WARNING) == 1
    _, tree = assert_tagged_by_weasyprint(folder / "out.pdf")
    pages = pdf_pages(folder / "out.pdf")
    assert tags(tree, "/H1")
    assert all(f"Page {number} of {len(pages)}" in page for number, page in enumerate(pages, start=1))
