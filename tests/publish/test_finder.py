"""The web page in Chromium, opened from a file."""

import io

import pytest
from axe_playwright_python.sync_playwright import Axe
from pypdf import PdfReader

import spanbook
from support import read_csv, small_book, write

pytestmark = [pytest.mark.filterwarnings("ignore::UserWarning"), pytest.mark.usefixtures("shared_designs")]
HOSTILE = "</script><script>window.ran = 1</script>"


@pytest.fixture(scope="module")
def edition(tmp_path_factory):
    folder = tmp_path_factory.mktemp("finder")
    small_book(folder, f"subtitle = '{HOSTILE}'", "[[widths]]\nwidth_ft = 60\ngirders = [6, 7, 8, 9, 10]\n")
    return spanbook.build("small", as_of="2026-12", formats="html", folder=folder)


@pytest.fixture
def visit(browser, edition):
    problems = []

    def open_page(url=None, **settings):
        page = browser.new_context(offline=True, **settings).new_page()
        page.on("pageerror", problems.append)
        page.on("requestfailed", problems.append)
        page.goto(url or (edition / "index.html").as_uri())
        return page

    yield open_page
    assert problems == []
    for context in browser.contexts:
        context.close()


def choose(page, spans, width="39", depth="", price=""):
    page.select_option("#width", width)
    for name, value in (("spans", spans), ("depth", depth), ("price", price)):
        page.fill(f"#{name}", value)


def shown(page):
    cells = (
        "rows => rows.map(r => [r.dataset.girders, r.dataset.shape, "
        "r.cells[4].innerText, r.cells[5].innerText, r.className])"
    )
    return page.eval_on_selector_all("#answer tr[data-shape]", cells)


def listed(edition, spans, width="39", depth=99):
    rows = [
        row
        for row in read_csv(edition / "designs.csv")
        if (row["spans_ft"], row["width_ft"]) == (spans, width) and float(row["depth_in"]) <= depth
    ]
    best = min(rows, key=lambda row: float(row["cost_usd_psf"]))
    return [
        [
            row["girders"],
            row["shape"],
            f"{float(row['cost_usd_psf']):.2f}",
            row["governing_label"],
            "best" * (row is best),
        ]
        for row in rows
    ]


def test_the_finder_agrees_with_the_csv(visit, edition):
    page = visit()
    for spans, width in (("50", "39"), ("60-60", "39"), ("50-50", "60")):
        choose(page, spans, width)
        assert shown(page) == listed(edition, spans, width)
    assert "lines of W" in page.inner_text("#section")
    choose(page, "50", depth="32")
    assert shown(page) == listed(edition, "50", depth=32) != listed(edition, "50")
    assert page.evaluate("window.ran") is None


def test_a_typed_price_agrees_with_a_new_build(visit, edition, tmp_path):
    folder = edition.parents[2]
    dearer = spanbook.build("small", as_of="2026-12", formats="csv", price="1.137/lb", out=tmp_path, folder=folder)
    page = visit()
    for spans, typed in (("60-60", "1.137"), ("50", "113.70/cwt"), ("60", "$2,274/ton")):
        choose(page, spans, "60", price=typed)
        assert shown(page) == listed(dearer, spans, "60")
    choose(page, "50", price="lots")
    assert (shown(page), page.inner_text("#answer")[:10]) == ([], "Mill price")


def test_the_least_cost_design_follows_the_price(visit, edition, tmp_path):
    page, folder = visit(), edition.parents[2]
    for price in ("0.1", "0.8", "6"):
        built = spanbook.build(
            "small", as_of="2026-12", formats="least-cost", price=f"{price}/lb", out=tmp_path, folder=folder
        )
        for row in read_csv(built / "least-cost.csv"):
            choose(page, row["spans_ft"], row["width_ft"], price=price)
            words = (
                f"{row['girders']} girders",
                row["exterior_shapes"].split("/")[0],
                f"${float(row['cost_usd_psf']):.2f}/",
            )
            assert all(word in page.inner_text("#least") for word in (*words, row["baseline_shape"]))
    choose(page, "50", depth="20")
    assert page.inner_text("#least code") == "spanbook optimize --spans 50 --width 39 --max-depth 20"


def test_between_spans_it_shows_both_neighbors_and_a_command_that_runs(visit, edition, cli):
    page = visit()
    choose(page, "55-55")
    assert shown(page) == listed(edition, "50-50") + listed(edition, "60-60")
    command = page.inner_text("#answer code")
    assert command.startswith("spanbook design --spans 55,55 --width 39")
    assert cli(command.removeprefix("spanbook"), "--json").json["designs"]


def test_a_selection_has_a_link_and_prints_its_table_and_then_its_bridge(visit, edition):
    page = visit()
    choose(page, "60-60", "60", price="0.9")
    page.locator("#answer input").last.check()
    again = visit(page.url)
    assert again.inner_text("#answer") == page.inner_text("#answer")
    first, second = (each.extract_text() for each in PdfReader(io.BytesIO(again.pdf(format="Letter"))).pages)
    assert "60-60 ft" in first
    assert all(words in second for words in ("Estimate", "Diaphragms", "Load rating"))


def test_by_keyboard(visit, edition):
    page = visit()
    page.focus("#spans")
    page.keyboard.press("ControlOrMeta+A")
    page.keyboard.type("60")
    page.keyboard.press("Tab")
    page.keyboard.press("ArrowDown")
    assert shown(page) == listed(edition, "60", "60")
    before = page.inner_text("#section")
    for key in ("Tab", "Tab", "Tab", "ArrowDown"):
        page.keyboard.press(key)
    assert page.inner_text("#section") != before


def test_at_phone_width_nothing_runs_off_the_screen(visit):
    page = visit(viewport={"width": 360, "height": 700})
    for spans in ("50", "55"):
        choose(page, spans)
        assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_the_tables_remain_without_javascript(visit):
    tables = visit(java_script_enabled=False).locator("table.beams")
    assert (tables.count(), tables.last.is_visible()) == (8, True)


def axe_violations(page):
    """Of WCAG 2.1, levels A and AA."""
    rules = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"], "resultTypes": ["violations"]}
    violations = Axe().run(page, options=rules).response["violations"]
    return [(each["id"], each["nodes"][0]["html"][:100]) for each in violations]


def test_axe_finds_no_fault_in_the_book_or_the_list_of_editions(visit, edition):
    page = visit()
    choose(page, "50")
    assert axe_violations(page) == []
    assert axe_violations(visit((edition.parents[1] / "index.html").as_uri())) == []


@pytest.mark.parametrize("command", ["check --shape W40X183", "estimate", "compare"])
def test_axe_finds_no_fault_in_a_report(visit, cli, folder, command):
    cli(f"{command} --spans 60 --width 44 --girders 5 --report out.html")
    page = visit((folder / "out.html").as_uri())
    # One macro prints the working of all the sixty checks, and axe is slow.
    page.evaluate("[...document.querySelectorAll('.work')].slice(5).forEach((work) => work.remove())")
    assert axe_violations(page) == []


def test_a_chosen_bridge_shows_what_the_commands_give_for_it(visit, edition):
    page, folder = visit(), edition.parents[2]
    choose(page, "60-60", price="1.137")
    page.locator("#answer input[type=radio]").nth(6).check()
    girders, shape = page.inner_text("#chosen h2").split(" lines of ")
    own = {"spans_ft": "60-60", "width_ft": 39, "girders": int(girders), "overhang_ft": 2}
    estimate = spanbook.estimate(own, shape, as_of="2026-12", price="1.137/lb", folder=folder)
    dollars = [int(text.replace(",", "")) for text in page.locator("#estimate td:nth-child(3)").all_inner_texts()]
    totals = [estimate.attrs["total_usd"], estimate.attrs["precast"]["total_usd"]]
    assert dollars == pytest.approx([*estimate.usd, *totals], abs=3)
    details, rated = (
        spanbook.check_bridge(own, shape, folder=folder).attrs["details"],
        spanbook.rate(own, shape, folder=folder),
    )
    assert details["diaphragms"]["shape"] in page.inner_text("#details")
    assert f"No. {details['pier']['top_bar']} top" in page.inner_text("#details")
    assert f"inventory {details['rating']['inventory']['factor']:.2f}" in page.inner_text("#rating")
    assert rated.attrs["colour"] in page.inner_text("#rating")

    page.click("#link")
    page.wait_for_selector("#copied:has-text('link')")
    assert visit(page.url).inner_text("#chosen") == page.inner_text("#chosen")


def test_a_girder_chosen_in_a_type_study_shows_the_same(visit, cli, folder):
    write(
        "catalog/books/study.toml",
        'title = "Study"\ngirder = ["interior"]\nfamilies = [{name = "a", spans_ft = [70]}]\n'
        'widths = [{width_ft = 39, girders = 5}]\ntypes = [{kind = "plate"}]\n',
    )
    cli("build study --as-of 2026-12 --format html --workers 1")
    page = visit((folder / "output/study/2026-12/index.html").as_uri())
    assert page.evaluate("[...document.querySelectorAll('#answer td')].every((td) => td.scrollWidth <= td.clientWidth)")
    command = page.inner_text("#chosen code").partition(" --report")[0].removeprefix("spanbook check")
    assert "--girder interior" in command and "interior girder only" in page.inner_text("#chosen")
    details = cli(f"check {command} --json".replace('"', "")).json["details"]
    assert details["diaphragms"]["shape"] in page.inner_text("#details")
    assert f"inventory {details['rating']['inventory']['factor']:.2f}" in page.inner_text("#rating")
    estimate = cli(f"estimate {command} --as-of 2026-12 --json".replace('"', "")).json
    dollars = [int(text.replace(",", "")) for text in page.locator("#estimate td:nth-child(3)").all_inner_texts()]
    assert dollars[:-1] == pytest.approx(
        [*(item["usd"] for item in estimate["items"]), estimate["total_usd"]], rel=2e-3
    )


def test_no_precast_total_is_shown_when_each_material_lacks_a_different_price(visit, cli, folder):
    extra = '[extras.{0}]\nitem = "{0}"\nunit = "lf"\nquantity = 2\nper = "width_ft"\non = "{1}"\n'
    extras = extra.format("Paint", "steel") + extra.format("Sealer", "precast")
    write("catalog/pay-items/colorado.toml", f'extends = "shipped:colorado"\n{extras}')
    write(
        "one.toml",
        'title = "One"\nfamilies = [{name = "a", spans_ft = [60]}]\nwidths = [{width_ft = 39, girders = 5}]\n',
    )
    cli("build one.toml --as-of 2026-12 --format html --workers 1")
    estimate = visit((folder / "output/one/2026-12/index.html").as_uri()).inner_text("#estimate")
    assert "Total of the priced items" in estimate and "precast" not in estimate.lower()
