"""Price lists and index downloads in the forms that people really have."""

import re
import zipfile

import openpyxl
import pytest

from support import contents, write

MILL = "Section,Weight range,Price ($/cwt)\nW36x12,135-256,81.50\n"
DECEMBER = {"2026-12": 0.815}
JUNE = {"2026-06": 0.92}  # $0.46/lb, with the index doubled from 209.7


def mill(headings, cells):
    return f"Effective December 2026\nSection,Weight range,{headings}\nW36x12,135-256,{cells}\n"


def imported(cli, text, *flags):
    write("list.csv", text)
    return read(cli, "list.csv", *flags)


def read(cli, name, *flags):
    changes = cli(f"price import {name} --dry-run --json", *flags).json["changes"]
    return {change["month"]: change["usd_per_lb"] for change in changes}


@pytest.mark.parametrize(
    "text",
    [
        mill("Base price ($/cwt),Surcharge,Total", "75.70,5.80,81.50"),
        mill("Base price ($/cwt),Scrap surcharge ($/cwt),Total price ($/cwt)", "75.70,5.80,81.50"),
        mill("Base ($/cwt),Surcharge", "75.70,5.80"),
        mill("Base ($/cwt),Surcharge ($/ton)", "75.70,116"),
        mill("Price ($/cwt),Size extra,Surcharge,Discount", "75.00,3.00,5.00,(1.50)"),
        mill("Price ($/cwt),Surcharge", "81.50,-"),
        mill("List price ($/cwt),Discount (%)", "100,18.5"),
        mill("List price ($/cwt),Discount,Net price", "100,18.5%,81.50"),
        mill("Price ($/cwt),Charpy extra,Total", "80.00,1.50,81.50"),
        mill("Price incl. surcharge ($/cwt),Surcharge", "81.50,5.80"),
        mill("Previous price,Price ($/cwt),Price change", "80.00,81.50,1.50"),
        mill("Price ($/net ton)", "1630"),
        f"Effective 12/14/26; supersedes the list of November 2026\n{MILL}",
        f"Issued November 20 2026\nEffective December 1 2026 through January 31 2027\n{MILL}",
        f"December 2026 price list\nReplaces the list effective 2026-10-01\n{MILL}",
        f"Beam price list,,Effective December 2026\n{MILL}",
        f"Price list,Effective date,2026-12-01\n{MILL}",
        f"December 2026\n{MILL}HP14,73-117,78.00\n,118-130,79\nW40x12,149-392,inquire\nAverage,,80\n",
        "Month,Product,Price ($/cwt)\n2026-11,Rebar,60\n2026-12,Wide flange beams,81.50\n2026-12,Plate,70\n",
        "Month,Price ($/cwt),Currency\n2026-11,-,USD\n2026-12,81.50 (P),USD\n2026 average,81.13,USD\n",
        "Quote date,Delivery month,Price ($/cwt)\n2026-12-02,2026-12,81.50\n",
        "Steel price index in dollars per hundredweight\nMonth,Steel Index\nApril 2008,52\nDecember 2026,81.50\n",
        '# he said, "about\n#,Month/Year,Price ($/cwt)\n1,12/2026,81.50\n',
        'Month,"Price\n($/cwt)",Note\n2026-11,-,"two\n# lines"\n2026-12,81.50,\n',
        "Year,Month,Price ($/cwt)\n2026,12,81.50\n",
        "Beams in $/cwt\nYear,Nov,Dec\n2026,,81.50\n",
    ],
)
def test_a_list_gives_the_whole_price_of_beams_in_its_own_month(cli, text):
    assert imported(cli, text) == DECEMBER


@pytest.mark.parametrize(
    ("text", "message", "flags"),
    [
        (mill("Base ($/cwt),Surcharge,Total", "75.70,4.80,81.50"), "parts come to $0.8050", ["--column", "Total"]),
        (mill("Price ($/cwt),Freight", "81.50,4"), "may or may not apply", ["--column", "Price ($/cwt)"]),
        (mill("Price ($/cwt),Surcharge,Discount", "80,5,2%"), "before or after", None),
        (f"December 2026\n{MILL}Surcharge,,5.80\n", "row 4: a surcharge", ["--force"]),
        (f"December 2026\n{MILL}Add a surcharge of $5.80/cwt. Net 30 days\n", "row 4: a surcharge", ["--force"]),
        (f"December 2026\n{MILL}A surcharge of $5.80/cwt applies after rolling\n", "row 4: a surcharge", ["--force"]),
        (f"December 2026\n{MILL}Add a surcharge of $5.80/cwt\n", "row 4: a surcharge", ["--force"]),
        (f"Effective 12/01/2026\n{MILL}", "--dates", ["--dates", "mdy"]),
        (f"November 2026 and December 2026\n{MILL}", "--month", ["--month", "2026-12"]),
        (f"Issued November 2026; effective December 1\n{MILL}", "--month", ["--month", "2026-12"]),
        (f"December 2026 in Canadian dollars\n{MILL}", "cannot be converted", None),
        ("Month,Price per tonne,Currency\n2026-12,2250,SEK\n", "'SEK' cannot be converted", None),
        ("Month,Product,Price ($/cwt)\n2026-12,Rebar,81.50\n", "another product", None),
        ("Rebar prices\nMonth,Price ($/cwt)\n2026-12,81.50\n", "may not be rolled beams", ["--force"]),
        ("Date,Price ($/cwt)\n14-Dec,81.50\n", "no year", None),
        ("Date,Price ($/cwt)\nDec 14,81.50\n", "no year", None),
        ("Date,Price ($/cwt)\nNov-16,80\nDec-14,81.50\n", "no year", None),
        ("Month,Price ($/cwt)\n2162-12,81.50\n", "in the future", None),
        ("Month,Price ($/cwt)\n#REF!,81.50\n", "row 2", None),
        ('Month,Price ($/cwt),Note\n2026-11,80,"big\n2026-12,81.50,\n', "never closed", None),
        ("Quote date,Ship date,Price ($/cwt)\n2026-11-18,2026-12-01,81.50\n", "--column", ["--column", "ship date"]),
        ("Month,Value\n2026-12,81.50\n", "a price or an index", ["--unit", "cwt"]),
        ("Mt Vernon mill\nMonth,Price\n2026-12,1630\n", "could be per ton", ["--unit", "ton"]),
        ("observation_date,WPU1017\n2008-04-01,228\n2026-04-01,347\n2026-07-01,351\n", "quarterly", None),
        ("observation_date,WPU1017_PC1\n2008-04-01,2.1\n", "transformed", None),
        ("Series Id:,WPU1017\n12-Month Percent Change\nYear,Apr\n2008,2.1\n", "transformed", None),
        ("observation_date,WPU1017\n2026-06-01,3501.2\n", "outside the plausible", None),
    ],
)
def test_a_doubtful_file_is_refused_and_the_flag_settles_it(cli, folder, text, message, flags):
    write("list.csv", text)
    before = contents(folder)
    assert message in cli("price import list.csv", status=2).err
    assert contents(folder) == before
    if flags:
        assert read(cli, "list.csv", *flags) == DECEMBER


def test_a_blank_section_repeats_the_one_above_and_rows_left_out_are_listed(cli):
    write("list.csv", f"December 2026\n{MILL},262-302,85\nC15,33.9-50,76\n")
    result = cli("price import list.csv --json").json
    groups = [(each["group"], each["usd_per_lb"]) for each in result["changes"][0]["groups"]]
    assert groups == [("W36X12", 0.815), ("W36X12", 0.85)]
    assert result["remarks"] == ["Row 5 is for another product and is left out: C15, 33.9-50, 76"]


@pytest.mark.parametrize(
    "text",
    [
        "Series Id:,WPU1017\nYear,Apr,May,Jun,Annual\n2008,209.7,,,220\n2026,,,419.4(P),\nP : Preliminary\n",
        "Series ID,Apr 2008,Jun 2026\nWPU1017,209.7,419.4(P)\n",
        "Series ID,Year,Period,Label,Value\nWPU1017,2008,M04,2008 Apr,209.7\nWPU1017,2026,M06,2026 Jun,419.4(P)\n",
        "Series Id:,WPU1017\nYear,Period,Value\n2008,M04,209.7\n2026,M06,419.4 (P)\n",
        "observation_date,WPU1017_20261215,WPU1017_20261115\n2008-04-01,209.7,209.7\n2026-06-01,419.4(P),400\n",
        "Steel index (BLS WPU1017)\nMonth,Value\nJun 2026,419.4 P\n",
    ],
)
def test_an_index_in_any_layout(cli, text):
    assert imported(cli, text) == JUNE
    cli("price import list.csv")
    assert cli("price list --json").json["prices"][-1]["source"].endswith("WPU1017 (preliminary)")


def test_an_unnamed_index_is_named_with_a_flag(cli):
    assert imported(cli, "DATE,VALUE\n2008-04-01,100\n2026-06-01,200\n", "--series", "mine") == JUNE


def workbook(folder, rows, number_format="General"):
    book = openpyxl.Workbook()
    book.active.append(["WPU1017", "About this file"])
    sheet = book.create_sheet("Data")
    for row in rows:
        sheet.append(row)
    sheet.cell(len(rows), len(rows[-1])).number_format = number_format
    sheet.cell(300_000, 1).number_format = "0.00"
    book.save(folder / "list.xlsx")


def test_a_workbook_with_a_cover_sheet_far_formats_and_a_stale_size(cli, folder):
    workbook(folder, [["month", "$/cwt"], ["2026-11", 80], ["2026-12", 81.5]])
    with zipfile.ZipFile(folder / "list.xlsx") as old, zipfile.ZipFile(folder / "stale.xlsx", "w") as new:
        for name in old.namelist():
            new.writestr(name, re.sub(rb'dimension ref="[^"]*"', b'dimension ref="A1:B2"', old.read(name)))
    assert read(cli, "list.xlsx") == read(cli, "stale.xlsx") == {"2026-11": 0.8, "2026-12": 0.815}


def test_what_only_a_cell_format_shows(cli, folder):
    workbook(folder, [["month", "$/cwt", "Discount"], ["2026-12", 100, 0.185]], "0.0%")
    assert read(cli, "list.xlsx") == DECEMBER
    workbook(folder, [["month", "Price per cwt"], ["2026-12", 81.5]], "[$€-407] 0.00")
    assert "'€' cannot be converted" in cli("price import list.xlsx", status=2).err
