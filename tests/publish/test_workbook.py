import subprocess

import openpyxl
import pytest

from support import read_csv, small_book, write

pytestmark = pytest.mark.usefixtures("shared_designs")


def test_libreoffice_reprices_the_workbook_as_a_new_build_does(cli, folder):
    write("catalog/costs/mine.toml", 'extends = "colorado-2008"\ncontingency_percent = 7\n')
    write("mill.csv", "section,weight range,$/cwt\nW36x12,135-256,80\nW33x11.5,118-169,70\n")
    cli("price import mill.csv --month 2026-12")
    small_book(folder, 'costs = "mine"')
    cli("build small --as-of 2026-12 --format xlsx --workers 1")
    cli("build small --as-of 2026-12 --format csv --workers 1 --price 0.93/lb --out dearer")
    for name, price in (("same", 0.80), ("dearer", 0.93)):
        book = openpyxl.load_workbook("output/small/2026-12/designs.xlsx")  # saving drops the stored results
        assert book["Designs"].auto_filter.ref
        book["Price"]["B1"] = price
        book.save(f"{name}.xlsx")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    subprocess.run(
        [
            "soffice",
            profile,
            "--headless",
            "--convert-to",
            "xlsx",
            "--outdir",
            "recalculated",
            "same.xlsx",
            "dearer.xlsx",
        ],
        check=True,
    )
    for name, root in (("same", "output"), ("dearer", "dearer")):
        header, *body = openpyxl.load_workbook(f"recalculated/{name}.xlsx", data_only=True)["Designs"].values
        rows = read_csv(f"{root}/small/2026-12/designs.csv")
        assert [cells[header.index("shape")] for cells in body] == [row["shape"] for row in rows]
        for key in ("cost_usd_psf", "mill_usd_per_lb"):
            found = [cells[header.index(key)] for cells in body]
            assert found == pytest.approx([float(row[key]) for row in rows], abs=0.00011)
