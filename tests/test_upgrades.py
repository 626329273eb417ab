"""A working folder outlives its release. Never regenerate these fixtures.

`first-init` is `init --templates` of the first release, and `second-init` has the templates of the second.
"""

import json
import re
import shutil
import sys
import tomllib
from pathlib import Path

import pytest

from spanbook.base import copies, places, storage
from spanbook.base.catalog import Catalog
from spanbook.books.book import load_book
from spanbook.costing import cost_model
from spanbook.costing.cost_model import default_costs, load_cost_model
from spanbook.design.model.assumptions import load_assumptions
from spanbook.jobs.girder_types import size_types
from spanbook.publish.templating import Templates
from support import ROOT, contents, read_csv, small_book, write

pytestmark = pytest.mark.usefixtures("shared_designs")
FIRST = ROOT / "tests/fixtures/first-init"
BOOK, OWNER, COSTS = (
    f"catalog/{name}.toml" for name in ("books/colorado", "assumptions/colorado", "costs/colorado-2008")
)
DESIGN = "design --spans 60 --width 44 --girders 5 --count 1 --json"
WIDTH_32 = "\n[[widths]]\nwidth_ft = 32\ngirders = [4, 5]\n"


def edit(path, old, new):
    text = Path(path).read_text(encoding="utf-8")
    assert re.search(old, text, re.M)
    write(path, re.sub(old, new, text, count=1, flags=re.M))


def append(path, text):
    write(path, Path(path).read_text(encoding="utf-8") + text)


def owner():
    return load_assumptions(Catalog(), "colorado", "colorado", "test")


def layouts(name="colorado"):
    book = load_book(Catalog(), name)
    found = [(b.width_ft, b.girders, b.overhang_ft) for b in book.bridges(*next(book.arrangements()))]
    assert book.bridge_count() == sum(len(book.bridges(*each)) for each in book.arrangements())
    return set(found)


@pytest.fixture
def first(folder):
    shutil.copytree(FIRST, folder, dirs_exist_ok=True)


@pytest.fixture
def upgrade(tmp_path_factory, monkeypatch):
    """Installs a later release: other shipped values, templates and default costs."""

    def install():
        later, now = tmp_path_factory.mktemp("later"), places.SHIPPED
        for name in ("catalog", "templates"):
            shutil.copytree(now / name, later / name)
        write(
            later / "catalog/costs/later.toml", 'extends = "colorado-2008"\ntitle = "Later"\ncontingency_percent = 50\n'
        )
        edit(later / BOOK, "^costs = .*", 'costs = "later"')
        edit(later / OWNER, "^barrier_plf = .*", "barrier_plf = 600")
        edit(later / OWNER, "^wearing_surface_psf = .*", "wearing_surface_psf = 60")
        edit(later / COSTS, "^stud_usd = .*", "stud_usd = 5")
        for path in [*later.glob("catalog/*/*.toml"), *later.glob("templates/*.*")]:
            append(path, {".toml": "\n# later\n", ".j2": "{# later #}\n"}.get(path.suffix, "/* later */\n"))
        for name, module in list(sys.modules.items()):
            if name.startswith("spanbook") and hasattr(module, "SHIPPED"):
                monkeypatch.setattr(module, "SHIPPED", later)
        monkeypatch.setattr(cost_model, "DEFAULT_COSTS", "later")
        return later

    return install


def assert_follows(later):
    catalog = Catalog()
    assert (owner().loads.barrier_plf, load_book(catalog, "colorado").file.costs) == (600, "later")
    assert (default_costs(catalog), load_cost_model(catalog, "colorado-2008").fabrication.stud_usd) == ("later", 5)
    assert catalog.own_templates() == {}
    for name in ("catalog/vehicles/ev3.toml", "catalog/examples/three-span.toml"):
        assert catalog.read(name)[1] == later / name


def test_the_package_knows_the_first_release_as_it_was():
    digests = json.loads((copies.FIRST_RELEASE / "digests.json").read_text())
    for name, data in contents(FIRST).items():
        if name.name not in ("prices.csv", "my-shapes.csv"):
            assert digests[name.as_posix()] == copies.digest(data, name.name)
        if name.parent.name in ("books", "assumptions"):
            assert copies.first_release_file(name.as_posix()) == data


@pytest.mark.parametrize("encoding", [None, "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("made_by", ["1.0.0", "this release"])
def test_an_untouched_folder_follows_in_silence(cli, folder, upgrade, made_by, encoding):
    shutil.copytree(FIRST, folder, dirs_exist_ok=True) if made_by == "1.0.0" else cli("init . --templates")
    for name, data in contents(folder).items() if encoding else ():
        name.write_bytes(data.decode().replace("\n", "\r\n").encode(encoding))
    before, later = contents(folder), upgrade()
    assert_follows(later)
    assert "catalog" not in cli(DESIGN).err
    assert contents(folder) == before


def test_a_copy_made_by_hand_follows_too(cli, folder, upgrade):
    later = upgrade()
    write(OWNER, (later / OWNER).read_text(encoding="utf-8"))
    cli(DESIGN)
    edit(later / OWNER, "^barrier_plf = .*", "barrier_plf = 700")
    assert owner().loads.barrier_plf == 700


def test_edits_win_the_rest_follows_and_the_user_is_told_once_for_each_change(cli, first, upgrade):
    edit(OWNER, "wearing_surface_psf = 48", "wearing_surface_psf = 30")
    later = upgrade()
    assert (owner().loads.wearing_surface_psf, owner().loads.barrier_plf) == (30, 600)
    assert "has your edits" not in cli(DESIGN, "--slab", "x", status=2).err
    told = [line for line in cli(DESIGN).err.splitlines() if "has your edits" in line]
    assert len(told) == 1 and "colorado.toml" in told[0] and "loads.barrier_plf" in told[0]
    assert "has your edits" not in cli(DESIGN).err
    edit(later / OWNER, "^barrier_plf = .*", "barrier_plf = 700")
    assert "has your edits" in cli(DESIGN).err


def test_old_values_stand_in_a_file_that_extends_or_is_no_copy(first, upgrade):
    upgrade()
    edit(OWNER, "^format_version = 1", 'extends = "colorado"')
    assert owner().loads.barrier_plf == 482
    write(BOOK, 'title = "Mine"\ncosts = "colorado-2008"\n[[families]]\nname = "a"\nspans_ft = [50]\n' + WIDTH_32)
    assert load_book(Catalog(), "colorado").file.costs == "colorado-2008"


def test_an_edited_book_keeps_its_widths_and_its_deletions(first, upgrade):
    append(BOOK, WIDTH_32)
    edit(BOOK, "^compare_with.*", "")
    upgrade()
    file = load_book(Catalog(), "colorado").file
    assert (file.costs, file.compare_with) == ("later", "")
    assert {width for width, _, _ in layouts()} == {32, 39, 44, 56, 60}


def test_a_new_default_never_puts_edited_rates_out_of_use(cli, first, upgrade):
    edit(COSTS, "usd_per_lb = 0.065", "usd_per_lb = 0.3")
    upgrade()
    assert load_book(Catalog(), "colorado").file.costs == default_costs(Catalog()) == "colorado-2008"
    model = load_cost_model(Catalog(), "colorado-2008")
    assert (model.erection.usd_per_lb, model.fabrication.stud_usd) == (0.3, 0.88)
    assert "stays in use" in cli(DESIGN).err


@pytest.mark.parametrize("made_by", ["1.0.0", "this release"])
def test_an_edition_rebuilds_as_it_was_after_an_upgrade(cli, folder, upgrade, monkeypatch, made_by):
    if made_by == "1.0.0":
        shutil.copytree(FIRST, folder, dirs_exist_ok=True)
        edit(OWNER, "wearing_surface_psf = 48", "wearing_surface_psf = 30")
    else:
        cli("init .")
        append(OWNER, "[loads]\nwearing_surface_psf = 30\n")
    later = upgrade()
    small_book(folder)
    cli("build catalog/books/small.toml --format csv --workers 1 --as-of 2026-12")
    edit(later / OWNER, "^barrier_plf = .*", "barrier_plf = 1500")
    monkeypatch.setattr(cost_model, "DEFAULT_COSTS", "colorado-2008")
    shutil.rmtree("catalog")
    cli("rebuild output/small/2026-12 --out again --workers 1")
    assert contents("again/small/2026-12") == contents("output/small/2026-12")


def test_an_edition_of_the_first_release_that_named_no_costs_rebuilds(cli, folder, upgrade):
    shutil.copytree(ROOT / "tests/fixtures/format-1/editions/county/2026-12", "old")
    manifest = json.loads(Path("old/manifest.json").read_text(encoding="utf-8"))
    inputs = manifest["inputs"]
    inputs[COSTS] = inputs.pop("catalog/costs/county.toml")
    book = inputs["catalog/books/county.toml"]
    book["text"] = book["text"].replace('costs = "county"', "")
    write("old/manifest.json", json.dumps(manifest | {"files": ["designs.csv"]}))
    upgrade()
    cli("rebuild old --out again --workers 1")
    assert json.loads(Path("again/county/2026-12/manifest.json").read_text())["costs"]["title"] == "Made-up rates"


def test_init_writes_short_files_and_every_sample_in_them_works(cli, folder):
    shipped = layouts()
    cli("init .")
    for kind in ("books", "assumptions", "costs"):
        for path in folder.glob(f"catalog/{kind}/*"):
            text = path.read_text(encoding="utf-8")
            assert set(tomllib.loads(text)) == {"format_version", "extends"} and text.count("\n") < 25
            write(path, re.sub(r"^# (\[|\w+ = )", r"\1", text, flags=re.M))
    assert layouts() == shipped | {(32, 4, 2.5), (32, 5, 2.5)}
    assert all(load_book(Catalog(), name).file.owner.name for name in Catalog().names("books"))
    assert all(load_cost_model(Catalog(), name).contingency_percent == 10 for name in Catalog().names("costs"))
    assert owner().loads.barrier_plf == 500


def test_widths_add_to_the_shipped_ones_and_win_where_they_meet(folder, monkeypatch):
    shipped = layouts()
    write(BOOK, 'extends = "colorado"\n[[widths]]\nwidth_ft = 44\ngirders = [5, 7]\noverhang_ft = 3\n')
    assert layouts() == shipped - {(44, 5, 2.5)} | {(44, 5, 3), (44, 7, 3)}
    write(BOOK, 'extends = "shipped:colorado"\nreplace = ["widths"]' + WIDTH_32)
    assert layouts() == {(32, 4, 2.5), (32, 5, 2.5)}
    write(BOOK, 'extends = "colorado"' + WIDTH_32)
    write("catalog/books/pine.toml", 'extends = "colorado"' + WIDTH_32.replace("32", "34"))
    assert {width for width, _, _ in layouts("pine")} == {34}
    monkeypatch.chdir("catalog/books")
    assert layouts("colorado.toml") > shipped


def test_a_family_changes_by_name_and_a_new_one_needs_a_width(cli, folder):
    write(BOOK, 'extends = "colorado"\n[[families]]\nname = "one-span"\nspans_ft = [45]\n')
    one_span, *others = load_book(Catalog(), "colorado").file.families
    assert (one_span.title, one_span.spans_ft, len(others) > 1) == ("One span", ((45,),), True)
    edit(BOOK, "one-span", "mine")
    assert "no width serves 'mine'" in cli("build --workers 1", status=2).err


def templates_that_reach(name):
    """A template, and each shipped one that imports or includes it, however indirectly."""
    texts = {path.name: path.read_text(encoding="utf-8") for path in ROOT.glob("templates/*.j2")}
    reaching = {name}
    for _ in texts:
        reaching |= {other for other, text in texts.items() if any(reached in text for reached in reaching)}
    return reaching


@pytest.fixture(scope="module")
def sized_types():
    """Filled by the first `compare` that asks for it; both releases' templates print the same girders."""
    return []


@pytest.mark.parametrize("release", ["first-init", "second-init"])
def test_each_template_of_a_release_still_renders_when_edited(cli, folder, release, monkeypatch, request, sized_types):
    """All edited, then each alone among the shipped ones. A template may stop being used, but must not fail."""
    shutil.copytree(ROOT / "tests/fixtures" / release, folder, dirs_exist_ok=True)
    edited = {}
    for path in sorted(folder.glob("templates/*")):
        append(path, "{# mine #}" if path.suffix == ".j2" else "/* mine */")
        edited[path.name] = path.read_bytes()
    for name in ("book", "reports"):
        edited[f"{name}.html.j2"] = edited[f"{name}.html.j2"].replace(b"<h2", b"<i>Our words</i><h2")
        Path(f"templates/{name}.html.j2").write_bytes(edited[f"{name}.html.j2"])
    calls, render = [], Templates.render
    monkeypatch.setattr(
        Templates, "render", lambda *given, **values: calls.append((given[1:], values)) or render(*given, **values)
    )
    write(
        "catalog/books/one.toml",
        'title = "One"\ncompare_with = "one"\nfamilies = [{name = "a", spans_ft = ["50-50"]}]\n'
        "widths = [{width_ft = 39, girders = 5}]\n",
    )
    bridge = "--spans 50,50 --width 39 --girders 5"
    cli("build one --format csv --workers 1 --as-of 2026-11")
    cli("build one --format html,pdf --workers 1 --as-of 2026-12")
    shape = read_csv("output/one/2026-12/designs.csv")[0]["shape"]
    request.getfixturevalue("without_pango")  # the plans take the same templates either way
    cli(f"check {bridge} --shape {shape} --report check.html")

    def size_once(*given, **named):
        if not sized_types:
            sized_types.append(size_types(*given, **named))
        return sized_types[0]

    monkeypatch.setattr("spanbook.jobs.compare.size_types", size_once)
    cli(f"compare {bridge} --report compare.html")
    cli(f"estimate {bridge} --shape {shape} --report estimate.html")
    cli(f"rate {bridge} --shape {shape} --report rating.html")
    cli("plans one --workers 1")
    cli(f"plans {bridge} --shape {shape} --workers 1")
    for page in ("output/one/2026-12/index.html", "check.html"):
        assert "Our words" in Path(page).read_text(encoding="utf-8")
    for name, data in edited.items():
        reaching = templates_that_reach(name)
        for given, values in calls:
            if name.endswith(".j2") and given[0] in reaching:
                assert render(Templates(((name, data),)), *given, **values).strip(), name


def test_an_edited_template_borrows_the_macros_it_lacks_and_ignores_new_values(cli, folder, upgrade):
    cli("init . --templates")
    edit("templates/parts.html.j2", r"macro bullets\(items\) %}", "macro bullets(items) %}Ours")
    later = upgrade()
    append(later / "templates/parts.html.j2", "{% macro newer(word) %}A {{ word }}{% endmacro %}")
    templates = Templates(tuple(Catalog().own_templates().items()))
    assert templates.render("parts.html.j2", "newer", word="chapter") == "A chapter"
    assert templates.render("parts.html.j2", "bullets", items=["a"], newer=1).startswith("Ours")
    small_book(folder)
    told = [cli("build small --format csv --workers 1").err.count("has your edits") for _ in range(2)]
    assert told == [1, 0]


def test_a_folder_that_cannot_keep_the_record_still_works(cli, first, upgrade, monkeypatch):
    edit(OWNER, "wearing_surface_psf = 48", "wearing_surface_psf = 30")
    upgrade()
    monkeypatch.setattr(storage, "RETRY_SECONDS", 0)
    Path(copies.RECORD).mkdir()
    assert all("has your edits" in cli(DESIGN).err for _ in range(2))
