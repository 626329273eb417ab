"""The cost model `colorado`: the 2008 items, brought to the level of the bids."""

import json
from dataclasses import replace
from itertools import combinations, groupby
from statistics import median

import pytest

import spanbook
from spanbook.base.catalog import Catalog
from spanbook.costing.bids.bid import Bid
from spanbook.costing.bids.market import Market, Series
from spanbook.costing.cost_model import load_cost_model
from spanbook.costing.estimate import Pricing
from spanbook.costing.mill.price import MillPrice
from spanbook.costing.takeoff import Takeoff
from spanbook.jobs.inputs import load_pricing
from support import ROOT, read_csv, small_book, write

pytestmark = pytest.mark.usefixtures("shared_designs")
NOTHING = dict.fromkeys(Takeoff.__dataclass_fields__, 0)
BEAMS = {"make": "rolled", "rolled_shape": "W36X150", "beam_plf": 150, "beams_lb": 90_000, "pieces": 6}
FITTINGS = {"studs": 1000, "studs_lb": 850, "diaphragms": 30, "diaphragms_ft": 270, "diaphragms_lb": 9150}
TAKEOFF = Takeoff(**NOTHING | BEAMS | FITTINGS)


def pricing(bids=10, mill=0.8):
    """Every bid is $2.00/lb above the mill price at an index of 2, and the index is now 3."""
    sizes = [50_000 * (1 + each) for each in range(bids)]
    let = tuple(Bid("2020-01-15", "colorado", str(lb), "", "Steel", "steel", lb, "lb", 2.5) for lb in sizes)
    index = Series(("2008-04", "2020-01", "2026-01"), (1.5, 2.0, 3.0))
    market = Market(let, Series(("2008-04",), (0.5,)), index, "2026-12", "colorado")
    return Pricing(load_cost_model(Catalog(ROOT), "colorado"), MillPrice("2026-12", mill, ""), "2026-12", market)


def test_each_item_by_hand():
    level = 3.0 / 0.482
    quoted = {"Fabrication": 0.39 * 90_000, "Studs": 490, "Diaphragms": 17 * 270 + 2.83 * 30}
    quoted["Erection"] = 0.065 * 90_000 + 60 * 30
    expected = {"Mill steel": 80_000, "Contingency": 0} | {name: level * usd for name, usd in quoted.items()}
    assert pricing().estimate(TAKEOFF).items_usd == pytest.approx(expected)


def test_the_mill_price_passes_straight_through_the_cost_and_its_range():
    before, after = (pricing(mill=mill).estimate(TAKEOFF) for mill in (0.8, 0.9))
    assert after.total_usd - before.total_usd == pytest.approx(10_000)
    assert [a - b for a, b in zip(after.range_usd, before.range_usd, strict=True)] == pytest.approx([10_000] * 2)
    assert before.range_usd[0] < before.total_usd < before.range_usd[1]


def test_with_too_few_bids_the_rates_are_escalated_and_that_is_said():
    found = pricing(bids=3)
    assert found.estimate(TAKEOFF).items_usd["Studs"] == pytest.approx(490 * 3.0 / 1.5)
    assert found.estimate(TAKEOFF).range_usd is None
    assert any("Too few bids" in warning for warning in found.warnings)


def test_more_steel_in_the_same_framing_never_costs_less():
    shipped = load_pricing(Catalog(ROOT), "colorado", "2026-12", "0.05/lb")
    costs = [
        shipped.estimate(replace(TAKEOFF, beam_plf=plf, beams_lb=600 * plf)).total_usd for plf in range(10, 930, 5)
    ]
    assert costs == sorted(costs)


def test_the_book_is_at_the_level_of_the_fit_and_a_heavier_beam_is_dearer(tmp_path):
    rows = read_csv(spanbook.build(formats="csv", as_of="2026-05", out=tmp_path, folder=ROOT) / "designs.csv")
    market, levels = load_pricing(Catalog(ROOT), "colorado", "2026-05").market, []
    for row in (row for row in rows if row["rank"] == "1"):
        pounds = float(row["steel_psf"]) * float(row["width_ft"]) * sum(map(float, row["spans_ft"].split("-")))
        fitted = market.price(pounds, "rolled", float(row["mill_usd_per_lb"])).usd_per_lb
        levels.append(float(row["cost_usd_psf"]) / float(row["steel_psf"]) / fitted)
    assert median(levels) == pytest.approx(1, abs=0.02)
    for _, same in groupby(rows, key=lambda row: (row["spans_ft"], row["width_ft"], row["girders"])):
        for light, heavy in combinations(same, 2):
            if float(heavy["steel_psf"]) > float(light["steel_psf"]) + 0.01:  # a few studs decide a closer tie
                assert float(heavy["cost_usd_psf"]) > float(light["cost_usd_psf"])


def test_a_quote_of_ones_own_is_used_as_it_stands(cli):
    own = '[erection]\nvendor = "E"\ndate = "2026-06"\nsource = "Quote"\nusd_per_lb = 0.25\ndiaphragm_usd = 0\n'
    write("catalog/costs/mine.toml", f'extends = "colorado"\n{own}')
    first = cli("design --spans 60 --width 44 --girders 5 --costs mine --json").json["designs"][0]
    assert first["cost_items_usd"]["Erection"] == pytest.approx(0.25 * Takeoff(**first["takeoff"]).shipped_lb)


def test_plain_quotes_have_no_range_and_every_girder_kind_has_a_price_from_bids(cli):
    words = "design --spans 60 --width 44 --girders 5 --count 1 --json"
    assert cli(words, "--costs", "colorado-2008").json["designs"][0]["cost_low_usd_psf"] is None
    for kind, assumed in (("plate", False), ("hybrid", True), ("cover-plated", True)):
        (row,) = cli(words, "--kind", kind).json["designs"]
        assert row["cost_low_usd_psf"] < row["cost_usd_psf"] < row["cost_high_usd_psf"]
        assert row["assumed_rate"] == assumed


def test_an_edition_separates_the_mill_price_from_the_bids(cli, folder):
    small_book(folder)
    cli("price set 2026-01 0.70/lb")
    cli("price set 2026-03 0.80/lb")
    for month in ("2026-01", "2026-03"):  # a Colorado contract was let between these
        cli(f"build small --as-of {month} --format html --workers 1")
    old, new = (
        [row for row in read_csv(f"output/small/{month}/designs.csv") if row["rank"] == "1"]
        for month in ("2026-01", "2026-03")
    )
    manifest = json.loads((folder / "output/small/2026-03/manifest.json").read_text(encoding="utf-8"))
    rest = sum(float(b["other_usd_psf"]) - float(a["other_usd_psf"]) for a, b in zip(old, new, strict=True)) / len(old)
    mill = 0.10 * sum(float(row["steel_psf"]) for row in old) / len(old)
    causes = manifest["since_last_edition"]["cost_change_by_cause_usd_psf"]
    assert causes == pytest.approx({"mill": mill, "rates": rest, "weight": 0}, abs=0.006)
    assert abs(rest) > 1
    page = (folder / "output/small/2026-03/index.html").read_text(encoding="utf-8")
    assert all(words in page for words in ("From bids and indexes", "The nearest contracts", "Steel in place"))
