"""What users stored must open in every later release. Never regenerate a fixture: add one for a new format."""

import shutil

import pytest

import spanbook
from support import ROOT, read_csv

pytestmark = pytest.mark.usefixtures("shared_designs")
EDITION = "editions/county/2026-12"


@pytest.fixture(autouse=True)
def format_1(folder):
    shutil.copytree(ROOT / "tests/fixtures/format-1", folder, dirs_exist_ok=True)


def test_the_ledger_opens_whole_and_survives_an_edit(cli):
    cli("price set 2027-01 82/cwt")
    ledger = cli("price list --json").json
    ledger["prices"] = [price for price in ledger["prices"] if not "2008-04" < price["month"] < "2026-05"]  # estimates
    assert [price["usd_per_lb"] for price in ledger["prices"]] == [0.46, 0.7645, 0.8, 0.815, 0.82]
    assert [price["estimate"] for price in ledger["prices"]] == [False, True, False, False, False]
    assert [group["usd_per_lb"] for group in ledger["prices"][3]["groups"]] == [0.78, 0.815, 0.8625, 0.88]
    assert [(price["usd_per_lb"], price["source"]) for price in ledger["replaced"]] == [(0.79, "Made up")]


def test_the_catalog_builds_and_agrees_with_the_bridge_file(cli):
    cli("build county --as-of 2027-01 --format html --out editions --workers 1")
    rows = read_csv("editions/county/2027-01/designs.csv")
    listed = [row["shape"] for row in rows if (row["spans_ft"], row["girders"]) == ("60-60", "4")]
    assert listed == [each["shape"] for each in cli("design creek.toml --count 2 --json").json["designs"]]
    assert spanbook.read_edition("editions/county/2027-01").attrs["since_last_edition"]["bridges_compared"] == 4


def test_the_edition_opens_and_rebuilds(cli):
    stored = spanbook.read_edition(EDITION)
    assert (len(stored), stored.attrs["price"]["usd_per_lb"]) == (8, 0.815)
    shutil.rmtree("catalog")
    cli(f"rebuild {EDITION} --out again --workers 1")
    changes = cli(f"diff {EDITION} again/county/2026-12 --json").json
    assert (changes["bridges_compared"], changes["price_change_percent"], changes["beams_changed"]) == (4, 0, [])
