"""The county book, its shallowest beams, and what a book says of fatigue life."""

import math
import shutil

import openpyxl
import pytest

from spanbook.base.catalog import Catalog
from spanbook.books.book import load_book
from spanbook.books.fatigue_life import fatigue_lives, fatigue_statement
from spanbook.design.model.girders import Girders
from spanbook.design.search.lightest import Search, beams_for
from spanbook.design.search.selection import Design, evaluate
from spanbook.publish.chapters.outline import Chapter, Listing
from spanbook.publish.chapters.selection import selection
from support import ROOT, bridge, designs, read_csv, shapes, small_book, write

pytestmark = pytest.mark.usefixtures("shared_designs")
SHORT = """extends = "shipped:county"
least_cost = false
replace = ["families", "widths"]
families = [{name = "short", spans_ft = [30, "40-40"]}]
widths = [{roadway_ft = 24, girders = [4, 5]}]
"""


def test_the_grid_and_the_loads(folder):
    book = load_book(Catalog(), "county")
    bridges = [each for arrangement in book.arrangements() for each in book.bridges(*arrangement)]
    spans = {(span,) for span in range(30, 101, 5)} | {(span,) * n for span in range(30, 101, 10) for n in (2, 3)}
    assert {(each.spans_ft, each.roadway_ft) for each in bridges} == {(s, r) for s in spans for r in (24, 28, 32)}
    assert all(each.girders >= 4 and 5.5 <= each.spacing_ft <= 10 for each in bridges)
    assert book.rules.assumptions.loads.wearing_surface_psf == pytest.approx(146.67 * 3 / 12, abs=0.005)


@pytest.mark.parametrize(("spans", "girders"), [([30], 4), ([60], 5), ([75], 6), ([100], 4), ([70, 70], 5)])
def test_the_shallowest_is_that_of_an_exhaustive_search(spans, girders):
    own = bridge(spans, 31, girders, assumptions="county")
    beams = beams_for(own, shapes(), Search())
    every, by_series = evaluate(Girders.of(own, beams)), {}
    for row in range(len(beams)):
        if (design := Design(every, row)).passes:
            series = by_series.setdefault(design.name.partition("X")[0], [])
            series.append((design.weight_plf, beams.depth_in[row, 0], design.name))
    _, _, name = min(map(min, by_series.values()), key=lambda each: (each[1], each[0]))
    assert [design.name for design in designs(own, count=1, shallowest=True)] == [name]
    assert name not in [design.name for design in designs(own)]


def test_depth_and_pick_in_the_csv_the_workbook_and_the_page(cli, folder):
    write("catalog/books/county.toml", SHORT)
    assert "your own" not in cli("build county --as-of 2026-12 --format html,xlsx --workers 1").err
    rows = read_csv("output/county/2026-12/designs.csv")
    assert [bool(row["shallowest_shape"]) for row in rows] == [row["rank"] == "1" for row in rows]
    page = (folder / "output/county/2026-12/index.html").read_text(encoding="utf-8")
    for row in (row for row in rows if row["rank"] == "1"):
        for beam in ("", "shallowest_", "detailed_"):
            assert float(row[f"{beam}total_depth_in"]) == pytest.approx(float(row[f"{beam}depth_in"]) + 0.75 + 8)
            bare_tons = float(row[f"{beam}shape"].partition("X")[2]) * float(row["spans_ft"].split("-")[0]) / 2000
            assert bare_tons < float(row[f"{beam}pick_tons"]) <= math.ceil(10 * bare_tons + 4) / 10
            assert f">{row[f'{beam}shape']}" in page
    names, first, *_ = openpyxl.load_workbook("output/county/2026-12/designs.xlsx")["Designs"].iter_rows()
    cells = {name.value: cell for name, cell in zip(names, first, strict=True)}
    other, mill = (cells[f"shallowest_{name}"].coordinate for name in ("other_usd_psf", "mill_lb_psf"))
    assert cells["shallowest_cost_usd_psf"].value == f"=ROUND({other}+{mill}*MillPrice,4)"
    assert "75 years at 200 trucks a day in one lane, or 5,475,000 trucks in all" in page


def test_a_shallowest_beam_whose_diaphragms_fail_is_marked_and_another_is_offered(cli, folder):
    write("catalog/books/county.toml", SHORT)
    cli("build county --as-of 2026-12 --format csv --workers 1")
    rows = [row for row in read_csv("output/county/2026-12/designs.csv") if row["rank"] == "1"]
    assert any(row["shallowest_detail_fails"] == "yes" for row in rows)
    for row in rows:
        own = f"--book county --spans {row['spans_ft'].replace('-', ',')} --width 27 --girders {row['girders']}"
        for beam in ("shallowest", "detailed"):
            report = cli(f"check {own} --shape {row[f'{beam}_shape']} --json").json
            fails = any(check["ratio"] > 1.0005 for check in report["detail_checks"])
            assert fails == (row[f"{beam}_detail_fails"] == "yes") and not (fails and beam == "detailed")


def test_the_selection_table_passes_over_failing_details_and_takes_any_number_of_widths():
    def row(width_ft, shape, cost, fails=False):
        keys = {"family": "a", "spans_ft": "30", "girders": 4, "girder": "both", "kind": "rolled"}
        return keys | {"width_ft": width_ft, "shape": shape, "cost_usd_psf": cost, "detail_fails": fails}

    rows = [row(27, "W12X72", 80, True), row(27, "W16X67", 85), row(27, "W18X76", 90), row(28, "W12X72", 80, True)]
    rows += [row(28, "W18X76", 90), row(29, "", None), *(row(width_ft, "W21X62", 70) for width_ft in (30, 31, 32))]
    found = selection(Chapter(1, "Selection"), rows, [Listing("2-1", rows)], {"a": "A"})
    assert [cell["shape"] for cell in found["cells"]] == ["W16X67", "W12X72", "", *["W21X62"] * 3]
    assert [len(table["heads"]) for table in found["tables"]] == [3, 3]


def test_the_key_only_adds_columns_and_needs_a_new_sweep(cli, folder):
    found = []
    for key in ("", "shallowest = true"):
        small_book(folder, key)
        cli("build small --as-of 2026-12 --format csv --workers 1")
        found.append([list(row.items()) for row in read_csv("output/small/2026-12/designs.csv")])
    assert [row[: len(found[0][0])] for row in found[1]] == found[0]
    assert dict(found[1][0])["shallowest_shape"]
    small_book(folder, "shallowest = true", '[[types]]\nkind = "rolled"')
    assert "shallowest: a book with [[types]]" in cli("build small", status=2).err


# Table 6.6.1.2.3-2 gives 975 trucks a day for category C′ and 1,120 for B.
@pytest.mark.parametrize(
    ("trucks", "verdict", "detail"),
    [
        (900, "finite fatigue life: 75 years at 900 trucks", "Fatigue II applies to every detail"),
        (1050, "infinite at only some details", "Fatigue I (infinite life) applies to plate welds (category C′)"),
        (1200, "have infinite fatigue life", "Fatigue I applies to all their details"),
    ],
)
def test_fatigue_life_follows_the_traffic(trucks, verdict, detail):
    own = bridge([60], assumptions={"traffic": {"adtt_single_lane": trucks}})
    (design,) = designs(own, count=1)
    said = fatigue_statement([{"shape": design.name, "fatigue_lives": fatigue_lives(design)}], own.assumptions)
    assert verdict in said["verdict"] and detail in said["detail"]


def test_a_users_own_county_files_stand_and_never_change_the_shipped_book_unsaid(cli, folder):
    shutil.copytree(ROOT / "tests/fixtures/format-1", folder, dirs_exist_ok=True)
    book, design = load_book(Catalog(), "county"), "design --book county --spans 30 --width 27 --girders 4"
    assert (book.bridge_count(), book.file.shallowest, book.rules.assumptions.loads.barrier_plf) == (4, False, 482)
    assert "your own" not in cli(design).err
    (folder / "catalog/books/county.toml").unlink()
    assert all("in place of the shipped assumptions" in cli(design).err for _ in range(2))
    cli("init .")
    assert "in place of the shipped assumptions" in cli(design).err
