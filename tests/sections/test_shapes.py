import math

import pytest

from spanbook import InputError
from spanbook.base.catalog import Catalog
from spanbook.sections.shape_files import load_shapes
from spanbook.sections.shapes import FIGURES
from support import ROOT, shapes, write

HEADER = f"shape,{','.join(FIGURES)}\n"


def test_the_catalog_holds_the_289_aisc_w_shapes():
    assert shapes().available.sum() == 289


def test_each_row_agrees_with_its_dimensions():
    for name, (weight, area, d, bf, tf, tw, k, ix, sx, zx, j) in zip(shapes().names, shapes().figures, strict=True):
        web, fillets = d - 2 * tf, (4 - math.pi) * (k - tf) ** 2
        assert float(name.partition("X")[2]) == weight
        assert area == pytest.approx(2 * bf * tf + web * tw + fillets, rel=0.015), name
        assert weight == pytest.approx(area * 490 / 144, rel=0.025), name
        assert ix == pytest.approx((bf * d**3 - (bf - tw) * web**3) / 12 + fillets * web**2 / 4, rel=0.02), name
        assert sx == pytest.approx(2 * ix / d, rel=0.012), name
        assert zx == pytest.approx(bf * tf * (d - tf) + tw * web**2 / 4 + fillets * web / 2, rel=0.02), name
        assert j == pytest.approx((2 * bf * tf**3 + web * tw**3) / 3, rel=0.4), name


def test_a_user_adds_a_shape(folder):
    write(folder / "catalog/shapes/own.csv", HEADER + "w40x216,216,63.5,39,15.8,1.22,0.65,2.4,16700,859,964,24.8\n")
    own = load_shapes(Catalog(folder))
    assert len(own.names) == len(shapes().names) + 1
    assert own.figures[own.row("W40×216"), 0] == 216


def test_a_slipped_digit_is_refused(folder):
    write(folder / "catalog/shapes/own.csv", HEADER + "W40X216,216,63.5,39,15.8,1.22,0.65,2.4,61700,859,964,24.8\n")
    with pytest.raises(InputError, match=r"own\.csv, row 2: ix_in4 is 61700"):
        load_shapes(Catalog(folder))


def test_an_unknown_shape_gets_a_suggestion():
    with pytest.raises(InputError, match="Did you mean 'W40X21"):
        load_shapes(Catalog(ROOT)).row("W40X216")


W33X141 = "W33X141,141,41.5,33.3,11.5,0.96,0.605,1.66,7450,448,514,9.7"


def is_available(folder, name):
    own = load_shapes(Catalog(folder))
    return own.available[own.row(name)]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("own.CSV", f"{HEADER.strip()},available\n{W33X141},no"),
        ("own.csv.txt", f"{HEADER.strip()},available\nW33X141,,,,,,,,,,,,no"),
        ("own.csv", "Shape,Available,Why,Checked by\nw33x141,No,Not stocked,AB"),
    ],
)
def test_a_shape_is_kept_out(folder, name, text):
    write(folder / "catalog/shapes/own.csv", HEADER)
    write(folder / "catalog/shapes" / name, text)
    assert not is_available(folder, "W33X141") and is_available(folder, "W33X130")


def test_shapes_come_from_a_workbook(folder):
    from openpyxl import Workbook

    workbook = Workbook()
    for row in (["shape", "available"], ["W33X141", False]):
        workbook.active.append(row)
    workbook.create_sheet("Readme", 0).append(["Made by", "AB"])
    (folder / "catalog/shapes").mkdir(parents=True)
    workbook.save(folder / "catalog/shapes/own.xlsx")
    assert not is_available(folder, "W33X141")
    workbook.copy_worksheet(workbook["Sheet"])
    workbook.save(folder / "catalog/shapes/own.xlsx")
    with pytest.raises(InputError, match="exactly one sheet"):
        load_shapes(Catalog(folder))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("shape,available\nW33X142,no", "there is no W33X142"),
        ("shape\nW33X141", "set available to no"),
        ("shape,availble\nW33X141,no", "Did you mean 'available'"),
        (f"{HEADER.strip()},stocked\n{W33X141},no", "rename 'stocked'"),
        ("shape,depth_in,available\nW33X141,33,yes", "has no weight_plf"),
    ],
)
def test_a_row_that_says_too_little_is_refused(folder, text, message):
    write(folder / "catalog/shapes/own.csv", text)
    with pytest.raises(InputError, match=message):
        load_shapes(Catalog(folder))


@pytest.mark.parametrize("other", [f"{W33X141},yes", f"{W33X141},", W33X141.replace("7450", "7460") + ",no"])
def test_two_files_must_agree(folder, other):
    for name in ("own.csv", "own - Copy.csv"):
        write(folder / "catalog/shapes" / name, f"{HEADER.strip()},available\n{W33X141},no")
    assert not is_available(folder, "W33X141")
    write(folder / "catalog/shapes/own - Copy.csv", f"{HEADER.strip()},available\n{other}")
    with pytest.raises(InputError, match=r"Copy\.csv, row 2 and .*own\.csv, row 2 disagree about W33X141"):
        load_shapes(Catalog(folder))


def test_aiscs_headings_give_the_w_rows_in_us_units(folder):
    write(
        folder / "catalog/shapes/aisc.csv",
        "Type,AISC_Manual_Label,W,A,d,bf,B,tw,tf,kdes,Ix,Zx,Sx,J,AISC_Manual_Label,W,A\n"
        "W,W33X142,141,41.5,33.3,11.5,–,0.605,0.96,1.66,7450,514,448,9.7,W840X210,210,26800\n"
        "W,W36X230,230,67.6,35.9,16.5,–,0.76,1.26,2.21,15000,943,837,28.6\n"
        "WT,WT4X5,5,–\nHSS,HSS4X4X1/4,12.21,–\n",
    )
    write(folder / "catalog/shapes/own.csv", "shape,available\nW33X142,no")
    own = load_shapes(Catalog(folder))
    assert len(own.names) == len(shapes().names) + 1
    assert list(own.figures[own.row("W33X142")]) == [float(cell) for cell in W33X141.split(",")[1:]]
    assert not is_available(folder, "W33X142") and not is_available(folder, "W36X230")
