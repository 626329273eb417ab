"""The fixture bids-1: a working folder with its own bids, indexes, pay items, diaphragms and saved bridge.

Its bids, index and prices are made up. These tests assert what was stored, never what today's design would choose.
"""

import re
import shutil
from pathlib import Path

import pytest

import spanbook
from spanbook.base.catalog import Catalog
from spanbook.costing.cost_model import load_cost_model
from spanbook.costing.mill.indexes import load_indexes
from spanbook.costing.pay_items.items_file import load_pay_items
from spanbook.jobs.inputs import load_bridge
from spanbook.sections.members import load_members
from support import ROOT, contents, read_csv, write

EDITION = "editions/example/2026-12"
ESTIMATE = "estimate creek.toml --costs example --as-of 2026-12"


@pytest.fixture(autouse=True)
def bids_1(folder):
    shutil.copytree(ROOT / "tests/fixtures/bids-1", folder, dirs_exist_ok=True)


def test_the_bids_open_whole_and_survive_an_import(cli):
    write("more.csv", "date,contract,item,quantity,unit,price\n2026-08-06,MADE-UP-3,Structural steel,90000,lb,4.1\n")
    cli("bids import more.csv --owner", "Example County")
    bids = cli("bids list --json --owner", "Example County").json["bids"]
    assert sorted((bid["date"], bid["contract"], bid["quantity"], bid["unit"], bid["unit_usd"]) for bid in bids) == [
        ("2026-05-14", "MADE-UP-1", 120_000, "lb", 3.85),
        ("2026-07-09", "MADE-UP-2", 210, "cy", 1150),
        ("2026-07-09", "MADE-UP-2", 300_000, "lb", 3.65),
        ("2026-08-06", "MADE-UP-3", 90_000, "lb", 4.1),
    ]


def test_the_indexes_diaphragms_and_cost_model_open_whole():
    catalog = Catalog()
    readings = [(each.series, each.month, each.value) for each in load_indexes(catalog).own]
    assert readings == [("MADEUP", "2026-10", 300), ("MADEUP", "2026-11", 303), ("MADEUP", "2026-12", 306.5)]
    members = {each.shape: (each.weight_plf, each.standard) for each in load_members(catalog)}
    assert (len(members), members["C15X33.9"], members["MC18X42.7"]) == (10, (33.9, True), (42.7, False))
    model = load_cost_model(catalog, "example")
    assert (model.bids.owner, model.bids.typical_usd_per_lb) == ("example county", 0.5)
    assert (model.small_order.usd_per_lb, model.small_order.under_lb) == (0.15, 30_000)


def test_the_pay_items_open_whole_and_price_an_estimate(cli):
    assert load_pay_items(Catalog(), "example county").precast.most_spacing_ft == 10
    result = spanbook.estimate("creek.toml", costs="example", as_of="2026-12")
    items = result.set_index("code")
    assert (items.unit_usd["515-00120"], items.usd["518-01004"]) == (31.5, 2 * 32 * 250)


def test_the_saved_bridge_and_its_assumptions_open_whole():
    bridge = load_bridge(Catalog(), "creek.toml", {})
    assert (bridge.spans_ft, bridge.width_ft, bridge.girders, bridge.overhang_ft) == ((50, 60), 32, 4, 2.5)
    assert [(piece.girder, piece.to_ft, piece.section) for piece in bridge.pieces] == [
        ("exterior", 50, "W33X118"),
        ("exterior", 110, "W33X130"),
        ("interior", 50, "W33X118"),
        ("interior", 110, "W33X118"),
    ]
    owner = bridge.assumptions
    assert (owner.framing.exterior_spacing_ft, owner.framing.wind_psf, owner.pier.gap_in) == (18, 60, 7)
    assert (owner.rating.wearing_surface_psf, owner.rating.condition_factor, owner.rating.adtt) == (24, 0.95, 400)
    assert (len(owner.bearings.pads), owner.bearings.coldest_f, owner.erection.most_camber_in) == (2, -20, 5)
    assert (owner.optimize.overhangs_ft, owner.optimize.max_shapes) == ((2.5, 3), 2)
    assert spanbook.check_bridge("creek.toml").attrs["shape"] == "W33X118/W33X130 exterior, W33X118 interior"


def test_the_edition_opens_and_rebuilds_with_every_column(cli):
    stored = spanbook.read_edition(EDITION)
    assert list(stored["shape"]) == ["W30X116", "W33X118", "W33X130", "W36X135"]
    assert (stored.cost_usd_psf[0], stored.shallowest_shape[0]) == (83.5744, "W12X230")
    assert stored.attrs["price"]["usd_per_lb"] == 0.8092
    shutil.rmtree("catalog")
    cli(f"rebuild {EDITION} --out again --workers 1")
    changes = cli(f"diff {EDITION} again/example/2026-12 --json").json
    assert (changes["bridges_compared"], changes["price_change_percent"]) == (2, 0)
    for name in ("designs.csv", "least-cost.csv"):
        old, new = (read_csv(f"{edition}/{name}") for edition in (EDITION, "again/example/2026-12"))
        assert set(old[0]) <= set(new[0])
        assert {row["spans_ft"] for row in old} == {row["spans_ft"] for row in new} == {"50", "50-60"}


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("catalog/bids.csv", "bids list"),
        ("catalog/indexes.csv", "price list"),
        ("catalog/diaphragms.csv", "check creek.toml"),
        ("catalog/pay-items/example-county.toml", ESTIMATE),
        ("catalog/costs/example.toml", ESTIMATE),
        ("catalog/assumptions/example.toml", "check creek.toml"),
        ("catalog/rating/own.toml", "rate creek.toml"),
        ("creek.toml", "check creek.toml"),
        (f"{EDITION}/manifest.json", f"rebuild {EDITION} --out again"),
    ],
)
def test_a_later_version_is_refused_as_such_though_its_keys_differ(cli, folder, name, words):
    write("catalog/rating/own.toml", "format_version = 1\n")
    text = Path(name).read_text(encoding="utf-8")
    if name.endswith(".csv"):
        text = re.sub(",1$", ",2", re.sub(",(value|unit_usd|area_in2),", ",renamed,", text), flags=re.M)
    elif name.endswith(".toml"):
        text = text.replace("format_version = 1", "format_version = 2\nnew_key = 1")
    write(name, text.replace('"format_version": 1', '"format_version": 2'))
    before = contents(folder)
    message = cli(words, status=2).err
    assert Path(name).name in message and "format_version is 2" in message and "upgrade spanbook" in message
    assert contents(folder) == before
