"""A vehicle typed in the wrong units is refused, or warned of wherever it is used."""

import html
import json

import openpyxl
import pytest

import spanbook
from spanbook.analysis.vehicles import Vehicle, load_vehicle
from spanbook.base.catalog import Catalog
from spanbook.design.rating.trucks import load_trucks
from support import ROOT, pdf_pages, small_book, write

BRIDGE = "--spans 60 --width 44 --girders 5"
GRAVEL = 'name = "Gravel"\naxles_kip = [16, 22, 22]\nspacings_ft = [168, 54]\n'
GRAVEL_TO_RATE = f'[[trucks]]\nkind = "legal"\n{GRAVEL}'
DOUBT = "Check the units of 'Gravel' in mine.toml: spacings_ft: axles 168 ft apart make it 222 ft long."


def doubts(axles_kip, spacings_ft, lane_klf=0):
    case = {"axles_kip": axles_kip, "spacings_ft": spacings_ft, "lane_klf": lane_klf}
    return " ".join(Vehicle(name="Truck", cases=[case]).unit_warnings())


def test_no_shipped_vehicle_is_doubted():
    catalog = Catalog(ROOT)
    vehicles = [load_vehicle(catalog, name) for name in catalog.names("vehicles")]
    vehicles += [truck.vehicle for truck in load_trucks(catalog)]
    assert [warning for vehicle in vehicles for warning in vehicle.unit_warnings()] == []


def test_every_shipped_truck_is_doubted_in_inches_meters_or_kilonewtons():
    for truck in load_trucks(Catalog(ROOT)):
        axles_kip = truck.train.axles_kip
        spacings_ft = [least for least, _ in truck.train.spacings_ft]
        assert "meters" in doubts(axles_kip, [0.3048 * each for each in spacings_ft]), truck.name
        assert "kN" in doubts([4.448 * each for each in axles_kip], spacings_ft), truck.name
        with_inches = [12 * each for each in spacings_ft]
        if sum(with_inches) <= 400:  # a longer one is refused
            assert "inches" in doubts(axles_kip, with_inches), truck.name


@pytest.mark.parametrize(
    ("figures", "unit"),
    [(([16, 22, 22], [14, 54]), "inches"), (([8, 11, 11], [14, 4.5]), "tons"), (([25, 25], [4], 9.3), "kN/m")],
)
def test_other_slips_are_doubted(figures, unit):
    assert f"If that is {unit}" in doubts(*figures)


@pytest.mark.parametrize(
    "figures",
    [
        pytest.param(([2, 8], [14]), id="H5 service truck"),
        pytest.param(([20, 20, 20], [4.5, 4.5]), id="tridem"),
        pytest.param(([15, 22, 22, 22, 22], [16, 4.5, 110, 4.5]), id="beam hauler"),
        pytest.param(([26, 54, 54, 54], [18, 18, 18]), id="tandems lumped as single axles"),
        pytest.param(([16, 22, 22], ["168 in", "1.37 m"]), id="units named"),
    ],
)
def test_unusual_but_real_vehicles_are_not(figures):
    assert doubts(*figures) == ""


@pytest.mark.parametrize(
    ("figures", "fix"),
    [
        ("axles_kip = [16000, 22000]\nspacings_ft = [14]", "in pounds, divide by 1,000"),
        ("axles_kip = [16, 22]\nspacings_ft = [4300]", '"1370 mm"'),
        ("axles_kip = [12, 20, 20, 20]\nspacings_ft = [144, 48, 300]", '"54 in"'),
        ("axles_kip = [18]\nlane_klf = 640", "in lb/ft, divide by 1,000"),
    ],
)
def test_a_refusal_names_the_likely_unit(cli, figures, fix):
    write("mine.toml", figures)
    assert fix in cli("analyze --spans 60 --vehicle mine.toml", status=2).err


def test_a_rating_truck_warns_in_the_terminal_json_report_and_python(cli, folder):
    write("catalog/rating/mine.toml", GRAVEL_TO_RATE)
    outcome = cli(f"rate {BRIDGE} --shape W36X170 --json --report rating.html")
    assert outcome.err.count(DOUBT) == 1
    assert outcome.json["warnings"][0].startswith(DOUBT)
    assert DOUBT in html.unescape((folder / "rating.html").read_text(encoding="utf-8"))
    with pytest.warns(UserWarning, match="units of 'Gravel'"):
        spanbook.rate({"spans_ft": 60, "width_ft": 44, "girders": 5}, "W36X170")
    assert cli(f"check {BRIDGE} --shape W36X170 --json").json["vehicle_warnings"] == []  # it is no design load


@pytest.mark.parametrize(
    ("words", "status"),
    [
        ("analyze --spans 60 --vehicle mine", 0),
        (f"design {BRIDGE}", 0),
        (f"design {BRIDGE} --max-depth 10", 1),
        (f"optimize {BRIDGE} --overhang 3", 0),
        (f"check {BRIDGE} --shape W36X170 --report report.html", 0),
        (f"estimate {BRIDGE} --report report.html", 0),
        (f"estimate {BRIDGE} --max-depth 10", 1),
        (f"compare {BRIDGE} --max-depth 10 --report report.html", 1),
        (f"rate {BRIDGE} --report report.html", 0),
        (f"rate {BRIDGE} --max-depth 10", 1),
    ],
)
def test_a_design_vehicle_warns_in_every_command(cli, folder, words, status):
    write("catalog/vehicles/mine.toml", GRAVEL)
    outcome = cli(f"{words} --json", status=status)
    assert outcome.err.count(DOUBT) == 1
    assert outcome.json["warnings"][0].startswith(DOUBT)
    assert outcome.json["spanbook_version"] == spanbook.__version__
    if "--report" in words:
        page = html.unescape((folder / "report.html").read_text(encoding="utf-8"))
        assert DOUBT in page
        assert f"Made with spanbook {spanbook.__version__}." in page


def test_an_edition_carries_the_warning_and_the_version(cli, folder):
    write("catalog/rating/mine.toml", GRAVEL_TO_RATE)
    small_book(folder, "least_cost = false")
    assert DOUBT in cli("build small --as-of 2026-12 --format html,xlsx --workers 1").err
    edition = folder / "output/small/2026-12"
    assert json.loads((edition / "manifest.json").read_bytes())["warnings"][0].startswith(DOUBT)
    page = html.unescape((edition / "index.html").read_text(encoding="utf-8"))
    cells = " ".join(str(value) for _, value in openpyxl.load_workbook(edition / "designs.xlsx")["Price"].values)
    for text in (page, cells):
        assert DOUBT in text
        assert f"spanbook {spanbook.__version__}" in text


def test_plans_carry_the_warning_and_the_version(cli):
    write("catalog/rating/mine.toml", GRAVEL_TO_RATE)
    outcome = cli(f"plans {BRIDGE} --paper letter --workers 1")
    assert DOUBT in outcome.err
    pages = pdf_pages(outcome.out.splitlines()[0])
    assert "Check the units of 'Gravel'" in " ".join(pages)
    assert all(f"spanbook {spanbook.__version__}" in page for page in pages)


def test_the_user_can_vouch_for_a_truck(cli):
    write("catalog/rating/mine.toml", f"{GRAVEL_TO_RATE}units_checked = true")
    write("catalog/vehicles/mine.toml", f"{GRAVEL}units_checked = true")
    assert cli(f"rate {BRIDGE} --shape W36X170 --json").json["warnings"] == []


def test_the_same_truck_in_two_files_is_still_one_truck(folder):
    write("catalog/rating/mine.toml", GRAVEL_TO_RATE)
    write("catalog/rating/yours.toml", GRAVEL_TO_RATE)
    assert [truck.name for truck in load_trucks(Catalog())].count("Gravel") == 1
