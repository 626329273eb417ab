"""The ledger as people edit it, and the estimates that follow from it."""

import re
import shutil
from itertools import permutations

import pytest

from spanbook.base import catalog_files
from spanbook.base.catalog import Catalog
from spanbook.costing.mill.ledger import LEDGER, load_ledger
from support import ROOT, read_csv, write

RELEASED = """month,usd_per_lb,kind,source,status,group,min_plf,max_plf,format_version
2008-04,0.46,quote,"Nucor-Yamato average for W36x135 to W36x256, from report CDOT-2008-12",current,,,,1
2026-05,0.7645,estimate,"Estimate: $0.46/lb in April 2008 x 348.53/209.7, BLS index WPU1017",current,,,,1
"""
STORED_ESTIMATES = """\
2026-10,0.7678,estimate,"Estimate: $0.46/lb in April 2008 x 350/209.7, BLS index WPU1017",{},,,,1
2026-11,0.77,estimate,"Estimate: $0.46/lb in April 2008 x 351/209.7, BLS index WPU1017",current,,,,1
"""
INDEX = "observation_date,WPU1017\n2026-10-01,350\n2026-11-01,351\n"
FOLLOWING = round(0.95 * 351 / 350, 4)


def price_in(month):
    return load_ledger(Catalog()).as_of(month).usd_per_lb


@pytest.mark.parametrize("steps", list(permutations(["import index.csv", "set 2026-10 95/cwt", "set 2026-05 80/cwt"])))
def test_estimates_follow_the_newest_quote_in_any_order(cli, steps):
    write("index.csv", INDEX)
    for step in steps:
        cli(f"price {step}")
    assert price_in("2026-12") == FOLLOWING


def test_a_quote_that_the_index_misses_beats_an_older_estimate(cli):
    write("index.csv", INDEX)
    cli("price import index.csv")
    cli("price set 2026-09 95/cwt")
    assert price_in("2026-12") == 0.95


def test_stored_estimates_count_and_follow_a_newer_quote(cli):
    write(LEDGER, RELEASED + STORED_ESTIMATES.format("current"))
    assert price_in("2026-12") == 0.77
    cli("price set 2026-10 95/cwt")
    assert price_in("2026-12") == FOLLOWING
    write(LEDGER, RELEASED + STORED_ESTIMATES.format("replaced") + "2026-10,0.95,quote,Mill,current,,,,1\n")
    assert price_in("2026-12") == FOLLOWING


def test_an_estimate_that_a_person_wrote_stands(cli):
    write(LEDGER, RELEASED + "2026-11,0.85,estimate,My own,current,,,,1\n")
    write("index.csv", INDEX)
    cli("price import index.csv")
    assert price_in("2026-12") == 0.85


@pytest.fixture
def later_release(tmp_path_factory, monkeypatch):
    shipped = tmp_path_factory.mktemp("shipped")
    shutil.copytree(ROOT / "catalog", shipped / "catalog")
    rows = "WPU1017,2008-04,200\nWPU1017,2026-05,350\nWPU1017,2026-06,360\nWPU1333,2008-04,100\nWPU1333,2026-07,300\n"
    write(shipped / "catalog/indexes.csv", f"series,month,value\n{rows}")
    monkeypatch.setattr(catalog_files, "SHIPPED", shipped)


def test_shipped_estimates_follow_the_installed_release(cli, later_release):
    write(LEDGER, RELEASED)
    cli("price set 2026-12 81.50/cwt")
    write("index.csv", "observation_date,WPU1017\n2026-06-01,400(P)\n")
    cli("price import index.csv")
    assert [price_in(month) for month in ("2026-05", "2026-07", "2026-12")] == [0.805, 0.828, 0.815]


def test_an_edition_keeps_its_own_prices(cli, request):
    write("index.csv", INDEX)
    cli("price import index.csv")
    used = Catalog()
    then = load_ledger(used).current
    request.getfixturevalue("later_release")
    assert load_ledger(Catalog("elsewhere", used.files_read)).current == then
    released = RELEASED + STORED_ESTIMATES.format("replaced") + "2026-10,9.5,quote,Forced,current,,,,1\n"
    stored = load_ledger(Catalog(".", {LEDGER: released.encode()})).current
    assert [price.usd_per_lb for price in stored.values()] == [0.46, 0.7645, 9.5, 0.77]


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ("2026-12,81.50,quote,Mill list,current,,,,1", "outside the plausible"),
        ("2026-12,81.5,quote,Entered by hand,current,,,,1", "outside the plausible"),
        ("2026-12,1.3,quote,Mill list,current,,,,1", "jump"),
        ("2026-12,1.3,estimate,My own,current,,,,1", "jump"),
        ("2162-12,0.815,quote,Mill list,current,,,,1", "in the future"),
        ("2026-12,0.8,quote,Mill,current,,,,1\n2026-12,78,quote,Mill,current,W24X7,55,62,1", "W24X7"),
    ],
)
def test_a_typed_row_passes_the_same_tests_or_is_confirmed(cli, row, reason):
    write(LEDGER, f"{RELEASED}{row}\n")
    message = cli("design --spans 60 --width 44 --girders 5 --as-of 2026-12", status=2).err
    assert "row 4" in message and reason in message
    cli("price set 2026-09 78/cwt", status=2)
    cli(re.search(r"spanbook (price set .* --force)", " ".join(message.split()))[1])
    last = cli("price list --json").json["prices"][-1]
    assert (last["usd_per_lb"], len(last["groups"])) == (float(row.split(",")[1]), row.count("\n"))


def test_a_forced_price_is_used_until_it_is_edited(cli, folder):
    cli("price set 2026-12 0.82/lb")
    cli("price set 2026-11 3.5/lb --force")
    assert (price_in("2026-11"), price_in("2026-12")) == (3.5, 0.82)
    assert "far outside" in load_ledger(Catalog()).as_of("2026-11").warning("2026-11", 3)
    write(LEDGER, (folder / LEDGER).read_text().replace("3.5", "35", 1))
    cli("price list", status=2)


def test_a_price_forced_in_the_first_release_opens(cli):
    write(LEDGER, RELEASED + "2026-12,3.5,quote,Entered by hand,current,,,,1\n")
    cli("price set 2026-09 78/cwt")
    assert price_in("2026-12") == 3.5


def test_a_price_is_tested_against_the_one_after_it(cli):
    cli("price set 2026-12 0.6/lb")
    assert "December 2026" in cli("price set 2026-11 1.05/lb", status=2).err


def test_comments_and_own_columns_are_kept(cli, folder):
    lines = [
        '# Ask Pat, "first',
        "month,usd_per_lb,Checked by",
        "# By phone",
        "2026-11,0.8,AB",
        "# End",
    ]
    write(LEDGER, "\n".join(lines))
    cli("price set 2026-10 79/cwt")
    saved = (folder / LEDGER).read_text().splitlines()
    assert [saved[0], saved[3], saved[5]] == lines[::2]
    assert saved[1].endswith(",Checked by") and saved[4].endswith(",AB")


def test_months_survive_excel(cli):
    cli("price set 2026-12 81.50/cwt")
    assert read_csv(LEDGER)[0]["month"] == "2026-12-01"
    write(LEDGER, "month,usd_per_lb\n8-Apr,0.46\n")
    message = cli("price list", status=2).err
    assert "Excel" in message and "2008-04-01" in message


def test_an_index_of_the_users_own_is_not_credited_to_the_bls(cli):
    write("index.csv", "month,value\n2026-10,100\n2026-11,110\n")
    cli("price set 2026-10 80/cwt")
    cli("price import index.csv --series MINE")
    assert load_ledger(Catalog()).as_of("2026-11").source == "Estimate: $0.8/lb in October 2026 x 110/100, index MINE"


def test_an_estimate_that_the_release_credited_to_the_bls_is_not_listed_as_replaced(cli):
    stored = '2026-11,0.88,estimate,"Estimate: $0.8/lb in October 2026 x 110/100, BLS index MINE",current,,,,1\n'
    write(LEDGER, RELEASED + "2026-10,0.8,quote,Mill,current,,,,1\n" + stored)
    listed = cli("price list --json").json
    assert (listed["prices"][-1]["usd_per_lb"], listed["replaced"]) == (0.88, [])
