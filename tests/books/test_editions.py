import json
import shutil

import pytest

import spanbook
from spanbook.books import cache
from spanbook.jobs import build_sweeps
from support import ROOT, contents, read_csv, small_book, write

BUILD = "build small --format csv --workers 1"


@pytest.fixture
def sweeps(folder, monkeypatch):
    """Gains an item each time a book is designed."""
    small_book(folder)
    calls, sweep = [], build_sweeps.sweep
    monkeypatch.setattr(build_sweeps, "sweep", lambda *given: calls.append(1) or sweep(*given))
    return calls


def manifest(folder, month):
    return json.loads((folder / "output/small" / month / "manifest.json").read_text())


def test_the_latest_price_at_or_before_the_month(cli, folder):
    small_book(folder)
    cli("price set 2026-10 0.79/lb")
    cli("price set 2026-12 0.815/lb")
    for month, price in (("2026-11", 0.79), ("2026-12", 0.815), ("2008-04", 0.46)):
        cli(BUILD, "--as-of", month)
        assert manifest(folder, month)["price"]["usd_per_lb"] == price
    assert "no price at or before January 2001" in cli(f"{BUILD} --as-of 2001-01", status=2).err
    index = (folder / "output/index.html").read_text(encoding="utf-8")
    assert all(f'href="small/{month}/designs.csv"' in index for month in ("2008-04", "2026-11", "2026-12"))


def test_a_cost_change_reuses_the_design(cli, sweeps):
    cli(BUILD)
    cli("price set 2026-06 0.8/lb")
    write("catalog/costs/colorado-2008.toml", (ROOT / "catalog/costs/colorado-2008.toml").read_text() + "\n# new\n")
    cli(BUILD)
    assert len(sweeps) == 1


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("assumptions/colorado.toml", "fy_ksi = 50", "fy_ksi = 36"),
        ("vehicles/ev3.toml", "31", "45"),
        ("vehicles/hl-93.toml", "0.64", "0.8"),
        ("shapes/aisc-v16.csv", "\nW24X55,", "\n#W24X55,"),
    ],
)
def test_a_design_input_invalidates_the_design(cli, sweeps, name, old, new):
    cli(BUILD)
    text = (ROOT / "catalog" / name).read_text(encoding="utf-8")
    assert old in text
    write(f"catalog/{name}", text.replace(old, new))
    cli(BUILD)
    assert len(sweeps) == 2


def test_a_new_program_or_a_damaged_cache_invalidates_the_design(cli, folder, sweeps, monkeypatch):
    cli(BUILD)
    stored = folder / "output/small/.designs.cache"
    stored.write_bytes(stored.read_bytes().replace(b"W3", b"W4", 1))
    cli(BUILD)
    monkeypatch.setattr(cache, "program_digest", lambda: "another")
    cli(BUILD)
    assert len(sweeps) == 3


def test_diff_gives_the_price_the_costs_and_the_beams(cli, folder):
    small_book(folder)
    cli(f"{BUILD} --as-of 2026-10 --price 0.80/lb")
    cli(f"{BUILD} --as-of 2026-11 --price 0.90/lb")
    small_book(folder, "max_depth_in = 28")
    cli(f"{BUILD} --as-of 2026-12 --price 0.90/lb")
    first = {
        month: [row for row in read_csv(f"output/small/2026-{month}/designs.csv") if row["rank"] == "1"]
        for month in (10, 11, 12)
    }
    priced = cli("diff output/small/2026-10 output/small/2026-11 --json").json
    assert (priced["price_change_percent"], priced["beams_changed"]) == (12.5, [])
    mean_lb_psf = sum(float(row["mill_lb_psf"]) for row in first[10]) / 8
    assert priced["cost_change_usd_psf"]["mean"] == pytest.approx(0.10 * mean_lb_psf, abs=0.006)
    moved = [(a["shape"], b["shape"]) for a, b in zip(first[11], first[12], strict=True) if a["shape"] != b["shape"]]
    beams = spanbook.diff("output/small/2026-11", "output/small/2026-12").query("rank == 1")
    assert list(zip(beams.old_shape, beams.new_shape, strict=True)) == moved != []
    assert moved[0][1] in cli("diff output/small/2026-11 output/small/2026-12").out


def test_an_edition_is_rebuilt_from_its_manifest_alone(cli, folder):
    write("catalog/assumptions/mine.toml", 'extends = "colorado"\n[steel]\nfy_ksi = 36\n')
    book = small_book(folder, 'assumptions = "mine"')
    write(book, book.read_text().replace('[50, 60, "50-50", "60-60"]', "[50]"))
    cli("price set 2026-12 0.815/lb")
    cli("build small --as-of 2026-12 --workers 1")
    shutil.rmtree("catalog")
    cli("rebuild output/small/2026-12 --out again --workers 1")
    assert contents("again/small/2026-12") == contents("output/small/2026-12")


def test_a_width_a_vehicle_and_a_shape_are_added_by_editing_files(cli, folder, monkeypatch):
    cli("init work")
    monkeypatch.chdir("work")
    write(
        "catalog/vehicles/crane.toml", 'name = "Crane"\nload_factor = 1.35\naxles_kip = [30, 30]\nspacings_ft = [6]\n'
    )
    w36x150 = next(
        line for line in (ROOT / "catalog/shapes/aisc-v16.csv").read_text().splitlines() if line.startswith("W36X150")
    )
    with (folder / "work/catalog/shapes/my-shapes.csv").open("a") as file:
        file.write(w36x150.replace("W36X150", "W36X151"))
    small_book(folder / "work", last="[[widths]]\nwidth_ft = 32\ngirders = 4\n")
    cli(f"{BUILD} --as-of 2026-12")
    assert {row["width_ft"] for row in read_csv("output/small/2026-12/designs.csv")} == {"32", "39"}
    checks = cli("check --spans 40 --width 32 --girders 5 --shape W36X151 --json").json["checks"]
    assert any("Crane" in check["case"] for check in checks)


def test_init_keeps_edited_files(cli, folder):
    cli("init work")
    write("work/catalog/books/colorado.toml", "mine")
    before = contents(folder)
    cli("init work")
    assert contents(folder) == before


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_toml_as_notepad_saves_it(cli, folder, encoding):
    path = small_book(folder, 'Subtitle = "Café"\nrank_by = "Weight"\nformat_version = "1"')
    cli(f"{BUILD} --as-of 2026-11")
    path.write_bytes(path.read_text(encoding="utf-8").replace("\n", "\r\n").encode(encoding))
    cli(f"{BUILD} --as-of 2026-12")
    assert read_csv("output/small/2026-12/designs.csv") == read_csv("output/small/2026-11/designs.csv")


def test_a_bridge_with_no_passing_shape_says_so(cli, folder):
    small_book(folder, "max_depth_in = 8")
    assert "no passing shape" in cli("build small --format html --workers 1 --as-of 2026-12").err
    assert {(row["rank"], row["shape"]) for row in read_csv("output/small/2026-12/designs.csv")} == {("0", "")}
    assert "It works with no depth limit" in (folder / "output/small/2026-12/index.html").read_text(encoding="utf-8")


def test_ranking_by_cost_keeps_the_notes_of_a_bridge_whose_lightest_beam_drops_out(cli, folder):
    dear_when_light = "[{from_plf=0, to_plf=140, usd_per_lb=9}, {from_plf=141, to_plf=999, usd_per_lb=0.3}]"
    write("catalog/costs/odd.toml", f'extends = "colorado-2008"\n[fabrication]\nby_weight = {dear_when_light}\n')
    write(
        "catalog/books/one.toml",
        'title = "One"\ncosts = "odd"\nrank_by = "cost"\nshapes_per_bridge = 1\n'
        'assumptions.distribution.method = "lever"\nfamilies = [{name = "a", spans_ft = [50]}]\n'
        "widths = [{width_ft = 39, girders = 5}]\n",
    )
    cli("build one --format html --workers 1 --as-of 2026-12")
    assert float(read_csv("output/one/2026-12/designs.csv")[0]["weight_plf"]) > 140
    assert "distributed by the lever rule" in (folder / "output/one/2026-12/index.html").read_text(encoding="utf-8")


def test_a_price_entered_during_a_build_stays_out_of_that_edition(cli, folder, monkeypatch):
    small_book(folder)
    sweep = build_sweeps.sweep

    def interrupted(*given):
        spanbook.set_price("2026-11", "0.8/lb", source="Entered meanwhile")
        return sweep(*given)

    monkeypatch.setattr(build_sweeps, "sweep", interrupted)
    cli("build small --format html --workers 1 --as-of 2026-12")
    assert "Entered meanwhile" not in (folder / "output/small/2026-12/index.html").read_text(encoding="utf-8")
