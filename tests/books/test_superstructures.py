"""Expected quantities are worked by hand from the bridge's dimensions and catalog/pay-items/colorado.toml."""

import subprocess
from pathlib import Path

import openpyxl
import pytest

import spanbook
from printed import overlapping_words
from support import pdf_pages, small_book, write

pytestmark = pytest.mark.usefixtures("shared_designs")
BRIDGE = "three-span --shape W40X277 --as-of 2026-06"  # 80-100-80 ft, 44 ft wide, 5 girders, an 8.25 in slab
SLAB_CY = 260 * 44 * 8.25 / 12 / 27


def quantities(own):
    assert len({item["code"] for item in own["items"]}) == len(own["items"])
    return {item["code"]: item["quantity"] for item in own["items"]}


def own_items(text):
    write("catalog/pay-items/colorado.toml", f'extends = "shipped:colorado"\n{text}')


def test_quantities_and_totals_agree_with_a_hand_calculation(cli):
    result, check = cli(f"estimate {BRIDGE} --json").json, cli(f"check {BRIDGE} --json").json
    precast, pier_zone_ft = result["precast"], 4 * check["details"]["pier"]["bar_reach_ft"]
    bars_lb = 220 * SLAB_CY + check["takeoff"]["pier_bars_lb"] - 75 * SLAB_CY * pier_zone_ft / 260
    shared = {"606-10900": 520, "515-00120": round(260 * 41 / 9), "512-00101": 5 * 6}
    haunch_cy = 5 * 260 * (15.8 / 12) * (0.75 / 12) / 27
    steel = {"509-00000": check["steel_lb"], "601-03040": round(SLAB_CY + haunch_cy, 1), "602-00020": round(bars_lb)}
    assert quantities(result) == steel | shared
    assert result["items"][0]["usd"] == check["cost_usd"]
    # 0.040 x 1,200 in = 48 in, which 37.5 + 2 + 8.25 just misses; 37 ft between the outer girders needs four bays.
    assert (precast["shape"], precast["girders"], precast["depth_in"]) == ("CBT45", 5, 55.25)
    diaphragms_cy = 37 * (45 / 12) * (2 * 1 + 2 * 2) / 27
    concrete_cy = SLAB_CY + 5 * 260 * (50 / 12) * (2 / 12) / 27 + diaphragms_cy
    own = {"618-01145": 1300, "601-03040": round(concrete_cy, 1), "602-00020": round(bars_lb + 150 * diaphragms_cy)}
    assert quantities(precast) == own | shared
    weight_lb = 1300 * 845 / 144 * 150 + concrete_cy * 27 * 150 + 520 * 482
    assert precast["weight_kip"] == pytest.approx(weight_lb / 1000, abs=0.1)
    assert [item["unit_usd"] for item in result["items"][1:]] == [item["unit_usd"] for item in precast["items"][1:]]
    for each in (result, precast):
        assert each["complete"] and all(item["bids"] for item in each["items"])
        assert each["total_usd"] == pytest.approx(sum(i["quantity"] * i["unit_usd"] for i in each["items"]), abs=3)
    range_usd = (check["cost_high_usd_psf"] - check["cost_low_usd_psf"]) * 260 * 44
    assert result["total_high_usd"] - result["total_low_usd"] == pytest.approx(range_usd, abs=1)


def test_the_totals_meet_at_the_break_even_prices(cli):
    flags = "estimate --spans 50,50 --width 44 --girders 4 --shape W33X152 --as-of 2026-06 --json"
    first = cli(flags).json
    even = cli(flags, "--price", f"{first['break_even_mill_usd_per_lb']}/lb").json
    assert even["total_usd"] == pytest.approx(first["precast"]["total_usd"], abs=10)
    assert even["items"][0]["unit_usd"] == pytest.approx(first["break_even_usd_per_lb"], abs=0.0002)
    for price, winner in (("0.05", "Steel"), ("5", "Precast")):
        assert cli(flags, "--price", f"{price}/lb").json["findings"][0].startswith(f"{winner} is cheaper")


def test_bars_and_bearings_that_a_cost_model_prices_are_not_counted_twice(cli):
    write("catalog/costs/bars.toml", 'extends = "colorado-2008"\n[other]\npier_bar_usd_per_lb = 2\n')
    plain, barred = (cli(f"estimate {BRIDGE} --json --costs {name}").json for name in ("colorado-2008", "bars"))
    assert barred["total_usd"] == pytest.approx(plain["total_usd"], abs=1)
    assert "512-00101" not in quantities(plain) and "512-00101" in quantities(plain["precast"])
    assert plain["total_low_usd"] is None and "favors steel" in " ".join(plain["warnings"])


def test_an_item_without_bids_is_unpriced_and_no_total_looks_complete(cli):
    flags = "estimate three-span --shape W40X277 --as-of 2021-06"
    result = cli(f"{flags} --json").json
    assert [(item["unit_usd"], item["usd"]) for item in result["items"][1:]] == [(None, None)] * 5
    assert not result["complete"] and len(result["unpriced"]) == 5
    assert result["precast"]["total_usd"] is result["break_even_usd_per_lb"] is result["cheaper"] is None
    for text in (cli(f"{flags} --report e.html").out, Path("e.html").read_text(encoding="utf-8")):
        assert "Incomplete: 5 items unpriced" in text and "Total" not in text


def test_an_owner_changes_prices_and_adds_items(cli):
    joints = '[extras.joints]\nitem = "Joints"\nunit = "lf"\nquantity = 2\nper = "width_ft"\n'
    own_items(f"[concrete]\nunit_usd = 900\n[bearings]\nper_pier = 0\n{joints}")
    result = cli(f"estimate {BRIDGE} --json").json
    concrete, bearings, added = (result["items"][index] for index in (1, -2, -1))
    assert (concrete["unit_usd"], concrete["assumed"], concrete["source"]) == (900, True, "assumed")
    assert (bearings["quantity"], added["quantity"], added["usd"]) == (10, 88, None)
    assert "priced items only" in result["findings"][0]
    own_items(f'{joints}on = "steel"')
    assert cli(f"estimate {BRIDGE} --json").json["cheaper"] is None
    own_items("[precast]\nmost_spacing_ft = 0")
    assert "precast.most_spacing_ft" in cli(f"estimate {BRIDGE}", status=2).err


def test_the_default_girder_is_the_cheapest_and_a_failing_one_is_said_to_fail(cli):
    bridge = {"spans_ft": [60], "width_ft": 39, "girders": 5, "assumptions": {"loads": {"barrier_plf": 300}}}
    frame, designs = spanbook.estimate(bridge), spanbook.design_bridge(bridge)
    assert frame.attrs["shape"] == designs["shape"][designs.cost_usd.idxmin()]
    assert frame.usd.sum() == frame.attrs["total_usd"] and "606-11035" in set(frame.code)
    assert "FAILS" in cli("estimate three-span --shape W24X55", status=1).err
    assert cli("estimate three-span --max-depth 12 --json", status=1).json["blocked"]
    assert ".xlsx" in cli("estimate three-span --report e.doc", status=2).err


def test_libreoffice_recomputes_the_workbook_as_a_new_estimate_does(cli, folder):
    expected = {"same": cli(f"estimate {BRIDGE} --json --report same.xlsx").json}
    expected["gaps"] = cli("estimate three-span --shape W40X277 --as-of 2021-06 --json --report gaps.xlsx").json
    assert not expected["gaps"]["complete"]
    own_items("[precast]\nhaunch_in = 1.5\npier_diaphragm_in = 36")
    expected["changed"] = cli(f"estimate {BRIDGE} --json --price 0.93/lb").json
    changes = {"Mill price": 0.93, "Haunch on precast": 1.5, "Diaphragms, all together": 96}
    for name in expected:
        book = openpyxl.load_workbook("gaps.xlsx" if name == "gaps" else "same.xlsx")  # saving drops stored results
        for label, value, *_ in book["Inputs"].iter_rows() if name == "changed" else ():
            value.value = changes.get(label.value, value.value)
        book.save(f"{name}.xlsx")
    profile, files = f"-env:UserInstallation={(folder / 'profile').as_uri()}", [f"{name}.xlsx" for name in expected]
    subprocess.run(["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "new", *files], check=True)
    for name, result in expected.items():
        rows = list(openpyxl.load_workbook(f"new/{name}.xlsx", data_only=True)["Estimate"].values)
        totals = [row for row in rows if str(row[1]).startswith(("Total", "Incomplete"))]
        wanted = [own["total_usd"] or "unpriced" for own in (result, result["precast"])]
        assert [row[5] for row in totals] == pytest.approx(wanted, abs=2)
        assert [row[1] == "Total" for row in totals] == [result["complete"], result["precast"]["complete"]]
        even = next(row[5] for row in rows if "in place" in str(row[1]))
        assert even == pytest.approx(result["break_even_usd_per_lb"] or "unpriced", abs=0.0001)


def test_the_report_names_its_bids_and_nothing_overlaps(cli):
    result = cli(f"estimate {BRIDGE} --json --report e.pdf").json
    text = " ".join(pdf_pages("e.pdf"))
    assert "a benchmark, not a design" in text and f"{result['total_usd']:,.0f}" in text
    assert all(bid["contract"] in text for bid in result["precast"]["items"][0]["bids"])
    assert overlapping_words("e.pdf") == []


def test_only_a_book_priced_from_bids_has_the_chapter_and_it_rebuilds(cli, folder):
    def page(root="output"):
        return Path(root, "small/2026-06/index.html").read_text(encoding="utf-8")

    small_book(folder)
    own_items("[precast.girders.cbt37]\nunit_usd = 100")
    cli("build small --as-of 2026-06 --format html --workers 1")
    assert "Precast is cheaper for all these 4 bridges" in page()
    own_items("[precast.girders.cbt37]\nunit_usd = 2000")
    cli("rebuild output/small/2026-06 --out again --workers 1")
    assert page("again") == page()
    cli("build small --as-of 2026-06 --format html --workers 1")
    assert "Steel is cheaper for all these 4 bridges" in page()
    small_book(folder, 'costs = "colorado-2008"')
    cli("build small --as-of 2026-06 --format html --workers 1")
    assert "Steel or precast" not in page()


def test_haunches_and_depth_follow_each_piece(cli):
    shape = "PG-20x1-54x0.625-20x1.5/PG-24x1.5-60x0.625-24x2exterior,W40X297/W40X324interior"
    result = cli(f"estimate --spans 100,80 --width 44 --girders 5 --shape {shape} --report e.pdf --json").json
    flanges_ft_in = 2 * (100 * 20 + 80 * 24) + 3 * (100 * 15.8 + 80 * 15.9)
    concrete_cy = (180 * 44 * 8.25 / 12 + flanges_ft_in * 0.75 / 144) / 27
    assert (quantities(result)["601-03040"], result["depth_in"]) == (round(concrete_cy, 1), 63.5 + 0.75 + 8.25)
    assert overlapping_words("e.pdf") == [] and "24×2 exterior," in pdf_pages("e.pdf")[0]


def test_a_beam_too_shallow_for_a_diaphragm_is_not_picked_and_is_warned_of(cli):
    words = "estimate --book county --spans 30 --width 27 --girders 4 --json"
    assert not any("DIAPHRAGMS FAIL" in warning for warning in cli(words).json["warnings"])
    assert any("DIAPHRAGMS FAIL" in warning for warning in cli(f"{words} --shape W12X72").json["warnings"])
