import re
from fractions import Fraction

import ezdxf
import pytest

import spanbook
from printed import printed_pages
from support import pdf_pages, read_csv, small_book, write

pytestmark = pytest.mark.usefixtures("shared_designs")
BRIDGE = {"spans_ft": [80, 100, 80], "width_ft": 44, "girders": 5, "overhang_ft": 2.5}
FLAGS = "--spans 80,100,80 --width 44 --girders 5 --overhang 2.5"
INCHES = r"(?:\d+ )?\d+(?:/\d+)?\""


def inches(text):
    feet, _, rest = text.rpartition("'-")
    return 12 * int(feet or 0) + float(sum(map(Fraction, rest.strip('"').split())))


def assert_clean(path, size=(1224, 792)):
    pages = printed_pages(path)
    for page in pages:
        assert page.size == size
        assert page.overlapping_words == [], page.number
        assert all(15 < word.left < word.right < size[0] - 15 and 15 < word.top < size[1] - 15 for word in page.words)
        assert f"{page.number} of {len(pages)}" in page.text


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    paths = spanbook.plans(BRIDGE, shape="W40X249", as_of="2026-12", folder=tmp_path_factory.mktemp("plans"))
    return {path.name: path for path in paths}


def test_the_sheets_print_the_numbers_of_check(cli, files):
    check = cli(f"check {FLAGS} --shape W40X249 --as-of 2026-12 --json").json
    details, text = check["details"], " ".join(pdf_pages(files["plans.pdf"]))
    pier = details["pier"]
    wanted = [f"{check['steel_lb']:,.0f}", f"${float(format(check['cost_usd'], '.2g')):,.0f}", f"{check['ratio']:.3f}"]
    wanted += [
        f"Studs {5 * details['studs']['per_girder']:,}",
        f"#{pier['top_bar']}, #{pier['bottom_bar']} at",
    ]
    wanted += [f"{zone['spaces']} at {int(zone['pitch_in'])}" for zone in details["studs"]["zones"]]
    interior, exterior = (details["girders"][name] for name in ("interior", "exterior"))
    for both in zip(interior["reactions"], exterior["reactions"], strict=True):
        wanted.append(
            " ".join(f"{r[key]:.0f}" for r in both for key in ("dead_kip", "live_max_kip", "strength_max_kip"))
        )
    assert [words for words in wanted if words not in text] == []
    printed = [
        inches(each) for row in re.findall(rf"Camber((?: {INCHES}){{11}})", text) for each in re.findall(INCHES, row)
    ]
    cambers = [girder["deflections"]["camber_in"] for girder in (interior, exterior)]
    computed = [value for span in range(len(printed) // 22) for each in cambers for value in each[11 * span :][:11]]
    assert printed and printed == pytest.approx(computed, abs=1 / 32)


def audited_dimensions(paths):
    """Each DXF passes the audit, and each dimension says what it measures."""
    measured = set()
    for path in (path for path in paths if path.suffix == ".dxf"):
        drawing = ezdxf.readfile(path)
        auditor = drawing.audit()
        assert (auditor.errors, auditor.fixes, drawing.units) == ([], [], ezdxf.units.IN)
        assert all(entity.dxf.layer != "0" and entity.dxf.layer in drawing.layers for entity in drawing.modelspace())
        for dimension in drawing.modelspace().query("DIMENSION"):
            length, words = dimension.get_measurement(), dimension.dxf.text
            spaces = re.fullmatch(r"(\d+) (?:spaces )?at ([^=]+)", words)
            count, stated = (int(spaces[1]), spaces[2]) if spaces else (1, words.split("= ")[-1].split(": ")[-1])
            stated = stated if " of " in stated else stated.split("× ")[-1]
            assert inches(re.search(rf"(\d+'-)?{INCHES}", stated)[0]) == pytest.approx(length / count, abs=1 / 32)
            measured.add(round(length, 3))
    return measured


def test_each_dxf_passes_the_audit_and_its_dimensions_measure_true(files):
    measured = audited_dimensions(files.values())
    assert {44 * 12, 80 * 12, 100 * 12, 39 * 12, 30, 39.4} <= measured  # the last is the depth of a W40X249


def test_each_dxf_names_the_version_that_drew_it(files):
    for path in (path for path in files.values() if path.suffix == ".dxf"):
        assert f"Drawn by spanbook {spanbook.__version__}." in path.read_text(encoding="utf-8")


def test_the_beam_lines_of_the_framing_plan_are_where_the_bridge_has_them(files):
    lines = ezdxf.readfile(files["framing-plan.dxf"]).modelspace().query("LWPOLYLINE[layer=='STEEL']")
    points = [point for line in lines for point in line.get_points("xy")]
    bearing = spanbook.check_bridge(BRIDGE, "W40X249").attrs["details"]["bearings"]["abutment"]
    assert len(lines) == 15
    assert max(x for x, _ in points) == pytest.approx(260 * 12 + bearing["sole_plate"]["length_in"] / 2)
    assert sorted({y for _, y in points}) == pytest.approx([117 * index for index in range(5)])


def test_no_text_overlaps_or_is_clipped(files):
    assert_clean(files["plans.pdf"])


def test_a_skewed_plate_girder_bridge_prints_clean_and_measures_true(folder):
    bridge = {"spans_ft": [80], "width_ft": 32, "girders": 3, "skew_deg": 25}
    paths = spanbook.plans(bridge, shape="HG-18x1.25-54x0.5-18x1.75-1.25@0.2-S", as_of="2026-12", folder=folder)
    assert_clean(paths[0])
    assert {54, 80 * 12} <= audited_dimensions(paths)


def test_the_plan_tables_of_the_default_book(cli, folder):
    path = cli("plans --width 60 --min-span 110 --as-of 2026-12 --workers 1").out.strip()
    assert_clean(path)
    cli("build --format csv --as-of 2026-12 --workers 1")
    rows = [r for r in read_csv("output/colorado/2026-12/designs.csv") if (r["width_ft"], r["rank"]) == ("60", "1")]
    rows = [row for row in rows if max(map(float, row["spans_ft"].split("-"))) >= 110]
    tables = " ".join(page for page in pdf_pages(path) if "Shallower beam, depth" in page)
    assert rows and re.findall(r"(W\d+X\d+) (\d\.\d{3})", tables) == [
        (row["shape"], f"{float(row['ratio']):.3f}") for row in rows
    ]


def test_an_owners_name_logo_notes_and_templates_at_letter_size(cli, folder):
    write("logo.svg", '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 60 20"><text y="15">LOGO</text></svg>')
    small_book(folder, last='[owner]\nname = "Pine County"\nlogo = "logo.svg"\nnotes = ["Paint it green."]\n')
    cli("init . --templates")
    template = folder / "templates/plan_sheets.html.j2"
    write(template, template.read_text(encoding="utf-8").replace("Index of sheets", "Our index"))
    path = cli("plans small --paper letter --max-span 50 --workers 1").out.strip()
    assert_clean(path, (792, 612))
    pages = pdf_pages(path)
    assert all("Pine County" in page and "LOGO" in page and "60-60" not in page for page in pages)
    assert "Paint it green." in pages[0] and "our index" in pages[0].lower()


def test_a_failing_beam_is_not_drawn(cli, folder):
    assert "fails" in cli(f"plans {FLAGS} --shape W30X90 --workers 1", status=1).err
    assert not (folder / "output").exists()
