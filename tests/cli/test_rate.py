import shutil
from pathlib import Path

import pytest
from pytest import approx

from printed import overlapping_words
from support import ROOT, pdf_pages, write

BRIDGE = "--spans 80,80 --width 44 --girders 5"
TRUCK = '[[trucks]]\nname = "Mine"\nkind = "legal"\naxles_kip = [20, 20]\nspacings_ft = [10]\n'


def by_name(result):
    return {row["vehicle"]: row for row in result["ratings"]}


def test_it_rates_the_lightest_design_and_leads_with_the_color(cli):
    result, lines = cli(f"rate {BRIDGE} --json").json, cli(f"rate {BRIDGE}").out.splitlines()
    assert result["shape"] == cli(f"design {BRIDGE} --json").json["designs"][0]["shape"]
    levels = [row["level"] for row in result["ratings"]]
    assert levels == ["inventory", "operating", *["legal"] * 14, *["emergency"] * 2, *["permit"] * 2]
    assert lines[2].startswith("Overload color: WHITE") and lines[3].startswith("No posting")


def test_a_girder_that_cannot_carry_itself_is_closed(cli):
    result = cli(f"rate {BRIDGE} --shape W21X44 --report out.html --json", status=1).json
    assert {(row["factor"] <= 0, row["tons"]) for row in result["ratings"]} == {(True, 0)}
    assert "CLOSED to all trucks" in Path("out.html").read_text(encoding="utf-8")


def test_a_failing_girder_is_rated_on_one_sheet(cli):
    outcome = cli(f"rate {BRIDGE} --shape W36X160 --report out.pdf --json", status=1)
    assert "fails as a design" in outcome.err
    sheet, working, *_ = pdf_pages("out.pdf")
    assert all(words in sheet for words in ("POSTING", "BLACK", "Second-hand", "preliminary", *by_name(outcome.json)))
    assert "The governing calculations" in working
    assert overlapping_words("out.pdf") == []


def test_when_nothing_passes_it_says_why(cli):
    assert cli(f"rate {BRIDGE} --max-depth 10 --json", status=1).json["blocked"]["check"]


def test_a_users_trucks_are_rated_but_never_designed_for(cli):
    cli("init .")
    before = cli(f"design {BRIDGE} --json").json["designs"]
    own = Path("catalog/rating/my-trucks.toml")
    head, mark, sample = own.read_text(encoding="utf-8").partition("# [[trucks]]")
    write(own, head + (mark + sample).replace("# ", "").replace("[16, 22, 22]", "[60, 90, 90]"))
    outcome = cli(f"design {BRIDGE} --json")
    assert outcome.json["designs"] == before and "not read" not in outcome.err
    result = cli(f"rate {BRIDGE} --json --report out.html").json
    truck = by_name(result)["Gravel truck"]
    assert len(result["ratings"]) == 21 and truck["factor"] < 1 and truck["tons"] == approx(120 * truck["factor"])
    assert "Gravel truck" in Path("out.html").read_text(encoding="utf-8") and not truck["second_hand"]


def test_permit_vehicles_of_the_catalog_are_rated_too(cli):
    write("catalog/vehicles/crane.toml", "axles_kip = [30, 30, 30]\nspacings_ft = [6, 6]")
    write("catalog/vehicles/heavier.toml", 'name = "EV3"\naxles_kip = [24, 35, 35]\nspacings_ft = [15, 4]')
    rows = by_name(cli(f"rate {BRIDGE} --adtt 1000 --json").json)
    assert [rows["crane"][key] for key in ("level", "weight_tons", "strength_load_factor")] == ["permit", 45, 1.2]
    assert (rows["EV3"]["weight_tons"], rows["EV3 (heavier)"]["weight_tons"]) == (43, 47)


def test_a_file_may_extend_the_shipped_trucks(cli):
    write("catalog/rating/colorado.toml", f'extends = "shipped:colorado"\n{TRUCK}{TRUCK.replace("Mine", "SU4")}')
    rows = by_name(cli(f"rate {BRIDGE} --json").json)
    assert len(rows) == 20 and rows["SU4"]["weight_tons"] == rows["Mine"]["weight_tons"] == 20


def test_stored_trucks_and_inputs_of_format_1_open_whole(cli, folder):
    shutil.copytree(ROOT / "tests/fixtures/rating-1", folder, dirs_exist_ok=True)
    result = cli("rate creek.toml --json").json
    rows, inputs = by_name(result), result["inputs"]
    assert [rows[name]["weight_tons"] for name in ("Gravel truck", "Lowboy", "EV2", "Screen")] == [30, 60, 30, 30]
    assert rows["Lowboy"]["spacings_ft"][2] == [20, 30] and rows["Lowboy"]["second_hand"]
    assert result["color"] == result["colour"] == "orange" and rows["Gravel truck"]["strength_load_factor"] == approx(
        1.375
    )
    keys = "wearing_surface_psf", "wearing_surface_load_factor", "condition_and_system_factor", "adtt"
    assert [inputs[key] for key in keys] == approx([24, 1.25, 0.855, 3000])
    assert cli("rate creek.toml --wearing-psf 0 --json").json["inputs"]["dw_klf"] == {"interior": 0, "exterior": 0}


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (TRUCK.replace("[10]", "[10, 4]"), "2 axles need 1 spacings"),
        (TRUCK.replace("legal", "farm"), "trucks[1].kind"),
        (TRUCK.replace("[20, 20]", "[20000, 20000]"), "trucks[1].axles_kip"),
        (TRUCK.replace("[[trucks]]", ""), "put a line [[trucks]]"),
        (TRUCK.replace('"Mine"', '" "'), "trucks[1].name"),
        (TRUCK * 2, "'Mine' is given twice"),
        (TRUCK + "colour_tons = [40, 45, 50]", "heaviest first"),
        ("format_version = 2\n" + TRUCK, "upgrade spanbook"),
    ],
)
def test_a_bad_truck_is_named(cli, text, said):
    write("catalog/rating/mine.toml", text)
    error = cli(f"rate {BRIDGE}", status=2).err
    assert said in error and "mine.toml" in error


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ("--basis cdot-2008", "--basis lrfd-2024"),
        ("--spans 70 --basis asd-1969", "--basis lrfd-2024"),
        ("--condition 95", "condition_factor"),
        ("--wearing-psf nan", "wearing_surface_psf"),
        ("--adtt -1", "adtt"),
        ("--report out.xlsx", ".pdf or .html"),
    ],
)
def test_bad_flags_are_refused(cli, words, said):
    assert said in cli(f"rate {BRIDGE} {words}", status=2).err
