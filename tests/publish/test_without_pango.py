"""Without Pango each PDF is a web page, which Chromium prints on the right paper."""

import io

import pytest
from pypdf import PdfReader

import spanbook
from support import small_book

pytestmark = pytest.mark.usefixtures("shared_designs", "without_pango")
BRIDGE = "--spans 60,60 --width 39 --girders 5"
LETTER, TABLOID = (612, 792), (1224, 792)


def printed(browser, path):
    """Each page's size and words, with nothing fetched."""
    page, failed = browser.new_context(offline=True).new_page(), []
    page.on("requestfailed", failed.append)
    page.goto(path.as_uri())
    pages = PdfReader(io.BytesIO(page.pdf(prefer_css_page_size=True))).pages
    assert failed == []
    assert page.evaluate("document.fonts.check('10pt \"Spanbook Sans\"')")
    sizes = {(round(each.mediabox.width), round(each.mediabox.height)) for each in pages}
    return sizes, [" ".join(each.extract_text().split()) for each in pages]


@pytest.mark.parametrize(("paper", "size"), [("11x17", TABLOID), ("letter", LETTER[::-1])])
def test_plans_print_a_sheet_to_a_page_and_keep_their_dxf(cli, folder, browser, paper, size):
    outcome = cli(f"plans {BRIDGE} --paper {paper} --workers 1")
    (path,) = folder.rglob("plans*.html")
    assert f"{path.name} was written in place of" in outcome.err
    assert str(path.relative_to(folder)) in outcome.out
    assert (path.parent / "framing-plan.dxf").exists() and not list(folder.rglob("*.pdf"))
    sizes, pages = printed(browser, path)
    assert sizes == {size}
    assert all(f"Sheet {number} of {len(pages)}" in words for number, words in enumerate(pages, start=1))
    assert "<style>" not in pages[0]


@pytest.mark.parametrize("command", ["check --shape W36X170", "estimate", "rate"])
def test_a_report_prints_on_letter_paper(cli, folder, browser, command):
    outcome = cli(f"{command} {BRIDGE} --report out.pdf")
    assert "Wrote out.html" in outcome.out and "Edge or Chrome" in outcome.err
    sizes, pages = printed(browser, folder / "out.html")
    assert sizes == {LETTER}
    assert f"Page 2 of {len(pages)}" in pages[1] and "For preliminary design only" in pages[1]


def test_the_python_twin_warns(folder):
    with pytest.warns(UserWarning, match="out.html was written in place of out.pdf"):
        spanbook.check_bridge("simple-55ft", "W36X150", report=folder / "out.pdf", folder=folder)
    assert (folder / "out.html").exists()


def test_a_book_asked_for_as_a_pdf_alone_is_written_as_a_web_page(cli, folder, browser):
    small_book(folder, "least_cost = false")
    message = cli("build small --as-of 2026-12 --workers 1 --format pdf").err
    assert all(word in message for word in ("index.html was written", "Windows", "macOS", "Linux"))
    sizes, pages = printed(browser, folder / "output/small/2026-12/index.html")
    assert sizes == {LETTER}
    assert "Small book" in pages[0] and not any("Find a beam" in words for words in pages)
