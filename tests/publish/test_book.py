"""The printed book, read back."""

import re

import pytest
from pypdf import PdfReader

import spanbook
from printed import printed_pages
from spanbook.books.notes import scoped_notes
from support import pdf_pages, published, read_csv, small_book, tiny_book, write

pytestmark = pytest.mark.usefixtures("shared_designs")


@pytest.fixture(scope="module", params=["colorado-2008", "colorado"])
def edition(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("book")
    # Fewer choices for the least-cost search, which has tests of its own; its tables are as long.
    choices = "[optimize]\noverhangs_ft = [2.5]\ndiaphragm_spacings_ft = [21]\nmax_shapes = 2"
    write(folder / "catalog/assumptions/colorado.toml", f'extends = "shipped:colorado"\n{choices}')
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("spanbook.jobs.inputs.this_month", lambda: "2026-12")
        patch.setattr("spanbook.api.notices.warn", lambda *_, **__: None)
        return spanbook.build(request.param, folder=folder, workers=2)


@pytest.fixture(scope="module")
def pages(edition):
    return pdf_pages(edition / "book.pdf")


def contents_index(pages):
    return next(index for index, page in enumerate(pages) if "Appendices" in page)


def is_over_half_full(page):
    above_the_foot = [word.bottom for word in page.words if word.bottom < 740]
    return max(above_the_foot) > 58 + 0.55 * 680


def test_the_edition_and_its_grid(edition):
    rows = read_csv(edition / "designs.csv")
    bridges = {(row["spans_ft"], float(row["width_ft"]), int(row["girders"])) for row in rows}
    assert {path.name for path in edition.iterdir()} == {
        "book.pdf", "index.html", "designs.csv", "designs.xlsx", "manifest.json",
        *["least-cost.csv"] * (edition.parent.name == "colorado"),
    }  # fmt: skip
    report = {(r["spans_ft"], float(r["width_ft"]), int(r["girders"])) for r in published("cdot-2008-bridges.csv")}
    if edition.parent.name == "colorado-2008":
        assert (edition.name, bridges) == ("2008-04", report)
    else:
        assert (edition.name, {bridge[1] for bridge in bridges}) == ("2026-12", {39, 44, 56, 60})
        assert {bridge[0] for bridge in bridges} == {bridge[0] for bridge in report}


def test_every_row_of_the_csv_stands_in_its_table_on_one_page(edition, pages):
    tables = {}
    for page in pages:
        for spans, width, text in re.findall(r"Table [\d-]+\. ([\d-]+) ft, (\d+) ft wide(.*?)(?=Table \d|$)", page):
            text = text.replace(" §", "")
            tables[spans, width] = re.findall(
                r"(W\d+X[\d.]+)([ ◆†*▲]*) [\d.]+ ([\d.]+) ([\d.]+) (.+?) (\d\.\d{3})", text
            )
    wanted = {}
    for row in read_csv(edition / "designs.csv"):
        marks = " ◆" * (row["cheapest"] == "yes") + " †" * (row["outside_quote"] == "yes")
        steel, cost, ratio = (float(row[key]) for key in ("steel_psf", "cost_usd_psf", "ratio"))
        line = (row["shape"], marks, f"{steel:.2f}", f"{cost:.2f}", row["governing_label"], f"{ratio:.3f}")
        wanted.setdefault((row["spans_ft"], row["width_ft"]), []).append(line)
    assert tables == wanted


def test_the_marks(edition, pages):
    rows = spanbook.read_edition(edition)
    by_quotes = edition.parent.name == "colorado-2008"  # every job of the other book is within the contracts' sizes
    assert (rows.outside_quote == (by_quotes & ~rows.weight_plf.between(124, 331))).all()
    for _, table in rows.groupby(["spans_ft", "width_ft"]):
        assert list(table.cost_usd_psf[table.cheapest]) == [table.cost_usd_psf.min()]
    for spans, flag in re.findall(r"Table [\d-]+\. ([\d-]+) ft, \d+ ft wide ?(‡?)", " ".join(pages)):
        assert bool(flag) == (max(map(int, spans.split("-"))) > 100)


def test_the_cover(edition, pages):
    is_2008 = edition.parent.name == "colorado-2008"
    wanted = ["April 2008 edition", "$0.46 per lb", "reproduces the 2008 method"]
    if not is_2008:
        wanted = ["December 2026 edition", "$0.7645 per lb, May 2026 (estimate)", "Eight awards in ten"]
    assert all(words in pages[0] for words in wanted)
    assert "preliminary design" in pages[0].lower()


def test_contents_links_bookmarks_and_page_numbers_agree(edition, pages):
    reader = PdfReader(edition / "book.pdf")
    chapters = [(item.title, reader.get_destination_page_number(item)) for item in reader.outline if "/Title" in item]
    assert len(chapters) > 10
    listed = " ".join(pages[contents_index(pages) : chapters[2][1]]).replace(" ", "")
    del chapters[1]  # the contents themselves
    for title, index in chapters:
        assert title in pages[index]
        number, _, words = title.partition(" ")
        assert f"{number}{words}{index + 1}".replace(" ", "") in listed
    indexes = {page.indirect_reference.idnum: index for index, page in enumerate(reader.pages)}
    targets = {indexes[link.get_object()["/Dest"][0].idnum] for link in reader.pages[contents_index(pages)]["/Annots"]}
    assert {index for _, index in chapters} <= targets
    assert all(re.search(rf"(?<!\d){number}$", page) for number, page in enumerate(pages, 1) if number > 1)


def test_letter_pages_of_vectors_in_our_own_font_with_no_word_over_another_and_none_half_empty(edition):
    for page in printed_pages(edition / "book.pdf"):
        assert (page.size, page.images) == ((612, 792), [])
        assert all("Spanbook" in font for font in page.fonts), page.number
        assert all(word.left > 30 and word.right < 590 for word in page.words), page.number
        assert page.overlapping_words == [], page.number
        assert is_over_half_full(page), page.number


def test_the_web_page_stands_alone(edition):
    page = (edition / "index.html").read_text(encoding="utf-8")
    assert not re.search(r"""(src|href)=["'](?!#|data:)|url\(["']?(?!#|data:|["'])""", page)
    ids = re.findall(r' id="([^"]+)"', page)
    assert len(ids) == len(set(ids))
    assert set(re.findall(r'href="#([^"]+)"', page)) <= set(ids)


def test_the_page_since_the_last_edition(cli, folder):
    tiny_book(folder, 'compare_costs = ["colorado-2008"]')
    cli("price set 2026-11 0.80/lb")
    cli("build small --as-of 2026-11 --format csv --workers 1")
    cli("price set 2026-12 0.84/lb")
    cli("build small --as-of 2026-12 --workers 1")
    text = " ".join(pdf_pages("output/small/2026-12/book.pdf"))
    for words in ("$0.80 to $0.84 per lb (+5.0%)", "No beam changed", "Mill price history", "side by side"):
        assert words in text


def test_without_pango_the_other_formats_are_written(cli, folder, without_pango):
    small_book(folder)
    message = cli("build small --as-of 2026-12 --workers 1").err
    assert all(system in message for system in ("Windows", "macOS", "Linux"))
    written = {path.name for path in (folder / "output/small/2026-12").iterdir()}
    assert written == {"index.html", "designs.csv", "designs.xlsx", "least-cost.csv", "manifest.json"}


def test_the_selection_table_follows_the_cover_and_leads_to_each_table(edition, pages):
    cheapest = [row for row in read_csv(edition / "designs.csv") if row["cheapest"] == "yes"]
    text = " ".join(pages[1 : contents_index(pages)])
    found = re.findall(r"(\d+) × (W\d+X[\d.]+)[ ▲§]* ?[†*]*(\d+\.\d\d) (\d+)", text)
    wanted = [(row["girders"], row["shape"], f"{float(row['cost_usd_psf']):.2f}") for row in cheapest]
    assert sorted(cell[:3] for cell in found) == sorted(wanted)
    for row, cell in zip(cheapest, wanted, strict=True):
        caption = f". {row['spans_ft']} ft, {row['width_ft']} ft wide"
        assert any(caption in pages[int(page) - 1] for *same, page in found if tuple(same) == cell)
    reader = PdfReader(edition / "book.pdf")
    indexes = {page.indirect_reference.idnum: index for index, page in enumerate(reader.pages)}
    links = [link.get_object() for page in reader.pages[1 : contents_index(pages)] for link in page["/Annots"]]
    assert {indexes[link["/Dest"][0].idnum] + 1 for link in links} == {int(cell[3]) for cell in found}


def test_charts_come_early_and_reference_matter_last(edition, pages):
    titles = [item.title for item in PdfReader(edition / "book.pdf").outline if "/Title" in item]
    assert titles[:2] == ["1 Selection table", "Contents"] and "Figure 2-1" in pages[3]
    lettered = [title for title in titles if re.match("[A-Z] ", title)]
    assert titles[-len(lettered) :] == lettered and lettered[0] == "A How to read this book"
    assert not any("Since the last edition" in title for title in titles)
    assert ("E Changes from the book colorado-2008" in lettered) == (edition.parent.name == "colorado")


def test_a_note_says_which_designs_it_applies_to():
    held, camber = "Hold it: use a crane.", "Camber is high."
    rows = [
        {"spans_ft": "50", "longest_span_ft": 50, "notes": [camber]},
        {"spans_ft": "90-90", "longest_span_ft": 90, "notes": [camber, held]},
        {"spans_ft": "80-100-80", "longest_span_ft": 100, "notes": [held, camber]},
    ]
    assert scoped_notes(rows) == [
        "For all the lightest designs: Camber is high.",
        "For 2 of the 3 lightest designs (continuous, longest span 90 to 100 ft): Hold it: use a crane.",
    ]


def test_a_short_books_chapters_run_on_and_its_contents_still_lead_to_them(cli, folder):
    small_book(folder)
    cli("build small --as-of 2026-12 --format pdf --workers 1")
    path = folder / "output/small/2026-12/book.pdf"
    for page in printed_pages(path)[1:-1]:
        assert is_over_half_full(page), page.number
        assert page.overlapping_words == [], page.number
    pages, reader = pdf_pages(path), PdfReader(path)
    for item in (item for item in reader.outline if "/Title" in item and item.title != "Contents"):
        index, (number, _, words) = reader.get_destination_page_number(item), item.title.partition(" ")
        assert item.title in pages[index]
        assert f"{number}{words}{index + 1}".replace(" ", "") in pages[1].replace(" ", "")
    assert all(re.search(rf"(?<!\d){number}$", page) for number, page in enumerate(pages, 1) if number > 1)
