"""The limits of bids, estimate, optimize and rate, and users' text in what they write."""

import json
import re
import tomllib
from pathlib import Path

import ezdxf
import openpyxl
import pytest

from spanbook.base import limits
from support import ROOT, read_csv, small_book, write

TEXT = '=A1 <b>&amp; "; \\ </style> {{ 7*7 }}'
QUOTED = json.dumps(TEXT)
BRIDGE = "spans_ft = [50]\nwidth_ft = 32\ngirders = 4\n"
FLAGS = "--spans 50 --width 32 --girders 4 --shape W36X135"
BIDS = "date,owner,contract,code,item,quantity,unit,unit_usd\n"
BID = "2026-05-14,colorado,{},509-00000,Structural steel,120000,lb,3.85\n"
TRUCK = '[[trucks]]\nname = {}\nkind = "legal"\naxles_kip = [20, 20]\nspacings_ft = [10]\n'
EXTRA = "[extras.e{0}]\nitem = {1}\ncode = {1}\nunit = {1}\nquantity = 1\nunit_usd = 5\n"
PAY_ITEMS = 'extends = "shipped:colorado"\n'
DIAPHRAGMS = (ROOT / "catalog/diaphragms.csv").read_text(encoding="utf-8")

PAST_A_LIMIT = {
    "bids": ("catalog/bids.csv", BIDS + BID.format("A") * (limits.MAX_BIDS + 1), "bids list", "limit of 20,00"),
    "a bid's text": ("new.csv", BIDS + BID.format("A" * 501), "bids import new.csv", "500 characters"),
    "indexes": ("catalog/indexes.csv", "series,month,value\n" + "A,1,1\n" * 200_000, "price list", "200,000 rows"),
    "diaphragms": (
        "catalog/diaphragms.csv",
        DIAPHRAGMS + DIAPHRAGMS.splitlines(True)[-1] * 200,
        f"check {FLAGS}",
        "200",
    ),
    "trucks": ("catalog/rating/a.toml", TRUCK.format('"A"') * 201, f"rate {FLAGS}", "200"),
    "a truck's name": ("catalog/rating/a.toml", TRUCK.format(f'"{"A" * 61}"'), f"rate {FLAGS}", "60"),
    "extras": (
        "catalog/pay-items/colorado.toml",
        PAY_ITEMS + "".join(EXTRA.format(n, '"A"') for n in range(51)),
        f"estimate {FLAGS}",
        "50",
    ),
    "pieces": ("a.toml", BRIDGE + '[[pieces]]\nto_ft = 50\nsection = "W36X135"\n' * 201, "check a.toml", "200"),
    "overhangs": ("a.toml", f"{BRIDGE}assumptions.optimize.overhangs_ft = {[2] * 21}", "optimize a.toml", "20"),
    "a false PDF": ("a.pdf", "<html>Not found</html>", "bids import a.pdf", "no PDF"),
}


@pytest.mark.parametrize("case", PAST_A_LIMIT)
def test_past_a_limit_the_error_is_short_and_names_the_file(cli, case):
    name, text, words, limit = PAST_A_LIMIT[case]
    write(name, text)
    message = cli(words, status=2).err.rpartition(Path(name).name)
    assert message[1] and limit in message[2] and len(message[2]) < 200, message


def shown_as_text(path, times):
    page = Path(path).read_text(encoding="utf-8")
    assert "<b>&amp;" not in page and not re.search(r"<th\b[^>]*></th>", page)
    assert page.count("&lt;b&gt;&amp;amp;") >= times


def test_text_stays_text_in_an_estimate_and_the_bids(cli):
    write("a.toml", f"title = {QUOTED}\n{BRIDGE}")
    write("catalog/pay-items/colorado.toml", PAY_ITEMS + EXTRA.format(1, QUOTED))
    cell = '"' + TEXT.replace('"', '""') + '"'
    write("new.csv", BIDS + BID.format(cell) + BID.format(cell).replace("colorado", cell))
    cli("bids import new.csv")
    stored = read_csv("catalog/bids.csv")
    assert {row["contract"] for row in stored} == {f"'{TEXT}"}
    assert {row["owner"] for row in stored} == {"colorado", f"'{TEXT.lower()}"}
    for ending in ("html", "xlsx"):
        cli(f"estimate a.toml --shape W36X135 --as-of 2026-12 --report out.{ending}")
    shown_as_text("out.html", times=5)  # the title, the extra's three names and the contract
    cells = [cell for sheet in openpyxl.load_workbook("out.xlsx") for row in sheet for cell in row]
    assert {cell.data_type for cell in cells if "<b>" in str(cell.value)} == {"s"}


def test_text_stays_text_in_a_rating(cli):
    write("a.toml", f"title = {QUOTED}\n{BRIDGE}")
    write("catalog/rating/own.toml", TRUCK.format(QUOTED))
    cli("rate a.toml --shape W36X135 --report out.html")
    shown_as_text("out.html", times=2)


def test_text_stays_text_in_a_saved_bridge(cli):
    title = f"{TEXT}\n[[pieces]]\x7f\té"
    write("a.toml", f"title = {json.dumps(title)}\n{BRIDGE}assumptions.title = {QUOTED}\n".replace("\x7f", r"\u007f"))
    cli("optimize a.toml --girders 4 --overhang 2.5 --save best.toml")
    saved = tomllib.loads(Path("best.toml").read_text(encoding="utf-8"))
    assert (saved["title"], saved["assumptions"]["title"], len(saved["pieces"])) == (title, TEXT, 2)


def test_text_stays_text_in_the_least_cost_table(cli, folder):
    book = small_book(folder)
    write(book, book.read_text().replace('"short"', QUOTED).replace(', 60, "50-50", "60-60"', ""))
    cli("build small --as-of 2026-12 --format least-cost --workers 1")
    assert [row["family"] for row in read_csv("output/small/2026-12/least-cost.csv")] == [f"'{TEXT}"]


def test_text_stays_text_in_a_drawing(cli, without_pango):
    name = json.dumps("A%%d %<x>%\n  0\nEOF")
    framing = f"[assumptions.framing]\ndiaphragm = {name}\ndiaphragm_plf = 40\ndiaphragm_depth_in = 18\n"
    write("a.toml", f"{BRIDGE}{framing}")
    cli("plans a.toml --shape W36X135 --workers 1")
    texts = [each.dxf.text for each in ezdxf.readfile("output/a/plans/framing-plan.dxf").modelspace().query("TEXT")]
    assert any("a%%%%%%d %%%<x>%" in text.lower() and "EOF" in text for text in texts), texts


@pytest.mark.parametrize("columns", [40, 80])
def test_a_terminal_never_folds_a_name_or_a_number(cli, monkeypatch, columns):
    bids = cli("bids list --owner colorado --item 509 --json").json["bids"]
    monkeypatch.setenv("COLUMNS", str(columns))
    monkeypatch.setattr("sys.stdout.isatty", lambda: True)
    shown = re.sub(r"\x1b\[[\d;]*m", "", cli("bids list --owner colorado --item 509").out)
    assert {word for bid in bids for word in (*bid["contract"].split(), bid["code"])} <= set(shown.split())
    assert max(map(len, shown.splitlines())) <= columns


def test_a_skew_and_continuity_are_in_the_heading(cli):
    for command in ("rate", "estimate"):
        words = f"{command} --spans 50,50 --width 32 --girders 4 --skew 15 --continuous --shape W36X210"
        assert "; skew 15°; fully continuous;" in cli(words).out.splitlines()[0]
