"""Importing bids, and the catalog file that keeps them."""

import io
import shutil
from pathlib import Path

import openpyxl
import pytest

import spanbook
from spanbook.base.catalog import Catalog
from spanbook.costing.bids.bids_file import read_bids_file
from spanbook.costing.bids.cdot_book import read_cdot_book
from spanbook.costing.bids.found import ReadOptions
from spanbook.costing.bids.store import open_store
from spanbook.costing.bids.stored_form import BIDS, bids_as_written
from support import ROOT, contents, write

PLAIN = "date,item,quantity,unit,price\n2026-07-16,Rolled steel beams,240000,lb,3.75\n"
STORED = "date,owner,contract,code,item,kind,quantity,unit,unit_usd,status\n"
TAB_HEADINGS = "Proposal ID|Item Description/Supplemental Description|Unit|Quantity|Vendor Name|Bid Price|Vend Rank"
BOOK = """Projects Bid From 01/01/26 Through 09/30/26
======= 509-00000      Str Steel                       Pound =======
BR0001-001    US 1 OVER A CREEK       07/16/26     300,000.00     4.00     4.40     3.80
FBR001A-002   US 1 OVER A CREEK
C 0002-003    SH 2, LET 01/01/20
              AND SH 3
              08/06/26   1,250,000.00     3.00     3.10     2.90
        Weighted Average for the Third  Quarter   1,550,000.00     3.19     3.35     3.07
              509-90000      Paint Existing Str(S)     Lump Sum
BR0001-001    US 1 OVER A CREEK       07/16/26           1.00  9000.00  9000.00  9000.00
              601-03056      Conc CL DF                Cubic Yard
BR0001-001    US 1 OVER A CREEK       07/16/26         400.00  1000.00  1100.00   950.00
BR0004-004    US 4                    07/16/26         400.00  1000.00  1100.00
"""


def figures(bids):
    return [(bid["date"], bid["kind"], bid["quantity"], bid["unit"], bid["unit_usd"]) for bid in bids]


def new_bids(cli):
    return [bid for bid in cli("bids list --json").json["bids"] if bid["date"] > "2026-04"]


def imported(cli, text, flags=""):
    write(Path("in.csv"), text)
    return cli(f"bids import in.csv --json {flags}").json


def store(text):
    Path("catalog").mkdir(exist_ok=True)
    Path(BIDS).write_text(text, encoding="utf-8")


def test_the_quick_reading_of_the_shipped_file_agrees_with_the_careful_one():
    data = (ROOT / BIDS).read_bytes()
    assert bids_as_written(data) == [row.bid for row in read_bids_file(data, ROOT / BIDS).rows]


@pytest.mark.parametrize(
    "text",
    [
        PLAIN,
        'Bids\n\nDate Let,Description,Qty,UOM,Unit Price,Total\n7/16/2026,Rolled beams,120,TON,"$7,500.00",900000\n',
        "Letting;Pay item;Weight (tons);Low bid ($/cwt)\n16.07.2026;Str Steel, rolled;120,0;375,00\n",
        "date,item,kind,pounds,usd_per_lb\n16 July 2026,Structural steel,Rolled,240000,3.75\nTotal,,,240000\n",
        "date,item,quantity,amount\n2026-07-16,W36x150 beams,120 tons,900000\n",
        "date,item,quantity,unit,price\n2026-07-16,Furnish rolled steel,240000,lb,3.25\n"
        "2026-07-16,Erect rolled steel,240000,lb,0.50\n",
    ],
)
def test_a_plain_table_as_people_write_it(cli, text):
    result = imported(cli, text)
    assert figures(result["bids"]) == figures(new_bids(cli)) == [("2026-07-16", "rolled", 240_000, "lb", 3.75)]
    assert "taken as colorado" in result["warnings"][0]


def test_a_second_import_and_a_dry_run_change_nothing(cli, folder):
    assert imported(cli, PLAIN, "--dry-run")["added"] == 1 and not (folder / BIDS).exists()
    imported(cli, PLAIN)
    before = contents(folder)
    assert "0 added, 1 already there" in cli("bids import in.csv").out and contents(folder) == before


@pytest.mark.parametrize(
    "row",
    [
        "2026-02-05,Frisco interchange,Structural steel,228,ton,7000",
        "2026-02,,Steel plate girders,455700,lb,3.5",
        "2022-12-02,,Rolled beams,256310,lb,3.14",  # Michigan's, though no owner is given
        "2026-02-05,NHPP 0702-422 I-70,Str Steel,455700,lb,4.14",
        "2025-02-05,NHPP0702-422,Str Steel,455700,lb,3.50",
    ],
)
def test_a_shipped_contract_typed_again_is_not_added(cli, folder, row):
    assert imported(cli, f"date,project,item,quantity,unit,price\n{row}\n")["added"] == 0
    assert not (folder / BIDS).exists()


def test_other_figures_are_taken_only_on_request(cli):
    text = "date,project,item,quantity,unit,price\n2026-02-05,NHPP0702-422,509-00000,460000,lb,3.6\n"
    for flags, action, usd in (("", "differs", 3.5), ("--replace", "replaced", 3.6), ("", "unchanged", 3.6)):
        assert imported(cli, text, flags)["bids"][0]["action"] == action
        bids = spanbook.list_bids(item="509-00000")
        assert list(bids[bids.date == "2026-02-05"].unit_usd) == [usd]


def test_a_further_line_of_a_shipped_contract_does_not_hide_the_first(cli):
    rows = [f"2026-02-05,NHPP0702-422,509-00000,{lot}\n" for lot in ("455700,lb,3.5", "900,lb,9")]
    imported(cli, "date,project,item,quantity,unit,price\n" + "".join(rows))
    bids = spanbook.list_bids(item="509-00000")
    assert sorted(bids[bids.date == "2026-02-05"].quantity) == [900, 455_700]


def test_a_struck_bid_stays_out(cli):
    store(STORED + "2022-01-13,colorado,NHPP0702-383,509-00000,Str Steel,steel,541937,lb,4.9,struck\n")
    again = imported(cli, "date,item,quantity,unit,price\n2022-01-13,Structural steel,541937,lb,4.90\n")
    assert again["bids"][0]["action"] == "struck"
    assert spanbook.price_from_bids(250_000, "rolled", as_of="2026-06")["local_contracts"] == 1


def test_what_is_left_out_is_shown_with_the_reason(cli):
    rows = [
        "Mobilization,1,LS,9",
        "Structural steel,1,LS,9",
        "Plate girders,9,lb,",
        "Rolled steel beams,240000,lb,3.75",
    ]
    result = imported(cli, PLAIN + "".join(f"2026-07-16,{row}\n" for row in rows))
    assert [each["reason"][:9] for each in result["left_out"]] == ["not known", "priced by", "no price", "stands tw"]


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ("2026-07-32,Structural steel,100000,lb,3", "not a date"),
        ("2062-07-16,Structural steel,100000,lb,3", "check the year"),
        ("2026-07-16,Structural steel,-100000,lb,3", "not possible"),
        ("2026-07-16,Structural steel,100000,lb,7000", "check the unit"),
        ("2026-07-16,Structural steel,100000,lb,lots", "not a number"),
        ("2026-07-16,Structural steel,100000,lb,€3", "cannot be converted"),
    ],
)
def test_a_bad_row_is_refused_whether_imported_or_typed(cli, folder, row, reason):
    write(folder / "in.csv", f"{PLAIN}{row}\n")
    message = cli("bids import in.csv", status=2).err
    assert "row 3" in message and reason in message and not (folder / BIDS).exists()
    store(f"{PLAIN}{row}\n".replace("price", "unit_usd"))
    message = cli("bids list", status=2).err
    assert "bids.csv, row 3" in message and reason in message


def test_the_file_after_excel_keeps_its_comments_columns_and_text(cli, folder):
    store("# Ours\ndate;item;quantity;unit;unit_usd;Checked by\n17.06.2026;Plate girders;90000;lb;4,25;Zoë\n# End\n")
    imported(cli, PLAIN.replace("date,", "project,date,").replace("\n2026", "\n=1+1,2026"))
    text = (folder / BIDS).read_text(encoding="utf-8-sig")
    assert text.startswith("# Ours\n") and text.endswith("# End\n") and ",Zoë\n" in text and ",'=1+1," in text
    assert figures(new_bids(cli))[0] == ("2026-06-17", "plate", 90_000, "lb", 4.25)
    assert new_bids(cli)[1]["contract"] == "=1+1"
    store(text.replace("current,1", "current,2"))
    assert "upgrade spanbook" in cli("bids list", status=2).err


def test_an_edition_keeps_the_bids_it_used(cli, folder):
    catalog = Catalog(folder)
    before = open_store(catalog).bids
    imported(cli, PLAIN)
    assert open_store(Catalog(folder, catalog.files_read)).bids == before != open_store(Catalog(folder)).bids


@pytest.mark.parametrize("as_text", [False, True])
def test_a_tabulation_pairs_the_low_bidders_furnishing_with_erecting(cli, as_text):
    book = openpyxl.Workbook()
    book.active.append(TAB_HEADINGS.split("|"))
    for contract, item, pounds, prices in (
        ("1-1", "Plate, Furn and Fab", 300_000, (2.0, 2.4, 1.0)),
        ("1-1", "Plate, Furn and Fab, Special", 100_000, (3.0, 4.0, 1.0)),
        ("1-1", "Plate, Erect", 402_000, (0.25, 0.5, 0.1)),
        ("1-1", "Rolled Shape, Furn and Fab", 90_000, (2, 2, 2)),
        ("2-2", "Rolled Shape, Erect", 90_000, (1, 1, 1)),
        ("2-2", "Retrofit, Furn, Fab, and Erect", 30_000, (9, 9, 9)),
    ):
        for rank, usd in enumerate(prices):
            cells = (f"{pounds:,.3f}", "A bidder", f"${usd:.2f}", str(rank)) if as_text else (pounds, "B", usd, rank)
            book.active.append([contract, f"Structural Steel, {item}", "Lb", *cells])
    book.save("Letting 2026-07-10.xlsx")
    book.save("letting.xlsx")
    result = cli("bids import --json", "Letting 2026-07-10.xlsx").json
    assert figures(result["bids"]) == [("2026-07-10", "plate", 400_000, "lb", 2.8 + 0.5)]
    assert (result["bids"][0]["owner"], result["bids"][0]["engineer_usd"]) == ("michigan", 2.25 + 0.25)
    assert [each["reason"][:10] for each in result["left_out"]] == ["no erectio", "no furnish", "not new gi"]
    assert "--date" in cli("bids import letting.xlsx", status=2).err
    assert list(spanbook.import_bids("letting.xlsx", date="2026-07-10").action) == ["unchanged"]


def test_with_no_ranks_the_low_bidder_has_the_least_total(cli):
    rows = ["Rolled beams,100000,lb,A,3", "Rolled beams,100000,lb,B,4", "Paving,1,LS,A,500000", "Paving,1,LS,B,100000"]
    text = "contract,item,quantity,unit,bidder,price\n" + "".join(f"7,{row}\n" for row in rows)
    assert [bid["unit_usd"] for bid in imported(cli, text, "--date 2026-07-10 --owner Ohio")["bids"]] == [4]


def test_a_cost_data_book():
    found = read_cdot_book([BOOK], Path("book.pdf"), ReadOptions())
    assert [(bid.date, bid.contract, *bid[5:10]) for _, bid in found.lines] == [
        ("2026-07-16", "BR0001-001", "steel", 300_000, "lb", 3.8, 4.0),
        ("2026-08-06", "C 0002-003", "steel", 1_250_000, "lb", 2.9, 3.0),
        ("2026-07-16", "BR0001-001", "", 400, "cy", 950, 1000),
    ]
    assert (found.other_rows, len(found.left_out)) == (1, 1)
    assert found.lines[0].bid.source == "CDOT Cost Data Book 2026 Q3"


def test_a_pdf_is_read_or_plainly_refused(cli, folder):
    from weasyprint import HTML

    def pdf(text):
        data = io.BytesIO()
        HTML(string=f"<pre style='font-size: 7pt'>{text}</pre>").write_pdf(data)
        return data.getvalue()

    for data, reason in ((pdf("A letter"), "no item"), (b"%PDF-1.7 and no more", "not a readable PDF")):
        (folder / "book.pdf").write_bytes(data)
        assert reason in cli("bids import book.pdf", status=2).err
    (folder / "book.pdf").write_bytes(pdf(BOOK))
    assert [bid["unit_usd"] for bid in cli("bids import book.pdf --json").json["bids"]] == [3.8, 2.9, 950]


@pytest.mark.parametrize(
    "text",
    [
        "quarter,nhcci_seasonally_adjusted,nhcci\n2026 Q1,3.2,3.135\n2026 Q2,3.4,3.3\n",
        "National Highway Construction Cost Index\nYear,Quarter,Index\n2026,1,3.135\n,2,3.3\n",
        "Year,Quarter,NHCCI\n2026,March,3.135\n2026,June,3.3\n",
        "NHCCI\nYear,Q1,Q2,Q3,Q4\n2026,3.135,3.3,,\n",
        "NHCCI\nYear,Q1,Q2,Q3,Q4,Date\n2026,3.135,3.3,,,2026-09-01\n",
        "Date,NHCCI\n2026-06-30,3.3\n",
    ],
)
def test_the_cost_index_in_its_quarterly_layouts(cli, folder, text):
    write(folder / "index.csv", text)
    cli("price import index.csv")
    index = [spanbook.price_from_bids(1e5, "plate", as_of=month)["cost_index"] for month in ("2026-03", "2026-04")]
    assert index == pytest.approx([3.135, 3.3], abs=0.001)


def test_a_cost_index_on_another_base_is_refused(cli, folder):
    write(folder / "index.csv", "quarter,nhcci\n2026 Q2,330\n")
    assert "2003 is 1" in cli("price import index.csv", status=2).err


def test_an_edit_in_a_clone_keeps_what_was_shipped(cli, folder, monkeypatch):
    shutil.copytree(ROOT / "catalog", folder / "catalog")
    for module in ("base.catalog", "base.catalog_files"):
        monkeypatch.setattr(f"spanbook.{module}.SHIPPED", folder.resolve())
    write(folder / "index.csv", "quarter,nhcci\n2026 Q2,3.3\n")
    cli("price import index.csv")
    cli("price set 2026-12 81.50/cwt")
    imported(cli, PLAIN)
    for name in ("prices", "indexes", "bids"):
        old, new = ((root / f"catalog/{name}.csv").read_text().splitlines() for root in (ROOT, folder))
        assert new[:-1] == old
